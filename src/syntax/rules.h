// The inside of a grammar: context-free rules, each with a precedence that its uses may bound.
#pragma once

#include "syntax/grammar.h"

// What a place in a rule takes: a class in the top bits, and a value below them.
typedef uint32_t Code;

typedef enum {
    CODE_PHRASE,     // a nonterminal
    CODE_DONE,       // nothing: the rule ends here
    CODE_REPEAT,     // nothing: the two elements before may come again
    CODE_WORD,       // the token with this ordinal
    CODE_ITERATE,    // f^n, where f has this ordinal
    CODE_LITERAL,    // a literal of this LiteralForm
    CODE_VARIABLE,   // a variable of the kind with this nonterminal
    CODE_SORT,       // a sort of it
    CODE_QUALIFIER,  // a period and a sort of it
    CODE_EXACT_SORT, // this sort
    CODE_SEPARATOR,  // one of those of the PairForm
    CODE_END,        // the end of the tokens
} CodeClass;

enum { CODE_VALUE_BITS = 28 };

static inline Code code_make(CodeClass class, uint32_t value)
{
    return (Code) class << CODE_VALUE_BITS | value;
}

static inline CodeClass code_class(Code code)
{
    return (CodeClass)(code >> CODE_VALUE_BITS);
}

// A nonterminal is its own code. One for each kind follows these.
typedef enum {
    PHRASE_GOAL,
    PHRASE_ANY_TERM, // has no rules, but takes a term of any kind
    PHRASE_FRAGMENT,
    PHRASE_CONDITION,
    PHRASE_PAIR,
    PHRASE_MEMBERSHIP,
    PHRASE_FIRST_KIND,
} Phrase;

enum { PRECEDENCE_PREFIX = 95, PRECEDENCE_ANY = 127 };

// What a rule makes of its parts.
typedef enum {
    ACTION_NONE,
    ACTION_GROUP, // parentheses around a term of any kind, until the rule of its kind takes over
    ACTION_QUALIFY,
    ACTION_APPLY,
    ACTION_BARE_OBJECT, // < o : C | >
    ACTION_ITERATE,
    ACTION_LITERAL,
    ACTION_VARIABLE,
    ACTION_EQUAL,
    ACTION_HAS_SORT,
    ACTION_MATCH,
    ACTION_REWRITE,
    ACTION_TEST, // a Boolean term as a fragment
    ACTION_PAIR,
    ACTION_MEMBERSHIP,
} Action;

typedef struct {
    uint32_t phrase;
    int precedence;
    Action action;
    const Symbol *symbol;
    uint32_t first;          // of its elements
    bool is_built_backwards; // by Maude, which shows in the order of variables
} Rule;

typedef struct {
    Code code;
    int bound; // the highest precedence that a phrase here may have
    uint32_t rule;
} Element;

// What the grammar knows of a terminal.
typedef struct {
    Indices rules;   // that start with it, in the order in which their parses are preferred
    Indices infixes; // the rules that have it second, after a phrase
    bool is_inner;   // some rule has it in another place
    bool is_variable;
    SortId variable_sort;
} Terminal;

// The rules that begin with a phrase, or that stand ready for it.
typedef struct {
    Indices starting_with; // the rules whose first element it is, and that are no word's infixes
    Indices left_corners;  // its own rules whose first element is a phrase
    uint32_t group, qualifier, goal; // of a kind: the rules `( K )`, `( K ) .Sort` and `K END`
} PhraseRules;

typedef enum {
    GOAL_TERM,
    GOAL_PAIR,
    GOAL_PAIR_IF,
    GOAL_PAIR_SUCH_THAT,
    GOAL_PAIR_ST,
    GOAL_MEMBERSHIP,
    GOAL_MEMBERSHIP_IF,
    GOAL_COUNT,
} Goal;

// To tell why there is no parse, the tokens are tried again with less to satisfy.
typedef enum { RIGOUR_FULL, RIGOUR_NO_PRECEDENCE, RIGOUR_NO_KINDS, RIGOUR_COUNT } Rigour;

struct Grammar {
    Arena *arena;
    const Scope *scope;
    Rigour rigour;
    VECTOR(Rule) rules;
    VECTOR(Element) elements;
    Table codes;
    VECTOR(Terminal) terminals; // by the number of the code
    uint32_t *phrase_of;        // by SortId
    uint32_t phrase_count;
    PhraseRules *phrases;
    uint32_t goals[GOAL_COUNT];
    size_t longest_sort_name;

    // Filled as parsing needs them.
    Table predictions; // the keys are all there is: see grammar_prediction
    Table extensions;
    Indices extended; // by the number of the extension
    Grammar *relaxed[RIGOUR_COUNT];
};

Grammar *grammar_relaxed(Grammar *grammar, Rigour rigour);

// NULL if no rule has it and it names no variable.
const Terminal *grammar_terminal(const Grammar *grammar, Code code);

// A prediction tells which phrases may start at some place. Number 0 admits none.
uint32_t grammar_predict(Grammar *grammar, uint32_t prediction, const Element *awaited);

static inline bool grammar_predicts(const Grammar *grammar, uint32_t prediction, const Rule *rule)
{
    const uint8_t *limits = grammar->predictions.keys.items[prediction].bytes;
    return rule->precedence < limits[rule->phrase];
}

// The highest precedence that an argument of a mixfix operator may have.
int rules_gather(const Symbol *symbol, uint32_t argument);
