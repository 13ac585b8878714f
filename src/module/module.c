#include "module/module.h"

#include "base/guard.h"
#include "module/completion.h"
#include "module/statement.h"
#include "module/translation.h"
#include "module/variable_flow.h"

Module *module_begin(Catalog *catalog, Entry *entry, Origin origin)
{
    Module *module = registry_begin(catalog, sizeof *module, &entry->built);
    module->unit.name = entry->name;
    module->origin = origin;
    module->flat = (FlatModule){.arena = module->unit.node.arena,
                                .theory.name = entry->name,
                                .scope.names = catalog->names};
    return module;
}

Module *module_of(FlatModule *flat)
{
    return (Module *)(void *)((char *)flat - offsetof(Module, flat));
}

void module_import(Module *module, Module *import)
{
    VECTOR_EACH (earlier, &module->imports)
        if (*earlier == import)
            return;
    VECTOR_PUSH(module->flat.arena, &module->imports, import);
}

void module_close_imports(Module *module)
{
    uint64_t walk = ++module->unit.node.catalog->walks;
    VECTOR_EACH (import, &module->imports) {
        VECTOR_EACH (member, &(*import)->closure) {
            if ((*member)->walk != walk)
                VECTOR_PUSH(module->flat.arena, &module->closure, *member);
            (*member)->walk = walk;
        }
    }
    VECTOR_PUSH(module->flat.arena, &module->closure, module);
}

Grammar *module_grammar(Module *module)
{
    if (!module->grammar) {
        module->grammar_arena = arena_create(module->flat.arena);
        module->grammar = grammar_create(module->grammar_arena, &module->flat.scope);
    }
    return module->grammar;
}

// Most modules are only ever imported, and then need no grammar once their statements are parsed.
static void drop_grammar(Module *module)
{
    arena_destroy(module->grammar_arena);
    module->grammar_arena = NULL;
    module->grammar = NULL;
}

// Appends the statements of `source`, as `module` has them.
static void translate_statements(Module *module, Module *source, const Mapping *mapping,
                                 Statements *statements)
{
    const Statements *originals = module_statements(source);
    if (originals->count == 0)
        return;
    Catalog *catalog = module->unit.node.catalog;
    Arena *arena = module->flat.arena, *scratch = arena_create(arena);
    Translation *translation =
        translation_create(arena, scratch, catalog->names, module_signature(source), mapping,
                           module_signature(module));
    VECTOR_EACH (original, originals) {
        guard_poll();
        Statement *statement = translate_statement(translation, *original);
        // An operator that becomes a term may drop the argument that bound a variable.
        if (statement && mapping)
            variable_flow_check(scratch, catalog->diagnostics, statement);
        if (statement)
            VECTOR_PUSH(arena, statements, statement);
        else
            diagnostics_warn(catalog->diagnostics, (*original)->span,
                             "this statement is left out of %s, which lacks one of its sorts or "
                             "operators.",
                             module->unit.name->text);
    }
    arena_destroy(scratch);
}

static void parse_statements(Module *module, Statements *statements)
{
    Diagnostics *diagnostics = module->unit.node.catalog->diagnostics;
    const char *context = diagnostics->context;
    diagnostics->context = module->unit.node.context;
    const Description *description = module->unit.definition->description;
    Arena *arena = module->flat.arena, *scratch = arena_create(arena);
    Completer *completer =
        description->form->has_objects ? completer_create(scratch, module) : NULL;
    VECTOR_EACH (text, &description->statements) {
        guard_poll();
        Parsing parsing = {arena, module_grammar(module), diagnostics, text->keyword.span};
        bool is_literal = false;
        Statement *statement = statement_parse(&parsing, text, &is_literal);
        if (!statement)
            continue;
        if (completer && !is_literal)
            complete_objects(completer, statement);
        variable_flow_check(scratch, diagnostics, statement);
        VECTOR_PUSH(arena, statements, statement);
    }
    arena_destroy(scratch);
    drop_grammar(module);
    diagnostics->context = context;
}

const Statements *module_statements(Module *module)
{
    guard_check_depth();
    if (!module->has_statements) {
        Statements statements = {0};
        if (module->base)
            translate_statements(module, module->base, &module->mapping, &statements);
        else if (module->origin == ORIGIN_DECLARED)
            parse_statements(module, &statements);
        module->statements = statements;
        module->has_statements = true;
    }
    return &module->statements;
}

void module_report_faults(Module *module)
{
    Diagnostics *diagnostics = module->unit.node.catalog->diagnostics;
    const char *context = diagnostics->context;
    diagnostics->context = module->unit.node.context;
    VECTOR_EACH (fault, &module->faults)
        diagnostics_warn(diagnostics, fault->span, "%s", fault->message);
    diagnostics->context = context;
    module->faults.count = 0;
}

void module_flatten(Module *module)
{
    if (module->is_flattened)
        return;
    Arena *arena = module->flat.arena;
    Statements all = {0};
    const Statements *own = module_statements(module);
    VECTOR_APPEND(arena, &all, own->items, own->count);
    VECTOR_EACH (import, &module->closure)
        if (*import != module)
            translate_statements(module, *import, NULL, &all);

    Theory theory = {.name = module->unit.name, .signature = module_signature(module)};
    Statements *const lists[] = {[STATEMENT_MEMBERSHIP] = &theory.memberships,
                                 [STATEMENT_EQUATION] = &theory.equations,
                                 [STATEMENT_RULE] = &theory.rules};
    VECTOR_EACH (statement, &all)
        VECTOR_PUSH(arena, lists[(*statement)->form], *statement);
    VECTOR_RELEASE(arena, &all);
    module->flat.theory = theory;
    module->is_flattened = true;
    module_report_faults(module);
}

bool names_contain(const NameList *names, const Name *name)
{
    VECTOR_EACH (member, names)
        if (*member == name)
            return true;
    return false;
}

void names_unite(Arena *arena, NameList *names, const NameList *more)
{
    VECTOR_EACH (name, more)
        if (!names_contain(names, *name))
            VECTOR_PUSH(arena, names, *name);
}
