// Standard input, read no further than is needed, and the prompt.
#pragma once

#include "repl/session.h"

typedef struct Console Console;

typedef enum {
    PROMPT_NONE,
    PROMPT_PLAIN,  // for a program at the other end of a pipe, or a terminal without editing
    PROMPT_EDITED, // with Readline
} PromptStyle;

Console *console_create(Session *session, int descriptor, PromptStyle style);

bool console_prompts(const Console *console);
bool console_is_terminal(const Console *console);

// Appends at least one whole line to the source, or returns false at the end of the input. Fails
// with STATUS_INTERRUPTED if Ctrl-C comes first.
bool console_read(Console *console, Source *source);

// An entry is one module or command: it gets one prompt, and one place in the history.
void console_begin_entry(Console *console); // its first word has been read
void console_end_entry(Console *console);

// Whether there is something to read, after a wait that a signal ends. The wait is short in any
// case, since the signal may come just before it, or go to another thread.
bool console_wait(int descriptor);
