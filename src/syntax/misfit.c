// Explains arguments that do not fit their operator: too many, too few, or of another kind.
#include "signature/builder.h"
#include "syntax/inquiry.h"

#include <string.h>

static const Signature *signature_of(const Inquiry *inquiry)
{
    return inquiry->grammar->scope->signature;
}

static const char *sort_name(const Inquiry *inquiry, SortId sort)
{
    return signature_describe_sort(inquiry->arena, signature_of(inquiry), sort);
}

// The declaration with the highest sorts says most about what the operator takes.
static const Declaration *widest_declaration(const Inquiry *inquiry, const Symbol *symbol)
{
    const Declaration *widest = &symbol->declarations.items[0];
    VECTOR_EACH (declaration, &symbol->declarations) {
        bool is_wider = true;
        for (uint32_t i = 0; i < symbol->arity; i++)
            is_wider &=
                signature_leq(signature_of(inquiry), widest->domain[i], declaration->domain[i]);
        widest = is_wider ? declaration : widest;
    }
    return widest;
}

static void show_declaration(Inquiry *inquiry, const Symbol *symbol)
{
    const Declaration *declaration = widest_declaration(inquiry, symbol);
    text_format(&inquiry->message, "\n    op %s :", symbol->name->text);
    for (uint32_t i = 0; i < symbol->arity; i++)
        text_format(&inquiry->message, " %s", sort_name(inquiry, declaration->domain[i]));
    text_format(&inquiry->message, " -> %s .", sort_name(inquiry, declaration->range));
}

static bool takes_count(const Symbol *symbol, size_t count)
{
    return count == symbol->arity || (count > symbol->arity && (symbol->axioms & AXIOM_ASSOC));
}

// The number of arguments.

static int nesting(const Inquiry *inquiry, size_t position)
{
    return inquiry_word_among(inquiry, position, " ( [ { ") -
           inquiry_word_among(inquiry, position, " ) ] } ");
}

static size_t count_arguments(const Inquiry *inquiry, size_t head)
{
    if (!inquiry_word_is(inquiry, head + 1, "(") || inquiry_word_is(inquiry, head + 2, ")"))
        return 0;
    size_t count = 1;
    long depth = 1;
    for (size_t at = head + 2; at < inquiry->sentence.tokens.count && depth > 0; at++) {
        depth += nesting(inquiry, at);
        count += depth == 1 && inquiry_word_is(inquiry, at, ",");
    }
    return count;
}

static bool explain_count_at(Inquiry *inquiry, size_t head)
{
    enum { MOST_SHOWN = 4 };
    const Name *name = inquiry->sentence.tokens.items[head].name;
    SymbolList symbols = signature_symbols_named(signature_of(inquiry), name);
    size_t count = count_arguments(inquiry, head);
    VECTOR_EACH (symbol, &symbols)
        if (takes_count(*symbol, count))
            return (*symbol)->arity == 0 && inquiry_word_is(inquiry, head + 1, "(") &&
                   inquiry_conclude(inquiry, head, head + 1,
                                    "%s is a constant: write it without parentheses.", name->text);
    if (symbols.count == 0)
        return false;
    inquiry_conclude(inquiry, head, head + 1, "%s is given %zu argument%s, but it is declared as",
                     name->text, count, count == 1 ? "" : "s");
    for (size_t i = 0; i < symbols.count && i < MOST_SHOWN; i++)
        show_declaration(inquiry, symbols.items[i]);
    return true;
}

bool misfit_explain_count(Inquiry *inquiry)
{
    size_t at = inquiry->reached;
    if (at > 0 && explain_count_at(inquiry, at - 1))
        return true;
    if (!inquiry_word_among(inquiry, at, " , ) "))
        return false;
    for (long depth = 0; depth <= 0 && at > 0;)
        depth += nesting(inquiry, --at);
    return at > 0 && inquiry_word_is(inquiry, at, "(") && explain_count_at(inquiry, at - 1);
}

