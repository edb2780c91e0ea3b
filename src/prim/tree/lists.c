// Ranking lists: finding the heads, and the choice of method.
#include "prim/tree/parts.h"

typedef struct survey {
    const uint32_t *next;
    size_t count;
    uint32_t *cells;
    link_survey *by_block;
    uint8_t *is_head;
} survey;

static size_t survey_block(void *env, block part) {
    enum { CACHED_LINKS = 4096 };
    const survey job = *(survey *)env;
    uint32_t count = (uint32_t)job.count, ends = 0, sum = 0, strays = 0;
    for (size_t first = part.begin; first < part.end; first += CACHED_LINKS) {
        size_t end = lesser(first + CACHED_LINKS, part.end);
        for (size_t i = first; i < end; i++) {
            ends += job.next[i] == RLINK_NONE;
            sum += job.next[i];
            strays |= job.next[i] + 1 > count;
        }
        for (size_t i = first; job.cells && i < end; i++)
            job.cells[i] = job.next[i] & END_CELL;
    }
    job.by_block[part.index] = (link_survey){ends, sum + ends, strays};
    return block_size(part);
}

link_survey survey_links(rlink_context *context, const uint32_t *next, size_t count,
                         uint32_t *cells) {
    scratch_mark mark = scratch_begin(context);
    block_plan plan = plan_blocks(context, count);
    survey job = {next, count, cells, .by_block = SCRATCH(context, link_survey, plan.count)};
    parallel_blocks(context, plan, survey_block, &job);
    link_survey all = {0};
    for (size_t i = 0; i < plan.count; i++) {
        all.end_count += job.by_block[i].end_count;
        all.link_sum += job.by_block[i].link_sum;
        all.has_stray |= job.by_block[i].has_stray;
    }
    count_steps(context, plan.count);
    scratch_end(context, mark);
    return all;
}

static size_t presume_heads(void *env, block part) {
    memset(((survey *)env)->is_head + part.begin, 1, block_size(part));
    return block_size(part);
}

static size_t rule_out_heads(void *env, block part) {
    const uint32_t *next = ((survey *)env)->next;
    uint8_t *is_head = ((survey *)env)->is_head;
#pragma GCC unroll 4
    for (size_t i = part.begin; i < part.end; i++)
        if (next[i] != RLINK_NONE)
            STORE_SHARED(&is_head[next[i]], 0);
    return block_size(part);
}

bool find_heads(rlink_context *context, const ranking *job, uint32_t *cells, list_heads *heads) {
    size_t count = job->count;
    link_survey found = survey_links(context, job->next, count, cells);
    if (found.has_stray)
        return false;
    uint32_t *items = SCRATCH(context, uint32_t, found.end_count);
    *heads = (list_heads){found.end_count, items};
    if (heads->count == 1) {
        // The head is the one index that the links leave out of their sum.
        items[0] = (uint32_t)((uint64_t)count * (count - 1) / 2) - found.link_sum;
        return items[0] < count;
    }
    survey search = {.next = job->next, .is_head = SCRATCH(context, uint8_t, count)};
    unsigned workers = hopping_workers(context, count);
    block_plan plan = workers == 1 ? one_block(count) : plan_blocks(context, count);
    parallel_blocks_on(context, workers, plan, presume_heads, &search);
    parallel_blocks_on(context, workers, plan, rule_out_heads, &search);
    if (count_flags(context, search.is_head, count) != heads->count)
        return false;
    pack_positions(context, search.is_head, count, items);
    return true;
}

bool try_ranking(rlink_context *context, const ranking *job) {
    if (is_pram(context))
        return rank_by_splicing(context, job, job->count);
    return prefers_rulers(context, job->next, job->count) ? rank_by_rulers(context, job)
                                                          : rank_by_chasing(context, job);
}

void rank_lists(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                uint32_t *heads) {
    if (!try_ranking(context, &(ranking){next, NULL, count, ranks, heads}))
        reject_lists(context, next, count);
}
