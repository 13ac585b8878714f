// Laws of the parser and the printer on random grammars, and terms of great size.
#include "support/syntax_fixture.h"
#include "syntax/chart.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static unsigned pick(unsigned *seed, size_t count)
{
    return (unsigned)((size_t)rand_r(seed) % count);
}

static void add_random_operator(Text *text, unsigned *seed, unsigned number)
{
    static const char *const shapes[] = {"f%u",     "_+%u_",  "~%u_",    "_!%u",
                                         "<%u_,_>", "_[_]%u", "_?%u_:_", "if%u_then_",
                                         "__",      "_,_",    "{_}"};
    const char *name = text_printf(text->arena, "%s", shapes[pick(seed, LENGTH_OF(shapes))]);
    const char *slot = strstr(name, "%u");
    if (slot)
        name = text_printf(text->arena, "%.*s%u%s", (int)(slot - name), name, number, slot + 2);
    else if (strstr(text_string(text), text_printf(text->arena, "op %s ", name)))
        return;
    unsigned arity = 0;
    for (const char *at = name; *at; at++)
        arity += *at == '_';
    text_format(text, "op %s :", name);
    for (unsigned i = 0; i < (arity ? arity : 2); i++)
        text_format(text, " %c", "AAB"[pick(seed, 3)]);
    text_format(text, " -> %c", "AAB"[pick(seed, 3)]);
    if (arity > 0 && pick(seed, 2)) {
        text_format(text, " prec %u gather ", 10 + 30 * pick(seed, 4));
        for (unsigned i = 0; i < arity; i++)
            text_add_char(text, "eE"[pick(seed, 2)]);
    }
    text_add_char(text, '\n');
}

static Language *random_language(Arena *arena, unsigned *seed)
{
    Text text = {.arena = arena};
    text_add(&text, "sorts A\nsorts B\nop a : -> A\nop b : -> B\nop k : -> A\nop k : -> B\n");
    for (unsigned i = 0; i < 6; i++)
        add_random_operator(&text, seed, i);
    return language_create(arena, text_string(&text));
}

static const Expr *random_term(Language *language, unsigned *seed, SortId kind, unsigned depth)
{
    const Signature *signature = language->scope.signature;
    for (unsigned tries = 0;; tries++) {
        const Symbol *symbol = signature->symbols.items[pick(seed, signature->symbols.count)];
        bool wants_leaf = depth == 0 || tries > 8;
        if (symbol->role != ROLE_NONE || symbol->kind != kind || wants_leaf != (symbol->arity == 0))
            continue;
        const Expr *arguments[3];
        for (uint32_t i = 0; i < symbol->arity; i++)
            arguments[i] = random_term(language, seed, symbol->domain_kinds[i], pick(seed, depth));
        return expr_apply(language->arena, signature, symbol, arguments, symbol->arity);
    }
}

static void for_random_terms(void (*check)(Language *language, const Expr *term))
{
    unsigned seed = 1;
    for (int round = 0; round < 300; round++) {
        Arena *arena = arena_create(NULL);
        Language *language = random_language(arena, &seed);
        for (int trial = 0; trial < 20; trial++) {
            SortId kind = language->scope.signature->kinds.items[pick(&seed, 2)];
            check(language, random_term(language, &seed, kind, 7));
        }
        arena_destroy(arena);
    }
}

static void check_round_trip(Language *language, const Expr *term)
{
    language->options.mixfix = true;
    const char *text = language_print(language, term);
    const Expr *parsed = language_parse(language, text);
    if (!parsed)
        fail_msg("%s\n%s", text, text_string(&language->warnings));
    // Maude's parentheses do not tell every grammar's parses apart, but then the user is told.
    if (!strstr(text_string(&language->warnings), "ambiguous"))
        assert_true(expr_equal(language->arena, parsed, term));

    language->options.mixfix = false;
    parsed = language_parse(language, language_print(language, term));
    assert_non_null(parsed);
    assert_true(language->warnings.bytes.count > 0 || expr_equal(language->arena, parsed, term));
}

static void printing_then_parsing_gives_the_same_term(void **state)
{
    (void)state;
    for_random_terms(check_round_trip);
}

