// Choosing parts for the needs of a local clause, in the order in which the matcher would.
#include "space/expansion.h"

bool expand_lay_board(Expander *expander, Board *board, bool for_equations)
{
    const Locality *locality = expander->locality;
    const Caches *caches = &expander->caches;
    size_t first_need = for_equations ? locality->rule_need_count : 0;
    size_t needs = for_equations ? locality->needs.count - first_need : locality->rule_need_count;
    memset(board->first + first_need, 0, needs * sizeof *board->first);
    VECTOR_EXTEND(expander->arena, &board->taken, board->row.parts.count + 1);
    memset(board->taken.items, 0, board->row.parts.count);

    bool is_ordinary = true;
    board->candidates.count = 1;
    for (uint32_t position = (uint32_t)board->row.parts.count; position-- > 0;) {
        const Part *part = &caches->parts.items[board->row.parts.items[position]];
        is_ordinary &= part->is_ordinary;
        uint32_t start = for_equations ? part->equation_fits : part->fits;
        uint32_t end = for_equations ? part->fits_end : part->equation_fits;
        VECTOR_RESERVE(expander->arena, &board->candidates, end - start);
        for (uint32_t i = start; i < end; i++) {
            Fit fit = caches->fits.items[i];
            board->candidates.items[board->candidates.count] =
                (Candidate){position, board->first[fit.need], fit.value, fit.care};
            board->first[fit.need] = (uint32_t)board->candidates.count++;
        }
    }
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
    const bool *taken = board->taken.items;
    return !taken[position] &&
           (position == 0 || parts[position] != parts[position - 1] || taken[position - 1]);
}

static bool choose(const Join *join, uint32_t level, uint32_t value, uint32_t care)
{
    Board *board = join->board;
    bool is_last = level + 1 == join->local->need_count;
    for (uint32_t i = board->first[join->local->first_need + level]; i != 0;) {
        Candidate candidate = board->candidates.items[i];
        i = candidate.next;
        if (((candidate.value ^ value) & candidate.care & care) ||
            !is_free(board, candidate.position))
            continue;
        board->chosen[level] = candidate.position;
        board->taken.items[candidate.position] = true;
        bool stops = is_last ? join->sink(join->expander, board, join->local)
                             : choose(join, level + 1, (value & care) | (candidate.value & ~care),
                                      care | candidate.care);
        board->taken.items[candidate.position] = false;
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
