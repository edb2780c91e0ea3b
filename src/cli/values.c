// Reads the values of flags and operands, and checks that they go together.
#include "request.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { MOST_NUMBER_BYTES = 800 };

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

static bool parse_place(const request *asked, flag_id id, const char *text, source_kind kind,
                        rlink_box *place) {
    static const char *const forms[] = {
        [SOURCE_POINT] = "a point, X,Y",
        [SOURCE_SEGMENT] = "a segment, X1,Y1,X2,Y2",
        [SOURCE_EITHER] = "a point, X,Y, or a segment, X1,Y1,X2,Y2",
        [SOURCE_BOXES] = "a point, X,Y, or a box, X1,Y1,X2,Y2",
    };
    double numbers[4];
    size_t count = parse_numbers(text, numbers);
    if (!(count == 2 && kind != SOURCE_SEGMENT) && !(count == 4 && kind != SOURCE_POINT))
        return usage_error(asked, "--%s takes %s, not '%s'", flags[id].name,
                           id == FLAG_FRAME ? "a box, X1,Y1,X2,Y2" : forms[kind], text);
    *place = (rlink_box){{numbers[0], numbers[1]}, {numbers[count - 2], numbers[count - 1]}};
    return true;
}

static bool parse_places(const request *asked, flag_id id, const repeats *list) {
    for (size_t i = 0; i < list->count; i++)
        if (!parse_place(asked, id, list->texts[i],
                         id == FLAG_VIA ? SOURCE_POINT : asked->command->source, &list->boxes[i]))
            return false;
    return true;
}

