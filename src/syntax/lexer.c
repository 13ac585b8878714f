#include "syntax/lexer.h"

#include "base/encoding.h"

#include <string.h>

enum { END = -1, DELETE = 0x7F };

typedef struct {
    uint32_t offset, line;
} Place;

struct Lexer {
    Names *names;
    Diagnostics *diagnostics;
    Source *source;
    LexerInput input;
    Text scratch;
    Place place;       // of the next byte to look at
    Place after_taken; // just after the token that was last taken
    bool has_peeked;
    Token peeked;
};

Lexer *lexer_create(Arena *arena, Names *names, Diagnostics *diagnostics, Source *source,
                    uint32_t offset, uint32_t line, LexerInput input)
{
    Lexer *lexer = ARENA_NEW(arena, Lexer);
    *lexer = (Lexer){.names = names,
                     .diagnostics = diagnostics,
                     .source = source,
                     .input = input,
                     .scratch = {.arena = arena},
                     .place = {offset, line},
                     .after_taken = {offset, line}};
    return lexer;
}

// Never waits for input: the text always ends with a whole line.
static int byte_at(const Lexer *lexer, size_t offset)
{
    const Text *text = &lexer->source->text;
    return offset < text->bytes.count ? (unsigned char)text->bytes.items[offset] : END;
}

static int byte_when_read(Lexer *lexer, size_t offset)
{
    while (offset >= lexer->source->text.bytes.count)
        if (!lexer->input.read_more || !lexer->input.read_more(lexer->input.context, lexer->source))
            return END;
    return byte_at(lexer, offset);
}

static const char *text_at(const Lexer *lexer, size_t offset)
{
    return lexer->source->text.bytes.items + offset;
}

static Character character_at(const Lexer *lexer, size_t offset)
{
    return encoding_character(text_at(lexer, offset), lexer->source->text.bytes.count - offset);
}

static void warn(const Lexer *lexer, Place place, uint32_t length, const char *message)
{
    Span span = {lexer->source, place.line, place.offset, length};
    if (lexer->diagnostics)
        diagnostics_warn(lexer->diagnostics, span, "%s", message);
}

static uint32_t line_end(const Lexer *lexer, uint32_t offset)
{
    size_t left = lexer->source->text.bytes.count - offset;
    const char *newline = left ? memchr(text_at(lexer, offset), '\n', left) : NULL;
    return offset + (uint32_t)(newline ? (size_t)(newline - text_at(lexer, offset)) : left);
}

// The first offset from this one that is not a blank within the line.
static uint32_t after_blanks(const Lexer *lexer, uint32_t offset)
{
    while (byte_at(lexer, offset) != END && byte_at(lexer, offset) != '\n') {
        Character character = character_at(lexer, offset);
        if (!encoding_is_space(character.code))
            break;
        offset += character.length;
    }
    return offset;
}

static bool starts_comment(const Lexer *lexer, uint32_t offset)
{
    int byte = byte_at(lexer, offset);
    return (byte == '*' || byte == '-') && byte_at(lexer, offset + 1) == byte &&
           byte_at(lexer, offset + 2) == byte;
}

static void skip_bracketed_comment(Lexer *lexer, uint32_t opening)
{
    Place start = lexer->place;
    lexer->place.offset = opening + 1;
    for (size_t depth = 1; depth > 0; lexer->place.offset++) {
        int byte = byte_when_read(lexer, lexer->place.offset);
        if (byte == END) {
            warn(
                lexer, start, opening + 1 - start.offset,
                "the input ends inside this comment, which lasts until its parenthesis is closed.");
            return;
        }
        if (byte == '\n')
            lexer->place.line++;
        else if ((byte == '(' || byte == ')') && byte_at(lexer, lexer->place.offset - 1) != '`')
            depth = byte == '(' ? depth + 1 : depth - 1;
    }
}

static void skip_comment(Lexer *lexer)
{
    uint32_t start = lexer->place.offset;
    uint32_t first = after_blanks(lexer, start + 3);
    if (byte_at(lexer, first) == '(') {
        skip_bracketed_comment(lexer, first);
        return;
    }
    lexer->place.offset = line_end(lexer, start);
    if (byte_at(lexer, start + 3) == '>' && lexer->input.echo_comment)
        lexer->input.echo_comment(lexer->input.context, text_at(lexer, start),
                                  lexer->place.offset - start);
}

// Moves to the next byte that is neither a blank nor in a comment. False at the end.
static bool skip_layout(Lexer *lexer)
{
    for (;;) {
        lexer->place.offset = after_blanks(lexer, lexer->place.offset);
        if (byte_at(lexer, lexer->place.offset) == END) {
            if (byte_when_read(lexer, lexer->place.offset) == END)
                return false;
        } else if (byte_at(lexer, lexer->place.offset) == '\n') {
            lexer->place = (Place){lexer->place.offset + 1, lexer->place.line + 1};
        } else if (starts_comment(lexer, lexer->place.offset)) {
            skip_comment(lexer);
        } else {
            return true;
        }
    }
}

