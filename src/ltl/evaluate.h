// The meaning of a formula on a lasso, straight from the definitions. It shares no code with the
// translation, whose answers it is there to check.
#pragma once

#include "ltl/formula.h"

// Whether `formula` holds on the path that goes through the `count` states, and then repeats
// those from `states[loop]` on for ever. Requires loop < count.
bool evaluate_lasso(Arena *arena, const Formulas *formulas, Formula formula, Valuation valuation,
                    const uint32_t *states, size_t count, size_t loop);
