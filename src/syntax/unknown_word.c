// Explains a token that means nothing in the module.
#include "base/encoding.h"
#include "base/spelling.h"
#include "syntax/inquiry.h"
#include "syntax/literal.h"
#include "syntax/reading.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Inquiry *inquiry;
    size_t at;
    const char *word;
    const char *shown; // the same, cut short
} Unknown;

#define CONCLUDE(unknown, ...)                                                                     \
    inquiry_conclude((unknown)->inquiry, (unknown)->at, (unknown)->at + 1, __VA_ARGS__)

// How many tokens the longest meaningful reading at `position` has, or zero.
static size_t known_length(Reader *reader, size_t position)
{
    reading_find(reader, (uint32_t)position);
    size_t length = 0;
    VECTOR_EACH (reading, &reader->readings) {
        CodeClass class = code_class(reading->code);
        bool is_known = reading->terminal || class > CODE_LITERAL;
        if (is_known && reading->length > length)
            length = reading->length;
    }
    return length;
}

static Reader reader_of(const Inquiry *inquiry, Tokens tokens)
{
    return (Reader){inquiry->grammar, tokens, inquiry->sentence.separators,
                    .scratch = {.arena = inquiry->arena}};
}

// The text is not interned, since that would change the order of variables.
static bool is_known_text(const Inquiry *inquiry, const char *text, size_t length)
{
    const Name *name = name_find(inquiry->grammar->scope->names, text, length);
    Name stranger = {arena_string(inquiry->arena, text, length), (uint32_t)length,
                     (1U << CODE_VALUE_BITS) - 1};
    Token token = {.name = name ? name : &stranger};
    Reader reader = reader_of(inquiry, (Tokens){&token, 1});
    return known_length(&reader, 0) > 0;
}

static bool starts_with(const char *word, const char *start)
{
    return strncmp(word, start, strlen(start)) == 0;
}

static bool explain_characters(const Unknown *unknown)
{
    const char *word = unknown->word;
    const char *lookalike = encoding_explain(unknown->inquiry->arena, word);
    if (lookalike)
        return CONCLUDE(unknown, "%s has no meaning here. %s", unknown->shown, lookalike);
    if (starts_with(word, "--") || starts_with(word, "//") || starts_with(word, "/*"))
        return CONCLUDE(unknown, "a comment begins with *** or ---, not %.2s.", word);
    size_t length = strlen(word);
    if (length > 1 && word[length - 1] == '.' && is_known_text(unknown->inquiry, word, length - 1))
        return CONCLUDE(unknown, "a space is missing before the period in %s", unknown->shown);
    return false;
}

static bool explain_missing_import(const Unknown *unknown)
{
    static const char *const modules[] = {
        [LITERAL_NATURAL] = "NAT", [LITERAL_NEGATIVE] = "INT",  [LITERAL_FRACTION] = "RAT",
        [LITERAL_FLOAT] = "FLOAT", [LITERAL_STRING] = "STRING", [LITERAL_QID] = "QID",
    };
    const Inquiry *inquiry = unknown->inquiry;
    bool is_sat = inquiry_word_among(inquiry, unknown->at, " satSolve tautCheck ");
    if (is_sat || inquiry_word_among(inquiry, unknown->at, " modelCheck |= "))
        return CONCLUDE(unknown,
                        "%s is not declared in this module. Write `load model-checker` before the "
                        "module, and `including %s .` in it.",
                        unknown->word, is_sat ? "SAT-SOLVER" : "MODEL-CHECKER");
    LiteralForm form = literal_form(inquiry->sentence.tokens.items[unknown->at].name);
    const char *module = strcmp(unknown->word, "0") == 0 ? "NAT" : modules[form];
    return module &&
           CONCLUDE(unknown, "%s has no meaning in this module: it needs `protecting %s .`",
                    unknown->shown, module);
}

// `N: Nat`, `N :Nat` and `N:[Unknown]`.
static bool explain_broken_variable(const Unknown *unknown)
{
    const Inquiry *inquiry = unknown->inquiry;
    const char *word = unknown->word;
    size_t length = strlen(word);
    const char *joined = NULL;
    if (length > 1 && word[length - 1] == ':' && inquiry_word_is(inquiry, unknown->at + 1, "["))
        return CONCLUDE(unknown, "the brackets after %s must hold declared sorts of one kind.",
                        unknown->shown);
    if (word[length - 1] == ':' || inquiry_word(inquiry, unknown->at + 1)[0] == ':')
        joined = text_printf(inquiry->arena, "%s%s", word, inquiry_word(inquiry, unknown->at + 1));
    else if (word[0] == ':')
        joined = text_printf(inquiry->arena, "%s%s", inquiry_word(inquiry, unknown->at - 1), word);
    return joined && joined[strlen(joined) - 1] != ':' &&
           is_known_text(inquiry, joined, strlen(joined)) &&
           CONCLUDE(unknown, "a variable and its sort are one word, without spaces: %.60s.",
                    joined);
}

static bool explain_habit(const Unknown *unknown)
{
    const Inquiry *inquiry = unknown->inquiry;
    if (inquiry_word_among(inquiry, unknown->at, " owise otherwise nonexec ") &&
        !inquiry_word_is(inquiry, unknown->at - 1, "["))
        return CONCLUDE(unknown, "an attribute goes in brackets: [%s].", unknown->word);
    return inquiry_word_is(inquiry, unknown->at, "-") &&
           is_known_text(inquiry, "sd", strlen("sd")) &&
           CONCLUDE(unknown, "NAT has no subtraction: use sd(M, N), or `protecting INT .`");
}

