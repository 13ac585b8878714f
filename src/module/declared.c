#include "module/declared.h"

#include "base/spelling.h"
#include "module/assembly.h"
#include "module/copy.h"
#include "module/expression.h"
#include "module/lookup.h"

static void add_import(Module *module, Module *import, ImportMode mode, Span span)
{
    Diagnostics *diagnostics = module->unit.node.catalog->diagnostics;
    const char *opener = module->unit.definition->description->form->opener;
    const char *name = import->unit.name->text;
    if (import->is_theory && !module->is_theory) {
        diagnostics_warn(diagnostics, span,
                         "%s is a theory, which a module can use only as a parameter: the import "
                         "is ignored.",
                         name);
    } else if (import->has_rules && !module->has_rules) {
        diagnostics_warn(diagnostics, span,
                         "%s may have rules, so an %s cannot import it: the import is ignored.",
                         name, opener);
    } else {
        if (import->is_theory && mode != IMPORT_INCLUDING)
            diagnostics_warn(diagnostics, span, "the theory %s can only be imported by including.",
                             name);
        module_import(module, import);
    }
}

static bool add_parameters(Module *module, const Description *description)
{
    Catalog *catalog = module->unit.node.catalog;
    if (module->is_theory && description->parameters.count > 0) {
        diagnostics_warn(catalog->diagnostics, description->name.span,
                         "a theory cannot have parameters: they are ignored.");
        return true;
    }
    if (!evaluate_parameters(&module->unit, description))
        return false;
    VECTOR_EACH (parameter, &module->unit.parameters) {
        Module *copy = copy_parameter(*parameter);
        if (!copy)
            return false;
        if (copy->has_rules && !module->has_rules) {
            diagnostics_warn(
                catalog->diagnostics, description->name.span,
                "the theory %s may have rules, so it cannot be a parameter of an fmod.",
                parameter->theory->unit.name->text);
            return false;
        }
        module_import(module, copy);
    }
    return true;
}

static bool add_imports(Module *module, const UnitDefinition *definition)
{
    Catalog *catalog = module->unit.node.catalog;
    const Description *description = definition->description;
    VECTOR_EACH (implicit, &definition->implicit_imports) {
        Module *import = lookup_module(catalog, implicit->module, description->name.span);
        if (!import)
            return false;
        add_import(module, import, implicit->mode, description->name.span);
    }
    VECTOR_EACH (text, &description->imports) {
        Module *import = evaluate_closed_module(&module->unit, text->module);
        if (!import)
            return false;
        add_import(module, import, text->mode, text->module->span);
    }
    module_close_imports(module);
    return true;
}

static void add_subsorts(Module *module, const SortChain *chain)
{
    for (size_t i = 1; i < chain->count; i++)
        VECTOR_EACH (lower, &chain->items[i - 1])
            VECTOR_EACH (upper, &chain->items[i])
                VECTOR_PUSH(module->flat.arena, &module->subsorts, (Subsort){*lower, *upper});
}

static void add_operator(Module *module, Token name, Types types,
                         const OperatorAttributes *attributes)
{
    Operator operator= {name, types, attributes, .notation = attributes->notation};
    VECTOR_PUSH(module->flat.arena, &module->operators, operator);
}

static void add_operators(Module *module, const OperatorText *text)
{
    const OperatorAttributes *attributes = &text->attributes;
    if (text->is_message_declaration) {
        OperatorAttributes *message = arena_copy(module->flat.arena, attributes, sizeof *message);
        message->is_constructor = true;
        message->is_message = !message->is_ditto;
        attributes = message;
    }
    VECTOR_EACH (name, &text->names)
        add_operator(module, *name, text->types, attributes);
}

// A class is a sort below Cid, with a constant of the same name and an operator for each attribute.
static void add_class(Module *module, const ClassText *class)
{
    static const OperatorAttributes of_constant = {.is_constructor = true,
                                                   .notation.precedence = -1};
    static const OperatorAttributes of_theory_constant = {
        .is_constructor = true, .is_parameter_constant = true, .notation.precedence = -1};
    static const OperatorAttributes of_attribute = {.is_constructor = true,
                                                    .notation = {.precedence = -1, .gather = "&"}};
    Arena *arena = module->flat.arena;
    Names *names = module->flat.scope.names;
    Token name = class->name;
    VECTOR_PUSH(arena, &module->sorts, name);
    VECTOR_PUSH(arena, &module->subsorts, (Subsort){name, {name_of(names, "Cid"), name.span}});
    Types types = {0};
    VECTOR_PUSH(arena, &types, (Type){name.name, .span = name.span});
    add_operator(module, name, types, module->is_theory ? &of_theory_constant : &of_constant);
    VECTOR_EACH (attribute, &class->attributes) {
        name = (Token){name_of_attribute(arena, names, attribute->name.name), attribute->name.span};
        types = (Types){0};
        VECTOR_PUSH(arena, &types, attribute->type);
        VECTOR_PUSH(arena, &types, (Type){name_of(names, "Attribute"), .span = name.span});
        add_operator(module, name, types, &of_attribute);
    }
}

static void add_declarations(Module *module, const Description *description)
{
    VECTOR_EACH (sorts, &description->sorts)
        VECTOR_APPEND(module->flat.arena, &module->sorts, sorts->items, sorts->count);
    VECTOR_EACH (chain, &description->subsorts)
        add_subsorts(module, chain);
    VECTOR_EACH (text, &description->operators)
        add_operators(module, text);
    VECTOR_EACH (class, &description->classes)
        add_class(module, class);
    VECTOR_EACH (chain, &description->subclasses)
        add_subsorts(module, chain);
}

