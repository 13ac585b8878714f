#include "report/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_ATTEMPTS = 100, PERMISSIONS = 0777, NEW_FILE_MODE = 0666 };

static int write_all(int descriptor, const Text *contents)
{
    for (size_t done = 0; done < contents->bytes.count;) {
        ssize_t written =
            write(descriptor, contents->bytes.items + done, contents->bytes.count - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += written < 0 ? 0 : (size_t)written;
    }
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

// Returns the descriptor, or -1 with errno set.
static int create_beside(Arena *scratch, const char *path, const char **temporary)
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash + 1 - path) : 0;
    for (int attempt = 0;; attempt++) {
        *temporary = text_printf(scratch, "%.*s.maudlin-%ld-%d", folder_length, path,
                                 (long)getpid(), attempt);
        int descriptor = open(*temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (descriptor >= 0 || errno != EEXIST || attempt == MOST_ATTEMPTS)
            return descriptor;
    }
}

int file_replace(Arena *scratch, const char *path, const Text *contents)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    if (exists && access(path, W_OK) != 0)
        return errno;
    const char *temporary = NULL;
    int descriptor = create_beside(scratch, path, &temporary);
    if (descriptor < 0)
        return errno;
    int error = exists && fchmod(descriptor, old.st_mode & PERMISSIONS) != 0
                    ? errno
                    : write_all(descriptor, contents);
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(temporary, path) != 0)
        error = errno;
    if (error != 0)
        unlink(temporary);
    return error;
}
