// From operators to symbols: polymorphic instances, sort tests, and numbering in term order.
#include "base/guard.h"
#include "signature/attributes.h"
#include "signature/diagram.h"
#include "signature/expr.h"
#include "signature/lookalikes.h"
#include "signature/soundness.h"

#include <stdlib.h>

static Symbol *instantiate(Arena *arena, const Symbol *model, SortId kind)
{
    Symbol *symbol = arena_copy(arena, model, sizeof *model);
    Declaration *declaration = arena_copy(arena, model->declarations.items, sizeof *declaration);
    SortId *domain = ARENA_ARRAY(arena, SortId, 2 * model->arity);
    SortId *kinds = domain + model->arity;
    for (uint32_t i = 0; i < model->arity; i++) {
        bool is_poly = declaration->domain[i] == NO_SORT;
        domain[i] = is_poly ? kind : declaration->domain[i];
        kinds[i] = is_poly ? kind : model->domain_kinds[i];
    }
    declaration->domain = domain;
    if (model->kind == NO_SORT)
        symbol->kind = declaration->range = kind;
    symbol->domain_kinds = kinds;
    symbol->declarations.items = declaration;
    symbol->declarations.capacity = 1;
    return symbol;
}

// A branch evaluates its alternatives only if its condition selects neither.
static void set_branch_strategy(Arena *arena, Symbol *symbol)
{
    static const uint32_t steps[] = {1, 0, 2, 3, 0};
    symbol->strategy = (Indices){0};
    VECTOR_APPEND(arena, &symbol->strategy, steps, LENGTH_OF(steps));
}

static void make_instances(SignatureBuilder *builder, Operator *known)
{
    Arena *arena = builder->arena;
    Symbol *symbol = known->symbol;
    attributes_set_defaults(builder, symbol);
    if (symbol->role == ROLE_BRANCH)
        set_branch_strategy(arena, symbol);
    if (!symbol->is_polymorphic) {
        known->instances = (OpenSymbols){.items = &known->symbol, .count = 1, .capacity = 1};
        return;
    }
    VECTOR_EACH (kind, &builder->signature->kinds)
        VECTOR_PUSH(arena, &known->instances, instantiate(arena, symbol, *kind));
}

static const Symbol *find_constant(const SignatureBuilder *builder, const char *hook)
{
    VECTOR_EACH (known, &builder->operators) {
        const Symbol *symbol = known->symbol;
        if (symbol->special.name && symbol->arity == 0 && !symbol->is_polymorphic &&
            name_is(symbol->special.name, hook))
            return symbol;
    }
    return NULL;
}

static Symbol *make_sort_test(const SignatureBuilder *builder, SortId id)
{
    Arena *arena = builder->arena;
    const Sort *sort = &builder->signature->sorts.items[id];
    const Symbol *truth = builder->signature->true_symbol;
    Declaration *declaration = ARENA_NEW(arena, Declaration);
    declaration->domain = &sort->kind;
    declaration->range = truth->declarations.items[0].range;
    Symbol *symbol = ARENA_NEW(arena, Symbol);
    *symbol = (Symbol){
        .name = name_of(builder->names, text_printf(arena, "_::`%s", sort->name->text)),
        .arity = 1,
        .role = ROLE_SORT_TEST,
        .kind = truth->kind,
        .domain_kinds = &sort->kind,
        .declarations = {.items = declaration, .count = 1, .capacity = 1},
        .tested_sort = id,
        .gather = "&",
    };
    return symbol;
}

static Symbol *make_variable_symbol(const SignatureBuilder *builder)
{
    static const uint32_t no_diagram[] = {0};
    Symbol *symbol = ARENA_NEW(builder->arena, Symbol);
    symbol->name = name_of(builder->names, "<Variables>");
    symbol->role = ROLE_VARIABLE;
    symbol->sort_diagram = no_diagram;
    return symbol;
}

static void append_instances(Arena *scratch, const SignatureBuilder *builder, bool polymorphic,
                             OpenSymbols *symbols)
{
    VECTOR_EACH (known, &builder->operators)
        if (known->symbol->is_polymorphic == polymorphic)
            VECTOR_APPEND(scratch, symbols, known->instances.items, known->instances.count);
}

// All the symbols, in their order of creation.
static OpenSymbols create_symbols(Arena *scratch, SignatureBuilder *builder)
{
    Signature *signature = builder->signature;
    VECTOR_EACH (known, &builder->operators)
        make_instances(builder, known);
    OpenSymbols symbols = {0};
    append_instances(scratch, builder, false, &symbols);
    append_instances(scratch, builder, true, &symbols);

    signature->true_symbol = find_constant(builder, "SystemTrue");
    signature->false_symbol = find_constant(builder, "SystemFalse");
    if (signature->true_symbol && signature->false_symbol)
        for (size_t sort = 0; sort < signature->sort_names.keys.count; sort++)
            VECTOR_PUSH(scratch, &symbols, make_sort_test(builder, (SortId)sort));

    VECTOR_PUSH(scratch, &symbols, make_variable_symbol(builder));
    signature->variable_symbol = VECTOR_LAST(&symbols);
    return symbols;
}

