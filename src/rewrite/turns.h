// Choosing the rule to apply: each symbol tries its rules in a cycle, after the last that fired.
#pragma once

#include "rewrite/engine.h"

typedef struct Turns Turns;

// It serves any engine of the same theory, and may outlast this one.
Turns *turns_create(Arena *arena, Engine *engine);

// Every symbol starts from its first rule again.
void turns_reset(Turns *turns);

// What replaces `subject` by one rule at its top; or NO_TERM.
Term turns_rewrite(Turns *turns, Engine *engine, Term subject, bool lazily);

// The same for a configuration, by the rules whose left side is just an object and a message for
// it that `message` heads; or if `message` is NULL, by all the others.
Term turns_deliver(Turns *turns, Engine *engine, Term configuration, const Symbol *message);

// Whom an object is or a message is for; NO_TERM for any other term.
Term turns_addressee(Heap *heap, Term element);
