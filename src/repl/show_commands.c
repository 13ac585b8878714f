// The commands that show modules and views.
#include "module/overview.h"
#include "repl/command.h"
#include "syntax/write_description.h"

static void show_listing(Command *command, void (*list)(const Listing *), Listing listing)
{
    Workspace *workspace = command_final_module(command);
    if (!workspace)
        return;
    Text text = {.arena = command->arena};
    listing.text = &text;
    listing.module = module_of(workspace->module);
    listing.printer = workspace->printer;
    list(&listing);
    output_text(command->output, &text);
}

static void list_as_entered(const Listing *listing)
{
    description_write(listing->text, listing->module->unit.definition->description);
}

static void show_module(Command *command)
{
    show_listing(command, list_as_entered, (Listing){0});
}

static void show_all(Command *command)
{
    show_listing(command, list_module, (Listing){.is_inside_module = true});
}

static void show_desugared(Command *command)
{
    show_listing(command, list_module, (Listing){.is_inside_module = true, .omits_imports = true});
}

static void show_sorts(Command *command)
{
    show_listing(command, list_sorts, (Listing){0});
}

static void show_operators(Command *command)
{
    show_listing(command, list_operators, (Listing){0});
}

static void show_variables(Command *command)
{
    show_listing(command, list_variables, (Listing){0});
}

static void show_memberships(Command *command)
{
    show_listing(command, list_memberships, (Listing){0});
}

static void show_equations(Command *command)
{
    show_listing(command, list_equations, (Listing){0});
}

static void show_rules(Command *command)
{
    show_listing(command, list_rules, (Listing){0});
}

static void show_kinds(Command *command)
{
    show_listing(command, list_kinds, (Listing){0});
}

static void show_summary(Command *command)
{
    show_listing(command, list_summary, (Listing){0});
}

static void show_view_with(Command *command, const PrintOptions *options)
{
    if (command->tokens.count > 1) {
        command_misused(command, "the name of one view");
        return;
    }
    const Token *name = command->tokens.count > 0 ? command->tokens.items : NULL;
    Text text = {.arena = command->arena};
    catalog_show_view(command->session->catalog, &text, name ? name->name : NULL,
                      name ? name->span : command->span, options);
    output_text(command->output, &text);
}

static void show_view(Command *command)
{
    show_view_with(command, NULL);
}

static void show_processed_view(Command *command)
{
    show_view_with(command, &command->session->options.print);
}

static void show_names(Command *command, bool of_views)
{
    if (!command_expect_end(command))
        return;
    Text text = {.arena = command->arena};
    catalog_show_names(command->session->catalog, &text, of_views);
    output_text(command->output, &text);
}

static void show_modules(Command *command)
{
    show_names(command, false);
}

static void show_views(Command *command)
{
    show_names(command, true);
}

const CommandForm show_commands[] = {
    {"show module|mod", ENDS_AT_PERIOD, show_module, "show module [MODULE] .",
     "Shows a module as it was entered."},
    {"show all", ENDS_AT_PERIOD, show_all, "show all [MODULE] .",
     "Shows a module with everything that it imports."},
    {"show desugared", ENDS_AT_PERIOD, show_desugared, "show desugared [MODULE] .",
     "Shows a module with its defaults filled in, and its classes and objects spelt out."},
    {"show sorts|sort", ENDS_AT_PERIOD, show_sorts, "show sorts [MODULE] .",
     "Lists the sorts, each with those below and above it."},
    {"show ops|op", ENDS_AT_PERIOD, show_operators, "show ops [MODULE] .",
     "Lists the operators, imported ones too, with their attributes."},
    {"show vars|var", ENDS_AT_PERIOD, show_variables, "show vars [MODULE] .",
     "Lists the variables that the module declares."},
    {"show mbs|mb", ENDS_AT_PERIOD, show_memberships, "show mbs [MODULE] .",
     "Lists the memberships, imported ones too."},
    {"show eqs|eq", ENDS_AT_PERIOD, show_equations, "show eqs [MODULE] .",
     "Lists the equations, imported ones too."},
    {"show rls|rl|rules|rule", ENDS_AT_PERIOD, show_rules, "show rls [MODULE] .",
     "Lists the rules, imported ones too."},
    {"show kinds|components", ENDS_AT_PERIOD, show_kinds, "show kinds [MODULE] .",
     "Lists the kinds, each with its sorts."},
    {"show summary", ENDS_AT_PERIOD, show_summary, "show summary [MODULE] .",
     "Counts a module's sorts, operators and statements."},
    {"show view", ENDS_AT_PERIOD, show_view, "show view [VIEW] .",
     "Shows a view as it was entered: by default the last one entered or shown."},
    {"show processed view", ENDS_AT_PERIOD, show_processed_view, "show processed view [VIEW] .",
     "Shows a view with its terms as they were parsed."},
    {"show modules", ENDS_AT_PERIOD, show_modules, "show modules .",
     "Lists the modules and theories, and then those that module expressions have made."},
    {"show views", ENDS_AT_PERIOD, show_views, "show views .", "Lists the views."},
    {0},
};
