#include "syntax/read_operator.h"

#include "base/spelling.h"

#include <string.h>

typedef struct {
    Cursor *cursor;
    OperatorAttributes *attributes;
    size_t arity;
} AttributeReader;

// What may follow an identity element, and so ends it.
static const char *const attribute_words[] = {
    "]",           "assoc",   "associative",   "comm",       "commutative", "id:",      "identity:",
    "left",        "right",   "idem",          "idempotent", "iter",        "iterated", "prec",
    "precedence",  "gather",  "format",        "strat",      "strategy",    "frozen",   "poly",
    "polymorphic", "special", "metadata",      "latex",      "rpo",         "memo",     "ctor",
    "constructor", "config",  "configuration", "obj",        "object",      "msg",      "message",
    "portal",      "ditto",   "pconst",        NULL,
};

static bool accept_either(Cursor *cursor, const char *word, const char *synonym)
{
    return cursor_accept(cursor, word) || cursor_accept(cursor, synonym);
}

static bool read_numbers(Cursor *cursor, Indices *numbers)
{
    if (!cursor_expect(cursor, "("))
        return false;
    numbers->count = 0;
    do {
        uint32_t number;
        if (!cursor_number(cursor, &number))
            return false;
        VECTOR_PUSH(cursor->arena, numbers, number);
    } while (!cursor_accept(cursor, ")"));
    return true;
}

// Reads argument positions, and forgets them all if one is out of range.
static bool read_positions(const AttributeReader *reader, uint32_t least, Indices *positions)
{
    const Token *keyword = reader->cursor->at - 1;
    if (!read_numbers(reader->cursor, positions))
        return false;
    VECTOR_EACH (position, positions) {
        if (*position < least || *position > reader->arity) {
            diagnostics_warn(reader->cursor->diagnostics, keyword->span,
                             "%s names argument %u, but the operator has %zu, numbered from 1.",
                             keyword->name->text, *position, reader->arity);
            positions->count = 0;
        }
    }
    return true;
}

static bool read_frozen(const AttributeReader *reader)
{
    Cursor *cursor = reader->cursor;
    Indices *frozen = &reader->attributes->frozen;
    if (cursor_sees(cursor, "("))
        return read_positions(reader, 1, frozen);
    if (reader->arity == 0)
        diagnostics_warn(cursor->diagnostics, cursor->at[-1].span,
                         "a constant has no arguments to freeze.");
    frozen->count = 0;
    for (uint32_t position = 1; position <= reader->arity; position++)
        VECTOR_PUSH(cursor->arena, frozen, position);
    return true;
}

static bool read_words(Cursor *cursor, NameList *words)
{
    Tokens inside;
    if (!cursor_parenthesized(cursor, &inside))
        return false;
    words->count = 0;
    for (size_t i = 0; i < inside.count; i++)
        VECTOR_PUSH(cursor->arena, words, inside.items[i].name);
    return true;
}

static bool read_precedence(Cursor *cursor, Notation *notation)
{
    enum { HIGHEST = 127 };
    uint32_t precedence;
    if (!cursor_number(cursor, &precedence))
        return false;
    if (precedence <= HIGHEST)
        notation->precedence = (int)precedence;
    else
        diagnostics_warn(cursor->diagnostics, cursor->at[-1].span,
                         "a precedence is at most %d, so %u is ignored.", HIGHEST, precedence);
    return true;
}

static bool read_gather(Cursor *cursor, Notation *notation)
{
    Span span = cursor->at[-1].span;
    NameList words = {0};
    if (!read_words(cursor, &words))
        return false;
    Text gather = {.arena = cursor->arena};
    VECTOR_EACH (word, &words) {
        if ((*word)->length != 1 || !strchr("eE&", (*word)->text[0])) {
            diagnostics_warn(cursor->diagnostics, span,
                             "gather takes e, E or & for each argument, not %s.", (*word)->text);
            return true;
        }
        text_add(&gather, (*word)->text);
    }
    notation->gather = text_string(&gather);
    return true;
}

static bool read_format(Cursor *cursor, Notation *notation)
{
    Span span = cursor->at[-1].span;
    if (!read_words(cursor, &notation->format))
        return false;
    VECTOR_EACH (word, &notation->format) {
        if (!name_is(*word, "d") &&
            strspn((*word)->text, "+-stni!?ufxhoprgybmcwPRGYBMCW") != (*word)->length) {
            diagnostics_warn(cursor->diagnostics, span, "%s is no instruction for format.",
                             (*word)->text);
            notation->format.count = 0;
        }
    }
    return true;
}

// `op-hook PURPOSE (NAME : A B ~> C)`, where the sorts may be left out.
static bool read_hook_operator(Cursor *cursor, HookText *hook)
{
    static const char *const colon[] = {":", NULL};
    Cursor inside = *cursor;
    inside.at = hook->term.items;
    inside.end = inside.at + hook->term.count;
    if (hook->term.count == 0)
        return cursor_expected(&inside, "the name of an operator");
    hook->operator= cursor_operator_name(&inside, cursor_take_until(&inside, colon)).name;
    return !cursor_accept(&inside, ":") || cursor_profile(&inside, &hook->types);
}