// Moves past the string that starts here, unless it is not closed.
static bool skip_string(Lexer *lexer)
{
    Place place = lexer->place;
    for (place.offset++;; place.offset++) {
        int byte = byte_when_read(lexer, place.offset);
        if (byte == END || byte == '\n' || byte == '\0')
            return false;
        if (byte == '"')
            break;
        if (byte == '\\' && byte_at(lexer, place.offset + 1) > 0)
            place.line += byte_at(lexer, ++place.offset) == '\n';
    }
    lexer->place = (Place){place.offset + 1, place.line};
    return true;
}

// The length of the character here if it may stand anywhere in a word, or else zero.
static uint32_t letter_length(const Lexer *lexer, uint32_t offset)
{
    int byte = byte_at(lexer, offset);
    if (byte <= DELETE)
        return byte > ' ' && byte != DELETE && byte != '`' && byte != '"' &&
               !token_is_special((char)byte);
    Character character = character_at(lexer, offset);
    return encoding_is_space(character.code) ? 0 : character.length;
}

// A backquote takes a special character into a word, or stands for a space within one.
static uint32_t backquote_length(const Lexer *lexer, uint32_t start)
{
    uint32_t offset = lexer->place.offset;
    int next = byte_at(lexer, offset + 1);
    if (next != END && token_is_special((char)next))
        return 2;
    return offset > start && (letter_length(lexer, offset + 1) > 0 || next == '"');
}

static void skip_word(Lexer *lexer)
{
    uint32_t start = lexer->place.offset;
    for (;;) {
        int byte = byte_at(lexer, lexer->place.offset);
        if (byte == '"' && skip_string(lexer))
            continue;
        uint32_t length = byte == '`' ? backquote_length(lexer, start)
                                      : letter_length(lexer, lexer->place.offset);
        if (length == 0)
            return;
        lexer->place.offset += length;
    }
}

static void skip_stray_bytes(Lexer *lexer)
{
    Place start = lexer->place;
    int byte = byte_at(lexer, lexer->place.offset++);
    if (byte == '"') {
        warn(lexer, start, line_end(lexer, start.offset) - start.offset,
             "this string is not closed before the end of its line.");
    } else if (byte == '`') {
        warn(lexer, start, 1,
             "this backquote is ignored: one belongs before ( ) [ ] { } or a comma, or between two "
             "words.");
    } else {
        while (byte_at(lexer, lexer->place.offset) == byte)
            lexer->place.offset++;
        warn(lexer, start, 1, "a control character is ignored.");
    }
}

// A backslash at the end of a line continues a string, and is no part of it.
static const Name *join_lines(Lexer *lexer, const char *bytes, size_t length)
{
    Text *joined = &lexer->scratch;
    joined->bytes.count = 0;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '\n')
            joined->bytes.count--;
        else
            text_add_char(joined, bytes[i]);
    }
    return name_intern(lexer->names, joined->bytes.items, joined->bytes.count);
}

static bool scan(Lexer *lexer, Token *token)
{
    while (skip_layout(lexer)) {
        Place start = lexer->place;
        if (token_is_special(*text_at(lexer, start.offset)))
            lexer->place.offset++;
        else
            skip_word(lexer);
        uint32_t length = lexer->place.offset - start.offset;
        if (length == 0) {
            skip_stray_bytes(lexer);
            continue;
        }
        const char *bytes = text_at(lexer, start.offset);
        token->name = lexer->place.line == start.line ? name_intern(lexer->names, bytes, length)
                                                      : join_lines(lexer, bytes, length);
        token->span = (Span){lexer->source, start.line, start.offset, length};
        return true;
    }
    return false;
}

bool lexer_peek(Lexer *lexer, Token *token)
{
    if (!lexer->has_peeked)
        lexer->has_peeked = scan(lexer, &lexer->peeked);
    if (lexer->has_peeked)
        *token = lexer->peeked;
    return lexer->has_peeked;
}

bool lexer_next(Lexer *lexer, Token *token)
{
    bool found = lexer_peek(lexer, token);
    lexer->has_peeked = false;
    lexer->after_taken = lexer->place;
    return found;
}

bool lexer_at_line_end(Lexer *lexer)
{
    uint32_t offset = after_blanks(lexer, lexer->after_taken.offset);
    int byte = byte_at(lexer, offset);
    return byte == END || byte == '\n' || starts_comment(lexer, offset);
}

const char *lexer_rest_of_line(Lexer *lexer, Arena *arena)
{
    uint32_t start = after_blanks(lexer, lexer->after_taken.offset);
    uint32_t end = line_end(lexer, start);
    lexer->has_peeked = false;
    lexer->after_taken.offset = end;
    lexer->place = lexer->after_taken;
    while (end > start && byte_at(lexer, end - 1) <= ' ')
        end--;
    return arena_string(arena, end > start ? text_at(lexer, start) : "", end - start);
}
