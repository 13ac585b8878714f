#include "term/order.h"

#include "term/build.h"
#include "term/literal.h"
#include "term/piece.h"
#include "term/sorted.h"

enum { LOCAL_FRAMES = 32, MOST_RECURSION = 16 };

#define ORDER(first, second) (((first) > (second)) - ((first) < (second)))

// Two nodes that are alike so far, up to their arguments at `position`.
typedef struct {
    Term first, second;
    uint32_t position;
} Frame;

static uint32_t magnitude(Term small)
{
    int32_t value = term_small_value(small);
    return (uint32_t)(value < 0 ? -value : value);
}

// Compares s_^value(0), for a positive value, with any term.
static int compare_numeral(const Heap *heap, uint32_t value, Term term)
{
    SymbolId top = term_symbol_id(heap, term);
    if (top != heap->small.successor->id)
        return ORDER(heap->small.successor->id, top);
    IntegerView view;
    int order = mpz_cmp_ui(term_exponent(term, &view), value);
    if (order != 0)
        return order < 0 ? 1 : -1;
    return ORDER(heap->small.zero->id, term_symbol_id(heap, term_base(term)));
}

int term_compare_magnitude(const Heap *heap, Term negative, Term second)
{
    return compare_numeral(heap, magnitude(negative), second);
}

// The two have the same top symbol, and so the same sign.
static int compare_small(const Heap *heap, Term small, Term other)
{
    if (term_is_small(other))
        return ORDER(magnitude(small), magnitude(other));
    if (term_small_value(small) == 0)
        return 0;
    bool is_negative = term_small_value(small) < 0;
    Term rest = is_negative ? term_node(other)->arguments[0] : other;
    return compare_numeral(heap, magnitude(small), rest);
}

// Maude compares strings by signed bytes.
static int compare_strings(Term first, Term second)
{
    for (size_t start = 0;;) {
        Bytes one = string_piece(first, start);
        Bytes other = string_piece(second, start);
        size_t length = one.length < other.length ? one.length : other.length;
        if (length == 0)
            return ORDER(one.length, other.length);
        if (length < sizeof(uint64_t) || memcmp(one.bytes, other.bytes, length) != 0)
            for (size_t i = 0; i < length; i++)
                if (one.bytes[i] != other.bytes[i])
                    return ORDER((signed char)one.bytes[i], (signed char)other.bytes[i]);
        start += length;
    }
}

static int compare_qids(Bytes first, Bytes second)
{
    size_t length = first.length < second.length ? first.length : second.length;
    int order = memcmp(first.bytes, second.bytes, length);
    return order != 0 ? ORDER(order, 0) : ORDER(first.length, second.length);
}

static int compare_variables(const Heap *heap, Term first, Term second)
{
    SortId one = term_sort(heap, first);
    SortId other = term_sort(heap, second);
    if (one == other)
        return ORDER(term_variable_name(first)->ordinal, term_variable_name(second)->ordinal);
    const uint32_t *rank = heap->signature->variable_rank;
    return rank[one] != rank[other] ? ORDER(rank[one], rank[other]) : ORDER(one, other);
}

static int compare_data(const Heap *heap, Term first, Term second)
{
    switch (term_symbol(heap, first)->role) {
    case ROLE_STRING:
        return compare_strings(first, second);
    case ROLE_QID:
        return compare_qids(qid_spelling(first), qid_spelling(second));
    case ROLE_FLOAT:
        return ORDER(float_value(first), float_value(second));
    default:
        return compare_variables(heap, first, second);
    }
}

static int compare_exponents(const Node *one, const Node *other)
{
    uint32_t size = node_data_size(one);
    if (size != node_data_size(other))
        return ORDER(size, node_data_size(other));
    return mpn_cmp(node_data(one), node_data(other), (mp_size_t)(size / sizeof(mp_limb_t)));
}

static uint32_t count_repeats(Term piece)
{
    const Node *node = term_node(piece);
    if (!(node->form & NODE_REPEATS))
        return 0;
    if (!piece_is_leaf(piece)) {
        const Branch *branch = term_branch(piece);
        return count_repeats(branch->left) + count_repeats(branch->right) + branch->seam_repeats;
    }
    uint32_t repeats = 0;
    const Term *elements = leaf_elements(piece);
    for (uint32_t i = 1; i < piece_length(piece); i++)
        repeats += elements[i - 1] == elements[i];
    return repeats;
}

static uint32_t multiplicity(Term piece, uint32_t start)
{
    Term element = piece_element(piece, start);
    uint32_t end = start + 1;
    while (end < piece_length(piece) && piece_element(piece, end) == element)
        end++;
    return end - start;
}

