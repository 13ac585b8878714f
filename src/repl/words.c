#include "repl/words.h"

#include <string.h>

static const char *next_word(const char *pattern)
{
    pattern += strcspn(pattern, " ");
    return *pattern ? pattern + 1 : pattern;
}

static bool word_fits(const char *word, const Name *name)
{
    for (;;) {
        size_t length = strcspn(word, "| ");
        if (length == name->length && memcmp(word, name->text, length) == 0)
            return true;
        if (word[length] != '|')
            return false;
        word += length + 1;
    }
}

Fit words_fit(const char *pattern, Tokens tokens)
{
    for (size_t i = 0; i < tokens.count; i++) {
        if (!word_fits(pattern, tokens.items[i].name))
            return FIT_NONE;
        pattern = next_word(pattern);
    }
    return *pattern ? FIT_START : FIT_WHOLE;
}

const char *words_spell(Arena *arena, const char *pattern, size_t count)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < count && *pattern; i++, pattern = next_word(pattern))
        text_format(&text, "%s%.*s", i ? " " : "", (int)strcspn(pattern, "| "), pattern);
    return text_string(&text);
}

void words_collect(Arena *arena, Names *names, const char *pattern, size_t index, NameList *list)
{
    for (size_t i = 0; i < index; i++)
        pattern = next_word(pattern);
    if (!*pattern)
        return;
    const Name *word = name_intern(names, pattern, strcspn(pattern, "| "));
    VECTOR_EACH (listed, list) {
        if (*listed == word)
            return;
    }
    VECTOR_PUSH(arena, list, word);
}

Tokens words_split(Arena *arena, Names *names, const char *text)
{
    TokenList words = {0};
    for (text += strspn(text, " \t\n"); *text; text += strspn(text, " \t\n")) {
        size_t length = strcspn(text, " \t\n");
        VECTOR_PUSH(arena, &words, (Token){.name = name_intern(names, text, length)});
        text += length;
    }
    return (Tokens){words.items, words.count};
}
