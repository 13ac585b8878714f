// The decision tree over the left sides of one symbol's clauses.
//
// A run of neighbouring clauses that all ask for a free symbol or a small number in the same slot
// shares one test of that slot. When a case fails, the clauses after the run are tried, so no
// clause is compiled twice and the first that applies wins: a backtracking automaton, after
// Augustsson.
#include "rewrite/compiler.h"

#include "base/guard.h"
#include "rewrite/analysis.h"
#include "term/build.h"

enum { MOST_CHAINED_CASES = 3 };

#define NO_KEY UINT32_MAX

typedef struct {
    const Clause *clause;
    Goals goals;
} Row;

typedef VECTOR(Row) Rows;

typedef struct {
    uint32_t key;
    Label label;
    Rows rows;
} Case;

typedef VECTOR(Case) Cases;

static void compile_rows(Compiler *compiler, const Redex *redex, const Rows *rows, Label fail);

// As in SwitchCase. NO_KEY, which is also -1, sends that number down the ordinary path.
static uint32_t key_of(const Compiler *compiler, const Row *row, Slot slot)
{
    VECTOR_EACH (goal, &row->goals) {
        if (goal->slot != slot)
            continue;
        if (term_is_small(goal->pattern))
            return goal->pattern;
        const Symbol *symbol = term_symbol(compiler->heap, goal->pattern);
        return analysis_is_free(symbol) ? 2 * symbol->id : NO_KEY;
    }
    return NO_KEY;
}

// The length of the longest run at the start of `rows`, and its slot.
static size_t longest_run(const Compiler *compiler, const Row *rows, size_t count, Slot *slot)
{
    size_t longest = 0;
    VECTOR_EACH (goal, &rows[0].goals) {
        size_t length = 0;
        while (length < count && key_of(compiler, &rows[length], goal->slot) != NO_KEY)
            length++;
        if (length > longest) {
            longest = length;
            *slot = goal->slot;
        }
    }
    return longest;
}

// `row` once `slot` has been tested, and the arguments there unpacked to the next free slots.
static Row refine(Compiler *compiler, const Row *row, Slot slot)
{
    Row refined = {.clause = row->clause};
    VECTOR_EACH (goal, &row->goals) {
        if (goal->slot != slot)
            VECTOR_PUSH(compiler->scratch, &refined.goals, *goal);
        else if (!term_is_small(goal->pattern))
            compile_subgoals(compiler, *goal, compiler->top, &refined.goals);
    }
    return refined;
}

static Cases split(Compiler *compiler, const Row *rows, size_t count, Slot slot)
{
    Cases cases = {0};
    Table keys = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t key = key_of(compiler, &rows[i], slot);
        uint32_t number = table_intern(compiler->scratch, &keys, &key, sizeof key, NULL);
        if (number == cases.count)
            VECTOR_PUSH(compiler->scratch, &cases, (Case){key, compiler_label(compiler), {0}});
        assert(cases.items);
        VECTOR_PUSH(compiler->scratch, &cases.items[number].rows, refine(compiler, &rows[i], slot));
    }
    return cases;
}

static void emit_switch(Compiler *compiler, const Cases *cases, Slot slot, Label fail)
{
    uint32_t mask = 1;
    while (mask < 2 * cases->count)
        mask = 2 * mask + 1;
    SwitchCase *table = ARENA_ARRAY(compiler->code->program->arena, SwitchCase, mask + 1);
    Instruction choose = {.run = op_switch, .cases = table, .value = mask, .in = {slot}};
    compiler_emit_to(compiler, choose, 0, fail);
    for (uint32_t i = 0; i < cases->count; i++) {
        uint32_t place = cases->items[i].key / 2 & mask;
        while (table[place].distance)
            place = (place + 1) & mask;
        table[place] = (SwitchCase){cases->items[i].key, i + 1};
        compiler_jump(compiler, cases->items[i].label);
    }
}

// After a switch the test cannot fail, and is needed only for the arguments that it unpacks.
static void emit_case(Compiler *compiler, uint32_t key, Slot slot, bool is_switched, Label next)
{
    uint32_t arity = term_is_small(key) ? 0 : compiler->signature->symbols.items[key / 2]->arity;
    Instruction test = {.run = op_unpack(arity), .count = arity, .value = key / 2, .in = {slot}};
    if (term_is_small(key))
        test = (Instruction){.run = op_expect, .value = key, .in = {slot}};
    if (!is_switched || arity > 0)
        compiler_emit_to(compiler, test, arity, next);
}

static void compile_cases(Compiler *compiler, const Redex *redex, const Cases *cases, Slot slot,
                          Label fail)
{
    bool is_switched = cases->count > MOST_CHAINED_CASES;
    if (is_switched)
        emit_switch(compiler, cases, slot, fail);
    for (size_t i = 0; i < cases->count; i++) {
        Checkpoint scope = compiler_open(compiler);
        compiler_place(compiler, cases->items[i].label);
        emit_case(compiler, cases->items[i].key, slot, is_switched,
                  i + 1 < cases->count ? cases->items[i + 1].label : fail);
        compile_rows(compiler, redex, &cases->items[i].rows, fail);
        compiler_close(compiler, scope);
    }
}

static void compile_rows(Compiler *compiler, const Redex *redex, const Rows *rows, Label fail)
{
    guard_check_depth();
    for (size_t first = 0; first < rows->count;) {
        guard_poll();
        const Row *row = &rows->items[first];
        Slot slot = NO_SLOT;
        size_t run = longest_run(compiler, row, rows->count - first, &slot);
        first += run > 1 ? run : 1;
        Label next = first < rows->count ? compiler_label(compiler) : fail;
        if (run > 1) {
            Cases cases = split(compiler, row, run, slot);
            compile_cases(compiler, redex, &cases, slot, next);
        } else {
            compiler->fail = next;
            compile_clause(compiler, redex, row->clause, &row->goals);
        }
        if (next != fail)
            compiler_place(compiler, next);
    }
}

static Row row_of(Compiler *compiler, const Redex *redex, const Clause *clause)
{
    Row row = {.clause = clause};
    if (analysis_is_free(redex->symbol) &&
        term_symbol(compiler->heap, clause->left) == redex->symbol) {
        VECTOR_APPEND(compiler->scratch, &row.goals, redex->arguments.items,
                      redex->arguments.count);
        for (size_t i = 0; i < row.goals.count; i++)
            row.goals.items[i].pattern = term_node(clause->left)->arguments[i];
    } else if (redex->subject != NO_SLOT) {
        VECTOR_PUSH(compiler->scratch, &row.goals, (Goal){redex->subject, .pattern = clause->left});
    }
    return row;
}

void compile_clauses(Compiler *compiler, const Redex *redex, const Clauses *clauses)
{
    Rows rows = {0};
    VECTOR_EACH (clause, clauses)
        VECTOR_PUSH(compiler->scratch, &rows, row_of(compiler, redex, *clause));
    Label none = compiler_label(compiler);
    compile_rows(compiler, redex, &rows, none);
    compiler_place(compiler, none);
}
