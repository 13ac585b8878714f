// What the `show` commands say of a module's sorts, kinds and size. Each appends whole lines.
#pragma once

#include "module/listing.h"

// Each sort with all that lie below and above it.
void list_sorts(const Listing *listing);

// Each kind with its sorts, and whether every term of it has a sort.
void list_kinds(const Listing *listing);

void list_summary(const Listing *listing);
