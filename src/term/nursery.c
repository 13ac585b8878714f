#include "term/nursery.h"

#include "term/layout.h"
#include "term/space.h"

enum { FIRST_WORDS = 4 * SPACE_GRANULE };

static void release_all(void *context)
{
    Nursery *nursery = context;
    space_release((Region){nursery->start, nursery->limit});
}

static void release_worker(void *context)
{
    Nursery *nursery = context;
    release_all(nursery);
    if (nursery->start != nursery->end)
        space_return_slice((Region){nursery->start, nursery->end});
}

static Nursery empty_nursery(Region region)
{
    return (Nursery){region.start, region.start, region.start, region.end};
}

Nursery *nursery_create(Arena *arena)
{
    Nursery *nursery = ARENA_NEW(arena, Nursery);
    *nursery = empty_nursery(space_main_region());
    arena_defer(arena, release_all, nursery);
    return nursery;
}

Nursery *nursery_create_for_worker(Arena *arena)
{
    Nursery *nursery = ARENA_NEW(arena, Nursery);
    arena_defer(arena, release_worker, nursery);
    *nursery = empty_nursery(space_take_slice());
    return nursery->start == nursery->end ? NULL : nursery;
}

// Where to put the limit if `words` are to be in use: beyond the first huge page, at a whole one.
static size_t limit_for(const Nursery *nursery, size_t words)
{
    size_t unit = words > SPACE_HUGE_PAGE ? SPACE_HUGE_PAGE : FIRST_WORDS;
    size_t limit = nursery->start + space_round_up(words, unit);
    return limit < nursery->end ? limit : nursery->end;
}

void nursery_grow(Nursery *nursery, uint32_t words)
{
    if (nursery->end - nursery->top < words)
        guard_fail(STATUS_OUT_OF_MEMORY);
    Term limit = (Term)limit_for(nursery, (size_t)nursery->top - nursery->start + words);
    space_commit((Region){nursery->limit, limit});
    nursery->limit = limit;
}

void nursery_trim(Nursery *nursery)
{
    Term limit = (Term)limit_for(nursery, (size_t)nursery->top - nursery->start + 1);
    if (limit >= nursery->limit)
        return;
    space_release((Region){limit, nursery->limit});
    nursery->limit = limit;
}

// Cheney's algorithm (CACM 13(11), 1970). The copies are made above the top, but refer to each
// other by the addresses that they will have once they are slid down to the mark.
typedef struct {
    Nursery *nursery;
    Term mark;
    uint32_t span; // from the mark to the first copy
    Term free;
} Collector;

static ALWAYS_INLINE Term evacuate(Collector *collector, Term term)
{
    if (term - collector->mark >= collector->span || term_is_small(term))
        return term;
    Node *node = term_node(term);
    if (node_layout(node) == LAYOUT_MOVED)
        return node->head;

    Nursery *nursery = collector->nursery;
    uint32_t words = node_words(node);
    if (nursery->limit - collector->free < words)
        nursery_grow(nursery, collector->free - nursery->top + words);
    terms_copy((void *)term_node(collector->free), (void *)node, words);
    node->head = collector->free - collector->span;
    node->form = LAYOUT_MOVED;
    collector->free += words;
    return node->head;
}

void nursery_collect(Nursery *nursery, Term mark, Term *roots, size_t count)
{
    assert(nursery->start <= mark && mark <= nursery->top);
    Term copies = nursery->top;
    Collector collector = {nursery, mark, copies - mark, copies};
    for (size_t i = 0; i < count; i++)
        roots[i] = evacuate(&collector, roots[i]);
    for (Term scan = copies; scan < collector.free;) {
        Node *node = term_node(scan);
        scan += node_words(node);
        for (uint32_t i = 0, children = node_count(node); i < children; i++)
            node->arguments[i] = evacuate(&collector, node->arguments[i]);
    }
    uint32_t kept = collector.free - copies;
    terms_copy((void *)term_node(mark), (void *)term_node(copies), kept);
    nursery->top = mark + kept;
}
