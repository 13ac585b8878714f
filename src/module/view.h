// Views: from their definitions, and carried along when their targets are copied.
#pragma once

#include "module/module.h"

// NULL, after a warning, if it cannot be used.
View *declared_view(Catalog *catalog, Entry *entry);

// The mapping of the view from a theory to itself.
Mapping view_identity(Arena *arena, const Module *theory);

// The mapping of a view into `target`, followed by `next`, which leads from there to `image`.
Mapping view_compose(Arena *arena, const Mapping *view, const Module *target, const Mapping *next,
                     const Module *image);
