#include "repl/loader.h"

#include "base/embedded.h"
#include "base/encoding.h"
#include "base/guard.h"
#include "repl/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 64 << 10, LARGEST_FILE_BYTES = 1 << 30 };

struct Loader {
    Session *session;
    Table versions;  // of the files that have been read
    Table libraries; // the names of those that have been loaded
};

// The embedded files that are not part of the prelude, but wait for `load`.
static const char *const optional_libraries[] = {
    "model-checker.maude", "rule-propositions.maude", "machine-int.maude", "term-order.maude",
    "linear.maude",
};

static const struct {
    const char *name, *feature;
} missing_libraries[] = {
    {"file.maude", "external objects"},    {"socket.maude", "external objects"},
    {"process.maude", "external objects"}, {"time.maude", "external objects"},
    {"prng.maude", "external objects"},    {"metaInterpreter.maude", "meta-interpreters"},
    {"smt.maude", "SMT solvers"},
};

Loader *loader_create(Session *session)
{
    Loader *loader = ARENA_NEW(session->arena, Loader);
    loader->session = session;
    return loader;
}

// The library

// The text is shared with the program's image, which is safe since a library's never grows.
static const Name *add_library(Loader *loader, const EmbeddedFile *file)
{
    Session *session = loader->session;
    Source *source = ARENA_NEW(session->arena, Source);
    source->name = file->name;
    source->text.bytes.items = (char *)file->text;
    source->text.bytes.count = file->length;
    source->text.bytes.capacity = file->length + 1;
    return catalog_add_library(session->catalog, source);
}

static bool is_optional(const char *name)
{
    for (size_t i = 0; i < LENGTH_OF(optional_libraries); i++) {
        if (strcmp(name, optional_libraries[i]) == 0)
            return true;
    }
    return false;
}

void loader_add_prelude(Loader *loader)
{
    Session *session = loader->session;
    for (const EmbeddedFile *file = embedded_files; file->name; file++) {
        if (strstr(file->name, ".maude") && !is_optional(file->name))
            add_library(loader, file);
    }
    Names *names = &session->names;
    catalog_set_implicit_import(session->catalog, name_of(names, "BOOL"), IMPORT_INCLUDING, false,
                                true);
    catalog_set_implicit_import(session->catalog, name_of(names, "CONFIGURATION"), IMPORT_INCLUDING,
                                true, true);
    session->current_module = name_of(names, "CONVERSION");
}

static void load_optional_library(Loader *loader, const char *name, bool only_once)
{
    Session *session = loader->session;
    size_t length = strlen(name);
    if (only_once && table_find(&loader->libraries, name, length) != TABLE_ABSENT)
        return;
    session->current_module = add_library(loader, embedded_find(name));
    table_intern(session->arena, &loader->libraries, name, length, NULL);
}

static bool load_library(Loader *loader, Arena *scratch, LoadRequest request)
{
    Diagnostics *diagnostics = &loader->session->diagnostics;
    const char *name = request.name;
    if (!strchr(name, '.'))
        name = text_printf(scratch, "%s.maude", name);
    if (strcmp(name, "prelude.maude") == 0) {
        loader_add_prelude(loader);
        return true;
    }
    if (is_optional(name)) {
        load_optional_library(loader, name, request.only_if_changed);
        return true;
    }
    for (size_t i = 0; i < LENGTH_OF(missing_libraries); i++) {
        if (strcmp(name, missing_libraries[i].name) == 0) {
            diagnostics_warn(diagnostics, request.span,
                             "%s are not supported yet, so the library has no %s.",
                             missing_libraries[i].feature, name);
            return false;
        }
    }
    const char *folder = loader_working_folder(scratch);
    if (*request.name == '/' || !folder)
        diagnostics_warn(diagnostics, request.span, "there is no file \"%s\".", request.name);
    else
        diagnostics_warn(diagnostics, request.span, "there is no file \"%s\" in %s.", request.name,
                         folder);
    return false;
}

// Finding files

const char *loader_expand_home(Arena *arena, const char *path)
{
    const char *home = getenv("HOME");
    bool begins_at_home = path[0] == '~' && (path[1] == '/' || path[1] == '\0');
    return begins_at_home && home ? text_printf(arena, "%s%s", home, path + 1) : path;
}

const char *loader_working_folder(Arena *arena)
{
    char path[PATH_MAX];
    return getcwd(path, sizeof path) ? arena_string(arena, path, strlen(path)) : NULL;
}

static const char *find_with_extension(Arena *arena, const char *stem)
{
    static const char *const extensions[] = {"", ".maude", ".fm", ".obj"};
    for (size_t i = 0; i < LENGTH_OF(extensions); i++) {
        const char *path = text_printf(arena, "%s%s", stem, extensions[i]);
        struct stat file;
        if (stat(path, &file) == 0 && !S_ISDIR(file.st_mode))
            return path;
    }
    return NULL;
}

