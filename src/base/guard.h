// Ending a computation that runs out of memory, stack or time, or that the user interrupts.
//
// These failures can strike at any allocation, so they unwind to the nearest guard_run, as Lua's
// do, and become a value there. Unwinding leaks nothing, since all memory belongs to an arena.
// Mistakes in the user's input never unwind: they are reported and returned as values.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum {
    STATUS_OK,
    STATUS_OUT_OF_MEMORY,
    STATUS_TOO_DEEP,        // the C stack is nearly used up
    STATUS_TOO_LARGE,       // a number, string or term beyond what can be represented
    STATUS_TOO_MANY_STATES, // state numbers have run out
    STATUS_INTERRUPTED,
    STATUS_TIMED_OUT,
    STATUS_OUTPUT_FAILED, // a closed pipe or a full disk
    STATUS_ABANDONED,     // work done ahead of need was given up; the user never sees this
} Status;

// Guards nest, and each thread has its own.
Status guard_run(void (*body)(void *context), void *context);

// Unwinds to the innermost guard_run of this thread, which must exist.
_Noreturn void guard_fail(Status status);

// The cause in plain words, such as "out of memory".
const char *guard_describe(Status status);

// Makes every guard_poll in every thread fail with `status`, until STATUS_OK withdraws the
// request. Safe in a signal handler, which is why the request is global.
void guard_request_stop(Status status);

extern _Atomic Status guard_stop_request;

// To be called in every loop that may run for long.
static inline void guard_poll(void)
{
    Status status = atomic_load_explicit(&guard_stop_request, memory_order_relaxed);
    if (status != STATUS_OK)
        guard_fail(status);
}

// Declares that this thread has `bytes` of stack below its caller. Until then it is taken to have
// the usual 8 MB.
void guard_declare_stack(size_t bytes);

// To be called in every recursive function whose depth the input decides.
void guard_check_depth(void);
