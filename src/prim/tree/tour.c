// Depths, preorder, postorder and subtree sizes, from the ranks of an Euler tour (Tarjan and
// Vishkin).
#include "prim/tree/parts.h"

typedef struct numbering {
    tour_numbers numbers;
    const uint32_t *ranks;
    uint8_t *is_entry; // By step of the tour: it enters a node.
    // The same as bits, in words of 2^shift. That keeps them in cache, but `pram` needs one a word.
    unsigned shift;
    uint32_t *entries;
    uint32_t *entries_before; // Each word of those.
} numbering;

static size_t mark_entries(void *env, block part) {
    const numbering job = *(numbering *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.is_entry[job.ranks[2 * node]] = 1;
    return block_size(part);
}

static size_t count_entries(void *env, block part) {
    const numbering job = *(numbering *)env;
    for (size_t word = part.begin; word < part.end; word++) {
        uint32_t bits = job.is_entry[word << job.shift];
        for (unsigned bit = 1; job.shift > 0 && bit < 32; bit++)
            bits |= (uint32_t)job.is_entry[32 * word + bit] << bit;
        job.entries[word] = bits;
        job.entries_before[word] = (uint32_t)__builtin_popcount(bits);
    }
    return block_size(part);
}

static size_t number_nodes(void *env, block part) {
    const numbering job = *(numbering *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t rank = job.ranks[2 * node], size = (job.ranks[2 * node + 1] - rank + 1) / 2;
        uint32_t word = rank >> job.shift, bit = rank - (word << job.shift);
        uint32_t earlier = job.entries[word] & ((UINT32_C(1) << bit) - 1);
        uint32_t entered = job.entries_before[word] + (uint32_t)__builtin_popcount(earlier);
        uint32_t left = rank - entered;
        if (job.numbers.depths)
            job.numbers.depths[node] = entered - left;
        if (job.numbers.preorder)
            job.numbers.preorder[node] = entered;
        if (job.numbers.postorder)
            job.numbers.postorder[node] = left + size - 1;
        if (job.numbers.sizes)
            job.numbers.sizes[node] = size;
    }
    return block_size(part);
}

bool rank_tour(rlink_context *context, const uint32_t *parent, size_t count, sibling_order order,
               uint32_t *steps) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *next = SCRATCH(context, uint32_t, 2 * count);
    bool is_forest = true;
    if (order.next_sibling)
        is_forest = link_tour_of_siblings(context, parent, order.next_sibling, count, next);
    else
        link_tour(context, parent, count, order, next);
    is_forest = is_forest && try_ranking(context, &(ranking){next, NULL, 2 * count, steps, NULL});
    scratch_end(context, mark);
    return is_forest;
}

euler_tour ordered_tour(rlink_context *context, const uint32_t *parent, size_t count,
                        sibling_order order, uint32_t *steps) {
    if (!rank_tour(context, parent, count, order, steps))
        reject_siblings(context, parent, order.next_sibling, count);
    return (euler_tour){count, steps};
}

euler_tour tour_of(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                   size_t count, array_source *allocate) {
    return ordered_tour(context, parent, count, (sibling_order){true, next_sibling},
                        allocate(context, 2 * count, sizeof(uint32_t)));
}

void number_tour(rlink_context *context, euler_tour tour, tour_numbers numbers) {
    scratch_mark mark = scratch_begin(context);
    numbering job = {numbers, tour.steps, .shift = is_pram(context) ? 0 : 5};
    size_t words = blocks_of(2 * tour.count, (size_t)1 << job.shift).count;
    job.is_entry = SCRATCH(context, uint8_t, words << job.shift);
    job.entries = SCRATCH(context, uint32_t, words);
    job.entries_before = SCRATCH(context, uint32_t, words);
    zero_items(context, job.is_entry, words << job.shift, 1);
    parallel_for(context, tour.count, mark_entries, &job);
    parallel_for_heavy(context, words, 1 + job.shift, count_entries, &job);
    exclusive_sums(context, job.entries_before, words);
    parallel_for(context, tour.count, number_nodes, &job);
    scratch_end(context, mark);
}

void number_forest(rlink_context *context, const uint32_t *parent, size_t count,
                   sibling_order order, tour_numbers numbers) {
    scratch_mark mark = scratch_begin(context);
    number_tour(context,
                ordered_tour(context, parent, count, order, SCRATCH(context, uint32_t, 2 * count)),
                numbers);
    scratch_end(context, mark);
}
