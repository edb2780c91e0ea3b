// A preorder of the breadth-first forest, found without a concurrent write.
//
// Any number of slabs can have one parent, but they stand side by side along it, and so form a path
// in their own map's tree. A slab's elder sibling is thus its parent in that tree. Hanging each
// slab from its elder sibling, if it has one, gives a tree with the same preorder and few children.
#include "prim/tree.h"
#include "rlink/simple/forest.h"

// Only the two roots have younger siblings on both sides.
enum { FIRST_CHILD, SIBLING_AT_END, SIBLING_AT_BEGIN, TURN_COUNT };

typedef struct ordering {
    const link_forest *forest;
    slab_tree tour;
    uint32_t *parent;
    uint8_t *turns;
} ordering;

static size_t hang_from_elders(void *env, block part) {
    const ordering *job = env;
    int axis = job->tour.axis;
    const uint32_t *nearest = job->forest->nearest[axis];
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(axis, index), elder = tree_parent(&job->tour, index);
        if (elder != RLINK_NONE && nearest[elder] == nearest[index]) {
            job->parent[node] = node_of(axis, elder);
            job->turns[node] =
                is_entered_at_begin(&job->tour, index) ? SIBLING_AT_BEGIN : SIBLING_AT_END;
        } else {
            bool is_root = elder == RLINK_NONE && axis == HORIZONTAL;
            job->parent[node] = is_root ? RLINK_NONE : node_of(!axis, nearest[index]);
            job->turns[node] = FIRST_CHILD;
        }
    }
    return block_size(part);
}

static void find_order(rlink_context *context, const link_forest *forest, uint32_t *order) {
    size_t count = forest->region->maps[HORIZONTAL].slab_count;
    scratch_mark mark = scratch_begin(context);
    ordering job = {forest, .parent = SCRATCH(context, uint32_t, 2 * count),
                    .turns = SCRATCH(context, uint8_t, 2 * count)};
    for (int axis = 0; axis < 2; axis++) {
        job.tour = root_tour(forest->region, axis, forest->source.low.slab[axis]);
        parallel_for(context, count, hang_from_elders, &job);
    }
    preorder_in_turns(context, (forest_in_turns){job.parent, 2 * count, job.turns, TURN_COUNT},
                      order);
    scratch_end(context, mark);
}

uint32_t *order_of_nodes(rlink_context *context, const link_forest *forest) {
    if (engine_of(context) != RLINK_ENGINE_PRAM)
        return NULL;
    uint32_t *order = SCRATCH(context, uint32_t, 2 * forest->region->maps[HORIZONTAL].slab_count);
    find_order(context, forest, order);
    return order;
}

typedef struct thinning {
    int axis;
    const uint32_t *node_order;
    uint32_t *before; // By position in that order: the earlier slabs of the axis.
    uint32_t *order;
} thinning;

static size_t flag_axis(void *env, block part) {
    const thinning job = *(thinning *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        job.before[job.node_order[node]] = axis_of(node) == job.axis;
    return block_size(part);
}

static size_t close_up(void *env, block part) {
    const thinning job = *(thinning *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        job.order[index] = job.before[job.node_order[node_of(job.axis, index)]];
    return block_size(part);
}

uint32_t *order_of_slabs(rlink_context *context, const link_forest *forest, int axis) {
    if (engine_of(context) != RLINK_ENGINE_PRAM)
        return NULL;
    size_t count = forest->region->maps[axis].slab_count;
    thinning job = {axis, .order = SCRATCH(context, uint32_t, count)};
    scratch_mark mark = scratch_begin(context);
    job.node_order = order_of_nodes(context, forest);
    job.before = SCRATCH(context, uint32_t, 2 * count);
    parallel_for(context, 2 * count, flag_axis, &job);
    exclusive_sums(context, job.before, 2 * count);
    parallel_for(context, count, close_up, &job);
    scratch_end(context, mark);
    return job.order;
}
