// What expand_apply and record_pack do, for a short row held in one register of AVX-512.
#include "space/expansion.h"

#if defined __x86_64__ && defined __GNUC__

#include <immintrin.h>

#define WIDE __attribute__((target("avx512f,avx512bw,avx512vl,avx512vbmi2,popcnt")))

bool expand_has_lanes(void)
{
    return __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl");
}

static uint32_t first_lanes(size_t count)
{
    return (1U << count) - 1;
}

WIDE static __m512i narrow(__m512i words)
{
    return _mm512_castsi256_si512(_mm512_cvtepi32_epi16(words));
}

// Returns the number of parts, or UINT32_MAX if only their terms can tell their order.
WIDE static inline uint32_t merge(const Expander *expander, const Board *board,
                                  const uint32_t *outcome, bool keeps_rest, __m512i *merged)
{
    uint32_t outer = first_lanes(expander->shape.outer_count);
    uint32_t kept =
        outer | (keeps_rest ? first_lanes(board->row.parts.count) & ~(uint32_t)*board->taken : 0);
    __m512i orders = _mm512_loadu_si512(board->lane_orders);
    __m512i parts = _mm512_loadu_si512(board->lane_parts);
    __m512i written = _mm512_maskz_loadu_epi32((__mmask16)outer, outcome + 1);
    __mmask16 changed =
        _mm512_mask_cmpneq_epi32_mask((__mmask16)outer, written, _mm512_set1_epi32(-1));
    parts = _mm512_mask_mov_epi16(parts, changed, narrow(written));

    const PartId *added = outcome + 1 + expander->shape.outer_count;
    uint32_t inserted = 0;
    uint32_t ties = 0;
    for (uint32_t i = 0; i < outcome[0]; i++) {
        __m512i order = _mm512_set1_epi16(
            (short)expand_lane_order(&expander->caches.parts.items[added[i]]));
        uint32_t before = _mm512_mask_cmplt_epu16_mask(kept, orders, order);
        ties |= _mm512_mask_cmpneq_epi16_mask(_mm512_mask_cmpeq_epi16_mask(kept, orders, order),
                                              parts, _mm512_set1_epi16((short)added[i]));
        inserted |= 1U << ((uint32_t)__builtin_popcount(before) + i);
    }
    __m512i spaced = _mm512_maskz_expand_epi16(~inserted, _mm512_maskz_compress_epi16(kept, parts));
    __m512i news = _mm512_maskz_loadu_epi32((__mmask16)first_lanes(outcome[0]), added);
    *merged = _mm512_mask_expand_epi16(spaced, inserted, narrow(news));
    return ties ? UINT32_MAX : (uint32_t)__builtin_popcount(kept) + outcome[0];
}

WIDE bool expand_apply_in_lanes(Expander *expander, const Board *board, const uint32_t *outcome,
                                bool keeps_rest, Row *row)
{
    __m512i parts;
    uint32_t count = merge(expander, board, outcome, keeps_rest, &parts);
    if (count == UINT32_MAX)
        return false;
    assert(row->parts.capacity >= LANES);
    _mm512_storeu_si512(row->parts.items, _mm512_cvtepu16_epi32(_mm512_castsi512_si256(parts)));
    _mm512_storeu_si512(row->parts.items + LANES / 2,
                        _mm512_cvtepu16_epi32(_mm512_extracti64x4_epi64(parts, 1)));
    row->parts.count = count;
    row->is_opaque = false;
    return true;
}

WIDE bool expand_pack_in_lanes(Expander *expander, const uint32_t *outcome, bool keeps_rest,
                               uint32_t *record)
{
    __m512i parts;
    uint32_t count = merge(expander, &expander->state, outcome, keeps_rest, &parts);
    if (count == UINT32_MAX)
        return false;
    uint32_t header = count << RECORD_COUNT_SHIFT;
    if (_mm512_cmpgt_epu16_mask(parts, _mm512_set1_epi16(UINT8_MAX))) {
        __m512i headed = _mm512_mask_expand_epi16(_mm512_set1_epi16((short)(header | 1)), ~1U, parts);
        _mm512_storeu_si512(record, headed);
    } else {
        __m256i bytes = _mm512_cvtepi16_epi8(parts);
        _mm256_storeu_si256((void *)record,
                            _mm256_mask_expand_epi8(_mm256_set1_epi16((short)header), ~3U, bytes));
    }
    return true;
}

#else

bool expand_has_lanes(void)
{
    return false;
}

bool expand_apply_in_lanes(Expander *expander, const Board *board, const uint32_t *outcome,
                           bool keeps_rest, Row *row)
{
    (void)expander, (void)board, (void)outcome, (void)keeps_rest, (void)row;
    return false;
}

bool expand_pack_in_lanes(Expander *expander, const uint32_t *outcome, bool keeps_rest,
                          uint32_t *record)
{
    (void)expander, (void)outcome, (void)keeps_rest, (void)record;
    return false;
}

#endif
