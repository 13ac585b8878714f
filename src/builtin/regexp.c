// The operators of REGEXP. Each takes a subject, then a pattern.
#include "base/guard.h"
#include "base/regex.h"
#include "builtin/operation.h"

typedef struct {
    const Call *call;
    Arena *scratch;
    Regex *regex;
    Bytes subject;
} Scan;

typedef struct {
    Term (*run)(const Scan *scan); // its result is dropped if the regex has an error
    unsigned options;
} Method;

static bool find_from(const Scan *scan, size_t start)
{
    return regex_find(scan->regex, scan->subject.bytes, scan->subject.length, start);
}

static bool find_next(const Scan *scan)
{
    return regex_find_next(scan->regex, scan->subject.bytes, scan->subject.length);
}

static void add_stretch(const Scan *scan, Terms *strings, RegexGroup stretch)
{
    Bytes text = {scan->subject.bytes + stretch.start, stretch.length};
    VECTOR_PUSH(scan->scratch, strings, call_string(scan->call, text));
}

static Term matches(const Scan *scan)
{
    return call_truth(scan->call, find_from(scan, 0));
}

static Term find_match(const Scan *scan)
{
    size_t start;
    if (!call_size(scan->call, 2, &start))
        return NO_TERM;
    return find_from(scan, start) ? call_number(scan->call, regex_group(scan->regex, 0).start)
                                  : call_hook_term(scan->call, scan->call->hooks->not_found);
}

static Term groups(const Scan *scan)
{
    Terms strings = {0};
    uint32_t count = find_from(scan, 0) ? regex_group_count(scan->regex) : 0;
    for (uint32_t i = 0; i < count; i++)
        add_stretch(scan, &strings, regex_group(scan->regex, i));
    return call_list(scan->call, &strings);
}

static Term all_matches(const Scan *scan)
{
    Terms strings = {0};
    for (bool found = find_from(scan, 0); found; found = find_next(scan))
        add_stretch(scan, &strings, regex_group(scan->regex, 0));
    return call_list(scan->call, &strings);
}

// An empty match separates only two pieces that are not empty.
static Term split(const Scan *scan)
{
    Terms strings = {0};
    size_t start = 0;
    for (bool found = find_from(scan, 0); found; found = find_next(scan)) {
        RegexGroup gap = regex_group(scan->regex, 0);
        if (gap.length == 0 && (gap.start == start || gap.start == scan->subject.length))
            continue;
        add_stretch(scan, &strings, (RegexGroup){start, gap.start - start});
        start = gap.start + gap.length;
    }
    add_stretch(scan, &strings, (RegexGroup){start, scan->subject.length - start});
    return call_list(scan->call, &strings);
}

static Term replace(const Scan *scan, bool all)
{
    Bytes replacement;
    Text result = {.arena = scan->scratch};
    if (!call_text(scan->call, 2, &replacement) ||
        !regex_replace(scan->regex, scan->subject.bytes, scan->subject.length, replacement.bytes,
                       replacement.length, all, &result))
        return NO_TERM;
    return call_string(scan->call, bytes_of_text(&result));
}

static Term replace_first(const Scan *scan)
{
    return replace(scan, false);
}

static Term replace_all(const Scan *scan)
{
    return replace(scan, true);
}

// A worker must report nothing, so it leaves the whole step to the main thread.
static void report_error(const Scan *scan, Bytes pattern)
{
    const Engine *engine = scan->call->engine;
    if (engine->is_worker)
        guard_fail(STATUS_ABANDONED);
    diagnostics_warn(engine->settings->diagnostics, (Span){0},
                     "%s cannot use the regular expression \"%.*s\": %s.",
                     scan->call->symbol->name->text, (int)pattern.length, pattern.bytes,
                     regex_error(scan->regex));
}

static Term scan_subject(const Call *call)
{
    const Method *method = call->detail;
    Scan scan = {.call = call};
    Bytes pattern;
    if (!call_text(call, 0, &scan.subject) || !call_text(call, 1, &pattern))
        return NO_TERM;
    scan.scratch = arena_create(call->engine->scratch);
    scan.regex = regex_compile(scan.scratch, pattern.bytes, pattern.length, method->options);
    Term result = method->run(&scan);
    if (regex_error(scan.regex)) {
        report_error(&scan, pattern);
        result = NO_TERM;
    }
    arena_destroy(scan.scratch);
    return result;
}

static const char hook[] = "RegexpOpSymbol";

const BuiltinOperation regexp_operations[] = {
    {hook, "matches", 2, NEEDS_STRINGS | NEEDS_TRUTH, scan_subject,
     .detail = &(const Method){matches, REGEX_WHOLE}},
    {hook, "findMatch", 3, NEEDS_STRINGS | NEEDS_NATURALS | NEEDS_NOT_FOUND, scan_subject,
     .detail = &(const Method){.run = find_match}},
    {hook, "groups", 2, NEEDS_STRINGS | NEEDS_LIST, scan_subject,
     .detail = &(const Method){.run = groups}},
    {hook, "allMatches", 2, NEEDS_STRINGS | NEEDS_LIST, scan_subject,
     .detail = &(const Method){.run = all_matches}},
    {hook, "split", 2, NEEDS_STRINGS | NEEDS_LIST, scan_subject,
     .detail = &(const Method){.run = split}},
    {hook, "replaceFirst", 3, NEEDS_STRINGS, scan_subject,
     .detail = &(const Method){.run = replace_first}},
    {hook, "replaceAll", 3, NEEDS_STRINGS, scan_subject,
     .detail = &(const Method){.run = replace_all}},
    {0},
};
