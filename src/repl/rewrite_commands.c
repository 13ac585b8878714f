// reduce, rewrite, frewrite and erewrite.
#include "repl/evaluation.h"

#include "rewrite/rewriter.h"
#include "term/convert.h"

// Reads the rest of the command and echoes it. Returns its term in normal form, or NO_TERM.
static Term start(Command *command, const char *verb, uint64_t *bounds, size_t count)
{
    if (count > 0)
        command_take_bounds(command, bounds, count);
    if (!command_take_module(command))
        return NO_TERM;
    Parsing parsing = command_parsing(command);
    const Expr *expr = parse_subject(&parsing, command->tokens);
    if (!expr)
        return NO_TERM;
    Text echo = evaluation_echo(command, verb, bounds, count);
    evaluation_echo_subject(command, &echo, expr);
    text_add(&echo, " .");
    evaluation_begin(command, text_string(&echo));
    return evaluation_reduce(command, expr);
}

static void show_result(Command *command, Term term, const Place *place)
{
    evaluation_report(command, "");
    Text text = {.arena = command->arena};
    text_add(&text, "result ");
    if (!place)
        command_print_sort(command, &text, term);
    else
        text_add(&text, "(sort not calculated)");
    text_add(&text, ": ");
    Heap *heap = command->workspace->engine->heap;
    const Expr *expr = term_to_expr(command->arena, heap, term);
    print_term(command->workspace->printer, &text, place_show(command->arena, heap, place, expr));
    text_add_char(&text, '\n');
    output_text(command->output, &text);
}

void command_reduce(Command *command)
{
    Term result = start(command, "reduce", NULL, 0);
    if (result != NO_TERM)
        show_result(command, result, NULL);
}

typedef struct {
    Resumable resumable;
    Term term;          // for `rewrite`
    FairRewriter *fair; // for the others, or else NULL
} Rewriting;

static void go_on(Command *command, Resumable *self, uint64_t limit)
{
    Rewriting *rewriting = (Rewriting *)self;
    if (rewriting->fair) {
        FairResult result = fair_rewriter_run(rewriting->fair, limit);
        show_result(command, result.subterm, result.place);
        return;
    }
    rewriting->term = rewriter_run(command->workspace->engine, evaluation_of(command)->turns,
                                   rewriting->term, limit);
    show_result(command, rewriting->term, NULL);
}

static void rewrite(Command *command, const char *verb, bool is_fair)
{
    uint64_t bounds[] = {NO_BOUND, NO_BOUND};
    Term term = start(command, verb, bounds, is_fair ? 2 : 1);
    if (term == NO_TERM)
        return;
    Engine *engine = command->workspace->engine;
    Turns *turns = evaluation_of(command)->turns;
    if (command->session->options.clear_rules) {
        turns_reset(turns);
        engine->counter = 0;
    }
    Arena *arena = arena_create(command->arena);
    Rewriting *rewriting = ARENA_NEW(arena, Rewriting);
    *rewriting = (Rewriting){.resumable.resume = go_on, .term = term};
    if (is_fair)
        rewriting->fair =
            fair_rewriter_create(arena, engine, turns, term, bounds[1] == NO_BOUND ? 1 : bounds[1]);
    command_keep(command, &command->session->resumable, arena, rewriting);
    go_on(command, &rewriting->resumable, bounds[0]);
}

void command_rewrite(Command *command)
{
    rewrite(command, "rewrite", false);
}

void command_frewrite(Command *command)
{
    rewrite(command, "frewrite", true);
}

void command_erewrite(Command *command)
{
    rewrite(command, "erewrite", true);
}
