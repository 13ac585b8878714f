// Finding again, by the rules themselves, the steps of a trace and the edges of a small graph.
#include "builtin/moves.h"
#include "repl/outcome.h"
#include "term/build.h"
#include "term/convert.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Engine *engine;
    const Outcome *outcome;
    Labelling labelling;
    Trace *trace;
} Replay;

static Term revived(Engine *engine, const Expr *expr)
{
    return engine_reduce(engine, term_from_expr(engine->heap, expr));
}

static Term interned(Engine *engine, const Expr *expr)
{
    return expr ? store_intern(engine->heap->store, revived(engine, expr)) : NO_TERM;
}

static Labelling revived_labelling(Arena *arena, Engine *engine, const Outcome *outcome)
{
    Labelling labelling = {outcome->satisfies, interned(engine, outcome->truth), {0}};
    VECTOR_EACH (each, &outcome->propositions) {
        Proposition proposition = {each->form, interned(engine, each->term), each->label};
        VECTOR_PUSH(arena, &labelling.propositions, proposition);
    }
    return labelling;
}

// Returns the state as a term.
static Term add_step(const Replay *replay, size_t index)
{
    guard_poll();
    const Expr *state = replay->outcome->terms.items[index];
    Term term = revived(replay->engine, state);
    size_t count = replay->labelling.propositions.count;
    bool *truth = ARENA_ARRAY(replay->arena, bool, count);
    for (PropId prop = 0; prop < count; prop++)
        truth[prop] = labelling_holds(replay->engine, &replay->labelling, term, prop);
    VECTOR_PUSH(replay->arena, &replay->trace->steps, (TraceStep){.state = state, .truth = truth});
    return term;
}

typedef struct {
    const Name *variable;
    bool is_incidental;
} Incidence;

static bool is_variable(const Expr *expr, const Name *name)
{
    return expr->form == EXPR_VARIABLE && expr->name == name;
}

static void note_incidence(void *context, const Expr *expr)
{
    Incidence *incidence = context;
    for (uint32_t i = 1; expr->symbol->is_object && i < expr->count; i++) {
        const Expr *part = expr->arguments[i];
        incidence->is_incidental |= is_variable(part, incidence->variable);
        for (uint32_t j = 0; (part->symbol->axioms & AXIOM_ASSOC) && j < part->count; j++)
            incidence->is_incidental |= is_variable(part->arguments[j], incidence->variable);
    }
}

static bool describe_move(void *context, const Rewrite *rewrite)
{
    const Replay *replay = context;
    TraceStep *step = &VECTOR_LAST(&replay->trace->steps);
    step->rule = outcome_rule_name(replay->arena, rewrite->rule);
    for (size_t i = 0; rewrite->rule && i < rewrite->rule->variables.count; i++) {
        if (rewrite->bindings[i] == NO_TERM)
            continue;
        Incidence incidence = {term_variable_name(rewrite->rule->variables.items[i]), false};
        expr_walk(replay->arena, rewrite->rule->statement->left, note_incidence, &incidence);
        const Expr *value = term_to_expr(replay->arena, replay->engine->heap, rewrite->bindings[i]);
        Binding binding = {incidence.variable->text, value, incidence.is_incidental};
        VECTOR_PUSH(replay->arena, &step->bindings, binding);
    }
    return true;
}

// Whether the path stays in its state from `index` on, as it must in a dead end.
static bool stays(const Replay *replay, size_t index)
{
    const Outcome *outcome = replay->outcome;
    const Path *path = &outcome->path;
    for (size_t i = path->loop < index ? path->loop : index; i < path->steps.count; i++)
        if (!expr_equal(replay->arena, outcome->terms.items[i], outcome->terms.items[index]))
            return false;
    return true;
}

