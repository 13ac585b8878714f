#include "repl/completion.h"

#include "repl/forms.h"
#include "repl/option_commands.h"
#include "repl/words.h"
#include "syntax/mixfix.h"

#include <string.h>

typedef struct {
    Session *session;
    Arena *arena;
    Tokens typed;
    NameList words;
} Completer;

static void offer(Completer *completer, const Name *word)
{
    VECTOR_PUSH(completer->arena, &completer->words, word);
}

static void offer_next_word(Completer *completer, const char *pattern, Tokens typed)
{
    if (words_fit(pattern, typed) == FIT_START)
        words_collect(completer->arena, &completer->session->names, pattern, typed.count,
                      &completer->words);
}

static void offer_commands(Completer *completer, Tokens typed)
{
    for (FormCursor cursor = {0}; forms_next(&cursor);) {
        if (cursor.form->usage)
            offer_next_word(completer, cursor.form->words, typed);
    }
}

static void offer_options(Completer *completer)
{
    Tokens typed = {completer->typed.items + 1, completer->typed.count - 1};
    for (size_t i = 0; option_words(i); i++) {
        offer_next_word(completer, option_words(i), typed);
        if (words_fit(option_words(i), typed) == FIT_WHOLE) {
            offer(completer, name_of(&completer->session->names, "on"));
            offer(completer, name_of(&completer->session->names, "off"));
        }
    }
}

static void offer_symbol(Completer *completer, const Symbol *symbol)
{
    if (symbol->role == ROLE_VARIABLE || symbol->role == ROLE_STRING || symbol->role == ROLE_QID ||
        symbol->role == ROLE_FLOAT)
        return;
    NameList parts = {0};
    mixfix_split(completer->arena, &completer->session->names, symbol->name, &parts);
    VECTOR_EACH (part, &parts) {
        if (*part)
            offer(completer, *part);
    }
}

// The module of `in MODULE :`, or else the current one.
static const Name *module_in_use(const Completer *completer)
{
    const Token *typed = completer->typed.items;
    for (size_t i = 0; i + 2 < completer->typed.count; i++) {
        if (name_is(typed[i].name, "in") && name_is(typed[i + 2].name, ":"))
            return typed[i + 1].name;
    }
    return completer->session->current_module;
}

static void offer_contents(Completer *completer)
{
    const Name *name = module_in_use(completer);
    const FlatModule *module = name ? session_find_quietly(completer->session, name) : NULL;
    if (!module)
        return;
    VECTOR_EACH (sort, &module->theory.signature->sorts) {
        if (sort->name)
            offer(completer, sort->name);
    }
    VECTOR_EACH (symbol, &module->theory.signature->symbols)
        offer_symbol(completer, *symbol);
}

static bool begins_with(const Completer *completer, const char *spellings)
{
    return completer->typed.count > 0 &&
           words_fit(spellings, (Tokens){completer->typed.items, 1}) == FIT_WHOLE;
}

static void offer_arguments(Completer *completer)
{
    Tokens typed = completer->typed;
    if (begins_with(completer, "set")) {
        offer_options(completer);
    } else if (begins_with(completer, "help")) {
        offer_commands(completer, (Tokens){typed.items + 1, typed.count - 1});
        return;
    }
    if (completer->words.count > 0)
        return;
    catalog_list(completer->session->catalog, completer->arena, &completer->words,
                 &completer->words);
    if (!begins_with(completer, "select|show|set") &&
        !name_is(typed.items[typed.count - 1].name, "in"))
        offer_contents(completer);
}

Completion completion_find(Session *session, Arena *arena, const char *before)
{
    static const char *const keywords[] = {"fmod", "mod", "omod", "fth", "th", "oth", "view"};
    Completer completer = {session, arena, words_split(arena, &session->names, before), {0}};
    if (begins_with(&completer, "load|sload|in|cd|pushd|ls") ||
        (begins_with(&completer, "export") && completer.typed.count > 1))
        return (Completion){.wants_file = true};
    offer_commands(&completer, completer.typed);
    if (completer.typed.count > 0)
        offer_arguments(&completer);
    for (size_t i = 0; completer.typed.count == 0 && i < LENGTH_OF(keywords); i++)
        offer(&completer, name_of(&session->names, keywords[i]));
    return (Completion){.words = completer.words};
}
