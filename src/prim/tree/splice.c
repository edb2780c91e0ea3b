// Deterministic list ranking on the EREW PRAM, in O(n) work and O(log n) span (Anderson and Miller,
// "Deterministic parallel list ranking").
//
// Each of n / log n processors has a queue of items, and in each round tries to splice its front
// item out of its list. Fronts that are neighbors in a list form a chain, which Cole and Vishkin's
// coin tossing cuts into groups of O(log log n). The item of a group that is deepest in its queue
// becomes the ruler. It splices out the others, its subjects, while their queues move on. After
// O(log n) rounds n / log n items are left, which pointer jumping ranks. The rounds are then
// undone.
//
// No word has two readers in one loop. So whatever a neighbor reads is a field of its own.
#include "prim/tree/parts.h"

enum { BEFORE = 0, AFTER = 1, STEPS_PER_SPLICE = 16 };

// A round splices in three turns, so that no two neighbors leave at once: subjects before their
// rulers, subjects after them, and fronts that have neither ruler nor subject.
enum { LONERS = 2, TURNS = 3 };

// What lies beyond the ends of a list. Before the first item, the other bits name the list's head.
#define OFF_LIST UINT32_C(0x80000000)

typedef struct item {
    uint32_t links[2];
    // On a list, the distance from the item before. On a cycle, the least key after that, up to
    // here.
    uint32_t value;
    uint32_t spliced_before; // By the same processor. For a survivor, the one before it.
    uint16_t turn;           // In which it was spliced out, counting from 1, or 0.
    bool is_free;            // It is at a front, and rules nobody.
    bool serves[2];          // Its ruler is on that side.
} item;

typedef enum bond { NO_BOND, YIELDS, LEADS } bond;

typedef struct queue {
    uint32_t front; // RLINK_NONE once it is empty.
    uint32_t next;  // The queue whose front follows this one's in a chain, or RLINK_NONE.
    uint32_t last_spliced;
    uint8_t first_color, color, shown_color, color_before;
    uint8_t bonds[2];
    bool is_free, is_loner, may_rule[2];
} queue;

typedef struct splicing {
    ranking list;
    bool on_cycles; // Then `lengths` holds keys, and `heads` receives their minima.
    item *items;
    queue *queues;
    uint32_t *unspliced; // By queue: its size, less the items that it has spliced, modulo 2^32.
    block_plan plan;
    unsigned turn;
    uint8_t is_broken;
} splicing;

static bool is_item(uint32_t link) { return link < OFF_LIST; }

static uint32_t join_values(const splicing *job, uint32_t earlier, uint32_t later) {
    return (uint32_t)combine_keys(job->on_cycles ? NARROW_MIN : NARROW_SUM, earlier, later);
}

// 1. Link the items both ways.

static size_t link_forward(void *env, block part) {
    splicing *job = env;
    const uint32_t *keys = job->list.lengths;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++) {
        uint32_t key = !job->on_cycles ? 0 : keys ? keys[i] : i;
        job->items[i] = (item){.links = {OFF_LIST | i, job->list.next[i]}, .value = key};
    }
    return block_size(part);
}

// Only input that is no list makes two iterations write one word.
static size_t link_backward(void *env, block part) {
    splicing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t next = job->list.next[i];
        if (next < job->list.count)
            STORE_SHARED(&job->items[next].links[BEFORE], (uint32_t)i);
        else if (next != RLINK_NONE || job->on_cycles)
            raise_flag(&job->is_broken);
    }
    return block_size(part);
}

static size_t measure_links(void *env, block part) {
    splicing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t next = job->list.next[i];
        if (next >= job->list.count)
            continue;
        if (job->items[next].links[BEFORE] != i)
            raise_flag(&job->is_broken);
        else if (!job->on_cycles)
            job->items[next].value = job->list.lengths ? job->list.lengths[i] : 1;
    }
    return block_size(part);
}

// 2. Splice, round by round.

static uint32_t queue_of(const splicing *job, uint32_t index) {
    return index / (uint32_t)job->plan.size;
}

static uint32_t depth_in_queue(const splicing *job, uint32_t index) {
    return index % (uint32_t)job->plan.size;
}

