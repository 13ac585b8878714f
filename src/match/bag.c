#include "match/bag.h"

#include "term/build.h"
#include "term/collection.h"

static Term element_at(const Attempt *attempt, const Bag *bag, uint32_t position)
{
    return collection_at(attempt->heap, bag->symbol, bag->whole, position);
}

static bool is_taken(const Bag *bag, uint32_t position)
{
    for (uint32_t i = 0; i < bag->taken_count; i++)
        if (bag->taken[i] == position)
            return true;
    return false;
}

static Term without(const Attempt *attempt, const Bag *bag, const uint32_t *positions,
                    uint32_t count)
{
    if (count == bag->length)
        return attempt->heap->identities[bag->symbol->id];
    if (count == 0)
        return bag->whole;
    return multiset_without(attempt->heap, bag->symbol, bag->whole, positions, count,
                            attempt_has_memberships(attempt, bag->symbol->id));
}

Term bag_rest(const Attempt *attempt, const Bag *bag)
{
    return without(attempt, bag, bag->taken, bag->taken_count);
}

void bag_compact(const Attempt *attempt, Bag *bag)
{
    bag->whole = bag_rest(attempt, bag);
    bag->length -= bag->taken_count;
    bag->taken += bag->taken_count;
    bag->taken_count = 0;
}

void bag_remove(const Attempt *attempt, Bag *bag, const uint32_t *positions, uint32_t count)
{
    assert(bag->taken_count == 0);
    bag->whole = without(attempt, bag, positions, count);
    bag->length -= count;
}

static bool has_copies(const Attempt *attempt, const Bag *bag, uint32_t position, uint32_t times,
                       Term element)
{
    return times <= bag->length - position &&
           element_at(attempt, bag, position + times - 1) == element;
}

static void take(Bag *bag, uint32_t position, uint32_t times)
{
    for (uint32_t i = 0; i < times; i++)
        bag->taken[bag->taken_count++] = position + i;
}

static bool subtract_element(const Attempt *attempt, Bag *bag, Term wanted, uint32_t times)
{
    uint32_t position = multiset_find(attempt->heap, bag->symbol, bag->whole, wanted);
    if (position == bag->length)
        return false;
    Term element = element_at(attempt, bag, position);
    while (is_taken(bag, position))
        position++;
    if (!has_copies(attempt, bag, position, times, element))
        return false;
    take(bag, position, times);
    return true;
}

bool bag_subtract(const Attempt *attempt, Bag *bag, Term collection, uint32_t times)
{
    Heap *heap = attempt->heap;
    uint32_t length = collection_length(heap, bag->symbol, collection);
    if (length == 0 || (uint64_t)length * times > bag_size(bag))
        return length == 0;
    if (length == 1)
        return subtract_element(attempt, bag, collection, times);
    bag_compact(attempt, bag);
    uint32_t *positions = scratch_allocate(heap->nursery, sizeof(uint32_t) * length * times);
    uint32_t count = 0;
    for (uint32_t i = 0; i < length; i++) {
        Term wanted = collection_at(heap, bag->symbol, collection, i);
        uint32_t position = multiset_find(heap, bag->symbol, bag->whole, wanted);
        if (position == bag->length)
            return false;
        Term element = element_at(attempt, bag, position);
        if (count > 0 && position <= positions[count - 1])
            position = positions[count - 1] + 1;
        if (!has_copies(attempt, bag, position, times, element))
            return false;
        for (uint32_t copy = 0; copy < times; copy++)
            positions[count++] = position + copy;
    }
    bag_remove(attempt, bag, positions, count);
    return true;
}

Candidates bag_candidates(const Attempt *attempt, const Bag *bag, const Pattern *pattern,
                          uint32_t times)
{
    Candidates candidates = {.times = times};
    if (!pattern || pattern->may_collapse || bag->length == 0)
        return candidates;
    candidates.top = pattern->symbol;
    if (pattern->form == PATTERN_FREE && pattern->part_count > 0 &&
        pattern->symbol->role == ROLE_NONE)
        candidates.key = attempt_known(attempt, pattern->parts[0].pattern);
    candidates.position =
        multiset_seek(attempt->heap, bag->symbol, bag->whole, candidates.top->id, candidates.key);
    return candidates;
}

static bool is_candidate(const Heap *heap, const Candidates *candidates, Term element)
{
    if (candidates->top && term_symbol_id(heap, element) != candidates->top->id)
        return false;
    return candidates->key == NO_TERM ||
           term_equal(heap, term_node(element)->arguments[0], candidates->key);
}

Term bag_take_next(const Attempt *attempt, Bag *bag, Candidates *candidates)
{
    uint32_t times = candidates->times;
    for (uint32_t at = candidates->position; at < bag->length; at++) {
        if (times > 1)
            at = multiset_find_repeat(attempt->heap, bag->symbol, bag->whole, at);
        if (at == bag->length)
            break;
        Term element = element_at(attempt, bag, at);
        if (!is_candidate(attempt->heap, candidates, element))
            break;
        if (is_taken(bag, at) || (times > 1 && !has_copies(attempt, bag, at, times, element)))
            continue;
        if (at > 0 && element_at(attempt, bag, at - 1) == element && !is_taken(bag, at - 1))
            continue; // an equal one has had its turn
        take(bag, at, times);
        candidates->position = at + 1;
        return element;
    }
    return NO_TERM;
}
