// Reads the flags, and launches the session.
#include "base/stack.h"
#include "repl/launch.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: maudlin [FLAG]... [FILE]...\n"
    "Runs the Maude files, and then standard input.\n"
    "\n"
    "  --help            show this and exit\n"
    "  --version         show the version and exit\n"
    "  --strict          exit 1 if a check fails, else 2 after a warning,\n"
    "                    else 3 if a check's result is unknown\n"
    "  --threads N       let a search use N threads (default: one per processor)\n"
    "  --memory AMOUNT   stop a command that needs more, such as 500M or 2G\n"
    "  --timeout TIME    stop a command that takes longer, such as 30 or 5m\n"
    "  --interpret       evaluate without compiling (slow; for testing)\n"
    "  --portable        use no vector instructions (for testing)\n"
    "  --collect-always  collect garbage at every chance (slow; for testing)\n"
    "\n"
    "Maude's flags:\n"
    "  -no-banner        start without the banner\n"
    "  -no-prelude       start without the standard modules\n"
    "  -no-advise        show no advisories; -always-advise shows them\n"
    "  -no-mixfix        print terms in prefix form\n"
    "  -no-wrap          never break long lines\n"
    "  -ansi-color       use colour; -no-ansi-color does not\n"
    "  -tecla            edit lines at a terminal; -no-tecla does not\n"
    "  -interactive      prompt even on a pipe; -batch never prompts\n"
    "  -print-to-stderr  send the output of print attributes to standard error\n"
    "  -show-pid         write the process's id to standard error\n"
    "  -random-seed=N    seed the module RANDOM\n"
    "  -allow-files      let export write from a file or pipe; so does -trust\n"
    "\n"
    "MAUDE_LIB lists more folders for load, separated by colons.\n";

typedef struct {
    Launch launch;
    bool is_interactive, edits_lines, shows_pid, shows_help, shows_version, is_ignored;
    ExitStatus status;
} Flags;

static bool take_switch(Flags *flags, const char *flag)
{
    Launch *launch = &flags->launch;
    const struct {
        const char *flag;
        bool *setting;
        bool value;
    } switches[] = {
        {"--help", &flags->shows_help, true},
        {"--version", &flags->shows_version, true},
        {"--strict", &launch->is_strict, true},
        {"--interpret", &launch->interpret, true},
        {"--portable", &launch->portable, true},
        {"--collect-always", &launch->collect_always, true},
        {"-no-banner", &launch->shows_banner, false},
        {"-no-prelude", &launch->has_prelude, false},
        {"-no-advise", &launch->options.show.advisories, false},
        {"-always-advise", &launch->options.show.advisories, true},
        {"-no-mixfix", &launch->options.print.mixfix, false},
        {"-no-wrap", &launch->wraps, false},
        {"-ansi-color", &launch->options.print.ansi, true},
        {"-no-ansi-color", &launch->options.print.ansi, false},
        {"-tecla", &flags->edits_lines, true},
        {"-no-tecla", &flags->edits_lines, false},
        {"-interactive", &flags->is_interactive, true},
        {"-batch", &flags->is_interactive, false},
        {"-print-to-stderr", &launch->options.print_to_stderr, true},
        {"-show-pid", &flags->shows_pid, true},
        {"-allow-files", &launch->options.allow_files, true},
        {"-trust", &launch->options.allow_files, true},
        {"-allow-dir", &flags->is_ignored, true},
        {"-allow-processes", &flags->is_ignored, true},
        {"-erewrite-loop-mode", &flags->is_ignored, true},
    };
    for (size_t i = 0; i < LENGTH_OF(switches); i++) {
        if (strcmp(flag, switches[i].flag) == 0) {
            *switches[i].setting = switches[i].value;
            return true;
        }
    }
    return false;
}

// The value of the flag at `*next`, after `=` or in the next argument; or NULL if it is another.
static const char *value_of(const char *name, char ***next)
{
    const char *flag = **next;
    size_t length = strlen(name);
    if (strncmp(flag, name, length) != 0 || (flag[length] && flag[length] != '='))
        return NULL;
    if (flag[length])
        return flag + length + 1;
    return (*next)[1] ? *++*next : "";
}

