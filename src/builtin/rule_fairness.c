#include "builtin/rule_fairness.h"

#include "builtin/moves.h"
#include "term/build.h"

// Where a state's duties lie, once they are known.
typedef struct {
    size_t start;
    uint32_t count;
    bool is_known;
} Stretch;

typedef struct {
    Arena *arena;
    Engine *engine;
    StateSpace *space;
    FairRules rules;
    Table conditions; // each key is a fair rule's number and then the values of its variables
    Indices key;
    VECTOR(Stretch) stretches; // by state
    Duties duties;
    uint32_t next_move;
} RuleFairness;

uint32_t rule_find_variable(const Clause *rule, const Name *name)
{
    for (uint32_t i = 0; i < rule->variables.count; i++)
        if (term_variable_name(rule->variables.items[i]) == name)
            return i;
    return NO_VARIABLE;
}

static uint32_t condition_of(RuleFairness *fairness, const FairRule *rule, const Rewrite *rewrite)
{
    Indices *key = &fairness->key;
    key->count = 0;
    VECTOR_PUSH(fairness->arena, key, (uint32_t)(rule - fairness->rules.items));
    VECTOR_EACH (name, &rule->variables) {
        uint32_t variable = rule_find_variable(rewrite->rule, *name);
        assert(variable != NO_VARIABLE);
        Term value = engine_reduce(fairness->engine, rewrite->bindings[variable]);
        VECTOR_PUSH(fairness->arena, key, store_intern(fairness->engine->heap->store, value));
    }
    return table_intern(fairness->arena, &fairness->conditions, key->items,
                        key->count * sizeof *key->items, NULL);
}

static bool note_move(void *context, const Rewrite *rewrite)
{
    RuleFairness *fairness = context;
    uint32_t move = fairness->next_move++;
    StateId target = NO_STATE;
    VECTOR_EACH (rule, &fairness->rules) {
        if (!rewrite->rule || rewrite->rule->statement->label != rule->label)
            continue;
        if (target == NO_STATE)
            target =
                state_space_find(fairness->space, engine_reduce(fairness->engine, rewrite->result));
        Duty duty = {condition_of(fairness, rule, rewrite), rule->is_strong, target, move};
        VECTOR_PUSH(fairness->arena, &fairness->duties, duty);
    }
    return false;
}

// Only states on cycles are asked about, so their successors all have numbers.
static Duties duties_of(void *context, StateId state)
{
    RuleFairness *fairness = context;
    VECTOR_EXTEND(fairness->arena, &fairness->stretches, (size_t)state + 1);
    Stretch *stretch = &fairness->stretches.items[state];
    if (!stretch->is_known) {
        Nursery *nursery = fairness->engine->heap->nursery;
        Term mark = nursery->top;
        size_t start = fairness->duties.count;
        fairness->next_move = 0;
        moves_each(fairness->engine, state_space_term(fairness->space, state), note_move, fairness);
        nursery_release(nursery, mark);
        *stretch = (Stretch){start, (uint32_t)(fairness->duties.count - start), true};
    }
    if (stretch->count == 0)
        return (Duties){0};
    return (Duties){fairness->duties.items + stretch->start, stretch->count, stretch->count};
}

void rule_fairness_assume(Arena *arena, Engine *engine, StateSpace *space, FairRules rules,
                          Assumptions *assumptions)
{
    if (rules.count == 0)
        return;
    RuleFairness *fairness = ARENA_NEW(arena, RuleFairness);
    *fairness = (RuleFairness){.arena = arena, .engine = engine, .space = space, .rules = rules};
    assumptions->duties = duties_of;
    assumptions->model = fairness;
}
