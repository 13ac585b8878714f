// Completing the objects in a statement of an object module, so that it applies to subclasses and
// to objects with more attributes than it mentions.
#pragma once

#include "module/module.h"

typedef struct Completer Completer;

// NULL if the module has no constructor for objects.
Completer *completer_create(Arena *arena, const Module *module);

// Leaves the statement as it is, unless all its objects have the usual shape.
void complete_objects(Completer *completer, Statement *statement);
