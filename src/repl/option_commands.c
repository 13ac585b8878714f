// The commands that change options.
#include "repl/option_commands.h"

#include "base/memory.h"
#include "base/spelling.h"
#include "repl/command.h"
#include "repl/resources.h"
#include "repl/words.h"
#include "syntax/mixfix.h"

#include <string.h>

#define OPTION(field) offsetof(Options, field)
#define NO_EFFECT SIZE_MAX // it belongs to a feature that Maudlin lacks

static const struct {
    const char *words;
    size_t offset;
} switches[] = {
    {"show command", OPTION(show.command)},
    {"show stats", OPTION(show.stats)},
    {"show timing", OPTION(show.timing)},
    {"show breakdown", OPTION(show.breakdown)},
    {"show advisories|advise", OPTION(show.advisories)},
    {"show loop stats|timing", NO_EFFECT},
    {"show gc|resources", NO_EFFECT},
    {"print mixfix", OPTION(print.mixfix)},
    {"print flat|flattened", OPTION(print.flattened)},
    {"print with parentheses|parens|paren", OPTION(print.with_parentheses)},
    {"print with aliases|alias", OPTION(print.with_aliases)},
    {"print number", OPTION(print.number)},
    {"print rat|rational", OPTION(print.rational)},
    {"print format", OPTION(print.format)},
    {"print constants|const with sorts", OPTION(print.constants_with_sorts)},
    {"print graph", OPTION(print.graph)},
    {"print color", OPTION(print.color)},
    {"print conceal", OPTION(print.conceal)},
    {"print attribute|attr", OPTION(print_attribute)},
    {"print attribute|attr newline", OPTION(print_attribute_newline)},
    {"print label attribute|attributes", OPTION(print.label_attribute)},
    {"print combine vars", NO_EFFECT},
    {"print hooks|latex", NO_EFFECT},
    {"trace", OPTION(trace.is_on)},
    {"trace condition|cond", OPTION(trace.condition)},
    {"trace whole", OPTION(trace.whole)},
    {"trace substitution|subst", OPTION(trace.substitution)},
    {"trace select", OPTION(trace.select)},
    {"trace mbs|mb", OPTION(trace.memberships)},
    {"trace eqs|eq", OPTION(trace.equations)},
    {"trace rls|rl|rules", OPTION(trace.rules)},
    {"trace rewrite|rewrites|rew", OPTION(trace.rewrite)},
    {"trace body", OPTION(trace.body)},
    {"trace builtin|built-in", OPTION(trace.builtin)},
    {"trace sds|sd", NO_EFFECT},
    {"profile", OPTION(profile)},
    {"verbose", OPTION(verbose)},
    {"clear memo", OPTION(clear_memo)},
    {"clear rules|rls", OPTION(clear_rules)},
    {"clear profile", OPTION(clear_profile)},
    {"clear module caches", NO_EFFECT},
    {"break", NO_EFFECT},
};

const char *option_words(size_t index)
{
    return index < LENGTH_OF(switches) ? switches[index].words : NULL;
}

// The tokens from the first, as one string.
static const char *spell_tokens(Command *command, const char *separator)
{
    Text text = {.arena = command->arena};
    for (size_t i = 0; i < command->tokens.count; i++)
        text_format(&text, "%s%s", i ? separator : "", command->tokens.items[i].name->text);
    return text_string(&text);
}

// Takes the last token.
static bool take_polarity(Command *command, bool *is_on)
{
    Tokens *tokens = &command->tokens;
    if (tokens->count > 1) {
        const Name *last = tokens->items[--tokens->count].name;
        *is_on = name_is(last, "on");
        if (*is_on || name_is(last, "off"))
            return true;
    }
    diagnostics_warn(command->diagnostics, command->span,
                     "this command must end in on or off. The form is: %s", command->form->usage);
    return false;
}

