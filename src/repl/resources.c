#include "repl/resources.h"

#include "base/guard.h"
#include "base/memory.h"
#include "base/vector.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define KILO 1024.0
#define MEGA (KILO * KILO)
#define GIGA (KILO * MEGA)

#ifdef __SANITIZE_ADDRESS__ // which cannot follow a failure that unwinds more than 64 MB
#define LARGEST_STACK_BYTES ((size_t)60 << 20)
#else
#define LARGEST_STACK_BYTES ((size_t)1 << 30)
#endif
#define SMALLEST_MEMORY_BYTES (4 * MEGA)
#define LARGEST_MEMORY_BYTES (MEGA * GIGA)
#define LONGEST_SECONDS 1e8
#define MOST_THREADS 256

static size_t least(size_t first, size_t second)
{
    return first < second ? first : second;
}

static bool read_line(const char *path, const char *prefix, char *line, int room)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    bool is_found = false;
    while (!is_found && fgets(line, room, file))
        is_found = strncmp(line, prefix, strlen(prefix)) == 0;
    (void)fclose(file);
    if (is_found)
        line[strcspn(line, "\n")] = '\0';
    return is_found;
}

static size_t bytes_in_file(const char *path)
{
    char line[32];
    uint64_t bytes;
    bool is_set =
        read_line(path, "", line, sizeof line) && resources_parse_count(line, SIZE_MAX, &bytes);
    return is_set ? bytes : SIZE_MAX;
}

// The tightest limit of the process's control group and those above it. In a container, the
// group of the first version of the interface is mounted as the root.
static size_t control_group_bytes(void)
{
    size_t bytes = bytes_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes");
    char line[PATH_MAX];
    if (!read_line("/proc/self/cgroup", "0::", line, sizeof line))
        return bytes;
    char *group = line + strlen("0::");
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX + 32];
        (void)snprintf(path, sizeof path, "/sys/fs/cgroup%s/memory.max", group);
        bytes = least(bytes, bytes_in_file(path));
    }
    return bytes;
}

static size_t address_bytes(void)
{
    struct rlimit all = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = all;
    getrlimit(RLIMIT_AS, &all);
    getrlimit(RLIMIT_DATA, &data);
    return least(all.rlim_cur, data.rlim_cur);
}

static uint32_t processor_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}

Resources resources_defaults(void)
{
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t usable = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
    usable = least(usable, control_group_bytes());
    usable = least(usable, address_bytes());
    size_t stack_bytes = least(usable / 5, LARGEST_STACK_BYTES);
    return (Resources){
        .stack_bytes = stack_bytes,
        .memory_bytes = usable / 8 * 7 - stack_bytes,
        .threads = (uint32_t)least(processor_count(), MOST_THREADS),
    };
}

typedef struct {
    const char *suffix;
    double factor;
} Unit;

static bool parse_quantity(const char *text, const Unit *units, size_t unit_count, double *value)
{
    size_t digits = strspn(text, "0123456789.");
    char *end = NULL;
    double number = strtod(text, &end);
    if (digits == 0 || end != text + digits)
        return false;
    end += strspn(end, " ");
    for (size_t i = 0; i < unit_count; i++) {
        if (strcasecmp(end, units[i].suffix) == 0) {
            *value = number * units[i].factor;
            return true;
        }
    }
    return false;
}

bool resources_parse_memory(const char *text, size_t *bytes)
{
    static const Unit units[] = {
        {"", MEGA},  {"K", KILO},  {"KB", KILO},       {"M", MEGA},         {"MB", MEGA},
        {"G", GIGA}, {"GB", GIGA}, {"T", KILO * GIGA}, {"TB", KILO * GIGA},
    };
    double value = 0;
    if (!parse_quantity(text, units, LENGTH_OF(units), &value) || value < SMALLEST_MEMORY_BYTES ||
        value > LARGEST_MEMORY_BYTES)
        return false;
    *bytes = (size_t)value;
    return true;
}

bool resources_parse_time(const char *text, double *seconds)
{
    static const Unit units[] = {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}};
    double value = 0;
    if (!parse_quantity(text, units, LENGTH_OF(units), &value) || value > LONGEST_SECONDS)
        return false;
    *seconds = value;
    return true;
}

bool resources_parse_count(const char *text, uint64_t most, uint64_t *count)
{
    char *end = NULL;
    errno = 0;
    uint64_t value = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || errno || value > most)
        return false;
    *count = value;
    return true;
}

bool resources_parse_threads(const char *text, uint32_t *threads)
{
    uint64_t count = 0;
    if (!resources_parse_count(text, MOST_THREADS, &count) || count == 0)
        return false;
    *threads = (uint32_t)count;
    return true;
}

MemoryAmount resources_describe_memory(size_t bytes)
{
    MemoryAmount amount;
    if ((double)bytes < GIGA)
        (void)snprintf(amount.text, sizeof amount.text, "%.0f MB", (double)bytes / MEGA);
    else
        (void)snprintf(amount.text, sizeof amount.text, "%.1f GB", (double)bytes / GIGA);
    return amount;
}

static void request_stop(int number)
{
    guard_request_stop(number == SIGINT ? STATUS_INTERRUPTED : STATUS_TIMED_OUT);
}

static void catch_signals(void)
{
    struct sigaction stop = {.sa_handler = request_stop};
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    struct sigaction inherited;
    sigaction(SIGINT, NULL, &inherited);
    if (inherited.sa_handler != SIG_IGN) // a shell's background job is not to be interrupted
        sigaction(SIGINT, &stop, NULL);
    sigaction(SIGALRM, &stop, NULL);
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
}

// Even a short run takes this much from malloc, and one call maps it faster than many page faults.
static void prepare_heap(void)
{
#if defined M_TOP_PAD && defined MADV_POPULATE_WRITE
    enum { FIRST_HEAP_BYTES = 3 << 19, PAGE_BYTES = 4096 };
    mallopt(M_TOP_PAD, FIRST_HEAP_BYTES);
    mallopt(M_MMAP_THRESHOLD, 2 * FIRST_HEAP_BYTES);
    char *block = malloc(FIRST_HEAP_BYTES);
    if (block)
        madvise(block + -(uintptr_t)block % PAGE_BYTES, FIRST_HEAP_BYTES - PAGE_BYTES,
                MADV_POPULATE_WRITE);
    free(block);
#endif
}

void resources_claim(const Resources *resources)
{
    memory_set_limit(resources->memory_bytes);
    catch_signals();
#ifdef M_ARENA_MAX // or each thread would reserve 64 MB of addresses, and grow by small steps
    mallopt(M_ARENA_MAX, 1);
#endif
    prepare_heap();
}

void resources_set_alarm(double seconds)
{
    int64_t microseconds = seconds > 0 ? (int64_t)(seconds * 1e6) + 1 : 0;
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}
