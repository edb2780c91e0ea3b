// Folds over lists. The lists are laid out one after another, and scanned as segments. That order
// depends on the links alone, so an operator that rounds does so alike everywhere.
// Work O(n), span O(log n), EREW.
#include "prim/tree/parts.h"

enum { SHORTEST_LAID_OUT = 1 << 17 }; // A chase of fewer items stays in cache.

typedef struct list_layout {
    const uint32_t *next;
    uint32_t *heads, *places; // A place is first the item's rank.
    uint32_t *offsets;        // By head: first the length of its list, and then its place.
    uint8_t *starts;
} list_layout;

static list_layout lay_out_lists(rlink_context *context, const uint32_t *next, size_t count);

void fold_lists(rlink_context *context, const uint32_t *next, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results) {
    // Integers give the same in any order.
    if (!is_real(type) && !is_pram(context) && !has_workers(context, count, WORKERS_FOR_LAYOUTS) &&
        !misses_cache(context, next, count, SHORTEST_LAID_OUT)) {
        list_fold fold = {kind_of_fold(type, operation), flipped_bits(type, operation), values,
                          results};
        if (!fold_by_chasing(context, next, count, fold))
            reject_lists(context, next, count);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    list_layout lists = lay_out_lists(context, next, count);
    void *in_order = scratch_array(context, count, size_of_type(type));
    scatter_items(context, values, size_of_type(type), lists.places, count, in_order);
    scan_items(context, type, in_order, lists.starts, count, operation, RLINK_INCLUSIVE, in_order);
    gather_items(context, in_order, size_of_type(type), lists.places, count, results);
    scratch_end(context, mark);
}

void fold_lists_with(rlink_context *context, const rlink_operator *op, const uint32_t *next,
                     const void *values, size_t count, void *results) {
    scratch_mark mark = scratch_begin(context);
    list_layout lists = lay_out_lists(context, next, count);
    void *in_order = scratch_array(context, count, op->size);
    scatter_items(context, values, op->size, lists.places, count, in_order);
    scan_with(context, op, in_order, lists.starts, count, RLINK_INCLUSIVE, in_order);
    gather_items(context, in_order, op->size, lists.places, count, results);
    scratch_end(context, mark);
}

static size_t measure_lists(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job.next[i] == RLINK_NONE)
            job.offsets[job.heads[i]] = job.places[i] + 1;
    return block_size(part);
}

static size_t add_offsets(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        job.places[i] += job.offsets[job.heads[i]];
        if (job.heads[i] == i)
            job.starts[job.places[i]] = 1;
    }
    return block_size(part);
}

// All items of a list would read their head's offset. On `pram` it is added to the head's link
// instead, and a second ranking carries it along.

static size_t weigh_links(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.offsets[i] = 1 + (job.heads[i] == i ? job.offsets[i] : 0);
    return block_size(part);
}

static size_t place_heads(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job.heads[i] == i)
            job.starts[job.places[i] = job.offsets[i] - 1] = 1;
    return block_size(part);
}

static list_layout lay_out_lists(rlink_context *context, const uint32_t *next, size_t count) {
    list_layout job = {next, SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count),
                       SCRATCH(context, uint32_t, count), SCRATCH(context, uint8_t, count)};
    rank_lists(context, next, count, job.places, job.heads);
    fill_words(context, job.offsets, count, 0);
    zero_items(context, job.starts, count, 1);
    parallel_for(context, count, measure_lists, &job);
    exclusive_sums(context, job.offsets, count);
    if (!is_pram(context)) {
        parallel_for(context, count, add_offsets, &job);
        return job;
    }
    parallel_for(context, count, weigh_links, &job);
    try_ranking(context, &(ranking){next, job.offsets, count, job.places, NULL});
    parallel_for(context, count, place_heads, &job);
    return job;
}
