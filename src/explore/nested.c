#include "explore/nested.h"

#include "base/guard.h"
#include "explore/marks.h"

// Two bits are enough, since the inner search meets only nodes that the outer one has met.
typedef enum {
    COLOUR_WHITE, // not met
    COLOUR_CYAN,  // on the outer search's stack
    COLOUR_BLUE,  // left by the outer search
    COLOUR_RED,   // met by an inner search
} Colour;

typedef struct {
    ProductNode node;
    Cursor cursor;
} Frame;

#define NO_SEED SIZE_MAX

struct Nested {
    Arena *arena;
    Product *product;
    ProductNodes roots;
    size_t next_root;

    // For each state, a colour for each phase, and then a bit that says that it has been seen.
    Marks marks;
    size_t seen_bit;
    uint32_t seen_count;

    // The inner search uses the frames from `seed` on, that of its seed for a second time.
    VECTOR(Frame) stack;
    size_t seed;
    ProductNode knot; // where the lasso closes
};

static Colour colour_of(const Nested *nested, ProductNode node)
{
    size_t bit = 2 * (size_t)node.phase;
    return (Colour)((marks_word(&nested->marks, node.state, bit / 64) >> (bit % 64)) & 3);
}

static void paint(Nested *nested, ProductNode node, Colour colour)
{
    for (size_t i = 0; i < 2; i++) {
        size_t bit = 2 * (size_t)node.phase + i;
        if ((colour >> i) & 1)
            marks_add(&nested->marks, node.state, bit);
        else
            marks_remove(&nested->marks, node.state, bit);
    }
}

static void see(Nested *nested, StateId state)
{
    nested->seen_count += !marks_has(&nested->marks, state, nested->seen_bit);
    marks_add(&nested->marks, state, nested->seen_bit);
}

Nested *nested_create(Arena *arena, Product *product)
{
    Nested *nested = ARENA_NEW(arena, Nested);
    size_t colour_bits = 2 * product->automaton->states.count;
    *nested = (Nested){.arena = arena,
                       .product = product,
                       .roots = product_roots(arena, product),
                       .marks = marks_make(arena, colour_bits + 1),
                       .seen_bit = colour_bits,
                       .seed = NO_SEED};
    marks_cover(&nested->marks, 1);
    see(nested, 0);
    return nested;
}

static void push(Nested *nested, ProductNode node)
{
    guard_poll();
    Graph *graph = &nested->product->graph;
    Frame frame = {node, {graph_expand(graph, node.state, ORDER_ANY), 0}};
    marks_cover(&nested->marks, graph_state_count(graph));
    VECTOR_PUSH(nested->arena, &nested->stack, frame);
    paint(nested, node, nested->seed == NO_SEED ? COLOUR_CYAN : COLOUR_RED);
}

static bool next_root(Nested *nested, ProductNode *root)
{
    while (nested->next_root < nested->roots.count) {
        *root = nested->roots.items[nested->next_root++];
        if (colour_of(nested, *root) == COLOUR_WHITE)
            return true;
    }
    return false;
}

// The top node's next child that matters to the search that is running.
static bool next_child(Nested *nested, ProductNode *child)
{
    Frame *frame = &VECTOR_LAST(&nested->stack);
    const AutomatonState *phase = product_phase(nested->product, frame->node.phase);
    bool is_outer = nested->seed == NO_SEED;
    Candidate candidate;
    while (product_next(nested->product, phase, &frame->cursor, &candidate)) {
        see(nested, candidate.node.state);
        Colour colour = colour_of(nested, candidate.node);
        bool matters =
            is_outer ? colour == COLOUR_WHITE : colour == COLOUR_CYAN || colour == COLOUR_BLUE;
        if (matters && product_allows(nested->product, candidate.label, candidate.node.state)) {
            *child = candidate.node;
            return true;
        }
    }
    return false;
}

// The top node has no more children. An accepting one becomes the seed of an inner search.
static void retreat(Nested *nested)
{
    size_t top = nested->stack.count - 1;
    Frame *frame = &nested->stack.items[top];
    if (nested->seed == top) {
        paint(nested, frame->node, COLOUR_RED);
        nested->seed = NO_SEED;
    } else if (nested->seed == NO_SEED) {
        if (product_phase(nested->product, frame->node.phase)->is_accepting) {
            frame->cursor = (Cursor){graph_first(&nested->product->graph, frame->node.state), 0};
            nested->seed = top;
            return;
        }
        paint(nested, frame->node, COLOUR_BLUE);
    }
    nested->stack.count = top;
}

SearchProgress nested_run(Nested *nested, uint64_t budget)
{
    while (budget > 0) {
        ProductNode node;
        if (nested->stack.count == 0) {
            if (!next_root(nested, &node))
                return PROGRESS_EXHAUSTED;
        } else if (!next_child(nested, &node)) {
            retreat(nested);
            continue;
        }
        if (colour_of(nested, node) == COLOUR_CYAN) {
            nested->knot = node;
            return PROGRESS_FOUND;
        }
        push(nested, node);
        budget--;
    }
    return PROGRESS_PAUSED;
}

Path nested_lasso(Arena *arena, const Nested *nested)
{
    Path lasso = {.loop = NO_LOOP};
    VECTOR_EACH (frame, &nested->stack) {
        if (product_same_node(frame->node, nested->knot))
            lasso.loop = lasso.steps.count;
        VECTOR_PUSH(arena, &lasso.steps, (PathStep){frame->node.state, ANY_MOVE});
    }
    assert(lasso.loop <= nested->seed);
    return lasso;
}

uint32_t nested_states_seen(const Nested *nested)
{
    return nested->seen_count;
}
