// An inquiry into why a sentence has no parse: what the files behind syntax/mistake.h share.
#pragma once

#include "syntax/chart.h"

typedef struct {
    Arena *arena;
    Grammar *grammar;
    Sentence sentence;
    uint32_t reached; // the position of the first token that no parse gets past

    // The finding.
    Span span;
    Text message;
} Inquiry;

// Records the finding, about the tokens from `start` to `end`. Returns true.
bool inquiry_conclude(Inquiry *inquiry, size_t start, size_t end, const char *format, ...)
    PRINTF_LIKE(4);

// The empty string if there is no token there.
const char *inquiry_word(const Inquiry *inquiry, size_t position);
bool inquiry_word_is(const Inquiry *inquiry, size_t position, const char *word);

// Whether the word there is among `words`, which has a space before and after each.
bool inquiry_word_among(const Inquiry *inquiry, size_t position, const char *words);

// The tokens as they were typed, on one line, and cut short if they are long.
const char *inquiry_quote(const Inquiry *inquiry, size_t start, size_t end);

// Each of these concludes, if it finds the cause.
bool unknown_word_explain(Inquiry *inquiry);
bool misfit_explain_count(Inquiry *inquiry);
bool misfit_explain_kinds(Inquiry *inquiry);
bool repair_explain_confusion(Inquiry *inquiry);
bool repair_explain_omission(Inquiry *inquiry);
