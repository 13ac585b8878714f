// What the commands that evaluate have in common.
#pragma once

#include "repl/command.h"
#include "rewrite/turns.h"

typedef struct Profile Profile;

// What they keep in a module's workspace. It outlasts the engine.
typedef struct {
    Turns *turns;
    Profile *profile; // NULL until something is profiled
} Evaluation;

// The chosen module's, which must have an engine.
Evaluation *evaluation_of(Command *command);

// Echoes a command that starts afresh, forgets what could be continued, and clears what the `set
// clear` options say. Returns the engine, watched if the options call for that.
Engine *evaluation_begin(Command *command, const char *echo);

// The same engine, with nothing cleared, for going on with what was kept.
Engine *evaluation_resume(Command *command);

// The normal form of the command's term.
Term evaluation_reduce(Command *command, const Expr *subject);

// Begins an echo with "VERB [BOUNDS] in MODULE : ".
Text evaluation_echo(Command *command, const char *verb, const uint64_t *bounds, size_t count);

// These append to an echo, each normalised as far as Maude does. The ending is "such that
// CONDITION", if there is one, and the period.
void evaluation_echo_subject(Command *command, Text *echo, const Expr *subject);
void evaluation_echo_pattern(Command *command, Text *echo, const Expr *pattern);
void evaluation_echo_ending(Command *command, Text *echo, const Pair *pair);

// Appends a statement of the chosen module, in normal form.
void evaluation_print_statement(Command *command, Text *text, const Statement *statement);

// Whether each variable of the condition is bound before it is used. Warns if not.
bool evaluation_check_condition(Command *command, const Expr *pattern, const Condition *condition);

// As command_report_rewrites, with the breakdown if that is shown.
void evaluation_report(Command *command, const char *prefix);

// Appends a line for each variable of the clause.
void evaluation_print_bindings(Command *command, Text *text, const Clause *clause,
                               const Term *bindings);

// The head of whatever the session keeps as resumable.
typedef struct Resumable {
    // Goes on for up to `limit` more steps or solutions; NULL once there can be no more.
    void (*resume)(Command *command, struct Resumable *self, uint64_t limit);
    struct Search *search; // or NULL
} Resumable;

void command_reduce(Command *command);
void command_rewrite(Command *command);
void command_frewrite(Command *command);
void command_erewrite(Command *command);
void command_match(Command *command);
void command_xmatch(Command *command);
void command_search(Command *command);
void command_show_path(Command *command);
void command_show_path_labels(Command *command);
void command_show_path_states(Command *command);
void command_show_search_graph(Command *command);
void command_show_profile(Command *command);