// The kinds of the arguments. A parse that ignores kinds gives the shape of the sentence, and the
// full grammar is then asked about its parts.

typedef struct Part Part;
struct Part {
    const Step *step;
    Part *parts;
};

static Part shape_of(Arena *arena, Derivation derivation)
{
    Part *stack = ARENA_ARRAY(arena, Part, derivation.count);
    size_t height = 0;
    VECTOR_EACH (step, &derivation) {
        height -= step->count;
        Part part = {step, arena_copy(arena, stack + height, step->count * sizeof(Part))};
        stack[height++] = part;
    }
    return stack[0];
}

// As a term of `kind`, or of any kind if that is NO_SORT.
static const Expr *parse_part(const Inquiry *inquiry, const Part *part, SortId kind)
{
    Parsing quiet = {.arena = inquiry->arena, .grammar = inquiry->grammar};
    Tokens tokens = {inquiry->sentence.tokens.items + part->step->start,
                     part->step->end - part->step->start};
    return kind == NO_SORT ? parse_term(&quiet, tokens) : parse_term_of_kind(&quiet, tokens, kind);
}

static const char *quote_part(const Inquiry *inquiry, const Part *part)
{
    return inquiry_quote(inquiry, part->step->start, part->step->end);
}

static bool is_state_of_model_checker(const Inquiry *inquiry, SortId sort)
{
    const Name *name = name_find(inquiry->grammar->scope->names, "_|=_", strlen("_|=_"));
    SymbolList symbols =
        name ? signature_symbols_named(signature_of(inquiry), name) : (SymbolList){0};
    return symbols.count > 0 && symbols.items[0]->arity == 2 &&
           symbols.items[0]->domain_kinds[0] == signature_kind(signature_of(inquiry), sort);
}

static bool conclude_unexpected(Inquiry *inquiry, const Part *part, SortId expected,
                                const char *where)
{
    const Expr *given = parse_part(inquiry, part, NO_SORT);
    inquiry_conclude(inquiry, part->step->start, part->step->end, "%s has sort %s, but %s %s.",
                     quote_part(inquiry, part), sort_name(inquiry, given->sort), where,
                     sort_name(inquiry, expected));
    if (is_state_of_model_checker(inquiry, expected))
        text_format(&inquiry->message, " Is `subsort %s < State .` missing?",
                    sort_name(inquiry, given->sort));
    return true;
}

// How many arguments fit the operator, and the first that does not.
typedef struct {
    const Symbol *symbol;
    uint32_t fitting, misfit;
} Fit;

static uint32_t place_of(const Symbol *symbol, uint32_t argument)
{
    return argument < symbol->arity ? argument : symbol->arity - 1;
}

static Fit measure_fit(const Inquiry *inquiry, const Part *part, const Symbol *symbol)
{
    Fit fit = {symbol, 0, part->step->count};
    for (uint32_t i = part->step->count; i-- > 0;) {
        if (parse_part(inquiry, &part->parts[i], symbol->domain_kinds[place_of(symbol, i)]))
            fit.fitting++;
        else
            fit.misfit = i;
    }
    return fit;
}

static bool explain_arguments(Inquiry *inquiry, const Part *part)
{
    const Symbol *parsed = part->step->rule->symbol;
    SymbolList symbols = signature_symbols_named(signature_of(inquiry), parsed->name);
    Fit best = measure_fit(inquiry, part, parsed);
    VECTOR_EACH (symbol, &symbols) {
        if (!takes_count(*symbol, part->step->count))
            continue;
        Fit fit = measure_fit(inquiry, part, *symbol);
        if (fit.fitting > best.fitting || (fit.fitting == best.fitting && fit.misfit > best.misfit))
            best = fit;
    }
    if (best.misfit == part->step->count)
        return false;
    SortId expected =
        widest_declaration(inquiry, best.symbol)->domain[place_of(best.symbol, best.misfit)];
    const char *where = text_printf(inquiry->arena, "argument %u of %s must be of sort",
                                    best.misfit + 1, parsed->name->text);
    conclude_unexpected(inquiry, &part->parts[best.misfit], expected, where);
    if (!best.symbol->is_polymorphic)
        show_declaration(inquiry, best.symbol);
    return true;
}

