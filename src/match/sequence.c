#include "match/sequence.h"

#include "base/guard.h"
#include "term/build.h"

static bool contains(const Terms *terms, Term term)
{
    VECTOR_EACH (known, terms)
        if (*known == term)
            return true;
    return false;
}

static void collect(Arena *arena, Heap *heap, Term pattern, unsigned barriers, Terms *variables)
{
    guard_check_depth();
    const Symbol *symbol = term_symbol(heap, pattern);
    if (symbol->role == ROLE_VARIABLE && !contains(variables, pattern))
        VECTOR_PUSH(arena, variables, pattern);
    if (term_is_small(pattern) || (symbol->axioms & barriers))
        return;
    const Node *node = term_node(pattern);
    for (uint32_t i = 0; i < node_count(node); i++)
        collect(arena, heap, node->arguments[i], barriers, variables);
}

void sequence_collect_variables(Arena *arena, Heap *heap, Term pattern, Terms *variables)
{
    collect(arena, heap, pattern, 0, variables);
}

void sequence_collect_fixed(Arena *arena, Heap *heap, Term pattern, Terms *variables)
{
    collect(arena, heap, pattern, ~(unsigned)AXIOM_ITER, variables);
}

typedef enum { GROUP_DETERMINED, GROUP_TERM, GROUP_VARIABLE } Group;

typedef struct {
    Term pattern;
    uint32_t copies;
    Group group;
    Terms unbound; // its variables, less those that are bound by its turn
} Entry;

typedef VECTOR(Entry) Entries;

static void strike_out(Terms *variables, const Terms *bound)
{
    size_t kept = 0;
    VECTOR_EACH (variable, variables)
        if (!contains(bound, *variable))
            variables->items[kept++] = *variable;
    variables->count = kept;
}

static bool goes_before(const Heap *heap, const Entry *one, const Entry *other)
{
    if (one->group != other->group || one->group != GROUP_VARIABLE)
        return one->group < other->group;
    if (one->copies != other->copies)
        return one->copies > other->copies;
    const uint16_t *index = heap->signature->sort_index;
    return index[term_sort(heap, one->pattern)] > index[term_sort(heap, other->pattern)];
}

static Entries group_entries(Arena *arena, Heap *heap, const Terms *patterns, const Terms *bound)
{
    Entries entries = {0};
    for (size_t i = 0; i < patterns->count;) {
        Entry entry = {.pattern = patterns->items[i]};
        for (; i < patterns->count && patterns->items[i] == entry.pattern; i++)
            entry.copies++;
        sequence_collect_variables(arena, heap, entry.pattern, &entry.unbound);
        strike_out(&entry.unbound, bound);
        if (entry.unbound.count > 0)
            entry.group = term_is_variable(heap, entry.pattern) ? GROUP_VARIABLE : GROUP_TERM;
        VECTOR_PUSH(arena, &entries, entry);
        size_t at = entries.count - 1;
        for (; at > 0 && goes_before(heap, &entry, &entries.items[at - 1]); at--)
            entries.items[at] = entries.items[at - 1];
        entries.items[at] = entry;
    }
    return entries;
}

static size_t count_shared(const Entry *entry, const Entry *first, const Entry *end)
{
    size_t count = 0;
    VECTOR_EACH (variable, &entry->unbound) {
        const Entry *other = first;
        while (other < end && (other == entry || !contains(&other->unbound, *variable)))
            other++;
        count += other < end;
    }
    return count;
}

static void order_terms(Entry *first, Entry *end)
{
    for (; first < end; first++) {
        Entry *best = first;
        for (Entry *entry = first + 1; entry < end; entry++)
            if (count_shared(entry, first, end) > count_shared(best, first, end))
                best = entry;
        Entry chosen = *best;
        *best = *first;
        *first = chosen;
        for (Entry *later = first + 1; later < end; later++)
            strike_out(&later->unbound, &chosen.unbound);
    }
}

void sequence_order(Arena *arena, Heap *heap, Terms *patterns, const Terms *bound)
{
    if (patterns->count < 2)
        return;
    Arena *scratch = arena_create(arena);
    Entries entries = group_entries(scratch, heap, patterns, bound);
    size_t first = 0;
    size_t end = 0;
    VECTOR_EACH (entry, &entries) {
        first += entry->group < GROUP_TERM;
        end += entry->group <= GROUP_TERM;
    }
    order_terms(entries.items + first, entries.items + end);
    Term *next = patterns->items;
    VECTOR_EACH (entry, &entries)
        for (uint32_t i = 0; i < entry->copies; i++)
            *next++ = entry->pattern;
    arena_destroy(scratch);
}
