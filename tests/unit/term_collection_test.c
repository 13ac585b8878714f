// Lists, multisets and strings of every length and layout, against plain arrays.
#include "support/term_fixture.h"
#include "term/collection.h"
#include "term/literal.h"
#include "term/order.h"
#include "term/piece.h"

#include <stdlib.h>

enum { MOST = 3000, ROUNDS = 4000, ILL_SORTED = 7, PENDING = 11 };

// Elements are known by numbers, which ascend as they do.
typedef struct {
    TermFixture *fixture;
    const Symbol *symbol;
    Term term;
    uint32_t count;
    bool is_regular; // its elements are well-sorted, normal and seldom repeated
    int32_t items[2 * MOST];
} Model;

// Each is a new node, so that equal elements start out as different references.
static Term element_of(TermFixture *fixture, int32_t item)
{
    const Symbol *second = item == ILL_SORTED ? fixture->nil
                           : item == PENDING  ? fixture->later
                                              : fixture->a;
    return fixture_binary(fixture, fixture->pair, term_small(item),
                          fixture_constant(fixture, second));
}

static bool is_multiset(const Model *model)
{
    return model->symbol->axioms & AXIOM_COMM;
}

static uint32_t position_of(const Model *model, int32_t item)
{
    uint32_t position = 0;
    while (position < model->count && model->items[position] != item)
        position++;
    return position;
}

static uint32_t repeat_from(const Model *model, uint32_t start)
{
    for (uint32_t i = start; i + 1 < model->count; i++)
        if (model->items[i] == model->items[i + 1])
            return i;
    return model->count;
}

static uint32_t depth_of(Term piece)
{
    if (piece_is_leaf(piece))
        return 0;
    uint32_t left = depth_of(term_branch(piece)->left);
    uint32_t right = depth_of(term_branch(piece)->right);
    return 1 + (left > right ? left : right);
}

static void check_searches(Model *model)
{
    TermFixture *fixture = model->fixture;
    Heap *heap = fixture->heap;
    int32_t item = model->count && fixture_random(fixture, 2)
                       ? model->items[fixture_random(fixture, model->count)]
                       : (int32_t)fixture_random(fixture, MOST);
    Term element = element_of(fixture, item);
    if (item != PENDING && fixture_random(fixture, 2))
        element = store_intern(heap->store, element);
    assert_int_equal(multiset_find(heap, model->symbol, model->term, element),
                     position_of(model, item));
    uint32_t less = 0;
    while (less < model->count && model->items[less] < item)
        less++;
    SymbolId top = fixture->pair->id;
    assert_int_equal(multiset_seek(heap, model->symbol, model->term, top, term_small(item)), less);
    assert_int_equal(multiset_seek(heap, model->symbol, model->term, top, NO_TERM), 0);
    assert_int_equal(multiset_seek(heap, model->symbol, model->term, top + 1, NO_TERM),
                     model->count);
    assert_int_equal(multiset_find_repeat(heap, model->symbol, model->term, less),
                     repeat_from(model, less));
}

static void check_halves(Model *model)
{
    Heap *heap = model->fixture->heap;
    const Symbol *symbol = model->symbol;
    Halves halves = multiset_halve(heap, symbol, model->term, false);
    assert_int_equal(multiset_find_repeat(heap, symbol, halves.rest, 0),
                     collection_length(heap, symbol, halves.rest));
    Term again = term_make(heap, symbol, (Term[]){halves.half, halves.rest, halves.half}, 3);
    assert_true(term_equal(heap, again, model->term));
    assert_int_equal(term_sort(heap, again), term_sort(heap, model->term));
}

