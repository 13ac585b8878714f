// Choosing parts for the needs of a local clause, in the order in which the matcher would.
#include "space/expansion.h"

#include "base/inlining.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static void lay_group(const Expander *expander, Board *board, uint32_t group)
{
    const Caches *caches = &expander->caches;
    board->group = group;
    board->needs = 0;
    for (size_t i = 0; i < board->row.parts.count; i++) {
        const Part *part = &caches->parts.items[board->row.parts.items[i]];
        board->fits.items[i] = group == 0 ? part->fits : caches->fits.items[part->more + group - 1];
        board->needs |= board->fits.items[i];
    }
}

bool expand_lay_board(Expander *expander, Board *board)
{
    const Part *parts = expander->caches.parts.items;
    const PartId *row = board->row.parts.items;
    size_t count = board->row.parts.count;
    VECTOR_RESERVE(expander->arena, &board->fits, count + FIT_BLOCK);
    uint32_t *fits = board->fits.items;
    for (size_t word = 0; word <= count / 64; word++)
        board->taken[word] = 0;
    for (size_t i = 0; i < LANES; i++)
        board->lanes[i] = EMPTY_LANE;
    uint32_t needs = 0;
    uint32_t equation_needs = 0;
    uint32_t traits = 0;
    bool has_repeats = false;
    PartId last = KEPT_PART;
    for (size_t i = 0; i < count; last = row[i++]) {
        const Part *part = &parts[row[i]];
        needs |= fits[i] = part->fits;
        equation_needs |= part->equation_needs;
        traits |= part->traits;
        has_repeats |= row[i] == last;
        board->lanes[i % LANES] = expand_element_lane(row[i], part);
    }
    memset(fits + count, 0, FIT_BLOCK * sizeof *fits);
    for (uint32_t i = 0; expander->has_lanes && i < expander->shape.outer_count; i++)
        board->lanes[i] = i << 16 | row[i];
    board->group = 0;
    board->needs = needs;
    board->equation_needs = equation_needs;
    board->traits = traits;
    board->has_repeats = has_repeats;
    board->ranked = expander->has_lanes ? expander->caches.ranked.count : SIZE_MAX;
    return !(traits & TRAIT_ODD);
}

// Which of FIT_BLOCK words have the bit.
static inline uint32_t words_with_bit(const uint32_t *words, uint32_t bit)
{
#ifdef __SSE2__
    __m128i shift = _mm_cvtsi32_si128((int)(31 - bit));
    __m128i signs[4];
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        signs[i] = _mm_sll_epi32(_mm_loadu_si128((const void *)(words + 4 * i)), shift);
    return (uint32_t)_mm_movemask_epi8(
        _mm_packs_epi16(_mm_packs_epi32(signs[0], signs[1]), _mm_packs_epi32(signs[2], signs[3])));
#else
    uint32_t found = 0;
    for (uint32_t i = 0; i < FIT_BLOCK; i++)
        found |= (words[i] >> bit & 1) << i;
    return found;
#endif
}

typedef struct {
    Expander *expander;
    Board *board;
    const LocalClause *local;
    ChoiceSink sink;
} Join;

// Of equal elements only the first that is free may be chosen, so that no choice comes twice.
static bool follows_free_twin(const Board *board, uint32_t position)
{
    const PartId *parts = board->row.parts.items;
    return position > 0 && parts[position] == parts[position - 1] &&
           !bitset_has(board->taken, position - 1);
}

static bool disagree(uint32_t hashes, uint32_t others)
{
    uint32_t known = hashes & others & KNOWN_HASHES;
    return (hashes ^ others) & (known - (known >> (HASH_BITS - 1)));
}

static bool choose(const Join *join, uint32_t level, uint32_t hashes)
{
    Board *board = join->board;
    const Caches *caches = &join->expander->caches;
    uint32_t number = join->local->first_need + level;
    const Need *need = &join->expander->locality->needs.items[number];
    bool is_last = level + 1 == join->local->need_count;
    for (uint32_t block = 0; block < board->row.parts.count; block += FIT_BLOCK) {
        uint32_t candidates = words_with_bit(board->fits.items + block, number % NEEDS_PER_GROUP) &
                              ~(uint32_t)(board->taken[block / 64] >> block % 64);
        for (; candidates; candidates &= candidates - 1) {
            uint32_t position = block + (uint32_t)__builtin_ctz(candidates);
            const Part *part = &caches->parts.items[board->row.parts.items[position]];
            uint32_t own = need->shared_count ? caches->fits.items[part->more + need->slot] : 0;
            if (disagree(own, hashes) || (board->has_repeats && follows_free_twin(board, position)))
                continue;
            board->chosen[level] = position;
            bitset_add(board->taken, position);
            bool stops = is_last ? join->sink(join->expander, board, join->local)
                                 : choose(join, level + 1, hashes | own);
            bitset_remove(board->taken, position);
            if (stops)
                return true;
        }
    }
    return false;
}

bool expand_join(Expander *expander, Board *board, const LocalClause *local, ChoiceSink sink)
{
    if (local->need_count > 0 && board->group != local->first_need / NEEDS_PER_GROUP)
        lay_group(expander, board, local->first_need / NEEDS_PER_GROUP);
    size_t elements = board->row.parts.count - expander->shape.outer_count;
    if ((local->need_bits & ~board->needs) || elements < local->least_elements ||
        elements > local->most_elements || (local->needs_repeat && !board->has_repeats))
        return false;
    if (local->need_count == 0)
        return sink(expander, board, local);
    return choose(&(Join){expander, board, local, sink}, 0, 0);
}
