// Arithmetic and comparison without a call. Each operation tries small integers, then machine
// words, and then leaves the term to its symbol's built-in and equations.
#include "rewrite/machine.h"

#include "term/number.h"
#include "term/order.h"

// False where the operator is undefined or the result overflows.
static ALWAYS_INLINE bool calculate(Primitive primitive, int64_t left, int64_t right,
                                    int64_t *result)
{
    switch (primitive) {
    case PRIMITIVE_ADD:
        return !__builtin_add_overflow(left, right, result);
    case PRIMITIVE_SUBTRACT:
        return !__builtin_sub_overflow(left, right, result);
    case PRIMITIVE_MULTIPLY:
        return !__builtin_mul_overflow(left, right, result);
    case PRIMITIVE_QUOTIENT:
        *result = right ? left / right : 0;
        return right != 0;
    case PRIMITIVE_REMAINDER:
        *result = right ? left % right : 0;
        return right != 0;
    case PRIMITIVE_DISTANCE:
        return (left | right) >= 0 && (*result = left < right ? right - left : left - right, true);
    case PRIMITIVE_MINIMUM:
        *result = left < right ? left : right;
        return true;
    case PRIMITIVE_MAXIMUM:
        *result = left < right ? right : left;
        return true;
    case PRIMITIVE_AND:
        *result = left & right;
        return true;
    case PRIMITIVE_OR:
        *result = left | right;
        return true;
    case PRIMITIVE_XOR:
        *result = left ^ right;
        return true;
    default:
        assert(primitive == PRIMITIVE_SUCCESSOR);
        return left >= 0 && !__builtin_add_overflow(left, right, result);
    }
}

static ALWAYS_INLINE bool compare(Primitive primitive, int64_t left, int64_t right)
{
    switch (primitive) {
    case PRIMITIVE_LESS:
        return left < right;
    case PRIMITIVE_AT_MOST:
        return left <= right;
    case PRIMITIVE_GREATER:
        return left > right;
    case PRIMITIVE_AT_LEAST:
        return left >= right;
    case PRIMITIVE_EQUAL:
        return left == right;
    default:
        assert(primitive == PRIMITIVE_UNEQUAL);
        return left != right;
    }
}

// NO_TERM unless the operands and the result fit a word.
static Term apply_to_words(Machine *machine, Primitive primitive, Term left, Term right)
{
    Heap *heap = machine->heap;
    NumberFamily family = {heap->small.zero, heap->small.successor, heap->small.minus};
    int64_t first = 0;
    int64_t second = 0;
    int64_t result = 0;
    if (!number_word(heap, &family, left, &first) || !number_word(heap, &family, right, &second))
        return NO_TERM;
    if (primitive >= PRIMITIVE_LESS)
        return compare(primitive, first, second) ? machine->yes : machine->no;
    if (!calculate(primitive, first, second, &result) || result == INT64_MIN ||
        (result < 0 && !family.minus))
        return NO_TERM;
    return number_from_word(heap, &family, result);
}

// The result may be pending.
static NEVER_INLINE Term apply(Machine *machine, const Instruction *at, Term left, Term right)
{
    Heap *heap = machine->heap;
    Primitive primitive = (Primitive)at->extra;
    if (primitive >= PRIMITIVE_EQUAL)
        return term_equal(heap, left, right) == (primitive == PRIMITIVE_EQUAL) ? machine->yes
                                                                               : machine->no;
    Term result = apply_to_words(machine, primitive, left, right);
    if (result != NO_TERM)
        return result;
    if (primitive != PRIMITIVE_SUCCESSOR)
        return term_make(heap, at->symbol, (Term[]){left, right}, 2);
    IntegerView view;
    return term_iterate(heap, at->symbol, term_exponent(right, &view), left);
}

static NEVER_INLINE void apply_slowly(Machine *machine, const Instruction *at, Term *frame,
                                      Term left, Term right)
{
    machine_give_normal(machine, at, frame, apply(machine, at, left, right));
}

static ALWAYS_INLINE void arithmetic(Machine *machine, const Instruction *at, Term *frame,
                                     Primitive primitive, Term right)
{
    Term left = frame[at->in[0]];
    int64_t result = 0;
    if (term_is_small(left & right) &&
        calculate(primitive, term_small_value(left), term_small_value(right), &result) &&
        machine->least_small <= result && result <= SMALL_MAX)
        machine_give(machine, at, frame, term_small((int32_t)result));
    else
        apply_slowly(machine, at, frame, left, right);
}

