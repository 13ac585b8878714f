// Prints a term with an explicit stack, with as few parentheses and sorts as Maude would.
#include "base/decimal.h"
#include "base/guard.h"
#include "syntax/format.h"
#include "syntax/graph.h"
#include "syntax/rules.h"

// An operator beside a subterm, whose end it would seize if the subterm's own operator let it.
typedef struct {
    bool exists;
    int precedence;
    SortId kind;
} Neighbour;

// What the surroundings of a subterm require of it and tell about it.
typedef struct {
    int bound;
    Neighbour left, right;
    bool is_kind_known;
} Context;

typedef enum { LAYOUT_MIXFIX, LAYOUT_PREFIX } Layout;

// An application whose arguments are being printed.
struct Frame {
    const Expr *expr;
    const Notation *notation;
    Layout layout;
    Neighbour left, right;
    bool is_qualified, is_parenthesised, knows_argument_kinds;
    uint32_t next; // argument
    uint32_t word; // of the mixfix form, the next
};

static void put(Printer *printer, char character)
{
    text_add_char(printer->text, character);
}

// Writes something that spells the top of `expr`.
static void put_spelling(Printer *printer, const Expr *expr, const char *bytes, size_t length)
{
    Colour colour = printer->colouring ? colour_of(printer->colouring, expr) : COLOUR_NONE;
    if (colour != COLOUR_NONE)
        format_style(printer, (int)colour);
    text_add_bytes(printer->text, bytes, length);
    if (colour != COLOUR_NONE)
        format_reset(printer);
}

static void put_qualifier(Printer *printer, const Expr *expr)
{
    text_add(printer->text, ").");
    print_sort(printer, printer->text, notation_qualifier(printer, expr));
}

// Literals and variables.

static bool is_zero(const Symbol *successor, const Expr *expr)
{
    const Expr *zero = symbol_term_hook(successor, "zeroTerm");
    return zero && expr->symbol == zero->symbol && expr->count == 0;
}

static bool is_natural(const Expr *expr)
{
    return expr->symbol->role == ROLE_SUCCESSOR && is_zero(expr->symbol, expr->arguments[0]);
}

static bool is_negative(const Expr *expr)
{
    return expr->symbol->role == ROLE_MINUS && is_natural(expr->arguments[0]);
}

static bool is_number(const PrintOptions *options, const Expr *expr)
{
    if (expr->symbol->role != ROLE_DIVISION)
        return options->number && (is_natural(expr) || is_negative(expr));
    return options->rational && is_natural(expr->arguments[1]) &&
           (is_natural(expr->arguments[0]) || is_negative(expr->arguments[0]));
}

static void write_number(Text *text, const Expr *number)
{
    if (number->form == EXPR_ITERATE) {
        decimal_write_integer(text, number->exponent);
    } else if (number->symbol->role == ROLE_SUCCESSOR) {
        text_add_char(text, '1');
    } else {
        if (number->symbol->role == ROLE_DIVISION)
            write_number(text, number->arguments[0]);
        text_add_char(text, number->symbol->role == ROLE_DIVISION ? '/' : '-');
        write_number(text, number->arguments[number->count - 1]);
    }
}

static void print_atom(Printer *printer, const Expr *atom, bool is_kind_known)
{
    Text *spelling = &printer->scratch;
    spelling->bytes.count = 0;
    if (atom->count > 0)
        write_number(spelling, atom);
    else
        notation_write_atom(printer, spelling, atom);

    bool is_variable = atom->form == EXPR_VARIABLE;
    bool is_alias = is_variable && spelling->bytes.count == atom->name->length;
    bool is_qualified = !is_variable && printer->options->constants_with_sorts;
    if (!is_kind_known && !is_alias)
        is_qualified |= printer->literal_kinds[literal_form_of_role(atom->symbol->role)] > 1 ||
                        notation_overloading(printer, NULL, spelling);
    if (is_qualified)
        put(printer, '(');
    put_spelling(printer, atom, spelling->bytes.items, spelling->bytes.count);
    if (is_qualified)
        put_qualifier(printer, atom);
}

// Mixfix form.

static bool has_format(const Printer *printer, const Frame *frame, size_t length)
{
    return printer->options->format && frame->expr->symbol->format.count == length;
}

// Writes the words from the frame's next up to an argument or the end, and the space after them.
static void put_words(Printer *printer, Frame *frame)
{
    NameList words = frame->notation->words;
    const Name *const *format =
        has_format(printer, frame, words.count + 1) ? frame->expr->symbol->format.items : NULL;
    bool is_tight = frame->word == 0;
    for (;; frame->word++) {
        bool is_spaced = format && format_apply(printer, format[frame->word]);
        if (frame->word == words.count)
            return;
        const Name *word = words.items[frame->word];
        bool is_special = word && token_is_special(word->text[0]);
        if (!is_spaced && !is_tight && !is_special)
            put(printer, ' ');
        if (!word)
            break;
        put_spelling(printer, frame->expr, word->text, word->length);
        is_tight = is_special && (format || word->text[0] != ',');
    }
    frame->word++;
}

