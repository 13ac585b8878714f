#include "module/view.h"

#include "base/spelling.h"
#include "module/assembly.h"
#include "module/expression.h"
#include "module/lookup.h"
#include "module/translation.h"
#include "signature/builder.h"

static Translation *translation_between(Arena *arena, const Signature *from, const Mapping *mapping,
                                        const Module *to)
{
    return translation_create(arena, arena, to->flat.scope.names, from, mapping,
                              module_signature(to));
}

static bool is_declared_by_module(const Module *theory, const OperatorMap *same)
{
    VECTOR_EACH (member, &theory->closure)
        VECTOR_EACH (operator, &(*member)->operators)
            if (!(*member)->is_theory && operator->symbol && operator_map_applies(
                                             same, module_signature(*member), operator->symbol))
                return true;
    return false;
}

// What the theory takes from modules is fixed, and is left out.
Mapping view_identity(Arena *arena, const Module *theory)
{
    const Signature *signature = module_signature(theory);
    Mapping identity = {0};
    VECTOR_EACH (member, &theory->closure) {
        if (!(*member)->is_theory)
            continue;
        VECTOR_EACH (sort, &(*member)->sorts)
            VECTOR_PUSH(arena, &identity.sorts, (NameMap){sort->name, sort->name});
        Translation *translation =
            translation_between(arena, module_signature(*member), NULL, theory);
        VECTOR_EACH (operator, &(*member)->operators) {
            const Symbol *symbol = operator->symbol
                                       ? translate_symbol(translation, operator->symbol)
                                       : NULL;
            if (!symbol || mapping_operator(&identity, signature, symbol))
                continue;
            OperatorMap map = {symbol->name, .to = symbol->name, .target = symbol};
            if (!symbol->is_polymorphic)
                map.types = types_of_symbol(arena, signature, symbol);
            if (!is_declared_by_module(theory, &map))
                VECTOR_PUSH(arena, &identity.operators, map);
        }
    }
    return identity;
}

static const Template *translate_template(Arena *arena, const Template *template,
                                          const Mapping *mapping, const Module *image)
{
    Translation *translation = translation_between(arena, template->signature, mapping, image);
    Template *result = ARENA_NEW(arena, Template);
    result->signature = module_signature(image);
    result->term = translate_term(translation, template->term);
    VECTOR_EACH (variable, &template->variables) {
        const Expr *translated = translate_term(translation, *variable);
        if (!translated)
            return NULL;
        VECTOR_PUSH(arena, &result->variables, translated);
    }
    return result->term ? result : NULL;
}

Mapping view_compose(Arena *arena, const Mapping *view, const Module *target, const Mapping *next,
                     const Module *image)
{
    Mapping composed = {0};
    VECTOR_EACH (map, &view->sorts)
        VECTOR_PUSH(arena, &composed.sorts, (NameMap){map->from, mapping_sort(next, map->to)});
    Translation *translation = translation_between(arena, module_signature(target), next, image);
    VECTOR_EACH (first, &view->operators) {
        OperatorMap map = {first->from, first->types, .to = first->from};
        if (first->template) {
            map.template = translate_template(arena, first->template, next, image);
        } else if (first->target) {
            const OperatorMap *second =
                mapping_operator(next, module_signature(target), first->target);
            map.template = second ? second->template : NULL;
            map.target = map.template ? NULL : translate_symbol(translation, first->target);
            map.to = map.target ? map.target->name : map.to;
        }
        VECTOR_PUSH(arena, &composed.operators, map);
    }
    return composed;
}

// A view while its maps are resolved and checked.
typedef struct {
    View *view;
    const Description *description;
    Arena *arena;
    Diagnostics *diagnostics;
    const Signature *from, *to;
    Mapping written;
} Resolver;

static Span span_of_map(const Resolver *resolver, const Name *from)
{
    VECTOR_EACH (text, &resolver->description->maps)
        if (text->from == from)
            return text->span;
    return resolver->description->name.span;
}

