// The operators of CONVERSION, between rationals, floats and strings.
#include "base/decimal.h"
#include "builtin/rational.h"
#include "term/literal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_BASE = 36,
    MOST_DIGITS = DBL_MANT_DIG - DBL_MIN_EXP, // no float has more; Maude pads up to this many
};

// Rounds towards zero, as Maude does.
static Term float_of_rational(const Call *call)
{
    RationalView view;
    mpq_srcptr value = rational_at(call, 0, &view);
    return value ? float_make(call->heap, call->hooks->floats, mpq_get_d(value)) : NO_TERM;
}

static Term rational_of_float(const Call *call)
{
    if (!call_has(call, 0, call->hooks->floats) || !isfinite(float_value(call->arguments[0])))
        return NO_TERM;
    mpq_t value;
    mpq_init(value);
    mpq_set_d(value, float_value(call->arguments[0]));
    return rational_take(call, value);
}

// Zero if the second argument is not a base.
static int base_of(const Call *call)
{
    size_t base;
    return call_size(call, 1, &base) && base >= 2 && base <= LARGEST_BASE ? (int)base : 0;
}

static Term string_of_rational(const Call *call)
{
    RationalView view;
    mpq_srcptr value = rational_at(call, 0, &view);
    int base = base_of(call);
    if (!value || base == 0)
        return NO_TERM;
    char local[80];
    size_t room = mpz_sizeinbase(mpq_numref(value), base) +
                  mpz_sizeinbase(mpq_denref(value), base) + sizeof "-/";
    Arena *scratch = room > sizeof local ? arena_create(call->engine->scratch) : NULL;
    const char *digits = mpq_get_str(scratch ? arena_allocate(scratch, room) : local, base, value);
    Term result = call_string(call, (Bytes){digits, strlen(digits)});
    arena_destroy(scratch);
    return result;
}

// LARGEST_BASE for anything but a digit or a letter.
static int digit_value(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    int letter = (character | ('a' - 'A')) - 'a';
    return letter >= 0 && letter < 26 ? 10 + letter : LARGEST_BASE;
}

// Reads all the digits from `*at` on. False if there are none.
static bool read_natural(const Call *call, Bytes text, size_t *at, int base, mpz_ptr value)
{
    size_t start = *at;
    uint64_t word = 0;
    bool overflows = false;
    for (; *at < text.length && digit_value(text.bytes[*at]) < base; ++*at)
        overflows |= __builtin_mul_overflow(word, base, &word) ||
                     __builtin_add_overflow(word, digit_value(text.bytes[*at]), &word);
    mpz_set_ui(value, word);
    if (overflows) {
        Arena *scratch = arena_create(call->engine->scratch);
        mpz_set_str(value, arena_string(scratch, text.bytes + start, *at - start), base);
        arena_destroy(scratch);
    }
    return *at > start;
}

static bool read_rational(const Call *call, Bytes text, int base, mpq_ptr value)
{
    bool is_negative = text.length > 0 && text.bytes[0] == '-';
    size_t at = is_negative;
    if (!read_natural(call, text, &at, base, mpq_numref(value)))
        return false;
    if (is_negative)
        mpq_neg(value, value);
    if (at == text.length)
        return true;
    if (text.bytes[at++] != '/' || !read_natural(call, text, &at, base, mpq_denref(value)) ||
        at < text.length || mpz_sgn(mpq_denref(value)) == 0)
        return false;
    mpq_canonicalize(value);
    return true;
}

static Term rational_of_string(const Call *call)
{
    Bytes text;
    int base = base_of(call);
    if (base == 0 || !call_text(call, 0, &text))
        return NO_TERM;
    mpq_t value;
    mpq_init(value);
    if (read_rational(call, text, base, value))
        return rational_take(call, value);
    mpq_clear(value);
    return NO_TERM;
}

static Term string_of_float(const Call *call)
{
    if (!call_has(call, 0, call->hooks->floats))
        return NO_TERM;
    Text text = {.arena = arena_create(call->engine->scratch)};
    decimal_write_float(&text, float_value(call->arguments[0]));
    Term result = call_string(call, bytes_of_text(&text));
    arena_destroy(text.arena);
    return result;
}

static Term float_of_string(const Call *call)
{
    Bytes text;
    if (!call_text(call, 0, &text))
        return NO_TERM;
    Arena *scratch = arena_create(call->engine->scratch);
    const char *numeral = arena_string(scratch, text.bytes, text.length);
    bool is_float = strlen(numeral) == text.length && decimal_is_float(numeral);
    Term result =
        is_float ? float_make(call->heap, call->hooks->floats, strtod(numeral, NULL)) : NO_TERM;
    arena_destroy(scratch);
    return result;
}

// A magnitude as 0.DIGITS times a power of ten.
typedef struct {
    char digits[MOST_DIGITS + sizeof ".e+308"];
    size_t count;
    long exponent;
} Expansion;

// A precision of 0 asks for all the digits, exactly.
static Expansion expand(double magnitude, size_t precision)
{
    if (isinf(magnitude))
        return (Expansion){"Infinity", strlen("Infinity"), 0};
    Expansion expansion = {.count =
                               precision > 0 && precision < MOST_DIGITS ? precision : MOST_DIGITS};
    char *digits = expansion.digits;
    (void)snprintf(digits, sizeof expansion.digits, "%#.*e", (int)expansion.count - 1, magnitude);
    expansion.exponent = magnitude == 0 ? 0 : strtol(strchr(digits, 'e') + 1, NULL, 10) + 1;
    memmove(digits + 1, digits + 2, expansion.count - 1);
    while (precision == 0 && expansion.count > 0 && digits[expansion.count - 1] == '0')
        expansion.count--;
    return expansion;
}

static Term decimal_of_float(const Call *call)
{
    size_t precision;
    if (!call_has(call, 0, call->hooks->floats) || !call_size(call, 1, &precision))
        return NO_TERM;
    double value = float_value(call->arguments[0]);
    Expansion expansion = expand(fabs(value), precision);
    Term parts[3];
    parts[0] = number_from_word(call->heap, &call->hooks->numbers, (value > 0) - (value < 0));
    parts[1] = call_string(call, (Bytes){expansion.digits, expansion.count});
    parts[2] = number_from_word(call->heap, &call->hooks->numbers, expansion.exponent);
    return term_make(call->heap, call->hooks->decimal, parts, LENGTH_OF(parts));
}

const BuiltinOperation conversion_operations[] = {
    {"FloatOpSymbol", "float", 1, NEEDS_FLOATS | NEEDS_RATIONALS, .apply = float_of_rational},
    {"FloatOpSymbol", "rat", 1, NEEDS_FLOATS | NEEDS_RATIONALS, .apply = rational_of_float},
    {"StringOpSymbol", "string", 2, NEEDS_STRINGS | NEEDS_RATIONALS, .apply = string_of_rational},
    {"StringOpSymbol", "rat", 2, NEEDS_STRINGS | NEEDS_RATIONALS, .apply = rational_of_string},
    {"StringOpSymbol", "string", 1, NEEDS_STRINGS | NEEDS_FLOATS, .apply = string_of_float},
    {"StringOpSymbol", "float", 1, NEEDS_STRINGS | NEEDS_FLOATS, .apply = float_of_string},
    {"StringOpSymbol", "decFloat", 2, NEEDS_DECIMAL | NEEDS_FLOATS | NEEDS_INTEGERS,
     .apply = decimal_of_float},
    {0},
};
