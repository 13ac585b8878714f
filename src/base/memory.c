#include "base/memory.h"

#include "base/guard.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// Large blocks are mapped directly, so that they go back to the system when freed. Page faults are
// dear in virtual machines, so blocks lie in huge pages once half of one is little to waste.
enum { MAPPED_BYTES = 128 << 10, HUGE_PAGE_BYTES = 2 << 20, HUGE_BYTES = 2 * HUGE_PAGE_BYTES };

static atomic_size_t limit = SIZE_MAX;
static atomic_size_t in_use;
static atomic_long charges_before_failure = -1;

void memory_set_limit(size_t bytes)
{
    limit = bytes;
}

size_t memory_limit(void)
{
    return limit;
}

size_t memory_in_use(void)
{
    return in_use;
}

void memory_inject_failure(long charges)
{
    charges_before_failure = charges;
}

void memory_charge(size_t bytes)
{
    if (bytes > limit || (charges_before_failure >= 0 && charges_before_failure-- == 0))
        guard_fail(STATUS_OUT_OF_MEMORY);
    if (atomic_fetch_add(&in_use, bytes) > limit - bytes) {
        memory_refund(bytes);
        guard_fail(STATUS_OUT_OF_MEMORY);
    }
}

void memory_refund(size_t bytes)
{
    in_use -= bytes;
}

static void *obtained(void *block, size_t charged)
{
    if (!block || block == MAP_FAILED) {
        memory_refund(charged);
        guard_fail(STATUS_OUT_OF_MEMORY);
    }
    return block;
}

// A mapping of whole huge pages is given an address that suits them.
static size_t mapped_size(size_t bytes)
{
    return bytes < HUGE_BYTES ? bytes : bytes + -bytes % HUGE_PAGE_BYTES;
}

static void *advised(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_BYTES)
        madvise(block, mapped_size(bytes), MADV_HUGEPAGE);
#endif
    return block;
}

void *memory_allocate(size_t bytes)
{
    memory_charge(bytes);
    if (bytes < MAPPED_BYTES)
        return obtained(calloc(1, bytes ? bytes : 1), bytes);
    void *block = obtained(
        mmap(NULL, mapped_size(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
        bytes);
    return advised(block, bytes);
}

void *memory_resize(void *block, size_t old_bytes, size_t new_bytes)
{
#if defined MREMAP_MAYMOVE && !defined __SANITIZE_THREAD__ // which does not follow a moved mapping
    if (old_bytes >= MAPPED_BYTES && new_bytes >= old_bytes) {
        size_t more = new_bytes - old_bytes;
        memory_charge(more);
        return advised(
            obtained(mremap(block, mapped_size(old_bytes), mapped_size(new_bytes), MREMAP_MAYMOVE),
                     more),
            new_bytes);
    }
#endif
    void *resized = memory_allocate(new_bytes);
    memcpy(resized, block, old_bytes < new_bytes ? old_bytes : new_bytes);
    memory_free(block, old_bytes);
    return resized;
}

void memory_free(void *block, size_t bytes)
{
    if (bytes < MAPPED_BYTES)
        free(block);
    else
        munmap(block, mapped_size(bytes));
    memory_refund(bytes);
}
