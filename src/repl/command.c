#include "repl/command.h"

#include "builtin/builtin.h"
#include "repl/resources.h"
#include "term/convert.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>

static void drop_tokens(Command *command, size_t count)
{
    assert(count <= command->tokens.count);
    command->tokens.items += count;
    command->tokens.count -= count;
}

static bool has_word_at(const Command *command, size_t index, const char *word)
{
    return index < command->tokens.count && name_is(command->tokens.items[index].name, word);
}

static bool has_number_at(const Command *command, size_t index, uint64_t *number)
{
    return index < command->tokens.count &&
           resources_parse_count(command->tokens.items[index].name->text, INT64_MAX, number);
}

bool command_accept(Command *command, const char *word)
{
    if (!has_word_at(command, 0, word))
        return false;
    drop_tokens(command, 1);
    return true;
}

void command_misused(Command *command, const char *expected)
{
    const char *usage = command->form->usage;
    if (command->tokens.count == 0) {
        diagnostics_warn(command->diagnostics, command->span, "%s is missing. The form is: %s",
                         expected, usage);
    } else {
        const Token *token = command->tokens.items;
        diagnostics_warn(command->diagnostics, token->span,
                         "expected %s, but found %s. The form is: %s", expected, token->name->text,
                         usage);
    }
}

bool command_expect_end(Command *command)
{
    if (command->tokens.count > 0)
        command_misused(command, "a period");
    return command->tokens.count == 0;
}

bool command_take_number(Command *command, uint64_t *number)
{
    if (!has_number_at(command, 0, number)) {
        command_misused(command, "a number");
        return false;
    }
    drop_tokens(command, 1);
    return true;
}

// The index after the bound at `index`, if one is there. As in Maude, zero is no bound.
static size_t scan_bound(const Command *command, size_t index, uint64_t *bound)
{
    uint64_t number = 0;
    if (!has_number_at(command, index, &number) || number == 0)
        return index;
    *bound = number;
    return index + 1;
}

void command_take_bounds(Command *command, uint64_t *bounds, size_t count)
{
    assert(count == 1 || count == 2);
    uint64_t found[2] = {NO_BOUND, NO_BOUND};
    memcpy(bounds, found, count * sizeof *bounds);
    if (!has_word_at(command, 0, "["))
        return;
    size_t end = scan_bound(command, 1, &found[0]);
    if (count == 2 && has_word_at(command, end, ","))
        end = scan_bound(command, end + 1, &found[1]);
    bool ends_in_number = end > 1 && !has_word_at(command, end - 1, ",");
    if (ends_in_number && has_word_at(command, end, "]") && end + 1 < command->tokens.count) {
        memcpy(bounds, found, count * sizeof *bounds);
        drop_tokens(command, end + 1);
    }
}

static Workspace *choose_module(Command *command, const Token *token)
{
    Session *session = command->session;
    const Name *name = token ? token->name : session->current_module;
    if (!name) {
        diagnostics_warn(command->diagnostics, command->span,
                         "there is no current module: enter one first.");
        return NULL;
    }
    FlatModule *module =
        catalog_module(session->catalog, name, token ? token->span : command->span);
    if (!module)
        return NULL;
    command->workspace = session_workspace(session, module);
    session->current_module = name;
    return command->workspace;
}

static bool may_begin_term(const Scope *scope, const Name *word)
{
    VECTOR_EACH (symbol, &scope->signature->symbols) {
        const char *name = (*symbol)->name->text;
        if (strncmp(name, word->text, word->length) == 0 && strchr("_`([{,", name[word->length]))
            return true;
    }
    VECTOR_EACH (variable, &scope->variables) {
        if (variable->name == word)
            return true;
    }
    return false;
}

Workspace *command_take_module(Command *command)
{
    const Token *tokens = command->tokens.items;
    if (!has_word_at(command, 0, "in"))
        return choose_module(command, NULL);
    if (has_word_at(command, 2, ":")) {
        drop_tokens(command, 3);
        return choose_module(command, &tokens[1]);
    }
    Workspace *workspace = choose_module(command, NULL);
    if (!workspace || may_begin_term(&workspace->module->scope, tokens[0].name))
        return workspace;
    diagnostics_warn(command->diagnostics, tokens[command->tokens.count > 1].span,
                     "after in comes the name of one module, a space and a colon, as in: in NAT :");
    return NULL;
}

Workspace *command_final_module(Command *command)
{
    if (command->tokens.count == 0)
        return choose_module(command, NULL);
    const Token *name = command->tokens.items;
    drop_tokens(command, 1);
    return command_expect_end(command) ? choose_module(command, name) : NULL;
}

