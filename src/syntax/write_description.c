#include "syntax/write_description.h"

#include "base/guard.h"
#include "syntax/keyword.h"

#include <string.h>

static void write_tokens(Text *text, Tokens tokens)
{
    for (size_t i = 0; i < tokens.count; i++) {
        const Name *word = tokens.items[i].name;
        if (i > 0 && !strchr("([{", tokens.items[i - 1].name->text[0]) &&
            !strchr(")]},", word->text[0]))
            text_add_char(text, ' ');
        text_add_bytes(text, word->text, word->length);
    }
}

void operator_name_write(Text *text, const Name *name, bool is_listed)
{
    bool is_enclosed = name->text[0] == '(' || (is_listed && strpbrk(name->text, "`()[]{},"));
    text_add(text, is_enclosed ? "(" : "");
    for (const char *at = name->text; at < name->text + name->length; at++)
        text_add_bytes(text, *at == '`' ? " " : at, 1);
    text_add(text, is_enclosed ? ")" : "");
}

static void write_names(Text *text, const TokenList *names)
{
    VECTOR_EACH (name, names)
        text_format(text, " %s", name->name->text);
}

static void write_type(Text *text, const Type *type, bool as_kind)
{
    as_kind |= type->is_kind;
    text_format(text, as_kind ? " [%s" : " %s", type->sort->text);
    VECTOR_EACH (sort, &type->other_sorts)
        text_format(text, ",%s", (*sort)->text);
    text_add(text, as_kind ? "]" : "");
}

static void write_profile(Text *text, const Types *types, bool as_kinds)
{
    text_add(text, types->count > 0 ? " :" : "");
    VECTOR_EACH (type, types) {
        text_add(text, type == &VECTOR_LAST(types) ? " ->" : "");
        write_type(text, type, as_kinds);
    }
}

// Attributes are written with a blank before each. This turns those from `start` on into " [...]".
static void bracket_from(Text *text, size_t start)
{
    if (text->bytes.count == start)
        return;
    text_add(text, " ]");
    char *first = text->bytes.items + start;
    memmove(first + 1, first, text->bytes.count - start - 2);
    first[1] = '[';
}

static void write_words(Text *text, const char *keyword, const NameList *words)
{
    VECTOR_EACH (word, words)
        text_format(text, word == words->items ? " %s (%s" : "%.0s %s", keyword, (*word)->text);
    text_add(text, words->count > 0 ? ")" : "");
}

static void write_numbers(Text *text, const char *keyword, const Indices *numbers)
{
    VECTOR_EACH (number, numbers)
        text_format(text, number == numbers->items ? " %s (%u" : "%.0s %u", keyword, *number);
    text_add(text, numbers->count > 0 ? ")" : "");
}

static void write_notation(Text *text, const Notation *notation)
{
    if (notation->precedence >= 0)
        text_format(text, " prec %d", notation->precedence);
    if (notation->gather && notation->gather[0]) {
        for (const char *at = notation->gather; *at; at++)
            text_format(text, at == notation->gather ? " gather (%c" : " %c", *at);
        text_add_char(text, ')');
    }
    write_words(text, "format", &notation->format);
}

void notation_write_bracketed(Text *text, const Notation *notation)
{
    size_t start = text->bytes.count;
    write_notation(text, notation);
    bracket_from(text, start);
}

static void write_flag(Text *text, bool is_set, const char *word)
{
    if (is_set)
        text_format(text, " %s", word);
}

void attributes_write(Text *text, const OperatorAttributes *attributes, const char *identity,
                      const char *special)
{
    size_t start = text->bytes.count;
    unsigned axioms = attributes->axioms;
    write_numbers(text, "poly", &attributes->polymorphic);
    write_flag(text, attributes->is_constructor, "ctor");
    write_flag(text, axioms & AXIOM_ASSOC, "assoc");
    write_flag(text, axioms & AXIOM_COMM, "comm");
    write_flag(text, (axioms & AXIOM_ID) == AXIOM_LEFT_ID, "left");
    write_flag(text, (axioms & AXIOM_ID) == AXIOM_RIGHT_ID, "right");
    if (axioms & AXIOM_ID)
        text_format(text, " id: %s", identity);
    write_flag(text, axioms & AXIOM_IDEM, "idem");
    write_flag(text, axioms & AXIOM_ITER, "iter");
    write_flag(text, attributes->is_parameter_constant, "pconst");
    write_flag(text, attributes->is_message, "msg");
    write_flag(text, attributes->is_object, "obj");
    write_flag(text, attributes->is_config, "config");
    write_flag(text, attributes->is_portal, "portal");
    write_numbers(text, "strat", &attributes->strategy);
    write_flag(text, attributes->is_memo, "memo");
    write_numbers(text, "frozen", &attributes->frozen);
    write_notation(text, &attributes->notation);
    if (attributes->metadata)
        text_format(text, " metadata %s", attributes->metadata->text);
    write_flag(text, attributes->is_ditto, "ditto");
    write_flag(text, special != NULL, special);
    bracket_from(text, start);
}

