#include "bounds/jobs.h"

#include "geom/locate.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#define MUST(call) cr_assert_eq(call, RLINK_OK, "%s", rlink_error_message(context))

// The call that is traced.
#define TRACED(call)                                                                               \
    do {                                                                                           \
        MUST(rlink_set_meter(context, true));                                                      \
        MUST(call);                                                                                \
        MUST(rlink_set_meter(context, false));                                                     \
    } while (0)

// Arrays, lists and forests

// Room for any job's input and output.
typedef struct words {
    uint32_t *in, *out, *more;
} words;

static words shuffled_words(input from) {
    size_t count = from.count;
    uint32_t *all = calloc(6 * count, sizeof *all);
    cr_assert(all);
    uint64_t seed = count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t place = from.variant == ORDERED_PATH ? i : random_below(&seed, i + 1);
        all[i] = all[place];
        all[place] = i;
    }
    return (words){all, all + 2 * count, all + 4 * count};
}

static words linked_words(input from, bool is_list) {
    words made = shuffled_words(from);
    const uint32_t *labels = memcpy(made.more, made.in, from.count * sizeof *labels);
    uint64_t seed = from.count;
    for (uint32_t i = 0; i < from.count; i++) {
        uint32_t above = i - 1;
        if (from.variant >= STAR && is_list)
            above = i % (from.variant == STAR ? 2 : 50) ? above : RLINK_NONE;
        else if (from.variant >= STAR && i > 0)
            above = from.variant == STAR ? 0 : random_below(&seed, i);
        made.in[labels[i]] = above == RLINK_NONE ? RLINK_NONE : labels[above];
    }
    return made;
}

static void scan(rlink_context *context, input from) {
    words w = shuffled_words(from);
    TRACED(rlink_scan(context, RLINK_UINT32, w.in, from.count, RLINK_SUM, RLINK_INCLUSIVE, w.out));
    free(w.in);
}

static void pack(rlink_context *context, input from) {
    words w = shuffled_words(from);
    uint8_t *keep = (uint8_t *)w.more;
    for (size_t i = 0; i < from.count; i++)
        keep[i] = w.in[i] % 2;
    size_t kept;
    TRACED(rlink_pack(context, RLINK_UINT32, w.in, keep, from.count, w.out, &kept));
    free(w.in);
}

static void sort(rlink_context *context, input from) {
    words w = shuffled_words(from);
    TRACED(rlink_sort(context, RLINK_UINT32, w.in, RLINK_UINT32, w.out, from.count));
    free(w.in);
}

static void find_nearest_smaller(rlink_context *context, input from) {
    words w = shuffled_words(from);
    TRACED(rlink_nearest_smaller(context, RLINK_UINT32, w.in, from.count, RLINK_LEFT, RLINK_LESS,
                                 w.out));
    free(w.in);
}

static void rank_list(rlink_context *context, input from) {
    words w = linked_words(from, true);
    TRACED(rlink_rank_lists(context, w.in, from.count, w.out, w.more));
    free(w.in);
}

static void rank_permutation(rlink_context *context, input from) {
    words w = shuffled_words(from);
    TRACED(rlink_rank_cycles(context, w.in, from.count, w.out, w.more));
    free(w.in);
}

static void root_tree(rlink_context *context, input from) {
    words w = linked_words(from, false);
    size_t arcs = 0;
    for (uint32_t node = 0; node < from.count; node++)
        if (w.in[node] != RLINK_NONE) {
            w.out[arcs++] = node;
            w.out[arcs++] = w.in[node];
        }
    TRACED(rlink_root_forest(context, w.out, arcs / 2, from.count, 0, w.more));
    free(w.in);
}

static void find_depths(rlink_context *context, input from) {
    words w = linked_words(from, false);
    TRACED(rlink_find_roots(context, w.in, from.count, NULL, w.out));
    free(w.in);
}

static void tour_tree(rlink_context *context, input from) {
    words w = linked_words(from, false);
    TRACED(rlink_tour_forest(context, w.in, from.count, NULL, w.out, NULL, w.more));
    free(w.in);
}

// `in` has the parents, `more` the next siblings, and `out` their tour.
static words toured_words(input from) {
    words w = linked_words(from, false);
    uint32_t *last_child = memset(w.out, 0xff, from.count * sizeof *w.out);
    for (uint32_t node = 0; node < from.count; node++) {
        w.more[node] = w.in[node] == RLINK_NONE ? RLINK_NONE : last_child[w.in[node]];
        if (w.in[node] != RLINK_NONE)
            last_child[w.in[node]] = node;
    }
    rlink_context *context = context_for(0);
    MUST(rlink_euler_tour(context, w.in, w.more, from.count, w.out));
    return w;
}

static void find_tour(rlink_context *context, input from) {
    words w = toured_words(from);
    TRACED(rlink_euler_tour(context, w.in, w.more, from.count, w.out));
    free(w.in);
}

static void read_from_parents(rlink_context *context, input from) {
    words w = toured_words(from);
    TRACED(rlink_read_parents(context, w.out, from.count, sizeof *w.in, w.in, w.more));
    free(w.in);
}

