// A module or view as it was entered, in Maude's layout.
#pragma once

#include "syntax/description.h"

// Whole, with a newline after the closing keyword.
void description_write(Text *text, const Description *description);

// Such as `fmod PAIR{X :: TRIV, Y :: TRIV} is`, with `opener` for its keyword.
void description_write_header(Text *text, const char *opener, const Description *description);

// An operator's name as it is declared: `a :_`, and not a`:_. In a list of names, one of several
// tokens is put in parentheses.
void operator_name_write(Text *text, const Name *name, bool is_listed);

void import_write(Text *text, const ImportText *import);

// With a blank before the bracket. Nothing if there is nothing to say.
void notation_write_bracketed(Text *text, const Notation *notation);

// The attributes of an operator, as notation_write_bracketed writes them. `identity` is its text,
// and `special` the whole of that attribute or NULL.
void attributes_write(Text *text, const OperatorAttributes *attributes, const char *identity,
                      const char *special);
