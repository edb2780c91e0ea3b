// Algorithm 1: the link distance from a diagonal to all other diagonals (Theorem 4.1).
//
// A slab stands for the diagonals in it. The paper's f(u), the farthest ancestor that u sees, is
// two steps in the forest of `nearest`, and the step between is the link that sees it.
#include "rlink/lms/lms.h"

static void find_highest_reach(rlink_context *context, const link_forest *forest,
                               const boundary *around);
static void find_best_links(rlink_context *context, const link_forest *forest,
                            const boundary *around);

link_forest lms_slab_distances(rlink_context *context, const rlink_region *region,
                               const boundary *around, source_place source,
                               array_source *allocate) {
    link_forest forest = {.region = region, .source = source};
    for (int axis = 0; axis < 2; axis++) {
        forest.nearest[axis] = allocate(context, around->node_count / 2, sizeof(uint32_t));
        forest.links[axis] = allocate(context, around->node_count / 2, sizeof(uint32_t));
    }
    // 1 to 4. The boundary is the Euler tour of the tree U, rooted at the source.
    // 5. A link from a piece to its opposite gets as high as their lowest common ancestor.
    find_highest_reach(context, &forest, around);
    //    Each diagonal takes the best link from its own pieces, and then the best in its subtree.
    find_best_links(context, &forest, around);

    // 6 to 8. These choices form the tree U', in which each step up is one link.
    lms_count_links(context, &forest, allocate);
    return forest;
}

// Common ancestors

typedef struct query_job {
    boundary around;
    int along;
    uint32_t *slabs, *partners, *ancestors; // By piece.
    uint32_t *nearest;
} query_job;

static size_t pose_queries(void *env, block part) {
    const query_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        job->slabs[piece] = index_of(node_at(wall));
        job->partners[piece] =
            axis_at(wall) == job->along ? RLINK_NONE : job->around.pieces[wall ^ 1];
    }
    return block_size(part);
}

static size_t read_answers(void *env, block part) {
    const query_job *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        job->nearest[index] =
            job->ancestors[job->around.pieces[wall_of(node_of(!job->along, index), false)]];
    return block_size(part);
}

static void find_highest_reach(rlink_context *context, const link_forest *forest,
                               const boundary *around) {
    size_t count = around->piece_count;
    int along = forest->source.axis;
    scratch_mark mark = scratch_begin(context);
    const uint32_t *depths = depths_on_boundary(context, forest->region, around,
                                                node_of(along, forest->source.low.slab[along]));
    query_job job = {*around,
                     along,
                     SCRATCH(context, uint32_t, count),
                     SCRATCH(context, uint32_t, count),
                     SCRATCH(context, uint32_t, count),
                     forest->nearest[!along]};
    parallel_for(context, count, pose_queries, &job);
    common_ancestors_on_walk(context, job.slabs, depths, job.partners, count, job.ancestors);
    parallel_for(context, around->node_count / 2, read_answers, &job);
    scratch_end(context, mark);
}

// The fold over subtrees

// Links are ranked by their depth in their own map's tree. One that is less deep gets at least as
// high, and of those that get equally high it is the nearer to the source.
typedef struct fold_job {
    boundary around;
    slab_map map;
    slab_tree tree;
    const uint32_t *depths;
    uint8_t *starts_edge;
    uint64_t *by_piece, *by_edge, *by_slab; // A link's depth, and in the low half its slab.
    uint32_t *steps;
    uint32_t *nearest;
} fold_job;

static size_t offer_links(void *env, block part) {
    const fold_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        job->by_piece[piece] =
            (uint64_t)job->depths[piece] << 32 | index_of(node_at(job->around.walls[piece]));
        job->starts_edge[piece] =
            piece == 0 || job->around.edges[piece - 1] != job->around.edges[piece];
    }
    return block_size(part);
}

static size_t collect_at_edges(void *env, block part) {
    const fold_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t edge = job->around.edges[piece];
        if ((int)(edge & 1) == job->tree.axis &&
            (piece + 1 == job->around.piece_count || job->starts_edge[piece + 1]))
            job->by_edge[edge / 2] = job->by_piece[piece];
    }
    return block_size(part);
}

// A slab has the edge of its far chord.
static size_t start_fold(void *env, block part) {
    const fold_job *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        const slab *own = &job->map.slabs[index];
        uint32_t far = is_entered_at_begin(&job->tree, index) ? own->end : own->begin;
        visit passed = visit_of(&job->tree, index);
        job->by_slab[index] = job->by_edge[job->map.edge[far]];
        job->steps[2 * (size_t)index] = passed.open;
        job->steps[2 * (size_t)index + 1] = passed.close;
    }
    return block_size(part);
}

static size_t read_best_links(void *env, block part) {
    const fold_job *job = env;
    for (size_t index = part.begin; index < part.end; index++)
        job->nearest[index] = (uint32_t)job->by_slab[index];
    return block_size(part);
}

static void find_best_links(rlink_context *context, const link_forest *forest,
                            const boundary *around) {
    const rlink_region *region = forest->region;
    const uint32_t *roots = forest->source.low.slab;
    int along = forest->source.axis;
    size_t piece_count = around->piece_count, count = around->node_count / 2;
    scratch_mark mark = scratch_begin(context);
    fold_job job = {*around, region->maps[along], root_tour(region, along, roots[along]),
                    .nearest = forest->nearest[along]};
    job.depths = depths_on_boundary(context, region, around, node_of(!along, roots[!along]));
    job.starts_edge = SCRATCH(context, uint8_t, piece_count);
    job.by_piece = SCRATCH(context, uint64_t, piece_count);
    job.by_edge = SCRATCH(context, uint64_t, region->edge_count);
    parallel_for(context, piece_count, offer_links, &job);
    scan_items(context, RLINK_UINT64, job.by_piece, job.starts_edge, piece_count, RLINK_MIN,
               RLINK_INCLUSIVE, job.by_piece);
    parallel_for(context, piece_count, collect_at_edges, &job);

    job.by_slab = job.by_piece;
    job.steps = SCRATCH(context, uint32_t, 2 * count);
    parallel_for(context, count, start_fold, &job);
    fold_tour_subtrees(context, (euler_tour){count, job.steps}, RLINK_UINT64, job.by_slab,
                       RLINK_MIN, job.by_slab);
    parallel_for(context, count, read_best_links, &job);
    job.nearest[roots[along]] = roots[!along];
    scratch_end(context, mark);
}

// The tree U'

static size_t write_links(void *env, block part) {
    const link_forest *forest = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        forest->links[axis_of(node)][index_of(node)] = forest->numbers.depths[node] + 1;
    return block_size(part);
}

void lms_count_links(rlink_context *context, link_forest *forest, array_source *allocate) {
    size_t count = 2 * (size_t)forest->region->maps[HORIZONTAL].slab_count;
    forest->numbers = (numbered_forest){count, allocate(context, count, sizeof(uint32_t)),
                                        allocate(context, count, sizeof(uint32_t)),
                                        allocate(context, count, sizeof(uint32_t))};
    scratch_mark mark = scratch_begin(context);
    number_by_tour(context, list_children(context, forest), &forest->numbers);
    scratch_end(context, mark);
    parallel_for(context, count, write_links, forest);
}
