#include "ltl/translate.h"

#include "base/guard.h"
#include "ltl/degeneralise.h"
#include "ltl/freeze.h"
#include "ltl/generalised.h"
#include "ltl/model.h"
#include "ltl/scc.h"
#include "ltl/simplify.h"
#include "ltl/simulation.h"

// How many steps of work the classic construction is given. Three premises of strong fairness take
// about a hundred thousand. Steps are counted, not timed, so that an answer is the same on every
// machine; changing what they count can change the lasso of a formula that is near the limit.
enum { AUTOMATON_BUDGET = 6 * 1000 * 1000, MODEL_BUDGET = 2 * 1000 * 1000 };

// An automaton that is still growing is searched for a model whenever it has grown this many times.
enum { GROWTH_BETWEEN_SEARCHES = 8 };

typedef struct {
    Arena *arena, *scratch;
    Formulas *formulas;
    Formula formula;
    Translation translation;
    uint64_t budget;
    Graph *generalised;
    const Automaton *automaton;
    Solution solution;
} Job;

static Expansion *start(Job *job)
{
    const Alternating *alternating = alternating_build(job->scratch, job->formulas, job->formula,
                                                       job->translation, &job->budget);
    return generalised_start(job->scratch, alternating, &job->generalised);
}

static void build_classic(void *context)
{
    generalised_expand(start(context), SIZE_MAX);
}

// Returns whether it was wanted, and done within the budget.
static bool try_classic(Job *job, uint64_t budget)
{
    if (job->translation != TRANSLATION_CLASSIC)
        return false;
    job->budget = budget;
    Status status = guard_run(build_classic, job);
    if (status != STATUS_OK && job->budget > 0)
        guard_fail(status);
    return status == STATUS_OK;
}

static Expansion *start_reduced(Job *job)
{
    arena_destroy(job->scratch);
    job->scratch = arena_create(job->arena);
    job->translation = TRANSLATION_REDUCED;
    job->formula = simplify_formula(job->formulas, job->formula);
    job->budget = UINT64_MAX;
    return start(job);
}

static void find_automaton(void *context)
{
    Job *job = context;
    if (!try_classic(job, AUTOMATON_BUDGET))
        generalised_expand(start_reduced(job), SIZE_MAX);
    graph_merge_states(job->generalised);
    Graph *pruned = scc_prune(job->scratch, job->generalised);
    graph_merge_states(pruned);
    const Graph *plain = degeneralise_graph(job->scratch, pruned, job->translation);
    if (job->translation == TRANSLATION_REDUCED)
        plain = simulation_reduce(job->scratch, plain);
    job->automaton = freeze_graph(job->arena, plain);
}

static const Model *find_reduced_model(Job *job)
{
    Expansion *expansion = start_reduced(job);
    for (size_t count = GROWTH_BETWEEN_SEARCHES;; count *= GROWTH_BETWEEN_SEARCHES) {
        bool is_complete = generalised_expand(expansion, count);
        const Model *model = model_find(job->arena, job->generalised);
        if (model || is_complete)
            return model;
    }
}

static void find_model(void *context)
{
    Job *job = context;
    if (try_classic(job, MODEL_BUDGET)) {
        graph_merge_states(job->generalised);
        job->solution.model = model_find(job->arena, job->generalised);
    } else {
        job->solution.model = find_reduced_model(job);
    }
    job->solution.state_count = job->generalised->states.count;
    job->solution.condition_count = job->generalised->condition_count;
}

static Job run(Arena *arena, Formulas *formulas, Formula formula, Translation translation,
               void (*find)(void *job))
{
    Job job = {.arena = arena,
               .scratch = arena_create(arena),
               .formulas = formulas,
               .formula = formula,
               .translation = translation};
    diagram_session(formulas->prop_count, find, &job);
    arena_destroy(job.scratch);
    return job;
}

const Automaton *translate_formula(Arena *arena, Formulas *formulas, Formula formula,
                                   Translation translation)
{
    return run(arena, formulas, formula, translation, find_automaton).automaton;
}

Solution translate_solve(Arena *arena, Formulas *formulas, Formula formula, Translation translation)
{
    return run(arena, formulas, formula, translation, find_model).solution;
}
