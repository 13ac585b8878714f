#include "repl/tracer.h"

#include "module/normal_form.h"
#include "repl/evaluation.h"
#include "term/convert.h"
#include "term/order.h"

#include <inttypes.h>

#define HEADING "*********** "

static bool is_listed(const NameList *names, const Name *name)
{
    VECTOR_EACH (listed, names)
        if (*listed == name)
            return true;
    return false;
}

// `statement` is NULL for a built-in step.
static bool is_traced(const Tracer *tracer, StatementForm form, const Statement *statement,
                      Term redex)
{
    const TraceOptions *options = &tracer->command->session->options.trace;
    const Workspace *workspace = tracer->command->workspace;
    bool is_wanted = form == STATEMENT_RULE       ? options->rules
                     : form == STATEMENT_EQUATION ? options->equations
                                                  : options->memberships;
    if (!is_wanted || (!statement && !options->builtin) ||
        (tracer->focus->condition_depth > 0 && !options->condition) ||
        is_listed(&options->excluded, workspace->module->theory.name))
        return false;
    return !options->select ||
           is_listed(&options->selected, term_symbol(workspace->engine->heap, redex)->name) ||
           (statement && is_listed(&options->selected, statement->label));
}

static void print_line(const Tracer *tracer, Text *text, const char *prefix, const Expr *expr)
{
    text_add(text, prefix);
    print_term(tracer->command->workspace->printer, text, expr);
    text_add_char(text, '\n');
}

static Heap *heap_of(const Tracer *tracer)
{
    return tracer->command->workspace->engine->heap;
}

static void print_whole(const Tracer *tracer, Text *text, const char *prefix, const Expr *subterm)
{
    if (tracer->command->session->options.trace.whole)
        print_line(tracer, text, prefix,
                   place_show(text->arena, heap_of(tracer), tracer->focus->place, subterm));
}

static void print_bindings(const Tracer *tracer, Text *text, const Clause *clause,
                           const Term *bindings)
{
    if (tracer->command->session->options.trace.substitution)
        evaluation_print_bindings(tracer->command, text, clause, bindings);
}

static void print_clause(const Tracer *tracer, Text *text, const Clause *clause,
                         const Term *bindings)
{
    evaluation_print_statement(tracer->command, text, clause->statement);
    text_add_char(text, '\n');
    print_bindings(tracer, text, clause, bindings);
}

static void print_cause(const Tracer *tracer, Text *text, StatementForm form, const Step *step)
{
    static const char *const nouns[] = {
        [STATEMENT_MEMBERSHIP] = "membership axiom",
        [STATEMENT_EQUATION] = "equation",
        [STATEMENT_RULE] = "rule",
    };
    bool shows_body = tracer->command->session->options.trace.body;
    const char *symbol = term_symbol(heap_of(tracer), step->redex)->name->text;
    if (shows_body)
        text_format(text, HEADING "%s\n", nouns[form]);
    if (step->cause == STEP_BUILTIN)
        text_format(text, "(built-in %s for symbol %s)\n", nouns[form], symbol);
    else if (!step->clause)
        text_format(text, "(memo table lookup for symbol %s)\n", symbol);
    else if (shows_body)
        print_clause(tracer, text, step->clause, step->bindings);
    else if (step->clause->statement->label)
        text_format(text, "%s\n", step->clause->statement->label->text);
    else
        text_format(text, "(unlabeled %s)\n", nouns[form]);
}

static void print_lowering(const Tracer *tracer, Text *text, const Step *step)
{
    Command *command = tracer->command;
    print_whole(tracer, text, "Whole: ", term_to_expr(text->arena, heap_of(tracer), step->redex));
    if (!command->session->options.trace.rewrite)
        return;
    command_print_sort(command, text, step->redex);
    text_add(text, ": ");
    command_print_term(command, text, step->redex);
    text_add(text, " becomes ");
    print_sort(command->workspace->printer, text, step->clause->sort);
    text_add_char(text, '\n');
}

static const Expr *instantiate(Heap *heap, Arena *arena, const Step *step, const Expr *part)
{
    guard_check_depth();
    if (part->form == EXPR_VARIABLE)
        return term_to_expr(arena, heap, step_binding(heap, step, part));
    if (part->count == 0)
        return part;
    const Expr **arguments = ARENA_ARRAY(arena, const Expr *, part->count);
    for (uint32_t i = 0; i < part->count; i++)
        arguments[i] = instantiate(heap, arena, step, part->arguments[i]);
    if (part->form != EXPR_ITERATE)
        return expr_apply(arena, heap->signature, part->symbol, arguments, part->count);
    return expr_iterate(arena, heap->signature, part->symbol, part->exponent, arguments[0]);
}

