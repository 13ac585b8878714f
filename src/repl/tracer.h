// What `set trace on` writes.
#pragma once

#include "repl/command.h"
#include "rewrite/observer.h"

typedef struct {
    Command *command;
    const Focus *focus;
    uint64_t trial_count;
} Tracer;

void tracer_step(Tracer *tracer, const Step *step);
void tracer_trial(Tracer *tracer, TrialEvent event, Trial *trial);
