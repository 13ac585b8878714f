// Which of several parses comes first. Maude takes the first that it finds, and users' recorded
// results depend on that, so an ambiguous sentence is parsed with the phrases in its order.
#pragma once

#include "syntax/item.h"

// The phrases that may start at one place.
typedef struct {
    Indices phrases;  // as they were called for: the last is tried first
    uint32_t *places; // by phrase: its place in that list, from 1, or zero
} Preference;

// For the place whose items are those from `first` on. `before` is that of the place before.
Preference preference_find(Forest *forest, uint32_t first, const Preference *before);

// Whether a rule for `phrase` is tried before one for `other`.
static inline bool preference_prefers(const Preference *preference, uint32_t phrase, uint32_t other)
{
    return preference->places[phrase] > preference->places[other];
}