static bool is_bare_left(const Notation *notation)
{
    return !notation->words.items[0];
}

static bool is_bare_right(const Notation *notation)
{
    return !VECTOR_LAST(&notation->words);
}

static bool is_seized(Neighbour neighbour, const Symbol *symbol, uint32_t argument)
{
    return neighbour.exists && neighbour.precedence <= rules_gather(symbol, argument) &&
           neighbour.kind == symbol->domain_kinds[argument];
}

static bool needs_parentheses(const Printer *printer, const Frame *frame, const Context *context)
{
    const Symbol *symbol = frame->expr->symbol;
    return printer->options->with_parentheses || context->bound < symbol->precedence ||
           (is_bare_left(frame->notation) && is_seized(context->left, symbol, 0)) ||
           (is_bare_right(frame->notation) && is_seized(context->right, symbol, symbol->arity - 1));
}

// Whether a flattened term, which is printed as nested to the right, must show that nesting.
static bool shows_nesting(const Printer *printer, const Frame *frame)
{
    const Symbol *symbol = frame->expr->symbol;
    return printer->options->with_parentheses || rules_gather(symbol, 1) < symbol->precedence ||
           (is_bare_left(frame->notation) && is_bare_right(frame->notation) &&
            symbol->precedence <= rules_gather(symbol, 0));
}

static Context before_mixfix_argument(Printer *printer, Frame *frame)
{
    const Symbol *symbol = frame->expr->symbol;
    bool is_last = frame->next + 1 == frame->expr->count;
    uint32_t place = is_last ? symbol->arity - 1 : frame->next;
    put_words(printer, frame);
    if (!is_last && frame->next + 1 >= symbol->arity) {
        if (shows_nesting(printer, frame))
            put(printer, '(');
        place = frame->word = 0;
        put_words(printer, frame);
    }
    Context context = {rules_gather(symbol, place), .is_kind_known = frame->knows_argument_kinds};
    Neighbour self = {true, symbol->precedence, symbol->domain_kinds[place]};
    if (place == 0 && is_bare_left(frame->notation)) {
        context.left = frame->left;
        context.right = self;
    } else if (is_last && is_bare_right(frame->notation)) {
        context.left = self;
        context.right = frame->right;
    }
    return context;
}

static void after_mixfix_arguments(Printer *printer, Frame *frame)
{
    uint32_t tail = frame->word;
    for (uint32_t i = frame->expr->symbol->arity; i < frame->expr->count; i++) {
        put_words(printer, frame);
        frame->word = tail;
        if (shows_nesting(printer, frame))
            put(printer, ')');
    }
    put_words(printer, frame);
}

// Prefix form.

static bool is_power(const Expr *expr)
{
    return expr->form == EXPR_ITERATE && mpz_cmp_ui(expr->exponent, 1) > 0;
}

static const Text *spell_head(Printer *printer, const Frame *frame)
{
    Text *text = &printer->scratch;
    text->bytes.count = 0;
    text_add_bytes(text, frame->notation->token->text, frame->notation->token->length);
    if (is_power(frame->expr)) {
        text_add_char(text, '^');
        decimal_write_integer(text, frame->expr->exponent);
    }
    return text;
}

static void put_head(Printer *printer, const Frame *frame)
{
    const Name *const *format =
        has_format(printer, frame, 2) ? frame->expr->symbol->format.items : NULL;
    if (format)
        format_apply(printer, format[0]);
    const Text *head = spell_head(printer, frame);
    put_spelling(printer, frame->expr, head->bytes.items, head->bytes.count);
    if (format)
        format_apply(printer, format[1]);
    if (frame->expr->count > 0)
        put(printer, '(');
}

static Context before_prefix_argument(Printer *printer, const Frame *frame)
{
    if (frame->next > 0)
        text_add(printer->text, ", ");
    bool starts_nest = frame->next + 1 >= frame->expr->symbol->arity &&
                       frame->next + 1 < frame->expr->count && !printer->options->flattened;
    if (starts_nest)
        put_head(printer, frame);
    return (Context){PRECEDENCE_PREFIX, .is_kind_known = frame->knows_argument_kinds};
}

static void after_prefix_arguments(Printer *printer, const Frame *frame)
{
    const Expr *expr = frame->expr;
    uint32_t nests = printer->options->flattened ? 0 : expr->count - expr->symbol->arity;
    for (uint32_t i = 0; i < nests + (expr->count > 0); i++)
        put(printer, ')');
}

// The walk.

