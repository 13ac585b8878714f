// Turning statements into clauses.
#pragma once

#include "rewrite/program.h"

// Where the terms and patterns of clauses go.
typedef struct {
    Arena *arena;
    Heap *heap;
    Store *store;
    const SortList *granted_sorts;
} ClauseMaker;

// A clause that has a pattern and a condition, which may be NULL, and nothing else yet.
Clause *clause_create(const ClauseMaker *maker, const Expr *pattern, const Condition *condition);

Clause *clause_of_statement(const ClauseMaker *maker, const Statement *statement, uint32_t index);

Clause *clause_of_goal(const ClauseMaker *maker, const Expr *pattern, const Condition *condition,
                       bool extends);
