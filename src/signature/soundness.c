#include "signature/soundness.h"

#include "base/guard.h"
#include "signature/expr.h"

static SortId pair_sort(const Signature *signature, const Symbol *symbol, SortId left, SortId right)
{
    return signature_least_sort(signature, symbol, (SortId[]){left, right}, 2);
}

static bool are_interchangeable(const Signature *signature, const Symbol *symbol, SortId one,
                                SortId other)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        for (size_t i = 0; i < 2; i++)
            if (signature_leq(signature, one, declaration->domain[i]) !=
                signature_leq(signature, other, declaration->domain[i]))
                return false;
    return true;
}

// One sort for each class that the declarations tell apart, which keeps a cubic check small.
static SortList representatives(const SignatureBuilder *builder, const Symbol *symbol)
{
    const Signature *signature = builder->signature;
    SortList chosen = {0};
    VECTOR_EACH (sort, &signature->sorts.items[symbol->kind].members) {
        size_t i = 0;
        while (i < chosen.count && !are_interchangeable(signature, symbol, *sort, chosen.items[i]))
            i++;
        if (i == chosen.count)
            VECTOR_PUSH(builder->arena, &chosen, *sort);
    }
    return chosen;
}

static bool regroups(const Signature *signature, const Symbol *symbol, SortId a, SortId b, SortId c)
{
    return pair_sort(signature, symbol, pair_sort(signature, symbol, a, b), c) ==
           pair_sort(signature, symbol, a, pair_sort(signature, symbol, b, c));
}

static void check_associativity(const SignatureBuilder *builder, const Symbol *symbol)
{
    SortList sorts = representatives(builder, symbol);
    VECTOR_EACH (a, &sorts) {
        guard_poll();
        VECTOR_EACH (b, &sorts) {
            VECTOR_EACH (c, &sorts) {
                if (regroups(builder->signature, symbol, *a, *b, *c))
                    continue;
                draft_warn(builder, VECTOR_LAST(&symbol->declarations).span,
                           "the declarations of %s are not associative: for arguments of sorts "
                           "%s, %s and %s, the result's sort depends on the grouping.",
                           symbol->name->text, draft_sort_name(builder, *a),
                           draft_sort_name(builder, *b), draft_sort_name(builder, *c));
                return;
            }
        }
    }
}

// Returns whether it is sound to collapse by `axiom`: an identity on one side, or idempotence.
static bool check_collapse(const SignatureBuilder *builder, const Symbol *symbol, Axiom axiom)
{
    if (!(symbol->axioms & axiom))
        return true;
    const Signature *signature = builder->signature;
    VECTOR_EACH (sort, &signature->sorts.items[symbol->kind].members) {
        SortId left = axiom == AXIOM_LEFT_ID ? symbol->identity->sort : *sort;
        SortId right = axiom == AXIOM_RIGHT_ID ? symbol->identity->sort : *sort;
        SortId whole = pair_sort(signature, symbol, left, right);
        if (signature_leq(signature, *sort, whole))
            continue;
        draft_warn(builder, VECTOR_LAST(&symbol->declarations).span,
                   "by its %s, %s can collapse a term of sort %s to one of sort %s, which is not "
                   "a subsort of it.",
                   axiom == AXIOM_IDEM ? "idempotence" : "identity", symbol->name->text,
                   draft_sort_name(builder, whole), draft_sort_name(builder, *sort));
        return false;
    }
    return true;
}

void soundness_check(const SignatureBuilder *builder, const Symbol *symbol)
{
    if (symbol->axioms & AXIOM_ASSOC)
        check_associativity(builder, symbol);
    else
        check_collapse(builder, symbol, AXIOM_IDEM);
    if (check_collapse(builder, symbol, AXIOM_LEFT_ID))
        check_collapse(builder, symbol, AXIOM_RIGHT_ID);
}
