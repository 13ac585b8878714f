// The operators of QID and LEXICAL, between strings and quoted identifiers.
#include "builtin/operation.h"
#include "term/collection.h"
#include "term/literal.h"

#include <string.h>

static bool is_among(const char *characters, char character)
{
    return character != '\0' && strchr(characters, character);
}

// These are tokens by themselves, unless a backquote comes first.
static bool is_special(char character)
{
    return is_among("()[]{},", character);
}

static bool is_control(char character)
{
    return (unsigned char)character < ' ' || character == '\177';
}

static bool is_ordinary(char character)
{
    return !is_control(character) && !is_special(character) && !is_among(" `\"", character);
}

// Copies the string literal that begins at `start`, and returns where it ends. If it is not closed
// on its line, copies nothing and returns `start`.
static size_t copy_literal(Bytes text, size_t start, Text *spelling)
{
    size_t before = spelling->bytes.count;
    text_add_char(spelling, '"');
    for (size_t i = start + 1; i < text.length && !is_control(text.bytes[i]); i++) {
        bool is_escape = text.bytes[i] == '\\' && i + 1 < text.length;
        if (is_escape && text.bytes[i + 1] == '\n') {
            i++;
            continue;
        }
        text_add_char(spelling, text.bytes[i]);
        if (text.bytes[i] == '"')
            return i + 1;
        if (is_escape && !is_control(text.bytes[i + 1]))
            text_add_char(spelling, text.bytes[++i]);
    }
    spelling->bytes.count = before;
    return start;
}

// Joins the tokens of `text` into one, as in the prefix name of an operator.
static bool spell_as_one(Bytes text, Text *spelling)
{
    bool is_in_word = false;
    bool has_gap = false;
    for (size_t i = 0, next; i < text.length; i = next) {
        char character = text.bytes[i];
        next = i + 1;
        if (is_among(" \t\n\v\f\r`", character)) {
            has_gap = true;
            continue;
        }
        bool is_word = !is_special(character) && character != '_';
        if (is_special(character) || (is_word && is_in_word && has_gap))
            text_add_char(spelling, '`');
        if (character == '"')
            next = copy_literal(text, i, spelling);
        else
            text_add_char(spelling, character);
        if (next == i || is_control(character))
            return false;
        is_in_word = is_word;
        has_gap = false;
    }
    return true;
}

static Term qid_of_string(const Call *call)
{
    Bytes text;
    if (!call_text(call, 0, &text))
        return NO_TERM;
    Text spelling = {.arena = arena_create(call->engine->scratch)};
    Term result = spell_as_one(text, &spelling)
                      ? qid_make(call->heap, call->hooks->qids, bytes_of_text(&spelling))
                      : NO_TERM;
    arena_destroy(spelling.arena);
    return result;
}

static Term string_of_qid(const Call *call)
{
    if (!call_has(call, 0, call->hooks->qids))
        return NO_TERM;
    return call_string(call, qid_spelling(call->arguments[0]));
}

static bool backquote_joins(Bytes text, size_t at, const Text *token)
{
    if (text.bytes[at] != '`' || at + 1 == text.length)
        return false;
    char next = text.bytes[at + 1];
    return is_special(next) || (is_ordinary(next) && next != '_' && token->bytes.count > 0 &&
                                text.bytes[at - 1] != '_');
}

// Copies the token that begins at `at`, if any does, and returns where it ends.
static size_t copy_token(Bytes text, size_t at, Text *token)
{
    if (is_special(text.bytes[at])) {
        text_format(token, "`%c", text.bytes[at]);
        return at + 1;
    }
    for (size_t next; at < text.length; at = next) {
        if (text.bytes[at] == '"') {
            next = copy_literal(text, at, token);
        } else {
            next = at + (backquote_joins(text, at, token) ? 2 : is_ordinary(text.bytes[at]));
            text_add_bytes(token, text.bytes + at, next - at);
        }
        if (next == at)
            break;
    }
    return at;
}

// Whatever cannot be part of a token separates tokens.
static Term tokenize(const Call *call)
{
    Bytes text;
    if (!call_text(call, 0, &text))
        return NO_TERM;
    Text token = {.arena = arena_create(call->engine->scratch)};
    Terms tokens = {0};
    for (size_t at = 0; at < text.length; token.bytes.count = 0) {
        size_t end = copy_token(text, at, &token);
        if (end > at)
            VECTOR_PUSH(token.arena, &tokens,
                        qid_make(call->heap, call->hooks->qids, bytes_of_text(&token)));
        at = end > at ? end : at + 1;
    }
    Term result = call_list(call, &tokens);
    arena_destroy(token.arena);
    return result;
}

// Returns whether the next token needs a space before it. Colours and styles are left out.
static bool print_token(Text *text, Bytes token, bool needs_space)
{
    static const char layout_letters[] = "nts";
    static const char layout[] = "\n\t ";
    bool is_escape = token.length == 2 && token.bytes[0] == '\\';
    if (is_escape && is_among(layout_letters, token.bytes[1])) {
        text_add_char(text, layout[strchr(layout_letters, token.bytes[1]) - layout_letters]);
        return false;
    }
    if (is_escape && is_among("!?ufxhprgybmcwPRGYBMCWo", token.bytes[1]))
        return needs_space;
    if (needs_space)
        text_add_char(text, ' ');
    bool is_bracket = token.length == 2 && token.bytes[0] == '`' && is_special(token.bytes[1]);
    size_t skipped = is_bracket || (is_escape && token.bytes[1] == '\\');
    text_add_bytes(text, token.bytes + skipped, token.length - skipped);
    return !is_bracket;
}

static Term print_tokens(const Call *call)
{
    const Heap *heap = call->heap;
    uint32_t count = collection_length(heap, call->hooks->list, call->arguments[0]);
    Text text = {.arena = arena_create(call->engine->scratch)};
    bool needs_space = false;
    uint32_t printed = 0;
    for (; printed < count; printed++) {
        Term token = collection_at(heap, call->hooks->list, call->arguments[0], printed);
        if (term_symbol(heap, token) != call->hooks->qids)
            break;
        needs_space = print_token(&text, qid_spelling(token), needs_space);
    }
    Term result = printed == count ? call_string(call, bytes_of_text(&text)) : NO_TERM;
    arena_destroy(text.arena);
    return result;
}

static const char hook[] = "QuotedIdentifierOpSymbol";

const BuiltinOperation qid_operations[] = {
    {hook, "qid", 1, NEEDS_QIDS | NEEDS_STRINGS, .apply = qid_of_string},
    {hook, "string", 1, NEEDS_QIDS | NEEDS_STRINGS, .apply = string_of_qid},
    {hook, "tokenize", 1, NEEDS_QIDS | NEEDS_STRINGS | NEEDS_LIST, .apply = tokenize},
    {hook, "print", 1, NEEDS_QIDS | NEEDS_STRINGS | NEEDS_LIST, .apply = print_tokens},
    {0},
};
