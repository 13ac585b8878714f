#include "support/sketch.h"

#include "signature/builder.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef VECTOR(char *) Words;

static _Noreturn void reject(const char *problem, const char *text)
{
    (void)fprintf(stderr, "sketch: %s: %s\n", problem, text);
    abort();
}

static Words split(Arena *arena, const char *text, const char *separators)
{
    Words words = {0};
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        VECTOR_PUSH(arena, &words, arena_string(arena, text, length));
        text += length;
    }
    return words;
}

static bool is(const char *word, const char *text)
{
    return strcmp(word, text) == 0;
}

SortId sketch_sort(Sketch *sketch, const char *name)
{
    if (is(name, "*"))
        return NO_SORT;
    if (name[0] == '[') {
        const char *member = arena_string(sketch->arena, name + 1, strlen(name) - 2);
        return signature_kind(sketch->signature, sketch_sort(sketch, member));
    }
    SortId sort = signature_find_sort(sketch->signature, name_of(&sketch->names, name));
    if (sort == NO_SORT)
        reject("no such sort", name);
    return sort;
}

const Symbol *sketch_symbol(Sketch *sketch, const char *name)
{
    SymbolList symbols = signature_symbols_named(sketch->signature, name_of(&sketch->names, name));
    if (symbols.count == 0)
        reject("no such operator", name);
    return symbols.items[0];
}

static const Symbol *find_symbol(Sketch *sketch, const char *name, const ExprList *arguments)
{
    const Signature *signature = sketch->signature;
    SymbolList symbols = signature_symbols_named(signature, name_of(&sketch->names, name));
    VECTOR_EACH (candidate, &symbols) {
        const Symbol *symbol = *candidate;
        bool fits = symbol->arity == arguments->count ||
                    ((symbol->axioms & AXIOM_ASSOC) && arguments->count > 2);
        for (uint32_t i = 0; fits && i < symbol->arity; i++)
            fits = symbol->domain_kinds[i] == signature_kind(signature, arguments->items[i]->sort);
        if (fits)
            return symbol;
    }
    reject("no operator fits", name);
}

static const Symbol *symbol_with_role(const Sketch *sketch, Role role)
{
    VECTOR_EACH (symbol, &sketch->signature->symbols)
        if ((*symbol)->role == role)
            return *symbol;
    reject("no operator for a literal", "see SKETCH_INT and SKETCH_LITERALS");
}

static const Expr *make_iterate(Sketch *sketch, const Symbol *symbol, const char *digits,
                                const Expr *argument)
{
    mpz_t exponent;
    mpz_init_set_str(exponent, digits, 10);
    const Expr *expr = expr_iterate(sketch->arena, sketch->signature, symbol, exponent, argument);
    mpz_clear(exponent);
    return expr;
}

static const Expr *make_number(Sketch *sketch, const char *word)
{
    if (strchr(word, '.'))
        return expr_float(sketch->arena, sketch->signature, symbol_with_role(sketch, ROLE_FLOAT),
                          strtod(word, NULL));
    if (word[0] == '-') {
        const Expr *magnitude = make_number(sketch, word + 1);
        return expr_apply(sketch->arena, sketch->signature, symbol_with_role(sketch, ROLE_MINUS),
                          &magnitude, 1);
    }
    const Symbol *successor = symbol_with_role(sketch, ROLE_SUCCESSOR);
    return make_iterate(sketch, successor, word, symbol_term_hook(successor, "zeroTerm"));
}

static const Expr *make_expr(Sketch *sketch, char *word, const ExprList *arguments)
{
    Arena *arena = sketch->arena;
    const Signature *signature = sketch->signature;
    if (word[0] == '"')
        return expr_string(arena, signature, symbol_with_role(sketch, ROLE_STRING),
                           (Bytes){word + 1, strlen(word) - 2});
    if (word[0] == '\'')
        return expr_qid(arena, symbol_with_role(sketch, ROLE_QID),
                        (Bytes){word + 1, strlen(word) - 1});
    if (isdigit((unsigned char)word[word[0] == '-']) && !is(word, "0"))
        return make_number(sketch, word);
    char *mark = strpbrk(word, arguments->count == 0 ? ":" : "^");
    if (!mark || !(isalnum((unsigned char)mark[1]) || mark[1] == '['))
        return expr_apply(arena, signature, find_symbol(sketch, word, arguments), arguments->items,
                          arguments->count);
    *mark++ = '\0';
    if (arguments->count > 0)
        return make_iterate(sketch, find_symbol(sketch, word, arguments), mark,
                            arguments->items[0]);
    return expr_variable(arena, signature, name_of(&sketch->names, word),
                         sketch_sort(sketch, mark));
}

static const Expr *read_expr(Sketch *sketch, const char **next)
{
    *next += strspn(*next, " ");
    size_t length = **next == '"' ? strcspn(*next + 1, "\"") + 2 : strcspn(*next, "(), ");
    char *word = arena_string(sketch->arena, *next, length);
    *next += length;
    ExprList arguments = {0};
    if (**next == '(') {
        while (*(*next)++ != ')') {
            const Expr *argument = read_expr(sketch, next);
            VECTOR_PUSH(sketch->arena, &arguments, argument);
            if (**next != ',' && **next != ')')
                reject("expected a comma or a parenthesis", *next);
        }
    }
    return make_expr(sketch, word, &arguments);
}

