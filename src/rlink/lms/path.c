// Section 3: a path with the fewest links, which is also a shortest one (Theorem 3.6 and
// Corollary 3.7).
//
// Without its redundant polygons, the polygon is a chain of staircases between eaves, and each of
// its maps is a path of slabs. The greedy path takes every link as far as it goes. A link along an
// eave runs in the slab beside it, so one tree of pointers serves all staircases at once.
#include "rlink/lms/way.h"

typedef struct path_job {
    way along;
    uint8_t *is_kept; // By node.
    // By axis and place_of() a piece: the slabs that the boundary has passed on that side.
    uint32_t *passed[2];
    uint8_t *starts;
    // Kept slabs are numbered along the way, the horizontal ones first.
    uint32_t counts[2];
    uint32_t *slabs;
    child_lists greedy;
} path_job;

static way way_from(rlink_context *context, const rlink_region *region, place from, place to);
static void cut_off_redundant_polygons(rlink_context *context, path_job *job);
static uint32_t number_of(const path_job *job, uint32_t node);
static numbered_forest point_to_next_links(rlink_context *context, path_job *job, place to);

rlink_path lms_path(rlink_context *context, const rlink_region *region, place from, place to) {
    uint32_t plain[2];
    slab_chain chain = {region, from.point, {to.point, to.point}, .slabs = plain};
    if (chain_within_slab(&chain, &from, &to))
        return path_along_chain(context, &chain);
    scratch_mark mark = scratch_begin(context);

    // 1. Prefix sums cut off the redundant polygons, and leave the staircases and the eaves.
    path_job job = {.along = way_from(context, region, from, to)};
    cut_off_redundant_polygons(context, &job);

    // 2. Each slab points to the one where the greedy path turns next. These pointers form a tree.
    numbered_forest tree = point_to_next_links(context, &job, to);

    // 3. The greedy path is the path in that tree from one of the start's two slabs to the root.
    uint32_t starts[2] = {0, number_of(&job, node_of(VERTICAL, from.slab[VERTICAL]))};
    chain.first_axis = tree.depths[starts[VERTICAL]] < tree.depths[starts[HORIZONTAL]];
    chain.links = tree.depths[starts[chain.first_axis]] + 1;
    chain.slabs = SCRATCH(context, uint32_t, chain.links);
    list_ancestors(context, &tree, starts[chain.first_axis], chain.links, job.slabs, chain.slabs,
                   1);

    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}

// The paper's ends are on the boundary. A point's stand-in is the wall that it sees when it looks
// horizontally away from the other end, so that the way still passes both its slabs.
static uint32_t wall_behind(const rlink_region *region, place own, place other) {
    bool leaves_right =
        lies_past_end(&region->maps[VERTICAL], VERTICAL, own.slab[VERTICAL], other.slab[VERTICAL]);
    return wall_of(node_of(HORIZONTAL, own.slab[HORIZONTAL]), !leaves_right);
}

static way way_from(rlink_context *context, const rlink_region *region, place from, place to) {
    return way_between(context, region, wall_behind(region, from, to),
                       wall_behind(region, to, from));
}

// Turns bd(t, s) round, so that both sides run from the start to the end.
static uint32_t place_of(const way *along, uint32_t piece) {
    return piece <= along->last ? piece : along->last + along->around.piece_count - piece;
}

// Where a kept slab is first passed. An end's own wall lies on neither side.
static uint32_t first_place_of(const way *along, uint32_t node) {
    visit own = pieces_of(&along->around, node);
    if (own.open == along->last || own.close == along->last)
        return place_of(along, own.open + own.close - along->last);
    return lesser(place_of(along, own.open), place_of(along, own.close));
}

// The side that has the walls of the slab beside an eave passes it at the first of those. The other
// side passes it as it comes to the eave.
static uint32_t place_of_eave(const way *along, uint32_t node, uint32_t rank) {
    int axis = axis_of(node);
    const slab_map *map = &along->maps[axis];
    neighbors outer = neighbors_of(map, axis, index_of(node), !map->opens[rank]);
    // The eave starts after a wall of the one, and ends before a wall of the other.
    bool at_begin = map->opens[rank], leaves_high = at_begin != (axis == HORIZONTAL);
    uint32_t before = along->around.pieces[wall_of(node_of(axis, outer.slabs[0]), !leaves_high)];
    uint32_t after = along->around.pieces[wall_of(node_of(axis, outer.slabs[1]), leaves_high)];
    return before < along->last ? before + 1
                                : place_of(along, (after ? after : along->around.piece_count) - 1);
}

