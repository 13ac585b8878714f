#include "module/translation.h"

#include "base/guard.h"
#include "signature/builder.h"

// What a symbol becomes.
typedef struct {
    bool is_known;
    const Symbol *symbol;
    const Template *template;
    Translation *of_template;
} Image;

struct Translation {
    Arena *arena, *scratch;
    Names *names;
    const Signature *from, *to;
    const Mapping *mapping;
    SortId *sorts; // by SortId: the image plus one, or zero if it is not known yet
    Image *images; // by SymbolId

    ExprList stack; // the images of the arguments met so far
    bool has_failed;

    // While a template is being filled in: its variables, and what they stand for.
    const Template *template;
    const Expr *const *arguments;
};

Translation *translation_create(Arena *arena, Arena *scratch, Names *names, const Signature *from,
                                const Mapping *mapping, const Signature *to)
{
    Translation *translation = ARENA_NEW(scratch, Translation);
    *translation = (Translation){arena, scratch, names, from, to, .mapping = mapping};
    translation->sorts = ARENA_ARRAY(scratch, SortId, from->sorts.count);
    translation->images = ARENA_ARRAY(scratch, Image, from->symbols.count);
    return translation;
}

static SortId find_sort(Translation *translation, const Sort *sort)
{
    if (sort->name)
        return signature_find_sort(translation->to, mapping_sort(translation->mapping, sort->name));
    SortId member = translate_sort(translation, sort->members.items[1]);
    return member == NO_SORT ? NO_SORT : signature_kind(translation->to, member);
}

SortId translate_sort(Translation *translation, SortId sort)
{
    SortId *image = &translation->sorts[sort];
    if (*image == 0)
        *image = (SortId)(find_sort(translation, &translation->from->sorts.items[sort]) + 1);
    return (SortId)(*image - 1);
}

static bool has_images_of_kinds(Translation *translation, const Symbol *symbol,
                                const Symbol *candidate)
{
    if (candidate->arity != symbol->arity ||
        candidate->kind != translate_sort(translation, symbol->kind))
        return false;
    for (size_t i = 0; i < symbol->arity; i++)
        if (candidate->domain_kinds[i] != translate_sort(translation, symbol->domain_kinds[i]))
            return false;
    return true;
}

// A sort test is named after its sort, as `_:: Nat` is, so its name changes with the sort's.
static const Symbol *find_sort_test(Translation *translation, const Symbol *test)
{
    SortId sort = translate_sort(translation, test->tested_sort);
    VECTOR_EACH (candidate, &translation->to->symbols)
        if ((*candidate)->role == ROLE_SORT_TEST && (*candidate)->tested_sort == sort)
            return *candidate;
    return NULL;
}

static const Symbol *find_symbol(Translation *translation, const Symbol *symbol, const Name *name)
{
    if (symbol->role == ROLE_SORT_TEST)
        return find_sort_test(translation, symbol);
    const Symbol *found = NULL;
    SymbolList candidates = signature_symbols_named(translation->to, name);
    VECTOR_EACH (candidate, &candidates)
        if (has_images_of_kinds(translation, symbol, *candidate) &&
            (!found || (*candidate)->is_polymorphic == symbol->is_polymorphic))
            found = *candidate;
    return found;
}

static const Image *image_of(Translation *translation, const Symbol *symbol)
{
    Image *image = &translation->images[symbol->id];
    if (image->is_known)
        return image;
    const OperatorMap *map = mapping_operator(translation->mapping, translation->from, symbol);
    image->symbol = find_symbol(translation, symbol, map ? map->to : symbol->name);
    if (map && map->template) {
        image->template = map->template;
        image->of_template =
            translation_create(translation->arena, translation->scratch, translation->names,
                               map->template->signature, NULL, translation->to);
        image->of_template->template = map->template;
    }
    image->is_known = true;
    return image;
}

const Symbol *translate_symbol(Translation *translation, const Symbol *symbol)
{
    return image_of(translation, symbol)->symbol;
}

static const Expr *apply_once(Translation *translation, const Image *image,
                              const Expr *const *arguments, size_t count)
{
    if (!image->template)
        return expr_apply(translation->arena, translation->to, image->symbol, arguments, count);
    image->of_template->arguments = arguments;
    return translate_term(image->of_template, image->template->term);
}

