// The session's observer, which passes each step on to whatever the options have turned on.
#pragma once

#include "repl/command.h"

// Watches the chosen module's engine until the command ends, if any option calls for that.
void watcher_attach(Command *command);

// Writes the line of `set show breakdown on`.
void watcher_report_breakdown(Command *command);