static void check(Model *model)
{
    TermFixture *fixture = model->fixture;
    Heap *heap = fixture->heap;
    assert_int_equal(collection_length(heap, model->symbol, model->term), model->count);
    if (is_multiset(model))
        check_searches(model);
    if (model->count < 2)
        return;
    const Term *elements = term_arguments(heap, model->term);
    for (uint32_t i = 0; i < model->count; i++)
        assert_int_equal(term_node(elements[i])->arguments[0], term_small(model->items[i]));
    uint32_t position = fixture_random(fixture, model->count);
    assert_int_equal(collection_at(heap, model->symbol, model->term, position), elements[position]);

    SortId sort = is_multiset(model) ? fixture->ne_bag : fixture->ne_list;
    bool is_ill_sorted = position_of(model, ILL_SORTED) < model->count;
    assert_int_equal(term_sort(heap, model->term), is_ill_sorted ? model->symbol->kind : sort);
    unsigned form = term_node(model->term)->form;
    assert_int_equal(!(form & NODE_REPEATS),
                     !is_multiset(model) || repeat_from(model, 0) == model->count);
    assert_int_equal(!(form & NODE_PENDING_BELOW), position_of(model, PENDING) == model->count);
    assert_true(depth_of(model->term) <= 16);
    if (form & NODE_REPEATS)
        check_halves(model);
    assert_true(
        term_equal(heap, model->term, term_make(heap, model->symbol, elements, model->count)));
}

static int compare_items(const void *first, const void *second)
{
    return *(const int32_t *)first - *(const int32_t *)second;
}

static int32_t random_item(Model *model)
{
    TermFixture *fixture = model->fixture;
    if (model->is_regular)
        return MOST + (int32_t)fixture_random(fixture, SMALL_MAX / 2);
    return (int32_t)fixture_random(fixture, fixture->seed & 4096 ? MOST : 99);
}

static void add(Model *model, uint32_t count)
{
    TermFixture *fixture = model->fixture;
    uint32_t place = fixture_random(fixture, 2) ? 0 : model->count;
    memmove(model->items + place + count, model->items + place,
            (model->count - place) * sizeof *model->items);
    Term parts[MOST + 1];
    Term *elements = parts + (place > 0);
    for (uint32_t i = 0; i < count; i++) {
        model->items[place + i] = random_item(model);
        elements[i] = element_of(fixture, model->items[place + i]);
    }
    model->count += count;
    if (is_multiset(model))
        qsort(model->items, model->count, sizeof *model->items, compare_items);
    if (fixture_random(fixture, 2)) {
        elements[0] = term_make(fixture->heap, model->symbol, elements, count);
        count = 1;
    }
    parts[place > 0 ? 0 : count] = model->term;
    model->term = term_make(fixture->heap, model->symbol, parts, count + 1);
}

static void cut(Model *model, uint32_t most)
{
    uint32_t start = fixture_random(model->fixture, most + 1);
    uint32_t end = model->count - fixture_random(model->fixture, most + 1);
    model->term =
        collection_slice(model->fixture->heap, model->symbol, model->term, start, end, false);
    model->count = end - start;
    memmove(model->items, model->items + start, model->count * sizeof *model->items);
}

static void remove_some(Model *model)
{
    uint32_t positions[4];
    uint32_t count = 0;
    for (uint32_t tries = 1 + fixture_random(model->fixture, 4); tries > 0; tries--) {
        positions[count] = fixture_random(model->fixture, model->count);
        if (model->items[positions[count]] >= 0)
            model->items[positions[count++]] = -1;
    }
    model->term =
        multiset_without(model->fixture->heap, model->symbol, model->term, positions, count, false);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < model->count; i++)
        if (model->items[i] >= 0)
            model->items[kept++] = model->items[i];
    model->count = kept;
}

// Cuts it in two, and joins the parts the other way round.
static void rotate(Model *model)
{
    Heap *heap = model->fixture->heap;
    uint32_t seam = fixture_random(model->fixture, model->count);
    Term first = collection_slice(heap, model->symbol, model->term, 0, seam, false);
    Term second = collection_slice(heap, model->symbol, model->term, seam, model->count, false);
    model->term = fixture_binary(model->fixture, model->symbol, second, first);
    if (is_multiset(model))
        return;
    memcpy(model->items + model->count, model->items, seam * sizeof *model->items);
    memmove(model->items, model->items + seam, model->count * sizeof *model->items);
}

