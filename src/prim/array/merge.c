// Merging two sorted arrays of pairs. Work O(n), span O(log n).
#include "prim/array/merge_path.h"
#include "prim/array/sort.h"

// A long run is worth a search, and runs of medium length are worth a wrongly guessed branch each.
enum { LONG_RUN = 128, MEDIUM_RUN = 8 };

typedef struct merging {
    pair_layout layout;
    pairs first, second, merged;
    merge_stretch all;
    merge_cuts cuts; // On `pram`.
    key_kernels kernels;
    _Atomic bool *is_unsorted;
} merging;

static inline bool overtakes(const void *env, size_t second, size_t first) {
    const merging *job = env;
    return order_at(job->layout, job->second, second) < order_at(job->layout, job->first, first);
}

// Copies the second of two items of 4 or 8 bytes if `mask` has all bits set, and the first if none.
SPECIALIZED void copy_either(uint64_t mask, const char *first, const char *second, size_t size,
                             char *to) {
    uint64_t a = 0, b = 0;
    memcpy(&a, first, size);
    memcpy(&b, second, size);
    a ^= (a ^ b) & mask;
    memcpy(to, &a, size);
}

// Moves the lesser of two pairs to its place, or the greater. Returns -1 if the second is the
// lesser, and otherwise 0.
SPECIALIZED size_t move_one(pair_layout layout, merging job, size_t first, size_t second,
                            bool is_greater) {
    pairs a = pairs_from(layout, job.first, first), b = pairs_from(layout, job.second, second);
    pairs to = pairs_from(layout, job.merged, first + second + is_greater);
    uint64_t mask = 0 - (uint64_t)(order_at(layout, b, 0) < order_at(layout, a, 0));
    // This keeps the compiler from making a branch, which would be guessed wrong half the time.
    __asm__("" : "+r"(mask));
    pairs usual = is_greater ? b : a, other = is_greater ? a : b;
    copy_either(mask, usual.keys, other.keys, layout.key_size, to.keys);
    if (layout.value_size)
        copy_either(mask, usual.values, other.values, layout.value_size, to.values);
    return (size_t)mask;
}

SPECIALIZED merge_stretch move_both_ends(pair_layout layout, merging job, merge_stretch left) {
    size_t front = move_one(layout, job, left.first, left.second, false);
    left.first += 1 + front;
    left.second -= front;
    size_t back = move_one(layout, job, left.first_end - 1, left.second_end - 1, true);
    left.first_end += back;
    left.second_end -= 1 + back;
    return left;
}

// Neither end can use up an array in fewer steps than the shorter has pairs.
static size_t safe_steps(merge_stretch left) {
    return lesser(left.first_end - left.first, left.second_end - left.second);
}

SPECIALIZED void merge_rest(pair_layout layout, merging job, merge_stretch left) {
    for (size_t safe; (safe = safe_steps(left)) > 0;)
        for (; safe > 0; safe--)
            left = move_both_ends(layout, job, left);
    pairs rest = left.first < left.first_end ? pairs_from(layout, job.first, left.first)
                                             : pairs_from(layout, job.second, left.second);
    copy_pairs(layout, rest, stretch_size(left),
               pairs_from(layout, job.merged, left.first + left.second));
}

// Each step waits for the one before, so two stretches are merged at once, each from both ends.
SPECIALIZED void merge_as(pair_layout layout, merging job, merge_stretch low, merge_stretch high) {
    for (size_t safe; (safe = safe_steps(safe_steps(low) < safe_steps(high) ? low : high)) > 0;) {
        for (; safe > 0; safe--) {
            low = move_both_ends(layout, job, low);
            high = move_both_ends(layout, job, high);
        }
    }
    for (int half = 0; half < 2; half++)
        merge_rest(layout, job, half ? high : low);
}

// Merges until one array is used up, with a branch that is guessed wrong once for each run.
SPECIALIZED void follow_runs(pair_layout layout, merging job, merge_stretch *left) {
    size_t a = left->first, b = left->second;
    const size_t a_end = left->first_end, b_end = left->second_end;
    while (a < a_end && b < b_end) {
        for (uint64_t head = order_at(layout, job.second, b);
             a < a_end && order_at(layout, job.first, a) <= head; a++)
            move_pair(layout, job.first, a, job.merged, a + b);
        if (a == a_end)
            break;
        for (uint64_t head = order_at(layout, job.first, a);
             b < b_end && order_at(layout, job.second, b) < head; b++)
            move_pair(layout, job.second, b, job.merged, a + b);
    }
    *left = (merge_stretch){a, a_end, b, b_end};
}

// Whether the keys from the one before `begin` up to `end` are in order. Copies those from `begin`,
// unless `copy` is NULL.
SPECIALIZED bool is_in_order(pair_layout layout, const merging *job, pairs data, size_t begin,
                             size_t end, char *copy) {
    const char *keys = data.keys + begin * layout.key_size;
    return (begin == 0 || order_at(layout, data, begin - 1) <= order_at(layout, data, begin)) &&
           job->kernels.ascend(&layout, keys, end - begin, copy);
}

