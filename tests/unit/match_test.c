// The matcher finds exactly the solutions that brute force finds, for each combination of axioms.
#include "match/match.h"
#include "support/sketch.h"
#include "term/build.h"
#include "term/convert.h"
#include "term/order.h"

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
// clang-format on

enum { VARIABLE_COUNT = 3, ROUNDS = 40, MOST_FACTORS = 24, MOST_ELEMENTS = 5 };

static const char *const axiom_sets[] = {
    "",
    "comm",
    "idem",
    "id: e",
    "left-id: e",
    "right-id: e",
    "comm idem",
    "comm id: e",
    "idem id: e",
    "idem left-id: e",
    "idem right-id: e",
    "comm idem id: e",
    "assoc",
    "assoc id: e",
    "assoc left-id: e",
    "assoc right-id: e",
    "assoc comm",
    "assoc comm id: e",
};

// Terms over two binary symbols f and h. An E is one element, and an N has one at least.
typedef struct {
    Arena *arena;
    Sketch *sketch;
    Heap *heap;
    Store *patterns;
    Terms variables;
    uint64_t seed;
    const char *description;
} World;

static uint32_t random_below(World *world, uint32_t bound)
{
    world->seed = hash_mix(world->seed, 0x2545f491);
    return (uint32_t)(world->seed >> 20) % bound;
}

static Term parse(World *world, const char *text)
{
    return term_from_expr(world->heap, sketch_expr(world->sketch, text));
}

static World create_world(const char *of_f, const char *of_h, uint64_t seed)
{
    World world = {.arena = arena_create(NULL), .seed = seed};
    world.description = text_printf(world.arena,
                                    "sorts E < N < S\nop a : -> E\nop b : -> E\nop e : -> S\n"
                                    "op g : S -> E\nop i : S -> N iter\nop h : S S -> S %s\n"
                                    "op f : S S -> S %s\nop f : N N -> N %s\n",
                                    of_h, of_f, of_f);
    world.sketch = sketch_create(world.arena, world.description);
    const Signature *signature = world.sketch->signature;
    world.heap = heap_create(world.arena, signature, nursery_create(world.arena),
                             ARENA_ARRAY(world.arena, bool, signature->symbols.count));
    heap_settle(world.heap);
    world.patterns = store_create(world.arena, STORE_OF_PATTERNS);
    const char *const variables[VARIABLE_COUNT] = {"X:S", "Y:S", seed % 2 ? "Z:E" : "Z:N"};
    for (size_t i = 0; i < VARIABLE_COUNT; i++)
        VECTOR_PUSH(world.arena, &world.variables,
                    store_intern(world.patterns, parse(&world, variables[i])));
    return world;
}

static Term random_term(World *world, int depth, bool with_variables)
{
    static const char *const constants[] = {"a", "b", "a", "e"};
    static const char *const operators[] = {"f", "f", "f", "f", "h", "h", "g", "i"};
    if (depth == 0 || random_below(world, 5) == 0) {
        if (with_variables && random_below(world, 4) > 0)
            return world->variables.items[random_below(world, VARIABLE_COUNT)];
        return parse(world, constants[random_below(world, LENGTH_OF(constants))]);
    }
    const Symbol *symbol =
        sketch_symbol(world->sketch, operators[random_below(world, LENGTH_OF(operators))]);
    Term arguments[2];
    for (uint32_t i = 0; i < symbol->arity; i++)
        arguments[i] = random_term(world, depth - 1, with_variables);
    return term_make(world->heap, symbol, arguments, symbol->arity);
}

// Variables that do not occur get NO_TERM in `used`.
static Term substitute(World *world, Term pattern, const Term *values, Term *used)
{
    for (size_t i = 0; i < VARIABLE_COUNT; i++)
        if (pattern == world->variables.items[i])
            return used[i] = values[i];
    Term arguments[8];
    uint32_t count = term_argument_count(world->heap, pattern);
    assert_true(count <= LENGTH_OF(arguments));
    for (uint32_t i = 0; i < count; i++) {
        Term argument = store_intern(world->patterns, term_argument(world->heap, pattern, i));
        arguments[i] = substitute(world, argument, values, used);
    }
    return term_make(world->heap, term_symbol(world->heap, pattern), arguments, count);
}

// ---- Brute force ----

static void add_distinct(World *world, Terms *terms, Term term)
{
    term = store_intern(world->heap->store, term);
    VECTOR_EACH (known, terms)
        if (*known == term)
            return;
    VECTOR_PUSH(world->arena, terms, term);
}

