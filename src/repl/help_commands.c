// The commands that tell what there is.
#include "base/regex.h"
#include "module/module.h"
#include "repl/command.h"
#include "repl/forms.h"
#include "repl/words.h"

#include <string.h>

// Fills lines with whole words, after an indent.
static void write_paragraph(Command *command, const char *indent, const char *words)
{
    Text text = {.arena = command->arena};
    size_t column = 0;
    for (words += strspn(words, " "); *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        if (column > 0 && column + 1 + length > output_width(command->output)) {
            text_add_char(&text, '\n');
            column = 0;
        }
        const char *gap = column == 0 ? indent : " ";
        text_format(&text, "%s%.*s", gap, (int)length, words);
        column += strlen(gap) + length;
        words += length;
    }
    text_add_char(&text, '\n');
    output_verbatim(command->output, text.bytes.items, text.bytes.count);
}

static void list_commands(Command *command)
{
    for (FormCursor cursor = {0}; forms_next(&cursor);) {
        if (cursor.form->usage)
            write_paragraph(command, "  ", cursor.form->usage);
    }
    write_paragraph(command, "",
                    "Type help COMMAND to learn more. A module begins with fmod, mod or omod. Tab "
                    "completes a word, Ctrl-C stops a command and Ctrl-D leaves.");
}

static bool describe_commands(Command *command, Tokens topic)
{
    bool is_known = false;
    for (FormCursor cursor = {0}; forms_next(&cursor);) {
        const CommandForm *form = cursor.form;
        if (words_fit(form->words, topic) == FIT_NONE || (is_known && !form->usage))
            continue;
        is_known = true;
        if (form->usage) {
            write_paragraph(command, "", form->usage);
            write_paragraph(command, "    ", form->help);
        } else {
            output_format(command->output, "It is for %s, which is not supported yet.\n",
                          form->help);
        }
    }
    return is_known;
}

static void run_help(Command *command)
{
    Tokens topic = words_split(command->arena, &command->session->names, command->line);
    if (topic.count > 0 && name_is(topic.items[topic.count - 1].name, "."))
        topic.count--;
    if (topic.count == 0) {
        list_commands(command);
        return;
    }
    while (topic.count > 0 && !describe_commands(command, topic))
        topic.count--;
    if (topic.count == 0)
        diagnostics_warn(command->diagnostics, command->span,
                         "there is no command %s. Type help for a list.", command->line);
}

typedef struct {
    Command *command;
    Regex *regex;
    Text found;
} Apropos;

static bool matches(Apropos *apropos, const Name *name)
{
    return name && regex_find(apropos->regex, name->text, name->length, 0);
}

static void add_type(Text *text, const Type *type)
{
    text_format(text, type->is_kind ? " [%s]" : " %s", type->sort->text);
}

static void add_operator(Text *text, const Operator *declared)
{
    text_format(text, "op %s :", declared->name.name->text);
    for (size_t i = 0; i + 1 < declared->types.count; i++)
        add_type(text, &declared->types.items[i]);
    text_add(text, " ->");
    add_type(text, &VECTOR_LAST(&declared->types));
}

static void search_labels(Apropos *apropos, Module *module)
{
    Table seen = {0};
    VECTOR_EACH (statement, module_statements(module)) {
        const Name *label = (*statement)->label;
        bool is_new = false;
        if ((*statement)->form == STATEMENT_RULE && matches(apropos, label))
            table_intern(apropos->command->arena, &seen, label->text, label->length, &is_new);
        if (is_new)
            text_format(&apropos->found, "rule %s in %s\n", label->text, module->unit.name->text);
    }
}

// Each thing is listed under the module that declares it, and not under those that import it.
static void search_module(Apropos *apropos, const Name *name)
{
    Text *found = &apropos->found;
    if (matches(apropos, name))
        text_format(found, "module %s\n", name->text);
    FlatModule *flat = session_find_quietly(apropos->command->session, name);
    if (!flat)
        return;
    Module *module = module_of(flat);
    VECTOR_EACH (sort, &module->sorts) {
        if (matches(apropos, sort->name))
            text_format(found, "sort %s in %s\n", sort->name->text, name->text);
    }
    VECTOR_EACH (declared, &module->operators) {
        if (matches(apropos, declared->name.name)) {
            add_operator(found, declared);
            text_format(found, " in %s\n", name->text);
        }
    }
    search_labels(apropos, module);
}

static void run_apropos(Command *command)
{
    size_t length = strlen(command->line);
    if (length > 2 && strcmp(command->line + length - 2, " .") == 0)
        length -= 2;
    if (length == 0) {
        command_misused(command, "a pattern");
        return;
    }
    Regex *regex = regex_compile(command->arena, command->line, length, 0);
    Apropos apropos = {command, regex, {.arena = command->arena}};
    NameList modules = {0};
    NameList views = {0};
    catalog_list(command->session->catalog, command->arena, &modules, &views);
    for (size_t i = 0; i < modules.count && !regex_error(regex); i++)
        search_module(&apropos, modules.items[i]);
    if (regex_error(regex))
        diagnostics_warn(command->diagnostics, command->span, "this pattern cannot be used: %s.",
                         regex_error(regex));
    else if (apropos.found.bytes.count == 0)
        output_add(command->output, "Nothing matches.\n");
    else
        output_text(command->output, &apropos.found);
}

const CommandForm help_commands[] = {
    {"help", ENDS_WITH_LINE, run_help, "help [COMMAND]", "Lists the commands, or explains one."},
    {"apropos", ENDS_WITH_LINE, run_apropos, "apropos REGEX",
     "Lists the modules, sorts, operators and rule labels whose names match a PCRE2 pattern. "
     "Begin it with (?i) to ignore case."},
    {0},
};
