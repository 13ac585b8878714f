// Positions in a term, as rewriting sees them: an associative term has all its elements for
// children, and f^n(t) has the one child t, since a rule reaches the rest by extension.
#pragma once

#include "term/build.h"

typedef struct {
    const Term *items;
    uint32_t count;
} Children;

// They are the node's own, or else laid out in the nursery.
Children place_children(Heap *heap, Term term);

// A copy in the nursery, for the caller to change.
Term *place_copy_children(Heap *heap, Children children);

// `parent` with other children, made as by term_make.
Term place_rebuild(Heap *heap, Term parent, Children children);

// The way from a subterm up to the root, whose own place is NULL.
typedef struct Place {
    const struct Place *outer;
    Term parent;
    Children children; // some may have been rewritten since `parent` was made
    uint32_t position;
} Place;

// The root, with `subterm` at this place. No child on the way may have been rewritten.
Term place_fill(Heap *heap, const Place *place, Term subterm);

// The same as it stands, before the axioms have tidied what lies above the subterm.
const Expr *place_show(Arena *arena, Heap *heap, const Place *place, const Expr *subterm);

// Whether rules are barred from a child of a term that `symbol` heads.
bool place_is_frozen(const Symbol *symbol, uint32_t position);

// Whether such a child is evaluated before any equation is tried on its parent.
bool place_is_eager(const Symbol *symbol, uint32_t position);
