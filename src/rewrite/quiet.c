#include "rewrite/quiet.h"

#include "base/guard.h"

enum { NOTE_NONE, NOTE_OPEN, NOTE_QUIET_AT_TOP, NOTE_QUIET_THROUGHOUT };

enum { NODE_ALIGNMENT = 2 };

static bool has_notes(const Quiet *quiet, Term term)
{
    return !term_is_small(term) && quiet->base <= term && term < quiet->engine->heap->nursery->top;
}

static uint8_t read_note(const Quiet *quiet, Term term)
{
    size_t index = (term - quiet->base) / NODE_ALIGNMENT;
    return has_notes(quiet, term) && index < quiet->notes.count ? quiet->notes.items[index]
                                                                : NOTE_NONE;
}

static void write_note(Quiet *quiet, Term term, uint8_t note)
{
    if (!has_notes(quiet, term))
        return;
    size_t index = (term - quiet->base) / NODE_ALIGNMENT;
    if (index >= quiet->notes.count)
        VECTOR_EXTEND(quiet->arena, &quiet->notes,
                      (quiet->engine->heap->nursery->top - quiet->base) / NODE_ALIGNMENT);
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
    return read_note(quiet, term) >= NOTE_QUIET_AT_TOP ||
           !has_rules(quiet->engine, term_symbol_id(quiet->engine->heap, term));
}

bool quiet_throughout(Quiet *quiet, Term term)
{
    if (term_is_small(term))
        return is_number_quiet(quiet->engine, term);
    const Node *node = term_node(term);
    uint8_t note = read_note(quiet, term);
    if (note != NOTE_NONE || has_rules(quiet->engine, node_symbol(node)))
        return note == NOTE_QUIET_THROUGHOUT;
    if (node_count(node) == 0)
        return true;
    guard_check_depth();
    bool is_quiet = are_children_quiet(quiet, node);
    write_note(quiet, term, is_quiet ? NOTE_QUIET_THROUGHOUT : NOTE_OPEN);
    return is_quiet;
}

void quiet_note_failure(Quiet *quiet, Term term)
{
    if (has_notes(quiet, term) && !term_is_pending(term))
        write_note(quiet, term,
                   are_children_quiet(quiet, term_node(term)) ? NOTE_QUIET_THROUGHOUT
                                                              : NOTE_QUIET_AT_TOP);
}

void quiet_forget(Quiet *quiet, Term mark)
{
    size_t kept = (mark - quiet->base) / NODE_ALIGNMENT;
    if (quiet->notes.count > kept)
        quiet->notes.count = kept;
}
