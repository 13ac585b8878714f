// Making terms.
#include "rewrite/machine.h"

#include "term/build.h"

// Tries again once the nursery has room, which keeps a call out of the usual path.
static NEVER_INLINE void grow_and_retry(Machine *machine, const Instruction *at, Term *frame)
{
    nursery_grow(machine->nursery, node_plain_words(at->count));
    machine_go(machine, at, frame);
}

static ALWAYS_INLINE void build(Machine *machine, const Instruction *at, Term *frame,
                                uint32_t count, bool is_sorted)
{
    Nursery *nursery = machine->nursery;
    Term term = nursery->top;
    if (nursery->limit - term < node_plain_words(count)) {
        grow_and_retry(machine, at, frame);
        return;
    }
    nursery->top = term + node_plain_words(count);

    const Slot *operands = machine_operands(at, count);
    const uint32_t *diagram = at->symbol->sort_diagram;
    Node *node = term_node(term);
    uint32_t state = count == 0 ? diagram[0] : 0;
    UNROLLED
    for (uint32_t i = 0; i < count; i++) {
        Term argument = frame[operands[i]];
        node->arguments[i] = argument;
        state = diagram[state + machine->sort_index[term_sort(machine->heap, argument)]];
    }
    node->head = is_sorted ? at->value : node_head(at->symbol->id, (SortId)state);
    node->form = count << COUNT_SHIFT | LAYOUT_PLAIN;
    machine_give(machine, at, frame, term);
}

static ALWAYS_INLINE void build_of(Machine *machine, const Instruction *at, Term *frame,
                                   uint32_t count)
{
    build(machine, at, frame, count, false);
}

DEFINE_BY_COUNT(build)

static ALWAYS_INLINE void build_sorted_of(Machine *machine, const Instruction *at, Term *frame,
                                          uint32_t count)
{
    build(machine, at, frame, count, true);
}

DEFINE_BY_COUNT(build_sorted)

static Term make(Machine *machine, const Instruction *at, Term *frame)
{
    Term term = term_make(machine->heap, at->symbol, machine_gather(at, frame), at->count);
    machine_check_nursery(machine);
    return term;
}

void op_make(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give_normal(machine, at, frame, make(machine, at, frame));
}

void op_make_pending(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, make(machine, at, frame));
}

static NEVER_INLINE Term iterate_like(Heap *heap, Term model, Term base)
{
    IntegerView view;
    return term_iterate(heap, term_symbol(heap, model), term_exponent(model, &view), base);
}

void op_iterate_pending(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, iterate_like(machine->heap, at->value, frame[at->in[0]]));
}

static bool is_iterate(Term term)
{
    return node_layout(term_node(term)) == LAYOUT_ITERATE;
}

void op_next_argument(Machine *machine, const Instruction *at, Term *frame)
{
    Heap *heap = machine->heap;
    Term subject = frame[at->in[0]];
    uint32_t position = (uint32_t)term_small_value(frame[at->in[1]]);
    if (position == term_argument_count(heap, subject)) {
        machine_go(machine, at->otherwise, frame);
        return;
    }
    frame[at->in[1]] = term_small((int32_t)position + 1);
    machine_give(machine, at, frame,
                 is_iterate(subject) ? term_base(subject) : term_argument(heap, subject, position));
}

// The results are a chain of pairs, the latest first, so that no node is ever changed.
void op_keep_argument(Machine *machine, const Instruction *at, Term *frame)
{
    Term pair = nursery_allocate(machine->nursery, node_plain_words(2));
    Node *node = term_node(pair);
    *node = (Node){.form = 2 << COUNT_SHIFT | LAYOUT_PLAIN};
    node->arguments[0] = frame[at->in[3]];
    node->arguments[1] = frame[at->in[2]];
    frame[at->in[2]] = pair;
    machine_loop(machine, at->otherwise, frame);
}

void op_remake(Machine *machine, const Instruction *at, Term *frame)
{
    Heap *heap = machine->heap;
    Term subject = frame[at->in[0]];
    uint32_t count = (uint32_t)term_small_value(frame[at->in[1]]);
    Term *arguments =
        term_node(nursery_allocate(heap->nursery, node_plain_words(count)))->arguments;
    Term pair = frame[at->in[2]];
    for (uint32_t i = count; i-- > 0; pair = term_node(pair)->arguments[1])
        arguments[i] = term_node(pair)->arguments[0];
    machine_give(machine, at, frame,
                 is_iterate(subject)
                     ? iterate_like(heap, subject, arguments[0])
                     : term_make(heap, term_symbol(heap, subject), arguments, count));
}
