// What the plans for lists and for multisets share. The arguments of an associative pattern are
// its items: each matches one element, or is a collector, a variable for any number of them. A
// collector is made only where its value is needed.
#pragma once

#include "rewrite/compiler.h"

typedef struct {
    Goal goal;
    const Symbol *symbol;
    const Term *items;
    uint32_t count;
    uint32_t collectors;
    uint32_t shortest; // the least length that can match
    bool is_regular;   // every item is an element or a collector
} Outline;

Outline outline_of(Compiler *compiler, Goal goal);

uint32_t outline_least_length(const Compiler *compiler, const Symbol *symbol, Term item);
bool outline_is_collector(const Compiler *compiler, const Outline *outline, Term item);

// A sort that the elements are known to have, or NULL.
const Sort *outline_element_bound(const Compiler *compiler, const Outline *outline);

// An instruction on the subject.
Instruction outline_step(const Outline *outline, Operation *operation);

// Returns the slot of the subject's length.
Slot outline_test_length(Compiler *compiler, const Outline *outline, bool is_exact);

// `recipe` makes the collector, and `shortcut` tests its sort without making it.
void outline_bind_collector(Compiler *compiler, const Outline *outline, Term collector,
                            Instruction recipe, Instruction shortcut);