static void fold_over_subtrees(rlink_context *context, input from) {
    words w = toured_words(from);
    TRACED(rlink_fold_tour_subtrees(context, w.out, from.count, RLINK_UINT32, w.in, RLINK_MIN,
                                    w.more));
    free(w.in);
}

static void match_brackets(rlink_context *context, input from) {
    words w = toured_words(from);
    char *text = (char *)w.in;
    for (size_t i = 0; i < 2 * from.count; i++)
        text[w.out[i]] = i % 2 ? ')' : '(';
    TRACED(rlink_match_parentheses(context, text, 2 * from.count, w.more));
    free(w.in);
}

// Each step of the tour is paired with the one as far from its other end.
static void find_ancestors(rlink_context *context, input from) {
    words w = toured_words(from);
    size_t length = 2 * from.count;
    uint32_t *depths = malloc(2 * length * sizeof *depths), *partners = depths + length;
    MUST(rlink_number_tour(context_for(0), w.out, from.count, w.more, NULL, NULL, NULL));
    for (uint32_t i = 0; i < length; i++) {
        w.in[w.out[i]] = i / 2;
        depths[w.out[i]] = w.more[i / 2];
        partners[i] = (uint32_t)length - 1 - i;
    }
    TRACED(rlink_common_ancestors_on_walk(context, w.in, depths, partners, length, w.more));
    free(depths);
    free(w.in);
}

// Regions

static void prepare(rlink_context *context, input from) {
    rlink_region *region;
    TRACED(rlink_prepare_shape(context, from.shape, &region));
    rlink_region_free(region);
}

typedef struct scene {
    rlink_region *region;
    size_t count;
    rlink_point first, halfway; // Vertices.
    rlink_segment edge;
} scene;

static scene open_scene(input from) {
    rlink_context *context = context_for(0);
    scene at;
    MUST(rlink_prepare_shape(context, from.shape, &at.region));
    const rlink_region_info *info = rlink_describe(at.region);
    at.count = info->vertex_count;
    at.first = info->vertices[0];
    at.halfway = info->vertices[at.count / 2];
    at.edge = (rlink_segment){at.first, info->vertices[1]};
    return at;
}

// A region keeps its point locator, which has a row of its own.
static scene open_located_scene(input from) {
    rlink_context *context = context_for(0);
    scene at = open_scene(from);
    rlink_index *index;
    MUST(rlink_index_create(context, at.region, &index));
    rlink_index_free(index);
    return at;
}

static void find_path(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_path *path;
    TRACED(rlink_find_path(context, at.region, at.first, at.halfway, &path));
    rlink_path_free(path);
    rlink_region_free(at.region);
}

// Takes the scene.
static void measure_from(rlink_context *context, scene at, rlink_segment source, bool is_point) {
    uint32_t *links = malloc(at.count * sizeof *links);
    double *lengths = is_point ? malloc(at.count * sizeof *lengths) : NULL;
    TRACED(rlink_vertex_distances(context, at.region, source, links, lengths));
    free(lengths);
    free(links);
    rlink_region_free(at.region);
}

static rlink_segment chord_of(const scene *at) {
    rlink_context *context = context_for(0);
    rlink_intervals *intervals;
    MUST(rlink_find_intervals(context, at->region, at->edge, &intervals));
    rlink_segment chord = intervals->chord;
    rlink_intervals_free(intervals);
    return chord;
}

static void measure_from_diagonal(rlink_context *context, input from) {
    scene at = open_scene(from);
    measure_from(context, at, chord_of(&at), false);
}

static void measure_from_point(rlink_context *context, input from) {
    scene at = open_scene(from);
    measure_from(context, at, (rlink_segment){at.first, at.first}, true);
}

static void measure_from_segment(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_segment half = chord_of(&at);
    half.to = (rlink_point){(half.from.x + half.to.x) / 2, (half.from.y + half.to.y) / 2};
    measure_from(context, at, half, false);
}

static void find_partition(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_partition *partition;
    TRACED(rlink_find_partition(context, at.region, at.edge, &partition));
    rlink_partition_free(partition);
    rlink_region_free(at.region);
}

static void find_intervals(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_intervals *intervals;
    TRACED(rlink_find_intervals(context, at.region, at.edge, &intervals));
    rlink_intervals_free(intervals);
    rlink_region_free(at.region);
}

static void build_locator(rlink_context *context, input from) {
    scene at = open_scene(from);
    public_call call;
    MUST(rlink_set_meter(context, true));
    TRY(&call, context) {
        locator_of(context, at.region);
    }
    MUST(finish(&call));
    MUST(rlink_set_meter(context, false));
    rlink_region_free(at.region);
}

static void build_index(rlink_context *context, input from) {
    scene at = open_located_scene(from);
    rlink_index *index;
    TRACED(rlink_index_create(context, at.region, &index));
    rlink_index_free(index);
    rlink_region_free(at.region);
}

