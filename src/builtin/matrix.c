// The operator natSystemSolve of DIOPHANTINE: from sparse matrices to a linear system, and back.
#include "builtin/diophantine.h"
#include "builtin/operation.h"

#include <string.h>

enum { INDEX_LIMIT = 1 << 16 };

typedef struct {
    const Call *call;
    Arena *arena;
    const Symbol *vector, *vector_entry, *matrix, *matrix_entry, *index_pair, *set, *set_pair;
} Algebra;

typedef struct {
    int32_t row, column, value; // the column is RIGHT_SIDE for an entry of the vector
} Cell;

typedef VECTOR(Cell) Cells;

enum { RIGHT_SIDE = -1 };

static const Symbol *binary_hook(const Call *call, const char *purpose, unsigned axioms)
{
    const Symbol *hook = symbol_op_hook(call->symbol, purpose);
    return hook && hook->arity == 2 && hook->axioms == axioms ? hook : NULL;
}

static bool takes_two_of(const Symbol *symbol, SortId kind)
{
    return symbol->domain_kinds[0] == kind && symbol->domain_kinds[1] == kind;
}

// False unless the hooks are all there, and those that build the result fit together.
static bool find_symbols(Algebra *algebra)
{
    const unsigned multiset = AXIOM_ASSOC | AXIOM_COMM | AXIOM_ID;
    const Call *call = algebra->call;
    algebra->vector = binary_hook(call, "vectorSymbol", multiset);
    algebra->vector_entry = binary_hook(call, "vectorEntrySymbol", 0);
    algebra->matrix = binary_hook(call, "matrixSymbol", multiset);
    algebra->matrix_entry = binary_hook(call, "matrixEntrySymbol", 0);
    algebra->index_pair = binary_hook(call, "indexPairSymbol", 0);
    algebra->set = binary_hook(call, "vectorSetSymbol", multiset);
    algebra->set_pair = binary_hook(call, "vectorSetPairSymbol", 0);
    if (!algebra->vector || !algebra->vector_entry || !algebra->matrix || !algebra->matrix_entry ||
        !algebra->index_pair || !algebra->set || !algebra->set_pair)
        return false;
    SortId kind = algebra->vector->kind;
    return takes_two_of(algebra->vector_entry, call->hooks->numbers.zero->kind) &&
           algebra->vector_entry->kind == kind && algebra->set->kind == kind &&
           takes_two_of(algebra->set_pair, kind);
}

// Reads an argument of `term` that is an integer from `least` to `most`.
static bool read_integer(const Call *call, Term term, uint32_t position, int32_t least,
                         int32_t most, int32_t *value)
{
    int64_t word;
    Term argument = term_argument(call->heap, term, position);
    if (!number_word(call->heap, &call->hooks->numbers, argument, &word) || word < least ||
        word > most)
        return false;
    *value = (int32_t)word;
    return true;
}

static bool read_cell(const Algebra *algebra, Term entry, Cell *cell)
{
    const Call *call = algebra->call;
    const Symbol *symbol = term_symbol(call->heap, entry);
    if ((symbol != algebra->vector_entry && symbol != algebra->matrix_entry) ||
        !read_integer(call, entry, 1, INT32_MIN, INT32_MAX, &cell->value))
        return false;
    cell->column = RIGHT_SIDE;
    if (symbol == algebra->vector_entry)
        return read_integer(call, entry, 0, 0, INDEX_LIMIT - 1, &cell->row);
    Term place = term_argument(call->heap, entry, 0);
    return term_symbol(call->heap, place) == algebra->index_pair &&
           read_integer(call, place, 0, 0, INDEX_LIMIT - 1, &cell->row) &&
           read_integer(call, place, 1, 0, INDEX_LIMIT - 1, &cell->column);
}

