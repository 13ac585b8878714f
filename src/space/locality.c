#include "space/locality.h"

#include "rewrite/analysis.h"
#include "rewrite/compile.h"
#include "term/build.h"

typedef struct {
    Table keys;
    Indices counts;
} Slots;

// One clause being taken apart.
typedef struct {
    Arena *arena, *scratch;
    Engine *engine;
    Heap *heap;
    Locality *locality;
    const Shape *shape;
    Slots *slots;
    const Clause *clause;
    LocalClause local;
    Query query; // its first inputs are the patterns of the needs
    Indices places;
    Term collector;
    bool is_local;
} Study;

static void need(Study *study, uint32_t place, Term pattern)
{
    if (study->places.count == MOST_NEEDS) {
        study->is_local = false;
        return;
    }
    VECTOR_PUSH(study->scratch, &study->places, place);
    VECTOR_PUSH(study->scratch, &study->query.inputs, pattern);
}

static void output(Study *study, uint32_t place, Term term)
{
    VECTOR_PUSH(study->arena, &study->local.output_places, place);
    VECTOR_PUSH(study->scratch, &study->query.outputs, term);
}

static void study_soup_pattern(Study *study, Term pattern)
{
    const Heap *heap = study->heap;
    const Symbol *soup = study->shape->soup;
    Terms items = term_symbol(heap, pattern) == soup
                      ? analysis_ordered_items(study->scratch, study->clause, pattern)
                      : shape_soup_items(study->shape, study->scratch, heap, pattern);
    Terms elements = {0};
    for (size_t i = 0; i < items.count; i++) {
        Term item = items.items[i];
        Item form = analysis_item(heap, soup, item);
        bool lasts =
            form == ITEM_ELEMENT || (form == ITEM_COLLECTOR &&
                                     !analysis_admits_identity(heap, soup, term_sort(heap, item)));
        study->local.least_elements += lasts;
        study->local.needs_repeat |= lasts && i > 0 && item == items.items[i - 1];
        if (form == ITEM_ELEMENT)
            VECTOR_PUSH(study->scratch, &elements, item);
        else if (form == ITEM_COLLECTOR && study->collector == NO_TERM)
            study->collector = item;
        else
            study->is_local = false;
    }
    VECTOR_EACH (element, &elements)
        need(study, study->shape->outer_count, *element);
    if (!study->local.is_at_soup && elements.count == items.count)
        study->local.most_elements = study->local.least_elements;
}

static void study_soup_result(Study *study, Term result)
{
    Terms items = shape_soup_items(study->shape, study->scratch, study->heap, result);
    VECTOR_EACH (item, &items) {
        if (*item == study->collector && !study->local.keeps_rest)
            study->local.keeps_rest = true;
        else
            output(study, study->shape->outer_count, *item);
    }
}

static void study_collector(Study *study)
{
    Term collector = study->collector;
    study->local.reads_rest =
        analysis_uses(study->clause, collector) > 1U + study->local.keeps_rest ||
        !shape_is_covered(study->shape, study->heap, study->shape->outer_count, collector);
    if (study->local.reads_rest)
        VECTOR_PUSH(study->scratch, &study->query.inputs, collector);
}

// With extension, a collector may leave any elements over: that is harmless only if it passes them
// all on unread.
static void study_soup_clause(Study *study)
{
    study_soup_pattern(study, study->clause->left);
    if (study->collector == NO_TERM) {
        study->local.keeps_rest = true;
        study->is_local &= study->clause->extends;
        output(study, study->shape->outer_count, study->clause->right);
        return;
    }
    study_soup_result(study, study->clause->right);
    study_collector(study);
    study->is_local &= study->local.keeps_rest && !study->local.reads_rest;
}

// `result` is NO_TERM if the right side is not headed by the wrapper.
static void study_outer(Study *study, uint32_t position, Term pattern, Term result)
{
    uint32_t place = shape_place(study->shape, position);
    bool is_kept = term_is_variable(study->heap, pattern) && pattern == result;
    if (!shape_is_covered(study->shape, study->heap, place, pattern) ||
        analysis_uses(study->clause, pattern) > 1U + is_kept)
        need(study, place, pattern);
    if (result != NO_TERM && !is_kept)
        output(study, place, result);
}

static void study_wrapper_clause(Study *study)
{
    const Shape *shape = study->shape;
    const Term *patterns = term_node(study->clause->left)->arguments;
    Term right = study->clause->right;
    bool is_wrapped = term_symbol(study->heap, right) == shape->wrapper;
    for (uint32_t i = 0; i < shape->wrapper->arity; i++)
        if (i != shape->soup_position)
            study_outer(study, i, patterns[i],
                        is_wrapped ? term_node(right)->arguments[i] : NO_TERM);
    if (!is_wrapped)
        output(study, WHOLE_STATE, right);
    if (!shape->soup)
        return;
    study_soup_pattern(study, patterns[shape->soup_position]);
    if (is_wrapped)
        study_soup_result(study, term_node(right)->arguments[shape->soup_position]);
    if (study->collector != NO_TERM)
        study_collector(study);
}

static Terms shared_variables(const Study *study)
{
    Terms shared = {0};
    VECTOR_EACH (variable, &study->clause->variables) {
        uint32_t users = 0;
        for (size_t i = 0; i < study->places.count; i++)
            users += analysis_occurrences(study->query.inputs.items[i], *variable) > 0;
        if (users > 1 && shared.count < MOST_SHARED)
            VECTOR_PUSH(study->scratch, &shared, *variable);
    }
    return shared;
}

