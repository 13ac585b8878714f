#include "report/automaton_export.h"

typedef struct {
    const char *truth, *negation, *conjunction, *disjunction;
    bool uses_names; // and not numbers
} Notation;

static const Notation maude_notation = {"True", "~ ", " /\\ ", " \\/ ", true};
static const Notation hoa_notation = {"t", "!", " & ", " | ", false};

static void write_cube(Text *text, const NamedAutomaton *named, Cube cube, const Notation *notation)
{
    if (cube.count == 0)
        text_add(text, notation->truth);
    VECTOR_EACH (literal, &cube) {
        text_add(text, literal == cube.items ? "" : notation->conjunction);
        text_add(text, literal->value ? "" : notation->negation);
        if (notation->uses_names)
            text_add(text, named->propositions.items[literal->prop]);
        else
            text_format(text, "%u", literal->prop);
    }
}

static void write_label(Text *text, const NamedAutomaton *named, Label label,
                        const Notation *notation)
{
    Cubes cubes = automaton_label_cubes(text->arena, named->automaton, label);
    VECTOR_EACH (cube, &cubes) {
        text_add(text, cube == cubes.items ? "" : notation->disjunction);
        write_cube(text, named, *cube, notation);
    }
}

Diagram automaton_diagram(Arena *arena, const NamedAutomaton *named)
{
    const Automaton *automaton = named->automaton;
    Diagram diagram = {.title = named->title};
    for (uint32_t source = 0; source < automaton->states.count; source++) {
        const AutomatonState *state = &automaton->states.items[source];
        DiagramNode node = {text_printf(arena, "%u", source), .is_accepting = state->is_accepting};
        VECTOR_PUSH(arena, &diagram.nodes, node);
        for (uint32_t i = 0; i < state->edge_count; i++) {
            Text label = {.arena = arena};
            write_label(&label, named, state->edges[i].label, &maude_notation);
            DiagramEdge edge = {source, state->edges[i].target, text_string(&label), false};
            VECTOR_PUSH(arena, &diagram.edges, edge);
        }
    }
    VECTOR_EACH (initial, &automaton->initial) {
        assert(*initial < diagram.nodes.count);
        diagram.nodes.items[*initial].is_initial = true;
    }
    return diagram;
}

static void write_quoted(Text *text, const char *string)
{
    text_add(text, " \"");
    for (const char *next = string; *next; next++)
        text_format(text, "%s%c", *next == '"' || *next == '\\' ? "\\" : "", *next);
    text_add_char(text, '"');
}

static void write_header(Text *text, const NamedAutomaton *named)
{
    text_add(text, "HOA: v1\ntool: \"Maudlin\"\nname:");
    write_quoted(text, named->title);
    text_format(text, "\nStates: %zu\n", named->automaton->states.count);
    VECTOR_EACH (initial, &named->automaton->initial)
        text_format(text, "Start: %u\n", *initial);
    text_format(text, "AP: %zu", named->propositions.count);
    VECTOR_EACH (name, &named->propositions)
        write_quoted(text, *name);
    text_add(text, "\nacc-name: Buchi\nAcceptance: 1 Inf(0)\n"
                   "properties: trans-labels explicit-labels state-acc\n");
}

void automaton_write_hoa(Text *text, const NamedAutomaton *named)
{
    write_header(text, named);
    text_add(text, "--BODY--\n");
    for (size_t source = 0; source < named->automaton->states.count; source++) {
        const AutomatonState *state = &named->automaton->states.items[source];
        text_format(text, "State: %zu%s\n", source, state->is_accepting ? " {0}" : "");
        for (uint32_t i = 0; i < state->edge_count; i++) {
            text_add(text, "[");
            write_label(text, named, state->edges[i].label, &hoa_notation);
            text_format(text, "] %u\n", state->edges[i].target);
        }
    }
    text_add(text, "--END--\n");
}
