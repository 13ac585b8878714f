#include "module/assembly.h"

#include "base/guard.h"
#include "module/translation.h"
#include "signature/builder.h"

typedef struct {
    Module *module;
    Arena *arena, *scratch;
    Names *names;
    Diagnostics *diagnostics;
    Diagnostics of_builder; // the same, until faults begin to be kept
    SignatureBuilder *builder;
    const Signature *signature;
    Indices numbers;      // the builder's, for the operators of the closure in order
    bool lacks_reference; // an identity or a hook could not be found
} Assembly;

SortId resolve_type(const Signature *signature, Diagnostics *diagnostics, const Type *type)
{
    SortId sort = signature_find_sort(signature, type->sort);
    if (sort == NO_SORT || !type->is_kind)
        return sort;
    SortId kind = signature_kind(signature, sort);
    VECTOR_EACH (name, &type->other_sorts) {
        SortId other = signature_find_sort(signature, *name);
        if (diagnostics && other != NO_SORT && signature_kind(signature, other) != kind)
            diagnostics_warn(diagnostics, type->span,
                             "the sorts %s and %s are not in one kind: no subsorts connect them.",
                             type->sort->text, (*name)->text);
    }
    return kind;
}

void declare_variables(Arena *arena, Diagnostics *diagnostics, const Description *description,
                       const Mapping *mapping, Scope *scope)
{
    Arena *scratch = arena_create(arena);
    Table declared = {0};
    VECTOR_EACH (variables, &description->variables) {
        Type type = variables->type;
        type.sort = mapping_sort(mapping, type.sort);
        SortId sort = resolve_type(scope->signature, diagnostics, &type);
        if (sort == NO_SORT) {
            if (diagnostics)
                diagnostics_warn(diagnostics, type.span, "undeclared sort %s.", type.sort->text);
            continue;
        }
        VECTOR_EACH (name, &variables->names) {
            bool is_new;
            table_intern(scratch, &declared, &name->name->ordinal, sizeof(uint32_t), &is_new);
            if (is_new)
                VECTOR_PUSH(arena, &scope->variables, (VariableAlias){name->name, sort});
            else if (diagnostics)
                diagnostics_warn(diagnostics, name->span,
                                 "the variable %s is declared again: the first declaration holds.",
                                 name->name->text);
        }
    }
    arena_destroy(scratch);
}

static bool add_sorts(Assembly *assembly)
{
    SignatureBuilder *builder = assembly->builder;
    VECTOR_EACH (member, &assembly->module->closure)
        VECTOR_EACH (sort, &(*member)->sorts)
            builder_add_sort(builder, sort->name, sort->span);
    VECTOR_EACH (member, &assembly->module->closure) {
        VECTOR_EACH (subsort, &(*member)->subsorts) {
            SortId lower = builder_add_sort(builder, subsort->lower.name, subsort->lower.span);
            SortId upper = builder_add_sort(builder, subsort->upper.name, subsort->upper.span);
            builder_add_subsort(builder, lower, upper, subsort->lower.span);
        }
    }
    assembly->signature = builder_close_sorts(builder);
    return assembly->signature != NULL;
}

static Symbol symbol_attributes(Arena *arena, const Operator *operator)
{
    const OperatorAttributes *attributes = operator->attributes;
    Symbol symbol = {
        .name = operator->name.name,
        .arity = (uint32_t) operator->types.count - 1,
        .axioms = attributes->axioms,
        .strategy = attributes->strategy,
        .is_memo = attributes->is_memo,
        .is_polymorphic = attributes->polymorphic.count > 0,
        .is_config = attributes->is_config,
        .is_object = attributes->is_object,
        .is_message = attributes->is_message,
        .is_portal = attributes->is_portal,
        .precedence = operator->notation.precedence,
        .gather = operator->notation.gather,
        .format = operator->notation.format,
        .special = {.name = attributes->special, .words = attributes->special_words},
    };
    if (attributes->frozen.count > 0) {
        bool *frozen = ARENA_ARRAY(arena, bool, symbol.arity);
        VECTOR_EACH (position, &attributes->frozen)
            frozen[*position - 1] = true;
        symbol.frozen = frozen;
    }
    return symbol;
}

#define NOT_ADDED UINT32_MAX

