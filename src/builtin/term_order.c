// The operator lt of TERM-ORDER. It compares the spellings that terms have at Maude's meta-level:
// first the heads, as strings, then the arguments from left to right.
#include "base/decimal.h"
#include "base/guard.h"
#include "builtin/operation.h"
#include "term/literal.h"
#include "term/order.h"

#include <string.h>

static void spell_name(Text *text, const Name *name)
{
    for (const char *next = name->text; *next; next++)
        text_format(text, "%s%c", strchr("()[]{},", *next) ? "`" : "", *next);
}

static void spell_literal(Text *text, Heap *heap, Term term, Role role)
{
    if (role == ROLE_FLOAT) {
        decimal_write_float(text, float_value(term));
        return;
    }
    Bytes bytes = role == ROLE_QID ? qid_spelling(term) : string_bytes(heap, term);
    text_add(text, role == ROLE_QID ? "'" : "\"");
    text_add_bytes(text, bytes.bytes, bytes.length);
    text_add(text, role == ROLE_QID ? "" : "\"");
}

// Such as X:Nat, nil.List, s_^2 or _+_.
static void spell_head(Text *text, Heap *heap, Term term)
{
    const Symbol *symbol = term_symbol(heap, term);
    text->bytes.count = 0;
    if (symbol->role == ROLE_STRING || symbol->role == ROLE_QID || symbol->role == ROLE_FLOAT)
        spell_literal(text, heap, term, symbol->role);
    else
        spell_name(text, symbol->role == ROLE_VARIABLE ? term_variable_name(term) : symbol->name);
    IntegerView view;
    if ((symbol->axioms & AXIOM_ITER) && mpz_cmp_ui(term_exponent(term, &view), 1) > 0) {
        text_add_char(text, '^');
        decimal_write_integer(text, term_exponent(term, &view));
    }
    if (symbol->arity == 0)
        text_format(text, "%c%s", symbol->role == ROLE_VARIABLE ? ':' : '.',
                    signature_describe_sort(text->arena, heap->signature, term_sort(heap, term)));
}

static uint32_t part_count(const Heap *heap, Term term)
{
    return term_symbol(heap, term)->axioms & AXIOM_ITER ? 1 : term_argument_count(heap, term);
}

static Term part_at(Heap *heap, Term term, uint32_t position)
{
    return term_symbol(heap, term)->axioms & AXIOM_ITER ? term_base(term)
                                                        : term_argument(heap, term, position);
}

static int compare_spellings(Heap *heap, Text heads[2], Term first, Term second)
{
    guard_check_depth();
    guard_poll();
    if (first == second)
        return 0;
    spell_head(&heads[0], heap, first);
    spell_head(&heads[1], heap, second);
    int order = strcmp(text_string(&heads[0]), text_string(&heads[1]));
    uint32_t counts[] = {part_count(heap, first), part_count(heap, second)};
    for (uint32_t i = 0; order == 0 && i < counts[0] && i < counts[1]; i++)
        order = compare_spellings(heap, heads, part_at(heap, first, i), part_at(heap, second, i));
    return order ? order : (counts[0] > counts[1]) - (counts[0] < counts[1]);
}

static Term precedes(const Call *call)
{
    Arena *scratch = arena_create(call->engine->scratch);
    Text heads[] = {{.arena = scratch}, {.arena = scratch}};
    Term first = call->arguments[0];
    Term second = call->arguments[1];
    int order = compare_spellings(call->heap, heads, first, second);
    arena_destroy(scratch);

    // Different terms may be spelt alike, yet the order must be total.
    return call_truth(call, (order ? order : term_compare(call->heap, first, second)) < 0);
}

const BuiltinOperation term_order_operations[] = {
    {"TermOrderSymbol", NULL, 2, NEEDS_TRUTH, .apply = precedes},
    {0},
};
