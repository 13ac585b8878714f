// A whole run of the program: the files of the command line, and then standard input.
#pragma once

#include "repl/console.h"
#include "repl/resources.h"

typedef enum {
    EXIT_FINE = 0,
    EXIT_CHECK_FAILED = 1,  // with --strict
    EXIT_TROUBLE = 2,       // a wrong flag, an unreadable file, failed output; a warning, if strict
    EXIT_CHECK_UNKNOWN = 3, // with --strict
    EXIT_INTERRUPTED = 130,
} ExitStatus;

typedef struct {
    Options options;
    Resources resources;
    PromptStyle prompt;
    bool shows_banner, has_prelude, wraps, colors_messages, is_strict;
    bool interpret, collect_always, portable; // as in Settings
    uint32_t random_seed;
    const char *const *files;
    size_t file_count;
    int input, answers, messages; // file descriptors
} Launch;

// Runs on the caller's stack, which is `stack` unless that is NULL.
ExitStatus launch_run(const Launch *launch, struct Stack *stack);
