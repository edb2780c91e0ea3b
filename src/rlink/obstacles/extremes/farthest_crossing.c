#include "rlink/obstacles/extremes/farthest_crossing.h"

// The farthest slabs that hold points are listed, the horizontal ones first.
typedef struct choice {
    const searcher *worker;
    uint32_t favorite, offset; // The latter numbers the vertical slabs.
    size_t across;             // Of the list, so many are horizontal.
    bool may_cross;
    offender best; // The least key.
} choice;

static uint32_t greatest_label(const slab_search *search, int axis, size_t *steps);
static size_t list_level(const searcher *worker, int axis, uint32_t label, uint32_t *list,
                         size_t *steps);
static size_t choose_slab(void *env, block part);

far_crossing farthest_crossing(const searcher *worker, uint32_t favorite, size_t *steps) {
    const slab_search *search = worker->search;
    const rlink_region *region = search->graph->region;
    uint32_t label =
        greater(greatest_label(search, HORIZONTAL, steps), greatest_label(search, VERTICAL, steps));
    choice job = {worker, favorite, region->maps[HORIZONTAL].slab_count, .best = NO_OFFENDER};
    job.across = list_level(worker, HORIZONTAL, label, worker->list, steps);
    size_t upright = list_level(worker, VERTICAL, label, worker->list + job.across, steps);
    job.may_cross = job.across > 0 && upright > 0;
    if (job.may_cross)
        *steps += searcher_cross(worker, HORIZONTAL, job.across);
    *steps += searcher_loop(worker, job.across + upright, choose_slab, &job);

    bool crosses = job.best >> 32 == 0;
    uint32_t winner = (uint32_t)job.best + favorite;
    int axis = winner >= job.offset;
    far_crossing found = {.links = label - !crosses};
    found.slab[axis] = winner - (axis ? job.offset : 0);
    for (crossing_walk walk = walk_along(search->graph, axis, found.slab[axis]); walk.at;
         walk_on(&walk), ++*steps) {
        uint32_t other = found.slab[!axis] = walk.at->slab;
        if (crosses ? search->sides[HORIZONTAL].links[other] == 1
                    : holds_points(region, !axis, other))
            break;
    }
    return found;
}

// Of a reached slab that holds points.
static uint32_t greatest_label(const slab_search *search, int axis, size_t *steps) {
    const search_side *side = &search->sides[axis];
    for (uint32_t i = side->reached_count; i-- > 0; ++*steps)
        if (holds_points(search->graph->region, axis, side->reached[i]))
            return side->links[side->reached[i]];
    return 0;
}

// The place among the reached slabs of the first with at least this label.
static size_t start_of_level(const search_side *side, uint32_t label, size_t *steps) {
    size_t low = 0;
    for (size_t high = side->reached_count; low < high; ++*steps) {
        size_t middle = (low + high) / 2;
        if (side->links[side->reached[middle]] < label)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

typedef struct level_slabs {
    const rlink_region *region;
    int axis;
    const uint32_t *slabs;
    uint8_t *has_points;
} level_slabs;

static size_t flag_slabs(void *env, block part) {
    const level_slabs *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->has_points[i] = holds_points(job->region, job->axis, job->slabs[i]);
    return block_size(part);
}

// Lists the slabs of `axis` that have this label and hold points, and returns their count.
static size_t list_level(const searcher *worker, int axis, uint32_t label, uint32_t *list,
                         size_t *steps) {
    const search_side *side = &worker->search->sides[axis];
    size_t first = start_of_level(side, label, steps), count = 0;
    size_t size = start_of_level(side, label + 1, steps) - first;
    level_slabs job = {worker->search->graph->region, axis, .slabs = side->reached + first};
    rlink_context *context = worker->all_threads;
    if (!context) {
        for (size_t i = 0; i < size; i++, ++*steps)
            if (holds_points(job.region, axis, job.slabs[i]))
                list[count++] = job.slabs[i];
        return count;
    }
    scratch_mark mark = scratch_begin(context);
    job.has_points = SCRATCH(context, uint8_t, size);
    parallel_for(context, size, flag_slabs, &job);
    count = pack_items(context, job.slabs, job.has_points, size, sizeof *list, list);
    scratch_end(context, mark);
    return count;
}

// The least key wins: a slab in a crossing of two farthest ones, and else any farthest slab.
static size_t choose_slab(void *env, block part) {
    choice *job = env;
    const uint32_t *list = job->worker->list, *links = job->worker->search->sides[VERTICAL].links;
    uint64_t best = UINT64_MAX;
    for (size_t i = part.begin; i < part.end; i++) {
        bool is_upright = i >= job->across;
        bool crosses = job->may_cross && is_upright && links[list[i]] != RLINK_NO_PATH;
        uint64_t key =
            (uint64_t)!crosses << 32 | (list[i] + (is_upright ? job->offset : 0) - job->favorite);
        best = key < best ? key : best;
    }
    note_offender(&job->best, best);
    return block_size(part);
}
