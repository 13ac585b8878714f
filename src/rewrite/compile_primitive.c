// Special operators that become instructions. They are known by their hooks, never their names.
#include "rewrite/compiler.h"

#include "rewrite/analysis.h"
#include "term/build.h"

static bool hook_is(const Symbol *symbol, const char *purpose, const Symbol *constant)
{
    const Expr *hook = symbol_term_hook(symbol, purpose);
    return hook && hook->symbol == constant;
}

static bool has_truth_hooks(const Compiler *compiler, const Symbol *symbol, const char *when_true,
                            const char *when_false)
{
    return compiler->code->yes != NO_TERM &&
           hook_is(symbol, when_true, compiler->signature->true_symbol) &&
           hook_is(symbol, when_false, compiler->signature->false_symbol);
}

bool compile_is_branch(const Compiler *compiler, const Symbol *symbol)
{
    return symbol->role == ROLE_BRANCH && symbol->arity == 3 &&
           has_truth_hooks(compiler, symbol, "1", "2");
}

static Primitive number_primitive(const Compiler *compiler, const Symbol *symbol)
{
    static const char *const words[PRIMITIVE_NONE] = {
        [PRIMITIVE_ADD] = "+",        [PRIMITIVE_SUBTRACT] = "-",    [PRIMITIVE_MULTIPLY] = "*",
        [PRIMITIVE_QUOTIENT] = "quo", [PRIMITIVE_REMAINDER] = "rem", [PRIMITIVE_DISTANCE] = "sd",
        [PRIMITIVE_MINIMUM] = "min",  [PRIMITIVE_MAXIMUM] = "max",   [PRIMITIVE_AND] = "&",
        [PRIMITIVE_OR] = "|",         [PRIMITIVE_XOR] = "xor",       [PRIMITIVE_LESS] = "<",
        [PRIMITIVE_AT_MOST] = "<=",   [PRIMITIVE_GREATER] = ">",     [PRIMITIVE_AT_LEAST] = ">=",
    };
    const SmallNumbers *small = &compiler->heap->small;
    const NameList *given = &symbol->special.words;
    if (!small->successor || symbol_op_hook(symbol, "succSymbol") != small->successor ||
        given->count != 1)
        return PRIMITIVE_NONE;
    Primitive primitive = 0;
    while (primitive < PRIMITIVE_NONE &&
           !(words[primitive] && name_is(given->items[0], words[primitive])))
        primitive++;
    bool knows_minus = !small->minus || symbol_op_hook(symbol, "minusSymbol") == small->minus;
    if (!knows_minus && primitive != PRIMITIVE_DISTANCE)
        return PRIMITIVE_NONE;
    if (primitive >= PRIMITIVE_LESS && !has_truth_hooks(compiler, symbol, "trueTerm", "falseTerm"))
        return PRIMITIVE_NONE;
    return primitive;
}

static Primitive primitive_of(const Compiler *compiler, const Symbol *symbol)
{
    const Name *hook = symbol->special.name;
    if (!hook || symbol->arity != 2 || symbol->strategy.count > 0 ||
        !compiler->code->program->definitions[symbol->id].builtin)
        return PRIMITIVE_NONE;
    if (name_is(hook, "NumberOpSymbol") || name_is(hook, "ACU_NumberOpSymbol") ||
        name_is(hook, "CUI_NumberOpSymbol"))
        return number_primitive(compiler, symbol);
    if (!name_is(hook, "EqualitySymbol"))
        return PRIMITIVE_NONE;
    if (has_truth_hooks(compiler, symbol, "equalTerm", "notEqualTerm"))
        return PRIMITIVE_EQUAL;
    return has_truth_hooks(compiler, symbol, "notEqualTerm", "equalTerm") ? PRIMITIVE_UNEQUAL
                                                                          : PRIMITIVE_NONE;
}

static Slot emit_primitive(Compiler *compiler, const Symbol *symbol, Primitive primitive, Slot left,
                           Term right)
{
    Term constant = compiler_constant(compiler, right);
    Slot second = constant == NO_TERM ? compile_value(compiler, right) : NO_SLOT;
    Instruction instruction = {.run = op_primitive(primitive, constant != NO_TERM, false),
                               .symbol = symbol,
                               .value = constant,
                               .extra = primitive,
                               .in = {left, second}};
    Slot result = compiler_emit(compiler, instruction, 1);
    if (primitive >= PRIMITIVE_LESS)
        compiler->comparison = compiler->drafts.count;
    compiler->rewrites += primitive != PRIMITIVE_SUCCESSOR;
    return result;
}

void compile_truth_test(Compiler *compiler, Instruction test, Label fail)
{
    if (compiler->comparison == compiler->drafts.count) {
        Instruction *last = &VECTOR_LAST(&compiler->drafts).instruction;
        if (last->to == test.in[0])
            last->run = op_primitive((Primitive)last->extra, last->in[1] == NO_SLOT, true);
    }
    compiler_emit_to(compiler, test, 0, fail);
}

static Slot compile_successor(Compiler *compiler, Term term, const Symbol *symbol)
{
    IntegerView view;
    mpz_srcptr exponent = term_exponent(term, &view);
    if (mpz_cmp_ui(exponent, SMALL_MAX) > 0)
        return NO_SLOT;
    return emit_primitive(compiler, symbol, PRIMITIVE_SUCCESSOR,
                          compile_value(compiler, term_base(term)),
                          term_small((int32_t)mpz_get_ui(exponent)));
}

// A defined constant, or a Boolean connective.
static bool is_tabled(const Compiler *compiler, const Symbol *symbol)
{
    if (!compiler->heap->is_defined[symbol->id] || symbol->role != ROLE_NONE ||
        symbol->strategy.count > 0 || symbol->arity > 2 || (symbol->axioms & AXIOM_ITER))
        return false;
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (compiler->code->yes == NO_TERM ||
            symbol->domain_kinds[i] != compiler->signature->true_symbol->kind)
            return false;
    return true;
}

static Slot emit_tabled(Compiler *compiler, const Symbol *symbol, const Slot *operands)
{
    Instruction instruction = {.run = op_tabled, .symbol = symbol, .value = symbol->id};
    return compiler_emit(compiler, compiler_apply(compiler, instruction, operands, symbol->arity),
                         1);
}

Slot compile_primitive(Compiler *compiler, Term term)
{
    const Symbol *symbol = term_symbol(compiler->heap, term);
    if (symbol == compiler->heap->small.successor)
        return compile_successor(compiler, term, symbol);
    Primitive primitive = primitive_of(compiler, symbol);
    if (primitive == PRIMITIVE_NONE && !is_tabled(compiler, symbol))
        return NO_SLOT;
    if (symbol->arity == 0)
        return emit_tabled(compiler, symbol, NULL);

    // A flattened term is folded from the left, or from the right if that saves loading a constant.
    const Term *arguments = term_node(term)->arguments;
    uint32_t last = node_count(term_node(term)) - 1;
    bool is_reversed =
        (symbol->axioms & AXIOM_COMM) && compiler_constant(compiler, arguments[0]) != NO_TERM;
    Slot result = compile_value(compiler, arguments[is_reversed ? last : 0]);
    if (symbol->arity == 1)
        return emit_tabled(compiler, symbol, &result);
    for (uint32_t i = 1; i <= last; i++) {
        Term next = arguments[is_reversed ? last - i : i];
        result =
            primitive != PRIMITIVE_NONE
                ? emit_primitive(compiler, symbol, primitive, result, next)
                : emit_tabled(compiler, symbol, (Slot[]){result, compile_value(compiler, next)});
    }
    return result;
}
