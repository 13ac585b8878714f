// Text as editors save it, and characters as word processors disguise them.
#pragma once

#include "base/text.h"

#include <stdbool.h>

// Appends a whole file, or whole lines of a stream. UTF-16 becomes UTF-8, a byte-order mark is
// dropped, and CRLF and CR become LF. Other bytes are kept, whether or not they are UTF-8.
void encoding_decode(Text *text, const char *bytes, size_t length);

typedef struct {
    uint32_t code;
    uint32_t length; // in bytes
} Character;

// The first character of a text that is not empty. A byte that is not UTF-8 is read as Latin-1.
Character encoding_character(const char *bytes, size_t length);

// Whether it separates tokens: blanks, line ends, no-break spaces and their like.
bool encoding_is_space(uint32_t code);

// A character that looks like one on the keyboard, and is pasted from documents in its place.
typedef struct {
    uint32_t code;
    const char *name;  // such as "a curly double quote"
    const char *ascii; // what to type instead
} Lookalike;

// NULL if the character is not one.
const Lookalike *encoding_lookalike(uint32_t code);

// A sentence that names the first such character in `word` and says what to type, or NULL.
const char *encoding_explain(Arena *arena, const char *word);
