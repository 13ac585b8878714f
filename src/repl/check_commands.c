#include "repl/check_commands.h"

#include "ltl/translate.h"
#include "repl/outcome.h"
#include "repl/vacuity.h"
#include "term/convert.h"

#include <inttypes.h>
#include <string.h>

typedef enum { VERDICT_HOLDS, VERDICT_FAILS, VERDICT_UNKNOWN } Verdict;

static const struct {
    const char *word, *colour;
} verdicts[] = {
    [VERDICT_HOLDS] = {"HOLDS", "\033[1;32m"},
    [VERDICT_FAILS] = {"FAILS", "\033[1;31m"},
    [VERDICT_UNKNOWN] = {"UNKNOWN", "\033[1;33m"},
};

enum { STATE_BOUND, DEPTH_BOUND, BOUND_COUNT };

typedef struct {
    Command *command;
    uint64_t bounds[BOUND_COUNT];
    Claim claim;
    const char *echo;

    Arena *arena; // of the search
    Meaning *meaning;
    Formula sought; // what a counterexample or a witness satisfies
    StateSpace *space;
    Assumptions assumptions;
    Emptiness emptiness;

    Outcome *outcome;   // NULL until the search begins
    const Trace *trace; // NULL unless a path was found, and has passed the replay
} Check;

static const char *echo_of(const Check *check)
{
    const uint64_t *bounds = check->bounds;
    Text text = {.arena = check->command->arena};
    text_add(&text, "check ");
    if (bounds[STATE_BOUND] != NO_BOUND || bounds[DEPTH_BOUND] != NO_BOUND) {
        text_add(&text, "[");
        if (bounds[STATE_BOUND] != NO_BOUND)
            text_format(&text, "%" PRIu64, bounds[STATE_BOUND]);
        if (bounds[DEPTH_BOUND] != NO_BOUND)
            text_format(&text, ", %" PRIu64, bounds[DEPTH_BOUND]);
        text_add(&text, "] ");
    }
    text_format(&text, "in %s : %s .", check->command->workspace->module->theory.name->text,
                check->claim.text);
    return text_string(&text);
}

static uint32_t narrowed(uint64_t bound)
{
    return bound < UINT32_MAX ? (uint32_t)bound : UINT32_MAX;
}

static void begin_outcome(Check *check, Term initial)
{
    Outcome *outcome = outcome_create(check->command, initial, &check->meaning->labelling);
    outcome->question = arena_string(outcome->arena, check->echo, strlen(check->echo));
    outcome->conclusion =
        check->claim.is_existential ? "the property is fulfilled" : "the property breaks";
    outcome->is_bounded =
        check->bounds[STATE_BOUND] != NO_BOUND || check->bounds[DEPTH_BOUND] != NO_BOUND;
    check->outcome = outcome;
}

static Inquiry prepare(Check *check)
{
    Command *command = check->command;
    Engine *engine = command_engine(command);
    Meaning *meaning = check->meaning = claim_mean(command, &check->claim);
    Formulas *formulas = &meaning->formulas;
    check->sought =
        check->claim.is_existential ? meaning->formula : formula_negate(formulas, meaning->formula);
    Term initial = engine_reduce(engine, term_from_expr(engine->heap, check->claim.initial));
    begin_outcome(check, initial);

    FairFormula split = fairness_split(formulas, check->sought, FAIRNESS_KEPT);
    check->outcome->automaton =
        translate_formula(check->outcome->arena, formulas, split.rest, TRANSLATION_REDUCED);
    check->space = labelling_explore(check->arena, engine, &meaning->labelling, initial);
    check->assumptions = assumptions_of(formulas, &split);
    rule_fairness_assume(check->arena, engine, check->space, check->claim.fair_rules,
                         &check->assumptions);

    Inquiry inquiry = inquiry_make(check->outcome->automaton, check->assumptions);
    inquiry.state_limit = narrowed(check->bounds[STATE_BOUND]);
    inquiry.depth_limit = narrowed(check->bounds[DEPTH_BOUND]);
    return inquiry;
}

static bool holds_in_trace(void *context, StateId step, PropId prop)
{
    const Trace *trace = context;
    size_t last = trace->steps.count - 1; // a dead end is there only once
    return trace->steps.items[step < last ? step : last].truth[prop];
}

// The rules, the formula and the fairness must all bear the path out, or else it is not shown. The
// first two are asked afresh, with nothing taken from the search's caches or from the automaton.
static const Trace *replay(Check *check)
{
    const Path *path = &check->emptiness.path;
    outcome_set_path(check->command, check->outcome, check->space, path);
    Trace *trace = outcome_trace(check->command, check->outcome);
    Kripke kripke = state_space_kripke(check->space);
    Ledger ledger = {.arena = check->arena,
                     .assumptions = &check->assumptions,
                     .valuation = kripke_valuation(kripke)};
    bool is_sound =
        trace &&
        path_satisfies(check->arena, &check->outcome->path, (Valuation){trace, holds_in_trace},
                       &check->meaning->formulas, check->sought) &&
        (path->loop == NO_LOOP || ledger_is_fair(&ledger, path));
    return is_sound ? trace : NULL;
}

static void search(void *context)
{
    Check *check = context;
    Inquiry inquiry = prepare(check);
    emptiness_shortest(check->arena, state_space_kripke(check->space), &inquiry, &check->emptiness);
    state_space_rest(check->space);
    if (check->emptiness.finding == FINDING_PATH)
        check->trace = replay(check);
}