static uint32_t add_operator(Assembly *assembly, const Operator *operator, bool is_imported)
{
    size_t arity = operator->types.count - 1;
    SortId *sorts = ARENA_ARRAY(assembly->scratch, SortId, arity + 1);
    for (size_t i = 0; i <= arity; i++) {
        if (attributes_are_polymorphic_at(operator->attributes, i, arity)) {
            sorts[i] = NO_SORT;
            continue;
        }
        sorts[i] = resolve_type(assembly->signature, is_imported ? NULL : assembly->diagnostics,
                                &operator->types.items[i]);
        if (sorts[i] == NO_SORT) {
            diagnostics_warn(
                assembly->diagnostics, operator->name.span,
                "the operator %s is left out of %s, which lacks the sort %s.",
                operator->name.name->text,
                assembly->module->unit.name->text, operator->types.items[i].sort->text);
            return NOT_ADDED;
        }
    }
    OperatorDeclaration declaration = {.attributes = symbol_attributes(assembly->scratch, operator),
                                       .declaration =
                                           {
                                               sorts,
                                               sorts[arity],
                                               operator->attributes->is_constructor,
                                               operator->name.span },
                                               .is_ditto = operator->attributes->is_ditto,
                                               .is_imported = is_imported,
                                       };
    return builder_add_operator(assembly->builder, &declaration);
}

static OpenSymbols symbols_of(const Assembly *assembly, size_t index)
{
    uint32_t number = assembly->numbers.items[index];
    return number == NOT_ADDED ? (OpenSymbols){0} : builder_symbols_of(assembly->builder, number);
}

static void relay(void *listener, const Diagnostic *diagnostic)
{
    (diagnostic->severity == SEVERITY_WARNING ? diagnostics_warn : diagnostics_advise)(
        listener, diagnostic->span, "%s", diagnostic->message);
}

static void keep_fault(void *listener, const Diagnostic *diagnostic)
{
    Module *module = listener;
    Diagnostic fault = *diagnostic;
    fault.message = text_printf(module->flat.arena, "%s", fault.message);
    if (fault.severity == SEVERITY_WARNING)
        VECTOR_PUSH(module->flat.arena, &module->faults, fault);
}

static bool add_operators(Assembly *assembly)
{
    Module *module = assembly->module;
    VECTOR_EACH (member, &module->closure) {
        guard_poll();
        VECTOR_EACH (operator, &(*member)->operators) {
            bool is_imported = *member != module || operator->is_checked;
            uint32_t number = *member != module && !operator->symbol
                                  ? NOT_ADDED
                                  : add_operator(assembly, operator, is_imported);
            VECTOR_PUSH(assembly->scratch, &assembly->numbers, number);
        }
    }
    assembly->of_builder.report = keep_fault;
    assembly->of_builder.listener = module;
    bool is_usable = builder_close_operators(assembly->builder);
    if (!is_usable)
        module_report_faults(module);
    return is_usable;
}

static bool refers_to_others(const Operator *operator)
{
    return operator->attributes->identity.count> 0 || operator->attributes->hooks.count> 0;
}

// A later declaration of an operator may bring more hooks, as those of INT do for NAT's operators.
static void add_hook(const Assembly *assembly, OpenSymbols symbols, Hook hook)
{
    VECTOR_EACH (symbol, &symbols) {
        bool is_known = false;
        VECTOR_EACH (known, &(*symbol)->special.hooks)
            is_known |= known->purpose == hook.purpose;
        if (!is_known)
            VECTOR_PUSH(assembly->arena, &(*symbol)->special.hooks, hook);
    }
}

static void copy_references(Assembly *assembly, Translation *translation, const Symbol *original,
                            OpenSymbols symbols)
{
    const Expr *identity =
        original->identity ? translate_term(translation, original->identity) : NULL;
    VECTOR_EACH (hook, &original->special.hooks) {
        Hook copy = {hook->purpose,
                     hook->symbol ? translate_symbol(translation, hook->symbol) : NULL,
                     hook->term ? translate_term(translation, hook->term) : NULL};
        if (copy.symbol || copy.term)
            add_hook(assembly, symbols, copy);
    }
    VECTOR_EACH (open, &symbols) {
        Symbol *symbol = *open;
        if (!symbol->identity && (symbol->axioms & AXIOM_ID))
            symbol->identity = identity;
    }
    if (original->identity && !identity) {
        diagnostics_warn(assembly->diagnostics, assembly->module->span,
                         "%s lacks the identity element of %s.", assembly->module->unit.name->text,
                         original->name->text);
        assembly->lacks_reference = true;
    }
}

// Gives the operators from `first` on the identities and hooks that they have in `source`.
static void copy_module_references(Assembly *assembly, const Module *source, const Mapping *mapping,
                                   size_t first)
{
    Translation *translation = NULL;
    Arena *scratch = NULL;
    for (size_t i = 0; i < source->operators.count; i++) {
        const Operator *operator= & source->operators.items[i];
        if (!operator->symbol || !refers_to_others(operator))
            continue;
        if (!translation) {
            scratch = arena_create(assembly->scratch);
            translation =
                translation_create(assembly->arena, scratch, assembly->names,
                                   module_signature(source), mapping, assembly->signature);
        }
        copy_references(assembly, translation, operator->symbol, symbols_of(assembly, first + i));
    }
    arena_destroy(scratch);
}

