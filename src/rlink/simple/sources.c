// The links from the nearest of several sources to every slab.
//
// Root both maps anywhere, and let a slab's parent be its summit. Two paths in a tree meet only if
// the top of one is on the other. So between any two slabs, some best chain climbs through parents,
// steps to any slab that crosses, and descends through children. Each of the three is one pass for
// all sources: minima over subtrees, over paths in the other map's tree, and over ancestors.
#include "prim/tree.h"
#include "rlink/simple/simple.h"

enum { NO_SOURCE = 2 * RLINK_MAX_VERTICES }; // Deeper than any slab, by more than any distance.

typedef struct spreading {
    rooted_maps rooted;
    uint32_t *links[2];
    uint32_t *parents, *depths; // By node of the forest.
    // By node: the links less the depth, which a descent does not change.
    int32_t *leads;
    int32_t *source_depths; // By node: the least in its subtree.
} spreading;

// Each round doubles the stretches of one map's tree whose fewest links are known.
typedef struct doubling {
    spreading all;
    int axis;
    unsigned round;
    uint32_t *depths;    // In that tree.
    crossing_path *ends; // By slab of the other axis: the ends of the crossings that are left.
    // By the round's parity and slab: the slab above its stretch, and the fewest links in that.
    uint32_t *above[2];
    int32_t *fewest[2];
    _Atomic uint32_t rounds;
} doubling;

static loop_body write_parents, write_source_depths, write_links;
static void step_across(rlink_context *context, const spreading *all, int axis,
                        crossing_path *ends);

void spread_links(rlink_context *context, const rlink_region *region, uint32_t *const links[2]) {
    size_t slabs = region->maps[HORIZONTAL].slab_count, count = 2 * slabs;
    scratch_mark mark = scratch_begin(context);
    crossing_path *ends[2] = {SCRATCH(context, crossing_path, slabs),
                              SCRATCH(context, crossing_path, slabs)};
    spreading job = {.links = {links[0], links[1]},
                     SCRATCH(context, uint32_t, count),
                     SCRATCH(context, uint32_t, count),
                     SCRATCH(context, int32_t, count),
                     SCRATCH(context, int32_t, count)};
    job.rooted = root_maps(context, region, ends, scratch_array);
    parallel_for(context, count, write_parents, &job);
    forest_depths(context, job.parents, count, job.depths);
    parallel_for(context, count, write_source_depths, &job);
    fold_subtrees(context, job.parents, RLINK_INT32, job.source_depths, count, RLINK_MIN,
                  job.source_depths);
    for (int axis = 0; axis < 2; axis++)
        step_across(context, &job, axis, ends[!axis]);
    fold_paths(context, job.parents, RLINK_INT32, job.leads, count, RLINK_MIN, job.leads);
    parallel_for(context, count, write_links, &job);
    scratch_end(context, mark);
}

static size_t write_parents(void *env, block part) {
    const spreading job = *(const spreading *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t summit = job.rooted.summits[axis_of(node)][index_of(node)];
        job.parents[node] = node == 0 ? RLINK_NONE : node_of(!axis_of(node), summit);
    }
    return block_size(part);
}

static size_t write_source_depths(void *env, block part) {
    const spreading job = *(const spreading *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        job.source_depths[node] =
            job.links[axis_of(node)][index_of(node)] ? (int32_t)job.depths[node] : NO_SOURCE;
    return block_size(part);
}

static int32_t links_by_climbing(const spreading *job, uint32_t node) {
    return job->source_depths[node] - (int32_t)job->depths[node] + 1;
}

static size_t begin_stretches(void *env, block part) {
    const doubling *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(!job->axis, index);
        job->fewest[0][index] = links_by_climbing(&job->all, node_of(job->axis, index));
        job->all.leads[node] = links_by_climbing(&job->all, node) - (int32_t)job->all.depths[node];
    }
    return block_size(part);
}

// A path takes the stretch of this round if its length has this bit. Its top is left to the
// descent.
static size_t double_stretches(void *env, block part) {
    doubling *job = env;
    unsigned round = job->round;
    const uint32_t *above = job->above[round % 2], *summits = job->all.rooted.summits[!job->axis];
    const int32_t *fewest = job->fewest[round % 2];
    uint32_t lengths = 0;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(!job->axis, index), next = above[index];
        for (int side = 0; side < 2; side++) {
            uint32_t *end = side ? &job->ends[index].high : &job->ends[index].low;
            uint32_t length = (job->depths[*end] - job->depths[summits[index]]) >> round;
            lengths |= length;
            if (length % 2 == 0)
                continue;
            job->all.leads[node] =
                lesser(job->all.leads[node], fewest[*end] + 1 - (int32_t)job->all.depths[node]);
            *end = above[*end];
        }
        job->above[!(round % 2)][index] = next == RLINK_NONE ? next : above[next];
        job->fewest[!(round % 2)][index] =
            next == RLINK_NONE ? fewest[index] : lesser(fewest[index], fewest[next]);
    }
    if (lengths > 1)
        raise_to(&job->rounds, round + 2);
    return 3 * block_size(part);
}

// Finds the leads of the slabs that cross those of `axis`. Both maps have as many slabs.
static void step_across(rlink_context *context, const spreading *all, int axis,
                        crossing_path *ends) {
    const slab_tree *tree = &all->rooted.trees[axis];
    size_t count = tree->map->slab_count;
    scratch_mark mark = scratch_begin(context);
    doubling job = {*all, axis, 0, SCRATCH(context, uint32_t, count), ends, .rounds = 1};
    for (int parity = 0; parity < 2; parity++) {
        job.above[parity] = SCRATCH(context, uint32_t, count);
        job.fewest[parity] = SCRATCH(context, int32_t, count);
    }
    find_tree_parents(context, tree, job.above[0]);
    find_tree_depths(context, tree, job.above[0], job.depths);
    parallel_for(context, count, begin_stretches, &job);
    for (; job.round < job.rounds; job.round++)
        parallel_for_heavy(context, count, 3, double_stretches, &job);
    scratch_end(context, mark);
}

static size_t write_links(void *env, block part) {
    const spreading job = *(const spreading *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        job.links[axis_of(node)][index_of(node)] = (uint32_t)job.leads[node] + job.depths[node];
    return block_size(part);
}
