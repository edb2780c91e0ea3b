// Algorithm 4: the fast and slow interval of every vertex (Lemma 6.3).
//
// The paper's v_next and v_next2 lie on the parents of a vertex's two slabs, so one forest serves
// both intervals.
#include "rlink/lms/intervals.h"

#include <math.h>

typedef struct interval_job {
    slab_map maps[2];
    boundary around;
    int along;
    uint32_t root;   // The chord's node.
    uint32_t middle; // Its second piece. The boundary passes one side before it and one after.
    const uint32_t *links[2];
    double *feet; // By piece: how far along the chord the boundary has come, negated on the return.
    numbered_forest next;
    uint32_t *steps;      // Of the tour of the pointers.
    rlink_interval *seen; // By node.
    slab_view *by_slab[2], *by_vertex[2];
    interval_table table;
} interval_job;

static void project_onto_chord(rlink_context *context, interval_job *job);
static loop_body see_chord_directly, point_to_next;
static void hand_to_vertices(rlink_context *context, const vertex_reader *reader,
                             interval_job *job);

void lms_intervals(rlink_context *context, const rlink_region *region, const vertex_reader *reader,
                   const interval_table *table) {
    scratch_mark mark = scratch_begin(context);
    int along = table->chord.axis;
    interval_job job = {.maps = {region->maps[0], region->maps[1]},
                        .around = boundary_from(context, region, &table->chord),
                        .along = along,
                        .root = node_of(along, table->chord.low.slab[along]),
                        .table = *table};
    size_t count = job.around.node_count;

    // 1, 3 and 4. The level of each slab in the histogram partition is its distance, and its next
    //    slab is the one in the level before that is nearest to the chord.
    link_forest forest =
        lms_slab_distances(context, region, &job.around, table->chord, scratch_array);
    memcpy(job.links, forest.links, sizeof job.links);
    job.next = forest.numbers;

    // 2. Project the chord's own histogram onto its base.
    project_onto_chord(context, &job);

    // 5. A slab within two links has its interval from that, and any other points to its next.
    job.seen = SCRATCH(context, rlink_interval, count);
    job.steps = SCRATCH(context, uint32_t, 2 * count);
    parallel_for(context, count, see_chord_directly, &job);
    parallel_for(context, count, point_to_next, &job);

    // 6 and 7. Each slab takes the interval at the end of its pointers. To jump them would take
    //    O(n log n) work and concurrent reads, so the roots are read off their Euler tour.
    read_roots(context, (euler_tour){count, job.steps}, job.seen, sizeof *job.seen, job.seen);
    hand_to_vertices(context, reader, &job);
    scratch_end(context, mark);
}

static size_t write_feet(void *env, block part) {
    const interval_job *job = env;
    const slab_map *across = &job->maps[!job->along];
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t node = node_at(job->around.walls[piece]), index = index_of(node);
        bool returns = piece >= job->middle;
        double foot = returns ? INFINITY : -INFINITY;
        if (node == job->root)
            foot = level_of(returns ? job->table.chord.high.point : job->table.chord.low.point,
                            !job->along);
        else if (axis_of(node) != job->along && job->links[!job->along][index] == 1)
            foot =
                across->coordinate[returns ? across->slabs[index].begin : across->slabs[index].end];
        job->feet[piece] = returns ? -foot : foot;
    }
    return block_size(part);
}

// The histogram's columns stand side by side in the order of the boundary.
static void project_onto_chord(rlink_context *context, interval_job *job) {
    size_t count = job->around.piece_count;
    job->middle = pieces_of(&job->around, job->root).close;
    job->feet = SCRATCH(context, double, count);
    parallel_for(context, count, write_feet, job);
    double *back = job->feet + job->middle;
    scan_items(context, RLINK_DOUBLE, job->feet, NULL, job->middle, RLINK_MAX, RLINK_INCLUSIVE,
               job->feet);
    scan_items(context, RLINK_DOUBLE, back, NULL, count - job->middle, RLINK_MAX, RLINK_INCLUSIVE,
               back);
}

