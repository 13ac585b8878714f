#include "builtin/sat_solver.h"

#include "base/guard.h"
#include "builtin/temporal.h"
#include "ltl/translate.h"
#include "term/build.h"
#include "term/convert.h"

typedef struct {
    Connectives connectives;
    const Symbol *list, *nil, *model;
    const Expr *unsatisfiable;
} SatSolver;

typedef struct {
    Arena *arena;
    Heap *heap;
    const SatSolver *solver;
    const Terms *propositions;
    Terms cubes; // those of the model
} Writer;

static Term write_connective(const Writer *writer, Connective connective, const Term *operands)
{
    const Symbol *symbol = writer->solver->connectives.symbols[connective];
    return term_make(writer->heap, symbol, operands, symbol->arity);
}

static Term write_literal(const Writer *writer, PropLiteral literal)
{
    Term proposition = writer->propositions->items[literal.prop];
    return literal.value ? proposition : write_connective(writer, FORMULA_NOT_PROP, &proposition);
}

static Term write_cube(const Writer *writer, const Cube *cube)
{
    if (cube->count == 0)
        return write_connective(writer, FORMULA_TRUE, NULL);
    Term conjunction = write_literal(writer, VECTOR_LAST(cube));
    for (size_t i = cube->count - 1; i-- > 0;) {
        Term operands[] = {write_literal(writer, cube->items[i]), conjunction};
        conjunction = write_connective(writer, FORMULA_AND, operands);
    }
    return conjunction;
}

static Term write_steps(const Writer *writer, const Indices *cubes)
{
    const Symbol *list = writer->solver->list;
    if (cubes->count == 0)
        return term_make(writer->heap, writer->solver->nil, NULL, 0);
    assert(writer->cubes.items);
    Terms steps = {0};
    VECTOR_EACH (cube, cubes)
        VECTOR_PUSH(writer->arena, &steps, writer->cubes.items[*cube]);
    if ((list->axioms & AXIOM_ASSOC) && steps.count > 1)
        return term_make(writer->heap, list, steps.items, (uint32_t)steps.count);
    Term nested = VECTOR_POP(&steps);
    while (steps.count > 0)
        nested = term_make(writer->heap, list, (Term[]){VECTOR_POP(&steps), nested}, 2);
    return nested;
}

static Term solve(Arena *arena, Engine *engine, const SatSolver *solver, TemporalFormula *formula)
{
    Solution solution =
        translate_solve(arena, &formula->formulas, formula->root, TRANSLATION_CLASSIC);
    diagnostics_verbose(
        engine->settings->diagnostics,
        "SatSolverSymbol: Generalized Buchi automaton has %zu state%s and %zu fairness set%s.",
        solution.state_count, solution.state_count == 1 ? "" : "s", solution.condition_count,
        solution.condition_count == 1 ? "" : "s");
    Heap *heap = engine->heap;
    const Model *model = solution.model;
    if (!model)
        return term_from_expr(heap, solver->unsatisfiable);
    Writer writer = {arena, heap, solver, &formula->propositions, {0}};
    VECTOR_EACH (cube, &model->cubes)
        VECTOR_PUSH(arena, &writer.cubes, engine_reduce(engine, write_cube(&writer, cube)));
    Term prefix = write_steps(&writer, &model->prefix);
    Term cycle = write_steps(&writer, &model->cycle);
    return term_make(heap, solver->model, (Term[]){prefix, cycle}, 2);
}

static Term apply(Engine *engine, const Builtin *builtin, const Term *arguments, uint32_t count)
{
    assert(count == 1);
    (void)count;
    if (engine->is_worker)
        guard_fail(STATUS_ABANDONED);
    const SatSolver *solver = builtin->data;
    Arena *arena = arena_create(engine->scratch);
    TemporalFormula *formula =
        temporal_read(arena, engine->heap, &solver->connectives, arguments[0]);
    Term result = formula ? solve(arena, engine, solver, formula) : NO_TERM;
    arena_destroy(arena);
    return result;
}

const Builtin *sat_solver_bind(Arena *arena, Heap *heap, const Symbol *symbol)
{
    (void)heap;
    SatSolver solver = {.unsatisfiable = symbol_term_hook(symbol, "falseTerm")};
    if (symbol->arity != 1 || !temporal_bind(&solver.connectives, symbol))
        return NULL;
    SortId formulas = symbol->domain_kinds[0];
    solver.list = temporal_hook(symbol, "formulaListSymbol", 2, formulas, formulas);
    solver.nil = temporal_hook(symbol, "nilFormulaListSymbol", 0, formulas, formulas);
    solver.model = temporal_hook(symbol, "modelSymbol", 2, formulas, symbol->kind);
    if (!solver.list || !solver.nil || !solver.model || !solver.unsatisfiable ||
        solver.unsatisfiable->symbol->kind != symbol->kind)
        return NULL;
    Builtin builtin = {
        .apply = apply, .symbol = symbol, .data = arena_copy(arena, &solver, sizeof solver)};
    return arena_copy(arena, &builtin, sizeof builtin);
}
