// A parameterised module may import LIST{X}. Its instance must then import the very LIST{Nat} that
// others do, so each import that mentions a parameter is made again by the expression that made it.
#include "module/instance.h"

#include "base/guard.h"
#include "module/copy.h"
#include "module/renaming.h"
#include "module/view.h"
#include "signature/builder.h"

#include <string.h>

// A parameter is written [X], to tell it from a view of that name.
static Entry *entry_of_instance(Entries *entries, const Unit *base, bool is_bracketed,
                                const Arguments *arguments)
{
    Catalog *catalog = base->node.catalog;
    Text name = {.arena = registry_scratch(catalog)};
    text_format(&name, is_bracketed ? "(%s)" : "%s", base->name->text);
    VECTOR_EACH (argument, arguments) {
        text_add(&name, argument == arguments->items ? "{" : ", ");
        if (argument->view)
            text_add(&name, argument->view->unit.name->text);
        else
            text_format(&name, "[%s]", argument->parameter.name->text);
    }
    text_add_char(&name, '}');
    return derived_entry(catalog, entries, &name);
}

// The arguments that an instance has once its own arguments' parameters are bound. If a view to a
// theory takes the place of one, there is a second list, for the parameters that this leaves.
typedef struct {
    Arguments first, second;
} Rebound;

static View *substitute_view(const Bindings *bindings, View *view);

static bool rebind(const Bindings *bindings, const Unit *instance, Rebound *rebound)
{
    Arena *scratch = registry_scratch(instance->node.catalog);
    size_t free_count = 0;
    VECTOR_EACH (original, &instance->arguments) {
        Argument argument = *original;
        const Binding *binding =
            argument.view ? NULL : bindings_find(bindings, argument.parameter.name);
        if (argument.view && !(argument.view = substitute_view(bindings, argument.view)))
            return false;
        if (binding)
            argument = binding->argument;
        VECTOR_PUSH(scratch, &rebound->first, argument);
        free_count += argument_leaves_parameter(&argument);
        if (binding && binding->left_free.name)
            VECTOR_PUSH(scratch, &rebound->second, (Argument){.parameter = binding->left_free});
    }
    if (rebound->second.count == 0 || rebound->second.count == free_count)
        return true;
    diagnostics_warn(instance->node.catalog->diagnostics, (Span){0},
                     "%s cannot be instantiated by views to theories in so many steps.",
                     instance->name->text);
    return false;
}

static View *substitute_view(const Bindings *bindings, View *view)
{
    guard_check_depth();
    if (!bindings_affect(bindings, &view->unit))
        return view;
    Rebound rebound = {0};
    View *base = substitute_view(bindings, view->base);
    if (!base || !rebind(bindings, &view->unit, &rebound))
        return NULL;
    View *result = instance_of_view(base, &rebound.first);
    return result && rebound.second.count > 0 ? instance_of_view(result, &rebound.second) : result;
}

static Module *substitute(const Bindings *bindings, Module *module);

static Module *substitute_instance(const Bindings *bindings, Module *instance)
{
    Rebound rebound = {0};
    Module *base = substitute(bindings, instance->base);
    if (!base || !rebind(bindings, &instance->unit, &rebound))
        return NULL;
    Module *result = instance_of_module(base, &rebound.first);
    return result && rebound.second.count > 0 ? instance_of_module(result, &rebound.second)
                                              : result;
}

static Module *substitute_sum(const Bindings *bindings, Module *sum)
{
    Modules summands = {0};
    VECTOR_EACH (summand, &sum->imports) {
        Module *image = substitute(bindings, *summand);
        if (!image)
            return NULL;
        VECTOR_PUSH(registry_scratch(sum->unit.node.catalog), &summands, image);
    }
    return sum_of_modules(&summands);
}

// A renaming that was written for a module with parameters, while it is restated for an instance.
typedef struct {
    Arena *arena;
    const Module *renamed, *new_base;
    Mapping before, after; // what the bindings do to the base, and to the renamed module
    Mapping result;
} Restatement;

static const Name *image_of_constant(const Mapping *mapping, const Name *name)
{
    VECTOR_EACH (map, &mapping->operators)
        if (map->from == name && strchr(name->text, '{'))
            return map->to;
    return name;
}

