// Finds files and the library, and has them read.
#pragma once

#include "repl/session.h"

typedef struct Loader Loader;

Loader *loader_create(Session *session);

// Makes the standard modules known. None is read until it is used.
void loader_add_prelude(Loader *loader);

typedef struct {
    const char *name; // as the user wrote it
    Span span;
    bool only_if_changed; // since it was last read
    bool echoes;
} LoadRequest;

// Looks in the working folder, in the folders of MAUDE_LIB and in the library, and has what it
// finds read next. Returns false after a warning.
bool loader_load(Loader *loader, Arena *scratch, LoadRequest request);

// The path with a leading `~` replaced by the home folder.
const char *loader_expand_home(Arena *arena, const char *path);

// The working folder, or NULL if it has been deleted.
const char *loader_working_folder(Arena *arena);