static void change(Model *model)
{
    TermFixture *fixture = model->fixture;
    uint32_t choice = fixture_random(fixture, 100);
    if (model->count >= MOST || choice < 6)
        cut(model, model->count / 2);
    else if (choice < 9)
        add(model, fixture_random(fixture, choice == 8 ? 1000 : 60));
    else if (choice < 50 || model->count < 4)
        add(model, 1 + choice % 2);
    else if (choice < 70)
        cut(model, 2);
    else if (choice < 74)
        model->term = store_intern(fixture->heap->store, model->term);
    else if (choice < 90 && is_multiset(model))
        remove_some(model);
    else
        rotate(model);
}

static void exercise(TermFixture *fixture, const Symbol *symbol, bool is_regular)
{
    Heap *heap = fixture->heap;
    Model *model = ARENA_NEW(fixture->arena, Model);
    *model = (Model){fixture, symbol, .term = term_make(heap, symbol, NULL, 0),
                     .is_regular = is_regular};
    Term mark = heap->nursery->top;
    for (int round = 0; round < ROUNDS; round++) {
        change(model);
        check(model);
        // A sort that a membership gave must not pass to what is made from the term.
        if (round % 5 == 0 && model->count > 8 && !term_is_pending(model->term)) {
            model->term = term_settle(heap, model->term, 0, fixture->elt);
            add(model, 1);
        }
        nursery_collect(heap->nursery, mark, &model->term, 1);
    }
}

// Some elements have the sort of the whole, which keeps a part from having the usual one.
static void parts_have_the_sorts_of_their_own_elements(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    for (int round = 0; round < 20000; round++) {
        const Symbol *symbol = round % 2 ? fixture->list : fixture->bag;
        SortId wide = term_sort(heap, heap->identities[symbol->id]);
        Term term = heap->identities[symbol->id];
        uint32_t length = 3 + fixture_random(fixture, 3);
        for (uint32_t i = 0; i < length; i++) {
            SortId sort = fixture_random(fixture, 2) ? wide : fixture->odd;
            term = fixture_binary(fixture, symbol,
                                  term_variable(heap, name_of(fixture->names, "X"), sort), term);
        }
        uint32_t start = fixture_random(fixture, 2);
        term = round % 4 ? collection_slice(heap, symbol, term, start, start + length - 1, false)
                         : multiset_without(heap, symbol, term, &start, 1, false);
        Term again = term_make(heap, symbol, term_arguments(heap, term), length - 1);
        assert_int_equal(term_sort(heap, term), term_sort(heap, again));
    }
}

static void lists_behave_as_arrays(void **state)
{
    TermFixture *fixture = *state;
    exercise(fixture, fixture->list, false);
    exercise(fixture, fixture->list, true);
}

static void multisets_behave_as_sorted_arrays(void **state)
{
    TermFixture *fixture = *state;
    exercise(fixture, fixture->bag, false);
    exercise(fixture, fixture->bag, true);
}

// The words that one step makes must not follow the length.
static void long_collections_change_cheaply(void **state)
{
    enum { LENGTH = 100000 };
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term list = fixture_constant(fixture, fixture->nil);
    Term bag = fixture_constant(fixture, fixture->none);
    Term mark = heap->nursery->top;
    for (int32_t i = 0; i < LENGTH; i++)
        list = fixture_binary(fixture, fixture->list, list, term_small(i));
    for (uint32_t left = LENGTH; left > 0; left--)
        list = collection_slice(heap, fixture->list, list, left % 2, left - 1 + left % 2, false);
    assert_true(heap->nursery->top - mark < 2 * LENGTH * 64);
    nursery_release(heap->nursery, mark);
    for (int32_t i = 0; i < LENGTH; i++)
        bag = fixture_binary(fixture, fixture->bag, bag, term_small(i));
    assert_true(heap->nursery->top - mark < LENGTH * 200);
}

