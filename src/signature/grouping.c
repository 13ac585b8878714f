#include "signature/grouping.h"

#include "base/guard.h"
#include "signature/expr.h"

// The sorts of three arguments in a row.
typedef struct {
    const Signature *signature;
    const Symbol *symbol;
    SortId first, second, third;
} Triple;

static SortId pair_sort(const Triple *triple, SortId left, SortId right)
{
    return signature_least_sort(triple->signature, triple->symbol, (SortId[]){left, right}, 2);
}

static SortId left_pair(const Triple *triple)
{
    return pair_sort(triple, triple->first, triple->second);
}

static SortId right_pair(const Triple *triple)
{
    return pair_sort(triple, triple->second, triple->third);
}

static bool sorts_differ(const Triple *triple)
{
    return pair_sort(triple, left_pair(triple), triple->third) !=
           pair_sort(triple, triple->first, right_pair(triple));
}

static bool accepts(const Triple *triple, const Declaration *declaration, SortId left, SortId right)
{
    const Signature *signature = triple->signature;
    const SortId *domain = declaration->domain;
    return (signature_leq(signature, left, domain[0]) &&
            signature_leq(signature, right, domain[1])) ||
           ((triple->symbol->axioms & AXIOM_COMM) && signature_leq(signature, left, domain[1]) &&
            signature_leq(signature, right, domain[0]));
}

// The most specific declaration decides.
static bool constructs(const Triple *triple, SortId left, SortId right)
{
    const Declaration *least = NULL;
    VECTOR_EACH (declaration, &triple->symbol->declarations)
        if (accepts(triple, declaration, left, right) &&
            (!least || accepts(triple, least, declaration->domain[0], declaration->domain[1])))
            least = declaration;
    return least && least->is_constructor;
}

static bool constructors_differ(const Triple *triple)
{
    return (constructs(triple, triple->first, triple->second) &&
            constructs(triple, left_pair(triple), triple->third)) !=
           (constructs(triple, triple->second, triple->third) &&
            constructs(triple, triple->first, right_pair(triple)));
}

static bool has_mixed_declarations(const Symbol *symbol)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        if (declaration->is_constructor != symbol->declarations.items[0].is_constructor)
            return true;
    return false;
}

static bool are_interchangeable(const Triple *triple, SortId one, SortId other)
{
    VECTOR_EACH (declaration, &triple->symbol->declarations)
        for (size_t i = 0; i < 2; i++)
            if (signature_leq(triple->signature, one, declaration->domain[i]) !=
                signature_leq(triple->signature, other, declaration->domain[i]))
                return false;
    return true;
}

// One sort for each class that the declarations tell apart, which keeps a cubic search small.
static SortList representatives(Arena *arena, const Triple *triple)
{
    SortList chosen = {0};
    VECTOR_EACH (sort, &triple->signature->sorts.items[triple->symbol->kind].members) {
        size_t i = 0;
        while (i < chosen.count && !are_interchangeable(triple, *sort, chosen.items[i]))
            i++;
        if (i == chosen.count)
            VECTOR_PUSH(arena, &chosen, *sort);
    }
    return chosen;
}

static bool find_triple(Arena *arena, Triple *triple, bool (*is_wanted)(const Triple *))
{
    SortList sorts = representatives(arena, triple);
    VECTOR_EACH (first, &sorts) {
        guard_poll();
        VECTOR_EACH (second, &sorts) {
            VECTOR_EACH (third, &sorts) {
                *triple = (Triple){triple->signature, triple->symbol, *first, *second, *third};
                if (is_wanted(triple))
                    return true;
            }
        }
    }
    return false;
}

static void report(const SignatureBuilder *builder, const Triple *triple, const char *outcome)
{
    draft_warn(builder, VECTOR_LAST(&triple->symbol->declarations).span,
               "the declarations of %s are not associative: for arguments of sorts %s, %s and %s, "
               "%s depends on the grouping.",
               triple->symbol->name->text, draft_sort_name(builder, triple->first),
               draft_sort_name(builder, triple->second), draft_sort_name(builder, triple->third),
               outcome);
}

void grouping_check(const SignatureBuilder *builder, const Symbol *symbol)
{
    Triple triple = {builder->signature, .symbol = symbol};
    if (find_triple(builder->arena, &triple, sorts_differ))
        report(builder, &triple, "the result's sort");
    else if (has_mixed_declarations(symbol) &&
             find_triple(builder->arena, &triple, constructors_differ))
        report(builder, &triple, "whether the result is a constructor");
}
