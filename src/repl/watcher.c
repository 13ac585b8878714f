#include "repl/watcher.h"

#include "repl/profile.h"
#include "repl/tracer.h"

#include <inttypes.h>

typedef struct {
    Observer observer;
    Focus focus;
    Command *command;
    Tracer tracer;
    Profile *profile;                    // or NULL
    uint64_t counts[STATEMENT_RULE + 1]; // of steps, by StatementForm
} Watcher;

static void print_attribute(Command *command, const Step *step)
{
    const Options *options = &command->session->options;
    const Heap *heap = command->workspace->engine->heap;
    Text text = {.arena = arena_create(command->arena)};
    VECTOR_EACH (item, &step->clause->statement->print) {
        Term value = item->variable ? step_binding(heap, step, item->variable) : NO_TERM;
        if (value != NO_TERM)
            command_print_term(command, &text, value);
        else
            text_add_bytes(&text, item->text.bytes, item->text.length);
    }
    if (options->print_attribute_newline)
        text_add_char(&text, '\n');
    if (options->print_to_stderr)
        output_message(command->output, text_string(&text), text.bytes.count);
    else
        output_text(command->output, &text);
    arena_destroy(text.arena);
}

static void watch_step(void *context, Engine *engine, const Step *step)
{
    Watcher *watcher = context;
    const Options *options = &watcher->command->session->options;
    watcher->counts[step_form(engine, step)]++;
    if (watcher->profile)
        profile_step(watcher->profile, engine, step);
    if (options->print_attribute && step->clause && step->clause->statement->has_print)
        print_attribute(watcher->command, step);
    if (options->trace.is_on)
        tracer_step(&watcher->tracer, step);
}

static void watch_trial(void *context, Engine *engine, TrialEvent event, Trial *trial)
{
    (void)engine;
    Watcher *watcher = context;
    if (!trial->clause->statement)
        return;
    if (watcher->profile)
        profile_trial(watcher->profile, event, trial);
    if (watcher->command->session->options.trace.is_on)
        tracer_trial(&watcher->tracer, event, trial);
}

static void detach(void *settings)
{
    ((Settings *)settings)->observer = NULL;
}

static bool any_prints(const Statements *statements)
{
    VECTOR_EACH (statement, statements)
        if ((*statement)->has_print)
            return true;
    return false;
}

// Watching is slow, so `print` attributes count only in a module that has some.
static bool is_needed(const Options *options, const Theory *theory)
{
    if (options->trace.is_on || options->profile || options->show.breakdown)
        return true;
    return options->print_attribute &&
           (any_prints(&theory->memberships) || any_prints(&theory->equations) ||
            any_prints(&theory->rules));
}

void watcher_attach(Command *command)
{
    Session *session = command->session;
    const Options *options = &session->options;
    if (!is_needed(options, &command->workspace->module->theory))
        return;
    Watcher *watcher = ARENA_NEW(command->arena, Watcher);
    watcher->observer = (Observer){watcher, watch_step, watch_trial, &watcher->focus};
    watcher->command = command;
    watcher->tracer = (Tracer){.command = command, .focus = &watcher->focus};
    watcher->profile = options->profile ? profile_of(command) : NULL;
    arena_defer(command->arena, detach, &session->settings);
    session->settings.observer = &watcher->observer;
}

void watcher_report_breakdown(Command *command)
{
    const Session *session = command->session;
    if (!session->options.show.breakdown || !session->options.show.stats)
        return;
    const Watcher *watcher = session->settings.observer->context;
    output_format(command->output,
                  "mb applications: %" PRIu64 "  equational rewrites: %" PRIu64
                  "  rule rewrites: %" PRIu64 "  variant narrowing steps: 0  narrowing steps: 0\n",
                  watcher->counts[STATEMENT_MEMBERSHIP], watcher->counts[STATEMENT_EQUATION],
                  watcher->counts[STATEMENT_RULE]);
}
