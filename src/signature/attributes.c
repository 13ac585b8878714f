#include "signature/attributes.h"

#include <string.h>

enum { UNARY_PRECEDENCE = 15, INFIX_PRECEDENCE = 41 };

// A name's tokens, with '_' for an argument and 't' for any other: _+_ has the shape "_t_".
typedef struct {
    char *tokens;
    size_t count;
    uint32_t underscores;
} Shape;

static const char *skip_string(const char *quote)
{
    const char *next = quote + 1;
    while (*next && *next != '"')
        next += *next == '\\' && next[1] ? 2 : 1;
    return *next ? next : quote;
}

static Shape shape_of(Arena *arena, const Name *name)
{
    Shape shape = {.tokens = arena_allocate(arena, name->length + 1)};
    bool in_word = false;
    for (const char *next = name->text; *next; next++) {
        bool stands_alone = strchr("_()[]{},", *next);
        if (*next != '`' && (stands_alone || !in_word))
            shape.tokens[shape.count++] = *next == '_' ? '_' : 't';
        shape.underscores += *next == '_';
        in_word = *next != '`' && !stands_alone;
        if (*next == '"')
            next = skip_string(next);
    }
    return shape;
}

static bool is_one_word(Shape shape)
{
    return shape.count == 1 && shape.underscores == 0;
}

static void drop_syntax(Symbol *symbol)
{
    symbol->precedence = -1;
    symbol->gather = NULL;
    symbol->format.count = 0;
}

static void validate_syntax(const SignatureBuilder *builder, Symbol *symbol, Span span)
{
    const char *name = symbol->name->text;
    Shape shape = shape_of(builder->arena, symbol->name);
    if (!is_one_word(shape) && shape.underscores != symbol->arity) {
        draft_warn(builder, span,
                   "the underscores of operator %s (%u) do not match its arguments (%u), so it can "
                   "only be written in prefix form.",
                   name, shape.underscores, symbol->arity);
        drop_syntax(symbol);
    }
    if (symbol->precedence >= 0 && is_one_word(shape)) {
        draft_warn(builder, span, "the prec attribute of %s is ignored: it is not mixfix.", name);
        symbol->precedence = -1;
    }
    if (symbol->gather && (shape.underscores == 0 || strlen(symbol->gather) != symbol->arity)) {
        draft_warn(builder, span, "the gather attribute of %s is ignored: %s.", name,
                   shape.underscores ? "it needs one letter for each argument"
                                     : "it is not mixfix");
        symbol->gather = NULL;
    }
    if (symbol->format.count > 0 && symbol->format.count != shape.count + 1) {
        draft_warn(builder, span, "the format attribute of %s needs %zu words, not %zu.", name,
                   shape.count + 1, symbol->format.count);
        symbol->format.count = 0;
    }
}

// What an axiom asks of an operator. Positions count the arguments from 0, and then the result.
typedef struct {
    const char *name;
    Axiom axiom;
    uint32_t arity;
    uint32_t first, second; // these positions must be in one kind
} Requirement;

static const Requirement requirements[] = {
    {"assoc", AXIOM_ASSOC, 2, 0, 2},       {"assoc", AXIOM_ASSOC, 2, 1, 2},
    {"comm", AXIOM_COMM, 2, 0, 1},         {"identity", AXIOM_LEFT_ID, 2, 1, 2},
    {"identity", AXIOM_RIGHT_ID, 2, 0, 2}, {"idem", AXIOM_IDEM, 2, 0, 2},
    {"idem", AXIOM_IDEM, 2, 1, 2},         {"iter", AXIOM_ITER, 1, 0, 1},
};

