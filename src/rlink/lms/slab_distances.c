// Algorithm 1: the link distance from a diagonal to all other diagonals (Theorem 4.1).
//
// A slab stands for the diagonals in it. The paper's f(u), the farthest ancestor that u sees, is
// two steps in the forest of `nearest`, and the step between is the link that sees it.
#include "rlink/lms/lms.h"

static void find_nearest_crossings(rlink_context *context, const link_forest *forest,
                                   const boundary *around, int axis);

link_forest lms_slab_distances(rlink_context *context, const rlink_region *region,
                               const boundary *around, source_place source,
                               array_source *allocate) {
    link_forest forest = {.region = region, .source = source};
    for (int axis = 0; axis < 2; axis++) {
        forest.nearest[axis] = allocate(context, around->node_count / 2, sizeof(uint32_t));
        forest.links[axis] = allocate(context, around->node_count / 2, sizeof(uint32_t));
    }
    // 1 to 4. The boundary is the Euler tour of the tree U, rooted at the source.
    // 5. A link from a piece to its opposite gets as high as their lowest common ancestor, and a
    //    diagonal takes the best such link in its subtree.
    find_nearest_crossings(context, &forest, around, source.axis);
    find_nearest_crossings(context, &forest, around, !source.axis);

    // 6 to 8. These choices form the tree U', in which each step up is one link.
    lms_count_links(context, &forest, allocate);
    return forest;
}

typedef struct crossing_job {
    boundary around;
    slab_map map; // Whose tree is searched.
    int axis;
    uint32_t root, start; // The tree's tour starts at this piece of the root.
    uint32_t *nesting;    // By step of that tour.
    // By piece:
    uint32_t *slabs, *depths, *partners, *ancestors;
    uint32_t *nearest;
} crossing_job;

static uint32_t step_of(const crossing_job *job, uint32_t piece) {
    return piece - job->start + (piece < job->start ? job->around.piece_count : 0);
}

static bool is_opening(const crossing_job *job, uint32_t wall) {
    return step_of(job, job->around.pieces[wall]) < step_of(job, job->around.pieces[wall ^ 1]);
}

static size_t write_descents(void *env, block part) {
    const crossing_job *job = env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        bool counts = axis_at(wall) == job->axis && node_at(wall) != job->root;
        job->nesting[step_of(job, piece)] = !counts ? 0 : is_opening(job, wall) ? 1 : UINT32_MAX;
    }
    return block_size(part);
}

// Where the way from the root turns back round an edge, the inner slab of its chord has a child
// beside it, at the same nesting. So each outer slab counts as half a step deeper.
static uint32_t depth_at(const crossing_job *job, uint32_t piece) {
    uint32_t wall = job->around.walls[piece];
    if (node_at(wall) == job->root)
        return 0;
    bool opens = is_opening(job, wall), is_entered_at_begin = opens == ascends(wall);
    const slab *own = &job->map.slabs[index_of(node_at(wall))];
    bool is_inner = is_entered_at_begin ? job->map.opens[own->begin] : !job->map.opens[own->end];
    return 2 * (job->nesting[step_of(job, piece)] + !opens) + !is_inner;
}

static size_t pose_queries(void *env, block part) {
    const crossing_job *job = env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        bool is_in_tree = axis_at(wall) == job->axis;
        job->slabs[piece] = index_of(node_at(wall));
        job->depths[piece] = is_in_tree ? depth_at(job, piece) : RLINK_NONE;
        job->partners[piece] = is_in_tree ? RLINK_NONE : job->around.pieces[wall ^ 1];
    }
    return block_size(part);
}

static size_t read_answers(void *env, block part) {
    const crossing_job *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        job->nearest[index] =
            job->ancestors[job->around.pieces[wall_of(node_of(!job->axis, index), false)]];
    return block_size(part);
}

// For each slab of the other axis, finds the highest in the tree of `axis` that crosses it.
static void find_nearest_crossings(rlink_context *context, const link_forest *forest,
                                   const boundary *around, int axis) {
    size_t count = around->piece_count;
    uint32_t root = node_of(axis, forest->source.low.slab[axis]);
    scratch_mark mark = scratch_begin(context);
    crossing_job job = {
        .around = *around,
        .map = forest->region->maps[axis],
        .axis = axis,
        .root = root,
        .start = around->pieces[wall_of(root, false)],
        .nesting = SCRATCH(context, uint32_t, count),
        .slabs = SCRATCH(context, uint32_t, count),
        .depths = SCRATCH(context, uint32_t, count),
        .partners = SCRATCH(context, uint32_t, count),
        .nearest = forest->nearest[!axis],
    };
    parallel_for(context, count, write_descents, &job);
    inclusive_sums(context, job.nesting, count);
    parallel_for(context, count, pose_queries, &job);
    job.ancestors = job.nesting;
    common_ancestors_on_walk(context, job.slabs, job.depths, job.partners, count, job.ancestors);
    parallel_for(context, job.map.slab_count, read_answers, &job);
    scratch_end(context, mark);
}

static size_t write_links(void *env, block part) {
    const link_forest *forest = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++)
        forest->links[axis_of(node)][index_of(node)] = forest->numbers.depths[node] + 1;
    return block_size(part);
}

void lms_count_links(rlink_context *context, link_forest *forest, array_source *allocate) {
    size_t count = 2 * (size_t)forest->region->maps[HORIZONTAL].slab_count;
    forest->numbers = blank_numbers(context, count, allocate);
    scratch_mark mark = scratch_begin(context);
    number_by_tour(context, list_children(context, forest), &forest->numbers);
    scratch_end(context, mark);
    parallel_for(context, count, write_links, forest);
}
