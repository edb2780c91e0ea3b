// Merging two sorted arrays of pairs. Work O(n), span O(log n).
#include "prim/array/merge_path.h"
#include "prim/array/sort.h"

typedef struct merging {
    pair_layout layout;
    pairs first, second, merged;
    merge_stretch all;
} merging;

static bool overtakes(const void *env, size_t second, size_t first) {
    const merging *job = env;
    return order_at(job->layout, job->second, second) < order_at(job->layout, job->first, first);
}

// Copies one of two items of 4 or 8 bytes. A branch would be guessed wrong half the time.
SPECIALIZED void copy_either(bool takes_second, const char *first, const char *second, size_t size,
                             char *to) {
    uint64_t a = 0, b = 0;
    memcpy(&a, first, size);
    memcpy(&b, second, size);
    a ^= (a ^ b) & (0 - (uint64_t)takes_second);
    memcpy(to, &a, size);
}

// Moves the lesser of two pairs to its place, or the greater. Returns whether that is the second.
SPECIALIZED bool move_one(pair_layout layout, merging job, size_t first, size_t second,
                          bool greater) {
    pairs a = pairs_from(layout, job.first, first), b = pairs_from(layout, job.second, second);
    pairs to = pairs_from(layout, job.merged, first + second + greater);
    bool takes_second = (order_at(layout, b, 0) < order_at(layout, a, 0)) != greater;
    copy_either(takes_second, a.keys, b.keys, layout.key_size, to.keys);
    if (layout.value_size)
        copy_either(takes_second, a.values, b.values, layout.value_size, to.values);
    return takes_second;
}

// Each step waits for the one before, so both ends are merged at once. Neither end can use up an
// array in fewer steps than the shorter has items.
SPECIALIZED size_t merge_as(pair_layout layout, merging job, merge_stretch left) {
    size_t count = left.first_end - left.first + left.second_end - left.second;
    while (left.first < left.first_end && left.second < left.second_end) {
        size_t firsts = left.first_end - left.first, seconds = left.second_end - left.second;
        for (size_t safe = firsts < seconds ? firsts : seconds; safe > 0; safe--) {
            bool front = move_one(layout, job, left.first, left.second, false);
            bool back = move_one(layout, job, left.first_end - 1, left.second_end - 1, true);
            left = (merge_stretch){left.first + !front, left.first_end - !back, left.second + front,
                                   left.second_end - back};
        }
    }
    pairs to = pairs_from(layout, job.merged, left.first + left.second);
    if (left.first < left.first_end)
        copy_pairs(layout, pairs_from(layout, job.first, left.first), left.first_end - left.first,
                   to);
    if (left.second < left.second_end)
        copy_pairs(layout, pairs_from(layout, job.second, left.second),
                   left.second_end - left.second, to);
    return count;
}

static size_t merge_block(void *env, block part) {
    const merging *job = env;
    size_t steps = 0;
    merge_stretch own = stretch_of(overtakes, job, job->all, part.begin, part.end, &steps);
    return steps + WITH_LAYOUT(merge_as, job->layout, *job, own);
}

void merge_pairs(rlink_context *context, pair_layout layout, pairs first, size_t first_count,
                 pairs second, size_t second_count, pairs merged) {
    merging job = {layout, first, second, merged, {0, first_count, 0, second_count}};
    parallel_blocks(context, plan_blocks(context, first_count + second_count), merge_block, &job);
}
