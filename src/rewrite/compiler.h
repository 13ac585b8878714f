// The state of compiling one routine, which the compile_*.c files share.
#pragma once

#include "rewrite/compile.h"

typedef uint32_t Label;
typedef VECTOR(Slot) Slots;

#define NO_LABEL UINT32_MAX

// Where a term of the clause is to be found, on the path being compiled.
typedef struct {
    Slot value;          // its normal form, or NO_SLOT
    bool is_unsure;      // `value` is NO_TERM unless a branch before has computed it
    Slot binding;        // of a variable, or NO_SLOT
    bool may_be_pending; // the binding
    uint32_t recipe;     // one more than the number of the recipe that makes the binding, or 0
} Known;

typedef struct {
    Known known;
    enum { GROUND_UNKNOWN, GROUND_YES, GROUND_NO } groundness;
    const Clause *counted_in;
    uint32_t uses; // in the condition and right-hand side of that clause
} TermFacts;

typedef struct {
    uint32_t term; // its number in the table
    Known before;
} Undo;

typedef struct {
    Instruction instruction;
    Label otherwise;
} Draft;

typedef struct {
    Arena *scratch;
    Code *code;
    Heap *heap;
    const Signature *signature;
    const Clause *clause;

    VECTOR(Draft) drafts;
    Indices labels; // the drafts that they stand before
    Label fail;     // where a failed test goes: the latest choice, or else the next clause
    Label fallback; // the general matcher's turn, if the first solution is all that is wanted
    bool has_guessed;
    Slot top; // the first free slot
    uint32_t room;
    uint32_t rewrites; // those made in line on this path
    size_t comparison; // the number of drafts, if the last is a comparison that a branch may join

    Table terms;
    VECTOR(TermFacts) facts;
    VECTOR(Undo) trail;
    VECTOR(Instruction) recipes; // for collectors, which are made only where they are needed
    VECTOR(SortTest) sort_tests; // put off, to be made in one instruction
} Compiler;

// What a branch of the code must put back when it ends.
typedef struct {
    size_t trail, drafts;
    Label fail;
    Slot top;
    uint32_t rewrites;
} Checkpoint;

// Emitting: compiler.c.
Compiler compiler_begin(Code *code, uint32_t arity);
void compiler_finish(Compiler *compiler, Routine *routine);
void compiler_abandon(Compiler *compiler);

Label compiler_label(Compiler *compiler);
void compiler_place(Compiler *compiler, Label label);

// Each gives the instruction `results` slots, and returns the first. With compiler_emit it fails
// to the compiler's `fail`.
Slot compiler_emit(Compiler *compiler, Instruction instruction, uint32_t results);
Slot compiler_emit_to(Compiler *compiler, Instruction instruction, uint32_t results, Label fail);

// Lets a plan try only the first of many choices: from here on it fails to the `fallback`. False if
// there is none.
bool compiler_guess(Compiler *compiler);

void compiler_jump(Compiler *compiler, Label label);
Slot compiler_load(Compiler *compiler, Term term);
void compiler_move(Compiler *compiler, Slot to, Slot from);

// Emits what ends a routine: op_return or op_tail_force.
void compiler_end(Compiler *compiler, Operation *ending, Slot result);

// `instruction` with operands, which also become its `in` if they fit, or else never do.
Instruction compiler_apply(Compiler *compiler, Instruction instruction, const Slot *operands,
                           size_t count);
Instruction compiler_attach(Compiler *compiler, Instruction instruction, const Slots *operands);

Checkpoint compiler_open(const Compiler *compiler);
void compiler_close(Compiler *compiler, Checkpoint scope);

// Closes the scope and takes back its instructions.
void compiler_retract(Compiler *compiler, Checkpoint scope);

// The pointer is valid until another term is asked about.
TermFacts *compiler_facts(Compiler *compiler, Term term);
Known compiler_known(Compiler *compiler, Term term);
void compiler_learn(Compiler *compiler, Term term, Known known);
bool compiler_is_bound(Compiler *compiler, Term variable);

