// Maude's commands for features that Maudlin lacks. Each is read to its end and skipped.
#include "repl/command.h"

static void run(Command *command)
{
    command_unsupported(command, command->form->help);
}

const CommandForm unsupported_commands[] = {
    {"srewrite|srew|dsrewrite|dsrew", ENDS_AFTER_TERM, run, NULL, "the strategy language"},
    {"show strats|strat|sds|sd", ENDS_AT_PERIOD, run, NULL, "the strategy language"},
    {"unify", ENDS_AFTER_TERM, run, NULL, "unification"},
    {"irredundant|irred unify", ENDS_AFTER_TERM, run, NULL, "unification"},
    {"variant", ENDS_AFTER_TERM, run, NULL, "variant unification and matching"},
    {"filtered", ENDS_AFTER_TERM, run, NULL, "variant unification"},
    {"get", ENDS_AFTER_TERM, run, NULL, "the generation of variants"},
    {"narrow|xg-narrow|vu-narrow|fvu-narrow|{", ENDS_AFTER_TERM, run, NULL, "narrowing"},
    {"show frontier|most", ENDS_AT_PERIOD, run, NULL, "narrowing"},
    {"smt-search", ENDS_AFTER_TERM, run, NULL, "search modulo SMT"},
    {"test", ENDS_AFTER_TERM, run, NULL, "the strategy language"},
    {"loop", ENDS_AFTER_TERM, run, NULL, "LOOP-MODE"},
    {"debug", ENDS_AFTER_TERM, run, NULL, "the debugger"},
    {"resume|abort|step|where", ENDS_AT_PERIOD, run, NULL, "the debugger"},
    {"break", ENDS_AFTER_TERM, run, NULL, "the debugger"},
    {0},
};
