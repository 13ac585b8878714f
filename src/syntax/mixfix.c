#include "syntax/mixfix.h"

#include "syntax/token.h"

#include <string.h>

// The offset just after the string that opens at `at`, or after the quote if nothing closes it.
static size_t after_string(const char *text, size_t length, size_t at)
{
    size_t end = at + 1;
    while (end < length && text[end] != '"')
        end += text[end] == '\\' ? 2 : 1;
    return end < length ? end + 1 : at + 1;
}

// A string within a name is passed over whole, whatever it holds.
static size_t after_character(const char *text, size_t length, size_t at)
{
    return text[at] == '"' ? after_string(text, length, at) : at + 1;
}

static bool is_gap(char character)
{
    return character == '`' || character == ' ';
}

static bool is_single(char character)
{
    return character == '_' || token_is_special(character);
}

void mixfix_split(Arena *arena, Names *names, const Name *name, NameList *words)
{
    const char *text = name->text;
    for (size_t at = 0; at < name->length;) {
        size_t start = at;
        if (is_gap(text[at]) || is_single(text[at]))
            at++;
        else
            while (at < name->length && !is_gap(text[at]) && !is_single(text[at]))
                at = after_character(text, name->length, at);
        if (is_gap(text[start]))
            continue;
        const Name *word = text[start] == '_' ? NULL : name_intern(names, text + start, at - start);
        VECTOR_PUSH(arena, words, word);
    }
}

void mixfix_quote(Text *text, const Name *name)
{
    for (size_t at = 0, end = 0; at < name->length; at = end) {
        end = after_character(name->text, name->length, at);
        if (token_is_special(name->text[at]) && (at == 0 || !is_gap(name->text[at - 1])))
            text_add_char(text, '`');
        text_add_bytes(text, is_gap(name->text[at]) ? "`" : name->text + at, end - at);
    }
}

void mixfix_unquote(Text *text, const char *token, size_t length)
{
    for (size_t at = 0, end = 0; at < length; at = end) {
        end = after_character(token, length, at);
        if (token[at] != '`' || end == length || !token_is_special(token[end]))
            text_add_bytes(text, token + at, end - at);
    }
}

bool mixfix_fits(NameList words, const Symbol *symbol)
{
    uint32_t underscores = 0;
    VECTOR_EACH (word, &words)
        underscores += !*word;
    return words.count > 1 && underscores == symbol->arity &&
           (symbol->gather || symbol->arity == 0);
}

size_t mixfix_iterated_length(const Name *token)
{
    const char *caret = strrchr(token->text, '^');
    if (!caret || caret[1] == '\0' || caret[1] == '0' || caret[1 + strspn(caret + 1, "0123456789")])
        return 0;
    return (size_t)(caret - token->text);
}
