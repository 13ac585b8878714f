// Associative and commutative symbols, after Eker, "Associative-commutative rewriting on large
// terms" (RTA 2003), whose order of solutions this keeps.
//
// What is known is looked up. Then each other part that takes one element tries them in turn, the
// variables last. What remains is divided among the flexible parts: see distribute.c.
#include "match/bag.h"

#include "base/guard.h"
#include "term/collection.h"

typedef struct {
    const Pattern *pattern;
    uint32_t length; // of the subject
    bool extend;
    const Part **open; // the parts that were not known at first, in the order of matching
    uint32_t open_count;
    const Next *then;
} Multiset;

// The open parts from `index` on are to share the bag.
typedef struct {
    Next next;
    const Multiset *multiset;
    Bag bag;
    uint32_t index;
} Remainder;

// Those that are taken more often choose first, and then those that can take fewer.
static void insert_share(Share *shares, uint32_t count, Share share)
{
    uint32_t at = count;
    for (; at > 0; at--) {
        const Share *earlier = &shares[at - 1];
        if (earlier->times != share.times ? earlier->times > share.times
                                          : earlier->greatest <= share.greatest)
            break;
        shares[at] = *earlier;
    }
    shares[at] = share;
}

// What it leaves to the pattern must be a term that the symbol heads. A greedy pattern leaves it
// as little as the last share allows.
static void insert_extension(const Multiset *multiset, Share *shares, uint32_t count)
{
    Share extension = {.times = 1, .greatest = multiset->length - 2};
    if (!multiset->pattern->is_greedy || count == 0) {
        insert_share(shares, count, extension);
        return;
    }
    Share last = shares[count - 1];
    if (last.times > 1 && last.least > 0 && last.greatest > 1)
        last.preference = PREFER_REPEATS;
    shares[count - 1] = last.times > 1 ? last : extension;
    shares[count] = last.times > 1 ? extension : last;
}

static bool match_flexible(Attempt *attempt, const Multiset *multiset, Bag bag, uint32_t first)
{
    for (uint32_t i = first; i < multiset->open_count; i++) {
        const Part *part = multiset->open[i];
        Term known = attempt_known(attempt, part->pattern);
        if (known != NO_TERM && !bag_subtract(attempt, &bag, known, part->multiplicity))
            return false;
    }
    Share *shares = scratch_allocate(attempt->heap->nursery,
                                     (multiset->open_count - first + 1) * sizeof *shares);
    uint32_t count = 0;
    for (uint32_t i = first; i < multiset->open_count; i++) {
        const Part *part = multiset->open[i];
        Share share = {part, part->multiplicity, !part->may_be_empty,
                       part->may_be_many ? bag_size(&bag) : 1,
                       multiset->pattern->is_greedy ? PREFER_ONE : PREFER_NOTHING};
        if (attempt_known(attempt, part->pattern) == NO_TERM)
            insert_share(shares, count++, share);
    }
    if (multiset->extend)
        insert_extension(multiset, shares, count++);
    return bag_distribute(attempt, bag, shares, count, multiset->then);
}

static bool match_open(Attempt *attempt, const Next *self)
{
    const Remainder *remainder = (const Remainder *)self;
    const Multiset *multiset = remainder->multiset;
    if (remainder->index == multiset->open_count || !part_is_unit(multiset->open[remainder->index]))
        return match_flexible(attempt, multiset, remainder->bag, remainder->index);
    const Part *part = multiset->open[remainder->index];
    Remainder rest = {{match_open}, multiset, remainder->bag, remainder->index + 1};
    Term known = attempt_known(attempt, part->pattern);
    if (known != NO_TERM)
        return bag_subtract(attempt, &rest.bag, known, part->multiplicity) &&
               match_open(attempt, &rest.next);
    Candidates candidates = bag_candidates(attempt, &rest.bag, part->pattern, part->multiplicity);
    Checkpoint start = attempt_checkpoint(attempt);
    for (Term element; (element = bag_take_next(attempt, &rest.bag, &candidates)) != NO_TERM;) {
        guard_poll();
        if (attempt_match(attempt, part->pattern, element, false, &rest.next))
            return true;
        attempt_retreat(attempt, start);
        rest.bag = remainder->bag;
    }
    return false;
}

bool multiset_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                    const Next *next)
{
    Nursery *nursery = attempt->heap->nursery;
    uint32_t length = collection_length(attempt->heap, pattern->symbol, subject);
    if (length < pattern->least_size)
        return false;
    const Part **open = scratch_allocate(nursery, pattern->part_count * sizeof *open);
    uint32_t *taken = scratch_allocate(nursery, (pattern->weight + 1) * sizeof *taken);
    Multiset multiset = {pattern, length, extend, open, 0, next};
    Remainder all = {{match_open}, &multiset, {pattern->symbol, subject, length, taken, 0}, 0};
    for (const Part *part = pattern->parts; part < pattern->parts + pattern->part_count; part++) {
        Term known = attempt_known(attempt, part->pattern);
        if (known == NO_TERM)
            open[multiset.open_count++] = part;
        else if (!bag_subtract(attempt, &all.bag, known, part->multiplicity))
            return false;
    }
    return match_open(attempt, &all.next);
}
