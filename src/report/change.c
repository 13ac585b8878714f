#include "report/change.h"

#include "base/guard.h"

#include <string.h>

enum {
    SHORT_TERM = 24, // a term up to this long is easier to read whole than in parts
    SHORT_PART = 12, // and one up to this long says little without what surrounds it
    DEEPEST = 24,    // each level costs a pass over the terms
};

typedef struct {
    Arena *arena;
    const Trace *trace;
    Changes changes;
} Comparison;

typedef struct {
    const Expr *before, *after;
    const char *place;
    unsigned depth;
} Pairing;

static void compare(Comparison *comparison, Pairing pair);

static const char *printed(const Comparison *comparison, const Expr *expr)
{
    return expr ? trace_print(comparison->arena, comparison->trace, expr) : NULL;
}

static bool fit_within(const Comparison *comparison, Pairing pair, size_t length)
{
    return strlen(printed(comparison, pair.before)) <= length &&
           strlen(printed(comparison, pair.after)) <= length;
}

static void record(Comparison *comparison, Pairing pair)
{
    Change change = {pair.place, printed(comparison, pair.before), printed(comparison, pair.after)};
    VECTOR_PUSH(comparison->arena, &comparison->changes, change);
}

static Pairing part_of(Pairing whole, const Expr *before, const Expr *after)
{
    return (Pairing){before, after, whole.place, whole.depth + 1};
}

// The top of `expr` with the argument at `shown` alone, as in f(_, 1) or [1, _].
static const char *outline(const Comparison *comparison, const Expr *expr, uint32_t shown)
{
    Text text = {.arena = comparison->arena};
    const char *part = printed(comparison, expr->arguments[shown]);
    uint32_t position = 0;
    for (const char *next = expr->symbol->name->text; *next; next++) {
        if (*next == '_' && position++ == shown)
            text_add(&text, part);
        else
            text_add_bytes(&text, *next == '`' ? " " : next, 1);
        bool is_tight = !next[1] || strchr("([{", *next) || strchr("()[]{},", next[1]);
        if ((*next == '_' || next[1] == '_') && !is_tight)
            text_add_char(&text, ' ');
    }
    for (uint32_t i = 0; position == 0 && i < expr->count; i++)
        text_format(&text, "%s%s%s", i == 0 ? "(" : ", ", i == shown ? part : "_",
                    i + 1 == expr->count ? ")" : "");
    return text_string(&text);
}

static bool is_free(const Expr *expr)
{
    return expr->form == EXPR_APPLY && expr->count > 0 && expr->symbol->axioms == 0 &&
           expr->symbol->role == ROLE_NONE;
}

// An element such as an object, a process or an entry of a map is known by its first argument.
static bool has_key(const Expr *expr)
{
    return is_free(expr) && expr->count > 1;
}

static bool share_key(const Comparison *comparison, const Expr *first, const Expr *second)
{
    return has_key(first) && first->symbol == second->symbol &&
           expr_equal(comparison->arena, first->arguments[0], second->arguments[0]);
}

static void compare_arguments(Comparison *comparison, Pairing pair)
{
    for (uint32_t i = 0; i < pair.before->count; i++) {
        Pairing part = part_of(pair, pair.before->arguments[i], pair.after->arguments[i]);
        if (expr_equal(comparison->arena, part.before, part.after))
            continue;
        bool is_bare = !pair.before->symbol->is_object && !is_free(part.before) &&
                       fit_within(comparison, part, SHORT_PART);
        if (is_bare)
            VECTOR_PUSH(comparison->arena, &comparison->changes,
                        (Change){pair.place, outline(comparison, pair.before, i),
                                 outline(comparison, pair.after, i)});
        else
            compare(comparison, part);
    }
}

