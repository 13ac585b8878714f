// Files compiled into the program, so that it runs from anywhere: the prelude, and the parts of
// the page that shows a trace. The table is written by build-aux/embed.sh.
#pragma once

#include <stddef.h>

typedef struct {
    const char *name; // without its folder; NULL ends the table
    const char *text; // followed by a NUL
    size_t length;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];

// NULL if there is no such file.
const EmbeddedFile *embedded_find(const char *name);
