// The steps of a plan for matching a list or a multiset. Plain nodes are read in place; trees,
// and multisets too long to scan, go through term/collection.h.
#include "rewrite/machine.h"

#include "term/build.h"
#include "term/collection.h"
#include "term/order.h"

enum { LONGEST_SCAN = 24, LONGEST_KEYED_SCAN = 8 };

typedef struct {
    const Term *elements; // NULL for a tree
    uint32_t length;
    bool has_repeats;
} View;

static ALWAYS_INLINE View view_of(const Heap *heap, const Instruction *at, const Term *frame)
{
    const Term *subject = &frame[at->in[0]];
    if (term_is_small(*subject) || node_symbol(term_node(*subject)) != at->symbol->id) {
        Term identity = heap->identities[at->symbol->id];
        return (View){subject, identity == NO_TERM || !term_equal(heap, *subject, identity), false};
    }
    const Node *node = term_node(*subject);
    bool has_repeats = node->form & NODE_REPEATS;
    if (node_layout(node) == LAYOUT_PLAIN)
        return (View){node->arguments, node_count(node), has_repeats};
    return (View){NULL, collection_length(heap, at->symbol, *subject), has_repeats};
}

static ALWAYS_INLINE Term element_at(const Heap *heap, const Instruction *at, const Term *frame,
                                     View view, uint32_t position)
{
    return view.elements ? view.elements[position]
                         : collection_at(heap, at->symbol, frame[at->in[0]], position);
}

// The subject, if it is a plain node of several elements. What is done for one calls nothing, and
// so saves no registers; the rest is left to a function of its own.
static ALWAYS_INLINE const Node *plain_subject(const Instruction *at, const Term *frame)
{
    Term subject = frame[at->in[0]];
    if (term_is_small(subject))
        return NULL;
    const Node *node = term_node(subject);
    return node_symbol(node) == at->symbol->id && node_layout(node) == LAYOUT_PLAIN ? node : NULL;
}

static ALWAYS_INLINE void test_length(Machine *machine, const Instruction *at, Term *frame,
                                      uint32_t length)
{
    frame[at->to] = term_small((int32_t)length);
    machine_test(machine, at, frame, at->value <= length && length <= at->extra);
}

static NEVER_INLINE void length_in_general(Machine *machine, const Instruction *at, Term *frame)
{
    test_length(machine, at, frame, view_of(machine->heap, at, frame).length);
}

void op_length(Machine *machine, const Instruction *at, Term *frame)
{
    const Node *node = plain_subject(at, frame);
    if (node)
        test_length(machine, at, frame, node_count(node));
    else
        length_in_general(machine, at, frame);
}

static NEVER_INLINE void find_repeat(Machine *machine, const Instruction *at, Term *frame)
{
    const Heap *heap = machine->heap;
    View view = view_of(heap, at, frame);
    uint32_t position = view.has_repeats
                            ? multiset_find_repeat(heap, at->symbol, frame[at->in[0]], 0)
                            : view.length;
    if (position < view.length) {
        frame[at->to] = term_small((int32_t)position);
        frame[at->to + 1] = term_small((int32_t)position + 1);
        frame[at->to + 2] = element_at(heap, at, frame, view, position);
    }
    machine_test(machine, at, frame, position < view.length);
}

void op_find_repeat(Machine *machine, const Instruction *at, Term *frame)
{
    const Node *node = plain_subject(at, frame);
    if (node && !(node->form & NODE_REPEATS))
        machine_go(machine, at->otherwise, frame);
    else
        find_repeat(machine, at, frame);
}

void op_take_pairs(Machine *machine, const Instruction *at, Term *frame)
{
    Heap *heap = machine->heap;
    Halves halves = multiset_halve(heap, at->symbol, frame[at->in[0]], true);
    frame[at->to] = halves.half;
    frame[at->to + 1] = halves.rest == heap->identities[at->symbol->id] ? NO_TERM : halves.rest;
    machine_go(machine, at + 1, frame);
}

