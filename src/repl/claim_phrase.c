// Reading a formula. Whatever the module's grammar can read is left to it. The rest is divided at
// its loosest connective, with the precedences of the module LTL.
#include "repl/claim.h"
#include "repl/outcome.h"

#include <string.h>

const OperatorSyntax operator_syntax[OPERATOR_TERM] = {
    [OPERATOR_TRUE] = {"True", "True", 0, 0},     [OPERATOR_FALSE] = {"False", "False", 0, 0},
    [OPERATOR_NOT] = {"~_", "~", 1, 53},          [OPERATOR_NEXT] = {"O_", "O", 1, 53},
    [OPERATOR_EVENTUALLY] = {"<>_", "<>", 1, 53}, [OPERATOR_ALWAYS] = {"[]_", "[]", 1, 53},
    [OPERATOR_AND] = {"_/\\_", "/\\", 2, 55},     [OPERATOR_OR] = {"_\\/_", "\\/", 2, 59},
    [OPERATOR_UNTIL] = {"_U_", "U", 2, 63},       [OPERATOR_RELEASE] = {"_R_", "R", 2, 63},
    [OPERATOR_UNLESS] = {"_W_", "W", 2, 63},      [OPERATOR_LEADS_TO] = {"_|->_", "|->", 2, 63},
    [OPERATOR_IMPLIES] = {"_->_", "->", 2, 65},   [OPERATOR_ALWAYS_IMPLIES] = {"_=>_", "=>", 2, 65},
    [OPERATOR_IFF] = {"_<->_", "<->", 2, 65},     [OPERATOR_ALWAYS_IFF] = {"_<=>_", "<=>", 2, 65},
};

typedef struct {
    Command *command;
    const Parsing *parsing;
    Printer *printer;
    SortId kind;
} PhraseReader;

static const Phrase *read_phrase(const PhraseReader *reader, Tokens tokens);

static const Phrase *make(const PhraseReader *reader, Phrase phrase)
{
    return arena_copy(reader->command->arena, &phrase, sizeof phrase);
}

// OPERATOR_TERM if the word is no connective of that arity.
static Operator operator_written(const Name *word, unsigned arity)
{
    Operator form = 0;
    while (form < OPERATOR_TERM &&
           (operator_syntax[form].arity != arity || !name_is(word, operator_syntax[form].word)))
        form++;
    return form;
}

static int nesting(const Token *token)
{
    if (token->name->length != 1)
        return 0;
    return strchr("([{", token->name->text[0]) ? 1 : strchr(")]}", token->name->text[0]) ? -1 : 0;
}

// The place of the binary connective that binds least, or 0. Equals group to the right, which for
// conjunction and disjunction makes no difference.
static size_t find_loosest(Tokens tokens)
{
    size_t place = 0;
    int loosest = 0;
    int depth = 0;
    for (size_t i = 0; i + 1 < tokens.count; i++) {
        depth += nesting(&tokens.items[i]);
        Operator form = operator_written(tokens.items[i].name, 2);
        if (i > 0 && depth == 0 && form != OPERATOR_TERM &&
            operator_syntax[form].precedence > loosest) {
            place = i;
            loosest = operator_syntax[form].precedence;
        }
    }
    return place;
}

bool tokens_are_parenthesised(Tokens tokens)
{
    int depth = 0;
    for (size_t i = 0; i + 1 < tokens.count; i++) {
        depth += nesting(&tokens.items[i]);
        if (depth == 0)
            return false;
    }
    return tokens_have(tokens, 0, "(") && tokens_have(tokens, tokens.count - 1, ")");
}

static const Phrase *read_term(const PhraseReader *reader, Tokens tokens)
{
    const Expr *term = parse_term_of_kind(reader->parsing, tokens, reader->kind);
    if (!term)
        return NULL;
    Text text = {.arena = reader->command->arena};
    print_written(reader->printer, &text, term);
    return make(reader, (Phrase){OPERATOR_TERM, .term = term, .text = text_string(&text)});
}