static void reject_option(Command *command)
{
    Suggestion suggestion = {.word = spell_tokens(command, " ")};
    for (size_t i = 0; i < LENGTH_OF(switches); i++)
        spelling_offer(&suggestion, words_spell(command->arena, switches[i].words, SIZE_MAX));
    const char *advice = suggestion.nearest
                             ? text_printf(command->arena, "Did you mean %s?", suggestion.nearest)
                             : "Type help set for a list.";
    diagnostics_warn(command->diagnostics, command->tokens.items[0].span,
                     "there is no option %s. %s", suggestion.word, advice);
}

static void run_set(Command *command)
{
    bool is_on = false;
    if (!take_polarity(command, &is_on))
        return;
    for (size_t i = 0; i < LENGTH_OF(switches); i++) {
        if (words_fit(switches[i].words, command->tokens) != FIT_WHOLE)
            continue;
        if (switches[i].offset != NO_EFFECT)
            memcpy((char *)&command->session->options + switches[i].offset, &is_on, sizeof is_on);
        return;
    }
    reject_option(command);
}

static void set_import(Command *command, ImportMode mode, bool for_objects)
{
    bool is_on = false;
    if (!take_polarity(command, &is_on))
        return;
    const Name *module = command->tokens.items[0].name;
    command_accept(command, module->text);
    if (command_expect_end(command))
        catalog_set_implicit_import(command->session->catalog, module, mode, for_objects, is_on);
}

static void run_set_protect(Command *command)
{
    set_import(command, IMPORT_PROTECTING, false);
}

static void run_set_extend(Command *command)
{
    set_import(command, IMPORT_EXTENDING, false);
}

static void run_set_include(Command *command)
{
    set_import(command, IMPORT_INCLUDING, false);
}

static void run_set_generate(Command *command)
{
    set_import(command, IMPORT_GENERATED, false);
}

static void run_set_object_include(Command *command)
{
    set_import(command, IMPORT_INCLUDING, true);
}

static void run_set_memory_limit(Command *command)
{
    const char *amount = spell_tokens(command, " ");
    size_t bytes = resources_defaults().memory_bytes;
    if (strcmp(amount, "off") != 0 && !resources_parse_memory(amount, &bytes))
        command_misused(command, "an amount of at least 4M, such as 500M or 2G");
    else if (bytes < 2 * memory_in_use() && bytes < memory_limit())
        diagnostics_warn(command->diagnostics, command->span,
                         "the limit must be twice the %s that the session holds already.",
                         resources_describe_memory(memory_in_use()).text);
    else
        memory_set_limit(bytes);
}

static void run_set_time_limit(Command *command)
{
    const char *time = spell_tokens(command, " ");
    double seconds = 0;
    if (strcmp(time, "off") != 0 && !resources_parse_time(time, &seconds)) {
        command_misused(command, "a time such as 30 or 5m");
        return;
    }
    resources_set_alarm(0);
    command->session->options.time_limit = seconds;
}

static void run_set_threads(Command *command)
{
    if (!resources_parse_threads(spell_tokens(command, " "), &command->session->settings.threads))
        command_misused(command, "a number of threads from 1 to 256");
}

// Takes a name, which in parentheses may be several tokens, and spells it as symbols are spelt.
static const Name *take_name(Command *command)
{
    Text name = {.arena = command->arena};
    bool is_bracketed = command->tokens.count > 1 && command_accept(command, "(");
    size_t depth = is_bracketed;
    do {
        const Name *word = command->tokens.items[0].name;
        command_accept(command, word->text);
        depth = depth + name_is(word, "(") - name_is(word, ")");
        if (is_bracketed && depth == 0)
            break;
        if (name.bytes.count > 0 && !strchr("_()[]{},", VECTOR_LAST(&name.bytes)) &&
            !strchr("_()[]{},`", word->text[0]))
            text_add_char(&name, '`');
        mixfix_unquote(&name, word->text, word->length);
    } while (is_bracketed && command->tokens.count > 0);
    return name_of(&command->session->names, text_string(&name));
}

