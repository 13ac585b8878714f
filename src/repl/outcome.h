// What the latest check, search or modelCheck leaves for `show trace` and `export`.
//
// It is small, and holds no term of the nursery: rules, bindings and graphs are found again when
// they are asked for.
#pragma once

#include "builtin/model_checker.h"
#include "repl/command.h"
#include "report/diagram.h"

typedef struct {
    Arena *arena;
    const char *question; // or NULL, for modelCheck(initial, formula)
    const char *answer;
    const char *conclusion; // see Trace
    Term initial, formula;  // interned, like all the terms here
    Labelling labelling;
    const Automaton *automaton; // NULL after a search

    // The path, which is empty if there is none. Its states are indices of `terms`.
    Path path;
    Terms terms;

    uint32_t states; // those that were examined
    bool is_bounded; // they are the first in breadth-first order, and no others are of interest
} Outcome;

// In a new arena under the command's. `labelling` is copied, and may be NULL.
Outcome *outcome_create(Command *command, Term initial, const Labelling *labelling);

// Copies a path of `space`.
void outcome_set_path(Command *command, Outcome *outcome, StateSpace *space, const Path *path);

// Has the session keep the outcome in the place of the last.
void outcome_keep(Command *command, Outcome *outcome);

// To be called by the commands that search. `path` leads from the initial state, which is path[0]
// even if `length` is 0, to the latest solution.
void outcome_note_search(Command *command, const char *echo, const Term *path, size_t length,
                         uint32_t state_count);

// For Settings.note_model_check.
void outcome_note_model_check(void *session, const ModelCheck *check);

// The rest build in the command's arena, and need its engine.

// A printer for the command's module that writes a term on one line, in full and without colours.
Printer *outcome_printer(Command *command);

const char *outcome_print(Command *command, Printer *printer, Term term);
const char *outcome_question(Command *command, const Outcome *outcome);
Strings outcome_propositions(Command *command, const Labelling *labelling);

// A rule's label, or else its file and line.
const char *outcome_rule_name(Arena *arena, const Clause *rule);

// Replays the path, which is not empty, against the rules. NULL if some step is no rewrite.
Trace *outcome_trace(Command *command, const Outcome *outcome);

// The first `limit` states in breadth-first order, and the edges between them.
Diagram outcome_graph(Command *command, const Outcome *outcome, uint32_t limit);
