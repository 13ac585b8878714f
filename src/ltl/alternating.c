#include "ltl/alternating.h"

#include "base/guard.h"

#define UNREACHED UINT32_MAX

typedef struct {
    bool needs_moves;   // what it takes to satisfy it now
    bool needs_targets; // the same as a choice among sets of states, which read nothing yet
    uint32_t candidate; // its number among the subformulas that may be states
    Moves moves, targets;
} Subformula;

// Until the reachable states are known, a set has two bits for each candidate: see `*_bit` below.
typedef struct {
    Arena *arena;
    Alternating *automaton;
    Subformula *subformulas; // by Formula
    FormulaList candidates;
    Moves none;
    uint32_t *state_numbers; // by candidate, or UNREACHED
    uint32_t *until_numbers; // by candidate
} Builder;

static size_t pending_bit(uint32_t candidate)
{
    return 2 * (size_t)candidate;
}

static size_t state_bit(uint32_t candidate)
{
    return 2 * (size_t)candidate + 1;
}

// Whether it is taken apart, instead of being a state. A disjunction that is kept whole is decided
// one step later, when more is known.
static bool is_split(const Builder *builder, FormulaNode node)
{
    if (builder->automaton->translation == TRANSLATION_CLASSIC)
        return node.connective == FORMULA_AND || node.connective == FORMULA_OR;
    return node.connective == FORMULA_TRUE ||
           (node.connective == FORMULA_AND && !(node.traits & FORMULA_PROPOSITIONAL));
}

static bool is_candidate(const Builder *builder, const Subformula *subformula, FormulaNode node)
{
    return (subformula->needs_targets && !is_split(builder, node)) ||
           (subformula->needs_moves && node.connective >= FORMULA_UNTIL);
}

bool alternating_defers(const Alternating *automaton, Formula operand)
{
    return automaton->translation == TRANSLATION_REDUCED &&
           formula_node(automaton->formulas, operand).traits ==
               (FORMULA_EVENTUAL | FORMULA_UNIVERSAL);
}

static void need_operand(const Builder *builder, Formula operand)
{
    Subformula *subformula = &builder->subformulas[operand];
    if (alternating_defers(builder->automaton, operand))
        subformula->needs_targets = true;
    else
        subformula->needs_moves = true;
}

static const Moves *operand_moves(const Builder *builder, Formula operand)
{
    const Subformula *subformula = &builder->subformulas[operand];
    return alternating_defers(builder->automaton, operand) ? &subformula->targets
                                                           : &subformula->moves;
}

static void find_needs(Builder *builder)
{
    Subformula *subformulas = builder->subformulas;
    subformulas[builder->automaton->root].needs_targets = true;
    for (Formula each = builder->automaton->root + 1; each-- > 0;) {
        Subformula *subformula = &subformulas[each];
        FormulaNode node = formula_node(builder->automaton->formulas, each);
        subformula->needs_moves |= is_candidate(builder, subformula, node);
        if (node.connective == FORMULA_NEXT)
            subformulas[node.left].needs_targets |= subformula->needs_moves;
        if (connective_arity(node.connective) < 2)
            continue;
        if (subformula->needs_moves) {
            need_operand(builder, node.left);
            need_operand(builder, node.right);
        }
        if (subformula->needs_targets && is_split(builder, node))
            subformulas[node.left].needs_targets = subformulas[node.right].needs_targets = true;
    }
}

static void find_candidates(Builder *builder)
{
    for (Formula each = 0; each <= builder->automaton->root; each++) {
        Subformula *subformula = &builder->subformulas[each];
        if (is_candidate(builder, subformula, formula_node(builder->automaton->formulas, each))) {
            subformula->candidate = (uint32_t)builder->candidates.count;
            VECTOR_PUSH(builder->arena, &builder->candidates, each);
        }
    }
}

static Moves combine(Connective connective, const Moves *left, const Moves *right)
{
    Moves moves = moves_like(left->arena, left);
    if (connective == FORMULA_AND) {
        moves_append_product(&moves, left, right);
    } else {
        moves_append(&moves, left);
        moves_append(&moves, right);
    }
    moves_reduce(&moves);
    return moves;
}

static Moves only(const Builder *builder, Diagram label)
{
    Moves moves = builder->none;
    moves_add(&moves, label);
    return moves;
}

static Moves go_to(const Builder *builder, Formula formula)
{
    Moves moves = only(builder, DIAGRAM_TRUE);
    bitset_add(moves_at(&moves, 0)->set, state_bit(builder->subformulas[formula].candidate));
    return moves;
}

// f U g is g \/ (f /\ O (f U g)), and f R g is g /\ (f \/ O (f R g)).
static Moves unfold(const Builder *builder, Formula formula, FormulaNode node)
{
    const Subformula *subformulas = builder->subformulas;
    bool is_until = node.connective == FORMULA_UNTIL;
    Moves again = go_to(builder, formula);
    if (is_until && builder->automaton->translation == TRANSLATION_REDUCED)
        bitset_add(moves_at(&again, 0)->set, pending_bit(subformulas[formula].candidate));
    Moves rest =
        combine(is_until ? FORMULA_AND : FORMULA_OR, operand_moves(builder, node.left), &again);
    return combine(is_until ? FORMULA_OR : FORMULA_AND, &rest, operand_moves(builder, node.right));
}