static void parts_of_long_stored_terms_are_not_copied(void **state)
{
    enum { LENGTH = 10000 };
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term *numbers = ARENA_ARRAY(fixture->arena, Term, LENGTH);
    for (int32_t i = 0; i < LENGTH; i++)
        numbers[i] = term_small(2 * i);
    Term bag = store_intern(heap->store, term_make(heap, fixture->bag, numbers, LENGTH));
    Term list = store_intern(heap->store, term_make(heap, fixture->list, numbers, LENGTH));
    Term string = string_make(heap, fixture->string, (Bytes){(const char *)numbers, LENGTH});
    Term mark = heap->nursery->top;
    uint32_t middle = LENGTH / 2;
    multiset_without(heap, fixture->bag, bag, &middle, 1, false);
    fixture_binary(fixture, fixture->bag, bag, term_small(LENGTH + 1));
    collection_slice(heap, fixture->list, list, 1, middle, false);
    fixture_binary(fixture, fixture->list, list, list);
    string_slice(heap, string, 1, middle);
    assert_true(heap->nursery->top - mark < LENGTH / 10);
}

typedef struct {
    Term term;
    size_t length;
    char bytes[40 * MOST];
} StringModel;

static void add_bytes(TermFixture *fixture, StringModel *model, size_t length)
{
    size_t place = fixture_random(fixture, 2) ? 0 : model->length;
    memmove(model->bytes + place + length, model->bytes + place, model->length - place);
    for (size_t i = 0; i < length; i++)
        model->bytes[place + i] = (char)fixture_random(fixture, 256);
    model->length += length;
    Term more = string_make(fixture->heap, fixture->string, (Bytes){model->bytes + place, length});
    model->term = place ? string_join(fixture->heap, model->term, more)
                        : string_join(fixture->heap, more, model->term);
}

static void change_string(TermFixture *fixture, StringModel *model)
{
    uint32_t choice = fixture_random(fixture, 100);
    if (model->length > sizeof model->bytes / 4 || (choice < 30 && model->length > 20)) {
        uint32_t most = choice < 5 || choice >= 30 ? (uint32_t)model->length / 2 : 10;
        size_t start = fixture_random(fixture, most + 1);
        model->length -= start + fixture_random(fixture, most + 1);
        model->term = string_slice(fixture->heap, model->term, start, model->length);
        memmove(model->bytes, model->bytes + start, model->length);
    } else if (choice == 30) {
        model->term = string_join(fixture->heap, model->term, model->term);
        memcpy(model->bytes + model->length, model->bytes, model->length);
        model->length *= 2;
    } else {
        add_bytes(fixture, model, fixture_random(fixture, choice < 34 ? 2000 : 20));
    }
}

static void strings_behave_as_arrays(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    StringModel *model = ARENA_NEW(fixture->arena, StringModel);
    Term mark = heap->nursery->top;
    model->term = string_make(heap, fixture->string, (Bytes){0});
    for (int round = 0; round < ROUNDS; round++) {
        change_string(fixture, model);
        Term flat = string_make(heap, fixture->string, (Bytes){model->bytes, model->length});
        assert_int_equal(string_length(model->term), model->length);
        assert_true(memcmp(string_bytes(heap, model->term).bytes, model->bytes, model->length) ==
                    0);
        assert_int_equal(term_sort(heap, model->term), term_sort(heap, flat));
        assert_true(term_equal(heap, model->term, flat));
        assert_true(depth_of(model->term) <= 16);
        if (round % 70 == 0)
            model->term = flat;
        if (round % 50 == 0)
            assert_int_equal(store_intern(heap->store, model->term),
                             store_intern(heap->store, flat));
        nursery_collect(heap->nursery, mark, &model->term, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TERM_TEST(lists_behave_as_arrays),
        TERM_TEST(multisets_behave_as_sorted_arrays),
        TERM_TEST(parts_have_the_sorts_of_their_own_elements),
        TERM_TEST(long_collections_change_cheaply),
        TERM_TEST(parts_of_long_stored_terms_are_not_copied),
        TERM_TEST(strings_behave_as_arrays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
