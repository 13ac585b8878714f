// The right side, negated, is the column of one more unknown, which is at most 1. A candidate grows
// by 1 in an unknown only if that turns its defect, the value of the left sides, towards zero.
#include "builtin/diophantine.h"

#include "base/guard.h"

#include <string.h>

// What a candidate knows of one unknown.
typedef struct {
    int64_t value;
    int64_t slope;  // the scalar product of the defect and this unknown's column
    bool is_frozen; // candidates that are greater in it lie in another branch
} Component;

typedef struct {
    Arena *arena;
    size_t width;            // the unknowns, and the one more
    int64_t *products;       // of each column with each
    VECTOR(Component) stack; // of candidates, `width` components each
    NaturalVectors found;
} Solver;

static int64_t checked_sum(int64_t first, int64_t second)
{
    int64_t sum;
    if (__builtin_add_overflow(first, second, &sum))
        guard_fail(STATUS_TOO_LARGE);
    return sum;
}

static int64_t coefficient(const LinearSystem *system, size_t row, size_t column)
{
    int64_t cell = system->cells[row * (system->unknowns + 1) + column];
    return column < system->unknowns ? cell : -cell;
}

static int64_t *multiply_columns(Arena *arena, const LinearSystem *system)
{
    size_t width = system->unknowns + 1;
    int64_t *products = ARENA_ARRAY(arena, int64_t, width * width);
    for (size_t i = 0; i < width * width; i++) {
        guard_poll();
        for (size_t row = 0; row < system->rows; row++)
            products[i] = checked_sum(products[i], coefficient(system, row, i / width) *
                                                       coefficient(system, row, i % width));
    }
    return products;
}

static void push_successor(Solver *solver, Component *candidate, size_t unknown)
{
    size_t width = solver->width;
    VECTOR_APPEND(solver->arena, &solver->stack, candidate, width);
    Component *successor = solver->stack.items + solver->stack.count - width;
    for (size_t i = 0; i < width; i++)
        successor[i].slope = checked_sum(successor[i].slope, solver->products[unknown * width + i]);
    successor[unknown].value++;
    successor[unknown].is_frozen = unknown + 1 == width;
    candidate[unknown].is_frozen = true;
}

static bool covers_a_solution(const Solver *solver, const Component *candidate)
{
    VECTOR_EACH (solution, &solver->found) {
        size_t i = 0;
        while (i < solver->width && candidate[i].value >= (*solution)[i])
            i++;
        if (i == solver->width)
            return true;
    }
    return false;
}

// The defect is a sum of columns, so it is zero if it is orthogonal to them all.
static bool is_solution(const Solver *solver, const Component *candidate)
{
    for (size_t i = 0; i < solver->width; i++)
        if (candidate[i].slope != 0)
            return false;
    return true;
}

// The most frozen successor is visited first, so no solution is found before a smaller one.
static void visit(Solver *solver, Component *candidate)
{
    if (covers_a_solution(solver, candidate))
        return;
    if (is_solution(solver, candidate)) {
        int64_t *values = ARENA_ARRAY(solver->arena, int64_t, solver->width);
        for (size_t i = 0; i < solver->width; i++)
            values[i] = candidate[i].value;
        VECTOR_PUSH(solver->arena, &solver->found, values);
        return;
    }
    for (size_t i = 0; i < solver->width; i++)
        if (!candidate[i].is_frozen && candidate[i].slope < 0)
            push_successor(solver, candidate, i);
}

MinimalSolutions diophantine_solve(Arena *arena, const LinearSystem *system)
{
    size_t width = system->unknowns + 1;
    Solver solver = {arena, width, .products = multiply_columns(arena, system)};
    Component *candidate = ARENA_ARRAY(arena, Component, width);
    for (size_t i = 0; i < width; i++)
        push_successor(&solver, candidate, i);
    while (solver.stack.count > 0) {
        guard_poll();
        solver.stack.count -= width;
        memcpy(candidate, solver.stack.items + solver.stack.count, width * sizeof *candidate);
        visit(&solver, candidate);
    }
    MinimalSolutions solutions = {0};
    VECTOR_EACH (solution, &solver.found) {
        NaturalVectors *list =
            (*solution)[system->unknowns] ? &solutions.particular : &solutions.homogeneous;
        VECTOR_PUSH(arena, list, *solution);
    }
    return solutions;
}
