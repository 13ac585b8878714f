// The rules and equations of a shape's wrapper and soup, seen as reading and writing parts.
//
// Most read a few parts and leave the rest alone. What they do then depends on those parts only,
// and can be remembered: the transition caching of LTSmin (Blom, van de Pol and Weber, 2010).
#pragma once

#include "space/footprint.h"

enum { MOST_NEEDS = 24, NEEDS_PER_GROUP = 32, MOST_FOOTPRINTS = 32 };

// The variables that several needs of a clause share each have a byte of a word: a hash of the
// binding, with the top bit set; or 0. Parts whose hashes differ cannot be matched together.
enum { MOST_SHARED = 4, HASH_BITS = 8 };
#define KNOWN_HASHES 0x80808080U

// A part that a clause needs.
typedef struct {
    uint32_t place;
    SymbolId top;    // or ANY_SYMBOL
    Routine *filter; // matches a part and gives the shared variables, or NULL to pass every part
    uint32_t shared_count;
    uint8_t bytes[MOST_SHARED]; // of those variables
    uint32_t slot;              // of their hashes, among the words that a part keeps
} Need;

// A set of needs of one group is a word. Those of a clause are all in one group.
static inline uint32_t locality_need_bit(size_t need)
{
    return 1U << need % NEEDS_PER_GROUP;
}

// A footprint, with the bit that parts keep for it.
typedef struct {
    const Footprint *footprint; // or NULL
    uint32_t bit;
} Reading;

typedef struct {
    const Clause *clause;
    uint32_t number;                 // among all the local clauses
    bool is_at_soup;                 // or else at the wrapper
    uint32_t first_need, need_count; // in the order in which they are matched
    uint32_t need_bits;
    uint32_t least_elements, most_elements;
    bool needs_repeat;

    // From the needed parts, and then the rest of the soup if it reads that, to the new parts. NULL
    // if the clause has to be applied to the whole; the needs are then only necessary.
    Routine *query;
    bool reads_rest, keeps_rest;
    Reading reading;       // of the rest
    Indices output_places; // WHOLE_STATE for an output that is the whole
} LocalClause;

#define WHOLE_STATE UINT32_MAX

typedef VECTOR(LocalClause) LocalClauses;

typedef struct Locality {
    Shape shape;
    LocalClauses wrapper_rules, soup_rules;
    LocalClauses equations; // the soup's, then the wrapper's
    VECTOR(Need) needs;     // those of rules, then those of equations
    uint32_t rule_need_count, more_groups, clause_count, footprint_count;
    bool identity_may_move; // rules may apply to an empty soup

    // By a rule's index: whatever it does to one element, it has done to the soup already.
    bool *is_soup_rule;
} Locality;

// It lasts as long as the program. For the main thread alone.
const Locality *locality_of(Engine *engine, Shape shape);