static bool read_cells(const Algebra *algebra, const Symbol *array, Term term, Cells *cells)
{
    Heap *heap = algebra->call->heap;
    if (term_symbol(heap, term) == array->identity->symbol)
        return true;
    bool is_single = term_symbol(heap, term) != array;
    const Term *entries = is_single ? &term : term_arguments(heap, term);
    uint32_t count = is_single ? 1 : term_argument_count(heap, term);
    for (uint32_t i = 0; i < count; i++) {
        Cell cell;
        if (!read_cell(algebra, entries[i], &cell))
            return false;
        VECTOR_PUSH(algebra->arena, cells, cell);
    }
    return true;
}

static LinearSystem system_of_cells(Arena *arena, const Cells *cells)
{
    LinearSystem system = {0};
    VECTOR_EACH (cell, cells) {
        if ((size_t)cell->row >= system.rows)
            system.rows = (size_t)cell->row + 1;
        if (cell->column != RIGHT_SIDE && (size_t)cell->column >= system.unknowns)
            system.unknowns = (size_t)cell->column + 1;
    }
    size_t width = system.unknowns + 1;
    system.cells = ARENA_ARRAY(arena, int32_t, system.rows * width);
    VECTOR_EACH (cell, cells) {
        size_t column = cell->column == RIGHT_SIDE ? system.unknowns : (size_t)cell->column;
        system.cells[(size_t)cell->row * width + column] = cell->value;
    }
    return system;
}

static Term make_vector(const Algebra *algebra, const int64_t *values, size_t count)
{
    const Call *call = algebra->call;
    Terms entries = {0};
    for (size_t i = 0; i < count; i++) {
        if (values[i] == 0)
            continue;
        Term parts[] = {call_number(call, i), call_number(call, (size_t)values[i])};
        VECTOR_PUSH(algebra->arena, &entries,
                    term_make(call->heap, algebra->vector_entry, parts, 2));
    }
    return term_make(call->heap, algebra->vector, entries.items, (uint32_t)entries.count);
}

static Term make_set(const Algebra *algebra, const NaturalVectors *vectors, size_t unknowns)
{
    Terms members = {0};
    VECTOR_EACH (vector, vectors)
        VECTOR_PUSH(algebra->arena, &members, make_vector(algebra, *vector, unknowns));
    return term_make(algebra->call->heap, algebra->set, members.items, (uint32_t)members.count);
}

// Maude has two algorithms, which give the same answers.
static bool names_an_algorithm(const Call *call)
{
    static const char *const algorithms[] = {"", "cd", "gcd"};
    Bytes name;
    if (call_text(call, 2, &name))
        for (size_t i = 0; i < LENGTH_OF(algorithms); i++)
            if (name.length == strlen(algorithms[i]) &&
                memcmp(name.bytes, algorithms[i], name.length) == 0)
                return true;
    return false;
}

static Term solve_in(const Algebra *algebra)
{
    const Call *call = algebra->call;
    Cells cells = {0};
    if (!read_cells(algebra, algebra->matrix, call->arguments[0], &cells) || cells.count == 0 ||
        !read_cells(algebra, algebra->vector, call->arguments[1], &cells))
        return NO_TERM;
    LinearSystem system = system_of_cells(algebra->arena, &cells);
    MinimalSolutions solutions = diophantine_solve(algebra->arena, &system);
    if (solutions.particular.count == 0)
        solutions.homogeneous.count = 0;
    Term sets[] = {make_set(algebra, &solutions.particular, system.unknowns),
                   make_set(algebra, &solutions.homogeneous, system.unknowns)};
    return term_make(call->heap, algebra->set_pair, sets, 2);
}

static Term solve(const Call *call)
{
    Algebra algebra = {.call = call};
    if (!names_an_algorithm(call) || !find_symbols(&algebra))
        return NO_TERM;
    algebra.arena = arena_create(call->engine->scratch);
    Term result = solve_in(&algebra);
    arena_destroy(algebra.arena);
    return result;
}

const BuiltinOperation matrix_operations[] = {
    {"MatrixOpSymbol", "natSystemSolve", 3, NEEDS_INTEGERS | NEEDS_STRINGS, .apply = solve},
    {0},
};
