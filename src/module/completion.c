#include "module/completion.h"

#include "base/guard.h"
#include "module/normal_form.h"
#include "signature/builder.h"

#include <string.h>

// An object as it is written at one place: < IDENTIFIER : CLASS | ATTRIBUTES, REST >
typedef struct {
    const Expr *identifier, *class;
    const Expr *rest; // the variable for the other attributes, or NULL
    ExprList attributes;
} Occurrence;

// An object of the left side, and what all its occurrences are to have.
typedef struct {
    Occurrence pattern;
    size_t occurrences;
    ExprList added; // attributes that only later occurrences have; then those for the pattern
    const Expr *class, *rest;
} Object;

struct Completer {
    Arena *arena; // of the results
    Arena *scratch;
    Names *names;
    const Signature *signature;
    const Symbol *object, *union_of_attributes;

    // Of the statement in hand.
    VECTOR(Object) objects;
    ExprList variables; // once for each occurrence
    bool is_irregular;
};

Completer *completer_create(Arena *arena, const Module *module)
{
    VECTOR_EACH (symbol, &module_signature(module)->symbols) {
        const Name *special = (*symbol)->special.name;
        const Symbol *join = special && name_is(special, "ObjectConstructorSymbol")
                                 ? symbol_op_hook(*symbol, "attributeSetSymbol")
                                 : NULL;
        if (!join || (*symbol)->arity != 3 || join->arity != 2)
            continue;
        Completer *completer = ARENA_NEW(arena, Completer);
        *completer = (Completer){module->flat.arena,       arena,   module->flat.scope.names,
                                 module_signature(module), *symbol, .union_of_attributes = join};
        return completer;
    }
    return NULL;
}

static SortId declared_sort(const Completer *completer, size_t argument)
{
    return completer->object->declarations.items[0].domain[argument];
}

static bool is_same(const Completer *completer, const Expr *first, const Expr *second)
{
    return first && second ? normal_form_compare(completer->signature, first, second) == 0
                           : first == second;
}

// A class is a sort below Cid that has a constant of its own name.
static bool is_class(const Completer *completer, const Expr *class)
{
    const Signature *signature = completer->signature;
    SortId any_class = declared_sort(completer, 1);
    const Name *name = signature->sorts.items[class->sort].name;
    if (class->sort == any_class || !signature_leq(signature, class->sort, any_class))
        return false;
    if (class->form != EXPR_VARIABLE)
        return class->count == 0 && class->symbol->name == name;
    SymbolList constants = signature_symbols_named(signature, name);
    VECTOR_EACH (constant, &constants)
        if ((*constant)->arity == 0 && (*constant)->sort_diagram[0] == class->sort)
            return true;
    return false;
}

static bool is_attribute(const Expr *expr)
{
    const char suffix[] = "`:_";
    const Name *name = expr->symbol->name;
    return expr->count == 1 && name->length > strlen(suffix) &&
           strcmp(name->text + name->length - strlen(suffix), suffix) == 0;
}

static const Expr *find_attribute(const ExprList *attributes, const Symbol *symbol)
{
    VECTOR_EACH (attribute, attributes)
        if ((*attribute)->symbol == symbol)
            return *attribute;
    return NULL;
}

static Occurrence dissect(Completer *completer, const Expr *object)
{
    Occurrence occurrence = {object->arguments[0], .class = object->arguments[1]};
    const Expr *set = normal_form(completer->arena, completer->signature, object->arguments[2]);
    const Expr *empty = completer->union_of_attributes->identity;
    bool is_union = set->symbol == completer->union_of_attributes;
    size_t count = is_union ? set->count : !is_same(completer, set, empty);
    for (size_t i = 0; i < count; i++) {
        const Expr *item = is_union ? set->arguments[i] : set;
        if (item->form == EXPR_VARIABLE && item->sort == declared_sort(completer, 2) &&
            !occurrence.rest)
            occurrence.rest = item;
        else if (is_attribute(item) && !find_attribute(&occurrence.attributes, item->symbol))
            VECTOR_PUSH(completer->scratch, &occurrence.attributes, item);
        else
            completer->is_irregular = true;
    }
    return occurrence;
}

static Object *find_object(const Completer *completer, const Expr *identifier)
{
    VECTOR_EACH (object, &completer->objects)
        if (is_same(completer, object->pattern.identifier, identifier))
            return object;
    return NULL;
}

static void note_pattern(Completer *completer, const Expr *expr)
{
    Occurrence pattern = dissect(completer, expr);
    if (find_object(completer, pattern.identifier) || !is_class(completer, pattern.class))
        completer->is_irregular = true;
    VECTOR_PUSH(completer->scratch, &completer->objects, (Object){pattern, .occurrences = 1});
}

// An object that the left side lacks is new, and is left as it is.
static void note_subject(Completer *completer, const Expr *expr)
{
    Object *object = find_object(completer, expr->arguments[0]);
    if (!object)
        return;
    Occurrence subject = dissect(completer, expr);
    object->occurrences++;
    if (!is_same(completer, subject.class, object->pattern.class) ||
        !is_same(completer, subject.rest, object->pattern.rest))
        completer->is_irregular = true;
    VECTOR_EACH (attribute, &subject.attributes)
        if (!find_attribute(&object->pattern.attributes, (*attribute)->symbol) &&
            !find_attribute(&object->added, (*attribute)->symbol))
            VECTOR_PUSH(completer->scratch, &object->added, *attribute);
}

static void note_condition_pattern(Completer *completer, const Expr *expr)
{
    (void)expr;
    completer->is_irregular = true;
}

