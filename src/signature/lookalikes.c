#include "signature/lookalikes.h"

#include <string.h>

// An associative operator also takes the longer argument lists.
static bool takes_arguments_of(const Symbol *other, const Symbol *symbol)
{
    bool is_longer = (other->axioms & AXIOM_ASSOC) && symbol->arity > other->arity;
    if (other->is_polymorphic || (other->arity != symbol->arity && !is_longer))
        return false;
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (symbol->domain_kinds[i] != other->domain_kinds[is_longer ? 0 : i])
            return false;
    return true;
}

static const char *likeness_of_namesake(const Signature *signature, const Symbol *symbol)
{
    SymbolList others = signature_symbols_named(signature, symbol->name);
    VECTOR_EACH (other, &others)
        if ((*other)->id < symbol->id && takes_arguments_of(*other, symbol))
            return (*other)->arity == symbol->arity
                       ? "is already declared with the same argument kinds but another result kind"
                       : "is also associative, which lets it take these arguments already";
    return NULL;
}

// As f^2 beside an iterated f.
static const char *likeness_of_power(const SignatureBuilder *builder, const Symbol *symbol)
{
    const char *text = symbol->name->text, *caret = strrchr(text, '^');
    if (!caret || caret[1] < '1' || caret[1] > '9' || caret[1 + strspn(caret + 1, "0123456789")])
        return NULL;
    const Name *base = name_find(builder->names, text, (size_t)(caret - text));
    SymbolList others = base ? signature_symbols_named(builder->signature, base) : (SymbolList){0};
    VECTOR_EACH (other, &others)
        if (((*other)->axioms & AXIOM_ITER) && takes_arguments_of(*other, symbol))
            return "is spelt as a power of an iterated operator";
    return NULL;
}

static const char *likeness_of_variable(const SignatureBuilder *builder, const Symbol *constant)
{
    const char *text = constant->name->text, *colon = strrchr(text, ':');
    const Name *name =
        colon && colon != text ? name_find(builder->names, colon + 1, strlen(colon + 1)) : NULL;
    SortId sort = name ? signature_find_sort(builder->signature, name) : NO_SORT;
    bool is_alike = sort != NO_SORT && signature_kind(builder->signature, sort) == constant->kind;
    return is_alike ? "is spelt as a variable of its own kind" : NULL;
}

void lookalikes_check(const SignatureBuilder *builder, const Symbol *symbol)
{
    const char *likeness = symbol->arity == 0 ? likeness_of_variable(builder, symbol)
                                              : likeness_of_namesake(builder->signature, symbol);
    if (!likeness && symbol->arity == 1)
        likeness = likeness_of_power(builder, symbol);
    if (likeness)
        draft_warn(builder, symbol->declarations.items[0].span,
                   "operator %s %s, so terms that use it may be ambiguous.", symbol->name->text,
                   likeness);
}
