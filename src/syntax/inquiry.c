#include "syntax/inquiry.h"

#include <string.h>

bool inquiry_conclude(Inquiry *inquiry, size_t start, size_t end, const char *format, ...)
{
    assert(start < end && end <= inquiry->sentence.tokens.count);
    inquiry->span = token_span((Tokens){inquiry->sentence.tokens.items + start, end - start});
    va_list values;
    va_start(values, format);
    text_format_list(&inquiry->message, format, values);
    va_end(values);
    return true;
}

const char *inquiry_word(const Inquiry *inquiry, size_t position)
{
    Tokens tokens = inquiry->sentence.tokens;
    return position < tokens.count ? tokens.items[position].name->text : "";
}

bool inquiry_word_is(const Inquiry *inquiry, size_t position, const char *word)
{
    return strcmp(inquiry_word(inquiry, position), word) == 0;
}

bool inquiry_word_among(const Inquiry *inquiry, size_t position, const char *words)
{
    const char *word = inquiry_word(inquiry, position);
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && at[1]; at = strchr(at + 1, ' '))
        if (strncmp(at + 1, word, length) == 0 && at[length + 1] == ' ')
            return true;
    return false;
}

const char *inquiry_quote(const Inquiry *inquiry, size_t start, size_t end)
{
    enum { LONGEST = 48 };
    const Token *tokens = inquiry->sentence.tokens.items;
    Text text = {.arena = inquiry->arena};
    for (size_t at = start; at < end && text.bytes.count <= LONGEST; at++) {
        if (at > start &&
            tokens[at].span.offset != tokens[at - 1].span.offset + tokens[at - 1].span.length)
            text_add_char(&text, ' ');
        text_add(&text, tokens[at].name->text);
    }
    if (text.bytes.count > LONGEST) {
        text.bytes.count = LONGEST;
        while (text.bytes.count > 0 && (text.bytes.items[text.bytes.count] & 0xC0) == 0x80)
            text.bytes.count--; // not within a character
        text_add(&text, "...");
    }
    return text_string(&text);
}
