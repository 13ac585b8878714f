#include "repl/line_editor.h"

#include "base/encoding.h"
#include "base/guard.h"
#include "repl/completion.h"
#include "repl/console.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// These need <stdio.h> before them.
#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_ENTRIES = 1000 };

struct LineEditor {
    Session *session;
    const char *history_file; // or NULL
    Text entry;               // the lines that are not in the history yet
    char *line;               // Readline's latest

    // The completion that is under way.
    Arena *scratch;
    size_t word_start;
    Completion completion;
    size_t offered;
};

// Readline's callbacks take no context.
static LineEditor *active;

// Readline takes the end of its input as the end of the line, whatever mode it is in.
static int next_key(FILE *stream)
{
    for (;;) {
        rl_check_signals(); // which passes Ctrl-C on to the session's handler
        if (guard_stop_request != STATUS_OK)
            return EOF;
        if (console_wait(fileno(stream)))
            return rl_getc(stream);
    }
}

static void find_completion(void *context)
{
    LineEditor *editor = context;
    editor->scratch = arena_create(editor->session->arena);
    Text before = {.arena = editor->scratch};
    text_add(&before, text_string(&editor->entry));
    text_add_bytes(&before, rl_line_buffer, editor->word_start);
    editor->completion = completion_find(editor->session, editor->scratch, text_string(&before));
}

static char *next_candidate(const char *prefix, int state)
{
    if (state == 0)
        active->offered = 0;
    const NameList *words = &active->completion.words;
    while (active->offered < words->count) {
        const char *word = words->items[active->offered++]->text;
        if (strncmp(word, prefix, strlen(prefix)) == 0)
            return strdup(word);
    }
    return NULL;
}

// Returning NULL with the completion not yet over makes Readline offer file names.
static char **complete(const char *prefix, int start, int end)
{
    (void)end;
    active->word_start = (size_t)start;
    active->completion = (Completion){0};
    guard_run(find_completion, active);
    rl_attempted_completion_over = !active->completion.wants_file;
    char **matches = rl_completion_matches(prefix, next_candidate);
    arena_destroy(active->scratch);
    active->scratch = NULL;
    return matches;
}

static const char *history_folder(Arena *arena)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/')
        return text_printf(arena, "%s/maudlin/", state);
    return home && *home == '/' ? text_printf(arena, "%s/.local/state/maudlin/", home) : NULL;
}

// NULL if there is nowhere to keep it, which is no reason to trouble the user.
static const char *make_history_file(Arena *arena)
{
    const char *folder = history_folder(arena);
    if (!folder)
        return NULL;
    char *path = text_printf(arena, "%shistory", folder);
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    return file >= 0 && close(file) == 0 ? path : NULL;
}

static void close_editor(void *context)
{
    LineEditor *editor = context;
    free(editor->line);
    if (editor->history_file && history_length > HISTORY_ENTRIES) {
        stifle_history(HISTORY_ENTRIES);
        write_history(editor->history_file);
    }
    active = NULL;
}

LineEditor *line_editor_create(Session *session)
{
    LineEditor *editor = ARENA_NEW(session->arena, LineEditor);
    editor->session = session;
    editor->entry.arena = session->arena;
    editor->history_file = make_history_file(session->arena);
    arena_defer(session->arena, close_editor, editor);
    active = editor;

    (void)setlocale(LC_CTYPE, "");
    rl_readline_name = "maudlin";
    rl_getc_function = next_key;
    rl_attempted_completion_function = complete;
    rl_basic_word_break_characters = " \t\n\"()[]{},";

    // In the file, time stamps separate the entries, so that one may have many lines.
    history_comment_char = '#';
    history_write_timestamps = 1;
    if (editor->history_file)
        read_history(editor->history_file);
    return editor;
}

bool line_editor_read(LineEditor *editor, const char *prompt, Text *text)
{
    free(editor->line);
    editor->line = readline(prompt);
    if (guard_stop_request != STATUS_OK)
        editor->entry.bytes.count = 0;
    guard_poll();
    if (!editor->line)
        return false;
    size_t start = editor->entry.bytes.count;
    text_format(&editor->entry, "%s\n", editor->line);
    encoding_decode(text, editor->entry.bytes.items + start, editor->entry.bytes.count - start);
    return true;
}

void line_editor_remember(LineEditor *editor)
{
    Text *entry = &editor->entry;
    while (entry->bytes.count > 0 && strchr(" \t\n", VECTOR_LAST(&entry->bytes)))
        entry->bytes.count--;
    const char *lines = text_string(entry);
    lines += strspn(lines, "\n");
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (*lines && !(last && strcmp(last->line, lines) == 0)) {
        add_history(lines);
        if (editor->history_file)
            append_history(1, editor->history_file);
    }
    entry->bytes.count = 0;
}
