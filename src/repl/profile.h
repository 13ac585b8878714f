// The counts that `set profile on` gathers and `show profile` writes.
#pragma once

#include "repl/evaluation.h"
#include "rewrite/observer.h"

// The chosen module's, which must have an engine. It is made on first use.
Profile *profile_of(Command *command);

void profile_clear(Command *command);

void profile_step(Profile *profile, const Engine *engine, const Step *step);
void profile_trial(Profile *profile, TrialEvent event, const Trial *trial);
