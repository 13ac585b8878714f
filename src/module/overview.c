#include "module/overview.h"

#include "base/guard.h"

// Appends the other sorts of the kind that lie below the sort, or above it, and counts them.
static size_t write_relatives(Text *text, const Signature *signature, SortId sort, bool are_below)
{
    const SortList *members = &signature->sorts.items[signature_kind(signature, sort)].members;
    size_t count = 0;
    for (size_t i = members->count; --i > 0;) {
        SortId other = members->items[i];
        if (other != sort &&
            signature_leq(signature, are_below ? other : sort, are_below ? sort : other)) {
            text_format(text, " %s", signature->sorts.items[other].name->text);
            count++;
        }
    }
    return count;
}

void list_sorts(const Listing *listing)
{
    Text *text = listing->text;
    const Signature *signature = module_signature(listing->module);
    for (SortId sort = 0; sort < signature->sorts.count && signature->sorts.items[sort].name;
         sort++) {
        const char *name = signature->sorts.items[sort].name->text;
        Text below = {.arena = text->arena}, above = {.arena = text->arena};
        size_t below_count = write_relatives(&below, signature, sort, true);
        size_t above_count = write_relatives(&above, signature, sort, false);
        text_format(text, "sort %s .", name);
        if (below_count + above_count > 0)
            text_format(text, "\tsubsort%s%s%s %s%s%s .", below_count + above_count > 1 ? "s" : "",
                        text_string(&below), below_count > 0 ? " <" : "", name,
                        above_count > 0 ? " <" : "", text_string(&above));
        text_add_char(text, '\n');
    }
}

// Whether the symbol makes a term without a sort, from arguments that lack one only where their
// kind is marked in `has_errors`.
static bool makes_error(Arena *arena, const Signature *signature, const Symbol *symbol,
                        const bool *has_errors)
{
    Arena *scratch = arena_create(arena);
    Table states = {0};
    uint32_t start = symbol->arity == 0 ? symbol->sort_diagram[0] : 0;
    table_intern(scratch, &states, &start, sizeof start, NULL);
    for (size_t i = 0; i < symbol->arity; i++) {
        SortId kind = symbol->domain_kinds[i];
        Table next = {0};
        VECTOR_EACH (key, &states.keys) {
            VECTOR_EACH (sort, &signature->sorts.items[kind].members) {
                uint32_t state =
                    signature_sort_step(signature, symbol, *(const uint32_t *)key->bytes, *sort);
                if (*sort != kind || has_errors[kind])
                    table_intern(scratch, &next, &state, sizeof state, NULL);
            }
        }
        states = next;
    }
    uint32_t error = symbol->kind;
    bool is_reached = table_find(&states, &error, sizeof error) != TABLE_ABSENT;
    arena_destroy(scratch);
    return is_reached;
}

static bool is_declared(const Symbol *symbol)
{
    return !symbol->is_polymorphic && symbol->role != ROLE_SORT_TEST &&
           symbol->role != ROLE_VARIABLE;
}

// By SortId.
static const bool *find_kinds_with_errors(Arena *arena, const Signature *signature)
{
    bool *has_errors = ARENA_ARRAY(arena, bool, signature->sorts.count);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        VECTOR_EACH (symbol, &signature->symbols) {
            guard_poll();
            if (is_declared(*symbol) && !has_errors[(*symbol)->kind] &&
                makes_error(arena, signature, *symbol, has_errors))
                has_changed = has_errors[(*symbol)->kind] = true;
        }
    }
    return has_errors;
}

void list_kinds(const Listing *listing)
{
    Text *text = listing->text;
    const Signature *signature = module_signature(listing->module);
    const bool *has_errors = find_kinds_with_errors(text->arena, signature);
    VECTOR_EACH (kind, &signature->kinds) {
        text_add(text, kind == signature->kinds.items ? "" : "\n");
        print_sort(listing->printer, text, *kind);
        text_add(text, has_errors[*kind] ? ":\n" : " (error free):\n");
        const SortList *members = &signature->sorts.items[*kind].members;
        for (size_t i = 1; i < members->count; i++)
            text_format(text, "\t%zu\t%s\n", i,
                        signature->sorts.items[members->items[i]].name->text);
    }
}

void list_summary(const Listing *listing)
{
    const Theory *theory = &listing->module->flat.theory;
    const Signature *signature = theory->signature;
    size_t declared = 0, polymorphic = 0;
    VECTOR_EACH (symbol, &signature->symbols) {
        declared += is_declared(*symbol);
        polymorphic += (*symbol)->is_polymorphic;
    }
    const struct {
        const char *name;
        size_t count;
    } rows[] = {
        {"kinds", signature->kinds.count},
        {"sorts", signature->sorts.count - signature->kinds.count},
        {"user symbols", declared},
        {"total symbols", signature->symbols.count},
        {"polymorphic operators", polymorphic > 0 ? polymorphic / signature->kinds.count : 0},
        {"membership axioms", theory->memberships.count},
        {"equations", theory->equations.count},
        {"rules", theory->rules.count},
        {"strategies", 0},
        {"strategy definitions", 0},
    };
    GrammarSize size = grammar_size(module_grammar(listing->module));
    text_format(listing->text,
                "Grammar:\n\tnonterminals: %zu\n\tterminals: %zu\n\tproductions: %zu\n\n",
                size.nonterminals, size.terminals, size.productions);
    text_add(listing->text, "Term rewriting system:\n");
    for (size_t i = 0; i < LENGTH_OF(rows); i++)
        text_format(listing->text, "\t%s: %zu\n", rows[i].name, rows[i].count);
}
