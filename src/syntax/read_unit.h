// Reading a module or view into its description. A declaration with a mistake is reported and left
// out, and the reading goes on with the next.
#pragma once

#include "syntax/description.h"
#include "syntax/lexer.h"

// `opener`, such as `fmod`, has been taken from the lexer, which is left after the closing keyword.
// The context of the diagnostics is left naming the unit, in memory of the arena.
// NULL, after a warning, if the header is wrong or the input ends first.
Description *read_unit(Arena *arena, Names *names, Diagnostics *diagnostics, Lexer *lexer,
                       Token opener);
