// The entry points of syntax/grammar.h: each states its goal, and the rest is common to them.
#include "syntax/meaning.h"
#include "syntax/mistake.h"
#include "syntax/printer.h"

#include <string.h>

typedef struct {
    Tokens tokens;
    uint32_t goals[3];
    size_t goal_count;
    const char *const *separators;
} Request;

static void describe(Printer *printer, Text *text, const Sentence *sentence, const Meaning *meaning)
{
    const Pair *pair = &meaning->pair;
    if (pair->left)
        print_written(printer, text, pair->left);
    if (pair->right) {
        assert(sentence->separators);
        text_format(text, " %s ", sentence->separators[pair->separator]);
        print_written(printer, text, pair->right);
    }
    if (pair->condition.count > 0) {
        text_add(text, pair->left ? " if " : "");
        print_condition(printer, text, &pair->condition);
    }
}

static const char *show_parse(Printer *printer, Arena *arena, const Scope *scope,
                              const Sentence *sentence, Derivation derivation)
{
    enum { LONGEST_SHOWN = 1000 };
    Text text = {.arena = arena};
    Meaning meaning = meaning_of(arena, scope, sentence->tokens, derivation);
    if (!meaning.broken)
        describe(printer, &text, sentence, &meaning);
    return text_printf(arena, "%.*s%s", LONGEST_SHOWN, text_string(&text),
                       text.bytes.count > LONGEST_SHOWN ? " ..." : "");
}

// The parses are shown in prefix form, with their variables' sorts, if they otherwise look alike.
static void report_ambiguity(const Parsing *parsing, Arena *arena, const Sentence *sentence,
                             const Parses *parses)
{
    const Scope *scope = parsing->grammar->scope;
    PrintOptions options = print_defaults();
    options.format = false;
    Printer *printer = printer_create(arena, scope, &options);
    const char *first = "";
    const char *second = "";
    for (int attempt = 0; attempt < 2 && strcmp(first, second) == 0; attempt++) {
        options.mixfix = options.with_aliases = attempt == 0;
        first = show_parse(printer, arena, scope, sentence, parses->first);
        second = show_parse(printer, arena, scope, sentence, parses->second);
    }
    diagnostics_warn(parsing->diagnostics, token_span(sentence->tokens),
                     "this is ambiguous. It is read as\n    %s\nbut it could also be\n    %s\n"
                     "Parentheses, or a sort as in (term).Sort, would say which is meant.",
                     first, second);
}

static bool parse(const Parsing *parsing, Request request, Meaning *meaning)
{
    Arena *scratch = arena_create(parsing->arena);
    Sentence sentence = {.tokens = request.tokens,
                         .goals = {request.goals, request.goal_count, 0},
                         .separators = request.separators};
    Parses parses = chart_parse(scratch, parsing->grammar, &sentence, CHART_SHORTCUT_LENGTH);
    *meaning = meaning_of(parsing->arena, parsing->grammar->scope, request.tokens, parses.first);
    if (parsing->diagnostics) {
        if (parses.first.count == 0)
            mistake_report(parsing, scratch, &sentence, parses.reached);
        else if (meaning->broken)
            diagnostics_warn(parsing->diagnostics,
                             request.tokens.items[meaning->broken->start].span,
                             "this cannot be built, since operator %s lacks a hook.",
                             meaning->broken->rule->symbol->name->text);
        else if (parses.second.count > 0)
            report_ambiguity(parsing, scratch, &sentence, &parses);
    }
    arena_destroy(scratch);
    return parses.first.count > 0 && !meaning->broken;
}

static const Expr *parse_lone_term(const Parsing *parsing, Tokens tokens, uint32_t goal)
{
    Meaning meaning;
    return parse(parsing, (Request){tokens, {goal}, 1, NULL}, &meaning) ? meaning.pair.left : NULL;
}

const Expr *parse_term(const Parsing *parsing, Tokens tokens)
{
    return parse_lone_term(parsing, tokens, parsing->grammar->goals[GOAL_TERM]);
}

const Expr *parse_term_of_kind(const Parsing *parsing, Tokens tokens, SortId kind)
{
    const Grammar *grammar = parsing->grammar;
    return parse_lone_term(parsing, tokens, grammar->phrases[grammar->phrase_of[kind]].goal);
}

bool parse_pair(const Parsing *parsing, Tokens tokens, PairForm form, Pair *pair)
{
    const uint32_t *goals = parsing->grammar->goals;
    Request request = {
        .tokens = tokens,
        .goals = {goals[form.condition == CONDITION_AFTER_IF ? GOAL_PAIR_IF : GOAL_PAIR],
                  goals[GOAL_PAIR_SUCH_THAT], goals[GOAL_PAIR_ST]},
        .goal_count = form.condition == CONDITION_MAYBE_SUCH_THAT ? 3 : 1,
        .separators = form.separators,
    };
    Meaning meaning;
    if (!parse(parsing, request, &meaning))
        return false;
    *pair = meaning.pair;
    return true;
}

bool parse_membership(const Parsing *parsing, Tokens tokens, bool is_conditional,
                      Statement *membership)
{
    uint32_t goal = parsing->grammar->goals[is_conditional ? GOAL_MEMBERSHIP_IF : GOAL_MEMBERSHIP];
    Meaning meaning;
    if (!parse(parsing, (Request){tokens, {goal}, 1, NULL}, &meaning))
        return false;
    membership->left = meaning.pair.left;
    membership->sort = meaning.sort;
    membership->condition = meaning.pair.condition;
    return true;
}
