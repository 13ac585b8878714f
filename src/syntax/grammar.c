// Turns a signature into rules, in time linear in its size. Nothing is tabulated ahead of need.
#include "syntax/literal.h"
#include "syntax/mixfix.h"
#include "syntax/rules.h"

#include <string.h>

static Terminal *terminal_for(Grammar *grammar, Code code)
{
    uint32_t number = table_intern(grammar->arena, &grammar->codes, &code, sizeof code, NULL);
    VECTOR_EXTEND(grammar->arena, &grammar->terminals, number + 1);
    return &grammar->terminals.items[number];
}

const Terminal *grammar_terminal(const Grammar *grammar, Code code)
{
    uint32_t number = table_find(&grammar->codes, &code, sizeof code);
    return number == TABLE_ABSENT ? NULL : &grammar->terminals.items[number];
}

static void begin_rule(Grammar *grammar, uint32_t phrase, Action action, const Symbol *symbol)
{
    Rule rule = {phrase, 0, action, symbol, (uint32_t)grammar->elements.count, false};
    VECTOR_PUSH(grammar->arena, &grammar->rules, rule);
}

static void add_element(Grammar *grammar, Code code, int bound)
{
    if (code_class(code) == CODE_WORD &&
        grammar->elements.count > VECTOR_LAST(&grammar->rules).first)
        terminal_for(grammar, code)->is_inner = true;
    if (grammar->rigour == RIGOUR_NO_PRECEDENCE)
        bound = PRECEDENCE_ANY;
    Element element = {code, bound, (uint32_t)grammar->rules.count - 1};
    VECTOR_PUSH(grammar->arena, &grammar->elements, element);
}

static void add_terminal(Grammar *grammar, CodeClass class, uint32_t value)
{
    add_element(grammar, code_make(class, value), 0);
}

static void add_word(Grammar *grammar, const char *word)
{
    add_terminal(grammar, CODE_WORD, name_of(grammar->scope->names, word)->ordinal);
}

static void add_phrase(Grammar *grammar, uint32_t phrase)
{
    add_element(grammar, phrase, PRECEDENCE_ANY);
}

// Ends a rule that only the parser itself sets going.
static uint32_t end_unlisted_rule(Grammar *grammar)
{
    add_terminal(grammar, CODE_DONE, 0);
    return (uint32_t)grammar->rules.count - 1;
}

