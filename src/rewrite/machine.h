// The evaluator of compiled code. It recurses on a stack of its own, and collects garbage as it
// enters a routine.
#pragma once

#include "base/inlining.h"
#include "rewrite/instruction.h"

// Told of the outputs of each solution of a query; returns whether to stop. Unless it does, the
// terms that it sees or makes may be collected.
typedef bool (*QuerySink)(void *context, const Term *outputs);

// The rest of this header is for the operations, except these four functions.
Machine *machine_create(Engine *engine);
void machine_recover(Machine *machine);
Term machine_reduce(Machine *machine, Term term);

// Returns whether the sink stopped.
bool machine_query(Machine *machine, Routine *query, const Term *inputs, QuerySink sink,
                   void *context);

// A pending term may occur many times in another, and cannot be overwritten with its normal form,
// since no node may point to a younger one. So the latest few are remembered aside.
enum { FORCED_PAIRS = 512 };

static inline size_t machine_forced_place(Term pending)
{
    return 2 * (hash_mix(0, pending) % FORCED_PAIRS);
}

// One run of the machine. A run that begins inside another has its own stack, and collects only
// what it has made itself, so the outer one's frames and terms stay where they are.
typedef struct {
    size_t depth;
    Term floor;                           // the nursery's top when it began
    Term old;                             // what lies below has survived a collection
    Term next_minor;                      // collect when the nursery's top is past this
    Term next_major;                      // and from the floor, if `old` is past this
    uint32_t promotions, last_promotions; // how many young generations become old uncollected
    Term *forced; // FORCED_PAIRS pending terms, each before its normal form; or NULL if none yet
    QuerySink sink;
    void *context;
    bool is_done;
    Term result;
} Run;

// What op_tabled knows of a symbol, by the truth values of its arguments.
typedef struct {
    Term results[4];
    bool is_given_up;
} Tabled;

// Only a pause on entering a routine can collect, so other steps may overdraw the fuel by this.
enum { FUEL_RESERVE = 256 };

struct Machine {
    int32_t fuel; // the operations return to the machine's loop when it runs out
    Term yes, no;
    int32_t least_small; // 0 if negative numbers are never small
    uint64_t rewrites;   // not yet added to the engine's
    Term *limit;         // of the current run's stack
    Nursery *nursery;
    Heap *heap;
    const uint16_t *sort_index;
    Routine *forces;
    Run *run;

    // Where to go on after a pause: into `routine`, or else at `resume`.
    Routine *routine;
    const Instruction *resume;
    Term *frame;

    Engine *engine;
    Code *code;
    Tabled *tabled;        // by SymbolId
    VECTOR(Terms) stacks;  // by depth
    VECTOR(Term *) forced; // likewise
};

static inline void machine_go(Machine *machine, const Instruction *at, Term *frame)
{
    at->run(machine, at, frame);
}

static inline void machine_test(Machine *machine, const Instruction *at, Term *frame, bool passed)
{
    if (passed)
        machine_go(machine, at + 1, frame);
    else
        machine_go(machine, at->otherwise, frame);
}

static inline void machine_give(Machine *machine, const Instruction *at, Term *frame, Term result)
{
    frame[at->to] = result;
    machine_go(machine, at + 1, frame);
}

// Returns to the machine's loop, which goes on at `at`. Pausing now and then lets the machine be
// interrupted, and bounds the C stack in builds where calls do not become jumps.
static inline void machine_pause(Machine *machine, const Instruction *at, Term *frame)
{
    machine->routine = NULL;
    machine->resume = at;
    machine->frame = frame;
}

// For a step that may close a loop.
static inline void machine_loop(Machine *machine, const Instruction *at, Term *frame)
{
    if (--machine->fuel < -FUEL_RESERVE)
        machine_pause(machine, at, frame);
    else
        machine_go(machine, at, frame);
}

static inline void machine_enter(Machine *machine, Routine *routine, Term *frame)
{
    uint32_t room = atomic_load_explicit(&routine->room, memory_order_acquire);
    if (--machine->fuel >= 0 && (ptrdiff_t)room <= machine->limit - frame) {
        machine_go(machine, routine->entry, frame);
        return;
    }
    machine->routine = routine;
    machine->frame = frame;
}

// The frame for a call that `at` makes. Its result will go to `at->to`, and then comes `at + 1`.
static inline Term *machine_link(const Instruction *at, Term *frame)
{
    uint64_t address = (uintptr_t)at;
    frame[at->to] = (uint32_t)address | 1;
    frame[at->to + 1] = (uint32_t)(address >> 32) << 1 | 1;
    return frame + at->to + LINK_SLOTS;
}

static inline void machine_return(Machine *machine, Term *frame, Term result)
{
    uintptr_t address = (uintptr_t)((uint64_t)(frame[-1] >> 1) << 32 | (frame[-2] ^ 1));
    const Instruction *caller = (const Instruction *)address; // NOLINT(performance-no-int-to-ptr)
    frame[-LINK_SLOTS] = result;
    machine_go(machine, caller + 1, frame - LINK_SLOTS - caller->to);
}

static inline void machine_force(Machine *machine, Term *frame, Term pending)
{
    frame[0] = pending;
    machine_enter(machine, &machine->forces[node_symbol(term_node(pending))], frame);
}

static inline void machine_give_normal(Machine *machine, const Instruction *at, Term *frame,
                                       Term term)
{
    if (term_is_pending(term))
        machine_force(machine, machine_link(at, frame), term);
    else
        machine_give(machine, at, frame, term);
}

// Copies the operands to the free slots from `at->to` on, where the compiler has left room.
static inline Term *machine_gather(const Instruction *at, Term *frame)
{
    Term *gathered = frame + at->to;
    for (uint32_t i = 0; i < at->count; i++)
        gathered[i] = frame[at->operands[i]];
    return gathered;
}

// After a step that may have made a great deal: has the next call collect, if that is due.
static inline void machine_check_nursery(Machine *machine)
{
    if (machine->nursery->top > machine->run->next_minor)
        machine->fuel = 0;
}

// Defines the family `name(count)` of operations from `static inline void name##_of(machine, at,
// frame, count)`, so that the usual counts are constants in the code.
#define DEFINE_BY_COUNT(name)                                                                      \
    DEFINE_FOR_COUNT(name, 0, 0)                                                                   \
    DEFINE_FOR_COUNT(name, 1, 1)                                                                   \
    DEFINE_FOR_COUNT(name, 2, 2)                                                                   \
    DEFINE_FOR_COUNT(name, 3, 3)                                                                   \
    DEFINE_FOR_COUNT(name, 4, 4)                                                                   \
    DEFINE_FOR_COUNT(name, any, at->count)                                                         \
    Operation *op_##name(uint32_t count)                                                           \
    {                                                                                              \
        static Operation *const fixed[] = {name##_0, name##_1, name##_2, name##_3, name##_4};      \
        return count < LENGTH_OF(fixed) ? fixed[count] : name##_any;                               \
    }

#define DEFINE_FOR_COUNT(name, suffix, count)                                                      \
    static void name##_##suffix(Machine *machine, const Instruction *at, Term *frame)              \
    {                                                                                              \
        name##_of(machine, at, frame, count);                                                      \
    }

// The slots of `count` operands, which are also in the instruction itself if they fit.
static inline const Slot *machine_operands(const Instruction *at, uint32_t count)
{
    return count <= INLINE_OPERANDS ? at->in : at->operands;
}