// The first position whose top symbol is `top` or later, which is not before `start`.
static ALWAYS_INLINE uint32_t seek_symbol(const Heap *heap, const Instruction *at,
                                          const Term *frame, View view, uint32_t start,
                                          SymbolId top)
{
    if (!view.elements)
        return multiset_seek(heap, at->symbol, frame[at->in[0]], top, NO_TERM);
    for (uint32_t count = view.length - start; count > 0; count /= 2) {
        bool is_before = term_symbol_id(heap, view.elements[start + count / 2]) < top;
        start += is_before ? count - count / 2 : 0;
    }
    return start;
}

void op_run(Machine *machine, const Instruction *at, Term *frame)
{
    View view = view_of(machine->heap, at, frame);
    uint32_t start = seek_symbol(machine->heap, at, frame, view, 0, at->value);
    uint32_t end = seek_symbol(machine->heap, at, frame, view, start, at->value + 1);
    frame[at->to] = term_small((int32_t)start);
    frame[at->to + 1] = term_small((int32_t)end);
    machine_test(machine, at, frame, start < end);
}

static ALWAYS_INLINE bool is_taken(const Instruction *at, const Term *frame, uint32_t position)
{
    for (uint32_t i = 0; i < at->count; i++)
        if (frame[at->operands[i]] == term_small((int32_t)position))
            return true;
    return false;
}

// Of equal elements only the first that is free is a candidate, so that no solution comes twice.
static ALWAYS_INLINE bool is_candidate(const Heap *heap, const Instruction *at, const Term *frame,
                                       View view, uint32_t position, Term element)
{
    if (is_taken(at, frame, position))
        return false;
    return !view.has_repeats || position == 0 || is_taken(at, frame, position - 1) ||
           !term_equal(heap, element, element_at(heap, at, frame, view, position - 1));
}

static ALWAYS_INLINE uint32_t place(const Term *frame, Slot slot, uint32_t offset)
{
    return (slot == NO_SLOT ? 0 : (uint32_t)term_small_value(frame[slot])) + offset;
}

// Whether a search begins at its key, rather than scanning for it.
static ALWAYS_INLINE bool seeks(const Instruction *at, const Term *frame, View view)
{
    if (at->in[2] == NO_SLOT)
        return view.length > LONGEST_SCAN;
    return at->in[1] != NO_SLOT &&
           place(frame, at->in[2] + 1, 0) - place(frame, at->in[2], 0) > LONGEST_KEYED_SCAN;
}

// `at` is the op_search_on.
static ALWAYS_INLINE void search_from(Machine *machine, const Instruction *at, Term *frame,
                                      View view, uint32_t position)
{
    const Heap *heap = machine->heap;
    SymbolId wanted = at->value;
    Term key = at->in[1] == NO_SLOT ? NO_TERM : frame[at->in[1]];
    for (; position < view.length; position++) {
        Term element = element_at(heap, at, frame, view, position);
        SymbolId top = wanted == ANY_SYMBOL ? wanted : term_symbol_id(heap, element);
        if (top < wanted)
            continue;
        if (top > wanted)
            break;
        if (key != NO_TERM && !term_equal(heap, term_node(element)->arguments[0], key)) {
            if (seeks(at, frame, view))
                break;
            continue;
        }
        if (!is_candidate(heap, at, frame, view, position, element))
            continue;
        Term *found = frame + at->to;
        found[0] = term_small((int32_t)position);
        found[1] = element;
        for (uint32_t i = 0; i < at->extra; i++)
            ((volatile Term *)found)[2 + i] = term_node(element)->arguments[i]; // no memmove
        machine_loop(machine, at + 1, frame);
        return;
    }
    machine_go(machine, at->otherwise, frame);
}

static NEVER_INLINE void search(Machine *machine, const Instruction *at, Term *frame)
{
    at++;
    View view = view_of(machine->heap, at, frame);
    uint32_t start = place(frame, at->in[2], 0);
    if (seeks(at, frame, view) && at->value != ANY_SYMBOL) {
        Term key = at->in[1] == NO_SLOT ? NO_TERM : frame[at->in[1]];
        start = multiset_seek(machine->heap, at->symbol, frame[at->in[0]], at->value, key);
    }
    search_from(machine, at, frame, view, start);
}

void op_search(Machine *machine, const Instruction *at, Term *frame)
{
    const Node *node = plain_subject(at + 1, frame);
    SymbolId wanted = at[1].value;
    if (node && wanted != ANY_SYMBOL &&
        term_symbol_id(machine->heap, node->arguments[node_count(node) - 1]) < wanted)
        machine_go(machine, at[1].otherwise, frame);
    else
        search(machine, at, frame);
}

