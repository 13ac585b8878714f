// The propositions of states. Each is evaluated when it is asked about, until it is a favourite.
#include "space/exploration.h"

#include "base/inlining.h"

enum { FAVOURITE_ASKS = 64 };

void state_space_label(StateSpace *space, uint32_t count, StateTest test, const void *context)
{
    assert(!space->labeller.test);
    space->labeller = (Labeller){.test = test, .context = context, .stride = (count + 3) / 4};
    space->questions = ARENA_ARRAY(space->arena, Question, count);
    space->question_count = count;
    space->footprint_count = space->encoding.locality->footprint_count;
}

void state_space_explain(StateSpace *space, PropId prop, const Symbol *satisfies, Term proposition)
{
    space->questions[prop] = (Question){.satisfies = satisfies, .proposition = proposition};
}

void state_space_explain_goal(StateSpace *space, PropId prop, const Clause *goal)
{
    space->questions[prop] = (Question){.goal = goal};
}

uint8_t *exploration_labels(StateSpace *space, StateId state)
{
    size_t stride = space->labeller.stride;
    if (space->labels.count <= state * stride)
        VECTOR_EXTEND(space->arena, &space->labels, space->encoding.table.count * stride);
    return space->labels.items + state * stride;
}

void exploration_forget_footprints(StateSpace *space)
{
    for (PropId prop = 0; prop < space->question_count; prop++)
        space->questions[prop].reading = (Reading){0};
    VECTOR_EACH (favourite, &space->labeller.favourites)
        favourite->reading = (Reading){0};
}

static Reading reading_of(StateSpace *space, const Question *question)
{
    const Shape *shape = &space->encoding.locality->shape;
    const Footprint *footprint = NULL;
    if (space->footprint_count == MOST_FOOTPRINTS || (!shape->wrapper && !shape->soup))
        return (Reading){0};
    if (question->goal)
        footprint = footprint_of_goal(space->engine, shape, question->goal);
    else if (question->satisfies)
        footprint = footprint_of_proposition(space->engine, shape, question->satisfies,
                                             question->proposition);
    return (Reading){footprint, footprint ? 1U << space->footprint_count++ : 0};
}

static void count_ask(StateSpace *space, PropId prop)
{
    Question *question = &space->questions[prop];
    if (space->most_asks < ++question->asks)
        space->most_asks = question->asks;
    if (question->asks == FAVOURITE_ASKS)
        question->reading = reading_of(space, question);
    if (question->is_favourite || question->asks < FAVOURITE_ASKS ||
        2 * question->asks < space->most_asks)
        return;
    VECTOR_PUSH(space->arena, &space->labeller.favourites, (Favourite){prop, question->reading});
    question->is_favourite = true;
}

static NEVER_INLINE bool evaluate(StateSpace *space, StateId state, PropId prop)
{
    Nursery *nursery = space->engine->heap->nursery;
    Term mark = nursery->top;
    uint64_t rewrites = space->engine->rewrites;
    expander_load(space->encoding.expander, space->engine,
                  state_table_record(&space->encoding.table, state));
    bool value = expander_test(space->encoding.expander, &space->labeller,
                               (Favourite){prop, space->questions[prop].reading});
    nursery_release(nursery, mark);
    labels_set(exploration_labels(space, state), prop, value);
    count_ask(space, prop);
    if (space->may_work_ahead)
        space->engine->rewrites = rewrites; // as in exploration_expand
    return value;
}

bool exploration_holds(void *model, StateId state, PropId prop)
{
    StateSpace *space = model;
    size_t offset = state * space->labeller.stride;
    Truth truth = offset < space->labels.count ? labels_get(space->labels.items + offset, prop)
                                               : TRUTH_UNKNOWN;
    return truth == TRUTH_UNKNOWN ? evaluate(space, state, prop) : truth == TRUTH_TRUE;
}
