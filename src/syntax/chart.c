#include "syntax/chart.h"

#include "base/guard.h"
#include "syntax/preference.h"
#include "syntax/reading.h"

// An ambiguous sentence is parsed again in the order of syntax/preference.h, and without the
// shortcut, which would disturb that; unless it is so long that this might take long.
enum { LONGEST_REPARSE = 2000 };

// What is known of the place before a token.
typedef struct {
    uint32_t first;      // of the items that end here, which are consecutive
    uint32_t prediction; // of the phrases that may start here
    uint32_t latest;     // the last item made that starts here, plus one
} Place;

// An item for a place that has not been reached yet.
typedef struct {
    uint32_t dot, origin, end;
    Cause cause;
    uint32_t caller; // the phrase whose turn decides when it is made
} Scanned;

typedef struct {
    Forest forest;
    Reader reader;
    Place *places;
    uint32_t position;
    VECTOR(Scanned) scanned;
    VECTOR(Scanned) advanced; // by the phrase that is being completed
    Indices starters;         // see find_starters
    Preference *preferences;  // by position; NULL unless the order of the parses matters

    size_t steps;

    bool takes_shortcuts;
    Code lookahead;     // the same for any two tokens that no rule tells apart after a phrase
    Table link_numbers; // by waiter and lookahead
} Chart;

static const Element *element_at(const Chart *chart, uint32_t dot)
{
    return &chart->forest.grammar->elements.items[dot];
}

static const Rule *rule_numbered(const Chart *chart, uint32_t number)
{
    return &chart->forest.grammar->rules.items[number];
}

static const Rule *rule_at(const Chart *chart, uint32_t dot)
{
    return rule_numbered(chart, element_at(chart, dot)->rule);
}

static bool is_done(const Chart *chart, uint32_t dot)
{
    return code_class(element_at(chart, dot)->code) == CODE_DONE;
}

static bool is_predicted(const Chart *chart, uint32_t origin, const Rule *rule)
{
    return grammar_predicts(chart->forest.grammar, chart->places[origin].prediction, rule);
}

static bool accepts(const Element *element, const Rule *found)
{
    if (element->code == PHRASE_ANY_TERM)
        return found->phrase >= PHRASE_FIRST_KIND;
    return element->code == found->phrase && found->precedence <= element->bound;
}

// Whether the next token lets a rule go on from this element.
static bool may_continue(const Chart *chart, uint32_t dot)
{
    Code code = element_at(chart, dot)->code;
    switch (code_class(code)) {
    case CODE_DONE:
        return true;
    case CODE_PHRASE:
        return chart->reader.starts_phrase;
    case CODE_REPEAT:
        return may_continue(chart, dot - 2) || may_continue(chart, dot + 1);
    default:
        return reading_with_code(&chart->reader, code) != NULL;
    }
}

static void add_rival(Forest *forest, Item *item, Cause cause)
{
    if (item->rival != NO_ITEM)
        return;
    item->rival = (uint32_t)forest->rivals.count;
    VECTOR_PUSH(forest->arena, &forest->rivals, cause);
}

static void add_item(Chart *chart, uint32_t dot, uint32_t origin, Cause cause)
{
    if (code_class(element_at(chart, dot)->code) == CODE_REPEAT) {
        add_item(chart, dot - 2, origin, cause);
        dot++;
    }
    if (!may_continue(chart, dot))
        return;
    chart->steps++;
    Forest *forest = &chart->forest;
    uint32_t latest = chart->places[origin].latest;
    uint32_t sibling = latest > chart->places[chart->position].first ? latest - 1 : NO_ITEM;
    for (uint32_t at = sibling; at != NO_ITEM; at = forest->items.items[at].sibling) {
        if (forest->items.items[at].dot == dot) {
            add_rival(forest, &forest->items.items[at], cause);
            return;
        }
    }
    if (forest->items.count >= NO_ITEM / 2)
        guard_fail(STATUS_TOO_LARGE);
    Item item = {dot, origin, chart->position, cause, NO_ITEM, sibling};
    VECTOR_PUSH(forest->arena, &forest->items, item);
    chart->places[origin].latest = (uint32_t)forest->items.count;
}

