#include "rewrite/machine.h"

#include "base/guard.h"
#include "rewrite/compile.h"

#include <string.h>

enum {
    FUEL = 256,
    FIRST_STACK_SLOTS = 64,
    KEPT_STACK_SLOTS = 1 << 16,
    YOUNG_WORDS = 1 << 17, // half a megabyte, so that new terms stay in the second-level cache
    OLD_WORDS = 1 << 19,
    MOST_PROMOTIONS = 15,
};

static void halt(Machine *machine, const Instruction *at, Term *frame)
{
    machine->run->result = frame[at->to];
    machine->run->is_done = true;
}

// What the first routine of a run returns to.
static const Instruction outermost_call[2] = {{.to = 0}, {.run = halt}};

Machine *machine_create(Engine *engine)
{
    Code *code = engine->code;
    Heap *heap = engine->heap;
    Machine *machine = ARENA_NEW(engine->arena, Machine);
    *machine = (Machine){
        .yes = code->yes,
        .no = code->no,
        .least_small = heap->small.minus ? SMALL_MIN : 0,
        .nursery = heap->nursery,
        .heap = heap,
        .sort_index = heap->signature->sort_index,
        .forces = code->forces,
        .engine = engine,
        .code = code,
        .tabled = ARENA_ARRAY(engine->arena, Tabled, heap->signature->symbols.count),
    };
    return machine;
}

void machine_recover(Machine *machine)
{
    VECTOR_EACH (stack, &machine->stacks)
        if (stack->capacity > KEPT_STACK_SLOTS)
            VECTOR_RELEASE(machine->engine->arena, stack);
    for (size_t i = 0; i < machine->heap->signature->symbols.count; i++)
        machine->tabled[i].is_given_up = false;
    machine->run = NULL;
    machine->rewrites = 0;
}

static Term after(Term mark, size_t words)
{
    return words < UINT32_MAX - mark ? mark + (Term)words : UINT32_MAX;
}

// While a large term is being built most of what is young survives, and copying it is in vain.
static void collect_young(Run *run, Nursery *nursery, Terms *stack)
{
    if (run->promotions > 0) {
        run->promotions--;
        return;
    }
    Term made = nursery->top - run->old;
    nursery_collect(nursery, run->old, stack->items, stack->count);
    if (made < YOUNG_WORDS || nursery->top - run->old < made / 2)
        run->last_promotions = 0;
    else if (run->last_promotions < MOST_PROMOTIONS)
        run->last_promotions = 2 * run->last_promotions + 1;
    run->promotions = run->last_promotions;
}

// Whatever survives a collection is old. Each collection reads the whole stack, so a deep stack
// buys a longer wait for the next.
static void collect(Machine *machine, Terms *stack)
{
    Run *run = machine->run;
    Nursery *nursery = machine->nursery;
    bool is_stressed = machine->engine->settings->collect_always;
    bool is_major = run->old > run->next_major || (is_stressed && run->old - run->floor < 1024);
    if (is_major)
        nursery_collect(nursery, run->floor, stack->items, stack->count);
    else
        collect_young(run, nursery, stack);
    run->old = nursery->top;
    run->next_minor = after(run->old, is_stressed ? stack->count / 8 : YOUNG_WORDS + stack->count);
    if (is_major)
        run->next_major = after(run->old, (size_t)(run->old - run->floor) + OLD_WORDS);
}

// What has been forced counts among the roots, and is then put in its new places.
static void collect_with_forced(Machine *machine, Terms *stack)
{
    Term *forced = machine->run->forced;
    size_t count = stack->count;
    for (size_t i = 0; forced && i < FORCED_PAIRS; i++)
        if (forced[2 * i] != NO_TERM) {
            VECTOR_APPEND(machine->engine->arena, stack, forced + 2 * i, 2);
            forced[2 * i] = NO_TERM;
        }
    collect(machine, stack);
    for (size_t i = count; forced && i < stack->count; i += 2)
        memcpy(forced + machine_forced_place(stack->items[i]), stack->items + i, 2 * sizeof(Term));
    stack->count = count;
}

// Does what machine_enter found no time or room for. Returns the frame, which may have moved.
static Term *prepare_entry(Machine *machine, Routine *routine, Term *frame)
{
    if (atomic_load(&routine->room) == UINT32_MAX) {
        if (!machine->engine->may_compile)
            guard_fail(STATUS_ABANDONED);
        compile_routine(machine->code, routine);
    }
    Terms *stack = &machine->stacks.items[machine->run->depth];
    size_t base = (size_t)(frame - stack->items);
    stack->count = base + routine->arity;
    VECTOR_RESERVE(machine->engine->arena, stack, routine->room);
    if (machine->nursery->top > machine->run->next_minor)
        collect_with_forced(machine, stack);
    machine->limit = stack->items + stack->capacity;
    return stack->items + base;
}

static void resume(Machine *machine)
{
    if (machine->fuel < 0) {
        engine_poll(machine->engine);
        machine->fuel = machine->engine->settings->collect_always ? 0 : FUEL;
    }
    Routine *routine = machine->routine;
    if (!routine) {
        machine_go(machine, machine->resume, machine->frame);
        return;
    }
    Term *frame = prepare_entry(machine, routine, machine->frame);
    machine_go(machine, routine->entry, frame);
}

static Terms *begin_stack(Machine *machine, size_t depth, uint32_t arity)
{
    Arena *arena = machine->engine->arena;
    VECTOR_EXTEND(arena, &machine->stacks, depth + 1);
    Terms *stack = &machine->stacks.items[depth];
    stack->count = 0;
    VECTOR_RESERVE(arena, stack, FIRST_STACK_SLOTS + arity);
    return stack;
}

static Term execute(Machine *machine, Routine *routine, const Term *inputs, QuerySink sink,
                    void *context)
{
    Run *outer = machine->run;
    Term *outer_limit = machine->limit;
    if (outer)
        guard_check_depth();
    Term top = machine->nursery->top;
    Run run = {
        .depth = outer ? outer->depth + 1 : 0,
        .floor = top,
        .old = top,
        .next_minor = after(top, machine->engine->settings->collect_always ? 0 : YOUNG_WORDS),
        .next_major = after(top, OLD_WORDS),
        .sink = sink,
        .context = context,
    };
    Terms *stack = begin_stack(machine, run.depth, routine->arity);
    Term *frame = machine_link(outermost_call, stack->items);
    for (uint32_t i = 0; i < routine->arity; i++)
        frame[i] = inputs[i];
    machine->run = &run;
    machine->limit = stack->items + stack->capacity;

    machine_enter(machine, routine, frame);
    while (!run.is_done)
        resume(machine);

    stack = &machine->stacks.items[run.depth];
    if (stack->capacity > KEPT_STACK_SLOTS)
        VECTOR_RELEASE(machine->engine->arena, stack);
    machine->run = outer;
    machine->limit = outer_limit;
    machine->engine->rewrites += machine->rewrites;
    machine->rewrites = 0;
    return run.result;
}

Term machine_reduce(Machine *machine, Term term)
{
    if (!term_is_pending(term))
        return term;
    return execute(machine, &machine->forces[node_symbol(term_node(term))], &term, NULL, NULL);
}

bool machine_query(Machine *machine, Routine *query, const Term *inputs, QuerySink sink,
                   void *context)
{
    return execute(machine, query, inputs, sink, context) != NO_TERM;
}
