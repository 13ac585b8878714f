#include "module/statement.h"

#include "base/spelling.h"
#include "syntax/cursor.h"
#include "syntax/keyword.h"
#include "syntax/literal.h"

// One way to divide a statement's tokens. Terms can have brackets too, so there may be several.
typedef struct {
    const Name *label;
    Tokens body, attributes;
} Division;

// Those that take no arguments come first.
static const char *const attribute_words[] = {
    "nonexec", "owise", "otherwise", "variant", "narrowing", "dnt", "label", "metadata", "print"};
enum { FLAG_COUNT = 6 };

static bool is_among_words(const Token *token, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (token_is(token, attribute_words[i]))
            return true;
    return false;
}

static bool is_attribute(const Token *token)
{
    return is_among_words(token, LENGTH_OF(attribute_words));
}

static bool is_string(const Token *token)
{
    return literal_form(token->name) == LITERAL_STRING;
}

// The end of the attribute at `token`, or NULL if there is none.
static const Token *attribute_end(const Token *token, const Token *end)
{
    if (token_is(token, "print")) {
        for (token++; token < end && !is_attribute(token);)
            token++;
        return token;
    }
    if (token + 1 < end &&
        (token_is(token, "label") || (token_is(token, "metadata") && is_string(token + 1))))
        return token + 2;
    return is_among_words(token, FLAG_COUNT) ? token + 1 : NULL;
}

// Where the brackets open that end the tokens and have something before and in them, or NULL.
static const Token *opening_bracket(Tokens tokens)
{
    if (tokens.count < 3 || !token_is(&tokens.items[tokens.count - 1], "]"))
        return NULL;
    const Token *close = &tokens.items[tokens.count - 1], *open = close;
    for (int depth = 1; depth > 0 && open > tokens.items;) {
        open--;
        depth += token_is(open, "]") - token_is(open, "[");
    }
    return open == tokens.items || open + 1 == close ? NULL : open;
}

static bool split_attributes(Division *division)
{
    const Token *first = division->body.items, *open = opening_bracket(division->body);
    if (!open)
        return false;
    const Token *close = first + division->body.count - 1;
    for (const Token *token = open + 1; token != close;)
        if (!(token = attribute_end(token, close)))
            return false;
    division->attributes = (Tokens){open + 1, (size_t)(close - open - 1)};
    division->body.count = (size_t)(open - first);
    return true;
}

static bool split_label(Division *division)
{
    const Token *first = division->body.items;
    if (division->body.count <= 4 || !token_is(first, "[") || !token_is(first + 2, "]") ||
        !token_is(first + 3, ":"))
        return false;
    division->label = first[1].name;
    division->body = (Tokens){first + 4, division->body.count - 4};
    return true;
}

static Division likeliest_division(Tokens tokens)
{
    Division division = {.body = tokens};
    split_label(&division);
    split_attributes(&division);
    return division;
}

static bool parse_body(const Parsing *parsing, const StatementText *text, Tokens body,
                       Statement *statement)
{
    static const char *const equals[] = {"=", NULL}, *const arrow[] = {"=>", NULL};
    *statement = (Statement){.form = text->form, .span = text->keyword.span};
    if (text->form == STATEMENT_MEMBERSHIP)
        return parse_membership(parsing, body, text->is_conditional, statement);
    PairForm form = {text->form == STATEMENT_RULE ? arrow : equals,
                     text->is_conditional ? CONDITION_AFTER_IF : CONDITION_NONE};
    Pair pair = {0};
    if (!parse_pair(parsing, body, form, &pair))
        return false;
    statement->left = pair.left;
    statement->right = pair.right;
    statement->condition = pair.condition;
    return true;
}

static bool parses(const Parsing *parsing, const StatementText *text, Tokens body)
{
    Parsing quiet = {arena_create(parsing->arena), parsing->grammar, NULL, parsing->span};
    Statement statement;
    bool is_parsed = parse_body(&quiet, text, body, &statement);
    arena_destroy(quiet.arena);
    return is_parsed;
}

// Each of these looks for a mistake in the frame of a statement, rather than in its terms, and
// warns if it finds one.

