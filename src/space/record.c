#include "space/record.h"

static uint32_t hash_words(const uint32_t *words, uint32_t count)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < count; i += 2) {
        uint64_t pair = 0;
        memcpy(&pair, words + i, sizeof pair);
        hash = hash_mix(hash, pair);
    }
    return (uint32_t)(hash_mix(hash, 0) >> 32);
}

uint32_t record_pack(Arena *arena, Indices *words, const Row *row)
{
    const PartId *parts = row->parts.items;
    uint32_t count = (uint32_t)row->parts.count;
    assert(count <= MOST_PARTS);
    uint32_t all = 0;
    for (uint32_t i = 0; i < count; i++)
        all |= parts[i];
    uint32_t width = (uint32_t)(all > UINT8_MAX) + (all > UINT16_MAX);

    VECTOR_RESERVE(arena, words, count + 4);
    uint32_t *record = words->items + words->count;
    uint16_t header =
        (uint16_t)(count << RECORD_COUNT_SHIFT | (row->is_opaque ? RECORD_OPAQUE : 0) | width);
    memcpy(record, &header, sizeof header);
    uint8_t *bytes = (uint8_t *)record + RECORD_HEADER_BYTES;
    for (uint32_t i = 0; width == 0 && i < count; i++)
        bytes[i] = (uint8_t)parts[i];
    for (size_t i = 0; width == 1 && i < count; i++)
        memcpy(bytes + 2 * i, &(uint16_t){(uint16_t)parts[i]}, 2);
    if (width == 2)
        memcpy(bytes, parts, count * sizeof *parts);
    memset(bytes + (count << width), 0, sizeof(uint64_t));
    words->count += record_words(record);
    return hash_words(record, record_words(record));
}

void record_unpack(Arena *arena, const uint32_t *record, Row *row)
{
    uint32_t header = record_header(record);
    uint32_t count = header >> RECORD_COUNT_SHIFT;
    uint32_t width = header & RECORD_WIDTH_MASK;
    row->parts.count = 0;
    VECTOR_RESERVE(arena, &row->parts, count + 1);
    row->parts.count = count;
    row->is_opaque = header & RECORD_OPAQUE;

    PartId *parts = row->parts.items;
    const uint8_t *bytes = (const uint8_t *)record + RECORD_HEADER_BYTES;
    for (uint32_t i = 0; width == 0 && i < count; i++)
        parts[i] = bytes[i];
    for (size_t i = 0; width == 1 && i < count; i++) {
        uint16_t part = 0;
        memcpy(&part, bytes + 2 * i, sizeof part);
        parts[i] = part;
    }
    if (width == 2)
        memcpy(parts, bytes, count * sizeof *parts);
}
