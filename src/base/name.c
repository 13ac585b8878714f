#include "base/name.h"

#include <string.h>

const Name *name_find(const Names *names, const char *text, size_t length)
{
    uint32_t ordinal = table_find(&names->spellings, text, length);
    return ordinal == TABLE_ABSENT ? NULL : names->all.items[ordinal];
}

const Name *name_intern(Names *names, const char *text, size_t length)
{
    const Name *known = name_find(names, text, length);
    if (known)
        return known;
    // The table changes last, so that running out of memory leaves it in step with the list.
    Name *name = ARENA_NEW(names->arena, Name);
    VECTOR_RESERVE(names->arena, &names->all, 1);
    name->ordinal = table_intern(names->arena, &names->spellings, text, length, NULL);
    name->text = names->spellings.keys.items[name->ordinal].bytes;
    name->length = (uint32_t)length;
    VECTOR_PUSH(names->arena, &names->all, name);
    return name;
}

const Name *name_of(Names *names, const char *text)
{
    return name_intern(names, text, strlen(text));
}

bool name_is(const Name *name, const char *text)
{
    return strcmp(name->text, text) == 0;
}
