// The commands that choose a module, try its syntax, explain the others and end the session.
#include "repl/command.h"
#include "repl/forms.h"
#include "repl/words.h"

#include <string.h>

static void run_parse(Command *command)
{
    const Workspace *workspace = command_take_module(command);
    if (!workspace)
        return;
    Parsing parsing = command_parsing(command);
    const Expr *expr = parse_subject(&parsing, command->tokens);
    if (!expr)
        return;
    Text line = {.arena = command->arena};
    print_sort(workspace->printer, &line, expr->sort);
    text_add(&line, ": ");
    print_written(workspace->printer, &line, expr);
    text_add_char(&line, '\n');
    output_text(command->output, &line);
}

static void run_select(Command *command)
{
    if (command->tokens.count == 0)
        command_misused(command, "a module's name");
    else
        command_final_module(command);
}

static void run_quit(Command *command)
{
    command->session->has_quit = true;
}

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

const CommandForm session_commands[] = {
    {"parse", ENDS_AFTER_TERM, run_parse, "parse [in MODULE :] TERM .",
     "Shows a term and its least sort, without evaluating it."},
    {"select", ENDS_AT_PERIOD, run_select, "select MODULE .",
     "Makes a module the current one, in which commands work unless they name another."},
    {"help", ENDS_WITH_LINE, run_help, "help [COMMAND]", "Lists the commands, or explains one."},
    {"quit|q", ENDS_WITH_LINE, run_quit, "quit",
     "Ends the session. So does q, and so does Ctrl-D."},
    {0},
};
