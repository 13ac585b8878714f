// Reads and carries out one module or command, and cleans up after it however it ends.
#pragma once

#include "base/guard.h"
#include "repl/session.h"

// Takes it from the innermost reader, or ends that reader if it has no more. Any failure has been
// reported when this returns it.
Status entry_run(Session *session);
