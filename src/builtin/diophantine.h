// The minimal solutions, in natural numbers, of a system of linear equations with integer
// coefficients. See E. Contejean and H. Devie, "An efficient incremental algorithm for solving
// systems of linear Diophantine equations", 1994.
#pragma once

#include "base/vector.h"

// Each row holds the coefficients of the unknowns, and then the right side.
typedef struct {
    size_t rows, unknowns;
    int32_t *cells;
} LinearSystem;

// Each has a value for every unknown.
typedef VECTOR(const int64_t *) NaturalVectors;

// Every solution is one of `particular` plus a sum of any of `homogeneous`.
typedef struct {
    NaturalVectors particular, homogeneous;
} MinimalSolutions;

// Takes time in proportion to the values in the solutions, and may take much more.
MinimalSolutions diophantine_solve(Arena *arena, const LinearSystem *system);
