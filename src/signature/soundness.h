// Whether a symbol's declarations agree with its axioms.
#pragma once

#include "signature/draft.h"

// Warns if regrouping a term matters, or if collapsing it can raise its sort.
void soundness_check(const SignatureBuilder *builder, const Symbol *symbol);
