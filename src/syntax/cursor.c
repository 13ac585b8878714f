#include "syntax/cursor.h"

#include "base/encoding.h"
#include "base/guard.h"
#include "syntax/keyword.h"

#include <string.h>

static bool is_one_of(const Token *token, const char *const *words)
{
    for (; *words; words++)
        if (token_is(token, *words))
            return true;
    return false;
}

bool cursor_sees(const Cursor *cursor, const char *word)
{
    return cursor->at < cursor->end && token_is(cursor->at, word);
}

bool cursor_accept(Cursor *cursor, const char *word)
{
    bool is_seen = cursor_sees(cursor, word);
    cursor->at += is_seen;
    return is_seen;
}

bool cursor_sees_name(const Cursor *cursor)
{
    static const char *const punctuation[] = {".", ":", "<", "->", "~>", NULL};
    return cursor->at < cursor->end && !token_is_special(cursor->at->name->text[0]) &&
           !is_one_of(cursor->at, punctuation);
}

bool cursor_sees_next_declaration(const Cursor *cursor)
{
    return cursor->at == cursor->end ||
           (token_begins_line(cursor->at) && keyword_find(cursor->at->name)->class != KEYWORD_NONE);
}

// A word on the line so far that was probably meant as other words, or NULL.
static const char *explain_line(const Cursor *cursor)
{
    static const char *const signs[] = {"->", "~>", "::", ":", "<"};
    for (const Token *token = cursor->at;
         token->span.line == cursor->at[-1].span.line || token == cursor->at; token--) {
        const char *word = token->name->text;
        const char *disguise = encoding_explain(cursor->arena, word);
        if (disguise)
            return disguise;
        if (keyword_unit_form(word, token->name->length) ||
            (token != cursor->at &&
             (token_is(token, ":") || keyword_find(token->name)->class != KEYWORD_NONE)))
            break;
        for (size_t i = 0; i < LENGTH_OF(signs) && !token_is(token, signs[i]); i++)
            if (strstr(word, signs[i]) && !token_is(token, "id:"))
                return text_printf(cursor->arena, "Put blanks around the %s in %s.", signs[i],
                                   word);
    }
    return NULL;
}

bool cursor_expected(const Cursor *cursor, const char *what)
{
    const Token *previous = cursor->at - 1;
    const char *cause = explain_line(cursor);
    const char *hint = cause ? text_printf(cursor->arena, " %s", cause) : "";
    if (cursor_sees_next_declaration(cursor))
        diagnostics_warn(cursor->diagnostics, previous->span, "expected %s after %s.%s", what,
                         previous->name->text, hint);
    else
        diagnostics_warn(cursor->diagnostics, cursor->at->span, "expected %s, but found \"%s\".%s",
                         what, cursor->at->name->text, hint);
    return false;
}

bool cursor_expect(Cursor *cursor, const char *word)
{
    return cursor_accept(cursor, word) ||
           cursor_expected(cursor, text_printf(cursor->arena, "\"%s\"", word));
}

bool cursor_expect_period(Cursor *cursor)
{
    if (cursor_accept(cursor, "."))
        return true;
    if (cursor->at < cursor->end && keyword_find(cursor->at->name)->class == KEYWORD_NONE)
        return cursor_expected(cursor, "a period");
    diagnostics_warn(cursor->diagnostics, cursor->at[-1].span, "missing period after %s.",
                     cursor->at[-1].name->text);
    return true;
}

bool cursor_name(Cursor *cursor, const char *what, Token *name)
{
    if (!cursor_sees_name(cursor))
        return cursor_expected(cursor, what);
    *name = *cursor->at++;
    return true;
}

bool cursor_number(Cursor *cursor, uint32_t *number)
{
    enum { MOST_DIGITS = 9 };
    const Name *word = cursor->at->name;
    if (cursor->at == cursor->end || strspn(word->text, "0123456789") != word->length ||
        word->length > MOST_DIGITS)
        return cursor_expected(cursor, "a small natural number");
    *number = 0;
    for (const char *digit = word->text; *digit; digit++)
        *number = *number * 10 + (uint32_t)(*digit - '0');
    cursor->at++;
    return true;
}

static bool is_in_word(char character)
{
    return character != '_' && !token_is_special(character);
}

// A backquote stays only where it parts two words, as a blank would.
static void add_word(Text *text, const Name *word)
{
    bool is_string = word->text[0] == '"';
    bool is_parted = true;
    for (const char *at = word->text; at < word->text + word->length; at++) {
        if (*at == '`' && !is_string && at[1] != '\0') {
            is_parted = true;
            continue;
        }
        if (is_parted && text->bytes.count > 0 && is_in_word(VECTOR_LAST(&text->bytes)) &&
            is_in_word(*at))
            text_add_char(text, '`');
        text_add_char(text, *at);
        is_parted = false;
    }
}

