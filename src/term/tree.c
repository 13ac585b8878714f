#include "term/tree.h"

#include "term/sorted.h"

static inline uint32_t height(Term tree)
{
    return piece_is_leaf(tree) ? 0 : term_branch(tree)->height;
}

Term tree_branch(Heap *heap, Term left, Term right)
{
    const Symbol *symbol = term_symbol(heap, left);
    Branch branch = {
        .left = left,
        .right = right,
        .length = checked_length((size_t)piece_length(left) + piece_length(right), LENGTH_MAX),
        .height = 1 + (height(left) > height(right) ? height(left) : height(right)),
    };
    SortId sort;
    if (symbol->role == ROLE_STRING) {
        sort = signature_string_sort(heap->signature, symbol, branch.length);
        branch.form = 2 << COUNT_SHIFT | heap_top_flags(heap, symbol->id) | LAYOUT_ROPE;
    } else {
        sort = sort_of_join(heap, symbol, piece_sort(heap, left), piece_sort(heap, right));
        branch.form = 2 << COUNT_SHIFT | LAYOUT_TREE |
                      ((term_node(left)->form | term_node(right)->form) & ELEMENT_FLAGS);
    }
    if (symbol->axioms & AXIOM_COMM) {
        branch.first = piece_first(left);
        branch.last = piece_last(right);
        branch.form += 2 << COUNT_SHIFT;
        branch.form |= piece_last(left) == piece_first(right) ? NODE_REPEATS : 0;
    }
    branch.head = node_head(symbol->id, sort);
    Term tree = nursery_allocate(heap->nursery, BRANCH_WORDS);
    memcpy(term_node(tree), &branch, sizeof branch);
    return tree;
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

Term tree_slice(Heap *heap, Term tree, uint32_t start, uint32_t end)
{
    if (start >= end)
        return NO_TERM;
    if (end - start == piece_length(tree))
        return tree;
    if (piece_is_leaf(tree))
        return tree_from_leaf(heap, tree, start, end);
    const Branch *branch = term_branch(tree);
    uint32_t seam = piece_length(branch->left);
    if (end <= seam)
        return tree_slice(heap, branch->left, start, end);
    if (start >= seam)
        return tree_slice(heap, branch->right, start - seam, end - seam);
    Term left = tree_slice(heap, branch->left, start, seam);
    return tree_join(heap, left, tree_slice(heap, branch->right, 0, end - seam));
}

// The search ends at the first element that is not less, so it meets an equal one if there is any.
Term tree_with(Heap *heap, Term tree, Term element)
{
    if (piece_is_leaf(tree)) {
        const Node *node = term_node(tree);
        uint32_t position = terms_search(heap, node->arguments, node_count(node), &element);
        Term leaf = leaf_with(heap, tree, position, element);
        uint32_t length = piece_length(leaf);
        return length > LEAF_ELEMENTS ? tree_from_leaf(heap, leaf, 0, length) : leaf;
    }
    const Branch *branch = term_branch(tree);
    if (term_compare(heap, piece_last(branch->left), element) < 0)
        return tree_join(heap, branch->left, tree_with(heap, branch->right, element));
    return tree_join(heap, tree_with(heap, branch->left, element), branch->right);
}

Term tree_without(Heap *heap, Term tree, uint32_t position)
{
    if (piece_is_leaf(tree))
        return piece_length(tree) == 1 ? NO_TERM : leaf_without(heap, tree, position);
    const Branch *branch = term_branch(tree);
    uint32_t seam = piece_length(branch->left);
    if (position < seam)
        return tree_join(heap, tree_without(heap, branch->left, position), branch->right);
    return tree_join(heap, branch->left, tree_without(heap, branch->right, position - seam));
}
