// The order was inferred by comparing parses in random grammars: the phrase that was called for
// last is tried first. Items call for theirs in turn, and then come the left corners of those.
#include "syntax/preference.h"

static void call_for(Forest *forest, Preference *preference, uint32_t phrase)
{
    if (preference->places[phrase] > 0)
        return;
    VECTOR_PUSH(forest->arena, &preference->phrases, phrase);
    preference->places[phrase] = (uint32_t)preference->phrases.count;
}

// An opening parenthesis stands for one rule of each kind that could start there.
static void call_for_kinds(Forest *forest, Preference *preference, const Preference *before)
{
    for (size_t i = before->phrases.count; i-- > 0;)
        if (before->phrases.items[i] >= PHRASE_FIRST_KIND)
            call_for(forest, preference, before->phrases.items[i]);
}

static void call_for_left_corners(Forest *forest, Preference *preference, uint32_t phrase,
                                  int bound)
{
    Grammar *grammar = forest->grammar;
    uint32_t prediction = grammar_predict(grammar, 0, &(Element){.code = phrase, .bound = bound});
    for (uint32_t corner = 0; corner < grammar->phrase_count; corner++)
        if (grammar_predicts(grammar, prediction, &(Rule){.phrase = corner}))
            call_for(forest, preference, corner);
}

Preference preference_find(Forest *forest, uint32_t first, const Preference *before)
{
    const Grammar *grammar = forest->grammar;
    Preference preference = {.places = ARENA_ARRAY(forest->arena, uint32_t, grammar->phrase_count)};
    int *bounds = ARENA_ARRAY(forest->arena, int, grammar->phrase_count);
    for (uint32_t at = first; at < forest->items.count; at++) {
        const Element *next = &grammar->elements.items[forest->items.items[at].dot];
        if (code_class(next->code) != CODE_PHRASE)
            continue;
        if (grammar->rules.items[next->rule].action == ACTION_GROUP)
            call_for_kinds(forest, &preference, before);
        else
            call_for(forest, &preference, next->code);
        if (next->bound > bounds[next->code])
            bounds[next->code] = next->bound;
    }
    for (size_t i = preference.phrases.count; i-- > 0;) {
        uint32_t phrase = preference.phrases.items[i];
        call_for_left_corners(forest, &preference, phrase,
                              bounds[PHRASE_ANY_TERM] ? PRECEDENCE_ANY : bounds[phrase]);
    }
    return preference;
}