static void ask_index(rlink_context *context, input from, bool wants_path) {
    scene at = open_scene(from);
    rlink_index *index;
    rlink_path *path = NULL;
    uint32_t links;
    MUST(rlink_index_create(context, at.region, &index));
    TRACED(wants_path ? rlink_index_path(context, index, at.first, at.halfway, &path)
                      : rlink_index_links(context, index, &at.first, &at.halfway, 1, &links));
    rlink_path_free(path);
    rlink_index_free(index);
    rlink_region_free(at.region);
}

static void ask_links(rlink_context *context, input from) { ask_index(context, from, false); }
static void ask_path(rlink_context *context, input from) { ask_index(context, from, true); }

static void use_map(rlink_context *context, input from, bool wants_path) {
    scene at = open_located_scene(from);
    rlink_map *map;
    rlink_path *path = NULL;
    MUST(rlink_set_meter(context, !wants_path));
    rlink_segment source = wants_path ? (rlink_segment){at.first, at.first} : at.edge;
    MUST(rlink_map_create(context, at.region, source, &map));
    MUST(rlink_set_meter(context, false));
    if (wants_path)
        TRACED(rlink_map_path(context, map, at.halfway, &path));
    rlink_path_free(path);
    rlink_map_free(map);
    rlink_region_free(at.region);
}

static void build_map(rlink_context *context, input from) { use_map(context, from, false); }
static void follow_map(rlink_context *context, input from) { use_map(context, from, true); }

static void find_diameter(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_diameter *diameter;
    TRACED(rlink_find_diameter(context, at.region, RLINK_LARGEST_PART, &diameter));
    rlink_diameter_free(diameter);
    rlink_region_free(at.region);
}

static void find_center(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_center *center;
    TRACED(rlink_find_center(context, at.region, RLINK_LARGEST_PART, &center));
    rlink_center_free(center);
    rlink_region_free(at.region);
}

static void find_cut(rlink_context *context, input from) {
    scene at = open_scene(from);
    rlink_cut *cut;
    TRACED(rlink_find_cut(context, at.region, NULL, 0, &cut));
    rlink_cut_free(cut);
    rlink_region_free(at.region);
}

const job jobs[] = {
    {"scan", ON_ITEMS, scan},
    {"pack", ON_ITEMS, pack},
    {"sort", ON_ITEMS, sort},
    {"nearest smaller values", ON_ITEMS, find_nearest_smaller},
    {"list ranking", ON_ITEMS, rank_list},
    {"cycle ranking", ON_ITEMS, rank_permutation},
    {"parenthesis matching", ON_ITEMS, match_brackets},
    {"Euler tour from lists of children", ON_ITEMS, find_tour},
    {"reading each node's parent", ON_ITEMS, read_from_parents},
    {"folds over subtrees", ON_ITEMS, fold_over_subtrees},
    {"a batch of common ancestors", ON_ITEMS, find_ancestors},
    {"rooting a tree", ON_ITEMS, root_tree},
    {"depths in a forest", ON_ITEMS, find_depths},
    {"preorder of a forest", ON_ITEMS, tour_tree},
    {"prepare", IN_ANY_REGION, prepare},
    {"point location", IN_SIMPLE_POLYGON, build_locator},
    {"path", IN_SIMPLE_POLYGON, find_path},
    {"distance map", IN_SIMPLE_POLYGON, build_map},
    {"distances from a diagonal", IN_SIMPLE_POLYGON, measure_from_diagonal},
    {"distances from a point", IN_SIMPLE_POLYGON, measure_from_point},
    {"distances from a segment", IN_SIMPLE_POLYGON, measure_from_segment},
    {"partition", IN_SIMPLE_POLYGON, find_partition},
    {"intervals", IN_SIMPLE_POLYGON, find_intervals},
    {"index", IN_SIMPLE_POLYGON, build_index},
    {"query", IN_SIMPLE_POLYGON, ask_links},
    {"path from an index", IN_SIMPLE_POLYGON, ask_path},
    {"path from a map", IN_SIMPLE_POLYGON, follow_map},
    {"diameter", IN_SIMPLE_POLYGON, find_diameter},
    {"center and central diagonal", IN_SIMPLE_POLYGON, find_center},
    {"cut", IN_SIMPLE_POLYGON, find_cut},
};

const size_t job_count = sizeof jobs / sizeof *jobs;

const job *job_named(const char *name) {
    for (size_t i = 0; i < job_count; i++)
        if (strcmp(jobs[i].name, name) == 0)
            return &jobs[i];
    cr_assert_fail("there is no job '%s'", name);
    return NULL;
}

const rlink_trace *trace_job(rlink_context *context, const job *chosen, input from) {
    const rlink_trace *trace;
    chosen->run(context, from);
    MUST(rlink_get_trace(context, "", &trace));
    return trace;
}

rlink_shape *family_shape(const char *family, size_t count) {
    rlink_context *context = context_for(0);
    rlink_shape *shape;
    MUST(rlink_generate(context, family, count, 1, &shape));
    return shape;
}
