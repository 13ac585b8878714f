#include "rewrite/inert.h"

enum { KNOWN_TERMS = 4096, DEEPEST = 32 };

static bool has_rules(const Engine *engine, SymbolId symbol)
{
    const Definition *definition = &engine->program->definitions[symbol];
    return definition->rules.count > 0 || (definition->builtin && definition->builtin->is_rule);
}

// An entry of the cache is a node's reference, plus one if it is not inert.
static bool is_inert(Engine *engine, Term term, uint32_t depth)
{
    const Heap *heap = engine->heap;
    if (has_rules(engine, term_symbol_id(heap, term)))
        return false;
    if (term_is_small(term))
        return !has_rules(engine, heap->small.zero->id) &&
               !has_rules(engine, heap->small.successor->id);
    const Node *node = term_node(term);
    if (node_count(node) == 0 || depth == DEEPEST)
        return node_count(node) == 0;
    if (!engine->inert)
        engine->inert = ARENA_ARRAY(engine->arena, Term, KNOWN_TERMS);
    Term *known = &engine->inert[term / 2 % KNOWN_TERMS];
    if (*known / 2 == term / 2)
        return *known == term;
    bool inert = true;
    for (uint32_t i = 0; inert && i < node_count(node); i++)
        inert = is_inert(engine, node->arguments[i], depth + 1);
    *known = term + !inert;
    return inert;
}

bool inert_throughout(Engine *engine, Term term)
{
    return term_is_interned(term) && is_inert(engine, term, 0);
}
