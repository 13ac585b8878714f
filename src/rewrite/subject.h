// Reducing the term of a command.
#pragma once

#include "rewrite/engine.h"

// As engine_reduce, but an associative term is reduced as it is bracketed, from the inside out, as
// Maude does. That shows in traces, and in the result if the equations are not confluent.
Term subject_reduce(Engine *engine, const Expr *expr);
