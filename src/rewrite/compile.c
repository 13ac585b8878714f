// The routines of a symbol: its strategy, memo table, built-in, equations and memberships.
#include "rewrite/compiler.h"

#include "rewrite/analysis.h"
#include "term/build.h"

static void prepare_routine(Routine *routine, RoutineForm form, const Symbol *symbol)
{
    atomic_init(&routine->room, UINT32_MAX);
    routine->arity = analysis_is_free(symbol) && form != ROUTINE_FORCE ? symbol->arity : 1;
    routine->form = form;
    routine->symbol = symbol;
}

Code *compile_program(Program *program)
{
    const Signature *signature = program->heap->signature;
    Code *code = ARENA_NEW(program->arena, Code);
    code->program = program;
    code->calls = ARENA_ARRAY(program->arena, Routine, signature->symbols.count);
    code->fitting_calls = ARENA_ARRAY(program->arena, Routine, signature->symbols.count);
    code->forces = ARENA_ARRAY(program->arena, Routine, signature->symbols.count);
    code->rules = ARENA_ARRAY(program->arena, RuleQuery, program->rules.count);
    VECTOR_EACH (symbol, &signature->symbols) {
        prepare_routine(&code->calls[(*symbol)->id], ROUTINE_CALL, *symbol);
        prepare_routine(&code->fitting_calls[(*symbol)->id], ROUTINE_FITTING_CALL, *symbol);
        prepare_routine(&code->forces[(*symbol)->id], ROUTINE_FORCE, *symbol);
    }
    const Term *constants = program->heap->constants;
    if (signature->true_symbol && constants[signature->true_symbol->id] != NO_TERM &&
        signature->false_symbol && constants[signature->false_symbol->id] != NO_TERM) {
        code->yes = constants[signature->true_symbol->id];
        code->no = constants[signature->false_symbol->id];
    }
    return code;
}

static const Definition *definition_of(const Compiler *compiler, const Symbol *symbol)
{
    return &compiler->code->program->definitions[symbol->id];
}

static void try_builtin(Compiler *compiler, const Redex *redex)
{
    const Builtin *builtin = definition_of(compiler, redex->symbol)->builtin;
    if (!builtin || builtin->is_rule)
        return;
    Instruction apply = {.run = op_builtin_whole, .in = {redex->subject}};
    if (analysis_is_free(redex->symbol))
        apply = compile_on_arguments(compiler, redex, op_builtin);
    apply.builtin = builtin;
    Label declined = compiler_label(compiler);
    Checkpoint scope = compiler_open(compiler);
    compiler->rewrites++;
    compiler_end(compiler, op_tail_force, compiler_emit_to(compiler, apply, 1, declined));
    compiler_close(compiler, scope);
    compiler_place(compiler, declined);
}

static void try_equations(Compiler *compiler, const Redex *redex, bool is_last_try)
{
    try_builtin(compiler, redex);
    Clauses tried = definition_of(compiler, redex->symbol)->equations;
    while (!is_last_try && tried.count > 0 && VECTOR_LAST(&tried)->statement->is_owise)
        tried.count--;
    compile_clauses(compiler, redex, &tried);
}

// Otherwise no membership can follow another.
static bool has_several_sorts(const Clauses *memberships)
{
    VECTOR_EACH (membership, memberships)
        if ((*membership)->sort != memberships->items[0]->sort)
            return true;
    return false;
}

static void return_normal_form(Compiler *compiler, Redex *redex)
{
    const Clauses *memberships = &definition_of(compiler, redex->symbol)->memberships;
    Instruction build = compile_on_arguments(compiler, redex, op_build(redex->symbol->arity));
    Term constant = compiler->heap->constants[redex->symbol->id];
    redex->subject =
        constant != NO_TERM ? compiler_load(compiler, constant) : compiler_emit(compiler, build, 1);
    redex->lowered = compiler_label(compiler);
    bool starts_again = has_several_sorts(memberships);
    if (starts_again)
        compiler_place(compiler, redex->lowered);
    compile_clauses(compiler, redex, memberships);
    if (!starts_again)
        compiler_place(compiler, redex->lowered);
    compiler_end(compiler, op_return, redex->subject);
}

