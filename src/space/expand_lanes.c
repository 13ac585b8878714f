// What expand_apply and record_pack do, for a short row held in the registers of AVX2.
//
// Each lane has a part's order above its number, so the lanes ascend, except among parts of the
// same order. Taking a part out, or putting in one of another order, is then a shift of the lanes
// beyond it, with no branch.
#include "space/expansion.h"

#include "base/inlining.h"

#if defined __x86_64__ && defined __GNUC__

#include <immintrin.h>

#define WIDE __attribute__((target("avx2")))

// Rows take two registers or four: each function is compiled for both.
enum { EIGHT = 8, FEW = 2, MANY = LANES / EIGHT };

bool expand_has_lanes(void)
{
    return __builtin_cpu_supports("avx2");
}

WIDE static ALWAYS_INLINE __m256i positions(int index)
{
    return _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                            _mm256_set1_epi32(index * EIGHT));
}

WIDE static ALWAYS_INLINE void take_out(__m256i *row, int size, int position)
{
    __m256i down = _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 0);
    __m256i above = _mm256_set1_epi32(EMPTY_LANE);
    UNROLLED
    for (int i = size - 1; i >= 0; i--) {
        __m256i turned = _mm256_permutevar8x32_epi32(row[i], down);
        __m256i stays = _mm256_cmpgt_epi32(_mm256_set1_epi32(position), positions(i));
        row[i] = _mm256_blendv_epi8(_mm256_blend_epi32(turned, above, 0x80), row[i], stays);
        above = turned;
    }
}

WIDE static ALWAYS_INLINE void put_in(__m256i *row, int size, __m256i lane)
{
    __m256i up = _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6);
    __m256i below = _mm256_setzero_si256();
    UNROLLED
    for (int i = 0; i < size; i++) {
        __m256i turned = _mm256_permutevar8x32_epi32(row[i], up);
        __m256i previous = _mm256_blend_epi32(turned, below, 1);
        __m256i moved = _mm256_max_epi32(previous, lane);
        row[i] = _mm256_blendv_epi8(moved, row[i], _mm256_cmpgt_epi32(lane, row[i]));
        below = turned;
    }
}

// Whether another part has the same order as `lane`.
WIDE static ALWAYS_INLINE bool has_tie(const __m256i *row, int size, __m256i lane)
{
    __m256i ties = _mm256_setzero_si256();
    UNROLLED
    for (int i = 0; i < size; i++) {
        __m256i halves = _mm256_cmpeq_epi16(row[i], lane);
        ties = _mm256_or_si256(ties, _mm256_andnot_si256(_mm256_slli_epi32(halves, 16), halves));
    }
    return _mm256_movemask_ps(_mm256_castsi256_ps(ties));
}

// Leaves the parts' numbers in `row`, and zeros after them. Returns how many there are, or
// UINT32_MAX if only their terms can tell their order.
WIDE static ALWAYS_INLINE uint32_t merge(const Expander *expander, const Board *board,
                                         const uint32_t *outcome, __m256i *row, int size)
{
    uint32_t outer_count = expander->shape.outer_count;
    uint32_t count = (uint32_t)board->row.parts.count + outcome[0];
    UNROLLED
    for (int i = 0; i < size; i++)
        row[i] = _mm256_loadu_si256((const void *)&board->lanes[i * EIGHT]);
    if (outer_count > 0) {
        __m256i is_outer = _mm256_cmpgt_epi32(_mm256_set1_epi32((int)outer_count), positions(0));
        __m256i written = _mm256_maskload_epi32((const int *)outcome + 1, is_outer);
        __m256i changes = _mm256_andnot_si256(_mm256_srai_epi32(written, 31), is_outer);
        written = _mm256_or_si256(written, _mm256_slli_epi32(positions(0), 16));
        row[0] = _mm256_blendv_epi8(row[0], written, changes);
    }
    for (uint32_t taken = (uint32_t)*board->taken >> outer_count; taken; count--) {
        int last = 31 - __builtin_clz(taken);
        take_out(row, size, last + (int)outer_count);
        taken ^= 1U << last;
    }
    for (const PartId *added = outcome + 1 + outer_count, *end = added + outcome[0]; added < end;
         added++) {
        const Part *part = &expander->caches.parts.items[*added];
        __m256i lane = _mm256_set1_epi32((int)expand_element_lane(*added, part));
        if (part->order % 2 == 0 && has_tie(row, size, lane))
            return UINT32_MAX;
        put_in(row, size, lane);
    }
    UNROLLED
    for (int i = 0; i < size; i++)
        row[i] = _mm256_and_si256(row[i], _mm256_set1_epi32(UINT16_MAX));
    return count;
}

