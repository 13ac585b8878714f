// A Büchi automaton, for people and for other tools.
#pragma once

#include "ltl/automaton.h"
#include "report/diagram.h"

typedef struct {
    const char *title;
    const Automaton *automaton;
    Strings propositions; // by PropId
} NamedAutomaton;

Diagram automaton_diagram(Arena *arena, const NamedAutomaton *named);

// In version 1 of the Hanoi Omega-Automata format.
void automaton_write_hoa(Text *text, const NamedAutomaton *named);