static const Phrase *read_infix(const PhraseReader *reader, Tokens tokens, size_t place)
{
    const Phrase *left = read_phrase(reader, tokens_between(tokens, 0, place));
    const Phrase *right =
        left ? read_phrase(reader, tokens_between(tokens, place + 1, tokens.count)) : NULL;
    if (!right)
        return NULL;
    const Name *word = tokens.items[place].name;
    const char *text =
        text_printf(reader->command->arena, "%s %s %s", left->text, word->text, right->text);
    return make(reader, (Phrase){operator_written(word, 2), {left, right}, .text = text});
}

static const Phrase *read_prefix(const PhraseReader *reader, Operator form, Tokens rest)
{
    const Phrase *operand = read_phrase(reader, rest);
    if (!operand)
        return NULL;
    const char *text =
        text_printf(reader->command->arena, "%s %s", operator_syntax[form].word, operand->text);
    return make(reader, (Phrase){form, {operand}, .text = text});
}

static const Phrase *read_parenthesised(const PhraseReader *reader, Tokens tokens)
{
    const Phrase *inner = read_phrase(reader, tokens_between(tokens, 1, tokens.count - 1));
    if (!inner)
        return NULL;
    Phrase phrase = *inner;
    phrase.text = text_printf(reader->command->arena, "(%s)", inner->text);
    return make(reader, phrase);
}

static const Phrase *read_enabled(const PhraseReader *reader, const Token *token)
{
    const Name *label = claim_parse_label(reader->command, reader->parsing->diagnostics, token);
    if (!label)
        return NULL;
    const char *text = text_printf(reader->command->arena, "enabled('%s)", label->text);
    return make(reader, (Phrase){OPERATOR_ENABLED, .label = label, .text = text});
}

// What the module cannot read. If it is nothing else, its grammar says what is wrong with it.
static const Phrase *read_foreign(const PhraseReader *reader, Tokens tokens)
{
    const Name *first = tokens.items[0].name;
    size_t place = find_loosest(tokens);
    if (place > 0)
        return read_infix(reader, tokens, place);
    if (tokens_have(tokens, 0, "[") && tokens_have(tokens, 1, "]"))
        return read_prefix(reader, OPERATOR_ALWAYS, tokens_between(tokens, 2, tokens.count));
    if (operator_written(first, 1) != OPERATOR_TERM)
        return read_prefix(reader, operator_written(first, 1),
                           tokens_between(tokens, 1, tokens.count));
    if (tokens.count == 1 && operator_written(first, 0) != OPERATOR_TERM)
        return make(reader, (Phrase){operator_written(first, 0), .text = first->text});
    if (tokens.count == 1 && name_is(first, "deadlocked"))
        return make(reader, (Phrase){OPERATOR_DEADLOCKED, .text = first->text});
    if (tokens.count == 4 && name_is(first, "enabled") &&
        tokens_are_parenthesised(tokens_between(tokens, 1, 4)) &&
        tokens.items[2].name->text[0] == '\'')
        return read_enabled(reader, &tokens.items[2]);
    return read_term(reader, tokens);
}

static const Phrase *read_phrase(const PhraseReader *reader, Tokens tokens)
{
    guard_check_depth();
    guard_poll();
    if (tokens.count == 0) {
        if (reader->parsing->diagnostics)
            diagnostics_warn(reader->parsing->diagnostics, tokens.items[-1].span,
                             "a formula is missing after %s.", tokens.items[-1].name->text);
        return NULL;
    }
    if (tokens_are_parenthesised(tokens))
        return read_parenthesised(reader, tokens);
    Parsing quiet = *reader->parsing;
    quiet.diagnostics = NULL;
    return parse_term_of_kind(&quiet, tokens, reader->kind) ? read_term(reader, tokens)
                                                            : read_foreign(reader, tokens);
}

// The tokens follow a `|=`, so there is always one before them to point at.
const Phrase *claim_parse_phrase(Command *command, const Parsing *parsing, SortId kind,
                                 Tokens tokens)
{
    PhraseReader reader = {command, parsing, outcome_printer(command), kind};
    return read_phrase(&reader, tokens);
}
