#include "base/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t decimal_count_digits(const char *text)
{
    size_t count = 0;
    while (text[count] >= '0' && text[count] <= '9')
        count++;
    return count;
}

bool decimal_is_float(const char *text)
{
    text += *text == '-' || *text == '+';
    if (*text == 'I')
        return strcmp(text, "Infinity") == 0;
    size_t digits = decimal_count_digits(text);
    text += digits;
    bool has_point = *text == '.';
    if (has_point) {
        size_t decimals = decimal_count_digits(++text);
        digits += decimals;
        text += decimals;
    }
    if (digits == 0 || (*text != 'e' && *text != 'E'))
        return digits > 0 && has_point && *text == '\0';
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    return decimal_count_digits(text) > 0 && text[decimal_count_digits(text)] == '\0';
}

void decimal_write_float(Text *text, double value)
{
    if (!isfinite(value)) {
        text_add(text, isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity");
        return;
    }
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.16e", value == 0 ? 0.0 : value);
    size_t length = strcspn(digits, "e");
    long exponent = strtol(digits + length + 1, NULL, 10);
    while (digits[length - 1] == '0' && digits[length - 2] != '.')
        length--;
    text_add_bytes(text, digits, length);
    if (exponent != 0)
        text_format(text, "e%+ld", exponent);
}

void decimal_write_integer(Text *text, mpz_srcptr value)
{
    VECTOR_RESERVE(text->arena, &text->bytes, mpz_sizeinbase(value, 10) + 2);
    text->bytes.count += strlen(mpz_get_str(text->bytes.items + text->bytes.count, 10, value));
}