static bool is_concealed(const Printer *printer, const Frame *frame)
{
    if (printer->options->conceal && printer->occasion != OCCASION_WRITTEN)
        VECTOR_EACH (name, &printer->options->concealed)
            if (*name == frame->expr->symbol->name || *name == frame->notation->token)
                return true;
    return false;
}

static void decide_qualifier(Printer *printer, Frame *frame, bool is_kind_known)
{
    unsigned overloading = frame->notation->overloading;
    if (is_power(frame->expr))
        overloading |=
            notation_overloading(printer, frame->expr->symbol, spell_head(printer, frame));
    frame->is_qualified = (!is_kind_known && (overloading & OVERLOADED_DOMAIN)) ||
                          (printer->options->constants_with_sorts && frame->expr->count == 0);
    frame->knows_argument_kinds =
        !(overloading & OVERLOADED) ||
        (!(overloading & OVERLOADED_RANGE) && (is_kind_known || frame->is_qualified));
}

static void close_frame(Printer *printer, const Frame *frame)
{
    if (frame->is_parenthesised)
        put(printer, ')');
    if (frame->is_qualified)
        put_qualifier(printer, frame->expr);
}

static void enter(Printer *printer, const Expr *expr, Context context)
{
    const PrintOptions *options = printer->options;
    if ((expr->form != EXPR_APPLY && expr->form != EXPR_ITERATE) || is_number(options, expr)) {
        print_atom(printer, expr, context.is_kind_known);
        return;
    }
    Frame frame = {.expr = expr, .notation = notation_of(printer, expr->symbol)};
    decide_qualifier(printer, &frame, context.is_kind_known);
    bool hides_arguments = is_concealed(printer, &frame) && !is_power(expr);
    bool is_mixfix =
        expr->symbol->role == ROLE_SORT_TEST ||
        (options->mixfix && frame.notation->words.count > 0 && !hides_arguments && !is_power(expr));
    frame.layout = is_mixfix ? LAYOUT_MIXFIX : LAYOUT_PREFIX;
    frame.is_parenthesised =
        is_mixfix && !frame.is_qualified && needs_parentheses(printer, &frame, &context);
    if (frame.is_qualified || frame.is_parenthesised) {
        put(printer, '(');
    } else {
        frame.left = context.left;
        frame.right = context.right;
    }
    if (!is_mixfix)
        put_head(printer, &frame);
    if (!is_mixfix && hides_arguments && expr->count > 0) {
        text_add(printer->text, "...)");
        close_frame(printer, &frame);
        return;
    }
    VECTOR_PUSH(printer->arena, &printer->frames, frame);
}

static void resume(Printer *printer)
{
    Frame *frame = &VECTOR_LAST(&printer->frames);
    if (frame->next < frame->expr->count) {
        Context context = frame->layout == LAYOUT_MIXFIX ? before_mixfix_argument(printer, frame)
                                                         : before_prefix_argument(printer, frame);
        enter(printer, frame->expr->arguments[frame->next++], context);
        return;
    }
    if (frame->layout == LAYOUT_MIXFIX)
        after_mixfix_arguments(printer, frame);
    else
        after_prefix_arguments(printer, frame);
    close_frame(printer, frame);
    printer->frames.count--;
}

static void print(Printer *printer, Text *text, const Expr *expr, Occasion occasion,
                  const Colouring *colouring)
{
    enum { FRAMES_KEPT = 1024 };
    printer->text = text;
    printer->occasion = occasion;
    printer->colouring = colouring;
    printer->indent = printer->frames.count = 0;
    enter(printer, expr, (Context){.bound = PRECEDENCE_ANY});
    while (printer->frames.count > 0) {
        guard_poll();
        resume(printer);
    }
    format_reset(printer);
    if (printer->frames.capacity > FRAMES_KEPT)
        VECTOR_RELEASE(printer->arena, &printer->frames);
}

static void print_subject(Printer *printer, Text *text, const Expr *expr, Occasion occasion)
{
    if (printer->options->graph) {
        graph_print(printer, text, expr);
    } else if (printer->options->color && printer->options->ansi) {
        Arena *scratch = arena_create(text->arena);
        print(printer, text, expr, occasion,
              colour_term(scratch, printer->scope->signature, expr, occasion == OCCASION_RESULT));
        arena_destroy(scratch);
    } else {
        print(printer, text, expr, occasion, NULL);
    }
}

void print_term(Printer *printer, Text *text, const Expr *expr)
{
    print_subject(printer, text, expr, OCCASION_RESULT);
}

void print_echo(Printer *printer, Text *text, const Expr *expr)
{
    print_subject(printer, text, expr, OCCASION_ECHO);
}

void print_written(Printer *printer, Text *text, const Expr *expr)
{
    print(printer, text, expr, OCCASION_WRITTEN, NULL);
}
