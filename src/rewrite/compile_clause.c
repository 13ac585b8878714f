// One clause: its match, its condition, and what follows from them.
#include "rewrite/compiler.h"

#include "rewrite/analysis.h"
#include "term/build.h"

static void begin_clause(Compiler *compiler, const Clause *clause)
{
    if (compiler->clause == clause)
        return;
    compiler->clause = clause;
    compile_count_uses(compiler, clause->right);
    VECTOR_EACH (premise, &clause->premises) {
        if (premise->form != FRAGMENT_MATCH)
            compile_count_uses(compiler, premise->left);
        if (premise->form != FRAGMENT_SORT)
            compile_count_uses(compiler, premise->right);
    }
}

static void expect_equal(Compiler *compiler, Term left, Term right)
{
    Slot value = compile_value(compiler, left);
    Term constant = compiler_constant(compiler, right);
    Instruction test = {.run = op_expect, .value = constant, .in = {value}};
    if (constant == NO_TERM) {
        test.run = op_expect_same;
        test.in[1] = compile_value(compiler, right);
    }
    if (constant != NO_TERM && constant == compiler->code->yes)
        compile_truth_test(compiler, test, compiler->fail);
    else
        compiler_emit(compiler, test, 0);
}

static bool match_premise(Compiler *compiler, const Premise *premise)
{
    Goal goal = {compile_value(compiler, premise->right), .pattern = premise->left};
    return compile_goals(compiler, &goal, 1);
}

static bool compile_condition(Compiler *compiler)
{
    VECTOR_EACH (premise, &compiler->clause->premises) {
        if (premise->form == FRAGMENT_REWRITE)
            return false;
        if (premise->form == FRAGMENT_EQUAL) {
            expect_equal(compiler, premise->left, premise->right);
        } else if (premise->form == FRAGMENT_SORT) {
            compile_sort_test(compiler, compile_value(compiler, premise->left), premise->sort);
            compile_flush_sort_tests(compiler);
        } else if (!match_premise(compiler, premise)) {
            return false;
        }
    }
    return true;
}

static bool is_extended(const Compiler *compiler, const Clause *clause)
{
    const Symbol *top = term_symbol(compiler->heap, clause->left);
    return clause->extends && (top->axioms & (AXIOM_ASSOC | AXIOM_ITER));
}

// With `extends`, the one goal is the whole left side.
static bool compile_match(Compiler *compiler, const Goals *goals, bool extends, Leftover *leftover)
{
    if (!extends)
        return compile_goals(compiler, goals->items, goals->count) && compile_condition(compiler);
    assert(goals->count == 1);
    const Symbol *top = term_symbol(compiler->heap, goals->items[0].pattern);
    return analysis_has_plans(compiler->code->program, top) &&
           (analysis_is_multiset(top) ? compile_multiset(compiler, goals->items[0], leftover)
                                      : compile_list(compiler, goals->items[0], leftover)) &&
           compile_condition(compiler);
}

// Fails to `partial` unless the elements taken are the whole multiset.
static void expect_no_leftover(Compiler *compiler, Instruction rest, Label partial)
{
    Instruction test = {.run = op_length,
                        .symbol = rest.symbol,
                        .value = rest.count,
                        .extra = rest.count,
                        .in = {rest.in[0]}};
    compiler_emit_to(compiler, test, 1, partial);
}

// The value of `term` joined to what is left over; pending.
static Slot join_leftover(Compiler *compiler, Term term, Instruction rest)
{
    Slot parts[2] = {compile_value(compiler, term)};
    parts[1] = compiler_emit(compiler, rest, 1);
    Instruction make = {.run = op_make_pending, .symbol = rest.symbol};
    return compiler_emit(compiler, compiler_apply(compiler, make, parts, 2), 1);
}

// The same, for a leftover in two pieces.
static Slot splice_leftover(Compiler *compiler, Term term, const Leftover *leftover)
{
    Instruction replace = {.run = op_replace, .in = {leftover->rest.in[0]}};
    replace.in[3] = compile_value(compiler, term);
    replace.in[1] = compiler_emit(compiler, leftover->before, 1);
    replace.in[2] = compiler_emit(compiler, leftover->rest, 1);
    return compiler_emit(compiler, replace, 1);
}

