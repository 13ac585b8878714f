// M{V, ...}: instances of parameterised modules and views.
#pragma once

#include "module/binding.h"

// The arguments must suit the parameters. NULL after a warning.
Module *instance_of_module(Module *base, const Arguments *arguments);
View *instance_of_view(View *base, const Arguments *arguments);
