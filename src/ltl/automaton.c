#include "ltl/automaton.h"

#include "base/guard.h"

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    Cubes *covers; // by Label; empty until it is known
} Covering;

// Whether `label` holds wherever the literals of `cube` from `first` on do.
static bool implies(const Automaton *automaton, const Cube *cube, size_t first, Label label)
{
    if (label <= LABEL_TRUE)
        return label == LABEL_TRUE;
    guard_check_depth();
    guard_poll();
    Decision decision = automaton->decisions.items[label];
    while (first < cube->count && cube->items[first].prop < decision.prop)
        first++;
    if (first == cube->count)
        return false;
    if (cube->items[first].prop == decision.prop)
        return implies(automaton, cube, first,
                       cube->items[first].value ? decision.if_true : decision.if_false);
    return implies(automaton, cube, first, decision.if_true) &&
           implies(automaton, cube, first, decision.if_false);
}

static bool are_equal(const Cube *left, const Cube *right)
{
    if (left->count != right->count)
        return false;
    for (size_t i = 0; i < left->count; i++)
        if (left->items[i].prop != right->items[i].prop ||
            left->items[i].value != right->items[i].value)
            return false;
    return true;
}

static void add_once(Arena *arena, Cubes *cubes, const Cube *cube)
{
    VECTOR_EACH (other, cubes)
        if (are_equal(other, cube))
            return;
    VECTOR_PUSH(arena, cubes, *cube);
}

static Cubes cover(const Covering *covering, Label label);

// A prime implicant of one branch needs the test unless it implies the other branch too.
static void cover_branch(const Covering *covering, Decision decision, bool value, Cubes *cubes)
{
    Cubes branch = cover(covering, value ? decision.if_true : decision.if_false);
    VECTOR_EACH (rest, &branch) {
        if (implies(covering->automaton, rest, 0, value ? decision.if_false : decision.if_true)) {
            add_once(covering->arena, cubes, rest);
            continue;
        }
        Cube cube = {0};
        VECTOR_PUSH(covering->arena, &cube, (PropLiteral){decision.prop, value});
        VECTOR_EACH (literal, rest)
            VECTOR_PUSH(covering->arena, &cube, *literal);
        VECTOR_PUSH(covering->arena, cubes, cube);
    }
}

static Cubes cover(const Covering *covering, Label label)
{
    Cubes *cubes = &covering->covers[label];
    if (label == LABEL_FALSE || cubes->count > 0)
        return *cubes;
    guard_check_depth();
    if (label == LABEL_TRUE) {
        VECTOR_PUSH(covering->arena, cubes, (Cube){0});
    } else {
        cover_branch(covering, covering->automaton->decisions.items[label], true, cubes);
        cover_branch(covering, covering->automaton->decisions.items[label], false, cubes);
    }
    return *cubes;
}

Cubes automaton_label_cubes(Arena *arena, const Automaton *automaton, Label label)
{
    Arena *scratch = arena_create(arena);
    Covering covering = {arena, automaton, ARENA_ARRAY(scratch, Cubes, automaton->decisions.count)};
    Cubes cubes = cover(&covering, label);
    arena_destroy(scratch);
    return cubes;
}
