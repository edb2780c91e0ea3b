// List ranking in O(n) work and O(log n) expected span (Anderson and Miller). Each of n / log n
// processors has a queue of items. In a round it splices its front item out of its list, unless a
// neighbor is also at a front and wins the draw. Undoing the rounds in reverse gives the ranks.
#include "prim/tree/parts.h"

enum { STEPS_PER_SPLICE = 16 };

typedef struct two_way_link {
    uint32_t next, previous;
    // On a list, the distance from `previous`. On a cycle, the least key after it, up to here.
    uint32_t value;
    uint32_t round; // In which the item left its queue.
} two_way_link;

typedef struct splicing {
    ranking list;
    bool on_cycles; // Then `lengths` holds keys, and `heads` receives their minima.
    two_way_link *links;
    block_plan queues;
    uint32_t *fronts; // RLINK_NONE for an empty queue.
    uint8_t *has_won;
    uint32_t round;
    uint8_t is_broken, has_more;
} splicing;

static size_t copy_links(void *env, block part) {
    splicing *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->links[i] = (two_way_link){job->list.next[i], RLINK_NONE, 0, 0};
    return block_size(part);
}

static size_t link_backward(void *env, block part) {
    splicing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t next = job->list.next[i];
        if (next < job->list.count)
            STORE_SHARED(&job->links[next].previous, (uint32_t)i);
        else if (next != RLINK_NONE || job->on_cycles)
            raise_flag(&job->is_broken);
    }
    return block_size(part);
}

static size_t set_values(void *env, block part) {
    splicing *job = env;
    const uint32_t *lengths = job->list.lengths;
    for (size_t i = part.begin; i < part.end; i++) {
        two_way_link *item = &job->links[i];
        if (item->next < job->list.count && job->links[item->next].previous != i)
            raise_flag(&job->is_broken);
        if (job->on_cycles)
            item->value = lengths ? lengths[i] : (uint32_t)i;
        else
            item->value = lengths && item->previous != RLINK_NONE ? lengths[item->previous] : 1;
    }
    return block_size(part);
}

static size_t open_queues(void *env, block part) {
    splicing *job = env;
    for (size_t queue = part.begin; queue < part.end; queue++)
        job->fronts[queue] = (uint32_t)(queue * job->queues.size);
    return block_size(part);
}

static uint32_t last_of_queue(const splicing *job, size_t queue) {
    size_t end = (queue + 1) * job->queues.size;
    return (uint32_t)(end < job->list.count ? end : job->list.count) - 1;
}

static bool loses_to(const splicing *job, uint32_t item, uint32_t neighbor) {
    uint32_t salt = scramble(job->round);
    return neighbor != RLINK_NONE &&
           job->fronts[neighbor / (uint32_t)job->queues.size] == neighbor &&
           scramble(neighbor ^ salt) > scramble(item ^ salt);
}

static size_t draw_lots(void *env, block part) {
    const splicing *job = env;
    for (size_t queue = part.begin; queue < part.end; queue++) {
        uint32_t item = job->fronts[queue];
        job->has_won[queue] = item != RLINK_NONE && !loses_to(job, item, job->links[item].next) &&
                              !loses_to(job, item, job->links[item].previous);
    }
    return block_size(part);
}

// The head of a list stays in it, as does the last item of a cycle.
static void splice_out(splicing *job, uint32_t index) {
    two_way_link *item = &job->links[index];
    item->round = job->round;
    if (item->previous == index && !job->on_cycles)
        raise_flag(&job->is_broken);
    if (item->previous == RLINK_NONE || item->previous == index)
        return;
    job->links[item->previous].next = item->next;
    if (item->next == RLINK_NONE)
        return;
    two_way_link *after = &job->links[item->next];
    after->previous = item->previous;
    after->value =
        (uint32_t)combine_keys(job->on_cycles ? NARROW_MIN : NARROW_SUM, item->value, after->value);
}

static size_t splice_winners(void *env, block part) {
    splicing *job = env;
    for (size_t queue = part.begin; queue < part.end; queue++) {
        uint32_t *front = &job->fronts[queue];
        if (job->has_won[queue]) {
            splice_out(job, *front);
            *front = *front == last_of_queue(job, queue) ? RLINK_NONE : *front + 1;
        }
        if (*front != RLINK_NONE)
            raise_flag(&job->has_more);
    }
    return block_size(part);
}

static size_t settle_survivors(void *env, block part) {
    const splicing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const two_way_link *item = &job->links[i];
        if (item->previous != RLINK_NONE && item->previous != i)
            continue;
        if (job->list.ranks)
            job->list.ranks[i] = 0;
        if (job->list.heads)
            job->list.heads[i] = job->on_cycles ? item->value : (uint32_t)i;
    }
    return block_size(part);
}

static size_t undo_round(void *env, block part) {
    const splicing *job = env;
    for (size_t queue = part.begin; queue < part.end; queue++) {
        uint32_t front = job->fronts[queue];
        uint32_t index = front == RLINK_NONE ? last_of_queue(job, queue) : front - 1;
        if (front == queue * job->queues.size || job->links[index].round != job->round)
            continue;
        job->fronts[queue] = index;
        const two_way_link *item = &job->links[index];
        if (item->previous == RLINK_NONE || item->previous == index)
            continue;
        if (job->list.ranks)
            job->list.ranks[index] = job->list.ranks[item->previous] + item->value;
        if (job->list.heads)
            job->list.heads[index] = job->list.heads[item->previous];
    }
    return block_size(part);
}

static void for_each_queue(rlink_context *context, splicing *job, loop_body *body) {
    parallel_for_heavy(context, job->queues.count, STEPS_PER_SPLICE, body, job);
}

static bool run_splicing(rlink_context *context, splicing job) {
    size_t count = job.list.count;
    scratch_mark mark = scratch_begin(context);
    job.queues = blocks_of(count, has_smallest_blocks(context) ? 2 : floor_log2(count | 1) + 1);
    job.links = SCRATCH(context, two_way_link, count);
    job.fronts = SCRATCH(context, uint32_t, job.queues.count);
    job.has_won = SCRATCH(context, uint8_t, job.queues.count);
    parallel_for_heavy(context, count, 4, copy_links, &job);
    parallel_for_heavy(context, count, 4, link_backward, &job);
    parallel_for_heavy(context, count, 4, set_values, &job);
    for_each_queue(context, &job, open_queues);

    for (job.has_more = true; job.has_more && !job.is_broken;) {
        job.round++;
        job.has_more = false;
        for_each_queue(context, &job, draw_lots);
        for_each_queue(context, &job, splice_winners);
    }
    parallel_for_heavy(context, count, 4, settle_survivors, &job);
    for (; job.round > 0 && !job.is_broken; job.round--)
        for_each_queue(context, &job, undo_round);
    scratch_end(context, mark);
    return !job.is_broken;
}

bool rank_by_splicing(rlink_context *context, const ranking *job) {
    return run_splicing(context, (splicing){.list = *job});
}

bool cycle_minima_by_splicing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                              size_t count, uint32_t *minima) {
    return run_splicing(context,
                        (splicing){.list = {next, keys, count, NULL, minima}, .on_cycles = true});
}
