#include "ltl/freeze.h"

#include "base/guard.h"
#include "ltl/scc.h"

typedef struct {
    Arena *arena, *scratch;
    Automaton *automaton;
    Table diagrams; // by Label
} Freezer;

static Label freeze_label(Freezer *freezer, Diagram diagram)
{
    bool added;
    Label label =
        table_intern(freezer->scratch, &freezer->diagrams, &diagram, sizeof diagram, &added);
    if (!added)
        return label;
    VECTOR_PUSH(freezer->arena, &freezer->automaton->decisions, (Decision){0});
    if (label > LABEL_TRUE) {
        guard_check_depth();
        Decision decision = {.prop = diagram_prop(diagram)};
        decision.if_false = freeze_label(freezer, diagram_branch(diagram, false));
        decision.if_true = freeze_label(freezer, diagram_branch(diagram, true));
        freezer->automaton->decisions.items[label] = decision;
    }
    return label;
}

static AutomatonState freeze_state(Freezer *freezer, const Graph *graph, uint32_t number)
{
    Row row = graph_arcs(graph, number);
    AutomatonEdge *edges = ARENA_ARRAY(freezer->arena, AutomatonEdge, row.count);
    AutomatonState state = {.edges = edges,
                            .edge_count = (uint32_t)row.count,
                            .is_accepting = graph->states.items[number].is_accepting};
    VECTOR_EACH (arc, &row) {
        *edges++ = (AutomatonEdge){arc->target, freeze_label(freezer, arc->label)};
        state.is_sink |= state.is_accepting && arc->target == number && arc->label == DIAGRAM_TRUE;
    }
    return state;
}

static void classify(Freezer *freezer, const Graph *graph)
{
    Automaton *automaton = freezer->automaton;
    Sccs components = scc_find(freezer->scratch, graph);
    size_t count = components.list.count;
    bool *has_accepting = ARENA_ARRAY(freezer->scratch, bool, count);
    bool *has_rejecting = ARENA_ARRAY(freezer->scratch, bool, count);
    for (size_t i = 0; i < automaton->states.count; i++) {
        AutomatonState *state = &automaton->states.items[i];
        state->component = components.of_state[i];
        (state->is_accepting ? has_accepting : has_rejecting)[state->component] = true;
    }
    VECTOR_EACH (state, &automaton->states) {
        // With no conditions, a component is fair if it has a cycle.
        if (!components.list.items[state->component].is_fair || !has_accepting[state->component])
            continue;
        state->component_kind =
            has_rejecting[state->component] ? COMPONENT_MIXED : COMPONENT_ACCEPTING;
    }
}

const Automaton *freeze_graph(Arena *arena, const Graph *graph)
{
    assert(graph->condition_count == 0);
    Automaton *automaton = ARENA_NEW(arena, Automaton);
    Freezer freezer = {.arena = arena, .scratch = arena_create(arena), .automaton = automaton};
    freeze_label(&freezer, DIAGRAM_FALSE);
    freeze_label(&freezer, DIAGRAM_TRUE);
    VECTOR_EACH (state, &graph->initial)
        VECTOR_PUSH(arena, &automaton->initial, *state);
    for (uint32_t state = 0; state < graph->states.count; state++)
        VECTOR_PUSH(arena, &automaton->states, freeze_state(&freezer, graph, state));
    classify(&freezer, graph);
    arena_destroy(freezer.scratch);
    return automaton;
}