// Tighter operators first: that is the order in which Maude finds parses.
static void list_rule(Grammar *grammar, Indices *list, uint32_t number)
{
    const Rule *rules = grammar->rules.items;
    size_t at = list->count;
    VECTOR_PUSH(grammar->arena, list, number);
    for (; at > 0 && rules[number].precedence < rules[list->items[at - 1]].precedence; at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = number;
}

static void end_rule(Grammar *grammar)
{
    uint32_t number = end_unlisted_rule(grammar);
    const Rule *rule = &grammar->rules.items[number];
    Code first = grammar->elements.items[rule->first].code;
    if (code_class(first) != CODE_PHRASE) {
        list_rule(grammar, &terminal_for(grammar, first)->rules, number);
        return;
    }
    Code second = grammar->elements.items[rule->first + 1].code;
    list_rule(grammar,
              code_class(second) == CODE_WORD ? &terminal_for(grammar, second)->infixes
                                              : &grammar->phrases[first].starting_with,
              number);
    VECTOR_PUSH(grammar->arena, &grammar->phrases[rule->phrase].left_corners, number);
}

// Operators.

static int clamp_precedence(int precedence)
{
    return precedence < 0 ? 0 : precedence > PRECEDENCE_ANY ? PRECEDENCE_ANY : precedence;
}

int rules_gather(const Symbol *symbol, uint32_t argument)
{
    char gather = symbol->gather[argument];
    return gather == '&' ? PRECEDENCE_ANY : clamp_precedence(symbol->precedence - (gather == 'e'));
}

static void begin_operator(Grammar *grammar, Action action, const Symbol *symbol)
{
    begin_rule(grammar, grammar->phrase_of[symbol->kind], action, symbol);
}

static void add_mixfix_form(Grammar *grammar, const Symbol *symbol, NameList words, Action action)
{
    begin_operator(grammar, action, symbol);
    VECTOR_LAST(&grammar->rules).precedence = clamp_precedence(symbol->precedence);
    uint32_t argument = 0;
    VECTOR_EACH (word, &words) {
        if (*word)
            add_terminal(grammar, CODE_WORD, (*word)->ordinal);
        else if (action != ACTION_BARE_OBJECT || argument + 1 < symbol->arity)
            add_element(grammar, grammar->phrase_of[symbol->domain_kinds[argument]],
                        rules_gather(symbol, argument));
        argument += !*word;
    }
    end_rule(grammar);
}

static void add_prefix_form(Grammar *grammar, const Symbol *symbol, Code head, Action action)
{
    begin_operator(grammar, action, symbol);
    add_element(grammar, head, 0);
    for (uint32_t i = 0; i < symbol->arity; i++) {
        add_word(grammar, i == 0 ? "(" : ",");
        add_element(grammar, grammar->phrase_of[symbol->domain_kinds[i]], PRECEDENCE_PREFIX);
    }
    if (symbol->axioms & AXIOM_ASSOC) {
        add_terminal(grammar, CODE_REPEAT, 0);
        VECTOR_LAST(&grammar->rules).is_built_backwards = true;
    }
    if (symbol->arity > 0)
        add_word(grammar, ")");
    end_rule(grammar);
}

static void add_sort_test(Grammar *grammar, const Symbol *symbol)
{
    begin_operator(grammar, ACTION_APPLY, symbol);
    VECTOR_LAST(&grammar->rules).precedence = symbol->precedence;
    add_element(grammar, grammar->phrase_of[symbol->tested_sort], rules_gather(symbol, 0));
    add_word(grammar, "::");
    add_terminal(grammar, CODE_EXACT_SORT, symbol->tested_sort);
    end_rule(grammar);
}

static bool is_object_constructor(const Symbol *symbol)
{
    return symbol->special.name && name_is(symbol->special.name, "ObjectConstructorSymbol") &&
           symbol->arity == 3;
}

typedef struct {
    Arena *arena;
    NameList words;
    Text quoted;
} Scratch;

static void add_named_forms(Grammar *grammar, Scratch *scratch, const Symbol *symbol)
{
    Names *names = grammar->scope->names;
    scratch->words.count = scratch->quoted.bytes.count = 0;
    mixfix_quote(&scratch->quoted, symbol->name);
    uint32_t head = name_of(names, text_string(&scratch->quoted))->ordinal;
    add_prefix_form(grammar, symbol, code_make(CODE_WORD, head), ACTION_APPLY);
    if (symbol->axioms & AXIOM_ITER)
        add_prefix_form(grammar, symbol, code_make(CODE_ITERATE, head), ACTION_ITERATE);

    mixfix_split(scratch->arena, names, symbol->name, &scratch->words);
    if (!mixfix_fits(scratch->words, symbol))
        return;
    add_mixfix_form(grammar, symbol, scratch->words, ACTION_APPLY);
    if (is_object_constructor(symbol) && VECTOR_LAST(&scratch->words))
        add_mixfix_form(grammar, symbol, scratch->words, ACTION_BARE_OBJECT);
}

static void add_operator(Grammar *grammar, Scratch *scratch, const Symbol *symbol)
{
    LiteralForm form = literal_form_of_role(symbol->role);
    if (form != LITERAL_NONE) {
        begin_operator(grammar, ACTION_LITERAL, symbol);
        add_terminal(grammar, CODE_LITERAL, form);
        end_rule(grammar);
    }
    if (symbol->role == ROLE_SORT_TEST)
        add_sort_test(grammar, symbol);
    else if (symbol->role != ROLE_VARIABLE && (form == LITERAL_NONE || symbol->arity > 0))
        add_named_forms(grammar, scratch, symbol);
}

// Without kinds, the instances of a polymorphic operator would all have the same rules.
static bool is_redundant(const Grammar *grammar, const Symbol *symbol)
{
    if (grammar->rigour != RIGOUR_NO_KINDS || !symbol->is_polymorphic || symbol->id == 0)
        return false;
    return grammar->scope->signature->symbols.items[symbol->id - 1]->name == symbol->name;
}

// What every kind has.

static void add_relation(Grammar *grammar, uint32_t kind, Phrase phrase, Action action,
                         const char *word)
{
    begin_rule(grammar, phrase, action, NULL);
    add_phrase(grammar, kind);
    if (word)
        add_word(grammar, word);
    else
        add_terminal(grammar, CODE_SEPARATOR, 0);
    if (action == ACTION_HAS_SORT || action == ACTION_MEMBERSHIP)
        add_terminal(grammar, CODE_SORT, kind);
    else
        add_phrase(grammar, kind);
    end_rule(grammar);
}

static void begin_parentheses(Grammar *grammar, uint32_t kind, Action action)
{
    begin_rule(grammar, kind, action, NULL);
    add_word(grammar, "(");
    add_phrase(grammar, kind);
    add_word(grammar, ")");
}

static uint32_t add_goal(Grammar *grammar, uint32_t phrase, const char *word, const char *another)
{
    begin_rule(grammar, PHRASE_GOAL, ACTION_NONE, NULL);
    VECTOR_LAST(&grammar->rules).is_built_backwards = word && strcmp(word, "if") == 0;
    add_phrase(grammar, phrase);
    if (word)
        add_word(grammar, word);
    if (another)
        add_word(grammar, another);
    if (word)
        add_phrase(grammar, PHRASE_CONDITION);
    add_terminal(grammar, CODE_END, 0);
    return end_unlisted_rule(grammar);
}

static void add_kind(Grammar *grammar, uint32_t kind)
{
    PhraseRules *rules = &grammar->phrases[kind];
    begin_parentheses(grammar, kind, ACTION_NONE);
    rules->group = end_unlisted_rule(grammar);
    begin_parentheses(grammar, kind, ACTION_QUALIFY);
    add_terminal(grammar, CODE_QUALIFIER, kind);
    rules->qualifier = end_unlisted_rule(grammar);
    rules->goal = add_goal(grammar, kind, NULL, NULL);

    begin_rule(grammar, kind, ACTION_VARIABLE, NULL);
    add_terminal(grammar, CODE_VARIABLE, kind);
    end_rule(grammar);

    add_relation(grammar, kind, PHRASE_FRAGMENT, ACTION_EQUAL, "=");
    add_relation(grammar, kind, PHRASE_FRAGMENT, ACTION_HAS_SORT, ":");
    add_relation(grammar, kind, PHRASE_FRAGMENT, ACTION_MATCH, ":=");
    add_relation(grammar, kind, PHRASE_FRAGMENT, ACTION_REWRITE, "=>");
    add_relation(grammar, kind, PHRASE_PAIR, ACTION_PAIR, NULL);
    add_relation(grammar, kind, PHRASE_MEMBERSHIP, ACTION_MEMBERSHIP, ":");
}

// What every grammar has.

static void add_conditions(Grammar *grammar)
{
    const Symbol *truth = grammar->scope->signature->true_symbol;
    if (truth) {
        begin_rule(grammar, PHRASE_FRAGMENT, ACTION_TEST, truth);
        add_phrase(grammar, grammar->phrase_of[truth->kind]);
        end_rule(grammar);
    }
    begin_rule(grammar, PHRASE_CONDITION, ACTION_NONE, NULL);
    add_phrase(grammar, PHRASE_FRAGMENT);
    end_rule(grammar);
    begin_rule(grammar, PHRASE_CONDITION, ACTION_NONE, NULL);
    add_phrase(grammar, PHRASE_FRAGMENT);
    add_word(grammar, "/\\");
    add_phrase(grammar, PHRASE_CONDITION);
    end_rule(grammar);
}

static void add_goals(Grammar *grammar)
{
    grammar->goals[GOAL_TERM] = add_goal(grammar, PHRASE_ANY_TERM, NULL, NULL);
    grammar->goals[GOAL_PAIR] = add_goal(grammar, PHRASE_PAIR, NULL, NULL);
    grammar->goals[GOAL_PAIR_IF] = add_goal(grammar, PHRASE_PAIR, "if", NULL);
    grammar->goals[GOAL_PAIR_SUCH_THAT] = add_goal(grammar, PHRASE_PAIR, "such", "that");
    grammar->goals[GOAL_PAIR_ST] = add_goal(grammar, PHRASE_PAIR, "s.t.", NULL);
    grammar->goals[GOAL_MEMBERSHIP] = add_goal(grammar, PHRASE_MEMBERSHIP, NULL, NULL);
    grammar->goals[GOAL_MEMBERSHIP_IF] = add_goal(grammar, PHRASE_MEMBERSHIP, "if", NULL);
}

static void number_phrases(Grammar *grammar)
{
    const Signature *signature = grammar->scope->signature;
    grammar->phrase_of = ARENA_ARRAY(grammar->arena, uint32_t, signature->sorts.count);
    grammar->phrase_count = PHRASE_FIRST_KIND;
    for (size_t i = 0; i < signature->kinds.count; i++) {
        grammar->phrase_count += i == 0 || grammar->rigour != RIGOUR_NO_KINDS;
        VECTOR_EACH (sort, &signature->sorts.items[signature->kinds.items[i]].members) {
            const Name *name = signature->sorts.items[*sort].name;
            grammar->phrase_of[*sort] = grammar->phrase_count - 1;
            if (name && name->length > grammar->longest_sort_name)
                grammar->longest_sort_name = name->length;
        }
    }
    grammar->phrases = ARENA_ARRAY(grammar->arena, PhraseRules, grammar->phrase_count);
}

static Grammar *create(Arena *arena, const Scope *scope, Rigour rigour)
{
    Grammar *grammar = ARENA_NEW(arena, Grammar);
    *grammar = (Grammar){.arena = arena, .scope = scope, .rigour = rigour};
    number_phrases(grammar);
    add_goals(grammar);
    add_conditions(grammar);
    begin_parentheses(grammar, PHRASE_ANY_TERM, ACTION_GROUP);
    end_rule(grammar);
    for (uint32_t kind = PHRASE_FIRST_KIND; kind < grammar->phrase_count; kind++)
        add_kind(grammar, kind);

    Scratch scratch = {.arena = arena, .quoted = {.arena = arena}};
    VECTOR_EACH (symbol, &scope->signature->symbols)
        if (!is_redundant(grammar, *symbol))
            add_operator(grammar, &scratch, *symbol);
    VECTOR_EACH (alias, &scope->variables) {
        Terminal *terminal = terminal_for(grammar, code_make(CODE_WORD, alias->name->ordinal));
        if (!terminal->is_variable)
            terminal->variable_sort = alias->sort;
        terminal->is_variable = true;
    }
    const uint8_t *nothing = arena_allocate(arena, grammar->phrase_count);
    table_intern(arena, &grammar->predictions, nothing, grammar->phrase_count, NULL);
    return grammar;
}

Grammar *grammar_create(Arena *arena, const Scope *scope)
{
    return create(arena, scope, RIGOUR_FULL);
}

GrammarSize grammar_size(const Grammar *grammar)
{
    return (GrammarSize){grammar->phrase_count, grammar->terminals.count, grammar->rules.count};
}

Grammar *grammar_relaxed(Grammar *grammar, Rigour rigour)
{
    if (!grammar->relaxed[rigour])
        grammar->relaxed[rigour] = create(grammar->arena, grammar->scope, rigour);
    return grammar->relaxed[rigour];
}
