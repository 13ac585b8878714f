#include "rewrite/turns.h"

#include "rewrite/application.h"
#include "rewrite/interpreter.h"
#include "term/build.h"

#include <string.h>

struct Turns {
    size_t symbol_count;
    uint32_t *next_rule;     // by SymbolId: a position among its rules
    uint32_t *next_delivery; // by the SymbolId of a message: one among the configuration's rules
    const Symbol **messages; // by the index of a rule: the message that it delivers, or NULL
};

Term turns_addressee(Heap *heap, Term element)
{
    const Symbol *symbol = term_symbol(heap, element);
    if (symbol->arity == 0 || !(symbol->is_object || symbol->is_message))
        return NO_TERM;
    return term_argument(heap, element, 0);
}

static const Symbol *message_of(Heap *heap, const Clause *rule)
{
    if (!term_symbol(heap, rule->left)->is_config || term_argument_count(heap, rule->left) != 2)
        return NULL;
    const Term *pair = term_arguments(heap, rule->left);
    bool is_object_first = term_symbol(heap, pair[0])->is_object;
    Term object = pair[!is_object_first];
    Term message = pair[is_object_first];
    Term name = turns_addressee(heap, object);
    bool delivers = term_symbol(heap, object)->is_object &&
                    term_symbol(heap, message)->is_message && name != NO_TERM &&
                    name == turns_addressee(heap, message);
    return delivers ? term_symbol(heap, message) : NULL;
}

Turns *turns_create(Arena *arena, Engine *engine)
{
    const Clauses *rules = &engine->program->rules;
    size_t symbol_count = engine->heap->signature->symbols.count;
    Turns *turns = ARENA_NEW(arena, Turns);
    turns->symbol_count = symbol_count;
    turns->next_rule = ARENA_ARRAY(arena, uint32_t, symbol_count);
    turns->next_delivery = ARENA_ARRAY(arena, uint32_t, symbol_count);
    turns->messages = ARENA_ARRAY(arena, const Symbol *, rules->count);
    for (size_t i = 0; i < rules->count; i++)
        turns->messages[i] = message_of(engine->heap, rules->items[i]);
    return turns;
}

void turns_reset(Turns *turns)
{
    size_t bytes = turns->symbol_count * sizeof(uint32_t);
    memset(turns->next_rule, 0, bytes);
    memset(turns->next_delivery, 0, bytes);
}

static Term apply_once(Engine *engine, const Clause *rule, Term subject, bool lazily)
{
    Term result = NO_TERM;
    if (rule->greedy)
        interpreter_apply_rule(engine, rule->greedy, subject, lazily, application_keep_first,
                               &result);
    else
        engine_apply_rule(engine, rule, subject, lazily, application_keep_first, &result);
    return result;
}

typedef struct {
    uint32_t *next;
    bool lazily;
    bool is_filtered; // only the rules that deliver `message` take part
    const Symbol *message;
} Cycle;

static Term take_turn(const Turns *turns, Engine *engine, Term subject, Cycle cycle)
{
    const Clauses *rules =
        &engine->program->definitions[term_symbol_id(engine->heap, subject)].rules;
    uint32_t position = *cycle.next;
    for (size_t tried = 0; tried < rules->count; tried++) {
        position = position < rules->count ? position : 0;
        const Clause *rule = rules->items[position++];
        if (cycle.is_filtered && turns->messages[rule->index] != cycle.message)
            continue;
        Term result = apply_once(engine, rule, subject, cycle.lazily);
        if (result != NO_TERM) {
            *cycle.next = position;
            return result;
        }
    }
    return NO_TERM;
}

Term turns_rewrite(Turns *turns, Engine *engine, Term subject, bool lazily)
{
    SymbolId top = term_symbol_id(engine->heap, subject);
    const Builtin *builtin = engine->program->definitions[top].builtin;
    if (builtin && builtin->is_rule) {
        Term result = application_of_builtin(engine, builtin, subject);
        if (result != NO_TERM)
            return result;
    }
    return take_turn(turns, engine, subject,
                     (Cycle){.next = &turns->next_rule[top], .lazily = lazily});
}

Term turns_deliver(Turns *turns, Engine *engine, Term configuration, const Symbol *message)
{
    uint32_t *next = message ? &turns->next_delivery[message->id]
                             : &turns->next_rule[term_symbol_id(engine->heap, configuration)];
    return take_turn(turns, engine, configuration,
                     (Cycle){.next = next, .is_filtered = true, .message = message});
}
