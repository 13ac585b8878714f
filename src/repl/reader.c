#include "repl/reader.h"

#include "repl/command.h"
#include "repl/console.h"

#include <unistd.h>

static bool read_more(void *context, Source *source)
{
    const Reader *reader = context;
    return console_read(reader->console, source);
}

static void echo_comment(void *context, const char *text, size_t length)
{
    const Reader *reader = context;
    if (!reader->echoes)
        return;
    Output *output = reader->session->output;
    output_add(output, SEPARATOR_LINE);
    output_write(output, text, length);
    output_add(output, "\n");
}

static void start_lexer(Reader *reader, uint32_t offset, uint32_t line)
{
    LexerInput input = {
        .read_more = reader->console ? read_more : NULL,
        .echo_comment = echo_comment,
        .context = reader,
    };
    reader->lexer =
        lexer_create(reader->arena, &reader->session->names, &reader->session->diagnostics,
                     reader->source, offset, line, input);
}

Reader *reader_push(Session *session, Arena *arena, Source *source, Console *console)
{
    Reader *reader = ARENA_NEW(arena, Reader);
    *reader = (Reader){
        .arena = arena,
        .session = session,
        .outer = session->reader,
        .source = source,
        .console = console,
    };
    start_lexer(reader, 0, 1);
    arena_adopt(session->arena, arena);
    session->reader = reader;
    return reader;
}

void reader_pop(Session *session)
{
    Reader *reader = session->reader;
    session->reader = reader->outer;
    bool is_lost = reader->outer_folder && chdir(reader->outer_folder) != 0;
    const char *name = reader->source->name;
    bool announces = reader->echoes && reader->outer->echoes;
    arena_destroy(reader->arena);
    if (is_lost)
        diagnostics_warn(&session->diagnostics, (Span){0},
                         "cannot return to the folder from which \"%s\" was loaded.", name);
    if (announces)
        output_format(session->output, "Done reading in file: \"%s\"\n", name);
}

void reader_discard(Reader *reader)
{
    const Text *text = &reader->source->text;
    uint32_t line = 1;
    VECTOR_EACH (byte, &text->bytes)
        line += *byte == '\n';
    start_lexer(reader, (uint32_t)text->bytes.count, line);
}
