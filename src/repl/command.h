// What the function of a command is given, and how commands are declared.
//
// Each command runs under a guard. When it ends, or a failure unwinds it, the session destroys its
// arena, releases the nursery, recovers the engine and tells the user: the command need do nothing.
#pragma once

#include "base/guard.h"
#include "repl/session.h"

typedef struct Command Command;

typedef enum {
    ENDS_AT_PERIOD,  // at the first period
    ENDS_AFTER_TERM, // at a period that is last on its line, since a term may hold others
    ENDS_WITH_LINE,  // no period is needed, and what follows the words is raw text
} CommandEnding;

typedef struct {
    const char *words; // such as "show module|mod"; of two that match, the longer wins
    CommandEnding ending;
    void (*run)(Command *command);
    const char *usage; // such as "reduce [in MODULE :] TERM ."
    const char *help;  // whole sentences, on one line, which `help` wraps
} CommandForm;

// Each table is defined beside its functions, and ends with a zeroed form.
extern const CommandForm evaluation_commands[]; // reduce, rewrite, search, match, continue...
extern const CommandForm show_commands[];       // show module, show view, show modules...
extern const CommandForm check_commands[];      // check, export, show trace
extern const CommandForm session_commands[];    // parse, select, quit
extern const CommandForm help_commands[];       // help, apropos
extern const CommandForm file_commands[];       // load, cd, ls...
extern const CommandForm option_commands[];     // set, trace select, print conceal...
extern const CommandForm
    unsupported_commands[]; // these have no usage, and their help is the feature

typedef struct {
    uint64_t cpu_microseconds, real_microseconds;
} Clock;

struct Command {
    Session *session;
    Arena *arena;             // goes when the command ends
    Output *output;           // the session's
    Diagnostics *diagnostics; // the session's
    const CommandForm *form;
    Span span;            // of its first word
    Tokens tokens;        // after its words and before its period; the helpers take from the front
    const char *line;     // instead of the tokens, for ENDS_WITH_LINE
    bool is_typed;        // it came from a terminal, not from a file or a pipe
    bool is_from_prompt;  // it answers a prompt, so no line of `=` goes before its output
    Workspace *workspace; // of the module that it works in, once that is chosen
    Status caught;     // a failure that it has made an answer of, but the session cleans up after
    bool owns_outcome; // a modelCheck that it runs on the way is not to become the last result
    Clock started;
    bool has_engine;         // command_engine has been called
    uint64_t progress_shown; // when, in microseconds after the start
};

// Reading the arguments. Those that return NULL or false have warned, unless they say otherwise.

// Takes the next token if it is this word. Never warns.
bool command_accept(Command *command, const char *word);

// Warns that `expected`, such as "a file name", should come next, and shows the command's usage.
void command_misused(Command *command, const char *expected);

// Whether no tokens are left.
bool command_expect_end(Command *command);

// A natural number.
bool command_take_number(Command *command, uint64_t *number);

#define NO_BOUND UINT64_MAX

// Takes `[N]`, or if `count` is 2 also `[N, M]` and `[, M]`. A bound that is not given is NO_BOUND.
// Takes nothing, and never warns, if the tokens do not begin so, or if nothing follows the bracket.
void command_take_bounds(Command *command, uint64_t *bounds, size_t count);

// These choose the module that the command works in, make it current and set `command->workspace`.
Workspace *command_take_module(Command *command);  // `in MODULE :`, or else the current one
Workspace *command_final_module(Command *command); // a last `MODULE`, or else the current one

// For parsing in the chosen module, into the command's arena.
Parsing command_parsing(Command *command);

// The chosen module's engine, compiled on first use. The first call in a command also zeroes the
// engine's rewrites and progress and starts the clock, so make it after parsing.
Engine *command_engine(Command *command);

// Has the session keep `arena`, and `data` in it, in the place of what `kept` held. The arena must
// be a child of the command's until then. The command's own arena cannot be kept.
void command_keep(Command *command, Kept *kept, Arena *arena, void *data);

// Chooses the module of what is kept, without making it current, and returns its data. If the
// command then fails, what was kept is forgotten. NULL, without a warning, if there is nothing.
void *command_resume(Command *command, Kept *kept);

// Writing the answer.

#define SEPARATOR_LINE "==========================================\n"

// Writes the line of `=` and then `echo`, such as "reduce in M : t .", on a line of its own, as
// far as the options and the source of the command call for them.
void command_echo(Command *command, const char *echo);

// Appends a term of the chosen module, or its sort.
void command_print_term(Command *command, Text *text, Term term);
void command_print_sort(Command *command, Text *text, Term term);

Clock clock_now(void);

// The time since the clock was started.
Clock command_elapsed(const Command *command);

// Writes `prefix`, such as "states: 3  ", and "rewrites: N in ..." on a line, unless `set show
// stats` is off.
void command_report_rewrites(Command *command, const char *prefix);

// Warns that a feature, such as "the SMT command check", is not supported yet.
void command_unsupported(Command *command, const char *feature);
