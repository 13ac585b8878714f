// Finding modules and views by name, and building them from their definitions if need be.
#pragma once

#include "module/module.h"

// NULL, after a warning at `span` or where the cause lies, if there is none that can be used.
Module *lookup_module(Catalog *catalog, const Name *name, Span span);
View *lookup_view(Catalog *catalog, const Name *name, Span span);

// Reads the definition that `keyword` begins. NULL, after a warning, if it has no name or no end.
UnitDefinition *lookup_read_definition(Catalog *catalog, Lexer *lexer, Token keyword,
                                       bool is_library);

// Reads the entry's definition from its library, if that is yet to be done. NULL if it has none.
const UnitDefinition *lookup_definition(Catalog *catalog, Entry *entry);

// Ties a unit that has just been begun to the entry's definition, and names it in diagnostics.
const Description *lookup_define(Unit *unit, Entry *entry);

// The module or view that the entry has had built, or NULL, after a warning, if that failed.
void *lookup_built(Catalog *catalog, const Entry *entry, Span span);

// Warns that the node being built needs `feature`, and is skipped. Always false.
bool lookup_unsupported(CatalogNode *node, Span span, const char *feature);

// The predefined module that a sort such as Nat comes from, or NULL.
const Name *lookup_home_of_sort(Catalog *catalog, const Name *sort);