Parsing command_parsing(Command *command)
{
    return (Parsing){
        .arena = command->arena,
        .grammar = flat_module_grammar(command->workspace->module),
        .diagnostics = command->diagnostics,
        .span = command->span,
    };
}

// The work is done under the command's arena, so that a failure leaves nothing half made.
static void compile(Command *command)
{
    Session *session = command->session;
    FlatModule *module = command->workspace->module;
    if (!session->nursery) {
        Arena *arena = arena_create(command->arena);
        session->nursery = nursery_create(arena);
        arena_adopt(session->arena, arena);
    }
    Arena *arena = arena_create(command->arena);
    Program *program = program_create(arena, &module->theory, session->nursery, &builtin_binder);
    command->workspace->engine = engine_create(arena, program, &session->settings);
    command->workspace->compiled = arena;
    arena_adopt(module->arena, arena);
}

Engine *command_engine(Command *command)
{
    if (!command->workspace->engine)
        compile(command);
    Engine *engine = command->workspace->engine;
    if (!command->has_engine) {
        command->has_engine = true;
        engine->rewrites = 0;
        engine->progress = (Progress){0};
        command->started = clock_now();
    }
    return engine;
}

void command_keep(Command *command, Kept *kept, Arena *arena, void *data)
{
    assert(arena != command->arena && arena != kept->arena);
    flat_module_hold(command->workspace->module);
    session_forget(command->session, kept);
    arena_adopt(command->session->arena, arena);
    *kept = (Kept){.arena = arena, .workspace = command->workspace, .data = data};
    kept->is_in_use = true;
}

void *command_resume(Command *command, Kept *kept)
{
    if (kept->arena) {
        command->workspace = kept->workspace;
        kept->is_in_use = true;
    }
    return kept->data;
}

void command_echo(Command *command, const char *echo)
{
    if (!command->session->options.show.command)
        return;
    if (!command->is_from_prompt)
        output_add(command->output, SEPARATOR_LINE);
    output_add(command->output, echo);
    output_add(command->output, "\n");
    output_flush(command->output);
}

void command_print_term(Command *command, Text *text, Term term)
{
    Arena *scratch = arena_create(command->arena);
    const Expr *expr = term_to_expr(scratch, command->workspace->engine->heap, term);
    print_term(command->workspace->printer, text, expr);
    arena_destroy(scratch);
}

void command_print_sort(Command *command, Text *text, Term term)
{
    const Workspace *workspace = command->workspace;
    print_sort(workspace->printer, text, term_sort(workspace->engine->heap, term));
}

static uint64_t microseconds(clockid_t clock)
{
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (uint64_t)time.tv_sec * 1000000 + (uint64_t)time.tv_nsec / 1000;
}

Clock clock_now(void)
{
    return (Clock){microseconds(CLOCK_PROCESS_CPUTIME_ID), microseconds(CLOCK_MONOTONIC)};
}

Clock command_elapsed(const Command *command)
{
    Clock now = clock_now();
    return (Clock){now.cpu_microseconds - command->started.cpu_microseconds,
                   now.real_microseconds - command->started.real_microseconds};
}

static void add_timing(Text *text, Clock elapsed, uint64_t rewrites)
{
    text_format(text, " in %" PRIu64 "ms cpu (%" PRIu64 "ms real) (",
                elapsed.cpu_microseconds / 1000, elapsed.real_microseconds / 1000);
    if (elapsed.cpu_microseconds < 1000)
        text_add(text, "~");
    else
        text_format(text, "%.0f", (double)rewrites * 1e6 / (double)elapsed.cpu_microseconds);
    text_add(text, " rewrites/second)");
}

void command_report_rewrites(Command *command, const char *prefix)
{
    const ShowOptions *show = &command->session->options.show;
    if (!show->stats)
        return;
    uint64_t rewrites = command->workspace->engine->rewrites;
    Text line = {.arena = arena_create(command->arena)};
    text_format(&line, "%srewrites: %" PRIu64, prefix, rewrites);
    if (show->timing)
        add_timing(&line, command_elapsed(command), rewrites);
    text_add_char(&line, '\n');
    output_verbatim(command->output, line.bytes.items, line.bytes.count);
    arena_destroy(line.arena);
}

void command_unsupported(Command *command, const char *feature)
{
    diagnostics_warn(command->diagnostics, command->span,
                     "%s is not supported yet, so this command is skipped.", feature);
}
