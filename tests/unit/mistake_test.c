// Each usual mistake in a term or statement gets one message, at the right place.
#include "support/syntax_fixture.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const char declarations[] = SKETCH_BOOL SKETCH_NAT
    "sorts Stack\nsorts State\nsorts Formula\nsorts List{Nat}\n"
    "op empty : -> Stack\nop push : Nat Stack -> Stack\nop size : Stack -> Nat\n"
    "op _+_ : Nat Nat -> Nat prec 33 gather eE\nop _<_ : Nat Nat -> Bool prec 37\n"
    "op _^_ : Nat Nat -> Nat prec 29 gather ee\nop _#_ : Stack Stack -> Stack\n"
    "op safe : -> Formula\nop _|=_ : State Formula -> Bool\n";

typedef enum { TERM, STACK, EQUATION, CONDITIONAL, RULE, MEMBERSHIP } Form;

typedef struct {
    Form form;
    const char *text;
    const char *message; // how it begins, after the text that it points at
} Mistake;

static void parse_as(Language *language, Form form, Tokens tokens)
{
    static const char *const equals[] = {"=", NULL};
    static const char *const arrow[] = {"=>", NULL};
    const Parsing *parsing = &language->parsing;
    Statement membership;
    Pair pair;
    if (form == TERM)
        parse_term(parsing, tokens);
    else if (form == STACK)
        parse_term_of_kind(parsing, tokens, sketch_symbol(language->sketch, "empty")->kind);
    else if (form == MEMBERSHIP)
        parse_membership(parsing, tokens, false, &membership);
    else
        parse_pair(parsing, tokens,
                   (PairForm){form == RULE ? arrow : equals,
                              form == CONDITIONAL ? CONDITION_AFTER_IF : CONDITION_NONE},
                   &pair);
}

static void check_mistakes(const Mistake *mistakes, size_t count)
{
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, declarations);
    for (const Mistake *mistake = mistakes; mistake < mistakes + count; mistake++) {
        language->diagnostics.warning_count = 0;
        parse_as(language, mistake->form, language_tokens(language, mistake->text));
        const char *said = text_string(&language->warnings);
        if (strncmp(said, mistake->message, strlen(mistake->message)) != 0)
            fail_msg("%s gave\n%s", mistake->text, said);
        assert_int_equal(language->diagnostics.warning_count, 1);
    }
    arena_destroy(arena);
}

static void unknown_words_are_explained(void **state)
{
    (void)state;
    static const Mistake mistakes[] = {
        {TERM, "psuh(1, empty)",
         "psuh: there is no operator psuh in this module. Did you mean push?"},
        {TERM, "push(N, empty)", "N: N is not a declared variable or constant. Declare it"},
        {EQUATION, "s N:Nat = N",
         "N: variable N is not declared: write it with its sort each time"},
        {TERM, "size(S:Stak)", "S:Stak: there is no sort Stak in this module. Did you mean Stack?"},
        {TERM, "(empty).stack",
         ".stack: there is no sort stack in this module. Did you mean Stack?"},
        {TERM, "L:List", "L:List: there is no sort List in this module. Did you mean List{Nat}?"},
        {MEMBERSHIP, "1 : Nta", "Nta: there is no sort Nta in this module. Did you mean Nat?"},
        {TERM, "1+2", "1+2: 1+2 is read as one word. Did you mean 1 + 2, with spaces?"},
        {TERM, "s N: Nat", "N:: a variable and its sort are one word, without spaces: N:Nat."},
        {TERM, "s N :Nat", "N: a variable and its sort are one word, without spaces: N:Nat."},
        {TERM, "s N:[Nat,Bool]", "N:: the brackets after N: must hold declared sorts of one kind."},
        {EQUATION, "1 = 2 owise", "owise: an attribute goes in brackets: [owise]."},
        {TERM, "1 + -2", "-2: -2 has no meaning in this module: it needs `protecting INT .`"},
        {TERM, "1 -- one", "--: a comment begins with *** or ---, not --."},
        {TERM, "1 //one", "//one: a comment begins with *** or ---, not //."},
        {TERM, "1 + 2. 3", "2.: a space is missing before the period"},
        {TERM, "“a”", "“a”: “a” has no meaning here. The character “ is a curly double quote"},
        {TERM, "modelCheck(empty, safe)",
         "modelCheck: modelCheck is not declared in this module. Write `load model-checker`"},
    };
    check_mistakes(mistakes, LENGTH_OF(mistakes));
}

