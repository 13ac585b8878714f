#include "module/expression.h"

#include "base/guard.h"
#include "module/copy.h"
#include "module/instance.h"
#include "module/lookup.h"
#include "module/renaming.h"

static Diagnostics *diagnostics_of(const Unit *unit)
{
    return unit->node.catalog->diagnostics;
}

static const Parameter *find_parameter(const Unit *unit, const Name *name)
{
    VECTOR_EACH (parameter, &unit->parameters)
        if (parameter->name == name)
            return parameter;
    return NULL;
}

static bool is_closed(const Unit *unit, const Unit *used, Span span)
{
    if (used->parameters.count == 0)
        return true;
    diagnostics_warn(diagnostics_of(unit), span,
                     "%s needs a view for its parameter %s :: %s, as in %s{VIEW}.",
                     used->name->text, used->parameters.items[0].name->text,
                     used->parameters.items[0].theory->unit.name->text, used->name->text);
    return false;
}

static View *evaluate_view(Unit *unit, const Expression *expression);

static bool evaluate_argument(Unit *unit, const Expression *expression, const Parameter *formal,
                              Argument *argument)
{
    const Parameter *parameter =
        expression->form == EXPRESSION_NAME ? find_parameter(unit, expression->name) : NULL;
    if (parameter) {
        *argument = (Argument){.parameter = *parameter};
    } else {
        *argument = (Argument){.view = evaluate_view(unit, expression)};
        if (!argument->view || !is_closed(unit, &argument->view->unit, expression->span))
            return false;
    }
    const Module *theory = parameter ? parameter->theory : argument->view->from;
    if (theory != formal->theory)
        diagnostics_warn(diagnostics_of(unit), expression->span,
                         "the parameter %s needs a view from %s, but %s is %s %s.",
                         formal->name->text, formal->theory->unit.name->text,
                         (parameter ? parameter->name : argument->view->unit.name)->text,
                         parameter ? "a parameter of the theory" : "a view from",
                         theory->unit.name->text);
    return theory == formal->theory;
}

// A view to a theory leaves a parameter free, whose name could clash with those that are bound.
static bool check_mixture(const Unit *unit, const Arguments *arguments, Span span)
{
    bool leaves_free = false, binds = false;
    VECTOR_EACH (argument, arguments) {
        leaves_free |= argument_leaves_parameter(argument);
        binds |= !argument->view || argument->view->unit.bound.count > 0;
    }
    if (leaves_free && binds)
        diagnostics_warn(diagnostics_of(unit), span,
                         "one instantiation cannot have both a view to a theory and a parameter: "
                         "give the views first, as in M{View}{X}.");
    return !(leaves_free && binds);
}

static bool evaluate_arguments(Unit *unit, const Expression *instance, const Unit *base,
                               Arguments *arguments)
{
    size_t count = instance->operands.count - 1;
    if (count != base->parameters.count) {
        diagnostics_warn(diagnostics_of(unit), instance->span,
                         "%s has %zu parameter%s, but is given %zu.", base->name->text,
                         base->parameters.count, base->parameters.count == 1 ? "" : "s", count);
        return false;
    }
    VECTOR_EXTEND(unit->node.arena, arguments, count);
    for (size_t i = 0; i < count; i++)
        if (!evaluate_argument(unit, instance->operands.items[i + 1], &base->parameters.items[i],
                               &arguments->items[i]))
            return false;
    return check_mixture(unit, arguments, instance->span);
}

static View *evaluate_view(Unit *unit, const Expression *expression)
{
    guard_check_depth();
    if (expression->form == EXPRESSION_NAME)
        return lookup_view(unit->node.catalog, expression->name, expression->span);
    View *base = evaluate_view(unit, expression->operands.items[0]);
    Arguments arguments = {0};
    if (!base || !evaluate_arguments(unit, expression, &base->unit, &arguments))
        return NULL;
    return instance_of_view(base, &arguments);
}

static Module *evaluate_sum(Unit *unit, const Expression *sum)
{
    Modules summands = {0};
    VECTOR_EACH (operand, &sum->operands) {
        Module *summand = evaluate_closed_module(unit, *operand);
        if (!summand)
            return NULL;
        VECTOR_PUSH(unit->node.arena, &summands, summand);
    }
    return sum_of_modules(&summands);
}

static Module *evaluate_module(Unit *unit, const Expression *expression)
{
    guard_check_depth();
    Catalog *catalog = unit->node.catalog;
    if (expression->form == EXPRESSION_NAME)
        return lookup_module(catalog, expression->name, expression->span);
    if (expression->form == EXPRESSION_SUM)
        return evaluate_sum(unit, expression);
    Module *base = evaluate_module(unit, expression->operands.items[0]);
    if (!base)
        return NULL;
    if (expression->form == EXPRESSION_RENAMING) {
        Mapping renaming = {0};
        VECTOR_EACH (text, &expression->maps)
            mapping_add_text(&renaming, unit->node.arena, catalog->names, catalog->diagnostics,
                             text);
        mapping_check_overlaps(&renaming, module_signature(base), catalog->diagnostics,
                               expression->span);
        return renaming_apply(base, &renaming, expression->span);
    }
    Arguments arguments = {0};
    if (!evaluate_arguments(unit, expression, &base->unit, &arguments))
        return NULL;
    return instance_of_module(base, &arguments);
}

Module *evaluate_closed_module(Unit *unit, const Expression *expression)
{
    Module *module = evaluate_module(unit, expression);
    return module && is_closed(unit, &module->unit, expression->span) ? module : NULL;
}

bool evaluate_parameters(Unit *unit, const Description *description)
{
    VECTOR_EACH (text, &description->parameters) {
        Module *theory = evaluate_closed_module(unit, text->theory);
        if (!theory)
            return false;
        if (!theory->is_theory) {
            diagnostics_warn(diagnostics_of(unit), text->theory->span,
                             "a parameter needs a theory, such as TRIV, but %s is a module.",
                             theory->unit.name->text);
            return false;
        }
        if (find_parameter(unit, text->name.name))
            diagnostics_warn(diagnostics_of(unit), text->name.span,
                             "there are two parameters named %s: the second is ignored.",
                             text->name.name->text);
        else
            VECTOR_PUSH(unit->node.arena, &unit->parameters, (Parameter){text->name.name, theory});
    }
    return true;
}