static Verdict verdict_of(const Check *check, Status status)
{
    bool is_existential = check->claim.is_existential;
    if (check->trace)
        return is_existential ? VERDICT_HOLDS : VERDICT_FAILS;
    if (status == STATUS_OK && check->emptiness.finding == FINDING_NONE)
        return is_existential ? VERDICT_FAILS : VERDICT_HOLDS;
    return VERDICT_UNKNOWN;
}

static const char *doubt(const Check *check, Status status)
{
    Arena *arena = check->command->arena;
    const char *sought = check->claim.is_existential ? "witness" : "counterexample";
    if (status != STATUS_OK)
        return guard_describe(status);
    if (check->emptiness.finding == FINDING_PATH)
        return text_printf(arena,
                           "a %s was found, but did not replay; do the rules and "
                           "propositions always give the same answers?",
                           sought);
    if (check->emptiness.states == check->bounds[STATE_BOUND])
        return text_printf(arena, "no %s within the bound on states", sought);
    return text_printf(arena, "no %s within the bound on depth", sought);
}

static void announce(const Check *check, Verdict verdict, Status status)
{
    Command *command = check->command;
    const Options *options = &command->session->options;
    Text text = {.arena = command->arena};
    text_format(&text, "result: %s%s%s\n", options->print.ansi ? verdicts[verdict].colour : "",
                verdicts[verdict].word, options->print.ansi ? "\033[0m" : "");
    if (options->show.stats) {
        text_format(&text, "states: %" PRIu32 "  transitions: %" PRIu64, check->emptiness.states,
                    check->emptiness.transitions);
        if (options->show.timing)
            text_format(&text, "  time: %" PRIu64 "ms",
                        command_elapsed(command).real_microseconds / 1000);
        text_add_char(&text, '\n');
    }
    if (verdict == VERDICT_UNKNOWN)
        text_format(&text, "reason: %s\n", doubt(check, status));
    output_verbatim(command->output, text.bytes.items, text.bytes.count);
}

static void record(const Check *check, Verdict verdict)
{
    Session *session = check->command->session;
    session->verdicts.check_failed |= verdict == VERDICT_FAILS;
    session->verdicts.check_unknown |= verdict == VERDICT_UNKNOWN;
    Outcome *outcome = check->outcome;
    if (!outcome || !outcome->automaton) {
        outcome_forget(session);
        return;
    }
    outcome->answer = verdicts[verdict].word;
    outcome->states = check->emptiness.states;
    if (!check->trace)
        outcome->path.steps.count = 0;
    outcome_keep(check->command, outcome);
}

static void advise(void *context)
{
    Check *check = context;
    Success success = {check->meaning, outcome_propositions(check->command, check->outcome),
                       check->space, check->assumptions, &check->emptiness};
    vacuity_advise(check->command, &success);
}

// A limit or an interrupt ends `body`, and not the command, which still has an answer to give.
static Status attempt(Check *check, void (*body)(void *check))
{
    Status status = guard_run(body, check);
    if (status == STATUS_OUTPUT_FAILED)
        guard_fail(status);
    if (status != STATUS_OK) {
        arena_destroy(check->arena);
        check->command->caught = status;
    }
    return status;
}

static bool read_check(Check *check)
{
    Command *command = check->command;
    command_take_bounds(command, check->bounds, BOUND_COUNT);
    if (!command_take_module(command))
        return false;
    if (!claim_is_present(command)) {
        command_unsupported(command, "check without |=, which is Maude's command for SMT,");
        return false;
    }
    return claim_parse(command, &check->claim);
}

void check_run(Command *command)
{
    Check check = {.command = command};
    if (!read_check(&check))
        return;
    command->owns_outcome = true;
    check.echo = echo_of(&check);
    command_engine(command);
    command_echo(command, check.echo);
    check.arena = arena_create(command->arena);
    Status status = attempt(&check, search);
    Verdict verdict = verdict_of(&check, status);
    announce(&check, verdict, status);
    record(&check, verdict);
    if (check.trace)
        export_show(command, check.trace, false);
    else if (verdict == VERDICT_HOLDS && command->session->options.show.advisories)
        attempt(&check, advise);
}

const CommandForm check_commands[] = {
    {"check", ENDS_AFTER_TERM, check_run,
     "check [[STATES, DEPTH]] [in MODULE :] STATE |= FORMULA [under just(LABEL, VARIABLE) ; "
     "fair(LABEL)] .",
     "Checks a formula of linear temporal logic on all the paths from a state, or on some path if "
     "it "
     "begins with E. The result is HOLDS, FAILS or UNKNOWN, with a short trace where there is one. "
     "After under come the rules that are weakly (just) or strongly (fair) fair, for each value of "
     "the variables that are named. The propositions deadlocked and enabled('LABEL) are built in."},
    {"show trace", ENDS_AT_PERIOD, export_run_show_trace, "show trace .",
     "Shows the trace of the last check, search or modelCheck, with every state in full."},
    {"export trace", ENDS_AT_PERIOD, export_run_trace, "export trace \"FILE\" .",
     "Writes the trace of the last check, search or modelCheck as .html, .itf.json or .dot. From a "
     "file or a pipe, this needs the flag -allow-files."},
    {"export graph", ENDS_AT_PERIOD, export_run_graph, "export graph \"FILE\" .",
     "Writes the states and transitions of the last check, search or modelCheck as .html or .dot."},
    {"export automaton", ENDS_AT_PERIOD, export_run_automaton, "export automaton \"FILE\" .",
     "Writes the automaton that the last check or modelCheck searched with as .hoa or .dot."},
    {0},
};
