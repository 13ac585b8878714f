// The options that `set` turns on and off.
#pragma once

#include <stddef.h>

// The pattern of words of each in turn, and then NULL.
const char *option_words(size_t index);
