// The modules and views that a session knows, each built when it is first needed.
#pragma once

#include "syntax/description.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

typedef struct Catalog Catalog;

// A module with all its imports, ready for commands.
typedef struct {
    Arena *arena; // goes when nobody holds the module and the catalog has replaced it
    Theory theory;
    Scope scope;
    void *attachment; // the session's own, such as the compiled program; allocate it in `arena`
} FlatModule;

Catalog *catalog_create(Arena *arena, Names *names, Diagnostics *diagnostics);

// Makes known the modules and views of a library text, in which each begins and ends at the start
// of a line, without reading any of them yet. They get no implicit imports. The text must end
// in a NUL and outlive the catalog. Returns the name of its last module, or NULL.
const Name *catalog_add_library(Catalog *catalog, Source *source);

// Whether `word` begins a module or view, of a form that is supported or not.
bool catalog_is_keyword(const Name *word);

typedef struct {
    const Name *name; // NULL if nothing was entered
    bool is_view;
} Entered;

// Reads the rest of the module or view that `keyword` begins, reports its mistakes, and enters it
// in the place of any of the same name. Whatever depended on that one is built again when needed.
Entered catalog_read(Catalog *catalog, Lexer *lexer, Token keyword);

// NULL, after a warning at `span`, if there is no such module or it cannot be used.
FlatModule *catalog_module(Catalog *catalog, const Name *name, Span span);

Grammar *flat_module_grammar(FlatModule *module);

// Keeps a module alive though it is replaced, as for `continue` and `show path`.
void flat_module_hold(FlatModule *module);
void flat_module_release(FlatModule *module);

// `set include M on` and its like; `for_objects` is `set oo include`.
void catalog_set_implicit_import(Catalog *catalog, const Name *module, ImportMode mode,
                                 bool for_objects, bool is_on);

void catalog_list(const Catalog *catalog, Arena *arena, NameList *modules, NameList *views);

// Appends the text of a view, or warns at `span`. Without a name it is the last entered or shown.
// Its terms are printed if there are `options`, and otherwise shown as they were entered.
void catalog_show_view(Catalog *catalog, Text *text, const Name *name, Span span,
                       const PrintOptions *options);

// Appends a line, such as "fmod NAT", for each module or each view: first the declared ones.
void catalog_show_names(Catalog *catalog, Text *text, bool of_views);
