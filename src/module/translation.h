// Carrying sorts, operators, terms and statements from one signature into another, by name.
#pragma once

#include "module/mapping.h"

typedef struct Translation Translation;

// Results go in `arena` and share nothing with the originals but names. The translation itself
// lives in `scratch`. `mapping` may be NULL.
Translation *translation_create(Arena *arena, Arena *scratch, Names *names, const Signature *from,
                                const Mapping *mapping, const Signature *to);

// Each gives NO_SORT or NULL if the other signature lacks something that is needed.

SortId translate_sort(Translation *translation, SortId sort);

// An operator that becomes a term is looked for under its own name.
const Symbol *translate_symbol(Translation *translation, const Symbol *symbol);

const Expr *translate_term(Translation *translation, const Expr *term);
Statement *translate_statement(Translation *translation, const Statement *statement);
