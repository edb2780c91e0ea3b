// Linking an Euler tour from lists of children (Tarjan and Vishkin). Work O(n), span O(log n), and
// EREW: only the first child writes to its parent, and only the last leads back to it.
#include "prim/tree/parts.h"

typedef struct linking {
    const uint32_t *parent, *next_sibling;
    size_t count;
    uint32_t *next;
    uint32_t *elder_parents; // By node: the parent of the sibling before it, or RLINK_NONE.
    uint32_t *roots_before;  // By node: one more than the last root before it, or 0.
    uint8_t is_broken;
} linking;

static size_t link_as_leaves(void *env, block part) {
    const linking job = *(linking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        job.next[entering(node)] = leaving(node);
        job.elder_parents[node] = RLINK_NONE;
        job.roots_before[node] = job.parent[node] == RLINK_NONE ? node + 1 : 0;
    }
    return block_size(part);
}

// Here and below, only input that is no forest makes two iterations write one word.
static size_t link_siblings(void *env, block part) {
    const linking job = *(linking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t parent = job.parent[node], sibling = job.next_sibling[node];
        job.next[leaving(node)] = sibling == RLINK_NONE ? leaving(parent) : entering(sibling);
        if (sibling < job.count && parent != RLINK_NONE)
            STORE_SHARED(&job.elder_parents[sibling], parent);
        else if (sibling != RLINK_NONE)
            raise_flag(&((linking *)env)->is_broken);
    }
    return block_size(part);
}

static size_t link_first_children(void *env, block part) {
    const linking job = *(linking *)env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t parent = job.parent[node], elder_parent = job.elder_parents[node];
        if (elder_parent != RLINK_NONE && elder_parent != parent)
            raise_flag(&((linking *)env)->is_broken);
        else if (parent != RLINK_NONE && elder_parent == RLINK_NONE)
            STORE_SHARED(&job.next[entering(parent)], entering(node));
        else if (parent == RLINK_NONE && job.roots_before[node] > 0)
            job.next[leaving(job.roots_before[node] - 1)] = entering(node);
    }
    return block_size(part);
}

bool link_tour_of_siblings(rlink_context *context, const uint32_t *parent,
                           const uint32_t *next_sibling, size_t count, uint32_t *next) {
    scratch_mark mark = scratch_begin(context);
    linking job = {parent,
                   next_sibling,
                   count,
                   next,
                   SCRATCH(context, uint32_t, count),
                   SCRATCH(context, uint32_t, count),
                   false};
    parallel_for(context, count, link_as_leaves, &job);
    scan_items(context, RLINK_UINT32, job.roots_before, NULL, count, RLINK_MAX, RLINK_EXCLUSIVE,
               job.roots_before);
    parallel_for_heavy(context, count, 2, link_siblings, &job);
    parallel_for_heavy(context, count, 2, link_first_children, &job);
    scratch_end(context, mark);
    return !job.is_broken;
}
