// What is left of a multiset while the parts of a pattern take their elements from it.
#pragma once

#include "match/attempt.h"

// Taking a few elements only notes their positions. A copy of a bag is a checkpoint for it, since
// the notes are only ever appended to. Of equal elements, the first ones are taken first.
typedef struct {
    const Symbol *symbol;
    Term whole;      // may be NO_TERM if its length is 0
    uint32_t length; // of the whole
    uint32_t *taken;
    uint32_t taken_count;
} Bag;

static inline uint32_t bag_size(const Bag *bag)
{
    return bag->length - bag->taken_count;
}

// What is left, as a term; NO_TERM if nothing is and there is no identity.
Term bag_rest(const Attempt *attempt, const Bag *bag);

// Makes what is left the new whole.
void bag_compact(const Attempt *attempt, Bag *bag);

// The same after taking from a compact bag the elements at `positions`.
void bag_remove(const Attempt *attempt, Bag *bag, const uint32_t *positions, uint32_t count);

// Takes all the elements of `collection`, `times` over, if they are there.
bool bag_subtract(const Attempt *attempt, Bag *bag, Term collection, uint32_t times);

// The positions at which an element may match a pattern.
typedef struct {
    uint32_t position;
    uint32_t times;
    const Symbol *top; // or NULL for any
    Term key;          // the first argument, or NO_TERM for any
} Candidates;

// `pattern` may be NULL, for any element.
Candidates bag_candidates(const Attempt *attempt, const Bag *bag, const Pattern *pattern,
                          uint32_t times);

// Takes `times` copies of the next distinct candidate, and returns it; or NO_TERM at the end.
Term bag_take_next(const Attempt *attempt, Bag *bag, Candidates *candidates);

// What a share tries before it goes through its choices from the smallest up.
typedef enum {
    PREFER_NOTHING,
    PREFER_ONE,     // element, rather than none
    PREFER_REPEATS, // all that are there often enough
} Preference;

// A part of the pattern that may take any number of elements, or else the extension.
typedef struct {
    const Part *part; // NULL for the extension
    uint32_t times;
    uint32_t least, greatest; // number of elements, each taken `times` over
    Preference preference;
} Share;

// Divides the whole bag among the shares in every way.
bool bag_distribute(Attempt *attempt, Bag bag, const Share *shares, uint32_t count,
                    const Next *next);
