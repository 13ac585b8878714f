#include "term/tree.h"

#include "term/sorted.h"

static inline uint16_t height(Term tree)
{
    return piece_is_flat(tree) ? 0 : term_branch(tree)->height;
}

static inline Term child(const Branch *branch, Side side)
{
    return side == SIDE_LEFT ? branch->left : branch->right;
}

// Works out the sort and the flags.
static void describe(const Heap *heap, Branch *branch)
{
    const Symbol *symbol = term_symbol(heap, branch->left);
    uint32_t children = symbol->axioms & AXIOM_COMM ? 3 : 2;
    branch->form = children << COUNT_SHIFT | (branch->seam_repeats ? NODE_REPEATS : 0);
    SortId sort;
    if (symbol->role == ROLE_STRING) {
        sort = heap->steady_sorts[symbol->id].absorbing;
        branch->form |= heap_top_flags(heap, symbol->id) | LAYOUT_ROPE;
    } else {
        sort = sort_of_join(heap, symbol, piece_sort(heap, branch->left),
                            piece_sort(heap, branch->right));
        unsigned forms = term_node(branch->left)->form | term_node(branch->right)->form;
        branch->form |= (forms & ELEMENT_FLAGS) | LAYOUT_TREE;
    }
    branch->head = node_head(symbol->id, sort);
}

Term tree_branch(Heap *heap, Term left, Term right)
{
    uint32_t seam = piece_length(left);
    uint32_t length = checked_length((size_t)seam + piece_length(right), LENGTH_MAX);
    Term tree = nursery_allocate(heap->nursery, BRANCH_WORDS);
    Branch *branch = (void *)term_node(tree);
    *branch = (Branch){.left = left, .right = right, .seam = seam, .length = length};
    branch->height = 1 + (height(left) > height(right) ? height(left) : height(right));
    if (term_symbol(heap, left)->axioms & AXIOM_COMM) {
        branch->pivot = piece_element(left, seam - 1);
        branch->seam_repeats = branch->pivot == piece_element(right, 0);
    }
    describe(heap, branch);
    return tree;
}

static inline Term patch(Heap *heap, Term tree, Side side, Term piece)
{
    const Branch *old = term_branch(tree);
    uint32_t seam = side == SIDE_LEFT ? piece_length(piece) : old->seam;
    uint32_t rest = side == SIDE_LEFT ? old->length - old->seam : piece_length(piece);
    uint32_t length = checked_length((size_t)seam + rest, LENGTH_MAX);
    Term copy = nursery_allocate(heap->nursery, BRANCH_WORDS);
    Branch *branch = (void *)term_node(copy);
    *branch = *old;
    branch->left = side == SIDE_LEFT ? piece : old->left;
    branch->right = side == SIDE_LEFT ? old->right : piece;
    branch->form |= heap_top_flags(heap, old->head >> SORT_BITS);
    branch->seam = seam;
    branch->length = length;

    const Node *before = term_node(child(old, side));
    const Node *after = term_node(piece);
    if (before->head != after->head || ((before->form ^ after->form) & ELEMENT_FLAGS) ||
        ((old->form | before->form | after->form) & NODE_LOWERED))
        describe(heap, branch);
    return copy;
}

Term tree_patch(Heap *heap, Term tree, Side side, Term piece)
{
    return patch(heap, tree, side, piece);
}

// The heights differ by two at most.
static Term balance(Heap *heap, Term left, Term right)
{
    if (height(left) > height(right) + 1) {
        const Branch *high = term_branch(left);
        if (height(high->left) >= height(high->right))
            return tree_branch(heap, high->left, tree_branch(heap, high->right, right));
        const Branch *inner = term_branch(high->right);
        left = tree_branch(heap, high->left, inner->left);
        right = tree_branch(heap, inner->right, right);
    } else if (height(right) > height(left) + 1) {
        const Branch *high = term_branch(right);
        if (height(high->right) >= height(high->left))
            return tree_branch(heap, tree_branch(heap, left, high->left), high->right);
        const Branch *inner = term_branch(high->left);
        left = tree_branch(heap, left, inner->left);
        right = tree_branch(heap, inner->right, high->right);
    }
    return tree_branch(heap, left, right);
}

Term tree_join(Heap *heap, Term left, Term right)
{
    if (left == NO_TERM || right == NO_TERM)
        return left | right;
    if (height(left) > height(right) + 1) {
        const Branch *high = term_branch(left);
        return balance(heap, high->left, tree_join(heap, high->right, right));
    }
    if (height(right) > height(left) + 1) {
        const Branch *high = term_branch(right);
        return balance(heap, tree_join(heap, left, high->left), high->right);
    }
    if (leaves_fit_together(left, right))
        return leaf_join(heap, left, right);
    return tree_branch(heap, left, right);
}

