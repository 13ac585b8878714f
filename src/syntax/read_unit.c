#include "syntax/read_unit.h"

#include "base/guard.h"
#include "base/spelling.h"
#include "syntax/keyword.h"
#include "syntax/read_expression.h"
#include "syntax/read_operator.h"
#include "syntax/unit_tokens.h"

// Where a statement that begins at the cursor ends: at its period, or at the end if it has none.
// Parentheses that are never closed are ignored.
static const Token *statement_end(const Cursor *cursor)
{
    const Token *first_period = NULL;
    int depth = 0;
    for (const Token *token = cursor->at; token < cursor->end; token++) {
        depth += token_nesting(token);
        if (!token_is(token, ".") || !period_ends_statement(token, cursor->end))
            continue;
        if (depth <= 0)
            return token;
        if (!first_period)
            first_period = token;
    }
    return first_period ? first_period : cursor->end;
}

static bool read_statement(Cursor *cursor, Description *unit, const Keyword *keyword)
{
    const Token *first = cursor->at;
    cursor->at = statement_end(cursor);
    StatementText statement = {keyword->form, keyword->is_conditional, first[-1],
                               (Tokens){first, (size_t)(cursor->at - first)}};
    if (!cursor_expect_period(cursor))
        return false;
    if (statement.form == STATEMENT_RULE && !unit->form->has_rules)
        diagnostics_warn(cursor->diagnostics, statement.keyword.span,
                         "a rule cannot stand in an %s: make it a %s, or write an equation.",
                         unit->form->opener, unit->form->is_theory ? "th" : "mod");
    VECTOR_PUSH(cursor->arena, &unit->statements, statement);
    return true;
}

static bool read_import(Cursor *cursor, Description *unit, ImportMode mode)
{
    if (cursor->at[-1].name->text[0] == 'u')
        diagnostics_warn(cursor->diagnostics, cursor->at[-1].span,
                         "importing by \"using\" is not supported: it is taken for including.");
    ImportText import = {mode, read_expression(cursor)};
    if (!import.module || !cursor_expect_period(cursor))
        return false;
    VECTOR_PUSH(cursor->arena, &unit->imports, import);
    return true;
}

// Whether the keyword at the cursor, and all up to the next period, can be sorts in a list.
static bool continues_sort_list(const Cursor *cursor)
{
    KeywordClass class = keyword_find(cursor->at->name)->class;
    for (const Token *token = cursor->at; token < cursor->end; token++) {
        if (token_is(token, "."))
            return true;
        if (token_is(token, ":") || token_is(token, "=") || token_is(token, "=>") ||
            token_is(token, "(") || token_is(token, "|") ||
            (token_is(token, "<") && (class == KEYWORD_SUBSORT || class == KEYWORD_SUBCLASS)))
            return false;
    }
    return false;
}

// A keyword may name a sort, though at the start of a line it more likely follows a missing period.
static bool sees_listed_sort(const Cursor *cursor)
{
    if (!cursor_sees_name(cursor))
        return false;
    if (!cursor_sees_next_declaration(cursor))
        return true;
    if (!continues_sort_list(cursor))
        return false;
    diagnostics_advise(cursor->diagnostics, cursor->at->span,
                       "\"%s\" is read as the name of a sort: is a period missing before it?",
                       cursor->at->name->text);
    return true;
}

static bool read_sort_list(Cursor *cursor, TokenList *sorts)
{
    do {
        Token sort;
        if (!cursor_sort(cursor, &sort))
            return false;
        VECTOR_PUSH(cursor->arena, sorts, sort);
    } while (sees_listed_sort(cursor));
    return true;
}

static bool read_sorts(Cursor *cursor, Description *unit)
{
    TokenList sorts = {0};
    if (!read_sort_list(cursor, &sorts))
        return false;
    VECTOR_PUSH(cursor->arena, &unit->sorts, sorts);
    return cursor_expect_period(cursor);
}

