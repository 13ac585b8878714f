// The state of an expander, which the expand_*.c files share. A failure may strike at any point,
// so each cache makes an entry known only when it is complete.
#pragma once

#include "space/expander.h"
#include "space/recall.h"

enum { LANES = 32, MOST_OUTER_LANES = 8, EMPTY_LANE = INT16_MAX << 16, FIT_BLOCK = 16 };

typedef enum {
    TRAIT_ODD = 1 << 0,           // it is not ordinary
    TRAIT_MOBILE = 1 << 1,        // rules apply inside it
    TRAIT_MAY_BE_MOBILE = 1 << 2, // that is not known yet
} Trait;

// What this thread knows of a part.
typedef struct {
    Term term;      // NO_TERM until it is met
    uint16_t order; // elements with different numbers here are in that order
    uint16_t traits;
    uint32_t fits;           // the needs of the first group that it fits
    uint32_t more;           // where the same for the other groups are, and then its slots
    uint32_t equation_needs; // those that it fits, with all groups in one word
    uint32_t moves;          // where its own rewrites are, after the depth of the deepest
    uint32_t known, is_read; // by the bits of footprints
} Part;

// A row that clauses are matched against.
typedef struct {
    Row row;
    Term term; // NO_TERM until it is needed

    uint32_t group; // of needs
    Indices fits;   // by position, and then a FIT_BLOCK of zeros; its count is not kept
    uint32_t needs, equation_needs, traits; // of all its parts together
    bool has_repeats;

    size_t ranked; // the lanes are right while that many elements are ranked
    uint32_t lanes[LANES];

    uint32_t chosen[MOST_NEEDS]; // positions
    uint64_t *taken;             // the same as a set
} Board;

// Outcomes say what replaces the parts that a clause took. Each is a number of new elements, a part
// or KEPT_PART for each outer place, and those elements in order; or else OPAQUE_OUTCOME and a
// term.
#define KEPT_PART UINT32_MAX
#define OPAQUE_OUTCOME UINT32_MAX

// A run of outcomes, in a vector that may move.
typedef struct {
    const Indices *words;
    uint32_t start, end;
} Outcomes;

// A rewrite inside a part: these words, then an outcome. NO_MOVE for a depth ends the list.
enum { MOVE_DEPTH, MOVE_RULE, MOVE_WORDS };
#define NO_MOVE UINT32_MAX

typedef struct {
    PartKey key;
    PartId part;
} RecentPart;

typedef struct {
    Arena *arena;
    VECTOR(Part) parts; // by PartId
    Indices fits;
    Indices ranked; // the first elements that were met, in order
    VECTOR(RecentPart) recent;
    size_t recent_misses;
    Indices moves;
    Recall recall;
} Caches;

struct Expander {
    Arena *arena;
    Engine *engine;
    const Locality *locality;
    Shape shape;
    PartIndex *index;
    Caches caches;
    Payoff *payoffs; // by a clause's number, and after those by a footprint's
    bool has_lanes;
    bool is_stressed; // its caches are tiny, so that small tests reach their limits
    uint64_t expanded;

    Board state;
    Board successor; // while the equations work on it
    Row spare;
    Indices key;    // room for one
    Indices movers; // the positions of the state's parts that have rewrites inside
    Indices fresh;  // a stack of outcomes that are in no cache
    Arrivals *arrivals;
};

// Parts: expand_part.c.
void expand_meet(Expander *expander, PartId part);
PartId expand_part_of(Expander *expander, uint32_t place, Term term);

// Sets the part's `known` and `is_read` for a footprint.
void expand_learn_reading(Expander *expander, PartId part, uint32_t place, Reading reading);

bool expand_precedes_by_term(const Expander *expander, PartId first, PartId second);

static inline bool expand_precedes(const Expander *expander, PartId first, PartId second)
{
    const Part *parts = expander->caches.parts.items;
    if (parts[first].order != parts[second].order)
        return parts[first].order < parts[second].order;
    return first != second && expand_precedes_by_term(expander, first, second);
}

// Between terms, outcomes and rows: expand_row.c.

// Pushes on `fresh` the outcome that has these normal forms in these places.
void expand_push_outcome(Expander *expander, const uint32_t *places, const Term *terms,
                         size_t count);

static inline uint32_t expand_outcome_words(const Expander *expander, const uint32_t *outcome)
{
    return outcome[0] == OPAQUE_OUTCOME ? 2 : 1 + expander->shape.outer_count + outcome[0];
}

// Sets `row` to the board's with an outcome, and with the elements not taken if `keeps_rest`.
void expand_apply(Expander *expander, const Board *board, const uint32_t *outcome, bool keeps_rest,
                  Row *row);
void expand_set_row(Expander *expander, Term normal_form, Row *row);

// The row's term, as a normal form or as one that the equations have yet to see.
Term expand_row_term(Expander *expander, const Row *row, bool is_pending);

// The soup of the elements not taken.
Term expand_rest(Expander *expander, const Board *board);

// The same with vector instructions, for outcomes that keep the rest: expand_lanes.c.

bool expand_has_lanes(void);

// An outer part has its place for its order.
static inline uint32_t expand_element_lane(PartId id, const Part *part)
{
    return (uint32_t)(part->order + MOST_OUTER_LANES) << 16 | id;
}

static inline bool expand_fits_lanes(const Expander *expander, const Board *board,
                                     const uint32_t *outcome)
{
    return board->ranked == expander->caches.ranked.count &&
           board->row.parts.count + outcome[0] <= LANES &&
           expander->caches.parts.count <= UINT16_MAX;
}

// Each returns false if it cannot after all. The record needs the room of a row of LANES.
bool expand_apply_in_lanes(const Expander *expander, const Board *board, const uint32_t *outcome,
                           Row *row);
bool expand_pack_in_lanes(const Expander *expander, const Board *board, const uint32_t *outcome,
                          uint32_t *record);

// Local clauses: expand_join.c and expand_cache.c.

// Prepares a board for its row, which is not opaque. False unless the parts are all ordinary.
bool expand_lay_board(Expander *expander, Board *board);

// Told of each choice of parts, which are taken meanwhile; returns whether to stop.
typedef bool (*ChoiceSink)(Expander *expander, Board *board, const LocalClause *local);

bool expand_join(Expander *expander, Board *board, const LocalClause *local, ChoiceSink sink);

// For the chosen parts; of an equation, at most one. They may be pushed on `fresh`.
Outcomes expand_outcomes(Expander *expander, const Board *board, const LocalClause *local);

// Sets the part's `moves`, and its traits of mobility.
void expand_find_moves(Expander *expander, PartId part, uint32_t place);

// Empties the caches if they are too large for the number of states, or have not been made.
void expand_bound_caches(Expander *expander);