static bool meets(const SignatureBuilder *builder, const Symbol *symbol,
                  const Declaration *declaration, const Requirement *requirement)
{
    if (symbol->arity != requirement->arity) {
        draft_warn(builder, declaration->span,
                   "the %s attribute of %s is ignored: it is for operators with %s.",
                   requirement->name, symbol->name->text,
                   requirement->arity == 1 ? "one argument" : "two arguments");
        return false;
    }
    SortId first = declaration->domain[requirement->first];
    SortId second = requirement->second == symbol->arity ? declaration->range
                                                         : declaration->domain[requirement->second];
    const Signature *signature = builder->signature;
    if (first == NO_SORT || second == NO_SORT
            ? first == second
            : signature_kind(signature, first) == signature_kind(signature, second))
        return true;
    draft_warn(builder, declaration->span,
               "the %s attribute of %s is ignored: %s and %s are in different kinds.",
               requirement->name, symbol->name->text, draft_sort_name(builder, first),
               draft_sort_name(builder, second));
    return false;
}

// No one term could be the identity in every kind.
static void validate_identity(const SignatureBuilder *builder, Symbol *symbol,
                              const Declaration *declaration)
{
    if ((symbol->axioms & AXIOM_ID) &&
        declaration->domain[symbol->axioms & AXIOM_LEFT_ID ? 0 : 1] == NO_SORT) {
        draft_warn(builder, declaration->span,
                   "the identity of %s is ignored: it stands for a polymorphic argument.",
                   symbol->name->text);
        symbol->axioms &= ~(unsigned)AXIOM_ID;
    }
}

static void validate_axioms(const SignatureBuilder *builder, Symbol *symbol,
                            const Declaration *declaration)
{
    for (size_t i = 0; i < LENGTH_OF(requirements); i++) {
        unsigned axiom = requirements[i].axiom;
        if ((symbol->axioms & axiom) && !meets(builder, symbol, declaration, &requirements[i]))
            symbol->axioms &= ~(axiom & AXIOM_ID ? AXIOM_ID : axiom);
    }
    if ((symbol->axioms & AXIOM_COMM) && (symbol->axioms & AXIOM_ID))
        symbol->axioms |= AXIOM_ID;
    validate_identity(builder, symbol, declaration);
}

static void validate_object_attributes(const SignatureBuilder *builder, Symbol *symbol, Span span)
{
    if (symbol->is_config && (~symbol->axioms & (AXIOM_ASSOC | AXIOM_COMM))) {
        draft_warn(builder, span, "the config attribute of %s is ignored: it needs assoc and comm.",
                   symbol->name->text);
        symbol->is_config = false;
    }
    if (symbol->is_message && symbol->is_object)
        draft_warn(builder, span, "%s cannot be both a message and an object.", symbol->name->text);
    else if ((symbol->is_message || symbol->is_object) && symbol->arity == 0)
        draft_warn(builder, span, "the %s %s has no first argument to name an object with.",
                   symbol->is_message ? "message" : "object", symbol->name->text);
}

static bool has_position(const Indices *strategy, uint32_t position)
{
    VECTOR_EACH (step, strategy)
        if (*step == position)
            return true;
    return false;
}

static bool is_eager(const Indices *strategy, uint32_t arity)
{
    for (uint32_t i = 0; i < arity; i++)
        if (strategy->items[i] != i + 1)
            return false;
    return true;
}

// Leaves out steps that are repeated or out of range, and ends at the top.
static Indices normal_strategy(Arena *arena, const Symbol *symbol)
{
    bool is_symmetric = symbol->axioms & (AXIOM_ASSOC | AXIOM_COMM);
    Indices steps = {0};
    VECTOR_EACH (step, &symbol->strategy) {
        if (*step == 0) {
            if (steps.count == 0 || VECTOR_LAST(&steps) != 0)
                VECTOR_PUSH(arena, &steps, 0);
        } else if (*step <= symbol->arity && !has_position(&steps, *step)) {
            VECTOR_PUSH(arena, &steps, is_symmetric ? 1 : *step);
            if (is_symmetric)
                VECTOR_PUSH(arena, &steps, 2);
        }
    }
    if (steps.count == 0 || VECTOR_LAST(&steps) != 0)
        VECTOR_PUSH(arena, &steps, 0);
    return is_eager(&steps, symbol->arity) ? (Indices){0} : steps;
}

