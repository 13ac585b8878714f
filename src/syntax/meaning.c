#include "syntax/meaning.h"

#include "syntax/literal.h"
#include "syntax/mixfix.h"
#include "syntax/reading.h"

#include <stdlib.h>
#include <string.h>

// Numbers.

// The symbol applied as often as the digits say.
static const Expr *iterate(Arena *arena, const Signature *signature, const Symbol *symbol,
                           const char *digits, const Expr *argument)
{
    enum { DIGITS_IN_LIMB = 9 };
    size_t length = strcspn(digits, "/");
    if (length <= DIGITS_IN_LIMB) {
        mp_limb_t limb = strtoul(digits, NULL, 10);
        mpz_t small;
        return limb
                   ? expr_iterate(arena, signature, symbol, mpz_roinit_n(small, &limb, 1), argument)
                   : argument;
    }
    mpz_t large;
    mpz_init_set_str(large, arena_string(arena, digits, length), 10);
    const Expr *result = expr_iterate(arena, signature, symbol, large, argument);
    mpz_clear(large);
    return result;
}

// Hooks are not set until the terms in the declarations have been parsed, and those may hold
// numerals. So a symbol is looked for by its role if need be.
static const Symbol *partner(const Signature *signature, const Symbol *symbol, const char *purpose,
                             Role role)
{
    const Symbol *hooked = symbol_op_hook(symbol, purpose);
    if (hooked)
        return hooked;
    VECTOR_EACH (other, &signature->symbols)
        if ((*other)->role == role && (*other)->kind == symbol->kind)
            return *other;
    return NULL;
}

static const Expr *zero_of(Arena *arena, const Signature *signature, const Symbol *successor)
{
    const Expr *hooked = symbol_term_hook(successor, "zeroTerm");
    if (hooked)
        return hooked;
    VECTOR_EACH (other, &signature->symbols)
        if ((*other)->arity == 0 && (*other)->kind == successor->kind && (*other)->name &&
            name_is((*other)->name, "0"))
            return expr_apply(arena, signature, *other, NULL, 0);
    return NULL;
}

// NULL if the signature lacks a part of it.
static const Expr *integer(Arena *arena, const Signature *signature, const Symbol *head,
                           const char *text)
{
    if (*text == '-') {
        const Symbol *minus =
            head->role == ROLE_MINUS ? head : partner(signature, head, "minusSymbol", ROLE_MINUS);
        const Expr *magnitude = minus ? integer(arena, signature, head, text + 1) : NULL;
        return magnitude ? expr_apply(arena, signature, minus, &magnitude, 1) : NULL;
    }
    const Symbol *successor = head->role == ROLE_SUCCESSOR
                                  ? head
                                  : partner(signature, head, "succSymbol", ROLE_SUCCESSOR);
    const Expr *zero = successor ? zero_of(arena, signature, successor) : NULL;
    return zero ? iterate(arena, signature, successor, text, zero) : NULL;
}

static const Expr *fraction(Arena *arena, const Signature *signature, const Symbol *division,
                            const char *text)
{
    const Expr *parts[] = {integer(arena, signature, division, text),
                           integer(arena, signature, division, strchr(text, '/') + 1)};
    return parts[0] && parts[1] ? expr_apply(arena, signature, division, parts, 2) : NULL;
}

static const Expr *literal(Arena *arena, const Signature *signature, const Symbol *symbol,
                           const Name *word)
{
    switch (symbol->role) {
    case ROLE_STRING:
        return expr_string(arena, signature, symbol, literal_read_string(arena, word));
    case ROLE_QID:
        return expr_qid(arena, symbol, (Bytes){word->text + 1, word->length - 1});
    case ROLE_FLOAT:
        return expr_float(arena, signature, symbol, strtod(word->text, NULL));
    case ROLE_DIVISION:
        return fraction(arena, signature, symbol, word->text);
    default:
        return integer(arena, signature, symbol, word->text);
    }
}

static const Expr *atom(Arena *arena, const Scope *scope, Tokens tokens, const Step *step)
{
    const Name *word = tokens.items[step->start].name;
    if (step->rule->action == ACTION_LITERAL)
        return literal(arena, scope->signature, step->rule->symbol, word);
    if (!(step->value & READING_DECLARED))
        word =
            name_intern(scope->names, word->text, (size_t)(strrchr(word->text, ':') - word->text));
    return expr_variable(arena, scope->signature, word, (SortId)step->value);
}

// Everything else.

typedef struct {
    Arena *arena, *scratch;
    const Scope *scope;
    Tokens tokens;
    ExprList stack;
    Meaning meaning;
} Builder;

static bool push(Builder *builder, const Expr *expr)
{
    VECTOR_PUSH(builder->scratch, &builder->stack, expr);
    return expr != NULL;
}

