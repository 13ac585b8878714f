// Interned spellings: two names are equal if their addresses are.
#pragma once

#include "base/table.h"

typedef struct {
    const char *text; // followed by a NUL
    uint32_t length;
    uint32_t ordinal; // counts names as they are first seen, which is how Maude orders variables
} Name;

typedef VECTOR(const Name *) NameList;

// As in: Names names = {.arena = arena}; There is one for a session, used by its main thread.
typedef struct {
    Arena *arena;
    Table spellings;
    NameList all; // by ordinal
} Names;

const Name *name_intern(Names *names, const char *text, size_t length);
const Name *name_of(Names *names, const char *text);

// NULL if the spelling has never been interned.
const Name *name_find(const Names *names, const char *text, size_t length);

bool name_is(const Name *name, const char *text);
