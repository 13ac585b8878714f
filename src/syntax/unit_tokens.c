#include "syntax/unit_tokens.h"

#include "base/guard.h"
#include "syntax/cursor.h"
#include "syntax/keyword.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Names *names;
    Diagnostics *diagnostics;
    Lexer *lexer;
    const UnitForm *form;
    TokenList *tokens;
    int depth;           // of parentheses
    bool has_inner_unit; // a term spells a module, as terms do at the meta-level
} Gatherer;

static const Token *last_token(const Gatherer *gatherer)
{
    return &VECTOR_LAST(gatherer->tokens);
}

static bool is_at_margin(Token token)
{
    return token.span.offset == 0 ||
           token.span.source->text.bytes.items[token.span.offset - 1] == '\n';
}

static bool is_between_declarations(const Gatherer *gatherer)
{
    const Token *last = last_token(gatherer);
    return gatherer->depth <= 0 && (token_is(last, ".") || token_is(last, "is"));
}

// `Nat.` before a keyword is `Nat .`
static void detach_period(Gatherer *gatherer)
{
    Token *last = &VECTOR_LAST(gatherer->tokens);
    const Name *word = last->name;
    if (gatherer->depth > 0 || word->length < 2 || word->text[word->length - 1] != '.')
        return;
    Token period = {name_of(gatherer->names, "."), last->span};
    period.span.offset += period.span.length - 1;
    period.span.length = 1;
    last->name = name_intern(gatherer->names, word->text, word->length - 1);
    last->span.length--;
    diagnostics_warn(gatherer->diagnostics, period.span, "missing space between %s and the period.",
                     last->name->text);
    VECTOR_PUSH(gatherer->arena, gatherer->tokens, period);
}

// A parenthesis that is left open must not hide the mistakes in later declarations.
static void forgive_parentheses(Gatherer *gatherer, Token keyword)
{
    const Token *last = last_token(gatherer);
    if (!gatherer->has_inner_unit && token_is(last, ".") && last->span.line < keyword.span.line)
        gatherer->depth = 0;
}

static bool has_period_later_on_line(Token token)
{
    const Text *text = &token.span.source->text;
    const char *end = text->bytes.items + text->bytes.count;
    for (const char *at = text->bytes.items + token.span.offset; at + 1 < end && *at != '\n'; at++)
        if (at[0] == ' ' && at[1] == '.')
            return true;
    return false;
}

// What went before may be part of a term, and then `--` and `//` may be operators.
static bool is_foreign_comment(const Gatherer *gatherer, Token token)
{
    const char *text = token.name->text;
    if ((strncmp(text, "--", 2) != 0 && strncmp(text, "//", 2) != 0) || text[2] == '>' ||
        !is_between_declarations(gatherer))
        return false;
    const Token *last = last_token(gatherer);
    if (token_is(last, "is") && last->span.line != gatherer->tokens->items[0].span.line)
        return false;
    return last->span.line < token.span.line || !has_period_later_on_line(token);
}

// Skips the line if it is a comment in the style of another language.
static bool skip_foreign_comment(Gatherer *gatherer, Token token)
{
    if (!is_foreign_comment(gatherer, token))
        return false;
    diagnostics_warn(gatherer->diagnostics, token.span,
                     "%.2s does not begin a comment: write --- or *** instead.", token.name->text);
    lexer_rest_of_line(gatherer->lexer, gatherer->arena);
    return true;
}

static bool closes_unit(Gatherer *gatherer, Token token)
{
    if (keyword_find(token.name)->class != KEYWORD_CLOSER)
        return false;
    if (is_between_declarations(gatherer) && !gatherer->has_inner_unit)
        return true;
    bool is_expected = name_is(token.name, gatherer->form->closer);
    if (!gatherer->has_inner_unit)
        return (is_expected || is_at_margin(token)) && lexer_at_line_end(gatherer->lexer);
    Token next;
    return is_expected && (is_between_declarations(gatherer) || is_at_margin(token)) &&
           (!lexer_peek(gatherer->lexer, &next) ||
            !(token_is(&next, ".") || token_is(&next, ")") || token_is(&next, ",")));
}

// Whether the user has gone on to the next module or command without closing this one.
static bool is_left_open(const Gatherer *gatherer, Token next)
{
    static const char *const commands[] = {"red", "reduce", "rew", "rewrite", "search"};
    if (!is_at_margin(next) || gatherer->depth > 0 || !token_is(last_token(gatherer), "."))
        return false;
    for (size_t i = 0; i < LENGTH_OF(commands); i++)
        if (name_is(next.name, commands[i]))
            return true;
    return keyword_unit_form(next.name->text, next.name->length) != NULL;
}

static void check_closer(const Gatherer *gatherer, Token closer)
{
    const UnitForm *form = gatherer->form;
    bool is_old_spelling = name_is(closer.name, "jbo") && strcmp(form->opener, "obj") == 0;
    if (!name_is(closer.name, form->closer) && !is_old_spelling)
        diagnostics_warn(gatherer->diagnostics, closer.span,
                         "what begins with %s ends with %s, not %s.", form->opener, form->closer,
                         closer.name->text);
}

// Returns whether the token was the last.
static bool take(Gatherer *gatherer, Token token)
{
    if (skip_foreign_comment(gatherer, token))
        return false;
    if (keyword_find(token.name)->class != KEYWORD_NONE) {
        detach_period(gatherer);
        forgive_parentheses(gatherer, token);
    }
    bool is_last = closes_unit(gatherer, token);
    if (is_last)
        check_closer(gatherer, token);
    const Token *last = last_token(gatherer);
    if (gatherer->tokens->count > 1 && token.name->text[0] == '\'' &&
        keyword_unit_form(last->name->text, last->name->length))
        gatherer->has_inner_unit = true;
    gatherer->depth += token_nesting(&token);
    VECTOR_PUSH(gatherer->arena, gatherer->tokens, token);
    return is_last;
}

bool unit_tokens_read(Arena *arena, Names *names, Diagnostics *diagnostics, Lexer *lexer,
                      Token opener, TokenList *tokens)
{
    const UnitForm *form = keyword_unit_form(opener.name->text, opener.name->length);
    Gatherer gatherer = {arena, names, diagnostics, lexer, form, tokens, 0, false};
    VECTOR_PUSH(arena, tokens, opener);
    for (Token token; lexer_peek(lexer, &token);) {
        guard_poll();
        if (is_left_open(&gatherer, token)) {
            diagnostics_warn(diagnostics, token.span, "missing %s before %s.", form->closer,
                             token.name->text);
            VECTOR_PUSH(arena, tokens, (Token){name_of(names, form->closer), token.span});
            return true;
        }
        lexer_next(lexer, &token);
        if (take(&gatherer, token))
            return true;
    }
    diagnostics_warn(diagnostics, last_token(&gatherer)->span,
                     "the input ends inside the %s that begins on line %u: %s is missing.",
                     form->opener, opener.span.line, form->closer);
    return false;
}
