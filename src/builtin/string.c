// The operators of STRING and STRING-OPS. Strings are bytes, and classes of characters are ASCII's.
#include "base/guard.h"
#include "builtin/operation.h"
#include "term/literal.h"
#include "term/order.h"

#include <ctype.h>
#include <string.h>

// A function of <ctype.h>, which is only ever given ASCII, so that the locale does not matter.
typedef struct {
    int (*of)(int);
} Ctype;

static bool is_in_class(int (*test)(int), char character)
{
    unsigned char byte = (unsigned char)character;
    return byte < 0x80 && test(byte);
}

static bool is_string(const Call *call, uint32_t position)
{
    return call_has(call, position, call->hooks->strings);
}

static bool character_at(const Call *call, char *character)
{
    if (!is_string(call, 0) || string_length(call->arguments[0]) != 1)
        return false;
    *character = string_piece(call->arguments[0], 0).bytes[0];
    return true;
}

static Term ascii(const Call *call)
{
    char character;
    return character_at(call, &character) ? call_number(call, (unsigned char)character) : NO_TERM;
}

static Term from_ascii(const Call *call)
{
    size_t code;
    if (!call_size(call, 0, &code) || code > UINT8_MAX)
        return NO_TERM;
    return call_string(call, (Bytes){&(char){(char)code}, 1});
}

static Term classify(const Call *call)
{
    const Ctype *test = call->detail;
    char character;
    return character_at(call, &character) ? call_truth(call, is_in_class(test->of, character))
                                          : NO_TERM;
}

static Term join(const Call *call)
{
    if (!is_string(call, 0) || !is_string(call, 1))
        return NO_TERM;
    return string_join(call->heap, call->arguments[0], call->arguments[1]);
}

static Term length(const Call *call)
{
    return is_string(call, 0) ? call_number(call, string_length(call->arguments[0])) : NO_TERM;
}

static size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

static Term substring(const Call *call)
{
    size_t start;
    size_t count;
    if (!is_string(call, 0) || !call_size(call, 1, &start) || !call_size(call, 2, &count))
        return NO_TERM;
    size_t total = string_length(call->arguments[0]);
    start = smaller(start, total);
    return string_slice(call->heap, call->arguments[0], start, smaller(count, total - start));
}

static Term compare(const Call *call)
{
    if (!is_string(call, 0) || !is_string(call, 1))
        return NO_TERM;
    return call_compared(call, term_compare(call->heap, call->arguments[0], call->arguments[1]));
}

// The range lies within the string. A rope is read piece by piece, and never laid out.
static bool occurs_at(Term string, size_t start, Bytes needle)
{
    while (needle.length > 0) {
        Bytes piece = string_piece(string, start);
        size_t count = smaller(piece.length, needle.length);
        if (memcmp(piece.bytes, needle.bytes, count) != 0)
            return false;
        start += count;
        needle = (Bytes){needle.bytes + count, needle.length - count};
    }
    return true;
}

// SIZE_MAX if there is no occurrence.
static size_t first_occurrence(Term string, Bytes needle, size_t start)
{
    size_t total = string_length(string);
    while (needle.length <= total && start <= total - needle.length) {
        guard_poll();
        Bytes piece = string_piece(string, start);
        const char *found = memmem(piece.bytes, piece.length, needle.bytes, needle.length);
        if (found || needle.length == 0)
            return start + (found ? (size_t)(found - piece.bytes) : 0);

        // What remains are the occurrences that begin in this piece and end in a later one.
        for (size_t i = piece.length - smaller(piece.length, needle.length - 1);
             i < piece.length && start + i <= total - needle.length; i++)
            if (piece.bytes[i] == needle.bytes[0] && occurs_at(string, start + i, needle))
                return start + i;
        start += piece.length;
    }
    return SIZE_MAX;
}

// The last that begins at `limit` or before, or SIZE_MAX.
static size_t last_occurrence(Term string, Bytes needle, size_t limit)
{
    enum { WINDOW = 256 };
    size_t total = string_length(string);
    if (needle.length > total)
        return SIZE_MAX;
    size_t end = smaller(limit, total - needle.length) + 1;
    size_t found = needle.length == 0 ? end - 1 : SIZE_MAX;
    for (size_t start; found == SIZE_MAX && end > 0; end = start) {
        guard_poll();
        start = end - smaller(end, WINDOW);
        for (size_t at = start; at < end;) {
            Bytes piece = string_piece(string, at);
            for (size_t i = 0; i < piece.length && at < end; i++, at++)
                if (piece.bytes[i] == needle.bytes[0] && occurs_at(string, at, needle))
                    found = at;
        }
    }
    return found;
}

static Term search(const Call *call, size_t (*occurrence)(Term, Bytes, size_t))
{
    Bytes needle;
    size_t start;
    if (!is_string(call, 0) || !call_size(call, 2, &start) || !call_text(call, 1, &needle))
        return NO_TERM;
    size_t found = occurrence(call->arguments[0], needle, start);
    return found == SIZE_MAX ? call_hook_term(call, call->hooks->not_found)
                             : call_number(call, found);
}