static size_t weigh_slabs(void *env, block part) {
    const path_job *job = env;
    const way *along = &job->along;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t *weights = job->passed[axis_of(node)], eave = eave_beside(along, node);
        job->is_kept[node] = eave != RLINK_NONE || !is_redundant(along, node);
        if (!job->is_kept[node] || node == along->ends[0])
            continue;
        weights[first_place_of(along, node)] = 1;
        if (eave != RLINK_NONE)
            weights[place_of_eave(along, node, eave)] = 1;
        else if (node != along->ends[1])
            weights[place_of(along, pieces_of(&along->around, node).close)] = 1;
    }
    return block_size(part);
}

static void cut_off_redundant_polygons(rlink_context *context, path_job *job) {
    size_t count = job->along.around.piece_count;
    job->is_kept = SCRATCH(context, uint8_t, count / 2);
    job->starts = SCRATCH(context, uint8_t, count);
    zero_items(context, job->starts, count, 1);
    if (job->along.last + 1 < count)
        job->starts[job->along.last + 1] = 1;
    for (int axis = 0; axis < 2; axis++) {
        job->passed[axis] = SCRATCH(context, uint32_t, count);
        fill_words(context, job->passed[axis], count, 0);
    }
    parallel_for(context, count / 2, weigh_slabs, job);
    for (int axis = 0; axis < 2; axis++)
        scan_items(context, RLINK_UINT32, job->passed[axis], job->starts, count, RLINK_SUM,
                   RLINK_INCLUSIVE, job->passed[axis]);
}

// The start's horizontal slab is number 0, and no vertical one has been passed there.
static uint32_t number_after(const path_job *job, int axis, uint32_t passed) {
    return axis == HORIZONTAL ? passed : job->counts[HORIZONTAL] + passed - 1;
}

static uint32_t number_of(const path_job *job, uint32_t node) {
    int axis = axis_of(node);
    return number_after(job, axis, job->passed[axis][first_place_of(&job->along, node)]);
}

// The last slab that crosses this one is the last that either of its walls has passed.
static size_t write_pointers(void *env, block part) {
    const path_job *job = env;
    uint32_t lasts[2] = {job->counts[0] - 1, job->counts[0] + job->counts[1] - 1};
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        int axis = axis_of(node);
        uint32_t number = job->is_kept[node] ? number_of(job, node) : RLINK_NONE;
        if (number > lasts[axis])
            continue;
        visit own = pieces_of(&job->along.around, node);
        uint32_t passed = greater(job->passed[!axis][place_of(&job->along, own.open)],
                                  job->passed[!axis][place_of(&job->along, own.close)]);
        uint32_t next = lesser(number_after(job, !axis, passed), lasts[!axis]);
        job->slabs[number] = index_of(node);
        job->greedy.parent[number] = number == lasts[axis] ? RLINK_NONE : next;
    }
    return block_size(part);
}

// Pointers never fall along the way, so siblings have consecutive numbers.
static size_t link_siblings(void *env, block part) {
    const child_lists *greedy = env;
    for (uint32_t number = (uint32_t)part.begin; number < part.end; number++) {
        uint32_t parent = greedy->parent[number];
        bool has_next = parent != RLINK_NONE && greedy->parent[number + 1] == parent;
        greedy->next_sibling[number] = has_next ? number + 1 : RLINK_NONE;
    }
    return block_size(part);
}

static numbered_forest point_to_next_links(rlink_context *context, path_job *job, place to) {
    for (int axis = 0; axis < 2; axis++)
        job->counts[axis] =
            job->passed[axis][first_place_of(&job->along, node_of(axis, to.slab[axis]))] +
            (axis == HORIZONTAL);
    size_t count = (size_t)job->counts[0] + job->counts[1];
    child_lists greedy = {SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count)};
    job->slabs = SCRATCH(context, uint32_t, count);
    job->greedy = greedy;
    parallel_for(context, job->along.around.node_count, write_pointers, job);
    parallel_for(context, count, link_siblings, &greedy);
    numbered_forest tree = blank_numbers(context, count, scratch_array);
    number_by_tour(context, greedy, &tree);
    return tree;
}
