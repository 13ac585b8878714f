#include "builtin/builtin.h"

#include "builtin/model_checker.h"
#include "builtin/operation.h"
#include "builtin/propositions.h"
#include "builtin/sat_solver.h"

static const BuiltinOperation *const families[] = {
    truth_operations,         number_operations,     float_operations,  string_operations,
    qid_operations,           conversion_operations, random_operations, regexp_operations,
    decomposition_operations, term_order_operations, matrix_operations,
};

typedef const Builtin *(*Bind)(Arena *arena, Heap *heap, const Symbol *symbol);

// Special operators that read their hooks themselves.
static const struct {
    const char *hook;
    Bind bind;
} solvers[] = {
    {"ModelCheckerSymbol", model_checker_bind},
    {"RuleAppliesSymbol", rule_applies_bind},
    {"SatSolverSymbol", sat_solver_bind},
};

// The data of a Builtin that stands for a row of a family's table.
typedef struct {
    const BuiltinOperation *operation;
    Hooks hooks;
    void *state;
} Binding;

static Bind find_solver(const Symbol *symbol)
{
    for (size_t i = 0; i < LENGTH_OF(solvers); i++)
        if (name_is(symbol->special.name, solvers[i].hook))
            return solvers[i].bind;
    return NULL;
}

static bool is_row_for(const BuiltinOperation *row, const Symbol *symbol)
{
    const Special *special = &symbol->special;
    return row->arity == symbol->arity && name_is(special->name, row->hook) &&
           (!row->word ||
            (special->words.count > 0 && name_is(special->words.items[0], row->word)));
}

static const BuiltinOperation *find_operation(const Symbol *symbol)
{
    for (size_t i = 0; i < LENGTH_OF(families); i++)
        for (const BuiltinOperation *row = families[i]; row->hook; row++)
            if (is_row_for(row, symbol))
                return row;
    return NULL;
}

static Term apply_operation(Engine *engine, const Builtin *builtin, const Term *arguments,
                            uint32_t count)
{
    const Binding *binding = builtin->data;
    Call call = {engine,
                 engine->heap,
                 builtin->symbol,
                 &binding->hooks,
                 binding->operation->detail,
                 binding->state,
                 arguments,
                 count};
    Term result = binding->operation->apply(&call);

    // Hooks that a user wrote may give a result in the wrong kind, which no term could hold.
    const Heap *heap = engine->heap;
    bool fits =
        result && signature_kind(heap->signature, term_sort(heap, result)) == builtin->symbol->kind;
    return fits ? result : NO_TERM;
}

static Term apply_sort_test(Engine *engine, const Builtin *builtin, const Term *arguments,
                            uint32_t count)
{
    (void)count;
    Heap *heap = engine->heap;
    bool holds = term_has_sort(heap, arguments[0], builtin->symbol->tested_sort);
    return term_make(heap, holds ? heap->signature->true_symbol : heap->signature->false_symbol,
                     NULL, 0);
}

static bool is_wanted(const Symbol *symbol)
{
    return symbol->role == ROLE_SORT_TEST ||
           (symbol->special.name && (find_operation(symbol) || find_solver(symbol)));
}

static const Builtin *bind(Arena *arena, Heap *heap, const Symbol *symbol)
{
    if (symbol->role == ROLE_SORT_TEST)
        return arena_copy(arena, &(Builtin){.apply = apply_sort_test, .symbol = symbol},
                          sizeof(Builtin));
    const BuiltinOperation *operation = find_operation(symbol);
    if (!operation)
        return find_solver(symbol)(arena, heap, symbol);

    Binding *binding = ARENA_NEW(arena, Binding);
    binding->operation = operation;
    if (operation->needs & ~hooks_read(&binding->hooks, symbol))
        return NULL;
    if (operation->make_state)
        binding->state = operation->make_state(arena);
    Builtin builtin = {
        .apply = apply_operation, .symbol = symbol, .data = binding, .is_rule = operation->is_rule};
    return arena_copy(arena, &builtin, sizeof builtin);
}

const Binder builtin_binder = {.wanted = is_wanted, .bind = bind};
