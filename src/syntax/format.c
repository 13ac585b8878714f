#include "syntax/format.h"

#include <string.h>

// The ANSI code for a letter that sets a colour or a style, or else -1.
static int style_code(char letter)
{
    static const char letters[] = "o!?ufxhprgybmcwPRGYBMCW";
    static const int codes[] = {0,  1,  2,  4,  5,  7,  8,  30, 31, 32, 33, 34,
                                35, 36, 37, 40, 41, 42, 43, 44, 45, 46, 47};
    const char *found = strchr(letters, letter);
    return found ? codes[found - letters] : -1;
}

void format_style(Printer *printer, int code)
{
    if (code < 0 || !printer->options->ansi)
        return;
    text_format(printer->text, "\033[%dm", code);
    printer->is_styled = code != 0;
}

static void apply_letter(Printer *printer, char letter)
{
    switch (letter) {
    case '+':
        printer->indent++;
        break;
    case '-':
        printer->indent -= printer->indent > 0;
        break;
    case 'i':
        for (size_t i = 0; i < printer->indent; i++)
            text_add_char(printer->text, ' ');
        break;
    case 'n':
        text_add_char(printer->text, '\n');
        break;
    case 't':
        text_add_char(printer->text, '\t');
        break;
    case 's':
        text_add_char(printer->text, ' ');
        break;
    default:
        format_style(printer, style_code(letter));
    }
}

bool format_apply(Printer *printer, const Name *word)
{
    bool has_space = false;
    for (const char *letter = word->text; *letter; letter++) {
        apply_letter(printer, *letter);
        has_space |= strchr("nts", *letter) || (*letter == 'i' && printer->indent > 0);
    }
    return has_space;
}

void format_reset(Printer *printer)
{
    if (printer->is_styled)
        format_style(printer, 0);
}