// A flattened term is nested again, to the left, if its image is not associative.
static const Expr *apply(Translation *translation, const Image *image, const Expr *node,
                         const Expr *const *arguments)
{
    if (node->count == node->symbol->arity ||
        (!image->template && (image->symbol->axioms & AXIOM_ASSOC)))
        return apply_once(translation, image, arguments, node->count);
    const Expr *nest = arguments[0];
    for (size_t i = 1; nest && i < node->count; i++)
        nest = apply_once(translation, image, (const Expr *[]){nest, arguments[i]}, 2);
    return nest;
}

static const Expr *iterate(Translation *translation, const Image *image, const Expr *node,
                           const Expr *argument)
{
    if (!image->template && (image->symbol->axioms & AXIOM_ITER))
        return expr_iterate(translation->arena, translation->to, image->symbol, node->exponent,
                            argument);
    if (!mpz_fits_uint_p(node->exponent))
        guard_fail(STATUS_TOO_LARGE);
    for (unsigned long times = mpz_get_ui(node->exponent); argument && times > 0; times--) {
        guard_poll();
        argument = apply_once(translation, image, (const Expr *[]){argument}, 1);
    }
    return argument;
}

static const Expr *translate_variable(Translation *translation, const Expr *variable)
{
    const Template *template = translation->template;
    for (size_t i = 0; template && i < template->variables.count; i++) {
        const Expr *formal = template->variables.items[i];
        if (formal->name == variable->name && formal->sort == variable->sort)
            return translation->arguments[i];
    }
    SortId sort = translate_sort(translation, variable->sort);
    if (sort == NO_SORT)
        return NULL;
    return expr_variable(translation->arena, translation->to, variable->name, sort);
}

static const Expr *translate_node(Translation *translation, const Expr *node,
                                  const Expr *const *arguments)
{
    if (node->form == EXPR_VARIABLE)
        return translate_variable(translation, node);
    const Image *image = image_of(translation, node->symbol);
    if (!image->symbol && !image->template)
        return NULL;
    switch (node->form) {
    case EXPR_ITERATE:
        return iterate(translation, image, node, arguments[0]);
    case EXPR_STRING:
        return expr_string(translation->arena, translation->to, image->symbol, node->text);
    case EXPR_QID:
        return expr_qid(translation->arena, image->symbol, node->text);
    case EXPR_FLOAT:
        return expr_float(translation->arena, translation->to, image->symbol, node->value);
    default:
        return apply(translation, image, node, arguments);
    }
}

static void visit(void *context, const Expr *node)
{
    Translation *translation = context;
    if (translation->has_failed)
        return;
    ExprList *stack = &translation->stack;
    stack->count -= node->count;
    const Expr *image = translate_node(translation, node, stack->items + stack->count);
    translation->has_failed = !image;
    VECTOR_PUSH(translation->scratch, stack, image);
}

const Expr *translate_term(Translation *translation, const Expr *term)
{
    translation->stack.count = 0;
    translation->has_failed = false;
    VECTOR_RESERVE(translation->scratch, &translation->stack, 1);
    expr_walk(translation->scratch, term, visit, translation);
    return translation->has_failed ? NULL : translation->stack.items[0];
}

// Replaces a term that may be NULL.
static bool translate_in_place(Translation *translation, const Expr **term)
{
    return !*term || (*term = translate_term(translation, *term)) != NULL;
}

static bool translate_condition(Translation *translation, const Condition *from, Condition *to)
{
    VECTOR_APPEND(translation->arena, to, from->items, from->count);
    VECTOR_EACH (fragment, to) {
        if (!translate_in_place(translation, &fragment->left) ||
            !translate_in_place(translation, &fragment->right))
            return false;
        if (fragment->form == FRAGMENT_SORT &&
            (fragment->sort = translate_sort(translation, fragment->sort)) == NO_SORT)
            return false;
    }
    return true;
}

Statement *translate_statement(Translation *translation, const Statement *statement)
{
    Statement *image = arena_copy(translation->arena, statement, sizeof *statement);
    image->label = mapping_label(translation->mapping, translation->scratch, translation->names,
                                 statement->label);
    image->condition = (Condition){0};
    if (!translate_in_place(translation, &image->left) ||
        !translate_in_place(translation, &image->right) ||
        !translate_condition(translation, &statement->condition, &image->condition))
        return NULL;
    if (image->form == STATEMENT_MEMBERSHIP &&
        (image->sort = translate_sort(translation, image->sort)) == NO_SORT)
        return NULL;
    image->print.items = NULL;
    image->print.count = image->print.capacity = 0;
    VECTOR_APPEND(translation->arena, &image->print, statement->print.items,
                  statement->print.count);
    VECTOR_EACH (item, &image->print)
        if (!translate_in_place(translation, &item->variable))
            return NULL;
    return image;
}
