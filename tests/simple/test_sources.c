// Distances from several sources.
#include "prim/minmax.h"
#include "simple/scenes.h"

enum { MOST_SOURCES = 5 };

static void check_sources(scene *at) {
    size_t count = 1 + brute_below(&at->random, MOST_SOURCES);
    rlink_box boxes[MOST_SOURCES];
    brute_distances *each[MOST_SOURCES];
    for (size_t i = 0; i < count; i++) {
        rlink_segment source = random_source(at);
        boxes[i] = (rlink_box){source.from, source.to};
        each[i] = brute_search(at->lattice, source);
    }
    rlink_map *map;
    uint32_t *links = malloc(at->point_count * sizeof *links);
    EXPECT_OK(at->context,
              rlink_map_create_from_boxes(at->context, at->region, boxes, count, &map));
    EXPECT_OK(at->context, rlink_map_links(at->context, map, at->points, at->point_count, links));
    for (size_t point = 0; point < at->point_count; point++) {
        uint32_t fewest = RLINK_NO_PATH;
        for (size_t i = 0; i < count; i++)
            fewest = lesser(fewest, each[i]->links[at->nodes[point]]);
        EXPECT(at, links[point] == fewest, "%u links to " POINT_FORMAT " for %u", links[point],
               POINT_PARTS(at->points[point]), fewest);
    }
    for (size_t i = 0; i < count; i++)
        free(each[i]);
    free(links);
    rlink_map_free(map);
}

Test(sources, in_every_polyomino) { on_every_polyomino(check_sources); }
Test(sources, in_random_polygons) { on_random_polygons(300, 20, check_sources); }
