// The words of a `format` attribute: spacing, indentation and colours.
#pragma once

#include "syntax/notation.h"

// Carries out one word. Returns whether it wrote any white space.
bool format_apply(Printer *printer, const Name *word);

// Ends whatever colour or style has been set.
void format_reset(Printer *printer);
