#include "repl/outcome.h"

#include "builtin/automaton_cache.h"
#include "term/convert.h"

#include <string.h>

static const Expr *saved(Command *command, const Outcome *outcome, Term term)
{
    return term ? term_to_expr(outcome->arena, command_engine(command)->heap, term) : NULL;
}

Outcome *outcome_create(Command *command, Term initial, const Labelling *labelling)
{
    Arena *arena = arena_create(command->arena);
    Outcome *outcome = ARENA_NEW(arena, Outcome);
    *outcome = (Outcome){.arena = arena, .workspace = command->workspace, .path.loop = NO_LOOP};
    outcome->initial = saved(command, outcome, initial);
    if (!labelling)
        return outcome;
    outcome->satisfies = labelling->satisfies;
    outcome->truth = saved(command, outcome, labelling->truth);
    VECTOR_EACH (each, &labelling->propositions) {
        SavedProposition proposition = {each->form, saved(command, outcome, each->term),
                                        each->label};
        VECTOR_PUSH(arena, &outcome->propositions, proposition);
    }
    return outcome;
}

static void add_step(Command *command, Outcome *outcome, Term state, uint32_t move)
{
    guard_poll();
    VECTOR_PUSH(outcome->arena, &outcome->path.steps,
                (PathStep){(StateId)outcome->terms.count, move});
    VECTOR_PUSH(outcome->arena, &outcome->terms, saved(command, outcome, state));
}

void outcome_set_path(Command *command, Outcome *outcome, StateSpace *space, const Path *path)
{
    VECTOR_EACH (step, &path->steps)
        add_step(command, outcome, state_space_term(space, step->state), step->move);
    outcome->path.loop = path->loop;
}

void outcome_keep(Command *command, Outcome *outcome)
{
    flat_module_hold(outcome->workspace->module);
    outcome_forget(command->session);
    arena_adopt(command->session->arena, outcome->arena);
    command->session->outcome = outcome;
}

void outcome_forget(Session *session)
{
    if (!session->outcome)
        return;
    FlatModule *module = session->outcome->workspace->module;
    arena_destroy(session->outcome->arena);
    session->outcome = NULL;
    flat_module_release(module);
}

void outcome_note_search(Command *command, const char *echo, const Term *path, size_t length,
                         uint32_t state_count)
{
    Outcome *outcome = outcome_create(command, path[0], NULL);
    outcome->question = arena_string(outcome->arena, echo, strlen(echo));
    outcome->answer = length > 0 ? "SOLUTION" : "NO SOLUTION";
    outcome->conclusion = "the solution is";
    outcome->states = state_count;
    outcome->is_bounded = true;
    for (size_t i = 0; i < length; i++)
        add_step(command, outcome, path[i], ANY_MOVE);
    outcome_keep(command, outcome);
}

void outcome_note_model_check(void *session, const ModelCheck *check)
{
    Command *command = ((Session *)session)->command;
    if (command->owns_outcome)
        return;
    Outcome *outcome = outcome_create(command, check->initial, check->labelling);
    outcome->formula = saved(command, outcome, check->formula);
    outcome->answer = check->path ? "FAILS" : "HOLDS";
    outcome->states = check->states;
    outcome->automaton = automaton_copy(outcome->arena, check->automaton);
    if (check->path)
        outcome_set_path(command, outcome, check->space, check->path);
    outcome_keep(command, outcome);
}

Printer *outcome_printer(Command *command)
{
    PrintOptions *options = ARENA_NEW(command->arena, PrintOptions);
    *options = command->session->options.print;
    options->format = options->graph = options->color = options->conceal = options->ansi = false;
    return printer_create(command->arena, &command->workspace->module->scope, options);
}

const char *outcome_print(Command *command, Printer *printer, const Expr *expr)
{
    Text text = {.arena = command->arena};
    print_term(printer, &text, expr);
    return text_string(&text);
}

const char *outcome_question(Command *command, const Outcome *outcome)
{
    if (outcome->question)
        return outcome->question;
    Printer *printer = outcome_printer(command);
    return text_printf(command->arena, "modelCheck(%s, %s)",
                       outcome_print(command, printer, outcome->initial),
                       outcome_print(command, printer, outcome->formula));
}

Strings outcome_propositions(Command *command, const Outcome *outcome)
{
    Printer *printer = outcome_printer(command);
    Strings names = {0};
    VECTOR_EACH (proposition, &outcome->propositions) {
        const char *name = "deadlocked";
        if (proposition->form == PROPOSITION_TERM)
            name = outcome_print(command, printer, proposition->term);
        else if (proposition->form == PROPOSITION_ENABLED)
            name = text_printf(command->arena, "enabled('%s)", proposition->label->text);
        VECTOR_PUSH(command->arena, &names, name);
    }
    return names;
}

const char *outcome_rule_name(Arena *arena, const Clause *rule)
{
    if (!rule)
        return "(built in)";
    if (rule->statement->label)
        return rule->statement->label->text;
    Span span = rule->statement->span;
    if (!span.source || !span.source->name)
        return text_printf(arena, "line %u", span.line);
    const char *slash = strrchr(span.source->name, '/');
    return text_printf(arena, "%s:%u", slash ? slash + 1 : span.source->name, span.line);
}
