// The public calls for queries between any two points.
#include "rlink/point_arguments.h"
#include "rlink/trips/cell_table.h"
#include "rlink/trips/index.h"

static rlink_index *build_index(rlink_context *context, const rlink_region *region, unsigned uses,
                                const rlink_route_options *options) {
    REQUIRE(context, region);
    if (uses & RLINK_FOR_ROUTES)
        require_unit_for_turn_cost(context, region, options);
    rlink_index *made = KEPT(context, rlink_index, 1);
    *made = (rlink_index){.region = region, .search = indexed_locator(context, region)};
    begin_phase(context, "index");
    if (region->info.is_simple)
        made->simple = build_simple_index(context, region);
    else
        made->obstacles = build_obstacle_index(context, region, uses & RLINK_FOR_LINKS);
    if (uses & RLINK_FOR_ROUTES && !needs_no_search(region, options))
        made->hierarchy = build_lasting_hierarchy(context, region, options);
    end_phase(context);
    return claim(context, made);
}

rlink_status rlink_index_create(rlink_context *context, const rlink_region *region,
                                rlink_index **index) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, index);
        *index = build_index(context, region, 0, NULL);
    }
    return finish(&call);
}

rlink_status rlink_index_create_for(rlink_context *context, const rlink_region *region,
                                    rlink_index_use use, const rlink_route_options *options,
                                    rlink_index **index) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, index);
        if (use < RLINK_FOR_LINKS || use > RLINK_FOR_LINKS_AND_ROUTES)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the use %d is unknown: an index is for links (1), routes (2) or both (3)",
                 (int)use);
        *index = build_index(context, region, use, options ? options : &(rlink_route_options){0});
    }
    return finish(&call);
}

static void *late_part_of(const rlink_index *index) {
    return index && index->obstacles
               ? atomic_load(&((obstacle_index *)index->obstacles)->late_labels)
               : NULL;
}

size_t rlink_index_bytes(const rlink_index *index) {
    const void *late = late_part_of(index);
    return (index ? result_bytes(index) : 0) + (late ? result_bytes(late) : 0);
}

void rlink_index_free(rlink_index *index) {
    release_result(late_part_of(index));
    release_result(index);
}

// One end of each pair of a batch, as points or else as vertices.
typedef struct batch_ends {
    const rlink_point *points;
    const uint32_t *vertices;
    place *places;         // Among obstacles, where all are located before the first search.
    const uint32_t *table; // Of a grid's cells, or NULL.
} batch_ends;

typedef struct batch {
    const rlink_index *index;
    batch_ends from, to;
    uint32_t *links;
} batch;

// Locates up to LOCATE_BATCH ends, and returns the steps taken.
static size_t locate_ends(const rlink_index *index, const batch_ends *ends, size_t first,
                          size_t count, place *places) {
    if (ends->table)
        return locate_in_table(index->region, ends->table, ends->points + first, count, places);
    if (ends->points)
        return locate_points(index->search, ends->points + first, count, places);
    if (!index->obstacles) {
        for (size_t i = 0; i < count; i++)
            places[i] = place_of_vertex(&index->simple, ends->vertices[first + i]);
        return count;
    }
    rlink_point points[LOCATE_BATCH];
    for (size_t i = 0; i < count; i++)
        points[i] = index->region->info.vertices[ends->vertices[first + i]];
    return locate_points(index->search, points, count, places);
}

static size_t answer_simple_pairs(void *env, block part) {
    const batch *job = env;
    size_t steps = block_size(part);
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        size_t count = batch_size(part, first, LOCATE_BATCH);
        place from[LOCATE_BATCH], to[LOCATE_BATCH];
        steps += locate_ends(job->index, &job->from, first, count, from);
        steps += locate_ends(job->index, &job->to, first, count, to);
        steps += simple_index_links(&job->index->simple, from, to, count, job->links + first);
    }
    return steps;
}

static size_t locate_pairs(void *env, block part) {
    const batch *job = env;
    size_t steps = 0;
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        size_t count = batch_size(part, first, LOCATE_BATCH);
        steps += locate_ends(job->index, &job->from, first, count, job->from.places + first);
        steps += locate_ends(job->index, &job->to, first, count, job->to.places + first);
    }
    return steps;
}

// A batch pays for a table of its own if it has a pair for every few cells.
static const uint32_t *table_for(rlink_context *context, const rlink_index *index, size_t count) {
    enum { CELLS_PER_PAIR = 32, CELLS_PER_SLAB = 8 };
    const rlink_region *region = index->region;
    size_t cells = region->info.width * region->info.height + CELLS_PER_SLAB * slab_total(region);
    if (index->obstacles->cell_slabs || cells > CELLS_PER_PAIR * count)
        return index->obstacles->cell_slabs;
    return tabulate_cells(context, region, scratch_array);
}