// The columns that cross a slab are those that end between its two walls.
static size_t see_chord_directly(void *env, block part) {
    const interval_job *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        visit own = pieces_of(&job->around, node);
        double first = job->feet[own.open], last = job->feet[own.close];
        job->seen[node] = node == job->root        ? (rlink_interval){first, -last}
                          : own.open < job->middle ? (rlink_interval){first, last}
                                                   : (rlink_interval){-last, -first};
    }
    return block_size(part);
}

// The pointers are the forest of Algorithm 1, cut below its roots. So their tour is that forest's,
// except that it leaves each root before it enters the root's children.
static size_t point_to_next(void *env, block part) {
    const interval_job *job = env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t depth = job->next.depths[node], entry = 2 * job->next.preorder[node] - depth;
        job->steps[2 * node] = entry + (depth > 0);
        job->steps[2 * node + 1] = entry + (depth > 0 ? 2 * job->next.sizes[node] : 1);
    }
    return block_size(part);
}

static size_t write_views(void *env, block part) {
    const interval_job *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        bool is_first_side = pieces_of(&job->around, node).open < job->middle;
        chord_side side = is_first_side == (job->along == HORIZONTAL) ? BELOW_CHORD : ABOVE_CHORD;
        job->by_slab[axis_of(node)][index_of(node)] =
            (slab_view){job->links[axis_of(node)][index_of(node)],
                        node == job->root ? ON_BOTH_SIDES : side, job->seen[node]};
    }
    return block_size(part);
}

static size_t write_vertices(void *env, block part) {
    const interval_job *job = env;
    for (size_t vertex = part.begin; vertex < part.end; vertex++)
        write_intervals(&job->table, vertex, job->by_vertex[job->along][vertex],
                        job->by_vertex[!job->along][vertex]);
    return block_size(part);
}

static void hand_to_vertices(rlink_context *context, const vertex_reader *reader,
                             interval_job *job) {
    for (int axis = 0; axis < 2; axis++) {
        job->by_slab[axis] = SCRATCH(context, slab_view, job->maps[axis].slab_count);
        job->by_vertex[axis] = SCRATCH(context, slab_view, job->table.count);
    }
    parallel_for(context, job->around.node_count, write_views, job);
    for (int axis = 0; axis < 2; axis++)
        read_at_vertices(context, reader, axis, job->by_slab[axis], sizeof(slab_view),
                         job->by_vertex[axis]);
    parallel_for(context, job->table.count, write_vertices, job);
}

source_place chord_through(const rlink_region *region, const source_place *source) {
    int axis = source->axis;
    uint32_t index = source->low.slab[axis];
    slab own = region->maps[axis].slabs[index];
    const double *walls = region->maps[!axis].coordinate;
    double level = level_of(source->low.point, axis);
    crossing_path ends = crossings_of(region, axis, index);
    source_place chord = *source;
    chord.low.point = point_on(axis, level, walls[own.low]);
    chord.high.point = point_on(axis, level, walls[own.high]);
    chord.low.slab[!axis] = ends.low;
    chord.high.slab[!axis] = ends.high;
    chord.low.gap[!axis] = own.low + 1;
    chord.high.gap[!axis] = own.high;
    return chord;
}

interval_table blank_intervals(rlink_context *context, const rlink_region *region,
                               source_place chord, array_source *allocate) {
    size_t count = region->info.vertex_count;
    return (interval_table){
        .chord = chord,
        .count = count,
        .vertices = region->info.vertices,
        .links = allocate(context, count, sizeof(uint32_t)),
        .fast = allocate(context, count, sizeof(rlink_interval)),
        .slow = allocate(context, count, sizeof(rlink_interval)),
        .signed_links = SCRATCH(context, int32_t, count),
    };
}

// On each side of the chord, some farthest point is a vertex.
rlink_intervals finish_intervals(rlink_context *context, const interval_table *table) {
    size_t count = table->count;
    int32_t below = -reduce_items(context, RLINK_INT32, table->signed_links, count, RLINK_MIN).i32;
    int32_t above = reduce_items(context, RLINK_INT32, table->signed_links, count, RLINK_MAX).i32;
    return (rlink_intervals){
        .chord = {table->chord.low.point, table->chord.high.point},
        .covering_radii = {below > 0 ? (uint32_t)below : 0, above > 0 ? (uint32_t)above : 0},
        .vertex_count = count,
        .links = table->links,
        .fast = table->fast,
        .slow = table->slow,
    };
}
