// Runs the index, matrices, a field and depths for ThreadSanitizer, and compares them with one
// thread.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <rlink/trips.h>
#include <string.h>

enum { SIDE = 24, ENTRIES = SIDE * SIDE, CELLS = 20 };

typedef struct answers {
    uint32_t links[ENTRIES], cell_links[CELLS * CELLS];
    double lengths[2][ENTRIES], costs[CELLS * CELLS], depths[CELLS * CELLS];
} answers;

static bool answer(rlink_context *context, const rlink_shape *shape, const rlink_point *points,
                   answers *found) {
    rlink_region *region = brute_prepare(context, shape);
    rlink_route_options *options = NULL;
    rlink_index *index = NULL;
    rlink_matrix *matrices[3] = {0};
    rlink_field *field = NULL;
    rlink_map *map = NULL;
    rlink_depths *depths = NULL;
    bool ok =
        !rlink_route_options_create(context, &options) &&
        !rlink_set_route_turn_cost(context, options, 2) &&
        !rlink_index_create_for(context, region, RLINK_FOR_LINKS_AND_ROUTES, options, &index) &&
        !rlink_index_link_matrix(context, index, points, SIDE, points, SIDE, &matrices[0]) &&
        !rlink_index_route_matrix(context, index, points, SIDE, points, SIDE, options,
                                  &matrices[1]) &&
        !rlink_index_route_matrix(context, index, points, SIDE, points, SIDE, NULL, &matrices[2]) &&
        !rlink_field_create(context, region, &(rlink_box){*points, *points}, 1, options, &field) &&
        !rlink_field_cell_costs(context, field, found->costs) &&
        !rlink_map_create(context, region, (rlink_segment){*points, *points}, &map) &&
        !rlink_map_cell_links(context, map, found->cell_links) &&
        !rlink_find_depths(context, region, 0, &depths);
    if (ok) {
        memcpy(found->links, matrices[0]->links, sizeof found->links);
        memcpy(found->lengths[0], matrices[1]->lengths, sizeof found->lengths[0]);
        memcpy(found->lengths[1], matrices[2]->lengths, sizeof found->lengths[1]);
        memcpy(found->depths, depths->cells, sizeof found->depths);
    }
    rlink_depths_free(depths);
    rlink_map_free(map);
    rlink_field_free(field);
    for (int i = 0; i < 3; i++)
        rlink_matrix_free(matrices[i]);
    rlink_index_free(index);
    rlink_route_options_free(options);
    rlink_region_free(region);
    return ok;
}

int main(void) {
    uint8_t cells[CELLS * CELLS] = {1};
    rlink_point points[SIDE] = {{0, 0}};
    uint64_t seed = 1;
    for (size_t i = 1; i < sizeof cells; i++)
        cells[i] = i < CELLS || random_below(&seed, 5) > 0;
    for (size_t i = 1; i < SIDE; i++) {
        points[i].x = random_below(&seed, CELLS);
        points[i].y = random_below(&seed, CELLS);
    }
    rlink_shape *shape = brute_cells_grid(cells, CELLS, CELLS);
    static answers expected, found;
    bool ok = answer(context_for(0), shape, points, &expected);
    for (size_t s = SERIAL_SETUP_COUNT; ok && s < SETUP_COUNT; s++) {
        ok = answer(context_for(s), shape, points, &found);
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the very bits must agree.
        ok = ok && !memcmp(&found, &expected, sizeof found);
        if (!ok)
            fprintf(stderr, "%s gave another answer\n", setups[s].name);
    }
    free(shape);
    return !ok;
}
