#include "repl/entry.h"

#include "base/gmp_memory.h"
#include "base/memory.h"
#include "repl/command_reader.h"
#include "repl/console.h"
#include "repl/resources.h"

#include <inttypes.h>
#include <string.h>

// A command that leaves more than this in use is worth tidying up after.
enum { TRIM_BYTES = 64 << 20 };

typedef struct {
    Command command;
    Reader *reader;
    Console *console; // the reader's, which outlives it
    bool is_module;
    bool is_read; // what fails now is not the reading
} Entry;

static void start_timer(const Session *session)
{
    if (session->options.time_limit > 0)
        resources_set_alarm(session->options.time_limit);
}

static void run_module(Entry *entry, Token keyword)
{
    Session *session = entry->command.session;
    Reader *reader = entry->reader;
    entry->is_module = true;
    reader->is_skipping = false;
    Token name;
    if (reader->echoes && lexer_peek(reader->lexer, &name))
        output_format(session->output, SEPARATOR_LINE "%s %s\n", keyword.name->text,
                      name.name->text);
    if (!entry->console) // or the time spent waiting for its lines would count
        start_timer(session);
    Entered entered = catalog_read(session->catalog, reader->lexer, keyword);
    if (entered.name && !entered.is_view)
        session->current_module = entered.name;
}

static void run_command(Entry *entry, Token first)
{
    Command *command = &entry->command;
    if (!command_read(command, entry->reader, first))
        return;
    entry->is_read = true;
    if (entry->console)
        console_end_entry(entry->console);
    start_timer(command->session);
    command->started = clock_now();
    command->form->run(command);
}

static void run(void *context)
{
    Entry *entry = context;
    Command *command = &entry->command;
    Console *console = entry->console;
    Token first;
    guard_poll();
    if (entry->reader->has_ended || !lexer_next(entry->reader->lexer, &first)) {
        reader_pop(command->session);
        return;
    }
    command->span = first.span;
    command->arena = arena_create(command->session->arena);
    if (console) {
        console_begin_entry(console);
        command->is_typed = console_is_terminal(console);
        command->is_from_prompt = console_prompts(console);
    }
    if (catalog_is_keyword(first.name))
        run_module(entry, first);
    else
        run_command(entry, first);
    if (console)
        console_end_entry(console);
    output_flush(command->output);
}

// The command's module is held meanwhile, since a kept result may be all that holds it. When memory
// has run out, the results that would keep the engine's terms alive go too.
static void settle_engine(Command *command, Status status)
{
    Session *session = command->session;
    Workspace *workspace = command->workspace;
    Kept *resumable = &session->resumable;
    bool has_failed = status != STATUS_OK;
    bool needs_room = status == STATUS_OUT_OF_MEMORY && command->has_engine;
    flat_module_hold(workspace->module);
    if ((resumable->is_in_use && has_failed) || (needs_room && resumable->workspace == workspace))
        session_forget(session, resumable);
    else if (resumable->is_in_use && session->nursery)
        resumable->nursery_top = session->nursery->top;
    resumable->is_in_use = false;
    if (command->has_engine && has_failed)
        engine_recover(workspace->engine);
    if (command->has_engine)
        session_retire_engine(session, workspace, has_failed);
    flat_module_release(workspace->module);
}

static void clean_up(Command *command, Status status)
{
    Session *session = command->session;
    bool has_failed = status != STATUS_OK;
    bool trims = has_failed || memory_in_use() > TRIM_BYTES;
    session->diagnostics.context = NULL;
    arena_destroy(command->arena);
    if (command->workspace)
        settle_engine(command, status);
    session->command = NULL;
    session_release_nursery(session);
    if (has_failed)
        gmp_memory_sweep();
    if (trims)
        session_trim(session);
}

typedef struct {
    Entry *entry;
    Status status;
    Progress progress;
    Text message;
} Failure;

static void add_advice(Text *text, const Session *session, Status status)
{
    if (status == STATUS_OUT_OF_MEMORY && memory_limit() != SIZE_MAX)
        text_format(text, " The limit is %s: see set memory limit.",
                    resources_describe_memory(memory_limit()).text);
    else if (status == STATUS_TIMED_OUT)
        text_format(text, " The limit is %g s: see set time limit.", session->options.time_limit);
    else if (status == STATUS_TOO_DEEP)
        text_add(text, " A recursion or a condition may have no end.");
}

static void report_failure(void *context)
{
    Failure *failure = context;
    const Entry *entry = failure->entry;
    Session *session = entry->command.session;
    Text *text = &failure->message;
    if (entry->console)
        console_end_entry(entry->console);
    if (!entry->is_read && session->reader) // the rest of the entry may still be to come
        session->reader->is_skipping = true;
    text->arena = arena_create(session->arena);
    text_format(text, "%s, so this %s was stopped", guard_describe(failure->status),
                entry->is_module ? "module" : "command");
    if (failure->progress.states > 0)
        text_format(text, " after %" PRIu64 " states and %" PRIu64 " transitions",
                    failure->progress.states, failure->progress.transitions);
    text_add_char(text, '.');
    add_advice(text, session, failure->status);
    output_end_line(session->output);
    output_flush(session->output);
    diagnostics_warn(&session->diagnostics, entry->command.span, "%s", text_string(text));
}

// The memory that remains may be over a limit that the user has lowered.
static void report_beyond_limit(Failure *failure)
{
    static const char last_resort[] = "Warning: out of memory.\n";
    Session *session = failure->entry->command.session;
    if (guard_run(report_failure, failure) == STATUS_OUT_OF_MEMORY) {
        session->diagnostics.warning_count++;
        output_message(session->output, last_resort, sizeof last_resort - 1);
    }
    arena_destroy(failure->message.arena);
}

Status entry_run(Session *session)
{
    Entry entry = {
        .command = {.session = session,
                    .output = session->output,
                    .diagnostics = &session->diagnostics},
        .reader = session->reader,
        .console = session->reader->console,
    };
    Command *command = &entry.command;
    session->command = command;
    Status status = guard_run(run, &entry);
    if (session->options.time_limit > 0)
        resources_set_alarm(0);

    // A command such as `check` makes an answer of a request to stop, and does not fail.
    Status request = atomic_exchange(&guard_stop_request, STATUS_OK);
    Failure failure = {.entry = &entry, .status = status};
    if (command->has_engine)
        failure.progress = command->workspace->engine->progress;
    clean_up(command, status != STATUS_OK ? status : command->caught);
    bool is_quiet = status == STATUS_OK || status == STATUS_OUTPUT_FAILED ||
                    (status == STATUS_INTERRUPTED && entry.console && !entry.is_read);
    if (!is_quiet)
        report_beyond_limit(&failure);
    bool is_stuck = !is_quiet && !command->span.source;
    session->failures_in_place = is_stuck ? session->failures_in_place + 1 : 0;
    return request == STATUS_INTERRUPTED ? request : status;
}
