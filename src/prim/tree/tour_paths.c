// Folds over the paths from the roots, with any operator, on an Euler tour. Work O(n), span
// O(log n), EREW.
//
// A node's ancestors are the nodes whose stretch of the tour holds its own. The tour is cut into
// blocks, which are the leaves of a complete binary tree. A stretch that leaves its block has a
// height: that of the two sibling subtrees that hold its ends. Of the stretches of one height,
// those that pass over a whole block are the ones that end farther out in the block's own subtree.
// So one segmented scan, inward in each subtree, folds them for every block and height.
#include "prim/array/hypercube.h"
#include "prim/tree/key_operators.h"

typedef struct path_fold {
    rlink_operator op;
    euler_tour tour;
    const char *values;
    char *results;
    bool includes_node;
    block_plan plan;
    unsigned heights;
    uint32_t *partners; // By step: the other step of its node.
    char *cells;        // By step: first its node's value, and then the fold above the node.
    char *table;        // By height, and then by block from the outside in.
    uint8_t *starts;
    char *spare; // Two items for each block.
} path_fold;

static size_t arrange_values(void *env, block part);
static size_t fold_long_stretches(void *env, block part);
static size_t fold_in_block(void *env, block part);
static size_t collect_results(void *env, block part);

static void fold_down(rlink_context *context, path_fold job) {
    scratch_mark mark = scratch_begin(context);
    size_t steps = 2 * job.tour.count, size = job.op.size, weight = call_weight(size);
    unsigned workers = workers_for(context, weight * steps);
    // The blocks depend on the size alone, so that an operator that rounds does so alike anywhere.
    job.plan = blocks_of(steps, 4 * (size_t)bit_length(steps));
    job.heights = heights_over(job.plan.count);
    size_t entries = job.heights * job.plan.count;
    job.partners = SCRATCH(context, uint32_t, steps);
    job.cells = scratch_array(context, steps, size);
    job.table = scratch_array(context, entries, size);
    job.starts = SCRATCH(context, uint8_t, entries);
    job.spare = scratch_array(context, 2 * job.plan.count, size);
    parallel_for_heavy(context, job.tour.count, weight, arrange_values, &job);
    parallel_blocks_on(context, workers, job.plan, fold_long_stretches, &job);
    scan_with(context, &job.op, job.table, job.starts, entries, RLINK_EXCLUSIVE, job.table);
    parallel_blocks_on(context, workers, job.plan, fold_in_block, &job);
    parallel_for_heavy(context, job.tour.count, weight, collect_results, &job);
    scratch_end(context, mark);
}

void fold_tour_paths_with(rlink_context *context, euler_tour tour, const rlink_operator *op,
                          const void *values, void *results) {
    fold_down(context, (path_fold){*op, tour, values, results, .includes_node = true});
}

void fold_ancestors_with(rlink_context *context, euler_tour tour, const rlink_operator *op,
                         const void *values, void *results) {
    fold_down(context, (path_fold){*op, tour, values, results, .includes_node = false});
}

void find_path_minima(rlink_context *context, folding fold, euler_tour tour) {
    fold_tour_paths_with(context, tour, &key_operators[fold.kind], fold.keys, fold.keys);
}

// Defines the loop body `name` from `name`_of(), with copies in which a minimum is inlined.
#define LOOP_WITH_MINIMA_INLINED(name)                                                             \
    __attribute__((flatten)) static size_t name(void *env, block part) {                           \
        path_fold job = *(path_fold *)env;                                                         \
        if (job.op.combine == keep_lesser_narrow)                                                  \
            return job.op = key_operators[NARROW_MIN], name##_of(job, part);                       \
        if (job.op.combine == keep_lesser_wide)                                                    \
            return job.op = key_operators[WIDE_MIN], name##_of(job, part);                         \
        return name##_of(job, part);                                                               \
    }

static char *cell_at(const path_fold *job, size_t step) { return job->cells + step * job->op.size; }

static size_t arrange_values_of(const path_fold job, block part) {
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t enter = job.tour.steps[2 * node], leave = job.tour.steps[2 * node + 1];
        job.partners[enter] = leave;
        job.partners[leave] = enter;
        copy_item(cell_at(&job, enter), job.values + node * job.op.size, job.op.size);
        copy_item(cell_at(&job, leave), job.values + node * job.op.size, job.op.size);
    }
    return block_size(part);
}
LOOP_WITH_MINIMA_INLINED(arrange_values)

// A right sibling's blocks are listed backwards.
static size_t table_place(const path_fold *job, size_t index, unsigned height) {
    size_t first = index >> height << height;
    size_t last = lesser(first + ((size_t)1 << height), job->plan.count) - 1;
    return height * job->plan.count +
           (is_in_right_half(index, height) ? first + last - index : index);
}

static char *table_entry(const path_fold *job, size_t index, unsigned height) {
    return job->table + table_place(job, index, height) * job->op.size;
}

static void fold_into_table(const path_fold *job, size_t index, size_t step) {
    unsigned height = parting_height(index, job->partners[step] / (uint32_t)job->plan.size);
    combine_into(&job->op, table_entry(job, index, height), cell_at(job, step));
}

// Outer stretches come first: the earliest to begin, and the latest to end.
static size_t fold_long_stretches_of(const path_fold job, block part) {
    for (unsigned height = 0; height < job.heights; height++) {
        size_t place = table_place(&job, part.index, height);
        set_to_identity(&job.op, job.table + place * job.op.size);
        job.starts[place] = (place - height * job.plan.count) % ((size_t)1 << height) == 0;
    }
    for (size_t step = part.begin; step < part.end; step++)
        if (job.partners[step] >= part.end)
            fold_into_table(&job, part.index, step);
    for (size_t step = part.end; step-- > part.begin;)
        if (job.partners[step] < part.begin)
            fold_into_table(&job, part.index, step);
    return job.heights + 2 * block_size(part);
}
LOOP_WITH_MINIMA_INLINED(fold_long_stretches)

// Adds the node of `step` to `path`, and leaves the former path in its cell.
static void descend(const path_fold *job, char *path, size_t step) {
    char *value = path + job->op.size;
    copy_item(value, cell_at(job, step), job->op.size);
    copy_item(cell_at(job, step), path, job->op.size);
    combine_into(&job->op, path, value);
}

// Goes down to the node at which the block begins, and then follows the tour.
static size_t fold_in_block_of(const path_fold job, block part) {
    char *path = job.spare + 2 * part.index * job.op.size;
    set_to_identity(&job.op, path);
    for (unsigned height = job.heights; height-- > 0;)
        combine_into(&job.op, path, table_entry(&job, part.index, height));
    for (size_t step = part.end; step-- > part.begin;)
        if (job.partners[step] < part.begin)
            descend(&job, path, step);
    for (size_t step = part.begin; step < part.end; step++) {
        size_t partner = job.partners[step];
        if (partner > step)
            descend(&job, path, step);
        else
            copy_item(path, cell_at(&job, partner < part.begin ? step : partner), job.op.size);
    }
    return job.heights + 2 * block_size(part);
}
LOOP_WITH_MINIMA_INLINED(fold_in_block)

static size_t collect_results_of(const path_fold job, block part) {
    for (size_t node = part.begin; node < part.end; node++) {
        char *above = cell_at(&job, job.tour.steps[2 * node]);
        if (job.includes_node)
            combine_into(&job.op, above, job.values + node * job.op.size);
        copy_item(job.results + node * job.op.size, above, job.op.size);
    }
    return block_size(part);
}
LOOP_WITH_MINIMA_INLINED(collect_results)
