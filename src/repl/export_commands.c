#include "repl/check_commands.h"
#include "repl/loader.h"
#include "repl/outcome.h"
#include "report/automaton_export.h"
#include "report/file.h"
#include "report/page.h"
#include "syntax/literal.h"

#include <string.h>
#include <strings.h>

typedef enum { FORMAT_HTML, FORMAT_ITF, FORMAT_DOT, FORMAT_HOA, FORMAT_COUNT } Format;

static const char *const extensions[FORMAT_COUNT] = {".html", ".itf.json", ".dot", ".hoa"};

// The most states that are worth drawing: beside a trace, on a page of their own, and by Graphviz.
enum { MOST_BESIDE_TRACE = 60, MOST_ON_PAGE = 400, MOST_IN_DOT = 2000 };

typedef struct {
    Command *command;
    const Outcome *outcome;
    const char *path;
    Span span;
    Format format;
    Text text;
} Export;

static const Outcome *resume(Command *command)
{
    const Outcome *outcome = command->session->outcome;
    command->owns_outcome = true;
    if (outcome)
        command->workspace = outcome->workspace;
    else
        diagnostics_warn(command->diagnostics, command->span,
                         "there has been no check, search or modelCheck yet.");
    return outcome;
}

static const Trace *trace_of(Command *command, const Outcome *outcome)
{
    if (outcome->path.steps.count == 0) {
        diagnostics_warn(command->diagnostics, command->span, "the last result, %s, has no trace.",
                         outcome->answer);
        return NULL;
    }
    const Trace *trace = outcome_trace(command, outcome);
    if (!trace)
        diagnostics_warn(command->diagnostics, command->span,
                         "the trace did not replay: the rules now give other states.");
    return trace;
}

void export_show(Command *command, const Trace *trace, bool is_whole)
{
    TraceStyle style = {output_width(command->output), command->session->options.print.ansi,
                        is_whole};
    Text text = {.arena = command->arena};
    trace_write_text(&text, trace, style);
    output_verbatim(command->output, text.bytes.items, text.bytes.count);
}

void export_run_show_trace(Command *command)
{
    const Outcome *outcome = command_expect_end(command) ? resume(command) : NULL;
    const Trace *trace = outcome ? trace_of(command, outcome) : NULL;
    if (trace)
        export_show(command, trace, true);
}

static bool take_path(Export *export)
{
    Command *command = export->command;
    const Token *token = command->tokens.items;
    bool is_string = command->tokens.count > 0 && literal_form(token->name) == LITERAL_STRING;
    Bytes bytes = is_string ? literal_read_string(command->arena, token->name) : (Bytes){0};
    if (bytes.length == 0 || memchr(bytes.bytes, 0, bytes.length)) {
        command_misused(command, "a file's name in double quotes");
        return false;
    }
    export->path =
        loader_expand_home(command->arena, arena_string(command->arena, bytes.bytes, bytes.length));
    export->span = token->span;
    command_accept(command, token->name->text);
    return command_expect_end(command);
}

// `formats` is a set of Format.
static bool choose_format(Export *export, unsigned formats)
{
    Text choices = {.arena = export->command->arena};
    size_t length = strlen(export->path);
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        if (!(formats >> format & 1))
            continue;
        size_t tail = strlen(extensions[format]);
        export->format = format;
        if (length >= tail && strcasecmp(export->path + length - tail, extensions[format]) == 0)
            return true;
        const char *joint = formats >> format > 1 ? ", " : " or ";
        text_format(&choices, "%s%s", choices.bytes.count ? joint : "", extensions[format]);
    }
    diagnostics_warn(export->command->diagnostics, export->span,
                     "the file's name chooses the format, and must end in %s.",
                     text_string(&choices));
    return false;
}