// A hint for the cache: the item that a later queue of this block will need. Unless it is
// inlined first, GCC drops a call that only prefetches.
static inline __attribute__((always_inline)) void fetch_ahead(const splicing *job, block part,
                                                              size_t index, bool is_undoing) {
    enum { AHEAD = 16 };
    if (index + AHEAD >= part.end)
        return;
    const queue *later = &job->queues[index + AHEAD];
    uint32_t needed = is_undoing ? later->last_spliced : later->front;
    if (is_item(needed))
        __builtin_prefetch(&job->items[needed]);
}

static void advance(const splicing *job, queue *own) {
    job->items[own->front++].is_free = false;
    if (own->front == job->list.count || depth_in_queue(job, own->front) == 0)
        own->front = RLINK_NONE;
}

// Readies a queue for the next round.
static void show_front(const splicing *job, queue *own) {
    own->is_free = own->front != RLINK_NONE && !own->may_rule[BEFORE] && !own->may_rule[AFTER];
    own->color_before = own->bonds[BEFORE] = NO_BOND;
    if (own->front != RLINK_NONE)
        job->items[own->front].is_free = own->is_free;
}

static size_t open_queue(void *env, block part) {
    const splicing *job = env;
    queue *own = &job->queues[part.index];
    *own = (queue){.front = (uint32_t)part.begin, .last_spliced = RLINK_NONE};
    job->unspliced[part.index] = (uint32_t)block_size(part);
    show_front(job, own);
    return 1;
}

// From colors of b bits that differ between neighbors, makes such colors below 2b.
static uint8_t toss_coin(uint32_t own, uint32_t next) {
    unsigned bit = own == next ? 0 : (unsigned)__builtin_ctz(own ^ next);
    return (uint8_t)(2 * bit + (own >> bit & 1));
}

static uint8_t first_color_of(uint32_t index, const queue *own) {
    return toss_coin(index, own->next == RLINK_NONE ? index : own->next);
}

static size_t find_chains(void *env, block part) {
    const splicing *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        fetch_ahead(job, part, index, false);
        queue *own = &job->queues[index];
        uint32_t next = own->is_free ? job->items[own->front].links[AFTER] : RLINK_NONE;
        bool is_chained = is_item(next) && next != own->front && job->items[next].is_free;
        own->next = is_chained ? queue_of(job, next) : RLINK_NONE;
        own->first_color = first_color_of(index, own);
        own->shown_color = own->bonds[AFTER] = NO_BOND;
    }
    return block_size(part);
}

// The last of a chain shows the least color, as does the gap before its first.
static size_t color_chains(void *env, block part) {
    const splicing *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        queue *own = &job->queues[index];
        if (own->next == RLINK_NONE)
            continue;
        queue *next = &job->queues[own->next];
        own->color = own->shown_color = next->color_before =
            toss_coin(first_color_of(index, own), next->first_color);
    }
    return block_size(part);
}

// A chain is cut after each local minimum of color. Elsewhere the shallower of two fronts yields.
static size_t bind_groups(void *env, block part) {
    const splicing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        queue *own = &job->queues[index];
        if (own->next == RLINK_NONE)
            continue;
        queue *next = &job->queues[own->next];
        if (own->color < own->color_before && own->color < next->shown_color)
            continue;
        bool yields = depth_in_queue(job, own->front) <
                      depth_in_queue(job, job->items[own->front].links[AFTER]);
        own->bonds[AFTER] = yields ? YIELDS : LEADS;
        next->bonds[BEFORE] = yields ? LEADS : YIELDS;
    }
    return block_size(part);
}

// A front that yields both ways serves the side before it. So the first of a group is never left
// alone, and no two loners are neighbors.
static size_t choose_rulers(void *env, block part) {
    const splicing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        queue *own = &job->queues[index];
        if (!own->is_free)
            continue;
        own->is_loner = own->bonds[BEFORE] != YIELDS && own->bonds[AFTER] != YIELDS;
        if (own->is_loner) {
            own->may_rule[BEFORE] = own->bonds[BEFORE] == LEADS;
            own->may_rule[AFTER] = own->bonds[AFTER] == LEADS;
        } else {
            job->items[own->front].serves[own->bonds[BEFORE] == YIELDS ? BEFORE : AFTER] = true;
            advance(job, own);
        }
    }
    return block_size(part);
}

