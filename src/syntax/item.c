#include "syntax/item.h"

#include "base/guard.h"

// Makes the finished items that a shortcut passed over.
static void retrace_shortcut(Forest *forest, uint32_t number)
{
    Cause cause = forest->items.items[number].cause;
    uint32_t end = forest->items.items[number].end;
    for (const Link *link = &forest->links.items[cause.link]; link->up != NO_ITEM;
         link = &forest->links.items[link->up]) {
        Item waiter = forest->items.items[link->waiter];
        Item finished = {waiter.dot + 1, waiter.origin, end, {link->waiter, cause.child, NO_ITEM},
                         NO_ITEM,        NO_ITEM};
        cause.child = (uint32_t)forest->items.count;
        VECTOR_PUSH(forest->arena, &forest->items, finished);
    }
    cause.link = NO_ITEM;
    forest->items.items[number].cause = cause;
}

// The code of the element that an item's cause supplied.
static Code code_supplied(const Forest *forest, const Item *item)
{
    const Grammar *grammar = forest->grammar;
    const Rule *rule = &grammar->rules.items[grammar->elements.items[item->dot].rule];
    uint32_t previous = item->cause.previous;
    uint32_t dot = previous == NO_ITEM ? rule->first : forest->items.items[previous].dot;
    return grammar->elements.items[dot].code;
}

typedef struct {
    Indices pending; // finished items, the leftmost lowest
    uint32_t ambiguous;
} Walk;

static Step take_step(Forest *forest, Walk *walk, uint32_t number)
{
    if (forest->items.items[number].cause.link != NO_ITEM)
        retrace_shortcut(forest, number);
    const Grammar *grammar = forest->grammar;
    const Item *item = &forest->items.items[number];
    Step step = {.rule = &grammar->rules.items[grammar->elements.items[item->dot].rule],
                 .start = item->origin,
                 .end = item->end};
    for (; number != NO_ITEM; number = item->cause.previous) {
        item = &forest->items.items[number];
        if (item->rival != NO_ITEM && walk->ambiguous == NO_ITEM)
            walk->ambiguous = number;
        if (item->origin == item->end) // a goal, before its first element
            break;
        if (code_class(code_supplied(forest, item)) != CODE_PHRASE) {
            step.value |= item->cause.child;
        } else {
            VECTOR_PUSH(forest->arena, &walk->pending, item->cause.child);
            step.count++;
        }
    }
    return step;
}

#define REVERSE(Type, items, count)                                                                \
    for (size_t low = 0, high = (count); low + 1 < high; low++, high--) {                          \
        Type swapped = (items)[low];                                                               \
        (items)[low] = (items)[high - 1];                                                          \
        (items)[high - 1] = swapped;                                                               \
    }

// Visiting each node before its children, from right to left, gives the postfix order backwards.
uint32_t item_derive(Forest *forest, uint32_t root, Arena *arena, Derivation *derivation)
{
    Walk walk = {.ambiguous = NO_ITEM};
    VECTOR_PUSH(forest->arena, &walk.pending, root);
    while (walk.pending.count > 0) {
        guard_poll();
        Step step = take_step(forest, &walk, VECTOR_POP(&walk.pending));
        REVERSE(uint32_t, walk.pending.items + walk.pending.count - step.count, step.count)
        VECTOR_PUSH(arena, derivation, step);
    }
    REVERSE(Step, derivation->items, derivation->count)
    return walk.ambiguous;
}
