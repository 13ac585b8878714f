#include "repl/options.h"

Options options_defaults(void)
{
    return (Options){
        .show = {.command = true, .stats = true, .timing = true, .advisories = true},
        .trace =
            {
                .condition = true,
                .substitution = true,
                .rewrite = true,
                .body = true,
                .builtin = true,
                .memberships = true,
                .equations = true,
                .rules = true,
            },
        .print = print_defaults(),
        .print_attribute_newline = true,
        .clear_rules = true,
        .clear_profile = true,
    };
}
