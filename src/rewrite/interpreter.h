// The evaluator that follows the definitions step by step, and tells the observer of each.
//
// Unless the settings ask for it, it takes only the steps at the top of the term that it is given,
// and leaves arguments, conditions and results to engine_reduce. So the machine can fall back on
// it.
#pragma once

#include "rewrite/engine.h"

Term interpreter_reduce(Engine *engine, Term term);

// As engine_apply_rule. Each rewrite is counted, and told to the observer, before the sink sees it.
bool interpreter_apply_rule(Engine *engine, const Clause *rule, Term subject, bool lazily,
                            RewriteSink sink, void *context);

// As engine_solve.
bool interpreter_solve(Engine *engine, const Clause *goal, Term subject, Term *bindings,
                       MatchSink sink, void *context);

// `term` with its sort lowered by the memberships of its top symbol. Its flags stay as they are.
Term interpreter_apply_memberships(Engine *engine, Term term);

// `term` with memberships applied throughout, and no equation: what was pending still is.
Term interpreter_true_sort(Engine *engine, Term term);

// An instance of `part`, which is one of the clause's terms or a subterm. Nothing is evaluated.
Term interpreter_instantiate(Engine *engine, const Clause *clause, Term part, const Term *bindings);
