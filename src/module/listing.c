#include "module/listing.h"

#include "module/assembly.h"
#include "module/normal_form.h"
#include "module/translation.h"
#include "syntax/keyword.h"
#include "syntax/mixfix.h"
#include "syntax/write_description.h"

#include <stdlib.h>

static const Signature *signature_of(const Listing *listing)
{
    return module_signature(listing->module);
}

static void begin_line(const Listing *listing, const char *start)
{
    text_format(listing->text, "%s%s", listing->is_inside_module ? "  " : "", start);
}

static void write_hook_operator(const Listing *listing, Text *text, const Symbol *symbol)
{
    mixfix_quote(text, symbol->name);
    text_add(text, " : ");
    const Declaration *declaration = &symbol->declarations.items[0];
    for (size_t i = 0; i <= symbol->arity; i++) {
        SortId id = i < symbol->arity ? declaration->domain[i] : declaration->range;
        const Sort *sorts = signature_of(listing)->sorts.items;
        const Name *name = sorts[id].name ? sorts[id].name : sorts[sorts[id].members.items[1]].name;
        text_format(text, i < symbol->arity ? "%s " : "~> %s", name->text);
    }
}

static const char *special_text(const Listing *listing, const Special *special)
{
    if (!special->name)
        return NULL;
    Text text = {.arena = listing->text->arena};
    text_format(&text, "special (\n    id-hook %s", special->name->text);
    VECTOR_EACH (word, &special->words)
        text_format(&text, word == special->words.items ? " (%s" : " %s", (*word)->text);
    text_add(&text, special->words.count > 0 ? ")" : "");
    VECTOR_EACH (hook, &special->hooks) {
        if (hook->symbol) {
            text_format(&text, "\n    op-hook %s (", hook->purpose->text);
            write_hook_operator(listing, &text, hook->symbol);
            text_add_char(&text, ')');
        }
    }
    VECTOR_EACH (hook, &special->hooks) {
        if (hook->term) {
            text_format(&text, "\n    term-hook %s (", hook->purpose->text);
            print_written(listing->printer, &text, hook->term);
            text_add_char(&text, ')');
        }
    }
    text_add_char(&text, ')');
    return text_string(&text);
}

// The attributes in force, which are those of the symbol, with what belongs to one declaration.
static OperatorAttributes effective_attributes(Arena *arena, const Symbol *symbol,
                                               const OperatorAttributes *written)
{
    OperatorAttributes attributes = {
        .axioms = symbol->axioms,
        .strategy = symbol->strategy,
        .polymorphic = written->polymorphic,
        .notation = {symbol->gather ? symbol->precedence : -1, symbol->gather, symbol->format},
        .metadata = written->metadata,
        .is_constructor = written->is_constructor,
        .is_parameter_constant = written->is_parameter_constant,
        .is_memo = symbol->is_memo,
        .is_config = symbol->is_config,
        .is_object = symbol->is_object,
        .is_message = symbol->is_message,
        .is_portal = symbol->is_portal,
    };
    if (symbol->arity == 0)
        attributes.notation.precedence = -1;
    if (symbol->is_polymorphic)
        attributes.strategy = written->strategy;
    else if (symbol->is_memo && symbol->strategy.count == 0)
        for (uint32_t position = 1; position <= symbol->arity + 1; position++)
            VECTOR_PUSH(arena, &attributes.strategy, position % (symbol->arity + 1));
    for (uint32_t i = 0; symbol->frozen && i < symbol->arity; i++)
        if (symbol->frozen[i])
            VECTOR_PUSH(arena, &attributes.frozen, i + 1);
    return attributes;
}

// A declaration, with the symbol that it belongs to in the module being listed.
typedef struct {
    const Operator *operator;
    const Symbol *symbol;
    size_t rank;  // of the symbol, by its first declaration
    size_t order; // of the declaration
} Line;

typedef VECTOR(Line) Lines;

static void write_operator(const Listing *listing, const Line *line)
{
    Text *text = listing->text;
    const Operator *operator= line->operator;
    begin_line(listing, "op ");
    operator_name_write(text, line->symbol->name, false);
    text_add(text, " :");
    for (size_t i = 0; i <= line->symbol->arity; i++) {
        text_add(text, i == line->symbol->arity ? " -> " : " ");
        if (attributes_are_polymorphic_at(operator->attributes, i, line->symbol->arity))
            text_add(text, "Universal");
        else
            print_sort(listing->printer, text,
                       resolve_type(signature_of(listing), NULL, &operator->types.items[i]));
    }
    Text identity = {.arena = text->arena};
    if (line->symbol->identity)
        print_written(listing->printer, &identity, line->symbol->identity);
    OperatorAttributes attributes =
        effective_attributes(text->arena, line->symbol, operator->attributes);
    attributes_write(text, &attributes, text_string(&identity),
                     special_text(listing, &line->symbol->special));
    text_add(text, " .\n");
}