static bool explain_sides(Inquiry *inquiry, const Part *part)
{
    const Signature *signature = signature_of(inquiry);
    VECTOR_EACH (kind, &signature->kinds)
        if (parse_part(inquiry, &part->parts[0], *kind) &&
            parse_part(inquiry, &part->parts[1], *kind))
            return false;
    const char *where = text_printf(inquiry->arena, "the other side, %s, has the unrelated sort",
                                    quote_part(inquiry, &part->parts[0]));
    return conclude_unexpected(inquiry, &part->parts[1],
                               parse_part(inquiry, &part->parts[0], NO_SORT)->sort, where);
}

static bool explain_sort(Inquiry *inquiry, const Part *term, SortId sort, const char *where)
{
    return !parse_part(inquiry, term, signature_kind(signature_of(inquiry), sort)) &&
           conclude_unexpected(inquiry, term, sort, where);
}

// All the terms in the part have parses of their own.
static bool explain_part(Inquiry *inquiry, const Part *part)
{
    const Step *step = part->step;
    switch (step->rule->action) {
    case ACTION_APPLY:
    case ACTION_ITERATE:
    case ACTION_BARE_OBJECT:
        return explain_arguments(inquiry, part);
    case ACTION_EQUAL:
    case ACTION_MATCH:
    case ACTION_REWRITE:
    case ACTION_PAIR:
        return explain_sides(inquiry, part);
    case ACTION_QUALIFY:
    case ACTION_HAS_SORT:
    case ACTION_MEMBERSHIP:
        return explain_sort(inquiry, part->parts, (SortId)step->value,
                            "it is said to have the unrelated sort");
    case ACTION_TEST:
        return explain_sort(inquiry, part->parts, step->rule->symbol->declarations.items[0].range,
                            "a condition must be of sort");
    default:
        return false;
    }
}

// Looks for the innermost part that has no parse. The sentence is short, so the recursion is too.
static bool find_misfit(Inquiry *inquiry, const Part *part)
{
    for (uint32_t i = 0; i < part->step->count; i++) {
        const Part *inner = &part->parts[i];
        if (inner->step->rule->phrase < PHRASE_FIRST_KIND) {
            if (find_misfit(inquiry, inner))
                return true;
        } else if (!parse_part(inquiry, inner, NO_SORT)) {
            return find_misfit(inquiry, inner);
        }
    }
    return explain_part(inquiry, part);
}

// The kind that the sentence must have, or NO_SORT if it is not a term of a given kind.
static SortId goal_kind(const Inquiry *inquiry)
{
    const Grammar *grammar = inquiry->grammar;
    VECTOR_EACH (kind, &signature_of(inquiry)->kinds)
        if (grammar->phrases[grammar->phrase_of[*kind]].goal == inquiry->sentence.goals.items[0])
            return *kind;
    return NO_SORT;
}

bool misfit_explain_kinds(Inquiry *inquiry)
{
    Grammar *relaxed = grammar_relaxed(inquiry->grammar, RIGOUR_NO_KINDS);
    Sentence sentence = inquiry->sentence;
    SortId kind = goal_kind(inquiry);
    if (kind != NO_SORT)
        sentence.goals.items = &relaxed->goals[GOAL_TERM];
    Parses parses = chart_parse(inquiry->arena, relaxed, &sentence, SIZE_MAX);
    if (parses.first.count == 0)
        return false;
    Part whole = shape_of(inquiry->arena, parses.first);
    if (kind != NO_SORT && parse_part(inquiry, whole.parts, NO_SORT))
        return explain_sort(inquiry, whole.parts, kind, "what is needed here is of kind");
    return find_misfit(inquiry, &whole);
}
