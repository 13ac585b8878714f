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
    Arena *compiled;  // holds the engine; NULL if there is none
    Engine *engine;   // made by command_engine. It may be dropped between commands, unless a result
                      // is kept in it, and is then made anew.
    void *evaluation; // for the commands that evaluate: the profile, the turn of the rules
} Workspace;

// What a command leaves for later ones. While it is kept, so are its module and the terms that
// were in the nursery when the command ended.
typedef struct {
    Arena *arena; // NULL if there is none, and then all of this is zero
    Workspace *workspace;
    void *data;
    Term nursery_top;
    bool is_in_use; // the running command has made or resumed it
} Kept;

// The worst things that have happened, for --strict.
typedef struct {
    bool check_failed, check_unknown;
} Verdicts;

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

    Kept resumable;          // for `continue`, `show path` and `show search graph`
    struct Outcome *outcome; // for `show trace` and `export`, or NULL
    Verdicts verdicts;

    struct Reader *reader; // of the innermost file that is being read, or of standard input
    struct Loader *loader;
    VECTOR(const char *) folders; // those that pushd has left
    struct Stack *stack;          // or NULL, on a thread's ordinary stack
    unsigned failures_in_place;   // in a row, without a word having been read
    bool colors_messages;
    bool has_quit;
} Session;

// A session with no modules and no input, which lasts as long as the arena.
Session *session_create(Arena *arena, const Options *options, Output *output);

// The module's workspace, made on first use.
Workspace *session_workspace(Session *session, FlatModule *module);

// The module of this name, or NULL. Nothing is reported.
FlatModule *session_find_quietly(Session *session, const Name *name);

// Frees the engine and all its terms, unless something in it is still wanted: a kept result or,
// unless the engine `has_failed`, a memo table or the state of its rules. A small one stays.
void session_retire_engine(Session *session, Workspace *workspace, bool has_failed);

// Forgets every term in the nursery that no kept result may need.
void session_release_nursery(Session *session);

// Returns to the system the memory that a large computation has left unused.
void session_trim(Session *session);

// Destroys what is kept there, if anything. Call it before command_engine if you can: only then is
// its part of the nursery free for this command.
void session_forget(Session *session, Kept *kept);
