// What a compiled pattern is made of. For the matcher's own files, and for the plans that must
// take the parts of a pattern in the same order.
#pragma once

#include "match/match.h"

typedef enum {
    PATTERN_VARIABLE,
    PATTERN_FREE,     // also a constant or literal
    PATTERN_ITERATE,  // f^n(p)
    PATTERN_BINARY,   // comm, id or idem, without assoc
    PATTERN_LIST,     // assoc
    PATTERN_MULTISET, // assoc and comm
} PatternForm;

// An argument of a pattern. The two flags may err towards true.
typedef struct {
    Pattern *pattern;
    uint32_t multiplicity; // 1, except in a multiset
    bool may_be_empty;     // it can match the identity of the symbol above
    bool may_be_many;      // it can match a term with the same associative symbol on top

    // The sorts that an element of what it matches can have, or NULL for any.
    const uint64_t *element_sorts;
} Part;

struct Pattern {
    PatternForm form;
    Term term;
    const Symbol *symbol;
    bool is_ground;
    bool is_simple; // without extension it has one solution at most: see simple_match
    bool may_collapse;
    bool is_greedy; // one solution is enough: see greedy.c

    uint32_t variable; // a variable's position in the bindings
    SortId sort;       // a variable's
    uint32_t variable_count;

    Part *parts; // a multiset's are in the order in which they are matched
    uint32_t part_count;
    uint32_t weight;     // the sum of their multiplicities
    uint32_t least_size; // the same without those that may be empty
};

// Whether it takes exactly one element of a list or multiset.
static inline bool part_is_unit(const Part *part)
{
    return !part->may_be_empty && !part->may_be_many;
}

// Whether a binary pattern's second part goes first: Maude puts a term before a variable if it may.
static inline bool pattern_is_crossed(const Pattern *pattern)
{
    return (pattern->symbol->axioms & AXIOM_COMM) &&
           pattern->parts[0].pattern->form == PATTERN_VARIABLE &&
           pattern->parts[1].pattern->form != PATTERN_VARIABLE;
}

// Whether the pattern can become the part at `position`, all the others being identities.
bool pattern_may_shrink_to(const Pattern *pattern, uint32_t position);

// The first subpattern for `term`, or NULL.
const Pattern *pattern_find(const Pattern *pattern, Term term);