static Token join(const Cursor *cursor, const Token *first, const Token *end)
{
    if (end == first + 1 && !strchr(first->name->text, '`'))
        return *first;
    Text text = {.arena = cursor->arena};
    for (const Token *token = first; token < end; token++)
        add_word(&text, token->name);
    Token joined = {name_intern(cursor->names, text.bytes.items, text.bytes.count), first->span};
    if (end[-1].span.line == first->span.line)
        joined.span.length = end[-1].span.offset + end[-1].span.length - first->span.offset;
    return joined;
}

static bool skip_sort(Cursor *cursor)
{
    guard_check_depth();
    Token name;
    if (!cursor_name(cursor, "the name of a sort", &name))
        return false;
    while (cursor_accept(cursor, "{")) {
        do {
            if (!skip_sort(cursor))
                return false;
        } while (cursor_accept(cursor, ","));
        if (!cursor_expect(cursor, "}"))
            return false;
    }
    return true;
}

bool cursor_sort(Cursor *cursor, Token *sort)
{
    const Token *first = cursor->at;
    if (!skip_sort(cursor))
        return false;
    *sort = join(cursor, first, cursor->at);
    return true;
}

bool cursor_type(Cursor *cursor, Type *type)
{
    *type = (Type){.is_kind = cursor_accept(cursor, "[")};
    Token sort;
    if (!cursor_sort(cursor, &sort))
        return false;
    type->sort = sort.name;
    type->span = sort.span;
    while (type->is_kind && cursor_accept(cursor, ",")) {
        if (!cursor_sort(cursor, &sort))
            return false;
        VECTOR_PUSH(cursor->arena, &type->other_sorts, sort.name);
    }
    return !type->is_kind || cursor_expect(cursor, "]");
}

static bool add_type(Cursor *cursor, Types *types)
{
    Type type;
    if (!cursor_type(cursor, &type))
        return false;
    VECTOR_PUSH(cursor->arena, types, type);
    return true;
}

bool cursor_profile(Cursor *cursor, Types *types)
{
    while (cursor_sees_name(cursor) || cursor_sees(cursor, "["))
        if (!add_type(cursor, types))
            return false;
    bool is_partial = cursor_accept(cursor, "~>");
    if (!is_partial && types->count > 0 && cursor_sees(cursor, ".") && !explain_line(cursor)) {
        diagnostics_warn(cursor->diagnostics, VECTOR_LAST(types).span,
                         "missing -> before the sort of the result.");
        return true;
    }
    if (!is_partial && !cursor_accept(cursor, "->"))
        return cursor_expected(cursor, "the sorts of the arguments, parted by blanks, and \"->\"");
    if (!add_type(cursor, types))
        return false;
    VECTOR_EACH (type, types) {
        if (is_partial && type->is_kind)
            diagnostics_warn(
                cursor->diagnostics, type->span,
                "with ~> each sort stands for its kind, so these brackets are superfluous.");
        type->is_kind |= is_partial;
    }
    return true;
}

Tokens cursor_take_until(Cursor *cursor, const char *const *stops)
{
    const Token *first = cursor->at;
    for (int depth = 0; cursor->at < cursor->end; cursor->at++) {
        if (cursor->at > first && depth <= 0 && is_one_of(cursor->at, stops))
            break;
        depth += token_nesting(cursor->at);
    }
    return (Tokens){first, (size_t)(cursor->at - first)};
}

// The parenthesis that closes the one at `open`, or else `end`.
static const Token *closing_parenthesis(const Token *open, const Token *end)
{
    int depth = 0;
    while (open < end && (depth += token_nesting(open)) > 0)
        open++;
    return open;
}

bool cursor_parenthesized(Cursor *cursor, Tokens *inside)
{
    if (!cursor_expect(cursor, "("))
        return false;
    const Token *close = closing_parenthesis(cursor->at - 1, cursor->end);
    if (close == cursor->end) {
        diagnostics_warn(cursor->diagnostics, cursor->at[-1].span,
                         "this parenthesis is never closed.");
        return false;
    }
    *inside = (Tokens){cursor->at, (size_t)(close - cursor->at)};
    cursor->at = close + 1;
    return true;
}

Token cursor_operator_name(const Cursor *cursor, Tokens tokens)
{
    assert(tokens.count > 0);
    const Token *first = tokens.items, *end = first + tokens.count;
    if (tokens.count > 2 && token_is(first, "(") && closing_parenthesis(first, end) == end - 1)
        return join(cursor, first + 1, end - 1);
    return join(cursor, first, end);
}

bool period_ends_statement(const Token *token, const Token *end)
{
    const Token *next = token + 1;
    if (next == end)
        return true;
    KeywordClass class = keyword_find(next->name)->class;
    // These words are common as the names of operators.
    if (class == KEYWORD_ATTRIBUTE || class == KEYWORD_STRATEGY)
        return token_begins_line(next);
    return class != KEYWORD_NONE;
}
