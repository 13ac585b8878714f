// The operator _.=._ of INITIAL-EQUALITY-PREDICATE. Unlike _==_ it answers only what holds for
// every instance of its variables, and otherwise takes the equation apart as far as it can.
// See R. Gutierrez, J. Meseguer and C. Rocha, "Order-sorted equality enrichments modulo axioms".
#include "base/guard.h"
#include "builtin/operation.h"
#include "signature/builder.h"
#include "term/order.h"

typedef struct {
    const Call *call;
    Heap *heap;
    Arena *scratch;
    const Symbol *conjunction, *disjunction;
} Decomposer;

// Arguments of one symbol.
typedef struct {
    const Term *items;
    uint32_t count;
} Run;

// For f^n(t), just t.
static Run arguments_of(const Decomposer *decomposer, Term term)
{
    if (term_symbol(decomposer->heap, term)->axioms & AXIOM_ITER)
        return (Run){arena_copy(decomposer->scratch, &(Term){term_base(term)}, sizeof(Term)), 1};
    return (Run){term_arguments(decomposer->heap, term),
                 term_argument_count(decomposer->heap, term)};
}

static bool is_ground(const Decomposer *decomposer, Term term)
{
    Table seen = {0};
    table_intern(decomposer->scratch, &seen, &term, sizeof term, NULL);
    for (size_t i = 0; i < seen.keys.count; i++) {
        guard_poll();
        Term next = *(const Term *)seen.keys.items[i].bytes;
        if (term_is_variable(decomposer->heap, next))
            return false;
        Run below = arguments_of(decomposer, next);
        for (uint32_t j = 0; j < below.count; j++)
            table_intern(decomposer->scratch, &seen, &below.items[j], sizeof(Term), NULL);
    }
    return true;
}

// Whether every instance keeps the top symbol when it is reduced.
static bool is_stable(const Decomposer *decomposer, Term term)
{
    const Symbol *symbol = term_symbol(decomposer->heap, term);
    const Definition *definition = &decomposer->call->engine->program->definitions[symbol->id];
    return symbol->role != ROLE_VARIABLE && !symbol->special.name && !definition->builtin &&
           definition->equations.count == 0 && !(symbol->axioms & (AXIOM_ID | AXIOM_IDEM));
}

static bool has_fixed_top(const Decomposer *decomposer, Term term)
{
    return is_stable(decomposer, term) || is_ground(decomposer, term);
}

static Term equate(const Decomposer *decomposer, Term first, Term second)
{
    const Signature *signature = decomposer->heap->signature;
    SortId kind = signature_kind(signature, term_sort(decomposer->heap, first));
    SymbolList instances = signature_symbols_named(signature, decomposer->call->symbol->name);
    VECTOR_EACH (instance, &instances)
        if ((*instance)->special.name == decomposer->call->symbol->special.name &&
            (*instance)->arity == 2 && (*instance)->domain_kinds[0] == kind)
            return term_make(decomposer->heap, *instance, (Term[]){first, second}, 2);
    return NO_TERM;
}

static Term connect(const Decomposer *decomposer, const Symbol *connective, Term first, Term second)
{
    return first && second ? term_make(decomposer->heap, connective, (Term[]){first, second}, 2)
                           : NO_TERM;
}

static Term equate_in_order(const Decomposer *decomposer, Run first, Run second)
{
    Term result = equate(decomposer, first.items[0], second.items[0]);
    for (uint32_t i = 1; i < first.count; i++)
        result = connect(decomposer, decomposer->conjunction, result,
                         equate(decomposer, first.items[i], second.items[i]));
    return result;
}

static Term decompose_commutative(const Decomposer *decomposer, Run first, Run second)
{
    for (uint32_t i = 0; i < 2; i++)
        for (uint32_t j = 0; j < 2; j++)
            if (term_equal(decomposer->heap, first.items[i], second.items[j]))
                return equate(decomposer, first.items[1 - i], second.items[1 - j]);
    Term straight = equate_in_order(decomposer, first, second);
    Term crossed =
        equate_in_order(decomposer, first, (Run){(Term[]){second.items[1], second.items[0]}, 2});
    return connect(decomposer, decomposer->disjunction, straight, crossed);
}

static Term decompose_iterates(const Decomposer *decomposer, Term first, Term second)
{
    IntegerView views[2];
    mpz_t excess;
    mpz_init(excess);
    mpz_sub(excess, term_exponent(first, &views[0]), term_exponent(second, &views[1]));
    Term higher = mpz_sgn(excess) > 0 ? first : second;
    Term lower = mpz_sgn(excess) > 0 ? second : first;
    mpz_abs(excess, excess);
    const Symbol *symbol = term_symbol(decomposer->heap, first);
    Term rest = term_iterate(decomposer->heap, symbol, excess, term_base(higher));
    mpz_clear(excess);
    return equate(decomposer, rest, term_base(lower));
}

// What is left of two associative terms. With no identity, something never equals nothing.
static Term equate_rests(const Decomposer *decomposer, const Symbol *symbol, Run first, Run second)
{
    if (first.count == 0 || second.count == 0)
        return call_truth(decomposer->call, first.count == second.count);
    Term one = term_make(decomposer->heap, symbol, first.items, first.count);
    return equate(decomposer, one, term_make(decomposer->heap, symbol, second.items, second.count));
}

