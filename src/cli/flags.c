#include "flags.h"

#include <stddef.h>

const flag flags[FLAG_COUNT] = {
    [FLAG_FROM] = {"from", PLACE, "POINT", "where to start"},
    [FLAG_TO] = {"to", PLACE, "POINT|BOX", "where to end; give several for the nearest"},
    [FLAG_HEADING] = {"heading", CHOICE, "H", "the heading at the start: +x, -x, +y or -y"},
    [FLAG_END_HEADING] = {"end-heading", CHOICE, "H", "the heading at the end"},
    [FLAG_TURN_COST] = {"turn-cost", AMOUNT, "C", "least length + C * turns, not fewest turns"},
    [FLAG_STUBS] = {"stubs", NOTHING, NULL, "an end may lie within the clearance, as a port"},
    [FLAG_NEAREST] = {"nearest", NOTHING, NULL, "move an end that cannot be reached"},
    [FLAG_VIA] = {"via", PLACE, "POINT", "pass this waypoint; give several in their order"},
    [FLAG_CENTERED] = {"centered", NOTHING, NULL, "keep free links to the middle of their room"},
    [FLAG_APART] = {"apart", POSITIVE, "D", "routes keep this far from one another"},
    [FLAG_ROUTES] = {"routes", NOTHING, NULL, "find the best routes, and not only the links"},
    [FLAG_PART] = {"part", PLACE, "POINT", "use the part that holds POINT, not the largest"},
    [FLAG_APPROXIMATE] = {"approximate", NOTHING, NULL, "find only a low and a high bound, sooner"},
    [FLAG_TIME_LIMIT] = {"time-limit", POSITIVE, "SECONDS",
                         "then print the bounds so far, and exit with 3"},
    [FLAG_WEIGHTS] = {"weights", TEXT, "FILE", "one weight per vertex (default: 1 each)"},
    [FLAG_AT] = {"at", TEXT, "POINTS", "only at the points of this table"},
    [FLAG_VERTEX] = {"vertex", WHOLE, "N", "draw the intervals of this vertex, from 0"},
    [FLAG_EAVES] = {"eaves", NOTHING, NULL, "draw the redundant polygons and the eaves too"},
    [FLAG_SEED] = {"seed", WHOLE, "S", "pick another region of the family (default: 1)"},

    [FLAG_FORMAT] = {"format", TEXT, "NAME", "the format of FILE (default: by its content)"},
    [FLAG_FEATURE] = {"feature", WHOLE, "N", "one feature of a collection, counted from 0"},
    [FLAG_THRESHOLD] = {"threshold", NUMBER, "LEVEL",
                        "least brightness of free pixels, 0 to 1 or 255"},
    [FLAG_INVERT] = {"invert", NOTHING, NULL, "exchange free and blocked cells"},
    [FLAG_FREE_UNKNOWN] = {"free-unknown", NOTHING, NULL, "free the unknown cells of a ROS map"},
    [FLAG_LINES] = {"lines", CHOICE, "WHAT", "lines among the polygons: walls, or skip them"},
    [FLAG_WALLS] = {"walls", TEXT, "KEY=VALUE", "features with this property are obstacles"},
    [FLAG_ENCODING] = {"encoding", TEXT, "NAME", "the encoding of text, as in SHIFT_JIS"},
    [FLAG_DECIMAL] = {"decimal", CHOICE, "MARK", "the decimal mark of a table: point or comma"},
    [FLAG_COLUMNS] = {"columns", TEXT, "LIST", "by heading, number from 1, or role, as in x=4"},

    [FLAG_OBSTACLES] = {"obstacles", TEXT, "FILE", "take out these polygons, boxes or lines"},
    [FLAG_AS_OBSTACLES] = {"as-obstacles", NOTHING, NULL, "FILE holds obstacles in the open plane"},
    [FLAG_FRAME] = {"frame", PLACE, "BOX", "the bounds of that plane (default: wide enough)"},
    [FLAG_MERGE] = {"merge", NOTHING, NULL, "join polygons that overlap or share edges"},
    [FLAG_CLEARANCE] = {"clearance", AMOUNT, "C", "keep this far from every wall"},
    [FLAG_SNAP] = {"snap", AMOUNT, "T", "straighten edges that lean by at most T"},
    [FLAG_ROTATE] = {"rotate", ANGLE, "DEGREES", "links run at this angle; auto finds the walls'"},
    [FLAG_RASTER] = {"raster", POSITIVE, "SIZE", "turn any polygon into a grid of this cell size"},

    [FLAG_JSON] = {"json", NOTHING, NULL, "print the answer as one JSON object"},
    [FLAG_SVG] = {"svg", TEXT, "OUT", "also draw the answer"},
    [FLAG_OUTPUT] = {"output", TEXT, "OUT", "save as .geojson, .wkt, .csv, .json, .txt or .svg"},
    [FLAG_OUTPUT_FORMAT] = {"output-format", CHOICE, "NAME",
                            "the format of OUT, or of what is printed"},
    [FLAG_ROLE] = {"role", TEXT, "NAME", "in GeoJSON or WKT only these features, as in zone"},
    [FLAG_STYLE] = {"style", CHOICE, "NAME", "of pictures: color (default), or print for gray"},
    [FLAG_TIME] = {"time", NOTHING, NULL, "add the seconds of each phase"},
    [FLAG_COST] = {"cost", NOTHING, NULL, "add the counted work and span of each phase"},

    [FLAG_THREADS] = {"threads", WHOLE, "N", "default: OMP_NUM_THREADS, else the usable cores"},
    [FLAG_ENGINE] = {"engine", CHOICE, "NAME", "auto (default), pram or sequential"},
    [FLAG_MEMORY_LIMIT] = {"memory-limit", BYTES, "SIZE",
                           "cap each step's memory, as in 500M or 4G"},
    [FLAG_QUIET] = {"quiet", NOTHING, NULL, "show no progress and no warnings"},
    [FLAG_HELP] = {"help", NOTHING, NULL, "show this help"},
    [FLAG_VERSION] = {"version", NOTHING, NULL, "show the version"},
};

const char flag_letters[FLAG_COUNT] = {[FLAG_OUTPUT] = 'o', [FLAG_QUIET] = 'q', [FLAG_HELP] = 'h'};

const char *const input_suffixes[INPUT_KINDS] = {"", "-of-obstacles", "-of-points"};

bool is_flag_of(input_kind kind, flag_id id) {
    flag_set own = kind == INPUT_OBSTACLES ? READING_FLAGS & ~WITH(FLAG_WALLS) : TABLE_FLAGS;
    return kind == INPUT_FILE || (own & WITH(id));
}
