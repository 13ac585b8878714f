// The machine's code: what the compiler writes and the operations read.
//
// An instruction names the function that carries it out, and that function ends by calling the
// next one, which an optimising compiler turns into a jump. Operands are slots of the running
// routine's frame. The compiler gives slots out in rising order as they are written, so when an
// instruction calls a routine, every slot below its `to` holds a term and the rest are dead: the
// collector needs no other map.
#pragma once

#include "rewrite/engine.h"

#include <stdatomic.h>

typedef uint32_t Slot;
typedef struct Instruction Instruction;
typedef struct Routine Routine;
typedef void Operation(Machine *machine, const Instruction *at, Term *frame);

#define NO_SLOT UINT32_MAX
#define ANY_SYMBOL UINT32_MAX

enum {
    INLINE_OPERANDS = 4,
    LINK_SLOTS = 2, // below each frame: the calling instruction's address, as two small integers
};

typedef struct {
    const uint64_t *below; // the sorts that pass
    Slot slot;
} SortTest;

// An entry of a switch's hash table. A key is a small integer, or twice a SymbolId.
typedef struct {
    uint32_t key;
    uint32_t distance; // from the switch to the case's jump; 0 in an empty entry
} SwitchCase;

struct Instruction {
    Operation *run;
    const Instruction *otherwise; // where to go if a test fails
    union {
        const Symbol *symbol;
        Routine *routine;
        const Clause *clause;
        const Builtin *builtin;
        const SortTest *sort_tests;
        const SwitchCase *cases;
    };
    const Slot *operands; // `count` of them
    uint32_t count;
    Slot to; // the first slot that it writes
    uint32_t value;
    uint32_t extra;
    Slot in[INLINE_OPERANDS];
};

typedef enum {
    ROUTINE_CALL, // evaluates a free symbol, given its arguments as its strategy first wants them
    ROUTINE_FITTING_CALL, // the same for arguments that are known to fit: see compile_sort.c
    ROUTINE_BODY,         // what a call or a force does when no memo or fitting argument helps
    ROUTINE_FORCE,        // evaluates a pending term that the symbol heads
    ROUTINE_QUERY,        // offers solutions to a sink: see rewrite/compile.h
} RoutineForm;

// Routines are compiled by the main thread when they are first entered.
struct Routine {
    _Atomic uint32_t room; // the slots that it needs; UINT32_MAX until `entry` is set
    uint32_t arity;
    const Instruction *entry;
    RoutineForm form;
    const Symbol *symbol;
};

typedef struct {
    Routine *routine; // NULL if only the general matcher can answer
    SortId bound;     // it answers only for a first subject of this sort
} CompiledQuery;

// What gives a rule's result and then its bindings.
typedef struct {
    atomic_bool is_compiled;
    CompiledQuery query;
} RuleQuery;

// What gives the bindings of a command's pattern and condition.
typedef struct GoalQuery {
    const Clause *goal;
    Routine *routine;
    const struct GoalQuery *older;
} GoalQuery;

// The routines of a program, which the machines of all threads share.
struct Code {
    Program *program;
    Routine *calls, *fitting_calls, *forces; // by SymbolId
    _Atomic(const GoalQuery *) goals;
    RuleQuery *rules; // by the rule's index
    Term yes, no;     // the stored Boolean constants, or NO_TERM if they are defined

    // For the main thread alone.
    VECTOR(const struct Locality *) localities; // see space/locality.h
    bool has_threads;                           // some search has workers running
};

// In what follows, "fails" means going to `otherwise`, and a result goes to `to`.

// Control: op_control.c. Those that end a routine add `extra` to the count of rewrites.
Operation *op_call(uint32_t count);      // routine(operands)
Operation *op_tail_call(uint32_t count); // the same in place of this routine
Operation op_return;                     // in[0]
Operation op_force;                      // the normal form of in[0]
Operation op_recall;      // the normal form of in[0], if that is known; else it fails after NO_TERM
Operation op_remember;    // notes that in[1] is the normal form of in[0]
Operation op_tail_force;  // the same in place of this routine
Operation op_jump;        // always fails
Operation op_jump_if_set; // fails unless in[0] is NO_TERM
Operation op_move;        // in[0]
Operation op_load;        // the term `value`
Operation op_branch;  // fails if in[0] is false; if it is not true either, one instruction short
Operation op_yield;   // offers the operands to the sink, and fails unless that stops
Operation op_give_up; // ends a query that has no more solutions
Operation op_tabled;  // like op_make, with the results for constants and truth values remembered

