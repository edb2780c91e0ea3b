// Reads the values of flags and operands.
#include "terminal.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <strings.h>

enum { MOST_NUMBER_BYTES = 800 };

static void parse_value(flag_id id, setting *own);
static size_t parse_choice(const char *what, const char *text, const char *const *names);
static uint64_t parse_whole(const char *dashes, const char *name, const char *text, uint64_t least,
                            uint64_t most);

void parse_values(void) {
    for (input_kind kind = 0; kind < INPUT_KINDS; kind++)
        for (flag_id id = 0; id < FLAG_COUNT; id++)
            if (asked.settings[kind][id].text)
                parse_value(id, &asked.settings[kind][id]);
    if (!is_generating())
        return;
    name_list families = list_names(rlink_family_name);
    asked.operands[0] = families.names[parse_choice("family", asked.operands[0], families.names)];
    asked.vertex_count = parse_whole("", "N", asked.operands[1], 0, SIZE_MAX - 1);
}

// Returns how many numbers stand between the commas of `text`, or 0 unless there are 1 to 4.
static size_t parse_numbers(const char *text, double numbers[4]) {
    for (size_t count = 0; count < 4; count++) {
        text += strspn(text, " ");
        size_t field = strcspn(text, ","), length = field;
        while (length > 0 && text[length - 1] == ' ')
            length--;
        char number[MOST_NUMBER_BYTES];
        if (length >= sizeof number)
            return 0;
        snprintf(number, sizeof number, "%.*s", (int)length, text);
        if (!rlink_parse_number(number, &numbers[count]))
            return 0;
        if (!text[field])
            return count + 1;
        text += field + 1;
    }
    return 0;
}

static rlink_box parse_place(flag_id id, const char *text) {
    static const char *const forms[] = {
        [SOURCE_POINT] = "a point, X,Y",
        [SOURCE_SEGMENT] = "a segment, X1,Y1,X2,Y2",
        [SOURCE_EITHER] = "a point, X,Y, or a segment, X1,Y1,X2,Y2",
        [SOURCE_BOXES] = "a point, X,Y, or a box, X1,Y1,X2,Y2",
    };
    source_kind kind = id <= FLAG_TO      ? asked.command->source
                       : id == FLAG_FRAME ? SOURCE_SEGMENT
                                          : SOURCE_POINT;
    double numbers[4];
    size_t count = parse_numbers(text, numbers);
    if (!(count == 2 && kind != SOURCE_SEGMENT) && !(count == 4 && kind != SOURCE_POINT))
        usage_error("--%s takes %s, not '%s'", flags[id].name,
                    id == FLAG_FRAME ? "a box, X1,Y1,X2,Y2" : forms[kind], text);
    return (rlink_box){{numbers[0], numbers[1]}, {numbers[count - 2], numbers[count - 1]}};
}

static double parse_number(flag_id id, const char *text) {
    static const char *const forms[] = {[NUMBER] = "a number",
                                        [AMOUNT] = "a finite number that is not negative",
                                        [POSITIVE] = "a finite number above 0",
                                        [ANGLE] = "degrees or 'auto'"};
    value_kind kind = flags[id].kind;
    double number;
    if (!rlink_parse_number(text, &number) || (kind == AMOUNT && number < 0) ||
        (kind == POSITIVE && number <= 0))
        usage_error("--%s takes %s, not '%s'", flags[id].name, forms[kind], text);
    return number;
}

// Takes digits, and what a calculator would: "1e6", "2^22".
static bool read_whole(const char *text, uint64_t *value) {
    char *end;
    errno = 0;
    uint64_t first = strtoumax(text, &end, 10), factor = *end == '^' ? first : 10, exponent = 0;
    *value = *end == '^' ? 1 : first;
    if ((*end == '^' || *end == 'e') && isdigit((unsigned char)end[1]))
        exponent = strtoumax(end + 1, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || errno || exponent > 64)
        return false;
    while (exponent-- > 0)
        if (__builtin_mul_overflow(*value, factor, value))
            return false;
    return true;
}

