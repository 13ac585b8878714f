#include "support/term_fixture.h"

#include "signature/builder.h"
#include "term/literal.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *domain[2];
    const char *range;
    unsigned axioms;
    const char *identity;
    const char *special;
} Operator;

enum { LIST = AXIOM_ASSOC | AXIOM_ID, BAG = LIST | AXIOM_COMM };

static const char *const subsorts[][2] = {
    {"Zero", "Nat"},    {"NzNat", "Nat"},         {"NzNat", "NzInt"}, {"NzInt", "Int"},
    {"Nat", "Int"},     {"Int", "Elt"},           {"Char", "String"}, {"String", "Elt"},
    {"Qid", "Elt"},     {"FiniteFloat", "Float"}, {"Float", "Elt"},   {"Even", "Elt"},
    {"Odd", "Elt"},     {"Elt", "NeList"},        {"NeList", "List"}, {"Elt", "NeBag"},
    {"NeBag", "Bag"},
};

static const Operator operators[] = {
    {"0", .range = "Zero"},
    {"s_", {"Nat"}, "NzNat", AXIOM_ITER, .special = "SuccSymbol"},
    {"-_", {"NzNat"}, "NzInt", .special = "MinusSymbol"},
    {"<Strings>", .range = "Char", .special = "StringSymbol"},
    {"<Strings>", .range = "String", .special = "StringSymbol"},
    {"<Qids>", .range = "Qid", .special = "QuotedIdentifierSymbol"},
    {"<Floats>", .range = "FiniteFloat", .special = "FloatSymbol"},
    {"<Floats>", .range = "Float", .special = "FloatSymbol"},
    {"a", .range = "Even"},
    {"b", .range = "Elt"},
    {"later", .range = "Elt"},
    {"nil", .range = "List"},
    {"none", .range = "Bag"},
    {"flip", {"Even"}, "Odd", .axioms = AXIOM_ITER},
    {"flip", {"Odd"}, "Even", .axioms = AXIOM_ITER},
    {"pair", {"Elt", "Elt"}, .range = "Elt"},
    {"either", {"Elt", "Elt"}, "Elt", AXIOM_COMM | AXIOM_IDEM | AXIOM_ID, .identity = "b"},
    {"list", {"List", "List"}, "List", LIST, .identity = "nil"},
    {"list", {"NeList", "List"}, "NeList", LIST, .identity = "nil"},
    {"list", {"List", "NeList"}, "NeList", LIST, .identity = "nil"},
    {"bag", {"Bag", "Bag"}, "Bag", BAG, .identity = "none"},
    {"bag", {"NeBag", "Bag"}, "NeBag", BAG, .identity = "none"},
    {"chain", {"List", "List"}, "List", AXIOM_ASSOC | AXIOM_LEFT_ID, .identity = "nil"},
};

static SortId sort_named(TermFixture *fixture, const Signature *signature, const char *name)
{
    return signature_find_sort(signature, name_of(&fixture->names, name));
}

static const Symbol *symbol_named(TermFixture *fixture, const Signature *signature,
                                  const char *name)
{
    return signature_symbols_named(signature, name_of(&fixture->names, name)).items[0];
}

static const Expr *constant_named(TermFixture *fixture, const Signature *signature,
                                  const char *name)
{
    return expr_apply(fixture->arena, signature, symbol_named(fixture, signature, name), NULL, 0);
}

static void declare(TermFixture *fixture, SignatureBuilder *builder, const Signature *signature,
                    const Operator *given)
{
    SortId *domain = ARENA_ARRAY(fixture->arena, SortId, 2);
    OperatorDeclaration declaration = {
        .attributes = {.name = name_of(&fixture->names, given->name), .precedence = -1},
        .declaration = {.domain = domain, .range = sort_named(fixture, signature, given->range)},
    };
    Symbol *symbol = &declaration.attributes;
    symbol->axioms = given->axioms;
    symbol->special.name = given->special ? name_of(&fixture->names, given->special) : NULL;
    for (; symbol->arity < 2 && given->domain[symbol->arity]; symbol->arity++)
        domain[symbol->arity] = sort_named(fixture, signature, given->domain[symbol->arity]);
    builder_add_operator(builder, &declaration);
}

static void attach(TermFixture *fixture, const Signature *signature, Symbol *symbol,
                   const Operator *given)
{
    if (given->identity)
        symbol->identity = constant_named(fixture, signature, given->identity);
    Hook hook = {0};
    if (symbol->role == ROLE_SUCCESSOR)
        hook = (Hook){name_of(&fixture->names, "zeroTerm"), NULL,
                      constant_named(fixture, signature, "0")};
    if (symbol->role == ROLE_MINUS)
        hook = (Hook){name_of(&fixture->names, "succSymbol"),
                      symbol_named(fixture, signature, "s_"), NULL};
    if (hook.purpose)
        VECTOR_PUSH(fixture->arena, &symbol->special.hooks, hook);
}

static const Signature *build_signature(TermFixture *fixture)
{
    SignatureBuilder *builder = builder_create(fixture->arena, &fixture->names, NULL);
    for (size_t i = 0; i < LENGTH_OF(subsorts); i++) {
        SortId pair[2];
        for (size_t j = 0; j < 2; j++)
            pair[j] = builder_add_sort(builder, name_of(&fixture->names, subsorts[i][j]), (Span){0});
        builder_add_subsort(builder, pair[0], pair[1], (Span){0});
    }
    const Signature *signature = builder_close_sorts(builder);
    for (size_t i = 0; i < LENGTH_OF(operators); i++)
        declare(fixture, builder, signature, &operators[i]);
    builder_close_operators(builder);
    for (uint32_t i = 0; i < LENGTH_OF(operators); i++)
        attach(fixture, signature, builder_symbols_of(builder, i).items[0], &operators[i]);
    builder_finish(builder);
    return signature;
}

