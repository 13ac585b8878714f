#include "space/expansion.h"

#include "rewrite/successors.h"

static Board board_create(Arena *arena, const Locality *locality)
{
    Board board = {.first = ARENA_ARRAY(arena, uint32_t, locality->needs.count + 1)};
    VECTOR_EXTEND(arena, &board.candidates, 1);
    return board;
}

Expander *expander_create(Arena *arena, const Locality *locality, PartIndex *index)
{
    Expander *expander = ARENA_NEW(arena, Expander);
    *expander = (Expander){
        .arena = arena,
        .locality = locality,
        .shape = locality->shape,
        .index = index,
        .payoffs = ARENA_ARRAY(arena, Payoff, locality->clause_count),
        .state = board_create(arena, locality),
        .successor = board_create(arena, locality),
    };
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

// The successor's row is in normal form.
static void arrive(Expander *expander, uint32_t rule)
{
    Row *row = &expander->successor.row;
    if (row->parts.count > MOST_PARTS)
        expand_set_row(expander, expand_row_term(expander, row, false), row);
    Arrivals *arrivals = expander->arrivals;
    Arrival arrival = {.offset = (uint32_t)arrivals->words.count, .rule = rule};
    arrival.hash = record_pack(arrivals->arena, &arrivals->words, row);
    VECTOR_PUSH(arrivals->arena, &arrivals->list, arrival);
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

typedef enum { ROW_NORMAL, ROW_CHANGED, ROW_UNKNOWN } RowProgress;

static RowProgress try_equations(Expander *expander)
{
    Board *board = &expander->successor;
    if (board->row.is_opaque)
        return ROW_NORMAL;
    if (!expand_lay_board(expander, board, true))
        return ROW_UNKNOWN;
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
    for (; progress == ROW_CHANGED; progress = try_equations(expander)) {
        engine->rewrites++;
        engine_poll(engine);
    }
    if (progress == ROW_NORMAL)
        return;
    Row *row = &expander->successor.row;
    Term mark = engine->heap->nursery->top;
    expand_set_row(expander, engine_reduce(engine, expand_row_term(expander, row, true)), row);
    nursery_release(engine->heap->nursery, mark);
}

static void step(Expander *expander, const uint32_t *outcome, bool keeps_rest, uint32_t rule)
{
    expand_apply(expander, &expander->state, outcome, keeps_rest, &expander->successor.row);
    if (expander->locality->equations.count > 0)
        normalize(expander);
    expander->engine->rewrites++;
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
    VECTOR_EACH (rule, rules) {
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
    for (size_t i = first; i < end; i++) {
        const Part *part = &caches->parts.items[state->row.parts.items[i]];
        if (part->reach <= depth ||
            (i > first && state->row.parts.items[i] == state->row.parts.items[i - 1]))
            continue;
        state->taken.items[i] = true;
        for (uint32_t at = part->moves; caches->pool.items[at + MOVE_DEPTH] <= depth;) {
            const uint32_t *move = caches->pool.items + at;
            at += MOVE_WORDS + expand_outcome_words(expander, move + MOVE_WORDS);
            bool is_echo =
                is_in_soup && depth == 0 && expander->locality->is_soup_rule[move[MOVE_RULE]];
            if (move[MOVE_DEPTH] == depth && !is_echo)
                step(expander, move + MOVE_WORDS, true, move[MOVE_RULE]);
        }
        state->taken.items[i] = false;
    }
}

// One more than the greatest depth at which a part can move, or 0.
static uint32_t find_moves(Expander *expander)
{
    const Row *row = &expander->state.row;
    const Caches *caches = &expander->caches;
    uint32_t outer_count = expander->shape.outer_count;
    uint32_t reach = 0;
    for (uint32_t i = 0; i < row->parts.count; i++) {
        PartId part = row->parts.items[i];
        if (caches->parts.items[part].moves == 0)
            expand_find_moves(expander, part, i < outer_count ? i : outer_count);
        if (reach < caches->parts.items[part].reach)
            reach = caches->parts.items[part].reach;
    }
    return reach;
}

// Breadth first: a depth counts from the soup and the outer parts, so elements are one deeper.
static void expand_below_wrapper(Expander *expander)
{
    const Shape *shape = &expander->shape;
    size_t count = expander->state.row.parts.count;
    bool has_soup = count >= shape->outer_count + 2;
    uint32_t reach = find_moves(expander);
    for (uint32_t depth = 0; depth <= reach; depth++) {
        if (depth < reach)
            move_parts(expander, 0, shape->soup_position, depth, false);
        if (!has_soup)
            move_parts(expander, shape->outer_count, count, depth, false);
        else if (depth == 0)
            apply_rules(expander, &expander->locality->soup_rules);
        else
            move_parts(expander, shape->outer_count, count, depth - 1, true);
        if (depth < reach)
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
        !expand_lay_board(expander, state, false)) {
        successors_each(expander->engine, expander_term(expander), take_new_state, expander);
        return;
    }
    apply_rules(expander, &expander->locality->wrapper_rules);
    expand_below_wrapper(expander);
}