// Two versions of one element.
static void compare_element(Comparison *comparison, Pairing pair)
{
    bool is_object = pair.before->symbol->is_object;
    if (!is_object && fit_within(comparison, pair, SHORT_TERM)) {
        record(comparison, pair);
        return;
    }
    if (share_key(comparison, pair.before, pair.after)) {
        const char *key = printed(comparison, pair.before->arguments[0]);
        const char *name = is_object ? text_printf(comparison->arena, "< %s >", key)
                                     : outline(comparison, pair.before, 0);
        if (is_object || strlen(key) <= SHORT_TERM)
            pair.place =
                pair.place ? text_printf(comparison->arena, "%s %s", pair.place, name) : name;
    }
    compare_arguments(comparison, pair);
}

static ExprList elements_of(const Comparison *comparison, const Symbol *symbol, const Expr *expr)
{
    ExprList elements = {0};
    if (expr->symbol == symbol)
        VECTOR_APPEND(comparison->arena, &elements, expr->arguments, expr->count);
    else if (!symbol->identity || !expr_equal(comparison->arena, expr, symbol->identity))
        VECTOR_PUSH(comparison->arena, &elements, expr);
    return elements;
}

// The elements of `these` beyond those of `those`, counting repetitions.
static ExprList surplus(const Comparison *comparison, ExprList these, ExprList those)
{
    Arena *arena = comparison->arena;
    Table spellings = {0};
    Indices counts = {0};
    VECTOR_EACH (element, &those) {
        const char *spelling = printed(comparison, *element);
        uint32_t number = table_intern(arena, &spellings, spelling, strlen(spelling), NULL);
        VECTOR_EXTEND(arena, &counts, (size_t)number + 1);
        counts.items[number]++;
    }
    ExprList rest = {0};
    VECTOR_EACH (element, &these) {
        const char *spelling = printed(comparison, *element);
        uint32_t number = table_find(&spellings, spelling, strlen(spelling));
        if (number < counts.count && counts.items[number] > 0)
            counts.items[number]--;
        else
            VECTOR_PUSH(arena, &rest, *element);
    }
    return rest;
}

static size_t count_headed_by(ExprList elements, const Symbol *symbol)
{
    size_t count = 0;
    VECTOR_EACH (element, &elements)
        count += *element && (*element)->symbol == symbol;
    return count;
}

// Takes out of `entered` the new version of an element that left, if there is one: that with its
// key, or else the only one with its operator. A message is consumed, and has no new version.
static const Expr *take_partner(const Comparison *comparison, const Expr *element, ExprList left,
                                ExprList entered)
{
    const Symbol *symbol = element->symbol;
    if (!is_free(element) || symbol->is_message)
        return NULL;
    bool is_sole = !symbol->is_object && count_headed_by(left, symbol) == 1 &&
                   count_headed_by(entered, symbol) == 1;
    VECTOR_EACH (slot, &entered) {
        const Expr *other = *slot;
        if (other && other->symbol == symbol &&
            (is_sole || share_key(comparison, element, other))) {
            *slot = NULL;
            return other;
        }
    }
    return NULL;
}

// What was consumed comes first, then what was produced, and then what was altered.
static void compare_multisets(Comparison *comparison, Pairing pair, ExprList before, ExprList after)
{
    ExprList left = surplus(comparison, before, after);
    ExprList entered = surplus(comparison, after, before);
    VECTOR(Pairing) altered = {0};
    VECTOR_EACH (element, &left) {
        guard_poll();
        Pairing part = part_of(pair, *element, take_partner(comparison, *element, left, entered));
        if (part.after)
            VECTOR_PUSH(comparison->arena, &altered, part);
        else
            record(comparison, part);
    }
    VECTOR_EACH (element, &entered)
        if (*element)
            record(comparison, part_of(pair, NULL, *element));
    VECTOR_EACH (part, &altered)
        compare_element(comparison, *part);
}

// The elements from `start` up to `end`, as one term; NULL if there are none.
static const Expr *sublist(const Comparison *comparison, const Symbol *symbol, ExprList list,
                           size_t start, size_t end)
{
    if (end - start <= 1)
        return end > start ? list.items[start] : NULL;
    return expr_apply(comparison->arena, comparison->trace->signature, symbol, list.items + start,
                      end - start);
}

