#include "match/pattern.h"

#include "base/guard.h"
#include "match/sequence.h"
#include "term/build.h"
#include "term/order.h"

typedef struct {
    Arena *arena;
    Heap *heap;
    const Terms *variables;
    const SortList *granted;
    Terms *bound; // the variables that are bound before the subterm in hand is matched
} Compiler;

// ---- What a pattern can match ----

static bool grants_below(const Signature *signature, const SortList *granted, const Symbol *symbol,
                         SortId bound)
{
    if (!granted)
        return false;
    VECTOR_EACH (sort, &granted[symbol->id])
        if (signature_leq(signature, *sort, bound))
            return true;
    return false;
}

static bool may_yield_sort(const Signature *signature, const SortList *granted,
                           const Symbol *symbol, SortId bound)
{
    if (symbol->role == ROLE_VARIABLE)
        return true;
    if (symbol->kind != signature_kind(signature, bound))
        return false;
    if (bound == symbol->kind || symbol->is_polymorphic)
        return true;
    VECTOR_EACH (declaration, &symbol->declarations)
        if (signature_leq(signature, declaration->range, bound))
            return true;
    return grants_below(signature, granted, symbol, bound);
}

bool pattern_may_shrink_to(const Pattern *pattern, uint32_t position)
{
    unsigned axioms = pattern->symbol->axioms;
    if (position > 0 && !(axioms & AXIOM_LEFT_ID))
        return false;
    if (position + 1 < pattern->part_count && !(axioms & AXIOM_RIGHT_ID))
        return false;
    const Part *part = &pattern->parts[position];
    if (part->multiplicity > 1)
        return pattern->least_size == 0;
    return pattern->least_size == (part->may_be_empty ? 0 : 1);
}

static bool is_idempotent(const Pattern *pattern)
{
    return pattern->form == PATTERN_BINARY && (pattern->symbol->axioms & AXIOM_IDEM);
}

bool pattern_may_match_top(const Signature *signature, const SortList *granted,
                           const Pattern *pattern, const Symbol *top)
{
    if (pattern->form == PATTERN_VARIABLE)
        return may_yield_sort(signature, granted, top, pattern->sort);
    if (pattern->symbol == top || !pattern->may_collapse)
        return pattern->symbol == top;
    guard_check_depth();
    for (uint32_t i = 0; i < pattern->part_count; i++) {
        bool survives = pattern_may_shrink_to(pattern, i) || (i == 0 && is_idempotent(pattern));
        if (survives && pattern_may_match_top(signature, granted, pattern->parts[i].pattern, top))
            return true;
    }
    return false;
}

bool pattern_has_choices(const Pattern *pattern)
{
    return !pattern->is_simple;
}

bool pattern_may_collapse(const Pattern *pattern)
{
    return pattern->may_collapse;
}

static bool may_match_identity(const Compiler *compiler, const Pattern *pattern, Term identity)
{
    const Heap *heap = compiler->heap;
    const Symbol *top = term_symbol(heap, identity);
    if (pattern->is_ground)
        return term_equal(heap, pattern->term, identity);
    if (pattern->form == PATTERN_VARIABLE)
        return term_has_sort(heap, identity, pattern->sort); // as in Maude, no membership counts
    return pattern_may_match_top(heap->signature, compiler->granted, pattern, top);
}

static bool include_sorts(const Signature *signature, uint64_t *sorts, SortId bound)
{
    if (bitset_has(sorts, bound))
        return false;
    for (size_t i = 0; i < bitset_words(signature->sorts.count); i++)
        sorts[i] |= signature->sorts.items[bound].below[i];
    return true;
}

// The sorts of the elements of any collection whose sort is at most `bound`, or NULL for any.
static const uint64_t *element_sorts(const Compiler *compiler, const Symbol *symbol, SortId bound)
{
    const Signature *signature = compiler->heap->signature;
    if (compiler->granted && compiler->granted[symbol->id].count > 0)
        return NULL;
    uint64_t *sorts = ARENA_ARRAY(compiler->arena, uint64_t, bitset_words(signature->sorts.count));
    for (bool grew = include_sorts(signature, sorts, bound); grew;) {
        grew = false;
        VECTOR_EACH (declaration, &symbol->declarations) {
            if (!bitset_has(sorts, declaration->range))
                continue;
            grew |= include_sorts(signature, sorts, declaration->domain[0]);
            grew |= include_sorts(signature, sorts, declaration->domain[1]);
        }
    }
    return sorts;
}

// ---- Compiling ----

static Pattern *compile(const Compiler *compiler, Term term);

// For a term that has no free symbol just above it.
static Pattern *compile_anew(const Compiler *compiler, Term term)
{
    size_t bound_count = compiler->bound->count;
    sequence_collect_fixed(compiler->arena, compiler->heap, term, compiler->bound);
    Pattern *pattern = compile(compiler, term);
    compiler->bound->count = bound_count;
    return pattern;
}