static bool read_hook(Cursor *cursor, OperatorAttributes *attributes)
{
    Token purpose = {0};
    if (cursor_accept(cursor, "id-hook")) {
        if (!cursor_name(cursor, "the name of a hook", &purpose))
            return false;
        attributes->special = purpose.name;
        return !cursor_sees(cursor, "(") || read_words(cursor, &attributes->special_words);
    }
    bool is_operator = cursor_accept(cursor, "op-hook");
    if (!is_operator && !cursor_accept(cursor, "term-hook"))
        return cursor_expected(cursor, "id-hook, op-hook or term-hook");
    HookText hook = {0};
    if (!cursor_name(cursor, "the name of a hook", &purpose) ||
        !cursor_parenthesized(cursor, &hook.term) ||
        (is_operator && !read_hook_operator(cursor, &hook)))
        return false;
    hook.purpose = purpose.name;
    hook.span = purpose.span;
    VECTOR_PUSH(cursor->arena, &attributes->hooks, hook);
    return true;
}

static bool read_special(Cursor *cursor, OperatorAttributes *attributes)
{
    if (!cursor_expect(cursor, "("))
        return false;
    while (!cursor_accept(cursor, ")"))
        if (!read_hook(cursor, attributes))
            return false;
    return true;
}

// The term may hold brackets of its own.
static bool read_identity(Cursor *cursor, OperatorAttributes *attributes, unsigned sides)
{
    if (!accept_either(cursor, "id:", "identity:"))
        return cursor_expected(cursor, "\"id:\"");
    const Token *first = cursor->at;
    if (cursor->at == cursor->end || cursor_sees(cursor, "]"))
        return cursor_expected(cursor, "the identity element");
    int brackets = 0;
    do {
        Tokens piece = cursor_take_until(cursor, attribute_words);
        for (size_t i = 0; i < piece.count; i++)
            brackets += token_is(&piece.items[i], "[") - token_is(&piece.items[i], "]");
    } while (brackets > 0 && cursor->at < cursor->end);
    attributes->axioms |= sides;
    attributes->identity = (Tokens){first, (size_t)(cursor->at - first)};
    return true;
}

static bool read_metadata(Cursor *cursor, OperatorAttributes *attributes)
{
    if (cursor->at == cursor->end || cursor->at->name->text[0] != '"')
        return cursor_expected(cursor, "a string");
    attributes->metadata = (cursor->at++)->name;
    return true;
}

static bool accept_axiom(Cursor *cursor, OperatorAttributes *attributes)
{
    unsigned axiom = accept_either(cursor, "assoc", "associative")  ? AXIOM_ASSOC
                     : accept_either(cursor, "comm", "commutative") ? AXIOM_COMM
                     : accept_either(cursor, "idem", "idempotent")  ? AXIOM_IDEM
                     : accept_either(cursor, "iter", "iterated")    ? AXIOM_ITER
                                                                    : 0;
    attributes->axioms |= axiom;
    return axiom != 0;
}

static bool accept_flag(Cursor *cursor, OperatorAttributes *attributes)
{
    const struct {
        const char *word, *synonym;
        bool *flag;
    } flags[] = {
        {"ctor", "constructor", &attributes->is_constructor},
        {"memo", "memo", &attributes->is_memo},
        {"ditto", "ditto", &attributes->is_ditto},
        {"pconst", "pconst", &attributes->is_parameter_constant},
        {"config", "configuration", &attributes->is_config},
        {"obj", "object", &attributes->is_object},
        {"msg", "message", &attributes->is_message},
        {"portal", "portal", &attributes->is_portal},
    };
    for (size_t i = 0; i < LENGTH_OF(flags); i++)
        if (accept_either(cursor, flags[i].word, flags[i].synonym))
            return *flags[i].flag = true;
    return false;
}

static bool reject_attribute(const Cursor *cursor)
{
    if (!cursor_sees_name(cursor) || cursor_sees_next_declaration(cursor))
        return cursor_expected(cursor, "an attribute or \"]\"");
    Suggestion suggestion = {.word = cursor->at->name->text};
    for (const char *const *word = attribute_words + 1; *word; word++)
        spelling_offer(&suggestion, *word);
    diagnostics_warn(cursor->diagnostics, cursor->at->span, "%s is no attribute of operators.%s",
                     suggestion.word, spelling_hint(cursor->arena, suggestion.nearest));
    return false;
}

static bool read_notation_attribute(Cursor *cursor, Notation *notation)
{
    Tokens ignored;
    if (accept_either(cursor, "prec", "precedence"))
        return read_precedence(cursor, notation);
    if (cursor_accept(cursor, "gather"))
        return read_gather(cursor, notation);
    if (cursor_accept(cursor, "format"))
        return read_format(cursor, notation);
    if (cursor_accept(cursor, "latex"))
        return cursor_parenthesized(cursor, &ignored);
    return reject_attribute(cursor);
}

