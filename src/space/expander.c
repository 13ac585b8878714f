#include "space/expansion.h"

#include "rewrite/successors.h"

static Board board_create(Arena *arena)
{
    Board board = {.taken = ARENA_ARRAY(arena, uint64_t, bitset_words(MOST_PARTS + 1))};
    VECTOR_RESERVE(arena, &board.row.parts, LANES);
    return board;
}

Expander *expander_create(Arena *arena, const Settings *settings, const Locality *locality,
                          PartIndex *index)
{
    Expander *expander = ARENA_NEW(arena, Expander);
    *expander = (Expander){
        .arena = arena,
        .locality = locality,
        .shape = locality->shape,
        .index = index,
        .payoffs = ARENA_ARRAY(arena, Payoff, locality->clause_count + MOST_FOOTPRINTS),
        .has_lanes = !settings->portable && locality->shape.outer_count <= MOST_OUTER_LANES &&
                     expand_has_lanes(),
        .is_stressed = settings->collect_always,
        .state = board_create(arena),
        .successor = board_create(arena),
    };
    VECTOR_RESERVE(arena, &expander->spare.parts, LANES);
    VECTOR_RESERVE(arena, &expander->fresh, 1);
    VECTOR_EXTEND(arena, &expander->key, MOST_NEEDS + 1);
    return expander;
}

static void begin(Expander *expander, Engine *engine)
{
    expander->engine = engine;
    expander->fresh.count = 0;
    expand_bound_caches(expander);
}

void expander_load(Expander *expander, Engine *engine, const uint32_t *record)
{
    begin(expander, engine);
    Row *row = &expander->state.row;
    record_unpack(expander->arena, record, row);
    expander->state.term = NO_TERM;
    for (size_t word = 0; word <= row->parts.count / 64; word++)
        expander->state.taken[word] = 0;
    const Caches *caches = &expander->caches;
    for (size_t i = 0; !row->is_opaque && i < row->parts.count; i++) {
        PartId part = row->parts.items[i];
        if (part >= caches->parts.count || caches->parts.items[part].term == NO_TERM)
            expand_meet(expander, part);
    }
}

Term expander_term(Expander *expander)
{
    Board *state = &expander->state;
    if (state->term == NO_TERM)
        state->term = expand_row_term(expander, &state->row, false);
    return state->term;
}

// Room for a record of `count` parts, after the others.
static uint32_t *next_record(Expander *expander, size_t count)
{
    Arrivals *arrivals = expander->arrivals;
    VECTOR_RESERVE(arrivals->arena, &arrivals->words, count + RECORD_SPARE_WORDS);
    return arrivals->words.items + arrivals->words.count;
}

static inline void keep_record(Expander *expander, const uint32_t *record, uint32_t rule)
{
    Arrivals *arrivals = expander->arrivals;
    VECTOR_PUSH(arrivals->arena, &arrivals->list,
                (Arrival){record_hash(record), (uint32_t)arrivals->words.count, rule});
    arrivals->words.count += record_words(record);
}

// The successor's row is in normal form.
static void arrive(Expander *expander, uint32_t rule)
{
    const Row *row = &expander->successor.row;
    uint32_t *record = next_record(expander, row->parts.count);
    record_pack(row, record);
    keep_record(expander, record, rule);
}

void expander_encode(Expander *expander, Engine *engine, Term term, Arrivals *arrivals)
{
    begin(expander, engine);
    expander->arrivals = arrivals;
    expand_set_row(expander, term, &expander->successor.row);
    arrive(expander, 0);
}

static bool accept_choice(Expander *expander, Board *board, const LocalClause *local)
{
    (void)expander, (void)board, (void)local;
    return true;
}

// Leaves the result in the spare row.
static bool apply_equation(Expander *expander, Board *board, const LocalClause *equation)
{
    size_t top = expander->fresh.count;
    Outcomes outcomes = expand_outcomes(expander, board, equation);
    if (outcomes.start == outcomes.end)
        return false;
    expand_apply(expander, board, outcomes.words->items + outcomes.start, equation->keeps_rest,
                 &expander->spare);
    expander->fresh.count = top;
    return true;
}

// Whether parts that fit these needs may be enough for some equation.
static bool may_reduce(const Expander *expander, uint32_t needs)
{
    VECTOR_EACH (equation, &expander->locality->equations)
        if ((equation->need_bits & ~needs) == 0)
            return true;
    return false;
}

