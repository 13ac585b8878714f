// Reads `STATE |= FORMULA` as `modelCheck(STATE, FORMULA)` when it has no ordinary parse.
#include "syntax/rules.h"

// The place of the only `|=` outside parentheses, or else zero.
static size_t find_turnstile(Tokens tokens)
{
    size_t found = 0;
    long depth = 0;
    for (size_t at = 0; at < tokens.count; at++) {
        const Name *word = tokens.items[at].name;
        depth += name_is(word, "(") - name_is(word, ")");
        if (depth != 0 || !name_is(word, "|="))
            continue;
        if (found > 0)
            return 0;
        found = at;
    }
    return found;
}

static const Symbol *find_model_checker(const Signature *signature)
{
    VECTOR_EACH (symbol, &signature->symbols) {
        const Name *hook = (*symbol)->special.name;
        if (hook && name_is(hook, "ModelCheckerSymbol") && (*symbol)->arity == 2)
            return *symbol;
    }
    return NULL;
}

const Expr *parse_subject(const Parsing *parsing, Tokens tokens)
{
    const Signature *signature = parsing->grammar->scope->signature;
    size_t at = find_turnstile(tokens);
    const Symbol *checker = at > 0 ? find_model_checker(signature) : NULL;
    Parsing quiet = {.arena = parsing->arena, .grammar = parsing->grammar};
    if (!checker || parse_term(&quiet, tokens))
        return parse_term(parsing, tokens);

    Tokens sides[] = {{tokens.items, at}, {tokens.items + at + 1, tokens.count - at - 1}};
    const Expr *arguments[LENGTH_OF(sides)];
    for (size_t i = 0; i < LENGTH_OF(sides); i++) {
        arguments[i] = parse_term_of_kind(parsing, sides[i], checker->domain_kinds[i]);
        if (!arguments[i])
            return NULL;
    }
    return expr_apply(parsing->arena, signature, checker, arguments, LENGTH_OF(arguments));
}
