// The moves of a state: its one-step rewrites, numbered from 0 in Maude's order. Searches keep only
// the states, and the moves are found again along the one path that is shown.
#pragma once

#include "explore/path.h"
#include "rewrite/engine.h"

// As successors_each, but these rewrites have been made before: they are neither traced nor
// counted, and the terms that they make are released.
bool moves_each(Engine *engine, Term state, RewriteSink sink, void *context);

// Finds a move from `source` that leads to `target`, both in normal form: the one with the number
// `move`, or the first if that is ANY_MOVE. Calls `sink` on it, whose answer does not matter.
// Returns whether there was one.
bool moves_find(Engine *engine, Term source, Term target, uint32_t move, RewriteSink sink,
                void *context);

// Whether no move leads anywhere from `state`.
bool moves_none(Engine *engine, Term state);
