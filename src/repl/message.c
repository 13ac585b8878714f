#include "repl/message.h"

// How much of a long line is shown on each side of the place, in bytes.
enum { EXCERPT_BEFORE = 60, EXCERPT_AFTER = 50 };

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static bool ends_line(char byte)
{
    return byte == '\n' || byte == '\r';
}

// The part of a source line that is shown, as offsets.
typedef struct {
    const char *bytes;
    size_t start, place, end;
    bool is_cut_before, is_cut_after;
} Excerpt;

static Excerpt find_excerpt(Span span)
{
    const char *bytes = span.source->text.bytes.items;
    size_t count = span.source->text.bytes.count;
    size_t place = span.offset < count ? span.offset : count;
    size_t start = place;
    while (start > 0 && !ends_line(bytes[start - 1]) && place - start < EXCERPT_BEFORE)
        start--;
    while (start < place && continues_character(bytes[start]))
        start++;
    size_t end = place;
    while (end < count && !ends_line(bytes[end]) && end - place < EXCERPT_AFTER)
        end++;
    while (end < count && end > place && continues_character(bytes[end]))
        end--;
    return (Excerpt){
        .bytes = bytes,
        .start = start,
        .place = place,
        .end = end,
        .is_cut_before = start > 0 && !ends_line(bytes[start - 1]),
        .is_cut_after = end < count && !ends_line(bytes[end]),
    };
}

// A file's control characters must not reach the terminal.
static void add_harmless(Text *text, char byte)
{
    bool is_control = ((unsigned char)byte < ' ' && byte != '\n') || byte == '\177';
    text_add_char(text, (char)(is_control ? ' ' : byte));
}

static void add_excerpt(Text *text, Span span)
{
    Excerpt excerpt = find_excerpt(span);
    if (excerpt.start == excerpt.end)
        return;
    text_add(text, excerpt.is_cut_before ? "  | ..." : "  | ");
    for (size_t i = excerpt.start; i < excerpt.end; i++)
        add_harmless(text, excerpt.bytes[i]);
    text_add(text, excerpt.is_cut_after ? "...\n" : "\n");

    text_add(text, excerpt.is_cut_before ? "  |    " : "  | ");
    for (size_t i = excerpt.start; i < excerpt.place; i++) {
        if (!continues_character(excerpt.bytes[i]))
            text_add_char(text, ' ');
    }
    text_add_char(text, '^');
    for (size_t i = excerpt.place + 1; i < excerpt.end && i < excerpt.place + span.length; i++) {
        if (!continues_character(excerpt.bytes[i]))
            text_add_char(text, '~');
    }
    text_add_char(text, '\n');
}

static void add_place(Text *text, const Diagnostic *diagnostic)
{
    Span span = diagnostic->span;
    if (span.source->name)
        text_format(text, "\"%s\", line %u", span.source->name, span.line);
    else
        text_format(text, "<standard input>, line %u", span.line);
    if (diagnostic->context)
        text_format(text, " (%s)", diagnostic->context);
    text_add(text, ": ");
}

void message_format(Text *text, const Diagnostic *diagnostic, bool in_color)
{
    if (diagnostic->severity == SEVERITY_WARNING)
        text_add(text, in_color ? "\033[31mWarning: \033[0m" : "Warning: ");
    else if (diagnostic->severity == SEVERITY_ADVISORY)
        text_add(text, in_color ? "\033[32mAdvisory: \033[0m" : "Advisory: ");
    if (diagnostic->span.source)
        add_place(text, diagnostic);
    for (const char *byte = diagnostic->message; *byte; byte++)
        add_harmless(text, *byte);
    text_add_char(text, '\n');
    if (diagnostic->span.source)
        add_excerpt(text, diagnostic->span);
}
