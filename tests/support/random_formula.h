// Seeded random formulas, and the size of the property tests that use them.
#pragma once

#include "ltl/formula.h"

// A number below `bound`. Advances the seed, which may be anything.
uint32_t random_below(uint64_t *seed, uint32_t bound);

// A formula of about `size` symbols, over the propositions below `props`.
Formula random_formula(Formulas *formulas, uint64_t *seed, unsigned size, uint32_t props);

// The same without temporal connectives.
Formula random_propositional(Formulas *formulas, uint64_t *seed, unsigned size, uint32_t props);

// $MAUDLIN_CHECKS, for the long mode, or else `usual`.
unsigned random_check_count(unsigned usual);
