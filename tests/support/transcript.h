// Runs a whole session inside the test's own process.
#pragma once

#include "repl/launch.h"

// Both are NUL-terminated, and the caller frees them with transcript_free.
typedef struct {
    char *answers, *messages;
    ExitStatus status;
} Transcript;

// The input is given as if through a pipe.
Transcript transcript_run(const void *input, size_t length);

void transcript_free(Transcript *transcript);
