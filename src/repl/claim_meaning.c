// From a formula as it was written to one in negation normal form.
//
// The connectives that the user wrote are taken at their usual meaning, so that implications can
// still be seen. The terms between them are reduced, and may turn out to be formulas in their turn.
#include "repl/claim.h"
#include "repl/outcome.h"
#include "term/build.h"
#include "term/convert.h"

typedef struct {
    Command *command;
    Engine *engine;
    const Claim *claim;
    Meaning *meaning;
    Table propositions;
    Table seen; // the addresses of reduced expressions, which may be shared many times
    FormulaList readings;
} Interpreter;

// Where a subformula stands.
typedef struct {
    bool is_initial; // under no temporal connective
    bool is_reduced;
} Position;

static Formula either(Formulas *formulas, Formula left, Formula right)
{
    return formula_binary(formulas, FORMULA_OR, left, right);
}

static Formula implication(Formulas *formulas, Formula left, Formula right)
{
    return either(formulas, formula_negate(formulas, left), right);
}

static Formula equivalence(Formulas *formulas, Formula left, Formula right)
{
    Formula forth = implication(formulas, left, right);
    return formula_binary(formulas, FORMULA_AND, forth, implication(formulas, right, left));
}

static Formula connect(Formulas *formulas, Operator form, Formula left, Formula right)
{
    switch (form) {
    case OPERATOR_NOT:
        return formula_negate(formulas, left);
    case OPERATOR_NEXT:
        return formula_next(formulas, left);
    case OPERATOR_EVENTUALLY:
        return formula_eventually(formulas, left);
    case OPERATOR_ALWAYS:
        return formula_always(formulas, left);
    case OPERATOR_AND:
        return formula_binary(formulas, FORMULA_AND, left, right);
    case OPERATOR_OR:
        return either(formulas, left, right);
    case OPERATOR_UNTIL:
        return formula_binary(formulas, FORMULA_UNTIL, left, right);
    case OPERATOR_RELEASE:
        return formula_binary(formulas, FORMULA_RELEASE, left, right);
    case OPERATOR_UNLESS:
        return formula_binary(formulas, FORMULA_RELEASE, right, either(formulas, left, right));
    case OPERATOR_LEADS_TO:
        return connect(formulas, OPERATOR_ALWAYS_IMPLIES, left,
                       formula_eventually(formulas, right));
    case OPERATOR_IMPLIES:
        return implication(formulas, left, right);
    case OPERATOR_ALWAYS_IMPLIES:
        return formula_always(formulas, implication(formulas, left, right));
    case OPERATOR_IFF:
        return equivalence(formulas, left, right);
    case OPERATOR_ALWAYS_IFF:
        return formula_always(formulas, equivalence(formulas, left, right));
    default:
        return formula_constant(formulas, form == OPERATOR_TRUE);
    }
}

static Position beneath(Position position, Operator form)
{
    position.is_initial &= form == OPERATOR_NOT || form == OPERATOR_AND || form == OPERATOR_OR ||
                           form == OPERATOR_IMPLIES || form == OPERATOR_IFF;
    return position;
}

static bool is_implication(Operator form)
{
    return form == OPERATOR_IMPLIES || form == OPERATOR_ALWAYS_IMPLIES || form == OPERATOR_LEADS_TO;
}

static void note_antecedent(Interpreter *interpreter, Formula formula, const char *text,
                            Position position)
{
    Antecedent antecedent = {formula, text, position.is_initial};
    VECTOR_PUSH(interpreter->command->arena, &interpreter->meaning->antecedents, antecedent);
}

static Formula literal(Interpreter *interpreter, Proposition proposition)
{
    Arena *arena = interpreter->command->arena;
    uint32_t key[] = {proposition.form,
                      proposition.label ? proposition.label->ordinal : proposition.term};
    bool is_new = false;
    PropId prop = table_intern(arena, &interpreter->propositions, key, sizeof key, &is_new);
    if (is_new)
        VECTOR_PUSH(arena, &interpreter->meaning->labelling.propositions, proposition);
    return formula_literal(&interpreter->meaning->formulas, prop, true);
}

// A connective is known by the hooks of modelCheck, or else by its name.
static Operator operator_of(const Interpreter *interpreter, const Expr *expr)
{
    static const Operator primitives[] = {
        [FORMULA_TRUE] = OPERATOR_TRUE,    [FORMULA_FALSE] = OPERATOR_FALSE,
        [FORMULA_NOT_PROP] = OPERATOR_NOT, [FORMULA_NEXT] = OPERATOR_NEXT,
        [FORMULA_AND] = OPERATOR_AND,      [FORMULA_OR] = OPERATOR_OR,
        [FORMULA_UNTIL] = OPERATOR_UNTIL,  [FORMULA_RELEASE] = OPERATOR_RELEASE,
    };
    const Symbol *symbol = expr->symbol;
    if (expr->form != EXPR_APPLY)
        return OPERATOR_TERM;
    for (size_t i = 0; i < LENGTH_OF(primitives); i++)
        if (interpreter->claim->connectives.symbols[i] == symbol)
            return primitives[i];
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (symbol->domain_kinds[i] != symbol->kind)
            return OPERATOR_TERM;
    Operator form = 0;
    while (form < OPERATOR_TERM && (operator_syntax[form].arity != symbol->arity ||
                                    !name_is(symbol->name, operator_syntax[form].name)))
        form++;
    return form;
}

