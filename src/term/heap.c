#include "term/heap.h"

#include "signature/builder.h"
#include "term/convert.h"
#include "term/piece.h"

// Whether a term of this sort can be an element of a well-sorted collection.
static bool is_admissible(const Signature *signature, const Symbol *symbol, SortId sort)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        if (signature_leq(signature, sort, declaration->domain[0]) ||
            signature_leq(signature, sort, declaration->domain[1]))
            return true;
    return false;
}

static bool is_absorbing(const Heap *heap, const Symbol *symbol, SortId candidate)
{
    VECTOR_EACH (sort, &heap->signature->sorts.items[symbol->kind].members)
        if ((sort_of_join(heap, symbol, candidate, *sort) != candidate ||
             sort_of_join(heap, symbol, *sort, candidate) != candidate) &&
            is_admissible(heap->signature, symbol, *sort))
            return false;
    return true;
}

static bool is_least_range(const Signature *signature, const Symbol *symbol, SortId sort)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        if (!signature_leq(signature, sort, declaration->range))
            return false;
    return true;
}

static SteadySort steady_sort(const Heap *heap, const Symbol *symbol)
{
    const Signature *signature = heap->signature;
    SteadySort steady = {.absorbing = NO_SORT, .head = UINT32_MAX};
    if (symbol->role == ROLE_STRING)
        steady.absorbing = signature_string_sort(signature, symbol, 0);
    if (!(symbol->axioms & AXIOM_ASSOC))
        return steady;
    VECTOR_EACH (declaration, &symbol->declarations)
        if (is_absorbing(heap, symbol, declaration->range))
            steady.absorbing = declaration->range;
    if (steady.absorbing != NO_SORT && is_least_range(signature, symbol, steady.absorbing) &&
        sort_of_join(heap, symbol, steady.absorbing, steady.absorbing) == steady.absorbing) {
        steady.head = node_head(symbol->id, steady.absorbing);
        steady.elements = signature->sorts.items[steady.absorbing].below;
    }
    return steady;
}

// One that is pending may not have its true sort, and so is kept apart from the values.
static Term keep_identity(Heap *heap, Store *patterns, const Symbol *symbol, bool is_settled)
{
    Term mark = heap->nursery->top;
    Term identity = term_from_expr(heap, symbol->identity);
    bool is_value = is_settled && !term_is_pending(identity);
    identity = store_intern(is_value ? heap->store : patterns, identity);
    nursery_release(heap->nursery, mark);
    return identity;
}

// One identity may be built with the symbol of another, and collapse once that one is known. So
// compound ones are made again until they stay the same, or the passes show them to be circular.
static void make_identities(Heap *heap, bool is_settled)
{
    const SymbolList *symbols = &heap->signature->symbols;
    Store *patterns = store_create(heap->arena, STORE_OF_PATTERNS);
    Term *identities = ARENA_ARRAY(heap->arena, Term, symbols->count);
    heap->identities = identities;
    bool has_changed = true;
    for (size_t pass = 0; has_changed && pass <= symbols->count; pass++) {
        has_changed = false;
        for (SymbolId id = 0; id < symbols->count; id++) {
            const Symbol *symbol = symbols->items[id];
            if (!(symbol->axioms & AXIOM_ID) || !symbol->identity)
                continue;
            Term identity = keep_identity(heap, patterns, symbol, is_settled);
            has_changed |= identity != identities[id] && symbol->identity->count > 0;
            identities[id] = identity;
        }
    }
}

Heap *heap_create(Arena *arena, const Signature *signature, Nursery *nursery,
                  const bool *is_defined)
{
    Heap *heap = ARENA_NEW(arena, Heap);
    SteadySort *steady_sorts = ARENA_ARRAY(arena, SteadySort, signature->symbols.count);
    *heap = (Heap){
        .signature = signature,
        .nursery = nursery,
        .store = store_create(arena, STORE_OF_VALUES),
        .arena = arena,
        .is_defined = is_defined,
        .constants = ARENA_ARRAY(arena, Term, signature->symbols.count),
        .steady_sorts = steady_sorts,
    };
    VECTOR_EACH (symbol, &signature->symbols)
        steady_sorts[(*symbol)->id] = steady_sort(heap, *symbol);
    make_identities(heap, false);
    return heap;
}

static uint32_t head_above(const Heap *heap, const Symbol *symbol, uint32_t argument_head)
{
    SortId argument = argument_head & ((1 << SORT_BITS) - 1);
    return node_head(symbol->id, (SortId)signature_sort_step(heap->signature, symbol, 0, argument));
}

static bool choose_naturals(Heap *heap, const Symbol *successor)
{
    if (successor->role != ROLE_SUCCESSOR || successor->axioms != AXIOM_ITER)
        return false;
    const Expr *zero = symbol_term_hook(successor, "zeroTerm");
    if (!zero || zero->form != EXPR_APPLY || zero->count > 0 ||
        zero->symbol->kind != successor->kind || heap->is_defined[zero->symbol->id] ||
        heap->is_defined[successor->id])
        return false;
    uint32_t zero_head = node_head(zero->symbol->id, (SortId)zero->symbol->sort_diagram[0]);
    uint32_t positive_head = head_above(heap, successor, zero_head);
    if (head_above(heap, successor, positive_head) != positive_head)
        return false;
    heap->small = (SmallNumbers){zero->symbol, successor, NULL, {0, zero_head, positive_head}};
    return true;
}

static bool choose_negatives(Heap *heap, const Symbol *minus)
{
    if (minus->role != ROLE_MINUS || minus->arity != 1 || minus->axioms ||
        minus->domain_kinds[0] != heap->small.successor->kind ||
        symbol_op_hook(minus, "succSymbol") != heap->small.successor)
        return false;
    heap->small.minus = minus;
    heap->small.heads[0] = head_above(heap, minus, heap->small.heads[2]);
    return true;
}

static bool choose_first(Heap *heap, bool (*choose)(Heap *heap, const Symbol *symbol))
{
    VECTOR_EACH (symbol, &heap->signature->symbols)
        if (choose(heap, *symbol))
            return true;
    return false;
}

static bool heads_literals(const Symbol *symbol)
{
    return symbol->role == ROLE_VARIABLE || symbol->role == ROLE_STRING ||
           symbol->role == ROLE_QID || symbol->role == ROLE_FLOAT;
}

static void make_constants(Heap *heap)
{
    Term *constants = ARENA_ARRAY(heap->arena, Term, heap->signature->symbols.count);
    VECTOR_EACH (each, &heap->signature->symbols) {
        const Symbol *symbol = *each;
        if (symbol->arity > 0 || heads_literals(symbol) || heap->is_defined[symbol->id])
            continue;
        Node node = {node_head(symbol->id, (SortId)symbol->sort_diagram[0]), LAYOUT_PLAIN};
        constants[symbol->id] =
            symbol == heap->small.zero ? term_small(0) : store_intern_node(heap->store, &node);
    }
    heap->constants = constants;
}

void heap_settle(Heap *heap)
{
    if (choose_first(heap, choose_naturals))
        choose_first(heap, choose_negatives);
    make_constants(heap);
    make_identities(heap, true);
}

Heap *heap_for_worker(Arena *arena, const Heap *heap, Nursery *nursery)
{
    Heap *view = arena_copy(arena, heap, sizeof *heap);
    view->nursery = nursery;
    view->arena = arena;
    return view;
}