void op_search_on(Machine *machine, const Instruction *at, Term *frame)
{
    uint32_t last = (uint32_t)term_small_value(frame[at->to]);
    search_from(machine, at, frame, view_of(machine->heap, at, frame), last + 1);
}

static NEVER_INLINE void find(Machine *machine, const Instruction *at, Term *frame)
{
    const Heap *heap = machine->heap;
    View view = view_of(heap, at, frame);
    Term wanted = frame[at->in[1]];
    SymbolId top = term_symbol_id(heap, wanted);
    bool is_long = view.length > LONGEST_SCAN;
    if (is_long && term_symbol_id(heap, element_at(heap, at, frame, view, 0)) > top)
        view.length = 0;
    uint32_t position =
        is_long && view.length ? multiset_find(heap, at->symbol, frame[at->in[0]], wanted) : 0;
    for (; position < view.length; position++) {
        Term element = element_at(heap, at, frame, view, position);
        if (term_symbol_id(heap, element) > top)
            break;
        bool is_equal = term_equal(heap, element, wanted);
        if (is_equal && !is_taken(at, frame, position)) {
            machine_give(machine, at, frame, term_small((int32_t)position));
            return;
        }
        if (is_long && !is_equal)
            break;
    }
    machine_go(machine, at->otherwise, frame);
}

// What is looked for is mostly a constant, which would be among the first.
void op_find(Machine *machine, const Instruction *at, Term *frame)
{
    const Heap *heap = machine->heap;
    const Node *node = plain_subject(at, frame);
    if (node && term_symbol_id(heap, node->arguments[0]) > term_symbol_id(heap, frame[at->in[1]]))
        machine_go(machine, at->otherwise, frame);
    else
        find(machine, at, frame);
}

static Term rest_of(Machine *machine, const Instruction *at, Term *frame)
{
    uint32_t *positions = machine_gather(at, frame);
    for (uint32_t i = 0; i < at->count; i++)
        positions[i] = (uint32_t)term_small_value(positions[i]);
    return multiset_without(machine->heap, at->symbol, frame[at->in[0]], positions, at->count,
                            false);
}

void op_rest(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, rest_of(machine, at, frame));
}

void op_test_rest(Machine *machine, const Instruction *at, Term *frame)
{
    SortId sort = (SortId)at->value;
    machine_test(machine, at, frame,
                 term_has_sort(machine->heap, frame[at->in[0]], sort) ||
                     term_has_sort(machine->heap, rest_of(machine, at, frame), sort));
}

void op_element(Machine *machine, const Instruction *at, Term *frame)
{
    Term list = frame[at->in[0]];
    uint32_t position = place(frame, at->in[1], at->value);
    if (!term_is_small(list) && node_symbol(term_node(list)) == at->symbol->id) {
        const Node *node = term_node(list);
        list = node_layout(node) == LAYOUT_PLAIN
                   ? node->arguments[position]
                   : collection_at(machine->heap, at->symbol, list, position);
    }
    machine_give(machine, at, frame, list);
}

static Term slice_of(Machine *machine, const Instruction *at, const Term *frame)
{
    return collection_slice(machine->heap, at->symbol, frame[at->in[0]],
                            place(frame, at->in[1], at->value), place(frame, at->in[2], at->extra),
                            false);
}

void op_slice(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, slice_of(machine, at, frame));
}

void op_test_slice(Machine *machine, const Instruction *at, Term *frame)
{
    SortId sort = (SortId)at->in[3];
    machine_test(machine, at, frame,
                 term_has_sort(machine->heap, frame[at->in[0]], sort) ||
                     term_has_sort(machine->heap, slice_of(machine, at, frame), sort));
}

void op_place(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, term_small((int32_t)place(frame, at->in[1], at->value)));
}

void op_advance(Machine *machine, const Instruction *at, Term *frame)
{
    uint32_t next = place(frame, at->to, 1);
    frame[at->to] = term_small((int32_t)next);
    machine_loop(machine, next <= place(frame, at->in[1], at->value) ? at + 1 : at->otherwise,
                 frame);
}
