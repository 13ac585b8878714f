#include "support/language.h"

#include "support/random_formula.h"

static bool letter_has(void *model, uint32_t letter, PropId prop)
{
    (void)model;
    return (letter >> prop) & 1;
}

const Valuation language_valuation = {.holds = letter_has};

Word language_random_word(uint64_t *seed)
{
    Word word = {.count = 1 + random_below(seed, WORD_MAX)};
    word.loop = random_below(seed, word.count);
    for (uint32_t i = 0; i < word.count; i++)
        word.letters[i] = random_below(seed, LETTER_COUNT);
    return word;
}

// The reachable part of the product of two automata.
typedef struct {
    Arena *arena;
    const Automaton *factors[2];
    Table pairs;
    VECTOR(Indices) predecessors; // by pair
} Pairs;

static uint32_t pair_number(Pairs *pairs, uint32_t left, uint32_t right)
{
    uint32_t pair[] = {left, right};
    uint32_t number = table_intern(pairs->arena, &pairs->pairs, pair, sizeof pair, NULL);
    VECTOR_EXTEND(pairs->arena, &pairs->predecessors, number + 1);
    return number;
}

static const AutomatonState *side_of(const Pairs *pairs, uint32_t number, size_t side)
{
    const uint32_t *pair = pairs->pairs.keys.items[number].bytes;
    return &pairs->factors[side]->states.items[pair[side]];
}

static bool share_a_letter(const Pairs *pairs, Label left, Label right)
{
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        if (automaton_label_holds(pairs->factors[0], left, language_valuation, letter) &&
            automaton_label_holds(pairs->factors[1], right, language_valuation, letter))
            return true;
    return false;
}

static void explore(Pairs *pairs)
{
    VECTOR_EACH (left, &pairs->factors[0]->initial)
        VECTOR_EACH (right, &pairs->factors[1]->initial)
            pair_number(pairs, *left, *right);
    for (uint32_t number = 0; number < pairs->predecessors.count; number++) {
        const AutomatonState *left = side_of(pairs, number, 0);
        const AutomatonState *right = side_of(pairs, number, 1);
        for (uint32_t i = 0; i < left->edge_count; i++) {
            for (uint32_t j = 0; j < right->edge_count; j++) {
                if (!share_a_letter(pairs, left->edges[i].label, right->edges[j].label))
                    continue;
                uint32_t target = pair_number(pairs, left->edges[i].target, right->edges[j].target);
                VECTOR_PUSH(pairs->arena, &pairs->predecessors.items[target], number);
            }
        }
    }
}

// Narrows `alive` to the pairs with a path of at least one step to a live pair in which `side`
// accepts, and returns how many are left.
static size_t narrow(const Pairs *pairs, size_t side, bool *alive)
{
    size_t count = pairs->predecessors.count;
    bool *reaches = ARENA_ARRAY(pairs->arena, bool, count);
    Indices work = {0};
    for (uint32_t number = 0; number < count; number++)
        if (alive[number] && side_of(pairs, number, side)->is_accepting)
            VECTOR_PUSH(pairs->arena, &work, number);
    size_t left = 0;
    while (work.count > 0) {
        const Indices *sources = &pairs->predecessors.items[VECTOR_POP(&work)];
        VECTOR_EACH (source, sources) {
            if (alive[*source] && !reaches[*source]) {
                reaches[*source] = true;
                left++;
                VECTOR_PUSH(pairs->arena, &work, *source);
            }
        }
    }
    for (size_t number = 0; number < count; number++)
        alive[number] = reaches[number];
    return left;
}

// The greatest fixed point of Emerson and Lei, which is unlike any search of the product's own.
bool language_overlap(Arena *arena, const Automaton *left, const Automaton *right)
{
    Pairs pairs = {.arena = arena_create(arena), .factors = {left, right}};
    explore(&pairs);
    size_t count = pairs.predecessors.count;
    bool *alive = ARENA_ARRAY(pairs.arena, bool, count);
    for (size_t number = 0; number < count; number++)
        alive[number] = true;
    for (size_t before = 0; count > 0 && count != before;) {
        before = count;
        narrow(&pairs, 0, alive);
        count = narrow(&pairs, 1, alive);
    }
    arena_destroy(pairs.arena);
    return count > 0;
}

static Label label_of_letter(Arena *arena, Automaton *automaton, uint32_t letter)
{
    Label label = LABEL_TRUE;
    for (PropId prop = LETTER_PROPS; prop-- > 0;) {
        Decision decision = {.prop = prop};
        *(letter_has(NULL, letter, prop) ? &decision.if_true : &decision.if_false) = label;
        label = (Label)automaton->decisions.count;
        VECTOR_PUSH(arena, &automaton->decisions, decision);
    }
    return label;
}

bool language_accepts(Arena *arena, const Automaton *automaton, const Word *word)
{
    Automaton single = {0};
    AutomatonEdge *edges = ARENA_ARRAY(arena, AutomatonEdge, word->count);
    VECTOR_EXTEND(arena, &single.decisions, LABEL_TRUE + 1);
    VECTOR_PUSH(arena, &single.initial, 0);
    for (uint32_t i = 0; i < word->count; i++) {
        edges[i].target = i + 1 < word->count ? i + 1 : word->loop;
        edges[i].label = label_of_letter(arena, &single, word->letters[i]);
        VECTOR_PUSH(arena, &single.states,
                    (AutomatonState){.edges = &edges[i], .edge_count = 1, .is_accepting = true});
    }
    return language_overlap(arena, automaton, &single);
}
