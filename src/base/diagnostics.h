// Messages for the user, and the places in the input that they are about.
#pragma once

#include "base/text.h"

// A file or stream being read. It lasts as long as the session, and its text only grows.
typedef struct {
    const char *name; // NULL for standard input
    Text text;        // what has been read so far, decoded
} Source;

// A zeroed span is nowhere.
typedef struct {
    const Source *source;
    uint32_t line;   // from 1
    uint32_t offset; // of its first byte in the source's text
    uint32_t length;
} Span;

typedef enum {
    SEVERITY_WARNING,  // tools take this for a failure
    SEVERITY_ADVISORY, // a hint, which -no-advise silences
    SEVERITY_VERBOSE,  // shown as it is, after `set verbose on`
} Severity;

typedef struct {
    Severity severity;
    Span span;
    const char *context; // such as "fmod M", or NULL
    const char *message; // the cause in plain words, ending in a period; may have several lines
} Diagnostic;

typedef struct {
    Arena *arena; // scratch space for formatting is taken from here and given back
    void (*report)(void *listener, const Diagnostic *diagnostic);
    void *listener;
    const char *context; // set by whoever is working inside a module or view
    size_t warning_count;
} Diagnostics;

void diagnostics_warn(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3);
void diagnostics_advise(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3);
void diagnostics_verbose(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);
