// Evaluating a right-hand side or a side of a condition. A subterm that occurs twice is evaluated
// once, and a call of a free symbol makes no node.
#include "rewrite/compiler.h"

#include "base/guard.h"
#include "rewrite/analysis.h"
#include "term/build.h"

void compile_count_uses(Compiler *compiler, Term term)
{
    if (term == NO_TERM || term_is_small(term))
        return;
    guard_check_depth();
    TermFacts *facts = compiler_facts(compiler, term);
    if (facts->counted_in == compiler->clause) {
        facts->uses++;
        return;
    }
    facts->counted_in = compiler->clause;
    facts->uses = 1;
    const Node *node = term_node(term);
    for (uint32_t i = 0; i < node_count(node); i++)
        compile_count_uses(compiler, node->arguments[i]);
}

Slot compile_binding(Compiler *compiler, Term variable)
{
    Known known = compiler_known(compiler, variable);
    if (known.binding == NO_SLOT) {
        assert(known.recipe);
        known.binding = compiler_emit(compiler, compiler->recipes.items[known.recipe - 1], 1);
        compiler_learn(compiler, variable, known);
    }
    return known.binding;
}

static Slot force(Compiler *compiler, Slot slot)
{
    return compiler_emit(compiler, (Instruction){.run = op_force, .in = {slot}}, 1);
}

static Slot iterate(Compiler *compiler, Term term, Slot base)
{
    return compiler_emit(compiler,
                         (Instruction){.run = op_iterate_pending, .value = term, .in = {base}}, 1);
}

// An instance of `term` in which nothing is evaluated.
static Slot suspend(Compiler *compiler, Term term)
{
    guard_check_depth();
    if (term_is_variable(compiler->heap, term))
        return compile_binding(compiler, term);
    Term constant = compiler_constant(compiler, term);
    if (constant != NO_TERM)
        return compiler_load(compiler, constant);
    const Node *node = term_node(term);
    if (node_layout(node) == LAYOUT_DATA)
        return compiler_load(compiler, term);
    if (node_layout(node) == LAYOUT_ITERATE)
        return iterate(compiler, term, suspend(compiler, node->arguments[0]));
    Slots operands = {0};
    for (uint32_t i = 0; i < node_count(node); i++) {
        Slot operand = suspend(compiler, node->arguments[i]);
        VECTOR_PUSH(compiler->scratch, &operands, operand);
    }
    Instruction make = {.run = op_make_pending, .symbol = term_symbol(compiler->heap, term)};
    return compiler_emit(compiler, compiler_apply(compiler, make, operands.items, operands.count),
                         1);
}

static Slot argument_of(Compiler *compiler, const Symbol *symbol, uint32_t position, Term argument)
{
    if (analysis_is_eager(symbol, position))
        return compile_value(compiler, argument);
    Slot slot = suspend(compiler, argument);
    if (compiler->code->program->memberships.count == 0)
        return slot;
    return compiler_emit(compiler, (Instruction){.run = op_true_sort, .in = {slot}}, 1);
}

// Evaluates the arguments of a plain node, and gives an instruction that has them as operands.
static Instruction on_arguments(Compiler *compiler, Term term)
{
    const Symbol *symbol = term_symbol(compiler->heap, term);
    const Node *node = term_node(term);
    Slots operands = {0};
    for (uint32_t i = 0; i < node_count(node); i++) {
        Slot operand = argument_of(compiler, symbol, i, node->arguments[i]);
        VECTOR_PUSH(compiler->scratch, &operands, operand);
    }
    return compiler_apply(compiler, (Instruction){.symbol = symbol}, operands.items,
                          operands.count);
}

static bool is_called(const Compiler *compiler, const Symbol *symbol)
{
    return analysis_is_free(symbol) &&
           (compiler->heap->is_defined[symbol->id] || symbol->strategy.count > 0);
}

// Emits the last step of evaluating `term`, or with `is_tail` ends the routine by it.
static Slot apply(Compiler *compiler, Term term, bool is_tail)
{
    const Symbol *symbol = term_symbol(compiler->heap, term);
    Layout layout = node_layout(term_node(term));
    Slot result = NO_SLOT;
    if (layout == LAYOUT_DATA) {
        result = compiler_load(compiler, term);
    } else if (layout == LAYOUT_ITERATE) {
        result = iterate(compiler, term, argument_of(compiler, symbol, 0, term_base(term)));
    } else {
        Instruction step = on_arguments(compiler, term);
        if (is_called(compiler, symbol)) {
            step.run = is_tail ? op_tail_call(step.count) : op_call(step.count);
            bool fits =
                compile_tests_on_entry(compiler, symbol) && compile_arguments_fit(compiler, term);
            step.routine =
                &(fits ? compiler->code->fitting_calls : compiler->code->calls)[symbol->id];
            step.extra = compiler->rewrites;
            return compiler_emit(compiler, step, 1);
        }
        step.run = analysis_is_free(symbol) ? op_build(step.count)
                   : is_tail                ? op_make_pending
                                            : op_make;
        if (analysis_is_free(symbol) && symbol->declarations.count == 1 &&
            compile_arguments_fit(compiler, term)) {
            step.run = op_build_sorted(step.count);
            step.value = node_head(symbol->id, symbol->declarations.items[0].range);
        }
        result = compiler_emit(compiler, step, 1);
    }
    if (is_tail)
        compiler_end(compiler, analysis_is_free(symbol) ? op_return : op_tail_force, result);
    return is_tail || layout == LAYOUT_PLAIN ? result : force(compiler, result);
}