// The sorts that a module has, while those that it names are checked.
typedef struct {
    Module *module;
    Arena *arena;
    Table known;
} SortCheck;

static bool learn_sort(SortCheck *check, const Name *name)
{
    bool is_new;
    table_intern(check->arena, &check->known, &name->ordinal, sizeof name->ordinal, &is_new);
    return is_new;
}

static bool includes(const Module *module, const char *name)
{
    VECTOR_EACH (member, &module->closure)
        if (name_is((*member)->unit.name, name))
            return true;
    return false;
}

static const char *hint_for_sort(const SortCheck *check, const Name *sort)
{
    const Name *module = lookup_home_of_sort(check->module->unit.node.catalog, sort);
    Suggestion suggestion = {.word = sort->text};
    VECTOR_EACH (member, &check->module->closure)
        VECTOR_EACH (known, &(*member)->sorts)
            spelling_offer(&suggestion, known->name->text);
    if (module)
        return text_printf(check->arena, " To have the predefined one, import %s.", module->text);
    return spelling_hint(check->arena, suggestion.nearest);
}

// A sort that was never declared is declared now, so that the mistake is reported only once.
static void check_sort(SortCheck *check, Token sort)
{
    Module *module = check->module;
    if (!learn_sort(check, sort.name))
        return;
    if (name_is(sort.name, "Prop") && includes(module, "SAT-SOLVER")) {
        // The paper on the model checker declares the atoms of formulas so.
        Token formula = {name_of(module->flat.scope.names, "Formula"), sort.span};
        VECTOR_PUSH(module->flat.arena, &module->subsorts, (Subsort){sort, formula});
    } else {
        diagnostics_warn(module->unit.node.catalog->diagnostics, sort.span, "undeclared sort %s.%s",
                         sort.name->text, hint_for_sort(check, sort.name));
    }
    VECTOR_PUSH(module->flat.arena, &module->sorts, sort);
}

static void check_type(SortCheck *check, const Type *type)
{
    check_sort(check, (Token){type->sort, type->span});
    VECTOR_EACH (sort, &type->other_sorts)
        check_sort(check, (Token){*sort, type->span});
}

static void learn_declared_sorts(SortCheck *check)
{
    Module *module = check->module;
    Diagnostics *diagnostics = module->unit.node.catalog->diagnostics;
    VECTOR_EACH (member, &module->closure)
        VECTOR_EACH (sort, &(*member)->sorts)
            if (!learn_sort(check, sort->name) && *member == module)
                diagnostics_warn(diagnostics, sort->span,
                                 "the sort %s is already declared, here or in an import.",
                                 sort->name->text);
}

static void check_sorts(Module *module, const Description *description)
{
    SortCheck check = {module, .arena = arena_create(module->flat.arena)};
    learn_declared_sorts(&check);
    for (size_t i = 0; i < module->subsorts.count; i++) {
        check_sort(&check, module->subsorts.items[i].lower);
        check_sort(&check, module->subsorts.items[i].upper);
    }
    VECTOR_EACH (operator, & module->operators)
        for (size_t i = 0; i < operator->types.count; i++)
            if (!attributes_are_polymorphic_at(operator->attributes, i, operator->types.count - 1))
                check_type(&check, &operator->types.items[i]);
    VECTOR_EACH (variables, &description->variables)
        check_type(&check, &variables->type);
    arena_destroy(check.arena);
}

// An instance could not tell such a declaration from the parameter's, which its view replaces.
static bool overloads_parameter(const Module *module, const Module *copy)
{
    VECTOR_EACH (operator, & copy->operators) {
        OperatorMap theirs = {operator->name.name, .types = operator->types };
        VECTOR_EACH (own, &module->operators) {
            if (!own->symbol ||
                !operator_map_applies(&theirs, module_signature(module), own->symbol))
                continue;
            diagnostics_warn(
                module->unit.node.catalog->diagnostics, own->name.span,
                "%s comes from the parameter %s, and cannot be declared again in the same kinds.",
                own->name.name->text, copy->unit.name->text);
            return true;
        }
    }
    return false;
}

static bool build(Module *module, const UnitDefinition *definition)
{
    const Description *description = definition->description;
    if (description->form->has_strategies)
        return lookup_unsupported(&module->unit.node, description->name.span,
                                  "the strategy language");
    if (!add_parameters(module, description) || !add_imports(module, definition))
        return false;
    add_declarations(module, description);
    check_sorts(module, description);
    if (!assemble_signature(module))
        return false;
    VECTOR_EACH (member, &module->closure)
        if ((*member)->origin == ORIGIN_PARAMETER && overloads_parameter(module, *member))
            return false;
    // The user hears of mistakes at once. A library has none, and is parsed only if it is run.
    if (!definition->is_library)
        module_statements(module);
    return true;
}

Module *declared_module(Catalog *catalog, Entry *entry)
{
    Module *module = module_begin(catalog, entry, ORIGIN_DECLARED);
    const Description *description = lookup_define(&module->unit, entry);
    module->is_theory = description->form->is_theory;
    module->has_rules = description->form->has_rules;
    module->span = description->name.span;
    return registry_finish(&module->unit.node, build(module, module->unit.definition));
}