static void check_shortcut(Language *language, const Expr *term)
{
    Grammar *grammar = language->parsing.grammar;
    Sentence sentence = {.tokens = language_tokens(language, language_print(language, term)),
                         .goals = {&grammar->goals[GOAL_TERM], 1, 1}};
    Parses fast = chart_parse(language->arena, grammar, &sentence, 0);
    Parses plain = chart_parse(language->arena, grammar, &sentence, SIZE_MAX);
    assert_int_equal(fast.first.count, plain.first.count);
    assert_int_equal(fast.second.count, plain.second.count);
    for (size_t i = 0; i < plain.first.count; i++) {
        assert_ptr_equal(fast.first.items[i].rule, plain.first.items[i].rule);
        assert_int_equal(fast.first.items[i].start, plain.first.items[i].start);
        assert_int_equal(fast.first.items[i].end, plain.first.items[i].end);
    }
}

static void the_shortcut_changes_no_parse(void **state)
{
    (void)state;
    for_random_terms(check_shortcut);
}

static const char *repeat(Arena *arena, const char *before, const char *middle, const char *after,
                          int count)
{
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++)
        text_add(&text, before);
    text_add(&text, middle);
    for (int i = 0; i < count; i++)
        text_add(&text, after);
    return text_string(&text);
}

static Language *large_language(Arena *arena)
{
    return language_create(arena, SKETCH_LITERALS
                           "sorts S\nsorts T\nsorts U\nop a : -> S\nop f : S -> S\nop ~_ : S -> S\n"
                           "op __ : S S -> S assoc prec 50\nop __ : S T -> U prec 60\nop t : -> T\n"
                           "op _;_ : S S -> S assoc prec 55\nop g : S S -> S assoc\n"
                           "op _-_ : S S -> S gather Ee\nop _#_ : S S -> S\n");
}

static void large_terms_are_read_and_printed(void **state)
{
    (void)state;
    static const struct {
        const char *before, *middle, *after;
        int count;
    } shapes[] = {
        {"f(", "a", ")", 1000000},    {"~ ", "a", "", 300000},  {"a ", "a", "", 100000},
        {"a - a ; ", "a", "", 50000}, {"a - ", "a", "", 20000}, {"a - (", "a - a", ")", 100000},
    };
    for (size_t i = 0; i < LENGTH_OF(shapes); i++) {
        Arena *arena = arena_create(NULL);
        Language *language = large_language(arena);
        const char *text =
            repeat(arena, shapes[i].before, shapes[i].middle, shapes[i].after, shapes[i].count);
        const Expr *term = language_parse(language, text);
        assert_string_equal(text_string(&language->warnings), "");
        assert_true(strcmp(language_print(language, term), text) == 0);
        arena_destroy(arena);
    }
}

static void long_literals_and_argument_lists_are_read(void **state)
{
    (void)state;
    Arena *arena = arena_create(NULL);
    Language *language = large_language(arena);
    const char *string = text_printf(arena, "\"%s\"", repeat(arena, "ab\\n", "", "", 1000000));
    assert_int_equal(language_parse(language, string)->text.length, 3000000);
    const char *list = text_printf(arena, "g(%s)", repeat(arena, "a, ", "a", "", 100000));
    assert_int_equal(language_parse(language, list)->count, 100001);
    arena_destroy(arena);
}

static void of_exponentially_many_parses_the_leftmost_is_taken(void **state)
{
    (void)state;
    Arena *arena = arena_create(NULL);
    Language *language = large_language(arena);
    const Expr *term = language_parse(language, repeat(arena, "a # ", "a", "", 150));
    assert_int_equal(language->diagnostics.warning_count, 1);
    assert_string_equal(language_print(language, term), repeat(arena, "(", "a # a", ") # a", 149));
    arena_destroy(arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printing_then_parsing_gives_the_same_term),
        cmocka_unit_test(the_shortcut_changes_no_parse),
        cmocka_unit_test(large_terms_are_read_and_printed),
        cmocka_unit_test(long_literals_and_argument_lists_are_read),
        cmocka_unit_test(of_exponentially_many_parses_the_leftmost_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
