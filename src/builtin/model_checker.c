#include "builtin/model_checker.h"

#include "base/guard.h"
#include "builtin/automaton_cache.h"
#include "builtin/moves.h"
#include "builtin/temporal.h"
#include "explore/emptiness.h"
#include "term/build.h"
#include "term/convert.h"
#include "term/literal.h"

typedef struct {
    Connectives connectives;
    const Symbol *satisfies, *qid, *unlabeled, *deadlock;
    const Symbol *transition, *transition_list, *nil, *counterexample;
    const Expr *truth;
    AutomatonCache *automata; // for the main thread alone
} Hooks;

// One call, as it goes along.
typedef struct {
    Arena *arena;
    Engine *engine;
    const Hooks *hooks;
    TemporalFormula *negation;
    FairFormula split;
    Labelling labelling;
    ModelCheck check;
} Call;

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static const char *printed(const Call *call, Term term)
{
    const Settings *settings = call->engine->settings;
    Text text = {.arena = call->arena};
    settings->print(settings->session, &text, term_to_expr(call->arena, call->engine->heap, term));
    return text_string(&text);
}

static bool read_negation(Call *call)
{
    Heap *heap = call->engine->heap;
    const Connectives *connectives = &call->hooks->connectives;
    Term negated = term_make(heap, connectives->symbols[FORMULA_NOT_PROP], &call->check.formula, 1);
    negated = engine_reduce(call->engine, negated);
    call->negation = temporal_read(call->arena, heap, connectives, negated);
    if (!call->negation)
        diagnostics_advise(call->engine->settings->diagnostics, (Span){0},
                           "the negated formula %s did not reduce to negation normal form.",
                           printed(call, negated));
    return call->negation != NULL;
}

static void translate(Call *call)
{
    Formulas *formulas = &call->negation->formulas;
    call->split = fairness_split(formulas, call->negation->root, FAIRNESS_KEPT);
    Translation translation =
        call->split.premises.count ? TRANSLATION_REDUCED : TRANSLATION_CLASSIC;
    call->check.automaton = automaton_cache_translate(call->hooks->automata, call->arena, formulas,
                                                      call->split.rest, translation);
    size_t size = call->check.automaton->states.count;
    diagnostics_verbose(call->engine->settings->diagnostics,
                        "ModelChecker: Property automaton has %zu state%s.", size, plural(size));
}

static void label_states(Call *call)
{
    Engine *engine = call->engine;
    Term truth = engine_reduce(engine, term_from_expr(engine->heap, call->hooks->truth));
    call->labelling.satisfies = call->hooks->satisfies;
    call->labelling.truth = store_intern(engine->heap->store, truth);
    VECTOR_EACH (term, &call->negation->propositions)
        VECTOR_PUSH(call->arena, &call->labelling.propositions,
                    (Proposition){PROPOSITION_TERM, *term, NULL});
    call->check.labelling = &call->labelling;
    call->check.space =
        labelling_explore(call->arena, engine, &call->labelling, call->check.initial);
}

static bool has_side_effects(const Engine *engine)
{
    return engine_is_watched(engine) || engine->program->has_state;
}

static Emptiness search(const Call *call)
{
    Kripke kripke = state_space_kripke(call->check.space);
    if (call->split.premises.count == 0) {
        // Where the work itself can be seen, it has to be Maude's and no more.
        return emptiness_nested(call->arena, kripke, call->check.automaton,
                                has_side_effects(call->engine) ? ONE_ROUND : USUAL_FIRST_ROUND);
    }
    Inquiry inquiry = inquiry_make(call->check.automaton,
                                   assumptions_of(&call->negation->formulas, &call->split));
    Emptiness result;
    emptiness_shortest(call->arena, kripke, &inquiry, &result);
    return result;
}

#ifndef NDEBUG
static bool is_counterexample(const Call *call, const Path *lasso)
{
    if (has_side_effects(call->engine))
        return true; // looking again would show, or give other answers
    Kripke kripke = state_space_kripke(call->check.space);
    const TemporalFormula *negation = call->negation;
    return lasso->loop != NO_LOOP && path_is_real(lasso, kripke) &&
           path_satisfies(call->arena, lasso, kripke_valuation(kripke), &negation->formulas,
                          negation->root);
}
#endif

static bool note_rule(void *context, const Rewrite *rewrite)
{
    const Clause **rule = context;
    *rule = rewrite->rule;
    return true;
}

static Term rule_name(const Call *call, Term source, Term target)
{
    Heap *heap = call->engine->heap;
    const Clause *rule = NULL;
    if (!moves_find(call->engine, source, target, ANY_MOVE, note_rule, (void *)&rule))
        return term_make(heap, call->hooks->deadlock, NULL, 0);
    const Name *label = rule ? rule->statement->label : NULL;
    return label ? qid_make(heap, call->hooks->qid, (Bytes){label->text, label->length})
                 : term_make(heap, call->hooks->unlabeled, NULL, 0);
}

static Term transition_list(const Call *call, const Path *lasso, size_t start, size_t end)
{
    Heap *heap = call->engine->heap;
    if (start == end)
        return term_make(heap, call->hooks->nil, NULL, 0);
    if (end - start > COUNT_MAX)
        guard_fail(STATUS_TOO_LARGE);
    Term *transitions = ARENA_ARRAY(call->arena, Term, end - start);
    for (size_t i = start; i < end; i++) {
        guard_poll();
        const PathStep *steps = lasso->steps.items;
        Term source = state_space_term(call->check.space, steps[i].state);
        Term target = state_space_term(call->check.space, steps[path_next(lasso, i)].state);
        Term arguments[] = {source, rule_name(call, source, target)};
        transitions[i - start] = term_make(heap, call->hooks->transition, arguments, 2);
    }
    const Symbol *list = call->hooks->transition_list;
    if (end - start > 1 && (list->axioms & AXIOM_ASSOC))
        return term_make(heap, list, transitions, (uint32_t)(end - start));
    for (size_t i = end - start - 1; i > 0; i--)
        transitions[i - 1] = term_make(heap, list, &transitions[i - 1], 2);
    return transitions[0];
}

