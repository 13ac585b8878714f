// The words that open and close modules and views, and that begin their declarations.
#pragma once

#include "syntax/description.h"

typedef enum {
    KEYWORD_NONE,
    KEYWORD_IMPORT,
    KEYWORD_SORT,
    KEYWORD_SUBSORT,
    KEYWORD_OPERATOR,
    KEYWORD_VARIABLE,
    KEYWORD_STATEMENT,
    KEYWORD_CLASS,
    KEYWORD_SUBCLASS,
    KEYWORD_MESSAGE,
    KEYWORD_ATTRIBUTE, // in a view
    KEYWORD_STRATEGY,
    KEYWORD_CLOSER,
} KeywordClass;

typedef struct {
    const char *word;
    KeywordClass class;
    ImportMode mode;     // of an import
    StatementForm form;  // of a statement
    bool is_conditional; // likewise
    bool is_plural;      // `ops` and `msgs`
} Keyword;

// Never NULL: any other word is of the class KEYWORD_NONE.
const Keyword *keyword_find(const Name *word);

// NULL if the word opens no module or view.
const UnitForm *keyword_unit_form(const char *word, size_t length);

// The keyword that `word` is most likely a misspelling of, or NULL.
const char *keyword_nearest(const Name *word);

const char *keyword_of_import(ImportMode mode);
const char *keyword_of_map(MapForm form);

// The form without objects or strategies: fmod, mod, fth or th.
const UnitForm *keyword_plain_form(bool is_theory, bool has_rules);
