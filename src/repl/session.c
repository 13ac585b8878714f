#include "repl/session.h"

#include "base/stack.h"
#include "repl/command.h"
#include "repl/loader.h"
#include "repl/message.h"
#include "repl/outcome.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

// A store only grows, so one that holds this much is worth compiling the module again.
enum { RETIRED_STORE_BYTES = 16 << 20 };

static void report(void *listener, const Diagnostic *diagnostic)
{
    Session *session = listener;
    if ((diagnostic->severity == SEVERITY_ADVISORY && !session->options.show.advisories) ||
        (diagnostic->severity == SEVERITY_VERBOSE && !session->options.verbose))
        return;
    Text text = {.arena = arena_create(session->arena)};
    message_format(&text, diagnostic, session->colors_messages);
    output_message(session->output, text.bytes.items, text.bytes.count);
    arena_destroy(text.arena);
}

static void print_for_engine(void *context, Text *text, const Expr *expr)
{
    Session *session = context;
    print_term(session->command->workspace->printer, text, expr);
}

static void forget_results(void *context)
{
    Session *session = context;
    session_forget(session, &session->resumable);
    outcome_forget(session);
}

Session *session_create(Arena *arena, const Options *options, Output *output)
{
    Session *session = ARENA_NEW(arena, Session);
    *session = (Session){
        .arena = arena,
        .names = {.arena = arena},
        .diagnostics = {.arena = arena, .report = report, .listener = session},
        .output = output,
        .options = *options,
        .settings =
            {
                .diagnostics = &session->diagnostics,
                .threads = 1,
                .note_model_check = outcome_note_model_check,
                .print = print_for_engine,
                .session = session,
            },
    };
    session->catalog = catalog_create(arena, &session->names, &session->diagnostics);
    session->loader = loader_create(session);

    // What is kept must go before the modules that it holds, which are in child arenas.
    arena_defer(arena, forget_results, session);
    return session;
}

Workspace *session_workspace(Session *session, FlatModule *module)
{
    if (!module->attachment) {
        Workspace *workspace = ARENA_NEW(module->arena, Workspace);
        workspace->module = module;
        workspace->printer = printer_create(module->arena, &module->scope, &session->options.print);
        module->attachment = workspace;
    }
    return module->attachment;
}

typedef struct {
    Catalog *catalog;
    const Name *name;
    FlatModule *module;
} Lookup;

static void look_up(void *context)
{
    Lookup *lookup = context;
    lookup->module = catalog_module(lookup->catalog, lookup->name, (Span){0});
}

FlatModule *session_find_quietly(Session *session, const Name *name)
{
    Lookup lookup = {.catalog = session->catalog, .name = name};
    Diagnostics saved = session->diagnostics;
    session->diagnostics.report = NULL;
    Status status = guard_run(look_up, &lookup);
    session->diagnostics = saved;
    if (status != STATUS_OK)
        guard_fail(status);
    return lookup.module;
}

static bool has_memo(const Signature *signature)
{
    VECTOR_EACH (symbol, &signature->symbols) {
        if ((*symbol)->is_memo)
            return true;
    }
    return false;
}

// A memo table is worth a large store only if it is what filled the store, and not a search.
static bool is_worth_keeping(const Engine *engine, const Options *options)
{
    if (store_bytes(engine->heap->store) < RETIRED_STORE_BYTES || !options->clear_rules)
        return true;
    return !options->clear_memo && engine->progress.states == 0 &&
           has_memo(engine->heap->signature);
}

void session_retire_engine(Session *session, Workspace *workspace, bool has_failed)
{
    if (!workspace->engine || workspace == session->resumable.workspace ||
        (!has_failed && is_worth_keeping(workspace->engine, &session->options)))
        return;
    arena_destroy(workspace->compiled);
    workspace->compiled = NULL;
    workspace->engine = NULL;
}

void session_release_nursery(Session *session)
{
    if (!session->nursery)
        return;
    Term mark = session->nursery->start;
    if (session->resumable.nursery_top > mark)
        mark = session->resumable.nursery_top;
    nursery_release(session->nursery, mark);
}

void session_trim(Session *session)
{
    if (session->nursery)
        nursery_trim(session->nursery);
    if (session->stack)
        stack_trim(session->stack);
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void session_forget(Session *session, Kept *kept)
{
    if (!kept->arena)
        return;
    Workspace *workspace = kept->workspace;
    const Command *command = session->command;
    bool is_evaluating = command && command->has_engine;
    arena_destroy(kept->arena);
    *kept = (Kept){0};
    if (!is_evaluating || workspace != command->workspace)
        session_retire_engine(session, workspace, false);
    if (!is_evaluating)
        session_release_nursery(session);
    flat_module_release(workspace->module);
}