static bool explain_run_on(const Parsing *parsing, const StatementText *text, Tokens body)
{
    for (size_t i = 1; i < body.count; i++) {
        const Token *token = &body.items[i];
        if (!token_begins_line(token))
            continue;
        bool follows_period = token_is(token - 1, ".");
        KeywordClass class = keyword_find(token->name)->class;
        if (follows_period && class != KEYWORD_NONE)
            diagnostics_warn(parsing->diagnostics, token[-1].span,
                             "a parenthesis is still open at this period.");
        else if (class == KEYWORD_STATEMENT)
            diagnostics_warn(parsing->diagnostics, token[-1].span, "missing period after %s.",
                             token[-1].name->text);
        else if (follows_period &&
                 parses(parsing, text, likeliest_division((Tokens){body.items, i - 1}).body))
            diagnostics_warn(parsing->diagnostics, token->span,
                             "\"%s\" does not begin a declaration, so the statement before it "
                             "does not end.%s",
                             token->name->text,
                             spelling_hint(parsing->arena, keyword_nearest(token->name)));
        else
            continue;
        return true;
    }
    return false;
}

static bool explain_condition(const Parsing *parsing, const StatementText *text, Tokens body)
{
    StatementText other = *text;
    other.is_conditional = !text->is_conditional;
    if (!parses(parsing, &other, body))
        return false;
    const char *keyword = text->keyword.name->text;
    if (text->is_conditional)
        diagnostics_warn(parsing->diagnostics, text->keyword.span,
                         "%s needs a condition, after \"if\".", keyword);
    else
        diagnostics_warn(parsing->diagnostics, text->keyword.span,
                         "%s cannot have a condition: write c%s.", keyword, keyword);
    return true;
}

static bool explain_label(const Parsing *parsing, const StatementText *text, Tokens body)
{
    const Token *open = body.items;
    if (body.count < 4 || !token_is(open, "[") || !token_is(open + 2, "]") ||
        !parses(parsing, text, (Tokens){open + 3, body.count - 3}))
        return false;
    diagnostics_warn(parsing->diagnostics, open[2].span, "missing colon after the label [%s].",
                     open[1].name->text);
    return true;
}

static bool explain_attribute(const Parsing *parsing, const StatementText *text, Tokens body)
{
    const Token *open = opening_bracket(body);
    if (!open || !parses(parsing, text, (Tokens){body.items, (size_t)(open - body.items)}))
        return false;
    const Token *close = body.items + body.count - 1, *word = open + 1;
    for (const Token *next; word < close && (next = attribute_end(word, close));)
        word = next;
    Suggestion suggestion = {.word = word->name->text};
    for (size_t i = 0; i < LENGTH_OF(attribute_words); i++)
        spelling_offer(&suggestion, attribute_words[i]);
    if (is_attribute(word))
        diagnostics_warn(parsing->diagnostics, word->span, "%s must be followed by %s.",
                         suggestion.word, token_is(word, "label") ? "a name" : "a string");
    else
        diagnostics_warn(parsing->diagnostics, word->span, "%s is no attribute of statements.%s",
                         suggestion.word, spelling_hint(parsing->arena, suggestion.nearest));
    return true;
}

static bool explain_frame(const Parsing *parsing, const StatementText *text, Tokens body)
{
    return explain_run_on(parsing, text, body) || explain_condition(parsing, text, body) ||
           explain_label(parsing, text, body) || explain_attribute(parsing, text, body);
}

static void ignore_diagnostic(void *listener, const Diagnostic *diagnostic)
{
    (void)listener;
    (void)diagnostic;
}

// Brackets are taken for a label and for attributes, unless the rest then has no parse.
static Division choose_division(const Parsing *parsing, const StatementText *text,
                                Division likeliest)
{
    Division divisions[] = {
        likeliest, {.body = text->tokens}, {.body = text->tokens}, {.body = text->tokens}};
    bool is_possible[] = {true, split_attributes(&divisions[1]), split_label(&divisions[2]), true};
    for (size_t i = 0; i < LENGTH_OF(divisions); i++)
        if (is_possible[i] && parses(parsing, text, divisions[i].body))
            return divisions[i];
    return likeliest;
}

