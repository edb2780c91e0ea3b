// The path that is best in links and in length at once, read off the breadth-first forest.
//
// The slabs off the trees' paths between the ends are the paper's redundant polygons. Along what
// is left, the greedy path takes each link as far as it goes: to the last slab with its link count.
// So every link is found on its own, with no walk along the path. It turns back only where it must,
// and there touches the edge that makes it, so it is also a shortest one. Work O(n), span O(log n).
#include "rlink/simple/faster.h"

typedef struct greedy_job {
    slab_tree tour;
    const uint32_t *links;
    uint32_t target; // Where the end's slab opens in the tour.
    const slab_chain *chain;
} greedy_job;

// Takes the parent of a slab on the tree's path into the chain, if it is the last with its count.
static inline uint32_t offer_parent(const greedy_job *job, uint32_t child) {
    uint32_t parent = tree_parent(&job->tour, child), links = job->links[parent];
    if (links < job->links[child] && links < job->chain->links &&
        axis_of_link(job->chain, links - 1) == job->tour.axis)
        job->chain->slabs[links - 1] = parent;
    return parent;
}

static size_t write_greedy_slabs(void *env, block part) {
    const greedy_job job = *(const greedy_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        if (index == job.tour.root || !encloses(visit_of(&job.tour, (uint32_t)index), job.target))
            continue;
        uint32_t parent = offer_parent(&job, (uint32_t)index);
        bool is_eave = !encloses(visit_of(&job.tour, parent), job.target);
        if (is_eave)
            offer_parent(&job, parent);
    }
    return block_size(part);
}

static void find_greedy_chain(rlink_context *context, const link_forest *forest, place to,
                              const slab_chain *chain) {
    const uint32_t *from = forest->source.low.slab;
    for (int axis = 0; axis < 2; axis++) {
        greedy_job job = {root_tour(forest->region, axis, from[axis]), forest->links[axis], 0,
                          chain};
        job.target = visit_of(&job.tour, to.slab[axis]).open;
        parallel_for(context, job.tour.map->slab_count, write_greedy_slabs, &job);
    }
    chain->slabs[0] = from[chain->first_axis];
    chain->slabs[chain->links - 1] = to.slab[axis_of_link(chain, chain->links - 1)];
}

static rlink_path path_arriving(rlink_context *context, const link_forest *forest, place to,
                                arrival last) {
    scratch_mark mark = scratch_begin(context);
    slab_chain chain = {
        .region = forest->region,
        .from = forest->source.low.point,
        .to = {to.point, to.point},
        .first_axis = last.links % 2 ? last.axis : !last.axis,
        .links = last.links,
        .slabs = SCRATCH(context, uint32_t, last.links),
    };
    if (chain.links > 0)
        find_greedy_chain(context, forest, to, &chain);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}

rlink_path path_from_source(rlink_context *context, const link_forest *forest, place to) {
    return path_arriving(context, forest, to, arrival_at(forest, to.point, to.slab));
}

// A path with one more link saves no turn: at best it makes the turn that was made on the spot.
size_t paths_by_axis(rlink_context *context, const rlink_region *region, place from, place to,
                     rlink_path paths[2]) {
    scratch_mark mark = scratch_begin(context);
    link_forest forest = grow_forest(context, region, point_source(from), scratch_array);
    arrival last = arrival_at(&forest, to.point, to.slab), other = {last.links, !last.axis};
    bool ties = greater(forest.links[other.axis][to.slab[other.axis]], 2u) == last.links;
    paths[0] = path_arriving(context, &forest, to, last);
    if (ties)
        paths[1] = path_arriving(context, &forest, to, other);
    scratch_end(context, mark);
    return 1 + (size_t)ties;
}

rlink_path faster_path(rlink_context *context, const rlink_region *region, place from, place to) {
    scratch_mark mark = scratch_begin(context);
    link_forest forest = grow_forest(context, region, point_source(from), scratch_array);
    rlink_path path = path_from_source(context, &forest, to);
    scratch_end(context, mark);
    return path;
}