// A costly subterm of a branch that is used elsewhere too gets a slot that outlasts the branch.
static void reserve_shared(Compiler *compiler, Term term)
{
    if (term_is_small(term))
        return;
    guard_check_depth();
    TermFacts facts = *compiler_facts(compiler, term);
    if (facts.known.value != NO_SLOT)
        return;
    const Node *node = term_node(term);
    for (uint32_t i = 0; i < node_count(node); i++)
        reserve_shared(compiler, node->arguments[i]);
    if (facts.uses > 1 && (term_is_pending(term) || facts.known.may_be_pending)) {
        facts.known.value = compiler_load(compiler, NO_TERM);
        facts.known.is_unsure = true;
        compiler_learn(compiler, term, facts.known);
    }
}

// For a condition that is neither true nor false. The branches are instantiated by the general
// mechanism, which keeps this rare path short however they nest.
static Slot stuck_branch(Compiler *compiler, Term term, Slot condition)
{
    Slot unbound = compiler_load(compiler, NO_TERM);
    Slots bindings = {0};
    VECTOR_EACH (variable, &compiler->clause->variables) {
        bool is_bound = compiler_is_bound(compiler, *variable);
        Slot binding = is_bound ? compile_binding(compiler, *variable) : unbound;
        VECTOR_PUSH(compiler->scratch, &bindings, binding);
    }
    Instruction instantiate = {.run = op_instantiate, .clause = compiler->clause};
    instantiate = compiler_attach(compiler, instantiate, &bindings);
    Slot operands[3] = {condition};
    for (uint32_t i = 1; i < LENGTH_OF(operands); i++) {
        instantiate.value = term_node(term)->arguments[i];
        operands[i] = compiler_emit(compiler, instantiate, 1);
    }
    Instruction make = {.run = op_make, .symbol = term_symbol(compiler->heap, term)};
    return compiler_emit(compiler, compiler_apply(compiler, make, operands, 3), 1);
}

static Slot branch(Compiler *compiler, Term term, bool is_tail)
{
    const Term *arguments = term_node(term)->arguments;
    if (!is_tail) {
        reserve_shared(compiler, arguments[1]);
        reserve_shared(compiler, arguments[2]);
    }
    enum { THEN, STUCK, ELSE, ARMS };
    Label arms[ARMS] = {compiler_label(compiler), compiler_label(compiler),
                        compiler_label(compiler)};
    Label join = compiler_label(compiler);
    Slot condition = compile_value(compiler, arguments[0]);
    compile_truth_test(compiler, (Instruction){.run = op_branch, .in = {condition}}, arms[ELSE]);
    compiler->rewrites++;

    Checkpoint scope = compiler_open(compiler);
    for (int arm = THEN; arm < ARMS; arm++) {
        if (arm == ELSE)
            compiler_jump(compiler, arms[STUCK]); // where op_branch looks for it
        compiler_place(compiler, arms[arm]);
        Term taken = arguments[arm == THEN ? 1 : 2];
        if (is_tail && arm != STUCK) {
            compile_tail(compiler, taken);
        } else if (is_tail) {
            compiler_end(compiler, op_return, stuck_branch(compiler, term, condition));
        } else {
            compiler_move(compiler, scope.top,
                          arm == STUCK ? stuck_branch(compiler, term, condition)
                                       : compile_value(compiler, taken));
            if (arm != ELSE)
                compiler_jump(compiler, join);
        }
        compiler_close(compiler, scope);
    }
    compiler_place(compiler, join);
    return compiler->top++;
}

// The value of a term that ends in no call, or else NO_SLOT.
static Slot compute_in_line(Compiler *compiler, Term term)
{
    Term constant = compiler_constant(compiler, term);
    return constant != NO_TERM ? compiler_load(compiler, constant)
                               : compile_primitive(compiler, term);
}

static Slot compute(Compiler *compiler, Term term)
{
    if (term_is_variable(compiler->heap, term)) {
        Slot binding = compile_binding(compiler, term);
        return compiler_known(compiler, term).may_be_pending ? force(compiler, binding) : binding;
    }
    Slot slot = compute_in_line(compiler, term);
    if (slot != NO_SLOT)
        return slot;
    if (compile_is_branch(compiler, term_symbol(compiler->heap, term)))
        return branch(compiler, term, false);
    return apply(compiler, term, false);
}

Slot compile_value(Compiler *compiler, Term term)
{
    guard_check_depth();
    Known known = compiler_known(compiler, term);
    Slot value = known.value;
    if (value == NO_SLOT) {
        value = compute(compiler, term);
    } else if (known.is_unsure) {
        Label done = compiler_label(compiler);
        compiler_emit_to(compiler, (Instruction){.run = op_jump_if_set, .in = {value}}, 0, done);
        Checkpoint scope = compiler_open(compiler);
        compiler_move(compiler, value, compute(compiler, term));
        compiler_close(compiler, scope);
        compiler_place(compiler, done);
    }
    known = compiler_known(compiler, term);
    known.value = value;
    known.is_unsure = false;
    compiler_learn(compiler, term, known);
    return value;
}

void compile_tail(Compiler *compiler, Term term)
{
    guard_check_depth();
    Known known = compiler_known(compiler, term);
    if (known.value != NO_SLOT) {
        compiler_end(compiler, op_return, compile_value(compiler, term));
        return;
    }
    if (term_is_variable(compiler->heap, term)) {
        compiler_end(compiler, known.may_be_pending ? op_tail_force : op_return,
                     compile_binding(compiler, term));
        return;
    }
    Slot slot = compute_in_line(compiler, term);
    if (slot != NO_SLOT)
        compiler_end(compiler, op_return, slot);
    else if (compile_is_branch(compiler, term_symbol(compiler->heap, term)))
        branch(compiler, term, true);
    else
        apply(compiler, term, true);
}
