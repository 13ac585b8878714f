// Working arrays that go when the nursery is released or collected past them.
#pragma once

#include "base/guard.h"
#include "term/nursery.h"

// Not zeroed, and aligned for pointers. The collector never sees it, so terms in it are no roots.
static inline void *scratch_allocate(Nursery *nursery, size_t bytes)
{
    size_t words = (bytes / (2 * sizeof(Term)) + 1) * 2;
    if (words > UINT32_MAX / 2)
        guard_fail(STATUS_TOO_LARGE);
    return term_node(nursery_allocate(nursery, (uint32_t)words));
}
