// A trace for a terminal. Each step has its rule and bindings, and then its items: what changed in
// the state, and the propositions that changed value. If every step fits a line, they form a table.
#include "base/guard.h"
#include "report/change.h"

#include <string.h>

typedef enum {
    PLAIN = 0,
    BOLD = 1,
    FAINT = 2,
    RED = 31,
    GREEN = 32,
    YELLOW = 33,
    CYAN = 36
} Colour;

enum {
    NARROWEST = 40,
    ITEM_INDENT = 2,
    ITEM_GAP = 3,
    SHORT_BINDING = 20, // a longer one is shown only as far as its line has room
    MOST_TABULATED = 200,
};

typedef struct {
    Arena *arena; // of one step
    Text *text;
    const Trace *trace;
    TraceStyle style;
    size_t margin; // where the text of a step begins, after its number
    size_t column, lines;
    size_t tab;    // where items begin, if they are on their step's own line; or else 0
    size_t widest; // the most columns that a rule and its bindings have taken
} Page;

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t columns_in(const char *bytes, size_t length)
{
    size_t columns = 0;
    for (size_t i = 0; i < length; i++)
        columns += !continues_character(bytes[i]);
    return columns;
}

static size_t columns_of(const char *string)
{
    return string ? columns_in(string, strlen(string)) : 0;
}

static const char *abridged(const Page *page, const char *string, size_t columns)
{
    static const char dots[] = "...";
    if (page->style.is_whole || columns_of(string) <= columns)
        return string;
    size_t length = 0;
    for (size_t kept = 0; kept + strlen(dots) < columns; kept++)
        for (length++; continues_character(string[length]);)
            length++;
    return text_printf(page->arena, "%.*s%s", (int)length, string, dots);
}

static void put_bytes(Page *page, Colour colour, const char *bytes, size_t length)
{
    bool is_coloured = page->style.has_colour && colour != PLAIN;
    if (is_coloured)
        text_format(page->text, "\033[%dm", (int)colour);
    text_add_bytes(page->text, bytes, length);
    if (is_coloured)
        text_add(page->text, "\033[0m");
    page->column += columns_in(bytes, length);
}

static void put(Page *page, Colour colour, const char *string)
{
    put_bytes(page, colour, string, strlen(string));
}

static void end_line(Page *page)
{
    if (page->column > 0)
        text_add_char(page->text, '\n');
    page->lines += page->column > 0;
    page->column = 0;
}

static void move_to(Page *page, size_t column)
{
    if (page->column > column)
        end_line(page);
    while (page->column < column)
        put(page, PLAIN, " ");
}

// The length of the word at `start`. A string is one word, whatever spaces it holds.
static size_t word_length(const char *start)
{
    const char *next = start;
    for (bool is_quoted = false; *next && (is_quoted || *next != ' '); next++) {
        if (*next == '"')
            is_quoted = !is_quoted;
        else if (is_quoted && *next == '\\' && next[1])
            next++;
    }
    return (size_t)(next - start);
}

static void put_wrapped(Page *page, Colour colour, const char *string, size_t indent)
{
    for (const char *word = string; *word;) {
        size_t length = word_length(word);
        if (word > string && page->column + 1 + columns_in(word, length) > page->style.width)
            move_to(page, indent);
        else if (word > string)
            put(page, PLAIN, " ");
        put_bytes(page, colour, word, length);
        word += length + (word[length] == ' ');
    }
}

static size_t item_room(const Page *page)
{
    return page->style.width - page->margin - ITEM_INDENT;
}

// Items share a line as long as they fit on it.
static void begin_item(Page *page, size_t columns)
{
    if (0 < page->column && page->column < page->tab) {
        move_to(page, page->tab);
        return;
    }
    bool fits = page->column > 0 && page->column + ITEM_GAP + columns <= page->style.width;
    move_to(page, fits ? page->column + ITEM_GAP : page->margin + ITEM_INDENT);
}

static void put_change(Page *page, Change change)
{
    const char *place = change.place ? abridged(page, change.place, item_room(page) / 2) : NULL;
    bool is_replaced = change.before && change.after;
    size_t sign = strlen(is_replaced ? " => " : "- ");
    size_t lead = place ? columns_of(place) + 1 : 0;
    size_t room = item_room(page) - lead - sign;
    const char *before = change.before ? abridged(page, change.before, room) : NULL;
    const char *after = change.after ? abridged(page, change.after, room) : NULL;
    begin_item(page, lead + columns_of(before) + sign + columns_of(after));
    if (place)
        put(page, PLAIN, text_printf(page->arena, "%s ", place));
    size_t start = page->column;
    if (!is_replaced) {
        put(page, before ? RED : GREEN,
            text_printf(page->arena, "%s %s", before ? "-" : "+", before ? before : after));
        return;
    }
    put(page, RED, before);
    if (page->column + sign + columns_of(after) > page->style.width)
        move_to(page, start);
    put(page, PLAIN, " => ");
    put(page, GREEN, after);
}

// At the first step, and in a whole trace, those that are true; otherwise those that changed.
static void put_propositions(Page *page, size_t index)
{
    const TraceStep *steps = page->trace->steps.items;
    bool shows_changes = index > 0 && !page->style.is_whole;
    Text list = {.arena = page->arena};
    for (size_t i = 0; i < page->trace->propositions.count; i++) {
        bool value = steps[index].truth[i];
        if (shows_changes ? value != steps[index - 1].truth[i] : value)
            text_format(&list, "%s %s%s",
                        list.bytes.count ? ","
                        : shows_changes  ? "now:"
                                         : "true:",
                        value ? "" : "~ ", page->trace->propositions.items[i]);
    }
    if (list.bytes.count == 0)
        return;
    begin_item(page, columns_of(text_string(&list)));
    put_wrapped(page, CYAN, text_string(&list), page->margin + 2 * (size_t)ITEM_INDENT);
}

