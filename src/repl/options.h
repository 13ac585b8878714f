// What the `set` command and the flags decide.
#pragma once

#include "syntax/printer.h"

// `set show ...`
typedef struct {
    bool command, stats, timing, breakdown, advisories;
} ShowOptions;

// `set trace ...`, `trace select` and `trace exclude`
typedef struct {
    bool is_on;
    bool condition, whole, substitution, rewrite, body, builtin;
    bool memberships, equations, rules;
    bool select;
    NameList selected; // labels and operator names
    NameList excluded; // module names
} TraceOptions;

typedef struct {
    ShowOptions show;
    TraceOptions trace;
    PrintOptions print;
    bool print_attribute, print_attribute_newline, print_to_stderr;
    bool profile;
    bool clear_memo, clear_rules, clear_profile;
    bool verbose;
    bool allow_files;  // commands from files and pipes may write files
    double time_limit; // for each command, in seconds, or zero
} Options;

Options options_defaults(void);
