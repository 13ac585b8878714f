// Single steps at the top of a term, which the interpreter and the drivers share.
#pragma once

#include "rewrite/engine.h"

// Room in the nursery for the bindings of a clause, with none bound.
Term *application_bindings(Engine *engine, const Clause *clause);

// A sink that stops at the first rewrite, and puts its result in the Term at `result`.
bool application_keep_first(void *result, const Rewrite *rewrite);

// The built-in's result, counted and told to the observer; or NO_TERM.
Term application_of_builtin(Engine *engine, const Builtin *builtin, Term subject);

// A pending term, with true sorts for the arguments that are not evaluated.
Term application_sort_children(Engine *engine, Term term);
