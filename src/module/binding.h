// Parameters tied to arguments, and the change of names that follows from that.
#pragma once

#include "module/module.h"

typedef struct {
    const Name *parameter;
    Argument argument;
    Module *source; // the parameter's copy of its theory
    Module *target; // what takes the place of that copy
    Mapping view;   // from the theory into the target

    // A view to a theory leaves a parameter of that theory, whose copy is the target. Otherwise the
    // name is NULL.
    Parameter left_free;
} Binding;

typedef VECTOR(Binding) Bindings;

static inline bool argument_leaves_parameter(const Argument *argument)
{
    return argument->view && argument->view->to->is_theory;
}

// Ties the parameters of `base` to the arguments of `instance`, which is being built, and gives
// that its own free and bound parameters. False after a warning.
bool bindings_create(Unit *instance, const Unit *base, Bindings *bindings);

// NULL if the parameter is not bound here.
const Binding *bindings_find(const Bindings *bindings, const Name *parameter);

bool bindings_affect(const Bindings *bindings, const Unit *unit);

// What becomes of the names in a module that has or mentions the parameters: X$Elt becomes Nat,
// and List{X} becomes List{Nat}.
Mapping bindings_mapping(Arena *arena, const Bindings *bindings, const Module *module);
