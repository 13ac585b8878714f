// Whether the declarations of an associative operator give one answer however a term is grouped.
#pragma once

#include "signature/draft.h"

// Warns if regrouping a term can change its sort, or whether it is made of constructors.
void grouping_check(const SignatureBuilder *builder, const Symbol *symbol);
