#include "repl/output.h"

#include "base/guard.h"
#include "syntax/wrap.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { SLICE_BYTES = 16 << 10, NARROWEST_WIDTH = 20 };

struct Output {
    Arena *arena;
    int answers, messages;
    int error;
    bool wraps, is_terminal, is_in_line, shows_status;
    Wrapper wrapper;
    Text waiting;
};

Output *output_create(Arena *arena, int answers, int messages, bool wraps)
{
    Output *output = ARENA_NEW(arena, Output);
    *output = (Output){
        .arena = arena,
        .answers = answers,
        .messages = messages,
        .wraps = wraps,
        .is_terminal = isatty(answers),
        .wrapper = {.piece = {.arena = arena}},
        .waiting = {.arena = arena},
    };
    output_note_new_line(output);
    return output;
}

// Returns an errno, or zero.
static int write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static void drain(Output *output)
{
    static const char erase_line[] = "\r\033[K";
    if (output->shows_status)
        write_all(output->messages, erase_line, sizeof erase_line - 1);
    output->shows_status = false;
    Text *waiting = &output->waiting;
    if (!output->error)
        output->error = write_all(output->answers, waiting->bytes.items, waiting->bytes.count);
    waiting->bytes.count = 0;
}

static void drain_or_fail(Output *output)
{
    drain(output);
    if (output->error)
        guard_fail(STATUS_OUTPUT_FAILED);
}

// Somebody at a terminal sees each line as soon as it is whole.
static void write_slices(Output *output, const char *bytes, size_t length, bool wraps)
{
    for (size_t done = 0; done < length; done += SLICE_BYTES) {
        if (done > 0)
            guard_poll();
        size_t slice = length - done < SLICE_BYTES ? length - done : SLICE_BYTES;
        if (wraps)
            wrap_add(&output->wrapper, &output->waiting, bytes + done, slice);
        else
            text_add_bytes(&output->waiting, bytes + done, slice);
        output->is_in_line = bytes[done + slice - 1] != '\n';
        if (output->waiting.bytes.count >= SLICE_BYTES ||
            (output->is_terminal && !output->is_in_line))
            drain_or_fail(output);
    }
}

void output_write(Output *output, const char *bytes, size_t length)
{
    write_slices(output, bytes, length, output->wraps);
}

void output_add(Output *output, const char *string)
{
    output_write(output, string, strlen(string));
}

void output_text(Output *output, const Text *text)
{
    output_write(output, text->bytes.items, text->bytes.count);
}

void output_format(Output *output, const char *format, ...)
{
    Text text = {.arena = arena_create(output->arena)};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    output_text(output, &text);
    arena_destroy(text.arena);
}

static void restart_line(Output *output)
{
    output->wrapper = (Wrapper){.width = output->wrapper.width, .piece = output->wrapper.piece};
}

void output_verbatim(Output *output, const char *bytes, size_t length)
{
    wrap_flush(&output->wrapper, &output->waiting);
    restart_line(output);
    write_slices(output, bytes, length, false);
}

void output_flush(Output *output)
{
    wrap_flush(&output->wrapper, &output->waiting);
    drain_or_fail(output);
}

size_t output_width(const Output *output)
{
    return output->wrapper.width - 1;
}

void output_message(Output *output, const char *bytes, size_t length)
{
    drain(output);
    write_all(output->messages, bytes, length);
}

void output_status(Output *output, const char *line)
{
    size_t length = strlen(line);
    output_message(output, line, length < output_width(output) ? length : output_width(output));
    output->shows_status = true;
}

void output_end_line(Output *output)
{
    if (output->is_in_line)
        output_add(output, "\n");
}

void output_note_new_line(Output *output)
{
    struct winsize size;
    bool is_known = output->is_terminal && ioctl(output->answers, TIOCGWINSZ, &size) == 0 &&
                    size.ws_col > NARROWEST_WIDTH;
    output->wrapper.width = is_known ? size.ws_col : WRAP_DEFAULT_WIDTH;
    output->is_in_line = false;
    restart_line(output);
}

int output_error(const Output *output)
{
    return output->error;
}
