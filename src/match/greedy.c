// Finding the lists and multisets in a pattern whose variables concern nobody else. One solution
// for such a term is as good as another, so only one is looked for; Maude does likewise, and which
// one it takes shows in the results of rules.
#include "match/pattern.h"

#include "base/guard.h"

#include <string.h>

typedef struct {
    const bool *is_needed;
    uint32_t variable_count;
    bool *is_fixed;    // by variable: it is bound before any choice is made
    uint32_t *overall; // by variable: how often it occurs
    uint32_t *within;  // room for the same in one part
    bool has_preference;
} Census;

static void count_variables(const Pattern *pattern, uint32_t *counts)
{
    guard_check_depth();
    if (pattern->form == PATTERN_VARIABLE)
        counts[pattern->variable]++;
    for (uint32_t i = 0; !pattern->is_ground && i < pattern->part_count; i++)
        count_variables(pattern->parts[i].pattern, counts);
}

static void find_fixed(const Pattern *pattern, bool *is_fixed)
{
    guard_check_depth();
    if (pattern->form == PATTERN_VARIABLE)
        is_fixed[pattern->variable] = true;
    if (pattern->is_ground || (pattern->form != PATTERN_FREE && !pattern->is_simple))
        return;
    for (uint32_t i = 0; i < pattern->part_count; i++)
        find_fixed(pattern->parts[i].pattern, is_fixed);
}

static bool is_private(const Census *census, const Pattern *part)
{
    memset(census->within, 0, census->variable_count * sizeof *census->within);
    count_variables(part, census->within);
    for (uint32_t i = 0; i < census->variable_count; i++)
        if (census->within[i] > 0 && !census->is_fixed[i] &&
            (census->is_needed[i] || census->within[i] < census->overall[i]))
            return false;
    return true;
}

static bool may_be_greedy(const Census *census, const Pattern *pattern, bool is_extended)
{
    if (pattern->form != PATTERN_MULTISET && pattern->form != PATTERN_LIST)
        return false;
    if (pattern->form == PATTERN_LIST && is_extended && pattern->least_size < 2)
        return false;
    for (uint32_t i = 0; i < pattern->part_count; i++)
        if (!is_private(census, pattern->parts[i].pattern))
            return false;
    return true;
}

// Of just two like variables, Maude gives one element to the second and the rest to the first.
static void strip_with_second(Pattern *pattern)
{
    Part *parts = pattern->parts;
    if (pattern->form != PATTERN_MULTISET || pattern->part_count != 2 || pattern->weight != 2 ||
        pattern->least_size != 2)
        return;
    const Pattern *first = parts[0].pattern;
    const Pattern *second = parts[1].pattern;
    if (first->form == PATTERN_VARIABLE && second->form == PATTERN_VARIABLE &&
        first->sort == second->sort && parts[0].may_be_many) {
        Part collector = parts[0];
        parts[0] = parts[1];
        parts[1] = collector;
    }
}

static void mark(Census *census, Pattern *pattern, bool is_extended)
{
    if (pattern->is_simple && !is_extended)
        return;
    guard_check_depth();
    pattern->is_greedy = may_be_greedy(census, pattern, is_extended);
    if (pattern->is_greedy)
        strip_with_second(pattern);
    uint32_t flexible = is_extended && (pattern->form == PATTERN_LIST || pattern->weight > 2);
    for (uint32_t i = 0; i < pattern->part_count; i++) {
        flexible += part_is_unit(&pattern->parts[i]) ? 0 : pattern->parts[i].multiplicity;
        mark(census, pattern->parts[i].pattern, false);
    }
    census->has_preference |= pattern->is_greedy && flexible > 1;
}

bool pattern_make_greedy(Arena *arena, Pattern *pattern, const bool *is_needed, bool extend)
{
    uint32_t count = pattern->variable_count;
    Census census = {
        .is_needed = is_needed,
        .variable_count = count,
        .is_fixed = ARENA_ARRAY(arena, bool, count),
        .overall = ARENA_ARRAY(arena, uint32_t, count),
        .within = ARENA_ARRAY(arena, uint32_t, count),
    };
    find_fixed(pattern, census.is_fixed);
    count_variables(pattern, census.overall);
    mark(&census, pattern, extend);
    return census.has_preference;
}
