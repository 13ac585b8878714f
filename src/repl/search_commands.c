// search, and the commands that look back on it.
#include "repl/evaluation.h"

#include "repl/outcome.h"
#include "space/search.h"

#include <inttypes.h>

typedef struct {
    Resumable resumable;
    const char *echo;
    const Clause *goal;
    uint64_t shown;
    StateId last_shown;
} Searching;

typedef struct {
    Command *command;
    Searching *searching;
    uint64_t limit; // how many more solutions to show
} Listing;

static void show_statistics(Command *command, Arena *arena, const Search *search)
{
    evaluation_report(command,
                      text_printf(arena, "states: %" PRIu32 "  ", search_state_count(search)));
}

static bool show_solution(void *context, StateId state, const Term *bindings)
{
    Listing *listing = context;
    Command *command = listing->command;
    Searching *searching = listing->searching;
    searching->last_shown = state;
    output_format(command->output, "\nSolution %" PRIu64 " (state %" PRIu32 ")\n",
                  ++searching->shown, state);
    Text text = {.arena = arena_create(command->arena)};
    show_statistics(command, text.arena, searching->resumable.search);
    evaluation_print_bindings(command, &text, searching->goal, bindings);
    output_text(command->output, &text);
    output_flush(command->output);
    arena_destroy(text.arena);
    return --listing->limit == 0;
}

static void leave_for_export(Command *command, const Searching *searching)
{
    Search *search = searching->resumable.search;
    Indices states = {0};
    search_path(search, command->arena, searching->last_shown, &states);
    Term *path = ARENA_ARRAY(command->arena, Term, states.count);
    for (size_t i = 0; i < states.count; i++)
        path[i] = search_state_term(search, states.items[i]);
    outcome_note_search(command, searching->echo, path, searching->shown > 0 ? states.count : 0,
                        search_state_count(search));
}

static void go_on(Command *command, Resumable *self, uint64_t limit)
{
    Searching *searching = (Searching *)self;
    if (limit > 0 &&
        !search_run(self->search, show_solution, &(Listing){command, searching, limit})) {
        self->resume = NULL;
        output_add(command->output,
                   searching->shown == 0 ? "\nNo solution.\n" : "\nNo more solutions.\n");
        show_statistics(command, command->arena, self->search);
    }
    leave_for_export(command, searching);
}

void command_search(Command *command)
{
    static const char *const arrows[] = {
        [ARROW_ONE_STEP] = "=>1",    [ARROW_SOME_STEPS] = "=>+", [ARROW_ANY_STEPS] = "=>*",
        [ARROW_NORMAL_FORM] = "=>!", [ARROW_BRANCHING] = "=>#",  NULL,
    };
    uint64_t bounds[2];
    command_take_bounds(command, bounds, LENGTH_OF(bounds));
    if (!command_take_module(command))
        return;
    Parsing parsing = command_parsing(command);
    Pair pair = {0};
    if (!parse_pair(&parsing, command->tokens, (PairForm){arrows, CONDITION_MAYBE_SUCH_THAT},
                    &pair) ||
        !evaluation_check_condition(command, pair.right, &pair.condition))
        return;
    Text echo = evaluation_echo(command, "search", bounds, LENGTH_OF(bounds));
    evaluation_echo_subject(command, &echo, pair.left);
    text_format(&echo, " %s ", arrows[pair.separator]);
    evaluation_echo_pattern(command, &echo, pair.right);
    evaluation_echo_ending(command, &echo, &pair);
    Engine *engine = evaluation_begin(command, text_string(&echo));
    Arena *arena = arena_create(command->arena);
    Searching *searching = ARENA_NEW(arena, Searching);
    searching->echo = arena_string(arena, text_string(&echo), echo.bytes.count);
    searching->goal = program_add_goal(engine->program, pair.right, &pair.condition, false);
    Term initial = evaluation_reduce(command, pair.left);
    SearchQuery query = {initial, (Arrow)pair.separator, searching->goal, bounds[1],
                         bounds[0] != NO_BOUND};
    searching->resumable = (Resumable){go_on, search_create(arena, engine, query)};
    command_keep(command, &command->session->resumable, arena, searching);
    go_on(command, &searching->resumable, bounds[0]);
}