static Moves moves_of(const Builder *builder, Formula formula, FormulaNode node)
{
    const Subformula *subformulas = builder->subformulas;
    switch (node.connective) {
    case FORMULA_TRUE:
        return only(builder, DIAGRAM_TRUE);
    case FORMULA_FALSE:
        break;
    case FORMULA_PROP:
    case FORMULA_NOT_PROP:
        return only(builder, diagram_literal(node.prop, node.connective == FORMULA_PROP));
    case FORMULA_NEXT:
        return subformulas[node.left].targets;
    case FORMULA_AND:
    case FORMULA_OR:
        return combine(node.connective, operand_moves(builder, node.left),
                       operand_moves(builder, node.right));
    case FORMULA_UNTIL:
    case FORMULA_RELEASE:
        return unfold(builder, formula, node);
    }
    return builder->none;
}

static Moves targets_of(const Builder *builder, Formula formula, FormulaNode node)
{
    const Subformula *subformulas = builder->subformulas;
    if (!is_split(builder, node))
        return go_to(builder, formula);
    if (node.connective == FORMULA_TRUE)
        return only(builder, DIAGRAM_TRUE);
    return combine(node.connective, &subformulas[node.left].targets,
                   &subformulas[node.right].targets);
}

static void find_moves(Builder *builder)
{
    for (Formula each = 0; each <= builder->automaton->root; each++) {
        Subformula *subformula = &builder->subformulas[each];
        FormulaNode node = formula_node(builder->automaton->formulas, each);
        if (subformula->needs_moves)
            subformula->moves = moves_of(builder, each, node);
        if (subformula->needs_targets)
            subformula->targets = targets_of(builder, each, node);
    }
}

static void reach(Builder *builder, const Moves *moves)
{
    guard_check_depth();
    Alternating *automaton = builder->automaton;
    for (size_t i = 0; i < moves->count; i++) {
        BITS_EACH (bit, moves_at(moves, i)->set, moves->words) {
            if (builder->state_numbers[bit / 2] != UNREACHED)
                continue;
            Formula formula = builder->candidates.items[bit / 2];
            builder->state_numbers[bit / 2] = (uint32_t)automaton->states.count;
            VECTOR_PUSH(automaton->initial.arena, &automaton->states,
                        (AlternatingState){.formula = formula});
            reach(builder, &builder->subformulas[formula].moves);
        }
    }
}

static void number_states(Builder *builder)
{
    Alternating *automaton = builder->automaton;
    size_t count = builder->candidates.count;
    builder->state_numbers = ARENA_ARRAY(builder->arena, uint32_t, count);
    builder->until_numbers = ARENA_ARRAY(builder->arena, uint32_t, count);
    for (size_t candidate = 0; candidate < count; candidate++)
        builder->state_numbers[candidate] = UNREACHED;
    reach(builder, &builder->subformulas[automaton->root].targets);

    for (size_t candidate = 0; candidate < count; candidate++) {
        uint32_t state = builder->state_numbers[candidate];
        FormulaNode node = formula_node(automaton->formulas, builder->candidates.items[candidate]);
        if (state != UNREACHED && node.connective == FORMULA_UNTIL) {
            builder->until_numbers[candidate] = (uint32_t)automaton->untils.count;
            VECTOR_PUSH(automaton->initial.arena, &automaton->untils, state);
        }
    }
    automaton->pending_words = (uint32_t)bitset_words(automaton->untils.count);
    automaton->state_words = (uint32_t)bitset_words(automaton->states.count);
    automaton->initial.words = automaton->pending_words + automaton->state_words;
}

static Moves renumber(const Builder *builder, const Moves *moves)
{
    const Alternating *automaton = builder->automaton;
    Moves renumbered = moves_like(automaton->initial.arena, &automaton->initial);
    for (size_t i = 0; i < moves->count; i++) {
        const Move *move = moves_at(moves, i);
        uint64_t *set = moves_add(&renumbered, move->label)->set;
        BITS_EACH (bit, move->set, moves->words) {
            uint32_t candidate = (uint32_t)(bit / 2);
            bitset_add(set,
                       bit == pending_bit(candidate)
                           ? builder->until_numbers[candidate]
                           : alternating_state_bit(automaton, builder->state_numbers[candidate]));
        }
    }
    moves_sort(&renumbered);
    return renumbered;
}

const Alternating *alternating_build(Arena *arena, const Formulas *formulas, Formula root,
                                     Translation translation, uint64_t *budget)
{
    Alternating *automaton = ARENA_NEW(arena, Alternating);
    *automaton = (Alternating){.formulas = formulas, .root = root, .translation = translation};
    automaton->initial = (Moves){.arena = arena, .budget = budget};
    Builder builder = {.arena = arena_create(arena), .automaton = automaton};
    builder.subformulas = ARENA_ARRAY(builder.arena, Subformula, (size_t)root + 1);
    find_needs(&builder);
    find_candidates(&builder);
    builder.none = (Moves){.arena = builder.arena,
                           .budget = budget,
                           .words = (uint32_t)bitset_words(2 * builder.candidates.count)};
    find_moves(&builder);
    number_states(&builder);
    automaton->initial = renumber(&builder, &builder.subformulas[root].targets);
    VECTOR_EACH (state, &automaton->states)
        state->moves = renumber(&builder, &builder.subformulas[state->formula].moves);
    arena_destroy(builder.arena);
    return automaton;
}
