#include "simple/scenes.h"

const char *const simple_families[SIMPLE_FAMILY_COUNT] = {"maze", "spiral", "staircase",
                                                          "comb", "funnel", "random"};

// Takes the shape. One case in eight runs on threads, which cost far more than the rest.
static void play(rlink_shape *shape, uint64_t seed, bool is_general, scene_check *check) {
    size_t choice = seed % 8 == 7 ? seed / 8 % SETUP_COUNT : seed % SERIAL_SETUP_COUNT;
    rlink_region *region = brute_prepare(context_for(choice), shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    rlink_point *points = malloc(lattice->node_count * sizeof *points);
    size_t *nodes = malloc(lattice->node_count * sizeof *nodes), count = 0;
    for (size_t node = 0; node < lattice->node_count; node++)
        if (lattice->inside[node]) {
            points[count] = brute_point(lattice, node);
            nodes[count++] = node;
        }
    scene at = {
        .context = context_for(choice),
        .setup_name = setups[choice].name,
        .shape = shape,
        .region = region,
        .info = rlink_describe(region),
        .lattice = lattice,
        .points = points,
        .nodes = nodes,
        .point_count = count,
        .is_general = is_general,
        .random = {seed},
    };
    EXPECT(&at, at.info->is_simple, "case %llu", (unsigned long long)seed);
    check(&at);
    free(nodes);
    free(points);
    free(lattice);
    rlink_region_free(region);
    free(shape);
}

void on_every_polyomino(scene_check *check) {
    size_t side = is_thorough() ? 4 : 3;
    uint64_t seed = 0;
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, side, side)) != 0;)
        play(brute_pattern_region(cells, side, side, BRUTE_WINDING), seed++, false, check);
}

void on_random_polygons(size_t count, size_t side, scene_check *check) {
    for (uint64_t seed = 0; seed < count * (is_thorough() ? 50 : 1); seed++) {
        brute_random random = {seed};
        size_t width = side - brute_below(&random, side / 2);
        size_t height = side - brute_below(&random, side / 2);
        bool is_general = seed % 5 == 0;
        unsigned style = is_general ? BRUTE_GENERAL | BRUTE_WINDING : BRUTE_UNTIDY | BRUTE_CLOSED;
        play(brute_random_simple(seed, width, height, style), seed, is_general, check);
    }
}

rlink_point random_point(scene *at) {
    return at->points[brute_below(&at->random, at->point_count)];
}

static rlink_point random_point_on(scene *at, rlink_segment chord) {
    const brute_lattice *lattice = at->lattice;
    size_t first = brute_node(lattice, chord.from), last = brute_node(lattice, chord.to);
    size_t stride = chord.from.y == chord.to.y ? 1 : lattice->columns;
    size_t steps = brute_below(&at->random, (last - first) / stride + 1);
    return brute_point(lattice, first + stride * steps);
}

rlink_segment random_source(scene *at) {
    size_t node = brute_random_node(at->lattice, &at->random);
    rlink_point point = brute_point(at->lattice, node);
    rlink_segment chord = brute_chord(at->lattice, node, (int)brute_below(&at->random, 2));
    switch (brute_below(&at->random, 4)) {
    case 0:
        return (rlink_segment){point, point};
    case 1:
        return chord;
    default:
        return (rlink_segment){point, random_point_on(at, chord)};
    }
}

rlink_region *family_region(rlink_context *context, const char *family, size_t vertex_count) {
    rlink_shape *shape;
    rlink_region *region;
    EXPECT_OK(context, rlink_generate(context, family, vertex_count, 1, &shape));
    EXPECT_OK(context, rlink_prepare_shape(context, shape, &region));
    rlink_shape_free(shape);
    return region;
}
