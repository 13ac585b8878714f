#include "base/regex.h"

#include "base/guard.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

// Backtracking gives up after about a tenth of a second, or this much memory.
enum { MATCH_LIMIT = 10 * 1000 * 1000, HEAP_LIMIT_KIB = 64 * 1024 };

struct Regex {
    Arena *arena;
    pcre2_code *code;
    pcre2_match_context *limits;
    pcre2_match_data *match;
    const char *error;
};

// PCRE2 takes all its memory from the arena, so a failure may unwind through it.
static void *allocate(size_t bytes, void *arena)
{
    return arena_allocate(arena, bytes);
}

static void leave_to_arena(void *block, void *arena)
{
    (void)block;
    (void)arena;
}

static const char *describe(Arena *arena, int code)
{
    PCRE2_UCHAR message[256];
    pcre2_get_error_message(code, message, sizeof message);
    return text_printf(arena, "%s", (const char *)message);
}

Regex *regex_compile(Arena *arena, const char *pattern, size_t length, unsigned options)
{
    Regex *regex = ARENA_NEW(arena, Regex);
    regex->arena = arena;
    pcre2_general_context *memory = pcre2_general_context_create(allocate, leave_to_arena, arena);
    uint32_t flags = (options & REGEX_IGNORE_CASE ? PCRE2_CASELESS : 0) |
                     (options & REGEX_WHOLE ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0) |
                     PCRE2_NEVER_BACKSLASH_C;
    int code;
    size_t offset;
    regex->code = pcre2_compile((PCRE2_SPTR)pattern, length, flags, &code, &offset,
                                pcre2_compile_context_create(memory));
    if (!regex->code) {
        regex->error = text_printf(arena, "%s, at offset %zu", describe(arena, code), offset);
        return regex;
    }
    regex->match = pcre2_match_data_create_from_pattern(regex->code, memory);
    regex->limits = pcre2_match_context_create(memory);
    pcre2_set_match_limit(regex->limits, MATCH_LIMIT);
    pcre2_set_heap_limit(regex->limits, HEAP_LIMIT_KIB);
    return regex;
}

const char *regex_error(const Regex *regex)
{
    return regex->error;
}

static bool succeeded(Regex *regex, int outcome)
{
    if (outcome < 0 && outcome != PCRE2_ERROR_NOMATCH)
        regex->error = describe(regex->arena, outcome);
    return outcome >= 0;
}

static bool match(Regex *regex, const char *subject, size_t length, size_t start, uint32_t flags)
{
    guard_poll();
    return !regex->error && start <= length &&
           succeeded(regex, pcre2_match(regex->code, (PCRE2_SPTR)subject, length, start, flags,
                                        regex->match, regex->limits));
}

bool regex_find(Regex *regex, const char *subject, size_t length, size_t start)
{
    return match(regex, subject, length, start, 0);
}

bool regex_find_next(Regex *regex, const char *subject, size_t length)
{
    RegexGroup last = regex_group(regex, 0);
    return match(regex, subject, length, last.start + last.length,
                 PCRE2_NO_UTF_CHECK | (last.length == 0 ? PCRE2_NOTEMPTY_ATSTART : 0));
}

uint32_t regex_group_count(const Regex *regex)
{
    return pcre2_get_ovector_count(regex->match);
}

RegexGroup regex_group(const Regex *regex, uint32_t group)
{
    assert(group < regex_group_count(regex));
    const size_t *ends = pcre2_get_ovector_pointer(regex->match) + 2 * (size_t)group;
    return ends[0] == PCRE2_UNSET ? (RegexGroup){0} : (RegexGroup){ends[0], ends[1] - ends[0]};
}

bool regex_replace(Regex *regex, const char *subject, size_t length, const char *replacement,
                   size_t replacement_length, bool all, Text *result)
{
    if (regex->error)
        return false;
    uint32_t flags = PCRE2_SUBSTITUTE_OVERFLOW_LENGTH | PCRE2_SUBSTITUTE_UNSET_EMPTY |
                     (all ? PCRE2_SUBSTITUTE_GLOBAL : 0);
    size_t room = length + replacement_length + 1;
    int outcome = PCRE2_ERROR_NOMEMORY;

    // An attempt that lacks room says how much it needs.
    for (int attempt = 0; attempt < 2 && outcome == PCRE2_ERROR_NOMEMORY; attempt++) {
        VECTOR_RESERVE(result->arena, &result->bytes, room);
        outcome = pcre2_substitute(regex->code, (PCRE2_SPTR)subject, length, 0, flags, regex->match,
                                   regex->limits, (PCRE2_SPTR)replacement, replacement_length,
                                   (PCRE2_UCHAR *)result->bytes.items + result->bytes.count, &room);
    }
    if (!succeeded(regex, outcome))
        return false;
    result->bytes.count += room;
    return true;
}
