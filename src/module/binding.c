#include "module/binding.h"

#include "base/guard.h"
#include "module/copy.h"
#include "module/view.h"

#include <string.h>

// The same name as before, unless an enclosing module's parameter has it.
static const Name *name_left_free(const Unit *instance, const Name *name)
{
    while (names_contain(&instance->bound, name))
        name = name_of(instance->node.catalog->names,
                       text_printf(instance->node.arena, "%s'", name->text));
    return name;
}

static bool bind_target(Unit *instance, Binding *binding)
{
    Arena *arena = instance->node.arena;
    const View *view = binding->argument.view;
    if (view && !view->to->is_theory) {
        binding->target = view->to;
        binding->view = view->mapping;
        return true;
    }
    Parameter parameter = binding->argument.parameter;
    if (view) {
        parameter = (Parameter){name_left_free(instance, binding->parameter), view->to};
        binding->left_free = parameter;
        VECTOR_PUSH(arena, &instance->parameters, parameter);
    }
    binding->target = copy_parameter(parameter);
    if (!binding->target)
        return false;
    Mapping first = view ? view->mapping : view_identity(arena, parameter.theory);
    binding->view =
        view_compose(arena, &first, parameter.theory, &binding->target->mapping, binding->target);
    return true;
}

bool bindings_create(Unit *instance, const Unit *base, Bindings *bindings)
{
    Arena *arena = instance->node.arena;
    names_unite(arena, &instance->bound, &base->bound);
    VECTOR_EACH (argument, &instance->arguments) {
        if (argument->view) {
            registry_use(instance->node.catalog, &argument->view->unit.node);
            names_unite(arena, &instance->bound, &argument->view->unit.bound);
        } else if (!names_contain(&instance->bound, argument->parameter.name)) {
            VECTOR_PUSH(arena, &instance->bound, argument->parameter.name);
        }
    }
    for (size_t i = 0; i < base->parameters.count; i++) {
        Parameter parameter = base->parameters.items[i];
        Binding binding = {parameter.name, instance->arguments.items[i],
                           .source = copy_parameter(parameter)};
        if (!binding.source || !bind_target(instance, &binding))
            return false;
        VECTOR_PUSH(arena, bindings, binding);
    }
    return true;
}

const Binding *bindings_find(const Bindings *bindings, const Name *parameter)
{
    VECTOR_EACH (binding, bindings)
        if (binding->parameter == parameter)
            return binding;
    return NULL;
}

bool bindings_affect(const Bindings *bindings, const Unit *unit)
{
    VECTOR_EACH (parameter, &unit->bound)
        if (bindings_find(bindings, *parameter))
            return true;
    return false;
}

// An argument as it stands in the name of a sort: Box{X}, where its canonical name is Box{[X]}.
static void write_argument(Text *text, const Argument *argument)
{
    const Name *name = argument->view ? argument->view->unit.name : argument->parameter.name;
    for (const char *at = name->text; *at; at++)
        if (!strchr("[] ", *at))
            text_add_char(text, *at);
}

static const char *substitute_groups(const Bindings *bindings, const char *at, Text *text);

// One item between braces. Adds to `left_free` the parameter that it leaves, if any.
static const char *substitute_item(const Bindings *bindings, const char *at, Text *text,
                                   Text *left_free)
{
    size_t length = strcspn(at, "{},");
    VECTOR_EACH (binding, bindings) {
        const Name *parameter = binding->parameter;
        if (at[length] == '{' || parameter->length != length ||
            memcmp(parameter->text, at, length) != 0)
            continue;
        write_argument(text, &binding->argument);
        if (binding->left_free.name)
            text_format(left_free, "%s%s", left_free->bytes.count > 0 ? "," : "",
                        binding->left_free.name->text);
        return at + length;
    }
    text_add_bytes(text, at, length);
    return substitute_groups(bindings, at + length, text);
}

// Any number of `{...}`. With a view V to a theory, {X} becomes {V}{X}.
static const char *substitute_groups(const Bindings *bindings, const char *at, Text *text)
{
    guard_check_depth();
    while (*at == '{') {
        Text left_free = {.arena = text->arena};
        do {
            text_add_char(text, *at);
            at = substitute_item(bindings, at + 1, text, &left_free);
        } while (*at == ',');
        if (*at != '}')
            break;
        text_add_char(text, *at++);
        if (left_free.bytes.count > 0)
            text_format(text, "{%s}", text_string(&left_free));
    }
    return at;
}

static const Name *substitute_name(Arena *arena, Names *names, const Bindings *bindings,
                                   const Name *name)
{
    const char *brace = strchr(name->text, '{');
    if (!brace || brace == name->text)
        return name;
    Text text = {.arena = arena};
    text_add_bytes(&text, name->text, (size_t)(brace - name->text));
    const char *rest = substitute_groups(bindings, brace, &text);
    return *rest ? name : name_intern(names, text.bytes.items, text.bytes.count);
}

static void map_structured_names(Arena *arena, const Bindings *bindings, const Module *module,
                                 Mapping *mapping)
{
    Names *names = module->flat.scope.names;
    VECTOR_EACH (sort, &module->sorts) {
        const Name *image = substitute_name(arena, names, bindings, sort->name);
        if (image != sort->name)
            VECTOR_PUSH(arena, &mapping->sorts, (NameMap){sort->name, image});
    }
    VECTOR_EACH (operator, & module->operators) {
        const Name *name = operator->name.name;
        const Name *image = operator->types.count == 1
                                ? substitute_name(arena, names, bindings, name)
                                : name;
        if (image != name)
            VECTOR_PUSH(arena, &mapping->operators,
                        (OperatorMap){name, operator->types, .to = image});
    }
}

// The view speaks of the theory, but the module has the parameter's copy of it.
static void map_parameter(Arena *arena, const Binding *binding, Mapping *mapping)
{
    const Mapping *qualifier = &binding->source->mapping;
    const Signature *theory = module_signature(binding->source->base);
    VECTOR_EACH (map, &binding->view.sorts)
        VECTOR_PUSH(arena, &mapping->sorts, (NameMap){mapping_sort(qualifier, map->from), map->to});
    VECTOR_EACH (original, &binding->view.operators) {
        OperatorMap map = *original;
        map.types = mapping_types(qualifier, arena, &original->types);
        const OperatorMap *qualified =
            mapping_operator(qualifier, theory, operator_map_first_symbol(original, theory));
        map.from = qualified ? qualified->to : map.from;
        if (map.target) {
            const Symbol *target = map.target;
            map.notation = (Notation){target->precedence, target->gather, target->format};
            map.changes_notation = true;
        }
        VECTOR_PUSH(arena, &mapping->operators, map);
    }
}

Mapping bindings_mapping(Arena *arena, const Bindings *bindings, const Module *module)
{
    Mapping mapping = {0};
    VECTOR_EACH (binding, bindings)
        map_parameter(arena, binding, &mapping);
    VECTOR_EACH (member, &module->closure)
        if (*member == module || bindings_affect(bindings, &(*member)->unit))
            map_structured_names(arena, bindings, *member, &mapping);
    return mapping;
}
