// The serial loops on lists and cycles, which follow the links one at a time.
#include "prim/tree/parts.h"

// What a chase leaves at each item: the fold of the values up to it, or one of these.
enum { RANK = WIDE_MIN + 1, RANK_AND_HEAD, WEIGHED_RANK };

typedef struct chase {
    ranking list;
    list_fold fold;
    list_heads heads;
    size_t steps; // No more than the items, or else the links are wrong.
} chase;

typedef struct cursor {
    uint32_t head, item;
    uint64_t total;
} cursor;

FOR_EACH_KIND cursor start_at(int kind, uint32_t head) {
    return (cursor){head, head, kind < RANK ? neutral_key((fold_kind)kind) : 0};
}

FOR_EACH_KIND void visit(int kind, const chase *job, cursor *at) {
    if (kind < RANK) {
        uint64_t key = key_at((fold_kind)kind, job->fold.values, at->item);
        uint64_t flipped = is_sum((fold_kind)kind) ? 0 : job->fold.flipped;
        at->total = combine_keys((fold_kind)kind, at->total, key ^ flipped);
        set_key((fold_kind)kind, job->fold.results, at->item, at->total ^ flipped);
        return;
    }
    job->list.ranks[at->item] = (uint32_t)at->total;
    at->total += kind == WEIGHED_RANK ? job->list.lengths[at->item] : 1;
    if (kind == RANK_AND_HEAD || (kind == WEIGHED_RANK && job->list.heads))
        job->list.heads[at->item] = at->head;
}

// Each link has to be read before the next can be, unless the items lie in a row. So now and then
// this guesses that they do. Returns the link at which it stops: the head, or one out of range.
FOR_EACH_KIND uint32_t follow(int kind, chase *job, cursor at) {
    enum { BETWEEN_GUESSES = 64 };
    const uint32_t *next = job->list.next, count = (uint32_t)job->list.count;
    while (job->steps < count) {
        uint32_t last = at.item;
        for (size_t end = job->steps + BETWEEN_GUESSES; job->steps < end;) {
            visit(kind, job, &at);
            job->steps++;
            at.item = next[last = at.item];
            if (at.item >= count || at.item == at.head)
                return at.item;
        }
        uint32_t step = at.item - last, first = at.item;
        if (step != 1 && step != UINT32_MAX)
            continue;
        uint32_t room = lesser(step == 1 ? count - 1 - first : first, (at.head - first) * step - 1);
#pragma GCC unroll 4
        for (; room > 0; room--, at.item += step) {
            if (next[at.item] - step != at.item)
                break;
            visit(kind, job, &at);
        }
        job->steps += (at.item - first) * step;
    }
    return count;
}

// Two lists go side by side while they last, so that their reads overlap.
FOR_EACH_KIND bool follow_lists(int kind, chase job) {
    for (size_t i = 0; i < job.heads.count; i += 2) {
        cursor a = start_at(kind, job.heads.items[i]);
        cursor b = start_at(kind, i + 1 < job.heads.count ? job.heads.items[i + 1] : RLINK_NONE);
        for (; greater(a.item, b.item) != RLINK_NONE && job.steps < job.list.count;
             job.steps += 2) {
            visit(kind, &job, &a);
            visit(kind, &job, &b);
            a.item = job.list.next[a.item];
            b.item = job.list.next[b.item];
        }
        if (greater(a.item, b.item) != RLINK_NONE)
            return false;
        if ((a.item & b.item) != RLINK_NONE &&
            follow(kind, &job, a.item == RLINK_NONE ? b : a) != RLINK_NONE)
            return false;
    }
    return job.steps == job.list.count;
}

static bool chase_lists(rlink_context *context, int kind, chase job) {
    scratch_mark mark = scratch_begin(context);
    bool is_valid = find_heads(context, &job.list, NULL, &job.heads) &&
                    (kind == RANK            ? follow_lists(RANK, job)
                     : kind == RANK_AND_HEAD ? follow_lists(RANK_AND_HEAD, job)
                     : kind == WEIGHED_RANK  ? follow_lists(WEIGHED_RANK, job)
                     : kind == NARROW_SUM    ? follow_lists(NARROW_SUM, job)
                     : kind == NARROW_MIN    ? follow_lists(NARROW_MIN, job)
                     : kind == WIDE_SUM      ? follow_lists(WIDE_SUM, job)
                                             : follow_lists(WIDE_MIN, job));
    count_steps(context, job.list.count);
    scratch_end(context, mark);
    return is_valid;
}

bool rank_by_chasing(rlink_context *context, const ranking *job) {
    int kind = job->lengths ? WEIGHED_RANK : job->heads ? RANK_AND_HEAD : RANK;
    return chase_lists(context, kind, (chase){.list = *job});
}

bool fold_by_chasing(rlink_context *context, const uint32_t *next, size_t count, list_fold fold) {
    return chase_lists(context, (int)fold.kind, (chase){{next, .count = count}, .fold = fold});
}

bool rank_cycles_by_chasing(rlink_context *context, const uint32_t *next, size_t count,
                            uint32_t *ranks, uint32_t *leaders) {
    chase job = {.list = {next, NULL, count, ranks, leaders}};
    fill_words(context, leaders, count, RLINK_NONE);
    uint32_t leader = 0;
    for (; job.steps < count; leader++)
        if (leaders[leader] == RLINK_NONE &&
            follow(RANK_AND_HEAD, &job, start_at(RANK, leader)) != leader)
            return false;
    count_steps(context, count + leader);
    return true;
}

bool cycle_minima_by_chasing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                             size_t count, uint32_t *minima) {
    fill_words(context, minima, count, RLINK_NONE);
    for (uint32_t first = 0; first < count; first++) {
        if (minima[first] != RLINK_NONE)
            continue;
        uint32_t least = keys[first], item = first;
        for (; minima[item] == RLINK_NONE; item = next[item])
            minima[item] = least = keys[item] < least ? keys[item] : least;
        if (item != first)
            return false;
        for (; minima[item] != least; item = next[item])
            minima[item] = least;
    }
    count_steps(context, 2 * count);
    return true;
}
