// satSolve: the special operator with the id-hook SatSolverSymbol.
#pragma once

#include "rewrite/program.h"

// NULL if the hooks are incomplete.
const Builtin *sat_solver_bind(Arena *arena, Heap *heap, const Symbol *symbol);