typedef enum { ROW_NORMAL, ROW_CHANGED, ROW_UNKNOWN } RowProgress;

static RowProgress try_equations(Expander *expander)
{
    Board *board = &expander->successor;
    if (board->row.is_opaque)
        return ROW_NORMAL;
    if (board->row.parts.count > MOST_PARTS || !expand_lay_board(expander, board))
        return ROW_UNKNOWN;
    if (!may_reduce(expander, board->equation_needs))
        return ROW_NORMAL;
    VECTOR_EACH (equation, &expander->locality->equations) {
        if (!expand_join(expander, board, equation,
                         equation->query ? apply_equation : accept_choice))
            continue;
        if (!equation->query)
            return ROW_UNKNOWN;
        Row old = board->row;
        board->row = expander->spare;
        expander->spare = old;
        return ROW_CHANGED;
    }
    return ROW_NORMAL;
}

// The successor's parts are normal forms, but the equations of the soup and wrapper may apply.
static void normalize(Expander *expander)
{
    Engine *engine = expander->engine;
    RowProgress progress = try_equations(expander);
    for (; progress == ROW_CHANGED; progress = try_equations(expander))
        engine_poll(engine);
    if (progress == ROW_NORMAL)
        return;
    Row *row = &expander->successor.row;
    Term mark = engine->heap->nursery->top;
    expand_set_row(expander, engine_reduce(engine, expand_row_term(expander, row, true)), row);
    nursery_release(engine->heap->nursery, mark);
}

static bool wakes_equations(const Expander *expander, const uint32_t *outcome)
{
    if (expander->locality->equations.count == 0 || outcome[0] == OPAQUE_OUTCOME)
        return false;
    uint32_t needs = expander->state.equation_needs;
    for (uint32_t i = 1; i < expand_outcome_words(expander, outcome); i++)
        if (outcome[i] != KEPT_PART)
            needs |= expander->caches.parts.items[outcome[i]].equation_needs;
    return may_reduce(expander, needs);
}

static void step(Expander *expander, const uint32_t *outcome, bool keeps_rest, uint32_t rule)
{
    bool is_normal = !wakes_equations(expander, outcome);
    if (is_normal && (keeps_rest || !expander->shape.soup) &&
        expand_fits_lanes(expander, &expander->state, outcome)) {
        uint32_t *record = next_record(expander, LANES);
        if (expand_pack_in_lanes(expander, &expander->state, outcome, record)) {
            keep_record(expander, record, rule);
            return;
        }
    }
    Row *row = &expander->successor.row;
    expand_apply(expander, &expander->state, outcome, keeps_rest, row);
    if (!is_normal || row->parts.count > MOST_PARTS)
        normalize(expander);
    arrive(expander, rule);
}

static bool apply_rule(Expander *expander, Board *board, const LocalClause *rule)
{
    size_t top = expander->fresh.count;
    Outcomes outcomes = expand_outcomes(expander, board, rule);
    for (uint32_t at = outcomes.start; at < outcomes.end;) {
        const uint32_t *outcome = outcomes.words->items + at;
        at += expand_outcome_words(expander, outcome);
        step(expander, outcome, rule->keeps_rest, rule->clause->index);
    }
    expander->fresh.count = top;
    return false;
}

static bool take_new_state(void *context, const Rewrite *rewrite)
{
    Expander *expander = context;
    Engine *engine = expander->engine;
    expand_set_row(expander, engine_reduce(engine, rewrite->result), &expander->successor.row);
    arrive(expander, rewrite->rule ? rewrite->rule->index : (uint32_t)engine->program->rules.count);
    return false;
}

static bool take_new_soup(void *context, const Rewrite *rewrite)
{
    Expander *expander = context;
    Term soup = engine_reduce(expander->engine, rewrite->result);
    size_t top = expander->fresh.count;
    expand_push_outcome(expander, &expander->shape.outer_count, &soup, 1);
    step(expander, expander->fresh.items + top, false, rewrite->rule->index);
    expander->fresh.count = top;
    return false;
}

static void apply_to_whole(Expander *expander, const LocalClause *rule)
{
    Term subject = expander_term(expander);
    bool is_inside = rule->is_at_soup && expander->shape.wrapper;
    if (is_inside)
        subject = term_node(subject)->arguments[expander->shape.soup_position];
    engine_apply_rule(expander->engine, rule->clause, subject, false,
                      is_inside ? take_new_soup : take_new_state, expander);
}

