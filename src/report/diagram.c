#include "report/diagram.h"

#include <string.h>

enum { LABEL_WIDTH = 48 }; // a longer label is broken at its next space

Diagram diagram_of_trace(Arena *arena, const Trace *trace)
{
    Diagram diagram = {.title = trace->question};
    uint32_t count = (uint32_t)trace->steps.count;
    uint32_t node_count = count - (trace->ending == ENDING_LOOP);
    for (uint32_t i = 0; i < count; i++) {
        const TraceStep *step = &trace->steps.items[i];
        if (i < node_count)
            VECTOR_PUSH(
                arena, &diagram.nodes,
                (DiagramNode){trace_print(arena, trace, step->state), .is_initial = i == 0});
        uint32_t target = i < node_count ? i : (uint32_t)trace->loop;
        if (i > 0)
            VECTOR_PUSH(arena, &diagram.edges, (DiagramEdge){i - 1, target, step->rule, false});
    }
    if (trace->ending == ENDING_DEAD_END)
        VECTOR_PUSH(arena, &diagram.edges, (DiagramEdge){count - 1, count - 1, "dead end", false});
    return diagram;
}

static uint32_t node_labelled(const Diagram *diagram, const char *label)
{
    for (uint32_t i = 0; i < diagram->nodes.count; i++)
        if (strcmp(diagram->nodes.items[i].label, label) == 0)
            return i;
    return UINT32_MAX;
}

void diagram_mark_trace(Arena *arena, Diagram *diagram, const Trace *trace)
{
    uint32_t previous = UINT32_MAX;
    VECTOR_EACH (step, &trace->steps) {
        uint32_t node = node_labelled(diagram, trace_print(arena, trace, step->state));
        if (node != UINT32_MAX)
            diagram->nodes.items[node].is_on_trace = true;
        VECTOR_EACH (edge, &diagram->edges)
            edge->is_on_trace |= edge->source == previous && edge->target == node;
        previous = node;
    }
}

// Graphviz reads escapes and HTML entities in a label, and refuses a very long quoted string
// unless it is written as a sum of shorter ones.
static void write_label(Text *text, const char *label)
{
    enum { LONGEST_PIECE = 1000 };
    text_add(text, "label=\"");
    size_t column = 0;
    size_t piece = text->bytes.count;
    for (const char *next = label; *next; next++, column++) {
        if (text->bytes.count - piece > LONGEST_PIECE && (*next & 0xc0) != 0x80) {
            text_add(text, "\" + \"");
            piece = text->bytes.count;
        }
        if (*next == '\n' || (*next == ' ' && column >= LABEL_WIDTH && strcmp(next, " .") != 0)) {
            text_add(text, "\\n");
            column = 0;
        } else if (*next == '&') {
            text_add(text, "&amp;");
        } else {
            text_format(text, "%s%c", *next == '"' || *next == '\\' ? "\\" : "", *next);
        }
    }
    text_add_char(text, '"');
}

static const char on_trace[] = ", color=\"#c2410c\", penwidth=2";

static void write_node(Text *text, const DiagramNode *node, size_t number)
{
    text_format(text, "  n%zu [", number);
    write_label(text, node->label);
    text_format(text, "%s%s%s];\n", node->is_accepting ? ", peripheries=2" : "",
                node->is_cut ? ", style=\"rounded,dashed\"" : "",
                node->is_on_trace ? on_trace : "");
    if (node->is_initial)
        text_format(text, "  start%zu [shape=point];\n  start%zu -> n%zu;\n", number, number,
                    number);
}

void diagram_write_dot(Text *text, const Diagram *diagram)
{
    text_add(text, "digraph {\n  graph [");
    write_label(text, diagram->title);
    text_add(text, ", labelloc=t, fontname=monospace];\n"
                   "  node [shape=box, style=rounded, fontname=monospace];\n"
                   "  edge [fontname=monospace];\n");
    for (size_t i = 0; i < diagram->nodes.count; i++)
        write_node(text, &diagram->nodes.items[i], i);
    VECTOR_EACH (edge, &diagram->edges) {
        text_format(text, "  n%u -> n%u [", edge->source, edge->target);
        write_label(text, edge->label);
        text_format(text, "%s];\n", edge->is_on_trace ? on_trace : "");
    }
    text_add(text, "}\n");
}