static bool check_sort(const Resolver *resolver, const NameMap *map)
{
    if (signature_find_sort(resolver->to, map->to) != NO_SORT)
        return true;
    Suggestion suggestion = {.word = map->to->text};
    VECTOR_EACH (sort, &resolver->to->sorts)
        if (sort->name)
            spelling_offer(&suggestion, sort->name->text);
    diagnostics_warn(resolver->diagnostics, span_of_map(resolver, map->from),
                     "%s has no sort %s to stand for the sort %s of %s.%s",
                     resolver->view->to->unit.name->text, map->to->text, map->from->text,
                     resolver->view->from->unit.name->text,
                     spelling_hint(resolver->arena, suggestion.nearest));
    return false;
}

static SortId image_of_sort(const Resolver *resolver, const Name *sort)
{
    return signature_find_sort(resolver->to, mapping_sort(&resolver->view->mapping, sort));
}

// Sorts that are connected must stay so. Losing the order between them leaves the view usable.
static bool check_subsort(const Resolver *resolver, const Subsort *subsort)
{
    const Name *lower_name = subsort->lower.name, *upper_name = subsort->upper.name;
    SortId lower = image_of_sort(resolver, lower_name), upper = image_of_sort(resolver, upper_name);
    if (signature_leq(resolver->to, lower, upper))
        return true;
    diagnostics_warn(resolver->diagnostics, resolver->description->name.span,
                     "%s is a subsort of %s, but its image %s is no subsort of %s.",
                     lower_name->text, upper_name->text,
                     resolver->to->sorts.items[lower].name->text,
                     resolver->to->sorts.items[upper].name->text);
    return signature_kind(resolver->to, lower) == signature_kind(resolver->to, upper);
}

static bool resolve_sorts(const Resolver *resolver)
{
    View *view = resolver->view;
    VECTOR_EACH (map, &view->mapping.sorts)
        map->to = mapping_sort(&resolver->written, map->from);
    VECTOR_EACH (sort, &resolver->from->sorts)
        if (sort->name &&
            !check_sort(resolver, &(NameMap){sort->name, mapping_sort(&view->mapping, sort->name)}))
            return false;
    VECTOR_EACH (map, &resolver->written.sorts)
        if (mapping_sort(&view->mapping, map->from) != map->to)
            diagnostics_advise(resolver->diagnostics, span_of_map(resolver, map->from),
                               "the map of %s is ignored, since no theory here declares that sort.",
                               map->from->text);
    VECTOR_EACH (member, &view->from->closure)
        VECTOR_EACH (subsort, &(*member)->subsorts)
            if (!check_subsort(resolver, subsort))
                return false;
    return true;
}

static bool is_pattern(Arena *arena, const Expr *left)
{
    ExprList variables = {0};
    expr_collect_variables(arena, left, &variables);
    bool is_flat = left->form == EXPR_APPLY ||
                   (left->form == EXPR_ITERATE && mpz_cmp_ui(left->exponent, 1) == 0);
    for (size_t i = 0; i < left->count; i++)
        is_flat &= left->arguments[i]->form == EXPR_VARIABLE;
    return is_flat && left->count == left->symbol->arity && variables.count == left->count;
}

static bool check_template(const Resolver *resolver, const Template *template, Span span)
{
    ExprList variables = {0};
    VECTOR_APPEND(resolver->arena, &variables, template->variables.items,
                  template->variables.count);
    expr_collect_variables(resolver->arena, template->term, &variables);
    if (variables.count > template->variables.count)
        diagnostics_warn(resolver->diagnostics, span,
                         "the variable %s is not among the arguments on the left, with that sort.",
                         VECTOR_LAST(&variables)->name->text);
    return variables.count == template->variables.count;
}

// The two sides of `op LEFT to term RIGHT` are parsed in the theory and in the target.
static bool add_template(Resolver *resolver, const MapText *text, Grammar *from, Grammar *to)
{
    Arena *arena = resolver->arena;
    View *view = resolver->view;
    Parsing parsing = {arena, from, resolver->diagnostics, text->span};
    const Expr *left = parse_term(&parsing, text->from_term);
    if (!left)
        return false;
    if (!is_pattern(arena, left)) {
        diagnostics_warn(resolver->diagnostics, text->span,
                         "the left side must be one operator applied to distinct variables.");
        return false;
    }
    Translation *translation = translation_between(arena, resolver->from, &view->mapping, view->to);
    Template *template = ARENA_NEW(arena, Template);
    template->signature = resolver->to;
    for (size_t i = 0; i < left->count; i++)
        VECTOR_PUSH(arena, &template->variables, translate_term(translation, left->arguments[i]));
    SortId kind = translate_sort(translation, left->symbol->kind);
    parsing.grammar = to;
    template->term = parse_term_of_kind(&parsing, text->to_term, kind);
    if (!template->term || !check_template(resolver, template, text->span))
        return false;
    VECTOR_PUSH(arena, &view->terms, left);
    VECTOR_PUSH(arena, &view->terms, template->term);
    VECTOR_EACH (map, &view->mapping.operators)
        if (map->target == left->symbol && !map->template)
            map->template = template;
    return true;
}

