#include "module/renaming.h"

#include "base/guard.h"
#include "module/copy.h"
#include "signature/builder.h"
#include "syntax/write_description.h"

#include <stdlib.h>

static bool has_label(const Module *module, const Name *label)
{
    VECTOR_EACH (member, &module->closure)
        VECTOR_EACH (statement, module_statements(*member))
            if ((*statement)->label == label)
                return true;
    return false;
}

static OperatorMap copy_map(Arena *arena, const OperatorMap *map, Types types)
{
    OperatorMap copy = *map;
    copy.types = types;
    const Notation *notation = &map->notation;
    copy.notation.format = (NameList){0};
    VECTOR_APPEND(arena, &copy.notation.format, notation->format.items, notation->format.count);
    if (notation->gather)
        copy.notation.gather = text_printf(arena, "%s", notation->gather);
    return copy;
}

// The part of a renaming that has an effect on a module. It shares nothing with the original.
static Mapping restrict_to(Arena *arena, const Mapping *renaming, const Module *module)
{
    const Signature *signature = module_signature(module);
    Mapping part = {0};
    VECTOR_EACH (map, &renaming->sorts)
        if (signature_find_sort(signature, map->from) != NO_SORT)
            VECTOR_PUSH(arena, &part.sorts, *map);
    VECTOR_EACH (map, &renaming->labels)
        if (has_label(module, map->from))
            VECTOR_PUSH(arena, &part.labels, *map);
    VECTOR_EACH (map, &renaming->operators) {
        if (map->types.count == 0) {
            if (operator_map_first_symbol(map, signature))
                VECTOR_PUSH(arena, &part.operators, copy_map(arena, map, map->types));
            continue;
        }
        // One kind of an importer may be several here.
        SymbolList symbols = signature_symbols_named(signature, map->from);
        VECTOR_EACH (symbol, &symbols)
            if (mapping_operator(renaming, signature, *symbol) == map)
                VECTOR_PUSH(arena, &part.operators,
                            copy_map(arena, map, types_of_symbol(arena, signature, *symbol)));
    }
    return part;
}

static void write_types(Text *text, const Types *types)
{
    VECTOR_EACH (type, types) {
        text_add(text, type == types->items ? " :" : "");
        text_format(text, " %s[%s", type == &VECTOR_LAST(types) ? "-> " : "", type->sort->text);
        VECTOR_EACH (sort, &type->other_sorts)
            text_format(text, ",%s", (*sort)->text);
        text_add_char(text, ']');
    }
}

static void write_maps(Text *text, const Mapping *renaming)
{
    VECTOR_EACH (map, &renaming->sorts)
        text_format(text, "sort %s to %s, ", map->from->text, map->to->text);
    VECTOR_EACH (map, &renaming->operators) {
        text_format(text, "op %s", map->from->text);
        write_types(text, &map->types);
        text_format(text, " to %s", map->to->text);
        notation_write_bracketed(text, &map->notation);
        text_add(text, ", ");
    }
    VECTOR_EACH (map, &renaming->labels)
        text_format(text, "label %s to %s, ", map->from->text, map->to->text);
    text->bytes.count -= 2;
}

static int compare_name_maps(const void *first, const void *second)
{
    uint32_t left = ((const NameMap *)first)->from->ordinal;
    uint32_t right = ((const NameMap *)second)->from->ordinal;
    return (left > right) - (left < right);
}

// The order in which maps are written must not matter, except among those of one operator.
static void sort_maps(Mapping *renaming)
{
    if (renaming->sorts.count > 1)
        qsort(renaming->sorts.items, renaming->sorts.count, sizeof(NameMap), compare_name_maps);
    if (renaming->labels.count > 1)
        qsort(renaming->labels.items, renaming->labels.count, sizeof(NameMap), compare_name_maps);
    OperatorMap *maps = renaming->operators.items;
    for (size_t i = 1; i < renaming->operators.count; i++) {
        OperatorMap moved = maps[i];
        size_t place = i;
        for (; place > 0 && maps[place - 1].from->ordinal > moved.from->ordinal; place--)
            maps[place] = maps[place - 1];
        maps[place] = moved;
    }
}

static Module *rename_module(Module *module, const Mapping *renaming)
{
    guard_check_depth();
    Catalog *catalog = module->unit.node.catalog;
    Arena *scratch = registry_scratch(catalog);
    Mapping part = restrict_to(scratch, renaming, module);
    if (module->origin == ORIGIN_PARAMETER ||
        part.sorts.count + part.operators.count + part.labels.count == 0)
        return module;
    sort_maps(&part);
    Text name = {.arena = scratch};
    text_format(&name, module->origin == ORIGIN_SUM ? "(%s) * (" : "%s * (",
                module->unit.name->text);
    write_maps(&name, &part);
    text_add_char(&name, ')');
    Entry *entry = derived_entry(catalog, &catalog->modules, &name);
    if (entry->built)
        return derived_again(catalog, entry);

    Module *copy = copy_begin(entry, module, ORIGIN_RENAMING);
    copy->mapping = restrict_to(copy->flat.arena, &part, module);
    copy->unit.parameters = module->unit.parameters;
    copy->unit.bound = module->unit.bound;
    VECTOR_EACH (import, &module->imports) {
        Module *renamed = rename_module(*import, &copy->mapping);
        if (!renamed)
            return copy_finish(copy, false);
        module_import(copy, renamed);
    }
    return copy_finish(copy, true);
}

static bool is_sort_of_parameter(const Module *module, const Name *sort)
{
    VECTOR_EACH (member, &module->closure)
        if ((*member)->origin == ORIGIN_PARAMETER &&
            signature_find_sort(module_signature(*member), sort) != NO_SORT)
            return true;
    return false;
}

static bool is_symbol_of_parameter(Arena *scratch, const Module *module, const Symbol *symbol)
{
    OperatorMap same = {.from = symbol->name};
    if (!symbol->is_polymorphic)
        same.types = types_of_symbol(scratch, module_signature(module), symbol);
    VECTOR_EACH (member, &module->closure)
        if ((*member)->origin == ORIGIN_PARAMETER &&
            operator_map_first_symbol(&same, module_signature(*member)))
            return true;
    return false;
}

static void advise_parameter(const Module *module, const Name *name, Span span)
{
    diagnostics_advise(module->unit.node.catalog->diagnostics, span,
                       "%s comes from a parameter, and so is not renamed.", name->text);
}

static bool maps_parameter(Arena *scratch, const Module *module, const OperatorMap *map)
{
    const Signature *signature = module_signature(module);
    SymbolList symbols = signature_symbols_named(signature, map->from);
    VECTOR_EACH (symbol, &symbols)
        if (operator_map_applies(map, signature, *symbol) &&
            is_symbol_of_parameter(scratch, module, *symbol))
            return true;
    return false;
}

Module *renaming_apply(Module *module, const Mapping *renaming, Span span)
{
    Arena *scratch = registry_scratch(module->unit.node.catalog);
    Mapping permitted = {.labels = renaming->labels};
    VECTOR_EACH (map, &renaming->sorts) {
        if (is_sort_of_parameter(module, map->from))
            advise_parameter(module, map->from, span);
        else
            VECTOR_PUSH(scratch, &permitted.sorts, *map);
    }
    VECTOR_EACH (map, &renaming->operators) {
        if (maps_parameter(scratch, module, map))
            advise_parameter(module, map->from, span);
        else
            VECTOR_PUSH(scratch, &permitted.operators, *map);
    }
    return rename_module(module, &permitted);
}
