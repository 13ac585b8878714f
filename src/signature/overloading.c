// Grouping declarations into operators: those with the same name and kinds are one.
#include "signature/attributes.h"

#include <string.h>

static const struct {
    const char *hook;
    Role role;
    uint32_t arity;
} roles[] = {
    {"SuccSymbol", ROLE_SUCCESSOR, 1},       {"MinusSymbol", ROLE_MINUS, 1},
    {"DivisionSymbol", ROLE_DIVISION, 2},    {"StringSymbol", ROLE_STRING, 0},
    {"QuotedIdentifierSymbol", ROLE_QID, 0}, {"FloatSymbol", ROLE_FLOAT, 0},
    {"BranchSymbol", ROLE_BRANCH, 3},
};

// An operator that lacks the shape that its hook needs is an ordinary one.
static Role role_of(const Symbol *symbol)
{
    if (!symbol->special.name)
        return ROLE_NONE;
    for (size_t i = 0; i < LENGTH_OF(roles); i++) {
        unsigned axioms = roles[i].role == ROLE_SUCCESSOR ? AXIOM_ITER : 0;
        if (name_is(symbol->special.name, roles[i].hook) && symbol->arity == roles[i].arity &&
            symbol->axioms == axioms)
            return roles[i].role;
    }
    return ROLE_NONE;
}

// `symbol` is what validation has left of `given`: an eager strategy is gone from it.
static unsigned written_attributes(const Symbol *given, const Symbol *symbol)
{
    return (symbol->precedence >= 0 ? WRITTEN_PRECEDENCE : 0U) |
           (symbol->gather ? WRITTEN_GATHER : 0U) | (symbol->format.count ? WRITTEN_FORMAT : 0U) |
           (given->strategy.count ? WRITTEN_STRATEGY : 0U) | (symbol->frozen ? WRITTEN_FROZEN : 0U);
}

// The attribute that only one of the two has, or NULL. As in Maude, values are not compared: the
// first declaration's hold.
static const char *differing_attribute(const Operator *known, const Symbol *given,
                                       const Symbol *added)
{
    const Symbol *symbol = known->symbol;
    unsigned axioms = symbol->axioms ^ added->axioms;
    unsigned written = known->written ^ written_attributes(given, added);
    const struct {
        const char *name;
        bool differs;
    } attributes[] = {
        {"assoc", axioms & AXIOM_ASSOC},
        {"comm", axioms & AXIOM_COMM},
        {"identity", axioms & AXIOM_ID},
        {"idem", axioms & AXIOM_IDEM},
        {"iter", axioms & AXIOM_ITER},
        {"prec", written & WRITTEN_PRECEDENCE},
        {"gather", written & WRITTEN_GATHER},
        {"format", written & WRITTEN_FORMAT},
        {"strat", written & WRITTEN_STRATEGY},
        {"frozen", written & WRITTEN_FROZEN},
        {"memo", symbol->is_memo != added->is_memo},
        {"config", symbol->is_config != added->is_config},
        {"object", symbol->is_object != added->is_object},
        {"msg", symbol->is_message != added->is_message},
        {"special", symbol->special.name != added->special.name},
    };
    for (size_t i = 0; i < LENGTH_OF(attributes); i++)
        if (attributes[i].differs)
            return attributes[i].name;
    return NULL;
}

// What identifies an operator. Its key is the name and the kinds, with the result's last.
typedef struct {
    const Name *name;
    SortId kinds[];
} Profile;

static size_t profile_bytes(uint32_t kinds)
{
    return offsetof(Profile, kinds) + kinds * sizeof(SortId);
}

static SortId kind_or_poly(const Signature *signature, SortId sort)
{
    return sort == NO_SORT ? NO_SORT : signature_kind(signature, sort);
}

