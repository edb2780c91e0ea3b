// The flags of all commands.
#ifndef RLINK_CLI_FLAGS_H
#define RLINK_CLI_FLAGS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum flag_id {
    FLAG_FROM,
    FLAG_TO,
    FLAG_HEADING,
    FLAG_END_HEADING,
    FLAG_TURN_COST,
    FLAG_STUBS,
    FLAG_NEAREST,
    FLAG_VIA,
    FLAG_CENTERED,
    FLAG_APART,
    FLAG_ROUTES,
    FLAG_PART,
    FLAG_APPROXIMATE,
    FLAG_TIME_LIMIT,
    FLAG_WEIGHTS,
    FLAG_AT,
    FLAG_VERTEX,
    FLAG_EAVES,
    FLAG_SEED,

    FLAG_FORMAT,
    FLAG_FEATURE,
    FLAG_THRESHOLD,
    FLAG_INVERT,
    FLAG_FREE_UNKNOWN,
    FLAG_LINES,
    FLAG_WALLS,
    FLAG_ENCODING,
    FLAG_DECIMAL,
    FLAG_COLUMNS,

    FLAG_OBSTACLES,
    FLAG_AS_OBSTACLES,
    FLAG_FRAME,
    FLAG_MERGE,
    FLAG_CLEARANCE,
    FLAG_SNAP,
    FLAG_ROTATE,
    FLAG_RASTER,

    FLAG_JSON,
    FLAG_SVG,
    FLAG_OUTPUT,
    FLAG_OUTPUT_FORMAT,
    FLAG_ROLE,
    FLAG_STYLE,
    FLAG_TIME,
    FLAG_COST,

    FLAG_THREADS,
    FLAG_ENGINE,
    FLAG_MEMORY_LIMIT,
    FLAG_QUIET,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_COUNT
} flag_id;

typedef uint64_t flag_set;
#define WITH(flag) ((flag_set)1 << (flag))
#define FLAGS_FROM(first, last) (WITH((last) + 1) - WITH(first))

#define ROUTE_FLAGS FLAGS_FROM(FLAG_HEADING, FLAG_NEAREST)
#define READING_FLAGS FLAGS_FROM(FLAG_FORMAT, FLAG_COLUMNS)
#define TABLE_FLAGS FLAGS_FROM(FLAG_ENCODING, FLAG_COLUMNS)
#define BUILDING_FLAGS FLAGS_FROM(FLAG_OBSTACLES, FLAG_RASTER)
#define REGION_FLAGS (READING_FLAGS | BUILDING_FLAGS)
#define OUTPUT_FLAGS FLAGS_FROM(FLAG_JSON, FLAG_COST)
#define RUNNING_FLAGS FLAGS_FROM(FLAG_THREADS, FLAG_VERSION)
#define REPEATED_FLAGS                                                                             \
    (FLAGS_FROM(FLAG_FROM, FLAG_TO) | WITH(FLAG_VIA) | WITH(FLAG_WALLS) | WITH(FLAG_OBSTACLES))

// How a value is read. Those of the first two kinds are passed on as they were typed.
typedef enum value_kind {
    NOTHING,
    TEXT,
    NUMBER,
    AMOUNT, // A number that is not negative.
    POSITIVE,
    ANGLE, // A number, or "auto".
    BYTES,
    WHOLE,
    CHOICE,
    PLACE // A point, a segment or a box.
} value_kind;

typedef struct flag {
    const char *name;
    value_kind kind;
    const char *value; // What the help calls it.
    const char *help;
} flag;

extern const flag flags[FLAG_COUNT];
extern const char flag_letters[FLAG_COUNT]; // Of the short forms, or 0.

// FILE, the files of obstacles, and any other table: of pairs, points or weights.
typedef enum input_kind { INPUT_FILE, INPUT_OBSTACLES, INPUT_POINTS, INPUT_KINDS } input_kind;

// What ends a reading flag that is for that kind, as in --columns-of-obstacles.
extern const char *const input_suffixes[INPUT_KINDS];

// Whether the flag can take the suffix of that kind.
bool is_flag_of(input_kind kind, flag_id id);

#endif
