#include "syntax/graph.h"

#include "base/decimal.h"
#include "base/guard.h"

typedef struct {
    const char *label;
    Indices arguments;
    mpz_ptr size;    // of the subterm as a tree, which may be exponential in that of the graph
    uint32_t number; // as shown, plus one; zero until it has one
} Node;

typedef struct {
    Arena *arena;
    Printer *printer;
    Table addresses;
    Indices node_at; // by the number of an address
    Table contents;  // numbered as the nodes
    VECTOR(Node) nodes;
    Text key;
} Graph;

// TABLE_ABSENT if the subterm has not been met.
static uint32_t node_of(const Graph *graph, const Expr *expr)
{
    uintptr_t address = (uintptr_t)expr;
    uint32_t number = table_find(&graph->addresses, &address, sizeof address);
    return number == TABLE_ABSENT ? number : graph->node_at.items[number];
}

static void write_label(Printer *printer, Text *text, const Expr *expr)
{
    if (expr->form != EXPR_APPLY && expr->form != EXPR_ITERATE) {
        notation_write_atom(printer, text, expr);
        return;
    }
    text_add(text, notation_of(printer, expr->symbol)->token->text);
    if (expr->form == EXPR_ITERATE && mpz_cmp_ui(expr->exponent, 1) > 0) {
        text_add_char(text, '^');
        decimal_write_integer(text, expr->exponent);
    }
}

static void add_new_node(Graph *graph, Node node)
{
    node.size = ARENA_NEW(graph->arena, __mpz_struct);
    mpz_init(node.size);
    VECTOR_PUSH(graph->arena, &graph->nodes, node);
    mpz_set_ui(node.size, 1);
    VECTOR_EACH (argument, &node.arguments)
        mpz_add(node.size, node.size, graph->nodes.items[*argument].size);
}

// Its arguments have their nodes already.
static void add_subterm(Graph *graph, const Expr *expr)
{
    Text *key = &graph->key;
    key->bytes.count = 0;
    write_label(graph->printer, key, expr);
    Node node = {.label = arena_string(graph->arena, key->bytes.items, key->bytes.count)};
    text_format(key, "\n%u", expr->symbol->id);
    for (uint32_t i = 0; i < expr->count; i++) {
        VECTOR_PUSH(graph->arena, &node.arguments, node_of(graph, expr->arguments[i]));
        text_format(key, " %u", VECTOR_LAST(&node.arguments));
    }
    bool is_new = false;
    uint32_t number =
        table_intern(graph->arena, &graph->contents, key->bytes.items, key->bytes.count, &is_new);
    if (is_new)
        add_new_node(graph, node);
    uintptr_t address = (uintptr_t)expr;
    table_intern(graph->arena, &graph->addresses, &address, sizeof address, NULL);
    VECTOR_PUSH(graph->arena, &graph->node_at, number);
}

static void add_term(Graph *graph, const Expr *root)
{
    ExprList pending = {0};
    VECTOR_PUSH(graph->arena, &pending, root);
    while (pending.count > 0) {
        guard_poll();
        const Expr *expr = VECTOR_LAST(&pending);
        size_t height = pending.count;
        for (uint32_t i = 0; i < expr->count; i++)
            if (node_of(graph, expr->arguments[i]) == TABLE_ABSENT)
                VECTOR_PUSH(graph->arena, &pending, expr->arguments[i]);
        if (pending.count > height)
            continue;
        pending.count--;
        if (node_of(graph, expr) == TABLE_ABSENT)
            add_subterm(graph, expr);
    }
}

// The nodes as a depth-first walk from the left first meets them.
static Indices number_nodes(Graph *graph, uint32_t root)
{
    Indices order = {0};
    Indices pending = {0};
    VECTOR_PUSH(graph->arena, &pending, root);
    while (pending.count > 0) {
        uint32_t at = VECTOR_POP(&pending);
        Node *node = &graph->nodes.items[at];
        if (node->number > 0)
            continue;
        VECTOR_PUSH(graph->arena, &order, at);
        node->number = (uint32_t)order.count;
        for (size_t i = node->arguments.count; i-- > 0;)
            VECTOR_PUSH(graph->arena, &pending, node->arguments.items[i]);
    }
    return order;
}

static void write_node(const Graph *graph, Text *text, const Node *node)
{
    text_format(text, "#%u = %s", node->number - 1, node->label);
    for (size_t i = 0; i < node->arguments.count; i++)
        text_format(text, "%s#%u", i == 0 ? "(" : ", ",
                    graph->nodes.items[node->arguments.items[i]].number - 1);
    text_add(text, node->arguments.count > 0 ? ")\n" : "\n");
}

void graph_print(Printer *printer, Text *text, const Expr *expr)
{
    Arena *arena = arena_create(text->arena);
    Graph *graph = &(Graph){.arena = arena, .printer = printer, .key = {.arena = arena}};
    VECTOR_RESERVE(arena, &graph->node_at, 1);
    VECTOR_RESERVE(arena, &graph->nodes, 1);
    add_term(graph, expr);
    Indices order = number_nodes(graph, node_of(graph, expr));

    mpz_srcptr size = graph->nodes.items[node_of(graph, expr)].size;
    text_add(text, "Begin{Graph Representation}\n[Term has ");
    decimal_write_integer(text, size);
    text_format(text, " operator symbol%s while graph has %zu node%s.]\n",
                mpz_cmp_ui(size, 1) == 0 ? "" : "s", order.count, order.count == 1 ? "" : "s");
    VECTOR_EACH (at, &order)
        write_node(graph, text, &graph->nodes.items[*at]);
    text_add(text, "End{Graph Representation}");
    VECTOR_EACH (node, &graph->nodes)
        mpz_clear(node->size);
    arena_destroy(arena);
}