static void force_argument(Compiler *compiler, Goal *argument, Operation *operation)
{
    argument->slot =
        compiler_emit(compiler, (Instruction){.run = operation, .in = {argument->slot}}, 1);
}

// For an argument of a pending term, which may be shared.
static Slot force_once(Compiler *compiler, Slot argument)
{
    Label unknown = compiler_label(compiler);
    Label done = compiler_label(compiler);
    Instruction step = {.run = op_recall, .in = {argument}};
    Slot result = compiler_emit_to(compiler, step, 1, unknown);
    compiler_jump(compiler, done);
    compiler_place(compiler, unknown);
    Checkpoint scope = compiler_open(compiler);
    step.run = op_force;
    step.in[1] = compiler_emit(compiler, step, 1);
    step.run = op_remember;
    compiler_emit(compiler, step, 0);
    compiler_move(compiler, result, step.in[1]);
    compiler_close(compiler, scope);
    compiler_place(compiler, done);
    return result;
}

static Redex redex_of_arguments(Compiler *compiler, const Symbol *symbol, Slot first)
{
    Redex redex = {.symbol = symbol, .subject = NO_SLOT};
    for (uint32_t i = 0; i < symbol->arity; i++)
        VECTOR_PUSH(compiler->scratch, &redex.arguments,
                    (Goal){.slot = first + i, .is_lazy = !analysis_is_eager(symbol, i)});
    return redex;
}

static void compile_free_body(Compiler *compiler, const Symbol *symbol)
{
    Redex redex = redex_of_arguments(compiler, symbol, 0);
    const Indices *strategy = &symbol->strategy;
    for (size_t i = 0; i + 1 < strategy->count; i++) {
        Goal *argument = strategy->items[i] ? &redex.arguments.items[strategy->items[i] - 1] : NULL;
        if (!argument) {
            try_equations(compiler, &redex, false);
        } else if (argument->is_lazy) {
            force_argument(compiler, argument, op_force);
            argument->is_lazy = false;
        }
    }
    try_equations(compiler, &redex, true);
    return_normal_form(compiler, &redex);
}

static void compile_whole_body(Compiler *compiler, const Symbol *symbol)
{
    try_equations(compiler, &(Redex){.symbol = symbol, .subject = 0}, true);
    compiler_end(compiler, op_return, compiler_emit(compiler, (Instruction){.run = op_settle}, 1));
}

static void compile_body(Compiler *compiler, const Symbol *symbol)
{
    if (analysis_is_free(symbol))
        compile_free_body(compiler, symbol);
    else
        compile_whole_body(compiler, symbol);
}

static Routine *new_body(const Compiler *compiler, const Symbol *symbol)
{
    Routine *body = ARENA_NEW(compiler->code->program->arena, Routine);
    prepare_routine(body, ROUTINE_BODY, symbol);
    return body;
}

static void compile_fitting(Compiler *compiler, const Symbol *symbol)
{
    Redex redex = redex_of_arguments(compiler, symbol, 0);
    Label misfit = compiler->fail = compiler_label(compiler);
    VECTOR_EACH (argument, &redex.arguments) {
        argument->bound = compile_domain(compiler, symbol, argument->slot);
        compile_sort_test(compiler, argument->slot,
                          analysis_widest_domain(compiler->signature, symbol, argument->slot));
    }
    compile_flush_sort_tests(compiler);
    Checkpoint scope = compiler_open(compiler);
    try_equations(compiler, &redex, true);
    return_normal_form(compiler, &redex);
    compiler_close(compiler, scope);
    compiler_place(compiler, misfit);
    Instruction call = compile_on_arguments(compiler, &redex, op_tail_call(symbol->arity));
    call.routine = new_body(compiler, symbol);
    compiler_emit(compiler, call, 0);
}

