// Explains a mistake by a small change that gives the sentence a parse.
#include "syntax/inquiry.h"

#include <string.h>

// What people write from habit, and what Maude has for it.
static const char *const confusions[][2] = {
    {"=", "=="},     {"==", "="},      {"!=", "=/="},      {"<>", "=/="},    {"/=", "=/="},
    {"&&", "and"},   {"&", "and"},     {"||", "or"},       {"!", "not"},     {"%", "rem"},
    {"mod", "rem"},  {"/", "quo"},     {"div", "quo"},     {"**", "^"},      {"=<", "<="},
    {"<=", "<=?"},   {",", "/\\"},     {"and", "/\\"},     {"/\\", "and"},   {"\\/", "or"},
    {"endif", "fi"}, {"True", "true"}, {"False", "false"}, {"true", "True"}, {"false", "False"},
    {"not", "~"},
};

static const char *const omissions[] = {"fi", "then", ",", ">", "]", "}", "|"};

// Whether there is a parse with `word` in the place of the `count` tokens at `at`.
static bool parses_with(const Inquiry *inquiry, size_t at, size_t count, const char *word)
{
    Tokens tokens = inquiry->sentence.tokens;
    Token token = {.name = name_find(inquiry->grammar->scope->names, word, strlen(word))};
    if (!token.name)
        return false;
    Arena *scratch = arena_create(inquiry->arena);
    TokenList changed = {0};
    VECTOR_APPEND(scratch, &changed, tokens.items, at);
    VECTOR_PUSH(scratch, &changed, token);
    VECTOR_APPEND(scratch, &changed, tokens.items + at + count, tokens.count - at - count);
    Sentence sentence = inquiry->sentence;
    sentence.tokens = (Tokens){changed.items, changed.count};
    bool parses =
        chart_parse(scratch, inquiry->grammar, &sentence, CHART_SHORTCUT_LENGTH).first.count > 0;
    arena_destroy(scratch);
    return parses;
}

static bool explain_confusion_at(Inquiry *inquiry, size_t at)
{
    for (size_t i = 0; i < LENGTH_OF(confusions); i++) {
        const char *written = confusions[i][0];
        const char *meant = confusions[i][1];
        if (inquiry_word_is(inquiry, at, written) && parses_with(inquiry, at, 1, meant))
            return inquiry_conclude(inquiry, at, at + 1, "%s does not fit here. Did you mean %s?",
                                    written, meant);
    }
    return false;
}

// The mistake may show only some tokens after it is made.
bool repair_explain_confusion(Inquiry *inquiry)
{
    enum { LOOK_BACK = 12 };
    for (size_t back = 0; back <= LOOK_BACK && back <= inquiry->reached; back++)
        if (explain_confusion_at(inquiry, inquiry->reached - back))
            return true;
    return false;
}

bool repair_explain_omission(Inquiry *inquiry)
{
    size_t at = inquiry->reached;
    for (size_t i = 0; at > 0 && i < LENGTH_OF(omissions); i++)
        if (parses_with(inquiry, at, 0, omissions[i]))
            return inquiry_conclude(inquiry, at - 1, at, "%s is missing after %s.",
                                    *omissions[i] == ',' ? "a comma" : omissions[i],
                                    inquiry_quote(inquiry, at - 1, at));
    return false;
}
