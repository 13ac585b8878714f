#include "base/spelling.h"

#include "base/text.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 64 };

// A slip of the shift key costs less than any other edit.
enum { CASE_COST = 1, EDIT_COST = 4 };

static size_t least(size_t first, size_t second)
{
    return first < second ? first : second;
}

static size_t replacement_cost(char from, char to)
{
    if (from == to)
        return 0;
    return tolower((unsigned char)from) == tolower((unsigned char)to) ? CASE_COST : EDIT_COST;
}

// Damerau's distance, in which no letter is edited twice.
static size_t edit_distance(const char *from, size_t from_length, const char *to, size_t to_length)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t j = 0; j <= to_length; j++)
        cost[0][j] = j * EDIT_COST;
    for (size_t i = 1; i <= from_length; i++) {
        cost[i][0] = i * EDIT_COST;
        for (size_t j = 1; j <= to_length; j++) {
            size_t best = least(cost[i - 1][j], cost[i][j - 1]) + EDIT_COST;
            best = least(best, cost[i - 1][j - 1] + replacement_cost(from[i - 1], to[j - 1]));
            bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            cost[i][j] = swapped ? least(best, cost[i - 2][j - 2] + EDIT_COST) : best;
        }
    }
    return cost[from_length][to_length];
}

// About one edit in three letters. A very short word is near to too many others.
static size_t tolerance(size_t length)
{
    return length < 3 ? length * CASE_COST : least((length + 1) / 3, 3) * EDIT_COST + CASE_COST;
}

void spelling_offer(Suggestion *suggestion, const char *candidate)
{
    size_t length = strlen(suggestion->word);
    size_t candidate_length = strlen(candidate);
    if (length > LONGEST_WORD || candidate_length > LONGEST_WORD)
        return;
    size_t distance = edit_distance(suggestion->word, length, candidate, candidate_length);
    bool differs_in_case = strcasecmp(suggestion->word, candidate) == 0;
    if (distance == 0 || (distance > tolerance(length) && !differs_in_case))
        return;
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = candidate;
        suggestion->distance = distance;
    }
}

const char *spelling_hint(Arena *arena, const char *nearest)
{
    return nearest ? text_printf(arena, " Did you mean %s?", nearest) : "";
}
