// For hot paths, where a measurement has shown the compiler's choice to be wrong.
#pragma once

#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define NEVER_INLINE __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 4")