// The replacement, among what the extension has left over.
static const Expr *extend(Heap *heap, Arena *arena, const Step *step, const Expr *replacement)
{
    const Symbol *top = term_symbol(heap, step->redex);
    Extension left_over = step->extension;
    if (left_over.before == NO_TERM && left_over.after == NO_TERM)
        return replacement;
    IntegerView view;
    if (top->axioms & AXIOM_ITER)
        return expr_iterate(arena, heap->signature, top, term_exponent(left_over.before, &view),
                            replacement);
    if (top->axioms & AXIOM_COMM)
        left_over = (Extension){.before = left_over.after};
    ExprList pieces = {0};
    if (left_over.before != NO_TERM)
        VECTOR_PUSH(arena, &pieces, term_to_expr(arena, heap, left_over.before));
    VECTOR_PUSH(arena, &pieces, replacement);
    if (left_over.after != NO_TERM)
        VECTOR_PUSH(arena, &pieces, term_to_expr(arena, heap, left_over.after));
    return expr_apply(arena, heap->signature, top, pieces.items, pieces.count);
}

// Maude shows the instance of a right side before the axioms have tidied it. That will do unless
// the condition has already evaluated a part of it.
static const Expr *result_as_built(Heap *heap, Arena *arena, const Step *step)
{
    if (step->clause) {
        const Expr *right =
            normal_form_unflattened(arena, heap->signature, step->clause->statement->right);
        const Expr *built = extend(heap, arena, step, instantiate(heap, arena, step, right));
        if (term_equal(heap, term_from_expr(heap, built), step->result))
            return built;
    }
    return term_to_expr(arena, heap, step->result);
}

static void print_replacement(const Tracer *tracer, Text *text, const Step *step)
{
    const TraceOptions *options = &tracer->command->session->options.trace;
    if (!options->rewrite && !options->whole)
        return;
    const Expr *redex = term_to_expr(text->arena, heap_of(tracer), step->redex);
    const Expr *result = result_as_built(heap_of(tracer), text->arena, step);
    print_whole(tracer, text, "Old: ", redex);
    if (options->rewrite) {
        print_line(tracer, text, "", redex);
        print_line(tracer, text, "--->\n", result);
    }
    print_whole(tracer, text, "New: ", result);
}

void tracer_step(Tracer *tracer, const Step *step)
{
    StatementForm form = step_form(tracer->command->workspace->engine, step);
    if (!is_traced(tracer, form, step->clause ? step->clause->statement : NULL, step->redex))
        return;
    Text text = {.arena = arena_create(tracer->command->arena)};
    print_cause(tracer, &text, form, step);
    if (step->clause && form == STATEMENT_MEMBERSHIP)
        print_lowering(tracer, &text, step);
    else
        print_replacement(tracer, &text, step);
    output_text(tracer->command->output, &text);
    arena_destroy(text.arena);
}

static void print_premise(const Tracer *tracer, Text *text, TrialEvent event, const Trial *trial)
{
    static const char *const verbs[] = {
        [PREMISE_BEGINS] = "solving",
        [PREMISE_RESUMES] = "re-solving",
        [PREMISE_SUCCEEDS] = "success for",
        [PREMISE_FAILS] = "failure for",
    };
    const Signature *signature = tracer->command->workspace->module->theory.signature;
    Statement normal = normal_statement(text->arena, signature, trial->clause->statement);
    Condition alone = {&normal.condition.items[trial->premise], 1, 1};
    text_format(text, HEADING "%s condition fragment\n", verbs[event]);
    print_condition(tracer->command->workspace->printer, text, &alone);
    text_add_char(text, '\n');
    if (event == PREMISE_SUCCEEDS)
        print_bindings(tracer, text, trial->clause, trial->bindings);
}

// A trial that is not traced keeps the number 0.
void tracer_trial(Tracer *tracer, TrialEvent event, Trial *trial)
{
    const Statement *statement = trial->clause->statement;
    if (event == TRIAL_BEGINS && is_traced(tracer, statement->form, statement, trial->subject))
        trial->number = ++tracer->trial_count;
    if (trial->number == 0)
        return;
    Text text = {.arena = arena_create(tracer->command->arena)};
    if (event == TRIAL_BEGINS) {
        text_format(&text, HEADING "trial #%" PRIu64 "\n", trial->number);
        print_clause(tracer, &text, trial->clause, trial->bindings);
    } else if (event == TRIAL_SUCCEEDS || event == TRIAL_FAILS) {
        text_format(&text, HEADING "%s #%" PRIu64 "\n",
                    event == TRIAL_SUCCEEDS ? "success" : "failure", trial->number);
    } else {
        print_premise(tracer, &text, event, trial);
    }
    output_text(tracer->command->output, &text);
    arena_destroy(text.arena);
}
