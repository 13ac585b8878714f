// Diagnostics as the user sees them: Maude's prefix, the cause, the source line and a caret.
#pragma once

#include "base/diagnostics.h"

#include <stdbool.h>

void message_format(Text *text, const Diagnostic *diagnostic, bool in_color);
