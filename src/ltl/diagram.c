#include "ltl/diagram.h"

#include "base/guard.h"
#include "base/memory.h"

#include <bdd.h>

enum {
    // Most formulas need a few dozen nodes, and setting up more would cost more than using them.
    INITIAL_NODES = 500,
    NODES_PER_CACHE_ENTRY = 4,
    BYTES_PER_NODE = 56, // with its share of the six operation caches
    PROPS_MAX = 1 << 20,
};

// What the table has drawn from the memory budget. It is global because the table is, and because
// BuDDy gives its hooks no context.
static size_t charged_bytes;

static void charge_nodes(int before, int after)
{
    size_t bytes = (size_t)(after - before) * BYTES_PER_NODE;
    memory_charge(bytes);
    charged_bytes += bytes;
}

// Unwinding leaves the table fit for nothing but bdd_done, which is what comes next.
static void fail(int error)
{
    guard_fail(error == BDD_MEMORY ? STATUS_OUT_OF_MEMORY : STATUS_TOO_LARGE);
}

// A long operation keeps filling the table, so this is where it can be interrupted.
static void poll_at_collection(int is_starting, bddGbcStat *statistics)
{
    (void)is_starting;
    (void)statistics;
    guard_poll();
}

// BuDDy 2.4 takes a slot on its stack of intermediate results before it has the value, and a
// collection in between reads whatever malloc left there. Combining two diagrams that differ only
// at the bottom writes every slot once, while the table still has room.
static void initialise_result_stack(int prop_count)
{
    BDD with = bdd_ithvar(prop_count - 1);
    BDD without = bdd_nithvar(prop_count - 1);
    for (int prop = prop_count - 2; prop >= 0; prop--) {
        with = bdd_addref(bdd_and(bdd_ithvar(prop), with));
        without = bdd_addref(bdd_and(bdd_ithvar(prop), without));
    }
    bdd_and(with, without);
}

typedef struct {
    int prop_count;
    void (*body)(void *context);
    void *context;
} Session;

static void run_session(void *context)
{
    const Session *session = context;
    int nodes = INITIAL_NODES + 4 * session->prop_count;
    charge_nodes(0, nodes);
    bdd_error_hook(fail);
    bdd_init(nodes, nodes / NODES_PER_CACHE_ENTRY);
    bdd_error_hook(fail);
    bdd_gbc_hook(poll_at_collection);
    bdd_resize_hook(charge_nodes);
    bdd_setmaxincrease(INT32_MAX / 4);
    bdd_setminfreenodes(50);
    bdd_setvarnum(session->prop_count);
    bdd_setcacheratio(NODES_PER_CACHE_ENTRY);
    initialise_result_stack(session->prop_count);
    session->body(session->context);
}

void diagram_session(uint32_t prop_count, void (*body)(void *context), void *context)
{
    assert(!bdd_isrunning());
    if (prop_count > PROPS_MAX)
        guard_fail(STATUS_TOO_LARGE);
    Session session = {prop_count > 0 ? (int)prop_count : 1, body, context};
    Status status = guard_run(run_session, &session);
    if (bdd_isrunning())
        bdd_done();
    memory_refund(charged_bytes);
    charged_bytes = 0;
    if (status != STATUS_OK)
        guard_fail(status);
}

Diagram diagram_literal(PropId prop, bool value)
{
    return value ? bdd_ithvar((int)prop) : bdd_nithvar((int)prop);
}

Diagram diagram_and(Diagram left, Diagram right)
{
    if (left == DIAGRAM_TRUE || left == right)
        return right;
    if (right == DIAGRAM_TRUE)
        return left;
    return bdd_addref(bdd_apply(left, right, bddop_and));
}

Diagram diagram_or(Diagram left, Diagram right)
{
    if (left == DIAGRAM_FALSE || left == right)
        return right;
    return bdd_addref(bdd_apply(left, right, bddop_or));
}

Diagram diagram_without(Diagram left, Diagram right)
{
    if (right == DIAGRAM_TRUE || left == right)
        return DIAGRAM_FALSE;
    if (right == DIAGRAM_FALSE)
        return left;
    return bdd_addref(bdd_apply(left, right, bddop_diff));
}

PropId diagram_prop(Diagram diagram)
{
    return (PropId)bdd_var(diagram);
}

Diagram diagram_branch(Diagram diagram, bool value)
{
    return value ? bdd_high(diagram) : bdd_low(diagram);
}

// Follows one path down, and on the way back keeps only the tests that make a difference.
static Diagram prime_implicant(Diagram diagram)
{
    if (diagram == DIAGRAM_TRUE)
        return diagram;
    guard_check_depth();
    bool value = diagram_branch(diagram, true) != DIAGRAM_FALSE;
    Diagram rest = prime_implicant(diagram_branch(diagram, value));
    if (diagram_implies(rest, diagram_branch(diagram, !value)))
        return rest;
    return diagram_and(diagram_literal(diagram_prop(diagram), value), rest);
}

Cube diagram_implicant(Arena *arena, Diagram diagram)
{
    assert(diagram != DIAGRAM_FALSE);
    Cube cube = {0};
    for (Diagram rest = prime_implicant(diagram); rest != DIAGRAM_TRUE;) {
        bool value = diagram_branch(rest, true) != DIAGRAM_FALSE;
        VECTOR_PUSH(arena, &cube, (PropLiteral){diagram_prop(rest), value});
        rest = diagram_branch(rest, value);
    }
    return cube;
}