// The right side is compiled twice, so that it stays a tail call when it replaces the whole.
static void replace_whole(Compiler *compiler, Label partial)
{
    Checkpoint scope = compiler_open(compiler);
    compile_tail(compiler, compiler->clause->right);
    compiler_close(compiler, scope);
    compiler_place(compiler, partial);
}

static void conclude(Compiler *compiler, const Redex *redex, const Leftover *leftover)
{
    Instruction rest = leftover->rest;
    const Clause *clause = compiler->clause;
    if (clause->statement->form == STATEMENT_MEMBERSHIP) {
        compiler_emit(compiler,
                      (Instruction){.run = op_lower, .value = clause->sort, .in = {redex->subject}},
                      0);
        compiler_jump(compiler, redex->lowered);
        return;
    }
    compiler->rewrites++;
    if (!rest.run) {
        compile_tail(compiler, clause->right);
        return;
    }
    if (leftover->before.run) {
        compiler_end(compiler, op_tail_force, splice_leftover(compiler, clause->right, leftover));
        return;
    }
    Label partial = compiler_label(compiler);
    expect_no_leftover(compiler, rest, partial);
    replace_whole(compiler, partial);
    compiler_end(compiler, op_tail_force, join_leftover(compiler, clause->right, rest));
}

// `solution` is where op_solve has put the bindings and the extension.
static void conclude_extended(Compiler *compiler, Slot subject, Slot solution)
{
    Slot extension = solution + (Slot)compiler->clause->variables.count;
    Label partial = compiler_label(compiler);
    compiler->rewrites++;
    for (Slot side = extension; side < extension + 2; side++)
        compiler_emit_to(compiler, (Instruction){.run = op_jump_if_set, .in = {side}}, 0, partial);
    replace_whole(compiler, partial);
    Slot value = compile_value(compiler, compiler->clause->right);
    Instruction replace = {.run = op_replace, .in = {subject, extension, extension + 1, value}};
    compiler_end(compiler, op_tail_force, compiler_emit(compiler, replace, 1));
}

Instruction compile_on_arguments(Compiler *compiler, const Redex *redex, Operation *operation)
{
    Slots operands = {0};
    VECTOR_EACH (argument, &redex->arguments)
        VECTOR_PUSH(compiler->scratch, &operands, argument->slot);
    return compiler_apply(compiler, (Instruction){.run = operation, .symbol = redex->symbol},
                          operands.items, operands.count);
}

// The general matcher and the interpreter find the solution; the right side is compiled still.
static void compile_without_plan(Compiler *compiler, const Redex *redex)
{
    const Clause *clause = compiler->clause;
    Slot subject = redex->subject;
    if (subject == NO_SLOT)
        subject =
            compiler_emit(compiler, compile_on_arguments(compiler, redex, op_make_pending), 1);
    Instruction solve = {.run = op_solve, .clause = clause, .in = {subject}};
    Slot solution = compiler_emit(compiler, solve, (uint32_t)clause->variables.count + 2);
    for (uint32_t i = 0; i < clause->variables.count; i++)
        compiler_learn(compiler, clause->variables.items[i],
                       (Known){.value = NO_SLOT, .binding = solution + i, .may_be_pending = true});
    if (clause->extends && (redex->symbol->axioms & (AXIOM_ASSOC | AXIOM_ITER)))
        conclude_extended(compiler, subject, solution);
    else
        conclude(compiler, redex, &(Leftover){0});
}

// False if it has emitted nothing, or if it falls through for subjects that the plan cannot cover.
static bool compile_with_plan(Compiler *compiler, const Redex *redex, const Goals *goals)
{
    Checkpoint scope = compiler_open(compiler);
    Leftover leftover = {.bound = redex->symbol->kind};
    bool extends = is_extended(compiler, compiler->clause);
    Label uncovered = compiler->fallback = compiler_label(compiler);
    compiler->has_guessed = false;
    if (!compile_match(compiler, goals, extends, &leftover)) {
        compiler_retract(compiler, scope);
        return false;
    }
    bool is_bounded = leftover.bound != redex->symbol->kind;
    if (is_bounded) {
        compiler_retract(compiler, scope);
        compiler->fail = uncovered;
        compile_sort_test(compiler, redex->subject, leftover.bound);
        compile_flush_sort_tests(compiler);
        compiler->fail = scope.fail;
        compile_match(compiler, goals, extends, &leftover);
    }
    conclude(compiler, redex, &leftover);
    compiler_close(compiler, scope);
    compiler_place(compiler, uncovered);
    return !is_bounded && !compiler->has_guessed;
}

