// Making a module's signature from the declarations of its whole closure.
#pragma once

#include "module/module.h"

// The closure must be known, and every sort that is named must be declared in it. Also gives the
// scope the variables of a declared module. False, after a warning, if the module is unusable.
bool assemble_signature(Module *module);

// Warns if the sorts of a kind are in fact in several. NO_SORT if its sort is not in the signature.
SortId resolve_type(const Signature *signature, Diagnostics *diagnostics, const Type *type);

// Enters variables in a scope, with their sorts under `mapping`, which may be NULL.
void declare_variables(Arena *arena, Diagnostics *diagnostics, const Description *description,
                       const Mapping *mapping, Scope *scope);