static void find_names(TermFixture *fixture, const Signature *signature)
{
    const struct {
        const Symbol **symbol;
        const char *name;
    } symbols[] = {
        {&fixture->numbers.zero, "0"}, {&fixture->numbers.successor, "s_"},
        {&fixture->numbers.minus, "-_"}, {&fixture->string, "<Strings>"},
        {&fixture->qid, "<Qids>"}, {&fixture->real, "<Floats>"},
        {&fixture->a, "a"}, {&fixture->b, "b"}, {&fixture->nil, "nil"}, {&fixture->none, "none"},
        {&fixture->later, "later"}, {&fixture->flip, "flip"}, {&fixture->pair, "pair"},
        {&fixture->either, "either"}, {&fixture->list, "list"}, {&fixture->bag, "bag"},
        {&fixture->chain, "chain"},
    };
    for (size_t i = 0; i < LENGTH_OF(symbols); i++)
        *symbols[i].symbol = symbol_named(fixture, signature, symbols[i].name);
    fixture->elt = sort_named(fixture, signature, "Elt");
    fixture->even = sort_named(fixture, signature, "Even");
    fixture->odd = sort_named(fixture, signature, "Odd");
    fixture->ne_list = sort_named(fixture, signature, "NeList");
    fixture->ne_bag = sort_named(fixture, signature, "NeBag");
}

int term_fixture_setup(void **state)
{
    Arena *arena = arena_create(NULL);
    TermFixture *fixture = ARENA_NEW(arena, TermFixture);
    *fixture = (TermFixture){.arena = arena, .names = {.arena = arena}};
    const Signature *signature = build_signature(fixture);
    find_names(fixture, signature);
    signature_note_variable(signature, fixture->odd);
    signature_note_variable(signature, fixture->even);

    bool *is_defined = ARENA_ARRAY(arena, bool, signature->symbols.count);
    is_defined[fixture->later->id] = is_defined[fixture->numbers.minus->id] = true;
    fixture->heap = heap_create(arena, signature, nursery_create(arena), is_defined);
    heap_settle(fixture->heap);
    *state = fixture;
    return 0;
}

int term_fixture_teardown(void **state)
{
    arena_destroy(((TermFixture *)*state)->arena);
    return 0;
}

uint32_t fixture_random(TermFixture *fixture, uint32_t bound)
{
    return (uint32_t)(hash_mix(hash_mix(1, ++fixture->seed), 0) >> 32) % bound;
}

Term fixture_constant(TermFixture *fixture, const Symbol *symbol)
{
    return term_make(fixture->heap, symbol, NULL, 0);
}

Term fixture_binary(TermFixture *fixture, const Symbol *symbol, Term left, Term right)
{
    return term_make(fixture->heap, symbol, (Term[]){left, right}, 2);
}

static Term random_atom(TermFixture *fixture)
{
    static const int64_t numbers[] = {
        0, 1, 2, -1, -2, SMALL_MAX, SMALL_MAX + 1LL, SMALL_MIN, SMALL_MIN - 1LL, INT64_MAX,
    };
    static const char *const words[] = {"", "B", "\200", "Bb", "a longer spelling"};
    Heap *heap = fixture->heap;
    const char *word = words[fixture_random(fixture, LENGTH_OF(words))];
    switch (fixture_random(fixture, 8)) {
    case 0:
        return string_make(heap, fixture->string, (Bytes){word, strlen(word)});
    case 1:
        return qid_make(heap, fixture->qid, (Bytes){word, strlen(word)});
    case 2:
        return float_make(heap, fixture->real, fixture_random(fixture, 3) - 1.0);
    case 3:
        return term_variable(heap, name_of(&fixture->names, word),
                             fixture_random(fixture, 2) ? fixture->even : fixture->odd);
    case 4:
        return fixture_constant(fixture, fixture_random(fixture, 2) ? fixture->a : fixture->b);
    default:
        return number_from_word(heap, &fixture->numbers,
                                numbers[fixture_random(fixture, LENGTH_OF(numbers))]);
    }
}

Term fixture_random_term(TermFixture *fixture, int depth)
{
    const Symbol *symbols[] = {
        fixture->flip, fixture->numbers.successor, fixture->numbers.minus, fixture->pair,
        fixture->either, fixture->list, fixture->bag, fixture->bag,
    };
    if (depth == 0 || fixture_random(fixture, 4) == 0)
        return random_atom(fixture);
    const Symbol *symbol = symbols[fixture_random(fixture, LENGTH_OF(symbols))];
    uint32_t count = symbol->axioms & AXIOM_ASSOC ? fixture_random(fixture, 5) : symbol->arity;
    Term arguments[4];
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = i > 0 && fixture_random(fixture, 3) == 0
                           ? arguments[0]
                           : fixture_random_term(fixture, depth - 1);
    Term term = term_make(fixture->heap, symbol, arguments, count);
    return term_settle(fixture->heap, term, NODE_PENDING, term_sort(fixture->heap, term));
}
