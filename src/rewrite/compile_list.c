// The plan for matching a list: it reads the elements at fixed distances from its ends, and loops
// over the lengths of all collectors but the last.
#include "rewrite/outline.h"

#include "rewrite/analysis.h"
#include "term/build.h"

// A place in a list: the number in a slot, or 0 for NO_SLOT, plus an offset, which wraps around.
typedef struct {
    Slot slot;
    uint32_t offset;
} Place;

static Instruction step_at(const Outline *outline, Operation *operation, Place place)
{
    Instruction instruction = outline_step(outline, operation);
    instruction.in[1] = place.slot;
    instruction.value = place.offset;
    return instruction;
}

// Loops over the ends from `first` to `last`.
static Place choose_end(Compiler *compiler, const Outline *outline, Place first, Place last)
{
    first.offset--;
    Slot end = compiler_emit(compiler, step_at(outline, op_place, first), 1);
    Label next = compiler_label(compiler);
    compiler_place(compiler, next);
    compiler_emit(compiler, step_at(outline, op_advance, last), 0);
    VECTOR_LAST(&compiler->drafts).instruction.to = end;
    compiler->fail = next;
    return (Place){end, 0};
}

typedef struct {
    Term collector;
    Instruction slice;
} Segment;

static Instruction slice(const Outline *outline, Place start, Place end)
{
    Instruction instruction = step_at(outline, op_slice, start);
    instruction.in[2] = end.slot;
    instruction.extra = end.offset;
    return instruction;
}

// How the general matcher divides a gap between neighbouring collectors is its own affair. The two
// ends of an extension are collectors.
static bool splits_in_order(const Compiler *compiler, const Outline *outline, bool extends)
{
    bool follows_collector = extends;
    for (uint32_t i = 0; i < outline->count; i++) {
        bool collects = outline_is_collector(compiler, outline, outline->items[i]);
        if (collects && follows_collector)
            return false;
        follows_collector = collects;
    }
    return !(extends && follows_collector);
}

// Whether the collector at one end can take all that an extension would leave there, and so make
// no difference: it stands at the same end of the right side, and nothing else reads it.
static bool carries_end(const Compiler *compiler, const Outline *outline, bool is_last)
{
    const Heap *heap = compiler->heap;
    Term right = compiler->clause->right;
    Term item = outline->items[is_last ? outline->count - 1 : 0];
    if (!outline_is_collector(compiler, outline, item) ||
        term_symbol(heap, right) != outline->symbol ||
        term_sort(heap, item) != term_sort(heap, outline->items[0]))
        return false;
    const Node *result = term_node(right);
    return result->arguments[is_last ? node_count(result) - 1 : 0] == item &&
           analysis_passes_through(heap, compiler->clause, outline->symbol, item, right) &&
           analysis_is_closed(compiler->signature, outline->symbol, term_sort(heap, item));
}

bool compile_list(Compiler *compiler, Goal goal, Leftover *leftover)
{
    Outline outline = outline_of(compiler, goal);
    if (leftover && carries_end(compiler, &outline, false) &&
        carries_end(compiler, &outline, true)) {
        leftover->bound = term_sort(compiler->heap, outline.items[0]);
        leftover = NULL;
    }
    if (!outline.is_regular || !splits_in_order(compiler, &outline, leftover))
        return false;
    Slot length = outline_test_length(compiler, &outline, outline.collectors == 0 && !leftover);
    VECTOR(Segment) segments = {0};
    Place place = {NO_SLOT, 0};
    uint32_t needed = outline.shortest; // by the items after this one
    if (leftover) {
        place = choose_end(compiler, &outline, place, (Place){length, -needed});
        leftover->before = slice(&outline, (Place){NO_SLOT, 0}, place);
    }
    for (uint32_t i = 0; i < outline.count; i++) {
        Term item = outline.items[i];
        uint32_t least = outline_least_length(compiler, outline.symbol, item);
        needed -= least;
        if (!outline_is_collector(compiler, &outline, item)) {
            Slot slot = compiler_emit(compiler, step_at(&outline, op_element, place), 1);
            if (!compile_goals(compiler,
                               &(Goal){slot, item, outline.goal.is_lazy,
                                       outline_element_bound(compiler, &outline)},
                               1))
                return false;
            place.offset++;
            continue;
        }
        Place end = {length, -needed};
        if (leftover || segments.count + 1 < outline.collectors)
            end = choose_end(compiler, &outline, (Place){place.slot, place.offset + least}, end);
        VECTOR_PUSH(compiler->scratch, &segments, (Segment){item, slice(&outline, place, end)});
        place = end;
    }
    if (leftover)
        leftover->rest = slice(&outline, place, (Place){length, 0});
    VECTOR_EACH (segment, &segments) {
        Instruction shortcut = segment->slice;
        shortcut.run = op_test_slice;
        shortcut.in[3] = term_sort(compiler->heap, segment->collector);
        outline_bind_collector(compiler, &outline, segment->collector, segment->slice, shortcut);
    }
    return true;
}

bool compile_list_is_determined(Compiler *compiler, Term pattern)
{
    const Symbol *symbol = term_symbol(compiler->heap, pattern);
    return (symbol->axioms & AXIOM_ASSOC) && !analysis_is_multiset(symbol) &&
           outline_of(compiler, (Goal){.pattern = pattern}).collectors <= 1;
}
