// A heap over one small signature that has every kind of term, and seeded random terms in it.
#pragma once

#include "term/number.h"

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
// clang-format on

// All sorts are in one kind: numbers, literals, Even and Odd are below Elt, which is below both
// NeList < List and NeBag < Bag.
typedef struct {
    Arena *arena;
    Names *names;
    Heap *heap;
    uint64_t seed;

    SortId elt, even, odd, ne_list, ne_bag;
    NumberFamily numbers;
    const Symbol *string, *qid, *real;
    const Symbol *a, *b, *nil, *none; // constants; `a` is Even
    const Symbol *later;              // a constant that is defined
    const Symbol *flip;               // iter, from Even to Odd and back
    const Symbol *pair;               // free
    const Symbol *either;             // comm idem id: b
    const Symbol *list;               // assoc id: nil
    const Symbol *bag;                // assoc comm id: none
    const Symbol *chain;              // assoc left id: nil
} TermFixture;

// For cmocka: the state is a TermFixture.
int term_fixture_setup(void **state);
int term_fixture_teardown(void **state);

#define TERM_TEST(test)                                                                            \
    cmocka_unit_test_setup_teardown(test, term_fixture_setup, term_fixture_teardown)

// Less than `bound`.
uint32_t fixture_random(TermFixture *fixture, uint32_t bound);

// Drawn from so few that equal terms are common. It is never pending.
Term fixture_random_term(TermFixture *fixture, int depth);

Term fixture_constant(TermFixture *fixture, const Symbol *symbol);
Term fixture_binary(TermFixture *fixture, const Symbol *symbol, Term left, Term right);