static bool read_subsorts(Cursor *cursor, Description *unit, bool of_classes)
{
    SortChain chain = {0};
    do {
        TokenList group = {0};
        if (!read_sort_list(cursor, &group))
            return false;
        VECTOR_PUSH(cursor->arena, &chain, group);
    } while (cursor_accept(cursor, "<"));
    if (chain.count < 2)
        return cursor_expected(cursor, "\"<\"");
    if (of_classes)
        VECTOR_PUSH(cursor->arena, &unit->subclasses, chain);
    else
        VECTOR_PUSH(cursor->arena, &unit->subsorts, chain);
    return cursor_expect_period(cursor);
}

static bool read_operators(Cursor *cursor, Description *unit, const Keyword *keyword)
{
    OperatorText operator= {.is_message_declaration = keyword->class == KEYWORD_MESSAGE};
    if (!read_operator_names(cursor, keyword->is_plural, &operator.names) ||
        !cursor_profile(cursor, &operator.types))
        return false;
    // An operator outlives a mistake in its attributes, so that its uses raise no more warnings.
    bool is_read = read_operator_attributes(cursor, operator.types.count - 1, &operator.attributes);
    VECTOR_PUSH(cursor->arena, &unit->operators, operator);
    return is_read && cursor_expect_period(cursor);
}

static bool read_variables(Cursor *cursor, Description *unit)
{
    VariableText variables = {0};
    do {
        bool is_word = cursor_sees(cursor, "<") || cursor_sees(cursor, "->");
        if (!is_word && !cursor_sees_name(cursor))
            return cursor_expected(cursor, "variables, parted by blanks, and \" : SORT\"");
        VECTOR_PUSH(cursor->arena, &variables.names, *cursor->at);
        cursor->at++;
    } while (!cursor_accept(cursor, ":"));
    if (!cursor_type(cursor, &variables.type))
        return false;
    VECTOR_PUSH(cursor->arena, &unit->variables, variables);
    return cursor_expect_period(cursor);
}

static bool read_class(Cursor *cursor, Description *unit)
{
    ClassText class = {0};
    if (!cursor_sort(cursor, &class.name))
        return false;
    if (cursor_accept(cursor, "|") && !cursor_sees(cursor, ".")) {
        do {
            ClassAttribute attribute;
            if (!cursor_name(cursor, "the name of an attribute", &attribute.name) ||
                !cursor_expect(cursor, ":") || !cursor_type(cursor, &attribute.type))
                return false;
            VECTOR_PUSH(cursor->arena, &class.attributes, attribute);
        } while (cursor_accept(cursor, ","));
    }
    VECTOR_PUSH(cursor->arena, &unit->classes, class);
    return cursor_expect_period(cursor);
}

static bool reject_declaration(const Cursor *cursor, const Description *unit)
{
    const Token *word = cursor->at - 1;
    bool is_keyword = keyword_find(word->name)->class != KEYWORD_NONE;
    const char *nearest = is_keyword ? NULL : keyword_nearest(word->name);
    diagnostics_warn(cursor->diagnostics, word->span,
                     "\"%s\" does not begin a declaration in this %s.%s", word->name->text,
                     unit->form->opener, spelling_hint(cursor->arena, nearest));
    return false;
}

static bool allows_objects(const Cursor *cursor, const Description *unit)
{
    if (!unit->form->has_objects)
        diagnostics_warn(cursor->diagnostics, cursor->at[-1].span,
                         "%s can stand only in an omod or an oth.", cursor->at[-1].name->text);
    return unit->form->has_objects;
}

