#include "base/stack.h"

#include "base/guard.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>

enum {
    GRAIN_BYTES = 1 << 20, // a multiple of any page size
    SMALLEST_BYTES = 4 * GRAIN_BYTES,
};

struct Stack {
    char *low; // the first grain is a fence
    size_t bytes;
    sigset_t signals; // the mask of the thread that waits
    void (*body)(void *context, Stack *stack);
    void *context;
};

static size_t room_below(const Stack *stack, const void *frame)
{
    return (uintptr_t)frame - (uintptr_t)stack->low - GRAIN_BYTES;
}

static void *enter(void *context)
{
    Stack *stack = context;
    pthread_sigmask(SIG_SETMASK, &stack->signals, NULL);
    guard_declare_stack(room_below(stack, __builtin_frame_address(0)));
    stack->body(stack->context, stack);
    return NULL;
}

static bool run_thread(Stack *stack)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &stack->signals);
    pthread_t thread;
    bool has_run = pthread_attr_setstack(&attributes, stack->low, stack->bytes) == 0 &&
                   pthread_create(&thread, &attributes, enter, stack) == 0 &&
                   pthread_join(thread, NULL) == 0;
    pthread_sigmask(SIG_SETMASK, &stack->signals, NULL);
    pthread_attr_destroy(&attributes);
    return has_run;
}

bool stack_run(size_t bytes, void (*body)(void *context, Stack *stack), void *context)
{
    for (bytes = bytes < SMALLEST_BYTES ? SMALLEST_BYTES : bytes; bytes >= SMALLEST_BYTES;
         bytes /= 2) {
        Stack stack = {.bytes = bytes - bytes % GRAIN_BYTES, .body = body, .context = context};
        stack.low = mmap(NULL, stack.bytes, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (stack.low == MAP_FAILED)
            continue;
#ifdef MADV_NOHUGEPAGE // a huge page would be most of what a small run uses
        madvise(stack.low + stack.bytes - SMALLEST_BYTES, SMALLEST_BYTES, MADV_NOHUGEPAGE);
#endif
        bool has_run = mprotect(stack.low, GRAIN_BYTES, PROT_NONE) == 0 && run_thread(&stack);
        munmap(stack.low, stack.bytes);
        return has_run;
    }
    return false;
}

void stack_trim(Stack *stack)
{
    size_t grains = room_below(stack, __builtin_frame_address(0)) / GRAIN_BYTES;
    if (grains > 1)
        madvise(stack->low + GRAIN_BYTES, (grains - 1) * GRAIN_BYTES, MADV_DONTNEED);
}
