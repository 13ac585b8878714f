#include "term/piece.h"

#include "signature/builder.h"
#include "term/sorted.h"

// Recurses no deeper than the tree is high.
void *piece_flatten(Term piece, void *target)
{
    for (; !piece_is_leaf(piece); piece = term_branch(piece)->right)
        target = piece_flatten(term_branch(piece)->left, target);
    uint32_t length = piece_length(piece);
    if (!piece_is_string(piece))
        return terms_copy(target, leaf_elements(piece), length);
    memcpy(target, leaf_bytes(piece), length);
    return (char *)target + length;
}

// `enough` is a sort that the remaining elements cannot change, or NO_SORT.
static inline SortId fold_sorts(const Heap *heap, Term leaf, const Symbol *symbol, SortId enough)
{
    const Term *elements = leaf_elements(leaf);
    SortId sort = term_sort(heap, elements[0]);
    for (uint32_t i = 1, count = piece_length(leaf); i < count && sort != enough; i++)
        sort = sort_of_join(heap, symbol, sort, term_sort(heap, elements[i]));
    return sort;
}

// The sort at which fold_sorts may stop for a part of `whole`.
static inline SortId enough_for_part(const Heap *heap, const Symbol *symbol, const Node *whole)
{
    bool is_well_sorted = node_sort(whole) != symbol->kind && !(whole->form & NODE_LOWERED);
    return is_well_sorted ? heap->steady_sorts[symbol->id].absorbing : NO_SORT;
}

SortId piece_recompute_sort(const Heap *heap, Term piece)
{
    const Symbol *symbol = term_symbol(heap, piece);
    if (piece_is_leaf(piece))
        return fold_sorts(heap, piece, symbol, NO_SORT);
    const Branch *branch = term_branch(piece);
    return sort_of_join(heap, symbol, piece_sort(heap, branch->left),
                        piece_sort(heap, branch->right));
}

// Only the flags that the whole has need be looked for.
static unsigned element_flags(const Node *node, unsigned possible)
{
    unsigned flags = 0;
    if (possible & NODE_PENDING_BELOW)
        for (uint32_t i = 0; i < node_count(node); i++)
            flags |= argument_flags(node->arguments[i]) & NODE_PENDING_BELOW;
    if ((possible & NODE_REPEATS) && terms_repeat(node->arguments, node_count(node)))
        flags |= NODE_REPEATS;
    return flags;
}

void leaf_describe_part(const Heap *heap, Term leaf, Term whole)
{
    Node *node = term_node(leaf);
    const Node *source = term_node(whole);
    const Symbol *symbol = term_symbol(heap, whole);
    SortId enough = enough_for_part(heap, symbol, source);
    node->head = node_head(symbol->id, fold_sorts(heap, leaf, symbol, enough));
    if (source->form & ELEMENT_FLAGS)
        node->form |= element_flags(node, source->form);
}

Term leaf_try_window(Heap *heap, Term leaf, uint32_t start, uint32_t end)
{
    const Symbol *symbol = term_symbol(heap, leaf);
    SortId enough = enough_for_part(heap, symbol, term_node(leaf));
    if (!piece_is_string(leaf) && (enough == NO_SORT || (term_node(leaf)->form & ELEMENT_FLAGS)))
        return NO_TERM;
    Term window = nursery_allocate(heap->nursery, BRANCH_WORDS);
    Branch *branch = (void *)term_node(window);
    *branch = (Branch){
        .form = 1 << COUNT_SHIFT | heap_top_flags(heap, symbol->id) |
                (piece_is_string(leaf) ? LAYOUT_ROPE : LAYOUT_TREE),
        .left = piece_is_flat(leaf) ? leaf : term_branch(leaf)->left,
        .seam = piece_is_flat(leaf) ? start : start + term_branch(leaf)->seam,
        .length = end - start,
    };
    SortId sort = piece_is_string(leaf) ? heap->steady_sorts[symbol->id].absorbing
                                        : fold_sorts(heap, window, symbol, enough);
    branch->head = node_head(symbol->id, sort);
    return window;
}

