#include "term/literal.h"

#include "term/sequence.h"

static Term fill(Term term, const void *data, size_t size)
{
    if (size > 0)
        memcpy(node_data_room(term_node(term)), data, size);
    return term;
}

// There is no negative zero, so that equal floats have equal bytes.
Term float_make(Heap *heap, const Symbol *symbol, double value)
{
    if (value == 0)
        value = 0;
    uint32_t head = node_head(symbol->id, signature_float_sort(heap->signature, symbol, value));
    return fill(heap_new_data(heap, head, LAYOUT_DATA, sizeof value), &value, sizeof value);
}

double float_value(Term term)
{
    double value;
    memcpy(&value, node_data(term_node(term)), sizeof value);
    return value;
}

Term qid_make(Heap *heap, const Symbol *symbol, Bytes spelling)
{
    uint32_t head = node_head(symbol->id, (SortId)symbol->sort_diagram[0]);
    Term qid = heap_new_data(heap, head, LAYOUT_DATA, spelling.length);
    return fill(qid, spelling.bytes, spelling.length);
}

Bytes qid_spelling(Term term)
{
    const Node *node = term_node(term);
    return (Bytes){node_data(node), node_data_size(node)};
}

Term string_make(Heap *heap, const Symbol *symbol, Bytes bytes)
{
    return fill(leaf_new_string(heap, symbol->id, bytes.length), bytes.bytes, bytes.length);
}

size_t string_length(Term string)
{
    return piece_length(string);
}

Term string_join(Heap *heap, Term first, Term second)
{
    if (piece_length(first) == 0 || piece_length(second) == 0)
        return piece_length(first) == 0 ? second : first;
    return sequence_join(heap, first, second);
}

Term string_slice(Heap *heap, Term string, size_t start, size_t length)
{
    assert(start + length <= string_length(string));
    if (length == string_length(string))
        return string;
    if (length > LEAF_BYTES)
        return sequence_slice(heap, string, (uint32_t)start, (uint32_t)(start + length));
    Term part = leaf_new_string(heap, term_symbol_id(heap, string), length);
    char *target = node_data_room(term_node(part));
    if (length == 1) {
        *target = *string_piece(string, start).bytes;
        return part;
    }
    for (size_t done = 0; done < length;) {
        Bytes piece = string_piece(string, start + done);
        size_t taken = piece.length < length - done ? piece.length : length - done;
        memcpy(target + done, piece.bytes, taken);
        done += taken;
    }
    return part;
}

Bytes string_piece(Term string, size_t start)
{
    assert(start <= string_length(string));
    uint32_t offset = (uint32_t)start;
    Term leaf = piece_find_leaf(string, &offset);
    return (Bytes){leaf_bytes(leaf) + offset, piece_length(leaf) - offset};
}

Bytes string_bytes(Heap *heap, Term string)
{
    return string_piece(piece_is_leaf(string) ? string : leaf_of_piece(heap, string), 0);
}
