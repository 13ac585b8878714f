// Associative symbols, after Eker, "Associative-commutative rewriting on large terms" (RTA 2003),
// whose order of solutions this keeps.
//
// A piece of the pattern is rigid if its length is known. Rigid pieces at the two ends are matched
// first. The other rigid pieces are then placed from left to right, each as early as it fits; and
// last the gaps between them are divided among the flexible pieces.
#include "match/attempt.h"

#include "base/guard.h"
#include "term/build.h"
#include "term/collection.h"

// A part of the pattern, or one of the two ends that an extension leaves over.
typedef struct {
    const Part *part; // NULL for an end
    bool is_placed;
    uint32_t start, end; // in the subject, once it is placed
} Piece;

typedef struct {
    const Symbol *symbol;
    Term subject;
    uint32_t length;
    Piece *pieces;
    uint32_t piece_count;
    bool extend, is_greedy;
    unsigned lone_identity; // AXIOM_LEFT_ID or AXIOM_RIGHT_ID if it has only that one, or else 0
    const Next *then;
} List;

// The pieces from `first` up to `last` are to cover the elements from `start` up to `end`.
typedef struct {
    Next next;
    const List *list;
    uint32_t first, last;
    uint32_t start, end;
    uint32_t cursor; // a piece; its meaning depends on the step
} Stretch;

#define FLEXIBLE UINT32_MAX

