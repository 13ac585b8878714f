// Equality and if_then_else_fi.
#include "builtin/operation.h"
#include "term/order.h"

static Term equal(const Call *call)
{
    return call_truth(call, term_equal(call->heap, call->arguments[0], call->arguments[1]));
}

static Term branch(const Call *call)
{
    if (term_equal(call->heap, call->arguments[0], call_truth(call, true)))
        return call->arguments[1];
    if (term_equal(call->heap, call->arguments[0], call_truth(call, false)))
        return call->arguments[2];
    return NO_TERM;
}

const BuiltinOperation truth_operations[] = {
    {"EqualitySymbol", NULL, 2, NEEDS_TRUTH, .apply = equal},
    {"BranchSymbol", NULL, 3, NEEDS_TRUTH, .apply = branch},
    {0},
};