static void apply_rules(Expander *expander, const LocalClauses *rules)
{
    const Board *state = &expander->state;
    VECTOR_EACH (rule, rules) {
        if (state->group == rule->first_need / NEEDS_PER_GROUP && (rule->need_bits & ~state->needs))
            continue;
        if (rule->query)
            expand_join(expander, &expander->state, rule, apply_rule);
        else if (expand_join(expander, &expander->state, rule, accept_choice))
            apply_to_whole(expander, rule);
    }
}

// Takes the steps at one depth inside the parts from `first` up to `end`.
static void move_parts(Expander *expander, size_t first, size_t end, uint32_t depth,
                       bool is_in_soup)
{
    Board *state = &expander->state;
    const Caches *caches = &expander->caches;
    VECTOR_EACH (mover, &expander->movers) {
        const Part *part = &caches->parts.items[state->row.parts.items[*mover]];
        if (*mover < first || *mover >= end)
            continue;
        bitset_add(state->taken, *mover);
        for (uint32_t at = part->moves + 1; caches->moves.items[at + MOVE_DEPTH] <= depth;) {
            const uint32_t *move = caches->moves.items + at;
            at += MOVE_WORDS + expand_outcome_words(expander, move + MOVE_WORDS);
            bool is_echo =
                is_in_soup && depth == 0 && expander->locality->is_soup_rule[move[MOVE_RULE]];
            if (move[MOVE_DEPTH] == depth && !is_echo)
                step(expander, move + MOVE_WORDS, true, move[MOVE_RULE]);
        }
        bitset_remove(state->taken, *mover);
    }
}

// Returns one more than the greatest depth at which a part can move, or 0.
static uint32_t find_movers(Expander *expander)
{
    const Indices *row = &expander->state.row.parts;
    const Caches *caches = &expander->caches;
    uint32_t outer_count = expander->shape.outer_count;
    for (uint32_t i = 0; expander->state.traits & TRAIT_MAY_BE_MOBILE && i < row->count; i++)
        if (caches->parts.items[row->items[i]].traits & TRAIT_MAY_BE_MOBILE)
            expand_find_moves(expander, row->items[i], i < outer_count ? i : outer_count);

    expander->movers.count = 0;
    if (!expander->state.traits)
        return 0;
    VECTOR_RESERVE(expander->arena, &expander->movers, row->count);
    size_t count = 0;
    PartId last = KEPT_PART;
    for (uint32_t i = 0; i < row->count; last = row->items[i++]) {
        expander->movers.items[count] = i;
        count +=
            (caches->parts.items[row->items[i]].traits == TRAIT_MOBILE) & (row->items[i] != last);
    }
    expander->movers.count = count;
    uint32_t reach = 0;
    VECTOR_EACH (mover, &expander->movers) {
        uint32_t deepest = caches->moves.items[caches->parts.items[row->items[*mover]].moves];
        reach = reach <= deepest ? deepest + 1 : reach;
    }
    return reach;
}

// Breadth first: a depth counts from the soup and the outer parts, so elements are one deeper.
static void expand_below_wrapper(Expander *expander)
{
    const Shape *shape = &expander->shape;
    size_t count = expander->state.row.parts.count;
    bool has_soup = count >= shape->outer_count + 2;
    uint32_t reach = find_movers(expander);
    for (uint32_t depth = 0; depth <= reach; depth++) {
        if (depth < reach && shape->soup_position > 0)
            move_parts(expander, 0, shape->soup_position, depth, false);
        if (!has_soup)
            move_parts(expander, shape->outer_count, count, depth, false);
        else if (depth == 0)
            apply_rules(expander, &expander->locality->soup_rules);
        else
            move_parts(expander, shape->outer_count, count, depth - 1, true);
        if (depth < reach && shape->soup_position < shape->outer_count)
            move_parts(expander, shape->soup_position, shape->outer_count, depth, false);
    }
}

void expander_expand(Expander *expander, Arrivals *arrivals)
{
    Board *state = &expander->state;
    expander->arrivals = arrivals;
    expander->expanded++;
    bool is_bare = expander->shape.soup && state->row.parts.count == expander->shape.outer_count;
    if (state->row.is_opaque || (is_bare && expander->locality->identity_may_move) ||
        !expand_lay_board(expander, state)) {
        successors_each(expander->engine, expander_term(expander), take_new_state, expander);
        return;
    }
    apply_rules(expander, &expander->locality->wrapper_rules);
    expand_below_wrapper(expander);
}