static void collect_starters(Chart *chart, Indices rules, const Rule *found, uint32_t origin)
{
    VECTOR_EACH (number, &rules) {
        const Rule *rule = rule_numbered(chart, *number);
        if (accepts(element_at(chart, rule->first), found) && is_predicted(chart, origin, rule) &&
            may_continue(chart, rule->first + 1))
            VECTOR_PUSH(chart->forest.arena, &chart->starters, *number);
    }
}

// Lists the rules that are worth starting with a phrase found at `origin`.
static void find_starters(Chart *chart, const Rule *found, uint32_t origin)
{
    const Terminal *next = chart->reader.readings.items[0].terminal;
    chart->starters.count = 0;
    if (next)
        collect_starters(chart, next->infixes, found, origin);
    collect_starters(chart, chart->forest.grammar->phrases[found->phrase].starting_with, found,
                     origin);
}

// Leo's shortcut.

// The item that a phrase finishes, if nothing else can use the phrase; or else NO_ITEM.
static uint32_t sole_waiter(Chart *chart, const Item *finished)
{
    const Rule *found = rule_at(chart, finished->dot);
    uint32_t origin = finished->origin;
    uint32_t sole = NO_ITEM;
    for (uint32_t at = chart->places[origin].first; at < chart->places[origin + 1].first; at++) {
        uint32_t dot = chart->forest.items.items[at].dot;
        if (!accepts(element_at(chart, dot), found) || !may_continue(chart, dot + 1))
            continue;
        if (sole != NO_ITEM || !is_done(chart, dot + 1))
            return NO_ITEM;
        sole = at;
    }
    if (sole == NO_ITEM)
        return NO_ITEM;
    find_starters(chart, found, origin);
    return chart->starters.count == 0 ? sole : NO_ITEM;
}

// The foot of the chain of links that a finished item sets off, or NO_ITEM.
static uint32_t find_chain(Chart *chart, const Item *finished)
{
    Forest *forest = &chart->forest;
    uint32_t first_new = (uint32_t)forest->links.count;
    uint32_t above = NO_ITEM;
    for (uint32_t waiter = sole_waiter(chart, finished); waiter != NO_ITEM;
         waiter = sole_waiter(chart, &forest->items.items[waiter])) {
        uint32_t key[] = {waiter, chart->lookahead, chart->reader.starts_phrase};
        bool is_new = false;
        uint32_t number =
            table_intern(forest->arena, &chart->link_numbers, key, sizeof key, &is_new);
        if (!is_new) {
            above = number;
            break;
        }
        VECTOR_PUSH(forest->arena, &forest->links, (Link){.waiter = waiter});
    }
    for (uint32_t at = (uint32_t)forest->links.count; at-- > first_new; above = at) {
        Link *link = &forest->links.items[at];
        link->up = above;
        link->top = above == NO_ITEM ? link->waiter : forest->links.items[above].top;
    }
    return above;
}

static bool take_shortcut(Chart *chart, uint32_t number)
{
    uint32_t link = find_chain(chart, &chart->forest.items.items[number]);
    if (link == NO_ITEM)
        return false;
    uint32_t top = chart->forest.links.items[link].top;
    const Item *waiter = &chart->forest.items.items[top];
    add_item(chart, waiter->dot + 1, waiter->origin, (Cause){top, number, link});
    return true;
}

static Code classify_lookahead(const Reader *reader)
{
    const Reading *word = &reader->readings.items[0];
    bool is_distinct = code_class(word->code) == CODE_END ||
                       (word->terminal && word->terminal->is_inner) ||
                       reading_with_code(reader, code_make(CODE_SEPARATOR, 0));
    return is_distinct ? word->code : code_make(CODE_PHRASE, 0);
}

// Completion.

