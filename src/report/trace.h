// A path through a system, with all that a reader may want to know of it, and its forms as text.
#pragma once

#include "syntax/printer.h"

typedef VECTOR(const char *) Strings;

typedef struct {
    const char *variable;
    const Expr *value;
    bool is_incidental; // it stands for an object's class, or for the attributes left unnamed
} Binding;

typedef struct {
    const char *rule; // that led here: its label, or else its place; NULL for the first step
    VECTOR(Binding) bindings;
    const Expr *state;
    const bool *truth; // of each of the trace's propositions
} TraceStep;

typedef enum {
    ENDING_FINITE,   // the path shows what it is meant to, however it goes on
    ENDING_LOOP,     // the last step comes back to the state of step `loop`
    ENDING_DEAD_END, // no rule applies to the last state, which repeats for ever
} Ending;

typedef struct {
    const char *question;   // such as the command
    const char *answer;     // such as "FAILS"
    const char *conclusion; // what the last state of a finite trace shows, as a clause
    const Signature *signature;
    Printer *printer; // which writes neither line breaks nor colours
    Strings propositions;
    VECTOR(TraceStep) steps;
    Ending ending;
    size_t loop;
    bool is_stuck; // no rule applies to the last state of a finite trace either
} Trace;

const char *trace_print(Arena *arena, const Trace *trace, const Expr *expr);

// The sentence that follows the last step.
const char *trace_describe_ending(Arena *arena, const Trace *trace);

typedef struct {
    size_t width;
    bool has_colour;
    bool is_whole; // every state and binding in full, and not just what changed
} TraceStyle;

// For a terminal or a log.
void trace_write_text(Text *text, const Trace *trace, TraceStyle style);

// In the Informal Trace Format of Apalache and Quint.
void trace_write_itf(Text *text, const Trace *trace);