// Returns what is wrong with the flag, or NULL.
static const char *take_valued_flag(Launch *launch, char ***next)
{
    const char *value = value_of("--threads", next);
    if (value)
        return resources_parse_threads(value, &launch->resources.threads)
                   ? NULL
                   : "needs a number from 1 to 256";
    value = value_of("--memory", next);
    if (value)
        return resources_parse_memory(value, &launch->resources.memory_bytes)
                   ? NULL
                   : "needs an amount of at least 4M, such as 500M or 2G";
    value = value_of("--timeout", next);
    if (value)
        return resources_parse_time(value, &launch->options.time_limit)
                   ? NULL
                   : "needs a time, such as 30 or 5m";
    value = value_of("-random-seed", next);
    uint64_t seed = 0;
    if (!value)
        return "is not a flag that Maudlin knows";
    if (!resources_parse_count(value, UINT64_MAX, &seed))
        return "needs a whole number";
    launch->random_seed = (uint32_t)seed;
    return NULL;
}

// Gathers the files at the front of `arguments`. A mistake in one of Maude's flags is only a
// warning, as it is there.
static bool read_arguments(Flags *flags, char **arguments)
{
    bool takes_flags = true;
    flags->launch.files = (const char *const *)arguments;
    for (char **next = arguments; *next; next++) {
        const char *flag = *next;
        const char *mistake = NULL;
        if (!takes_flags || *flag != '-')
            arguments[flags->launch.file_count++] = *next;
        else if (strcmp(flag, "--") == 0)
            takes_flags = false;
        else if (!take_switch(flags, flag))
            mistake = take_valued_flag(&flags->launch, &next);
        if (mistake && flag[1] == '-') {
            (void)fprintf(stderr, "maudlin: %s %s. See maudlin --help.\n", flag, mistake);
            return false;
        }
        if (mistake)
            (void)fprintf(stderr, "Warning: <command line>: %s %s.\n", flag, mistake);
    }
    return true;
}

static Flags default_flags(void)
{
    const char *terminal = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    bool is_capable = isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    Flags flags = {
        .launch =
            {
                .options = options_defaults(),
                .resources = resources_defaults(),
                .shows_banner = true,
                .has_prelude = true,
                .wraps = true,
                .input = STDIN_FILENO,
                .answers = STDOUT_FILENO,
                .messages = STDERR_FILENO,
            },
        .is_interactive = isatty(STDIN_FILENO),
        .edits_lines = is_capable,
    };
    flags.launch.options.print.ansi = is_capable && !(no_color && *no_color);
    return flags;
}

static void run(void *context, Stack *stack)
{
    Flags *flags = context;
    Launch *launch = &flags->launch;
    if (flags->is_interactive)
        launch->prompt = flags->edits_lines && isatty(STDIN_FILENO) ? PROMPT_EDITED : PROMPT_PLAIN;
    launch->colors_messages = launch->options.print.ansi && isatty(STDERR_FILENO);
    flags->status = launch_run(launch, stack);
}

int main(int count, char **arguments)
{
    Flags flags = default_flags();
    if (!read_arguments(&flags, arguments + (count > 0)))
        return EXIT_TROUBLE;
    if (flags.shows_help || flags.shows_version) {
        (void)fputs(flags.shows_help ? usage : "Maudlin " PACKAGE_VERSION " (Maude 3.5.1)\n",
                    stdout);
        return fflush(stdout) == 0 ? EXIT_FINE : EXIT_TROUBLE;
    }
    if (flags.shows_pid)
        (void)fprintf(stderr, "%ld\n", (long)getpid());
    resources_claim(&flags.launch.resources);
    if (!stack_run(flags.launch.resources.stack_bytes, run, &flags)) {
        (void)fputs("maudlin: there is no room for a stack.\n", stderr);
        return EXIT_TROUBLE;
    }

    // A shell stops its script only if the signal itself has ended the program.
    if (flags.status == EXIT_INTERRUPTED && signal(SIGINT, SIG_DFL) != SIG_ERR)
        (void)raise(SIGINT);
    return (int)flags.status;
}