// Notes the variables and objects of a term, which may be NULL.
static void survey(Completer *completer, const Expr *expr, void (*note)(Completer *, const Expr *))
{
    guard_check_depth();
    if (!expr)
        return;
    if (expr->form == EXPR_VARIABLE)
        VECTOR_PUSH(completer->scratch, &completer->variables, expr);
    if (expr->symbol == completer->object)
        note(completer, expr);
    for (size_t i = 0; i < expr->count; i++)
        survey(completer, expr->arguments[i], note);
}

static bool is_used_elsewhere(const Completer *completer, const Object *object, const Expr *expr)
{
    size_t count = 0;
    VECTOR_EACH (variable, &completer->variables)
        count += is_same(completer, *variable, expr);
    return count > object->occurrences;
}

static bool is_completable(Completer *completer, const Statement *statement)
{
    completer->objects.count = completer->variables.count = 0;
    completer->is_irregular = false;
    survey(completer, statement->left, note_pattern);
    survey(completer, statement->right, note_subject);
    VECTOR_EACH (fragment, &statement->condition) {
        survey(completer, fragment->left,
               fragment->form == FRAGMENT_MATCH ? note_condition_pattern : note_subject);
        survey(completer, fragment->right,
               fragment->form == FRAGMENT_REWRITE ? note_condition_pattern : note_subject);
    }
    VECTOR_EACH (object, &completer->objects)
        if (is_used_elsewhere(completer, object, object->pattern.class) ||
            is_used_elsewhere(completer, object, object->pattern.rest))
            return false;
    return completer->objects.count > 0 && !completer->is_irregular;
}

static bool is_taken(const Completer *completer, const Name *name)
{
    VECTOR_EACH (variable, &completer->variables)
        if ((*variable)->name == name)
            return true;
    return false;
}

// V, or else V2, V3 and so on.
static const Expr *fresh_variable(Completer *completer, const char *stem, SortId sort)
{
    const Name *name = name_of(completer->names, stem);
    for (unsigned suffix = 2; is_taken(completer, name); suffix++)
        name = name_of(completer->names, text_printf(completer->scratch, "%s%u", stem, suffix));
    const Expr *variable = expr_variable(completer->arena, completer->signature, name, sort);
    VECTOR_PUSH(completer->scratch, &completer->variables, variable);
    return variable;
}

static void invent_variables(Completer *completer, Object *object)
{
    const Occurrence *pattern = &object->pattern;
    object->class = pattern->class->form == EXPR_VARIABLE
                        ? pattern->class
                        : fresh_variable(completer, "V", pattern->class->sort);
    object->rest = pattern->rest ? pattern->rest
                                 : fresh_variable(completer, "Atts", declared_sort(completer, 2));
    VECTOR_EACH (attribute, &object->added) {
        const Symbol *symbol = (*attribute)->symbol;
        const Expr *value = fresh_variable(completer, "A", symbol->domain_kinds[0]);
        *attribute = expr_apply(completer->arena, completer->signature, symbol, &value, 1);
    }
}

static const Expr *complete(Completer *completer, const Expr *expr);

static void add_missing(Completer *completer, ExprList *attributes, const ExprList *more)
{
    VECTOR_EACH (attribute, more) {
        if (find_attribute(attributes, (*attribute)->symbol))
            continue;
        const Expr *completed = complete(completer, *attribute);
        VECTOR_PUSH(completer->scratch, attributes, completed);
    }
}

static const Expr *complete_object(Completer *completer, const Object *object, const Expr *expr)
{
    Occurrence occurrence = dissect(completer, expr);
    ExprList attributes = {0};
    VECTOR_PUSH(completer->scratch, &attributes, object->rest);
    add_missing(completer, &attributes, &occurrence.attributes);
    add_missing(completer, &attributes, &object->pattern.attributes);
    add_missing(completer, &attributes, &object->added);
    const Expr *arguments[] = {occurrence.identifier, object->class, object->rest};
    if (attributes.count > 1)
        arguments[2] =
            expr_apply(completer->arena, completer->signature, completer->union_of_attributes,
                       attributes.items, attributes.count);
    return expr_apply(completer->arena, completer->signature, completer->object, arguments, 3);
}

static const Expr *complete(Completer *completer, const Expr *expr)
{
    guard_check_depth();
    if (!expr || expr->count == 0)
        return expr;
    const Object *object =
        expr->symbol == completer->object ? find_object(completer, expr->arguments[0]) : NULL;
    if (object)
        return complete_object(completer, object, expr);
    const Expr **arguments = ARENA_ARRAY(completer->scratch, const Expr *, expr->count);
    for (size_t i = 0; i < expr->count; i++)
        arguments[i] = complete(completer, expr->arguments[i]);
    if (expr->form == EXPR_ITERATE)
        return expr_iterate(completer->arena, completer->signature, expr->symbol, expr->exponent,
                            arguments[0]);
    return expr_apply(completer->arena, completer->signature, expr->symbol, arguments, expr->count);
}

void complete_objects(Completer *completer, Statement *statement)
{
    Statement normal = normal_statement(completer->arena, completer->signature, statement);
    if (!is_completable(completer, &normal))
        return;
    VECTOR_EACH (object, &completer->objects)
        invent_variables(completer, object);
    normal.left = complete(completer, normal.left);
    normal.right = complete(completer, normal.right);
    VECTOR_EACH (fragment, &normal.condition) {
        fragment->left = complete(completer, fragment->left);
        fragment->right = complete(completer, fragment->right);
    }
    *statement = normal;
}
