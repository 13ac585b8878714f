// The inside of the catalog: what each name stands for, and how long the things built from
// definitions live.
//
// Definitions, modules and views are nodes. A node depends on every node that was fetched while it
// was being built, and is stale once any of those is. A stale node goes when nothing holds it.
#pragma once

#include "module/catalog.h"

typedef struct Entry Entry;

// The first member of whatever it stands for.
typedef struct CatalogNode {
    Arena *arena;
    Catalog *catalog;
    struct CatalogNode **home; // where an entry points to it, while it is current
    const char *context;       // for diagnostics, or NULL
    VECTOR(struct CatalogNode *) dependencies;
    unsigned holds;
    bool is_stale;

    // What could not be built stays, so that it is tried again only when that may help. So does a
    // node for each name that was looked for in vain.
    bool has_failed;
    const char *unsupported; // the feature that it needs, if that is why it failed

    bool is_needed; // during a collection
} CatalogNode;

typedef VECTOR(CatalogNode *) CatalogNodes;

typedef struct {
    const Name *module;
    ImportMode mode;
    bool for_objects;
} ImplicitImport;

typedef VECTOR(ImplicitImport) ImplicitImports;

typedef struct {
    CatalogNode node;
    const Description *description;
    ImplicitImports implicit_imports; // those in force when it was read
    bool is_library;
} UnitDefinition;

// A name that was declared, or the canonical name of a derived module or view, such as LIST{Nat}.
struct Entry {
    const Name *name;
    const UnitForm *form;    // NULL if it is derived
    CatalogNode *definition; // NULL if it is derived, or lies unread in a library
    CatalogNode *built;      // the module or view, or NULL

    Source *library; // where it lies unread, or NULL
    uint32_t offset, line;
};

// Accepts NULL.
static inline bool entry_is_defined(const Entry *entry)
{
    return entry && (entry->definition || entry->library);
}

typedef struct {
    Table names;
    VECTOR(Entry *) entries;
} Entries;

struct Catalog {
    Arena *arena;
    Names *names;
    Diagnostics *diagnostics;
    Entries modules, views;
    ImplicitImports implicit_imports;
    const Name *current_view; // or NULL
    CatalogNodes nodes;       // each after its dependencies
    CatalogNodes unfinished;  // being built, the innermost last
    uint64_t walks;           // counts walks over imports, to mark modules with
};

// NULL if there is none.
Entry *registry_find(const Entries *entries, const Name *name);
Entry *registry_entry(Catalog *catalog, Entries *entries, const Name *name);

// A zeroed thing of `bytes` bytes that begins with a node, and is now the one being built. It will
// be found at `home`, if that is not NULL.
void *registry_begin(Catalog *catalog, size_t bytes, CatalogNode **home);

// Ends the building of `node`. Returns it if it is sound, or else NULL.
void *registry_finish(CatalogNode *node, bool is_sound);

// Ends the building of a node that is of no use, even as a failure.
void registry_abandon(CatalogNode *node);

// Makes the node being built, if any, depend on `node`, which may be NULL. Returns `node`.
void *registry_use(Catalog *catalog, CatalogNode *node);

bool registry_is_building(const Catalog *catalog, CatalogNode *const *home);

// Drops the unfinished nodes that a failure has unwound past.
void registry_recover(Catalog *catalog);

// Makes stale whatever the entry stood for, and all that depends on it.
void registry_retire(Catalog *catalog, Entry *entry);

// Destroys the stale nodes that are not needed.
void registry_collect(Catalog *catalog);

// The arena of the node being built, for what is needed no longer than that.
static inline Arena *registry_scratch(const Catalog *catalog)
{
    return VECTOR_LAST(&catalog->unfinished)->arena;
}
