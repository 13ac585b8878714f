#include "term/space.h"

#include "base/guard.h"
#include "base/memory.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum {
    GRANULE_COUNT = (1ULL << 32) / SPACE_GRANULE,
    HUGE_PAGE_BYTES = SPACE_HUGE_PAGE * sizeof(Term),
    SLICE_COUNT = 64,
    SLICE_WORDS = 8 * SPACE_HUGE_PAGE,
    MAPPING = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE,
};

// The first huge page is left out, so that no node is NO_TERM; and the last, so that the end fits
// in a reference.
static const Region main_region = {SPACE_HUGE_PAGE + SLICE_COUNT * SLICE_WORDS,
                                   0U - SPACE_HUGE_PAGE};

// The process has one address space, so this is global; and a fixed base keeps term_node cheap.
char *term_space;

static struct {
    pthread_mutex_t lock;
    bool is_reserved;
    bool slice_is_taken[SLICE_COUNT];
    uint64_t committed[GRANULE_COUNT / 64]; // a bit for each granule
} space;

// A reservation would count against a limit on address space, and starve everything else. So under
// a limit the space merely lies where systems map nothing unasked: half way down from the stack.
static void place_space(void)
{
    pthread_mutex_init(&space.lock, NULL);
    struct rlimit limit = {0};
    char *start = MAP_FAILED;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY)
        start = mmap(NULL, sizeof(Term) << 32, PROT_NONE, MAPPING, -1, 0);
    space.is_reserved = start != MAP_FAILED;
    if (!space.is_reserved)
        start = (char *)((uintptr_t)&limit / 2); // NOLINT(performance-no-int-to-ptr)
    term_space = start + -(uintptr_t)start % HUGE_PAGE_BYTES;
}

static void require_space(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, place_space);
}

Region space_main_region(void)
{
    require_space();
    return main_region;
}

Region space_take_slice(void)
{
    require_space();
    Region slice = {0};
    pthread_mutex_lock(&space.lock);
    for (uint32_t i = 0; i < SLICE_COUNT && slice.start == slice.end; i++) {
        if (space.slice_is_taken[i])
            continue;
        space.slice_is_taken[i] = true;
        slice.start = SPACE_HUGE_PAGE + i * SLICE_WORDS;
        slice.end = slice.start + SLICE_WORDS;
    }
    pthread_mutex_unlock(&space.lock);
    return slice;
}

void space_return_slice(Region slice)
{
    pthread_mutex_lock(&space.lock);
    space.slice_is_taken[(slice.start - SPACE_HUGE_PAGE) / SLICE_WORDS] = false;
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

// Without a reservation the address is only a wish, so that nobody else's mapping is replaced.
static bool map(Region region)
{
    void *wanted = term_node(region.start);
    size_t bytes = region_bytes(region);
    if (space.is_reserved)
        return mprotect(wanted, bytes, PROT_READ | PROT_WRITE) == 0;
    void *given = mmap(wanted, bytes, PROT_READ | PROT_WRITE, MAPPING, -1, 0);
    if (given != wanted && given != MAP_FAILED)
        munmap(given, bytes);
    return given == wanted;
}

// Should this fail, the pages merely stay: nobody counts on their being zero.
static void unmap(Region region)
{
    void *start = term_node(region.start);
    if (space.is_reserved)
        (void)mmap(start, region_bytes(region), PROT_NONE, MAPPING | MAP_FIXED, -1, 0);
    else
        munmap(start, region_bytes(region));
}

// The lock is held. Only regions of whole huge pages get them, which keeps small runs small.
static bool claim(Region region)
{
    if (!is_free(region) || !map(region))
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
    Region chunk = {main_region.end - words, main_region.end};
    begin_commit(bytes);
    while (chunk.start >= main_region.start + step && !is_free(chunk))
        chunk = (Region){chunk.start - step, chunk.end - step};
    end_commit(bytes, claim(chunk));
    return chunk;
}

void space_release(Region region)
{
    if (region.start == region.end)
        return;
    unmap(region);
    pthread_mutex_lock(&space.lock);
    flip_committed(region);
    pthread_mutex_unlock(&space.lock);
    memory_refund(region_bytes(region));
}