static Term counterexample(const Call *call, const Path *lasso)
{
    assert(is_counterexample(call, lasso));
    Term prefix = transition_list(call, lasso, 0, lasso->loop);
    Term cycle = transition_list(call, lasso, lasso->loop, lasso->steps.count);
    return term_make(call->engine->heap, call->hooks->counterexample, (Term[]){prefix, cycle}, 2);
}

static Term success(const Call *call)
{
    VECTOR_EACH (proposition, &call->labelling.propositions) {
        PropId prop = (PropId)(proposition - call->labelling.propositions.items);
        if (!labelling_has_equation(call->engine, &call->labelling, prop))
            diagnostics_advise(call->engine->settings->diagnostics, (Span){0},
                               "the proposition %s has no equation that could make it true.",
                               printed(call, proposition->term));
    }
    return call->labelling.truth;
}

static Term answer(Call *call)
{
    if (!read_negation(call))
        return NO_TERM;
    translate(call);
    label_states(call);
    Emptiness result = search(call);
    state_space_rest(call->check.space);
    const Settings *settings = call->engine->settings;
    diagnostics_verbose(settings->diagnostics, "ModelCheckerSymbol: Examined %u system state%s.",
                        result.states, plural(result.states));
    ModelCheck check = call->check;
    check.states = result.states;
    check.path = result.finding == FINDING_PATH ? &result.path : NULL;
    if (settings->note_model_check)
        settings->note_model_check(settings->session, &check);
    return check.path ? counterexample(call, check.path) : success(call);
}

static Term apply(Engine *engine, const Builtin *builtin, const Term *arguments, uint32_t count)
{
    if (engine->is_worker)
        guard_fail(STATUS_ABANDONED);
    if (count != 2)
        return NO_TERM;
    guard_check_depth();
    Call call = {.arena = arena_create(engine->scratch),
                 .engine = engine,
                 .hooks = builtin->data,
                 .check = {.initial = arguments[0], .formula = arguments[1]}};
    call.check.initial = engine_reduce(engine, call.check.initial);
    Term result = answer(&call);
    arena_destroy(call.arena);
    return result;
}

static bool read_hook(const Symbol *symbol, const char *purpose, uint32_t arity,
                      const Symbol **hooked)
{
    *hooked = symbol_op_hook(symbol, purpose);
    return *hooked && (*hooked)->arity == arity;
}

static bool read_hooks(const Symbol *symbol, Hooks *hooks)
{
    hooks->truth = symbol_term_hook(symbol, "trueTerm");
    return hooks->truth && temporal_bind(&hooks->connectives, symbol) &&
           read_hook(symbol, "satisfiesSymbol", 2, &hooks->satisfies) &&
           read_hook(symbol, "qidSymbol", 0, &hooks->qid) &&
           read_hook(symbol, "unlabeledSymbol", 0, &hooks->unlabeled) &&
           read_hook(symbol, "deadlockSymbol", 0, &hooks->deadlock) &&
           read_hook(symbol, "transitionSymbol", 2, &hooks->transition) &&
           read_hook(symbol, "transitionListSymbol", 2, &hooks->transition_list) &&
           read_hook(symbol, "nilTransitionListSymbol", 0, &hooks->nil) &&
           read_hook(symbol, "counterexampleSymbol", 2, &hooks->counterexample);
}

// Hooks are written by hand, and a term whose arguments are of the wrong kinds cannot be made.
static bool hooks_fit(const Symbol *symbol, const Hooks *hooks)
{
    SortId state = symbol->domain_kinds[0];
    SortId formula = symbol->domain_kinds[1];
    SortId name = hooks->transition->domain_kinds[1];
    SortId list = hooks->transition->kind;
    const Symbol *negation = hooks->connectives.symbols[FORMULA_NOT_PROP];
    return hooks->satisfies->domain_kinds[0] == state &&
           hooks->satisfies->domain_kinds[1] == formula && negation->domain_kinds[0] == formula &&
           negation->kind == formula && hooks->transition->domain_kinds[0] == state &&
           hooks->qid->role == ROLE_QID && hooks->qid->kind == name &&
           hooks->unlabeled->kind == name && hooks->deadlock->kind == name &&
           hooks->nil->kind == list && hooks->transition_list->kind == list &&
           hooks->transition_list->domain_kinds[0] == list &&
           hooks->transition_list->domain_kinds[1] == list &&
           hooks->counterexample->domain_kinds[0] == list &&
           hooks->counterexample->domain_kinds[1] == list &&
           hooks->counterexample->kind == symbol->kind &&
           hooks->truth->symbol->kind == symbol->kind;
}

const Builtin *model_checker_bind(Arena *arena, Heap *heap, const Symbol *symbol)
{
    (void)heap;
    Hooks *hooks = ARENA_NEW(arena, Hooks);
    if (symbol->arity != 2 || !read_hooks(symbol, hooks) || !hooks_fit(symbol, hooks))
        return NULL;
    hooks->automata = ARENA_NEW(arena, AutomatonCache);
    hooks->automata->arena = arena_create(arena);
    Builtin *builtin = ARENA_NEW(arena, Builtin);
    *builtin = (Builtin){.apply = apply, .symbol = symbol, .data = hooks};
    return builtin;
}
