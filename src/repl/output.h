// Standard output, with long lines wrapped as Maude wraps them.
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct Output Output;

// A line may be written in any number of pieces. If the output is closed or the disk is full,
// these fail with STATUS_OUTPUT_FAILED.
void output_write(Output *output, const char *bytes, size_t length);
void output_add(Output *output, const char *string);
void output_text(Output *output, const Text *text);
void output_format(Output *output, const char *format, ...) PRINTF_LIKE(2);

// For text that is already laid out, such as a table: it is never wrapped.
void output_verbatim(Output *output, const char *bytes, size_t length);

// The session does this after each command. Do it before a long computation too.
void output_flush(Output *output);

// The columns that a line may fill.
size_t output_width(const Output *output);
