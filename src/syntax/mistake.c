#include "syntax/mistake.h"

void mistake_report(const Parsing *parsing, Arena *scratch, const Sentence *sentence,
                    uint32_t reached)
{
    (void)scratch;
    if (reached >= sentence->tokens.count)
        diagnostics_warn(parsing->diagnostics, parsing->span, "this ends too soon.");
    else
        diagnostics_warn(parsing->diagnostics, sentence->tokens.items[reached].span,
                         "%s is not expected here.", sentence->tokens.items[reached].name->text);
}
