#include "base/guard.h"

#include <assert.h>
#include <setjmp.h>
#include <stdint.h>

enum {
    USUAL_STACK_BYTES = 8 << 20,
    STACK_RESERVE_BYTES = 512 << 10, // for the frames between two checks, GMP's included
};

typedef struct {
    jmp_buf landing;
    volatile Status status;
} Guard;

_Atomic Status guard_stop_request;

static _Thread_local Guard *innermost;
static _Thread_local uintptr_t stack_floor;

Status guard_run(void (*body)(void *context), void *context)
{
    Guard guard;
    Guard *outer = innermost;
    guard.status = STATUS_OK;
    innermost = &guard;
    if (setjmp(guard.landing) == 0)
        body(context);
    innermost = outer;
    return guard.status;
}

_Noreturn void guard_fail(Status status)
{
    assert(innermost && status != STATUS_OK);
    innermost->status = status;
    longjmp(innermost->landing, 1);
}

const char *guard_describe(Status status)
{
    static const char *const causes[] = {
        [STATUS_OK] = "finished",
        [STATUS_OUT_OF_MEMORY] = "out of memory",
        [STATUS_TOO_DEEP] = "nested too deeply",
        [STATUS_TOO_LARGE] = "a value is too large to hold",
        [STATUS_TOO_MANY_STATES] = "too many states to number",
        [STATUS_INTERRUPTED] = "interrupted",
        [STATUS_TIMED_OUT] = "out of time",
        [STATUS_OUTPUT_FAILED] = "the output cannot be written",
        [STATUS_ABANDONED] = "abandoned",
    };
    return causes[status];
}

void guard_request_stop(Status status)
{
    atomic_store_explicit(&guard_stop_request, status, memory_order_relaxed);
}

void guard_declare_stack(size_t bytes)
{
    assert(bytes > STACK_RESERVE_BYTES);
    stack_floor = (uintptr_t)__builtin_frame_address(0) - (bytes - STACK_RESERVE_BYTES);
}

void guard_check_depth(void)
{
    if (!stack_floor)
        guard_declare_stack(USUAL_STACK_BYTES);
    if ((uintptr_t)__builtin_frame_address(0) < stack_floor)
        guard_fail(STATUS_TOO_DEEP);
}
