#include "report/page.h"

#include "base/embedded.h"
#include "base/guard.h"
#include "report/change.h"
#include "report/json.h"

#include <string.h>

static void add_optional(Json *parent, const char *key, const char *string)
{
    if (string)
        json_add_string(parent, key, string);
}

static void add_changes(Arena *arena, Json *array, const Trace *trace, size_t index)
{
    Changes changes = index > 0 ? changes_of_step(arena, trace, index) : (Changes){0};
    VECTOR_EACH (change, &changes) {
        Json *object = json_add_object(array, NULL);
        add_optional(object, "place", change->place);
        add_optional(object, "before", change->before);
        add_optional(object, "after", change->after);
    }
}

static void add_step(Arena *arena, Json *object, const Trace *trace, size_t index)
{
    const TraceStep *step = &trace->steps.items[index];
    add_optional(object, "rule", step->rule);
    json_add_string(object, "state", trace_print(arena, trace, step->state));
    Json *bindings = json_add_array(object, "bindings");
    VECTOR_EACH (binding, &step->bindings) {
        Json *pair = json_add_array(bindings, NULL);
        json_add_string(pair, NULL, binding->variable);
        json_add_string(pair, NULL, trace_print(arena, trace, binding->value));
    }
    Json *truth = json_add_array(object, "truth");
    for (size_t i = 0; i < trace->propositions.count; i++)
        json_add_bool(truth, NULL, step->truth[i]);
    add_changes(arena, json_add_array(object, "changes"), trace, index);
}

static void add_trace(Arena *arena, Json *object, const Trace *trace)
{
    json_add_string(object, "answer", trace->answer);
    json_add_string(object, "ending", trace_describe_ending(arena, trace));
    json_add_bool(object, "isDeadEnd", trace->ending == ENDING_DEAD_END);
    if (trace->ending == ENDING_LOOP)
        json_add_number(object, "loop", trace->loop);
    Json *propositions = json_add_array(object, "propositions");
    VECTOR_EACH (name, &trace->propositions)
        json_add_string(propositions, NULL, *name);
    Json *steps = json_add_array(object, "steps");
    for (size_t index = 0; index < trace->steps.count; index++) {
        guard_poll();
        Arena *scratch = arena_create(arena);
        add_step(scratch, json_add_object(steps, NULL), trace, index);
        arena_destroy(scratch);
    }
}

static void add_graph(Json *object, const Diagram *graph)
{
    Json *nodes = json_add_array(object, "nodes");
    VECTOR_EACH (node, &graph->nodes) {
        Json *entry = json_add_object(nodes, NULL);
        json_add_string(entry, "label", node->label);
        json_add_bool(entry, "isOnTrace", node->is_on_trace);
        json_add_bool(entry, "isCut", node->is_cut);
    }
    Json *edges = json_add_array(object, "edges");
    VECTOR_EACH (edge, &graph->edges) {
        Json *entry = json_add_object(edges, NULL);
        json_add_number(entry, "source", edge->source);
        json_add_number(entry, "target", edge->target);
        json_add_string(entry, "label", edge->label);
        json_add_bool(entry, "isOnTrace", edge->is_on_trace);
    }
}

static void write_data(Text *text, const Trace *trace, const Diagram *graph)
{
    Arena *arena = arena_create(text->arena);
    Json *data = json_create(arena);
    json_add_string(data, "question", trace ? trace->question : graph->title);
    if (trace)
        add_trace(arena, json_add_object(data, "trace"), trace);
    if (graph)
        add_graph(json_add_object(data, "graph"), graph);
    json_write(text, data);
    arena_destroy(arena);
}

// The template names each part between double braces: a file, or `data`.
void page_write(Text *text, const Trace *trace, const Diagram *graph)
{
    assert(trace || graph);
    const char *rest = embedded_find("page.html")->text;
    for (const char *start = strstr(rest, "{{"); start; start = strstr(rest, "{{")) {
        text_add_bytes(text, rest, (size_t)(start - rest));
        start += strlen("{{");
        const char *end = strstr(start, "}}");
        assert(end);
        const EmbeddedFile *part =
            embedded_find(arena_string(text->arena, start, (size_t)(end - start)));
        if (part)
            text_add_bytes(text, part->text, part->length);
        else
            write_data(text, trace, graph);
        rest = end + strlen("}}");
    }
    text_add(text, rest);
}
