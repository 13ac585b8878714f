#include "report/json.h"

#include "base/guard.h"

#include <cjson/cJSON.h>
#include <string.h>

static void delete_json(void *owner)
{
    cJSON_Delete(*(Json **)owner);
}

Json *json_create(Arena *arena)
{
    Json **owner = ARENA_NEW(arena, Json *);
    arena_defer(arena, delete_json, (void *)owner);
    *owner = cJSON_CreateObject();
    if (!*owner)
        guard_fail(STATUS_OUT_OF_MEMORY);
    return *owner;
}

static Json *attach(Json *parent, const char *key, Json *value)
{
    assert(key ? cJSON_IsObject(parent) : cJSON_IsArray(parent));
    if (!(key ? cJSON_AddItemToObject(parent, key, value) : cJSON_AddItemToArray(parent, value))) {
        cJSON_Delete(value);
        guard_fail(STATUS_OUT_OF_MEMORY);
    }
    return value;
}

Json *json_add_object(Json *parent, const char *key)
{
    return attach(parent, key, cJSON_CreateObject());
}

Json *json_add_array(Json *parent, const char *key)
{
    return attach(parent, key, cJSON_CreateArray());
}

void json_add_string(Json *parent, const char *key, const char *string)
{
    attach(parent, key, cJSON_CreateString(string));
}

void json_add_number(Json *parent, const char *key, size_t number)
{
    attach(parent, key, cJSON_CreateNumber((double)number));
}

void json_add_bool(Json *parent, const char *key, bool value)
{
    attach(parent, key, cJSON_CreateBool(value));
}

static void free_printed(void *owner)
{
    cJSON_free(*(char **)owner);
}

// The bytes of the character at `start`, or 0 if it is not well formed by RFC 3629.
static size_t character_length(const unsigned char *start)
{
    unsigned lead = start[0];
    if (lead < 0x80)
        return 1;
    size_t length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((start[i] & 0xc0) != 0x80)
            return 0;
    bool is_out_of_range = (lead == 0xe0 && start[1] < 0xa0) || (lead == 0xed && start[1] > 0x9f) ||
                           (lead == 0xf0 && start[1] < 0x90) || (lead == 0xf4 && start[1] > 0x8f);
    return is_out_of_range ? 0 : length;
}

void json_write(Text *text, const Json *json)
{
    Arena *scratch = arena_create(text->arena);
    char **printed = ARENA_NEW(scratch, char *);
    arena_defer(scratch, free_printed, (void *)printed);
    *printed = cJSON_PrintUnformatted(json);
    if (!*printed)
        guard_fail(STATUS_OUT_OF_MEMORY);
    // Outside its strings, JSON has only ASCII and no `<`.
    for (const char *next = *printed; *next;) {
        size_t length = character_length((const unsigned char *)next);
        if (length == 0)
            text_format(text, "\\\\%03o", (unsigned char)*next);
        else if (*next == '<')
            text_add(text, "\\u003c");
        else
            text_add_bytes(text, next, length);
        next += length ? length : 1;
    }
    arena_destroy(scratch);
}
