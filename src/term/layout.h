// The insides of the nodes that are not plain. For src/term/ alone.
#pragma once

#include "base/guard.h"
#include "base/inlining.h"
#include "term/heap.h"

#include <string.h>

enum {
    HEADER_WORDS = 2,
    PENDING_FLAGS = NODE_PENDING | NODE_PENDING_BELOW,
    ELEMENT_FLAGS = NODE_PENDING_BELOW | NODE_REPEATS, // those that a part passes on to the whole
    LENGTH_MAX = INT32_MAX, // of a collection, and in bytes of a string or number
};

// LAYOUT_TREE and LAYOUT_ROPE: two pieces, one after the other. With a height of zero it is instead
// a window on its only child, `left`, which starts at `seam`. See term/piece.h.
typedef struct {
    uint32_t head, form;
    Term left, right;
    Term pivot;    // the last element on the left of a multiset; else not among the children
    uint32_t seam; // the length of the left
    uint32_t length;
    uint16_t height;
    bool seam_repeats; // the right of a multiset begins with the pivot
} Branch;

enum { BRANCH_WORDS = sizeof(Branch) / sizeof(Term) };

static inline bool node_is_branch(const Node *node)
{
    return node_layout(node) == LAYOUT_TREE || node_layout(node) == LAYOUT_ROPE;
}

static inline Branch *term_branch(Term term)
{
    assert(node_is_branch(term_node(term)));
    return (void *)term_node(term);
}

// LAYOUT_ITERATE and LAYOUT_DATA: after the children come a size and that many bytes.
static inline uint32_t node_data_size(const Node *node)
{
    return node->arguments[node_count(node)];
}

static inline const void *node_data(const Node *node)
{
    return &node->arguments[node_count(node) + 1];
}

// For filling in a new node.
static inline void *node_data_room(Node *node)
{
    return &node->arguments[node_count(node) + 1];
}

static inline uint32_t node_data_words(uint32_t count, uint32_t size)
{
    return node_plain_words(count + 1 + (size + 3) / 4);
}

static inline uint32_t node_words(const Node *node)
{
    if (node_layout(node) == LAYOUT_PLAIN)
        return node_plain_words(node_count(node));
    if (node_is_branch(node))
        return BRANCH_WORDS;
    return node_data_words(node_count(node), node_data_size(node));
}

typedef struct __attribute__((packed)) {
    const Name *name;
    SortId sort; // as data too, since it tells variables apart
} VariableData;

static inline uint32_t checked_length(size_t length, size_t most)
{
    if (length > most)
        guard_fail(STATUS_TOO_LARGE);
    return (uint32_t)length;
}

// NODE_PENDING if an equation may apply to a new term of this symbol.
static inline unsigned heap_top_flags(const Heap *heap, SymbolId symbol)
{
    return heap->is_defined[symbol] ? NODE_PENDING : 0;
}

// The flags that `argument` gives to its parent.
static inline unsigned argument_flags(Term argument)
{
    return term_is_pending(argument) ? PENDING_FLAGS : 0;
}

// The caller fills in the head and the arguments.
static inline Term heap_new_plain(Heap *heap, size_t count)
{
    uint32_t checked = checked_length(count, COUNT_MAX);
    Term term = nursery_allocate(heap->nursery, node_plain_words(checked));
    term_node(term)->form = checked << COUNT_SHIFT | LAYOUT_PLAIN;
    return term;
}

// The caller fills in the data, and the child of an iterate.
static inline Term heap_new_data(Heap *heap, uint32_t head, Layout layout, size_t size)
{
    uint32_t count = layout == LAYOUT_ITERATE;
    uint32_t checked = checked_length(size, LENGTH_MAX);
    Term term = nursery_allocate(heap->nursery, node_data_words(count, checked));
    Node *node = term_node(term);
    node->head = head;
    node->form = count << COUNT_SHIFT | heap_top_flags(heap, head >> SORT_BITS) | layout;
    node->arguments[count] = checked;
    return term;
}

// Room in the nursery that is no node, and goes with the next collection.
static inline Term *heap_scratch(Heap *heap, size_t words)
{
    uint32_t even = (checked_length(words, LENGTH_MAX) + 2) & ~1U;
    return (void *)term_node(nursery_allocate(heap->nursery, even));
}

// A new node like that of `term`.
static inline Term heap_copy(Heap *heap, Term term)
{
    uint32_t words = node_words(term_node(term));
    Term copy = nursery_allocate(heap->nursery, words);
    memcpy(term_node(copy), term_node(term), words * sizeof(Term));
    term_node(copy)->form &= ~(uint32_t)NODE_STORED;
    return copy;
}

// Returns the end of the copy. A call of memcpy costs more than a few words do.
static inline Term *terms_copy(Term *target, const Term *source, uint32_t count)
{
    enum { BLOCK = 4 };
    if (count < BLOCK) {
        if (count > 0) {
            target[0] = source[0];
            target[count / 2] = source[count / 2];
            target[count - 1] = source[count - 1];
        }
    } else if (count <= 2 * BLOCK) {
        memcpy(target, source, BLOCK * sizeof(Term));
        memcpy(target + count - BLOCK, source + count - BLOCK, BLOCK * sizeof(Term));
    } else {
        memcpy(target, source, count * sizeof(Term));
    }
    return target + count;
}
