#include "term/piece.h"

static bool is_string(Term piece)
{
    Layout layout = node_layout(term_node(piece));
    return layout == LAYOUT_DATA || layout == LAYOUT_ROPE;
}

// Recurses no deeper than the tree is high.
void *piece_flatten(Term piece, void *target)
{
    for (; !piece_is_leaf(piece); piece = term_branch(piece)->right)
        target = piece_flatten(term_branch(piece)->left, target);
    const Node *node = term_node(piece);
    if (!is_string(piece))
        return terms_copy(target, node->arguments, node_count(node));
    memcpy(target, node_data(node), node_data_size(node));
    return (char *)target + node_data_size(node);
}

// `enough` is a sort that the remaining elements cannot change.
static SortId fold_sorts(const Heap *heap, const Symbol *symbol, const Node *node, uint32_t enough)
{
    SortId sort = term_sort(heap, node->arguments[0]);
    for (uint32_t i = 1; i < node_count(node) && sort != enough; i++)
        sort = sort_of_join(heap, symbol, sort, term_sort(heap, node->arguments[i]));
    return sort;
}

SortId piece_recompute_sort(const Heap *heap, Term piece)
{
    const Symbol *symbol = term_symbol(heap, piece);
    if (piece_is_leaf(piece))
        return fold_sorts(heap, symbol, term_node(piece), UINT32_MAX);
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
    if (possible & NODE_REPEATS)
        for (uint32_t i = 1; i < node_count(node); i++)
            flags |= node->arguments[i - 1] == node->arguments[i] ? NODE_REPEATS : 0;
    return flags;
}

void leaf_describe_part(const Heap *heap, Term leaf, Term whole)
{
    Node *node = term_node(leaf);
    const Node *source = term_node(whole);
    const Symbol *symbol = term_symbol(heap, whole);
    bool is_well_sorted = node_sort(source) != symbol->kind && !(source->form & NODE_LOWERED);
    uint32_t enough = is_well_sorted ? heap->absorbing_sorts[symbol->id] : UINT32_MAX;
    node->head = node_head(symbol->id, fold_sorts(heap, symbol, node, enough));
    if (source->form & ELEMENT_FLAGS)
        node->form |= element_flags(node, source->form);
}

Term leaf_new_string(Heap *heap, const Symbol *symbol, size_t length)
{
    SortId sort = signature_string_sort(heap->signature, symbol, length);
    return heap_new_data(heap, node_head(symbol->id, sort), LAYOUT_DATA, length);
}

Term leaf_cut(Heap *heap, Term leaf, uint32_t start, uint32_t end)
{
    assert(start < end && end <= piece_length(leaf));
    const Node *node = term_node(leaf);
    if (is_string(leaf)) {
        Term string = leaf_new_string(heap, term_symbol(heap, leaf), end - start);
        const char *bytes = node_data(node);
        memcpy(node_data_room(term_node(string)), bytes + start, end - start);
        return string;
    }
    Term part = heap_new_plain(heap, end - start);
    terms_copy(term_node(part)->arguments, node->arguments + start, end - start);
    leaf_describe_part(heap, part, leaf);
    return part;
}

Term leaf_join(Heap *heap, Term first, Term second)
{
    const Symbol *symbol = term_symbol(heap, first);
    size_t length = (size_t)piece_length(first) + piece_length(second);
    if (is_string(first)) {
        Term string = leaf_new_string(heap, symbol, length);
        piece_flatten(second, piece_flatten(first, node_data_room(term_node(string))));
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
    const Node *node = term_node(leaf);
    uint32_t count = node_count(node) - 1;
    assert(count > 0 && position <= count);
    Term rest = heap_new_plain(heap, count);
    Term *gap = terms_copy(term_node(rest)->arguments, node->arguments, position);
    terms_copy(gap, node->arguments + position + 1, count - position);
    leaf_describe_part(heap, rest, leaf);
    return rest;
}

Term leaf_with(Heap *heap, Term leaf, uint32_t position, Term element)
{
    const Symbol *symbol = term_symbol(heap, leaf);
    const Node *old = term_node(leaf);
    uint32_t count = node_count(old);
    Term grown = heap_new_plain(heap, count + 1);
    Node *node = term_node(grown);
    Term *gap = terms_copy(node->arguments, old->arguments, position);
    *gap = element;
    terms_copy(gap + 1, old->arguments + position, count - position);
    SortId sort = sort_of_join(heap, symbol, piece_sort(heap, leaf), term_sort(heap, element));
    node->head = node_head(symbol->id, sort);
    node->form |= (old->form | argument_flags(element)) & ELEMENT_FLAGS;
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
    if (is_string(piece)) {
        Term string = leaf_new_string(heap, symbol, piece_length(piece));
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
