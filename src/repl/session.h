// Everything that lasts from one command to the next.
#pragma once

#include "module/catalog.h"
#include "repl/options.h"
#include "repl/output.h"
#include "rewrite/engine.h"

// The session's attachment to a flat module. It lives in the module's arena.
typedef struct Workspace {
    FlatModule *module;
    Printer *printer;
    Engine *engine;   // NULL until command_engine has been asked for it
    void *evaluation; // for the commands that evaluate: the profile, the turn of the rules
} Workspace;

// What a command leaves for later ones. While it is kept, so are its module and the terms that
// were in the nursery when the command ended.
typedef struct {
    Arena *arena; // NULL if there is none, and then all of this is zero
    Workspace *workspace;
    void *data;
    Term nursery_top;
} Kept;

// The worst things that have happened, for --strict.
typedef struct {
    bool check_failed, check_unknown;
} Verdicts;

typedef struct Reader Reader;

typedef struct Session {
    Arena *arena;
    Names names;
    Diagnostics diagnostics;
    Catalog *catalog;
    Output *output;
    Options options;
    Settings settings; // borrowed by every engine; its `session` is this
    Nursery *nursery;  // NULL until the first engine is made

    const Name *current_module; // or NULL
    struct Command *command;    // the one that is running, or NULL

    Kept resumable;  // for `continue`, `show path` and `show search graph`
    Kept exportable; // for `show trace` and `export`
    Verdicts verdicts;
} Session;

// Destroys what is kept there, if anything. Call it before making the terms of what will replace
// it, since it may release the nursery.
void session_forget(Session *session, Kept *kept);
