// The operators of NAT and INT, and the arithmetic of RAT.
#include "base/guard.h"
#include "builtin/arithmetic.h"
#include "builtin/rational.h"

static mpz_srcptr integer_at(const Call *call, uint32_t position, IntegerView *view)
{
    return number_value(call->heap, &call->hooks->numbers, call->arguments[position], view);
}

static bool word_at(const Call *call, uint32_t position, int64_t *value)
{
    return number_word(call->heap, &call->hooks->numbers, call->arguments[position], value);
}

// Clears `value`. NO_TERM if it is undefined, or negative among the naturals.
static Term take_integer(const Call *call, mpz_ptr value, bool is_defined)
{
    const NumberFamily *family = &call->hooks->numbers;
    bool exists = is_defined && (mpz_sgn(value) >= 0 || family->minus);
    Term result = exists ? number_make(call->heap, family, value) : NO_TERM;
    mpz_clear(value);
    return result;
}

// The shortcut for `fold`, when all arguments and partial results are machine words.
static Term fold_words(const Call *call)
{
    const Arithmetic *arithmetic = call->detail;
    int64_t total;
    if (!word_at(call, 0, &total))
        return NO_TERM;
    for (uint32_t i = 1; i < call->count; i++) {
        int64_t next;
        if (!word_at(call, i, &next) || !arithmetic->on_words(total, next, &total) ||
            total == INT64_MIN)
            return NO_TERM;
    }
    const NumberFamily *family = &call->hooks->numbers;
    return total >= 0 || family->minus ? number_from_word(call->heap, family, total) : NO_TERM;
}

// Each of the next two gives NO_TERM unless it finds two numbers; `numbers` counts them.

static Term fold_integers(const Call *call, uint32_t *numbers)
{
    const Arithmetic *arithmetic = call->detail;
    IntegerView views[2];
    mpz_srcptr total = NULL;
    mpz_t result;
    mpz_init(result);
    bool is_defined = true;
    *numbers = 0;
    for (uint32_t i = 0; is_defined && i < call->count; i++) {
        mpz_srcptr next = integer_at(call, i, &views[total != NULL]);
        if (!next)
            continue;
        guard_poll();
        ++*numbers;
        is_defined = !total || arithmetic->on_integers(result, total, next);
        total = total ? result : next;
    }
    return take_integer(call, result, is_defined && *numbers > 1);
}

static Term fold_rationals(const Call *call, uint32_t *numbers)
{
    const Arithmetic *arithmetic = call->detail;
    RationalView views[2];
    mpq_srcptr total = NULL;
    mpq_t result;
    mpq_init(result);
    *numbers = 0;
    for (uint32_t i = 0; i < call->count; i++) {
        mpq_srcptr next = rational_at(call, i, &views[total != NULL]);
        if (!next)
            continue;
        guard_poll();
        ++*numbers;
        if (total)
            arithmetic->on_rationals(result, total, next);
        total = total ? result : next;
    }
    if (*numbers > 1)
        return rational_take(call, result);
    mpq_clear(result);
    return NO_TERM;
}

static bool takes_fractions(const Call *call)
{
    const Arithmetic *arithmetic = call->detail;
    if (arithmetic->on_rationals && call->hooks->division)
        for (uint32_t i = 0; i < call->count; i++)
            if (call_has(call, i, call->hooks->division))
                return true;
    return false;
}

static Term with_other_arguments(const Call *call, Term number, bool has_fractions)
{
    Arena *scratch = arena_create(call->engine->scratch);
    Terms kept = {0};
    VECTOR_PUSH(scratch, &kept, number);
    RationalView view;
    for (uint32_t i = 0; i < call->count; i++)
        if (has_fractions ? !rational_at(call, i, &view) : !integer_at(call, i, &view.numerator))
            VECTOR_PUSH(scratch, &kept, call->arguments[i]);
    Term result = term_make(call->heap, call->symbol, kept.items, (uint32_t)kept.count);
    arena_destroy(scratch);
    return result;
}

// Combines the numbers among the arguments, of which an associative operator may have many.
static Term fold(const Call *call)
{
    Term result = fold_words(call);
    if (result)
        return result;
    uint32_t numbers;
    bool has_fractions = takes_fractions(call);
    const Arithmetic *arithmetic = call->detail;
    Ratio pair[2];
    if (has_fractions && rational_small_pair(call, pair))
        return rational_from_ratio(call, arithmetic->on_ratios(pair[0], pair[1]));
    result = has_fractions ? fold_rationals(call, &numbers) : fold_integers(call, &numbers);
    return result && numbers < call->count ? with_other_arguments(call, result, has_fractions)
                                           : result;
}

static Term compare_rationals(const Call *call)
{
    RationalView views[2];
    mpq_srcptr first = rational_at(call, 0, &views[0]);
    mpq_srcptr second = rational_at(call, 1, &views[1]);
    return first && second ? call_compared(call, mpq_cmp(first, second)) : NO_TERM;
}

static Term compare(const Call *call)
{
    IntegerView views[2];
    mpz_srcptr first = integer_at(call, 0, &views[0]);
    mpz_srcptr second = integer_at(call, 1, &views[1]);
    if (first && second)
        return call_compared(call, mpz_cmp(first, second));
    return call->hooks->division ? compare_rationals(call) : NO_TERM;
}

