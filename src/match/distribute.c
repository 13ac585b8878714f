// Dividing a multiset among shares. Each share in turn takes as few elements as it can at first,
// and among selections of one size, those whose last element is the earliest: the order of Eker,
// "Single elementary associative-commutative matching" (J. Automated Reasoning 28, 2002).
#include "match/bag.h"

#include "base/guard.h"
#include "term/build.h"
#include "term/collection.h"

typedef struct {
    Next next;
    Bag bag;
    const Share *shares;
    uint32_t count;
    const Next *then;
} Division;

// The copies of one element, and how many of them a share takes.
typedef struct {
    uint32_t position;
    uint32_t forced;   // because no later share accepts them
    uint32_t optional; // at most this many more
    uint32_t chosen;   // of the optional ones
} Column;

typedef struct {
    Column *columns;
    uint32_t count;
    uint32_t forced, optional; // in all
} Selection;

static bool accepts(const Heap *heap, const Share *share, Term element)
{
    const uint64_t *sorts = share->part ? share->part->element_sorts : NULL;
    return !sorts || bitset_has(sorts, term_sort(heap, element));
}

static bool give(Attempt *attempt, const Share *share, Term value, uint32_t size,
                 const Division *rest)
{
    if (share->part)
        return attempt_match(attempt, share->part->pattern, value, false, &rest->next);
    attempt->extension.after = size > 0 ? value : NO_TERM;
    return attempt_proceed(attempt, &rest->next);
}

static bool give_one(Attempt *attempt, const Share *share, Division rest)
{
    Bag bag = rest.bag;
    Candidates candidates = bag_candidates(attempt, &bag, NULL, share->times);
    Checkpoint start = attempt_checkpoint(attempt);
    for (Term element; (element = bag_take_next(attempt, &rest.bag, &candidates)) != NO_TERM;) {
        guard_poll();
        if (give(attempt, share, element, 1, &rest))
            return true;
        attempt_retreat(attempt, start);
        rest.bag = bag;
    }
    return false;
}

// No element, or one.
static bool give_few(Attempt *attempt, const Share *share, const Division *rest)
{
    bool allows_one = share->least <= 1 && share->greatest >= 1;
    bool prefers_one = share->preference == PREFER_ONE;
    if (allows_one && prefers_one && give_one(attempt, share, *rest))
        return true;
    Checkpoint start = attempt_checkpoint(attempt);
    Term identity = attempt->heap->identities[rest->bag.symbol->id];
    if (share->least == 0 && give(attempt, share, identity, 0, rest))
        return true;
    attempt_retreat(attempt, start);
    return allows_one && !prefers_one && give_one(attempt, share, *rest);
}

// Counts the groups of `times` equal elements in a compact bag, and writes the positions of their
// members unless `positions` is NULL.
static uint32_t find_groups(const Heap *heap, const Bag *bag, uint32_t times, uint32_t *positions)
{
    uint32_t count = 0;
    for (uint32_t at = 0; at + times <= bag->length;) {
        at = multiset_find_repeat(heap, bag->symbol, bag->whole, at);
        if (at + times > bag->length)
            break;
        bool is_group = collection_at(heap, bag->symbol, bag->whole, at) ==
                        collection_at(heap, bag->symbol, bag->whole, at + times - 1);
        for (uint32_t i = 0; is_group && positions && i < times; i++)
            positions[count * times + i] = at + i;
        count += is_group;
        at += is_group ? times : 1;
    }
    return count;
}

static bool give_repeats(Attempt *attempt, const Share *share, Division rest)
{
    Heap *heap = attempt->heap;
    Checkpoint start = attempt_checkpoint(attempt);
    bag_compact(attempt, &rest.bag);
    uint32_t size = find_groups(heap, &rest.bag, share->times, NULL);
    if (size < 2)
        return false;
    uint32_t *positions = scratch_allocate(heap->nursery, sizeof *positions * size * share->times);
    Term *elements = scratch_allocate(heap->nursery, sizeof *elements * size);
    find_groups(heap, &rest.bag, share->times, positions);
    for (size_t i = 0; i < size; i++)
        elements[i] =
            collection_at(heap, rest.bag.symbol, rest.bag.whole, positions[i * share->times]);
    bag_remove(attempt, &rest.bag, positions, size * share->times);
    if (give(attempt, share, term_make(heap, rest.bag.symbol, elements, size), size, &rest))
        return true;
    attempt_retreat(attempt, start);
    return false;
}

static bool is_wanted_later(const Heap *heap, const Division *rest, Term element)
{
    for (uint32_t i = 0; i < rest->count; i++)
        if (accepts(heap, &rest->shares[i], element))
            return true;
    return false;
}