// Whether `first` without its first element begins `second`, as after a turn of a queue.
static bool is_shifted(const Comparison *comparison, ExprList first, ExprList second)
{
    if (first.count < 3 || second.count < first.count)
        return false;
    for (size_t i = 1; i < first.count; i++)
        if (!expr_equal(comparison->arena, first.items[i], second.items[i - 1]))
            return false;
    return true;
}

static void compare_lists(Comparison *comparison, Pairing pair, const Symbol *symbol,
                          ExprList before, ExprList after)
{
    Arena *arena = comparison->arena;
    size_t end = before.count;
    size_t after_end = after.count;
    while (end > 0 && after_end > 0 &&
           expr_equal(arena, before.items[end - 1], after.items[after_end - 1])) {
        end--;
        after_end--;
    }
    size_t start = 0;
    while (start < end && start < after_end &&
           expr_equal(arena, before.items[start], after.items[start]))
        start++;
    Pairing part = part_of(pair, sublist(comparison, symbol, before, start, end),
                           sublist(comparison, symbol, after, start, after_end));
    if (part.before && part.after && end == start + 1 && after_end == start + 1) {
        compare(comparison, part);
    } else if (part.before && part.after && is_shifted(comparison, before, after)) {
        record(comparison, part_of(pair, before.items[0], NULL));
        record(
            comparison,
            part_of(pair, NULL, sublist(comparison, symbol, after, before.count - 1, after.count)));
    } else {
        record(comparison, part);
    }
}

// If `inner` is the last argument of `outer`, as in a list made of conses: the outline of the rest.
static const char *cell_around(const Comparison *comparison, const Expr *outer, const Expr *inner)
{
    bool is_cell = has_key(outer) && outer->count == 2 &&
                   expr_equal(comparison->arena, outer->arguments[1], inner);
    return is_cell ? outline(comparison, outer, 0) : NULL;
}

static bool record_push_or_pop(Comparison *comparison, Pairing pair)
{
    Change change = {pair.place, cell_around(comparison, pair.before, pair.after),
                     cell_around(comparison, pair.after, pair.before)};
    if (change.before || change.after)
        VECTOR_PUSH(comparison->arena, &comparison->changes, change);
    return change.before || change.after;
}

// The associative operator whose collections the two terms are, if they have one.
static const Symbol *collection_of(Pairing pair)
{
    if (pair.before->symbol->axioms & AXIOM_ASSOC)
        return pair.before->symbol;
    return pair.after->symbol->axioms & AXIOM_ASSOC ? pair.after->symbol : NULL;
}

// The two terms differ.
static void compare(Comparison *comparison, Pairing pair)
{
    assert(pair.before && pair.after);
    const Symbol *symbol = collection_of(pair);
    bool may_descend = pair.depth < DEEPEST;
    if (!symbol && record_push_or_pop(comparison, pair))
        return;
    if (may_descend && symbol) {
        ExprList before = elements_of(comparison, symbol, pair.before);
        ExprList after = elements_of(comparison, symbol, pair.after);
        if (symbol->axioms & AXIOM_COMM)
            compare_multisets(comparison, pair, before, after);
        else
            compare_lists(comparison, pair, symbol, before, after);
    } else if (may_descend && pair.before->symbol == pair.after->symbol && is_free(pair.before)) {
        // The first argument of a whole state is no name for it.
        if (pair.depth == 0 && !pair.before->symbol->is_object &&
            !fit_within(comparison, pair, SHORT_TERM))
            compare_arguments(comparison, pair);
        else
            compare_element(comparison, pair);
    } else {
        record(comparison, pair);
    }
}

Changes changes_of_step(Arena *arena, const Trace *trace, size_t index)
{
    assert(0 < index && index < trace->steps.count);
    Comparison comparison = {.arena = arena, .trace = trace};
    Pairing pair = {trace->steps.items[index - 1].state, trace->steps.items[index].state, NULL, 0};
    if (!expr_equal(arena, pair.before, pair.after))
        compare(&comparison, pair);
    return comparison.changes;
}