// Nearly every statement is sound, and is parsed once. One that is not is parsed again, aloud.
static bool parse_divided(const Parsing *parsing, const StatementText *text, Division *division,
                          Statement *statement)
{
    *division = likeliest_division(text->tokens);
    Diagnostics counter = {.arena = parsing->arena, .report = ignore_diagnostic};
    Parsing trial = {parsing->arena, parsing->grammar, &counter, parsing->span};
    bool is_parsed = parse_body(&trial, text, division->body, statement);
    if (is_parsed && counter.warning_count == 0)
        return true;
    if (!is_parsed) {
        *division = choose_division(parsing, text, *division);
        if (!parses(parsing, text, division->body) && explain_frame(parsing, text, division->body))
            return false;
    }
    return parse_body(parsing, text, division->body, statement);
}

// A variable written with its sort takes several tokens if the sort is a kind or has parameters.
static const Token *variable_end(const Token *token, const Token *end)
{
    int depth = 0;
    do {
        depth += token_is(token, "{") + token_is(token, "[");
        depth -= token_is(token, "}") + token_is(token, "]");
        token++;
    } while (token < end && (depth > 0 || token_is(token, "{") || token_is(token, "[")));
    return token;
}

static void read_print_items(const Parsing *parsing, const Token *token, const Token *end,
                             Statement *statement)
{
    statement->has_print = true;
    while (token < end) {
        const Token *first = token;
        PrintItem item = {0};
        if (is_string(token)) {
            item.text = literal_read_string(parsing->arena, (token++)->name);
        } else {
            token = variable_end(token, end);
            item.variable = parse_term(parsing, (Tokens){first, (size_t)(token - first)});
            if (!item.variable)
                continue;
        }
        if (!item.variable || item.variable->form == EXPR_VARIABLE)
            VECTOR_PUSH(parsing->arena, &statement->print, item);
        else
            diagnostics_warn(parsing->diagnostics, first->span,
                             "print takes strings and variables, and %s is neither.",
                             first->name->text);
    }
}

static bool allow(const Parsing *parsing, const Token *attribute, bool is_allowed, const char *who)
{
    if (!is_allowed)
        diagnostics_warn(parsing->diagnostics, attribute->span,
                         "only %s can have the attribute %s.", who, attribute->name->text);
    return is_allowed;
}

static void read_flag(const Parsing *parsing, const Token *flag, Statement *statement)
{
    bool is_equation = statement->form == STATEMENT_EQUATION;
    bool is_plain = statement->condition.count == 0;
    if (token_is(flag, "nonexec"))
        statement->is_nonexec = true;
    else if (token_is(flag, "variant"))
        statement->is_variant =
            allow(parsing, flag, is_equation && is_plain, "an equation without a condition");
    else if (token_is(flag, "narrowing"))
        statement->is_narrowing =
            allow(parsing, flag, statement->form == STATEMENT_RULE && is_plain,
                  "a rule without a condition");
    else
        statement->is_owise = allow(parsing, flag, is_equation, "an equation");
}

static void read_attributes(const Parsing *parsing, Tokens attributes, Statement *statement,
                            bool *is_literal)
{
    for (size_t i = 0; i < attributes.count;) {
        const Token *token = &attributes.items[i];
        const Token *next = attribute_end(token, attributes.items + attributes.count);
        if (token_is(token, "label"))
            statement->label = token[1].name;
        else if (token_is(token, "metadata"))
            statement->metadata = token[1].name;
        else if (token_is(token, "print"))
            read_print_items(parsing, token + 1, next, statement);
        else if (token_is(token, "dnt"))
            *is_literal = true;
        else
            read_flag(parsing, token, statement);
        i += (size_t)(next - token);
    }
}

Statement *statement_parse(const Parsing *parsing, const StatementText *text, bool *is_literal)
{
    Statement *statement = ARENA_NEW(parsing->arena, Statement);
    Division division;
    if (!parse_divided(parsing, text, &division, statement))
        return NULL;
    VECTOR_EACH (fragment, &statement->condition) {
        if (fragment->form == FRAGMENT_REWRITE && statement->form != STATEMENT_RULE) {
            diagnostics_warn(parsing->diagnostics, statement->span,
                             "only the condition of a rule can hold a rewrite (=>).");
            return NULL;
        }
    }
    read_attributes(parsing, division.attributes, statement, is_literal);
    if (division.label)
        statement->label = division.label;
    return statement;
}
