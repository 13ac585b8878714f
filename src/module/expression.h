// The meaning of module expressions, inside a module or view that is being built. A result of NULL
// or false follows a warning.
#pragma once

#include "module/module.h"

// Gives the unit its parameters.
bool evaluate_parameters(Unit *unit, const Description *description);

// A module that has no parameters left to instantiate.
Module *evaluate_closed_module(Unit *unit, const Expression *expression);
