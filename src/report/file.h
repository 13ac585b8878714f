// Writing a file whole or not at all.
#pragma once

#include "base/text.h"

// Writes beside `path` and then renames, so that a failure leaves any old file as it was. Returns
// zero, or an errno.
int file_replace(Arena *scratch, const char *path, const Text *contents);