static Part compile_part(const Compiler *compiler, const Symbol *symbol, Term term)
{
    Pattern *pattern = symbol->axioms ? compile_anew(compiler, term) : compile(compiler, term);
    Part part = {.pattern = pattern, .multiplicity = 1};
    Term identity = compiler->heap->identities[symbol->id];
    part.may_be_empty = identity != NO_TERM && may_match_identity(compiler, pattern, identity);
    if (symbol->axioms & AXIOM_ASSOC)
        part.may_be_many =
            pattern_may_match_top(compiler->heap->signature, compiler->granted, pattern, symbol);
    if (pattern->form == PATTERN_VARIABLE && part.may_be_many && (symbol->axioms & AXIOM_COMM))
        part.element_sorts = element_sorts(compiler, symbol, pattern->sort);
    return part;
}

static void compile_parts(const Compiler *compiler, Pattern *pattern, const Term *arguments,
                          uint32_t count)
{
    Part *parts = ARENA_ARRAY(compiler->arena, Part, count);
    for (uint32_t i = 0; i < count; i++) {
        if (pattern->form == PATTERN_MULTISET && i > 0 && arguments[i] == arguments[i - 1])
            parts[pattern->part_count - 1].multiplicity++;
        else
            parts[pattern->part_count++] = compile_part(compiler, pattern->symbol, arguments[i]);
        const Part *part = &parts[pattern->part_count - 1];
        pattern->least_size += !part->may_be_empty;
        pattern->is_ground &= part->pattern->is_ground;
        pattern->is_simple &= part->pattern->is_simple;
    }
    pattern->parts = parts;
    pattern->weight = count;
}

// Those that take one element come first, and flexible terms after flexible variables.
static unsigned rank_of(const Part *part)
{
    return part_is_unit(part) ? 0 : part->pattern->form == PATTERN_VARIABLE ? 1 : 2;
}

static void compile_multiset(const Compiler *compiler, Pattern *pattern, const Term *arguments,
                             uint32_t count)
{
    Terms ordered = {0};
    VECTOR_APPEND(compiler->arena, &ordered, arguments, count);
    sequence_order(compiler->arena, compiler->heap, &ordered, compiler->bound);
    compile_parts(compiler, pattern, ordered.items, count);
    Part *parts = pattern->parts;
    for (uint32_t i = 1; i < pattern->part_count; i++) {
        Part part = parts[i];
        uint32_t at = i;
        for (; at > 0 && rank_of(&parts[at - 1]) > rank_of(&part); at--)
            parts[at] = parts[at - 1];
        parts[at] = part;
    }
}

static PatternForm form_of(const Symbol *symbol)
{
    if (symbol->role == ROLE_VARIABLE)
        return PATTERN_VARIABLE;
    if (symbol->axioms & AXIOM_ASSOC)
        return symbol->axioms & AXIOM_COMM ? PATTERN_MULTISET : PATTERN_LIST;
    if (symbol->axioms & AXIOM_ITER)
        return PATTERN_ITERATE;
    return symbol->axioms ? PATTERN_BINARY : PATTERN_FREE;
}

static void compile_variable(const Compiler *compiler, Pattern *pattern)
{
    while (compiler->variables->items[pattern->variable] != pattern->term) {
        pattern->variable++;
        assert(pattern->variable < compiler->variables->count);
    }
    pattern->sort = term_sort(compiler->heap, pattern->term);
    pattern->is_ground = false;
    pattern->may_collapse = true;
}

static void compile_application(const Compiler *compiler, Pattern *pattern)
{
    const Term *arguments = term_arguments(compiler->heap, pattern->term);
    uint32_t count = term_argument_count(compiler->heap, pattern->term);
    if (pattern->form == PATTERN_MULTISET)
        compile_multiset(compiler, pattern, arguments, count);
    else
        compile_parts(compiler, pattern, arguments, count);
    if (pattern->form == PATTERN_FREE || pattern->is_ground)
        return;
    pattern->is_simple = false;
    pattern->may_collapse = is_idempotent(pattern);
    for (uint32_t i = 0; i < pattern->part_count; i++)
        pattern->may_collapse |= pattern_may_shrink_to(pattern, i);
}

static Pattern *compile(const Compiler *compiler, Term term)
{
    guard_check_depth();
    Pattern *pattern = ARENA_NEW(compiler->arena, Pattern);
    pattern->term = term;
    pattern->symbol = term_symbol(compiler->heap, term);
    pattern->form = form_of(pattern->symbol);
    pattern->is_ground = pattern->is_simple = true;
    pattern->variable_count = (uint32_t)compiler->variables->count;
    if (pattern->form == PATTERN_VARIABLE)
        compile_variable(compiler, pattern);
    else if (pattern->form == PATTERN_ITERATE)
        compile_parts(compiler, pattern, &(Term){term_base(term)}, 1);
    else
        compile_application(compiler, pattern);
    return pattern;
}

Pattern *pattern_compile(Arena *arena, Heap *heap, Term term, PatternScope scope)
{
    Terms bound = {0};
    VECTOR_APPEND(arena, &bound, scope.variables->items, scope.bound_count);
    return compile_anew(&(Compiler){arena, heap, scope.variables, scope.granted, &bound}, term);
}

const Pattern *pattern_find(const Pattern *pattern, Term term)
{
    guard_check_depth();
    const Pattern *found = pattern->term == term ? pattern : NULL;
    for (uint32_t i = 0; !found && i < pattern->part_count; i++)
        found = pattern_find(pattern->parts[i].pattern, term);
    return found;
}
