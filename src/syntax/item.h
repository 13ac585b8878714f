// Earley items, which the recogniser makes and from which parses are read off.
#pragma once

#include "syntax/chart.h"

#define NO_ITEM UINT32_MAX

// How an item came to be.
typedef struct {
    uint32_t previous; // the item that lacked its last element, or NO_ITEM if that is the first
    uint32_t child;    // the finished item for that element, or the value of a terminal
    uint32_t link;     // or NO_ITEM: the foot of the chain by which `child` stands for that item
} Cause;

// A rule, read as far as its element `dot`, over the tokens from `origin` to `end`.
typedef struct {
    uint32_t dot, origin, end;
    Cause cause;      // the first that was found
    uint32_t rival;   // a second cause, or NO_ITEM
    uint32_t sibling; // an earlier item with the same origin and end, or NO_ITEM
} Item;

// An item that is alone in awaiting some phrase, and that the phrase finishes.
typedef struct {
    uint32_t waiter;
    uint32_t up;  // the link that the finished waiter in turn completes, or NO_ITEM
    uint32_t top; // the waiter of the last link that way
} Link;

typedef struct {
    Arena *arena;
    Grammar *grammar;
    VECTOR(Item) items;
    VECTOR(Cause) rivals;
    VECTOR(Link) links;
} Forest;

// Reads off the parse under a finished item. Returns an item in it that has a rival, or NO_ITEM.
uint32_t item_derive(Forest *forest, uint32_t root, Arena *arena, Derivation *derivation);
