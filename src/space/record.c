#include "space/record.h"

void record_pack(const Row *row, uint32_t *record)
{
    const PartId *parts = row->parts.items;
    uint32_t count = (uint32_t)row->parts.count;
    assert(count <= MOST_PARTS);
    uint32_t all = 0;
    for (uint32_t i = 0; i < count; i++)
        all |= parts[i];
    uint32_t width = (uint32_t)(all > UINT8_MAX) + (all > UINT16_MAX);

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
