// The process's memory budget, and blocks drawn from it. Most code wants base/arena.h instead.
//
// Whatever takes memory fails with STATUS_OUT_OF_MEMORY, and then has changed nothing.
#pragma once

#include <stddef.h>

// There is no limit until one is set.
void memory_set_limit(size_t bytes);
size_t memory_limit(void);
size_t memory_in_use(void);

// Accounts for memory that is obtained by other means.
void memory_charge(size_t bytes);
void memory_refund(size_t bytes);

// Makes the charge after the next `charges` fail, once. For tests; a negative count disarms it.
void memory_inject_failure(long charges);

// A block of zeros. Its owner remembers its size.
void *memory_allocate(size_t bytes);

// Keeps the contents; bytes beyond them are undefined.
void *memory_resize(void *block, size_t old_bytes, size_t new_bytes);

void memory_free(void *block, size_t bytes);