static Term divides(const Call *call)
{
    IntegerView views[2];
    mpz_srcptr divisor = integer_at(call, 0, &views[0]);
    mpz_srcptr dividend = integer_at(call, 1, &views[1]);
    if (!divisor || !dividend || mpz_sgn(divisor) == 0)
        return NO_TERM;
    return call_truth(call, mpz_divisible_p(dividend, divisor));
}

static Term transform(const Call *call, void (*function)(mpz_ptr, mpz_srcptr))
{
    IntegerView view;
    mpz_srcptr value = integer_at(call, 0, &view);
    if (!value)
        return NO_TERM;
    mpz_t result;
    mpz_init(result);
    function(result, value);
    return take_integer(call, result, true);
}

static Term absolute(const Call *call)
{
    int64_t word;
    if (word_at(call, 0, &word))
        return call_number(call, (size_t)(word < 0 ? -word : word));
    return transform(call, mpz_abs);
}

static Term complement(const Call *call)
{
    return transform(call, mpz_com);
}

// The minus of a positive number is a constructor.
static Term negate(const Call *call)
{
    return call_has(call, 0, call->hooks->numbers.successor) ? NO_TERM : transform(call, mpz_neg);
}

static Term modular_power(const Call *call)
{
    IntegerView views[3];
    mpz_srcptr base = integer_at(call, 0, &views[0]);
    mpz_srcptr exponent = integer_at(call, 1, &views[1]);
    mpz_srcptr modulus = integer_at(call, 2, &views[2]);
    if (!base || !exponent || !modulus || mpz_sgn(exponent) < 0 || mpz_sgn(modulus) <= 0)
        return NO_TERM;
    mpz_t result;
    mpz_init(result);
    mpz_powm(result, base, exponent, modulus);
    return take_integer(call, result, true);
}

static Term divide_rationals(const Call *call)
{
    RationalView views[2];
    mpq_srcptr dividend = rational_at(call, 0, &views[0]);
    mpq_srcptr divisor = rational_at(call, 1, &views[1]);
    if (!dividend || !divisor || mpq_sgn(divisor) == 0)
        return NO_TERM;
    mpq_t quotient;
    mpq_init(quotient);
    mpq_inv(quotient, divisor);
    arithmetic_multiply.on_rationals(quotient, dividend, quotient);
    bool is_constructor = !call_has(call, 0, call->symbol) && !call_has(call, 1, call->symbol) &&
                          mpz_cmp_ui(mpq_denref(quotient), 1) > 0 &&
                          mpz_cmp(mpq_denref(quotient), mpq_numref(divisor)) == 0;
    if (!is_constructor)
        return rational_take(call, quotient);
    mpq_clear(quotient);
    return NO_TERM;
}

// A fraction in its lowest terms is a constructor. Any other quotient becomes one, or an integer.
static Term divide(const Call *call)
{
    Ratio pair[2];
    if (!rational_small_pair(call, pair) || pair[1].above <= 0)
        return divide_rationals(call);
    Ratio inverse = {pair[1].below, pair[1].above};
    Term quotient = rational_from_ratio(call, arithmetic_multiply.on_ratios(pair[0], inverse));
    bool is_same = term_symbol(call->heap, quotient) == call->symbol &&
                   term_node(quotient)->arguments[0] == call->arguments[0] &&
                   term_node(quotient)->arguments[1] == call->arguments[1];
    return is_same ? NO_TERM : quotient;
}

static const char plain[] = "NumberOpSymbol";
static const char associative[] = "ACU_NumberOpSymbol";

const BuiltinOperation number_operations[] = {
    {associative, "+", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_add},
    {associative, "*", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_multiply},
    {associative, "gcd", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_gcd},
    {associative, "lcm", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_lcm},
    {associative, "min", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_min},
    {associative, "max", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_max},
    {associative, "&", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_and},
    {associative, "|", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_or},
    {associative, "xor", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_xor},
    {"CUI_NumberOpSymbol", "sd", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_distance},
    {plain, "-", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_subtract},
    {plain, "quo", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_quotient},
    {plain, "rem", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_remainder},
    {plain, "^", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_power},
    {plain, "<<", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_shift_left},
    {plain, ">>", 2, NEEDS_NATURALS, fold, .detail = &arithmetic_shift_right},
    {plain, "<", 2, NEEDS_NATURALS | NEEDS_TRUTH, compare, .detail = when_less},
    {plain, "<=", 2, NEEDS_NATURALS | NEEDS_TRUTH, compare, .detail = when_at_most},
    {plain, ">", 2, NEEDS_NATURALS | NEEDS_TRUTH, compare, .detail = when_greater},
    {plain, ">=", 2, NEEDS_NATURALS | NEEDS_TRUTH, compare, .detail = when_at_least},
    {plain, "divides", 2, NEEDS_NATURALS | NEEDS_TRUTH, .apply = divides},
    {plain, "abs", 1, NEEDS_NATURALS, .apply = absolute},
    {plain, "~", 1, NEEDS_INTEGERS, .apply = complement},
    {plain, "modExp", 3, NEEDS_NATURALS, .apply = modular_power},
    {"MinusSymbol", NULL, 1, NEEDS_INTEGERS, .apply = negate},
    {"DivisionSymbol", NULL, 2, NEEDS_RATIONALS, .apply = divide},
    {0},
};