// ---- Looking back ----

static Search *last_search(Command *command)
{
    const Resumable *resumable = command_resume(command, &command->session->resumable);
    if (!resumable || !resumable->search) {
        diagnostics_warn(command->diagnostics, command->span,
                         "no state graph: the last command that evaluated was not a search.");
        return NULL;
    }
    command_engine(command);
    return resumable->search;
}

static void print_state(Command *command, Text *text, Search *search, StateId state)
{
    Nursery *nursery = command->session->nursery;
    Term mark = nursery->top;
    Term term = search_state_term(search, state);
    text_format(text, "state %" PRIu32 ", ", state);
    command_print_sort(command, text, term);
    text_add(text, ": ");
    command_print_term(command, text, term);
    text_add_char(text, '\n');
    nursery_release(nursery, mark);
}

static const Statement *rule_between(Search *search, Arena *arena, StateId source, StateId target)
{
    Arcs arcs = search_arcs(search, arena, source);
    size_t i = 0;
    while (arcs.items[i].target != target) {
        i++;
        assert(i < arcs.count);
    }
    return arcs.items[i].rules.items[0]->statement;
}

typedef enum { PATH_RULES, PATH_LABELS, PATH_STATES } PathStyle;

static void print_step(Command *command, Text *text, const Statement *rule, PathStyle style)
{
    if (style == PATH_LABELS) {
        text_format(text, "%s\n", rule->label ? rule->label->text : "(unlabeled rule)");
    } else if (style == PATH_STATES && rule->label) {
        text_format(text, "--- %s --->\n", rule->label->text);
    } else if (style == PATH_STATES) {
        text_add(text, "------>\n");
    } else {
        text_add(text, "===[ ");
        evaluation_print_statement(command, text, rule);
        text_add(text, " ]===>\n");
    }
}

static void show_path(Command *command, PathStyle style)
{
    uint64_t state = 0;
    if (!command_take_number(command, &state) || !command_expect_end(command))
        return;
    Search *search = last_search(command);
    if (!search)
        return;
    if (state >= search_state_count(search)) {
        diagnostics_warn(command->diagnostics, command->span,
                         "bad state number: the search has found the states from 0 to %" PRIu32 ".",
                         search_state_count(search) - 1);
        return;
    }
    Indices path = {0};
    search_path(search, command->arena, (StateId)state, &path);
    if (style == PATH_LABELS && path.count == 1)
        output_add(command->output, "Empty path.\n");
    for (size_t i = 0; i < path.count; i++) {
        Text text = {.arena = arena_create(command->arena)};
        if (i > 0)
            print_step(command, &text,
                       rule_between(search, text.arena, path.items[i - 1], path.items[i]), style);
        if (style != PATH_LABELS)
            print_state(command, &text, search, path.items[i]);
        output_text(command->output, &text);
        arena_destroy(text.arena);
    }
}

void command_show_path(Command *command)
{
    show_path(command, PATH_RULES);
}

void command_show_path_labels(Command *command)
{
    show_path(command, PATH_LABELS);
}

void command_show_path_states(Command *command)
{
    show_path(command, PATH_STATES);
}

static void print_arcs(Command *command, Text *text, const Arcs *arcs)
{
    for (size_t i = 0; i < arcs->count; i++) {
        text_format(text, "arc %zu ===> state %" PRIu32, i, arcs->items[i].target);
        VECTOR_EACH (rule, &arcs->items[i].rules) {
            text_add(text, " (");
            evaluation_print_statement(command, text, (*rule)->statement);
            text_add_char(text, ')');
        }
        text_add_char(text, '\n');
    }
}

void command_show_search_graph(Command *command)
{
    Search *search = command_expect_end(command) ? last_search(command) : NULL;
    for (StateId state = 0; search && state < search_state_count(search); state++) {
        guard_poll();
        Text text = {.arena = arena_create(command->arena)};
        text_add(&text, state > 0 ? "\n" : "");
        print_state(command, &text, search, state);
        Arcs arcs = search_arcs(search, text.arena, state);
        print_arcs(command, &text, &arcs);
        output_text(command->output, &text);
        arena_destroy(text.arena);
    }
}
