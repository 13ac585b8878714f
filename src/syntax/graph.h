// `set print graph on`: a term as numbered nodes, with each distinct subterm listed once.
#pragma once

#include "syntax/notation.h"

void graph_print(Printer *printer, Text *text, const Expr *expr);
