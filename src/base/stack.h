// Running on a stack far larger than the one that the process was given.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Stack Stack;

// Runs `body` on a thread with `bytes` of stack, or with less if that much is refused, and waits
// for it. The size is declared to the guard, only what is used takes memory, and signals go to the
// new thread. False if no thread can be started.
bool stack_run(size_t bytes, void (*body)(void *context, Stack *stack), void *context);

// Gives back the memory that deeper calls have used. For the stack's own thread.
void stack_trim(Stack *stack);
