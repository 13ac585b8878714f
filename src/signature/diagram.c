#include "signature/diagram.h"

#include "base/guard.h"

#include <string.h>

// A state is the set of declarations that accept the arguments read so far. Its row has an entry
// for each sort of the next argument's kind: where the next row starts, or at last the result.
typedef struct {
    Arena *scratch;
    const Signature *signature;
    const Symbol *symbol;
    VECTOR(Declaration) declarations; // with the mirror images of a commutative symbol's
    size_t words;                     // in a set of them

    Table states; // each set is followed by a word for the position
    Indices state_starts;
    Table rows;
    Indices row_starts;
    Indices cells;

    SortId *path;            // the arguments read so far
    const SortId *irregular; // the first arguments that have no least sort, or NULL
    const SortId *undecided; // the first for which it both is and is not a constructor, or NULL
} Drawing;

static const SortList *members_of(const Signature *signature, SortId kind)
{
    return &signature->sorts.items[kind].members;
}

static bool is_below_all(const Signature *signature, SortId sort, const SortList *bounds)
{
    VECTOR_EACH (bound, bounds)
        if (!signature_leq(signature, sort, *bound))
            return false;
    return true;
}

static const SortId *copy_path(const Drawing *drawing)
{
    return arena_copy(drawing->scratch, drawing->path,
                      (drawing->symbol->arity + 1) * sizeof(SortId));
}

// Where there is no least range, Maude takes the last one that is below all before it.
static SortId least_range(Drawing *drawing, const uint64_t *alive)
{
    SortList ranges = {0};
    SortId least = drawing->symbol->kind;
    for (size_t i = 0; i < drawing->declarations.count; i++) {
        if (!bitset_has(alive, i))
            continue;
        SortId range = drawing->declarations.items[i].range;
        if (is_below_all(drawing->signature, range, &ranges))
            least = range;
        VECTOR_PUSH(drawing->scratch, &ranges, range);
    }
    if (!drawing->irregular && !is_below_all(drawing->signature, least, &ranges))
        drawing->irregular = copy_path(drawing);
    return least;
}

static bool has_lower_domain(const Drawing *drawing, size_t lower, size_t upper)
{
    const Declaration *declarations = drawing->declarations.items;
    bool differs = false;
    for (uint32_t i = 0; i < drawing->symbol->arity; i++) {
        if (!signature_leq(drawing->signature, declarations[lower].domain[i],
                           declarations[upper].domain[i]))
            return false;
        differs |= declarations[lower].domain[i] != declarations[upper].domain[i];
    }
    return differs;
}

// Whether one of the most specific of these declarations is, or is not, a constructor's.
static bool some_least_is(const Drawing *drawing, const uint64_t *alive, bool is_constructor)
{
    size_t count = drawing->declarations.count;
    for (size_t i = 0; i < count; i++) {
        bool is_least =
            bitset_has(alive, i) && drawing->declarations.items[i].is_constructor == is_constructor;
        for (size_t j = 0; is_least && j < count; j++)
            is_least = !bitset_has(alive, j) || !has_lower_domain(drawing, j, i);
        if (is_least)
            return true;
    }
    return false;
}

static SortId draw_result(Drawing *drawing, const uint64_t *alive)
{
    if (!drawing->undecided && some_least_is(drawing, alive, true) &&
        some_least_is(drawing, alive, false))
        drawing->undecided = copy_path(drawing);
    return least_range(drawing, alive);
}

// Overwrites `next`, and returns whether it has changed.
static bool narrow(const Drawing *drawing, const uint64_t *alive, uint32_t position, uint64_t *next)
{
    bool has_changed = next[drawing->words] != position + 1;
    for (size_t word = 0; word < drawing->words; word++) {
        uint64_t former = next[word];
        next[word] = alive[word];
        for (uint64_t rest = alive[word]; rest; rest &= rest - 1) {
            size_t i = word * 64 + (size_t)__builtin_ctzll(rest);
            SortId wanted = drawing->declarations.items[i].domain[position];
            if (!signature_leq(drawing->signature, drawing->path[position], wanted))
                bitset_remove(next, i);
        }
        has_changed |= next[word] != former;
    }
    next[drawing->words] = position + 1;
    return has_changed;
}

static uint32_t draw_state(Drawing *drawing, const uint64_t *alive);