// The last item of a cycle is spliced out from between itself.
static void splice_out(const splicing *job, size_t processor, uint32_t index) {
    item *gone = &job->items[index];
    uint32_t before = gone->links[BEFORE], after = gone->links[AFTER];
    gone->turn = (uint16_t)job->turn;
    gone->spliced_before = job->queues[processor].last_spliced;
    job->queues[processor].last_spliced = index;
    job->unspliced[processor]--;
    if (is_item(before))
        job->items[before].links[AFTER] = after;
    if (is_item(after)) {
        job->items[after].links[BEFORE] = before;
        job->items[after].value = join_values(job, gone->value, job->items[after].value);
    }
}

static uint32_t subject_beside(const splicing *job, uint32_t ruler, unsigned side) {
    uint32_t neighbor = job->items[ruler].links[side];
    return is_item(neighbor) && job->items[neighbor].serves[!side] ? neighbor : RLINK_NONE;
}

static size_t splice_subjects(void *env, block part) {
    const splicing *job = env;
    unsigned side = (job->turn - 1) % TURNS;
    for (size_t index = part.begin; index < part.end; index++) {
        queue *own = &job->queues[index];
        if (!own->may_rule[side])
            continue;
        uint32_t subject = subject_beside(job, own->front, side);
        if (subject != RLINK_NONE) {
            splice_out(job, index, subject);
            own->is_loner = false;
            subject = subject_beside(job, own->front, side);
        }
        own->may_rule[side] = subject != RLINK_NONE;
    }
    return block_size(part);
}

static size_t splice_loners(void *env, block part) {
    const splicing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        fetch_ahead(job, part, index, false);
        queue *own = &job->queues[index];
        if (own->is_loner) {
            splice_out(job, index, own->front);
            advance(job, own);
            own->is_loner = false;
        }
        show_front(job, own);
    }
    return block_size(part);
}

static void for_each_queue(rlink_context *context, splicing *job, loop_body *body) {
    parallel_for_heavy(context, job->plan.count, STEPS_PER_SPLICE, body, job);
}

static void run_round(rlink_context *context, splicing *job) {
    for_each_queue(context, job, find_chains);
    for_each_queue(context, job, color_chains);
    for_each_queue(context, job, bind_groups);
    for_each_queue(context, job, choose_rulers);
    for (unsigned turn = 0; turn < TURNS; turn++) {
        job->turn++;
        for_each_queue(context, job, turn == LONERS ? splice_loners : splice_subjects);
    }
}

// Counting what is left takes O(log n) span itself, so it is done only a few times.
static void splice_down_to(rlink_context *context, splicing *job, size_t few) {
    job->queues = SCRATCH(context, queue, job->plan.count);
    job->unspliced = SCRATCH(context, uint32_t, job->plan.count);
    parallel_blocks_on(context, workers_for(context, job->list.count), job->plan, open_queue, job);
    size_t rounds = job->plan.size;
    do {
        while (rounds-- > 0)
            run_round(context, job);
        rounds = job->plan.size / 4 + 1;
    } while (sum_of(context, job->unspliced, job->plan.count) > few);
}

// 3. Jump pointers among the survivors (Wyllie), until each links to the start of its list.

// What lies behind an item: its value, and the link that leaves the list, or else RLINK_NONE.
typedef struct reach {
    uint32_t link, value;
} reach;

static reach join_on_list(reach a, reach b) {
    return (reach){lesser(a.link, b.link), a.value + b.value};
}

static reach join_on_cycle(reach a, reach b) { return (reach){a.link, lesser(a.value, b.value)}; }

RLINK_DEFINE_COMBINE(join_on_lists, reach, join_on_list)
RLINK_DEFINE_COMBINE(join_on_cycles, reach, join_on_cycle)

typedef struct survival {
    splicing spliced;
    uint8_t *survives;
    uint32_t *survivors, *previous;
    reach *reaches;
} survival;

static size_t flag_survivors(void *env, block part) {
    const survival *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->survives[i] = job->spliced.items[i].turn == 0;
    return block_size(part);
}

// Each survivor tells its number to the next.
static size_t link_survivors(void *env, block part) {
    const survival *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t after = job->spliced.items[job->survivors[i]].links[AFTER];
        if (is_item(after))
            job->spliced.items[after].spliced_before = (uint32_t)i;
    }
    return block_size(part);
}

