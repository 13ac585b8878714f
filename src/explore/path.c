#include "explore/path.h"

#include "base/guard.h"
#include "ltl/evaluate.h"

static bool is_transition(Kripke kripke, StateId source, StateId target)
{
    Successors successors = kripke.successors(kripke.model, source);
    for (uint32_t i = 0; i < successors.count; i++)
        if (successors.targets[i] == target)
            return true;
    return successors.count == 0 && source == target;
}

bool path_is_real(const Path *path, Kripke kripke)
{
    const PathStep *steps = path->steps.items;
    if (path->steps.count == 0 || steps[0].state != 0)
        return false;
    for (size_t i = 0; i < path->steps.count; i++) {
        guard_poll();
        size_t next = path_next(path, i);
        if (next != NO_LOOP && !is_transition(kripke, steps[i].state, steps[next].state))
            return false;
    }
    return true;
}

bool path_satisfies(Arena *scratch, const Path *path, Valuation valuation, const Formulas *formulas,
                    Formula formula)
{
    Arena *arena = arena_create(scratch);
    size_t count = path->steps.count;
    StateId *states = ARENA_ARRAY(arena, StateId, count);
    for (size_t i = 0; i < count; i++)
        states[i] = path->steps.items[i].state;
    size_t loop = path->loop == NO_LOOP ? count - 1 : path->loop;
    bool holds = evaluate_lasso(arena, formulas, formula, valuation, states, count, loop);
    arena_destroy(arena);
    return holds;
}
