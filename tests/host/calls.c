// A good call of every public function, with the arguments marked that a test may spoil.
// The tables in calls/ have a row X(function, last variant, kind, arguments) for each.
#include "host/inputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CONTEXT IN(t->context)
#define IN(pointer) (spoils(t, #pointer) ? NULL : (pointer))
#define OUT(index) IN(SPARE(index))
#define SPARE(index) ((void *)t->outputs[index])
#define SIZE(size)                                                                                 \
    (spoils(t, "the size " #size) ? (t->setup % 2 ? SIZE_MAX / 2 + 1 : SIZE_MAX) : (size))
#define INDEX_OF(index) (spoils(t, "the index " #index) ? UINT32_MAX - 2 : (index))
#define OPTION(option) (spoils(t, #option) ? (t->setup % 2 ? -1 : 1000) : (int)(option))
#define AMOUNT(amount) (spoils(t, #amount) ? (t->setup % 2 ? NAN : INFINITY) : (amount))
#define RESULT(name) result_place(t, &t->made.name, "the result")
#define MADE(name, maker)                                                                          \
    IN(t->made.name ? t->made.name : (run_first(t, maker##_call), t->made.name))

#define TYPE OPTION(t->variant ? RLINK_DOUBLE : RLINK_INT32)
#define VALUES TYPE, IN(numbers), SIZE(ITEMS)
#define MINIMA MADE(range_minima, range_minima_create)
#define COMMON MADE(common_ancestors, common_ancestors_create)
#define LEVELS MADE(level_ancestors, level_ancestors_create)
#define REGION MADE(region, prepare_shape)
#define MAP MADE(map, map_create)
#define INDEX MADE(index, index_create)
#define ROUTING MADE(route_options, route_options_create)
#define BUILDER MADE(builder, builder_create)
#define AFTER(name, setter) (run_first(t, setter##_call), t->made.name)

enum { JOB, QUERY };

static uint32_t add(uint32_t left, uint32_t right) { return left + right; }
RLINK_DEFINE_COMBINE(add_all, uint32_t, add)
static const rlink_operator addition = {sizeof(uint32_t), smalls, add_all, NULL};

static int compare_bytes(void *user, const void *a, const void *b) {
    (void)user;
    return memcmp(a, b, sizeof(double));
}
static const rlink_order by_bytes = {sizeof(double), compare_bytes, NULL};

static void add_child(void *user, void *parent, const void *child) {
    (void)user;
    *(uint8_t *)parent += *(const uint8_t *)child;
}

static void add_leaf(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)side;
    add_child(user, parent, leaf);
}
static const rlink_contraction counting = {1, add_leaf, add_child, NULL};

// Takes each variant through another way of building.
static rlink_status fill_builder_call(trial *t) {
    rlink_context *context = t->context;
    rlink_status status = rlink_builder_create(context, &t->made.builder);
    rlink_builder *builder = t->made.builder;
    return status || rlink_add_shape(context, builder, &shapes[t->variant], RLINK_FREE_SPACE) ||
                   rlink_add_boxes(context, builder, boxes, 1, RLINK_OBSTACLE) ||
                   rlink_set_build_clearance(context, builder, 0.25) ||
                   (t->variant == SIMPLE  ? rlink_set_build_raster(context, builder, 0.25)
                    : t->variant == HOLES ? rlink_set_build_rotation(context, builder, 90) ||
                                                rlink_set_build_snap(context, builder, 0.01)
                                          : rlink_set_build_grid_turn(context, builder, near, 30))
               ? RLINK_INVALID_INPUT
               : RLINK_OK;
}

// Filled only once, so that a sort after a failed one shows whether any pair was lost.
static void *unsorted(trial *t, size_t output) {
    if (!t->outputs[output][ITEMS]) {
        memcpy(t->outputs[output], numbers, sizeof numbers);
        t->outputs[output][ITEMS] = 1;
    }
    return t->outputs[output];
}

#ifdef HAS_IO
#define TEXT(text) rlink_from_memory(IN(text), strlen(text))
#define OPTIONS MADE(read_options, read_options_create)
#define WRITER MADE(writer, stream_writer_create)

static const char *const shape_texts[] = {
    "POLYGON ((0 0, 7 0, 7 5, 0 5, 0 0), (1 1, 3 1, 3 4, 1 4, 1 1))",
    "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [7, 0], [7, 5], [0, 5], [0, 0]]]}",
    "x,y\n0,0\n7,0\n7,5\n0,5\n",
    "type octile\nheight 2\nwidth 3\nmap\n..@\n...\n",
    "..#\n...\n",
    "P2\n2 2\n255\n255 0\n255 255\n",
};

static const char *const names[] = {"first", "second"};

static FILE *sink(void) {
    static FILE *stream;
    return stream = stream ? stream : fopen("/dev/null", "we");
}

static const char *format_of(const trial *t) {
    const char *const formats[] = {"svg", "json", "geojson", "csv", "text", "wkt"};
    return formats[(t->variant + t->setup) % 6];
}

#define IO_CALLS(X) READING_CALLS(X) WRITING_CALLS(X)
#else
#define IO_CALLS(X)
#endif

// clang-format off
#define CORE_CALLS(X)                                                                              \
    RUNTIME_CALLS(X) PRIMITIVES_CALLS(X) STEP_CALLS(X) REGIONS_CALLS(X) SIMPLE_CALLS(X)            \
    TRIPS_CALLS(X) ROUTES_CALLS(X)
// clang-format on

#define DECLARE_CALL(name, ...) static call_fn name##_call;
#define DEFINE_CALL(name, last_variant, kind, ...)                                                 \
    static rlink_status name##_call(trial *t) { return rlink_##name(__VA_ARGS__); }
#define LIST_CALL(name, last_variant, kind, ...) {"rlink_" #name, name##_call, last_variant, kind},

CORE_CALLS(DECLARE_CALL)
CORE_CALLS(DEFINE_CALL)
IO_CALLS(DEFINE_CALL)

const public_function public_functions[] = {CORE_CALLS(LIST_CALL)
                                                IO_CALLS(LIST_CALL){.name = NULL}};
