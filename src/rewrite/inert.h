// Stored terms in which no symbol has a rule, so that a search for redexes may pass over them.
#pragma once

#include "rewrite/engine.h"

// It may err towards false, and does for any term that is not interned.
bool inert_throughout(Engine *engine, Term term);