// A stable sort of what was begun at `origin`.
static void order_by_preference(const Chart *chart, uint32_t origin, Scanned *list, size_t count)
{
    for (size_t i = 1; chart->preferences && i < count; i++) {
        Scanned moved = list[i];
        size_t at = i;
        const Preference *preference = &chart->preferences[origin];
        for (; at > 0 && preference_prefers(preference, moved.caller, list[at - 1].caller); at--)
            list[at] = list[at - 1];
        list[at] = moved;
    }
}

static void propose(Chart *chart, uint32_t dot, uint32_t origin, Cause cause, uint32_t caller)
{
    Scanned advanced = {dot, origin, chart->position, cause, caller};
    VECTOR_PUSH(chart->forest.arena, &chart->advanced, advanced);
}

static void advance(Chart *chart, uint32_t number, const Rule *found, uint32_t child)
{
    Item waiter = chart->forest.items.items[number];
    Cause cause = {number, child, NO_ITEM};
    if (rule_at(chart, waiter.dot)->action != ACTION_GROUP) {
        propose(chart, waiter.dot + 1, waiter.origin, cause, found->phrase);
        return;
    }
    const PhraseRules *kind = &chart->forest.grammar->phrases[found->phrase];
    if (!is_predicted(chart, waiter.origin, rule_numbered(chart, kind->group)))
        return;
    propose(chart, rule_numbered(chart, kind->group)->first + 2, waiter.origin, cause,
            found->phrase);
    propose(chart, rule_numbered(chart, kind->qualifier)->first + 2, waiter.origin, cause,
            found->phrase);
}

static void complete(Chart *chart, uint32_t number)
{
    if (chart->takes_shortcuts && take_shortcut(chart, number))
        return;
    uint32_t origin = chart->forest.items.items[number].origin;
    const Rule *found = rule_at(chart, chart->forest.items.items[number].dot);
    chart->advanced.count = 0;
    for (uint32_t at = chart->places[origin].first; at < chart->places[origin + 1].first; at++)
        if (accepts(element_at(chart, chart->forest.items.items[at].dot), found))
            advance(chart, at, found, number);
    find_starters(chart, found, origin);
    VECTOR_EACH (starter, &chart->starters) {
        const Rule *rule = rule_numbered(chart, *starter);
        propose(chart, rule->first + 1, origin, (Cause){NO_ITEM, number, NO_ITEM}, rule->phrase);
    }
    order_by_preference(chart, origin, chart->advanced.items, chart->advanced.count);
    VECTOR_EACH (item, &chart->advanced)
        add_item(chart, item->dot, item->origin, item->cause);
}

// Scanning.

static void scan(Chart *chart, uint32_t dot, uint32_t origin, uint32_t previous,
                 const Reading *reading)
{
    Scanned scanned = {dot + 1, origin, chart->position + reading->length,
                       (Cause){previous, reading->value, NO_ITEM}, rule_at(chart, dot)->phrase};
    VECTOR_PUSH(chart->forest.arena, &chart->scanned, scanned);
}

static void scan_and_predict(Chart *chart)
{
    Place *place = &chart->places[chart->position];
    for (uint32_t at = place->first; at < chart->forest.items.count; at++) {
        const Item *item = &chart->forest.items.items[at];
        const Element *next = element_at(chart, item->dot);
        if (code_class(next->code) == CODE_PHRASE)
            place->prediction = grammar_predict(chart->forest.grammar, place->prediction, next);
        else
            VECTOR_EACH (reading, &chart->reader.readings)
                if (reading->code == next->code)
                    scan(chart, item->dot, item->origin, at, reading);
    }
}

static void start_rules(Chart *chart)
{
    size_t first = chart->scanned.count;
    VECTOR_EACH (reading, &chart->reader.readings) {
        for (size_t i = 0; reading->terminal && i < reading->terminal->rules.count; i++) {
            const Rule *rule = rule_numbered(chart, reading->terminal->rules.items[i]);
            if (rule->action == ACTION_GROUP || is_predicted(chart, chart->position, rule))
                scan(chart, rule->first, chart->position, NO_ITEM, reading);
        }
    }
    if (!chart->preferences)
        return;
    Preference *here = &chart->preferences[chart->position];
    *here = preference_find(&chart->forest, chart->places[chart->position].first,
                            chart->position > 0 ? here - 1 : NULL);
    order_by_preference(chart, chart->position, chart->scanned.items + first,
                        chart->scanned.count - first);
}

