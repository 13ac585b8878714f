// Reading `under just(LABEL, VARIABLE, ...) ; fair(LABEL) ; ...`.
#include "repl/claim.h"
#include "term/build.h"

#include <string.h>

static void add_once(Arena *arena, NameList *names, const Name *name)
{
    VECTOR_EACH (known, names)
        if (*known == name)
            return;
    VECTOR_PUSH(arena, names, name);
}

static const char *listed(Arena *arena, NameList names)
{
    Text text = {.arena = arena};
    VECTOR_EACH (name, &names)
        text_format(&text, "%s%s", name == names.items ? "" : ", ", (*name)->text);
    return text_string(&text);
}

// NULL if none of `names` is spelt so.
static const Name *find_name(NameList names, const char *spelling, size_t length)
{
    VECTOR_EACH (name, &names)
        if ((*name)->length == length && memcmp((*name)->text, spelling, length) == 0)
            return *name;
    return NULL;
}

const Name *claim_parse_label(Command *command, Diagnostics *diagnostics, const Token *token)
{
    NameList labels = {0};
    VECTOR_EACH (rule, &command->workspace->module->theory.rules)
        if ((*rule)->label && !(*rule)->is_nonexec)
            add_once(command->arena, &labels, (*rule)->label);
    const char *spelling = token->name->text;
    const Name *label = find_name(labels, spelling, strlen(spelling));
    if (!label && *spelling == '\'') {
        spelling++;
        label = find_name(labels, spelling, strlen(spelling));
    }
    if (!label && diagnostics)
        diagnostics_warn(diagnostics, token->span, "no executable rule has the label %s. %s%s.",
                         spelling, labels.count ? "The labels are " : "No rule has a label",
                         listed(command->arena, labels));
    return label;
}

static bool is_shared(const Clauses *rules, const Name *label, const Name *variable)
{
    VECTOR_EACH (rule, rules)
        if ((*rule)->statement->label == label &&
            rule_find_variable(*rule, variable) == NO_VARIABLE)
            return false;
    return true;
}

// The variables that all the rules with this label have.
static NameList shared_variables(Command *command, const Name *label)
{
    const Clauses *rules = &command_engine(command)->program->rules;
    NameList names = {0};
    VECTOR_EACH (rule, rules)
        VECTOR_EACH (variable, &(*rule)->variables)
            if ((*rule)->statement->label == label &&
                is_shared(rules, label, term_variable_name(*variable)))
                add_once(command->arena, &names, term_variable_name(*variable));
    return names;
}

// The variable may be written with its sort.
static const Name *parse_variable(Command *command, const Name *label, const Token *token)
{
    NameList names = shared_variables(command, label);
    const char *spelling = token->name->text;
    const char *colon = strrchr(spelling, ':');
    const Name *name = find_name(names, spelling, strlen(spelling));
    if (!name && colon)
        name = find_name(names, spelling, (size_t)(colon - spelling));
    if (!name)
        diagnostics_warn(command->diagnostics, token->span,
                         "%s is not a variable of every rule with the label %s. %s%s.", spelling,
                         label->text, names.count ? "Those are " : "There are none",
                         listed(command->arena, names));
    return name;
}

static bool expect(Command *command, const char *word)
{
    if (command_accept(command, word))
        return true;
    command_misused(command, text_printf(command->arena, "\"%s\"", word));
    return false;
}

static const Token *take_word(Command *command, const char *what)
{
    Tokens tokens = command->tokens;
    if (tokens.count == 0 || tokens_have(tokens, 0, ")") || tokens_have(tokens, 0, ",")) {
        command_misused(command, what);
        return NULL;
    }
    command->tokens = tokens_between(tokens, 1, tokens.count);
    return tokens.items;
}

static bool parse_fair_rule(Command *command, FairRule *rule)
{
    *rule = (FairRule){.is_strong = command_accept(command, "fair")};
    if (!rule->is_strong && !command_accept(command, "just")) {
        command_misused(command, "just or fair");
        return false;
    }
    const Token *token = expect(command, "(") ? take_word(command, "a rule's label") : NULL;
    rule->label = token ? claim_parse_label(command, command->diagnostics, token) : NULL;
    if (!rule->label)
        return false;
    while (command_accept(command, ",")) {
        token = take_word(command, "a variable");
        const Name *variable = token ? parse_variable(command, rule->label, token) : NULL;
        if (!variable)
            return false;
        add_once(command->arena, &rule->variables, variable);
    }
    return expect(command, ")");
}

bool claim_parse_fairness(Command *command, Tokens tokens, FairRules *rules, Text *echo)
{
    assert(tokens_have(tokens, 0, "under"));
    command->tokens = tokens_between(tokens, 1, tokens.count);
    do {
        FairRule rule;
        if (!parse_fair_rule(command, &rule))
            return false;
        text_format(echo, " %s %s(%s%s%s)", rules->count ? ";" : "under",
                    rule.is_strong ? "fair" : "just", rule.label->text,
                    rule.variables.count ? ", " : "", listed(command->arena, rule.variables));
        VECTOR_PUSH(command->arena, rules, rule);
    } while (command_accept(command, ";"));
    return command_expect_end(command);
}
