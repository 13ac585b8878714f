#include "module/lookup.h"

#include "base/spelling.h"
#include "module/declared.h"
#include "module/view.h"
#include "syntax/read_unit.h"

#include <string.h>

typedef struct {
    const char *words; // each between blanks
    const char *meaning;
} WordGroup;

static const WordGroup unsupported_modules[] = {
    {" META-LEVEL META-TERM META-CONDITION META-STRATEGY META-MODULE META-VIEW META-INTERPRETER "
     "LEXICAL FULL-MAUDE ",
     "the meta-level (META-LEVEL)"},
    {" LOOP-MODE ", "LOOP-MODE"},
    {" STD-STREAM FILE DIRECTORY SOCKET PROCESS TIME PRNG COMMON-MESSAGES ",
     "the interface to external objects"},
};

static const WordGroup loadable_modules[] = {
    {" MODEL-CHECKER MODEL-CHECKER+ SATISFACTION LTL LTL+ LTL-SIMPLIFIER SAT-SOLVER ",
     "model-checker"},
    {" MACHINE-INT BIT-WIDTH RENAMED-INT ", "machine-int"},
    {" TERM-ORDER ", "term-order"},
    {" DIOPHANTINE INT-MATRIX INT-VECTOR ", "linear"},
};

static const WordGroup predefined_sorts[] = {
    {" Bool ", "BOOL"},
    {" Nat NzNat Zero ", "NAT"},
    {" Int NzInt ", "INT"},
    {" Rat NzRat PosRat ", "RAT"},
    {" Float FiniteFloat ", "FLOAT"},
    {" String Char ", "STRING"},
    {" Qid ", "QID"},
    {" Oid Cid Object Msg Configuration Attribute AttributeSet ", "CONFIGURATION"},
};

static const char *meaning_of(const WordGroup *groups, size_t count, const Name *word)
{
    for (size_t i = 0; i < count; i++)
        for (const char *at = groups[i].words; at[1] != '\0'; at = strchr(at + 1, ' '))
            if (strncmp(at + 1, word->text, word->length) == 0 && at[word->length + 1] == ' ')
                return groups[i].meaning;
    return NULL;
}

const Name *lookup_home_of_sort(Catalog *catalog, const Name *sort)
{
    const char *home = meaning_of(predefined_sorts, LENGTH_OF(predefined_sorts), sort);
    return home ? name_of(catalog->names, home) : NULL;
}

static void report_unsupported(Catalog *catalog, Span span, const char *feature)
{
    diagnostics_warn(catalog->diagnostics, span, "%s is not supported yet, so this is skipped.",
                     feature);
}

bool lookup_unsupported(CatalogNode *node, Span span, const char *feature)
{
    report_unsupported(node->catalog, span, feature);
    node->unsupported = feature;
    return false;
}

// Theories get only the implicit imports for objects, and no module imports itself.
static void record_implicit_imports(Catalog *catalog, UnitDefinition *definition)
{
    const Description *description = definition->description;
    const UnitForm *form = description->form;
    VECTOR_EACH (import, &catalog->implicit_imports)
        if ((import->for_objects ? form->has_objects : !form->is_theory && !form->is_view) &&
            import->module != description->name.name)
            VECTOR_PUSH(definition->node.arena, &definition->implicit_imports, *import);
}

UnitDefinition *lookup_read_definition(Catalog *catalog, Lexer *lexer, Token keyword,
                                       bool is_library)
{
    UnitDefinition *definition = registry_begin(catalog, sizeof *definition, NULL);
    definition->is_library = is_library;
    definition->description =
        read_unit(definition->node.arena, catalog->names, catalog->diagnostics, lexer, keyword);
    if (!definition->description) {
        registry_abandon(&definition->node);
        return NULL;
    }
    if (!is_library)
        record_implicit_imports(catalog, definition);
    return registry_finish(&definition->node, true);
}

