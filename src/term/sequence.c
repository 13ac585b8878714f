#include "term/sequence.h"

// Any of the three may be empty.
typedef struct {
    Term front, middle, back;
} Parts;

static inline Parts take_apart(Term sequence)
{
    Parts parts = {.middle = sequence};
    if (sequence_holds(parts.middle, HOLDS_FRONT)) {
        parts.front = term_branch(parts.middle)->left;
        parts.middle = term_branch(parts.middle)->right;
    }
    if (sequence_holds(parts.middle, HOLDS_BACK)) {
        parts.back = term_branch(parts.middle)->right;
        parts.middle = term_branch(parts.middle)->left;
    }
    return parts;
}

static Term hang(Heap *heap, Term left, Term right, uint16_t end)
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

static inline Term replace_end_leaf(Heap *heap, Term sequence, Side end, Term leaf)
{
    if (end == SIDE_RIGHT && sequence_holds(sequence, HOLDS_FRONT))
        leaf = tree_patch(heap, term_branch(sequence)->right, end, leaf);
    return tree_patch(heap, sequence, end, leaf);
}

// NO_TERM unless all that is dropped lies in the leaf at one end.
static inline Term slice_end_leaf(Heap *heap, Term sequence, uint32_t start, uint32_t end)
{
    uint32_t dropped = piece_length(sequence) - (end - start);
    Side side = start > 0 ? SIDE_LEFT : SIDE_RIGHT;
    Term leaf = sequence_end_leaf(sequence, side);
    if ((start > 0 && start < dropped) || dropped >= piece_length(leaf))
        return NO_TERM;
    leaf = leaf_cut(heap, leaf, start, start + piece_length(leaf) - dropped);
    return replace_end_leaf(heap, sequence, side, leaf);
}

static Term append(Heap *heap, Term sequence, Term leaf)
{
    Parts parts = take_apart(sequence);
    if (parts.back != NO_TERM && leaves_fit_together(parts.back, leaf))
        return replace_end_leaf(heap, sequence, SIDE_RIGHT, leaf_join(heap, parts.back, leaf));
    Term middle = tree_join(heap, parts.middle, parts.back);
    return put_together(heap, (Parts){parts.front, middle, leaf});
}

static Term prepend(Heap *heap, Term leaf, Term sequence)
{
    Parts parts = take_apart(sequence);
    if (parts.front != NO_TERM && leaves_fit_together(leaf, parts.front))
        return replace_end_leaf(heap, sequence, SIDE_LEFT, leaf_join(heap, leaf, parts.front));
    Term middle = tree_join(heap, parts.front, parts.middle);
    return put_together(heap, (Parts){leaf, middle, parts.back});
}

Term sequence_join(Heap *heap, Term first, Term second)
{
    if (first == NO_TERM || second == NO_TERM)
        return first | second;
    if (leaves_fit_together(first, second))
        return leaf_join(heap, first, second);
    if (is_short(second))
        return append(heap, first, second);
    if (is_short(first))
        return prepend(heap, first, second);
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
        uint32_t taken =
            least(least(piece_length(leaf) - offset, leaf_capacity(leaf)), end - start);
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
    Term quick = slice_end_leaf(heap, sequence, start, end);
    if (quick != NO_TERM)
        return quick;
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
