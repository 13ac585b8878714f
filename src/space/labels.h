// What is known of the propositions of states, in two bits each.
#pragma once

#include "space/locality.h"
#include "space/state_space.h"

typedef enum { TRUTH_UNKNOWN, TRUTH_FALSE, TRUTH_TRUE } Truth;

// A proposition that is asked about so often that it is cached, and evaluated ahead of need.
typedef struct {
    PropId prop;
    Reading reading;
} Favourite;

typedef struct {
    StateTest test;
    const void *context;
    size_t stride; // the bytes that a state's labels take
    VECTOR(Favourite) favourites;
} Labeller;

typedef VECTOR(uint8_t) Labels;

static inline Truth labels_get(const uint8_t *labels, PropId prop)
{
    return (Truth)(labels[prop / 4] >> prop % 4 * 2 & 3);
}

static inline void labels_set(uint8_t *labels, PropId prop, bool holds)
{
    labels[prop / 4] |= (uint8_t)((holds ? TRUTH_TRUE : TRUTH_FALSE) << prop % 4 * 2);
}
