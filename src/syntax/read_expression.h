// Reading module expressions, and the maps of renamings and views. A result of false or NULL
// follows a warning.
#pragma once

#include "syntax/cursor.h"

const Expression *read_expression(Cursor *cursor);

// One map of a view, from its keyword to before its period. The cursor must end at that period.
bool read_view_map(Cursor *cursor, MapText *map);
