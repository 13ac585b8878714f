#include "signature/draft.h"

SignatureBuilder *builder_create(Arena *arena, Names *names, Diagnostics *diagnostics)
{
    SignatureBuilder *builder = ARENA_NEW(arena, SignatureBuilder);
    builder->arena = arena;
    builder->names = names;
    builder->diagnostics = diagnostics;
    builder->signature = ARENA_NEW(arena, Signature);
    return builder;
}

void draft_warn(const SignatureBuilder *builder, Span span, const char *format, ...)
{
    if (!builder->diagnostics)
        return;
    Text message = {.arena = builder->arena};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    diagnostics_warn(builder->diagnostics, span, "%s", text_string(&message));
}

const char *draft_sort_name(const SignatureBuilder *builder, SortId sort)
{
    return signature_describe_sort(builder->arena, builder->signature, sort);
}
