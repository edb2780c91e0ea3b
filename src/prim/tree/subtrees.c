// Folds over subtrees, in sequence from the leaves up.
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
