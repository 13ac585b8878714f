// Standard output, with long lines wrapped as Maude wraps them.
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct Output Output;

// Answers go to one file descriptor and messages to the other.
Output *output_create(Arena *arena, int answers, int messages, bool wraps);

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

// Writes to standard error, after what is waiting for standard output. Never fails.
void output_message(Output *output, const char *bytes, size_t length);

// Shows a line on standard error, which must be a terminal, until anything else is written.
void output_status(Output *output, const char *line);

// Ends the line that a command was writing when it failed, if there is one.
void output_end_line(Output *output);

// To be called when somebody else has ended the line, as the user does at a prompt.
void output_note_new_line(Output *output);

// The errno of the write that failed, or zero.
int output_error(const Output *output);
