#include "space/search.h"

#include "rewrite/application.h"
#include "rewrite/successors.h"

#include <stdlib.h>

// States are expanded in the order of their numbers.
struct Search {
    Arena *arena;
    Engine *engine;
    SearchQuery query;
    StateSpace *space; // NULL if the search goes step by step
    Kripke kripke;
    bool is_labelled; // the space's proposition 0 says whether a state has a solution

    Indices parents; // by state: one for each that has been come upon
    StateId expanding;
    uint32_t arcs_followed; // of the state being expanded
    uint64_t depth;         // likewise
    StateId level_end;      // the first state that is deeper
    StateId limit_start;    // the first state at the depth limit, or NO_STATE until that is known
    bool awaits_return;     // to the initial state, which is then a candidate
    StateId candidate;      // a state whose solutions are being offered, or NO_STATE
    uint64_t offered;       // how many of them have been

    // The stored terms of the last states, which do not have the space's numbers: all of them if
    // there is no space, and else those beyond the depth limit, of which only some are come upon.
    Table own;
};

static bool stop_at_first(void *context, const Extension *extension)
{
    (void)context;
    (void)extension;
    return true;
}

static bool has_solution(Engine *engine, const void *goal, Term state, PropId prop)
{
    (void)prop;
    Term mark = engine->heap->nursery->top;
    bool found =
        engine_solve(engine, goal, state, application_bindings(engine, goal), stop_at_first, NULL);
    nursery_release(engine->heap->nursery, mark);
    return found;
}

// Whether it is the successors of a state that make it a candidate, rather than reaching it.
static bool looks_ahead(const Search *search)
{
    return search->query.arrow == ARROW_NORMAL_FORM || search->query.arrow == ARROW_BRANCHING;
}

static bool has_rewrite_premise(const Program *program)
{
    VECTOR_EACH (rule, &program->rules)
        VECTOR_EACH (premise, &(*rule)->premises)
            if (premise->form == FRAGMENT_REWRITE)
                return true;
    return false;
}

// A space works out all the successors of a state at once. That would be seen in a trace, and by a
// rewrite condition a state may have no end of them.
static bool needs_single_steps(const Engine *engine, const SearchQuery *query)
{
    return engine_is_watched(engine) ||
           (query->may_stop_early && has_rewrite_premise(engine->program));
}

static StateId own_start(const Search *search)
{
    return (StateId)(search->parents.count - search->own.keys.count);
}

// The next free number if the state has none yet; it must then be given a parent.
static StateId own_number(Search *search, Term state)
{
    StateId start = own_start(search);
    Term stored = store_intern(search->engine->heap->store, state);
    return start + table_intern(search->arena, &search->own, &stored, sizeof stored, NULL);
}

static void create_space(Search *search)
{
    search->space = state_space_create(search->arena, search->engine, search->query.initial);
    search->is_labelled = !looks_ahead(search);
    if (search->is_labelled) {
        state_space_label(search->space, 1, has_solution, search->query.goal);
        state_space_explain_goal(search->space, 0, search->query.goal);
    }
    search->kripke = state_space_kripke(search->space);
}

Search *search_create(Arena *arena, Engine *engine, SearchQuery query)
{
    if (query.arrow == ARROW_ONE_STEP)
        query.depth_limit = 1;
    Search *search = ARENA_NEW(arena, Search);
    *search = (Search){
        .arena = arena,
        .engine = engine,
        .query = query,
        .level_end = 1,
        .limit_start = query.depth_limit == 0 ? 0 : NO_STATE,
        .awaits_return = query.arrow == ARROW_ONE_STEP || query.arrow == ARROW_SOME_STEPS,
        .candidate = query.arrow == ARROW_ANY_STEPS ? 0 : NO_STATE,
    };
    if (needs_single_steps(engine, &query))
        own_number(search, query.initial);
    else
        create_space(search);
    VECTOR_PUSH(arena, &search->parents, NO_STATE);
    return search;
}

static bool is_at_limit(const Search *search)
{
    return search->depth == search->query.depth_limit;
}

// ---- Solutions ----

typedef struct {
    Search *search;
    SearchSink sink;
    void *context;
    const Term *bindings;
    uint64_t found; // solutions of the candidate, those offered before included
} Offer;

