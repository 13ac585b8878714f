// The Informal Trace Format. A term becomes a value by the axioms of its operator: a set, a map
// from elements to their multiplicities, a list, or a variant whose value is a tuple.
#include "base/decimal.h"
#include "base/guard.h"
#include "report/json.h"
#include "report/trace.h"

#include <string.h>

// Readers of JSON limit nesting, so what lies deeper than this is given as its text.
enum { DEEPEST = 32 };

typedef struct {
    Arena *arena; // of one step
    const Trace *trace;
} Writer;

static void add_value(const Writer *writer, Json *parent, const char *key, const Expr *expr,
                      unsigned depth);

static void add_integer(Json *parent, const char *key, const char *digits)
{
    json_add_string(json_add_object(parent, key), "#bigint", digits);
}

static bool is_zero_of(const Symbol *successor, const Expr *expr)
{
    const Expr *zero =
        successor->role == ROLE_SUCCESSOR ? symbol_term_hook(successor, "zeroTerm") : NULL;
    return zero && zero->symbol == expr->symbol && expr->count == 0;
}

static bool is_zero(const Signature *signature, const Expr *expr)
{
    if (expr->form != EXPR_APPLY || expr->count > 0 || !name_is(expr->symbol->name, "0"))
        return false;
    VECTOR_EACH (symbol, &signature->symbols)
        if (is_zero_of(*symbol, expr))
            return true;
    return false;
}

static bool is_positive(const Expr *expr)
{
    return expr->form == EXPR_ITERATE && is_zero_of(expr->symbol, expr->arguments[0]);
}

// NULL if the term is no integer.
static const char *digits_of(const Writer *writer, const Expr *expr)
{
    if (is_zero(writer->trace->signature, expr))
        return "0";
    bool is_negative = expr->form == EXPR_APPLY && expr->symbol->role == ROLE_MINUS;
    const Expr *magnitude = is_negative ? expr->arguments[0] : expr;
    if (!is_positive(magnitude))
        return NULL;
    Text digits = {.arena = writer->arena};
    text_add(&digits, is_negative ? "-" : "");
    decimal_write_integer(&digits, magnitude->exponent);
    return text_string(&digits);
}

static void add_values(const Writer *writer, Json *array, const Expr *expr, unsigned depth)
{
    for (uint32_t i = 0; i < expr->count; i++)
        add_value(writer, array, NULL, expr->arguments[i], depth + 1);
}

// How many times the element at `start` of a multiset occurs. Equal elements are neighbours.
static uint32_t multiplicity(const Writer *writer, const Expr *multiset, uint32_t start)
{
    uint32_t end = start + 1;
    while (end < multiset->count &&
           expr_equal(writer->arena, multiset->arguments[start], multiset->arguments[end]))
        end++;
    return end - start;
}

static void add_multiset(const Writer *writer, Json *value, const Expr *expr, unsigned depth)
{
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < expr->count; i += multiplicity(writer, expr, i))
        distinct++;
    if (distinct == expr->count) {
        add_values(writer, json_add_array(value, "#set"), expr, depth);
        return;
    }
    Json *entries = json_add_array(value, "#map");
    for (uint32_t i = 0, count = 0; i < expr->count; i += count) {
        count = multiplicity(writer, expr, i);
        Json *entry = json_add_array(entries, NULL);
        add_value(writer, entry, NULL, expr->arguments[i], depth + 1);
        add_integer(entry, NULL, text_printf(writer->arena, "%u", count));
    }
}

static void add_compound(const Writer *writer, Json *parent, const char *key, const Expr *expr,
                         unsigned depth)
{
    unsigned axioms = expr->symbol->axioms;
    if ((axioms & AXIOM_ASSOC) && (axioms & AXIOM_COMM)) {
        add_multiset(writer, json_add_object(parent, key), expr, depth);
    } else if (axioms & AXIOM_ASSOC) {
        add_values(writer, json_add_array(parent, key), expr, depth);
    } else {
        Json *variant = json_add_object(parent, key);
        json_add_string(variant, "tag", expr->symbol->name->text);
        add_values(writer, json_add_array(json_add_object(variant, "value"), "#tup"), expr, depth);
    }
}

static void add_value(const Writer *writer, Json *parent, const char *key, const Expr *expr,
                      unsigned depth)
{
    const Signature *signature = writer->trace->signature;
    const char *digits = digits_of(writer, expr);
    if (digits)
        add_integer(parent, key, digits);
    else if (expr->symbol == signature->true_symbol || expr->symbol == signature->false_symbol)
        json_add_bool(parent, key, expr->symbol == signature->true_symbol);
    else if (expr->form == EXPR_STRING && !memchr(expr->text.bytes, 0, expr->text.length))
        json_add_string(parent, key,
                        arena_string(writer->arena, expr->text.bytes, expr->text.length));
    else if (expr->form == EXPR_APPLY && expr->count > 0 && depth < DEEPEST)
        add_compound(writer, parent, key, expr, depth);
    else
        json_add_string(parent, key, trace_print(writer->arena, writer->trace, expr));
}

static const char *const variables[] = {"state", "text", "rule", "bindings", "propositions"};

static void add_state(const Writer *writer, Json *states, size_t index)
{
    const Trace *trace = writer->trace;
    const TraceStep *step = &trace->steps.items[index];
    Json *state = json_add_object(states, NULL);
    json_add_number(json_add_object(state, "#meta"), "index", index);
    add_value(writer, state, "state", step->state, 0);
    json_add_string(state, "text", trace_print(writer->arena, trace, step->state));
    json_add_string(state, "rule", step->rule ? step->rule : "");
    Json *bindings = json_add_array(json_add_object(state, "bindings"), "#map");
    VECTOR_EACH (binding, &step->bindings) {
        Json *entry = json_add_array(bindings, NULL);
        json_add_string(entry, NULL, binding->variable);
        add_value(writer, entry, NULL, binding->value, 0);
    }
    Json *propositions = json_add_array(json_add_object(state, "propositions"), "#set");
    for (size_t i = 0; i < trace->propositions.count; i++)
        if (step->truth[i])
            json_add_string(propositions, NULL, trace->propositions.items[i]);
}

static void add_meta(Arena *arena, Json *meta, const Trace *trace)
{
    json_add_string(meta, "format", "ITF");
    json_add_string(meta, "source", "Maudlin");
    json_add_string(meta, "description", trace->question);
    json_add_string(meta, "result", trace->answer);
    json_add_string(meta, "ending", trace_describe_ending(arena, trace));
    if (trace->ending == ENDING_LOOP)
        json_add_string(meta, "closingRule", VECTOR_LAST(&trace->steps).rule);
}

void trace_write_itf(Text *text, const Trace *trace)
{
    Arena *arena = arena_create(text->arena);
    Json *root = json_create(arena);
    add_meta(arena, json_add_object(root, "#meta"), trace);
    Json *names = json_add_array(root, "vars");
    for (size_t i = 0; i < LENGTH_OF(variables); i++)
        json_add_string(names, NULL, variables[i]);

    // Here the state that closes a loop is not repeated.
    size_t count = trace->steps.count - (trace->ending == ENDING_LOOP);
    Json *states = json_add_array(root, "states");
    for (size_t index = 0; index < count; index++) {
        guard_poll();
        Writer writer = {arena_create(arena), trace};
        add_state(&writer, states, index);
        arena_destroy(writer.arena);
    }
    if (trace->ending != ENDING_FINITE)
        json_add_number(root, "loop", trace->ending == ENDING_LOOP ? trace->loop : count - 1);
    json_write(text, root);
    text_add_char(text, '\n');
    arena_destroy(arena);
}
