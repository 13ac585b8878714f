#include "support/transcript.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

static int file_holding(const void *bytes, size_t length)
{
    int file = memfd_create("transcript", 0);
    require(file >= 0 && pwrite(file, bytes, length, 0) == (ssize_t)length);
    return file;
}

static char *take_contents(int file)
{
    off_t length = lseek(file, 0, SEEK_END);
    char *text = calloc((size_t)length + 1, 1);
    require(text && pread(file, text, (size_t)length, 0) == length);
    close(file);
    return text;
}

Transcript transcript_run(const void *input, size_t length)
{
    Launch launch = {
        .options = options_defaults(),
        .resources = {.threads = 1},
        .has_prelude = true,
        .wraps = true,
        .input = file_holding(input, length),
        .answers = file_holding("", 0),
        .messages = file_holding("", 0),
    };
    ExitStatus status = launch_run(&launch, NULL);
    close(launch.input);
    return (Transcript){take_contents(launch.answers), take_contents(launch.messages), status};
}

void transcript_free(Transcript *transcript)
{
    free(transcript->answers);
    free(transcript->messages);
}
