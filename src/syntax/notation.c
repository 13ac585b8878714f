#include "syntax/notation.h"

#include "base/decimal.h"
#include "signature/builder.h"
#include "syntax/mixfix.h"

#include <string.h>

PrintOptions print_defaults(void)
{
    return (PrintOptions){.mixfix = true,
                          .flattened = true,
                          .with_aliases = true,
                          .number = true,
                          .rational = true,
                          .format = true};
}

Printer *printer_create(Arena *arena, const Scope *scope, const PrintOptions *options)
{
    const Signature *signature = scope->signature;
    Printer *printer = ARENA_NEW(arena, Printer);
    *printer =
        (Printer){.arena = arena, .scope = scope, .options = options, .scratch = {.arena = arena}};
    printer->notations = ARENA_ARRAY(arena, const Notation *, signature->symbols.count);
    VECTOR_EACH (symbol, &signature->symbols)
        printer->literal_kinds[literal_form_of_role((*symbol)->role)]++;
    printer->literal_kinds[LITERAL_NONE] = 0;
    VECTOR_EACH (alias, &scope->variables) {
        uint32_t key[] = {alias->name->ordinal, alias->sort};
        table_intern(arena, &printer->aliases, key, sizeof key, NULL);
    }
    return printer;
}

// An associative operator also takes the longer argument lists.
static bool may_share_arguments(const Symbol *symbol, const Symbol *other)
{
    const Symbol *shorter = symbol->arity < other->arity ? symbol : other;
    return symbol->arity == other->arity || (shorter->axioms & AXIOM_ASSOC);
}

static SortId kind_of_argument(const Symbol *symbol, uint32_t argument)
{
    return symbol->domain_kinds[argument < symbol->arity ? argument : 0];
}

// A sort could not tell an operator from a polymorphic one with the same kinds, so none is shown.
static unsigned resemblance(const Symbol *symbol, const Symbol *other)
{
    if (other == symbol || other->is_polymorphic != symbol->is_polymorphic ||
        !may_share_arguments(symbol, other))
        return 0;
    bool same_domain = true;
    for (uint32_t i = 0; i < symbol->arity || i < other->arity; i++)
        same_domain &= kind_of_argument(symbol, i) == kind_of_argument(other, i);
    return OVERLOADED | (same_domain ? OVERLOADED_DOMAIN : 0U) |
           (symbol->kind == other->kind ? OVERLOADED_RANGE : 0U);
}

static SymbolList symbols_spelt(const Printer *printer, const char *text, size_t length)
{
    const Name *name = name_find(printer->scope->names, text, length);
    return name ? signature_symbols_named(printer->scope->signature, name) : (SymbolList){0};
}

unsigned notation_overloading(const Printer *printer, const Symbol *symbol, const Text *spelling)
{
    SymbolList others = symbols_spelt(printer, spelling->bytes.items, spelling->bytes.count);
    unsigned overloading = 0;
    VECTOR_EACH (other, &others)
        overloading |= symbol                 ? resemblance(symbol, *other)
                       : (*other)->arity == 0 ? OVERLOADED | OVERLOADED_DOMAIN
                                              : 0U;
    return overloading;
}

static bool reads_as_atom(const Printer *printer, const Name *name)
{
    const char *colon = strrchr(name->text, ':');
    const Name *sort = colon && colon != name->text
                           ? name_find(printer->scope->names, colon + 1, strlen(colon + 1))
                           : NULL;
    return printer->literal_kinds[literal_form(name)] > 0 ||
           (sort && signature_find_sort(printer->scope->signature, sort) != NO_SORT);
}

static unsigned overloading_of(const Printer *printer, const Symbol *symbol)
{
    unsigned overloading = 0;
    SymbolList others = signature_symbols_named(printer->scope->signature, symbol->name);
    VECTOR_EACH (other, &others)
        overloading |= resemblance(symbol, *other);
    SymbolList bases =
        symbols_spelt(printer, symbol->name->text, mixfix_iterated_length(symbol->name));
    VECTOR_EACH (base, &bases)
        if ((*base)->axioms & AXIOM_ITER)
            overloading |= resemblance(symbol, *base);
    if (symbol->arity == 0 && reads_as_atom(printer, symbol->name))
        overloading |= OVERLOADED_DOMAIN;
    return overloading;
}

// Empty if the symbol has no mixfix form. In a sort's name, an underscore is no argument.
static NameList mixfix_words(const Printer *printer, const Symbol *symbol)
{
    Names *names = printer->scope->names;
    NameList words = {0};
    if (symbol->role == ROLE_SORT_TEST) {
        const Name *test[] = {NULL, name_of(names, "::"),
                              printer->scope->signature->sorts.items[symbol->tested_sort].name};
        VECTOR_APPEND(printer->arena, &words, test, LENGTH_OF(test));
        return words;
    }
    mixfix_split(printer->arena, names, symbol->name, &words);
    return mixfix_fits(words, symbol) ? words : (NameList){0};
}

const Notation *notation_of(Printer *printer, const Symbol *symbol)
{
    if (printer->notations[symbol->id])
        return printer->notations[symbol->id];
    Notation *notation = ARENA_NEW(printer->arena, Notation);
    Text token = {.arena = printer->arena};
    mixfix_quote(&token, symbol->name);
    notation->token = name_of(printer->scope->names, text_string(&token));
    notation->words = mixfix_words(printer, symbol);
    notation->overloading = overloading_of(printer, symbol);
    printer->notations[symbol->id] = notation;
    return notation;
}

void print_sort(Printer *printer, Text *text, SortId sort)
{
    const Signature *signature = printer->scope->signature;
    const Name *name = signature->sorts.items[sort].name;
    if (name) {
        text_add_bytes(text, name->text, name->length);
        return;
    }
    Arena *scratch = arena_create(printer->arena);
    text_add(text, signature_describe_sort(scratch, signature, sort));
    arena_destroy(scratch);
}

static void write_variable(Printer *printer, Text *text, const Expr *variable)
{
    uint32_t key[] = {variable->name->ordinal, variable->sort};
    text_add_bytes(text, variable->name->text, variable->name->length);
    if (printer->options->with_aliases &&
        table_find(&printer->aliases, key, sizeof key) != TABLE_ABSENT)
        return;
    text_add_char(text, ':');
    print_sort(printer, text, variable->sort);
}

void notation_write_atom(Printer *printer, Text *text, const Expr *atom)
{
    if (atom->form == EXPR_VARIABLE) {
        write_variable(printer, text, atom);
    } else if (atom->form == EXPR_STRING) {
        literal_write_string(text, atom->text);
    } else if (atom->form == EXPR_FLOAT) {
        decimal_write_float(text, atom->value);
    } else {
        assert(atom->form == EXPR_QID);
        text_add_char(text, '\'');
        text_add_bytes(text, atom->text.bytes, atom->text.length);
    }
}

// Without the term's own sort, the highest that its operator is declared with will do.
SortId notation_qualifier(const Printer *printer, const Expr *expr)
{
    const Signature *signature = printer->scope->signature;
    SortId kind = signature_kind(signature, expr->sort);
    if (expr->sort != kind && (printer->occasion != OCCASION_ECHO || expr->form == EXPR_VARIABLE))
        return expr->sort;
    SortId best = kind;
    VECTOR_EACH (declaration, &expr->symbol->declarations) {
        SortId range = declaration->range;
        if (range != kind &&
            (best == kind || signature->sort_index[range] < signature->sort_index[best]))
            best = range;
    }
    return best != kind ? best : signature->sorts.items[kind].members.items[1];
}
