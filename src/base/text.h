// A string builder.
#pragma once

#include "base/vector.h"

#include <stdarg.h>

#define PRINTF_LIKE(at) __attribute__((format(printf, (at), (at) + 1)))

// As in: Text text = {.arena = arena};
typedef struct {
    Arena *arena;
    VECTOR(char) bytes;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char character);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// The contents with a NUL after them, valid until the next change.
const char *text_string(Text *text);

// A formatted string that lives as long as the arena.
char *text_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