static bool replay_steps(Replay *replay)
{
    const Path *path = &replay->outcome->path;
    Term source = add_step(replay, 0);
    for (size_t i = 0; i < path->steps.count; i++) {
        replay->trace->is_stuck = moves_none(replay->engine, source);
        if (path_next(path, i) == NO_LOOP)
            break;
        if (replay->trace->is_stuck) {
            replay->trace->ending = ENDING_DEAD_END;
            return stays(replay, i);
        }
        Term target = add_step(replay, path_next(path, i));
        if (!moves_find(replay->engine, source, target, path->steps.items[i].move, describe_move,
                        replay))
            return false;
        source = target;
    }
    return true;
}

Trace *outcome_trace(Command *command, const Outcome *outcome)
{
    assert(outcome->path.steps.count > 0);
    Trace *trace = ARENA_NEW(command->arena, Trace);
    *trace = (Trace){.question = outcome_question(command, outcome),
                     .answer = outcome->answer,
                     .conclusion = outcome->conclusion,
                     .signature = command->workspace->module->theory.signature,
                     .printer = outcome_printer(command),
                     .propositions = outcome_propositions(command, outcome),
                     .ending = outcome->path.loop == NO_LOOP ? ENDING_FINITE : ENDING_LOOP,
                     .loop = outcome->path.loop};
    Engine *engine = command_engine(command);
    Replay replay = {command->arena, engine, outcome,
                     revived_labelling(command->arena, engine, outcome), trace};
    return replay_steps(&replay) ? trace : NULL;
}

typedef struct {
    Arena *arena;
    Engine *engine;
    StateSpace *space;
    uint32_t limit;
    Diagram diagram;
    StateId source;
    size_t first_edge; // of the source
    Table arcs;        // the source, target and rule of each rewrite that has been drawn
} Survey;

// Rules that join the same two states share an edge.
static bool add_edge(void *context, const Rewrite *rewrite)
{
    Survey *survey = context;
    Diagram *diagram = &survey->diagram;
    StateId target =
        state_space_find(survey->space, engine_reduce(survey->engine, rewrite->result));
    if (target >= survey->limit) {
        diagram->nodes.items[survey->source].is_cut = true;
        return false;
    }
    const char *name = outcome_rule_name(survey->arena, rewrite->rule);
    const char *arc = text_printf(survey->arena, "%u %u %s", survey->source, target, name);
    bool is_new = false;
    table_intern(survey->arena, &survey->arcs, arc, strlen(arc), &is_new);
    for (size_t i = survey->first_edge; is_new && i < diagram->edges.count; i++) {
        DiagramEdge *edge = &diagram->edges.items[i];
        if (edge->target == target) {
            edge->label = text_printf(survey->arena, "%s, %s", edge->label, name);
            return false;
        }
    }
    if (is_new)
        VECTOR_PUSH(survey->arena, &diagram->edges,
                    (DiagramEdge){survey->source, target, name, false});
    return false;
}

Diagram outcome_graph(Command *command, const Outcome *outcome, uint32_t limit)
{
    Engine *engine = command_engine(command);
    Printer *printer = outcome_printer(command);
    Arena *scratch = arena_create(command->arena);
    Survey survey = {.arena = command->arena,
                     .engine = engine,
                     .space =
                         state_space_create(scratch, engine, revived(engine, outcome->initial)),
                     .limit = limit,
                     .diagram.title = outcome_question(command, outcome)};
    Kripke kripke = state_space_kripke(survey.space);
    for (StateId state = 0; state < limit && state < kripke.state_count(kripke.model); state++) {
        guard_poll();
        kripke.successors(kripke.model, state);
        Term term = state_space_term(survey.space, state);
        const Expr *expr = term_to_expr(scratch, engine->heap, term);
        DiagramNode node = {outcome_print(command, printer, expr), .is_initial = state == 0};
        VECTOR_PUSH(survey.arena, &survey.diagram.nodes, node);
        survey.source = state;
        survey.first_edge = survey.diagram.edges.count;
        moves_each(engine, term, add_edge, &survey);
    }
    arena_destroy(scratch);
    return survey.diagram;
}
