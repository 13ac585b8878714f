#include "module/registry.h"

#include "base/guard.h"

Entry *registry_find(const Entries *entries, const Name *name)
{
    uint32_t number = table_find(&entries->names, &name->ordinal, sizeof name->ordinal);
    return number == TABLE_ABSENT ? NULL : entries->entries.items[number];
}

Entry *registry_entry(Catalog *catalog, Entries *entries, const Name *name)
{
    Entry *entry = registry_find(entries, name);
    if (entry)
        return entry;
    entry = ARENA_NEW(catalog->arena, Entry);
    entry->name = name;
    VECTOR_RESERVE(catalog->arena, &entries->entries, 1);
    table_intern(catalog->arena, &entries->names, &name->ordinal, sizeof name->ordinal, NULL);
    VECTOR_PUSH(catalog->arena, &entries->entries, entry);
    return entry;
}

// Whatever the innermost unfinished node that has a context is called.
static void restore_context(Catalog *catalog)
{
    catalog->diagnostics->context = NULL;
    VECTOR_EACH (node, &catalog->unfinished)
        if ((*node)->context)
            catalog->diagnostics->context = (*node)->context;
}

void *registry_begin(Catalog *catalog, size_t bytes, CatalogNode **home)
{
    guard_check_depth();
    guard_poll();
    VECTOR_RESERVE(catalog->arena, &catalog->unfinished, 1);
    Arena *arena = arena_create(catalog->arena);
    CatalogNode *node = arena_allocate(arena, bytes);
    *node = (CatalogNode){.arena = arena, .catalog = catalog, .home = home};
    VECTOR_PUSH(catalog->arena, &catalog->unfinished, node);
    return node;
}

static void leave(CatalogNode *node)
{
    assert(VECTOR_LAST(&node->catalog->unfinished) == node);
    node->catalog->unfinished.count--;
    restore_context(node->catalog);
}

void *registry_finish(CatalogNode *node, bool is_sound)
{
    Catalog *catalog = node->catalog;
    VECTOR_PUSH(catalog->arena, &catalog->nodes, node);
    leave(node);
    node->has_failed = !is_sound;
    if (node->home)
        *node->home = node;
    registry_use(catalog, node);
    return is_sound ? node : NULL;
}

void registry_abandon(CatalogNode *node)
{
    leave(node);
    arena_destroy(node->arena);
}

void *registry_use(Catalog *catalog, CatalogNode *node)
{
    if (node && catalog->unfinished.count > 0) {
        CatalogNode *user = VECTOR_LAST(&catalog->unfinished);
        VECTOR_PUSH(user->arena, &user->dependencies, node);
        if (node->unsupported)
            user->unsupported = node->unsupported;
    }
    return node;
}

bool registry_is_building(const Catalog *catalog, CatalogNode *const *home)
{
    VECTOR_EACH (node, &catalog->unfinished)
        if ((*node)->home == home)
            return true;
    return false;
}

void registry_recover(Catalog *catalog)
{
    while (catalog->unfinished.count > 0)
        arena_destroy(VECTOR_POP(&catalog->unfinished)->arena);
    catalog->diagnostics->context = NULL;
}

static void make_stale(CatalogNode *node)
{
    node->is_stale = true;
    if (node->home)
        *node->home = NULL;
    node->home = NULL;
}

void registry_retire(Catalog *catalog, Entry *entry)
{
    entry->library = NULL;
    if (!entry->definition && !entry->built)
        return;
    make_stale(entry->definition ? entry->definition : entry->built);
    VECTOR_EACH (node, &catalog->nodes)
        VECTOR_EACH (dependency, &(*node)->dependencies)
            if ((*dependency)->is_stale)
                make_stale(*node);
    registry_collect(catalog);
}

void registry_collect(Catalog *catalog)
{
    CatalogNodes *nodes = &catalog->nodes;
    VECTOR_EACH (node, nodes)
        (*node)->is_needed = !(*node)->is_stale || (*node)->holds > 0;
    for (size_t i = nodes->count; i-- > 0;) {
        CatalogNode *node = nodes->items[i];
        if (node->is_needed) {
            VECTOR_EACH (dependency, &node->dependencies)
                (*dependency)->is_needed = true;
        } else {
            arena_destroy(node->arena);
            nodes->items[i] = NULL;
        }
    }
    size_t kept = 0;
    VECTOR_EACH (node, nodes)
        if (*node)
            nodes->items[kept++] = *node;
    nodes->count = kept;
}
