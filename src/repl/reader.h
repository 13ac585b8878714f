// The stack of inputs: standard input at the bottom, and over it the files that are being read.
#pragma once

#include "repl/session.h"

#include <sys/stat.h>

typedef struct Console Console;

typedef struct Reader {
    Arena *arena;
    Session *session;
    struct Reader *outer;
    Source *source;
    Lexer *lexer;
    Console *console; // NULL for a file

    struct stat file;         // its identity, by which a file that loads itself is noticed
    const char *outer_folder; // to return to afterwards, or NULL

    bool echoes;      // it was opened by `in`: modules are announced and `***>` comments shown
    bool is_skipping; // it has warned about text that is no command, and none has come since
    bool has_ended;   // by `eof`
} Reader;

// Makes `source`, which is whole unless there is a console, the one that is read next. The reader
// takes the arena, which must be empty.
Reader *reader_push(Session *session, Arena *arena, Source *source, Console *console);

// Ends the innermost reader.
void reader_pop(Session *session);

// Forgets the console's text that has not been dealt with, as after Ctrl-C.
void reader_discard(Reader *reader);
