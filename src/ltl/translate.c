#include "ltl/translate.h"

#include "base/guard.h"
#include "ltl/degeneralise.h"
#include "ltl/freeze.h"
#include "ltl/generalised.h"
#include "ltl/model.h"
#include "ltl/scc.h"
#include "ltl/simplify.h"
#include "ltl/simulation.h"

// How much work the classic construction is given. Steps are counted, not timed, so that an answer
// is the same on every machine.
enum { CLASSIC_BUDGET = 40 * 1000 * 1000 };

typedef struct {
    Arena *arena, *scratch;
    Formulas *formulas;
    Formula formula;
    Translation translation;
    uint64_t budget;
    Graph *generalised;
    const Automaton *automaton;
    const Model *model;
} Job;

static void build_generalised(void *context)
{
    Job *job = context;
    const Alternating *alternating = alternating_build(job->scratch, job->formulas, job->formula,
                                                       job->translation, &job->budget);
    job->generalised = generalised_build(job->scratch, alternating);
}

static bool try_classic(Job *job)
{
    job->budget = CLASSIC_BUDGET;
    Status status = guard_run(build_generalised, job);
    if (status != STATUS_OK && job->budget > 0)
        guard_fail(status);
    return status == STATUS_OK;
}

static void find_generalised(Job *job)
{
    if (job->translation == TRANSLATION_REDUCED || !try_classic(job)) {
        arena_destroy(job->scratch);
        job->scratch = arena_create(job->arena);
        job->translation = TRANSLATION_REDUCED;
        job->formula = simplify_formula(job->formulas, job->formula);
        job->budget = UINT64_MAX;
        build_generalised(job);
    }
    graph_merge_states(job->generalised);
}

static void find_automaton(void *context)
{
    Job *job = context;
    find_generalised(job);
    Graph *pruned = scc_prune(job->scratch, job->generalised);
    graph_merge_states(pruned);
    const Graph *plain = degeneralise_graph(job->scratch, pruned, job->translation);
    if (job->translation == TRANSLATION_REDUCED)
        plain = simulation_reduce(job->scratch, plain);
    job->automaton = freeze_graph(job->arena, plain);
}

static void find_model(void *context)
{
    Job *job = context;
    find_generalised(job);
    job->model = model_find(job->arena, job->generalised);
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

const Model *translate_satisfy(Arena *arena, Formulas *formulas, Formula formula,
                               Translation translation)
{
    return run(arena, formulas, formula, translation, find_model).model;
}
