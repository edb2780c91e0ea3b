// The flags, and how wrong usage is explained.
#include "request.h"
#include "terminal.h"

#include <string.h>

const flag flags[FLAG_COUNT] = {
    [FLAG_FROM] = {"from", 0, "POINT", "where to start"},
    [FLAG_TO] = {"to", 0, "POINT|BOX", "where to end; give several for the nearest"},
    [FLAG_HEADING] = {"heading", 0, "H", "the heading at the start: +x, -x, +y or -y"},
    [FLAG_END_HEADING] = {"end-heading", 0, "H", "the heading at the end"},
    [FLAG_TURN_COST] = {"turn-cost", 0, "C", "least length + C * turns, not fewest turns"},
    [FLAG_STUBS] = {"stubs", 0, NULL, "an end may lie within the clearance, as a port"},
    [FLAG_NEAREST] = {"nearest", 0, NULL, "move an end that cannot be reached"},
    [FLAG_VIA] = {"via", 0, "POINT", "pass this waypoint; give several in their order"},
    [FLAG_CENTERED] = {"centered", 0, NULL, "keep free links to the middle of their room"},
    [FLAG_APART] = {"apart", 0, "D", "routes keep this far from one another"},
    [FLAG_ROUTES] = {"routes", 0, NULL, "find the best routes, and not only the links"},
    [FLAG_PART] = {"part", 0, "POINT", "use the part that holds POINT, not the largest"},
    [FLAG_APPROXIMATE] = {"approximate", 0, NULL, "find only a low and a high bound, sooner"},
    [FLAG_TIME_LIMIT] = {"time-limit", 0, "SECONDS",
                         "then print the bounds so far, and exit with 3"},
    [FLAG_WEIGHTS] = {"weights", 0, "FILE", "one weight per vertex (default: 1 each)"},
    [FLAG_AT] = {"at", 0, "POINTS", "only at the points of this table"},
    [FLAG_VERTEX] = {"vertex", 0, "N", "draw the intervals of this vertex, from 0"},
    [FLAG_EAVES] = {"eaves", 0, NULL, "draw the redundant polygons and the eaves too"},
    [FLAG_SEED] = {"seed", 0, "S", "pick another region of the family (default: 1)"},

    [FLAG_FORMAT] = {"format", 0, "NAME", "the format of FILE (default: by its content)"},
    [FLAG_FEATURE] = {"feature", 0, "N", "one feature of a collection, counted from 0"},
    [FLAG_THRESHOLD] = {"threshold", 0, "LEVEL", "least brightness of free pixels, 0 to 1 or 255"},
    [FLAG_INVERT] = {"invert", 0, NULL, "exchange free and blocked cells"},
    [FLAG_FREE_UNKNOWN] = {"free-unknown", 0, NULL, "free the unknown cells of a ROS map"},
    [FLAG_LINES] = {"lines", 0, "WHAT", "lines among the polygons: walls, or skip them"},
    [FLAG_WALLS] = {"walls", 0, "KEY=VALUE", "features with this property are obstacles"},
    [FLAG_ENCODING] = {"encoding", 0, "NAME", "the encoding of text, as in SHIFT_JIS"},
    [FLAG_DECIMAL] = {"decimal", 0, "MARK", "the decimal mark of a table: point or comma"},
    [FLAG_COLUMNS] = {"columns", 0, "LIST", "by heading, number from 1, or role, as in x=4"},

    [FLAG_OBSTACLES] = {"obstacles", 0, "FILE", "take out these polygons, boxes or lines"},
    [FLAG_AS_OBSTACLES] = {"as-obstacles", 0, NULL, "FILE holds obstacles in the open plane"},
    [FLAG_FRAME] = {"frame", 0, "BOX", "the bounds of that plane (default: wide enough)"},
    [FLAG_MERGE] = {"merge", 0, NULL, "join polygons that overlap or share edges"},
    [FLAG_CLEARANCE] = {"clearance", 0, "C", "keep this far from every wall"},
    [FLAG_SNAP] = {"snap", 0, "T", "straighten edges that lean by at most T"},
    [FLAG_ROTATE] = {"rotate", 0, "DEGREES", "links run at this angle; auto finds the walls'"},
    [FLAG_RASTER] = {"raster", 0, "SIZE", "turn any polygon into a grid of this cell size"},

    [FLAG_JSON] = {"json", 0, NULL, "print the answer as one JSON object"},
    [FLAG_SVG] = {"svg", 0, "OUT", "also draw the answer"},
    [FLAG_OUTPUT] = {"output", 'o', "OUT", "save as .geojson, .wkt, .csv, .json, .txt or .svg"},
    [FLAG_OUTPUT_FORMAT] = {"output-format", 0, "NAME", "the format of OUT, or of what is printed"},
    [FLAG_ROLE] = {"role", 0, "NAME", "in GeoJSON or WKT only these features, as in zone"},
    [FLAG_STYLE] = {"style", 0, "NAME", "of pictures: color (default), or print for gray"},
    [FLAG_TIME] = {"time", 0, NULL, "add the seconds of each phase"},
    [FLAG_COST] = {"cost", 0, NULL, "add the counted work and span of each phase"},

    [FLAG_THREADS] = {"threads", 0, "N", "default: OMP_NUM_THREADS, else the usable cores"},
    [FLAG_ENGINE] = {"engine", 0, "NAME", "auto (default), pram or sequential"},
    [FLAG_MEMORY_LIMIT] = {"memory-limit", 0, "SIZE", "cap each step's memory, as in 500M or 4G"},
    [FLAG_QUIET] = {"quiet", 'q', NULL, "show no progress and no warnings"},
    [FLAG_HELP] = {"help", 'h', NULL, "show this help"},
    [FLAG_VERSION] = {"version", 0, NULL, "show the version"},
};

