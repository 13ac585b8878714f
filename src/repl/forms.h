// All the forms of command, from every table.
#pragma once

#include "repl/command.h"

// As in: for (FormCursor cursor = {0}; forms_next(&cursor);) ... cursor.form ...
typedef struct {
    const CommandForm *form;
    size_t table;
} FormCursor;

bool forms_next(FormCursor *cursor);

// The form that has exactly these words, or NULL.
const CommandForm *forms_find(Tokens words);

// Whether some form has these words and then more.
bool forms_go_on(Tokens words);
