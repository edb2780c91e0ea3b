// A path in a simple polygon, from its horizontal map alone.
//
// A best path never enters the redundant polygons (Lingas, Maheshwari and Sack, section 3), so it
// stays in the corridor: the slabs on the tree's path between its ends. The corridor is a simple
// polygon, and mostly a small one. It is prepared on its own, with ranks for coordinates, so that
// even its slabs without height have room.
#include "geom/prepare.h"
#include "rlink/lms/way.h"
#include "rlink/simple/faster.h"

#include <math.h>

// Preparing a corridor with over a third of the slabs saves little beside the vertical map.
enum { LEAST_SHRINKING = 3 };

typedef struct corridor {
    const rlink_region *region;
    place ends[2];
    way along;
    size_t piece_count;
    uint8_t *is_wall; // By piece: its slab is in the corridor.
    uint32_t *walls;  // Those pieces, along the boundary.
    size_t wall_count;
    rlink_point *outline, ranked_ends[2];
    rlink_point *turns; // The path, in ranks.
    uint32_t links;
    rlink_point *points;
    double *lengths;
} corridor;

static void add_slab(const corridor *job, uint32_t index) {
    slab_pieces pieces = job->along.map.pieces[index];
    job->is_wall[pieces.low] = job->is_wall[pieces.high] = true;
}

static size_t mark_walls(void *env, block part) {
    const corridor job = *(const corridor *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        if (is_redundant(&job.along, index))
            continue;
        add_slab(&job, index);
        // Where the path goes round an eave, it also needs the slab beside that.
        uint32_t inner = inner_slab(&job.along.map, exit_rank(&job.along, index));
        if (index != job.along.ends[1] && is_redundant(&job.along, inner))
            add_slab(&job, inner);
    }
    return block_size(part);
}

static void find_walls(rlink_context *context, corridor *job) {
    job->along = way_between(job->region, HORIZONTAL, job->ends[0], job->ends[1]);
    job->piece_count = 2 * (size_t)job->along.map.slab_count;
    job->is_wall = SCRATCH(context, uint8_t, job->piece_count);
    zero_items(context, job->is_wall, job->piece_count, 1);
    parallel_for(context, job->along.map.slab_count, mark_walls, job);
    job->wall_count = count_flags(context, job->is_wall, job->piece_count);
}

// The boundary descends low walls and climbs high ones, and runs along a chord to the next.
static size_t write_outline(void *env, block part) {
    const corridor *job = env;
    const slab_map *map = &job->along.map;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t index = map->piece_slab[job->walls[i]];
        slab box = map->slabs[index];
        bool is_low = map->pieces[index].low == job->walls[i];
        double x = is_low ? box.low : box.high;
        job->outline[2 * i + is_low] = (rlink_point){x, box.begin};
        job->outline[2 * i + !is_low] = (rlink_point){x, box.end};
    }
    return block_size(part);
}

// Between its two ranks, and in the right order with the other end if that is there too.
static double ranked_level(const corridor *job, int end, int axis) {
    double own = level_of(job->ends[end].point, axis),
           other = level_of(job->ends[!end].point, axis);
    return job->ends[end].gap[axis] - 0.5 + 0.25 * ((own > other) - (own < other));
}

static void find_turns(rlink_context *context, corridor *job) {
    size_t vertex_count = 2 * job->wall_count;
    const ring_input ring = {&job->outline->x, &job->outline->y, 2, &vertex_count, .ring_count = 1};
    // A call of its own frees the small region, even on failure.
    public_call call;
    TRY(&call, context) {
        const rlink_region *small = prepare_region(context, &ring);
        rlink_path path =
            simple_path(context, small, locate_by_scan(context, small, job->ranked_ends[0]),
                        locate_by_scan(context, small, job->ranked_ends[1]));
        job->links = path.links;
        copy_items(context, path.points, path.point_count, sizeof(rlink_point), job->turns);
    }
    pass_on(context, finish(&call));
}

// A link runs level with one of the ends or with an edge.
static double true_level(const corridor *job, rlink_point turn, int axis) {
    double rank = level_of(turn, axis);
    for (int end = 0; end < 2; end++)
        if (rank == level_of(job->ranked_ends[end], axis))
            return level_of(job->ends[end].point, axis);
    return job->region->maps[axis].coordinate[(size_t)rank];
}

static rlink_point true_point(const corridor *job, size_t turn) {
    return (rlink_point){true_level(job, job->turns[turn], VERTICAL),
                         true_level(job, job->turns[turn], HORIZONTAL)};
}

static size_t write_points(void *env, block part) {
    const corridor *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point here = job->points[i] = true_point(job, i),
                    before = true_point(job, i - (i > 0));
        job->lengths[i] = fabs(here.x - before.x) + fabs(here.y - before.y);
    }
    return block_size(part);
}

static rlink_path path_in_corridor(rlink_context *context, corridor *job) {
    job->walls = SCRATCH(context, uint32_t, job->wall_count);
    job->outline = SCRATCH(context, rlink_point, 2 * job->wall_count);
    pack_positions(context, job->is_wall, job->piece_count, job->walls);
    parallel_for(context, job->wall_count, write_outline, job);
    for (int end = 0; end < 2; end++)
        job->ranked_ends[end] =
            (rlink_point){ranked_level(job, end, VERTICAL), ranked_level(job, end, HORIZONTAL)};
    // A slab has two walls, and takes two links at most.
    job->turns = SCRATCH(context, rlink_point, job->wall_count + 2);
    find_turns(context, job);

    size_t count = (size_t)job->links + 1;
    job->points = KEPT(context, rlink_point, count);
    job->lengths = SCRATCH(context, double, count);
    parallel_for(context, count, write_points, job);
    double length = reduce_items(context, RLINK_DOUBLE, job->lengths, count, RLINK_SUM).real;
    return (rlink_path){job->links, length, count, job->points};
}

bool path_from_rows(rlink_context *context, const rlink_region *region, rlink_point from,
                    rlink_point to, rlink_path *path) {
    scratch_mark mark = scratch_begin(context);
    corridor job = {region, .ends = {locate_in_rows(context, region, from),
                                     locate_in_rows(context, region, to)}};
    require_inside(context, region, job.ends[0], "the start");
    require_inside(context, region, job.ends[1], "the end");
    find_walls(context, &job);
    bool is_small = job.wall_count <= job.piece_count / LEAST_SHRINKING;
    if (is_small) {
        begin_phase(context, "corridor");
        *path = path_in_corridor(context, &job);
        end_phase(context);
    }
    scratch_end(context, mark);
    return is_small;
}