const char *const input_suffixes[INPUT_KINDS] = {"", "-of-obstacles", "-of-points"};

bool is_flag_of(input_kind kind, flag_id id) {
    flag_set own = kind == INPUT_OBSTACLES ? READING_FLAGS & ~WITH(FLAG_WALLS) : TABLE_FLAGS;
    return kind == INPUT_FILE || (own & WITH(id));
}

text_line join_names(name_list *names) {
    text_line line = {""};
    for (size_t i = 0; names(i); i++) {
        size_t used = strlen(line.text);
        snprintf(line.text + used, sizeof line.text - used, "%s%s",
                 i == 0         ? ""
                 : names(i + 1) ? ", "
                                : " or ",
                 names(i));
    }
    return line;
}

const char *value_name(const command *chosen, flag_id id) {
    static const char *const sources[] = {[SOURCE_POINT] = "POINT",
                                          [SOURCE_SEGMENT] = "SEGMENT",
                                          [SOURCE_EITHER] = "POINT|SEGMENT",
                                          [SOURCE_BOXES] = "POINT|BOX",
                                          [SOURCE_INDEX] = "INDEX"};
    return id == FLAG_FROM && chosen ? sources[chosen->source] : flags[id].value;
}

void print_synopsis(FILE *stream, const command *chosen) {
    fprintf(stream, "usage: rlink %s", chosen->name);
    for (size_t i = 0; i < MOST_OPERANDS && chosen->operands[i]; i++)
        fprintf(stream, " %s", chosen->operands[i]);
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (chosen->required & WITH(id))
            fprintf(stream, " --%s %s", flags[id].name, value_name(chosen, id));
    fputs(" [flags]\n", stream);
}

bool usage_error(const request *asked, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    if (asked->command) {
        print_synopsis(stderr, asked->command);
        fprintf(stderr, "Try 'rlink %s --help'.\n", asked->command->name);
    } else {
        fputs("Try 'rlink --help'.\n", stderr);
    }
    return false;
}

bool is_dash(const char *path) { return path && strcmp(path, "-") == 0; }

bool reads_pairs(const request *asked) {
    return asked->operands[1] && strcmp(asked->command->operands[1], "PAIRS") == 0;
}
