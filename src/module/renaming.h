// M * (sort A to B, op f to g, ...)
#pragma once

#include "module/module.h"

// Copies the module, and each import that the renaming changes; the others are shared. What belongs
// to a parameter is never renamed. NULL after a warning.
Module *renaming_apply(Module *module, const Mapping *renaming, Span span);