Term leaf_cut(Heap *heap, Term leaf, uint32_t start, uint32_t end)
{
    assert(start < end && end <= piece_length(leaf));
    if (piece_is_string(leaf)) {
        Term string = leaf_new_string(heap, term_symbol_id(heap, leaf), end - start);
        memcpy(node_data_room(term_node(string)), leaf_bytes(leaf) + start, end - start);
        return string;
    }
    Term part = heap_new_plain(heap, end - start);
    terms_copy(term_node(part)->arguments, leaf_elements(leaf) + start, end - start);
    leaf_describe_part(heap, part, leaf);
    return part;
}

Term leaf_join(Heap *heap, Term first, Term second)
{
    const Symbol *symbol = term_symbol(heap, first);
    size_t length = (size_t)piece_length(first) + piece_length(second);
    if (piece_is_string(first)) {
        Term string = leaf_new_string(heap, symbol->id, length);
        char *target = node_data_room(term_node(string));
        memcpy(target, leaf_bytes(first), piece_length(first));
        memcpy(target + piece_length(first), leaf_bytes(second), piece_length(second));
        return string;
    }
    Term leaf = heap_new_plain(heap, length);
    Node *node = term_node(leaf);
    Term *seam = piece_flatten(first, node->arguments);
    piece_flatten(second, seam);
    SortId sort = sort_of_join(heap, symbol, piece_sort(heap, first), piece_sort(heap, second));
    node->head = node_head(symbol->id, sort);
    node->form |= (term_node(first)->form | term_node(second)->form) & ELEMENT_FLAGS;
    if ((symbol->axioms & AXIOM_COMM) && seam[-1] == seam[0])
        node->form |= NODE_REPEATS;
    return leaf;
}

Term leaf_without(Heap *heap, Term leaf, uint32_t position)
{
    const Term *elements = leaf_elements(leaf);
    uint32_t count = piece_length(leaf) - 1;
    assert(count > 0 && position <= count);
    Term rest = heap_new_plain(heap, count);
    Term *gap = terms_copy(term_node(rest)->arguments, elements, position);
    terms_copy(gap, elements + position + 1, count - position);
    leaf_describe_part(heap, rest, leaf);
    return rest;
}

Term leaf_with(Heap *heap, Term leaf, uint32_t position, Term element)
{
    const Symbol *symbol = term_symbol(heap, leaf);
    const Term *elements = leaf_elements(leaf);
    uint32_t count = piece_length(leaf);
    Term grown = heap_new_plain(heap, count + 1);
    Node *node = term_node(grown);
    Term *gap = terms_copy(node->arguments, elements, position);
    *gap = element;
    terms_copy(gap + 1, elements + position, count - position);
    SortId sort = sort_of_join(heap, symbol, piece_sort(heap, leaf), term_sort(heap, element));
    node->head = node_head(symbol->id, sort);
    node->form |= (term_node(leaf)->form | argument_flags(element)) & ELEMENT_FLAGS;
    if ((symbol->axioms & AXIOM_COMM) &&
        ((position > 0 && gap[-1] == element) || (position < count && gap[1] == element)))
        node->form |= NODE_REPEATS;
    return grown;
}

Term leaf_of_element(Heap *heap, const Symbol *symbol, Term element)
{
    Term leaf = heap_new_plain(heap, 1);
    Node *node = term_node(leaf);
    node->head = node_head(symbol->id, term_sort(heap, element));
    node->form |= argument_flags(element) & ELEMENT_FLAGS;
    node->arguments[0] = element;
    return leaf;
}

Term leaf_of_piece(Heap *heap, Term piece)
{
    const Symbol *symbol = term_symbol(heap, piece);
    if (piece_is_string(piece)) {
        Term string = leaf_new_string(heap, symbol->id, piece_length(piece));
        piece_flatten(piece, node_data_room(term_node(string)));
        return string;
    }
    Term leaf = heap_new_plain(heap, piece_length(piece));
    Node *node = term_node(leaf);
    piece_flatten(piece, node->arguments);
    node->head = node_head(symbol->id, piece_sort(heap, piece));
    node->form |= term_node(piece)->form & ELEMENT_FLAGS;
    return leaf;
}