static const bool *normal_frozen(Arena *arena, const Symbol *symbol)
{
    bool *frozen = arena_copy(arena, symbol->frozen, symbol->arity * sizeof(bool));
    if (symbol->axioms & (AXIOM_ASSOC | AXIOM_COMM))
        frozen[0] = frozen[1] = frozen[0] || frozen[1];
    return frozen;
}

static NameList copy_names(Arena *arena, NameList names)
{
    NameList copy = {0};
    if (names.count > 0)
        VECTOR_APPEND(arena, &copy, names.items, names.count);
    return copy;
}

void attributes_validate(const SignatureBuilder *builder, Symbol *symbol,
                         const Declaration *declaration)
{
    Arena *arena = builder->arena;
    validate_syntax(builder, symbol, declaration->span);
    validate_axioms(builder, symbol, declaration);
    validate_object_attributes(builder, symbol, declaration->span);
    if (symbol->strategy.count > 0)
        symbol->strategy = normal_strategy(arena, symbol);
    if (symbol->frozen)
        symbol->frozen = normal_frozen(arena, symbol);
    if (symbol->gather)
        symbol->gather = arena_string(arena, symbol->gather, symbol->arity);
    symbol->format = copy_names(arena, symbol->format);
    symbol->special =
        (Special){.name = symbol->special.name, .words = copy_names(arena, symbol->special.words)};
}

// Whether the symbol's result can be its own argument at `position`.
static bool can_nest(const Signature *signature, const Symbol *symbol, uint32_t position)
{
    VECTOR_EACH (inner, &symbol->declarations)
        VECTOR_EACH (outer, &symbol->declarations)
            if (signature_leq(signature, inner->range, outer->domain[position]))
                return true;
    return false;
}

// Makes a chain of an infix operator unambiguous, where one grouping is as good or better.
static void choose_grouping(const Signature *signature, const Symbol *symbol, char *gather)
{
    uint32_t last = symbol->arity - 1;
    if (symbol->axioms & AXIOM_ASSOC) {
        gather[0] = 'e';
    } else if (!symbol->is_polymorphic && symbol->domain_kinds[0] == symbol->kind &&
               symbol->domain_kinds[last] == symbol->kind) {
        bool nests_left = can_nest(signature, symbol, 0);
        if (nests_left != can_nest(signature, symbol, last))
            gather[nests_left ? last : 0] = 'e';
    }
}

void attributes_set_defaults(const SignatureBuilder *builder, Symbol *symbol)
{
    Shape shape = shape_of(builder->arena, symbol->name);
    if (symbol->arity == 0 || shape.underscores != symbol->arity) {
        symbol->precedence = symbol->precedence < 0 ? 0 : symbol->precedence;
        return;
    }
    const char *tokens = shape.tokens;
    size_t last = shape.count - 1;
    int bare_ends = (tokens[0] == '_') + (tokens[last] == '_');
    if (symbol->precedence < 0)
        symbol->precedence = bare_ends == 0       ? 0
                             : symbol->arity == 1 ? UNARY_PRECEDENCE
                                                  : INFIX_PRECEDENCE;
    if (symbol->gather)
        return;

    char *gather = arena_allocate(builder->arena, symbol->arity + 1);
    for (size_t i = 0, position = 0; i <= last; i++)
        if (tokens[i] == '_')
            gather[position++] = i > 0 && tokens[i - 1] == 't' && tokens[i + 1] == 't' ? '&' : 'E';
    if (bare_ends == 2 && symbol->arity > 1 && symbol->precedence > 0)
        choose_grouping(builder->signature, symbol, gather);
    symbol->gather = gather;
}
