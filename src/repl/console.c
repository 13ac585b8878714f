#include "repl/console.h"

#include "base/encoding.h"
#include "base/guard.h"
#include "repl/line_editor.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 16 << 10, POLL_MILLISECONDS = 200 };

struct Console {
    Session *session;
    int descriptor;
    PromptStyle style;
    LineEditor *editor; // NULL until the first edited line
    Text raw;           // read, but not yet a whole line
    Text lines;         // decoded
    size_t lines_taken; // in bytes
    bool is_terminal, has_ended, is_in_entry, has_prompted;
};

Console *console_create(Session *session, int descriptor, PromptStyle style)
{
    Console *console = ARENA_NEW(session->arena, Console);
    *console = (Console){
        .session = session,
        .descriptor = descriptor,
        .style = style,
        .raw = {.arena = session->arena},
        .lines = {.arena = session->arena},
        .is_terminal = isatty(descriptor),
    };
    return console;
}

bool console_prompts(const Console *console)
{
    return console->style != PROMPT_NONE;
}

bool console_is_terminal(const Console *console)
{
    return console->is_terminal;
}

bool console_wait(int descriptor)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, POLL_MILLISECONDS) > 0;
}

static void read_some(Console *console)
{
    Text *raw = &console->raw;
    VECTOR_RESERVE(raw->arena, &raw->bytes, READ_BYTES);
    output_flush(console->session->output);
    while (!console_wait(console->descriptor))
        guard_poll();
    ssize_t length = read(console->descriptor, raw->bytes.items + raw->bytes.count, READ_BYTES);
    if (length > 0)
        raw->bytes.count += (size_t)length;
    else if (length == 0 || (errno != EINTR && errno != EAGAIN))
        console->has_ended = true;
}

// Its lines cannot be told by single bytes, so it is read to its end before it is decoded.
static bool may_be_utf16(const Text *raw)
{
    const unsigned char *bytes = (const unsigned char *)raw->bytes.items;
    return raw->bytes.count >= 2 && (bytes[0] >= 0xfe || (bytes[0] == 0) != (bytes[1] == 0));
}

static void decode_more_lines(Console *console)
{
    Text *raw = &console->raw;
    size_t whole = 0;
    while (whole == 0 && !console->has_ended) {
        size_t known = raw->bytes.count;
        read_some(console);
        const char *end = memrchr(raw->bytes.items + known, '\n', raw->bytes.count - known);
        if (end && (console->is_terminal || !may_be_utf16(raw)))
            whole = (size_t)(end + 1 - raw->bytes.items);
    }
    if (console->has_ended)
        whole = raw->bytes.count;
    console->lines.bytes.count = console->lines_taken = 0;
    if (whole == 0)
        return;
    encoding_decode(&console->lines, raw->bytes.items, whole);
    raw->bytes.count -= whole;
    memmove(raw->bytes.items, raw->bytes.items + whole, raw->bytes.count);
}

// One line at a time, so that a program at the other end gets a prompt for each entry.
static bool take_line(Console *console, Source *source)
{
    if (console->lines_taken == console->lines.bytes.count)
        decode_more_lines(console);
    size_t left = console->lines.bytes.count - console->lines_taken;
    if (left == 0)
        return false;
    const char *line = console->lines.bytes.items + console->lines_taken;
    const char *end = memchr(line, '\n', left);
    size_t length = end ? (size_t)(end + 1 - line) : left;
    if (length > UINT32_MAX - source->text.bytes.count)
        guard_fail(STATUS_TOO_LARGE);
    text_add_bytes(&source->text, line, length);
    console->lines_taken += length;
    return true;
}

static bool edit_line(Console *console, Source *source, const char *prompt)
{
    if (console->has_ended)
        return false;
    output_flush(console->session->output);
    if (!console->editor)
        console->editor = line_editor_create(console->session);
    console->has_ended = !line_editor_read(console->editor, prompt, &source->text);
    return !console->has_ended;
}

bool console_read(Console *console, Source *source)
{
    Output *output = console->session->output;
    const char *prompt = console->is_in_entry ? "> " : "Maude> ";
    if (console->style == PROMPT_NONE)
        return take_line(console, source);
    bool is_due = console->is_terminal ? !console->has_ended
                                       : !console->has_prompted && !console->is_in_entry;
    if (console->style == PROMPT_PLAIN && is_due) {
        output_verbatim(output, prompt, strlen(prompt));
        console->has_prompted = true;
    }
    output_note_new_line(output);
    return console->style == PROMPT_EDITED ? edit_line(console, source, prompt)
                                           : take_line(console, source);
}

void console_begin_entry(Console *console)
{
    console->is_in_entry = true;
}

void console_end_entry(Console *console)
{
    console->is_in_entry = console->has_prompted = false;
    if (console->editor)
        line_editor_remember(console->editor);
}
