// The words of a `format` attribute: spacing, indentation and colours.
#pragma once

#include "syntax/notation.h"

// Carries out one word. Returns whether it wrote any white space.
bool format_apply(Printer *printer, const Name *word);

// Sets a colour or style by its ANSI code, if escape sequences may be written.
void format_style(Printer *printer, int code);

// Ends whatever colour or style has been set.
void format_reset(Printer *printer);