static bool can_pair(const Decomposer *decomposer, Term first, Term second)
{
    return term_equal(decomposer->heap, first, second) ||
           (has_fixed_top(decomposer, first) && has_fixed_top(decomposer, second));
}

// Pairs off the elements at both ends that are sure to stay single elements, or are the same.
static Term decompose_lists(const Decomposer *decomposer, const Symbol *symbol, Run first,
                            Run second)
{
    uint32_t count = first.count;
    Term pairs = call_truth(decomposer->call, true);
    while (first.count > 0 && second.count > 0) {
        bool at_front = can_pair(decomposer, first.items[0], second.items[0]);
        Term one = first.items[at_front ? 0 : first.count - 1];
        Term other = second.items[at_front ? 0 : second.count - 1];
        if (!at_front && !can_pair(decomposer, one, other))
            break;
        pairs = connect(decomposer, decomposer->conjunction, pairs, equate(decomposer, one, other));
        first = (Run){first.items + at_front, first.count - 1};
        second = (Run){second.items + at_front, second.count - 1};
    }
    if (first.count == count)
        return NO_TERM;
    return connect(decomposer, decomposer->conjunction, pairs,
                   equate_rests(decomposer, symbol, first, second));
}

// Cancels the elements that the two have in common.
static Term decompose_multisets(const Decomposer *decomposer, const Symbol *symbol, Run first,
                                Run second)
{
    Terms only_first = {0};
    Terms only_second = {0};
    for (uint32_t i = 0, j = 0; i < first.count || j < second.count;) {
        int order = i == first.count ? 1
                    : j == second.count
                        ? -1
                        : term_compare(decomposer->heap, first.items[i], second.items[j]);
        if (order < 0)
            VECTOR_PUSH(decomposer->scratch, &only_first, first.items[i]);
        if (order > 0)
            VECTOR_PUSH(decomposer->scratch, &only_second, second.items[j]);
        i += order <= 0;
        j += order >= 0;
    }
    if (only_first.count == first.count)
        return NO_TERM;
    return equate_rests(decomposer, symbol, (Run){only_first.items, (uint32_t)only_first.count},
                        (Run){only_second.items, (uint32_t)only_second.count});
}

// The two differ, and have the same stable top symbol.
static Term decompose_alike(const Decomposer *decomposer, Term first, Term second)
{
    const Symbol *symbol = term_symbol(decomposer->heap, first);
    if (symbol->axioms == AXIOM_ITER)
        return decompose_iterates(decomposer, first, second);
    Run one = arguments_of(decomposer, first);
    Run other = arguments_of(decomposer, second);
    switch (symbol->axioms) {
    case AXIOM_COMM:
        return decompose_commutative(decomposer, one, other);
    case AXIOM_ASSOC:
        return decompose_lists(decomposer, symbol, one, other);
    case AXIOM_ASSOC | AXIOM_COMM:
        return decompose_multisets(decomposer, symbol, one, other);
    default:
        return equate_in_order(decomposer, one, other);
    }
}

// Whether `part` is reached from `whole` through stable symbols alone, and so is always smaller.
static bool contains(const Decomposer *decomposer, Term whole, Term part)
{
    guard_check_depth();
    guard_poll();
    if (!is_stable(decomposer, whole))
        return false;
    Run below = arguments_of(decomposer, whole);
    for (uint32_t i = 0; i < below.count; i++)
        if (term_equal(decomposer->heap, below.items[i], part) ||
            contains(decomposer, below.items[i], part))
            return true;
    return false;
}

static Term decompose(const Decomposer *decomposer, Term first, Term second)
{
    // A free symbol is taken apart at once: walking the terms at each level would be quadratic.
    const Symbol *symbol = term_symbol(decomposer->heap, first);
    bool is_alike = symbol == term_symbol(decomposer->heap, second) && is_stable(decomposer, first);
    if (is_alike && symbol->axioms == 0)
        return decompose_alike(decomposer, first, second);
    if (is_ground(decomposer, first) && is_ground(decomposer, second))
        return call_truth(decomposer->call, false);
    if (is_alike)
        return decompose_alike(decomposer, first, second);
    bool must_differ = (has_fixed_top(decomposer, first) && has_fixed_top(decomposer, second)) ||
                       contains(decomposer, first, second) || contains(decomposer, second, first);
    return must_differ ? call_truth(decomposer->call, false) : NO_TERM;
}

static const Symbol *connective_of(const Call *call, const char *purpose)
{
    const Symbol *symbol = symbol_op_hook(call->symbol, purpose);
    bool fits = symbol && (symbol->axioms & AXIOM_ASSOC) && symbol->kind == call->symbol->kind;
    return fits ? symbol : NULL;
}

static Term equal_in_every_instance(const Call *call)
{
    if (term_equal(call->heap, call->arguments[0], call->arguments[1]))
        return call_truth(call, true);
    Decomposer decomposer = {call, call->heap, arena_create(call->engine->scratch),
                             connective_of(call, "conjunctionSymbol"),
                             connective_of(call, "disjunctionSymbol")};
    Term result = decomposer.conjunction && decomposer.disjunction
                      ? decompose(&decomposer, call->arguments[0], call->arguments[1])
                      : NO_TERM;
    arena_destroy(decomposer.scratch);
    return result;
}

const BuiltinOperation decomposition_operations[] = {
    {"CommutativeDecomposeEqualitySymbol", NULL, 2, NEEDS_TRUTH, .apply = equal_in_every_instance},
    {0},
};