static uint64_t lesser(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static uint32_t least_length(const Piece *piece)
{
    return piece->part && !piece->part->may_be_empty;
}

static uint32_t greatest_length(const List *list, const Piece *piece)
{
    return !piece->part || piece->part->may_be_many ? list->length : 1;
}

typedef struct {
    uint64_t least, greatest;
} Room;

static Room room_for(const List *list, uint32_t first, uint32_t last)
{
    Room room = {0};
    for (uint32_t i = first; i < last; i++) {
        room.least += least_length(&list->pieces[i]);
        room.greatest += greatest_length(list, &list->pieces[i]);
    }
    return room;
}

// A one-sided identity may or may not vanish from a binding, which therefore has no fixed length.
static uint32_t rigid_length(const Attempt *attempt, const List *list, const Piece *piece)
{
    if (!piece->part)
        return FLEXIBLE;
    if (part_is_unit(piece->part))
        return 1;
    Term known = attempt_known(attempt, piece->part->pattern);
    if (known == NO_TERM || list->lone_identity)
        return FLEXIBLE;
    return collection_length(attempt->heap, list->symbol, known);
}

static Term slice(const Attempt *attempt, const List *list, uint32_t start, uint32_t end)
{
    if (end == start + 1)
        return collection_at(attempt->heap, list->symbol, list->subject, start);
    return collection_slice(attempt->heap, list->symbol, list->subject, start, end,
                            attempt_has_memberships(attempt, list->symbol->id));
}

// ---- One piece ----

// Whether the identity would vanish beside the piece, on the side where it does not always.
static bool identity_vanishes(const List *list, const Piece *piece)
{
    if (list->lone_identity == AXIOM_LEFT_ID)
        return piece->end < list->length ||
               piece < &list->pieces[list->piece_count - 1 - list->extend];
    return piece->start > 0 || piece > &list->pieces[list->extend];
}

// With a one-sided identity, an inner piece may also hold an identity that the subject has lost.
static bool match_one_sided(Attempt *attempt, const List *list, const Piece *piece, Term value,
                            const Next *next)
{
    const Pattern *pattern = piece->part->pattern;
    bool vanishes = identity_vanishes(list, piece);
    if (piece->start == piece->end)
        return vanishes && attempt_match(attempt, pattern, value, false, next);
    Checkpoint start = attempt_checkpoint(attempt);
    if (attempt_match(attempt, pattern, value, false, next))
        return true;
    attempt_retreat(attempt, start);
    if (!vanishes || !piece->part->may_be_many)
        return false;
    Term identity = attempt->heap->identities[list->symbol->id];
    bool on_right = list->lone_identity == AXIOM_LEFT_ID;
    Term padded[] = {on_right ? value : identity, on_right ? identity : value};
    Term longer = term_make(attempt->heap, list->symbol, padded, 2);
    return !term_equal(attempt->heap, longer, value) &&
           attempt_match(attempt, pattern, longer, false, next);
}

static bool match_piece(Attempt *attempt, const List *list, Piece *piece, uint32_t start,
                        uint32_t end, const Next *next)
{
    piece->start = start;
    piece->end = end;
    if (!piece->part)
        return attempt_proceed(attempt, next);
    uint32_t length = rigid_length(attempt, list, piece);
    if (length != FLEXIBLE && length != end - start)
        return false;
    Term value = slice(attempt, list, start, end);
    if (value == NO_TERM)
        return false;
    if (list->lone_identity)
        return match_one_sided(attempt, list, piece, value, next);
    return attempt_match(attempt, piece->part->pattern, value, false, next);
}

// ---- Dividing the gaps ----

// What an extension leaves to the pattern must be a term that the symbol heads.
static bool finish(Attempt *attempt, const List *list)
{
    if (!list->extend)
        return attempt_proceed(attempt, list->then);
    const Piece *before = list->pieces;
    const Piece *after = &list->pieces[list->piece_count - 1];
    const Piece *outer = list->lone_identity == AXIOM_LEFT_ID ? after - 1 : before + 1;
    bool keeps_identity = list->lone_identity && outer->start == outer->end;
    if (after->start - before->end + keeps_identity < 2)
        return false;
    if (before->end > 0)
        attempt->extension.before = slice(attempt, list, 0, before->end);
    if (after->start < list->length)
        attempt->extension.after = slice(attempt, list, after->start, list->length);
    return attempt_proceed(attempt, list->then);
}

static bool divide_next_gap(Attempt *attempt, const List *list, uint32_t first);

// Where a greedy pattern would have the piece after the stretch start: the ends get nothing, the
// last part what is left, and the others one element each.
static uint32_t greedy_start(const Stretch *before)
{
    const Piece *pieces = before->list->pieces;
    if (!pieces[before->last].part)
        return before->end;
    uint32_t start = before->start;
    for (uint32_t i = before->first; i < before->last; i++)
        start += pieces[i].part != NULL;
    return start;
}

static bool start_piece_at(Attempt *attempt, Stretch before, uint64_t start)
{
    Checkpoint checkpoint = attempt_checkpoint(attempt);
    uint32_t end = before.end;
    before.end = (uint32_t)start;
    if (match_piece(attempt, before.list, &before.list->pieces[before.last], before.end, end,
                    &before.next))
        return true;
    attempt_retreat(attempt, checkpoint);
    return false;
}

// The last piece starts as early as it can at first. The cursor is the piece after the whole gap.
static bool divide_gap(Attempt *attempt, const Next *self)
{
    Stretch rest = *(const Stretch *)self;
    const List *list = rest.list;
    if (rest.first == rest.last)
        return rest.start == rest.end && divide_next_gap(attempt, list, rest.cursor);
    const Piece *piece = &list->pieces[--rest.last];
    Room room = room_for(list, rest.first, rest.last);
    if (rest.start + room.least + least_length(piece) > rest.end)
        return false;
    uint64_t earliest = rest.start + room.least;
    if (earliest + greatest_length(list, piece) < rest.end)
        earliest = rest.end - greatest_length(list, piece);
    uint64_t latest = lesser(rest.end - least_length(piece), rest.start + room.greatest);
    uint64_t preferred = list->is_greedy ? lesser(greedy_start(&rest), latest) : 0;
    if (preferred > earliest && start_piece_at(attempt, rest, preferred))
        return true;
    for (uint64_t at = earliest; at <= latest; at++) {
        guard_poll();
        if ((at == earliest || at != preferred) && start_piece_at(attempt, rest, at))
            return true;
    }
    return false;
}

static bool divide_next_gap(Attempt *attempt, const List *list, uint32_t first)
{
    const Piece *pieces = list->pieces;
    while (first < list->piece_count && pieces[first].is_placed)
        first++;
    if (first == list->piece_count)
        return finish(attempt, list);
    uint32_t last = first;
    while (last < list->piece_count && !pieces[last].is_placed)
        last++;
    uint32_t start = first > 0 ? pieces[first - 1].end : 0;
    uint32_t end = last < list->piece_count ? pieces[last].start : list->length;
    Stretch gap = {{divide_gap}, list, first, last, start, end, last};
    return divide_gap(attempt, &gap.next);
}

// ---- Placing the rigid pieces ----

static bool place_inner(Attempt *attempt, const Next *self)
{
    Stretch rest = *(const Stretch *)self;
    const List *list = rest.list;
    uint32_t index = rest.first;
    uint32_t length = FLEXIBLE;
    for (; index < rest.last; index++) {
        length = rigid_length(attempt, list, &list->pieces[index]);
        list->pieces[index].is_placed = length != FLEXIBLE;
        if (length != FLEXIBLE)
            break;
    }
    if (index == rest.last)
        return (rest.first < rest.last || rest.start == rest.end) &&
               divide_next_gap(attempt, list, 0);
    Room gap = room_for(list, rest.first, index);
    uint64_t needed = length + room_for(list, index + 1, rest.last).least;
    uint64_t latest = rest.start + gap.greatest;
    Checkpoint start = attempt_checkpoint(attempt);
    rest.first = index + 1;
    for (uint64_t at = rest.start + gap.least; at <= latest && at + needed <= rest.end; at++) {
        guard_poll();
        rest.start = (uint32_t)at + length;
        if (match_piece(attempt, list, &list->pieces[index], (uint32_t)at, rest.start, &rest.next))
            return true;
        attempt_retreat(attempt, start);
    }
    return false;
}

static bool place_ends(Attempt *attempt, const Next *self)
{
    Stretch rest = *(const Stretch *)self;
    const List *list = rest.list;
    if (rest.first == rest.last)
        return rest.start == rest.end && divide_next_gap(attempt, list, 0);
    guard_check_depth();
    Piece *piece = &list->pieces[rest.first];
    uint32_t length = rigid_length(attempt, list, piece);
    bool is_left = length != FLEXIBLE;
    if (!is_left) {
        piece = &list->pieces[rest.last - 1];
        length = rigid_length(attempt, list, piece);
    }
    if (length == FLEXIBLE) {
        rest.next.run = place_inner;
        return place_inner(attempt, &rest.next);
    }
    if (length > rest.end - rest.start)
        return false;
    uint32_t start = is_left ? rest.start : rest.end - length;
    if (is_left) {
        rest.first++;
        rest.start += length;
    } else {
        rest.last--;
        rest.end -= length;
    }
    piece->is_placed = true;
    return match_piece(attempt, list, piece, start, start + length, &rest.next);
}

bool list_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                const Next *next)
{
    unsigned identity = pattern->symbol->axioms & AXIOM_ID;
    List list = {
        .symbol = pattern->symbol,
        .subject = subject,
        .length = collection_length(attempt->heap, pattern->symbol, subject),
        .piece_count = pattern->part_count + (extend ? 2 : 0),
        .extend = extend,
        .is_greedy = pattern->is_greedy,
        .lone_identity = identity == AXIOM_ID ? 0 : identity,
        .then = next,
    };
    if (list.length < pattern->least_size)
        return false;
    list.pieces = scratch_allocate(attempt->heap->nursery, list.piece_count * sizeof(Piece));
    for (uint32_t i = 0; i < list.piece_count; i++) {
        bool is_end = extend && (i == 0 || i > pattern->part_count);
        list.pieces[i] = (Piece){.part = is_end ? NULL : &pattern->parts[i - extend]};
    }
    Stretch whole = {{place_ends}, &list, 0, list.piece_count, 0, list.length, 0};
    return place_ends(attempt, &whole.next);
}