// Makes the items that end at the current place. Returns whether any scanning led here.
static bool fill_place(Chart *chart)
{
    size_t kept = 0;
    size_t count = chart->scanned.count;
    for (size_t i = 0; i < count; i++) {
        Scanned scanned = chart->scanned.items[i];
        if (scanned.end == chart->position)
            add_item(chart, scanned.dot, scanned.origin, scanned.cause);
        else
            chart->scanned.items[kept++] = scanned;
    }
    chart->scanned.count = kept;
    for (uint32_t at = chart->places[chart->position].first; at < chart->forest.items.count; at++) {
        guard_poll();
        if (is_done(chart, chart->forest.items.items[at].dot))
            complete(chart, at);
    }
    return kept < count;
}

// Returns the last position that was reached, which is past the end if there is a parse.
static uint32_t recognise(Chart *chart, const Sentence *sentence)
{
    VECTOR_EACH (goal, &sentence->goals) {
        Scanned start = {
            rule_numbered(chart, *goal)->first, 0, 0, {NO_ITEM, NO_ITEM, NO_ITEM}, PHRASE_GOAL};
        VECTOR_PUSH(chart->forest.arena, &chart->scanned, start);
    }
    uint32_t reached = 0;
    for (; chart->scanned.count > 0; chart->position++) {
        if (sentence->patience > 0 && chart->steps > sentence->patience)
            break;
        Place *place = &chart->places[chart->position];
        place->first = (uint32_t)chart->forest.items.count;
        reading_find(&chart->reader, chart->position);
        chart->lookahead = classify_lookahead(&chart->reader);
        if (fill_place(chart))
            reached = chart->position;
        scan_and_predict(chart);
        if (place->prediction != 0)
            start_rules(chart);
    }
    return reached;
}

// The goals that were met are the items of the last place.
static void read_off(Forest *forest, uint32_t root, Arena *arena, Parses *parses)
{
    bool has_other_root = root + 1 < forest->items.count;
    uint32_t ambiguous = item_derive(forest, root, arena, &parses->first);
    if (ambiguous != NO_ITEM) {
        Item *item = &forest->items.items[ambiguous];
        item->cause = forest->rivals.items[item->rival];
        item_derive(forest, root, arena, &parses->second);
    } else if (has_other_root) {
        item_derive(forest, root + 1, arena, &parses->second);
    }
}

static Parses parse(Arena *arena, Grammar *grammar, const Sentence *sentence,
                    size_t shortcut_length, bool is_ordered)
{
    size_t length = sentence->tokens.count;
    Arena *scratch = arena_create(arena);
    Chart chart = {
        .forest = {.arena = scratch, .grammar = grammar},
        .reader = {grammar, sentence->tokens, sentence->separators, .scratch = {.arena = scratch}},
        .places = ARENA_ARRAY(scratch, Place, length + 2),
        .takes_shortcuts = length > shortcut_length,
        .preferences = is_ordered ? ARENA_ARRAY(scratch, Preference, length + 1) : NULL,
    };
    Parses parses = {.reached = recognise(&chart, sentence)};
    if (parses.reached > length)
        read_off(&chart.forest, chart.places[length + 1].first, arena, &parses);
    arena_destroy(scratch);
    return parses;
}

Parses chart_parse(Arena *arena, Grammar *grammar, const Sentence *sentence, size_t shortcut_length)
{
    Parses parses = parse(arena, grammar, sentence, shortcut_length, false);
    if (parses.second.count == 0 || sentence->tokens.count > LONGEST_REPARSE)
        return parses;
    Parses ordered = parse(arena, grammar, sentence, SIZE_MAX, true);
    return ordered.first.count > 0 ? ordered : parses;
}
