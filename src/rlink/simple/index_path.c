// A path from the index, with every link found on its own.
//
// Below the slab where the ends' ways to the root meet, each way is also the greedy one to the
// other end, so level ancestors give its slabs. A few greedy steps join the two ways.
#include "rlink/simple/index.h"

enum { STEPS_PER_LINK = 8 };

// The start of the greedy way from one end to the other.
typedef struct climb {
    const place *from, *to;
    int first_axis;
    uint32_t first_horizontal;
    uint32_t links; // That are known to lie on the way to the root.
} climb;

typedef struct chain_job {
    const simple_index *index;
    slab_chain *chain;
    climb climbs[2]; // From the chain's start, and from its end.
} chain_job;

static climb climb_toward(const simple_index *index, const place *from, const place *to, int axis,
                          uint32_t meeting) {
    climb way = {from, to, axis, from->slab[HORIZONTAL], 1};
    if (axis == VERTICAL)
        way.first_horizontal = index->rooted.summits[VERTICAL][from->slab[VERTICAL]];
    uint32_t level = index->levels.depths[way.first_horizontal];
    if (level > index->levels.depths[meeting])
        way.links = (uint32_t)axis + 2 * (level - index->levels.depths[meeting]) - 1;
    return way;
}

// Of the slabs that cross one of `axis`, the nearest to `to`.
static uint32_t greedy_step(const simple_index *index, int axis, uint32_t from, const place *to) {
    crossing_path path = crossings_of(index->region, axis, from);
    return nearest_on_path(&index->rooted.trees[!axis], path.low, path.high, to->slab[!axis]);
}

static uint32_t slab_of_link(const simple_index *index, const climb *way, uint32_t link) {
    if (link == 0)
        return way->from->slab[way->first_axis];
    uint32_t steps = link - (uint32_t)way->first_axis, start = way->first_horizontal;
    uint32_t reached =
        level_ancestor(&index->levels, start, index->levels.depths[start] - steps / 2);
    return steps % 2 ? greedy_step(index, HORIZONTAL, reached, way->to) : reached;
}

// Fills the chain between the climbs, and tells whether its first axis allows so few links.
static bool join_climbs(chain_job *job, const place *from, const place *to, size_t *steps) {
    const simple_index *index = job->index;
    slab_chain *chain = job->chain;
    uint32_t last = chain->links - 1;
    uint32_t meeting = common_ancestor(&index->rooted.trees[HORIZONTAL], from->slab[HORIZONTAL],
                                       to->slab[HORIZONTAL]);
    climb *first = &job->climbs[0], *second = &job->climbs[1];
    *first = climb_toward(index, from, to, chain->first_axis, meeting);
    *second = climb_toward(index, to, from, axis_of_link(chain, last), meeting);
    first->links = lesser(first->links, last);
    second->links = lesser(second->links, chain->links - first->links);

    uint32_t link = first->links - 1, reached = slab_of_link(index, first, link);
    for (; link + second->links < last; ++*steps) {
        reached = greedy_step(index, axis_of_link(chain, link), reached, to);
        chain->slabs[++link] = reached;
    }
    const slab_map *maps = index->region->maps;
    int axis = axis_of_link(chain, link);
    return slabs_cross(maps[axis].slabs[reached],
                       maps[!axis].slabs[slab_of_link(index, second, second->links - 1)]);
}

// Chooses the first axis, and returns how many links are left to fill_climbs().
static size_t plan_chain(chain_job *job, const place *from, const place *to, size_t *steps) {
    slab_chain *chain = job->chain;
    *chain = (slab_chain){job->index->region, from->point,  {to->point, to->point},
                          HORIZONTAL,         chain->links, chain->slabs};
    ++*steps;
    if (chain_within_slab(chain, from, to))
        return 0;
    if (!join_climbs(job, from, to, steps)) {
        chain->first_axis = VERTICAL;
        join_climbs(job, from, to, steps);
    }
    return job->climbs[0].links + job->climbs[1].links;
}

static size_t fill_climbs(void *env, block part) {
    const chain_job *job = env;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        bool is_second = i >= job->climbs[0].links;
        uint32_t link = is_second ? i - job->climbs[0].links : i;
        job->chain->slabs[is_second ? job->chain->links - 1 - link : link] =
            slab_of_link(job->index, &job->climbs[is_second], link);
    }
    return block_size(part);
}

size_t faster_index_chain(const simple_index *index, place from, place to, slab_chain *chain) {
    chain_job job = {index, .chain = chain};
    size_t steps = 0, left = plan_chain(&job, &from, &to, &steps);
    return steps + fill_climbs(&job, (block){.end = left});
}

rlink_path faster_index_path(rlink_context *context, const simple_index *index, place from,
                             place to) {
    scratch_mark mark = scratch_begin(context);
    slab_chain chain;
    faster_index_links(index, &from, &to, 1, &chain.links);
    chain.slabs = SCRATCH(context, uint32_t, chain.links);
    chain_job job = {index, .chain = &chain};
    size_t steps = 0, left = plan_chain(&job, &from, &to, &steps);
    count_steps(context, steps);
    parallel_for_heavy(context, left, STEPS_PER_LINK, fill_climbs, &job);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
