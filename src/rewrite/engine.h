// One thread's means of running a program.
//
// There are two evaluators behind it, which give the same results. The machine runs compiled code
// on a stack of its own. The interpreter follows the definitions step by step: it is used when
// somebody is watching, and the machine is tested against it.
//
// All of this is re-entrant, and leaves the terms that existed before a call where they are.
// After a failure has unwound through an engine, call engine_recover before using it again.
#pragma once

#include "rewrite/program.h"
#include "rewrite/step_cache.h"

typedef struct Code Code;
typedef struct Machine Machine;
typedef struct Memo Memo;
typedef struct ModelCheck ModelCheck;
typedef struct Observer Observer;

// How far a search has come.
typedef struct {
    uint64_t states, transitions;
    uint32_t depth; // of the state being expanded: its level, or the length of the path to it
} Progress;

// What the session decides. It may change them between commands.
typedef struct {
    Diagnostics *diagnostics;
    const Observer *observer; // for tracing, profiling and `print` attributes, or NULL
    bool interpret;           // use the interpreter even with no observer
    bool collect_always;      // collect at every chance: for tests
    bool portable;            // use no vector instructions: for tests
    uint32_t threads;         // at most this many, the main one included
    uint32_t random_seed;

    // Called on the main thread every few thousand states of any search, if not NULL.
    void (*report_progress)(void *session, Progress progress);

    // Called on the main thread at the end of each modelCheck, if not NULL.
    void (*note_model_check)(void *session, const ModelCheck *check);

    // Appends a term as the user would see it, for messages.
    void (*print)(void *session, Text *text, const Expr *expr);
    void *session;
} Settings;

struct Engine {
    Arena *arena;
    Arena *scratch; // the parent of a computation's own arenas, which engine_recover destroys
    Program *program;
    Heap *heap;
    const Settings *settings;
    Matcher matcher;
    Code *code;
    Machine *machine;
    Memo *memo;
    StepCache steps;
    Term *inert;       // see rewrite/inert.h
    bool is_worker;    // it works ahead of need, and so must report nothing
    bool may_compile;  // it runs on the main thread
    uint64_t patience; // the polls that a worker has left before it abandons its work
    uint64_t rewrites;
    uint64_t counter;  // the state of COUNTER
    Progress progress; // of the latest search, for telling how far it got
};

// The main thread's engine. `settings` is borrowed.
Engine *engine_create(Arena *arena, Program *program, const Settings *settings);

// An engine that works ahead of need for `engine`. With a nursery it may run on another thread;
// with NULL it shares the main thread's.
Engine *engine_create_worker(Arena *arena, const Engine *engine, Nursery *nursery);

// To be called every few hundred steps of anything that may not end.
void engine_poll(Engine *engine);

// Whether it must go step by step, and so may cache nothing and work nothing out ahead.
static inline bool engine_is_watched(const Engine *engine)
{
    return engine->settings->observer || engine->settings->interpret;
}

// Forgets the computations that a failure cut short. The nursery is the caller's to release.
void engine_recover(Engine *engine);

// The normal form of `term`, with its true sort.
Term engine_reduce(Engine *engine, Term term);

// One application of a rule, at the top of some subject.
typedef struct {
    const Clause *rule;   // NULL for a built-in
    const Term *bindings; // by the rule's variables
    Term result;          // what replaces the subject; it may be pending
    uint32_t depth;       // of the position, for those who rewrite below the top
} Rewrite;

// Returns whether to stop. Unless it does, the terms that it sees or makes may be released.
typedef bool (*RewriteSink)(void *context, const Rewrite *rewrite);

// Offers each way in which `rule` rewrites the top of `subject`, and returns whether the sink
// stopped. With `lazily`, as for a subject that is a lazy argument, the result is not evaluated.
bool engine_apply_rule(Engine *engine, const Clause *rule, Term subject, bool lazily,
                       RewriteSink sink, void *context);

// Offers each solution of a command's pattern and condition, as match_each does.
bool engine_solve(Engine *engine, const Clause *goal, Term subject, Term *bindings, MatchSink sink,
                  void *context);
