#include "builtin/temporal.h"

#include "base/guard.h"
#include "term/build.h"

#define NO_FORMULA UINT32_MAX

static const char *const hook_names[] = {
    [FORMULA_TRUE] = "trueSymbol",    [FORMULA_FALSE] = "falseSymbol",
    [FORMULA_NOT_PROP] = "notSymbol", [FORMULA_NEXT] = "nextSymbol",
    [FORMULA_AND] = "andSymbol",      [FORMULA_OR] = "orSymbol",
    [FORMULA_UNTIL] = "untilSymbol",  [FORMULA_RELEASE] = "releaseSymbol",
};

const Symbol *temporal_hook(const Symbol *symbol, const char *purpose, uint32_t arity,
                            SortId argument_kind, SortId kind)
{
    const Symbol *hooked = symbol_op_hook(symbol, purpose);
    if (!hooked || hooked->arity != arity || hooked->kind != kind)
        return NULL;
    for (uint32_t position = 0; position < arity; position++)
        if (hooked->domain_kinds[position] != argument_kind)
            return NULL;
    return hooked;
}

bool temporal_bind(Connectives *connectives, const Symbol *symbol)
{
    assert(symbol->arity > 0);
    SortId kind = symbol->domain_kinds[symbol->arity - 1];
    *connectives = (Connectives){0};
    for (Connective each = 0; each <= FORMULA_RELEASE; each++) {
        if (each == FORMULA_PROP)
            continue;
        uint32_t arity = each == FORMULA_NOT_PROP ? 1 : connective_arity(each);
        connectives->symbols[each] = temporal_hook(symbol, hook_names[each], arity, kind, kind);
        if (!connectives->symbols[each])
            return false;
    }
    return true;
}

typedef struct {
    Arena *arena;
    Heap *heap;
    const Connectives *connectives;
    TemporalFormula *result;
    Table seen;           // of terms, so that a shared one is read once
    FormulaList readings; // by their numbers in `seen`
} Reader;

static Formula read_term(Reader *reader, Term term);

static Connective connective_of(const Reader *reader, Term term)
{
    const Symbol *symbol = term_symbol(reader->heap, term);
    for (Connective each = 0; each <= FORMULA_RELEASE; each++)
        if (reader->connectives->symbols[each] == symbol)
            return each;
    return FORMULA_PROP;
}

static Formula read_argument(Reader *reader, Term term, uint32_t position)
{
    return read_term(reader, term_argument(reader->heap, term, position));
}

static Formula read_proposition(Reader *reader, Term term)
{
    TemporalFormula *result = reader->result;
    VECTOR_PUSH(reader->arena, &result->propositions, term);
    return formula_literal(&result->formulas, (PropId)result->propositions.count - 1, true);
}

static Formula read_negation(Reader *reader, Term term)
{
    Formulas *formulas = &reader->result->formulas;
    Formula operand = read_argument(reader, term, 0);
    if (operand == NO_FORMULA || formula_node(formulas, operand).connective != FORMULA_PROP)
        return NO_FORMULA;
    return formula_literal(formulas, formula_node(formulas, operand).prop, false);
}

// A user's own connective may be associative, and then has any number of arguments.
static Formula read_binary(Reader *reader, Connective connective, Term term)
{
    uint32_t count = term_argument_count(reader->heap, term);
    Formula left = read_argument(reader, term, 0);
    for (uint32_t position = 1; position < count && left != NO_FORMULA; position++) {
        Formula right = read_argument(reader, term, position);
        if (right == NO_FORMULA)
            return NO_FORMULA;
        left = formula_binary(&reader->result->formulas, connective, left, right);
    }
    return left;
}

static Formula read_new_term(Reader *reader, Term term)
{
    Formulas *formulas = &reader->result->formulas;
    Connective connective = connective_of(reader, term);
    if (connective == FORMULA_PROP)
        return read_proposition(reader, term);
    if (connective == FORMULA_NOT_PROP)
        return read_negation(reader, term);
    if (connective_arity(connective) == 0)
        return formula_constant(formulas, connective == FORMULA_TRUE);
    if (connective_arity(connective) == 2)
        return read_binary(reader, connective, term);
    Formula operand = read_argument(reader, term, 0);
    return operand == NO_FORMULA ? NO_FORMULA : formula_next(formulas, operand);
}

static Formula read_term(Reader *reader, Term term)
{
    guard_check_depth();
    term = store_intern(reader->heap->store, term);
    bool added;
    uint32_t number = table_intern(reader->arena, &reader->seen, &term, sizeof term, &added);
    if (added) {
        VECTOR_PUSH(reader->arena, &reader->readings, NO_FORMULA);
        Formula formula = read_new_term(reader, term);
        reader->readings.items[number] = formula;
    }
    return reader->readings.items[number];
}

TemporalFormula *temporal_read(Arena *arena, Heap *heap, const Connectives *connectives, Term term)
{
    TemporalFormula *result = ARENA_NEW(arena, TemporalFormula);
    result->formulas.arena = arena;
    Reader reader = {.arena = arena, .heap = heap, .connectives = connectives, .result = result};
    result->root = read_term(&reader, term);
    return result->root == NO_FORMULA ? NULL : result;
}
