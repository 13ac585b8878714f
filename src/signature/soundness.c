#include "signature/soundness.h"

#include "signature/expr.h"
#include "signature/grouping.h"

// Returns whether it is sound to collapse by `axiom`: an identity on one side, or idempotence.
static bool check_collapse(const SignatureBuilder *builder, const Symbol *symbol, Axiom axiom)
{
    if (!(symbol->axioms & axiom))
        return true;
    const Signature *signature = builder->signature;
    VECTOR_EACH (sort, &signature->sorts.items[symbol->kind].members) {
        SortId left = axiom == AXIOM_LEFT_ID ? symbol->identity->sort : *sort;
        SortId right = axiom == AXIOM_RIGHT_ID ? symbol->identity->sort : *sort;
        SortId whole = signature_least_sort(signature, symbol, (SortId[]){left, right}, 2);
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
        grouping_check(builder, symbol);
    else
        check_collapse(builder, symbol, AXIOM_IDEM);
    if (check_collapse(builder, symbol, AXIOM_LEFT_ID))
        check_collapse(builder, symbol, AXIOM_RIGHT_ID);
}