static bool offer_solution(void *context, const Extension *extension)
{
    (void)extension;
    Offer *offer = context;
    Search *search = offer->search;
    if (++offer->found <= search->offered)
        return false;
    search->offered = offer->found;
    return offer->sink(offer->context, search->candidate, offer->bindings);
}

static bool offer_candidate(Offer *offer)
{
    Search *search = offer->search;
    Engine *engine = search->engine;
    Term mark = engine->heap->nursery->top;
    Term *bindings = application_bindings(engine, search->query.goal);
    offer->bindings = bindings;
    offer->found = 0;
    bool stopped =
        engine_solve(engine, search->query.goal, search_state_term(search, search->candidate),
                     bindings, offer_solution, offer);
    nursery_release(engine->heap->nursery, mark);
    if (!stopped) {
        search->candidate = NO_STATE;
        search->offered = 0;
    }
    return stopped;
}

static bool consider(Offer *offer, StateId state)
{
    Search *search = offer->search;
    if (search->is_labelled && !search->kripke.holds(search->kripke.model, state, 0))
        return false;
    search->candidate = state;
    return offer_candidate(offer);
}

// ---- Exploring ----

// How many arcs tell whether a state is a candidate, for a search that looks ahead.
static uint32_t telling_arcs(const Search *search)
{
    return search->query.arrow == ARROW_BRANCHING ? 2 : 1;
}

static bool wants_more_arcs(const Search *search)
{
    return !is_at_limit(search) || search->arcs_followed < telling_arcs(search);
}

// Returns whether the sink stopped, as do the functions below.
static bool follow(Offer *offer, StateId target)
{
    Search *search = offer->search;
    search->arcs_followed++;
    bool is_new = target == search->parents.count;
    if (is_new)
        VECTOR_PUSH(search->arena, &search->parents, search->expanding);
    if (looks_ahead(search))
        return search->query.arrow == ARROW_BRANCHING &&
               search->arcs_followed == telling_arcs(search) && consider(offer, search->expanding);
    bool has_returned = target == 0 && search->awaits_return;
    search->awaits_return &= !has_returned;
    return (is_new || has_returned) && consider(offer, target);
}

static bool expand_in_space(Offer *offer)
{
    Search *search = offer->search;
    Successors successors = search->kripke.sweep(search->kripke.model, search->expanding);
    while (search->arcs_followed < successors.count && wants_more_arcs(search)) {
        StateId target = successors.targets[search->arcs_followed];
        if (is_at_limit(search) && target >= search->level_end)
            target = own_number(search, state_space_term(search->space, target));
        if (follow(offer, target))
            return true;
    }
    return false;
}

typedef struct {
    Offer *offer;
    Arena *arena;
    Table targets; // those met so far, whether or not they were followed in an earlier run
    bool has_stopped;
} Stepping;

static bool take_step(void *context, const Rewrite *rewrite)
{
    Stepping *stepping = context;
    Search *search = stepping->offer->search;
    StateId target = own_number(search, engine_reduce(search->engine, rewrite->result));
    search->engine->progress.transitions++;
    table_intern(stepping->arena, &stepping->targets, &target, sizeof target, NULL);
    if (stepping->targets.keys.count > search->arcs_followed)
        stepping->has_stopped = follow(stepping->offer, target);
    search->engine->progress.states = search->parents.count;
    return stepping->has_stopped || !wants_more_arcs(search);
}

static bool expand_by_steps(Offer *offer)
{
    Search *search = offer->search;
    Engine *engine = search->engine;
    engine_poll(engine);
    Term mark = engine->heap->nursery->top;
    Stepping stepping = {.offer = offer, .arena = arena_create(engine->scratch)};
    if (wants_more_arcs(search))
        successors_each(engine, search_state_term(search, search->expanding), take_step, &stepping);
    arena_destroy(stepping.arena);
    nursery_release(engine->heap->nursery, mark);
    return stepping.has_stopped;
}

static bool expand(Offer *offer)
{
    Search *search = offer->search;
    if (search->space ? expand_in_space(offer) : expand_by_steps(offer))
        return true;
    if (search->query.arrow != ARROW_NORMAL_FORM || search->arcs_followed > 0)
        return false;
    search->arcs_followed = 1; // so that it is not offered again on resuming
    return consider(offer, search->expanding);
}

