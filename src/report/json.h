// Building JSON with cJSON, so that a failure at any point neither leaks nor goes unnoticed.
//
// Each value is attached to its parent as it is made. `key` is its name in an object, and NULL in
// an array. Strings that are not valid UTF-8 have their stray bytes written as octal escapes.
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct cJSON Json;

// An empty object, which lasts as long as the arena.
Json *json_create(Arena *arena);

Json *json_add_object(Json *parent, const char *key);
Json *json_add_array(Json *parent, const char *key);
void json_add_string(Json *parent, const char *key, const char *string);
void json_add_number(Json *parent, const char *key, size_t number);
void json_add_bool(Json *parent, const char *key, bool value);

// On one line. No string in it can end an HTML script or begin a comment there.
void json_write(Text *text, const Json *json);
