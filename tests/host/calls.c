// A good call of every public function, with the arguments marked that a test may spoil.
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

static size_t count_iterations(void *user, size_t begin, size_t end) {
    (void)user;
    return end - begin;
}

static rlink_status accept_block(void *user, rlink_block *part) {
    (void)user;
    return part->begin < part->end ? RLINK_OK : RLINK_INVALID_INPUT;
}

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

static rlink_context *in_phase(rlink_context *context) {
    rlink_set_meter(context, true);
    rlink_begin_phase(context, "phase");
    return context;
}

// Filled only once, so that a sort after a failed one shows whether any pair was lost.
static void *unsorted(trial *t, size_t output) {
    if (!t->outputs[output][ITEMS]) {
        memcpy(t->outputs[output], numbers, sizeof numbers);
        t->outputs[output][ITEMS] = 1;
    }
    return t->outputs[output];
}

// X(function, last variant, kind, arguments)
// clang-format off
#define CORE_CALLS(X)                                                                              \
    X(set_engine, SIMPLE, JOB, CONTEXT, OPTION(RLINK_ENGINE_PRAM))                                 \
    X(set_threads, SIMPLE, JOB, CONTEXT, spoils(t, "threads") ? UINT32_MAX : 1)                    \
    X(get_threads, SIMPLE, JOB, CONTEXT, OUT(0))                                                   \
    X(set_topology, SIMPLE, JOB, CONTEXT, NULL)                                                    \
    X(set_memory_limit, SIMPLE, JOB, CONTEXT, SIZE_MAX)                                            \
    X(release_scratch, SIMPLE, JOB, CONTEXT)                                                       \
    X(set_progress, SIMPLE, JOB, CONTEXT, NULL, NULL)                                              \
    X(set_warning_handler, SIMPLE, JOB, CONTEXT, NULL, NULL)                                       \
    X(parallel_for, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), IN(count_iterations), NULL)               \
    X(parallel_blocks, SIMPLE, QUERY, CONTEXT, SIZE(ITEMS), 5, IN(accept_block), NULL)             \
    X(set_meter, SIMPLE, JOB, CONTEXT, true)                                                       \
    X(begin_phase, SIMPLE, JOB, CONTEXT, IN("phase"))                                              \
    X(end_phase, SIMPLE, JOB, in_phase(CONTEXT))                                                   \
    X(count_steps, SIMPLE, JOB, CONTEXT, 1)                                                        \
    X(get_cost, SIMPLE, JOB, CONTEXT, IN(""), OUT(0))                                              \
    X(reduce, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_MIN), OUT(0))                            \
    X(scan, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_SUM), OPTION(RLINK_INCLUSIVE), OUT(0))     \
    X(segmented_scan, HOLES, QUERY, CONTEXT, TYPE, IN(numbers), IN(flags), SIZE(ITEMS),            \
      OPTION(RLINK_SUM), OPTION(RLINK_EXCLUSIVE), OUT(0))                                          \
    X(pack, HOLES, QUERY, CONTEXT, TYPE, IN(numbers), IN(flags), SIZE(ITEMS), OUT(0), OUT(1))      \
    X(pack_positions, SIMPLE, QUERY, CONTEXT, IN(flags), SIZE(ITEMS), OUT(0), OUT(1))              \
    X(sort, HOLES, QUERY, CONTEXT, TYPE, IN(unsorted(t, 0)), TYPE, unsorted(t, 1), SIZE(ITEMS))    \
    X(pack_items, SIMPLE, QUERY, CONTEXT, SIZE(3), IN(numbers), IN(flags), SIZE(ITEMS), OUT(0),    \
      OUT(1))                                                                                      \
    X(pack_positions64, SIMPLE, QUERY, CONTEXT, IN(flags), SIZE(ITEMS), OUT(0), OUT(1))            \
    X(gather, SIMPLE, QUERY, CONTEXT, SIZE(8), IN(numbers), SIZE(ITEMS), IN(next), SIZE(ITEMS),    \
      OUT(0))                                                                                      \
    X(scatter, GRID, QUERY, CONTEXT, SIZE(8), IN(numbers), IN(around), SIZE(ITEMS),                \
      OPTION(t->variant), SIZE(ITEMS), OUT(0))                                                     \
    X(sort_descending, HOLES, QUERY, CONTEXT, TYPE, IN(unsorted(t, 0)), TYPE, unsorted(t, 1),      \
      SIZE(ITEMS))                                                                                 \
    X(merge, SIMPLE, QUERY, CONTEXT, OPTION(RLINK_UINT32), RLINK_DOUBLE, IN(next), IN(numbers),    \
      SIZE(ITEMS), IN(around), IN(numbers), SIZE(9), OUT(0), SPARE(1))                             \
    X(reduce_by_key, HOLES, QUERY, CONTEXT, IN(smalls), VALUES, OPTION(RLINK_SUM), SIZE(5),        \
      OUT(0))                                                                                      \
    X(count_by_key, SIMPLE, QUERY, CONTEXT, IN(smalls), SIZE(ITEMS), SIZE(5), OUT(0))              \
    X(reduce_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(smalls), SIZE(ITEMS), OUT(0))         \
    X(scan_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(smalls), flags, SIZE(ITEMS),            \
      OPTION(RLINK_EXCLUSIVE), OUT(0))                                                             \
    X(fold_lists_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(next), IN(smalls),                \
      SIZE(ITEMS), OUT(0))                                                                         \
    X(fold_paths_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(parents), IN(smalls),             \
      SIZE(ITEMS), OUT(0))                                                                         \
    X(jump_pointers, SIMPLE, QUERY, CONTEXT, &addition, IN(parents), IN(smalls), SIZE(ITEMS),      \
      SPARE(0), OUT(1))                                                                            \
    X(contract_forest, SIMPLE, QUERY, CONTEXT, IN(&counting), IN(children), IN(memset(SPARE(0),    \
      1, ITEMS)), SIZE(ITEMS / 2))                                                                 \
    X(sort_with, SIMPLE, QUERY, CONTEXT, IN(&by_bytes), IN(unsorted(t, 0)), SIZE(ITEMS))           \
    X(merge_with, SIMPLE, QUERY, CONTEXT, IN(&by_bytes), IN(numbers), SIZE(1), IN(numbers),        \
      SIZE(1), OUT(0))                                                                             \
    X(connected_components, HOLES, QUERY, CONTEXT, IN(ends), SIZE(ITEMS / 2), SIZE(ITEMS),         \
      OUT(0), t->variant ? SPARE(1) : NULL)                                                        \
    X(nearest_smaller, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_LEFT), OPTION(RLINK_LESS),      \
      OUT(0))                                                                                      \
    X(match_parentheses, SIMPLE, QUERY, CONTEXT, IN(brackets), SIZE(ITEMS), OUT(0))                \
    X(range_minima_create, HOLES, JOB, CONTEXT, VALUES, RESULT(range_minima))                       \
    X(range_minimum, HOLES, QUERY, CONTEXT, MINIMA, INDEX_OF(1), INDEX_OF(50), OUT(0))             \
    X(range_minimum_batch, HOLES, QUERY, CONTEXT, MINIMA, IN(smalls), IN(larges), SIZE(ITEMS),     \
      OUT(0))                                                                                      \
    X(rank_lists, SIMPLE, QUERY, CONTEXT, IN(next), SIZE(ITEMS), OUT(0), SPARE(1))                 \
    X(rank_cycles, SIMPLE, QUERY, CONTEXT, IN(around), SIZE(ITEMS), OUT(0), OUT(1))                \
    X(fold_lists, HOLES, QUERY, CONTEXT, IN(next), VALUES, OPTION(RLINK_SUM), OUT(0))              \
    X(find_roots, SIMPLE, QUERY, CONTEXT, IN(parents), SIZE(ITEMS), SPARE(0), SPARE(1))            \
    X(root_forest, SIMPLE, QUERY, CONTEXT, IN(ends), SIZE(ITEMS / 2), SIZE(ITEMS), INDEX_OF(3),    \
      OUT(0))                                                                                      \
    X(tour_forest, SIMPLE, QUERY, CONTEXT, IN(parents), SIZE(ITEMS), SPARE(0), SPARE(1),           \
      SPARE(2), SPARE(3))                                                                          \
    X(fold_paths, HOLES, QUERY, CONTEXT, IN(parents), VALUES, OPTION(RLINK_SUM), OUT(0))           \
    X(fold_subtrees, HOLES, JOB, CONTEXT, IN(parents), VALUES, OPTION(t->variant ? RLINK_SUM :   \
      RLINK_MAX), OUT(0))                                                                          \
    X(common_ancestors_create, SIMPLE, JOB, CONTEXT, IN(parents), SIZE(ITEMS),                      \
      RESULT(common_ancestors))                                                                    \
    X(common_ancestor, SIMPLE, QUERY, CONTEXT, COMMON, INDEX_OF(9), INDEX_OF(50), OUT(0))          \
    X(common_ancestor_batch, SIMPLE, QUERY, CONTEXT, COMMON, IN(around), IN(larges), SIZE(ITEMS),  \
      OUT(0))                                                                                      \
    X(level_ancestors_create, SIMPLE, JOB, CONTEXT, IN(parents), SIZE(ITEMS),                       \
      RESULT(level_ancestors))                                                                     \
    X(level_ancestor, SIMPLE, QUERY, CONTEXT, LEVELS, INDEX_OF(50), 2, OUT(0))                     \
    X(level_ancestor_batch, SIMPLE, QUERY, CONTEXT, LEVELS, IN(around), IN(smalls), SIZE(ITEMS),   \
      OUT(0))                                                                                      \
    X(prepare_polygon, SIMPLE, JOB, CONTEXT, IN(points), SIZE(CORNERS), RESULT(region))            \
    X(prepare_rings, SIMPLE, JOB, CONTEXT, IN(&points[CORNERS].x), IN(&points[CORNERS].y),         \
      SIZE(2), IN(hole_sizes), is_hole, SIZE(3), RESULT(region))                                   \
    X(prepare_grid, SIMPLE, JOB, CONTEXT, IN(cells), SIZE(7), SIZE(5), SIZE(7), near, far,         \
      RESULT(region))                                                                              \
    X(prepare_shape, GRID, JOB, CONTEXT, IN(&shapes[t->variant]), RESULT(region))                  \
    X(generate, GRID, JOB, CONTEXT, IN(rlink_family_name(3 * (size_t)t->variant)), SIZE(60), 1,    \
      RESULT(shape))                                                                               \
    X(locate, GRID, QUERY, CONTEXT, REGION, IN(points), SIZE(t->variant == HOLES ? 2 : 28),        \
      OUT(0))                                                                                      \
    X(find_cut, HOLES, JOB, CONTEXT, REGION, numbers, SIZE(shapes[t->variant].vertex_count),       \
      RESULT(cut))                                                                                 \
    X(find_path, GRID, JOB, CONTEXT, REGION, near, far, RESULT(path))                              \
    X(vertex_distances, HOLES, QUERY, CONTEXT, REGION, (rlink_segment){near, near}, OUT(0),        \
      t->variant ? NULL : SPARE(1))                                                                \
    X(map_create, GRID, JOB, CONTEXT, REGION, source, RESULT(map))                                 \
    X(map_links, GRID, QUERY, CONTEXT, MAP, IN(points), SIZE(CORNERS), OUT(0))                     \
    X(map_path, GRID, JOB, CONTEXT, MAP, far, RESULT(path))                                        \
    X(index_create, GRID, JOB, CONTEXT, REGION, RESULT(index))                                     \
    X(index_links, GRID, QUERY, CONTEXT, INDEX, IN(points), IN(points + 9), SIZE(CORNERS),         \
      OUT(0))                                                                                      \
    X(index_vertex_links, HOLES, QUERY, CONTEXT, INDEX, IN(smalls), IN(larges), SIZE(9), OUT(0))   \
    X(index_path, GRID, JOB, CONTEXT, INDEX, near, far, RESULT(path))                              \
    X(index_vertex_path, HOLES, JOB, CONTEXT, INDEX, INDEX_OF(0), INDEX_OF(6), RESULT(path))       \
    X(route_options_create, SIMPLE, JOB, CONTEXT, RESULT(route_options))                           \
    X(set_route_turn_cost, SIMPLE, JOB, CONTEXT, ROUTING, AMOUNT(2))                               \
    X(set_route_start_heading, SIMPLE, JOB, CONTEXT, ROUTING, OPTION(RLINK_HEADING_PLUS_X))        \
    X(set_route_end_heading, SIMPLE, JOB, CONTEXT, ROUTING, OPTION(RLINK_HEADING_MINUS_Y))         \
    X(find_route, GRID, JOB, CONTEXT, REGION, IN(boxes), SIZE(2), IN(boxes + 2), SIZE(1),          \
      AFTER(route_options, set_route_turn_cost), RESULT(route))                                    \
    X(index_routes, GRID, JOB, CONTEXT, INDEX, IN(points), IN(points + 9), SIZE(4),                \
      AFTER(route_options, set_route_end_heading), RESULT(routes))                                 \
    X(vertex_distances_from_boxes, HOLES, QUERY, CONTEXT, REGION, IN(boxes), SIZE(2), OUT(0))      \
    X(map_create_from_boxes, GRID, JOB, CONTEXT, REGION, IN(boxes), SIZE(2), RESULT(map))          \
    X(map_cell_links, SIMPLE, QUERY, CONTEXT, (t->variant = GRID, MAP), OUT(0))                    \
    X(map_zones, GRID, JOB, CONTEXT, MAP, RESULT(zones))                                           \
    X(builder_create, SIMPLE, JOB, CONTEXT, RESULT(builder))                                       \
    X(add_shape, GRID, JOB, CONTEXT, BUILDER, IN(&shapes[t->variant]), OPTION(RLINK_FREE_SPACE))   \
    X(add_boxes, SIMPLE, JOB, CONTEXT, BUILDER, IN(boxes), SIZE(3), OPTION(RLINK_OBSTACLE))        \
    X(add_walls, SIMPLE, JOB, CONTEXT, BUILDER, IN(segments), SIZE(4))                             \
    X(add_ends, SIMPLE, JOB, CONTEXT, BUILDER, IN(points), SIZE(4))                                \
    X(set_build_frame, SIMPLE, JOB, CONTEXT, BUILDER, boxes)                                       \
    X(set_build_lazy, SIMPLE, JOB, CONTEXT, BUILDER, true)                                         \
    X(set_build_merge, SIMPLE, JOB, CONTEXT, BUILDER, true)                                        \
    X(set_build_clearance, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.25))                            \
    X(set_build_snap, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.01))                                 \
    X(set_build_rotation, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(90))                               \
    X(set_build_auto_rotation, SIMPLE, JOB, CONTEXT, BUILDER, true)                                \
    X(set_build_grid_turn, SIMPLE, JOB, CONTEXT, BUILDER, near, AMOUNT(30))                        \
    X(set_build_raster, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.5))                                \
    X(build_region, GRID, JOB, CONTEXT, MADE(builder, fill_builder), RESULT(region))               \
    X(segment_hops, SIMPLE, QUERY, CONTEXT, IN(segments), SIZE(4), SIZE(0), OUT(0))                \
    X(find_partition, SIMPLE, JOB, CONTEXT, REGION, source, RESULT(partition))                     \
    X(find_intervals, SIMPLE, JOB, CONTEXT, REGION, source, RESULT(intervals))                     \
    X(find_eccentricity, GRID, JOB, CONTEXT, REGION, near, OUT(0), SPARE(1))                       \
    X(find_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), RESULT(diameter))                    \
    X(find_center, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), RESULT(center))                        \
    X(track_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), RESULT(diameter))           \
    X(track_center, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), RESULT(center))               \
    X(bound_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), OUT(1))                     \
    X(bound_radius, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), OUT(1))
