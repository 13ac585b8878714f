// A libFuzzer target: any bytes, as a session's input, must leave no crash, hang or leak.
#include "base/guard.h"
#include "base/memory.h"
#include "support/transcript.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum { MEMORY_BYTES = 256 << 20, PATIENCE_NANOSECONDS = 80000000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void interrupt(int number)
{
    (void)number;
    guard_request_stop(STATUS_INTERRUPTED);
}

// Many inputs compute for ever, so each gets Ctrl-C after a while. One that ignores it is a hang.
static timer_t start_watchdog(void)
{
    struct sigaction action = {.sa_handler = interrupt};
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGVTALRM};
    struct itimerspec patience = {.it_value.tv_nsec = PATIENCE_NANOSECONDS};
    timer_t timer;
    if (sigaction(SIGVTALRM, &action, NULL) != 0 ||
        timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0 ||
        timer_settime(timer, 0, &patience, NULL) != 0)
        abort();
    return timer;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    memory_set_limit(MEMORY_BYTES);
    timer_t watchdog = start_watchdog();
    Transcript transcript = transcript_run(data, size);
    timer_delete(watchdog);
    guard_request_stop(STATUS_OK);
    transcript_free(&transcript);
    if (memory_in_use() != 0)
        abort();
    return 0;
}
