// Derived modules: sums, and the copies that renaming, instantiation and parameters make.
//
// Each is built once and kept under a canonical name, so that one that is reached by several paths
// is imported only once. A result of NULL follows a warning.
#pragma once

#include "module/module.h"

// The entry for a canonical name.
Entry *derived_entry(Catalog *catalog, Entries *entries, const Text *name);

// What the entry has had built before. NULL, after a warning, if that failed.
void *derived_again(Catalog *catalog, const Entry *entry);

// Begins a copy of `base`. The caller gives it its mapping, imports and parameters.
Module *copy_begin(Entry *entry, Module *base, Origin origin);

// Copies the declarations, and ends the building.
Module *copy_finish(Module *copy, bool is_sound);

// X :: T
Module *copy_parameter(Parameter parameter);

// Sorts the summands.
Module *sum_of_modules(Modules *summands);
