#include "rewrite/compiler.h"

#include "base/guard.h"
#include "term/build.h"

#include <string.h>

enum { CACHE_LINE_BYTES = 64 };

Compiler compiler_begin(Code *code, uint32_t arity)
{
    Program *program = code->program;
    return (Compiler){
        .scratch = arena_create(program->arena),
        .code = code,
        .heap = program->heap,
        .signature = program->heap->signature,
        .fail = NO_LABEL,
        .fallback = NO_LABEL,
        .top = arity,
        .comparison = SIZE_MAX,
    };
}

void compiler_abandon(Compiler *compiler)
{
    arena_destroy(compiler->scratch);
}

void compiler_finish(Compiler *compiler, Routine *routine)
{
    size_t count = compiler->drafts.count;
    char *block = arena_allocate(compiler->code->program->arena,
                                 count * sizeof(Instruction) + CACHE_LINE_BYTES);
    Instruction *code = (void *)(block + -(uintptr_t)block % CACHE_LINE_BYTES);
    for (size_t i = 0; i < count; i++) {
        const Draft *draft = &compiler->drafts.items[i];
        code[i] = draft->instruction;
        if (draft->otherwise != NO_LABEL)
            code[i].otherwise = &code[compiler->labels.items[draft->otherwise]];
    }
    routine->entry = code;
    atomic_store_explicit(&routine->room, compiler->room, memory_order_release);
    compiler_abandon(compiler);
}

Label compiler_label(Compiler *compiler)
{
    VECTOR_PUSH(compiler->scratch, &compiler->labels, 0);
    return (Label)compiler->labels.count - 1;
}

void compiler_place(Compiler *compiler, Label label)
{
    compiler->labels.items[label] = (uint32_t)compiler->drafts.count;
    compiler->comparison = SIZE_MAX;
}

Slot compiler_emit_to(Compiler *compiler, Instruction instruction, uint32_t results, Label fail)
{
    instruction.to = compiler->top;
    compiler->top += results;
    // Beyond its results, an instruction may gather its operands or begin a callee's frame.
    uint32_t room = compiler->top + LINK_SLOTS + instruction.count + 1;
    if (compiler->room < room)
        compiler->room = room;
    VECTOR_PUSH(compiler->scratch, &compiler->drafts, (Draft){instruction, fail});
    return instruction.to;
}

Slot compiler_emit(Compiler *compiler, Instruction instruction, uint32_t results)
{
    return compiler_emit_to(compiler, instruction, results, compiler->fail);
}

bool compiler_guess(Compiler *compiler)
{
    if (compiler->fallback == NO_LABEL)
        return false;
    compiler->fail = compiler->fallback;
    compiler->has_guessed = true;
    return true;
}

void compiler_jump(Compiler *compiler, Label label)
{
    compiler_emit_to(compiler, (Instruction){.run = op_jump}, 0, label);
}

Slot compiler_load(Compiler *compiler, Term term)
{
    return compiler_emit(compiler, (Instruction){.run = op_load, .value = term}, 1);
}

void compiler_move(Compiler *compiler, Slot to, Slot from)
{
    if (to == from)
        return;
    compiler_emit(compiler, (Instruction){.run = op_move, .in = {from}}, 0);
    VECTOR_LAST(&compiler->drafts).instruction.to = to;
}

void compiler_end(Compiler *compiler, Operation *ending, Slot result)
{
    compiler_emit(compiler,
                  (Instruction){.run = ending, .extra = compiler->rewrites, .in = {result}}, 0);
}

Instruction compiler_apply(Compiler *compiler, Instruction instruction, const Slot *operands,
                           size_t count)
{
    Arena *arena = compiler->code->program->arena;
    instruction.operands = arena_copy(arena, operands, count * sizeof *operands);
    instruction.count = (uint32_t)count;
    for (size_t i = 0; i < count && i < INLINE_OPERANDS; i++)
        instruction.in[i] = operands[i];
    return instruction;
}

Instruction compiler_attach(Compiler *compiler, Instruction instruction, const Slots *operands)
{
    Instruction attached = compiler_apply(compiler, instruction, operands->items, operands->count);
    memcpy(attached.in, instruction.in, sizeof attached.in);
    return attached;
}

Checkpoint compiler_open(const Compiler *compiler)
{
    return (Checkpoint){compiler->trail.count, compiler->drafts.count, compiler->fail,
                        compiler->top, compiler->rewrites};
}

void compiler_close(Compiler *compiler, Checkpoint scope)
{
    while (compiler->trail.count > scope.trail) {
        Undo undo = VECTOR_POP(&compiler->trail);
        compiler->facts.items[undo.term].known = undo.before;
    }
    compiler->fail = scope.fail;
    compiler->top = scope.top;
    compiler->rewrites = scope.rewrites;
}

void compiler_retract(Compiler *compiler, Checkpoint scope)
{
    compiler_close(compiler, scope);
    compiler->drafts.count = scope.drafts;
    compiler->sort_tests.count = 0;
    compiler->comparison = SIZE_MAX;
}

TermFacts *compiler_facts(Compiler *compiler, Term term)
{
    bool is_new = false;
    uint32_t number =
        table_intern(compiler->scratch, &compiler->terms, &term, sizeof term, &is_new);
    if (is_new)
        VECTOR_PUSH(compiler->scratch, &compiler->facts,
                    (TermFacts){.known = {.value = NO_SLOT, .binding = NO_SLOT}});
    return &compiler->facts.items[number];
}

Known compiler_known(Compiler *compiler, Term term)
{
    return compiler_facts(compiler, term)->known;
}

void compiler_learn(Compiler *compiler, Term term, Known known)
{
    TermFacts *facts = compiler_facts(compiler, term);
    Undo undo = {(uint32_t)(facts - compiler->facts.items), facts->known};
    VECTOR_PUSH(compiler->scratch, &compiler->trail, undo);
    facts->known = known;
}

bool compiler_is_bound(Compiler *compiler, Term variable)
{
    Known known = compiler_known(compiler, variable);
    return known.binding != NO_SLOT || known.recipe;
}

static bool is_ground(Compiler *compiler, Term term)
{
    if (term_is_small(term))
        return true;
    if (compiler_facts(compiler, term)->groundness == GROUND_UNKNOWN) {
        guard_check_depth();
        const Node *node = term_node(term);
        bool ground = !term_is_variable(compiler->heap, term);
        for (uint32_t i = 0; ground && i < node_count(node); i++)
            ground = is_ground(compiler, node->arguments[i]);
        compiler_facts(compiler, term)->groundness = ground ? GROUND_YES : GROUND_NO;
    }
    return compiler_facts(compiler, term)->groundness == GROUND_YES;
}

Term compiler_constant(Compiler *compiler, Term term)
{
    if (term_is_pending(term) || !is_ground(compiler, term))
        return NO_TERM;
    return store_intern(compiler->heap->store, term);
}
