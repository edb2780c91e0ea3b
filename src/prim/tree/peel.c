// Serial passes that peel a forest from its leaves: for folds over subtrees, and for rooting.
// Nodes are scanned from the last, and one that the scan has passed is peeled once it is a leaf.
#include "prim/tree/parts.h"

typedef struct peeling {
    folding fold;
    uint32_t *waiting; // How many children have yet to report, after one entry for the roots.
    size_t finished;
} peeling;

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

// A node's cell holds its degree in the low half, and the sum of its neighbors in the high. So a
// leaf knows its parent without any lists of neighbors, and takes itself out of the parent's cell.
static uint64_t edge_to(uint32_t neighbor) { return (uint64_t)neighbor << 32 | 1; }

bool root_by_peeling(rlink_context *context, rooting tree) {
    scratch_mark mark = scratch_begin(context);
    uint64_t *cells = SCRATCH(context, uint64_t, tree.count);
    memset(cells, 0, tree.count * sizeof *cells);
    cells[tree.root] = 2; // So it is never a leaf.
    tree.parent[tree.root] = RLINK_NONE;
    for (const uint32_t *ends = tree.ends; ends < tree.ends + 2 * tree.edge_count; ends += 2) {
        cells[ends[0]] += edge_to(ends[1]);
        cells[ends[1]] += edge_to(ends[0]);
    }
    size_t peeled = 0;
    for (uint32_t scan = (uint32_t)tree.count; scan-- > 0;) {
        uint64_t cell = cells[scan];
        for (uint32_t node = scan; node >= scan && (uint32_t)cell == 1; peeled++) {
            uint32_t parent = tree.parent[node] = (uint32_t)(cell >> 32);
            cell = cells[parent] -= edge_to(node);
            node = parent;
        }
    }
    count_steps(context, 5 * tree.count);
    scratch_end(context, mark);
    return peeled == tree.edge_count;
}
