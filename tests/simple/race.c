// Runs every job for simple polygons on several threads, and shares one index between two more.
#include "support/setups.h"

#include <pthread.h>
#include <rlink/rlink.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 1000 };

static void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "failed: %s\n", what);
        abort();
    }
}

#define REQUIRE_OK(call) require((call) == RLINK_OK, #call)

typedef struct reader {
    const rlink_index *index;
    const rlink_region_info *info;
    uint32_t links[ROOM];
} reader;

static void *ask_from_first_vertex(void *state) {
    reader *own = state;
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    use_smallest_blocks(context, true);
    rlink_point from[ROOM];
    for (size_t i = 0; i < own->info->vertex_count; i++)
        from[i] = own->info->vertices[0];
    REQUIRE_OK(rlink_index_links(context, own->index, from, own->info->vertices,
                                 own->info->vertex_count, own->links));
    rlink_context_free(context);
    return NULL;
}

static void share_index(rlink_context *context, const rlink_region *region, const uint32_t *links) {
    rlink_index *index;
    REQUIRE_OK(rlink_index_create(context, region, &index));
    reader readers[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        readers[i] = (reader){.index = index, .info = rlink_describe(region)};
        require(!pthread_create(&threads[i], NULL, ask_from_first_vertex, &readers[i]), "a thread");
    }
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
        require(!memcmp(readers[i].links, links, readers[i].info->vertex_count * sizeof *links),
                "the index agrees with the distances");
    }
    rlink_index_free(index);
}

static void run_jobs(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    require(info->vertex_count <= ROOM, "the polygon fits");
    rlink_point first = info->vertices[0];
    rlink_segment edge = {first, info->vertices[1]};
    size_t middle = info->vertex_count / 2;
    uint32_t links[ROOM];
    double lengths[ROOM];
    rlink_path *path;
    rlink_partition *partition;
    rlink_intervals *intervals;
    REQUIRE_OK(
        rlink_vertex_distances(context, region, (rlink_segment){first, first}, links, lengths));
    REQUIRE_OK(rlink_find_path(context, region, first, info->vertices[middle], &path));
    require(path->links == links[middle], "the path agrees with the distances");
    REQUIRE_OK(rlink_find_partition(context, region, edge, &partition));
    REQUIRE_OK(rlink_find_intervals(context, region, edge, &intervals));
    share_index(context, region, links);
    rlink_intervals_free(intervals);
    rlink_partition_free(partition);
    rlink_path_free(path);
}

int main(void) {
    const char *families[] = {"maze", "staircase", "random"};
    for (size_t run = 0; run < 6; run++) {
        rlink_context *context = new_context(run % 2 ? RLINK_ENGINE_PRAM : RLINK_ENGINE_AUTO, 3);
        rlink_shape *shape;
        rlink_region *region;
        REQUIRE_OK(rlink_generate(context, families[run / 2], ROOM / 2, 1, &shape));
        REQUIRE_OK(rlink_prepare_shape(context, shape, &region));
        use_smallest_blocks(context, true);
        run_jobs(context, region);
        rlink_region_free(region);
        rlink_shape_free(shape);
        rlink_context_free(context);
    }
    return 0;
}