static void arguments_that_do_not_fit_are_explained(void **state)
{
    (void)state;
    static const Mistake mistakes[] = {
        {TERM, "size(push(true, empty))",
         "true: true has sort Bool, but argument 1 of push must be of sort Nat.\n"
         "    op push : Nat Stack -> Stack .\n"},
        {TERM, "1 + push(1, empty)",
         "push(1, empty): push(1, empty) has sort Stack, but argument 2 of _+_"},
        {TERM, "push(1)",
         "push: push is given 1 argument, but it is declared as\n    op push : Nat"},
        {TERM, "size(empty, empty)", "size: size is given 2 arguments"},
        {TERM, "1 + size", "size: size is given 0 arguments"},
        {TERM, "size(empty())", "empty: empty is a constant"},
        {TERM, "empty |= safe",
         "empty: empty has sort Stack, but argument 1 of _|=_ must be of sort State. "
         "Is `subsort Stack < State .` missing?"},
        {TERM, "(1).Stack",
         "1: 1 has sort NzNat, but it is said to have the unrelated sort Stack."},
        {STACK, "0", "0: 0 has sort Zero, but what is needed here is of kind [Stack]."},
        {EQUATION, "size(empty) = false",
         "false: false has sort Bool, but the other side, size(empty), has"},
        {CONDITIONAL, "1 = 2 if 1 < 2 /\\ 1 + 2",
         "1 + 2: 1 + 2 has sort Nat, but a condition must be"},
        {TERM, "1 ^ 2 ^ 3", "1 ^ 2: parentheses are needed: _^_, with precedence 29"},
    };
    check_mistakes(mistakes, LENGTH_OF(mistakes));
}

static void broken_shapes_are_explained(void **state)
{
    (void)state;
    static const Mistake mistakes[] = {
        {RULE, "1 = 2", "=: a rule has => between its sides, not =."},
        {RULE, "1 -> 2", "->: a rule has => between its sides, not ->."},
        {EQUATION, "1 => 2", "=>: an equation has = between its sides, not =>."},
        {EQUATION, "1 + 2", "1 + 2: the right side is missing"},
        {EQUATION, "1 = 2 if true", "if: a statement with a condition begins with ceq, not eq."},
        {CONDITIONAL, "1 = 2", "2: ceq needs a condition after if."},
        {EQUATION, "1 = 2\neq 3 = 4",
         "2: a period is missing after this, before the eq on line 2."},
        {TERM, "1 . red 2", ".: a command ends only at a period that ends its line"},
        {TERM, "size(push(1, empty)", "(: this parenthesis is never closed."},
        {TERM, "size(empty))", "): this parenthesis closes nothing."},
        {TERM, "1 + + 2", "+: + cannot follow + here."},
        {TERM, "push(1 empty)", "1: a comma is missing after 1."},
        {CONDITIONAL, "1 = 2 if 1 < 2, 2 < 3", ",: , does not fit here. Did you mean /\\?"},
        {TERM, "1 +", "+: something is missing after +."},
        {TERM, "", ": a term is missing."},
        {TERM, "empty # empty # empty",
         "empty # empty # empty: this is ambiguous. It is read as\n    (empty # empty) # empty\n"
         "but it could also be\n    empty # (empty # empty)\n"},
    };
    check_mistakes(mistakes, LENGTH_OF(mistakes));
}

static void any_words_give_at_most_one_message(void **state)
{
    (void)state;
    static const char *const words[] = {
        "empty", "push (", "size (", "1",      "0",     "s",  "+",  "<",  "^",   "#",
        "(",     ")",      ")",      ",",      "=",     "=>", ":",  ":=", "::",  "if",
        "/\\",   "true",   "Nat",    "N:Nat",  "N:",    "[",  "]",  "{",  "}",   ".Nat",
        ".",     "|=",     "L:List", "s_^2 (", "_+_ (", "x",  "eq", "\n", "safe"};
    Arena *arena = arena_create(NULL);
    Language *language = language_create(arena, declarations);
    unsigned seed = 1;
    for (int round = 0; round < 20000; round++) {
        Text text = {.arena = arena};
        for (int count = 1 + rand_r(&seed) % 7; count > 0; count--)
            text_format(&text, "%s ", words[(size_t)rand_r(&seed) % LENGTH_OF(words)]);
        language->diagnostics.warning_count = 0;
        parse_as(language, (Form)(round % (MEMBERSHIP + 1)),
                 language_tokens(language, text_string(&text)));
        assert_in_range(language->diagnostics.warning_count, 0, 1);
        assert_null(strstr(text_string(&language->warnings), "(null)"));
    }
    arena_destroy(arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unknown_words_are_explained),
        cmocka_unit_test(arguments_that_do_not_fit_are_explained),
        cmocka_unit_test(broken_shapes_are_explained),
        cmocka_unit_test(any_words_give_at_most_one_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