static Term find(const Call *call)
{
    return search(call, first_occurrence);
}

static Term find_backwards(const Call *call)
{
    return search(call, last_occurrence);
}

typedef struct {
    bool start, end;
} Ends;

static Term has_affix(const Call *call)
{
    const Ends *ends = call->detail;
    Bytes affix;
    if (!is_string(call, 0) || !call_text(call, 1, &affix))
        return NO_TERM;
    Term string = call->arguments[0];
    size_t total = string_length(string);
    return call_truth(call, affix.length <= total &&
                                occurs_at(string, ends->start ? 0 : total - affix.length, affix));
}

static bool is_space_at(Term string, size_t position)
{
    guard_poll();
    return is_in_class(isspace, string_piece(string, position).bytes[0]);
}

static Term trim(const Call *call)
{
    const Ends *ends = call->detail;
    if (!is_string(call, 0))
        return NO_TERM;
    Term string = call->arguments[0];
    size_t start = 0;
    size_t end = string_length(string);
    while (ends->start && start < end && is_space_at(string, start))
        start++;
    while (ends->end && start < end && is_space_at(string, end - 1))
        end--;
    return string_slice(call->heap, string, start, end - start);
}

static Term change_case(const Call *call)
{
    const Ctype *change = call->detail;
    if (!is_string(call, 0))
        return NO_TERM;
    Term string = call->arguments[0];
    Term result = call_string(call, (Bytes){"", 0});
    char changed[1024];
    for (size_t done = 0, count; done < string_length(string); done += count) {
        guard_poll();
        Bytes piece = string_piece(string, done);
        count = smaller(piece.length, sizeof changed);
        for (size_t i = 0; i < count; i++)
            changed[i] = (char)(is_in_class(isalpha, piece.bytes[i]) ? change->of(piece.bytes[i])
                                                                     : piece.bytes[i]);
        result = string_join(call->heap, result, call_string(call, (Bytes){changed, count}));
    }
    return result;
}

static const char hook[] = "StringOpSymbol";

enum {
    WITH_NUMBERS = NEEDS_STRINGS | NEEDS_NATURALS,
    WITH_TRUTH = NEEDS_STRINGS | NEEDS_TRUTH,
};

const BuiltinOperation string_operations[] = {
    {hook, "ascii", 1, WITH_NUMBERS, .apply = ascii},
    {hook, "char", 1, WITH_NUMBERS, .apply = from_ascii},
    {hook, "+", 2, NEEDS_STRINGS, .apply = join},
    {hook, "length", 1, WITH_NUMBERS, .apply = length},
    {hook, "substr", 3, WITH_NUMBERS, .apply = substring},
    {hook, "find", 3, WITH_NUMBERS | NEEDS_NOT_FOUND, .apply = find},
    {hook, "rfind", 3, WITH_NUMBERS | NEEDS_NOT_FOUND, .apply = find_backwards},
    {hook, "upperCase", 1, NEEDS_STRINGS, change_case, .detail = &(const Ctype){toupper}},
    {hook, "lowerCase", 1, NEEDS_STRINGS, change_case, .detail = &(const Ctype){tolower}},
    {hook, "startsWith", 2, WITH_TRUTH, has_affix, .detail = &(const Ends){.start = true}},
    {hook, "endsWith", 2, WITH_TRUTH, has_affix, .detail = &(const Ends){.end = true}},
    {hook, "trimStart", 1, NEEDS_STRINGS, trim, .detail = &(const Ends){.start = true}},
    {hook, "trimEnd", 1, NEEDS_STRINGS, trim, .detail = &(const Ends){.end = true}},
    {hook, "trim", 1, NEEDS_STRINGS, trim, .detail = &(const Ends){.start = true, .end = true}},
    {hook, "<", 2, WITH_TRUTH, compare, .detail = when_less},
    {hook, "<=", 2, WITH_TRUTH, compare, .detail = when_at_most},
    {hook, ">", 2, WITH_TRUTH, compare, .detail = when_greater},
    {hook, ">=", 2, WITH_TRUTH, compare, .detail = when_at_least},
    {hook, "cntrl", 1, WITH_TRUTH, classify, .detail = &(const Ctype){iscntrl}},
    {hook, "print", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isprint}},
    {hook, "space", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isspace}},
    {hook, "blank", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isblank}},
    {hook, "graph", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isgraph}},
    {hook, "punct", 1, WITH_TRUTH, classify, .detail = &(const Ctype){ispunct}},
    {hook, "alnum", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isalnum}},
    {hook, "alpha", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isalpha}},
    {hook, "isupper", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isupper}},
    {hook, "islower", 1, WITH_TRUTH, classify, .detail = &(const Ctype){islower}},
    {hook, "digit", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isdigit}},
    {hook, "xdigit", 1, WITH_TRUTH, classify, .detail = &(const Ctype){isxdigit}},
    {0},
};
