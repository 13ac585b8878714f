// GMP's memory, drawn from the budget so that running out of it is an ordinary failure.
//
// A failure may unwind past an mpz_t that nobody then clears, or leave one half changed. So every
// mpz_t that owns its limbs is a temporary of one command, and the strays are swept up afterwards.
#pragma once

// To be called before GMP is first used.
void gmp_memory_install(void);

// Frees all that GMP holds. No thread may be using it.
void gmp_memory_sweep(void);
