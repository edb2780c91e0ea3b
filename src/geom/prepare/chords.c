// The chords of one axis: picks the method for the engine, and numbers the hits on each wall.
#include "geom/prepare/chords.h"

#include "prim/array.h"

typedef struct hit_list {
    chords found;
    uint32_t *walls, *corners; // In the end, by wall and then from below.
    uint32_t *run_start;       // Where the hits on the same wall begin.
    size_t count;
} hit_list;

static size_t gather_walls(void *env, block part) {
    const hit_list *list = env;
    for (size_t i = part.begin; i < part.end; i++)
        list->walls[i] = list->found.hits[list->corners[i]].wall;
    return block_size(part);
}

static size_t mark_runs(void *env, block part) {
    const hit_list *list = env;
    for (size_t i = part.begin; i < part.end; i++)
        list->run_start[i] = i > 0 && list->walls[i] != list->walls[i - 1] ? (uint32_t)i : 0;
    return block_size(part);
}

static size_t write_ordinals(void *env, block part) {
    const hit_list *list = env;
    for (size_t i = part.begin; i < part.end; i++)
        list->found.hits[list->corners[i]].ordinal =
            list->found.piece_count[list->walls[i]] + (uint32_t)i - list->run_start[i];
    return block_size(part);
}

static size_t count_pieces(void *env, block part) {
    const hit_list *list = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == list->count || list->walls[i] != list->walls[i + 1])
            list->found.piece_count[list->walls[i]] += (uint32_t)i - list->run_start[i] + 1;
    return block_size(part);
}

void number_hits(rlink_context *context, chords found, uint32_t *corners, size_t count) {
    scratch_mark mark = scratch_begin(context);
    hit_list list = {found, SCRATCH(context, uint32_t, count), corners, NULL, count};
    parallel_for(context, count, gather_walls, &list);
    sort_by_key32(context, list.walls, corners, count);
    list.run_start = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, mark_runs, &list);
    prefix_maxima(context, list.run_start, count);
    parallel_for(context, count, write_ordinals, &list);
    parallel_for(context, count, count_pieces, &list);
    scratch_end(context, mark);
}

void find_chords(rlink_context *context, const draft *work, int axis, chords *found) {
    const rlink_region *region = work->region;
    offender crossing = NO_OFFENDER, misplaced = NO_OFFENDER;
    // One ring that does not cross itself has nothing to nest in, and a grid is always valid.
    bool checks_nesting = axis == HORIZONTAL && !region->info.is_simple && !region->info.is_grid;
    chord_search job = {.edges = work->edges[axis],
                        .map = region->maps[axis],
                        .walls = region->maps[!axis],
                        .count = region->edge_count,
                        .checks_nesting = checks_nesting,
                        .found = *found,
                        .crossing = &crossing,
                        .misplaced = &misplaced};
    scratch_mark mark = scratch_begin(context);
    fill_words(context, found->piece_count, job.count, 1);
    if (engine_of(context) == RLINK_ENGINE_PRAM)
        distribute_chords(context, &job);
    else
        sweep_chords(context, &job);
    scratch_end(context, mark);
    found->first_crossing = (uint32_t)crossing;
    found->first_misplaced = (uint32_t)misplaced;
}
