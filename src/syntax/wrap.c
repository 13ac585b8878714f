#include "syntax/wrap.h"

#include <ctype.h>

enum { INDENT = 4, TAB_WIDTH = 8, ESCAPE = '\033' };

static void place_piece(Wrapper *wrapper, Text *out)
{
    const char *bytes = wrapper->piece.bytes.items;
    size_t length = wrapper->piece.bytes.count;
    if (length == 0)
        return;
    if (wrapper->may_break && wrapper->column + wrapper->piece_width >= wrapper->width) {
        text_format(out, "\n%*s", INDENT, "");
        wrapper->column = INDENT;
        if (bytes[0] == ' ') {
            bytes++;
            length--;
            wrapper->piece_width--;
        }
    }
    text_add_bytes(out, bytes, length);
    wrapper->column += wrapper->piece_width;
    wrapper->piece.bytes.count = wrapper->piece_width = 0;
}

static void allow_break(Wrapper *wrapper, Text *out)
{
    place_piece(wrapper, out);
    wrapper->column %= wrapper->width; // an overlong piece runs on to the screen's next line
    wrapper->may_break = true;
}

static void extend_piece(Wrapper *wrapper, Text *out, char byte, size_t width)
{
    if (!wrapper->may_break) {
        text_add_char(out, byte);
        wrapper->column += width;
        return;
    }
    text_add_char(&wrapper->piece, byte);
    wrapper->piece_width += width;
    if (wrapper->piece_width + INDENT >= wrapper->width) { // it would not fit on a new line either
        wrapper->may_break = false;
        place_piece(wrapper, out);
    }
}

static void end_line(Wrapper *wrapper, Text *out)
{
    wrap_flush(wrapper, out);
    text_add_char(out, '\n');
    *wrapper = (Wrapper){.width = wrapper->width, .piece = wrapper->piece};
}

static void add_visible(Wrapper *wrapper, Text *out, char byte)
{
    bool is_plain = !wrapper->in_string && !wrapper->after_backquote;
    if (byte == ' ' && !wrapper->in_string)
        allow_break(wrapper, out);
    extend_piece(wrapper, out, byte, 1);
    if (is_plain && (byte == ',' || byte == '(' || byte == '[' || byte == '{'))
        allow_break(wrapper, out);
    if (byte == '"' && !wrapper->after_backslash)
        wrapper->in_string = !wrapper->in_string;
    wrapper->after_backslash = wrapper->in_string && byte == '\\' && !wrapper->after_backslash;
    wrapper->after_backquote = byte == '`';
}

void wrap_add(Wrapper *wrapper, Text *out, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char byte = bytes[i];
        if (byte == '\n') {
            end_line(wrapper, out);
        } else if (byte == ESCAPE || wrapper->in_escape_sequence) {
            wrapper->in_escape_sequence = !isalpha((unsigned char)byte);
            extend_piece(wrapper, out, byte, 0);
        } else if (byte == '\t') {
            allow_break(wrapper, out);
            extend_piece(wrapper, out, byte, TAB_WIDTH - wrapper->column % TAB_WIDTH);
        } else {
            add_visible(wrapper, out, byte);
        }
    }
}

void wrap_flush(Wrapper *wrapper, Text *out)
{
    place_piece(wrapper, out);
    wrapper->may_break = false;
}