static const char *special_text(Arena *arena, const OperatorAttributes *attributes)
{
    if (!attributes->special)
        return NULL;
    Text text = {.arena = arena};
    text_add(&text, "special (\n    id-hook");
    if (attributes->special_words.count == 0)
        text_format(&text, " %s", attributes->special->text);
    write_words(&text, attributes->special->text, &attributes->special_words);
    VECTOR_EACH (hook, &attributes->hooks) {
        text_format(&text, "\n    %s-hook %s (", hook->operator? "op" : "term",
                    hook->purpose->text);
        write_tokens(&text, hook->term);
        text_add_char(&text, ')');
    }
    text_add_char(&text, ')');
    return text_string(&text);
}

static void write_operators(Text *text, const OperatorText *operators)
{
    bool is_plural = operators->names.count > 1;
    text_format(text, "  %s%s", operators->is_message_declaration ? "msg" : "op",
                is_plural ? "s" : "");
    VECTOR_EACH (name, &operators->names) {
        text_add_char(text, ' ');
        operator_name_write(text, name->name, is_plural);
    }
    write_profile(text, &operators->types, false);
    Text identity = {.arena = text->arena};
    write_tokens(&identity, operators->attributes.identity);
    attributes_write(text, &operators->attributes, text_string(&identity),
                     special_text(text->arena, &operators->attributes));
    text_add(text, " .\n");
}

static void write_map(Text *text, const MapText *map)
{
    if (map->form == MAP_TERM) {
        text_add(text, map->is_of_message ? "msg " : "op ");
        write_tokens(text, map->from_term);
        text_add(text, " to term ");
        write_tokens(text, map->to_term);
        return;
    }
    text_format(text, "%s ", keyword_of_map(map->form));
    bool is_operator = map->form == MAP_OPERATOR || map->form == MAP_MESSAGE;
    if (is_operator) {
        operator_name_write(text, map->from, false);
        write_profile(text, &map->types, true);
        text_add(text, " to ");
        operator_name_write(text, map->to, strpbrk(map->to->text, ",[") != NULL);
        notation_write_bracketed(text, &map->notation);
        return;
    }
    text_add(text, map->from->text);
    VECTOR_EACH (type, &map->types) {
        text_add(text, " :");
        write_type(text, type, true);
    }
    text_format(text, " to %s", map->to->text);
}

static void write_expression(Text *text, const Expression *expression);

static void write_operand(Text *text, const Expression *operand, bool is_bracketed)
{
    text_add(text, is_bracketed ? "(" : "");
    write_expression(text, operand);
    text_add(text, is_bracketed ? ")" : "");
}

static void write_expression(Text *text, const Expression *expression)
{
    guard_check_depth();
    const Expression *const *operands = expression->operands.items;
    switch (expression->form) {
    case EXPRESSION_NAME:
        text_add(text, expression->name->text);
        return;
    case EXPRESSION_SUM:
        for (size_t i = 0; i < expression->operands.count; i++) {
            text_add(text, i > 0 ? " + " : "");
            write_expression(text, operands[i]);
        }
        return;
    case EXPRESSION_RENAMING:
        write_operand(text, operands[0], operands[0]->form == EXPRESSION_SUM);
        VECTOR_EACH (map, &expression->maps) {
            text_add(text, map == expression->maps.items ? " * (" : ", ");
            write_map(text, map);
        }
        text_add_char(text, ')');
        return;
    case EXPRESSION_INSTANCE:
        write_operand(text, operands[0],
                      operands[0]->form == EXPRESSION_SUM ||
                          operands[0]->form == EXPRESSION_RENAMING);
        for (size_t i = 1; i < expression->operands.count; i++) {
            text_add(text, i == 1 ? "{" : ", ");
            write_expression(text, operands[i]);
        }
        text_add_char(text, '}');
        return;
    }
}

