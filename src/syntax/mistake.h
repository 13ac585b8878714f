// Telling the user why tokens have no parse.
#pragma once

#include "syntax/chart.h"

// Gives one warning. `reached` is the position of the first token that no parse gets past.
void mistake_report(const Parsing *parsing, Arena *scratch, const Sentence *sentence,
                    uint32_t reached);