static size_t copy_survivors(void *env, block part) {
    const survival *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const item *own = &job->spliced.items[job->survivors[i]];
        bool is_first = !is_item(own->links[BEFORE]);
        job->previous[i] = is_first ? RLINK_NONE : own->spliced_before;
        job->reaches[i] = (reach){is_first ? own->links[BEFORE] : RLINK_NONE, own->value};
    }
    return block_size(part);
}

// For an item whose link has left its list, or gone round its whole cycle.
static void settle(const splicing *job, uint32_t index, reach found) {
    if (job->list.ranks)
        job->list.ranks[index] = found.value;
    if (job->list.heads)
        job->list.heads[index] = job->on_cycles ? found.value : found.link ^ OFF_LIST;
}

static size_t settle_survivors(void *env, block part) {
    const survival *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        settle(&job->spliced, job->survivors[i], job->reaches[i]);
    return block_size(part);
}

static void rank_survivors(rlink_context *context, splicing *spliced, size_t most) {
    size_t count = spliced->list.count;
    survival job = {*spliced, SCRATCH(context, uint8_t, count), SCRATCH(context, uint32_t, most),
                    SCRATCH(context, uint32_t, most), SCRATCH(context, reach, most)};
    parallel_for(context, count, flag_survivors, &job);
    count = pack_positions(context, job.survives, count, job.survivors);
    parallel_for_heavy(context, count, STEPS_PER_SPLICE, link_survivors, &job);
    parallel_for_heavy(context, count, STEPS_PER_SPLICE, copy_survivors, &job);
    const rlink_operator join = {sizeof(reach), NULL,
                                 spliced->on_cycles ? join_on_cycles : join_on_lists, NULL};
    bool all_end = try_jumping(context, &join, job.previous, job.reaches, count, NULL, job.reaches);
    spliced->is_broken = !all_end && !spliced->on_cycles;
    parallel_for_heavy(context, count, STEPS_PER_SPLICE, settle_survivors, &job);
}

// 4. Put the items back, last first.

static size_t undo_turn(void *env, block part) {
    splicing *job = env;
    for (size_t processor = part.begin; processor < part.end; processor++) {
        fetch_ahead(job, part, processor, true);
        uint32_t index = job->queues[processor].last_spliced;
        if (index == RLINK_NONE || job->items[index].turn != job->turn)
            continue;
        const item *own = &job->items[index];
        uint32_t before = own->links[BEFORE];
        job->queues[processor].last_spliced = own->spliced_before;
        if (!is_item(before) || before == index) {
            if (before == index && !job->on_cycles)
                raise_flag(&job->is_broken);
            settle(job, index, (reach){before, own->value});
            continue;
        }
        if (job->list.ranks)
            job->list.ranks[index] = job->list.ranks[before] + own->value;
        if (job->list.heads)
            job->list.heads[index] = job->list.heads[before];
    }
    return block_size(part);
}

static bool run_splicing(rlink_context *context, splicing job, size_t work) {
    size_t count = job.list.count, log = floor_log2(count | 1) + 1;
    size_t few = lesser(work / log, count);
    scratch_mark mark = scratch_begin(context);
    job.plan = blocks_of(count, log);
    job.items = SCRATCH(context, item, count);
    parallel_for_heavy(context, count, 4, link_forward, &job);
    parallel_for_heavy(context, count, 4, link_backward, &job);
    parallel_for_heavy(context, count, 4, measure_links, &job);
    if (!job.is_broken) {
        if (count > few)
            splice_down_to(context, &job, few);
        rank_survivors(context, &job, few);
        for (; job.turn > 0; job.turn--)
            for_each_queue(context, &job, undo_turn);
    }
    scratch_end(context, mark);
    return !job.is_broken;
}

bool rank_by_splicing(rlink_context *context, const ranking *job, size_t work) {
    return run_splicing(context, (splicing){.list = *job}, work);
}

bool cycle_minima_by_splicing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                              size_t count, uint32_t *minima, size_t work) {
    return run_splicing(
        context, (splicing){.list = {next, keys, count, NULL, minima}, .on_cycles = true}, work);
}
