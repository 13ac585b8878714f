// From bytes to tokens, and from text to wrapped lines.
#include "base/encoding.h"
#include "base/spelling.h"
#include "support/syntax_fixture.h"
#include "syntax/wrap.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void tokens_are_cut_as_maude_cuts_them(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"f(a,[b]{c}).", "f|(|a|,|[|b|]|{|c|}|)|.|"},
        {"a`,b big`dog _`[_`]", "a`,b|big`dog|_`[_`]|"},
        {"\"a (b) \\\" ***\" x\"y z\"w", "\"a (b) \\\" ***\"|x\"y z\"w|"},
        {"\"joined \\\nline\"", "\"joined line\"|"},
        {"a *** b\nc---d --- e", "a|c---d|"},
        {"a ***( b (c) `) \n ) d --- (e) f", "a|d|f|"},
        {"a ***>( b\nc", "a|c|"},
        {"a\fb\302\240c\240d\r\ne\rf", "a|b|c|d|e|f|"},
        {"à ∧ b *** caf\351\nc", "à|∧|b|c|"},
    };
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, "sorts S");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        Tokens tokens = language_tokens(language, cases[i][0]);
        Text joined = {.arena = arena};
        for (size_t at = 0; at < tokens.count; at++)
            text_format(&joined, "%s|", tokens.items[at].name->text);
        assert_string_equal(text_string(&joined), cases[i][1]);
        assert_string_equal(text_string(&language->warnings), "");
    }
    assert_int_equal(language_tokens(language, "***(\n)\"\\\n\"\r\na").items[1].span.line, 4);
    arena_destroy(arena);
}

static void stray_characters_are_reported(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a \"bc\nd", "\"bc: this string is not closed"},
        {"a ***( b", "***(: the input ends inside this comment"},
        {"a ` b", "`: this backquote is ignored"},
        {"a \001\001 b", "\001: a control character is ignored"},
    };
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, "sorts S");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        language_tokens(language, cases[i][0]);
        assert_memory_equal(text_string(&language->warnings), cases[i][1], strlen(cases[i][1]));
        assert_int_equal(language->diagnostics.warning_count, i + 1);
    }
    arena_destroy(arena);
}

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static void every_encoding_gives_the_same_text(void **state)
{
    (void)state;
    static const Bytes files[] = {
        BYTES("ab\né😀"),
        BYTES("\xEF\xBB\xBF"
              "ab\r\né😀"),
        BYTES("\xFF\xFE"
              "a\0b\0\r\0\n\0\xE9\0\x3D\xD8\0\xDE"),
        BYTES("\xFE\xFF\0a\0b\0\r\0\xE9\xD8\x3D\xDE\0"),
        BYTES("a\0b\0\n\0\xE9\0\x3D\xD8\0\xDE"),
    };
    Arena *arena = arena_create(NULL);
    for (size_t i = 0; i < LENGTH_OF(files); i++) {
        Text text = {.arena = arena};
        encoding_decode(&text, files[i].bytes, files[i].length);
        assert_string_equal(text_string(&text), "ab\né😀");
    }
    arena_destroy(arena);
}

static void only_near_words_are_suggested(void **state)
{
    (void)state;
    static const char *const known[] = {"x", "length", "lengths", "NAT", "reverse"};
    static const char *const cases[][2] = {
        {"lenght", "length"}, {"nat", "NAT"}, {"revers", "reverse"}, {"y", ""}, {"rewrite", ""}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        Suggestion suggestion = {.word = cases[i][0]};
        for (size_t at = 0; at < LENGTH_OF(known); at++)
            spelling_offer(&suggestion, known[at]);
        assert_string_equal(suggestion.nearest ? suggestion.nearest : "", cases[i][1]);
    }
}

static void lines_are_wrapped_however_they_arrive(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"aaaa bbbb ccccc\n", "aaaa bbbb ccccc\n"},
        {"aaaa bbbb cccccc\n", "aaaa bbbb\n    cccccc\n"},
        {"aaaaaaaa(bbbb,cccc)\n", "aaaaaaaa(bbbb,\n    cccc)\n"},
        {"aaaaaaaa \"b, \\\" c\"\n", "aaaaaaaa\n    \"b, \\\" c\"\n"},
        {"aaaaaaaa b`,ccccc\n", "aaaaaaaa\n    b`,ccccc\n"},
        {"aaaaaaaa bbbbbbbbbbb c dddddddddd\n", "aaaaaaaa bbbbbbbbbbb c\n    dddddddddd\n"},
        {"aaaaaaaa\tbb\n", "aaaaaaaa\n    \tbb\n"},
        {"aaaa \033[31mbbbb\033[0m ccccc\n", "aaaa \033[31mbbbb\033[0m ccccc\n"},
    };
    Arena *arena = arena_create(NULL);
    Wrapper wrapper = {.width = 16, .piece = {.arena = arena}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        Text out = {.arena = arena};
        for (const char *byte = cases[i][0]; *byte; byte++)
            wrap_add(&wrapper, &out, byte, 1);
        assert_string_equal(text_string(&out), cases[i][1]);
    }
    arena_destroy(arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_are_cut_as_maude_cuts_them),
        cmocka_unit_test(stray_characters_are_reported),
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(only_near_words_are_suggested),
        cmocka_unit_test(lines_are_wrapped_however_they_arrive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
