#include "rewrite/sharing.h"

#include "base/guard.h"
#include "rewrite/place.h"

typedef struct Overflow {
    Arena *arena;
    Table keys;
    Terms values;
} Overflow;

Term sharing_find(const Sharing *sharing, Term key)
{
    for (; sharing; sharing = sharing->outer) {
        for (uint32_t i = 0; i < sharing->count; i++)
            if (sharing->first[i].key == key)
                return sharing->first[i].value;
        const Overflow *overflow = sharing->overflow;
        uint32_t number = overflow ? table_find(&overflow->keys, &key, sizeof key) : TABLE_ABSENT;
        if (number != TABLE_ABSENT)
            return overflow->values.items[number];
    }
    return NO_TERM;
}

void sharing_add(Sharing *sharing, Term key, Term value)
{
    if (sharing->count < SHARING_INLINE) {
        sharing->first[sharing->count].key = key;
        sharing->first[sharing->count++].value = value;
        return;
    }
    if (!sharing->overflow) {
        Arena *arena = arena_create(sharing->engine->scratch);
        sharing->overflow = ARENA_NEW(arena, Overflow);
        sharing->overflow->arena = arena;
    }
    Overflow *overflow = sharing->overflow;
    bool added = false;
    table_intern(overflow->arena, &overflow->keys, &key, sizeof key, &added);
    if (added)
        VECTOR_PUSH(overflow->arena, &overflow->values, value);
}

void sharing_end(Sharing *sharing)
{
    if (sharing->overflow)
        arena_destroy(sharing->overflow->arena);
}

static Term binding_of(const Clause *clause, Term variable, const Term *bindings)
{
    size_t position = 0;
    while (clause->variables.items[position] != variable)
        position++;
    assert(position < clause->variables.count && bindings[position] != NO_TERM);
    return bindings[position];
}

static Term build(Sharing *sharing, const Clause *clause, Term part, const Term *bindings,
                  bool eager)
{
    guard_check_depth();
    Heap *heap = sharing->engine->heap;
    const Symbol *symbol = term_symbol(heap, part);
    if (symbol->arity == 0)
        return node_layout(term_node(part)) == LAYOUT_PLAIN ? term_make(heap, symbol, NULL, 0)
                                                            : part;
    Children children = place_children(heap, part);
    Term *instances = place_copy_children(heap, children);
    for (uint32_t i = 0; i < children.count; i++)
        instances[i] = sharing_instantiate(sharing, clause, instances[i], bindings,
                                           eager && place_is_eager(symbol, i));
    return place_rebuild(heap, part, (Children){instances, children.count});
}

Term sharing_instantiate(Sharing *sharing, const Clause *clause, Term part, const Term *bindings,
                         bool eager)
{
    if (term_is_small(part))
        return part;
    if (term_is_variable(sharing->engine->heap, part))
        return binding_of(clause, part, bindings);
    // Lazy instances are kept apart, under odd keys, since nothing in them may be evaluated.
    Term key = eager ? part : part | 1;
    Term instance = sharing_find(sharing, key);
    if (instance == NO_TERM) {
        instance = build(sharing, clause, part, bindings, eager);
        if (instance != part)
            sharing_add(sharing, key, instance);
    }
    Term value = eager && term_is_pending(instance) ? sharing_find(sharing, instance) : NO_TERM;
    return value != NO_TERM ? value : instance;
}
