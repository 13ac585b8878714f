// What the latest check, search or modelCheck leaves for `show trace` and `export`.
//
// It holds no terms, so the engine may go. Rules, bindings and graphs are found again when they are
// asked for.
#pragma once

#include "builtin/model_checker.h"
#include "repl/command.h"
#include "report/diagram.h"

// A Proposition, with an expression for its term.
typedef struct {
    PropositionForm form;
    const Expr *term;
    const Name *label;
} SavedProposition;

typedef struct Outcome {
    Arena *arena;
    Workspace *workspace;
    const char *question; // or NULL, for modelCheck(initial, formula)
    const char *answer;
    const char *conclusion; // see Trace
    const Expr *initial, *formula;

    // After a search there are none of these.
    const Symbol *satisfies;
    const Expr *truth;
    VECTOR(SavedProposition) propositions;
    const Automaton *automaton;

    // The path, which is empty if there is none. Its states are indices of `terms`.
    Path path;
    ExprList terms;

    uint32_t states; // those that were examined
    bool is_bounded; // they are the first in breadth-first order, and no others are of interest
} Outcome;

// In a new arena under the command's. `labelling` is copied, and may be NULL.
Outcome *outcome_create(Command *command, Term initial, const Labelling *labelling);

// Copies a path of `space`.
void outcome_set_path(Command *command, Outcome *outcome, StateSpace *space, const Path *path);

// Has the session keep the outcome, and its module, in the place of the last.
void outcome_keep(Command *command, Outcome *outcome);
void outcome_forget(Session *session);

// To be called by the commands that search. `path` leads from the initial state, which is path[0]
// even if `length` is 0, to the latest solution.
void outcome_note_search(Command *command, const char *echo, const Term *path, size_t length,
                         uint32_t state_count);

// For Settings.note_model_check.
void outcome_note_model_check(void *session, const ModelCheck *check);

// The rest build in the command's arena, and need its engine.

// A printer for the command's module that writes a term on one line, in full and without colours.
Printer *outcome_printer(Command *command);

const char *outcome_print(Command *command, Printer *printer, const Expr *expr);
const char *outcome_question(Command *command, const Outcome *outcome);
Strings outcome_propositions(Command *command, const Outcome *outcome);

// A rule's label, or else its file and line.
const char *outcome_rule_name(Arena *arena, const Clause *rule);

// Replays the path, which is not empty, against the rules. NULL if some step is no rewrite.
Trace *outcome_trace(Command *command, const Outcome *outcome);

// The first `limit` states in breadth-first order, and the edges between them.
Diagram outcome_graph(Command *command, const Outcome *outcome, uint32_t limit);
