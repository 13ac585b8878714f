// The usual mistakes are looked for in turn, the surest first.
#include "syntax/mistake.h"

#include "syntax/inquiry.h"

#include <string.h>

// Parsing again with less to satisfy may take cubic time.
enum { LONGEST_RELAXED = 1000, PATIENCE = 2000000 };

static const char keywords[] =
    " eq ceq cq rl crl mb cmb op ops var vars sort sorts subsort subsorts protecting pr extending"
    " ex including inc class subclass msg msgs endfm endm endom endfth endth endoth endv fmod mod"
    " omod fth th view red reduce rew rewrite frew frewrite erew erewrite search match xmatch parse"
    " show set select load quit check ";

static bool parses_as(const Inquiry *inquiry, Grammar *grammar, Sentence sentence)
{
    return chart_parse(inquiry->arena, grammar, &sentence, CHART_SHORTCUT_LENGTH).first.count > 0;
}

static bool explain_missing_period(Inquiry *inquiry)
{
    const Token *tokens = inquiry->sentence.tokens.items;
    size_t at = inquiry->reached;
    if (at == 0 || !inquiry_word_among(inquiry, at, keywords))
        return false;
    if (inquiry_word_is(inquiry, at - 1, "."))
        return inquiry_conclude(
            inquiry, at - 1, at,
            "a command ends only at a period that ends its line: move %s to the next line.",
            inquiry_word(inquiry, at));
    if (tokens[at].span.line == tokens[at - 1].span.line)
        return false;
    return inquiry_conclude(inquiry, at - 1, at,
                            "a period is missing after this, before the %s on line %u.",
                            inquiry_word(inquiry, at), tokens[at].span.line);
}

static bool explain_second_command(Inquiry *inquiry)
{
    size_t at = inquiry->reached;
    if (!inquiry_word_is(inquiry, at, ".") || !inquiry_word_among(inquiry, at + 1, keywords))
        return false;
    inquiry->reached++;
    return explain_missing_period(inquiry);
}

static bool is_separator(const Inquiry *inquiry, size_t position)
{
    for (const char *const *word = inquiry->sentence.separators; *word; word++)
        if (inquiry_word_is(inquiry, position, *word))
            return true;
    return false;
}

static const char *separator_advice(const Inquiry *inquiry)
{
    const char *const *separators = inquiry->sentence.separators;
    if (!separators[1] && strcmp(separators[0], "=") == 0)
        return "an equation has = between its sides";
    if (!separators[1] && strcmp(separators[0], "=>") == 0)
        return "a rule has => between its sides";
    Text text = {.arena = inquiry->arena};
    for (size_t i = 0; separators[i]; i++)
        text_format(&text, "%s%s", i == 0 ? "" : separators[i + 1] ? ", " : " or ", separators[i]);
    text_add(&text, " belongs between the two terms");
    return text_string(&text);
}

static bool explain_separator(Inquiry *inquiry)
{
    if (!inquiry->sentence.separators)
        return false;
    for (size_t at = 0; at <= inquiry->reached; at++)
        if (is_separator(inquiry, at))
            return false;
    for (size_t at = 0; at <= inquiry->reached; at++) {
        const char *arrows = at == inquiry->reached ? " = => -> ==> --> ~> := == " : " = => ";
        if (inquiry_word_among(inquiry, at, arrows))
            return inquiry_conclude(inquiry, at, at + 1, "%s, not %s.", separator_advice(inquiry),
                                    inquiry_word(inquiry, at));
    }
    return false;
}

static bool explain_missing_side(Inquiry *inquiry)
{
    size_t count = inquiry->sentence.tokens.count;
    Parsing quiet = {.arena = inquiry->arena, .grammar = inquiry->grammar};
    return inquiry->sentence.separators && parse_term(&quiet, inquiry->sentence.tokens) &&
           inquiry_conclude(inquiry, 0, count, "the right side is missing: %s.",
                            separator_advice(inquiry));
}

static bool parses_with_goal(const Inquiry *inquiry, Goal given, Goal other)
{
    uint32_t *goals = inquiry->grammar->goals;
    Sentence sentence = inquiry->sentence;
    bool is_given = sentence.goals.count == 1 && sentence.goals.items[0] == goals[given];
    sentence.goals.items = &goals[other];
    return is_given && parses_as(inquiry, inquiry->grammar, sentence);
}

static bool explain_keyword(Inquiry *inquiry)
{
    size_t count = inquiry->sentence.tokens.count;
    size_t at = inquiry->reached < count ? inquiry->reached : count - 1;
    const char *const *separators = inquiry->sentence.separators;
    const char *keyword = !separators ? "mb" : strcmp(separators[0], "=") == 0 ? "eq" : "rl";
    if (parses_with_goal(inquiry, GOAL_PAIR, GOAL_PAIR_IF) ||
        parses_with_goal(inquiry, GOAL_MEMBERSHIP, GOAL_MEMBERSHIP_IF))
        return inquiry_conclude(inquiry, at, at + 1,
                                "a statement with a condition begins with c%s, not %s.", keyword,
                                keyword);
    if (parses_with_goal(inquiry, GOAL_PAIR_IF, GOAL_PAIR) ||
        parses_with_goal(inquiry, GOAL_MEMBERSHIP_IF, GOAL_MEMBERSHIP))
        return inquiry_conclude(inquiry, at, at + 1,
                                "c%s needs a condition after if. Without one, write %s.", keyword,
                                keyword);
    return false;
}