static void answer_pairs(rlink_context *context, batch *job, size_t count) {
    if (job->from.points)
        pairs_into_axes(context, job->index->region, &job->from.points, &job->to.points, count);
    if (!job->index->obstacles) {
        parallel_for_heavy(context, count, 3 * LOCATE_WEIGHT, answer_simple_pairs, job);
        return;
    }
    job->from.table = job->to.table = table_for(context, job->index, count);
    job->from.places = SCRATCH(context, place, count);
    job->to.places = SCRATCH(context, place, count);
    parallel_for_heavy(context, count, 2 * LOCATE_WEIGHT, locate_pairs, job);
    obstacle_index_links(context, job->index->obstacles, job->from.places, job->to.places, count,
                         job->links);
}

typedef struct vertex_check {
    const uint32_t *from, *to;
    size_t vertex_count;
    offender pair;
} vertex_check;

static size_t check_vertices(void *env, block part) {
    vertex_check *check = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (check->from[i] >= check->vertex_count || check->to[i] >= check->vertex_count)
            note_offender(&check->pair, i);
    return block_size(part);
}

static void require_vertices(rlink_context *context, const rlink_region *region,
                             const uint32_t *from, const uint32_t *to, size_t count) {
    if (region->info.is_grid)
        fail(context, RLINK_UNSUPPORTED,
             "the answers on a grid are about cells, not vertices, so name points");
    vertex_check check = {from, to, region->info.vertex_count, NO_OFFENDER};
    parallel_for(context, count, check_vertices, &check);
    size_t pair = check.pair;
    if (pair != NO_OFFENDER)
        fail(context, RLINK_INVALID_ARGUMENT,
             "pair %zu names vertex %u, but the region's vertices are 0 to %zu", pair,
             from[pair] >= check.vertex_count ? from[pair] : to[pair], check.vertex_count - 1);
}

static rlink_status find_links(rlink_context *context, const rlink_index *index, const void *from,
                               const void *to, bool are_vertices, size_t count, uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, index);
        REQUIRE_ARRAY(context, from, count);
        REQUIRE_ARRAY(context, to, count);
        REQUIRE_ARRAY(context, links, count);
        require_at_most(context, count, MAX_BATCH, "pairs");
        begin_phase(context, "solve");
        batch job = {index, {.points = from}, {.points = to}, links};
        if (are_vertices) {
            require_vertices(context, index->region, from, to, count);
            job = (batch){index, {.vertices = from}, {.vertices = to}, links};
        }
        answer_pairs(context, &job, count);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_index_links(rlink_context *context, const rlink_index *index,
                               const rlink_point *from, const rlink_point *to, size_t count,
                               uint32_t *links) {
    return find_links(context, index, from, to, false, count, links);
}

rlink_status rlink_index_vertex_links(rlink_context *context, const rlink_index *index,
                                      const uint32_t *from, const uint32_t *to, size_t count,
                                      uint32_t *links) {
    return find_links(context, index, from, to, true, count, links);
}

static rlink_path path_between(rlink_context *context, const rlink_index *index, place from,
                               place to) {
    if (!index->obstacles)
        return simple_index_path(context, &index->simple, from, to);
    if (why_no_path(index->region, from, to) != 0)
        return NO_PATH_FOUND;
    point_end_room rooms[2];
    return indexed_route(context, index, end_at_point(from, &rooms[0]), end_at_point(to, &rooms[1]),
                         &(rlink_route_options){0});
}

rlink_status rlink_index_path(rlink_context *context, const rlink_index *index, rlink_point from,
                              rlink_point to, rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, index);
        begin_phase(context, "solve");
        place ends[2];
        locate_ends_inside(context, index->region, index->search, (rlink_segment){from, to}, ends);
        rlink_path found = path_between(context, index, ends[0], ends[1]);
        end_phase(context);
        *path = claim_path(context, index->region, found);
    }
    return finish(&call);
}

rlink_status rlink_index_vertex_path(rlink_context *context, const rlink_index *index,
                                     uint32_t from, uint32_t to, rlink_path **path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, path);
        REQUIRE(context, index);
        begin_phase(context, "solve");
        uint32_t vertices[2] = {from, to};
        place ends[2];
        require_vertices(context, index->region, &from, &to, 1);
        count_steps(context, locate_ends(index, &(batch_ends){.vertices = vertices}, 0, 2, ends));
        rlink_path found = path_between(context, index, ends[0], ends[1]);
        end_phase(context);
        *path = claim_path(context, index->region, found);
    }
    return finish(&call);
}
