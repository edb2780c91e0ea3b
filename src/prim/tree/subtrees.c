// Folds over subtrees: in sequence from the leaves up, or as ranges of a preorder.
#include "prim/tree/parts.h"

typedef struct peeling {
    folding fold;
    uint32_t *waiting; // How many children have yet to report, after one entry for the roots.
    size_t finished;
} peeling;

// A node that the scan has passed is finished by its last child.
FOR_EACH_KIND size_t peel_of(fold_kind kind, peeling *job, block part) {
    const uint32_t *parent = job->fold.parent;
    uint32_t *waiting = job->waiting + 1;
    void *keys = job->fold.keys;
    size_t finished = 0;
    memset(job->waiting, 0, (part.end + 1) * sizeof *waiting);
    for (size_t node = 0; node < part.end; node++)
        job->waiting[parent[node] + 1]++;
    for (uint32_t scan = (uint32_t)part.end; scan-- > 0;)
        for (uint32_t node = scan; node >= scan && waiting[node] == 0; node = parent[node]) {
            uint32_t above = parent[node];
            finished++;
            if (above == RLINK_NONE)
                break;
            set_key(kind, keys, above,
                    combine_keys(kind, key_at(kind, keys, above), key_at(kind, keys, node)));
            waiting[above]--;
        }
    job->finished = finished;
    return 2 * block_size(part) + finished;
}
LOOP_FOR_EACH_KIND(peel, peeling)

bool fold_subtrees_by_peeling(rlink_context *context, folding fold) {
    scratch_mark mark = scratch_begin(context);
    peeling job = {fold, SCRATCH(context, uint32_t, fold.count + 1), 0};
    parallel_blocks(context, one_block(fold.count), peel, &job);
    scratch_end(context, mark);
    return job.finished == fold.count;
}

typedef struct range_folding {
    folding fold;
    tour_numbers numbers;
    void *keys; // In preorder.
    uint32_t *lasts, *least;
} range_folding;

static size_t arrange_keys(void *env, block part) {
    const range_folding job = *(range_folding *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t first = job.numbers.preorder[node];
        set_key(job.fold.kind, job.keys, first, key_at(job.fold.kind, job.fold.keys, node));
        job.lasts[node] = first + job.numbers.sizes[node] - 1;
    }
    return block_size(part);
}

static size_t subtract_prefix_sums(void *env, block part) {
    const range_folding job = *(range_folding *)env;
    fold_kind kind = job.fold.kind;
    for (size_t node = part.begin; node < part.end; node++) {
        uint64_t below = key_at(kind, job.keys, job.lasts[node]) -
                         key_at(kind, job.keys, job.numbers.preorder[node]);
        set_key(kind, job.fold.keys, node, key_at(kind, job.fold.keys, node) + below);
    }
    return block_size(part);
}

static size_t fetch_minima(void *env, block part) {
    const range_folding job = *(range_folding *)env;
    fold_kind kind = job.fold.kind;
    for (size_t node = part.begin; node < part.end; node++)
        set_key(kind, job.fold.keys, node, key_at(kind, job.keys, job.least[node]));
    return block_size(part);
}

static void find_minima(rlink_context *context, rlink_type type, const range_folding *job) {
    rlink_range_minima *minima;
    pass_on(context, rlink_range_minima_create(context, type, job->keys, job->fold.count, &minima));
    rlink_status status = rlink_range_minimum_batch(context, minima, job->numbers.preorder,
                                                    job->lasts, job->fold.count, job->least);
    rlink_range_minima_free(minima);
    pass_on(context, status);
}

void fold_subtrees_in_preorder(rlink_context *context, folding fold, tour_numbers numbers) {
    scratch_mark mark = scratch_begin(context);
    rlink_type type = is_wide(fold.kind) ? RLINK_UINT64 : RLINK_UINT32;
    range_folding job = {.fold = fold, .numbers = numbers};
    job.keys = scratch_array(context, fold.count, key_size(fold.kind));
    job.lasts = SCRATCH(context, uint32_t, fold.count);
    parallel_for(context, fold.count, arrange_keys, &job);
    if (is_sum(fold.kind)) {
        scan_items(context, type, job.keys, NULL, fold.count, RLINK_SUM, RLINK_INCLUSIVE, job.keys);
        parallel_for(context, fold.count, subtract_prefix_sums, &job);
    } else {
        job.least = SCRATCH(context, uint32_t, fold.count);
        find_minima(context, type, &job);
        parallel_for(context, fold.count, fetch_minima, &job);
    }
    scratch_end(context, mark);
}