// The stored value of a term without variables or defined symbols, or else NO_TERM.
Term compiler_constant(Compiler *compiler, Term term);

// Patterns: compile_pattern.c, compile_list.c and compile_multiset.c. Those that return false have
// found no plan that is complete, and leave their code to be retracted.
typedef struct {
    Slot slot;
    Term pattern;
    bool is_lazy;      // the subject may be pending
    const Sort *bound; // a sort that it is known to have, or NULL
} Goal;

typedef VECTOR(Goal) Goals;

// How to make what remains of a top that is matched with extension.
typedef struct {
    Instruction before; // its `run` is NULL if `rest` is all that remains
    Instruction rest;   // its `run` is NULL if nothing can remain
    SortId bound;       // the plan is complete only for a subject of this sort
} Leftover;

bool compile_goals(Compiler *compiler, const Goal *goals, size_t count);

// Appends the goals for the arguments of `goal`, which are in the slots from `first` on.
void compile_subgoals(Compiler *compiler, Goal goal, Slot first, Goals *goals);

void compile_sort_test(Compiler *compiler, Slot slot, SortId sort);
void compile_flush_sort_tests(Compiler *compiler);
bool compile_list_is_determined(Compiler *compiler, Term pattern);

// `leftover` is NULL unless this is the top of a clause that extends.
bool compile_list(Compiler *compiler, Goal goal, Leftover *leftover);
bool compile_multiset(Compiler *compiler, Goal goal, Leftover *leftover);

// Tests that rule out many subjects before the general matcher is asked.
void compile_filters(Compiler *compiler, Goal goal);

// Sorts: compile_sort.c.

// Whether whatever has the sort `bound`, which may be NULL, has `sort`.
bool compile_is_below(const Compiler *compiler, const Sort *bound, SortId sort);

// The sort that an argument which fits has there, or NULL if any term fits.
const Sort *compile_domain(const Compiler *compiler, const Symbol *symbol, uint32_t position);

// Whether the first instruction of the symbol's call tests that its arguments fit.
bool compile_tests_on_entry(const Compiler *compiler, const Symbol *symbol);

// Whether the values of the arguments of a free symbol are sure to fit.
bool compile_arguments_fit(Compiler *compiler, Term term);

// Terms: compile_term.c and compile_primitive.c.
void compile_count_uses(Compiler *compiler, Term term);
Slot compile_value(Compiler *compiler, Term term);
Slot compile_binding(Compiler *compiler, Term variable);

// Ends the routine with the value of `term`.
void compile_tail(Compiler *compiler, Term term);

// Emits `test`, an op_branch or an op_expect of true, joined to the comparison before it if any.
void compile_truth_test(Compiler *compiler, Instruction test, Label fail);

// The value of `term` by op_primitive or op_tabled, or NO_SLOT if neither applies.
Slot compile_primitive(Compiler *compiler, Term term);

// Whether `symbol` is an if_then_else_fi that can be compiled as a jump.
bool compile_is_branch(const Compiler *compiler, const Symbol *symbol);

// Clauses: compile_clause.c and compile_decision.c.
typedef struct {
    const Symbol *symbol;
    Goals arguments; // of a free symbol, without patterns
    Slot subject;    // the whole term, or NO_SLOT if it has not been made
    Label lowered;   // where to go once a membership has applied
} Redex;

// Emits code that ends the routine, or goes to `lowered`, by the first clause that applies, and
// falls through if none does.
void compile_clauses(Compiler *compiler, const Redex *redex, const Clauses *clauses);

// The same for one clause, of which `goals` are still to be matched. It never falls through, but
// goes to the compiler's `fail`.
void compile_clause(Compiler *compiler, const Redex *redex, const Clause *clause,
                    const Goals *goals);

// `operation` on the arguments of a free symbol.
Instruction compile_on_arguments(Compiler *compiler, const Redex *redex, Operation *operation);
