#include "support/random_formula.h"

#include <stdlib.h>

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    *seed += 0x9e3779b97f4a7c15U;
    return (uint32_t)(hash_mix(hash_mix(0, *seed), 1) >> 16) % bound;
}

static Formula random_atom(Formulas *formulas, uint64_t *seed, uint32_t props)
{
    bool value = random_below(seed, 2);
    if (random_below(seed, 16) == 0)
        return formula_constant(formulas, value);
    return formula_literal(formulas, random_below(seed, props), value);
}

Formula random_propositional(Formulas *formulas, uint64_t *seed, unsigned size, uint32_t props)
{
    if (size <= 2)
        return random_atom(formulas, seed, props);
    unsigned left_size = 1 + random_below(seed, size - 2);
    Formula left = random_propositional(formulas, seed, left_size, props);
    Formula right = random_propositional(formulas, seed, size - 1 - left_size, props);
    return formula_binary(formulas, random_below(seed, 2) ? FORMULA_AND : FORMULA_OR, left, right);
}

// []<> and <>[] get more than their share, since the translation treats them specially.
static Formula random_unary(Formulas *formulas, uint64_t *seed, Formula operand)
{
    switch (random_below(seed, 8)) {
    case 0:
        return formula_always(formulas, formula_eventually(formulas, operand));
    case 1:
        return formula_eventually(formulas, formula_always(formulas, operand));
    case 2:
    case 3:
        return formula_always(formulas, operand);
    case 4:
    case 5:
        return formula_eventually(formulas, operand);
    default:
        return formula_next(formulas, operand);
    }
}

Formula random_formula(Formulas *formulas, uint64_t *seed, unsigned size, uint32_t props)
{
    static const Connective binary[] = {FORMULA_AND, FORMULA_OR, FORMULA_UNTIL, FORMULA_RELEASE};
    if (size <= 1)
        return random_atom(formulas, seed, props);
    if (size == 2 || random_below(seed, 3) == 0)
        return random_unary(formulas, seed, random_formula(formulas, seed, size - 1, props));
    unsigned left_size = 1 + random_below(seed, size - 2);
    Formula left = random_formula(formulas, seed, left_size, props);
    Formula right = random_formula(formulas, seed, size - 1 - left_size, props);
    return formula_binary(formulas, binary[random_below(seed, LENGTH_OF(binary))], left, right);
}

unsigned random_check_count(unsigned usual)
{
    const char *count = getenv("MAUDLIN_CHECKS");
    return count ? (unsigned)strtoul(count, NULL, 10) : usual;
}
