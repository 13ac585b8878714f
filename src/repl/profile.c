#include "repl/profile.h"

#include <inttypes.h>

typedef struct {
    uint64_t successes, failures;
} PremiseCounts;

typedef struct {
    uint64_t matches, rewrites;
    PremiseCounts *premises;
} ClauseCounts;

typedef struct {
    uint64_t equations, rules, recalls; // the first two are built in
} SymbolCounts;

enum { FORM_COUNT = STATEMENT_RULE + 1 };

struct Profile {
    Arena *arena; // its own
    uint64_t total;
    SymbolCounts *symbols;             // by SymbolId
    ClauseCounts *clauses[FORM_COUNT]; // by StatementForm and index
};

static const Clauses *clauses_of(const Program *program, size_t form)
{
    return form == STATEMENT_RULE       ? &program->rules
           : form == STATEMENT_EQUATION ? &program->equations
                                        : &program->memberships;
}

static Profile *create(Arena *parent, const Program *program)
{
    Arena *arena = arena_create(parent);
    Profile *profile = ARENA_NEW(arena, Profile);
    profile->arena = arena;
    profile->symbols = ARENA_ARRAY(arena, SymbolCounts, program->heap->signature->symbols.count);
    for (size_t form = 0; form < FORM_COUNT; form++) {
        const Clauses *clauses = clauses_of(program, form);
        profile->clauses[form] = ARENA_ARRAY(arena, ClauseCounts, clauses->count);
        for (size_t i = 0; i < clauses->count; i++)
            profile->clauses[form][i].premises =
                ARENA_ARRAY(arena, PremiseCounts, clauses->items[i]->premises.count);
    }
    return profile;
}

Profile *profile_of(Command *command)
{
    const Workspace *workspace = command->workspace;
    Evaluation *evaluation = evaluation_of(command);
    if (!evaluation->profile)
        evaluation->profile = create(workspace->module->arena, workspace->engine->program);
    return evaluation->profile;
}

void profile_clear(Command *command)
{
    Evaluation *evaluation = evaluation_of(command);
    if (evaluation->profile)
        arena_destroy(evaluation->profile->arena);
    evaluation->profile = NULL;
}

static ClauseCounts *counts_of(const Profile *profile, const Clause *clause)
{
    return &profile->clauses[clause->statement->form][clause->index];
}

void profile_step(Profile *profile, const Engine *engine, const Step *step)
{
    SymbolCounts *symbol = &profile->symbols[term_symbol_id(engine->heap, step->redex)];
    profile->total++;
    if (step->cause == STEP_STATEMENT)
        counts_of(profile, step->clause)->rewrites++;
    else if (step->cause == STEP_MEMO)
        symbol->recalls++;
    else if (step_form(engine, step) == STATEMENT_RULE)
        symbol->rules++;
    else
        symbol->equations++;
}

void profile_trial(Profile *profile, TrialEvent event, const Trial *trial)
{
    ClauseCounts *counts = counts_of(profile, trial->clause);
    if (event == TRIAL_BEGINS)
        counts->matches++;
    else if (event == PREMISE_SUCCEEDS)
        counts->premises[trial->premise].successes++;
    else if (event == PREMISE_FAILS)
        counts->premises[trial->premise].failures++;
}

// ---- Showing ----

static void print_share(const Profile *profile, Text *text, const char *what, uint64_t count)
{
    double percent = profile->total > 0 ? 100.0 * (double)count / (double)profile->total : 0;
    text_format(text, "%s: %" PRIu64 " (%g%%)", what, count, percent);
}

static void print_symbol(Command *command, const Profile *profile, Text *text, const Symbol *symbol)
{
    const SymbolCounts *counts = &profile->symbols[symbol->id];
    const struct {
        const char *what;
        uint64_t count;
    } shares[] = {
        {"built-in eq rewrites", counts->equations},
        {"built-in rl rewrites", counts->rules},
        {"memo rewrites", counts->recalls},
    };
    if (counts->equations + counts->rules + counts->recalls == 0)
        return;
    text_format(text, "op %s : ", symbol->name->text);
    for (uint32_t i = 0; i < symbol->arity; i++) {
        print_sort(command->workspace->printer, text, symbol->domain_kinds[i]);
        text_add_char(text, ' ');
    }
    text_add(text, "-> ");
    print_sort(command->workspace->printer, text, symbol->kind);
    const char *separator = " .\n";
    for (size_t i = 0; i < LENGTH_OF(shares); i++) {
        if (shares[i].count == 0)
            continue;
        text_add(text, separator);
        print_share(profile, text, shares[i].what, shares[i].count);
        separator = "\t";
    }
    text_add(text, "\n\n");
}

static void print_premises(Text *text, const Clause *clause, const ClauseCounts *counts)
{
    text_add(text, "Fragment\tInitial tries\tResolve tries\tSuccesses\tFailures\n");
    uint64_t tries = counts->matches;
    for (size_t i = 0; i < clause->premises.count; i++) {
        const PremiseCounts *premise = &counts->premises[i];
        text_format(text, "%zu\t\t%" PRIu64 "\t\t%" PRIu64 "\t\t%" PRIu64 "\t\t%" PRIu64 "\n",
                    i + 1, tries, premise->successes + premise->failures - tries,
                    premise->successes, premise->failures);
        tries = premise->successes;
    }
}

static void print_clause(Command *command, const Profile *profile, Text *text, const Clause *clause)
{
    const ClauseCounts *counts = counts_of(profile, clause);
    if (counts->matches + counts->rewrites == 0)
        return;
    evaluation_print_statement(command, text, clause->statement);
    text_add_char(text, '\n');
    if (clause->premises.count > 0)
        text_format(text, "lhs matches: %" PRIu64 "\t", counts->matches);
    print_share(profile, text, "rewrites", counts->rewrites);
    text_add_char(text, '\n');
    if (clause->premises.count > 0)
        print_premises(text, clause, counts);
    text_add_char(text, '\n');
}

void command_show_profile(Command *command)
{
    const Workspace *workspace = command_final_module(command);
    if (!workspace || !workspace->evaluation)
        return;
    const Program *program = command_engine(command)->program;
    const Profile *profile = profile_of(command);
    Text text = {.arena = command->arena};
    VECTOR_EACH (symbol, &program->theory->signature->symbols)
        print_symbol(command, profile, &text, *symbol);
    for (size_t form = 0; form < FORM_COUNT; form++)
        VECTOR_EACH (clause, clauses_of(program, form))
            print_clause(command, profile, &text, *clause);
    output_text(command->output, &text);
}
