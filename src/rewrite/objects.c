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
    uint32_t position; // in the configuration, which orders those of one name
} Entry;

// Those from `next` on have not been served yet.
typedef struct {
    Entry *next, *end;
} Queue;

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

static int compare_names(const Entry *one, const Entry *other)
{
    return one->name == other->name ? 0 : term_compare(one->heap, one->name, other->name);
}

static int compare_entries(const void *first, const void *second)
{
    const Entry *one = first;
    const Entry *other = second;
    int order = compare_names(one, other);
    return order ? order : (one->position > other->position) - (one->position < other->position);
}

// The term order has already sorted the elements that have one top symbol, as objects mostly do.
static void sort_queue(const Queue *queue)
{
    size_t count = (size_t)(queue->end - queue->next);
    size_t sorted = 1;
    while (sorted < count && compare_names(&queue->next[sorted - 1], &queue->next[sorted]) <= 0)
        sorted++;
    if (sorted < count)
        qsort(queue->next, count, sizeof(Entry), compare_entries);
}

static bool comes_next(const Queue *queue, const Entry *namesake)
{
    return queue->next < queue->end && compare_names(queue->next, namesake) == 0;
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

// Deals with the next object and its namesakes, and with the messages up to those for it.
static void serve_object(Round *round, Queue *objects, Queue *messages)
{
    const Entry *first = objects->next++;
    for (; comes_next(objects, first); objects->next++) {
        warn_of_duplicate(round, objects->next->element);
        settle(round, objects->next->element);
    }
    Term object = first->element;
    for (; object != NO_TERM && messages->next < messages->end; messages->next++) {
        int order = compare_names(messages->next, first);
        if (order > 0)
            break;
        if (order < 0)
            settle(round, messages->next->element);
        else
            object = offer_message(round, object, messages->next);
    }
    if (object != NO_TERM)
        settle(round, object);
}

static void deliver_all(Round *round, const Term *elements, uint32_t length)
{
    Heap *heap = round->engine->heap;
    Entry *room = scratch_allocate(heap->nursery, 2 * (size_t)length * sizeof *room);
    Queue objects = {room, room};
    Queue messages = {room + length, room + length};
    for (uint32_t i = 0; i < length; i++) {
        Term name = turns_addressee(heap, elements[i]);
        Queue *queue = term_symbol(heap, elements[i])->is_object ? &objects : &messages;
        if (name == NO_TERM)
            settle(round, elements[i]);
        else
            *queue->end++ = (Entry){heap, name, elements[i], i};
    }
    sort_queue(&objects);
    sort_queue(&messages);
    while (objects.next < objects.end)
        serve_object(round, &objects, &messages);
    for (; messages.next < messages.end; messages.next++)
        settle(round, messages.next->element);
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
