#include "support/syntax_fixture.h"

#include "base/encoding.h"
#include "syntax/lexer.h"

#include <string.h>

static void record(void *listener, const Diagnostic *diagnostic)
{
    Span span = diagnostic->span;
    text_format(listener, "%.*s: %s\n", (int)span.length,
                span.source ? span.source->text.bytes.items + span.offset : "",
                diagnostic->message);
}

Language *language_create(Arena *arena, const char *declarations)
{
    Language *language = ARENA_NEW(arena, Language);
    language->arena = arena;
    language->sketch = sketch_create(arena, declarations);
    language->scope =
        (Scope){.names = &language->sketch->names, .signature = language->sketch->signature};
    language->warnings = (Text){.arena = arena};
    language->diagnostics =
        (Diagnostics){.arena = arena, .report = record, .listener = &language->warnings};
    language->parsing = (Parsing){.arena = arena,
                                  .grammar = grammar_create(arena, &language->scope),
                                  .diagnostics = &language->diagnostics};
    language->options = print_defaults();
    language->printer = printer_create(arena, &language->scope, &language->options);
    return language;
}

Tokens language_tokens(Language *language, const char *text)
{
    Source *source = ARENA_NEW(language->arena, Source);
    source->text.arena = language->arena;
    encoding_decode(&source->text, text, strlen(text));
    language->warnings.bytes.count = 0;
    Lexer *lexer = lexer_create(language->arena, language->scope.names, &language->diagnostics,
                                source, 0, 1, (LexerInput){0});
    TokenList tokens = {0};
    for (Token token; lexer_next(lexer, &token);)
        VECTOR_PUSH(language->arena, &tokens, token);
    return (Tokens){tokens.items, tokens.count};
}

const Expr *language_parse(Language *language, const char *text)
{
    return parse_term(&language->parsing, language_tokens(language, text));
}

const char *language_print(Language *language, const Expr *expr)
{
    Text text = {.arena = language->arena};
    print_term(language->printer, &text, expr);
    return text_string(&text);
}
