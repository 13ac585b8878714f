// Regular expressions over bytes, in the syntax of PCRE2, with a bound on the work of each match.
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct Regex Regex;

typedef enum {
    REGEX_IGNORE_CASE = 1 << 0,
    REGEX_WHOLE = 1 << 1, // a match must cover the whole subject
} RegexOption;

// A stretch of the subject.
typedef struct {
    size_t start, length;
} RegexGroup;

// It lives as long as the arena, and serves one thread. `options` is a set of RegexOption.
// A bad pattern gives a regex that has an error and matches nothing.
Regex *regex_compile(Arena *arena, const char *pattern, size_t length, unsigned options);

// What went wrong first, in compiling or since, as a phrase; or NULL.
const char *regex_error(const Regex *regex);

// Looks for the first match that begins at `start` or later. False also on an error.
bool regex_find(Regex *regex, const char *subject, size_t length, size_t start);

// Looks for the match after the one just found, in the same subject.
bool regex_find_next(Regex *regex, const char *subject, size_t length);

// Group 0 is the whole of the latest match. A group that took no part in it is empty.
uint32_t regex_group_count(const Regex *regex);
RegexGroup regex_group(const Regex *regex, uint32_t group);

// Appends the subject with its first match, or all, replaced. In the replacement, $1 or ${name}
// stands for a group and $$ for a dollar. False on an error.
bool regex_replace(Regex *regex, const char *subject, size_t length, const char *replacement,
                   size_t replacement_length, bool all, Text *result);
