// Earley's prediction step, done once for each context that occurs instead of once for each token.
//
// A prediction has a byte for each phrase: the least precedence that is too loose for it there.
#include "syntax/rules.h"

typedef struct {
    const Grammar *grammar;
    Arena *arena;
    uint8_t *limits;
    Indices raised; // the phrases whose rules must be looked at again
} Closure;

static void admit(Closure *closure, uint32_t phrase, int bound)
{
    if (bound < closure->limits[phrase])
        return;
    closure->limits[phrase] = (uint8_t)(bound + 1);
    VECTOR_PUSH(closure->arena, &closure->raised, phrase);
}

static void admit_left_corners(Closure *closure, uint32_t phrase)
{
    const Grammar *grammar = closure->grammar;
    if (phrase == PHRASE_ANY_TERM)
        for (uint32_t kind = PHRASE_FIRST_KIND; kind < grammar->phrase_count; kind++)
            admit(closure, kind, PRECEDENCE_ANY);
    VECTOR_EACH (number, &grammar->phrases[phrase].left_corners) {
        const Rule *rule = &grammar->rules.items[*number];
        const Element *corner = &grammar->elements.items[rule->first];
        if (rule->precedence < closure->limits[phrase])
            admit(closure, corner->code, corner->bound);
    }
}

static uint32_t extend(Grammar *grammar, uint32_t prediction, const Element *awaited)
{
    Closure closure = {.grammar = grammar, .arena = arena_create(grammar->arena)};
    closure.limits = arena_copy(closure.arena, grammar->predictions.keys.items[prediction].bytes,
                                grammar->phrase_count);
    admit(&closure, awaited->code, awaited->bound);
    while (closure.raised.count > 0)
        admit_left_corners(&closure, VECTOR_POP(&closure.raised));
    uint32_t result = table_intern(grammar->arena, &grammar->predictions, closure.limits,
                                   grammar->phrase_count, NULL);
    arena_destroy(closure.arena);
    return result;
}

uint32_t grammar_predict(Grammar *grammar, uint32_t prediction, const Element *awaited)
{
    assert(code_class(awaited->code) == CODE_PHRASE);
    uint32_t key[] = {prediction, awaited->code, (uint32_t)awaited->bound};
    uint32_t number = table_find(&grammar->extensions, key, sizeof key);
    if (number != TABLE_ABSENT)
        return grammar->extended.items[number];

    // The grammar outlives a failed allocation, so the table and the vector must grow together.
    uint32_t result = extend(grammar, prediction, awaited);
    VECTOR_RESERVE(grammar->arena, &grammar->extended, 1);
    table_intern(grammar->arena, &grammar->extensions, key, sizeof key, NULL);
    VECTOR_PUSH(grammar->arena, &grammar->extended, result);
    return result;
}
