// Numbers in decimal, as Maude spells them.
#pragma once

#include "base/text.h"

#include <gmp.h>
#include <stdbool.h>

// How many digits `text` begins with.
size_t decimal_count_digits(const char *text);

// Whether all of `text` is a float, which strtod can then read. An integer is not one.
bool decimal_is_float(const char *text);

void decimal_write_float(Text *text, double value);
void decimal_write_integer(Text *text, mpz_srcptr value);
