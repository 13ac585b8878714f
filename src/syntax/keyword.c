#include "syntax/keyword.h"

#include "base/spelling.h"

#include <string.h>

static const Keyword keywords[] = {
    {"protecting", KEYWORD_IMPORT, .mode = IMPORT_PROTECTING},
    {"extending", KEYWORD_IMPORT, .mode = IMPORT_EXTENDING},
    {"including", KEYWORD_IMPORT, .mode = IMPORT_INCLUDING},
    {"generated-by", KEYWORD_IMPORT, .mode = IMPORT_GENERATED},
    {"pr", KEYWORD_IMPORT, .mode = IMPORT_PROTECTING},
    {"ex", KEYWORD_IMPORT, .mode = IMPORT_EXTENDING},
    {"inc", KEYWORD_IMPORT, .mode = IMPORT_INCLUDING},
    {"gb", KEYWORD_IMPORT, .mode = IMPORT_GENERATED},
    {"us", KEYWORD_IMPORT, .mode = IMPORT_INCLUDING},
    {"using", KEYWORD_IMPORT, .mode = IMPORT_INCLUDING},
    {"sort", .class = KEYWORD_SORT},
    {"sorts", .class = KEYWORD_SORT},
    {"subsort", .class = KEYWORD_SUBSORT},
    {"subsorts", .class = KEYWORD_SUBSORT},
    {"op", .class = KEYWORD_OPERATOR},
    {"ops", KEYWORD_OPERATOR, .is_plural = true},
    {"var", .class = KEYWORD_VARIABLE},
    {"vars", .class = KEYWORD_VARIABLE},
    {"mb", KEYWORD_STATEMENT, .form = STATEMENT_MEMBERSHIP},
    {"cmb", KEYWORD_STATEMENT, .form = STATEMENT_MEMBERSHIP, .is_conditional = true},
    {"eq", KEYWORD_STATEMENT, .form = STATEMENT_EQUATION},
    {"ceq", KEYWORD_STATEMENT, .form = STATEMENT_EQUATION, .is_conditional = true},
    {"cq", KEYWORD_STATEMENT, .form = STATEMENT_EQUATION, .is_conditional = true},
    {"rl", KEYWORD_STATEMENT, .form = STATEMENT_RULE},
    {"crl", KEYWORD_STATEMENT, .form = STATEMENT_RULE, .is_conditional = true},
    {"class", .class = KEYWORD_CLASS},
    {"subclass", .class = KEYWORD_SUBCLASS},
    {"subclasses", .class = KEYWORD_SUBCLASS},
    {"msg", .class = KEYWORD_MESSAGE},
    {"msgs", KEYWORD_MESSAGE, .is_plural = true},
    {"attr", .class = KEYWORD_ATTRIBUTE},
    {"strat", .class = KEYWORD_STRATEGY},
    {"strats", .class = KEYWORD_STRATEGY},
    {"sd", .class = KEYWORD_STRATEGY},
    {"csd", .class = KEYWORD_STRATEGY},
    {"endfm", .class = KEYWORD_CLOSER},
    {"endm", .class = KEYWORD_CLOSER},
    {"endom", .class = KEYWORD_CLOSER},
    {"endsm", .class = KEYWORD_CLOSER},
    {"endfth", .class = KEYWORD_CLOSER},
    {"endth", .class = KEYWORD_CLOSER},
    {"endoth", .class = KEYWORD_CLOSER},
    {"endsth", .class = KEYWORD_CLOSER},
    {"endv", .class = KEYWORD_CLOSER},
    {"endo", .class = KEYWORD_CLOSER},
    {"jbo", .class = KEYWORD_CLOSER},
};

static const UnitForm unit_forms[] = {
    {"fmod", .closer = "endfm"},
    {"mod", "endm", .has_rules = true},
    {"omod", "endom", .has_rules = true, .has_objects = true},
    {"smod", "endsm", .has_rules = true, .has_strategies = true},
    {"fth", "endfth", .is_theory = true},
    {"th", "endth", .is_theory = true, .has_rules = true},
    {"oth", "endoth", .is_theory = true, .has_rules = true, .has_objects = true},
    {"sth", "endsth", .is_theory = true, .has_rules = true, .has_strategies = true},
    {"view", "endv", .is_view = true},
    {"obj", .closer = "endo"}, // OBJ's spelling of fmod
};

const Keyword *keyword_find(const Name *word)
{
    static const Keyword none = {"", .class = KEYWORD_NONE};
    if (word->text[0] < 'a' || word->text[0] > 'v' || word->length < 2)
        return &none;
    for (size_t i = 0; i < LENGTH_OF(keywords); i++)
        if (keywords[i].word[0] == word->text[0] && name_is(word, keywords[i].word))
            return &keywords[i];
    return &none;
}

const UnitForm *keyword_unit_form(const char *word, size_t length)
{
    for (size_t i = 0; i < LENGTH_OF(unit_forms); i++) {
        const char *opener = unit_forms[i].opener;
        if (strlen(opener) == length && memcmp(opener, word, length) == 0)
            return &unit_forms[i];
    }
    return NULL;
}

const char *keyword_nearest(const Name *word)
{
    Suggestion suggestion = {.word = word->text};
    for (size_t i = 0; i < LENGTH_OF(keywords); i++)
        spelling_offer(&suggestion, keywords[i].word);
    return suggestion.nearest;
}

const char *keyword_of_import(ImportMode mode)
{
    assert(keywords[mode].mode == mode);
    return keywords[mode].word;
}

const char *keyword_of_map(MapForm form)
{
    static const char *const words[] = {
        [MAP_SORT] = "sort",   [MAP_LABEL] = "label",    [MAP_OPERATOR] = "op",
        [MAP_CLASS] = "class", [MAP_ATTRIBUTE] = "attr", [MAP_MESSAGE] = "msg",
        [MAP_TERM] = "op",
    };
    return words[form];
}

const UnitForm *keyword_plain_form(bool is_theory, bool has_rules)
{
    const UnitForm *form = unit_forms;
    while (form->is_theory != is_theory || form->has_rules != has_rules)
        form++;
    return form;
}