static const Expr *apply(Builder *builder, const Symbol *symbol, size_t count)
{
    builder->stack.count -= count;
    const Expr *const *arguments = builder->stack.items + builder->stack.count;
    return expr_apply(builder->arena, builder->scope->signature, symbol, arguments, count);
}

static const Expr *bare_object(Builder *builder, const Symbol *constructor)
{
    const Symbol *attributes = symbol_op_hook(constructor, "attributeSetSymbol");
    if (!attributes || !push(builder, attributes->identity))
        return NULL;
    return apply(builder, constructor, constructor->arity);
}

static const Expr *iterated(Builder *builder, const Step *step)
{
    const Name *word = builder->tokens.items[step->start].name;
    return iterate(builder->arena, builder->scope->signature, step->rule->symbol,
                   word->text + mixfix_iterated_length(word) + 1, VECTOR_POP(&builder->stack));
}

static void add_fragment(Builder *builder, FragmentForm form, const Step *step)
{
    Fragment fragment = {.form = form};
    if (form == FRAGMENT_SORT)
        fragment.sort = (SortId)step->value;
    else if (step->rule->action == ACTION_TEST)
        fragment.right = apply(builder, step->rule->symbol, 0);
    else
        fragment.right = VECTOR_POP(&builder->stack);
    fragment.left = VECTOR_POP(&builder->stack);
    VECTOR_PUSH(builder->arena, &builder->meaning.pair.condition, fragment);
}

static void take_statement_step(Builder *builder, const Step *step)
{
    switch (step->rule->action) {
    case ACTION_EQUAL:
    case ACTION_TEST:
        add_fragment(builder, FRAGMENT_EQUAL, step);
        break;
    case ACTION_HAS_SORT:
        add_fragment(builder, FRAGMENT_SORT, step);
        break;
    case ACTION_MATCH:
        add_fragment(builder, FRAGMENT_MATCH, step);
        break;
    case ACTION_REWRITE:
        add_fragment(builder, FRAGMENT_REWRITE, step);
        break;
    case ACTION_PAIR:
        builder->meaning.pair.right = VECTOR_POP(&builder->stack);
        builder->meaning.pair.separator = step->value;
        break;
    case ACTION_MEMBERSHIP:
        builder->meaning.sort = (SortId)step->value;
        break;
    default:
        break;
    }
}

static bool take_step(Builder *builder, const Step *step)
{
    switch (step->rule->action) {
    case ACTION_APPLY:
        return push(builder, apply(builder, step->rule->symbol, step->count));
    case ACTION_BARE_OBJECT:
        return push(builder, bare_object(builder, step->rule->symbol));
    case ACTION_ITERATE:
        return push(builder, iterated(builder, step));
    case ACTION_LITERAL:
    case ACTION_VARIABLE:
        return push(builder, atom(builder->arena, builder->scope, builder->tokens, step));
    default:
        take_statement_step(builder, step);
        return true;
    }
}

// Variables are ordered by when their sorts were first met, so they are met in Maude's order.
static void note_variables(Arena *scratch, const Signature *signature, Derivation derivation)
{
    uint32_t *sizes = ARENA_ARRAY(scratch, uint32_t, derivation.count); // in steps
    for (uint32_t at = 0; at < derivation.count; at++) {
        sizes[at] = 1;
        for (uint32_t i = 0; i < derivation.items[at].count; i++)
            sizes[at] += sizes[at - sizes[at]];
    }
    Indices pending = {0};
    if (derivation.count > 0)
        VECTOR_PUSH(scratch, &pending, (uint32_t)derivation.count - 1);
    while (pending.count > 0) {
        uint32_t at = VECTOR_POP(&pending);
        const Step *step = &derivation.items[at];
        if (step->rule->action == ACTION_VARIABLE)
            signature_note_variable(signature, (SortId)step->value);
        size_t base = pending.count;
        VECTOR_EXTEND(scratch, &pending, base + step->count);
        for (uint32_t i = 0, part = at - 1; i < step->count; i++, part -= sizes[part])
            pending.items[base + (step->rule->is_built_backwards ? step->count - 1 - i : i)] = part;
    }
}

Meaning meaning_of(Arena *arena, const Scope *scope, Tokens tokens, Derivation derivation)
{
    Builder builder = {arena, arena_create(arena), scope, tokens, .stack = {0}};
    VECTOR_RESERVE(builder.scratch, &builder.stack, 1);
    note_variables(builder.scratch, scope->signature, derivation);
    VECTOR_EACH (step, &derivation) {
        if (!take_step(&builder, step)) {
            builder.meaning.broken = step;
            break;
        }
    }
    if (builder.stack.count > 0)
        builder.meaning.pair.left = builder.stack.items[0];
    arena_destroy(builder.scratch);
    return builder.meaning;
}
