#include "support/term_fixture.h"

#include "support/sketch.h"
#include "term/literal.h"

#include <string.h>

static const char declarations[] =
    SKETCH_INT SKETCH_LITERALS "sorts Int String Qid Float Even Odd < Elt < NeList < List\n"
                               "sorts Elt < NeBag < Bag\n"
                               "op a : -> Even\n"
                               "op b : -> Elt\n"
                               "op later : -> Elt\n"
                               "op nil : -> List\n"
                               "op none : -> Bag\n"
                               "op flip : Even -> Odd iter\n"
                               "op flip : Odd -> Even ditto\n"
                               "op pair : Elt Elt -> Elt\n"
                               "op either : Elt Elt -> Elt comm idem id: b\n"
                               "op list : List List -> List assoc id: nil\n"
                               "op list : NeList List -> NeList ditto\n"
                               "op list : List NeList -> NeList ditto\n"
                               "op bag : Bag Bag -> Bag assoc comm id: none\n"
                               "op bag : NeBag Bag -> NeBag ditto\n"
                               "op chain : List List -> List assoc left-id: nil\n";

static TermFixture find_names(Sketch *sketch)
{
    return (TermFixture){
        .arena = sketch->arena,
        .names = &sketch->names,
        .elt = sketch_sort(sketch, "Elt"),
        .even = sketch_sort(sketch, "Even"),
        .odd = sketch_sort(sketch, "Odd"),
        .ne_list = sketch_sort(sketch, "NeList"),
        .ne_bag = sketch_sort(sketch, "NeBag"),
        .numbers.zero = sketch_symbol(sketch, "0"),
        .numbers.successor = sketch_symbol(sketch, "s_"),
        .numbers.minus = sketch_symbol(sketch, "-_"),
        .string = sketch_symbol(sketch, "<Strings>"),
        .qid = sketch_symbol(sketch, "<Qids>"),
        .real = sketch_symbol(sketch, "<Floats>"),
        .a = sketch_symbol(sketch, "a"),
        .b = sketch_symbol(sketch, "b"),
        .nil = sketch_symbol(sketch, "nil"),
        .none = sketch_symbol(sketch, "none"),
        .later = sketch_symbol(sketch, "later"),
        .flip = sketch_symbol(sketch, "flip"),
        .pair = sketch_symbol(sketch, "pair"),
        .either = sketch_symbol(sketch, "either"),
        .list = sketch_symbol(sketch, "list"),
        .bag = sketch_symbol(sketch, "bag"),
        .chain = sketch_symbol(sketch, "chain"),
    };
}

int term_fixture_setup(void **state)
{
    Arena *arena = arena_create(NULL);
    Sketch *sketch = sketch_create(arena, declarations);
    const Signature *signature = sketch->signature;
    TermFixture *fixture = ARENA_NEW(arena, TermFixture);
    *fixture = find_names(sketch);
    signature_note_variable(signature, fixture->odd);
    signature_note_variable(signature, fixture->even);

    bool *is_defined = ARENA_ARRAY(arena, bool, signature->symbols.count);
    is_defined[fixture->later->id] = is_defined[fixture->numbers.minus->id] = true;
    fixture->heap = heap_create(arena, signature, nursery_create(arena), is_defined);
    heap_settle(fixture->heap);
    *state = fixture;
    return 0;
}

int term_fixture_teardown(void **state)
{
    arena_destroy(((TermFixture *)*state)->arena);
    return 0;
}

uint32_t fixture_random(TermFixture *fixture, uint32_t bound)
{
    return (uint32_t)(hash_mix(hash_mix(1, ++fixture->seed), 0) >> 32) % bound;
}

Term fixture_constant(TermFixture *fixture, const Symbol *symbol)
{
    return term_make(fixture->heap, symbol, NULL, 0);
}

Term fixture_binary(TermFixture *fixture, const Symbol *symbol, Term left, Term right)
{
    return term_make(fixture->heap, symbol, (Term[]){left, right}, 2);
}

static Term random_atom(TermFixture *fixture)
{
    static const int64_t numbers[] = {
        0, 1, 2, -1, -2, SMALL_MAX, SMALL_MAX + 1LL, SMALL_MIN, SMALL_MIN - 1LL, INT64_MAX,
    };
    static const char *const words[] = {"", "B", "\200", "Bb", "a longer spelling"};
    Heap *heap = fixture->heap;
    const char *word = words[fixture_random(fixture, LENGTH_OF(words))];
    switch (fixture_random(fixture, 8)) {
    case 0:
        return string_make(heap, fixture->string, (Bytes){word, strlen(word)});
    case 1:
        return qid_make(heap, fixture->qid, (Bytes){word, strlen(word)});
    case 2:
        return float_make(heap, fixture->real, fixture_random(fixture, 3) - 1.0);
    case 3:
        return term_variable(heap, name_of(fixture->names, word),
                             fixture_random(fixture, 2) ? fixture->even : fixture->odd);
    case 4:
        return fixture_constant(fixture, fixture_random(fixture, 2) ? fixture->a : fixture->b);
    default:
        return number_from_word(heap, &fixture->numbers,
                                numbers[fixture_random(fixture, LENGTH_OF(numbers))]);
    }
}

Term fixture_random_term(TermFixture *fixture, int depth)
{
    const Symbol *symbols[] = {
        fixture->flip,          fixture->numbers.successor,
        fixture->numbers.minus, fixture->pair,
        fixture->either,        fixture->list,
        fixture->bag,           fixture->bag,
    };
    if (depth == 0 || fixture_random(fixture, 4) == 0)
        return random_atom(fixture);
    const Symbol *symbol = symbols[fixture_random(fixture, LENGTH_OF(symbols))];
    uint32_t count = symbol->axioms & AXIOM_ASSOC ? fixture_random(fixture, 5) : symbol->arity;
    Term arguments[4];
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = i > 0 && fixture_random(fixture, 3) == 0
                           ? arguments[0]
                           : fixture_random_term(fixture, depth - 1);
    Term term = term_make(fixture->heap, symbol, arguments, count);
    return term_settle(fixture->heap, term, NODE_PENDING, term_sort(fixture->heap, term));
}
