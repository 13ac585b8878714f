// Handing work to the built-ins, the general matcher, the interpreter and the memo table.
#include "rewrite/machine.h"

#include "rewrite/interpreter.h"
#include "rewrite/memo.h"
#include "term/build.h"

static void give_if_any(Machine *machine, const Instruction *at, Term *frame, Term result)
{
    machine_check_nursery(machine);
    frame[at->to] = result;
    machine_test(machine, at, frame, result != NO_TERM);
}

void op_builtin(Machine *machine, const Instruction *at, Term *frame)
{
    const Builtin *builtin = at->builtin;
    give_if_any(machine, at, frame,
                builtin->apply(machine->engine, builtin, machine_gather(at, frame), at->count));
}

void op_builtin_whole(Machine *machine, const Instruction *at, Term *frame)
{
    const Builtin *builtin = at->builtin;
    Term subject = frame[at->in[0]];
    uint32_t count = term_argument_count(machine->heap, subject);
    const Term *arguments = term_arguments(machine->heap, subject);
    give_if_any(machine, at, frame, builtin->apply(machine->engine, builtin, arguments, count));
}

static bool keep_extension(void *context, const Extension *extension)
{
    Term *kept = context;
    kept[0] = extension->before;
    kept[1] = extension->after;
    return true;
}

void op_solve(Machine *machine, const Instruction *at, Term *frame)
{
    size_t count = at->clause->variables.count;
    Term *bindings = frame + at->to;
    for (size_t i = 0; i < count; i++)
        bindings[i] = NO_TERM;
    bool is_solved = interpreter_solve(machine->engine, at->clause, frame[at->in[0]], bindings,
                                       keep_extension, bindings + count);
    machine_check_nursery(machine);
    machine_test(machine, at, frame, is_solved);
}

static NEVER_INLINE Term replace(Heap *heap, const Slot *in, const Term *frame)
{
    Extension extension = {.before = frame[in[1]], .after = frame[in[2]]};
    return match_replace(heap, frame[in[0]], &extension, frame[in[3]]);
}

void op_replace(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, replace(machine->heap, at->in, frame));
}

void op_interpret(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, interpreter_reduce(machine->engine, frame[at->in[0]]));
}

void op_instantiate(Machine *machine, const Instruction *at, Term *frame)
{
    Engine *engine = machine->engine;
    Term term = interpreter_instantiate(engine, at->clause, at->value, machine_gather(at, frame));
    machine_give(machine, at, frame, term);
}

void op_true_sort(Machine *machine, const Instruction *at, Term *frame)
{
    machine_give(machine, at, frame, interpreter_true_sort(machine->engine, frame[at->in[0]]));
}

void op_settle(Machine *machine, const Instruction *at, Term *frame)
{
    Heap *heap = machine->heap;
    Term term = frame[at->in[0]];
    term = term_settle(heap, term, NODE_PENDING | NODE_PENDING_BELOW, term_sort(heap, term));
    if (machine->code->program->has_memberships[term_symbol_id(heap, term)])
        term = interpreter_apply_memberships(machine->engine, term);
    machine_give(machine, at, frame, term);
}

void op_memo_find(Machine *machine, const Instruction *at, Term *frame)
{
    Term key = memo_key(machine->engine->memo, frame[at->in[0]]);
    Term known = memo_find(machine->engine->memo, key);
    frame[at->to] = key;
    frame[at->to + 1] = known;
    machine_test(machine, at, frame, known != NO_TERM);
}

void op_memo_add(Machine *machine, const Instruction *at, Term *frame)
{
    Term result = store_intern(machine->heap->store, frame[at->in[1]]);
    memo_add(machine->engine->memo, frame[at->in[0]], result);
    frame[at->in[1]] = result;
    machine_go(machine, at + 1, frame);
}