static const uint32_t *draw_row(Drawing *drawing, const uint64_t *alive, size_t *width)
{
    uint32_t position = (uint32_t)alive[drawing->words];
    const SortList *sorts = members_of(drawing->signature, drawing->symbol->domain_kinds[position]);
    uint32_t *row = ARENA_ARRAY(drawing->scratch, uint32_t, sorts->count);
    uint64_t *next = ARENA_ARRAY(drawing->scratch, uint64_t, drawing->words + 1);
    guard_check_depth();
    guard_poll();
    for (size_t i = 0; i < sorts->count; i++) {
        drawing->path[position] = sorts->items[i];
        row[i] = narrow(drawing, alive, position, next) ? draw_state(drawing, next) : row[i - 1];
    }
    *width = sorts->count;
    return row;
}

// States that have equal rows are equivalent, so sharing rows makes the diagram minimal.
static uint32_t place_row(Drawing *drawing, const uint64_t *alive)
{
    size_t width;
    const uint32_t *row = draw_row(drawing, alive, &width);
    bool is_new;
    uint32_t index =
        table_intern(drawing->scratch, &drawing->rows, row, width * sizeof *row, &is_new);
    if (is_new) {
        VECTOR_PUSH(drawing->scratch, &drawing->row_starts, (uint32_t)drawing->cells.count);
        VECTOR_APPEND(drawing->scratch, &drawing->cells, row, width);
    }
    return drawing->row_starts.items[index];
}

static uint32_t draw_state(Drawing *drawing, const uint64_t *alive)
{
    bool is_new;
    uint32_t index = table_intern(drawing->scratch, &drawing->states, alive,
                                  (drawing->words + 1) * sizeof *alive, &is_new);
    if (is_new) {
        VECTOR_PUSH(drawing->scratch, &drawing->state_starts, 0);
        bool is_final = alive[drawing->words] == drawing->symbol->arity;
        uint32_t start = is_final ? draw_result(drawing, alive) : place_row(drawing, alive);
        drawing->state_starts.items[index] = start;
    }
    return drawing->state_starts.items[index];
}

static void gather_declarations(Drawing *drawing)
{
    const Symbol *symbol = drawing->symbol;
    VECTOR_APPEND(drawing->scratch, &drawing->declarations, symbol->declarations.items,
                  symbol->declarations.count);
    if (symbol->axioms & AXIOM_COMM) {
        VECTOR_EACH (declaration, &symbol->declarations) {
            SortId mirror[] = {declaration->domain[1], declaration->domain[0]};
            if (mirror[0] != mirror[1])
                VECTOR_PUSH(drawing->scratch, &drawing->declarations,
                            (Declaration){
                                .domain = arena_copy(drawing->scratch, mirror, sizeof mirror),
                                .range = declaration->range,
                                .is_constructor = declaration->is_constructor,
                            });
        }
    }
    drawing->words = bitset_words(drawing->declarations.count);
}

static void draw(Drawing *drawing)
{
    const Symbol *symbol = drawing->symbol;
    gather_declarations(drawing);
    drawing->path = ARENA_ARRAY(drawing->scratch, SortId, symbol->arity + 1);
    uint64_t *all = ARENA_ARRAY(drawing->scratch, uint64_t, drawing->words + 1);
    for (size_t i = 0; i < drawing->declarations.count; i++)
        bitset_add(all, i);
    if (symbol->arity == 0) {
        VECTOR_PUSH(drawing->scratch, &drawing->cells, draw_result(drawing, all));
        return;
    }
    // The first row must come first, though it is finished last.
    size_t width = members_of(drawing->signature, symbol->domain_kinds[0])->count;
    VECTOR_EXTEND(drawing->scratch, &drawing->cells, width);
    const uint32_t *row = draw_row(drawing, all, &width);
    memcpy(drawing->cells.items, row, width * sizeof *row);
}

static void report(const SignatureBuilder *builder, const Drawing *drawing, const SortId *arguments,
                   const char *fault, const char *evidence)
{
    const Symbol *symbol = drawing->symbol;
    Text term = {.arena = drawing->scratch};
    text_add(&term, symbol->name->text);
    for (uint32_t i = 0; i < symbol->arity; i++)
        text_format(&term, "%s%s%s", i == 0 ? "(" : ", ", draft_sort_name(builder, arguments[i]),
                    i + 1 == symbol->arity ? ")" : "");
    draft_warn(builder, VECTOR_LAST(&symbol->declarations).span,
               "the declarations of %s %s: %s %s.", symbol->name->text, fault, text_string(&term),
               evidence);
}

