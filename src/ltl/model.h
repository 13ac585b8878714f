// Finding a word that a generalised Büchi automaton accepts, as Eker, Meseguer and
// Sridharanarayanan, "The Maude LTL Model Checker", WRLA 2002, do.
#pragma once

#include "ltl/graph.h"
#include "ltl/translate.h"

// A shortest path to a fair component, and a cycle through it, into which the end of the path has
// been rolled as far as it goes. NULL if the automaton accepts nothing.
const Model *model_find(Arena *arena, const Graph *graph);
