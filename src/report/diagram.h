// A labelled graph to be drawn: the states of a system, a trace, or an automaton.
#pragma once

#include "report/trace.h"

typedef struct {
    const char *label;
    bool is_initial;
    bool is_accepting;
    bool is_on_trace;
    bool is_cut; // it has edges that lead out of the diagram
} DiagramNode;

typedef struct {
    uint32_t source, target;
    const char *label;
    bool is_on_trace;
} DiagramEdge;

typedef struct {
    const char *title;
    VECTOR(DiagramNode) nodes;
    VECTOR(DiagramEdge) edges;
} Diagram;

Diagram diagram_of_trace(Arena *arena, const Trace *trace);

// Marks the nodes and edges that the trace goes through, going by their labels.
void diagram_mark_trace(Arena *arena, Diagram *diagram, const Trace *trace);

// In the language of Graphviz.
void diagram_write_dot(Text *text, const Diagram *diagram);
