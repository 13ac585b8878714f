#include "repl/progress.h"

#include "base/memory.h"
#include "repl/command.h"
#include "repl/resources.h"

#include <inttypes.h>
#include <stdio.h>

enum { QUIET_MICROSECONDS = 1000000, REFRESH_MICROSECONDS = 200000 };

void progress_report(void *context, Progress progress)
{
    Session *session = context;
    Command *command = session->command;
    uint64_t now = command_elapsed(command).real_microseconds;
    if (now < QUIET_MICROSECONDS || now < command->progress_shown + REFRESH_MICROSECONDS)
        return;
    command->progress_shown = now;
    char line[160];
    (void)snprintf(line, sizeof line, "%" PRIu64 " states, %.0f a second, depth %" PRIu64 ", %s",
                   progress.states, (double)progress.states * 1e6 / (double)now,
                   (uint64_t)progress.depth, resources_describe_memory(memory_in_use()).text);
    output_status(session->output, line);
}
