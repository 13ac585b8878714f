// A signature under construction: what the files behind signature/builder.h share.
#pragma once

#include "signature/builder.h"

// Which of the attributes that have defaults a declaration spells out.
typedef enum {
    WRITTEN_PRECEDENCE = 1 << 0,
    WRITTEN_GATHER = 1 << 1,
    WRITTEN_FORMAT = 1 << 2,
    WRITTEN_STRATEGY = 1 << 3,
    WRITTEN_FROZEN = 1 << 4,
} Written;

// The declarations that share a name and kinds. It becomes one symbol, or one for each kind.
typedef struct {
    Symbol *symbol;   // if it is polymorphic, only the model of its instances
    unsigned written; // a set of Written
    OpenSymbols instances;
} Operator;

struct SignatureBuilder {
    Arena *arena; // the signature's
    Names *names;
    Diagnostics *diagnostics; // or NULL
    Signature *signature;

    VECTOR(Span) sort_spans; // by SortId: its latest subsort declaration, or else its own
    bool has_too_many_sorts;

    Table profiles;             // each operator's name, argument kinds and result kind
    VECTOR(Operator) operators; // numbered as `profiles`
    Indices owners;             // by declaration: its operator, or TABLE_ABSENT if it was dropped
    bool has_clash;             // some overloaded declarations have different attributes
};

void draft_warn(const SignatureBuilder *builder, Span span, const char *format, ...) PRINTF_LIKE(3);

// For messages.
const char *draft_sort_name(const SignatureBuilder *builder, SortId sort);
