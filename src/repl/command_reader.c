#include "repl/command_reader.h"

#include "base/encoding.h"
#include "base/spelling.h"
#include "repl/console.h"
#include "repl/forms.h"
#include "repl/words.h"

#include <string.h>

enum { MOST_WORDS = 4 };

typedef struct {
    Token items[MOST_WORDS + 1];
    size_t count;
} Words;

static bool is_word_of_form(Tokens words)
{
    return forms_find(words) || forms_go_on(words);
}

// Takes as many words as fit some form. It looks ahead only if a longer form is possible, so that
// `quit` does not wait for another line.
static Words read_words(Lexer *lexer, Token first)
{
    Words words = {{first}, 1};
    while (words.count < MOST_WORDS && forms_go_on((Tokens){words.items, words.count}) &&
           lexer_peek(lexer, &words.items[words.count]) &&
           is_word_of_form((Tokens){words.items, words.count + 1}))
        lexer_next(lexer, &words.items[words.count++]);
    return words;
}

// Text that is no command

static void skip_to_period_or_line_end(Lexer *lexer, Token last)
{
    while (!name_is(last.name, ".") && !lexer_at_line_end(lexer) && lexer_next(lexer, &last))
        continue;
}

static void skip_parentheses(Lexer *lexer)
{
    Token token;
    for (size_t depth = 1; depth > 0 && lexer_next(lexer, &token);)
        depth = depth + name_is(token.name, "(") - name_is(token.name, ")");
}

static const char *nearest_word(Command *command, Tokens before, const Name *word)
{
    NameList known = {0};
    for (FormCursor cursor = {0}; forms_next(&cursor);) {
        if (cursor.form->usage && words_fit(cursor.form->words, before) == FIT_START)
            words_collect(command->arena, &command->session->names, cursor.form->words,
                          before.count, &known);
    }
    Suggestion suggestion = {.word = word->text};
    VECTOR_EACH (name, &known)
        spelling_offer(&suggestion, (*name)->text);
    static const char *const other_first_words[] = {"fmod", "mod", "omod", "view", "red", "rew"};
    for (size_t i = 0; before.count == 0 && i < LENGTH_OF(other_first_words); i++)
        spelling_offer(&suggestion, other_first_words[i]);
    return suggestion.nearest;
}

static bool is_one_of(Token token, const char *spellings)
{
    return words_fit(spellings, (Tokens){&token, 1}) == FIT_WHOLE;
}

static const char *explain_first_word(Command *command, Token token)
{
    const char *word = token.name->text;
    if (strncmp(word, "--", 2) == 0 || strncmp(word, "//", 2) == 0 || strncmp(word, "/*", 2) == 0 ||
        strncmp(word, "**", 2) == 0 || *word == '#' || *word == '%')
        return "A comment begins with *** or ---.";
    if (is_one_of(token, "sort|sorts|subsort|subsorts|op|ops|var|vars|eq|ceq|mb|cmb|rl|crl|class|"
                         "subclass|msg|protecting|pr|extending|ex|including|inc"))
        return "A declaration belongs inside a module, such as fmod NAME is ... endfm.";
    if (is_one_of(token, "endfm|endm|endom|endfth|endth|endoth|endv"))
        return "No module or view is open here.";
    if (is_one_of(token, "."))
        return "No period is needed here.";
    if (is_one_of(token, "exit|bye"))
        return "Type quit to leave.";
    const char *lookalike = encoding_explain(command->arena, word);
    const char *nearest = nearest_word(command, (Tokens){0}, token.name);
    if (lookalike || !nearest)
        return lookalike ? lookalike : "Type help for a list.";
    return text_printf(command->arena, "Did you mean %s?", nearest);
}

// One warning covers all the lines up to the next command, since one mistake often leaves many.
static void reject_first_word(Command *command, Reader *reader, Token first)
{
    if (name_is(first.name, "(")) {
        command_unsupported(command, "input in parentheses, for Full Maude and LOOP-MODE,");
        skip_parentheses(reader->lexer);
        return;
    }
    if (!reader->is_skipping)
        diagnostics_warn(command->diagnostics, first.span, "%.60s is not a command. %s",
                         first.name->text, explain_first_word(command, first));
    reader->is_skipping = !command->is_from_prompt;
    skip_to_period_or_line_end(reader->lexer, first);
}

static void reject_later_word(Command *command, Reader *reader, const Words *words)
{
    const char *first = words->items[0].name->text;
    Token next = words->items[words->count - 1];
    const char *nearest = NULL;
    if (lexer_next(reader->lexer, &next))
        nearest = nearest_word(command, (Tokens){words->items, words->count}, next.name);
    if (nearest)
        diagnostics_warn(command->diagnostics, next.span,
                         "there is no such form of %s. Did you mean %s?", first, nearest);
    else
        diagnostics_warn(command->diagnostics, next.span,
                         "there is no such form of %s. Type help %s for a list.", first, first);
    skip_to_period_or_line_end(reader->lexer, next);
}

// The rest of a command

// As in Maude, `red a.` is taken to end there.
static bool split_period(Command *command, Token *token)
{
    const Name *name = token->name;
    if (name->length < 2 || name->text[name->length - 1] != '.')
        return false;
    token->name = name_intern(&command->session->names, name->text, name->length - 1);
    Span period = token->span;
    period.offset += --token->span.length;
    period.length = 1;
    diagnostics_warn(command->diagnostics, period,
                     "a space is missing between %.60s and the period.", token->name->text);
    return true;
}

static bool read_tokens(Command *command, Lexer *lexer)
{
    TokenList tokens = {0};
    VECTOR_RESERVE(command->arena, &tokens, 1);
    size_t depth = 0;
    Span opening = {0};
    for (Token token; lexer_next(lexer, &token);) {
        if (name_is(token.name, "(") && depth++ == 0)
            opening = token.span;
        else if (name_is(token.name, ")") && depth > 0)
            depth--;
        bool is_last_on_line = depth == 0 && lexer_at_line_end(lexer);
        bool is_period = name_is(token.name, ".") &&
                         (is_last_on_line || command->form->ending == ENDS_AT_PERIOD);
        bool ends = is_period || (is_last_on_line && split_period(command, &token));
        if (!is_period)
            VECTOR_PUSH(command->arena, &tokens, token);
        command->tokens = (Tokens){tokens.items, tokens.count};
        if (ends)
            return true;
    }
    if (depth > 0)
        diagnostics_warn(command->diagnostics, opening,
                         "this parenthesis is never closed, so the command has no end.");
    else
        diagnostics_warn(command->diagnostics, command->span,
                         "the input ends inside this command: its period is missing.");
    return false;
}

bool command_read(Command *command, Reader *reader, Token first)
{
    if (!is_word_of_form((Tokens){&first, 1})) {
        reject_first_word(command, reader, first);
        return false;
    }
    reader->is_skipping = false;
    Words words = read_words(reader->lexer, first);
    command->form = forms_find((Tokens){words.items, words.count});
    if (!command->form) {
        reject_later_word(command, reader, &words);
        return false;
    }
    if (command->form->ending != ENDS_WITH_LINE)
        return read_tokens(command, reader->lexer);
    command->line = lexer_rest_of_line(reader->lexer, command->arena);
    return true;
}
