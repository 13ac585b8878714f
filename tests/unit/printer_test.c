// The options of the printer that the recorded cases cannot show.
#include "support/syntax_fixture.h"

#include <setjmp.h>

#include <cmocka.h>

static const char declarations[] =
    "sorts S\nop a : -> S\nop c : -> S ctor\nop f : S -> S\nop _&_ : S S -> S ctor\n";

static void colours_show_what_is_not_a_constructor(void **state)
{
    (void)state;
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, declarations);
    const Expr *term = language_parse(language, "f(c & a) & X:S");
    language->options.color = true;
    assert_string_equal(language_print(language, term), "f(c & a) & X:S");
    language->options.ansi = true;
    assert_string_equal(language_print(language, term),
                        "\033[34mf\033[0m(c & \033[31ma\033[0m) & X:S");
    arena_destroy(arena);
}

static void a_graph_counts_the_symbols_of_an_exponential_term(void **state)
{
    (void)state;
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, declarations);
    const Expr *term = language_parse(language, "a & a");
    for (int i = 0; i < 68; i++) {
        const Expr *twice[] = {term, term};
        term = expr_apply(arena, language->scope.signature, term->symbol, twice, 2);
    }
    language->options.graph = true;
    const char expected[] =
        "Begin{Graph Representation}\n"
        "[Term has 1180591620717411303423 operator symbols while graph has 70 nodes.]\n"
        "#0 = _&_(#1, #1)\n";
    assert_memory_equal(language_print(language, term), expected, sizeof expected - 1);
    arena_destroy(arena);
}

static void a_label_goes_first_or_among_the_attributes(void **state)
{
    (void)state;
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, declarations);
    Statement equation = {.form = STATEMENT_EQUATION,
                          .label = name_of(language->scope.names, "step"),
                          .left = language_parse(language, "a"),
                          .right = language_parse(language, "c"),
                          .is_owise = true};
    Text text = {.arena = arena};
    print_statement(language->printer, &text, &equation);
    text_add_char(&text, '\n');
    language->options.label_attribute = true;
    print_statement(language->printer, &text, &equation);
    assert_string_equal(text_string(&text),
                        "eq [step] : a = c [owise] .\neq a = c [owise label step] .");
    arena_destroy(arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_show_what_is_not_a_constructor),
        cmocka_unit_test(a_graph_counts_the_symbols_of_an_exponential_term),
        cmocka_unit_test(a_label_goes_first_or_among_the_attributes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
