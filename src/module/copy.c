#include "module/copy.h"

#include "module/assembly.h"
#include "module/lookup.h"

#include <stdlib.h>

Entry *derived_entry(Catalog *catalog, Entries *entries, const Text *name)
{
    const Name *interned = name_intern(catalog->names, name->bytes.items, name->bytes.count);
    return registry_entry(catalog, entries, interned);
}

void *derived_again(Catalog *catalog, const Entry *entry)
{
    return lookup_built(catalog, entry, (Span){0});
}

Module *copy_begin(Entry *entry, Module *base, Origin origin)
{
    Catalog *catalog = base->unit.node.catalog;
    Module *copy = module_begin(catalog, entry, origin);
    copy->base = registry_use(catalog, &base->unit.node);
    copy->is_theory = base->is_theory;
    copy->has_rules = base->has_rules;
    copy->span = base->span;
    return copy;
}

static Operator copy_operator(const Module *copy, const Operator *original)
{
    Operator operator= * original;
    operator.types = mapping_types(&copy->mapping, copy->flat.arena, &original->types);
    operator.is_checked = true;
    const OperatorMap *map =
        original->symbol
            ? mapping_operator(&copy->mapping, module_signature(copy->base), original->symbol)
            : NULL;
    if (!map)
        return operator;
    operator.name.name = map->to;
    if (map->changes_notation && !original->attributes->is_ditto) {
        operator.notation = map->notation;
        operator.is_checked = copy->origin != ORIGIN_RENAMING;
    }
    return operator;
}

static Token copy_sort(const Module *copy, Token sort)
{
    return (Token){mapping_sort(&copy->mapping, sort.name), sort.span};
}

Module *copy_finish(Module *copy, bool is_sound)
{
    if (is_sound) {
        Arena *arena = copy->flat.arena;
        VECTOR_EACH (sort, &copy->base->sorts)
            VECTOR_PUSH(arena, &copy->sorts, copy_sort(copy, *sort));
        VECTOR_EACH (subsort, &copy->base->subsorts)
            VECTOR_PUSH(
                arena, &copy->subsorts,
                (Subsort){copy_sort(copy, subsort->lower), copy_sort(copy, subsort->upper)});
        VECTOR_EACH (operator, & copy->base->operators)
            VECTOR_PUSH(arena, &copy->operators, copy_operator(copy, operator));
        module_close_imports(copy);
    }
    return registry_finish(&copy->unit.node, is_sound && assemble_signature(copy));
}

// The sorts and `pconst` constants of theories are qualified. Those of imported modules are not.
static void qualify(Module *copy, const Module *theory, const Name *parameter)
{
    Arena *arena = copy->flat.arena;
    Names *names = copy->flat.scope.names;
    VECTOR_EACH (sort, &theory->sorts) {
        NameMap map = {sort->name, name_qualified(arena, names, parameter, sort->name)};
        VECTOR_PUSH(arena, &copy->mapping.sorts, map);
    }
    VECTOR_EACH (operator, & theory->operators) {
        if (!operator->attributes->is_parameter_constant || operator->types.count> 1)
            continue;
        const Name *name = operator->name.name;
        OperatorMap map = {name, operator->types,
                           .to = name_qualified(arena, names, parameter, name)};
        VECTOR_PUSH(arena, &copy->mapping.operators, map);
    }
}

Module *copy_parameter(Parameter parameter)
{
    Module *theory = parameter.theory;
    Catalog *catalog = theory->unit.node.catalog;
    Text name = {.arena = registry_scratch(catalog)};
    text_format(&name, "%s :: %s", parameter.name->text, theory->unit.name->text);
    Entry *entry = derived_entry(catalog, &catalog->modules, &name);
    if (entry->built)
        return derived_again(catalog, entry);

    Module *copy = copy_begin(entry, theory, ORIGIN_PARAMETER);
    copy->is_theory = false;
    copy->mapping.label_prefix = parameter.name;
    VECTOR_PUSH(copy->flat.arena, &copy->unit.bound, parameter.name);
    VECTOR_EACH (member, &theory->closure)
        if ((*member)->is_theory)
            qualify(copy, *member, parameter.name);
    VECTOR_EACH (import, &theory->imports) {
        Module *image =
            (*import)->is_theory ? copy_parameter((Parameter){parameter.name, *import}) : *import;
        if (!image)
            return copy_finish(copy, false);
        module_import(copy, image);
    }
    return copy_finish(copy, true);
}

static int compare_summands(const void *first, const void *second)
{
    uint32_t left = (*(Module *const *)first)->unit.name->ordinal;
    uint32_t right = (*(Module *const *)second)->unit.name->ordinal;
    return (left > right) - (left < right);
}

static Entry *entry_of_sum(Catalog *catalog, const Modules *summands)
{
    Text name = {.arena = registry_scratch(catalog)};
    VECTOR_EACH (summand, summands) {
        bool is_sum = (*summand)->origin == ORIGIN_SUM;
        text_format(&name, "%s%s%s%s", summand == summands->items ? "" : " + ", is_sum ? "(" : "",
                    (*summand)->unit.name->text, is_sum ? ")" : "");
    }
    return derived_entry(catalog, &catalog->modules, &name);
}

Module *sum_of_modules(Modules *summands)
{
    qsort(summands->items, summands->count, sizeof(Module *), compare_summands);
    size_t kept = 1;
    VECTOR_EACH (summand, summands)
        if (*summand != summands->items[kept - 1])
            summands->items[kept++] = *summand;
    summands->count = kept;
    if (kept == 1)
        return summands->items[0];

    Catalog *catalog = summands->items[0]->unit.node.catalog;
    Entry *entry = entry_of_sum(catalog, summands);
    if (entry->built)
        return derived_again(catalog, entry);
    Module *sum = module_begin(catalog, entry, ORIGIN_SUM);
    VECTOR_EACH (summand, summands) {
        module_import(sum, registry_use(catalog, &(*summand)->unit.node));
        sum->is_theory |= (*summand)->is_theory;
        sum->has_rules |= (*summand)->has_rules;
        names_unite(sum->flat.arena, &sum->unit.bound, &(*summand)->unit.bound);
    }
    module_close_imports(sum);
    return registry_finish(&sum->unit.node, assemble_signature(sum));
}
