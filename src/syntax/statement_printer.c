// Conditions and statements, as `show` and the trace print them.
#include "syntax/notation.h"

void print_condition(Printer *printer, Text *text, const Condition *condition)
{
    static const char *const relations[] = {
        [FRAGMENT_EQUAL] = " = ",
        [FRAGMENT_SORT] = " : ",
        [FRAGMENT_MATCH] = " := ",
        [FRAGMENT_REWRITE] = " => ",
    };
    VECTOR_EACH (fragment, condition) {
        if (fragment != condition->items)
            text_add(text, " /\\ ");
        print_written(printer, text, fragment->left);
        text_add(text, relations[fragment->form]);
        if (fragment->form == FRAGMENT_SORT)
            print_sort(printer, text, fragment->sort);
        else
            print_written(printer, text, fragment->right);
    }
}

typedef struct {
    Text *text;
    bool is_open;
} Attributes;

static void add_attribute(Attributes *attributes, bool is_present, const char *word)
{
    if (!is_present)
        return;
    text_add(attributes->text, attributes->is_open ? " " : " [");
    text_add(attributes->text, word);
    attributes->is_open = true;
}

static void print_attributes(Printer *printer, Text *text, const Statement *statement)
{
    Attributes attributes = {text, false};
    add_attribute(&attributes, statement->is_nonexec, "nonexec");
    add_attribute(&attributes, statement->is_owise, "owise");
    add_attribute(&attributes, statement->is_variant, "variant");
    add_attribute(&attributes, statement->is_narrowing, "narrowing");
    bool has_label = statement->label && printer->options->label_attribute;
    add_attribute(&attributes, has_label, "label ");
    if (has_label)
        text_add(text, statement->label->text);
    add_attribute(&attributes, statement->metadata != NULL, "metadata ");
    if (statement->metadata)
        text_add(text, statement->metadata->text);
    add_attribute(&attributes, statement->has_print, "print");
    VECTOR_EACH (item, &statement->print) {
        text_add_char(text, ' ');
        if (item->variable)
            print_written(printer, text, item->variable);
        else
            literal_write_string(text, item->text);
    }
    if (attributes.is_open)
        text_add_char(text, ']');
}

void print_statement(Printer *printer, Text *text, const Statement *statement)
{
    static const char *const keywords[] = {
        [STATEMENT_MEMBERSHIP] = "mb", [STATEMENT_EQUATION] = "eq", [STATEMENT_RULE] = "rl"};
    static const char *const relations[] = {
        [STATEMENT_MEMBERSHIP] = " : ", [STATEMENT_EQUATION] = " = ", [STATEMENT_RULE] = " => "};
    bool is_conditional = statement->condition.count > 0;
    text_format(text, "%s%s ", is_conditional ? "c" : "", keywords[statement->form]);
    if (statement->label && !printer->options->label_attribute)
        text_format(text, "[%s] : ", statement->label->text);
    print_written(printer, text, statement->left);
    text_add(text, relations[statement->form]);
    if (statement->form == STATEMENT_MEMBERSHIP)
        print_sort(printer, text, statement->sort);
    else
        print_written(printer, text, statement->right);
    if (is_conditional)
        text_add(text, " if ");
    print_condition(printer, text, &statement->condition);
    print_attributes(printer, text, statement);
    text_add(text, " .");
}