// False if some element can go nowhere.
static bool lay_out(Heap *heap, const Share *share, const Division *rest, const Term *elements,
                    Selection *selection)
{
    uint32_t length = rest->bag.length;
    *selection = (Selection){.columns = scratch_allocate(heap->nursery, length * sizeof(Column))};
    for (uint32_t start = 0, end = 0; start < length; start = end) {
        while (end < length && elements[end] == elements[start])
            end++;
        uint32_t copies = accepts(heap, share, elements[start]) ? (end - start) / share->times : 0;
        bool is_forced = !is_wanted_later(heap, rest, elements[start]);
        if (is_forced && copies * share->times != end - start)
            return false;
        Column column = {start, is_forced ? copies : 0, is_forced ? 0 : copies, 0};
        selection->forced += column.forced;
        selection->optional += column.optional;
        if (copies > 0)
            selection->columns[selection->count++] = column;
    }
    return true;
}

// Chooses the first `wanted` optional copies, and no others from the columns before `end`.
static void choose_first(Selection *selection, uint32_t end, uint32_t wanted)
{
    for (Column *column = selection->columns; column < selection->columns + end; column++) {
        column->chosen = wanted < column->optional ? wanted : column->optional;
        wanted -= column->chosen;
    }
}

static bool choose_next(Selection *selection)
{
    uint32_t passed = 0;
    for (uint32_t i = 0; i < selection->count; i++) {
        Column *column = &selection->columns[i];
        if (passed > 0 && column->chosen < column->optional) {
            column->chosen++;
            choose_first(selection, i, passed - 1);
            return true;
        }
        passed += column->chosen;
    }
    return false;
}

static bool give_selection(Attempt *attempt, const Share *share, Division rest,
                           const Selection *selection, uint32_t size)
{
    Heap *heap = attempt->heap;
    Bag mine = rest.bag;
    uint32_t *kept = scratch_allocate(heap->nursery, sizeof *kept * size * share->times);
    uint32_t *others = scratch_allocate(heap->nursery, sizeof *others * (mine.length - size));
    uint32_t kept_count = 0;
    uint32_t position = 0;
    uint32_t other_count = 0;
    for (const Column *column = selection->columns; column < selection->columns + selection->count;
         column++) {
        uint32_t copies = column->forced + column->chosen;
        for (uint32_t i = 0; i < copies * share->times; i++)
            kept[kept_count++] = column->position + i;
        while (position < column->position)
            others[other_count++] = position++;
        position += copies;
    }
    while (position < mine.length)
        others[other_count++] = position++;
    bag_remove(attempt, &mine, others, other_count);
    bag_remove(attempt, &rest.bag, kept, kept_count);
    return give(attempt, share, mine.whole, size, &rest);
}

static bool give_many(Attempt *attempt, const Share *share, Division rest)
{
    if (share->times > 1 &&
        multiset_find_repeat(attempt->heap, rest.bag.symbol, rest.bag.whole, 0) == rest.bag.length)
        return false;
    uint32_t least = share->least > 2 ? share->least : 2;
    bag_compact(attempt, &rest.bag);
    Selection selection;
    if (!lay_out(attempt->heap, share, &rest, term_arguments(attempt->heap, rest.bag.whole),
                 &selection))
        return false;
    Checkpoint start = attempt_checkpoint(attempt);
    for (uint32_t size = least > selection.forced ? least : selection.forced;
         size <= share->greatest && size <= selection.forced + selection.optional; size++) {
        choose_first(&selection, selection.count, size - selection.forced);
        do {
            guard_poll();
            if (give_selection(attempt, share, rest, &selection, size))
                return true;
            attempt_retreat(attempt, start);
        } while (choose_next(&selection));
    }
    return false;
}

// The share, narrowed to the sizes that leave the later shares neither too little nor too much.
static Share narrow(Share share, const Division *rest)
{
    int64_t size = bag_size(&rest->bag);
    int64_t needed = size;
    int64_t available = size;
    for (const Share *later = rest->shares; later < rest->shares + rest->count; later++) {
        available -= (int64_t)later->least * later->times;
        needed -= (int64_t)later->greatest * later->times;
    }
    if (available < 0)
        return (Share){.least = 1, .greatest = 0};
    if (needed > (int64_t)share.least * share.times)
        share.least = (uint32_t)((needed + share.times - 1) / share.times);
    if (available / share.times < share.greatest)
        share.greatest = (uint32_t)(available / share.times);
    return share;
}

static bool divide(Attempt *attempt, const Next *self)
{
    Division rest = *(const Division *)self;
    uint32_t size = bag_size(&rest.bag);
    if (rest.count == 0)
        return size == 0 && attempt_proceed(attempt, rest.then);
    rest.count--;
    Share share = *rest.shares++;
    if (rest.count == 0 && share.times == 1) {
        if (size < share.least || size > share.greatest)
            return false;
        Term all = bag_rest(attempt, &rest.bag);
        rest.bag = (Bag){0};
        return give(attempt, &share, all, size, &rest);
    }
    share = narrow(share, &rest);
    if (share.least > share.greatest)
        return false;
    if (share.preference == PREFER_REPEATS && give_repeats(attempt, &share, rest))
        return true;
    return give_few(attempt, &share, &rest) ||
           (share.greatest > 1 && give_many(attempt, &share, rest));
}

bool bag_distribute(Attempt *attempt, Bag bag, const Share *shares, uint32_t count,
                    const Next *next)
{
    return divide(attempt, &(Division){{divide}, bag, shares, count, next}.next);
}
