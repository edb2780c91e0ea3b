// What the command line asks for, and the commands and flags that it may name.
#ifndef RLINK_CLI_REQUEST_H
#define RLINK_CLI_REQUEST_H

#include <rlink/io.h>
#include <rlink/rlink.h>

enum { EXIT_ANSWERED = 0, EXIT_REFUSED = 1, EXIT_USAGE = 2, EXIT_CUT_OFF = 3 };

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

typedef struct flag {
    const char *name;
    char letter;       // Or 0.
    const char *value; // What it takes, or NULL.
    const char *help;
} flag;

extern const flag flags[FLAG_COUNT];

// What --from names.
typedef enum source_kind {
    SOURCE_POINT,
    SOURCE_SEGMENT,
    SOURCE_EITHER, // Or, given several times, points and boxes.
    SOURCE_BOXES,  // Points and boxes, any number of times.
    SOURCE_INDEX
} source_kind;

enum { MOST_OPERANDS = 3 };

typedef struct job job;

typedef struct command {
    const char *name;
    const char *operands[MOST_OPERANDS]; // One in brackets may be left out.
    flag_set required, optional;         // Beside the flags for output and running, which all take.
    source_kind source;
    const char *summary, *description, *example;
    bool (*solve)(job *work);
    rlink_status (*write)(const job *work, const rlink_writer *writer);
} command;

// The `index`-th command, or NULL past the last.
const command *command_at(size_t index);

static inline flag_set flags_of(const command *chosen) {
    return chosen->required | chosen->optional | OUTPUT_FLAGS | RUNNING_FLAGS;
}

// The values of a flag that may be given more than once, in their order.
typedef struct repeats {
    size_t count;
    const char **texts;
    rlink_box
        *boxes; // Once they are parsed, for --from, --to and --via. A point has equal corners.
} repeats;

// FILE, the files of obstacles, and any other table: of pairs, points or weights.
typedef enum input_kind { INPUT_FILE, INPUT_OBSTACLES, INPUT_POINTS, INPUT_KINDS } input_kind;

// What ends a reading flag that is for that kind, as in --columns-of-obstacles.
extern const char *const input_suffixes[INPUT_KINDS];

// Whether the flag can take the suffix of that kind.
bool is_flag_of(input_kind kind, flag_id id);

// The reading flags for one kind of input.
typedef struct read_flags {
    const char *given[FLAG_COUNT];
    size_t feature;
    double threshold;
    char decimal_mark;
    rlink_lines lines;
} read_flags;

typedef struct request {
    const command *command; // NULL only with --help or --version.
    const char *operands[MOST_OPERANDS];
    const char *given[FLAG_COUNT]; // As typed: NULL if absent, and "" if it takes no value.

    repeats starts, ends, waypoints, obstacles, walls;
    read_flags readings[INPUT_KINDS];

    rlink_segment from; // The first of `starts`.
    rlink_point part;
    rlink_box frame;
    rlink_heading heading, end_heading;
    bool finds_rotation;
    size_t from_index, vertex, vertex_count, memory_limit;
    uint64_t seed;
    double turn_cost, apart, clearance, snap, rotation, raster, time_limit;
    unsigned threads;
    rlink_engine engine;
    rlink_style style;
} request;

// Each of these returns false once it has explained what is wrong.
bool parse_arguments(char **arguments, size_t count, request *asked);
bool parse_values(request *asked);
bool check_files(const request *asked);
bool spares_input(const request *asked, const char *path);
bool usage_error(const request *asked, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void free_request(request *asked);

bool reads_pairs(const request *asked);

// Whether `path`, which may be NULL, stands for standard input or output.
bool is_dash(const char *path);

// Whether output to `path`, which may be NULL, would be mixed with what is printed.
bool is_standard_output(const char *path);

// A list of names, which gives NULL past its last.
typedef const char *name_list(size_t index);

typedef struct text_line {
    char text[256];
} text_line;

// Such as "a, b or c".
text_line join_names(name_list *names);

// What the flag takes in this command, or NULL.
const char *value_name(const command *chosen, flag_id id);

void print_synopsis(FILE *stream, const command *chosen);

// Of one command, or with NULL of them all.
void print_help(FILE *stream, const command *chosen);

#endif
