// Breaking long lines of output where Maude breaks them, as the text streams by.
#pragma once

#include "base/text.h"

#include <stdbool.h>

enum { WRAP_DEFAULT_WIDTH = 80 };

// As in: Wrapper wrapper = {.width = WRAP_DEFAULT_WIDTH, .piece = {.arena = arena}};
typedef struct {
    size_t width; // of the screen, whose last column stays empty
    Text piece;   // what has come since the last place to break, while it may yet move
    size_t piece_width;
    size_t column;  // where the piece would start
    bool may_break; // before the piece
    bool in_string, in_escape_sequence, after_backslash, after_backquote;
} Wrapper;

// Appends to `out` as much as has found its place. After a newline that is everything.
void wrap_add(Wrapper *wrapper, Text *out, const char *bytes, size_t length);

// Appends the rest, as before a prompt.
void wrap_flush(Wrapper *wrapper, Text *out);