// Handing work to the general mechanisms: op_general.c.
Operation op_builtin;       // builtin(operands), or fails
Operation op_builtin_whole; // the same for the arguments of in[0]
Operation op_solve;         // the first solution of `clause` on in[0]: its bindings, then Extension
Operation op_replace;       // in[0] with in[3] for what the Extension in[1], in[2] leaves; pending
Operation op_interpret;     // the normal form of in[0], by the interpreter
Operation op_instantiate;   // the term `value` of `clause`, with the operands as bindings; pending
Operation op_true_sort;     // the pending in[0] with memberships applied throughout
Operation op_settle;        // in[0] as a normal form, with its symbol's memberships applied
Operation op_memo_find; // a key for in[0], then what is remembered for it; or fails after the key
Operation op_memo_add;  // remembers in[1] for the key in[0]

// Free patterns: op_match.c.
Operation *op_unpack(uint32_t count);     // fails unless symbol `value` heads in[0]; its arguments
Operation *op_test_sorts(uint32_t count); // fails unless all `sort_tests` pass
Operation op_switch;                      // by in[0], among `cases`, of which `value` is the mask
Operation op_expect;                      // fails unless in[0] equals the term `value`
Operation op_expect_same;                 // fails unless in[0] equals in[1]
Operation op_peel;                        // t, if in[0] is symbol^value(t); or fails
Operation op_magnitude;                   // t, if in[0] is `symbol`, the minus, of t; or fails
Operation op_swap;       // exchanges in[0] and in[1]; fails if they are equal or in[2] says it has
Operation op_can_lower;  // fails unless the sort `value` is strictly below that of in[0]
Operation op_lower;      // gives the new node in[0] the sort `value`
Operation op_is_settled; // fails if in[0] has a pending argument

// Patterns under an associative `symbol`, whose subject is in[0]: op_collection.c.
Operation op_length;      // its length; fails unless that is from `value` to `extra`
Operation op_find_repeat; // the positions of the first two equal elements, and one; or fails
Operation op_take_pairs;  // half of all pairs, and what is left or NO_TERM
Operation op_run; // where the elements that symbol `value` heads begin and end; fails if none does

// In a multiset, the operands hold the positions already taken. A search gives a position and the
// element there, and then `extra` of that element's arguments. It looks at the elements that
// symbol `value` heads and whose first argument equals in[1], unless those are ANY_SYMBOL or
// NO_SLOT. in[2] may be the slot of their run. op_search is followed by op_search_on, which it
// skips.
Operation op_search, op_search_on;
Operation op_find;      // the position of an element equal to in[1], or fails
Operation op_rest;      // the elements not taken, or NO_TERM
Operation op_test_rest; // fails unless those have the sort `value`, which is closed

// In a list, a place is the number in a slot, or 0 for NO_SLOT, plus an offset.
Operation op_element;    // the one at in[1] + `value`
Operation op_slice;      // from in[1] + `value` up to in[2] + `extra`
Operation op_test_slice; // fails unless that has the sort in[3], which is closed
Operation op_place;      // in[1] + `value`
Operation op_advance;    // adds one to `to`, and fails if that exceeds in[1] + `value`

// Making terms: op_build.c.
Operation *op_build(uint32_t count);        // the free `symbol` on the operands, as a normal form
Operation *op_build_sorted(uint32_t count); // the same with the head `value`
Operation op_make;                          // the normal form of any `symbol` on the operands
Operation op_make_pending;                  // the same, unevaluated
Operation op_iterate_pending; // the iterate `value` with in[0] for its base, unevaluated

// Evaluating the arguments of in[0], with a position in in[1] and the results so far in in[2].
Operation op_next_argument; // the next one; fails after the last
Operation op_keep_argument; // adds in[3] to the results, and fails
Operation op_remake;        // in[0] with the results for its arguments, unevaluated

// Arithmetic and comparison: op_primitive.c. The operands are in[0] and either in[1] or the
// constant `value`. `extra` is the Primitive, and `symbol` takes over where it does not apply.
typedef enum {
    PRIMITIVE_ADD,
    PRIMITIVE_SUBTRACT,
    PRIMITIVE_MULTIPLY,
    PRIMITIVE_QUOTIENT,
    PRIMITIVE_REMAINDER,
    PRIMITIVE_DISTANCE,
    PRIMITIVE_MINIMUM,
    PRIMITIVE_MAXIMUM,
    PRIMITIVE_AND,
    PRIMITIVE_OR,
    PRIMITIVE_XOR,
    PRIMITIVE_SUCCESSOR, // `value` times
    PRIMITIVE_LESS,      // this one and the rest give a truth value
    PRIMITIVE_AT_MOST,
    PRIMITIVE_GREATER,
    PRIMITIVE_AT_LEAST,
    PRIMITIVE_EQUAL,
    PRIMITIVE_UNEQUAL,
    PRIMITIVE_NONE,
} Primitive;

// With `branches`, the next instruction fails on a false result, and is skipped if possible.
Operation *op_primitive(Primitive primitive, bool has_constant, bool branches);