// The terms with the subject's own top symbol that it is an extension of, itself included.
static void add_portions(World *world, Term subject, Terms *portions)
{
    Heap *heap = world->heap;
    const Symbol *symbol = term_symbol(heap, subject);
    add_distinct(world, portions, subject);
    if ((symbol->axioms & AXIOM_ITER) &&
        term_symbol(heap, term_argument(heap, subject, 0)) == symbol)
        add_portions(world, term_argument(heap, subject, 0), portions);
    uint32_t length = symbol->axioms & AXIOM_ASSOC ? term_argument_count(heap, subject) : 0;
    for (uint32_t chosen = 1; chosen < 1U << length; chosen++) {
        Term elements[MOST_ELEMENTS];
        uint32_t count = 0;
        for (uint32_t i = 0; i < length; i++)
            if (chosen >> i & 1)
                elements[count++] = term_argument(heap, subject, i);
        bool is_contiguous = ((chosen + (chosen & -chosen)) & chosen) == 0;
        if (count > 1 && (is_contiguous || (symbol->axioms & AXIOM_COMM)))
            add_distinct(world, portions, term_make(heap, symbol, elements, count));
    }
}

// Adds all that a variable could stand for in the subject. False if that would be too many.
static bool add_factors(World *world, Term subject, Terms *factors)
{
    Heap *heap = world->heap;
    uint32_t count = term_argument_count(heap, subject);
    if (count > MOST_ELEMENTS)
        return false;
    add_portions(world, subject, factors);
    for (uint32_t i = 0; i < count; i++)
        if (!add_factors(world, term_argument(heap, subject, i), factors))
            return false;
    return factors->count <= MOST_FACTORS;
}

// A one-sided identity may stay in a binding though it is lost from the instance.
static void add_padded(World *world, const Symbol *symbol, Terms *factors)
{
    Term identity = parse(world, "e");
    unsigned side = symbol->axioms & AXIOM_ID;
    if (!(symbol->axioms & AXIOM_ASSOC) || side == 0 || side == AXIOM_ID)
        return;
    for (size_t i = factors->count; i-- > 0;) {
        Term pair[] = {identity, identity};
        pair[side == AXIOM_RIGHT_ID] = factors->items[i];
        add_distinct(world, factors, term_make(world->heap, symbol, pair, 2));
    }
}

static bool is_well_sorted(const World *world, const Term *values)
{
    for (size_t i = 0; i < VARIABLE_COUNT; i++)
        if (!term_has_sort(world->heap, values[i],
                           term_sort(world->heap, world->variables.items[i])))
            return false;
    return true;
}

static Table brute_force(World *world, Term pattern, const Terms *targets, const Terms *factors)
{
    Table solutions = {0};
    size_t count = factors->count;
    Term mark = world->heap->nursery->top;
    for (size_t choice = 0; choice < count * count * count; choice++) {
        Term values[] = {factors->items[choice % count], factors->items[choice / count % count],
                         factors->items[choice / count / count]};
        if (!is_well_sorted(world, values))
            continue;
        Term used[VARIABLE_COUNT] = {NO_TERM};
        Term instance = substitute(world, pattern, values, used);
        VECTOR_EACH (target, targets)
            if (term_equal(world->heap, instance, *target))
                table_intern(world->arena, &solutions, used, sizeof used, NULL);
        nursery_release(world->heap->nursery, mark);
    }
    return solutions;
}

// ---- The matcher ----

typedef struct {
    World *world;
    Term pattern, subject;
    Term bindings[VARIABLE_COUNT];
    Table solutions;
} Problem;

static bool record_solution(void *context, const Extension *extension)
{
    Problem *problem = context;
    World *world = problem->world;
    Term used[VARIABLE_COUNT] = {NO_TERM};
    Term instance = substitute(world, problem->pattern, problem->bindings, used);
    Term whole = match_replace(world->heap, problem->subject, extension, instance);
    assert_true(term_equal(world->heap, whole, problem->subject));
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        if (used[i] == NO_TERM)
            continue;
        assert_true(
            term_has_sort(world->heap, used[i], term_sort(world->heap, world->variables.items[i])));
        used[i] = store_intern(world->heap->store, used[i]);
    }
    table_intern(world->arena, &problem->solutions, used, sizeof used, NULL);
    return false;
}

static void describe(const World *world, Text *text, Term term)
{
    Heap *heap = world->heap;
    bool is_variable = term_is_variable(heap, term);
    text_add(text, (is_variable ? term_variable_name(term) : term_symbol(heap, term)->name)->text);
    uint32_t count = term_argument_count(heap, term);
    for (uint32_t i = 0; i < count; i++) {
        text_add(text, i == 0 ? "(" : ", ");
        describe(world, text, term_argument(heap, term, i));
    }
    text_add(text, count > 0 ? ")" : "");
}

