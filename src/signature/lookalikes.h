// Operators whose terms are spelt as those of another, which no sorts of arguments tell apart.
#pragma once

#include "signature/draft.h"

// Warns of the first reason that the symbol's terms may be ambiguous. Each pair is reported once.
void lookalikes_check(const SignatureBuilder *builder, const Symbol *symbol);
