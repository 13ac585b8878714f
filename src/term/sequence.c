#include "term/sequence.h"

// In place of a height: the branch's left is the front leaf, or its right is the back leaf.
enum { HOLDS_FRONT = 1000, HOLDS_BACK };

// Any of the three may be empty.
typedef struct {
    Term front, middle, back;
} Parts;

static bool holds(Term piece, uint32_t end)
{
    return !piece_is_leaf(piece) && term_branch(piece)->height == end;
}

static Parts take_apart(Term sequence)
{
    Parts parts = {.middle = sequence};
    if (holds(parts.middle, HOLDS_FRONT)) {
        parts.front = term_branch(parts.middle)->left;
        parts.middle = term_branch(parts.middle)->right;
    }
    if (holds(parts.middle, HOLDS_BACK)) {
        parts.back = term_branch(parts.middle)->right;
        parts.middle = term_branch(parts.middle)->left;
    }
    return parts;
}

static Term hang(Heap *heap, Term left, Term right, uint32_t end)
{
    if (left == NO_TERM || right == NO_TERM)
        return left | right;
    Term branch = tree_branch(heap, left, right);
    term_branch(branch)->height = end;
    return branch;
}

static Term put_together(Heap *heap, Parts parts)
{
    return hang(heap, parts.front, hang(heap, parts.middle, parts.back, HOLDS_BACK), HOLDS_FRONT);
}

static bool is_short(Term sequence)
{
    return piece_is_leaf(sequence) && piece_length(sequence) <= leaf_capacity(sequence);
}

static Term append(Heap *heap, Parts parts, Term leaf)
{
    if (parts.back != NO_TERM && leaves_fit_together(parts.back, leaf)) {
        parts.back = leaf_join(heap, parts.back, leaf);
    } else {
        parts.middle = tree_join(heap, parts.middle, parts.back);
        parts.back = leaf;
    }
    return put_together(heap, parts);
}

static Term prepend(Heap *heap, Term leaf, Parts parts)
{
    if (parts.front != NO_TERM && leaves_fit_together(leaf, parts.front)) {
        parts.front = leaf_join(heap, leaf, parts.front);
    } else {
        parts.middle = tree_join(heap, parts.front, parts.middle);
        parts.front = leaf;
    }
    return put_together(heap, parts);
}

Term sequence_join(Heap *heap, Term first, Term second)
{
    if (first == NO_TERM || second == NO_TERM)
        return first | second;
    if (leaves_fit_together(first, second))
        return leaf_join(heap, first, second);
    if (is_short(second))
        return append(heap, take_apart(first), second);
    if (is_short(first))
        return prepend(heap, first, take_apart(second));
    Parts left = take_apart(first);
    Parts right = take_apart(second);
    Term before = tree_join(heap, left.middle, left.back);
    Term after = tree_join(heap, right.front, right.middle);
    return put_together(heap, (Parts){left.front, tree_join(heap, before, after), right.back});
}

static uint32_t least(uint32_t first, uint32_t second)
{
    return first < second ? first : second;
}

// Where a cut falls inside the middle, what is left of that leaf becomes the new end.
static void slice_middle(Heap *heap, Parts *parts, uint32_t start, uint32_t end)
{
    Term middle = parts->middle;
    if (start < end && start > 0) {
        uint32_t offset = start;
        Term leaf = piece_find_leaf(middle, &offset);
        uint32_t taken = least(least(piece_length(leaf) - offset, leaf_capacity(leaf)), end - start);
        parts->front = tree_slice(heap, leaf, offset, offset + taken);
        start += taken;
    }
    if (start < end && end < piece_length(middle)) {
        uint32_t offset = end - 1;
        Term leaf = piece_find_leaf(middle, &offset);
        uint32_t taken = least(least(offset + 1, leaf_capacity(leaf)), end - start);
        parts->back = tree_slice(heap, leaf, offset + 1 - taken, offset + 1);
        end -= taken;
    }
    parts->middle = tree_slice(heap, middle, start, end);
}

// `position` as seen from a part that has this length and starts at `offset`.
static uint32_t within(uint32_t position, uint32_t offset, uint32_t length)
{
    return position < offset ? 0 : least(position - offset, length);
}

Term sequence_slice(Heap *heap, Term sequence, uint32_t start, uint32_t end)
{
    assert(start < end && end <= piece_length(sequence));
    Parts parts = take_apart(sequence);
    uint32_t front = piece_length(parts.front);
    uint32_t middle = piece_length(parts.middle);
    uint32_t back = piece_length(parts.back);
    parts.front = tree_slice(heap, parts.front, least(start, front), least(end, front));
    parts.back = tree_slice(heap, parts.back, within(start, front + middle, back),
                            within(end, front + middle, back));
    slice_middle(heap, &parts, within(start, front, middle), within(end, front, middle));
    return put_together(heap, parts);
}
