#include "ltl/moves.h"

#include "base/guard.h"

#include <stdlib.h>
#include <string.h>

// Making a move takes about as long as comparing this many.
enum { STEPS_PER_MOVE = 32 };

static void spend(const Moves *moves, uint64_t steps)
{
    guard_poll();
    steps *= 1 + moves->words / 4;
    if (*moves->budget < steps) {
        *moves->budget = 0;
        guard_fail(STATUS_ABANDONED);
    }
    *moves->budget -= steps;
}

static Move *push(Moves *moves, Diagram label)
{
    VECTOR_RESERVE(moves->arena, &moves->bytes, moves_stride(moves));
    moves->bytes.count += moves_stride(moves);
    Move *move = moves_at(moves, moves->count++);
    move->words = moves->words;
    move->label = label;
    return move;
}

Move *moves_add(Moves *moves, Diagram label)
{
    spend(moves, STEPS_PER_MOVE);
    Move *move = push(moves, label);
    memset(move->set, 0, moves->words * sizeof *move->set);
    return move;
}

void moves_append(Moves *moves, const Moves *more)
{
    assert(moves != more && moves->words == more->words);
    spend(moves, more->count);
    if (more->count > 0)
        VECTOR_APPEND(moves->arena, &moves->bytes, more->bytes.items, more->bytes.count);
    moves->count += more->count;
}

void moves_append_product(Moves *moves, const Moves *left, const Moves *right)
{
    assert(moves != left && moves != right);
    for (size_t i = 0; i < left->count; i++) {
        spend(moves, STEPS_PER_MOVE * right->count);
        const Move *first = moves_at(left, i);
        for (size_t j = 0; j < right->count; j++) {
            const Move *second = moves_at(right, j);
            Diagram label = diagram_and(first->label, second->label);
            if (label == DIAGRAM_FALSE)
                continue;
            Move *move = push(moves, label);
            for (uint32_t word = 0; word < moves->words; word++)
                move->set[word] = first->set[word] | second->set[word];
        }
    }
}

static int compare_sets(const Move *left, const Move *right)
{
    for (uint32_t word = left->words; word-- > 0;)
        if (left->set[word] != right->set[word])
            return left->set[word] < right->set[word] ? -1 : 1;
    return 0;
}

static int compare_moves(const void *left, const void *right)
{
    const Move *first = left;
    const Move *second = right;
    int order = compare_sets(first, second);
    return order != 0 ? order : (first->label > second->label) - (first->label < second->label);
}

static void keep(Moves *moves, size_t *kept, const Move *move)
{
    Move *place = moves_at(moves, (*kept)++);
    if (place != move)
        memcpy(place, move, moves_stride(moves));
}

static void truncate_to(Moves *moves, size_t count)
{
    moves->count = count;
    moves->bytes.count = count * moves_stride(moves);
}

static void sort(Moves *moves)
{
    for (size_t i = 1; i < moves->count; i++) {
        if (compare_moves(moves_at(moves, i - 1), moves_at(moves, i)) > 0) {
            qsort(moves->bytes.items, moves->count, moves_stride(moves), compare_moves);
            return;
        }
    }
}

void moves_sort(Moves *moves)
{
    sort(moves);
    size_t kept = 0;
    for (size_t i = 0; i < moves->count; i++)
        if (kept == 0 || compare_moves(moves_at(moves, kept - 1), moves_at(moves, i)) != 0)
            keep(moves, &kept, moves_at(moves, i));
    truncate_to(moves, kept);
}

void moves_join(Moves *moves)
{
    sort(moves);
    size_t kept = 0;
    for (size_t i = 0; i < moves->count; i++) {
        const Move *move = moves_at(moves, i);
        Move *last = kept > 0 ? moves_at(moves, kept - 1) : NULL;
        if (last && compare_sets(last, move) == 0)
            last->label = diagram_or(last->label, move->label);
        else
            keep(moves, &kept, move);
    }
    truncate_to(moves, kept);
}

// Sorting has put every subset before its supersets.
static Diagram narrowed_label(const Moves *moves, size_t better_count, const Move *move)
{
    spend(moves, better_count);
    Diagram label = move->label;
    for (size_t i = 0; i < better_count && label != DIAGRAM_FALSE; i++) {
        const Move *better = moves_at(moves, i);
        if (bits_within(better->set, move->set, moves->words))
            label = diagram_without(label, better->label);
    }
    return label;
}

void moves_reduce(Moves *moves)
{
    moves_join(moves);
    size_t kept = 0;
    for (size_t i = 0; i < moves->count; i++) {
        Move *move = moves_at(moves, i);
        move->label = narrowed_label(moves, kept, move);
        if (move->label != DIAGRAM_FALSE)
            keep(moves, &kept, move);
    }
    truncate_to(moves, kept);
}
