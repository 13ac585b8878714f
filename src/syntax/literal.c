#include "syntax/literal.h"

#include "base/decimal.h"

#include <string.h>

static const char escape_letters[] = "abfnrtv\"\\";
static const char escaped_bytes[] = "\a\b\f\n\r\t\v\"\\";

static bool is_one_string(const Name *word)
{
    size_t at = 1;
    while (at < word->length && word->text[at] != '"')
        at += word->text[at] == '\\' ? 2 : 1;
    return at + 1 == word->length;
}

static LiteralForm rational_form(const char *text)
{
    bool is_negative = *text == '-';
    text += is_negative;
    size_t digits = decimal_count_digits(text);
    if (digits == 0)
        return LITERAL_NONE;
    const char *rest = text + digits;
    if (*rest == '\0' && strspn(text, "0") < digits)
        return is_negative ? LITERAL_NEGATIVE : LITERAL_NATURAL;
    bool has_numerator = text[0] != '0' || (digits == 1 && !is_negative);
    bool has_denominator = rest[0] == '/' && rest[1] != '0' && rest[1] != '\0' &&
                           rest[1 + decimal_count_digits(rest + 1)] == '\0';
    return has_numerator && has_denominator ? LITERAL_FRACTION : LITERAL_NONE;
}

LiteralForm literal_form(const Name *word)
{
    if (word->text[0] == '"')
        return is_one_string(word) ? LITERAL_STRING : LITERAL_NONE;
    if (word->text[0] == '\'')
        return LITERAL_QID;
    return decimal_is_float(word->text) ? LITERAL_FLOAT : rational_form(word->text);
}

LiteralForm literal_form_of_role(Role role)
{
    static const LiteralForm forms[] = {
        [ROLE_SUCCESSOR] = LITERAL_NATURAL, [ROLE_MINUS] = LITERAL_NEGATIVE,
        [ROLE_DIVISION] = LITERAL_FRACTION, [ROLE_STRING] = LITERAL_STRING,
        [ROLE_QID] = LITERAL_QID,           [ROLE_FLOAT] = LITERAL_FLOAT,
    };
    return role < LENGTH_OF(forms) ? forms[role] : LITERAL_NONE;
}

// Reads what follows a backslash, and moves past it.
static char read_escape(const char **at)
{
    unsigned code = 0;
    int digits = 0;
    for (; digits < 3 && **at >= '0' && **at <= '7'; digits++)
        code = code * 8 + (unsigned)(*(*at)++ - '0');
    if (digits > 0)
        return (char)code;
    char letter = *(*at)++;
    const char *known = strchr(escape_letters, letter);
    if (known)
        return escaped_bytes[known - escape_letters];
    return letter;
}

Bytes literal_read_string(Arena *arena, const Name *word)
{
    assert(word->length >= 2 && word->text[0] == '"');
    char *bytes = arena_allocate(arena, word->length);
    size_t length = 0;
    const char *end = word->text + word->length - 1;
    for (const char *at = word->text + 1; at < end; length++) {
        bytes[length] = *at++;
        if (bytes[length] == '\\')
            bytes[length] = read_escape(&at);
    }
    return (Bytes){bytes, length};
}

void literal_write_string(Text *text, Bytes string)
{
    text_add_char(text, '"');
    for (size_t i = 0; i < string.length; i++) {
        unsigned char byte = (unsigned char)string.bytes[i];
        const char *known = byte ? strchr(escaped_bytes, byte) : NULL;
        if (known)
            text_format(text, "\\%c", escape_letters[known - escaped_bytes]);
        else if (byte < ' ' || byte > '~')
            text_format(text, "\\%03o", byte);
        else
            text_add_char(text, (char)byte);
    }
    text_add_char(text, '"');
}
