// The interpreter's matching of a clause: its pattern, and then its condition, with backtracking.
#pragma once

#include "rewrite/sharing.h"

// Told of each solution, with what its condition has evaluated; returns whether to stop there.
typedef bool (*SolutionSink)(void *context, const Extension *extension, const Sharing *evaluated);

// `bindings` are treated as by match_each.
bool condition_solve(Engine *engine, const Clause *clause, Term subject, Term *bindings,
                     SolutionSink sink, void *context);
