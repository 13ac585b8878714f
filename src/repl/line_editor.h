// Editing lines at a terminal, with history and completion. The only file that knows Readline,
// whose state is global: there is one editor at a time.
#pragma once

#include "repl/session.h"

typedef struct LineEditor LineEditor;

// Reads the history of earlier runs, from the XDG state folder.
LineEditor *line_editor_create(Session *session);

// Appends a line, or all the lines of a paste. Returns false after Ctrl-D, and fails with
// STATUS_INTERRUPTED after Ctrl-C.
bool line_editor_read(LineEditor *editor, const char *prompt, Text *text);

// Makes one entry in the history of the lines that were read since the last call.
void line_editor_remember(LineEditor *editor);
