// What differs between two states, in the terms in which their author thinks of them: the elements
// that left and entered a collection, an object's attribute, or the smallest differing subterm.
#pragma once

#include "report/trace.h"

// At least one of `before` and `after` is there.
typedef struct {
    const char *place;  // the object or element that it lies in, such as "[1, _]"; or NULL
    const char *before; // NULL for what entered a collection
    const char *after;  // NULL for what left one
} Change;

typedef VECTOR(Change) Changes;

// Those made by the step with this index, which is not the first.
Changes changes_of_step(Arena *arena, const Trace *trace, size_t index);