const Expr *sketch_expr(Sketch *sketch, const char *text)
{
    const Expr *expr = read_expr(sketch, &text);
    if (*text)
        reject("text after the expression", text);
    return expr;
}

static void declare_sorts(Sketch *sketch, SignatureBuilder *builder, Words words)
{
    SortList lower = {0};
    SortList level = {0};
    for (size_t i = 1; i < words.count; i++) {
        if (is(words.items[i], "<")) {
            lower = level;
            level = (SortList){0};
            continue;
        }
        SortId sort = builder_add_sort(builder, name_of(&sketch->names, words.items[i]), (Span){0});
        VECTOR_PUSH(sketch->arena, &level, sort);
        VECTOR_EACH (subsort, &lower)
            builder_add_subsort(builder, *subsort, sort, (Span){0});
    }
}

static unsigned axiom_named(const char *word)
{
    static const char *const names[] = {"assoc", "comm", "left-id:", "right-id:", "idem", "iter"};
    for (unsigned i = 0; i < LENGTH_OF(names); i++)
        if (is(word, names[i]))
            return 1U << i;
    return is(word, "id:") ? AXIOM_ID : 0;
}

static void read_attribute(Sketch *sketch, char *const *word, OperatorDeclaration *given)
{
    Symbol *symbol = &given->attributes;
    symbol->axioms |= axiom_named(*word);
    symbol->is_memo |= is(*word, "memo");
    given->is_ditto |= is(*word, "ditto");
    given->declaration.is_constructor |= is(*word, "ctor");
    if (is(*word, "frozen"))
        symbol->frozen = memset(ARENA_ARRAY(sketch->arena, bool, symbol->arity), 1, symbol->arity);
    if (is(*word, "prec"))
        symbol->precedence = (int)strtol(word[1], NULL, 10);
    if (is(*word, "gather"))
        symbol->gather = word[1];
    if (is(*word, "strat"))
        for (const char *digit = word[1]; *digit; digit++)
            VECTOR_PUSH(sketch->arena, &symbol->strategy, (uint32_t)(*digit - '0'));
    if (is(*word, "special"))
        symbol->special.name = name_of(&sketch->names, word[1]);
    if (is(*word, "word"))
        VECTOR_PUSH(sketch->arena, &symbol->special.words, name_of(&sketch->names, word[1]));
}

static void declare_operator(Sketch *sketch, SignatureBuilder *builder, Words words)
{
    SortList domain = {0};
    size_t next = 3;
    for (; !is(words.items[next], "->"); next++)
        VECTOR_PUSH(sketch->arena, &domain, sketch_sort(sketch, words.items[next]));
    OperatorDeclaration given = {
        .attributes = {.name = name_of(&sketch->names, words.items[1]),
                       .arity = (uint32_t)domain.count,
                       .precedence = -1},
        .declaration = {.domain = domain.items, .range = sketch_sort(sketch, words.items[++next])},
    };
    while (++next < words.count)
        read_attribute(sketch, &words.items[next], &given);
    builder_add_operator(builder, &given);
}

static void attach_terms(Sketch *sketch, Symbol *symbol, Words words)
{
    VECTOR_EACH (word, &words) {
        if (axiom_named(*word) & AXIOM_ID)
            symbol->identity = sketch_expr(sketch, word[1]);
        bool is_term = is(*word, "term-hook");
        if (!is_term && !is(*word, "op-hook"))
            continue;
        Hook hook = {.purpose = name_of(&sketch->names, word[1]),
                     .symbol = is_term ? NULL : sketch_symbol(sketch, word[2]),
                     .term = is_term ? sketch_expr(sketch, word[2]) : NULL};
        VECTOR_PUSH(sketch->arena, &symbol->special.hooks, hook);
    }
}

static void declare_operators(Sketch *sketch, SignatureBuilder *builder, Words lines)
{
    VECTOR_EACH (line, &lines)
        declare_operator(sketch, builder, split(sketch->arena, *line, " "));
    if (!builder_close_operators(builder)) {
        sketch->signature = NULL;
        return;
    }
    for (uint32_t i = 0; i < lines.count; i++) {
        OpenSymbols symbols = builder_symbols_of(builder, i);
        VECTOR_EACH (symbol, &symbols)
            attach_terms(sketch, *symbol, split(sketch->arena, lines.items[i], " "));
    }
    builder_finish(builder);
}

static void record_warning(void *listener, const Diagnostic *diagnostic)
{
    text_format(listener, "%s\n", diagnostic->message);
}

Sketch *sketch_create(Arena *arena, const char *declarations)
{
    Sketch *sketch = ARENA_NEW(arena, Sketch);
    *sketch = (Sketch){.arena = arena, .names = {.arena = arena}, .warnings = {.arena = arena}};
    Diagnostics diagnostics = {
        .arena = arena, .report = record_warning, .listener = &sketch->warnings};
    SignatureBuilder *builder = builder_create(arena, &sketch->names, &diagnostics);
    Words lines = split(arena, declarations, "\n");
    Words operators = {0};
    VECTOR_EACH (line, &lines) {
        Words words = split(arena, *line, " ");
        if (is(words.items[0], "op"))
            VECTOR_PUSH(arena, &operators, *line);
        else
            declare_sorts(sketch, builder, words);
    }
    sketch->signature = builder_close_sorts(builder);
    if (sketch->signature)
        declare_operators(sketch, builder, operators);
    return sketch;
}