// `above` lists the sorts at or above `one`, each before its subsorts.
static SortId join(const Signature *signature, SortId one, const SortList *above, SortId other)
{
    if (signature_leq(signature, other, one))
        return one;
    if (signature_leq(signature, one, other))
        return other;
    SortId least = signature_kind(signature, one);
    VECTOR_EACH (upper, above)
        if (signature_leq(signature, other, *upper) && signature_leq(signature, *upper, least))
            least = *upper;
    return least;
}

// A branch has the least sort that is above both alternatives, as if it were declared at each.
// The rows are: the condition's, two for an ill-sorted one, the first alternative's, the second's.
static const uint32_t *draw_branch(const SignatureBuilder *builder, Arena *scratch,
                                   const Symbol *symbol)
{
    const Signature *signature = builder->signature;
    const SortList *conditions = members_of(signature, symbol->domain_kinds[0]);
    const SortList *sorts = members_of(signature, symbol->kind);
    uint32_t width = (uint32_t)sorts->count;
    uint32_t failed = (uint32_t)conditions->count;
    uint32_t first = failed + width;
    uint32_t second = first + width; // the row for the kind itself also serves after `failed`
    uint32_t *cells = ARENA_ARRAY(builder->arena, uint32_t, second + (size_t)width * width);
    SortId wanted = symbol->declarations.items[0].domain[0];
    for (size_t i = 0; i < conditions->count; i++)
        cells[i] = signature_leq(signature, conditions->items[i], wanted) ? first : failed;

    SortList above = {0};
    for (uint32_t i = 0; i < width; i++) {
        cells[failed + i] = second;
        cells[first + i] = second + i * width;
        above.count = 0;
        for (uint32_t j = 1; j <= i; j++)
            if (signature_leq(signature, sorts->items[i], sorts->items[j]))
                VECTOR_PUSH(scratch, &above, sorts->items[j]);
        for (uint32_t j = 0; j < width; j++)
            cells[second + i * width + j] =
                join(signature, sorts->items[i], &above, sorts->items[j]);
    }
    return cells;
}

static bool is_uniform_branch(const Symbol *symbol)
{
    return symbol->role == ROLE_BRANCH && symbol->is_polymorphic &&
           symbol->domain_kinds[1] == symbol->kind && symbol->domain_kinds[2] == symbol->kind;
}

static uint32_t cache_index(DiagramCache *cache, const Symbol *symbol)
{
    SortList *key = &cache->key;
    key->count = 0;
    VECTOR_PUSH(cache->arena, key, symbol->axioms & AXIOM_COMM);
    VECTOR_EACH (declaration, &symbol->declarations) {
        if (symbol->arity > 0)
            VECTOR_APPEND(cache->arena, key, declaration->domain, symbol->arity);
        VECTOR_PUSH(cache->arena, key, declaration->range);
        VECTOR_PUSH(cache->arena, key, (SortId)(NO_SORT - declaration->is_constructor));
    }
    uint32_t index =
        table_intern(cache->arena, &cache->keys, key->items, key->count * sizeof(SortId), NULL);
    VECTOR_EXTEND(cache->arena, &cache->diagrams, index + 1);
    return index;
}

const uint32_t *diagram_build(const SignatureBuilder *builder, DiagramCache *cache,
                              const Symbol *symbol)
{
    if (is_uniform_branch(symbol))
        return draw_branch(builder, cache->arena, symbol);
    uint32_t index = cache_index(cache, symbol);
    if (cache->diagrams.items[index])
        return cache->diagrams.items[index];

    Drawing drawing = {
        .scratch = arena_create(cache->arena), .signature = builder->signature, .symbol = symbol};
    draw(&drawing);
    const uint32_t *diagram =
        arena_copy(builder->arena, drawing.cells.items, drawing.cells.count * sizeof(uint32_t));
    if (drawing.irregular)
        report(builder, &drawing, drawing.irregular, "are not preregular", "has no least sort");
    if (drawing.undecided)
        report(builder, &drawing, drawing.undecided, "disagree",
               "is ctor by one but not by another");
    if (!drawing.irregular && !drawing.undecided)
        cache->diagrams.items[index] = diagram;
    arena_destroy(drawing.scratch);
    return diagram;
}
