// The special operators, found by the names of their hooks.
#pragma once

#include "rewrite/engine.h"

extern const Binder builtin_binder;