static bool begin(Export *export, Command *command, unsigned formats)
{
    *export = (Export){.command = command, .text.arena = command->arena};
    if (!take_path(export) || !choose_format(export, formats))
        return false;
    if (!command->is_typed && !command->session->options.allow_files) {
        diagnostics_warn(
            command->diagnostics, command->span,
            "nothing was written: a command from a file or a pipe may write files only "
            "if Maudlin was started with -allow-files.");
        return false;
    }
    export->outcome = resume(command);
    return export->outcome != NULL;
}

static void finish(const Export *export)
{
    Command *command = export->command;
    int error = file_replace(command->arena, export->path, &export->text);
    if (error != 0)
        diagnostics_warn(command->diagnostics, export->span, "%s could not be written: %s.",
                         export->path, strerror(error));
    else
        output_format(command->output, "Wrote %s.\n", export->path);
}

static bool is_whole(const Diagram *graph)
{
    VECTOR_EACH (node, &graph->nodes)
        if (node->is_cut)
            return false;
    return true;
}

// A search that stopped early leaves a ragged graph, so the whole is drawn if it is small enough.
static Diagram graph_of(const Export *export, const Trace *trace, uint32_t most)
{
    const Outcome *outcome = export->outcome;
    assert(outcome->states <= most);
    Diagram graph =
        outcome_graph(export->command, outcome, outcome->is_bounded ? outcome->states : most);
    if (!outcome->is_bounded && !is_whole(&graph))
        graph = outcome_graph(export->command, outcome, outcome->states);
    if (trace)
        diagram_mark_trace(export->command->arena, &graph, trace);
    return graph;
}

void export_run_trace(Command *command)
{
    Export export;
    if (!begin(&export, command, 1 << FORMAT_HTML | 1 << FORMAT_ITF | 1 << FORMAT_DOT))
        return;
    const Trace *trace = trace_of(command, export.outcome);
    if (!trace)
        return;
    if (export.format == FORMAT_ITF) {
        trace_write_itf(&export.text, trace);
    } else if (export.format == FORMAT_DOT) {
        Diagram diagram = diagram_of_trace(command->arena, trace);
        diagram_write_dot(&export.text, &diagram);
    } else if (export.outcome->states <= MOST_BESIDE_TRACE) {
        Diagram graph = graph_of(&export, trace, MOST_BESIDE_TRACE);
        page_write(&export.text, trace, &graph);
    } else {
        page_write(&export.text, trace, NULL);
    }
    finish(&export);
}

void export_run_graph(Command *command)
{
    Export export;
    if (!begin(&export, command, 1 << FORMAT_HTML | 1 << FORMAT_DOT))
        return;
    const Outcome *outcome = export.outcome;
    uint32_t most = export.format == FORMAT_DOT ? MOST_IN_DOT : MOST_ON_PAGE;
    if (outcome->states > most) {
        diagnostics_warn(command->diagnostics, command->span,
                         "the graph has %u states, and at most %u can be drawn as %s. Bound it "
                         "first, as in check [%u] ... or search [, DEPTH] ...",
                         outcome->states, most, extensions[export.format], most);
        return;
    }
    const Trace *trace = outcome->path.steps.count ? outcome_trace(command, outcome) : NULL;
    Diagram graph = graph_of(&export, trace, most);
    if (export.format == FORMAT_DOT)
        diagram_write_dot(&export.text, &graph);
    else
        page_write(&export.text, trace, &graph);
    finish(&export);
}

void export_run_automaton(Command *command)
{
    Export export;
    if (!begin(&export, command, 1 << FORMAT_DOT | 1 << FORMAT_HOA))
        return;
    const Outcome *outcome = export.outcome;
    if (!outcome->automaton) {
        diagnostics_warn(command->diagnostics, command->span,
                         "the last result is that of a search, which has no automaton.");
        return;
    }
    NamedAutomaton named = {outcome_question(command, outcome), outcome->automaton,
                            outcome_propositions(command, outcome)};
    if (export.format == FORMAT_HOA) {
        automaton_write_hoa(&export.text, &named);
    } else {
        Diagram diagram = automaton_diagram(command->arena, &named);
        diagram_write_dot(&export.text, &diagram);
    }
    finish(&export);
}
