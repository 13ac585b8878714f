// Rewriting a formula to an equivalent one that is cheaper to translate.
#pragma once

#include "ltl/formula.h"

// In the result, a constant stands only alone, or as the left of <> or [].
Formula simplify_formula(Formulas *formulas, Formula formula);
