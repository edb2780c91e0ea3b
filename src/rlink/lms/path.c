// Section 3: a path with the fewest links, which is also a shortest one (Theorem 3.6 and
// Corollary 3.7).
//
// Without its redundant polygons, the polygon is a chain of staircases between eaves, and the
// chords of each map cross it one after another. The greedy path takes every link as far as it
// goes, and so along one of those chords. An eave's chord is one of them, so one tree of pointers
// serves all staircases at once.
#include "rlink/lms/path.h"

#include "rlink/lms/way.h"

// The loads and stores for one chord in a loop over them.
enum { CHORD_STEPS = 3 };

// The chords of one map that the way meets, numbered along it. Chord 0 is the line through s, and
// the last is that through t. Each other stands for the slab on its inner side.
typedef struct way_chords {
    way along;
    uint32_t count;
    // By chord: its rank, and the first chord of the other map that crosses it.
    uint32_t *ranks, *earlier;
    // By piece, with one more for the end: the last chord before it, plus `base`.
    uint32_t *passed, base;
    // By side of the way and by chord: the chord of the other map at that wall of the slab before.
    uint32_t *at_walls[2];
} way_chords;

static void cut_off_redundant_polygons(rlink_context *context, way_chords *chords);
static void find_earlier_chords(rlink_context *context, const way_chords *own,
                                const way_chords *other, size_t edge_count);
static void find_greedy_chain(rlink_context *context, const way_chords chords[2],
                              slab_chain *chain);
static size_t paths_within_slab(rlink_context *context, slab_chain chain, const place ends[2],
                                size_t most, rlink_path *paths);

size_t lms_paths(rlink_context *context, const rlink_region *region, place from, place to,
                 size_t most, rlink_path *paths) {
    slab_chain chain = {region, from.point, .to = {to.point, to.point}};
    if (share_slab(&from, &to))
        return paths_within_slab(context, chain, (place[]){from, to}, most, paths);
    scratch_mark mark = scratch_begin(context);
    way_chords chords[2];
    for (int axis = 0; axis < 2; axis++) {
        size_t room = (size_t)region->maps[axis].slab_count + 1;
        chords[axis] = (way_chords){way_between(region, axis, from, to),
                                    .ranks = SCRATCH(context, uint32_t, room),
                                    .earlier = SCRATCH(context, uint32_t, room)};
    }

    // 1. Prefix sums cut off the redundant polygons, and leave the staircases and the eaves.
    scratch_mark sums = scratch_begin(context);
    for (int axis = 0; axis < 2; axis++)
        cut_off_redundant_polygons(context, &chords[axis]);

    // 2. The same sums tell how far back a link can go from each chord.
    for (int axis = 0; axis < 2; axis++)
        find_earlier_chords(context, &chords[axis], &chords[!axis], region->edge_count);
    scratch_end(context, sums);

    // 3. The links form a tree for each way to start, and the greedy path is a path in it.
    slab_chain chains[2] = {chain, chain};
    for (int axis = 0; axis < 2; axis++) {
        chains[axis].first_axis = axis;
        find_greedy_chain(context, chords, &chains[axis]);
    }
    scratch_end(context, mark);

    // 4. Take the better start. At a tie, the first path ends with a vertical link.
    uint32_t links = chains[HORIZONTAL].links;
    bool ties = links == chains[VERTICAL].links;
    size_t best = ties ? links % 2 : chains[VERTICAL].links < links, found = ties ? most : 1;
    for (size_t i = 0; i < found; i++)
        paths[i] = path_along_chain(context, &chains[best ^ i]);
    for (int axis = 0; axis < 2; axis++)
        discard(context, chains[axis].slabs);
    return found;
}

// Redundant polygons

// Lemma 3.2: the weights of a redundant slab's two walls would cancel, so it needs none.
static size_t weigh_walls(void *env, block part) {
    const way_chords chords = *(const way_chords *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        if (is_redundant(&chords.along, index))
            continue;
        way_walls walls = walls_on_way(&chords.along, index);
        chords.passed[walls.outward] = 1;
        chords.passed[walls.homeward] = UINT32_MAX;
    }
    return block_size(part);
}

static uint32_t chord_before(const way_chords *chords, uint32_t piece) {
    return chords->passed[piece] - chords->base;
}

static uint32_t chord_after(const way_chords *chords, uint32_t index) {
    return chord_before(chords, walls_on_way(&chords->along, index).outward + 1);
}

static size_t list_chords(void *env, block part) {
    const way_chords chords = *(const way_chords *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        if (!is_redundant(&chords.along, index)) {
            uint32_t chord = chord_after(&chords, index);
            chords.ranks[chord] = exit_rank(&chords.along, index);
            chords.at_walls[0][chord] = chords.at_walls[1][chord] = 0;
        }
    return block_size(part);
}

static void cut_off_redundant_polygons(rlink_context *context, way_chords *chords) {
    const way *along = &chords->along;
    size_t piece_count = 2 * (size_t)along->map.slab_count;
    chords->passed = SCRATCH(context, uint32_t, piece_count + 1);
    fill_words(context, chords->passed, piece_count, 0);
    parallel_for(context, along->map.slab_count, weigh_walls, chords);

    // If s is on the inner side of the first chord that it meets, that is chord 0 itself.
    way_walls first = walls_on_way(along, along->ends[0]);
    if (inner_slab(&along->map, exit_rank(along, along->ends[0])) == along->ends[0])
        chords->passed[first.outward] = chords->passed[first.homeward] = 0;
    starts_from_counts(context, chords->passed, piece_count);
    chords->base = chords->passed[first.outward];
    chords->count = chord_after(chords, along->ends[1]) + 1;
    chords->at_walls[0] = chords->earlier;
    chords->at_walls[1] = SCRATCH(context, uint32_t, chords->count);
    chords->at_walls[0][0] = chords->at_walls[1][0] = 0;
    parallel_for(context, along->map.slab_count, list_chords, chords);
}

// Links

typedef struct wall_job {
    way_chords own, other;
} wall_job;

// An edge is a wall of consecutive slabs, and is either on a chord of the other map or in a
// redundant polygon that hangs from one. It tells the first of its slabs, and a scan tells the
// rest.
static size_t tell_first_slabs(void *env, block part) {
    const wall_job job = *(const wall_job *)env;
    const uint32_t *own_pieces = job.own.along.map.first_piece;
    const uint32_t *other_pieces =
        job.other.along.map.first_piece + (job.own.along.axis == HORIZONTAL);
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint32_t before = chord_before(&job.own, own_pieces[edge]);
        uint32_t after = chord_before(&job.own, own_pieces[edge + 1]);
        if (before != after)
            job.own.at_walls[after < before][lesser(before, after) + 1] =
                chord_before(&job.other, other_pieces[edge]);
    }
    return block_size(part);
}

