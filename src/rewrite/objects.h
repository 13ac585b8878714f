// Rewriting a configuration fairly to its objects.
#pragma once

#include "rewrite/turns.h"

// One round: each object, in the order of their names, is offered every message that waits for it,
// and then one other rule may apply. Returns the new configuration, or NO_TERM if nothing happened.
Term objects_run_round(Engine *engine, Turns *turns, Term configuration);
