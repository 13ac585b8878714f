// Choosing parts for the needs of a local clause, in the order in which the matcher would.
#include "space/expansion.h"

#include "rewrite/machine.h"

// Fits are copied in blocks and linked afterwards, since a loop for each part would seldom be
// predicted.
static void list_candidates(Expander *expander, Board *board, bool for_equations)
{
    const Caches *caches = &expander->caches;
    size_t count = 1;
    for (uint32_t position = 0; position < board->row.parts.count; position++) {
        const Part *part = &caches->parts.items[board->row.parts.items[position]];
        uint32_t start = for_equations ? part->equation_fits : part->fits;
        uint32_t fits = (for_equations ? part->fits_end : part->equation_fits) - start;
        board->candidates.count = count;
        VECTOR_RESERVE(expander->arena, &board->candidates, fits + FIT_BLOCK);
        Candidate *candidates = board->candidates.items + count;
        uint32_t copied = 0;
        do {
            UNROLLED
            for (uint32_t i = copied; i < copied + FIT_BLOCK; i++) {
                candidates[i] = caches->fits.items[start + i];
                candidates[i].position = position;
            }
            copied += FIT_BLOCK;
        } while (copied < fits);
        count += fits;
    }
    Candidate *candidates = board->candidates.items;
    uint32_t *first = board->first;
    while (--count > 0) {
        uint32_t need = candidates[count].link;
        candidates[count].link = first[need];
        first[need] = (uint32_t)count;
    }
}

void expand_lay_candidates(Expander *expander, Board *board, bool for_equations)
{
    const Locality *locality = expander->locality;
    size_t first_need = for_equations ? locality->rule_need_count : 0;
    size_t needs = for_equations ? locality->needs.count - first_need : locality->rule_need_count;
    memset(board->first + first_need, 0, needs * sizeof *board->first);
    list_candidates(expander, board, for_equations);
}

bool expand_lay_board(Expander *expander, Board *board)
{
    const Part *parts = expander->caches.parts.items;
    const PartId *row = board->row.parts.items;
    size_t count = board->row.parts.count;
    for (size_t word = 0; word <= count / 64; word++)
        board->taken[word] = 0;
    UNROLLED
    for (size_t i = 0; i < LANES; i++)
        board->lanes[i] = EMPTY_LANE;
    bool is_ordinary = true;
    uint32_t equation_needs = 0;
    for (size_t i = 0; i < count; i++) {
        const Part *part = &parts[row[i]];
        is_ordinary &= part->is_ordinary;
        equation_needs |= part->equation_needs;
        board->lanes[i % LANES] = expand_element_lane(row[i], part);
    }
    for (uint32_t i = 0; expander->has_lanes && i < expander->shape.outer_count; i++)
        board->lanes[i] = i << 16 | row[i];
    board->equation_needs = equation_needs;
    board->ranked = expander->has_lanes ? expander->caches.ranked.count : SIZE_MAX;
    return is_ordinary;
}

typedef struct {
    Expander *expander;
    Board *board;
    const LocalClause *local;
    ChoiceSink sink;
} Join;

// Of equal elements only the first that is free may be chosen, so that no choice comes twice.
static bool is_free(const Board *board, uint32_t position)
{
    const PartId *parts = board->row.parts.items;
    return !bitset_has(board->taken, position) &&
           (position == 0 || parts[position] != parts[position - 1] ||
            bitset_has(board->taken, position - 1));
}

static bool choose(const Join *join, uint32_t level, uint32_t value, uint32_t care)
{
    Board *board = join->board;
    bool is_last = level + 1 == join->local->need_count;
    for (uint32_t i = board->first[join->local->first_need + level]; i != 0;) {
        Candidate candidate = board->candidates.items[i];
        i = candidate.link;
        if (((candidate.value ^ value) & candidate.care & care) ||
            !is_free(board, candidate.position))
            continue;
        board->chosen[level] = candidate.position;
        bitset_add(board->taken, candidate.position);
        bool stops = is_last ? join->sink(join->expander, board, join->local)
                             : choose(join, level + 1, (value & care) | (candidate.value & ~care),
                                      care | candidate.care);
        bitset_remove(board->taken, candidate.position);
        if (stops)
            return true;
    }
    return false;
}

static bool has_repeat(const Row *row)
{
    for (size_t i = 1; i < row->parts.count; i++)
        if (row->parts.items[i] == row->parts.items[i - 1])
            return true;
    return false;
}

bool expand_join(Expander *expander, Board *board, const LocalClause *local, ChoiceSink sink)
{
    for (uint32_t i = 0; i < local->need_count; i++)
        if (board->first[local->first_need + i] == 0)
            return false;
    size_t elements = board->row.parts.count - expander->shape.outer_count;
    if (elements < local->least_elements || elements > local->most_elements ||
        (local->needs_repeat && !has_repeat(&board->row)))
        return false;
    if (local->need_count == 0)
        return sink(expander, board, local);
    return choose(&(Join){expander, board, local, sink}, 0, 0, 0);
}
