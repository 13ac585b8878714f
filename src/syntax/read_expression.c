#include "syntax/read_expression.h"

#include "base/guard.h"
#include "syntax/keyword.h"
#include "syntax/read_operator.h"

static bool read_name_map(Cursor *cursor, MapText *map)
{
    Token from, to;
    if (!cursor_sort(cursor, &from))
        return false;
    if (map->form == MAP_ATTRIBUTE && cursor_accept(cursor, ":")) {
        Type type;
        if (!cursor_type(cursor, &type))
            return false;
        VECTOR_PUSH(cursor->arena, &map->types, type);
    }
    if (!cursor_expect(cursor, "to") || !cursor_sort(cursor, &to))
        return false;
    map->from = from.name;
    map->to = to.name;
    return true;
}

// From the old name to after `to`.
static bool read_operator_source(Cursor *cursor, MapText *map)
{
    static const char *const stops[] = {":", "to", NULL};
    if (cursor->at == cursor->end)
        return cursor_expected(cursor, "the name of an operator");
    map->from = cursor_operator_name(cursor, cursor_take_until(cursor, stops)).name;
    if (cursor_accept(cursor, ":") && !cursor_profile(cursor, &map->types))
        return false;
    return cursor_expect(cursor, "to");
}

static bool read_operator_map(Cursor *cursor, MapText *map, const char *const *stops)
{
    if (!read_operator_source(cursor, map))
        return false;
    if (cursor->at == cursor->end)
        return cursor_expected(cursor, "the new name");
    map->to = cursor_operator_name(cursor, cursor_take_until(cursor, stops)).name;
    return true;
}

// `stops` are what may follow the new name of an operator.
static bool read_map(Cursor *cursor, MapText *map, const char *const *stops)
{
    *map = (MapText){.span = cursor->at->span, .notation.precedence = -1};
    while (map->form < MAP_TERM && !cursor_accept(cursor, keyword_of_map(map->form)))
        map->form++;
    if (map->form == MAP_TERM)
        return cursor_expected(cursor, "sort, op, label, class, attr or msg");
    if (map->form == MAP_OPERATOR || map->form == MAP_MESSAGE)
        return read_operator_map(cursor, map, stops);
    return read_name_map(cursor, map);
}

bool read_view_map(Cursor *cursor, MapText *map)
{
    static const char *const none[] = {NULL};
    const Token *keyword = cursor->at;
    bool maps_operator = token_is(keyword, "op") || token_is(keyword, "msg");
    for (const Token *to = keyword + 2; maps_operator && to + 2 < cursor->end; to++) {
        if (token_is(to, "to") && token_is(to + 1, "term")) {
            *map = (MapText){
                .form = MAP_TERM, .span = keyword->span, .is_of_message = token_is(keyword, "msg")};
            map->from_term = (Tokens){keyword + 1, (size_t)(to - keyword - 1)};
            map->to_term = (Tokens){to + 2, (size_t)(cursor->end - to - 2)};
            cursor->at = cursor->end;
            return true;
        }
    }
    return read_map(cursor, map, none);
}

static Expression *create(const Cursor *cursor, ExpressionForm form, const Expression *first)
{
    Expression *expression = ARENA_NEW(cursor->arena, Expression);
    *expression = (Expression){.form = form, .span = first->span};
    VECTOR_PUSH(cursor->arena, &expression->operands, first);
    return expression;
}

static const Expression *read_renaming(Cursor *cursor, const Expression *module)
{
    static const char *const stops[] = {",", "[", ")", NULL};
    Expression *renaming = create(cursor, EXPRESSION_RENAMING, module);
    if (!cursor_expect(cursor, "("))
        return NULL;
    do {
        MapText map;
        if (!read_map(cursor, &map, stops) || !read_notation(cursor, &map.notation))
            return NULL;
        VECTOR_PUSH(cursor->arena, &renaming->maps, map);
    } while (cursor_accept(cursor, ","));
    return cursor_expect(cursor, ")") ? renaming : NULL;
}

static const Expression *read_name(Cursor *cursor, const char *what)
{
    Token name = {0};
    if (!cursor_name(cursor, what, &name))
        return NULL;
    Expression *expression = ARENA_NEW(cursor->arena, Expression);
    *expression = (Expression){.form = EXPRESSION_NAME, .span = name.span, .name = name.name};
    return expression;
}

// Any number of `{VIEW, ...}` after `base`, which may be NULL.
static const Expression *read_instances(Cursor *cursor, const Expression *base)
{
    guard_check_depth();
    while (base && cursor_accept(cursor, "{")) {
        Expression *instance = create(cursor, EXPRESSION_INSTANCE, base);
        do {
            const Expression *view =
                read_instances(cursor, read_name(cursor, "the name of a view or parameter"));
            if (!view)
                return NULL;
            VECTOR_PUSH(cursor->arena, &instance->operands, view);
        } while (cursor_accept(cursor, ","));
        base = cursor_expect(cursor, "}") ? instance : NULL;
    }
    return base;
}

static const Expression *read_primary(Cursor *cursor)
{
    if (!cursor_accept(cursor, "("))
        return read_name(cursor, "the name of a module");
    const Expression *inner = read_expression(cursor);
    return inner && cursor_expect(cursor, ")") ? inner : NULL;
}

static const Expression *read_summand(Cursor *cursor)
{
    const Expression *module = read_instances(cursor, read_primary(cursor));
    while (module && cursor_accept(cursor, "*"))
        module = read_instances(cursor, read_renaming(cursor, module));
    return module;
}

const Expression *read_expression(Cursor *cursor)
{
    guard_check_depth();
    const Expression *summand = read_summand(cursor);
    if (!summand || !cursor_sees(cursor, "+"))
        return summand;
    Expression *sum = create(cursor, EXPRESSION_SUM, summand);
    while (cursor_accept(cursor, "+")) {
        summand = read_summand(cursor);
        if (!summand)
            return NULL;
        VECTOR_PUSH(cursor->arena, &sum->operands, summand);
    }
    return sum;
}
