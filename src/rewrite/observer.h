// Watching the interpreter work: for tracing, profiling and `print` attributes.
#pragma once

#include "rewrite/engine.h"
#include "rewrite/place.h"

typedef enum {
    STEP_STATEMENT, // an equation, rule or membership
    STEP_BUILTIN,
    STEP_MEMO,
} StepCause;

typedef struct {
    StepCause cause;
    const Clause *clause; // of a statement
    const Term *bindings;
    Term redex;
    Term result; // NO_TERM for a membership
    Extension extension;
} Step;

// What a step counts as, even if it is no statement's.
static inline StatementForm step_form(const Engine *engine, const Step *step)
{
    if (step->cause == STEP_STATEMENT)
        return step->clause->statement->form;
    const Definition *definition =
        &engine->program->definitions[term_symbol_id(engine->heap, step->redex)];
    bool is_rule = step->cause == STEP_BUILTIN && definition->builtin->is_rule;
    return is_rule ? STATEMENT_RULE : STATEMENT_EQUATION;
}

// What a variable of the step's statement is bound to; NO_TERM if the statement lacks it.
static inline Term step_binding(const Heap *heap, const Step *step, const Expr *variable)
{
    const Terms *variables = &step->clause->variables;
    for (size_t i = 0; i < variables->count; i++)
        if (term_variable_name(variables->items[i]) == variable->name &&
            term_sort(heap, variables->items[i]) == variable->sort)
            return step->bindings[i];
    return NO_TERM;
}

typedef enum {
    TRIAL_BEGINS, // the left side of a conditional statement has matched
    TRIAL_SUCCEEDS,
    TRIAL_FAILS,
    PREMISE_BEGINS,
    PREMISE_RESUMES, // it is asked for another solution
    PREMISE_SUCCEEDS,
    PREMISE_FAILS,
} TrialEvent;

// An attempt at the condition of a clause.
typedef struct {
    const Clause *clause;
    Term subject;
    const Term *bindings;
    uint32_t premise; // the one that a PREMISE event is about
    uint64_t number;  // the observer's to set when the trial begins
} Trial;

// What the interpreter and the drivers keep up to date for the observer.
typedef struct {
    const Place *place;       // of the term being worked on, within its command or condition
    uint32_t condition_depth; // how many conditions it is being evaluated for
} Focus;

struct Observer {
    void *context;
    void (*step)(void *context, Engine *engine, const Step *step);
    void (*trial)(void *context, Engine *engine, TrialEvent event, Trial *trial);
    Focus *focus;
};

// Counts a step, and tells the observer if there is one.
static inline void observer_step(Engine *engine, Step step)
{
    const Observer *observer = engine->settings->observer;
    engine->rewrites++;
    if (observer)
        observer->step(observer->context, engine, &step);
}

static inline void observer_trial(Engine *engine, TrialEvent event, Trial *trial)
{
    const Observer *observer = engine->settings->observer;
    if (observer)
        observer->trial(observer->context, engine, event, trial);
}

// The observer's focus, which is zeroed if nobody is watching.
static inline Focus observer_focus(const Engine *engine)
{
    const Observer *observer = engine->settings->observer;
    return observer ? *observer->focus : (Focus){0};
}

static inline void observer_refocus(const Engine *engine, Focus focus)
{
    const Observer *observer = engine->settings->observer;
    if (observer)
        *observer->focus = focus;
}