// What crosses a slab lies between its two walls, and the first of that crosses the next chord too.
static size_t take_earlier_wall(void *env, block part) {
    const wall_job job = *(const wall_job *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.own.earlier[i] = lesser(job.own.at_walls[0][i], job.own.at_walls[1][i]);
    return block_size(part);
}

static void find_earlier_chords(rlink_context *context, const way_chords *own,
                                const way_chords *other, size_t edge_count) {
    wall_job job = {*own, *other};
    parallel_for(context, edge_count, tell_first_slabs, &job);
    for (int side = 0; side < 2; side++)
        prefix_maxima(context, own->at_walls[side], own->count);
    parallel_for_heavy(context, own->count, CHORD_STEPS, take_earlier_wall, &job);
}

// The tree

// Pointers never fall along the way, so siblings have consecutive numbers.
static size_t link_siblings(void *env, block part) {
    const child_lists tree = *(const child_lists *)env;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++)
        tree.next_sibling[i] = tree.parent[i + 1] == tree.parent[i] ? i + 1 : RLINK_NONE;
    return block_size(part);
}

// A chord's parent is the first of its own map that is two links back.
static uint32_t *depths_of_chords(rlink_context *context, const way_chords *own,
                                  const way_chords *other) {
    size_t count = own->count;
    uint32_t *depths = SCRATCH(context, uint32_t, count);
    scratch_mark mark = scratch_begin(context);
    child_lists tree = {SCRATCH(context, uint32_t, count + 1), SCRATCH(context, uint32_t, count)};
    gather_runs(context, other->earlier, sizeof(uint32_t), own->earlier, count, tree.parent);
    tree.parent[0] = tree.parent[count] = RLINK_NONE;
    parallel_for_heavy(context, count, CHORD_STEPS, link_siblings, &tree);
    depths_by_lists(context, tree.parent, tree.next_sibling, count, depths);
    scratch_end(context, mark);
    return depths;
}

typedef struct greedy_job {
    way_chords chords;
    const uint32_t *depths;
    slab_chain chain;
} greedy_job;

// Each link runs along the last chord of its depth. So the path turns back only at eaves, and
// touches them.
static size_t take_last_chords(void *env, block part) {
    const greedy_job job = *(const greedy_job *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t link = 2 * job.depths[i] + (job.chords.along.axis != job.chain.first_axis);
        if (job.depths[i] < job.depths[i + 1] && link > 0 && link + 1 < job.chain.links)
            job.chain.slabs[link] = inner_slab(&job.chords.along.map, job.chords.ranks[i]);
    }
    return block_size(part);
}

// Fills in a chain that has its first axis. Its slabs are in kept memory.
static void find_greedy_chain(rlink_context *context, const way_chords chords[2],
                              slab_chain *chain) {
    scratch_mark mark = scratch_begin(context);
    const way_chords *own = &chords[chain->first_axis], *other = &chords[!chain->first_axis];
    const uint32_t *depths = depths_of_chords(context, own, other);
    // A chord of the other map is one link past a chord of the tree, and takes its depth.
    uint32_t *other_depths = SCRATCH(context, uint32_t, other->count);
    gather_runs(context, depths, sizeof *depths, other->earlier, other->count, other_depths);

    chain->links = lesser(2 * depths[own->count - 1] + 1, 2 * other_depths[other->count - 1] + 2);
    chain->slabs = KEPT(context, uint32_t, chain->links);
    chain->slabs[0] = own->along.ends[0];
    chain->slabs[chain->links - 1] = (chain->links % 2 ? own : other)->along.ends[1];
    parallel_for_heavy(context, own->count - 1, CHORD_STEPS, take_last_chords,
                       &(greedy_job){*own, depths, *chain});
    parallel_for_heavy(context, other->count - 1, CHORD_STEPS, take_last_chords,
                       &(greedy_job){*other, other_depths, *chain});
    scratch_end(context, mark);
}

// Two links can go round either corner of the ends' box.
static size_t paths_within_slab(rlink_context *context, slab_chain chain, const place ends[2],
                                size_t most, rlink_path *paths) {
    uint32_t slabs[2];
    chain.slabs = slabs;
    chain_within_slab(&chain, &ends[0], &ends[1]);
    paths[0] = path_along_chain(context, &chain);
    if (chain.links < 2 || most < 2)
        return 1;
    chain.first_axis = !chain.first_axis;
    slabs[0] = ends[0].slab[chain.first_axis];
    slabs[1] = ends[1].slab[!chain.first_axis];
    paths[1] = path_along_chain(context, &chain);
    return 2;
}
