#include "repl/forms.h"

#include "repl/words.h"

// In the order in which `help` lists them.
static const CommandForm *const tables[] = {
    evaluation_commands, check_commands, show_commands,    file_commands,
    option_commands,     help_commands,  session_commands, unsupported_commands,
};

bool forms_next(FormCursor *cursor)
{
    cursor->form = cursor->form ? cursor->form + 1 : tables[0];
    while (!cursor->form || !cursor->form->words) {
        if (++cursor->table == LENGTH_OF(tables))
            return false;
        cursor->form = tables[cursor->table];
    }
    return true;
}

static const CommandForm *first_that_fits(Tokens words, Fit fit)
{
    for (FormCursor cursor = {0}; forms_next(&cursor);) {
        if (words_fit(cursor.form->words, words) == fit)
            return cursor.form;
    }
    return NULL;
}

const CommandForm *forms_find(Tokens words)
{
    return first_that_fits(words, FIT_WHOLE);
}

bool forms_go_on(Tokens words)
{
    return first_that_fits(words, FIT_START) != NULL;
}
