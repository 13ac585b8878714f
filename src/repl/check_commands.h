// The commands that check a property, and that show or export what was found.
#pragma once

#include "repl/command.h"
#include "report/trace.h"

void check_run(Command *command);

void export_run_show_trace(Command *command);
void export_run_trace(Command *command);
void export_run_graph(Command *command);
void export_run_automaton(Command *command);

// Writes a trace to the command's output, in colour if that is wanted.
void export_show(Command *command, const Trace *trace, bool is_whole);
