// The line that tells somebody at a terminal how a long search is going.
#pragma once

#include "rewrite/engine.h"

// For Settings.report_progress. Shows nothing in a command's first second.
void progress_report(void *context, Progress progress);
