// Finding the parses of a run of tokens.
//
// This is Earley's algorithm ("An efficient context-free parsing algorithm", 1970) with one token
// of lookahead. Predicted items are never made: a rule is started when its first element has been
// found, if the prediction at that place admits it. Right recursion takes linear time by Leo's
// shortcut ("A general context-free parsing algorithm running in linear time on every LR(k)
// grammar without using lookahead", 1991).
#pragma once

#include "syntax/rules.h"

typedef struct {
    Tokens tokens;
    Indices goals;                 // the rules that may cover them all
    const char *const *separators; // or NULL
    size_t patience;               // if not zero, no parse is found that takes more steps than this
} Sentence;

// One use of a rule.
typedef struct {
    const Rule *rule;
    uint32_t start, end; // in the tokens
    uint32_t count;      // of the phrases in it
    uint32_t value;      // of the last of its terminals that has one: see Reading
} Step;

// A parse in postfix order: each step follows those of its phrases.
typedef VECTOR(Step) Derivation;

typedef struct {
    Derivation first;  // empty if there is no parse
    Derivation second; // empty unless there are several
    uint32_t reached;  // the position of the first token that no parse gets past
} Parses;

// Short sentences are not worth the shortcut.
enum { CHART_SHORTCUT_LENGTH = 64 };

// Leo's shortcut is taken in a sentence of more than `shortcut_length` tokens.
Parses chart_parse(Arena *arena, Grammar *grammar, const Sentence *sentence,
                   size_t shortcut_length);
