#include "builtin/operation.h"

#include "base/guard.h"
#include "term/convert.h"
#include "term/literal.h"

const bool when_less[3] = {true, false, false};
const bool when_at_most[3] = {true, true, false};
const bool when_greater[3] = {false, false, true};
const bool when_at_least[3] = {false, true, true};

static const Symbol *hook_with_role(const Symbol *symbol, const char *purpose, Role role)
{
    const Symbol *hook = symbol->role == role ? symbol : symbol_op_hook(symbol, purpose);
    return hook && hook->role == role ? hook : NULL;
}

static bool is_closed_over(const Symbol *symbol, SortId kind)
{
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (symbol->domain_kinds[i] != kind)
            return false;
    return symbol->kind == kind;
}

static unsigned read_numbers(Hooks *hooks, const Symbol *symbol)
{
    const Symbol *successor = hook_with_role(symbol, "succSymbol", ROLE_SUCCESSOR);
    const Expr *zero = successor ? symbol_term_hook(successor, "zeroTerm") : NULL;
    if (!zero || zero->form != EXPR_APPLY || zero->count > 0)
        return 0;
    hooks->numbers = (NumberFamily){.zero = zero->symbol, .successor = successor};
    const Symbol *minus = hook_with_role(symbol, "minusSymbol", ROLE_MINUS);
    if (!minus || !is_closed_over(minus, successor->kind))
        return NEEDS_NATURALS;
    hooks->numbers.minus = minus;
    const Symbol *division = hook_with_role(symbol, "divisionSymbol", ROLE_DIVISION);
    if (!division || !is_closed_over(division, successor->kind))
        return NEEDS_INTEGERS;
    hooks->division = division;
    return NEEDS_RATIONALS;
}

// An operator's term-hooks for the two outcomes of its test have one of these pairs of purposes.
static unsigned read_truth(Hooks *hooks, const Symbol *symbol)
{
    static const char *const purposes[][2] = {
        {"falseTerm", "trueTerm"}, {"notEqualTerm", "equalTerm"}, {"2", "1"}};
    for (size_t i = 0; i < LENGTH_OF(purposes); i++) {
        hooks->truth[false] = symbol_term_hook(symbol, purposes[i][false]);
        hooks->truth[true] = symbol_term_hook(symbol, purposes[i][true]);
        if (hooks->truth[false] && hooks->truth[true])
            return NEEDS_TRUTH;
    }
    return 0;
}

static unsigned read_list(Hooks *hooks, const Symbol *symbol)
{
    const Symbol *element = hooks->qids ? hooks->qids : hooks->strings;
    hooks->list = symbol_op_hook(symbol, hooks->qids ? "qidListSymbol" : "stringListSymbol");
    bool fits = element && hooks->list && hooks->list->axioms == (AXIOM_ASSOC | AXIOM_ID) &&
                hooks->list->kind == element->kind;
    return fits ? NEEDS_LIST : 0;
}

static unsigned read_decimal(Hooks *hooks, const Symbol *symbol)
{
    const Symbol *decimal = hooks->decimal = symbol_op_hook(symbol, "decFloatSymbol");
    bool fits = decimal && decimal->arity == 3 && hooks->strings && hooks->numbers.zero &&
                decimal->domain_kinds[0] == hooks->numbers.zero->kind &&
                decimal->domain_kinds[1] == hooks->strings->kind &&
                decimal->domain_kinds[2] == hooks->numbers.zero->kind;
    return fits ? NEEDS_DECIMAL : 0;
}

unsigned hooks_read(Hooks *hooks, const Symbol *symbol)
{
    hooks->floats = hook_with_role(symbol, "floatSymbol", ROLE_FLOAT);
    hooks->strings = hook_with_role(symbol, "stringSymbol", ROLE_STRING);
    hooks->qids = hook_with_role(symbol, "quotedIdentifierSymbol", ROLE_QID);
    hooks->not_found = symbol_term_hook(symbol, "notFoundTerm");
    unsigned found = read_numbers(hooks, symbol);
    found |= read_truth(hooks, symbol) | read_list(hooks, symbol) | read_decimal(hooks, symbol);
    return found | (hooks->floats ? NEEDS_FLOATS : 0U) | (hooks->strings ? NEEDS_STRINGS : 0U) |
           (hooks->qids ? NEEDS_QIDS : 0U) | (hooks->not_found ? NEEDS_NOT_FOUND : 0U);
}

bool call_size(const Call *call, uint32_t position, size_t *value)
{
    Term argument = call->arguments[position];
    int64_t word;
    if (number_word(call->heap, &call->hooks->numbers, argument, &word)) {
        *value = (size_t)word;
        return word >= 0;
    }
    IntegerView view;
    mpz_srcptr integer = number_value(call->heap, &call->hooks->numbers, argument, &view);
    *value = SIZE_MAX;
    return integer && mpz_sgn(integer) > 0;
}

bool call_text(const Call *call, uint32_t position, Bytes *text)
{
    if (!call_has(call, position, call->hooks->strings))
        return false;
    *text = string_bytes(call->heap, call->arguments[position]);
    return true;
}

Term call_hook_term(const Call *call, const Expr *hook)
{
    Term constant = call->heap->constants[hook->symbol->id];
    return constant ? constant : term_from_expr(call->heap, hook);
}

Term call_truth(const Call *call, bool value)
{
    return call_hook_term(call, call->hooks->truth[value]);
}

Term call_number(const Call *call, size_t value)
{
    assert(value <= INT64_MAX);
    return number_from_word(call->heap, &call->hooks->numbers, (int64_t)value);
}

Term call_string(const Call *call, Bytes text)
{
    return string_make(call->heap, call->hooks->strings, text);
}

Term call_list(const Call *call, const Terms *elements)
{
    if (elements->count > COUNT_MAX)
        guard_fail(STATUS_TOO_LARGE);
    return term_make(call->heap, call->hooks->list, elements->items, (uint32_t)elements->count);
}

Term call_compared(const Call *call, int order)
{
    const bool *outcomes = call->detail;
    return call_truth(call, outcomes[(order >= 0) + (order > 0)]);
}