static const Symbol *find_hooked_symbol(const Assembly *assembly, const HookText *hook)
{
    OperatorMap wanted = {hook->operator, .types = hook->types };
    const Symbol *symbol = operator_map_first_symbol(&wanted, assembly->signature);
    if (!symbol)
        diagnostics_warn(assembly->diagnostics, hook->span,
                         "the op-hook %s names no operator %s with those sorts.",
                         hook->purpose->text, hook->operator->text);
    return symbol;
}

static Parsing parsing_at(const Assembly *assembly, Span span)
{
    return (Parsing){assembly->arena, module_grammar(assembly->module), assembly->diagnostics,
                     span};
}

static void read_hooks(Assembly *assembly, const Operator *operator, OpenSymbols symbols)
{
    VECTOR_EACH (text, &operator->attributes->hooks) {
        Hook hook = {.purpose = text->purpose};
        if (text->operator) {
            hook.symbol = find_hooked_symbol(assembly, text);
        } else {
            Parsing parsing = parsing_at(assembly, text->span);
            hook.term = parse_term(&parsing, text->term);
        }
        if (hook.symbol || hook.term)
            add_hook(assembly, symbols, hook);
        else
            assembly->lacks_reference = true;
    }
}

static void read_identity(Assembly *assembly, const Operator *operator, OpenSymbols symbols)
{
    assert(symbols.count > 0);
    Symbol *symbol = symbols.items[0];
    if (operator->attributes->identity.count == 0 || !(symbol->axioms &AXIOM_ID))
        return;
    Parsing parsing = parsing_at(assembly, operator->name.span);
    SortId kind = symbol->domain_kinds[symbol->axioms & AXIOM_LEFT_ID ? 0 : 1];
    const Expr *identity = parse_term_of_kind(&parsing, operator->attributes->identity, kind);
    if (!identity)
        assembly->lacks_reference = true;
    else if (!symbol->identity)
        VECTOR_EACH (instance, &symbols)
            (*instance)->identity = identity;
    else if (!expr_equal(assembly->scratch, identity, symbol->identity))
        diagnostics_warn(assembly->diagnostics, operator->name.span,
                         "%s has another identity element in an earlier declaration, which holds.",
                         symbol->name->text);
}

static void read_references(Assembly *assembly, size_t first,
                            void (*read)(Assembly *, const Operator *, OpenSymbols))
{
    const Module *module = assembly->module;
    for (size_t i = 0; i < module->operators.count; i++)
        if (module->operators.items[i].symbol && refers_to_others(&module->operators.items[i]))
            read(assembly, &module->operators.items[i], symbols_of(assembly, first + i));
}

static void add_references(Assembly *assembly)
{
    Module *module = assembly->module;
    size_t first = 0;
    for (Module **import = module->closure.items; *import != module; import++) {
        copy_module_references(assembly, *import, NULL, first);
        first += (*import)->operators.count;
    }
    for (size_t i = 0; i < module->operators.count; i++) {
        OpenSymbols symbols = symbols_of(assembly, first + i);
        module->operators.items[i].symbol = symbols.count > 0 ? symbols.items[0] : NULL;
    }
    if (module->base) {
        copy_module_references(assembly, module->base, &module->mapping, first);
    } else {
        // An identity may be a numeral, which cannot be read until the successor has its hook.
        read_references(assembly, first, read_hooks);
        read_references(assembly, first, read_identity);
    }
}

bool assemble_signature(Module *module)
{
    Catalog *catalog = module->unit.node.catalog;
    Arena *arena = module->flat.arena;
    Assembly assembly = {module, arena, arena_create(arena), catalog->names,
                         .diagnostics = catalog->diagnostics};
    assembly.of_builder = (Diagnostics){arena, relay, catalog->diagnostics, NULL, 0};
    assembly.builder = builder_create(arena, catalog->names, &assembly.of_builder);
    if (!add_sorts(&assembly))
        return false;
    module->flat.scope.signature = module->flat.theory.signature = assembly.signature;
    if (module->unit.definition)
        declare_variables(arena, catalog->diagnostics, module->unit.definition->description, NULL,
                          &module->flat.scope);
    if (!add_operators(&assembly))
        return false;
    add_references(&assembly);
    if (assembly.lacks_reference)
        return false;
    builder_finish(assembly.builder);
    arena_destroy(assembly.scratch);
    return true;
}