static Formula read_expr(Interpreter *interpreter, const Expr *expr, Position position);

static Formula read_leaf(Interpreter *interpreter, const Expr *expr, Position position)
{
    Heap *heap = interpreter->engine->heap;
    Term term = engine_reduce(interpreter->engine, term_from_expr(heap, expr));
    const Expr *reduced = term_to_expr(interpreter->command->arena, heap, term);
    position.is_reduced = true;
    if (operator_of(interpreter, reduced) != OPERATOR_TERM)
        return read_expr(interpreter, reduced, position);
    return literal(interpreter,
                   (Proposition){PROPOSITION_TERM, store_intern(heap->store, term), NULL});
}

// A user's own connective may be associative, and then has any number of arguments.
static Formula read_connected(Interpreter *interpreter, const Expr *expr, Operator form,
                              Position position)
{
    Formulas *formulas = &interpreter->meaning->formulas;
    position = beneath(position, form);
    Formula result = expr->count > 0 ? read_expr(interpreter, expr->arguments[0], position) : 0;
    if (is_implication(form)) {
        Text text = {.arena = interpreter->command->arena};
        print_written(outcome_printer(interpreter->command), &text, expr->arguments[0]);
        note_antecedent(interpreter, result, text_string(&text), position);
    }
    for (uint32_t i = 1; i < expr->count; i++)
        result =
            connect(formulas, form, result, read_expr(interpreter, expr->arguments[i], position));
    return expr->count < 2 ? connect(formulas, form, result, 0) : result;
}

static Formula read_expr(Interpreter *interpreter, const Expr *expr, Position position)
{
    guard_check_depth();
    uint32_t number = table_find(&interpreter->seen, (const void *)&expr, sizeof(const Expr *));
    if (number < interpreter->readings.count)
        return interpreter->readings.items[number];
    Operator form = operator_of(interpreter, expr);
    Formula formula = form == OPERATOR_TERM ? read_leaf(interpreter, expr, position)
                                            : read_connected(interpreter, expr, form, position);
    if (position.is_reduced) {
        Arena *arena = interpreter->command->arena;
        table_intern(arena, &interpreter->seen, (const void *)&expr, sizeof(const Expr *), NULL);
        VECTOR_PUSH(arena, &interpreter->readings, formula);
    }
    return formula;
}

static Formula read_phrase(Interpreter *interpreter, const Phrase *phrase, Position position)
{
    guard_check_depth();
    if (phrase->form == OPERATOR_TERM)
        return read_expr(interpreter, phrase->term, position);
    if (phrase->form == OPERATOR_DEADLOCKED)
        return literal(interpreter, (Proposition){PROPOSITION_DEADLOCKED, NO_TERM, NULL});
    if (phrase->form == OPERATOR_ENABLED)
        return literal(interpreter, (Proposition){PROPOSITION_ENABLED, NO_TERM, phrase->label});
    position = beneath(position, phrase->form);
    Formula operands[2] = {0};
    for (unsigned i = 0; i < operator_syntax[phrase->form].arity; i++)
        operands[i] = read_phrase(interpreter, phrase->operands[i], position);
    if (is_implication(phrase->form))
        note_antecedent(interpreter, operands[0], phrase->operands[0]->text, position);
    return connect(&interpreter->meaning->formulas, phrase->form, operands[0], operands[1]);
}

Meaning *claim_mean(Command *command, const Claim *claim)
{
    Engine *engine = command_engine(command);
    Heap *heap = engine->heap;
    Term truth = engine_reduce(engine, term_make(heap, heap->signature->true_symbol, NULL, 0));
    Meaning *meaning = ARENA_NEW(command->arena, Meaning);
    meaning->formulas.arena = command->arena;
    meaning->labelling = (Labelling){claim->satisfies, store_intern(heap->store, truth), {0}};
    Interpreter interpreter = {
        .command = command, .engine = engine, .claim = claim, .meaning = meaning};
    meaning->formula = read_phrase(&interpreter, claim->phrase, (Position){.is_initial = true});
    if (claim->is_negated)
        meaning->formula = formula_negate(&meaning->formulas, meaning->formula);
    return meaning;
}
