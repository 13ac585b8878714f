// Matching free, commutative and iterated symbols, constants and sorts.
#include "rewrite/machine.h"

#include "term/build.h"
#include "term/order.h"

static ALWAYS_INLINE void unpack_of(Machine *machine, const Instruction *at, Term *frame,
                                    uint32_t count)
{
    Term subject = frame[at->in[0]];
    if (term_is_small(subject) || node_symbol(term_node(subject)) != at->value) {
        machine_go(machine, at->otherwise, frame);
        return;
    }
    const Term *arguments = term_node(subject)->arguments;
    Term *unpacked = frame + at->to;
    UNROLLED
    for (uint32_t i = 0; i < count; i++)
        unpacked[i] = arguments[i];
    machine_go(machine, at + 1, frame);
}

DEFINE_BY_COUNT(unpack)

static ALWAYS_INLINE void test_sorts_of(Machine *machine, const Instruction *at, Term *frame,
                                        uint32_t count)
{
    UNROLLED
    for (uint32_t i = 0; i < count; i++) {
        const SortTest *test = &at->sort_tests[i];
        if (!bitset_has(test->below, term_sort(machine->heap, frame[test->slot]))) {
            machine_go(machine, at->otherwise, frame);
            return;
        }
    }
    machine_go(machine, at + 1, frame);
}

DEFINE_BY_COUNT(test_sorts)

void op_switch(Machine *machine, const Instruction *at, Term *frame)
{
    Term subject = frame[at->in[0]];
    uint32_t key = term_is_small(subject) ? subject : 2 * node_symbol(term_node(subject));
    uint32_t place = key / 2 & at->value;
    while (at->cases[place].distance && at->cases[place].key != key)
        place = (place + 1) & at->value;
    machine_go(machine, at[at->cases[place].distance].otherwise, frame);
}

static NEVER_INLINE void expect_equal_nodes(Machine *machine, const Instruction *at, Term *frame,
                                            Term first, Term second)
{
    machine_test(machine, at, frame, term_equal(machine->heap, first, second));
}

static ALWAYS_INLINE void expect_equal(Machine *machine, const Instruction *at, Term *frame,
                                       Term first, Term second)
{
    if (first == second)
        machine_go(machine, at + 1, frame);
    else if (term_is_small(first | second) ||
             (term_node(first)->form & term_node(second)->form & NODE_STORED))
        machine_go(machine, at->otherwise, frame);
    else
        expect_equal_nodes(machine, at, frame, first, second);
}

void op_expect(Machine *machine, const Instruction *at, Term *frame)
{
    expect_equal(machine, at, frame, frame[at->in[0]], at->value);
}

void op_expect_same(Machine *machine, const Instruction *at, Term *frame)
{
    expect_equal(machine, at, frame, frame[at->in[0]], frame[at->in[1]]);
}

// NO_TERM unless the node is symbol^count(t).
static NEVER_INLINE Term peel_node(Heap *heap, const Symbol *symbol, Term subject, uint32_t count)
{
    if (node_symbol(term_node(subject)) != symbol->id)
        return NO_TERM;
    IntegerView view;
    if (mpz_cmp_ui(term_exponent(subject, &view), count) < 0)
        return NO_TERM;
    for (uint32_t i = 0; i < count; i++)
        subject = term_argument(heap, subject, 0);
    return subject;
}

// `extra` says whether the symbol is the successor of the small numbers.
void op_peel(Machine *machine, const Instruction *at, Term *frame)
{
    Term subject = frame[at->in[0]];
    Term peeled = NO_TERM;
    if (!term_is_small(subject))
        peeled = peel_node(machine->heap, at->symbol, subject, at->value);
    else if (at->extra && term_small_value(subject) >= (int32_t)at->value)
        peeled = subject - 2 * at->value;
    frame[at->to] = peeled;
    machine_test(machine, at, frame, peeled != NO_TERM);
}

void op_magnitude(Machine *machine, const Instruction *at, Term *frame)
{
    Term subject = frame[at->in[0]];
    if (term_symbol_id(machine->heap, subject) == at->symbol->id)
        machine_give(machine, at, frame, term_argument(machine->heap, subject, 0));
    else
        machine_go(machine, at->otherwise, frame);
}

void op_swap(Machine *machine, const Instruction *at, Term *frame)
{
    Term first = frame[at->in[0]];
    Term second = frame[at->in[1]];
    bool is_new = frame[at->in[2]] == NO_TERM && !term_equal(machine->heap, first, second);
    frame[at->in[0]] = second;
    frame[at->in[1]] = first;
    frame[at->in[2]] = term_small(1);
    machine_test(machine, at, frame, is_new);
}

void op_can_lower(Machine *machine, const Instruction *at, Term *frame)
{
    SortId sort = node_sort(term_node(frame[at->in[0]]));
    SortId lower = (SortId)at->value;
    machine_test(machine, at, frame,
                 sort != lower && signature_leq(machine->heap->signature, lower, sort));
}

void op_lower(Machine *machine, const Instruction *at, Term *frame)
{
    Node *node = term_node(frame[at->in[0]]);
    node->head = node_head(node_symbol(node), (SortId)at->value);
    machine->rewrites++;
    machine_go(machine, at + 1, frame);
}

void op_is_settled(Machine *machine, const Instruction *at, Term *frame)
{
    machine_test(machine, at, frame, !(term_node(frame[at->in[0]])->form & NODE_PENDING_BELOW));
}