// Compares two different references by all but their arguments. If that does not decide,
// `*has_arguments` says whether there are any to go on with.
static inline int compare_tops(const Heap *heap, Term first, Term second, bool *has_arguments)
{
    SymbolId top = term_symbol_id(heap, first);
    if (top != term_symbol_id(heap, second))
        return top < term_symbol_id(heap, second) ? -1 : 1;
    if (term_is_small(first | second))
        return term_is_small(first) ? compare_small(heap, first, second)
                                    : -compare_small(heap, second, first);
    const Node *one = term_node(first);
    const Node *other = term_node(second);
    if (nodes_are_simple(one, other)) {
        *has_arguments = node_count(one) > 0;
        return ORDER(node_count(one), node_count(other));
    }
    if (node_layout(one) == LAYOUT_DATA || node_layout(one) == LAYOUT_ROPE)
        return compare_data(heap, first, second);
    *has_arguments = true;
    if (node_layout(one) == LAYOUT_ITERATE)
        return compare_exponents(one, other);
    uint32_t distinct = piece_length(first) - count_repeats(first);
    uint32_t other_distinct = piece_length(second) - count_repeats(second);
    return ORDER(distinct, other_distinct);
}

// Takes the next pair of arguments from a frame, unless their multiplicities decide the order.
// Leaves the position at zero after the last pair.
static inline int advance(Frame *frame, Term *first, Term *second)
{
    const Node *one = term_node(frame->first);
    const Node *other = term_node(frame->second);
    uint32_t position = frame->position;
    uint32_t length = node_count(one);
    uint32_t step = 1;
    if (nodes_are_simple(one, other) || node_layout(one) == LAYOUT_ITERATE) {
        *first = one->arguments[position];
        *second = other->arguments[position];
    } else {
        *first = piece_element(frame->first, position);
        *second = piece_element(frame->second, position);
        length = piece_length(frame->first);
        if ((one->form | other->form) & NODE_REPEATS) {
            step = multiplicity(frame->first, position);
            uint32_t other_step = multiplicity(frame->second, position);
            if (step != other_step)
                return ORDER(step, other_step);
        }
    }
    frame->position = position + step < length ? position + step : 0;
    return 0;
}

// The frames start out on the C stack, and move to the arena if the terms are deep.
typedef struct {
    Frame *frames;
    size_t count, capacity;
    Arena *arena;
} Stack;

static void grow(const Heap *heap, Stack *stack)
{
    if (!stack->arena)
        stack->arena = arena_create(heap->arena);
    Frame *frames = ARENA_ARRAY(stack->arena, Frame, 4 * stack->capacity);
    stack->frames = memcpy(frames, stack->frames, stack->count * sizeof *frames);
    stack->capacity *= 4;
}

static inline int compare_with_stack(const Heap *heap, Stack *stack, Term first, Term second)
{
    for (;;) {
        if (first != second) {
            bool has_arguments = false;
            int order = compare_tops(heap, first, second, &has_arguments);
            if (order != 0)
                return order;
            if (has_arguments) {
                guard_poll();
                if (stack->count == stack->capacity)
                    grow(heap, stack);
                stack->frames[stack->count++] = (Frame){first, second, 0};
            }
        }
        if (stack->count == 0)
            return 0;
        Frame *frame = &stack->frames[stack->count - 1];
        int order = advance(frame, &first, &second);
        if (order != 0)
            return order;
        stack->count -= frame->position == 0;
    }
}

static NEVER_INLINE int compare_in_general(const Heap *heap, Term first, Term second)
{
    bool has_arguments = false;
    int order = compare_tops(heap, first, second, &has_arguments);
    if (order != 0 || !has_arguments)
        return order;
    Frame local[LOCAL_FRAMES];
    Stack stack = {.frames = local, .capacity = LOCAL_FRAMES};
    order = compare_with_stack(heap, &stack, first, second);
    if (stack.arena)
        arena_destroy(stack.arena);
    return order;
}

// Most terms are shallow and simple, and for those a little recursion is quicker than frames.
static int compare_recursively(const Heap *heap, Term first, Term second, int depth)
{
    if (term_is_small(first | second) || depth == MOST_RECURSION)
        return compare_in_general(heap, first, second);
    const Node *one = term_node(first);
    const Node *other = term_node(second);
    if (node_symbol(one) != node_symbol(other))
        return ORDER(one->head, other->head);
    if (!nodes_are_simple(one, other))
        return compare_in_general(heap, first, second);
    int order = ORDER(node_count(one), node_count(other));
    guard_poll();
    for (uint32_t i = 0, count = node_count(one); order == 0 && i < count; i++) {
        Term left = one->arguments[i];
        Term right = other->arguments[i];
        if (!term_compare_at_a_glance(left, right, &order))
            order = compare_recursively(heap, left, right, depth + 1);
    }
    return order;
}

int term_compare(const Heap *heap, Term first, Term second)
{
    return first == second ? 0 : compare_recursively(heap, first, second, 0);
}

bool term_equal_nodes(const Heap *heap, Term first, Term second)
{
    const Node *one = term_node(first);
    const Node *other = term_node(second);
    if (node_layout(one) == LAYOUT_DATA && node_layout(other) == LAYOUT_DATA)
        return node_data_size(one) == node_data_size(other) &&
               memcmp(node_data(one), node_data(other), node_data_size(one)) == 0;
    if ((node_is_branch(one) || node_is_branch(other)) &&
        piece_length(first) != piece_length(second))
        return false;
    return term_compare(heap, first, second) == 0;
}