static bool parse_amount(const request *asked, flag_id id, bool may_be_zero, double *amount) {
    if (rlink_parse_number(asked->given[id], amount) &&
        (*amount > 0 || (may_be_zero && *amount == 0)))
        return true;
    return usage_error(asked, "--%s takes a finite number %s, not '%s'", flags[id].name,
                       may_be_zero ? "that is not negative" : "above 0", asked->given[id]);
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

static bool parse_whole(const request *asked, const char *name, const char *text, uint64_t least,
                        uint64_t most, uint64_t *value) {
    if (read_whole(text, value) && *value >= least && *value <= most)
        return true;
    if (most < UINT32_MAX)
        return usage_error(asked,
                           "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                           name, least, most, text);
    return usage_error(asked, "%s takes a whole number from %" PRIu64 " up, not '%s'", name, least,
                       text);
}

static bool parse_index(const request *asked, const char *name, const char *text, size_t *index) {
    uint64_t value = 0;
    bool is_valid = parse_whole(asked, name, text, 0, SIZE_MAX - 1, &value);
    *index = (size_t)value;
    return is_valid;
}

static bool parse_threads(request *asked, const char *text) {
    uint64_t value = 0;
    bool is_valid = parse_whole(asked, "--threads", text, 1, RLINK_MAX_THREADS, &value);
    asked->threads = (unsigned)value;
    return is_valid;
}

static bool parse_memory_limit(request *asked, const char *text) {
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
        return usage_error(asked, "--memory-limit takes a size such as 500M or 4G, not '%s'", text);
    asked->memory_limit = (size_t)bytes;
    return true;
}

static bool parse_choice(const request *asked, const char *what, const char *text, name_list *names,
                         size_t *choice) {
    for (*choice = 0; names(*choice); ++*choice)
        if (strcasecmp(text, names(*choice)) == 0)
            return true;
    return usage_error(asked, "there is no %s '%s': choose %s", what, text, join_names(names).text);
}

static const char *engine_name(size_t index) {
    static const char *const names[] = {[RLINK_ENGINE_AUTO] = "auto",
                                        [RLINK_ENGINE_PRAM] = "pram",
                                        [RLINK_ENGINE_SEQUENTIAL] = "sequential"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static const char *style_name(size_t index) {
    return index == RLINK_STYLE_COLOR ? "color" : index == RLINK_STYLE_PRINT ? "print" : NULL;
}

static const char *mark_name(size_t index) {
    return index == 0 ? "point" : index == 1 ? "comma" : NULL;
}

static const char *heading_name(size_t index) {
    static const char *const names[] = {"+x", "+y", "-x", "-y"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

static bool parse_heading(const request *asked, const char *text, rlink_heading *heading) {
    size_t choice = 0;
    bool is_valid = parse_choice(asked, "heading", text, heading_name, &choice);
    *heading = (rlink_heading)(RLINK_HEADING_PLUS_X + choice);
    return is_valid;
}

static bool parse_flag(request *asked, flag_id id, const char *text) {
    size_t choice = 0;
    bool is_valid = true;
    rlink_box place = {{0, 0}, {0, 0}};
    switch (id) {
    case FLAG_FROM:
        if (asked->command->source == SOURCE_INDEX)
            return parse_index(asked, "--from", text, &asked->from_index);
        is_valid = parse_places(asked, id, &asked->starts);
        asked->from = (rlink_segment){asked->starts.boxes->low, asked->starts.boxes->high};
        return is_valid;
    case FLAG_TO:
        return parse_places(asked, id, &asked->ends);
    case FLAG_VIA:
        return parse_places(asked, id, &asked->waypoints);
    case FLAG_APART:
        return parse_amount(asked, id, false, &asked->apart);
    case FLAG_PART:
        is_valid = parse_place(asked, id, text, SOURCE_POINT, &place);
        asked->part = place.low;
        return is_valid;
    case FLAG_FRAME:
        return parse_place(asked, id, text, SOURCE_SEGMENT, &asked->frame);
    case FLAG_HEADING:
        return parse_heading(asked, text, &asked->heading);
    case FLAG_END_HEADING:
        return parse_heading(asked, text, &asked->end_heading);
    case FLAG_TURN_COST:
        return parse_amount(asked, id, true, &asked->turn_cost);
    case FLAG_CLEARANCE:
        return parse_amount(asked, id, true, &asked->clearance);
    case FLAG_SNAP:
        return parse_amount(asked, id, true, &asked->snap);
    case FLAG_RASTER:
        return parse_amount(asked, id, false, &asked->raster);
    case FLAG_TIME_LIMIT:
        return parse_amount(asked, id, false, &asked->time_limit);
    case FLAG_ROTATE:
        asked->finds_rotation = strcasecmp(text, "auto") == 0;
        return asked->finds_rotation || rlink_parse_number(text, &asked->rotation) ||
               usage_error(asked, "--rotate takes degrees or 'auto', not '%s'", text);
    case FLAG_SEED:
        return parse_whole(asked, "--seed", text, 0, UINT64_MAX, &asked->seed);
    case FLAG_VERTEX:
        return parse_index(asked, "--vertex", text, &asked->vertex);
    case FLAG_STYLE:
        is_valid = parse_choice(asked, "style", text, style_name, &choice);
        asked->style = (rlink_style)choice;
        return is_valid;
    case FLAG_THREADS:
        return parse_threads(asked, text);
    case FLAG_MEMORY_LIMIT:
        return parse_memory_limit(asked, text);
    case FLAG_OUTPUT_FORMAT:
        return parse_choice(asked, "output format", text, rlink_write_format_name, &choice);
    case FLAG_ENGINE:
        is_valid = parse_choice(asked, "engine", text, engine_name, &choice);
        asked->engine = (rlink_engine)choice;
        return is_valid;
    default:
        return true;
    }
}

static const char *lines_name(size_t index) {
    return index == 0 ? "walls" : index == 1 ? "skip" : NULL;
}

static bool parse_reading(const request *asked, read_flags *own) {
    const char *const *given = own->given;
    size_t mark = 0, lines = 0;
    bool is_valid =
        (!given[FLAG_FEATURE] ||
         parse_index(asked, "--feature", given[FLAG_FEATURE], &own->feature)) &&
        (!given[FLAG_THRESHOLD] || rlink_parse_number(given[FLAG_THRESHOLD], &own->threshold) ||
         usage_error(asked, "--threshold takes a number, not '%s'", given[FLAG_THRESHOLD])) &&
        (!given[FLAG_DECIMAL] ||
         parse_choice(asked, "decimal mark", given[FLAG_DECIMAL], mark_name, &mark)) &&
        (!given[FLAG_LINES] ||
         parse_choice(asked, "use of lines", given[FLAG_LINES], lines_name, &lines));
    if (given[FLAG_DECIMAL])
        own->decimal_mark = mark ? ',' : '.';
    own->lines = lines ? RLINK_LINES_SKIP : RLINK_LINES_WALLS;
    return is_valid;
}

static bool parse_operands(request *asked) {
    size_t family;
    if (!(asked->command->optional & WITH(FLAG_SEED)))
        return true;
    bool is_valid = parse_choice(asked, "family", asked->operands[0], rlink_family_name, &family);
    asked->operands[0] = rlink_family_name(family);
    return is_valid && parse_index(asked, "N", asked->operands[1], &asked->vertex_count);
}

bool parse_values(request *asked) {
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (asked->given[id] && !parse_flag(asked, id, asked->given[id]))
            return false;
    memcpy(asked->readings[INPUT_FILE].given, asked->given, sizeof asked->given);
    for (input_kind kind = 0; kind < INPUT_KINDS; kind++)
        if (!parse_reading(asked, &asked->readings[kind]))
            return false;
    return parse_operands(asked) && check_files(asked);
}
