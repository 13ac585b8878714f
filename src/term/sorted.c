#include "term/sorted.h"

#include "term/layout.h"

static bool merge_few(const Heap *heap, const Term *first, uint32_t first_count, const Term *second,
                      uint32_t second_count, Term *target)
{
    bool have_common = false;
    for (uint32_t i = 0; i < second_count; i++) {
        Term term = second[i];
        uint32_t before = terms_search(heap, first, first_count, &term);
        have_common |= before < first_count && first[before] == term;
        target = terms_copy(target, first, before);
        *target++ = term;
        first += before;
        first_count -= before;
    }
    terms_copy(target, first, first_count);
    return have_common;
}

bool terms_merge(const Heap *heap, const Term *first, uint32_t first_count, const Term *second,
                 uint32_t second_count, Term *target)
{
    if (first_count / 4 >= second_count)
        return merge_few(heap, first, first_count, second, second_count, target);
    const Term *first_end = first + first_count;
    const Term *second_end = second + second_count;
    bool have_common = false;
    while (first < first_end && second < second_end) {
        Term one = *first;
        Term other = *second;
        int order = term_compare_quickly(heap, one, other);
        if (order != 0) {
            *target++ = order < 0 ? *first++ : *second++;
            continue;
        }
        have_common = true;
        for (; first < first_end && *first == one; first++)
            *target++ = one;
        for (; second < second_end && *second == other; second++)
            *target++ = one;
    }
    target = terms_copy(target, first, (uint32_t)(first_end - first));
    terms_copy(target, second, (uint32_t)(second_end - second));
    return have_common;
}

// A merge sort, which takes linear time if the terms ascend already.
bool terms_sort(const Heap *heap, Term *terms, uint32_t count, Term *scratch)
{
    if (count < 2)
        return false;
    uint32_t half = count / 2;
    bool repeats = half > 1 && terms_sort(heap, terms, half, scratch);
    repeats |= count > 2 && terms_sort(heap, terms + half, count - half, scratch);
    int order = term_compare_quickly(heap, terms[half - 1], terms[half]);
    if (order < 0)
        return repeats;
    if (count == 2) {
        Term first = terms[0];
        terms[0] = terms[1];
        terms[1] = order == 0 ? terms[1] : first;
        return order == 0;
    }
    guard_poll();
    repeats |= terms_merge(heap, terms, half, terms + half, count - half, scratch);
    terms_copy(terms, scratch, count);
    return repeats;
}