static bool is_exhausted(const Search *search)
{
    return search->expanding == search->parents.count ||
           search->depth > search->query.depth_limit ||
           (is_at_limit(search) && !looks_ahead(search));
}

static bool explore(Offer *offer)
{
    Search *search = offer->search;
    while (!is_exhausted(search)) {
        search->engine->progress.depth = (uint32_t)search->depth;
        if (expand(offer))
            return true;
        search->arcs_followed = 0;
        if (++search->expanding == search->level_end) {
            search->depth++;
            search->level_end = (StateId)search->parents.count;
            if (is_at_limit(search))
                search->limit_start = search->expanding;
        }
    }
    return false;
}

bool search_run(Search *search, SearchSink sink, void *context)
{
    Offer offer = {.search = search, .sink = sink, .context = context};
    bool stopped = (search->candidate != NO_STATE && offer_candidate(&offer)) || explore(&offer);
    if (search->space)
        state_space_rest(search->space);
    return stopped;
}

// ---- Looking back ----

uint32_t search_state_count(const Search *search)
{
    return (uint32_t)search->parents.count;
}

Term search_state_term(Search *search, StateId state)
{
    if (state < own_start(search))
        return state_space_term(search->space, state);
    return *(const Term *)search->own.keys.items[state - own_start(search)].bytes;
}

static StateId find_state(const Search *search, Term state)
{
    if (search->own.keys.count > 0) {
        Term stored = store_intern(search->engine->heap->store, state);
        uint32_t number = table_find(&search->own, &stored, sizeof stored);
        if (number != TABLE_ABSENT)
            return own_start(search) + number;
    }
    return state_space_find(search->space, state);
}

void search_path(const Search *search, Arena *arena, StateId state, Indices *path)
{
    size_t end = path->count;
    for (StateId at = state; at != NO_STATE; at = search->parents.items[at])
        end++;
    VECTOR_EXTEND(arena, path, end);
    for (StateId at = state; at != NO_STATE; at = search->parents.items[at])
        path->items[--end] = at;
}

typedef struct {
    Search *search;
    Arena *arena;
    Table targets; // numbered as the arcs are
    Arcs arcs;
    size_t wanted;
} Survey;

static void add_rule(Arena *arena, Arc *arc, const Clause *rule)
{
    VECTOR_EACH (known, &arc->rules)
        if (*known == rule)
            return;
    VECTOR_PUSH(arena, &arc->rules, rule);
    const Clause **rules = arc->rules.items;
    for (size_t i = arc->rules.count - 1; i > 0 && rules[i - 1]->index > rule->index; i--) {
        rules[i] = rules[i - 1];
        rules[i - 1] = rule;
    }
}

static bool note_arc(void *context, const Rewrite *rewrite)
{
    Survey *survey = context;
    Search *search = survey->search;
    StateId target = find_state(search, engine_reduce(search->engine, rewrite->result));
    bool is_new = false;
    uint32_t number =
        table_intern(survey->arena, &survey->targets, &target, sizeof target, &is_new);
    if (is_new)
        VECTOR_PUSH(survey->arena, &survey->arcs, (Arc){.target = target});
    add_rule(survey->arena, &survey->arcs.items[number], rewrite->rule);
    return survey->arcs.count == survey->wanted;
}

static size_t arcs_followed_from(const Search *search, StateId state)
{
    if (state >= search->expanding)
        return state == search->expanding ? search->arcs_followed : 0;
    return state >= search->limit_start ? telling_arcs(search) : SIZE_MAX;
}

static int compare_targets(const void *first, const void *second)
{
    StateId left = ((const Arc *)first)->target;
    StateId right = ((const Arc *)second)->target;
    return (left > right) - (left < right);
}

Arcs search_arcs(Search *search, Arena *arena, StateId state)
{
    Survey survey = {search, arena, .wanted = arcs_followed_from(search, state)};
    Nursery *nursery = search->engine->heap->nursery;
    Term mark = nursery->top;
    if (survey.wanted > 0)
        successors_each(search->engine, search_state_term(search, state), note_arc, &survey);
    nursery_release(nursery, mark);
    if (survey.arcs.count > 1)
        qsort(survey.arcs.items, survey.arcs.count, sizeof(Arc), compare_targets);
    return survey.arcs;
}