static void fail_to_find(const Problem *problem, bool extend, const Term *solution)
{
    Text text = {.arena = problem->world->arena};
    describe(problem->world, &text, problem->pattern);
    text_add(&text, extend ? " <=? a part of " : " <=? ");
    describe(problem->world, &text, problem->subject);
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        text_add(&text, i == 0 ? " lacks " : "; ");
        if (solution[i] != NO_TERM)
            describe(problem->world, &text, solution[i]);
    }
    fail_msg("%s%s", problem->world->description, text_string(&text));
}

// A greedy pattern must still give a solution for each value of the variable that is needed.
static void check_greedy(Problem problem, bool extend, const Table *expected)
{
    World *world = problem.world;
    size_t needed = random_below(world, VARIABLE_COUNT);
    bool is_needed[VARIABLE_COUNT] = {false};
    is_needed[needed] = true;
    Pattern *greedy = pattern_compile(world->arena, world->heap, problem.pattern,
                                      (PatternScope){.variables = &world->variables});
    pattern_make_greedy(world->arena, greedy, is_needed, extend);
    problem.solutions = (Table){0};
    match_each(&(Matcher){.heap = world->heap}, greedy, problem.subject, extend, problem.bindings,
               record_solution, &problem);
    VECTOR_EACH (wanted, &expected->keys) {
        bool is_found = false;
        VECTOR_EACH (found, &problem.solutions.keys)
            is_found |=
                ((const Term *)found->bytes)[needed] == ((const Term *)wanted->bytes)[needed];
        if (!is_found)
            fail_to_find(&problem, extend, wanted->bytes);
    }
}

// Each solution is checked as it comes, so it remains to see that none is missed. Returns how many
// there should be.
static size_t check_problem(World *world, Term pattern, Term subject, bool extend)
{
    Terms factors = {0};
    Terms targets = {0};
    add_distinct(world, &factors, parse(world, "a"));
    add_distinct(world, &factors, parse(world, "e"));
    if (!add_factors(world, subject, &factors))
        return 0;
    add_padded(world, sketch_symbol(world->sketch, "f"), &factors);
    add_distinct(world, &targets, subject);
    if (extend && term_symbol(world->heap, pattern) == term_symbol(world->heap, subject))
        add_portions(world, subject, &targets);
    Table expected = brute_force(world, pattern, &targets, &factors);

    Problem problem = {.world = world, .pattern = pattern, .subject = subject};
    const Pattern *compiled = pattern_compile(world->arena, world->heap, pattern,
                                              (PatternScope){.variables = &world->variables});
    assert_false(match_each(&(Matcher){.heap = world->heap}, compiled, subject, extend,
                            problem.bindings, record_solution, &problem));
    assert_memory_equal(problem.bindings, (Term[VARIABLE_COUNT]){NO_TERM}, sizeof problem.bindings);
    VECTOR_EACH (solution, &expected.keys)
        if (table_find(&problem.solutions, solution->bytes, solution->length) == TABLE_ABSENT)
            fail_to_find(&problem, extend, solution->bytes);
    check_greedy(problem, extend, &expected);
    return expected.keys.count;
}

static size_t check_world(World *world, bool extend)
{
    size_t solution_count = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Term pattern = store_intern(world->patterns, random_term(world, 1 + round % 3, true));
        Term values[VARIABLE_COUNT];
        for (size_t i = 0; i < VARIABLE_COUNT; i++)
            values[i] = random_term(world, (int)random_below(world, 3), false);
        Term subject = round % 4 == 0
                           ? random_term(world, 3, false)
                           : substitute(world, pattern, values, (Term[VARIABLE_COUNT]){0});
        solution_count += check_problem(world, pattern, subject, extend);
    }
    return solution_count;
}

static void check_all_axioms(bool extend)
{
    size_t count = LENGTH_OF(axiom_sets);
    for (size_t i = 0; i < count * count; i++) {
        World world = create_world(axiom_sets[i / count], axiom_sets[i % count], i + extend);
        assert_true(check_world(&world, extend) >= ROUNDS / 4);
        arena_destroy(world.arena);
    }
}

static void finds_what_brute_force_finds(void **state)
{
    (void)state;
    check_all_axioms(false);
}

static void finds_the_same_with_extension(void **state)
{
    (void)state;
    check_all_axioms(true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_what_brute_force_finds),
        cmocka_unit_test(finds_the_same_with_extension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
