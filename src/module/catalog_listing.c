// What the `show` commands say of views, and of the catalog as a whole.
#include "module/lookup.h"
#include "syntax/keyword.h"
#include "syntax/printer.h"
#include "syntax/write_description.h"

// One token, whose spelling is the whole term.
static Tokens printed_term(Arena *arena, const Scope *scope, const PrintOptions *options,
                           const Expr *term)
{
    Text text = {.arena = arena};
    print_written(printer_create(arena, scope, options), &text, term);
    Name *spelling = ARENA_NEW(arena, Name);
    spelling->text = text_string(&text);
    spelling->length = (uint32_t)text.bytes.count;
    Token *token = ARENA_NEW(arena, Token);
    token->name = spelling;
    return (Tokens){token, 1};
}

static void write_processed_view(Text *text, const View *view, const PrintOptions *options)
{
    const Description *written = view->unit.definition->description;
    Description processed = *written;
    processed.maps = (MapTexts){0};
    VECTOR_APPEND(text->arena, &processed.maps, written->maps.items, written->maps.count);
    const Expr *const *term = view->terms.items;
    VECTOR_EACH (map, &processed.maps) {
        if (map->form == MAP_TERM) {
            map->from_term = printed_term(text->arena, &view->from_scope, options, *term++);
            map->to_term = printed_term(text->arena, &view->to_scope, options, *term++);
        }
    }
    description_write(text, &processed);
}

void catalog_show_view(Catalog *catalog, Text *text, const Name *name, Span span,
                       const PrintOptions *options)
{
    registry_recover(catalog);
    if (!name && !catalog->current_view) {
        diagnostics_warn(catalog->diagnostics, span, "no view has been entered: name one.");
        return;
    }
    const View *view = lookup_view(catalog, name ? name : catalog->current_view, span);
    if (!view)
        return;
    catalog->current_view = view->unit.name;
    if (options)
        write_processed_view(text, view, options);
    else
        description_write(text, view->unit.definition->description);
}

void catalog_show_names(Catalog *catalog, Text *text, bool of_views)
{
    const Entries *entries = of_views ? &catalog->views : &catalog->modules;
    VECTOR_EACH (entry, &entries->entries) {
        assert(*entry);
        if (entry_is_defined(*entry))
            text_format(text, "%s %s\n", (*entry)->form->opener, (*entry)->name->text);
    }
    VECTOR_EACH (entry, &entries->entries) {
        if ((*entry)->form || !(*entry)->built || (*entry)->built->has_failed)
            continue;
        const char *opener = "view";
        if (!of_views) {
            const Module *module = (const Module *)(*entry)->built;
            bool is_theory = module->is_theory || module->origin == ORIGIN_PARAMETER;
            opener = keyword_plain_form(is_theory, module->has_rules)->opener;
        }
        text_format(text, "%s %s\n", opener, (*entry)->name->text);
    }
}
