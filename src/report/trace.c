#include "report/trace.h"

const char *trace_print(Arena *arena, const Trace *trace, const Expr *expr)
{
    Text text = {.arena = arena};
    print_term(trace->printer, &text, expr);
    return text_string(&text);
}

const char *trace_describe_ending(Arena *arena, const Trace *trace)
{
    size_t last = trace->steps.count - 1;
    if (trace->ending == ENDING_LOOP)
        return text_printf(arena, "back in state %zu, and so on for ever", trace->loop);
    if (trace->ending == ENDING_DEAD_END)
        return text_printf(arena, "dead end: no rule applies in state %zu", last);
    return text_printf(arena, "%s in state %zu%s", trace->conclusion, last,
                       trace->is_stuck ? ", a dead end" : "");
}
