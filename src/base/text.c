#include "base/text.h"

#include "base/guard.h"

#include <stdio.h>
#include <string.h>

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    VECTOR_APPEND(text->arena, &text->bytes, bytes, length);
}

void text_add_char(Text *text, char character)
{
    VECTOR_PUSH(text->arena, &text->bytes, character);
}

void text_format_list(Text *text, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0)
        guard_fail(STATUS_TOO_LARGE);
    size_t room = (size_t)length + 1;
    VECTOR_RESERVE(text->arena, &text->bytes, room);
    (void)vsnprintf(text->bytes.items + text->bytes.count, room, format, arguments);
    text->bytes.count += (size_t)length;
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(Text *text)
{
    text_add_char(text, '\0');
    text->bytes.count--;
    return text->bytes.items;
}

char *text_printf(Arena *arena, const char *format, ...)
{
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    return text.bytes.items;
}
