// Calls, returns and jumps.
#include "rewrite/machine.h"

#include "term/build.h"

#include <string.h>

enum { MOST_TABLED_WORDS = 1 << 16 };

static ALWAYS_INLINE void call_of(Machine *machine, const Instruction *at, Term *frame,
                                  uint32_t count)
{
    const Slot *operands = machine_operands(at, count);
    Term *callee = machine_link(at, frame);
    UNROLLED
    for (uint32_t i = 0; i < count; i++)
        callee[i] = frame[operands[i]];
    machine_enter(machine, at->routine, callee);
}

DEFINE_BY_COUNT(call)

static ALWAYS_INLINE void tail_call_of(Machine *machine, const Instruction *at, Term *frame,
                                       uint32_t count)
{
    // The arguments are all read before any is written, since they overwrite each other's slots.
    Term few[INLINE_OPERANDS] = {0};
    if (count <= INLINE_OPERANDS) {
        UNROLLED
        for (uint32_t i = 0; i < count; i++)
            few[i] = frame[at->in[i]];
        UNROLLED
        for (uint32_t i = 0; i < count; i++)
            frame[i] = few[i];
    } else {
        const volatile Term *many = machine_gather(at, frame); // volatile: no call of memmove
        for (uint32_t i = 0; i < count; i++)
            frame[i] = many[i];
    }
    machine->rewrites += at->extra;
    machine_enter(machine, at->routine, frame);
}

DEFINE_BY_COUNT(tail_call)

void op_return(Machine *machine, const Instruction *at, Term *frame)
{
    // A long chain of returns passes through no other place that could pause.
    if (--machine->fuel < -FUEL_RESERVE) {
        machine_pause(machine, at, frame);
        return;
    }
    machine->rewrites += at->extra;
    machine_return(machine, frame, frame[at->in[0]]);
}

void op_force(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give_normal(machine, at, frame, frame[at->in[0]]);
}

void op_recall(Machine *machine, const Instruction *at, Term *frame)
{
    Term term = frame[at->in[0]];
    if (term_is_pending(term)) {
        const Term *forced = machine->run->forced;
        size_t place = machine_forced_place(term);
        term = forced && forced[place] == term ? forced[place + 1] : NO_TERM;
    }
    frame[at->to] = term;
    machine_test(machine, at, frame, term != NO_TERM);
}

static NEVER_INLINE void begin_remembering(Machine *machine)
{
    Arena *arena = machine->engine->arena;
    Run *run = machine->run;
    VECTOR_EXTEND(arena, &machine->forced, run->depth + 1);
    Term **room = &machine->forced.items[run->depth];
    if (!*room)
        *room = ARENA_ARRAY(arena, Term, 2 * FORCED_PAIRS);
    run->forced = memset(*room, 0, sizeof(Term) * 2 * FORCED_PAIRS);
}

void op_remember(Machine *machine, const Instruction *at, Term *frame)
{
    if (!machine->run->forced)
        begin_remembering(machine);
    Term *pair = machine->run->forced + machine_forced_place(frame[at->in[0]]);
    pair[0] = frame[at->in[0]];
    pair[1] = frame[at->in[1]];
    machine_go(machine, at + 1, frame);
}

void op_tail_force(Machine *machine, const Instruction *at, Term *frame)
{
    Term term = frame[at->in[0]];
    if (!term_is_pending(term)) {
        op_return(machine, at, frame);
        return;
    }
    machine->rewrites += at->extra;
    machine_force(machine, frame, term);
}

void op_jump(Machine *machine, const Instruction *at, Term *frame)
{
    machine_go(machine, at->otherwise, frame);
}

void op_jump_if_set(Machine *machine, const Instruction *at, Term *frame)
{
    machine_test(machine, at, frame, frame[at->in[0]] == NO_TERM);
}

void op_move(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, frame[at->in[0]]);
}

void op_load(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, at->value);
}

void op_branch(Machine *machine, const Instruction *at, Term *frame)
{
    Term truth = frame[at->in[0]];
    if (truth == machine->yes)
        machine_go(machine, at + 1, frame);
    else
        machine_go(machine, at->otherwise - (truth != machine->no), frame);
}

void op_yield(Machine *machine, const Instruction *at, Term *frame)
{
    Run *run = machine->run;
    machine->rewrites += at->extra;
    if (run->sink(run->context, machine_gather(at, frame))) {
        run->result = term_small(1);
        run->is_done = true;
        return;
    }
    machine_go(machine, at->otherwise, frame);
}

void op_give_up(Machine *machine, const Instruction *at, Term *frame)
{
    (void)at;
    machine_return(machine, frame, NO_TERM);
}

// Evaluation has no effects, so a result can be kept for good, unless it is too large to be worth
// keeping or the evaluation needs itself.
static NEVER_INLINE Term tabulate(Machine *machine, const Instruction *at, Term *frame,
                                  uint32_t row)
{
    Heap *heap = machine->heap;
    const Symbol *symbol = at->symbol;
    Tabled *tabled = &machine->tabled[symbol->id];
    Term mark = heap->nursery->top;
    Term call = term_make(heap, symbol, machine_gather(at, frame), at->count);
    tabled->is_given_up = true;
    Term result = machine_reduce(machine, call);
    nursery_collect(heap->nursery, mark, &result, 1);
    if (heap->nursery->top - mark > MOST_TABLED_WORDS)
        return result;
    tabled->results[row] = store_intern(heap->store, result);
    tabled->is_given_up = false;
    return tabled->results[row];
}

void op_tabled(Machine *machine, const Instruction *at, Term *frame)
{
    const Tabled *tabled = &machine->tabled[at->value];
    uint32_t row = 0;
    bool has_row = true;
    for (uint32_t i = 0; i < at->count; i++) {
        Term truth = frame[at->in[i]];
        has_row &= (truth == machine->yes) | (truth == machine->no);
        row = 2 * row + (truth == machine->yes);
    }
    if (has_row && tabled->results[row] != NO_TERM) {
        machine->rewrites++;
        machine_give(machine, at, frame, tabled->results[row]);
    } else if (has_row && !tabled->is_given_up) {
        machine_give(machine, at, frame, tabulate(machine, at, frame, row));
    } else {
        Term call = term_make(machine->heap, at->symbol, machine_gather(at, frame), at->count);
        machine_give_normal(machine, at, frame, call);
    }
}