// Needs that no part can fit together may share a slot.
static uint32_t next_slot(const Study *study, const Need *need)
{
    uint32_t key[] = {need->place, need->place == study->shape->outer_count ? need->top : 0};
    Slots *slots = study->slots;
    uint32_t number = table_intern(study->arena, &slots->keys, key, sizeof key, NULL);
    VECTOR_EXTEND(study->arena, &slots->counts, number + 1);
    return slots->counts.items[number]++;
}

static void add_need(Study *study, uint32_t place, Term pattern, const Terms *shared)
{
    const Symbol *top = term_symbol(study->heap, pattern);
    bool is_element = place == study->shape->outer_count;
    bool has_top = is_element ? top->role != ROLE_VARIABLE : analysis_is_free(top);
    Need need = {.place = place, .top = has_top ? top->id : ANY_SYMBOL};
    Query filter = {.clause = study->clause, .ignores_condition = true};
    VECTOR_PUSH(study->scratch, &filter.inputs, pattern);
    for (size_t i = 0; (has_top || !is_element) && i < shared->count; i++) {
        if (analysis_occurrences(pattern, shared->items[i]) == 0)
            continue;
        need.bytes[need.shared_count++] = (uint8_t)i;
        VECTOR_PUSH(study->scratch, &filter.bindings, shared->items[i]);
    }
    if (need.shared_count > 0)
        need.slot = next_slot(study, &need);
    need.filter = compile_query(study->engine->code, &filter).routine;
    study->local.need_bits |= locality_need_bit(study->locality->needs.count);
    VECTOR_PUSH(study->arena, &study->locality->needs, need);
}

static void add_needs(Study *study)
{
    Locality *locality = study->locality;
    while (locality->needs.count % NEEDS_PER_GROUP + study->places.count > NEEDS_PER_GROUP)
        VECTOR_PUSH(study->arena, &locality->needs, (Need){.place = WHOLE_STATE});
    study->local.first_need = (uint32_t)locality->needs.count;
    study->local.need_count = (uint32_t)study->places.count;
    Terms shared = shared_variables(study);
    for (size_t i = 0; i < study->places.count; i++)
        add_need(study, study->places.items[i], study->query.inputs.items[i], &shared);
}

static LocalClause localize(Study study, const Symbol *top, const Clause *clause)
{
    study.scratch = arena_create(study.arena);
    study.clause = study.query.clause = clause;
    study.local = (LocalClause){.clause = clause,
                                .number = study.locality->clause_count++,
                                .is_at_soup = top == study.shape->soup,
                                .most_elements = UINT32_MAX};
    study.is_local = term_symbol(study.heap, clause->left) == top;
    if (study.is_local)
        (study.local.is_at_soup ? study_soup_clause : study_wrapper_clause)(&study);
    if (study.local.is_at_soup && study.local.least_elements < 2)
        study.local.least_elements = 2; // or else the soup's symbol is not there

    add_needs(&study);
    if (study.is_local)
        study.local.query = compile_query(study.engine->code, &study.query).routine;
    if (study.local.query && study.local.reads_rest &&
        study.locality->footprint_count < MOST_FOOTPRINTS / 2)
        study.local.reading.footprint = footprint_of_rest(study.engine, study.shape, clause,
                                                          &study.query.outputs, study.collector);
    if (study.local.reading.footprint)
        study.local.reading.bit = 1U << study.locality->footprint_count++;
    arena_destroy(study.scratch);
    return study.local;
}

static void localize_all(const Study *study, const Symbol *top, bool takes_rules,
                         LocalClauses *locals)
{
    if (!top)
        return;
    const Definition *definition = &study->engine->program->definitions[top->id];
    VECTOR_EACH (clause, takes_rules ? &definition->rules : &definition->equations) {
        LocalClause local = localize(*study, top, *clause);
        VECTOR_PUSH(study->arena, locals, local);
    }
}

static const Locality *study_shape(Engine *engine, Shape shape)
{
    Code *code = engine->code;
    Arena *arena = code->program->arena;
    Locality *locality = ARENA_NEW(arena, Locality);
    locality->shape = shape;
    locality->is_soup_rule = ARENA_ARRAY(arena, bool, code->program->rules.count);
    Study study = {.arena = arena,
                   .engine = engine,
                   .heap = code->program->heap,
                   .locality = locality,
                   .slots = &(Slots){.counts = {0}},
                   .shape = &locality->shape};
    localize_all(&study, shape.wrapper, true, &locality->wrapper_rules);
    if (shape.soup && !shape_is_frozen(&shape, shape.outer_count))
        localize_all(&study, shape.soup, true, &locality->soup_rules);
    locality->rule_need_count = (uint32_t)locality->needs.count;
    localize_all(&study, shape.soup, false, &locality->equations);
    localize_all(&study, shape.wrapper, false, &locality->equations);
    locality->more_groups = (uint32_t)locality->needs.count / NEEDS_PER_GROUP;
    VECTOR_EACH (need, &locality->needs)
        need->slot += locality->more_groups;
    VECTOR_EACH (rule, &locality->soup_rules)
        locality->is_soup_rule[rule->clause->index] = rule->query != NULL;
    Term identity = shape.soup ? study.heap->identities[shape.soup->id] : NO_TERM;
    if (identity != NO_TERM) {
        const Symbol *top = term_symbol(study.heap, identity);
        locality->identity_may_move =
            top->arity > 0 || code->program->definitions[top->id].rules.count > 0;
    }
    return locality;
}

const Locality *locality_of(Engine *engine, Shape shape)
{
    Code *code = engine->code;
    VECTOR_EACH (known, &code->localities) {
        const Shape *other = &(*known)->shape;
        if (other->wrapper == shape.wrapper && other->soup == shape.soup &&
            other->soup_position == shape.soup_position)
            return *known;
    }
    const Locality *locality = study_shape(engine, shape);
    VECTOR_PUSH(code->program->arena, &code->localities, locality);
    return locality;
}
