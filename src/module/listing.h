// What the `show` commands say of a built module. Each appends whole lines.
#pragma once

#include "module/module.h"
#include "syntax/printer.h"

typedef struct {
    Text *text;     // its arena serves as scratch space too
    Module *module; // flattened
    Printer *printer;
    bool is_inside_module; // lines are indented
    bool omits_imports;    // only the module's own declarations are listed
} Listing;

void list_operators(const Listing *listing);
void list_variables(const Listing *listing);
void list_memberships(const Listing *listing);
void list_equations(const Listing *listing);
void list_rules(const Listing *listing);

// As a module that could be entered again, and has no objects.
void list_module(const Listing *listing);
