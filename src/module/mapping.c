#include "module/mapping.h"

#include "signature/builder.h"

static const NameMap *find_map(const NameMaps *maps, const Name *name)
{
    VECTOR_EACH (map, maps)
        if (map->from == name)
            return map;
    return NULL;
}

const Name *mapping_sort(const Mapping *mapping, const Name *sort)
{
    const NameMap *map = mapping ? find_map(&mapping->sorts, sort) : NULL;
    return map ? map->to : sort;
}

const Name *mapping_label(const Mapping *mapping, Arena *scratch, Names *names, const Name *label)
{
    if (!mapping || !label)
        return label;
    if (mapping->label_prefix)
        return name_qualified(scratch, names, mapping->label_prefix, label);
    const NameMap *map = find_map(&mapping->labels, label);
    return map ? map->to : label;
}

Types mapping_types(const Mapping *mapping, Arena *arena, const Types *types)
{
    Types mapped = {0};
    VECTOR_EACH (type, types) {
        Type image = {mapping_sort(mapping, type->sort), .is_kind = type->is_kind,
                      .span = type->span};
        VECTOR_EACH (sort, &type->other_sorts)
            VECTOR_PUSH(arena, &image.other_sorts, mapping_sort(mapping, *sort));
        VECTOR_PUSH(arena, &mapped, image);
    }
    return mapped;
}

static bool is_in_kind(const Signature *signature, const Name *name, SortId kind)
{
    SortId sort = signature_find_sort(signature, name);
    return sort != NO_SORT && signature_kind(signature, sort) == kind;
}

static bool meets_kind(const Signature *signature, const Type *type, SortId kind)
{
    VECTOR_EACH (sort, &type->other_sorts)
        if (is_in_kind(signature, *sort, kind))
            return true;
    return is_in_kind(signature, type->sort, kind);
}

static SortId kind_at(const Symbol *symbol, size_t position)
{
    return position < symbol->arity ? symbol->domain_kinds[position] : symbol->kind;
}

bool operator_map_applies(const OperatorMap *map, const Signature *signature, const Symbol *symbol)
{
    if (map->from != symbol->name)
        return false;
    if (map->types.count == 0)
        return true;
    if (symbol->is_polymorphic || map->types.count != symbol->arity + 1)
        return false;
    for (size_t i = 0; i < map->types.count; i++)
        if (!meets_kind(signature, &map->types.items[i], kind_at(symbol, i)))
            return false;
    return true;
}

const Symbol *operator_map_first_symbol(const OperatorMap *map, const Signature *signature)
{
    SymbolList symbols = signature_symbols_named(signature, map->from);
    VECTOR_EACH (symbol, &symbols)
        if (operator_map_applies(map, signature, *symbol))
            return *symbol;
    return NULL;
}

const OperatorMap *mapping_operator(const Mapping *mapping, const Signature *signature,
                                    const Symbol *symbol)
{
    for (size_t i = mapping ? mapping->operators.count : 0; i-- > 0;)
        if (operator_map_applies(&mapping->operators.items[i], signature, symbol))
            return &mapping->operators.items[i];
    return NULL;
}

void mapping_check_overlaps(const Mapping *mapping, const Signature *signature,
                            Diagnostics *diagnostics, Span span)
{
    VECTOR_EACH (map, &mapping->operators) {
        const Symbol *symbol = operator_map_first_symbol(map, signature);
        if (symbol && mapping_operator(mapping, signature, symbol) != map)
            diagnostics_warn(diagnostics, span, "%s is mapped twice: the last map is kept.",
                             map->from->text);
    }
}

Types types_of_symbol(Arena *arena, const Signature *signature, const Symbol *symbol)
{
    Types types = {0};
    for (size_t i = 0; i <= symbol->arity; i++) {
        const SortList *members = &signature->sorts.items[kind_at(symbol, i)].members;
        Type type = {signature->sorts.items[members->items[1]].name, .is_kind = true};
        for (size_t j = 2; j < members->count; j++)
            VECTOR_PUSH(arena, &type.other_sorts, signature->sorts.items[members->items[j]].name);
        VECTOR_PUSH(arena, &types, type);
    }
    return types;
}

static void add_name_map(NameMaps *maps, Arena *arena, Diagnostics *diagnostics,
                         const MapText *text)
{
    if (find_map(maps, text->from))
        diagnostics_warn(diagnostics, text->span, "%s is mapped twice: the first map is kept.",
                         text->from->text);
    else
        VECTOR_PUSH(arena, maps, (NameMap){text->from, text->to});
}

void mapping_add_text(Mapping *mapping, Arena *arena, Names *names, Diagnostics *diagnostics,
                      const MapText *text)
{
    OperatorMap map = {text->from, .to = text->to, .notation = text->notation,
                       .changes_notation = true};
    VECTOR_APPEND(arena, &map.types, text->types.items, text->types.count);
    switch (text->form) {
    case MAP_TERM:
        return;
    case MAP_LABEL:
        add_name_map(&mapping->labels, arena, diagnostics, text);
        return;
    case MAP_SORT:
        add_name_map(&mapping->sorts, arena, diagnostics, text);
        return;
    case MAP_CLASS:
        add_name_map(&mapping->sorts, arena, diagnostics, text);
        VECTOR_PUSH(arena, &map.types, (Type){text->from, .span = text->span});
        break;
    case MAP_ATTRIBUTE:
        map.from = name_of_attribute(arena, names, text->from);
        map.to = name_of_attribute(arena, names, text->to);
        map.changes_notation = false;
        if (map.types.count > 0)
            VECTOR_PUSH(arena, &map.types, (Type){name_of(names, "Attribute"), .span = text->span});
        break;
    case MAP_OPERATOR:
    case MAP_MESSAGE:
        break;
    }
    VECTOR_PUSH(arena, &mapping->operators, map);
}

const Name *name_qualified(Arena *scratch, Names *names, const Name *parameter, const Name *name)
{
    return name_of(names, text_printf(scratch, "%s$%s", parameter->text, name->text));
}

const Name *name_of_attribute(Arena *scratch, Names *names, const Name *attribute)
{
    return name_of(names, text_printf(scratch, "%s`:_", attribute->text));
}
