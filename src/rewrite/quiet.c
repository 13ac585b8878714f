#include "rewrite/quiet.h"

#include "base/guard.h"

enum { NOTE_NONE, NOTE_OPEN, NOTE_QUIET_AT_TOP, NOTE_QUIET_THROUGHOUT };

enum { NODE_ALIGNMENT = 2 };

static inline bool is_in_nursery(const Quiet *quiet, Term node)
{
    return quiet->nursery->start <= node && node < quiet->nursery->top;
}

static inline size_t index_of(const Quiet *quiet, Term node)
{
    return (node - quiet->nursery->start) / NODE_ALIGNMENT;
}

static uint8_t read_lasting_note(const Quiet *quiet, Term node)
{
    uint32_t number = table_find(&quiet->lasting, &node, sizeof node);
    return number == TABLE_ABSENT ? NOTE_NONE : quiet->lasting_notes.items[number];
}

static inline uint8_t read_note(const Quiet *quiet, Term node)
{
    if (!is_in_nursery(quiet, node))
        return read_lasting_note(quiet, node);
    size_t index = index_of(quiet, node);
    return index < quiet->notes.count ? quiet->notes.items[index] : NOTE_NONE;
}

static void write_note(Quiet *quiet, Term node, uint8_t note)
{
    if (!is_in_nursery(quiet, node)) {
        uint32_t number = table_intern(quiet->arena, &quiet->lasting, &node, sizeof node, NULL);
        VECTOR_EXTEND(quiet->arena, &quiet->lasting_notes, number + 1);
        quiet->lasting_notes.items[number] = note;
        return;
    }
    size_t index = index_of(quiet, node);
    if (index >= quiet->notes.count)
        VECTOR_EXTEND(quiet->arena, &quiet->notes, index_of(quiet, quiet->nursery->top));
    quiet->notes.items[index] = note;
}

static bool has_rules(const Engine *engine, SymbolId symbol)
{
    const Definition *definition = &engine->program->definitions[symbol];
    return definition->rules.count > 0 || (definition->builtin && definition->builtin->is_rule);
}

// The children of a tree are its pieces, which will do as well as its elements.
static bool are_children_quiet(Quiet *quiet, const Node *node)
{
    for (uint32_t i = 0; i < node_count(node); i++)
        if (!quiet_throughout(quiet, node->arguments[i]))
            return false;
    return true;
}

static bool is_number_quiet(const Engine *engine, Term number)
{
    const SmallNumbers *small = &engine->heap->small;
    return !has_rules(engine, term_symbol_id(engine->heap, number)) &&
           !has_rules(engine, small->zero->id) && !has_rules(engine, small->successor->id);
}

bool quiet_at_top(Quiet *quiet, Term term)
{
    return !has_rules(quiet->engine, term_symbol_id(quiet->engine->heap, term)) ||
           (!term_is_small(term) && read_note(quiet, term) >= NOTE_QUIET_AT_TOP);
}

bool quiet_throughout(Quiet *quiet, Term term)
{
    if (term_is_small(term))
        return is_number_quiet(quiet->engine, term);
    const Node *node = term_node(term);
    if (node_count(node) == 0 && !has_rules(quiet->engine, node_symbol(node)))
        return true;
    uint8_t note = read_note(quiet, term);
    if (note != NOTE_NONE || has_rules(quiet->engine, node_symbol(node)))
        return note == NOTE_QUIET_THROUGHOUT;
    guard_check_depth();
    bool is_quiet = are_children_quiet(quiet, node);
    write_note(quiet, term, is_quiet ? NOTE_QUIET_THROUGHOUT : NOTE_OPEN);
    return is_quiet;
}

void quiet_note_failure(Quiet *quiet, Term term)
{
    if (!term_is_small(term) && !term_is_pending(term))
        write_note(quiet, term,
                   are_children_quiet(quiet, term_node(term)) ? NOTE_QUIET_THROUGHOUT
                                                              : NOTE_QUIET_AT_TOP);
}

void quiet_forget(Quiet *quiet, Term mark)
{
    size_t kept = index_of(quiet, mark);
    if (quiet->notes.count > kept)
        quiet->notes.count = kept;
}
