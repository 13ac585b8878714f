#include "module/catalog.h"

#include "module/lookup.h"
#include "syntax/keyword.h"

#include <string.h>

// Variables are ordered by when their names were first seen, and Maude has seen these, in this
// order, before it reads the user's first line. Our libraries are read only as they are needed.
static void meet_usual_variables(Names *names)
{
    const char *at = "e E A B C s I J N M K Z Q R d X Y E' L A' L' r S S' P D R' V U H IL SS T O "
                     "ME ME' n LS RS TS SV UV TL T2 F ";
    for (const char *end; (end = strchr(at, ' ')); at = end + 1)
        name_intern(names, at, (size_t)(end - at));
}

Catalog *catalog_create(Arena *arena, Names *names, Diagnostics *diagnostics)
{
    Catalog *catalog = ARENA_NEW(arena, Catalog);
    *catalog = (Catalog){.arena = arena, .names = names, .diagnostics = diagnostics};
    meet_usual_variables(names);
    return catalog;
}

static Entry *vacate(Catalog *catalog, const Name *name, bool is_view)
{
    Entry *entry = registry_entry(catalog, is_view ? &catalog->views : &catalog->modules, name);
    registry_retire(catalog, entry);
    return entry;
}

const Name *catalog_add_library(Catalog *catalog, Source *source)
{
    registry_recover(catalog);
    const Name *last_module = NULL;
    const char *text = source->text.bytes.items;
    assert(text[source->text.bytes.count] == '\0');
    uint32_t line = 1;
    for (const char *at = text; *at; line++) {
        size_t length = strcspn(at, " \n");
        const UnitForm *form =
            length > 0 && at[length] == ' ' ? keyword_unit_form(at, length) : NULL;
        if (form) {
            const char *word = at + length + 1;
            const Name *name = name_intern(catalog->names, word, strcspn(word, " {\n"));
            Entry *entry = vacate(catalog, name, form->is_view);
            entry->form = form;
            entry->library = source;
            entry->offset = (uint32_t)(at - text);
            entry->line = line;
            last_module = form->is_view ? last_module : name;
        }
        at += strcspn(at, "\n");
        at += *at == '\n';
    }
    return last_module;
}

bool catalog_is_keyword(const Name *word)
{
    return keyword_unit_form(word->text, word->length) != NULL;
}

Entered catalog_read(Catalog *catalog, Lexer *lexer, Token keyword)
{
    registry_recover(catalog);
    UnitDefinition *definition = lookup_read_definition(catalog, lexer, keyword, false);
    if (!definition)
        return (Entered){0};
    Token name = definition->description->name;
    const UnitForm *form = definition->description->form;
    const Entry *former =
        registry_find(form->is_view ? &catalog->views : &catalog->modules, name.name);
    if (entry_is_defined(former))
        diagnostics_advise(catalog->diagnostics, (Span){0}, "redefining %s %s.",
                           form->is_view ? "view" : "module", name.name->text);
    Entry *entry = vacate(catalog, name.name, form->is_view);
    entry->form = form;
    definition->node.home = &entry->definition;
    entry->definition = &definition->node;
    if (form->is_view) {
        catalog->current_view = name.name;
        lookup_view(catalog, name.name, name.span);
    } else {
        lookup_module(catalog, name.name, name.span);
    }
    return (Entered){name.name, form->is_view};
}

FlatModule *catalog_module(Catalog *catalog, const Name *name, Span span)
{
    registry_recover(catalog);
    Module *module = lookup_module(catalog, name, span);
    if (!module)
        return NULL;
    module_flatten(module);
    return &module->flat;
}

Grammar *flat_module_grammar(FlatModule *module)
{
    return module_grammar(module_of(module));
}

void flat_module_hold(FlatModule *module)
{
    module_of(module)->unit.node.holds++;
}

void flat_module_release(FlatModule *module)
{
    CatalogNode *node = &module_of(module)->unit.node;
    assert(node->holds > 0);
    if (--node->holds == 0 && node->is_stale)
        registry_collect(node->catalog);
}

// The list is kept in the order of the names' first appearance, which is the order of import.
void catalog_set_implicit_import(Catalog *catalog, const Name *module, ImportMode mode,
                                 bool for_objects, bool is_on)
{
    ImplicitImports *imports = &catalog->implicit_imports;
    size_t kept = 0;
    VECTOR_EACH (import, imports)
        if (import->module != module || import->for_objects != for_objects)
            imports->items[kept++] = *import;
    imports->count = kept;
    if (!is_on)
        return;
    ImplicitImport added = {module, mode, for_objects};
    VECTOR_PUSH(catalog->arena, imports, added);
    for (ImplicitImport *at = &VECTOR_LAST(imports); at > imports->items; at--) {
        if (at[-1].for_objects == for_objects ? at[-1].module->ordinal < module->ordinal
                                              : for_objects)
            break;
        at[0] = at[-1];
        at[-1] = added;
    }
}

static void list_entries(Arena *arena, const Entries *entries, NameList *names)
{
    VECTOR_EACH (entry, &entries->entries)
        if (entry_is_defined(*entry))
            VECTOR_PUSH(arena, names, (*entry)->name);
}

void catalog_list(const Catalog *catalog, Arena *arena, NameList *modules, NameList *views)
{
    list_entries(arena, &catalog->modules, modules);
    list_entries(arena, &catalog->views, views);
}
