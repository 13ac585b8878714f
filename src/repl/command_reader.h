// Reads a command from its first word to its end, and tells what is wrong with text that is none.
#pragma once

#include "repl/command.h"
#include "repl/reader.h"

// Sets the command's form and its tokens or line. Returns false, having skipped the text and
// warned unless it has just done so, if there is no command to run.
bool command_read(Command *command, Reader *reader, Token first);
