// The state of an expander, which the expand_*.c files share. A failure may strike at any point,
// so each cache makes an entry known only when it is complete.
#pragma once

#include "space/expander.h"

// That a part meets a need, and the hashes of the bindings in the lanes that `care` covers.
typedef struct {
    uint32_t need;
    uint32_t value, care;
} Fit;

// What this thread knows of a part.
typedef struct {
    Term term;      // NO_TERM until it is met
    uint32_t order; // elements with different numbers here are in that order
    uint32_t fits, equation_fits, fits_end; // where its fits for rules and equations begin and end
    uint32_t moves; // where its own rewrites are in the pool; 0 until they are known
    uint32_t reach; // one more than the depth of the deepest, or 0
    SortId sort;
    bool is_ordinary;
} Part;

typedef struct {
    uint32_t position; // in the row
    uint32_t next;     // for the same need, or 0
    uint32_t value, care;
} Candidate;

// A row that clauses are matched against.
typedef struct {
    Row row;
    Term term;       // NO_TERM until it is needed
    uint32_t *first; // by need: its first candidate, or 0
    VECTOR(Candidate) candidates;
    VECTOR(bool) taken; // by position
    uint32_t chosen[MOST_NEEDS];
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
    uint32_t hash;
    uint32_t offset; // in the pool: the clause's number, the parts, the outcomes' end, and they
} Remembered;

// Whether remembering pays for a clause.
typedef struct {
    uint32_t hits, misses;
    uint32_t rest; // how many more results to forget at once
} Payoff;

typedef struct {
    Arena *arena;
    VECTOR(Part) parts; // by PartId
    VECTOR(Fit) fits;
    Indices ranked; // the first elements that were met, in order
    VECTOR(RecentPart) recent;
    size_t recent_misses;
    Indices pool;
    VECTOR(Remembered) remembered;
    size_t remembered_count;
} Caches;

struct Expander {
    Arena *arena;
    Engine *engine;
    const Locality *locality;
    Shape shape;
    PartIndex *index;
    Caches caches;
    Payoff *payoffs; // by a clause's number
    uint64_t expanded;

    Board state;
    Board successor; // while the equations work on it
    Row spare;
    Indices fresh; // a stack of outcomes that are in no cache
    Arrivals *arrivals;
};

// Parts: expand_part.c.
void expand_meet(Expander *expander, PartId part);
PartId expand_part_of(Expander *expander, uint32_t place, Term term);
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

// Local clauses: expand_join.c and expand_cache.c.

// Lists the candidates for the needs of rules or of equations. False unless the row is ordinary.
bool expand_lay_board(Expander *expander, Board *board, bool for_equations);

// Told of each choice of parts, which are taken meanwhile; returns whether to stop.
typedef bool (*ChoiceSink)(Expander *expander, Board *board, const LocalClause *local);

bool expand_join(Expander *expander, Board *board, const LocalClause *local, ChoiceSink sink);

// For the chosen parts; of an equation, at most one. They may be pushed on `fresh`.
Outcomes expand_outcomes(Expander *expander, const Board *board, const LocalClause *local);

// Sets the part's `moves` and `reach`.
void expand_find_moves(Expander *expander, PartId part, uint32_t place);

// Empties the caches if they are too large for the number of states, or have not been made.
void expand_bound_caches(Expander *expander);