static const char *find_file(Arena *arena, const char *name)
{
    const char *path = find_with_extension(arena, name);
    const char *folders = *name == '/' ? NULL : getenv("MAUDE_LIB");
    while (!path && folders && *folders) {
        size_t length = strcspn(folders, ":");
        if (length > 0) {
            const char *stem = text_printf(arena, "%.*s/%s", (int)length, folders, name);
            path = find_with_extension(arena, loader_expand_home(arena, stem));
        }
        folders += length + (folders[length] == ':');
    }
    return path;
}

// Reading files

typedef struct {
    int descriptor;
    struct stat status;
} OpenFile;

static void close_file(void *context)
{
    const OpenFile *file = context;
    if (file->descriptor >= 0)
        close(file->descriptor);
}

// The file is closed with the arena. NULL, with errno set, if it cannot be opened.
static const OpenFile *open_file(Arena *arena, const char *path)
{
    OpenFile *file = ARENA_NEW(arena, OpenFile);
    file->descriptor = -1;
    arena_defer(arena, close_file, file);
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return file->descriptor >= 0 && fstat(file->descriptor, &file->status) == 0 ? file : NULL;
}

static bool read_all(const OpenFile *file, Text *text)
{
    while (text->bytes.count < LARGEST_FILE_BYTES) {
        guard_poll();
        VECTOR_RESERVE(text->arena, &text->bytes, READ_BYTES);
        ssize_t length = read(file->descriptor, text->bytes.items + text->bytes.count, READ_BYTES);
        if (length == 0)
            return true;
        if (length > 0)
            text->bytes.count += (size_t)length;
        else if (errno != EINTR)
            return false;
    }
    errno = EFBIG;
    return false;
}

// Remembers this version of the file, and returns whether it is a new one.
static bool note_version(Loader *loader, const struct stat *file)
{
    uint64_t version[] = {
        file->st_dev,
        file->st_ino,
        (uint64_t)file->st_size,
        (uint64_t)file->st_mtim.tv_sec,
        (uint64_t)file->st_mtim.tv_nsec,
    };
    bool is_new = false;
    table_intern(loader->session->arena, &loader->versions, version, sizeof version, &is_new);
    return is_new;
}

static bool is_being_read(const Session *session, const struct stat *file)
{
    for (const Reader *reader = session->reader; reader; reader = reader->outer) {
        if (reader->file.st_ino == file->st_ino && reader->file.st_dev == file->st_dev)
            return true;
    }
    return false;
}

// As in Maude, a file's own folder is the working folder while it is read.
static void push_file(Session *session, Arena *scratch, const char *path, const Text *bytes)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    Source *source = ARENA_NEW(session->arena, Source);
    source->name = arena_string(session->arena, name, strlen(name));
    source->text.arena = arena_create(scratch);
    encoding_decode(&source->text, bytes->bytes.items, bytes->bytes.count);

    Arena *arena = arena_create(scratch);
    const char *outer_folder = loader_working_folder(arena);
    const char *folder = arena_string(scratch, path, (size_t)(name - path));
    reader_push(session, arena, source, NULL);
    arena_adopt(session->arena, source->text.arena);
    if (outer_folder && (!slash || chdir(folder) == 0))
        session->reader->outer_folder = outer_folder;
}

static bool load_file(Loader *loader, Arena *scratch, LoadRequest request, const char *path)
{
    Session *session = loader->session;
    const OpenFile *file = open_file(scratch, path);
    Text bytes = {.arena = scratch};
    if (!file || !read_all(file, &bytes)) {
        diagnostics_warn(&session->diagnostics, request.span, "cannot read \"%s\": %s.", path,
                         strerror(errno));
        return false;
    }
    if (!note_version(loader, &file->status) && request.only_if_changed)
        return true;
    if (is_being_read(session, &file->status)) {
        diagnostics_warn(&session->diagnostics, request.span,
                         "\"%s\" is being loaded already, so it would load itself for ever. "
                         "Use sload to load a file only once.",
                         path);
        return false;
    }
    push_file(session, scratch, path, &bytes);
    Reader *reader = session->reader;
    reader->file = file->status;
    reader->echoes = request.echoes;
    if (reader->echoes && reader->outer->echoes)
        output_format(session->output, "Reading in file: \"%s\"\n", reader->source->name);
    return true;
}

bool loader_load(Loader *loader, Arena *scratch, LoadRequest request)
{
    const char *name = loader_expand_home(scratch, request.name);
    const char *path = find_file(scratch, name);
    if (path)
        return load_file(loader, scratch, request, path);
    struct stat file;
    if (stat(name, &file) != 0 || is_optional(text_printf(scratch, "%s.maude", name)))
        return load_library(loader, scratch, request);
    diagnostics_warn(&loader->session->diagnostics, request.span, "\"%s\" is a folder, not a file.",
                     name);
    return false;
}
