#include "repl/evaluation.h"

#include "rewrite/memo.h"

static void command_continue(Command *command)
{
    uint64_t limit = NO_BOUND;
    if (command->tokens.count > 0 && !command_take_number(command, &limit))
        return;
    if (!command_expect_end(command))
        return;
    Resumable *resumable = command_resume(command, &command->session->resumable);
    if (!resumable || !resumable->resume) {
        diagnostics_warn(command->diagnostics, command->span,
                         "can't continue: no rewrite, search or match is under way.");
        return;
    }
    evaluation_resume(command);
    resumable->resume(command, resumable, limit);
}

static void command_clear_memo(Command *command)
{
    const Workspace *workspace = command_final_module(command);
    if (workspace && workspace->engine)
        memo_clear(workspace->engine->memo);
}

const CommandForm evaluation_commands[] = {
    {"reduce|red", ENDS_AFTER_TERM, command_reduce, "reduce [in MODULE :] TERM .",
     "Simplifies a term by the equations and memberships."},
    {"rewrite|rew", ENDS_AFTER_TERM, command_rewrite, "rewrite [[STEPS]] [in MODULE :] TERM .",
     "Applies rules, each as near the top of the term as it can, until none applies or it has "
     "taken that many steps."},
    {"frewrite|frew", ENDS_AFTER_TERM, command_frewrite,
     "frewrite [[STEPS, EACH]] [in MODULE :] TERM .",
     "Applies rules fairly: it passes over the term again and again, with up to EACH steps at each "
     "position, and gives every object its messages."},
    {"erewrite|erew", ENDS_AFTER_TERM, command_erewrite,
     "erewrite [[STEPS, EACH]] [in MODULE :] TERM .",
     "Rewrites objects and messages as frewrite does. External objects are not supported yet."},
    {"continue|cont", ENDS_AT_PERIOD, command_continue, "continue [NUMBER] .",
     "Goes on with the last rewrite, search or match, for that many more steps or solutions."},
    {"search", ENDS_AFTER_TERM, command_search,
     "search [[SOLUTIONS, DEPTH]] [in MODULE :] TERM ARROW PATTERN [such that CONDITION] .",
     "Looks breadth first for reachable states that match the pattern. The arrow is =>1 for one "
     "step, =>+ for one or more, =>* for any number, =>! for states with no successor, or =># for "
     "states with several."},
    {"match", ENDS_AFTER_TERM, command_match,
     "match [[SOLUTIONS]] [in MODULE :] PATTERN <=? TERM [such that CONDITION] .",
     "Shows the ways in which a pattern matches a term, modulo the axioms."},
    {"xmatch", ENDS_AFTER_TERM, command_xmatch,
     "xmatch [[SOLUTIONS]] [in MODULE :] PATTERN <=? TERM [such that CONDITION] .",
     "As match, but the pattern may match just a part of an associative or iterated term."},
    {"show path", ENDS_AT_PERIOD, command_show_path, "show path STATE .",
     "Shows the states and rules by which the last search reached a state."},
    {"show path labels", ENDS_AT_PERIOD, command_show_path_labels, "show path labels STATE .",
     "Shows the labels of the rules by which the last search reached a state."},
    {"show path states", ENDS_AT_PERIOD, command_show_path_states, "show path states STATE .",
     "Shows the states and labels by which the last search reached a state."},
    {"show search graph", ENDS_AT_PERIOD, command_show_search_graph, "show search graph .",
     "Shows the states and arcs that the last search has found."},
    {"show profile", ENDS_AT_PERIOD, command_show_profile, "show profile [MODULE] .",
     "Shows how often each statement was used while `set profile on` held."},
    {"do clear memo", ENDS_AT_PERIOD, command_clear_memo, "do clear memo [MODULE] .",
     "Forgets the remembered results of the module's memo operators."},
    {0},
};