void compile_clause(Compiler *compiler, const Redex *redex, const Clause *clause,
                    const Goals *goals)
{
    Checkpoint scope = compiler_open(compiler);
    begin_clause(compiler, clause);
    bool is_membership = clause->statement->form == STATEMENT_MEMBERSHIP;
    if (is_membership)
        compiler_emit(
            compiler,
            (Instruction){.run = op_can_lower, .value = clause->sort, .in = {redex->subject}}, 0);
    bool may_have_plan =
        is_membership || term_symbol(compiler->heap, clause->left) == redex->symbol;
    if (!may_have_plan || !compile_with_plan(compiler, redex, goals)) {
        VECTOR_EACH (goal, goals)
            compile_filters(compiler, *goal);
        compile_without_plan(compiler, redex);
    }
    compiler_close(compiler, scope);
}

static Slot compile_extended_output(Compiler *compiler, Term output, const Leftover *leftover)
{
    if (leftover->before.run) {
        Instruction force = {.run = op_force, .in = {splice_leftover(compiler, output, leftover)}};
        return compiler_emit(compiler, force, 1);
    }
    Instruction rest = leftover->rest;
    Label partial = compiler_label(compiler);
    Label done = compiler_label(compiler);
    Slot value = compile_value(compiler, output);
    Checkpoint scope = compiler_open(compiler);
    expect_no_leftover(compiler, rest, partial);
    compiler_move(compiler, scope.top, value);
    compiler_jump(compiler, done);
    compiler_close(compiler, scope);
    compiler_place(compiler, partial);
    Instruction force = {.run = op_force, .in = {join_leftover(compiler, output, rest)}};
    compiler_move(compiler, scope.top, compiler_emit(compiler, force, 1));
    compiler_close(compiler, scope);
    compiler_place(compiler, done);
    return compiler->top++;
}

static void compile_outputs(Compiler *compiler, const Query *query, const Leftover *leftover)
{
    Slots operands = {0};
    VECTOR_EACH (output, &query->outputs) {
        Slot operand = leftover->rest.run && operands.count == 0
                           ? compile_extended_output(compiler, *output, leftover)
                           : compile_value(compiler, *output);
        VECTOR_PUSH(compiler->scratch, &operands, operand);
    }
    VECTOR_EACH (variable, &query->bindings) {
        Slot operand = compile_binding(compiler, *variable);
        VECTOR_PUSH(compiler->scratch, &operands, operand);
    }
    Instruction yield = {.run = op_yield, .extra = compiler->rewrites};
    compiler_emit(compiler, compiler_attach(compiler, yield, &operands), 0);
}

CompiledQuery compile_query(Code *code, const Query *query)
{
    Compiler compiler = compiler_begin(code, (uint32_t)query->inputs.count);
    begin_clause(&compiler, query->clause);
    Goals goals = {0};
    VECTOR_EACH (input, &query->inputs)
        VECTOR_PUSH(compiler.scratch, &goals, (Goal){(Slot)goals.count, .pattern = *input});
    Label exhausted = compiler_label(&compiler);
    compiler.fail = exhausted;

    Leftover leftover = {
        .bound = signature_kind(compiler.signature, term_sort(compiler.heap, query->clause->left))};
    bool extends = query->extends && is_extended(&compiler, query->clause);
    if (query->ignores_condition ? !compile_goals(&compiler, goals.items, goals.count)
                                 : !compile_match(&compiler, &goals, extends, &leftover)) {
        compiler_abandon(&compiler);
        return (CompiledQuery){0};
    }
    compile_outputs(&compiler, query, &leftover);
    compiler_place(&compiler, exhausted);
    compiler_emit(&compiler, (Instruction){.run = op_give_up}, 0);

    Routine *routine = ARENA_NEW(code->program->arena, Routine);
    routine->form = ROUTINE_QUERY;
    routine->arity = (uint32_t)query->inputs.count;
    compiler_finish(&compiler, routine);
    return (CompiledQuery){routine, leftover.bound};
}
