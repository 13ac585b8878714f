// What the families of special operators share: their tables, and the hooks that they are given.
#pragma once

#include "rewrite/engine.h"
#include "term/number.h"

// The hooks that an operation cannot do without.
typedef enum {
    NEEDS_NATURALS = 1 << 0,
    NEEDS_INTEGERS = 1 << 1 | NEEDS_NATURALS,
    NEEDS_RATIONALS = 1 << 2 | NEEDS_INTEGERS,
    NEEDS_FLOATS = 1 << 3,
    NEEDS_STRINGS = 1 << 4,
    NEEDS_QIDS = 1 << 5,
    NEEDS_TRUTH = 1 << 6,
    NEEDS_NOT_FOUND = 1 << 7,
    NEEDS_LIST = 1 << 8,
    NEEDS_DECIMAL = 1 << 9,
} Need;

typedef struct {
    NumberFamily numbers;
    const Symbol *division, *floats, *strings, *qids;
    const Symbol *list;    // associative, with an identity
    const Symbol *decimal; // sign, digits and exponent
    const Expr *truth[2];  // by the outcome of a test
    const Expr *not_found;
} Hooks;

typedef struct Call Call;

// A row of a family's table. A row whose `hook` is NULL ends the table.
typedef struct {
    const char *hook; // the name of the id-hook
    const char *word; // its first word, or NULL if it needs none
    uint32_t arity;
    unsigned needs;                  // a set of Need
    Term (*apply)(const Call *call); // as Builtin.apply
    const void *detail;              // what tells apart the rows that share `apply`

    void *(*make_state)(Arena *arena); // or NULL; all threads share the state
    bool is_rule;
} BuiltinOperation;

struct Call {
    Engine *engine;
    Heap *heap;
    const Symbol *symbol;
    const Hooks *hooks;
    const void *detail;
    void *state;
    const Term *arguments;
    uint32_t count;
};

extern const BuiltinOperation truth_operations[], decomposition_operations[], number_operations[],
    float_operations[], string_operations[], conversion_operations[], qid_operations[],
    random_operations[], regexp_operations[], term_order_operations[], matrix_operations[];

// Returns which were found and are well formed, as a set of Need.
unsigned hooks_read(Hooks *hooks, const Symbol *symbol);

// Whether `symbol` heads the argument at `position`.
static inline bool call_has(const Call *call, uint32_t position, const Symbol *symbol)
{
    return term_symbol_id(call->heap, call->arguments[position]) == symbol->id;
}

// A natural number, where any beyond SIZE_MAX counts as that. False for any other argument.
bool call_size(const Call *call, uint32_t position, size_t *value);

// False if the argument is not a string.
bool call_text(const Call *call, uint32_t position, Bytes *text);

// Results.
Term call_hook_term(const Call *call, const Expr *hook);
Term call_truth(const Call *call, bool value);
Term call_number(const Call *call, size_t value);
Term call_string(const Call *call, Bytes text);
Term call_list(const Call *call, const Terms *elements);

static inline Bytes bytes_of_text(Text *text)
{
    return (Bytes){text_string(text), text->bytes.count};
}

// The `detail` of a comparison: its outcomes if the first argument is less, equal or greater.
extern const bool when_less[3], when_at_most[3], when_greater[3], when_at_least[3];

// The result of a comparison. `order` is negative, zero or positive.
Term call_compared(const Call *call, int order);