static void change_list(Command *command, NameList *list, bool adds)
{
    if (command->tokens.count == 0)
        command_misused(command, "a name");
    while (command->tokens.count > 0) {
        const Name *name = take_name(command);
        size_t kept = 0;
        VECTOR_EACH (listed, list) {
            if (*listed != name)
                list->items[kept++] = *listed;
        }
        list->count = kept;
        if (adds)
            VECTOR_PUSH(command->session->arena, list, name);
    }
}

static void run_trace_select(Command *command)
{
    change_list(command, &command->session->options.trace.selected, true);
}

static void run_trace_deselect(Command *command)
{
    change_list(command, &command->session->options.trace.selected, false);
}

static void run_trace_exclude(Command *command)
{
    change_list(command, &command->session->options.trace.excluded, true);
}

static void run_trace_include(Command *command)
{
    change_list(command, &command->session->options.trace.excluded, false);
}

static void run_print_conceal(Command *command)
{
    change_list(command, &command->session->options.print.concealed, true);
}

static void run_print_reveal(Command *command)
{
    change_list(command, &command->session->options.print.concealed, false);
}

const CommandForm option_commands[] = {
    {"set", ENDS_AT_PERIOD, run_set, "set OPTION on|off .",
     "The options are: show command, stats, timing, breakdown and advisories; print mixfix, flat, "
     "with parentheses, with aliases, number, rat, format, constants with sorts, graph, color, "
     "conceal, label attribute, attribute and attribute newline; trace; trace condition, whole, "
     "substitution, "
     "select, mbs, eqs, rls, rewrite, body and builtin; profile; verbose; clear memo, rules and "
     "profile."},
    {"set protect", ENDS_AT_PERIOD, run_set_protect, "set protect MODULE on|off .",
     "Whether every later module protects this one."},
    {"set extend", ENDS_AT_PERIOD, run_set_extend, "set extend MODULE on|off .",
     "Whether every later module extends this one."},
    {"set include", ENDS_AT_PERIOD, run_set_include, "set include MODULE on|off .",
     "Whether every later module includes this one. At first they all include BOOL."},
    {"set generate-by|generated-by", ENDS_AT_PERIOD, run_set_generate,
     "set generate-by MODULE on|off .", "Whether every later module is generated by this one."},
    {"set oo|omod include", ENDS_AT_PERIOD, run_set_object_include,
     "set oo include MODULE on|off .",
     "Whether every later object module includes this one. At first they include CONFIGURATION."},
    {"set memory limit", ENDS_AT_PERIOD, run_set_memory_limit, "set memory limit AMOUNT|off .",
     "Stops any command that needs more than this, such as 500M or 2G. With off, the limit is most "
     "of what the process may use."},
    {"set time limit", ENDS_AT_PERIOD, run_set_time_limit, "set time limit TIME|off .",
     "Stops any command that takes longer than this, such as 30 (seconds), 500ms, 5m or 1h."},
    {"set threads", ENDS_AT_PERIOD, run_set_threads, "set threads N .",
     "Lets a search use this many threads. The answers are the same for any number."},
    {"trace select", ENDS_AFTER_TERM, run_trace_select, "trace select NAME... .",
     "Chooses the labels and operators to trace after set trace select on."},
    {"trace deselect", ENDS_AFTER_TERM, run_trace_deselect, "trace deselect NAME... .",
     "Undoes trace select."},
    {"trace exclude", ENDS_AT_PERIOD, run_trace_exclude, "trace exclude MODULE... .",
     "Leaves commands in these modules out of the trace."},
    {"trace include", ENDS_AT_PERIOD, run_trace_include, "trace include MODULE... .",
     "Undoes trace exclude."},
    {"print conceal", ENDS_AFTER_TERM, run_print_conceal, "print conceal OPERATOR... .",
     "Hides the arguments of these operators after set print conceal on."},
    {"print reveal", ENDS_AFTER_TERM, run_print_reveal, "print reveal OPERATOR... .",
     "Undoes print conceal."},
    {0},
};
