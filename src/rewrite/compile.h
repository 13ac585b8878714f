// From a program's clauses to the machine's code. For the main thread alone.
#pragma once

#include "rewrite/instruction.h"

// Compiles nothing yet.
Code *compile_program(Program *program);

// Gives the routine of a symbol its entry.
void compile_routine(Code *code, Routine *routine);

// A question in the terms of a clause: in which ways do some subjects match `inputs` so that the
// clause's condition holds, and what are the normal forms of `outputs` then?
typedef struct {
    const Clause *clause;
    Terms inputs, outputs; // in the store of patterns
    Terms bindings;        // variables whose bindings follow the outputs, and are not evaluated
    bool ignores_condition;
    bool extends; // the first input may match a part of its subject, and the first output is then
                  // the subject with that part replaced
} Query;

// The subjects must be normal forms.
CompiledQuery compile_query(Code *code, const Query *query);