static bool read_declaration(Cursor *cursor, Description *unit)
{
    const Keyword *keyword = keyword_find((cursor->at++)->name);
    switch (keyword->class) {
    case KEYWORD_IMPORT:
        return read_import(cursor, unit, keyword->mode);
    case KEYWORD_SORT:
        return read_sorts(cursor, unit);
    case KEYWORD_SUBSORT:
        return read_subsorts(cursor, unit, false);
    case KEYWORD_OPERATOR:
    case KEYWORD_MESSAGE:
        return read_operators(cursor, unit, keyword);
    case KEYWORD_VARIABLE:
        return read_variables(cursor, unit);
    case KEYWORD_STATEMENT:
        return read_statement(cursor, unit, keyword);
    case KEYWORD_CLASS:
        return allows_objects(cursor, unit) && read_class(cursor, unit);
    case KEYWORD_SUBCLASS:
        return allows_objects(cursor, unit) && read_subsorts(cursor, unit, true);
    default:
        return reject_declaration(cursor, unit);
    }
}

static bool read_view_item(Cursor *cursor, Description *view)
{
    if (keyword_find(cursor->at->name)->class == KEYWORD_VARIABLE) {
        cursor->at++;
        return read_variables(cursor, view);
    }
    Cursor item = *cursor;
    bool holds_terms = cursor_sees(cursor, "op") || cursor_sees(cursor, "msg");
    if (holds_terms)
        item.end = statement_end(cursor);
    MapText map;
    if (!read_view_map(&item, &map))
        return false;
    cursor->at = item.at;
    VECTOR_PUSH(cursor->arena, &view->maps, map);
    return cursor_expect_period(cursor);
}

// Goes on at the first keyword after `start` that follows a period or begins a line.
static void recover(Cursor *cursor, const Token *start)
{
    cursor->at = start + 1;
    while (!cursor_sees_next_declaration(cursor) &&
           !(token_is(cursor->at - 1, ".") && period_ends_statement(cursor->at - 1, cursor->end)))
        cursor->at++;
}

static bool read_parameters(Cursor *cursor, Description *unit)
{
    do {
        ParameterText parameter;
        if (!cursor_name(cursor, "the name of a parameter", &parameter.name) ||
            !cursor_expect(cursor, "::"))
            return false;
        parameter.theory = read_expression(cursor);
        if (!parameter.theory)
            return false;
        VECTOR_PUSH(cursor->arena, &unit->parameters, parameter);
    } while (cursor_accept(cursor, ","));
    return cursor_expect(cursor, "}");
}

static bool read_header(Cursor *cursor, Description *unit)
{
    if (!cursor_name(cursor, "a name", &unit->name))
        return false;
    if (cursor_accept(cursor, "{") && !read_parameters(cursor, unit))
        return false;
    if (unit->form->is_view) {
        unit->from = cursor_expect(cursor, "from") ? read_expression(cursor) : NULL;
        unit->to = unit->from && cursor_expect(cursor, "to") ? read_expression(cursor) : NULL;
        if (!unit->to)
            return false;
    }
    return cursor_expect(cursor, "is") || cursor->at == cursor->end ||
           keyword_find(cursor->at->name)->class != KEYWORD_NONE;
}

static void read_body(Cursor *cursor, Description *unit)
{
    while (cursor->at < cursor->end) {
        guard_poll();
        const Token *start = cursor->at;
        if (!(unit->form->is_view ? read_view_item(cursor, unit) : read_declaration(cursor, unit)))
            recover(cursor, start);
    }
}

Description *read_unit(Arena *arena, Names *names, Diagnostics *diagnostics, Lexer *lexer,
                       Token opener)
{
    Description *unit = ARENA_NEW(arena, Description);
    unit->form = keyword_unit_form(opener.name->text, opener.name->length);
    Token name;
    if (lexer_peek(lexer, &name))
        diagnostics->context = text_printf(arena, "%s %s", opener.name->text, name.name->text);
    TokenList tokens = {0};
    if (!unit_tokens_read(arena, names, diagnostics, lexer, opener, &tokens))
        return NULL;
    if (token_is(&opener, "obj"))
        unit->form = keyword_plain_form(false, false);
    Cursor cursor = {arena, names, diagnostics, tokens.items + 1, &VECTOR_LAST(&tokens)};
    if (!read_header(&cursor, unit))
        return NULL;
    if (!unit->form->has_strategies)
        read_body(&cursor, unit);
    return unit;
}
