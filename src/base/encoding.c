#include "base/encoding.h"

#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_COUNT = 0x400,
};

typedef enum { ORDER_NONE, ORDER_LITTLE, ORDER_BIG } ByteOrder;

// Without a mark, UTF-16 shows by the zero halves of its first characters, which are ASCII.
static ByteOrder utf16_order(const unsigned char *bytes, size_t length)
{
    if (length >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE)
        return ORDER_LITTLE;
    if (length >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF)
        return ORDER_BIG;
    if (length >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return ORDER_LITTLE;
    if (length >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return ORDER_BIG;
    return ORDER_NONE;
}

static void add_utf8(Text *text, uint32_t code)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text_add_char(text, (char)(leads[tail] | code >> (6 * tail)));
    while (tail-- > 0)
        text_add_char(text, (char)(0x80 | ((code >> (6 * tail)) & 0x3F)));
}

static uint32_t utf16_unit(const unsigned char *bytes, ByteOrder order)
{
    return (uint32_t)(order == ORDER_BIG ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0]);
}

static void add_utf16(Text *text, const unsigned char *bytes, size_t length, ByteOrder order)
{
    for (size_t at = 0; at + 2 <= length; at += 2) {
        uint32_t code = utf16_unit(bytes + at, order);
        uint32_t next = at + 4 <= length ? utf16_unit(bytes + at + 2, order) : 0;
        if (code - HIGH_SURROGATE < SURROGATE_COUNT && next - LOW_SURROGATE < SURROGATE_COUNT) {
            code = 0x10000 + (code - HIGH_SURROGATE) * SURROGATE_COUNT + (next - LOW_SURROGATE);
            at += 2;
        } else if (code - HIGH_SURROGATE < 2 * SURROGATE_COUNT) {
            code = REPLACEMENT;
        }
        if (at > 0 || code != BYTE_ORDER_MARK)
            add_utf8(text, code);
    }
}

static void unify_line_ends(Text *text, size_t start)
{
    char *bytes = text->bytes.items;
    size_t kept = start;
    for (size_t at = start; at < text->bytes.count; at++) {
        if (bytes[at] != '\r')
            bytes[kept++] = bytes[at];
        else if (at + 1 == text->bytes.count || bytes[at + 1] != '\n')
            bytes[kept++] = '\n';
    }
    text->bytes.count = kept;
}

void encoding_decode(Text *text, const char *bytes, size_t length)
{
    size_t start = text->bytes.count;
    ByteOrder order = utf16_order((const unsigned char *)bytes, length);
    if (order != ORDER_NONE)
        add_utf16(text, (const unsigned char *)bytes, length, order);
    else if (length >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        text_add_bytes(text, bytes + 3, length - 3);
    else
        text_add_bytes(text, bytes, length);
    unify_line_ends(text, start);
}

Character encoding_character(const char *bytes, size_t length)
{
    assert(length > 0);
    uint32_t lead = (unsigned char)bytes[0];
    Character single = {lead, 1};
    uint32_t count = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || count > length)
        return single;
    uint32_t code = lead & (0x7FU >> count);
    for (uint32_t i = 1; i < count; i++) {
        uint32_t byte = (unsigned char)bytes[i];
        if ((byte & 0xC0) != 0x80)
            return single;
        code = code << 6 | (byte & 0x3F);
    }
    return (Character){code, count};
}

bool encoding_is_space(uint32_t code)
{
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
           code == BYTE_ORDER_MARK;
}

static const Lookalike lookalikes[] = {
    {0x0091, "a curly single quote", "'"}, // these six as Windows-1252 has them
    {0x0092, "a curly single quote", "'"},
    {0x0093, "a curly double quote", "\""},
    {0x0094, "a curly double quote", "\""},
    {0x0096, "an en dash", "-"},
    {0x0097, "an em dash", "---"},
    {0x00AC, "a negation sign", "~"},
    {0x00B4, "an acute accent", "'"},
    {0x00D7, "a multiplication sign", "*"},
    {0x02C6, "a raised circumflex", "^"},
    {0x02DC, "a small tilde", "~"},
    {0x2010, "a typographic hyphen", "-"},
    {0x2011, "a no-break hyphen", "-"},
    {0x2013, "an en dash", "-"},
    {0x2014, "an em dash", "---"},
    {0x2018, "a curly single quote", "'"},
    {0x2019, "a curly single quote", "'"},
    {0x201C, "a curly double quote", "\""},
    {0x201D, "a curly double quote", "\""},
    {0x201E, "a low double quote", "\""},
    {0x2026, "an ellipsis", "..."},
    {0x2032, "a prime", "'"},
    {0x2192, "an arrow", "->"},
    {0x2194, "a two-way arrow", "<->"},
    {0x21D2, "a double arrow", "=>"},
    {0x2212, "a minus sign", "-"},
    {0x2217, "an asterisk operator", "*"},
    {0x2223, "a divides sign", "|"},
    {0x2227, "a conjunction sign", "/\\"},
    {0x2228, "a disjunction sign", "\\/"},
    {0x223C, "a tilde operator", "~"},
    {0x2260, "a not-equal sign", "=/="},
    {0x2264, "a less-or-equal sign", "<="},
    {0x2265, "a greater-or-equal sign", ">="},
    {0x22A8, "a double turnstile", "|="},
    {0x25A1, "a box", "[]"},
    {0x25C7, "a diamond", "<>"},
    {0x27E8, "an angle bracket", "<"},
    {0x27E9, "an angle bracket", ">"},
    {0xFB00, "a ligature", "ff"},
    {0xFB01, "a ligature", "fi"},
    {0xFB02, "a ligature", "fl"},
    {0xFB03, "a ligature", "ffi"},
    {0xFB04, "a ligature", "ffl"},
    {0xFF08, "a full-width parenthesis", "("},
    {0xFF09, "a full-width parenthesis", ")"},
    {0xFF0C, "a full-width comma", ","},
    {0xFF1A, "a full-width colon", ":"},
};

const Lookalike *encoding_lookalike(uint32_t code)
{
    for (size_t i = 0; i < LENGTH_OF(lookalikes); i++)
        if (lookalikes[i].code == code)
            return &lookalikes[i];
    return NULL;
}

const char *encoding_explain(Arena *arena, const char *word)
{
    size_t length = strlen(word);
    for (size_t at = 0; at < length;) {
        Character character = encoding_character(word + at, length - at);
        const Lookalike *lookalike = encoding_lookalike(character.code);
        if (lookalike)
            return text_printf(arena, "The character %.*s is %s (U+%04X): type %s instead.",
                               (int)character.length, word + at, lookalike->name, character.code,
                               lookalike->ascii);
        at += character.length;
    }
    return NULL;
}