// Brackets and braces need not balance in an operator's name, so only parentheses are counted.
static bool explain_parentheses(Inquiry *inquiry)
{
    Indices open = {0};
    for (uint32_t at = 0; at < inquiry->sentence.tokens.count; at++) {
        if (inquiry_word_is(inquiry, at, "(")) {
            VECTOR_PUSH(inquiry->arena, &open, at);
        } else if (inquiry_word_is(inquiry, at, ")")) {
            if (open.count == 0)
                return inquiry_conclude(inquiry, at, at + 1, "this parenthesis closes nothing.");
            open.count--;
        }
    }
    return open.count > 0 && inquiry_conclude(inquiry, VECTOR_LAST(&open), VECTOR_LAST(&open) + 1,
                                              "this parenthesis is never closed.");
}

static const Step *too_loose(const Inquiry *inquiry, const Step *step, const Step *const *phrases)
{
    const Element *element = &inquiry->grammar->elements.items[step->rule->first];
    int bound = PRECEDENCE_ANY;
    for (uint32_t i = 0; i < step->count; i++) {
        while (code_class(element->code) > CODE_REPEAT)
            element++;
        if (code_class(element->code) == CODE_PHRASE) // or else the last bound repeats
            bound = element++->bound;
        if (phrases[i]->rule->precedence > bound)
            return phrases[i];
    }
    return NULL;
}

// The grammar without precedences numbers its rules and elements as the full one does.
static bool explain_precedence(Inquiry *inquiry)
{
    Grammar *relaxed = grammar_relaxed(inquiry->grammar, RIGOUR_NO_PRECEDENCE);
    Parses parses = chart_parse(inquiry->arena, relaxed, &inquiry->sentence, SIZE_MAX);
    VECTOR(const Step *) stack = {0};
    VECTOR_RESERVE(inquiry->arena, &stack, 1);
    VECTOR_EACH (step, &parses.first) {
        stack.count -= step->count;
        const Step *loose = too_loose(inquiry, step, stack.items + stack.count);
        if (loose)
            return inquiry_conclude(
                inquiry, loose->start, loose->end,
                "parentheses are needed: %s, with precedence %d, binds too loosely for %s to be an "
                "argument of %s.",
                loose->rule->symbol->name->text, loose->rule->precedence,
                inquiry_quote(inquiry, loose->start, loose->end), step->rule->symbol->name->text);
        VECTOR_PUSH(inquiry->arena, &stack, step);
    }
    return false;
}

static void explain_place(Inquiry *inquiry)
{
    size_t at = inquiry->reached;
    size_t count = inquiry->sentence.tokens.count;
    if (at >= count)
        inquiry_conclude(inquiry, count - 1, count, "something is missing after %s.",
                         inquiry_quote(inquiry, count - 1, count));
    else if (at == 0)
        inquiry_conclude(inquiry, 0, 1, "a term cannot begin with %s here.",
                         inquiry_quote(inquiry, 0, 1));
    else
        inquiry_conclude(inquiry, at, at + 1, "%s cannot follow %s here.",
                         inquiry_quote(inquiry, at, at + 1), inquiry_quote(inquiry, at - 1, at));
}

static bool explain(Inquiry *inquiry)
{
    static bool (*const explanations[])(Inquiry *) = {
        explain_missing_period,   explain_second_command, explain_separator,
        repair_explain_confusion, explain_missing_side,   unknown_word_explain,
        explain_keyword,          explain_parentheses,    repair_explain_omission,
        misfit_explain_count,
    };
    for (size_t i = 0; i < LENGTH_OF(explanations); i++)
        if (explanations[i](inquiry))
            return true;
    return inquiry->sentence.tokens.count <= LONGEST_RELAXED &&
           (explain_precedence(inquiry) || misfit_explain_kinds(inquiry));
}

void mistake_report(const Parsing *parsing, Arena *scratch, const Sentence *sentence,
                    uint32_t reached)
{
    if (sentence->tokens.count == 0) {
        diagnostics_warn(parsing->diagnostics, parsing->span, "a term is missing.");
        return;
    }
    Inquiry inquiry = {scratch, parsing->grammar, *sentence, reached,
                       .message = {.arena = scratch}};
    inquiry.sentence.patience = PATIENCE;
    if (!explain(&inquiry))
        explain_place(&inquiry);
    diagnostics_warn(parsing->diagnostics, inquiry.span, "%s", text_string(&inquiry.message));
}
