// How the states of a system are cut into parts.
//
// Most systems are a soup, which is a multiset of components, or a wrapper: a free symbol whose
// arguments may include a soup. The parts of a state are the wrapper's other arguments, called the
// outer parts, and the elements of the soup. A step usually changes few of them. A state that lacks
// the shape is opaque, and is kept as one stored term.
#pragma once

#include "rewrite/program.h"

enum { MOST_WRAPPED = 64 }; // arguments

typedef struct {
    const Symbol *wrapper, *soup; // if both are NULL, every state is opaque
    uint32_t soup_position;       // among the wrapper's arguments; its arity if there is no soup
    uint32_t outer_count;

    // A part is ordinary if it has the sort of its place. Any soup of ordinary elements has that
    // sort too, and a state whose parts are all ordinary has `state_sort`.
    SortId sorts[MOST_WRAPPED + 1];
    SortId state_sort;
} Shape;

// A guess, from the rules and the initial state. It decides speed and size, but no answer.
Shape shape_choose(const Program *program, Term initial);

// A part's place is its number among the outer parts, or `outer_count` for an element.
static inline uint32_t shape_place(const Shape *shape, uint32_t position)
{
    if (position == shape->soup_position)
        return shape->outer_count;
    return position - (position > shape->soup_position);
}

// Whether `pattern` is a variable that matches whatever is ordinary in that place.
bool shape_is_covered(const Shape *shape, const Heap *heap, uint32_t place, Term pattern);

// What a term of a clause, which stands where the soup does, joins together.
Terms shape_soup_items(const Shape *shape, Arena *arena, const Heap *heap, Term term);

// Whether the wrapper keeps rules out of the argument in that place.
bool shape_is_frozen(const Shape *shape, uint32_t place);