const UnitDefinition *lookup_definition(Catalog *catalog, Entry *entry)
{
    if (entry->library) {
        Arena *scratch = arena_create(catalog->arena);
        Lexer *lexer = lexer_create(scratch, catalog->names, catalog->diagnostics, entry->library,
                                    entry->offset, entry->line, (LexerInput){0});
        Token keyword;
        lexer_next(lexer, &keyword);
        UnitDefinition *definition = lookup_read_definition(catalog, lexer, keyword, true);
        arena_destroy(scratch);
        entry->library = NULL;
        if (definition) {
            definition->node.home = &entry->definition;
            entry->definition = &definition->node;
        }
    }
    return (const UnitDefinition *)entry->definition;
}

const Description *lookup_define(Unit *unit, Entry *entry)
{
    CatalogNode *node = &unit->node;
    unit->definition = registry_use(node->catalog, entry->definition);
    const Description *description = unit->definition->description;
    node->context = text_printf(node->arena, "%s %s", description->form->opener, entry->name->text);
    node->catalog->diagnostics->context = node->context;
    return description;
}

static const char *hint_for(Catalog *catalog, Arena *arena, const Name *name, bool is_view)
{
    const char *file = meaning_of(loadable_modules, LENGTH_OF(loadable_modules), name);
    if (file && !is_view)
        return text_printf(arena, " Write \"load %s\" before this.", file);
    const Entries *entries = is_view ? &catalog->views : &catalog->modules;
    Suggestion suggestion = {.word = name->text};
    VECTOR_EACH (entry, &entries->entries)
        if (entry_is_defined(*entry))
            spelling_offer(&suggestion, (*entry)->name->text);
    return spelling_hint(arena, suggestion.nearest);
}

static void report_unknown(Catalog *catalog, const Name *name, Span span, bool is_view)
{
    Arena *scratch = arena_create(catalog->arena);
    diagnostics_warn(catalog->diagnostics, span, "there is no %s %s.%s",
                     is_view ? "view" : "module", name->text,
                     hint_for(catalog, scratch, name, is_view));
    arena_destroy(scratch);
}

// Whatever looked for the name comes to depend on a node that stands for its absence.
static void note_absence(Catalog *catalog, Entry *entry, Span span, bool is_view)
{
    const char *feature =
        is_view ? NULL
                : meaning_of(unsupported_modules, LENGTH_OF(unsupported_modules), entry->name);
    if (feature)
        report_unsupported(catalog, span, feature);
    else
        report_unknown(catalog, entry->name, span, is_view);
    if (entry->built) {
        registry_use(catalog, entry->built);
        return;
    }
    CatalogNode *absence = registry_begin(catalog, sizeof *absence, &entry->built);
    absence->unsupported = feature;
    registry_finish(absence, false);
}

void *lookup_built(Catalog *catalog, const Entry *entry, Span span)
{
    CatalogNode *node = registry_use(catalog, entry->built);
    if (!node->has_failed)
        return node;
    if (node->unsupported)
        diagnostics_warn(catalog->diagnostics, span,
                         "%s needs %s, which is not supported yet, so this is skipped.",
                         entry->name->text, node->unsupported);
    else
        diagnostics_warn(catalog->diagnostics, span,
                         "%s cannot be used, because of the mistakes in it.", entry->name->text);
    return NULL;
}

static void *lookup(Catalog *catalog, const Name *name, Span span, bool is_view)
{
    Entry *entry = registry_entry(catalog, is_view ? &catalog->views : &catalog->modules, name);
    if (!lookup_definition(catalog, entry)) {
        note_absence(catalog, entry, span, is_view);
        return NULL;
    }
    if (entry->built)
        return lookup_built(catalog, entry, span);
    if (registry_is_building(catalog, &entry->built)) {
        diagnostics_warn(catalog->diagnostics, span, "%s cannot depend on itself.", name->text);
        registry_use(catalog, entry->definition);
        return NULL;
    }
    if (is_view)
        return declared_view(catalog, entry);
    return declared_module(catalog, entry);
}

Module *lookup_module(Catalog *catalog, const Name *name, Span span)
{
    return lookup(catalog, name, span, false);
}

View *lookup_view(Catalog *catalog, const Name *name, Span span)
{
    return lookup(catalog, name, span, true);
}
