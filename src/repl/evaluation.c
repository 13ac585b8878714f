#include "repl/evaluation.h"

#include "module/normal_form.h"
#include "repl/profile.h"
#include "repl/watcher.h"
#include "rewrite/memo.h"
#include "rewrite/subject.h"
#include "term/convert.h"

#include <inttypes.h>

static bool is_declared_on_kinds(const Symbol *symbol)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        if (declaration->range != symbol->kind)
            return false;
    return true;
}

// A membership sees a flattened or iterated term only whole, so a declaration that would build on
// the lowered sort of a part of it is never used.
static void warn_of_hidden_parts(Command *command, const Program *program)
{
    Text names = {.arena = command->arena};
    VECTOR_EACH (entry, &program->theory->signature->symbols) {
        const Symbol *symbol = *entry;
        if (program->has_memberships[symbol->id] && (symbol->axioms & (AXIOM_ASSOC | AXIOM_ITER)) &&
            !is_declared_on_kinds(symbol))
            text_format(&names, " %s", symbol->name->text);
    }
    if (names.bytes.count > 0)
        diagnostics_warn(command->diagnostics, (Span){0},
                         "memberships may miss some sorts, since they apply to associative or "
                         "iterated operators that are not declared on kinds alone:%s .",
                         text_string(&names));
}

Evaluation *evaluation_of(Command *command)
{
    Workspace *workspace = command->workspace;
    if (!workspace->evaluation) {
        Arena *arena = workspace->module->arena;
        Evaluation *evaluation = ARENA_NEW(arena, Evaluation);
        evaluation->turns = turns_create(arena, workspace->engine);
        workspace->evaluation = evaluation;
        warn_of_hidden_parts(command, workspace->engine->program);
    }
    return workspace->evaluation;
}

Engine *evaluation_resume(Command *command)
{
    Engine *engine = command_engine(command);
    watcher_attach(command);
    return engine;
}

Engine *evaluation_begin(Command *command, const char *echo)
{
    Session *session = command->session;
    command_echo(command, echo);
    session_forget(session, &session->resumable);
    Engine *engine = command_engine(command);
    evaluation_of(command);
    if (session->options.clear_memo)
        memo_clear(engine->memo);
    if (session->options.clear_profile && session->options.profile)
        profile_clear(command);
    watcher_attach(command);
    return engine;
}

Term evaluation_reduce(Command *command, const Expr *subject)
{
    Engine *engine = command->workspace->engine;
    const TraceOptions *trace = &command->session->options.trace;
    if (trace->is_on && trace->whole) // which cannot be shown of a term that is in pieces
        return engine_reduce(engine, term_from_expr(engine->heap, subject));
    return subject_reduce(engine, subject);
}

Text evaluation_echo(Command *command, const char *verb, const uint64_t *bounds, size_t count)
{
    Text echo = {.arena = command->arena};
    bool has_first = count > 0 && bounds[0] != NO_BOUND;
    bool has_second = count > 1 && bounds[1] != NO_BOUND;
    text_format(&echo, "%s %s", verb, has_first || has_second ? "[" : "");
    if (has_first)
        text_format(&echo, "%" PRIu64, bounds[0]);
    if (has_second)
        text_format(&echo, ", %" PRIu64, bounds[1]);
    text_format(&echo, "%sin %s : ", has_first || has_second ? "] " : "",
                command->workspace->module->theory.name->text);
    return echo;
}

static const Signature *signature_of(const Command *command)
{
    return command->workspace->module->theory.signature;
}

void evaluation_echo_subject(Command *command, Text *echo, const Expr *subject)
{
    if (command->session->options.show.command)
        print_echo(command->workspace->printer, echo,
                   normal_form_unflattened(command->arena, signature_of(command), subject));
}

void evaluation_echo_pattern(Command *command, Text *echo, const Expr *pattern)
{
    print_written(command->workspace->printer, echo,
                  normal_form(command->arena, signature_of(command), pattern));
}

void evaluation_echo_ending(Command *command, Text *echo, const Pair *pair)
{
    if (pair->condition.count > 0) {
        Statement goal = {.left = pair->left, .condition = pair->condition};
        goal = normal_statement(command->arena, signature_of(command), &goal);
        text_add(echo, " such that ");
        print_condition(command->workspace->printer, echo, &goal.condition);
    }
    text_add(echo, " .");
}

void evaluation_print_statement(Command *command, Text *text, const Statement *statement)
{
    Statement normal = normal_statement(text->arena, signature_of(command), statement);
    print_statement(command->workspace->printer, text, &normal);
}

static bool check_bound(Command *command, ExprList *bound, const Expr *used)
{
    size_t count = bound->count;
    expr_collect_variables(command->arena, used, bound);
    if (bound->count == count)
        return true;
    Text name = {.arena = command->arena};
    print_written(command->workspace->printer, &name, bound->items[count]);
    diagnostics_warn(command->diagnostics, command->span,
                     "variable %s is used in the condition before it is bound.",
                     text_string(&name));
    return false;
}

bool evaluation_check_condition(Command *command, const Expr *pattern, const Condition *condition)
{
    ExprList bound = {0};
    expr_collect_variables(command->arena, pattern, &bound);
    VECTOR_EACH (fragment, condition) {
        bool binds_left = fragment->form == FRAGMENT_MATCH;
        if (!check_bound(command, &bound, binds_left ? fragment->right : fragment->left))
            return false;
        if (fragment->form == FRAGMENT_EQUAL && !check_bound(command, &bound, fragment->right))
            return false;
        if (binds_left || fragment->form == FRAGMENT_REWRITE)
            expr_collect_variables(command->arena, binds_left ? fragment->left : fragment->right,
                                   &bound);
    }
    return true;
}

void evaluation_report(Command *command, const char *prefix)
{
    command_report_rewrites(command, prefix);
    watcher_report_breakdown(command);
}

void evaluation_print_bindings(Command *command, Text *text, const Clause *clause,
                               const Term *bindings)
{
    if (clause->variables.count == 0)
        text_add(text, "empty substitution\n");
    for (size_t i = 0; i < clause->variables.count; i++) {
        print_written(command->workspace->printer, text,
                      term_to_expr(text->arena, command->workspace->engine->heap,
                                   clause->variables.items[i]));
        text_add(text, " --> ");
        if (bindings[i] == NO_TERM)
            text_add(text, "(unbound)");
        else
            command_print_term(command, text, bindings[i]);
        text_add_char(text, '\n');
    }
}
