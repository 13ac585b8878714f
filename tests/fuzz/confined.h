// Included before every source of the fuzzer, so that an input can reach no file or folder, nor
// the timer that libFuzzer uses.
#pragma once

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

static inline int refuse_call(const void *argument, ...)
{
    (void)argument;
    errno = ENOENT;
    return -1;
}

#define stat(...) refuse_call(__VA_ARGS__)
#define chdir(...) refuse_call(__VA_ARGS__)
#define scandir(...) refuse_call(__VA_ARGS__)
#define setitimer(which, ...) refuse_call(__VA_ARGS__)
