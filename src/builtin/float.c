// The operators of FLOAT. No term is a NaN: what would give one is left as it stands.
#include "builtin/operation.h"
#include "term/literal.h"

#include <math.h>

typedef struct {
    double (*of)(double);
} Unary;

typedef struct {
    double (*of)(double, double);
} Binary;

// A NaN if the argument is not a float.
static double float_at(const Call *call, uint32_t position)
{
    return call_has(call, position, call->hooks->floats) ? float_value(call->arguments[position])
                                                         : NAN;
}

static Term float_result(const Call *call, double value)
{
    return isnan(value) ? NO_TERM : float_make(call->heap, call->hooks->floats, value);
}

static Term unary(const Call *call)
{
    const Unary *function = call->detail;
    return float_result(call, function->of(float_at(call, 0)));
}

static Term binary(const Call *call)
{
    const Binary *function = call->detail;
    double first = float_at(call, 0);
    double second = float_at(call, 1);
    return isunordered(first, second) ? NO_TERM : float_result(call, function->of(first, second));
}

static Term compare(const Call *call)
{
    double first = float_at(call, 0);
    double second = float_at(call, 1);
    return isunordered(first, second) ? NO_TERM
                                      : call_compared(call, (first > second) - (first < second));
}

static double negate(double value)
{
    return -value;
}

static double add(double first, double second)
{
    return first + second;
}

static double subtract(double first, double second)
{
    return first - second;
}

static double multiply(double first, double second)
{
    return first * second;
}

static double divide(double first, double second)
{
    return second == 0 ? NAN : first / second;
}

// Unlike C's, it is undefined wherever the sign of the result would be a guess.
static double power(double base, double exponent)
{
    double result = pow(base, exponent);
    bool is_whole = isfinite(exponent) && exponent == floor(exponent);
    return (base == 0 && exponent < 0) || (base < 0 && result != 0 && !is_whole) ? NAN : result;
}

static const char hook[] = "FloatOpSymbol";

const BuiltinOperation float_operations[] = {
    {hook, "-", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){negate}},
    {hook, "abs", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){fabs}},
    {hook, "floor", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){floor}},
    {hook, "ceiling", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){ceil}},
    {hook, "sqrt", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){sqrt}},
    {hook, "exp", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){exp}},
    {hook, "log", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){log}},
    {hook, "sin", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){sin}},
    {hook, "cos", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){cos}},
    {hook, "tan", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){tan}},
    {hook, "asin", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){asin}},
    {hook, "acos", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){acos}},
    {hook, "atan", 1, NEEDS_FLOATS, unary, .detail = &(const Unary){atan}},
    {hook, "+", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){add}},
    {hook, "-", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){subtract}},
    {hook, "*", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){multiply}},
    {hook, "/", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){divide}},
    {hook, "rem", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){fmod}},
    {hook, "^", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){power}},
    {hook, "min", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){fmin}},
    {hook, "max", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){fmax}},
    {hook, "atan", 2, NEEDS_FLOATS, binary, .detail = &(const Binary){atan2}},
    {hook, "<", 2, NEEDS_FLOATS | NEEDS_TRUTH, compare, .detail = when_less},
    {hook, "<=", 2, NEEDS_FLOATS | NEEDS_TRUTH, compare, .detail = when_at_most},
    {hook, ">", 2, NEEDS_FLOATS | NEEDS_TRUTH, compare, .detail = when_greater},
    {hook, ">=", 2, NEEDS_FLOATS | NEEDS_TRUTH, compare, .detail = when_at_least},
    {0},
};