static bool read_attribute(const AttributeReader *reader)
{
    Cursor *cursor = reader->cursor;
    OperatorAttributes *attributes = reader->attributes;
    uint32_t ignored;
    if (accept_flag(cursor, attributes) || accept_axiom(cursor, attributes))
        return true;
    if (cursor_accept(cursor, "left"))
        return read_identity(cursor, attributes, AXIOM_LEFT_ID);
    if (cursor_accept(cursor, "right"))
        return read_identity(cursor, attributes, AXIOM_RIGHT_ID);
    if (cursor_sees(cursor, "id:") || cursor_sees(cursor, "identity:"))
        return read_identity(cursor, attributes, AXIOM_ID);
    if (accept_either(cursor, "strat", "strategy"))
        return read_positions(reader, 0, &attributes->strategy);
    if (accept_either(cursor, "poly", "polymorphic"))
        return read_positions(reader, 0, &attributes->polymorphic);
    if (cursor_accept(cursor, "frozen"))
        return read_frozen(reader);
    if (cursor_accept(cursor, "special"))
        return read_special(cursor, attributes);
    if (cursor_accept(cursor, "metadata"))
        return read_metadata(cursor, attributes);
    if (cursor_accept(cursor, "rpo"))
        return cursor_number(cursor, &ignored);
    return read_notation_attribute(cursor, &attributes->notation);
}

bool read_notation(Cursor *cursor, Notation *notation)
{
    *notation = (Notation){.precedence = -1};
    if (cursor_accept(cursor, "["))
        while (!cursor_accept(cursor, "]"))
            if (!read_notation_attribute(cursor, notation))
                return false;
    return true;
}

// Whether the tokens ran past the end of this declaration, in search of its colon.
static bool runs_on(const Cursor *cursor, Tokens names)
{
    for (size_t i = 1; i < names.count; i++)
        if (token_is(&names.items[i], ".") && period_ends_statement(&names.items[i], cursor->end))
            return true;
    return cursor->at == cursor->end;
}

// Each name of an `ops` is one token, or is in parentheses.
static bool split_names(const Cursor *cursor, Tokens tokens, TokenList *names)
{
    Cursor inside = *cursor;
    inside.at = tokens.items;
    inside.end = tokens.items + tokens.count;
    while (inside.at < inside.end) {
        Tokens name = {inside.at, 1};
        if (!cursor_sees(&inside, "("))
            inside.at++;
        else if (!cursor_parenthesized(&inside, &name))
            return false;
        else if (name.count == 0)
            return cursor_expected(&inside, "the name of an operator");
        VECTOR_PUSH(cursor->arena, names, cursor_operator_name(cursor, name));
    }
    return true;
}

bool read_operator_names(Cursor *cursor, bool is_plural, TokenList *names)
{
    static const char *const colon[] = {":", NULL};
    const Token *keyword = cursor->at - 1;
    Tokens tokens = cursor_take_until(cursor, colon);
    if (runs_on(cursor, tokens)) {
        diagnostics_warn(cursor->diagnostics, keyword->span,
                         "expected \"%s NAME : SORTS -> SORT .\", with blanks around the colon.",
                         keyword->name->text);
        return false;
    }
    cursor->at++;
    if (is_plural)
        return split_names(cursor, tokens, names);
    VECTOR_PUSH(cursor->arena, names, cursor_operator_name(cursor, tokens));
    return true;
}

// Warns if the attribute at the cursor is of a sort that has been seen.
static bool is_repeated(const Cursor *cursor, NameList *seen)
{
    bool is_sided = cursor_sees(cursor, "left") || cursor_sees(cursor, "right");
    const Name *word = cursor->at[is_sided].name;
    VECTOR_EACH (earlier, seen) {
        if (*earlier == word) {
            diagnostics_warn(cursor->diagnostics, cursor->at->span,
                             "the attribute %s is given twice: the first holds.", word->text);
            return true;
        }
    }
    VECTOR_PUSH(cursor->arena, seen, word);
    return false;
}

bool read_operator_attributes(Cursor *cursor, size_t arity, OperatorAttributes *attributes)
{
    *attributes = (OperatorAttributes){.notation.precedence = -1};
    if (!cursor_accept(cursor, "["))
        return true;
    NameList seen = {0};
    do {
        OperatorAttributes ignored = {0};
        AttributeReader reader = {cursor, is_repeated(cursor, &seen) ? &ignored : attributes,
                                  arity};
        if (!read_attribute(&reader))
            return false;
    } while (!cursor_accept(cursor, "]"));
    size_t permitted = 1U + attributes->is_constructor + (attributes->metadata != NULL);
    if (attributes->is_ditto && seen.count > permitted)
        diagnostics_warn(
            cursor->diagnostics, cursor->at[-1].span,
            "ditto goes only with ctor and metadata: the other attributes are ignored.");
    return true;
}