static Grammar *grammar_with_variables(const Resolver *resolver, const Module *module,
                                       const Mapping *mapping, Scope *scope)
{
    // The variables are declared on both sides, but their mistakes are reported once.
    Diagnostics *diagnostics = mapping ? NULL : resolver->diagnostics;
    *scope = (Scope){module->flat.scope.names, .signature = module_signature(module)};
    declare_variables(resolver->arena, diagnostics, resolver->description, mapping, scope);
    return grammar_create(resolver->arena, scope);
}

static bool add_templates(Resolver *resolver)
{
    View *view = resolver->view;
    Grammar *from = NULL, *to = NULL;
    VECTOR_EACH (text, &resolver->description->maps) {
        if (text->form != MAP_TERM)
            continue;
        if (!from) {
            from = grammar_with_variables(resolver, view->from, NULL, &view->from_scope);
            to = grammar_with_variables(resolver, view->to, &view->mapping, &view->to_scope);
        }
        if (!add_template(resolver, text, from, to))
            return false;
    }
    return true;
}

// Until now the target of each map has been the theory's own operator.
static bool resolve_operators(Resolver *resolver)
{
    View *view = resolver->view;
    resolver->written.sorts = view->mapping.sorts;
    Translation *translation =
        translation_between(resolver->arena, resolver->from, &resolver->written, view->to);
    VECTOR_EACH (map, &view->mapping.operators) {
        const Symbol *source = map->target;
        map->target = map->template ? NULL : translate_symbol(translation, source);
        if (map->target) {
            map->to = map->target->name;
        } else if (!map->template) {
            const OperatorMap *written =
                mapping_operator(&resolver->written, resolver->from, source);
            diagnostics_warn(resolver->diagnostics, span_of_map(resolver, map->from),
                             "%s has no operator %s, on the right sorts, to stand for %s of %s.",
                             view->to->unit.name->text, (written ? written->to : map->from)->text,
                             map->from->text, view->from->unit.name->text);
            return false;
        }
    }
    return true;
}

static bool find_ends(View *view, const Description *description)
{
    view->from = evaluate_closed_module(&view->unit, description->from);
    if (view->from && !view->from->is_theory) {
        diagnostics_warn(view->unit.node.catalog->diagnostics, description->from->span,
                         "a view must come from a theory, but %s is a module.",
                         view->from->unit.name->text);
        return false;
    }
    view->to = view->from ? evaluate_closed_module(&view->unit, description->to) : NULL;
    return view->to != NULL;
}

static bool build(View *view, const Description *description)
{
    if (!evaluate_parameters(&view->unit, description) || !find_ends(view, description))
        return false;
    Catalog *catalog = view->unit.node.catalog;
    Arena *arena = view->unit.node.arena;
    Resolver resolver = {view,
                         description,
                         arena,
                         catalog->diagnostics,
                         module_signature(view->from),
                         .to = module_signature(view->to)};
    VECTOR_EACH (text, &description->maps)
        mapping_add_text(&resolver.written, arena, catalog->names, catalog->diagnostics, text);
    mapping_check_overlaps(&resolver.written, resolver.from, catalog->diagnostics,
                           description->name.span);
    view->mapping = view_identity(arena, view->from);
    return resolve_sorts(&resolver) && add_templates(&resolver) && resolve_operators(&resolver);
}

View *declared_view(Catalog *catalog, Entry *entry)
{
    View *view = registry_begin(catalog, sizeof *view, &entry->built);
    view->unit.name = entry->name;
    const Description *description = lookup_define(&view->unit, entry);
    return registry_finish(&view->unit.node, build(view, description));
}