// clang-format on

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

// clang-format off
#define IO_CALLS(X)                                                                                \
    X(read_options_create, SIMPLE, JOB, CONTEXT, RESULT(read_options))                             \
    X(set_read_format, SIMPLE, JOB, CONTEXT, OPTIONS, IN("wkt"))                                   \
    X(set_read_feature, SIMPLE, JOB, CONTEXT, OPTIONS, 0)                                          \
    X(set_read_threshold, SIMPLE, JOB, CONTEXT, OPTIONS, OPTION(0))                                \
    X(set_read_invert, SIMPLE, JOB, CONTEXT, OPTIONS, true)                                        \
    X(set_read_free_unknown, SIMPLE, JOB, CONTEXT, OPTIONS, true)                                  \
    X(set_read_decimal, SIMPLE, JOB, CONTEXT, OPTIONS, (char)OPTION(','))                          \
    X(set_read_columns, SIMPLE, JOB, CONTEXT, OPTIONS, "1,2")                                      \
    X(read_shape, GRID, JOB, CONTEXT, TEXT(shape_texts[(t->variant + 3 * t->setup) % 6]), NULL,    \
      RESULT(shape))                                                                               \
    X(read_scene, SIMPLE, JOB, CONTEXT, TEXT("x1,y1,x2,y2\n0,0,6,4\n1,0,1,9\n"), NULL,             \
      RESULT(scene))                                                                               \
    X(read_pairs, SIMPLE, JOB, CONTEXT, TEXT("0,0,6,4\n1,0,2,2\n"), NULL, RESULT(pairs))           \
    X(read_segments, SIMPLE, JOB, CONTEXT, TEXT("0 0 6 0\n1 0 1 2\n"), NULL, RESULT(segments))     \
    X(read_weights, SIMPLE, JOB, CONTEXT, TEXT("weight\n1\n2.5\n"), NULL, RESULT(weights))         \
    X(file_writer_create, SIMPLE, JOB, CONTEXT, IN("never-written.json"), NULL, RESULT(writer))    \
    X(stream_writer_create, SIMPLE, JOB, CONTEXT, IN(sink()), "the sink", IN(format_of(t)),        \
      RESULT(writer))                                                                              \
    X(set_write_title, SIMPLE, JOB, CONTEXT, WRITER, IN("title"))                                  \
    X(set_write_meter, SIMPLE, JOB, CONTEXT, WRITER, true, true)                                   \
    X(write_shape, HOLES, JOB, CONTEXT, WRITER, IN(&shapes[t->variant]))                           \
    X(write_region, GRID, JOB, CONTEXT, WRITER, REGION)                                            \
    X(write_path, GRID, JOB, CONTEXT, WRITER, REGION, near, far, MADE(path, find_path))            \
    X(write_distances, GRID, JOB, CONTEXT, WRITER, REGION, source, IN(smalls), NULL)               \
    X(write_pairs, HOLES, JOB, CONTEXT, WRITER, REGION, IN(points), IN(points + 1), SIZE(1), IN(smalls + 1))   \
    X(set_write_names, SIMPLE, JOB, CONTEXT, WRITER, "id", names, SIZE(2))                         \
    X(write_route, GRID, JOB, CONTEXT, WRITER, REGION, IN(boxes), SIZE(2), IN(boxes + 2),          \
      SIZE(1), MADE(route, find_route))                                                            \
    X(write_routes, GRID, JOB, CONTEXT, WRITER, REGION, IN(points), IN(points + 9),                \
      MADE(routes, index_routes))                                                                  \
    X(write_distances_from_boxes, GRID, JOB, CONTEXT, WRITER, REGION, IN(boxes), SIZE(2),          \
      IN(smalls))                                                                                  \
    X(write_hops, SIMPLE, JOB, CONTEXT, WRITER, IN(segments), SIZE(4), SIZE(0), IN(smalls))        \
    X(write_partition, SIMPLE, JOB, CONTEXT, WRITER, REGION, source, MADE(partition,               \
      find_partition))                                                                             \
    X(write_intervals, SIMPLE, JOB, CONTEXT, WRITER, REGION, MADE(intervals, find_intervals))      \
    X(write_eccentricity, GRID, JOB, CONTEXT, WRITER, REGION, near, 1, source.to)                  \
    X(write_diameter, GRID, JOB, CONTEXT, WRITER, REGION, MADE(diameter, find_diameter))           \
    X(write_center, GRID, JOB, CONTEXT, WRITER, REGION, MADE(center, find_center))                 \
    X(write_diameter_bounds, SIMPLE, JOB, CONTEXT, WRITER, REGION, 4, 6)                           \
    X(write_radius_bounds, SIMPLE, JOB, CONTEXT, WRITER, REGION, 2, 3)                             \
    X(write_cut, HOLES, JOB, CONTEXT, WRITER, REGION, MADE(cut, find_cut))
// clang-format on
#else
#define IO_CALLS(X)
#endif

#define DEFINE_CALL(name, last_variant, kind, ...)                                                 \
    static rlink_status name##_call(trial *t) { return rlink_##name(__VA_ARGS__); }
#define LIST_CALL(name, last_variant, kind, ...) {"rlink_" #name, name##_call, last_variant, kind},

CORE_CALLS(DEFINE_CALL)
IO_CALLS(DEFINE_CALL)

const public_function public_functions[] = {CORE_CALLS(LIST_CALL)
                                                IO_CALLS(LIST_CALL){.name = NULL}};
