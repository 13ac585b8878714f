#include "repl/launch.h"

#include "base/gmp_memory.h"
#include "repl/entry.h"
#include "repl/loader.h"
#include "repl/progress.h"
#include "repl/reader.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// Reading that fails this often in a row, as when memory is too short for one token, never ends.
enum { MOST_FAILURES_IN_PLACE = 3 };

typedef struct {
    const Launch *launch;
    Arena *arena;
    Session *session;
    Reader *input;
    size_t files_opened;
    ExitStatus status; // EXIT_FINE until something ends the run early
} Run;

// Six lines, since some clients skip that many.
static void show_banner(Output *output)
{
    char today[64] = "";
    time_t now = time(NULL);
    struct tm local;
    if (localtime_r(&now, &local))
        (void)strftime(today, sizeof today, "%a %b %e %T %Y", &local);
    output_format(output,
                  "\t  o -> o -> o -> o\n"
                  "\t  Maudlin   ^    |\n"
                  "\t            o <- o\n"
                  "\t  Version " PACKAGE_VERSION ", for the language of Maude 3.5.1\n"
                  "\t  Type help for the commands, and quit to leave\n"
                  "\t  %s\n",
                  today);
}

static void start(void *context)
{
    Run *run = context;
    const Launch *launch = run->launch;
    run->arena = arena_create(NULL);
    Output *output = output_create(run->arena, launch->answers, launch->messages, launch->wraps);
    Session *session = session_create(run->arena, &launch->options, output);
    session->colors_messages = launch->colors_messages;
    session->settings.threads = launch->resources.threads;
    session->settings.random_seed = launch->random_seed;
    session->settings.interpret = launch->interpret;
    session->settings.portable = launch->portable;
    session->settings.collect_always = launch->collect_always;
    if (isatty(launch->messages))
        session->settings.report_progress = progress_report;
    if (launch->shows_banner)
        show_banner(output);
    if (launch->has_prelude)
        loader_add_prelude(session->loader);

    Source *source = ARENA_NEW(run->arena, Source);
    source->text.arena = run->arena;
    Console *console = console_create(session, launch->input, launch->prompt);
    run->input = reader_push(session, arena_create(run->arena), source, console);
    run->session = session;
}

static void open_next_file(void *context)
{
    Run *run = context;
    Arena *scratch = arena_create(run->arena);
    LoadRequest request = {.name = run->launch->files[run->files_opened++]};
    if (!loader_load(run->session->loader, scratch, request))
        run->status = EXIT_TROUBLE;
    arena_destroy(scratch);
}

static void return_to_prompt(void *context)
{
    Run *run = context;
    run->files_opened = run->launch->file_count;
    while (run->session->reader != run->input)
        reader_pop(run->session);
    reader_discard(run->input);
    console_end_entry(run->input->console);
}

static void say_goodbye(void *context)
{
    Run *run = context;
    output_add(run->session->output, "Bye.\n");
    output_flush(run->session->output);
}

static void attempt(Run *run, void (*step)(void *context))
{
    Status status = guard_run(step, run);
    if (status == STATUS_OK)
        return;
    run->status = status == STATUS_INTERRUPTED ? EXIT_INTERRUPTED : EXIT_TROUBLE;
    if (status != STATUS_OUTPUT_FAILED)
        dprintf(run->launch->messages, "maudlin: %s.\n", guard_describe(status));
}

static void take_step(Run *run)
{
    Session *session = run->session;
    if (session->reader == run->input && run->files_opened < run->launch->file_count) {
        attempt(run, open_next_file);
        return;
    }
    Status status = entry_run(session);
    if (status == STATUS_OUTPUT_FAILED || session->failures_in_place > MOST_FAILURES_IN_PLACE)
        run->status = EXIT_TROUBLE;
    else if (status == STATUS_INTERRUPTED && run->launch->prompt == PROMPT_NONE)
        run->status = EXIT_INTERRUPTED;
    else if (status == STATUS_INTERRUPTED && session->reader)
        attempt(run, return_to_prompt);
}

static ExitStatus strict_status(const Session *session)
{
    if (session->verdicts.check_failed)
        return EXIT_CHECK_FAILED;
    if (session->diagnostics.warning_count > 0)
        return EXIT_TROUBLE;
    return session->verdicts.check_unknown ? EXIT_CHECK_UNKNOWN : EXIT_FINE;
}

// A reader that has closed the pipe, as `head` does, wants to hear no more.
static void finish(Run *run)
{
    if (run->status == EXIT_FINE)
        attempt(run, say_goodbye);
    int error = output_error(run->session->output);
    if (error && error != EPIPE)
        dprintf(run->launch->messages, "maudlin: cannot write the output: %s.\n", strerror(error));
    if (run->status == EXIT_FINE && run->launch->is_strict)
        run->status = strict_status(run->session);
}

ExitStatus launch_run(const Launch *launch, struct Stack *stack)
{
    Run run = {.launch = launch};
    gmp_memory_install();
    attempt(&run, start);
    if (run.session) {
        run.session->stack = stack;
        while (run.status == EXIT_FINE && run.session->reader && !run.session->has_quit)
            take_step(&run);
        finish(&run);
    }
    arena_destroy(run.arena);
    return run.status;
}
