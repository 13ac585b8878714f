// match and xmatch.
#include "repl/evaluation.h"

#include "rewrite/application.h"
#include "rewrite/interpreter.h"
#include "term/convert.h"

#include <inttypes.h>

// It is resumed by matching again, and passing over the solutions that have been shown.
typedef struct {
    Resumable resumable;
    const Clause *goal;
    Term subject;
    uint64_t shown;
} Matching;

typedef struct {
    Command *command;
    Matching *matching;
    const Term *bindings;
    uint64_t found;
    uint64_t limit; // how many more to show
} Listing;

static void show_decision_time(Command *command)
{
    const ShowOptions *show = &command->session->options.show;
    if (!show->stats || !show->timing)
        return;
    Clock elapsed = command_elapsed(command);
    output_format(command->output, "Decision time: %" PRIu64 "ms cpu (%" PRIu64 "ms real)\n",
                  elapsed.cpu_microseconds / 1000, elapsed.real_microseconds / 1000);
}

static void print_portion(const Listing *listing, Text *text, const Extension *extension)
{
    Engine *engine = listing->command->workspace->engine;
    const Clause *goal = listing->matching->goal;
    unsigned axioms = term_symbol(engine->heap, listing->matching->subject)->axioms;
    if (!goal->extends || !(axioms & (AXIOM_ASSOC | AXIOM_ITER)))
        return;
    text_add(text, "Matched portion = ");
    if (extension->before == NO_TERM && extension->after == NO_TERM)
        text_add(text, "(whole)");
    else
        command_print_term(listing->command, text,
                           interpreter_instantiate(engine, goal, goal->left, listing->bindings));
    text_add_char(text, '\n');
}

static bool show_solution(void *context, const Extension *extension)
{
    Listing *listing = context;
    Matching *matching = listing->matching;
    if (++listing->found <= matching->shown)
        return false;
    if (matching->shown++ == 0)
        show_decision_time(listing->command);
    Text text = {.arena = arena_create(listing->command->arena)};
    text_format(&text, "\nMatcher %" PRIu64 "\n", matching->shown);
    print_portion(listing, &text, extension);
    evaluation_print_bindings(listing->command, &text, matching->goal, listing->bindings);
    output_text(listing->command->output, &text);
    arena_destroy(text.arena);
    return --listing->limit == 0;
}

static void go_on(Command *command, Resumable *self, uint64_t limit)
{
    Matching *matching = (Matching *)self;
    Engine *engine = command->workspace->engine;
    Term *bindings = application_bindings(engine, matching->goal);
    Listing listing = {command, matching, bindings, 0, limit};
    if (limit == 0 || interpreter_solve(engine, matching->goal, matching->subject, bindings,
                                        show_solution, &listing))
        return;
    self->resume = NULL;
    if (matching->shown == 0) {
        show_decision_time(command);
        output_add(command->output, "No match.\n");
    }
}

static void match(Command *command, const char *verb, bool extends)
{
    static const char *const separators[] = {"<=?", NULL};
    uint64_t limit = NO_BOUND;
    command_take_bounds(command, &limit, 1);
    if (!command_take_module(command))
        return;
    Parsing parsing = command_parsing(command);
    Pair pair = {0};
    if (!parse_pair(&parsing, command->tokens, (PairForm){separators, CONDITION_MAYBE_SUCH_THAT},
                    &pair) ||
        !evaluation_check_condition(command, pair.left, &pair.condition))
        return;
    Text echo = evaluation_echo(command, verb, &limit, 1);
    evaluation_echo_pattern(command, &echo, pair.left);
    text_add(&echo, " <=? ");
    evaluation_echo_subject(command, &echo, pair.right);
    evaluation_echo_ending(command, &echo, &pair);
    Engine *engine = evaluation_begin(command, text_string(&echo));
    Arena *arena = arena_create(command->arena);
    Matching *matching = ARENA_NEW(arena, Matching);
    matching->resumable.resume = go_on;
    matching->goal = program_add_goal(engine->program, pair.left, &pair.condition, extends);
    matching->subject = interpreter_true_sort(engine, term_from_expr(engine->heap, pair.right));
    command_keep(command, &command->session->resumable, arena, matching);
    go_on(command, &matching->resumable, limit);
}

void command_match(Command *command)
{
    match(command, "match", false);
}

void command_xmatch(Command *command)
{
    match(command, "xmatch", true);
}
