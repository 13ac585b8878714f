// The commands that choose a module, try its syntax and end the session.
#include "repl/command.h"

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

const CommandForm session_commands[] = {
    {"parse", ENDS_AFTER_TERM, run_parse, "parse [in MODULE :] TERM .",
     "Shows a term and its least sort, without evaluating it."},
    {"select", ENDS_AT_PERIOD, run_select, "select MODULE .",
     "Makes a module the current one, in which commands work unless they name another."},
    {"quit|q", ENDS_WITH_LINE, run_quit, "quit",
     "Ends the session. So does q, and so does Ctrl-D."},
    {0},
};
