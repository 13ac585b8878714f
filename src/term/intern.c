// Putting whole terms into a store, from the leaves up.
#include "term/piece.h"
#include "term/store.h"

enum { QUICK_NODES = 128, QUICK_ARGUMENTS = 128 };

// A store of patterns cannot tell its own nodes from others, and so looks every one up.
static inline bool is_done(Term term, unsigned stored_flag)
{
    return term_is_small(term) || (term_node(term)->form & stored_flag);
}

typedef struct {
    Store *store;
    unsigned stored_flag;
    int budget;
} QuickWalk;

// The usual term has only a few new nodes, and needs no record of which have been seen. This gives
// up with NO_TERM after QUICK_NODES, which also bounds its recursion.
static Term intern_quickly(QuickWalk *walk, Term term)
{
    const Node *node = term_node(term);
    uint32_t count = node_count(node);
    if (--walk->budget < 0 || count > QUICK_ARGUMENTS || node_is_branch(node))
        return NO_TERM;
    uint32_t first_new = 0;
    while (first_new < count && is_done(node->arguments[first_new], walk->stored_flag))
        first_new++;
    if (first_new == count)
        return store_intern_node(walk->store, node);

    _Alignas(8) Term words[HEADER_WORDS + QUICK_ARGUMENTS];
    if (node_words(node) > LENGTH_OF(words))
        return NO_TERM;
    terms_copy(words, (const void *)node, node_words(node));
    Term *arguments = words + HEADER_WORDS;
    for (uint32_t i = first_new; i < count; i++) {
        Term argument = node->arguments[i];
        arguments[i] =
            is_done(argument, walk->stored_flag) ? argument : intern_quickly(walk, argument);
        if (arguments[i] == NO_TERM)
            return NO_TERM;
    }
    return store_intern_node(walk->store, (const void *)words);
}

// A flat copy of a term, whose arguments are being replaced by stored ones.
typedef struct {
    Term term;
    uint32_t next;
    size_t offset; // of the copy, among the walk's words
} Frame;

typedef struct {
    Store *store;
    unsigned stored_flag;
    Arena *arena;
    VECTOR(Frame) frames;
    Terms words;
    Table seen;
    Terms stored; // by a term's number in `seen`
    Term term;    // what is to be interned, and afterwards the result
} Walk;

static uint32_t flat_words(Term term)
{
    const Node *node = term_node(term);
    if (node_layout(node) == LAYOUT_TREE)
        return node_plain_words(checked_length(piece_length(term), COUNT_MAX));
    return node_is_branch(node) ? node_data_words(0, piece_length(term)) : node_words(node);
}

static void enter(Walk *walk, Term term)
{
    const Node *node = term_node(term);
    uint32_t words = flat_words(term);
    VECTOR_PUSH(walk->arena, &walk->frames, (Frame){term, 0, walk->words.count});
    VECTOR_RESERVE(walk->arena, &walk->words, words);
    Node *copy = (void *)(walk->words.items + walk->words.count);
    walk->words.count += words;
    if (!node_is_branch(node)) {
        memcpy(copy, node, words * sizeof(Term));
        return;
    }
    copy->head = node->head;
    copy->form = node->form & ((1U << COUNT_SHIFT) - 1 - LAYOUT_MASK);
    if (node_layout(node) == LAYOUT_TREE) {
        copy->form |= piece_length(term) << COUNT_SHIFT | LAYOUT_PLAIN;
        piece_flatten(term, copy->arguments);
    } else {
        copy->form |= LAYOUT_DATA;
        copy->arguments[0] = piece_length(term);
        piece_flatten(term, node_data_room(copy));
    }
}

// The stored form of `term`, or NO_TERM if it has yet to be walked.
static Term look_up(const Walk *walk, Term term)
{
    if (is_done(term, walk->stored_flag))
        return term;
    uint32_t number = table_find(&walk->seen, &term, sizeof term);
    return number == TABLE_ABSENT ? NO_TERM : walk->stored.items[number];
}

static void step(Walk *walk)
{
    Frame *frame = &VECTOR_LAST(&walk->frames);
    Node *copy = (void *)(walk->words.items + frame->offset);
    for (; frame->next < node_count(copy); frame->next++) {
        Term stored = look_up(walk, copy->arguments[frame->next]);
        if (stored == NO_TERM) {
            enter(walk, copy->arguments[frame->next]);
            return;
        }
        copy->arguments[frame->next] = stored;
    }
    walk->term = store_intern_node(walk->store, copy);
    table_intern(walk->arena, &walk->seen, &frame->term, sizeof frame->term, NULL);
    VECTOR_PUSH(walk->arena, &walk->stored, walk->term);
    walk->words.count = frame->offset;
    walk->frames.count--;
}

static void run_walk(void *context)
{
    Walk *walk = context;
    for (enter(walk, walk->term); walk->frames.count > 0; step(walk))
        guard_poll();
}

// Any thread may be here, so the scratch arena has no parent to free it after a failure.
static NEVER_INLINE Term intern_in_general(Store *store, unsigned stored_flag, Term term)
{
    Walk walk = {store, stored_flag, arena_create(NULL), .term = term};
    Status status = guard_run(run_walk, &walk);
    arena_destroy(walk.arena);
    if (status != STATUS_OK)
        guard_fail(status);
    return walk.term;
}

Term store_intern(Store *store, Term term)
{
    QuickWalk walk = {store, store_holds_values(store) ? NODE_STORED : 0, QUICK_NODES};
    if (is_done(term, walk.stored_flag))
        return term;
    Term stored = intern_quickly(&walk, term);
    return stored != NO_TERM ? stored : intern_in_general(store, walk.stored_flag, term);
}
