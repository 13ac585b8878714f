// Whether each variable of a statement has a value by the time it is needed.
#pragma once

#include "signature/theory.h"

// Warns of variables that are used before they are bound, and then makes the statement `nonexec`.
void variable_flow_check(Arena *arena, Diagnostics *diagnostics, Statement *statement);
