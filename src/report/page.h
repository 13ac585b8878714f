// One HTML page, which needs no other file and no network, for stepping through a trace and looking
// at a graph of states. It is page.html, with its style, scripts and data put into it.
#pragma once

#include "report/diagram.h"

// Either may be NULL, but not both.
void page_write(Text *text, const Trace *trace, const Diagram *graph);
