#include "syntax/reading.h"

#include "signature/builder.h"
#include "syntax/literal.h"
#include "syntax/mixfix.h"

#include <string.h>

static void add(Reader *reader, Code code, size_t length, uint32_t value)
{
    const Terminal *terminal = grammar_terminal(reader->grammar, code);
    Reading reading = {code, (uint32_t)length, value, terminal};
    VECTOR_PUSH(reader->scratch.arena, &reader->readings, reading);
    reader->starts_phrase |= terminal && terminal->rules.count > 0;
}

static void add_sort(Reader *reader, CodeClass class, size_t length, uint32_t value)
{
    add(reader, code_make(class, reader->grammar->phrase_of[(SortId)value]), length, value);
    if (class == CODE_SORT)
        add(reader, code_make(CODE_EXACT_SORT, value), length, value);
}

static bool token_is(const Reader *reader, size_t position, const char *text)
{
    return position < reader->tokens.count && name_is(reader->tokens.items[position].name, text);
}

// A sort's name is read piece by piece, since both `List` and `List{Nat}` may be sorts.
typedef struct {
    size_t end;  // the position after what has been read
    SortId sort; // that it names, or NO_SORT
} SortName;

static SortId sort_spelt(const Reader *reader)
{
    const Scope *scope = reader->grammar->scope;
    const Text *text = &reader->scratch;
    const Name *name = name_find(scope->names, text->bytes.items, text->bytes.count);
    return name ? signature_find_sort(scope->signature, name) : NO_SORT;
}

// The name starts `skip` bytes into its token.
static SortName begin_sort_name(Reader *reader, size_t position, size_t skip)
{
    const Name *word = reader->tokens.items[position].name;
    reader->scratch.bytes.count = 0;
    mixfix_unquote(&reader->scratch, word->text + skip, word->length - skip);
    return (SortName){position + 1, sort_spelt(reader)};
}

static bool extend_sort_name(Reader *reader, SortName *name)
{
    if (!token_is(reader, name->end, "{"))
        return false;
    size_t depth = 0;
    for (size_t at = name->end; at < reader->tokens.count; at++) {
        const Name *word = reader->tokens.items[at].name;
        mixfix_unquote(&reader->scratch, word->text, word->length);
        if (reader->scratch.bytes.count > reader->grammar->longest_sort_name)
            return false;
        depth += name_is(word, "{");
        depth -= name_is(word, "}");
        if (depth == 0) {
            *name = (SortName){at + 1, sort_spelt(reader)};
            return true;
        }
    }
    return false;
}

static void read_sorts(Reader *reader, CodeClass class, size_t start, size_t position, size_t skip)
{
    SortName name = begin_sort_name(reader, position, skip);
    do {
        if (name.sort != NO_SORT)
            add_sort(reader, class, name.end - start, name.sort);
    } while (extend_sort_name(reader, &name));
}

// Reads `[A,B]` after the token at `start`.
static void read_kind(Reader *reader, CodeClass class, size_t start)
{
    SortId kind = NO_SORT;
    size_t at = start + 1;
    while (token_is(reader, at, kind == NO_SORT ? "[" : ",") && at + 1 < reader->tokens.count) {
        SortName name = begin_sort_name(reader, at + 1, 0);
        while (extend_sort_name(reader, &name))
            continue;
        if (name.sort == NO_SORT)
            return;
        SortId found = signature_kind(reader->grammar->scope->signature, name.sort);
        if (kind != NO_SORT && kind != found)
            return;
        kind = found;
        at = name.end;
    }
    if (kind != NO_SORT && token_is(reader, at, "]"))
        add_sort(reader, class, at + 1 - start, kind);
}

static void read_variable(Reader *reader, size_t position, const Name *word)
{
    const char *colon = strrchr(word->text, ':');
    if (!colon || colon == word->text || literal_form(word) == LITERAL_QID)
        return;
    if (colon[1])
        read_sorts(reader, CODE_VARIABLE, position, position, (size_t)(colon + 1 - word->text));
    else
        read_kind(reader, CODE_VARIABLE, position);
}

static void read_qualifier(Reader *reader, size_t position, const Name *word)
{
    if (word->length > 1) {
        read_sorts(reader, CODE_QUALIFIER, position, position, 1);
    } else if (position + 1 < reader->tokens.count) {
        read_sorts(reader, CODE_QUALIFIER, position, position + 1, 0);
        read_kind(reader, CODE_QUALIFIER, position);
    }
}

static void read_iterate(Reader *reader, const Name *word)
{
    size_t length = mixfix_iterated_length(word);
    const Name *base = length ? name_find(reader->grammar->scope->names, word->text, length) : NULL;
    if (base)
        add(reader, code_make(CODE_ITERATE, base->ordinal), 1, 0);
}

static void read_word(Reader *reader, const Name *word)
{
    add(reader, code_make(CODE_WORD, word->ordinal), 1, 0);
    const Terminal *terminal = VECTOR_LAST(&reader->readings).terminal;
    if (terminal && terminal->is_variable)
        add_sort(reader, CODE_VARIABLE, 1, terminal->variable_sort | (uint32_t)READING_DECLARED);
    for (uint32_t i = 0; reader->separators && reader->separators[i]; i++)
        if (name_is(word, reader->separators[i]))
            add(reader, code_make(CODE_SEPARATOR, 0), 1, i);
    LiteralForm form = literal_form(word);
    if (form != LITERAL_NONE)
        add(reader, code_make(CODE_LITERAL, form), 1, 0);
}

void reading_find(Reader *reader, uint32_t position)
{
    reader->readings.count = 0;
    reader->starts_phrase = false;
    if (position >= reader->tokens.count) {
        add(reader, code_make(CODE_END, 0), 1, 0);
        return;
    }
    const Name *word = reader->tokens.items[position].name;
    read_word(reader, word);
    read_variable(reader, position, word);
    read_iterate(reader, word);
    const char *previous = position > 0 ? reader->tokens.items[position - 1].name->text : "";
    if (previous[0] == ':')
        read_sorts(reader, CODE_SORT, position, position, 0);
    if (previous[0] == ')' && word->text[0] == '.')
        read_qualifier(reader, position, word);
}

const Reading *reading_with_code(const Reader *reader, Code code)
{
    VECTOR_EACH (reading, &reader->readings)
        if (reading->code == code)
            return reading;
    return NULL;
}
