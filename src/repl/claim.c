#include "repl/claim.h"

#include "repl/outcome.h"

#include <string.h>

static const Signature *signature_of(const Command *command)
{
    return command->workspace->module->theory.signature;
}

static const Symbol *hooked_satisfies(const Symbol *symbol)
{
    assert(symbol);
    return symbol->special.name ? symbol_op_hook(symbol, "satisfiesSymbol") : NULL;
}

// Whether the symbol can be a relation of satisfaction, and is written with `word` in the middle.
static bool is_relation(const Signature *signature, const Symbol *symbol, const Name *word)
{
    const Name *name = symbol->name;
    return symbol->arity == 2 && signature->true_symbol &&
           symbol->kind == signature->true_symbol->kind && name->length == word->length + 2 &&
           name->text[0] == '_' && name->text[name->length - 1] == '_' &&
           memcmp(name->text + 1, word->text, word->length) == 0;
}

// The relations that `word` may stand for: any `_|=_`, and what a modelCheck uses in its place.
static SymbolList relations_named(const Command *command, const Name *word)
{
    const Signature *signature = signature_of(command);
    SymbolList relations = {0};
    VECTOR_EACH (symbol, &signature->symbols) {
        const Symbol *relation = name_is(word, "|=") ? *symbol : hooked_satisfies(*symbol);
        if (relation && is_relation(signature, relation, word))
            VECTOR_PUSH(command->arena, &relations, relation);
    }
    return relations;
}

bool claim_is_present(const Command *command)
{
    VECTOR_EACH (token, &command->tokens)
        if (name_is(token->name, "|=") || relations_named(command, token->name).count > 0)
            return true;
    return false;
}

// Where `under` begins a list of fair rules, or else the number of tokens.
static size_t find_under(Tokens tokens)
{
    for (size_t i = tokens.count; i-- > 0;)
        if (tokens_have(tokens, i, "under") &&
            (tokens_have(tokens, i + 1, "just") || tokens_have(tokens, i + 1, "fair")))
            return i;
    return tokens.count;
}

// One way of dividing the tokens into a state and a formula.
typedef struct {
    const Symbol *relation;
    Tokens state, formula;
    const Token *middle;
} Division;

typedef struct {
    bool is_existential, is_negated;
    Tokens body;
} Quantified;

// Finds an `E` or `A`, perhaps under negations and in parentheses, and pushes the negations in.
static bool find_quantifier(Tokens tokens, Quantified *quantified)
{
    bool is_negated = false;
    while (tokens_have(tokens, 0, "~") || tokens_are_parenthesised(tokens)) {
        bool is_negation = tokens_have(tokens, 0, "~");
        is_negated ^= is_negation;
        tokens = tokens_between(tokens, 1, tokens.count - !is_negation);
    }
    if (!tokens_have(tokens, 0, "E") && !tokens_have(tokens, 0, "A"))
        return false;
    *quantified = (Quantified){tokens_have(tokens, 0, "E") != is_negated, is_negated,
                               tokens_between(tokens, 1, tokens.count)};
    return true;
}

// A quantifier may also be the name of a proposition, so the formula is first tried as it is.
static bool parse_formula(Command *command, const Parsing *parsing, Division division, Claim *claim,
                          Text *echo)
{
    SortId kind = division.relation->domain_kinds[1];
    Parsing quiet = *parsing;
    quiet.diagnostics = NULL;
    Quantified quantified;
    if (find_quantifier(division.formula, &quantified) &&
        !claim_parse_phrase(command, &quiet, kind, division.formula))
        text_add(echo, quantified.is_existential ? "E " : "A ");
    else
        quantified = (Quantified){.body = division.formula};
    claim->is_existential = quantified.is_existential;
    claim->is_negated = quantified.is_negated;
    claim->phrase = claim_parse_phrase(command, parsing, kind, quantified.body);
    if (claim->phrase)
        text_format(echo, claim->is_negated ? "~ (%s)" : "%s", claim->phrase->text);
    return claim->phrase != NULL;
}

static bool parse_division(Command *command, const Parsing *parsing, Division division,
                           Claim *claim, Text *echo)
{
    claim->satisfies = division.relation;
    claim->initial =
        parse_term_of_kind(parsing, division.state, division.relation->domain_kinds[0]);
    if (!claim->initial)
        return false;
    print_written(outcome_printer(command), echo, claim->initial);
    text_format(echo, " %s ", division.middle->name->text);
    return parse_formula(command, parsing, division, claim, echo);
}

// The first division that parses; or else the first of all, whose mistakes are then reported.
static Division choose_division(Command *command, Tokens tokens)
{
    Parsing quiet = command_parsing(command);
    quiet.diagnostics = NULL;
    Division first = {0};
    for (size_t i = 0; i < tokens.count; i++) {
        SymbolList relations = relations_named(command, tokens.items[i].name);
        VECTOR_EACH (relation, &relations) {
            Division division = {*relation, tokens_between(tokens, 0, i),
                                 tokens_between(tokens, i + 1, tokens.count), &tokens.items[i]};
            if (parse_division(command, &quiet, division, &(Claim){0},
                               &(Text){.arena = command->arena}))
                return division;
            if (!first.relation)
                first = division;
        }
    }
    return first;
}

static void find_connectives(const Signature *signature, Claim *claim)
{
    VECTOR_EACH (symbol, &signature->symbols)
        if (hooked_satisfies(*symbol) == claim->satisfies &&
            temporal_bind(&claim->connectives, *symbol))
            return;
    claim->connectives = (Connectives){0};
}

bool claim_parse(Command *command, Claim *claim)
{
    Tokens tokens = command->tokens;
    size_t under = find_under(tokens);
    Division division = choose_division(command, tokens_between(tokens, 0, under));
    if (!division.relation) {
        diagnostics_warn(command->diagnostics, command->span,
                         "the module %s has no operator _|=_ that gives a Bool. Declare one, or "
                         "load model-checker and include SATISFACTION.",
                         command->workspace->module->theory.name->text);
        return false;
    }
    *claim = (Claim){0};
    Text echo = {.arena = command->arena};
    Parsing parsing = command_parsing(command);
    if (!parse_division(command, &parsing, division, claim, &echo))
        return false;
    find_connectives(signature_of(command), claim);
    if (under < tokens.count &&
        !claim_parse_fairness(command, tokens_between(tokens, under, tokens.count),
                              &claim->fair_rules, &echo))
        return false;
    claim->text = text_string(&echo);
    return true;
}