static int compare_symbols(const void *first, const void *second)
{
    const Symbol *one = *(Symbol *const *)first;
    const Symbol *other = *(Symbol *const *)second;
    if (one->arity != other->arity)
        return one->arity < other->arity ? -1 : 1;
    return (one->id > other->id) - (one->id < other->id);
}

static void index_by_name(SignatureBuilder *builder, const Symbol *symbol)
{
    Signature *signature = builder->signature;
    uint32_t index =
        table_intern(builder->arena, &signature->symbol_names, &symbol->name, sizeof(Name *), NULL);
    VECTOR_EXTEND(builder->arena, &signature->namesakes, index + 1);
    VECTOR_PUSH(builder->arena, &signature->namesakes.items[index], symbol);
}

static void number_symbols(SignatureBuilder *builder, OpenSymbols symbols)
{
    for (SymbolId i = 0; i < symbols.count; i++)
        symbols.items[i]->id = i;
    qsort(symbols.items, symbols.count, sizeof(Symbol *), compare_symbols);
    VECTOR_RESERVE(builder->arena, &builder->signature->symbols, symbols.count);
    for (SymbolId i = 0; i < symbols.count; i++) {
        symbols.items[i]->id = i;
        VECTOR_PUSH(builder->arena, &builder->signature->symbols, symbols.items[i]);
        if (symbols.items[i]->role != ROLE_VARIABLE)
            index_by_name(builder, symbols.items[i]);
    }
}

static SortId greatest_range(const Signature *signature, const Symbol *symbol)
{
    SortId greatest = symbol->declarations.items[0].range;
    VECTOR_EACH (declaration, &symbol->declarations)
        if (signature_leq(signature, greatest, declaration->range))
            greatest = declaration->range;
    return greatest;
}

static void find_widest_sorts(SignatureBuilder *builder)
{
    Signature *signature = builder->signature;
    SymbolId constants = signature->variable_symbol->id;
    SortId *widest = ARENA_ARRAY(builder->arena, SortId, constants);
    for (SymbolId i = 0; i < constants; i++)
        widest[i] = greatest_range(signature, signature->symbols.items[i]);
    signature->widest_sorts = widest;
}

bool builder_close_operators(SignatureBuilder *builder)
{
    Arena *scratch = arena_create(builder->arena);
    OpenSymbols symbols = create_symbols(scratch, builder);
    number_symbols(builder, symbols);
    find_widest_sorts(builder);
    DiagramCache cache = {.arena = scratch};
    VECTOR_EACH (symbol, &symbols) {
        guard_poll();
        if ((*symbol)->role != ROLE_VARIABLE)
            (*symbol)->sort_diagram = diagram_build(builder, &cache, *symbol);
    }
    arena_destroy(scratch);

    if (symbols.count >= 1 << SYMBOL_BITS) {
        draft_warn(builder, (Span){0}, "a module can have at most %d operators.", 1 << SYMBOL_BITS);
        return false;
    }
    return !builder->has_clash;
}

static bool has_ground_identity(const SignatureBuilder *builder, const Symbol *symbol)
{
    if (!symbol->identity)
        return false;
    ExprList variables = {0};
    expr_collect_variables(builder->arena, symbol->identity, &variables);
    if (variables.count > 0)
        draft_warn(builder, symbol->declarations.items[0].span,
                   "the identity of %s is ignored: it has a variable.", symbol->name->text);
    return variables.count == 0;
}

// Without its term, an identity axiom means nothing; without its zero, nor does a successor.
static void drop_incomplete(const SignatureBuilder *builder, Symbol *symbol)
{
    if (!has_ground_identity(builder, symbol))
        symbol->axioms &= ~(unsigned)AXIOM_ID;
    if (!(symbol->axioms & AXIOM_ID))
        symbol->identity = NULL;
    if (symbol->role == ROLE_SUCCESSOR && !symbol_term_hook(symbol, "zeroTerm"))
        symbol->role = ROLE_NONE;
}

void builder_finish(SignatureBuilder *builder)
{
    VECTOR_EACH (known, &builder->operators) {
        VECTOR_EACH (symbol, &known->instances)
            drop_incomplete(builder, *symbol);
        if (builder->diagnostics && !known->symbol->is_polymorphic) {
            soundness_check(builder, known->symbol);
            lookalikes_check(builder, known->symbol);
        }
    }
}
