#include "builtin/propositions.h"

#include "rewrite/successors.h"
#include "term/build.h"
#include "term/literal.h"
#include "term/order.h"

#include <string.h>

static bool has_label(void *context, const Rewrite *rewrite)
{
    const Bytes *wanted = context;
    if (!wanted)
        return true;
    const Name *label = rewrite->rule ? rewrite->rule->statement->label : NULL;
    return label && label->length == wanted->length &&
           memcmp(label->text, wanted->bytes, wanted->length) == 0;
}

// With no `label`, any rule will do.
static bool rule_applies(Engine *engine, Term state, Bytes *label)
{
    return successors_each(engine, state, has_label, label);
}

static bool satisfies(Engine *engine, const Labelling *labelling, Term state, Term proposition)
{
    Term question = term_make(engine->heap, labelling->satisfies, (Term[]){state, proposition}, 2);
    return term_equal(engine->heap, engine_reduce(engine, question), labelling->truth);
}

bool labelling_holds(Engine *engine, const void *context, Term state, PropId prop)
{
    const Labelling *labelling = context;
    assert(prop < labelling->propositions.count);
    const Proposition *proposition = &labelling->propositions.items[prop];
    const Name *label = proposition->label;
    Term mark = engine->heap->nursery->top;
    bool holds = false;
    if (proposition->form == PROPOSITION_TERM)
        holds = satisfies(engine, labelling, state, proposition->term);
    else if (proposition->form == PROPOSITION_ENABLED)
        holds = rule_applies(engine, state, &(Bytes){label->text, label->length});
    else
        holds = !rule_applies(engine, state, NULL);
    nursery_release(engine->heap->nursery, mark);
    return holds;
}

// Errs towards true, where axioms or variables make it hard to tell.
static bool may_match(Heap *heap, Term pattern, Term subject, unsigned depth)
{
    if (term_is_variable(heap, pattern))
        return term_has_sort(heap, subject, term_sort(heap, pattern));
    const Symbol *symbol = term_symbol(heap, pattern);
    if (symbol != term_symbol(heap, subject))
        return symbol->axioms & (AXIOM_ID | AXIOM_IDEM);
    if (term_is_small(pattern) && term_is_small(subject))
        return pattern == subject;
    for (uint32_t i = 0; symbol->axioms == 0 && depth > 0 && i < symbol->arity; i++)
        if (!may_match(heap, term_argument(heap, pattern, i), term_argument(heap, subject, i),
                       depth - 1))
            return false;
    return true;
}

bool labelling_has_equation(const Engine *engine, const Labelling *labelling, PropId prop)
{
    enum { DEPTH = 8 };
    Heap *heap = engine->heap;
    const Proposition *proposition = &labelling->propositions.items[prop];
    if (proposition->form != PROPOSITION_TERM)
        return true;
    const Definition *definition = &engine->program->definitions[labelling->satisfies->id];
    VECTOR_EACH (equation, &definition->equations) {
        Term left = (*equation)->left;
        if (term_symbol(heap, (*equation)->right) == heap->signature->false_symbol)
            continue;
        if (term_symbol(heap, left) != labelling->satisfies || labelling->satisfies->axioms ||
            may_match(heap, term_argument(heap, left, 1), proposition->term, DEPTH))
            return true;
    }
    return definition->builtin != NULL;
}

StateSpace *labelling_explore(Arena *arena, Engine *engine, const Labelling *labelling,
                              Term initial)
{
    StateSpace *space = state_space_create(arena, engine, initial);
    state_space_label(space, (uint32_t)labelling->propositions.count, labelling_holds, labelling);
    for (PropId prop = 0; prop < labelling->propositions.count; prop++) {
        const Proposition *proposition = &labelling->propositions.items[prop];
        if (proposition->form == PROPOSITION_TERM)
            state_space_explain(space, prop, labelling->satisfies, proposition->term);
    }
    return space;
}

static Term apply_rule_applies(Engine *engine, const Builtin *builtin, const Term *arguments,
                               uint32_t count)
{
    (void)builtin;
    Heap *heap = engine->heap;
    if (count == 2 && term_symbol(heap, arguments[1])->role != ROLE_QID)
        return NO_TERM;
    Bytes label = count == 2 ? qid_spelling(arguments[1]) : (Bytes){0};
    bool applies = rule_applies(engine, arguments[0], count == 2 ? &label : NULL);
    const Signature *signature = heap->signature;
    return term_make(heap, applies ? signature->true_symbol : signature->false_symbol, NULL, 0);
}

const Builtin *rule_applies_bind(Arena *arena, Heap *heap, const Symbol *symbol)
{
    const Signature *signature = heap->signature;
    if (symbol->arity < 1 || symbol->arity > 2 || symbol->axioms || !signature->true_symbol ||
        !signature->false_symbol || signature->true_symbol->kind != symbol->kind)
        return NULL;
    Builtin *builtin = ARENA_NEW(arena, Builtin);
    *builtin = (Builtin){.apply = apply_rule_applies, .symbol = symbol};
    return builtin;
}