static bool needs_few(const Board *board, const uint32_t *outcome)
{
    return board->row.parts.count + outcome[0] <= (size_t)FEW * EIGHT;
}

WIDE static ALWAYS_INLINE bool apply(const Expander *expander, const Board *board,
                                     const uint32_t *outcome, Row *row, int size)
{
    __m256i parts[MANY];
    uint32_t count = merge(expander, board, outcome, parts, size);
    assert(row->parts.capacity >= LANES);
    UNROLLED
    for (int i = 0; i < size; i++)
        _mm256_storeu_si256((void *)&row->parts.items[i * EIGHT], parts[i]);
    row->parts.count = count;
    row->is_opaque = false;
    return count != UINT32_MAX;
}

WIDE bool expand_apply_in_lanes(const Expander *expander, const Board *board,
                                const uint32_t *outcome, Row *row)
{
    return needs_few(board, outcome) ? apply(expander, board, outcome, row, FEW)
                                     : apply(expander, board, outcome, row, MANY);
}

// The instructions that narrow work on each half of a register apart.
WIDE static ALWAYS_INLINE __m256i in_order(__m256i narrowed)
{
    return _mm256_permute4x64_epi64(narrowed, 0xd8);
}

WIDE static ALWAYS_INLINE bool pack(const Expander *expander, const Board *board,
                                    const uint32_t *outcome, uint32_t *record, int size)
{
    __m256i parts[MANY];
    uint32_t count = merge(expander, board, outcome, parts, size);
    __m256i zero = _mm256_setzero_si256();
    __m256i low = in_order(_mm256_packus_epi32(parts[0], parts[1]));
    __m256i high = size == FEW ? zero : in_order(_mm256_packus_epi32(parts[2], parts[3]));
    bool is_wide = !_mm256_testz_si256(_mm256_or_si256(low, high), _mm256_set1_epi16(-256));
    uint16_t header = (uint16_t)(count << RECORD_COUNT_SHIFT | is_wide);
    memcpy(record, &header, sizeof header);
    char *bytes = (char *)record + RECORD_HEADER_BYTES;
    _mm256_storeu_si256((void *)bytes, is_wide ? low : in_order(_mm256_packus_epi16(low, high)));
    _mm256_storeu_si256((void *)(bytes + sizeof low), is_wide ? high : zero);
    memset(bytes + 2 * sizeof low, 0, sizeof(uint64_t));
    return count != UINT32_MAX;
}

WIDE bool expand_pack_in_lanes(const Expander *expander, const Board *board,
                               const uint32_t *outcome, uint32_t *record)
{
    return needs_few(board, outcome) ? pack(expander, board, outcome, record, FEW)
                                     : pack(expander, board, outcome, record, MANY);
}

#else

bool expand_has_lanes(void)
{
    return false;
}

bool expand_apply_in_lanes(const Expander *expander, const Board *board, const uint32_t *outcome,
                           Row *row)
{
    (void)expander, (void)board, (void)outcome, (void)row;
    return false;
}

bool expand_pack_in_lanes(const Expander *expander, const Board *board, const uint32_t *outcome,
                          uint32_t *record)
{
    (void)expander, (void)board, (void)outcome, (void)record;
    return false;
}

#endif
