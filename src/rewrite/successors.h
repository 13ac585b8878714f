// The one-step rewrites of a term, by the definition.
#pragma once

#include "rewrite/engine.h"

// Offers every rewrite of `state` at any position, in Maude's order: positions breadth first, then
// rules, then matches. Each result is the whole new term, which may be pending. Returns whether
// the sink stopped.
bool successors_each(Engine *engine, Term state, RewriteSink sink, void *context);
