// How much memory and time a session may use, and the signals that stop a command.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t stack_bytes, memory_bytes;
    uint32_t threads;
} Resources;

// Most of what the process may really use, by physical memory, control group and resource limits.
Resources resources_defaults(void);

// Reads an amount such as 500M or 1.5GB. A bare number is in megabytes.
bool resources_parse_memory(const char *text, size_t *bytes);

// Reads a time such as 30, 2.5s, 500ms, 10m or 1h. A bare number is in seconds.
bool resources_parse_time(const char *text, double *seconds);

// Reads a whole number that is no more than `most`.
bool resources_parse_count(const char *text, uint64_t most, uint64_t *count);

// Reads a number from 1 to 256.
bool resources_parse_threads(const char *text, uint32_t *threads);

// Writes an amount as in "1.5 GB".
typedef struct {
    char text[16];
} MemoryAmount;

MemoryAmount resources_describe_memory(size_t bytes);

// Sets the memory limit. From now on Ctrl-C and the alarm ask the guard to stop, and a closed pipe
// is a failed write.
void resources_claim(const Resources *resources);

// Has STATUS_TIMED_OUT requested after this long. Zero cancels it.
void resources_set_alarm(double seconds);