Term tree_from_leaf(Heap *heap, Term leaf, uint32_t start, uint32_t end)
{
    if (end - start <= leaf_capacity(leaf))
        return leaf_cut(heap, leaf, start, end);
    uint32_t middle = start + (end - start) / 2;
    Term left = tree_from_leaf(heap, leaf, start, middle);
    return tree_branch(heap, left, tree_from_leaf(heap, leaf, middle, end));
}

static Term slice_leaf(Heap *heap, Term leaf, uint32_t start, uint32_t end)
{
    bool is_long = end - start > 2 * leaf_capacity(leaf);
    Term window = is_long ? leaf_try_window(heap, leaf, start, end) : NO_TERM;
    return window != NO_TERM ? window : tree_from_leaf(heap, leaf, start, end);
}

Term tree_slice(Heap *heap, Term tree, uint32_t start, uint32_t end)
{
    if (start >= end)
        return NO_TERM;
    if (end - start == piece_length(tree))
        return tree;
    if (piece_is_leaf(tree))
        return slice_leaf(heap, tree, start, end);
    const Branch *branch = term_branch(tree);
    uint32_t seam = branch->seam;
    if (end <= seam)
        return tree_slice(heap, branch->left, start, end);
    if (start >= seam)
        return tree_slice(heap, branch->right, start - seam, end - seam);
    Term left = tree_slice(heap, branch->left, start, seam);
    return tree_join(heap, left, tree_slice(heap, branch->right, 0, end - seam));
}

// The tree with another piece on one side.
static Term rejoin(Heap *heap, const Branch *branch, Side side, Term piece)
{
    return side == SIDE_LEFT ? tree_join(heap, piece, branch->right)
                             : tree_join(heap, branch->left, piece);
}

static Term add_to_leaf(Heap *heap, Term leaf, Term element)
{
    uint32_t length = piece_length(leaf);
    uint32_t position = terms_search(heap, leaf_elements(leaf), length, &element);
    if (length <= LEAF_ELEMENTS) {
        Term grown = leaf_with(heap, leaf, position, element);
        return length == LEAF_ELEMENTS ? tree_from_leaf(heap, grown, 0, length + 1) : grown;
    }
    Term left = tree_slice(heap, leaf, 0, position);
    left = tree_join(heap, left, leaf_of_element(heap, term_symbol(heap, leaf), element));
    return tree_join(heap, left, tree_slice(heap, leaf, position, length));
}

static Term take_from_leaf(Heap *heap, Term leaf, uint32_t position)
{
    uint32_t length = piece_length(leaf);
    if (length <= LEAF_ELEMENTS)
        return length == 1 ? NO_TERM : leaf_without(heap, leaf, position);
    Term left = tree_slice(heap, leaf, 0, position);
    return tree_join(heap, left, tree_slice(heap, leaf, position + 1, length));
}

// The search ends at the first element that is not less. So it meets an equal one if there is any,
// and no pivot changes.
static Term tree_with(Heap *heap, Term tree, Term element)
{
    if (piece_is_leaf(tree))
        return add_to_leaf(heap, tree, element);
    const Branch *branch = term_branch(tree);
    Side side = term_compare_quickly(heap, branch->pivot, element) < 0 ? SIDE_RIGHT : SIDE_LEFT;
    Term grown = tree_with(heap, child(branch, side), element);
    if (height(grown) != height(child(branch, side)))
        return rejoin(heap, branch, side, grown);
    return patch(heap, tree, side, grown);
}

Term tree_with_each(Heap *heap, Term tree, const Term *elements, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        tree = tree_with(heap, tree, elements[i]);
    return tree;
}

// A leaf that has become very short is offered to its neighbour.
Term tree_without(Heap *heap, Term tree, uint32_t position)
{
    if (piece_is_leaf(tree))
        return take_from_leaf(heap, tree, position);
    const Branch *branch = term_branch(tree);
    Side side = position < branch->seam ? SIDE_LEFT : SIDE_RIGHT;
    Term shrunk = tree_without(heap, child(branch, side), position - side * branch->seam);
    bool is_at_seam = position == branch->seam || position + 1 == branch->seam;
    if (is_at_seam || piece_length(shrunk) < LEAF_ELEMENTS / 4 ||
        height(shrunk) != height(child(branch, side)))
        return rejoin(heap, branch, side, shrunk);
    return patch(heap, tree, side, shrunk);
}