// The routine's arguments are the body's.
static void compile_memo(Compiler *compiler, const Symbol *symbol)
{
    Instruction call = compiler_apply(compiler, (Instruction){0}, &(Slot){0}, 1);
    Slot subject = 0;
    if (analysis_is_free(symbol)) {
        Redex redex = redex_of_arguments(compiler, symbol, 0);
        call = compile_on_arguments(compiler, &redex, op_make_pending);
        subject = compiler_emit(compiler, call, 1);
    }
    Label unknown = compiler_label(compiler);
    Slot key =
        compiler_emit_to(compiler, (Instruction){.run = op_memo_find, .in = {subject}}, 1, unknown);
    compiler_end(compiler, op_return, key + 1);
    compiler_place(compiler, unknown);
    call.run = op_call(call.count);
    call.routine = new_body(compiler, symbol);
    Slot result = compiler_emit(compiler, call, 1);
    compiler_emit(compiler, (Instruction){.run = op_memo_add, .in = {key, result}}, 0);
    compiler_end(compiler, op_return, result);
}

static void compile_call(Compiler *compiler, const Symbol *symbol)
{
    if (symbol->is_memo && compiler->heap->is_defined[symbol->id])
        compile_memo(compiler, symbol);
    else if (compile_tests_on_entry(compiler, symbol))
        compile_fitting(compiler, symbol);
    else
        compile_body(compiler, symbol);
}

static void compile_free_force(Compiler *compiler, const Symbol *symbol)
{
    Instruction unpack = {
        .run = op_unpack(symbol->arity), .count = symbol->arity, .value = symbol->id};
    Redex redex =
        redex_of_arguments(compiler, symbol, compiler_emit(compiler, unpack, symbol->arity));
    VECTOR_EACH (argument, &redex.arguments) {
        if (!argument->is_lazy)
            argument->slot = force_once(compiler, argument->slot);
        else if (compiler->code->program->memberships.count > 0)
            force_argument(compiler, argument, op_true_sort);
    }
    Instruction call = compile_on_arguments(compiler, &redex, op_tail_call(symbol->arity));
    call.routine = &compiler->code->calls[symbol->id];
    compiler_emit(compiler, call, 0);
}

// Makes the subject anew from the normal forms of its arguments, and starts again on that.
static void compile_argument_loop(Compiler *compiler)
{
    Label next = compiler_label(compiler);
    Label done = compiler_label(compiler);
    Instruction step = {.in = {0, compiler_load(compiler, term_small(0))}};
    step.in[2] = compiler_load(compiler, NO_TERM);
    Checkpoint scope = compiler_open(compiler);
    compiler_place(compiler, next);
    step.run = op_next_argument;
    step.in[3] = force_once(compiler, compiler_emit_to(compiler, step, 1, done));
    step.run = op_keep_argument;
    compiler_emit_to(compiler, step, 0, next);
    compiler_close(compiler, scope);
    compiler_place(compiler, done);
    step.run = op_remake;
    compiler_end(compiler, op_tail_force, compiler_emit(compiler, step, 1));
}

static void compile_whole_force(Compiler *compiler, const Symbol *symbol)
{
    if (symbol->strategy.count > 0) {
        compiler_end(compiler, op_return,
                     compiler_emit(compiler, (Instruction){.run = op_interpret}, 1));
        return;
    }
    Label unsettled = compiler_label(compiler);
    compiler_emit_to(compiler, (Instruction){.run = op_is_settled}, 0, unsettled);
    Checkpoint scope = compiler_open(compiler);
    compile_call(compiler, symbol);
    compiler_close(compiler, scope);
    compiler_place(compiler, unsettled);
    compile_argument_loop(compiler);
}

void compile_routine(Code *code, Routine *routine)
{
    assert(routine->form != ROUTINE_QUERY);
    if (routine->form == ROUTINE_FITTING_CALL) {
        Routine *call = &code->calls[routine->symbol->id];
        if (atomic_load(&call->room) == UINT32_MAX)
            compile_routine(code, call);
        routine->entry = call->entry + 1;
        atomic_store(&routine->room, atomic_load(&call->room));
        return;
    }
    Compiler compiler = compiler_begin(code, routine->arity);
    if (routine->form == ROUTINE_CALL)
        compile_call(&compiler, routine->symbol);
    else if (routine->form == ROUTINE_BODY)
        compile_body(&compiler, routine->symbol);
    else if (analysis_is_free(routine->symbol))
        compile_free_force(&compiler, routine->symbol);
    else
        compile_whole_force(&compiler, routine->symbol);
    compiler_finish(&compiler, routine);
}