static bool explain_sort(const Unknown *unknown)
{
    Inquiry *inquiry = unknown->inquiry;
    const char *colon = strrchr(unknown->word, ':');
    const char *name = NULL;
    if (colon && colon != unknown->word && isalpha((unsigned char)colon[1]))
        name = colon + 1;
    else if (unknown->word[0] == '.' && unknown->word[1] &&
             inquiry_word_is(inquiry, unknown->at - 1, ")"))
        name = unknown->word + 1;
    else if (inquiry_word_is(inquiry, unknown->at - 1, "::") ||
             (inquiry_word_is(inquiry, unknown->at - 1, ":") && !inquiry->sentence.separators &&
              inquiry->sentence.goals.items[0] >= inquiry->grammar->goals[GOAL_MEMBERSHIP]))
        name = unknown->word;
    if (!name)
        return false;
    Suggestion suggestion = {.word = name};
    VECTOR_EACH (sort, &inquiry->grammar->scope->signature->sorts) {
        if (!sort->name)
            continue;
        spelling_offer(&suggestion, sort->name->text);
        if (!suggestion.nearest && starts_with(sort->name->text, name) &&
            sort->name->text[strlen(name)] == '{')
            suggestion.nearest = sort->name->text;
    }
    CONCLUDE(unknown, "there is no sort %.60s%s in this module.", name,
             inquiry_word_is(inquiry, unknown->at + 1, "{") ? "{...}" : "");
    text_add(&inquiry->message, spelling_hint(inquiry->arena, suggestion.nearest));
    return true;
}

// `N+1` is one token. It is cut where letters and digits meet other characters.
static bool explain_missing_spaces(const Unknown *unknown)
{
    enum { LONGEST = 60 };
    const char *word = unknown->word;
    Text spaced = {.arena = unknown->inquiry->arena};
    if (strlen(word) > LONGEST)
        return false;
    for (size_t start = 0, end = 1; word[start]; end++) {
        if (word[end] && !isalnum((unsigned char)word[end]) == !isalnum((unsigned char)word[start]))
            continue;
        if (!is_known_text(unknown->inquiry, word + start, end - start))
            return false;
        text_format(&spaced, "%s%.*s", start > 0 ? " " : "", (int)(end - start), word + start);
        start = end;
    }
    return strcmp(text_string(&spaced), word) != 0 &&
           CONCLUDE(unknown, "%s is read as one word. Did you mean %s, with spaces?", word,
                    text_string(&spaced));
}

static bool explain_lost_sort(const Unknown *unknown)
{
    size_t length = strlen(unknown->word);
    for (size_t at = 0; at < unknown->inquiry->sentence.tokens.count; at++) {
        const char *other = inquiry_word(unknown->inquiry, at);
        if (starts_with(other, unknown->word) && other[length] == ':' && other[length + 1])
            return CONCLUDE(
                unknown, "variable %s is not declared: write it with its sort each time, as in %s.",
                unknown->shown, inquiry_quote(unknown->inquiry, at, at + 1));
    }
    return false;
}

static const char *nearest_word(const Unknown *unknown)
{
    const Grammar *grammar = unknown->inquiry->grammar;
    Suggestion suggestion = {.word = unknown->word};
    VECTOR_EACH (key, &grammar->codes.keys) {
        Code code = *(const Code *)key->bytes;
        if (code_class(code) == CODE_WORD)
            spelling_offer(&suggestion,
                           grammar->scope->names->all.items[code - code_make(CODE_WORD, 0)]->text);
    }
    return suggestion.nearest;
}

static bool explain_undeclared(const Unknown *unknown)
{
    Inquiry *inquiry = unknown->inquiry;
    const char *nearest = nearest_word(unknown);
    bool is_applied = inquiry_word_is(inquiry, unknown->at + 1, "(");
    bool is_variable = isupper((unsigned char)unknown->word[0]) && !is_applied;
    if (is_variable)
        CONCLUDE(unknown, "%s is not a declared variable or constant.", unknown->shown);
    else
        CONCLUDE(unknown, "there is no operator %s in this module.", unknown->shown);
    text_add(&inquiry->message, spelling_hint(inquiry->arena, nearest));
    if (is_variable && !nearest)
        text_format(&inquiry->message, " Declare it with `var %s : Sort .`, or write %s:Sort.",
                    unknown->shown, unknown->shown);
    return true;
}

bool unknown_word_explain(Inquiry *inquiry)
{
    Reader reader = reader_of(inquiry, inquiry->sentence.tokens);
    size_t at = 0;
    for (size_t length = 1; at < reader.tokens.count && length > 0; at += length)
        length = known_length(&reader, at);
    if (at >= reader.tokens.count)
        return false;
    Unknown unknown = {inquiry, at, inquiry_word(inquiry, at), inquiry_quote(inquiry, at, at + 1)};
    if (explain_characters(&unknown))
        return true;
    if (at > inquiry->reached || token_is_special(unknown.word[0]) ||
        inquiry_word_is(inquiry, at, "."))
        return false;
    return explain_missing_import(&unknown) || explain_habit(&unknown) ||
           explain_broken_variable(&unknown) || explain_sort(&unknown) ||
           explain_lost_sort(&unknown) || explain_missing_spaces(&unknown) ||
           explain_undeclared(&unknown);
}
