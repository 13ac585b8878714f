#include "base/diagnostics.h"

__attribute__((format(printf, 4, 0))) static void
report(Diagnostics *diagnostics, Severity severity, Span span, const char *format, va_list values)
{
    Text message = {.arena = arena_create(diagnostics->arena)};
    text_format_list(&message, format, values);
    Diagnostic diagnostic = {severity, span, diagnostics->context, text_string(&message)};
    if (diagnostics->report)
        diagnostics->report(diagnostics->listener, &diagnostic);
    arena_destroy(message.arena);
}

void diagnostics_warn(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    diagnostics->warning_count++;
    report(diagnostics, SEVERITY_WARNING, span, format, values);
    va_end(values);
}

void diagnostics_advise(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(diagnostics, SEVERITY_ADVISORY, span, format, values);
    va_end(values);
}

void diagnostics_verbose(Diagnostics *diagnostics, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(diagnostics, SEVERITY_VERBOSE, (Span){0}, format, values);
    va_end(values);
}