static uint64_t parse_whole(const char *dashes, const char *name, const char *text, uint64_t least,
                            uint64_t most) {
    uint64_t value;
    if (read_whole(text, &value) && value >= least && value <= most)
        return value;
    char limit[32] = "up";
    if (most < UINT32_MAX)
        snprintf(limit, sizeof limit, "to %" PRIu64, most);
    usage_error("%s%s takes a whole number from %" PRIu64 " %s, not '%s'", dashes, name, least,
                limit, text);
}

static size_t parse_bytes(const char *text) {
    static const char units[] = "KMGT";
    size_t digits = strspn(text, "0123456789.");
    const char *rest = text + digits;
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    rest += unit != NULL;
    char number[MOST_NUMBER_BYTES];
    snprintf(number, sizeof number, "%.*s", (int)digits, text);
    double bytes = 0;
    bool is_valid = rlink_parse_number(number, &bytes) &&
                    (!*rest || strcasecmp(rest, "B") == 0 || strcasecmp(rest, "iB") == 0);
    if (unit)
        bytes *= (double)((uint64_t)1 << 10 * (unit - units + 1));
    if (!is_valid || bytes < 1 || bytes >= (double)SIZE_MAX)
        usage_error("--memory-limit takes a size such as 500M or 4G, not '%s'", text);
    return (size_t)bytes;
}

static size_t parse_choice(const char *what, const char *text, const char *const *names) {
    for (size_t i = 0; names[i]; i++)
        if (strcasecmp(text, names[i]) == 0)
            return i;
    refuse_choice(what, text, names);
}

// Each list is in the order of the library's enum.
static size_t parse_flag_choice(flag_id id, const char *text) {
    static const struct {
        const char *what, *names[5];
    } choices[FLAG_COUNT] = {[FLAG_HEADING] = {"heading", {"+x", "+y", "-x", "-y"}},
                             [FLAG_LINES] = {"use of lines", {"walls", "skip"}},
                             [FLAG_DECIMAL] = {"decimal mark", {"point", "comma"}},
                             [FLAG_STYLE] = {"style", {"color", "print"}},
                             [FLAG_ENGINE] = {"engine", {"auto", "pram", "sequential"}}};
    name_list formats = list_names(rlink_write_format_name);
    if (id == FLAG_OUTPUT_FORMAT)
        return parse_choice("output format", text, formats.names);
    id = id == FLAG_END_HEADING ? FLAG_HEADING : id;
    // Those of headings and lines begin with a default that has no name.
    return (id == FLAG_HEADING || id == FLAG_LINES) +
           parse_choice(choices[id].what, text, choices[id].names);
}

static void parse_value(flag_id id, setting *own) {
    value_kind kind =
        id == FLAG_FROM && asked.command->source == SOURCE_INDEX ? WHOLE : flags[id].kind;
    if (kind == PLACE) {
        own->places = NEW_ARRAY(rlink_box, own->count);
        for (size_t i = 0; i < own->count; i++)
            own->places[i] = parse_place(id, own->texts[i]);
    } else if (kind == CHOICE) {
        own->whole = parse_flag_choice(id, own->text);
    } else if (kind == BYTES) {
        own->whole = parse_bytes(own->text);
    } else if (kind == WHOLE) {
        uint64_t most = id == FLAG_THREADS ? RLINK_MAX_THREADS
                        : id == FLAG_SEED  ? UINT64_MAX
                                           : SIZE_MAX - 1;
        own->whole = parse_whole("--", flags[id].name, own->text, id == FLAG_THREADS, most);
    } else if (kind > TEXT && !(kind == ANGLE && finds_rotation())) {
        own->number = parse_number(id, own->text);
    }
}

bool finds_rotation(void) {
    return given(FLAG_ROTATE) && strcasecmp(given(FLAG_ROTATE), "auto") == 0;
}