// Polymorphic operators come first, and the declarations of one symbol stand together.
static int compare_lines(const void *first, const void *second)
{
    const Line *left = first, *right = second;
    if (left->symbol->is_polymorphic != right->symbol->is_polymorphic)
        return left->symbol->is_polymorphic ? -1 : 1;
    if (left->rank != right->rank)
        return left->rank < right->rank ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

static Lines gather_lines(const Listing *listing)
{
    Arena *arena = listing->text->arena;
    const Module *module = listing->module;
    Lines lines = {0};
    Table ranks = {0};
    VECTOR_EACH (member, &module->closure) {
        Translation *translation =
            translation_create(arena, arena, module->flat.scope.names, module_signature(*member),
                               NULL, signature_of(listing));
        VECTOR_EACH (operator, &(*member)->operators) {
            const Symbol *symbol = operator->symbol
                                       ? translate_symbol(translation, operator->symbol)
                                       : NULL;
            if (!symbol)
                continue;
            Line line = {operator, symbol,
                         table_intern(arena, &ranks, &symbol->id, sizeof symbol->id, NULL),
                         lines.count};
            if (*member == module || !listing->omits_imports)
                VECTOR_PUSH(arena, &lines, line);
        }
    }
    return lines;
}

void list_operators(const Listing *listing)
{
    Lines lines = gather_lines(listing);
    if (lines.count > 1)
        qsort(lines.items, lines.count, sizeof(Line), compare_lines);
    VECTOR_EACH (line, &lines)
        write_operator(listing, line);
}

static int compare_aliases(const void *first, const void *second)
{
    const VariableAlias *left = first, *right = second;
    return left->name->ordinal < right->name->ordinal ? -1 : 1;
}

void list_variables(const Listing *listing)
{
    const VariableAliases *declared = &listing->module->flat.scope.variables;
    VariableAliases sorted = {0};
    VECTOR_APPEND(listing->text->arena, &sorted, declared->items, declared->count);
    if (sorted.count > 1)
        qsort(sorted.items, sorted.count, sizeof(VariableAlias), compare_aliases);
    VECTOR_EACH (alias, &sorted) {
        begin_line(listing, "var ");
        text_format(listing->text, "%s : ", alias->name->text);
        print_sort(listing->printer, listing->text, alias->sort);
        text_add(listing->text, " .\n");
    }
}

static void list_statements(const Listing *listing, const Statements *all, StatementForm form)
{
    VECTOR_EACH (statement, listing->omits_imports ? module_statements(listing->module) : all) {
        if ((*statement)->form != form)
            continue;
        Statement normal =
            normal_statement(listing->text->arena, signature_of(listing), *statement);
        begin_line(listing, "");
        print_statement(listing->printer, listing->text, &normal);
        text_add_char(listing->text, '\n');
    }
}

void list_memberships(const Listing *listing)
{
    list_statements(listing, &listing->module->flat.theory.memberships, STATEMENT_MEMBERSHIP);
}

void list_equations(const Listing *listing)
{
    list_statements(listing, &listing->module->flat.theory.equations, STATEMENT_EQUATION);
}

void list_rules(const Listing *listing)
{
    list_statements(listing, &listing->module->flat.theory.rules, STATEMENT_RULE);
}

static bool declares_subsort(const Module *module, const Name *lower, const Name *upper)
{
    VECTOR_EACH (subsort, &module->subsorts)
        if (subsort->lower.name == lower && subsort->upper.name == upper)
            return true;
    return false;
}

static void write_sort_line(const Listing *listing, const char *keyword, const NameList *sorts,
                            const Name *upper)
{
    if (sorts->count == 0)
        return;
    text_format(listing->text, "  %s%s", keyword, sorts->count > 1 ? "s" : "");
    VECTOR_EACH (sort, sorts)
        text_format(listing->text, " %s", (*sort)->text);
    if (upper)
        text_format(listing->text, " < %s", upper->text);
    text_add(listing->text, " .\n");
}

static void list_sort_declarations(const Listing *listing)
{
    Arena *arena = listing->text->arena;
    const Signature *signature = signature_of(listing);
    NameList names = {0};
    if (listing->omits_imports) {
        VECTOR_EACH (sort, &listing->module->sorts)
            VECTOR_PUSH(arena, &names, sort->name);
    } else {
        VECTOR_EACH (sort, &signature->sorts)
            if (sort->name)
                VECTOR_PUSH(arena, &names, sort->name);
    }
    write_sort_line(listing, "sort", &names, NULL);
    VECTOR_EACH (upper, &signature->sorts) {
        names.count = 0;
        for (size_t i = 0; upper->name && i < upper->subsorts.count; i++) {
            const Name *lower = signature->sorts.items[upper->subsorts.items[i]].name;
            if (!listing->omits_imports || declares_subsort(listing->module, lower, upper->name))
                VECTOR_PUSH(arena, &names, lower);
        }
        write_sort_line(listing, "subsort", &names, upper->name);
    }
}

void list_module(const Listing *listing)
{
    const Module *module = listing->module;
    const UnitDefinition *definition = module->unit.definition;
    const UnitForm *form = keyword_plain_form(module->is_theory, module->has_rules);
    description_write_header(listing->text, form->opener, definition->description);
    if (listing->omits_imports) {
        VECTOR_EACH (import, &definition->implicit_imports)
            text_format(listing->text, "  %s %s .\n", keyword_of_import(import->mode),
                        import->module->text);
        VECTOR_EACH (import, &definition->description->imports)
            import_write(listing->text, import);
    }
    list_sort_declarations(listing);
    list_operators(listing);
    list_variables(listing);
    list_memberships(listing);
    list_equations(listing);
    list_rules(listing);
    text_format(listing->text, "%s\n", form->closer);
}
