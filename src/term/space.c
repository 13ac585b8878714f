#include "term/space.h"

#include "base/guard.h"
#include "base/memory.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum {
    MOST_GRANULES = (1ULL << 32) / SPACE_GRANULE,
    HUGE_PAGE_BYTES = SPACE_HUGE_PAGE * sizeof(Term),
    LEAST_BYTES = 64 << 20,
    SLICE_COUNT = 64,
    SLICES_SHARE = 16, // they get one part in so many of the space
    MAPPING = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE,
};

// The process has one address space, so this is global; and a fixed base keeps term_node cheap.
char *term_space;

static struct {
    pthread_mutex_t lock;
    Region main;
    uint32_t slice_words;
    bool slice_is_taken[SLICE_COUNT];
    uint64_t committed[MOST_GRANULES / 64]; // a bit for each granule
} space;

static size_t wanted_bytes(void)
{
    size_t bytes = (size_t)MOST_GRANULES * SPACE_GRANULE * sizeof(Term);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 8 * 5 < bytes)
        bytes = limit.rlim_cur / 8 * 5;
    return bytes;
}

// A huge page is held back, so that the space can be aligned and its end fits in a reference.
static void divide(char *mapping, size_t bytes)
{
    term_space = mapping + -(uintptr_t)mapping % HUGE_PAGE_BYTES;
    uint32_t words = (uint32_t)(bytes / HUGE_PAGE_BYTES - 1) * SPACE_HUGE_PAGE;
    space.slice_words = words / SLICES_SHARE / SLICE_COUNT / SPACE_GRANULE * SPACE_GRANULE;
    size_t slices_end = SPACE_GRANULE + (size_t)space.slice_words * SLICE_COUNT;
    space.main = (Region){(Term)space_round_up(slices_end, SPACE_HUGE_PAGE), words};
}

static void reserve(void)
{
    pthread_mutex_init(&space.lock, NULL);
    for (size_t bytes = wanted_bytes(); bytes >= LEAST_BYTES; bytes = bytes / 4 * 3) {
        char *mapping = mmap(NULL, bytes, PROT_NONE, MAPPING, -1, 0);
        if (mapping != MAP_FAILED) {
            divide(mapping, bytes);
            return;
        }
    }
}

static void require_space(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, reserve);
    if (!term_space)
        guard_fail(STATUS_OUT_OF_MEMORY);
}

Region space_main_region(void)
{
    require_space();
    return space.main;
}

// The slices start a granule in, so that no node is NO_TERM.
Region space_take_slice(void)
{
    require_space();
    Region slice = {0};
    pthread_mutex_lock(&space.lock);
    for (uint32_t i = 0; i < SLICE_COUNT && slice.start == slice.end && space.slice_words; i++) {
        if (space.slice_is_taken[i])
            continue;
        space.slice_is_taken[i] = true;
        slice.start = SPACE_GRANULE + i * space.slice_words;
        slice.end = slice.start + space.slice_words;
    }
    pthread_mutex_unlock(&space.lock);
    return slice;
}

void space_return_slice(Region slice)
{
    pthread_mutex_lock(&space.lock);
    space.slice_is_taken[(slice.start - SPACE_GRANULE) / space.slice_words] = false;
    pthread_mutex_unlock(&space.lock);
}

static size_t region_bytes(Region region)
{
    return (size_t)(region.end - region.start) * sizeof(Term);
}

static bool is_free(Region region)
{
    for (Term at = region.start; at < region.end; at += SPACE_GRANULE)
        if (bitset_has(space.committed, at / SPACE_GRANULE))
            return false;
    return true;
}

static void flip_committed(Region region)
{
    for (uint32_t i = region.start / SPACE_GRANULE; i < region.end / SPACE_GRANULE; i++)
        space.committed[i / 64] ^= 1ULL << i % 64;
}

// The lock is held. Only regions of whole huge pages get them, which keeps small runs small.
static bool claim(Region region)
{
    if (!is_free(region) ||
        mprotect(term_node(region.start), region_bytes(region), PROT_READ | PROT_WRITE) != 0)
        return false;
    flip_committed(region);
#ifdef MADV_HUGEPAGE
    if (region_bytes(region) >= HUGE_PAGE_BYTES)
        madvise(term_node(region.start), region_bytes(region), MADV_HUGEPAGE);
#endif
    return true;
}

static void begin_commit(size_t bytes)
{
    require_space();
    memory_charge(bytes);
    pthread_mutex_lock(&space.lock);
}

static void end_commit(size_t bytes, bool is_claimed)
{
    pthread_mutex_unlock(&space.lock);
    if (!is_claimed) {
        memory_refund(bytes);
        guard_fail(STATUS_OUT_OF_MEMORY);
    }
}

void space_commit(Region region)
{
    assert(region.start % SPACE_GRANULE == 0 && region.end % SPACE_GRANULE == 0);
    begin_commit(region_bytes(region));
    end_commit(region_bytes(region), claim(region));
}

Region space_commit_chunk(uint32_t words)
{
    assert(words > 0 && words % SPACE_GRANULE == 0);
    size_t bytes = (size_t)words * sizeof(Term);
    uint32_t step = words < SPACE_HUGE_PAGE ? SPACE_GRANULE : SPACE_HUGE_PAGE;
    Region chunk = {0};
    bool is_claimed = false;
    begin_commit(bytes);
    for (Term end = space.main.end; !is_claimed && end - space.main.start >= words; end -= step) {
        chunk = (Region){end - words, end};
        is_claimed = claim(chunk);
    }
    end_commit(bytes, is_claimed);
    return chunk;
}

void space_release(Region region)
{
    if (region.start == region.end)
        return;
    // Should mapping afresh fail, the pages merely stay: nobody counts on their being zero.
    (void)mmap(term_node(region.start), region_bytes(region), PROT_NONE, MAPPING | MAP_FIXED, -1,
               0);
    pthread_mutex_lock(&space.lock);
    flip_committed(region);
    pthread_mutex_unlock(&space.lock);
    memory_refund(region_bytes(region));
}