void import_write(Text *text, const ImportText *import)
{
    text_format(text, "  %s ", keyword_of_import(import->mode));
    write_expression(text, import->module);
    text_add(text, " .\n");
}

void description_write_header(Text *text, const char *opener, const Description *description)
{
    text_format(text, "%s %s", opener, description->name.name->text);
    VECTOR_EACH (parameter, &description->parameters) {
        text_add(text, parameter == description->parameters.items ? "{" : ", ");
        text_format(text, "%s :: ", parameter->name.name->text);
        write_expression(text, parameter->theory);
    }
    text_add(text, description->parameters.count > 0 ? "}" : "");
    if (description->form->is_view) {
        text_add(text, " from ");
        write_expression(text, description->from);
        text_add(text, " to ");
        write_expression(text, description->to);
    }
    text_add(text, " is\n");
}

static void write_chain(Text *text, const SortChain *chain, const char *keyword, const char *plural)
{
    bool is_single = chain->count == 2 && chain->items[0].count == 1 && chain->items[1].count == 1;
    text_format(text, "  %s%s", keyword, is_single ? "" : plural);
    VECTOR_EACH (group, chain) {
        text_add(text, group == chain->items ? "" : " <");
        write_names(text, group);
    }
    text_add(text, " .\n");
}

static void write_class(Text *text, const ClassText *class)
{
    text_format(text, "  class %s", class->name.name->text);
    VECTOR_EACH (attribute, &class->attributes) {
        text_add(text, attribute == class->attributes.items ? " |" : ",");
        text_format(text, " %s :", attribute->name.name->text);
        write_type(text, &attribute->type, false);
    }
    text_add(text, " .\n");
}

static void write_variables(Text *text, const VariableText *variables)
{
    text_add(text, variables->names.count > 1 ? "  vars" : "  var");
    write_names(text, &variables->names);
    text_add(text, " :");
    write_type(text, &variables->type, false);
    text_add(text, " .\n");
}

// Operators and variables are shown in the order in which they were written.
static void write_operators_and_variables(Text *text, const Description *module)
{
    size_t written = 0;
    VECTOR_EACH (operators, &module->operators) {
        uint32_t offset = operators->names.items[0].span.offset;
        while (written < module->variables.count &&
               module->variables.items[written].type.span.offset < offset)
            write_variables(text, &module->variables.items[written++]);
        write_operators(text, operators);
    }
    while (written < module->variables.count)
        write_variables(text, &module->variables.items[written++]);
}

static void write_module(Text *text, const Description *module)
{
    VECTOR_EACH (import, &module->imports)
        import_write(text, import);
    VECTOR_EACH (sorts, &module->sorts) {
        text_add(text, sorts->count > 1 ? "  sorts" : "  sort");
        write_names(text, sorts);
        text_add(text, " .\n");
    }
    VECTOR_EACH (chain, &module->subsorts)
        write_chain(text, chain, "subsort", "s");
    VECTOR_EACH (class, &module->classes)
        write_class(text, class);
    VECTOR_EACH (chain, &module->subclasses)
        write_chain(text, chain, "subclass", "es");
    write_operators_and_variables(text, module);
    VECTOR_EACH (statement, &module->statements) {
        text_format(text, "  %s ", statement->keyword.name->text);
        write_tokens(text, statement->tokens);
        text_add(text, " .\n");
    }
}

static void write_maps(Text *text, const Description *view, MapForm form)
{
    VECTOR_EACH (map, &view->maps) {
        if (map->form == form) {
            text_add(text, "  ");
            write_map(text, map);
            text_add(text, " .\n");
        }
    }
}

static void write_view(Text *text, const Description *view)
{
    static const MapForm order[] = {MAP_SORT, MAP_CLASS, MAP_ATTRIBUTE, MAP_OPERATOR, MAP_MESSAGE};
    for (size_t i = 0; i < LENGTH_OF(order); i++)
        write_maps(text, view, order[i]);
    VECTOR_EACH (variables, &view->variables)
        write_variables(text, variables);
    write_maps(text, view, MAP_TERM);
}

void description_write(Text *text, const Description *description)
{
    description_write_header(text, description->form->opener, description);
    if (description->form->is_view)
        write_view(text, description);
    else
        write_module(text, description);
    text_format(text, "%s\n", description->form->closer);
}