// A run of one array is checked as it is copied, so that it is read once.
SPECIALIZED bool copy_run(pair_layout layout, const merging *job, merge_stretch own) {
    bool of_first = own.first < own.first_end;
    pairs from = of_first ? job->first : job->second;
    pairs to = pairs_from(layout, job->merged, own.first + own.second);
    size_t begin = of_first ? own.first : own.second, count = stretch_size(own);
    // The search for the end of a later run would miss the cache at each step.
    for (size_t i = 0; count < MOST_MIXED && i < count * layout.key_size; i += 64)
        prefetch_ahead(from.keys + begin * layout.key_size + i, 16384);
    if (layout.value_size)
        memcpy(to.values, pairs_from(layout, from, begin).values, count * layout.value_size);
    return is_in_order(layout, job, from, begin, begin + count, to.keys);
}

// The order is checked first, since keys out of order could make the two ends of a merge cross.
SPECIALIZED bool merge_piece(pair_layout layout, const merging *job, merge_stretch own,
                             bool has_runs) {
    if (safe_steps(own) == 0)
        return copy_run(layout, job, own);
    if (!is_in_order(layout, job, job->first, own.first, own.first_end, NULL) ||
        !is_in_order(layout, job, job->second, own.second, own.second_end, NULL))
        return false;
    if (has_runs)
        follow_runs(layout, *job, &own);
    size_t steps = 0, half = stretch_size(own) / 2;
    merge_stretch low = stretch_of(overtakes, job, own, 0, half, &steps);
    merge_stretch high = {low.first_end, own.first_end, low.second_end, own.second_end};
    // Each step waits for the comparison, so keys that need no flip get loops without one.
    pair_layout plain = {layout.key_size, layout.value_size, layout.is_real, 0};
    if (layout.flipped)
        merge_as(layout, *job, low, high);
    else
        merge_as(plain, *job, low, high);
    return true;
}

// The job is a copy, so that its comparisons know the layout too.
SPECIALIZED bool walk_as(pair_layout layout, merging job, merge_stretch own) {
    job.layout = layout;
    for (merge_walk walk = {.left = own}; stretch_size(walk.left) > 0;) {
        merge_stretch piece = next_piece(overtakes, &job, LONG_RUN, &walk);
        if (!merge_piece(layout, &job, piece, walk.short_items >= MOST_SHORT_RUNS * MEDIUM_RUN))
            return false;
    }
    return true;
}

static size_t merge_block(void *env, block part) {
    const merging *job = env;
    size_t steps = block_size(part);
    size_t before = first_share(overtakes, job, job->all, part.begin, &steps);
    size_t until = first_share(overtakes, job, job->all, part.end, &steps);
    merge_stretch own = {before, until, part.begin - before, part.end - until};
    if (until - before > block_size(part) || !WITH_LAYOUT(walk_as, job->layout, *job, own))
        *job->is_unsorted = true;
    return steps;
}

// `user` is the type of the keys, as a number, which spares the iterations a shared read.
static int compare_keys(void *user, const void *a, const void *b) {
    const pair_layout layout = layout_of((rlink_type)(uintptr_t)user, 0, false);
    uint64_t first = order_at(layout, (pairs){(char *)a, NULL}, 0);
    uint64_t second = order_at(layout, (pairs){(char *)b, NULL}, 0);
    return (first > second) - (first < second);
}

static size_t merge_stretches(void *env, block part) {
    const merging *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        merge_stretch own = job->cuts.stretches[i];
        steps += stretch_size(own);
        merge_rest(job->layout, *job, own);
    }
    return steps;
}

static merging merging_of(pair_layout layout, pairs first, size_t first_count, pairs second,
                          size_t second_count, pairs merged) {
    // An empty array may be NULL.
    return (merging){layout, first_count ? first : second, second_count ? second : first, merged,
                     .all = {0, first_count, 0, second_count}};
}

bool merge_pairs(rlink_context *context, pair_layout layout, pairs first, size_t first_count,
                 pairs second, size_t second_count, pairs merged) {
    merging job = merging_of(layout, first, first_count, second, second_count, merged);
    _Atomic bool is_unsorted = false;
    job.is_unsorted = &is_unsorted;
    job.kernels = kernels_for(context, layout);
    parallel_blocks(context, plan_blocks(context, first_count + second_count), merge_block, &job);
    return !is_unsorted;
}

bool merge_ascending(rlink_context *context, rlink_type key_type, size_t value_size, pairs first,
                     size_t first_count, pairs second, size_t second_count, pairs merged) {
    pair_layout layout = layout_of(key_type, value_size, false);
    if (engine_of(context) != RLINK_ENGINE_PRAM || first_count + second_count > RLINK_MAX_ITEMS)
        return merge_pairs(context, layout, first, first_count, second, second_count, merged);
    if (first_descent(context, layout, first, first_count) != NO_OFFENDER ||
        first_descent(context, layout, second, second_count) != NO_OFFENDER)
        return false;
    scratch_mark mark = scratch_begin(context);
    merging job = merging_of(layout, first, first_count, second, second_count, merged);
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    const rlink_order order = {layout.key_size, compare_keys, (void *)(uintptr_t)key_type};
    job.cuts = cut_merge(context, &order, first.keys, first_count, second.keys, second_count);
    parallel_for_heavy(context, job.cuts.count, 32, merge_stretches, &job);
    scratch_end(context, mark);
    return true;
}