static ALWAYS_INLINE void comparison(Machine *machine, const Instruction *at, Term *frame,
                                     Primitive primitive, Term right, bool branches)
{
    Term left = frame[at->in[0]];
    bool is_decided_by_reference =
        primitive < PRIMITIVE_EQUAL
            ? term_is_small(left & right)
            : term_is_small(left | right) || left == right ||
                  (term_node(left)->form & term_node(right)->form & NODE_STORED);
    if (!is_decided_by_reference) {
        apply_slowly(machine, at, frame, left, right);
        return;
    }
    bool holds = compare(primitive, (int32_t)left, (int32_t)right);
    frame[at->to] = holds ? machine->yes : machine->no;
    if (branches)
        machine_test(machine, at + 1, frame, holds);
    else
        machine_go(machine, at + 1, frame);
}

#define DEFINE(name, body)                                                                         \
    static void name(Machine *machine, const Instruction *at, Term *frame)                         \
    {                                                                                              \
        body;                                                                                      \
    }

#define DEFINE_ARITHMETIC(name, primitive)                                                         \
    DEFINE(name, arithmetic(machine, at, frame, primitive, frame[at->in[1]]))                      \
    DEFINE(name##_constant, arithmetic(machine, at, frame, primitive, at->value))

#define DEFINE_COMPARISON(name, primitive)                                                         \
    DEFINE(name, comparison(machine, at, frame, primitive, frame[at->in[1]], false))               \
    DEFINE(name##_constant, comparison(machine, at, frame, primitive, at->value, false))           \
    DEFINE(if_##name, comparison(machine, at, frame, primitive, frame[at->in[1]], true))           \
    DEFINE(if_##name##_constant, comparison(machine, at, frame, primitive, at->value, true))

DEFINE_ARITHMETIC(add, PRIMITIVE_ADD)
DEFINE_ARITHMETIC(subtract, PRIMITIVE_SUBTRACT)
DEFINE_ARITHMETIC(multiply, PRIMITIVE_MULTIPLY)
DEFINE_ARITHMETIC(quotient, PRIMITIVE_QUOTIENT)
DEFINE_ARITHMETIC(residue, PRIMITIVE_REMAINDER)
DEFINE_ARITHMETIC(distance, PRIMITIVE_DISTANCE)
DEFINE_ARITHMETIC(minimum, PRIMITIVE_MINIMUM)
DEFINE_ARITHMETIC(maximum, PRIMITIVE_MAXIMUM)
DEFINE_ARITHMETIC(bit_and, PRIMITIVE_AND)
DEFINE_ARITHMETIC(bit_or, PRIMITIVE_OR)
DEFINE_ARITHMETIC(bit_xor, PRIMITIVE_XOR)
DEFINE_ARITHMETIC(successor, PRIMITIVE_SUCCESSOR)
DEFINE_COMPARISON(less, PRIMITIVE_LESS)
DEFINE_COMPARISON(at_most, PRIMITIVE_AT_MOST)
DEFINE_COMPARISON(greater, PRIMITIVE_GREATER)
DEFINE_COMPARISON(at_least, PRIMITIVE_AT_LEAST)
DEFINE_COMPARISON(equal, PRIMITIVE_EQUAL)
DEFINE_COMPARISON(unequal, PRIMITIVE_UNEQUAL)

#define ARITHMETIC(name)                                                                           \
    {                                                                                              \
        name, name##_constant                                                                      \
    }
#define COMPARISON(name)                                                                           \
    {                                                                                              \
        name, name##_constant, if_##name, if_##name##_constant                                     \
    }

Operation *op_primitive(Primitive primitive, bool has_constant, bool branches)
{
    static Operation *const operations[PRIMITIVE_NONE][4] = {
        [PRIMITIVE_ADD] = ARITHMETIC(add),           [PRIMITIVE_SUBTRACT] = ARITHMETIC(subtract),
        [PRIMITIVE_MULTIPLY] = ARITHMETIC(multiply), [PRIMITIVE_QUOTIENT] = ARITHMETIC(quotient),
        [PRIMITIVE_REMAINDER] = ARITHMETIC(residue), [PRIMITIVE_DISTANCE] = ARITHMETIC(distance),
        [PRIMITIVE_MINIMUM] = ARITHMETIC(minimum),   [PRIMITIVE_MAXIMUM] = ARITHMETIC(maximum),
        [PRIMITIVE_AND] = ARITHMETIC(bit_and),       [PRIMITIVE_OR] = ARITHMETIC(bit_or),
        [PRIMITIVE_XOR] = ARITHMETIC(bit_xor),       [PRIMITIVE_SUCCESSOR] = ARITHMETIC(successor),
        [PRIMITIVE_LESS] = COMPARISON(less),         [PRIMITIVE_AT_MOST] = COMPARISON(at_most),
        [PRIMITIVE_GREATER] = COMPARISON(greater),   [PRIMITIVE_AT_LEAST] = COMPARISON(at_least),
        [PRIMITIVE_EQUAL] = COMPARISON(equal),       [PRIMITIVE_UNEQUAL] = COMPARISON(unequal),
    };
    assert(primitive < PRIMITIVE_NONE && (!branches || primitive >= PRIMITIVE_LESS));
    return operations[primitive][2 * branches + has_constant];
}