static const Profile *profile_of(const SignatureBuilder *builder, const OperatorDeclaration *given)
{
    uint32_t arity = given->attributes.arity;
    Profile *profile = arena_allocate(builder->arena, profile_bytes(arity + 1));
    profile->name = given->attributes.name;
    for (uint32_t i = 0; i < arity; i++)
        profile->kinds[i] = kind_or_poly(builder->signature, given->declaration.domain[i]);
    profile->kinds[arity] = kind_or_poly(builder->signature, given->declaration.range);
    return profile;
}

// The mistakes of an imported declaration have been reported in its own module.
static Symbol valid_attributes(const SignatureBuilder *builder, const OperatorDeclaration *given)
{
    SignatureBuilder reporter = *builder;
    if (given->is_imported)
        reporter.diagnostics = NULL;
    Symbol symbol = given->attributes;
    attributes_validate(&reporter, &symbol, &given->declaration);
    return symbol;
}

static void add_new_operator(SignatureBuilder *builder, const OperatorDeclaration *given,
                             const Profile *profile)
{
    Symbol *symbol = ARENA_NEW(builder->arena, Symbol);
    *symbol = valid_attributes(builder, given);
    symbol->role = role_of(symbol);
    symbol->domain_kinds = profile->kinds;
    symbol->kind = profile->kinds[symbol->arity];
    symbol->identity = NULL;
    memset(&symbol->declarations, 0, sizeof symbol->declarations);
    symbol->is_polymorphic = false;
    for (uint32_t i = 0; i <= symbol->arity; i++)
        symbol->is_polymorphic |= profile->kinds[i] == NO_SORT;
    VECTOR_PUSH(
        builder->arena, &builder->operators,
        (Operator){.symbol = symbol, .written = written_attributes(&given->attributes, symbol)});
    if (given->is_ditto && !given->is_imported)
        draft_warn(builder, given->declaration.span,
                   "ditto has no earlier declaration of %s in the same kinds to refer to.",
                   symbol->name->text);
}

// Returns whether the declaration joins the operator.
static bool check_overload(SignatureBuilder *builder, const Operator *known,
                           const OperatorDeclaration *given)
{
    const char *name = known->symbol->name->text;
    if (known->symbol->is_polymorphic) {
        if (!given->is_imported)
            draft_warn(builder, given->declaration.span,
                       "polymorphic operator %s is already declared.", name);
        return false;
    }
    if (given->is_ditto)
        return true;
    Symbol added = valid_attributes(builder, given);
    const char *attribute = differing_attribute(known, &given->attributes, &added);
    if (attribute) {
        draft_warn(builder, given->declaration.span,
                   "this declaration of %s and an earlier one in the same kinds differ in the %s "
                   "attribute; use ditto to repeat the attributes.",
                   name, attribute);
        builder->has_clash = true;
    }
    return true;
}

uint32_t builder_add_operator(SignatureBuilder *builder, const OperatorDeclaration *given)
{
    Arena *arena = builder->arena;
    uint32_t arity = given->attributes.arity;
    const Profile *profile = profile_of(builder, given);
    bool is_new;
    uint32_t owner =
        table_intern(arena, &builder->profiles, profile, profile_bytes(arity + 1), &is_new);
    if (is_new)
        add_new_operator(builder, given, profile);
    if (is_new || check_overload(builder, &builder->operators.items[owner], given)) {
        Declaration declaration = given->declaration;
        declaration.domain = arena_copy(arena, declaration.domain, arity * sizeof(SortId));
        VECTOR_PUSH(arena, &builder->operators.items[owner].symbol->declarations, declaration);
    } else {
        owner = TABLE_ABSENT;
    }
    VECTOR_PUSH(arena, &builder->owners, owner);
    return (uint32_t)builder->owners.count - 1;
}

OpenSymbols builder_symbols_of(SignatureBuilder *builder, uint32_t declaration)
{
    uint32_t owner = builder->owners.items[declaration];
    return owner == TABLE_ABSENT ? (OpenSymbols){0} : builder->operators.items[owner].instances;
}
