#include "rewrite/objects.h"

#include "match/scratch.h"
#include "rewrite/observer.h"
#include "term/collection.h"
#include "term/convert.h"
#include "term/order.h"

#include <stdlib.h>
#include <string.h>

// An object or a message.
typedef struct {
    const Heap *heap; // for the comparison
    Term name;
    Term element;
    uint32_t rank; // among those of one name: 0 for an object, and then the messages as they stand
} Entry;

typedef struct {
    Engine *engine;
    Turns *turns;
    const Symbol *symbol;
    Term *settled; // what takes no more part in this round
    size_t settled_count, capacity;
    bool has_delivered;
} Round;

static void settle(Round *round, Term element)
{
    if (round->settled_count == round->capacity) {
        round->capacity *= 2;
        Term *larger =
            scratch_allocate(round->engine->heap->nursery, round->capacity * sizeof *larger);
        round->settled = memcpy(larger, round->settled, round->settled_count * sizeof *larger);
    }
    round->settled[round->settled_count++] = element;
}

static int compare_entries(const void *first, const void *second)
{
    const Entry *one = first;
    const Entry *other = second;
    int order = one->name == other->name ? 0 : term_compare(one->heap, one->name, other->name);
    return order != 0 ? order : (one->rank > other->rank) - (one->rank < other->rank);
}

// Settles all of `outcome` but the object of this name, which it returns; NO_TERM if it is gone.
static Term retrieve_object(Round *round, Term outcome, Term name)
{
    Heap *heap = round->engine->heap;
    Term object = NO_TERM;
    uint32_t length = collection_length(heap, round->symbol, outcome);
    for (uint32_t i = 0; i < length; i++) {
        Term element = collection_at(heap, round->symbol, outcome, i);
        Term own = term_symbol(heap, element)->is_object ? turns_addressee(heap, element) : NO_TERM;
        if (object == NO_TERM && own != NO_TERM && term_equal(heap, own, name))
            object = element;
        else
            settle(round, element);
    }
    return object;
}

static Term offer_message(Round *round, Term object, const Entry *message)
{
    Engine *engine = round->engine;
    Term pair = term_make(engine->heap, round->symbol, (Term[]){object, message->element}, 2);
    pair = engine_reduce(engine, pair);
    if (term_symbol(engine->heap, pair) == round->symbol) {
        Term result =
            turns_deliver(round->turns, engine, pair, term_symbol(engine->heap, message->element));
        round->has_delivered |= result != NO_TERM;
        pair = result != NO_TERM ? engine_reduce(engine, result) : pair;
    }
    return retrieve_object(round, pair, message->name);
}

static void warn_of_duplicate(const Round *round, Term object)
{
    Engine *engine = round->engine;
    const Settings *settings = engine->settings;
    Text text = {.arena = arena_create(engine->scratch)};
    settings->print(settings->session, &text, term_to_expr(text.arena, engine->heap, object));
    diagnostics_warn(settings->diagnostics, (Span){0},
                     "saw duplicate object: %s. Only the first of that name gets messages.",
                     text_string(&text));
    arena_destroy(text.arena);
}

// Deals with the entries that have the name of the first, and returns the one after them.
static const Entry *serve_name(Round *round, const Entry *entry, const Entry *end)
{
    Term name = entry->name;
    Term object = entry->rank == 0 ? (entry++)->element : NO_TERM;
    for (; entry < end && term_equal(round->engine->heap, entry->name, name); entry++) {
        if (entry->rank == 0)
            warn_of_duplicate(round, entry->element);
        if (object == NO_TERM || entry->rank == 0)
            settle(round, entry->element);
        else
            object = offer_message(round, object, entry);
    }
    if (object != NO_TERM)
        settle(round, object);
    return entry;
}

static void deliver_all(Round *round, const Term *elements, uint32_t length)
{
    Heap *heap = round->engine->heap;
    Entry *entries = scratch_allocate(heap->nursery, length * sizeof *entries);
    uint32_t count = 0;
    for (uint32_t i = 0; i < length; i++) {
        Term name = turns_addressee(heap, elements[i]);
        uint32_t rank = term_symbol(heap, elements[i])->is_object ? 0 : i + 1;
        if (name == NO_TERM)
            settle(round, elements[i]);
        else
            entries[count++] = (Entry){heap, name, elements[i], rank};
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    for (const Entry *entry = entries; entry < entries + count;)
        entry = serve_name(round, entry, entries + count);
}

Term objects_run_round(Engine *engine, Turns *turns, Term configuration)
{
    Heap *heap = engine->heap;
    uint32_t length = term_argument_count(heap, configuration);
    Round round = {engine, turns, term_symbol(heap, configuration), .capacity = length};
    round.settled = scratch_allocate(heap->nursery, length * sizeof(Term));
    Focus focus = observer_focus(engine);
    observer_refocus(engine, (Focus){NULL, focus.condition_depth});
    deliver_all(&round, term_arguments(heap, configuration), length);
    observer_refocus(engine, focus);
    if (round.has_delivered)
        configuration = engine_reduce(
            engine, term_make(heap, round.symbol, round.settled, (uint32_t)round.settled_count));
    Term result = term_symbol(heap, configuration) == round.symbol
                      ? turns_deliver(turns, engine, configuration, NULL)
                      : NO_TERM;
    return result == NO_TERM && round.has_delivered ? configuration : result;
}