// The bindings to show. Those that there is no room for become one `...` at the end.
static Strings choose_bindings(const Page *page, const TraceStep *step)
{
    Strings all = {0};
    size_t taken = page->column + strlen(", ...");
    VECTOR_EACH (binding, &step->bindings) {
        if (binding->is_incidental && !page->style.is_whole)
            continue;
        const char *value = trace_print(page->arena, page->trace, binding->value);
        VECTOR_PUSH(page->arena, &all,
                    text_printf(page->arena, "%s = %s", binding->variable, value));
        size_t columns = columns_of(VECTOR_LAST(&all));
        taken += columns <= SHORT_BINDING ? columns + strlen(", ") : 0;
    }
    Strings chosen = {0};
    VECTOR_EACH (binding, &all) {
        size_t columns = columns_of(*binding);
        if (columns > SHORT_BINDING && !page->style.is_whole) {
            if (taken + columns + strlen(", ") > page->style.width)
                continue;
            taken += columns + strlen(", ");
        }
        VECTOR_PUSH(page->arena, &chosen, *binding);
    }
    if (chosen.count < all.count)
        VECTOR_PUSH(page->arena, &chosen, "...");
    return chosen;
}

static void put_bindings(Page *page, const TraceStep *step)
{
    Strings bindings = choose_bindings(page, step);
    size_t indent = page->margin + 2 * (size_t)ITEM_INDENT;
    for (size_t i = 0; i < bindings.count; i++) {
        const char *binding =
            text_printf(page->arena, "%s%s", bindings.items[i], i + 1 < bindings.count ? "," : "");
        size_t start = page->column + (i == 0 ? 2 : 1);
        bool fits = start + columns_of(binding) <= page->style.width || page->column < indent;
        move_to(page, fits ? start : indent);
        put_wrapped(page, FAINT, binding, indent + ITEM_INDENT);
    }
}

static void put_state(Page *page, const TraceStep *step, size_t indent)
{
    move_to(page, indent);
    put_wrapped(page, PLAIN, trace_print(page->arena, page->trace, step->state), indent);
    end_line(page);
}

static void put_changes(Page *page, size_t index)
{
    Changes changes = changes_of_step(page->arena, page->trace, index);
    VECTOR_EACH (change, &changes)
        put_change(page, *change);
    if (changes.count == 0) {
        begin_item(page, 0);
        put(page, FAINT, "(no change)");
    }
}

static void put_step(Page *page, size_t index)
{
    const TraceStep *step = &page->trace->steps.items[index];
    put(page, BOLD, text_printf(page->arena, "%*zu", (int)page->margin - 2, index));
    if (index == 0) {
        put_state(page, step, page->margin);
    } else {
        move_to(page, page->margin);
        put(page, BOLD, step->rule);
        put_bindings(page, step);
        page->widest = page->column > page->widest ? page->column : page->widest;
        if (page->tab == 0)
            end_line(page);
        if (page->style.is_whole)
            put_state(page, step, page->margin + ITEM_INDENT);
        else
            put_changes(page, index);
    }
    put_propositions(page, index);
    end_line(page);
}

static void put_remark(Page *page, const char *remark)
{
    put_wrapped(page, YELLOW, text_printf(page->arena, "--- %s", remark), strlen("--- "));
    end_line(page);
}

// What never changes in a loop is often the reason why it is a counterexample.
static const char *describe_loop(const Page *page)
{
    const Trace *trace = page->trace;
    const TraceStep *steps = trace->steps.items;
    Text text = {.arena = page->arena};
    text_add(&text, "the loop starts here");
    const char *joint = "; all through it:";
    for (size_t i = 0; i < trace->propositions.count; i++) {
        bool value = steps[trace->loop].truth[i];
        size_t end = trace->loop;
        while (end < trace->steps.count && steps[end].truth[i] == value)
            end++;
        if (end < trace->steps.count)
            continue;
        text_format(&text, "%s %s%s", joint, value ? "" : "~ ", trace->propositions.items[i]);
        joint = ",";
    }
    return text_string(&text);
}

// Returns whether each step after the first took a single line.
static bool put_steps(Page *page)
{
    const Trace *trace = page->trace;
    bool is_table = true;
    for (size_t index = 0; index < trace->steps.count; index++) {
        guard_poll();
        page->arena = arena_create(page->text->arena);
        size_t lines = page->lines;
        put_step(page, index);
        is_table &= index == 0 || page->lines == lines + 1;
        if (trace->ending == ENDING_LOOP && index == trace->loop)
            put_remark(page, describe_loop(page));
        if (index + 1 == trace->steps.count)
            put_remark(page, trace_describe_ending(page->arena, trace));
        arena_destroy(page->arena);
    }
    return is_table;
}

// A first draft measures the rules, and a second finds whether the items all fit beside them.
static size_t find_tab(Page draft)
{
    draft.text = &(Text){.arena = arena_create(draft.text->arena)};
    put_steps(&draft);
    draft.tab = draft.widest + ITEM_GAP;
    bool fits = put_steps(&draft);
    arena_destroy(draft.text->arena);
    return fits ? draft.tab : 0;
}

void trace_write_text(Text *text, const Trace *trace, TraceStyle style)
{
    if (style.width < NARROWEST)
        style.width = NARROWEST;
    Page page = {.text = text, .trace = trace, .style = style, .margin = strlen("999  ")};
    for (size_t rest = trace->steps.count - 1; rest > 999; rest /= 10)
        page.margin++;
    if (!style.is_whole && trace->steps.count <= MOST_TABULATED)
        page.tab = find_tab(page);
    put_steps(&page);
}
