// Building a module or theory from its definition.
#pragma once

#include "module/module.h"

// NULL, after a warning, if it cannot be used.
Module *declared_module(Catalog *catalog, Entry *entry);
