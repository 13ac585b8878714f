#include "signature/builder.h"

SortId signature_find_sort(const Signature *signature, const Name *name)
{
    uint32_t index = table_find(&signature->sort_names, &name, sizeof(Name *));
    return index == TABLE_ABSENT ? NO_SORT : (SortId)index;
}

SymbolList signature_symbols_named(const Signature *signature, const Name *name)
{
    uint32_t index = table_find(&signature->symbol_names, &name, sizeof(Name *));
    return index == TABLE_ABSENT ? (SymbolList){0} : signature->namesakes.items[index];
}

const char *signature_describe_sort(Arena *arena, const Signature *signature, SortId sort)
{
    if (sort == NO_SORT)
        return "Universal";
    const Sort *sorts = signature->sorts.items;
    if (sorts[sort].name)
        return sorts[sort].name->text;
    Text text = {.arena = arena};
    VECTOR_EACH (maximal, &sorts[sort].subsorts)
        text_format(&text, "%c%s", text.bytes.count == 0 ? '[' : ',', sorts[*maximal].name->text);
    text_add_char(&text, ']');
    return text_string(&text);
}

SortId signature_least_sort(const Signature *signature, const Symbol *symbol,
                            const SortId *arguments, size_t count)
{
    assert(count == symbol->arity || (count > 2 && (symbol->axioms & AXIOM_ASSOC)));
    if (count == 0)
        return (SortId)symbol->sort_diagram[0];
    uint32_t state = 0;
    for (size_t i = 0; i < count; i++) {
        if (i >= symbol->arity)
            state = signature_sort_step(signature, symbol, 0, (SortId)state);
        state = signature_sort_step(signature, symbol, state, arguments[i]);
    }
    return (SortId)state;
}

static SortId iterate(const Signature *signature, const Symbol *symbol, size_t times, SortId sort)
{
    for (; times > 0; times--) {
        SortId next = (SortId)signature_sort_step(signature, symbol, 0, sort);
        if (next == sort)
            break;
        sort = next;
    }
    return sort;
}

// The sorts of the iterates run into a cycle within as many steps as the kind has sorts.
SortId signature_iterate_sort(const Signature *signature, const Symbol *symbol, mpz_srcptr exponent,
                              SortId argument)
{
    SortId once = iterate(signature, symbol, 1, argument);
    if (iterate(signature, symbol, 1, once) == once)
        return once;
    size_t lead = signature->sorts.items[symbol->kind].members.count;
    if (mpz_cmp_ui(exponent, lead) <= 0)
        return iterate(signature, symbol, mpz_get_ui(exponent), argument);
    SortId start = iterate(signature, symbol, lead, argument);
    size_t period = 1;
    for (SortId sort = start; (sort = iterate(signature, symbol, 1, sort)) != start;)
        period++;
    if (period == 1)
        return start;
    size_t rest = (mpz_fdiv_ui(exponent, period) + period - lead % period) % period;
    return iterate(signature, symbol, rest, start);
}

void signature_note_variable(const Signature *signature, SortId sort)
{
    if (signature->variable_rank[sort] == 0)
        signature->variable_rank[sort] = ++signature->variable_rank[signature->sorts.count];
}

static const Hook *find_hook(const Symbol *symbol, const char *purpose, bool is_term)
{
    VECTOR_EACH (hook, &symbol->special.hooks)
        if ((hook->term != NULL) == is_term && name_is(hook->purpose, purpose))
            return hook;
    return NULL;
}

const Symbol *symbol_op_hook(const Symbol *symbol, const char *purpose)
{
    const Hook *hook = find_hook(symbol, purpose, false);
    return hook ? hook->symbol : NULL;
}

const Expr *symbol_term_hook(const Symbol *symbol, const char *purpose)
{
    const Hook *hook = find_hook(symbol, purpose, true);
    return hook ? hook->term : NULL;
}
