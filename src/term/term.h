// Terms in canonical form modulo the axioms, as 32-bit references.
//
// A term is a small integer, held in the reference itself, or a node in the term space: in a
// thread's nursery or in a store. Nodes are immutable, so none points to a younger one. The only
// exception is that term_settle lowers the sort and clears the pending flags of a nursery node.
#pragma once

#include "signature/signature.h"

// Odd: a small integer. Even: a node, at four times this many bytes into the term space.
typedef uint32_t Term;

typedef VECTOR(Term) Terms;

enum { NO_TERM = 0, SMALL_MIN = -(1 << 30), SMALL_MAX = (1 << 30) - 1 };

typedef enum {
    // `count` arguments and nothing else. Those of an associative symbol are flattened and have no
    // identity among them. Those of a commutative symbol ascend in term order; under an
    // associative and commutative one, equal arguments are repeated, as the same reference.
    LAYOUT_PLAIN,

    // The other layouts begin with `count` children too: see term/layout.h.
    LAYOUT_ITERATE, // f^n(t): one child, which f does not head, and the limbs of n >= 1
    LAYOUT_DATA,    // a variable, float, quoted identifier or short string
    LAYOUT_TREE,    // many arguments of an associative symbol: see term/collection.h
    LAYOUT_ROPE,    // a long string: see term/literal.h
    LAYOUT_MOVED,   // seen by the collector alone
} Layout;

typedef enum {
    // Equations or memberships may still apply at the top or below. A term without this flag is
    // in normal form, though the lazy arguments of its symbols need not be.
    NODE_PENDING = 1 << 3,
    NODE_PENDING_BELOW = 1 << 4, // some argument is pending
    NODE_REPEATS = 1 << 5,       // a multiset in which some argument occurs twice
    NODE_STORED = 1 << 6,        // hash-consed: it equals another such node only by reference
    NODE_LOWERED = 1 << 7,       // a membership gave it its sort: see term_settle
} NodeFlag;

enum { LAYOUT_MASK = 7, COUNT_SHIFT = 8, COUNT_MAX = (1 << 24) - 1 };

typedef struct {
    uint32_t head; // symbol << SORT_BITS | least sort
    uint32_t form; // count << COUNT_SHIFT | NodeFlags | Layout
    Term arguments[];
} Node;

// Where the term space begins. It is mapped once and never moves: see term/space.h.
extern char *term_space;

static inline bool term_is_small(Term term)
{
    return term & 1;
}

static inline Term term_small(int32_t value)
{
    return (uint32_t)value << 1 | 1;
}

static inline int32_t term_small_value(Term term)
{
    return (int32_t)term >> 1;
}

static inline Node *term_node(Term term)
{
    assert(term != NO_TERM && !term_is_small(term));
    return (void *)(term_space + (size_t)term * sizeof(Term));
}

static inline SymbolId node_symbol(const Node *node)
{
    return node->head >> SORT_BITS;
}

static inline SortId node_sort(const Node *node)
{
    return node->head & ((1 << SORT_BITS) - 1);
}

static inline uint32_t node_count(const Node *node)
{
    return node->form >> COUNT_SHIFT;
}

static inline Layout node_layout(const Node *node)
{
    return (Layout)(node->form & LAYOUT_MASK);
}

static inline uint32_t node_head(SymbolId symbol, SortId sort)
{
    return symbol << SORT_BITS | sort;
}

// The room that a plain node takes, in the units of a reference. Nodes are 8-byte aligned.
static inline uint32_t node_plain_words(uint32_t count)
{
    return (count + 3) & ~1U;
}

static inline bool term_is_pending(Term term)
{
    return !term_is_small(term) && (term_node(term)->form & NODE_PENDING);
}

// Whether the reference alone identifies the term, among those of which this is true.
static inline bool term_is_interned(Term term)
{
    return term_is_small(term) || (term_node(term)->form & NODE_STORED);
}