// A map for all operators of a name must not spread to those that the arguments bring.
static void restate_operator_map(Restatement *restatement, const OperatorMap *original)
{
    Arena *arena = restatement->arena;
    const Signature *signature = module_signature(restatement->renamed->base);
    OperatorMap map = *original;
    map.from = image_of_constant(&restatement->before, original->from);
    map.to = image_of_constant(&restatement->after, original->to);
    map.types = mapping_types(&restatement->before, arena, &original->types);
    SymbolList symbols = signature_symbols_named(signature, original->from);
    if (map.types.count > 0 || symbols.items[0]->is_polymorphic ||
        signature_symbols_named(module_signature(restatement->new_base), map.from).count <=
            symbols.count) {
        VECTOR_PUSH(arena, &restatement->result.operators, map);
        return;
    }
    VECTOR_EACH (symbol, &symbols) {
        Types types = types_of_symbol(arena, signature, *symbol);
        map.types = mapping_types(&restatement->before, arena, &types);
        VECTOR_PUSH(arena, &restatement->result.operators, map);
    }
}

static Module *substitute_renaming(const Bindings *bindings, Module *renamed)
{
    Module *base = substitute(bindings, renamed->base);
    if (!base)
        return NULL;
    Arena *arena = registry_scratch(renamed->unit.node.catalog);
    Restatement restatement = {arena,
                               renamed,
                               base,
                               bindings_mapping(arena, bindings, renamed->base),
                               bindings_mapping(arena, bindings, renamed),
                               {.labels = renamed->mapping.labels}};
    VECTOR_EACH (map, &renamed->mapping.sorts)
        VECTOR_PUSH(arena, &restatement.result.sorts,
                    (NameMap){mapping_sort(&restatement.before, map->from),
                              mapping_sort(&restatement.after, map->to)});
    VECTOR_EACH (map, &renamed->mapping.operators)
        restate_operator_map(&restatement, map);
    return renaming_apply(base, &restatement.result, renamed->span);
}

static Module *substitute(const Bindings *bindings, Module *module)
{
    guard_check_depth();
    if (!bindings_affect(bindings, &module->unit))
        return module;
    switch (module->origin) {
    case ORIGIN_PARAMETER:
        return bindings_find(bindings, module->unit.bound.items[0])->target;
    case ORIGIN_SUM:
        return substitute_sum(bindings, module);
    case ORIGIN_RENAMING:
        return substitute_renaming(bindings, module);
    default:
        assert(module->origin == ORIGIN_INSTANCE);
        return substitute_instance(bindings, module);
    }
}

Module *instance_of_module(Module *base, const Arguments *arguments)
{
    Catalog *catalog = base->unit.node.catalog;
    Entry *entry = entry_of_instance(&catalog->modules, &base->unit,
                                     base->origin == ORIGIN_RENAMING, arguments);
    if (entry->built)
        return derived_again(catalog, entry);
    Module *instance = copy_begin(entry, base, ORIGIN_INSTANCE);
    Arena *arena = instance->flat.arena;
    VECTOR_APPEND(arena, &instance->unit.arguments, arguments->items, arguments->count);
    Bindings bindings = {0};
    if (!bindings_create(&instance->unit, &base->unit, &bindings))
        return copy_finish(instance, false);
    instance->mapping = bindings_mapping(arena, &bindings, base);
    VECTOR_EACH (import, &base->imports) {
        Module *image = substitute(&bindings, *import);
        if (!image)
            return copy_finish(instance, false);
        module_import(instance, image);
        instance->has_rules |= image->has_rules;
    }
    return copy_finish(instance, true);
}

View *instance_of_view(View *base, const Arguments *arguments)
{
    Catalog *catalog = base->unit.node.catalog;
    Entry *entry = entry_of_instance(&catalog->views, &base->unit, false, arguments);
    if (entry->built)
        return derived_again(catalog, entry);
    View *instance = registry_begin(catalog, sizeof *instance, &entry->built);
    Arena *arena = instance->unit.node.arena;
    instance->unit.name = entry->name;
    instance->base = registry_use(catalog, &base->unit.node);
    instance->from = base->from;
    VECTOR_APPEND(arena, &instance->unit.arguments, arguments->items, arguments->count);
    Bindings bindings = {0};
    if (bindings_create(&instance->unit, &base->unit, &bindings))
        instance->to = substitute(&bindings, base->to);
    if (instance->to) {
        Mapping next = bindings_mapping(arena, &bindings, base->to);
        instance->mapping = view_compose(arena, &base->mapping, base->to, &next, instance->to);
    }
    return registry_finish(&instance->unit.node, instance->to != NULL);
}
