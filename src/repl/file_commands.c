// The commands about files and folders. None of them runs a shell.
#include "repl/command.h"
#include "repl/loader.h"
#include "repl/reader.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Cuts the line at a comment, and then drops a final period that stands alone.
static size_t name_length(const char *line)
{
    size_t length = 0;
    while (line[length] &&
           !((length == 0 || strchr(" \t", line[length - 1])) &&
             (strncmp(line + length, "***", 3) == 0 || strncmp(line + length, "---", 3) == 0)))
        length++;
    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    if (length > 1 && line[length - 1] == '.' && strchr(" \t", line[length - 2]))
        length--;
    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    return length;
}

// A name may hold spaces as they are, after backslashes, or within quotes.
static const char *file_name(const Command *command)
{
    const char *line = command->line;
    const char *quote = *line == '"' ? strchr(line + 1, '"') : NULL;
    if (quote)
        return arena_string(command->arena, line + 1, (size_t)(quote - line - 1));
    Text name = {.arena = command->arena};
    for (size_t i = 0, length = name_length(line); i < length; i++) {
        if (line[i] != '\\' || line[i + 1] != ' ')
            text_add_char(&name, line[i]);
    }
    return text_string(&name);
}

static void load(Command *command, LoadRequest request)
{
    request.name = file_name(command);
    request.span = command->span;
    if (*request.name)
        loader_load(command->session->loader, command->arena, request);
    else
        command_misused(command, "a file name");
}

static void run_load(Command *command)
{
    load(command, (LoadRequest){0});
}

static void run_sload(Command *command)
{
    load(command, (LoadRequest){.only_if_changed = true});
}

static void run_in(Command *command)
{
    const Reader *reader = command->session->reader;
    load(command, (LoadRequest){.echoes = reader->console || reader->echoes});
}

static void run_eof(Command *command)
{
    command->session->reader->has_ended = true;
}

static void run_pwd(Command *command)
{
    const char *folder = loader_working_folder(command->arena);
    if (folder)
        output_format(command->output, "%s\n", folder);
    else
        diagnostics_warn(command->diagnostics, command->span, "the working folder is gone.");
}

static void warn_of_folder(Command *command, const char *verb, const char *folder)
{
    diagnostics_warn(command->diagnostics, command->span, "cannot %s the folder \"%s\": %s.", verb,
                     folder, strerror(errno));
}

static bool enter_folder(Command *command, const char *name)
{
    const char *folder = loader_expand_home(command->arena, *name ? name : "~");
    if (chdir(folder) == 0)
        return true;
    warn_of_folder(command, "enter", folder);
    return false;
}

static void run_cd(Command *command)
{
    enter_folder(command, file_name(command));
}

static void run_pushd(Command *command)
{
    Session *session = command->session;
    const char *folder = loader_working_folder(session->arena);
    VECTOR_RESERVE(session->arena, &session->folders, 1);
    if (enter_folder(command, file_name(command)) && folder)
        VECTOR_PUSH(session->arena, &session->folders, folder);
}

static void run_popd(Command *command)
{
    Session *session = command->session;
    if (session->folders.count == 0)
        diagnostics_warn(command->diagnostics, command->span, "popd has no pushd to undo.");
    else if (enter_folder(command, VECTOR_POP(&session->folders)))
        run_pwd(command);
}

typedef struct {
    struct dirent **entries;
    int count;
} Listing;

static void free_listing(void *context)
{
    Listing *listing = context;
    for (int i = 0; i < listing->count; i++)
        free(listing->entries[i]);
    free(listing->entries);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static void run_ls(Command *command)
{
    const char *name = file_name(command);
    while (*name == '-') { // flags are for the shell's ls
        name += strcspn(name, " ");
        name += strspn(name, " ");
    }
    const char *folder = loader_expand_home(command->arena, *name ? name : ".");
    Listing *listing = ARENA_NEW(command->arena, Listing);
    arena_defer(command->arena, free_listing, listing);
    listing->count = scandir(folder, &listing->entries, is_visible, alphasort);
    if (listing->count < 0 && errno == ENOTDIR)
        output_format(command->output, "%s\n", name);
    else if (listing->count < 0)
        warn_of_folder(command, "list", folder);
    for (int i = 0; i < listing->count; i++)
        output_format(command->output, "%s\n", listing->entries[i]->d_name);
}

const CommandForm file_commands[] = {
    {"load", ENDS_WITH_LINE, run_load, "load FILE",
     "Reads the modules and commands of a file. It is looked for in the working folder, in the "
     "folders of MAUDE_LIB and in the library, which has model-checker, linear, machine-int and "
     "term-order. The extension .maude may be left out."},
    {"sload", ENDS_WITH_LINE, run_sload, "sload FILE",
     "Loads a file, unless it has been loaded and has not changed since."},
    {"in", ENDS_WITH_LINE, run_in, "in FILE",
     "Loads a file, naming each module and showing each ***> comment."},
    {"eof", ENDS_WITH_LINE, run_eof, "eof", "Ends the file here: what follows is never read."},
    {"pwd", ENDS_WITH_LINE, run_pwd, "pwd", "Shows the working folder."},
    {"cd", ENDS_WITH_LINE, run_cd, "cd [FOLDER]", "Changes the working folder."},
    {"pushd", ENDS_WITH_LINE, run_pushd, "pushd FOLDER",
     "Changes the working folder, and remembers the old one for popd."},
    {"popd", ENDS_WITH_LINE, run_popd, "popd", "Returns to the folder that pushd left."},
    {"ls", ENDS_WITH_LINE, run_ls, "ls [FOLDER]", "Lists the files in a folder."},
    {0},
};
