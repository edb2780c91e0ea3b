// Tree contraction by rake and compress (Miller and Reif).
//
// Each round rakes all leaves into their parents. If that finishes few nodes, most lie on chains,
// and a quarter of those are compressed into their parents, as coins decide. Either way a fixed
// share of the nodes goes. A compressed node gets its own value last, in the reverse order.
// Expected work O(n), and O(log n) rounds. On `pram` this serves only where shunt.c cannot.
//
// Each block of nodes keeps a list of those that are live, and only it changes them. What blocks
// need to know of each other is one bit a node, which stays in cache.
#include "prim/generic/generic.h"
#include "prim/minmax.h"
#include "prim/tree/parts.h"

enum { LEAST_BLOCK = 32, MOST_BLOCK = 2048, AHEAD = 24, SLOW_SHARE = 8 };

#define COMPRESSED RLINK_NONE
#define IS_LEAF UINT32_C(0x80000000) // Marks a child that is about to be raked.

typedef struct rake_step {
    uint32_t parent;
    uint32_t child; // Twice its node, plus its side.
} rake_step;

typedef union entry {
    struct {
        uint32_t node, children[2]; // `count` stands for no child.
    } live;
    struct {
        rake_step step; // That will give the node its value.
        uint32_t round;
    } compressed;
} entry;

typedef struct contraction {
    rlink_contraction rules;
    const uint32_t *children;
    char *nodes;
    uint32_t count, round;
    block_plan plan;
    // A block's entries start with its live nodes, and end with a stack of its compressed ones.
    entry *entries;
    uint32_t *live_counts, *stack_counts;
    uint32_t *leaves;        // Bits: has no child left.
    uint32_t *offers;        // Bits: has one child, and may be compressed in this round.
    uint32_t *only_children; // Of those nodes, until they are COMPRESSED.
    offender looped;
} contraction;

static inline uint32_t bit_at(const uint32_t *bits, uint32_t node) {
    return bits[node / 32] >> node % 32 & 1;
}

static inline void set_bit_if(uint32_t *bits, uint32_t node, bool is_set) {
    bits[node / 32] |= (uint32_t)is_set << node % 32;
}

static void clear_bits(uint32_t *bits, block part) {
    memset(bits + part.begin / 32, 0, (block_size(part) + 31) / 32 * sizeof *bits);
}

static inline char *node_at(const contraction *job, uint32_t node) {
    return job->nodes + node * job->rules.size;
}

__attribute__((always_inline)) static inline void fetch_node(const contraction *job,
                                                             uint32_t node) {
    __builtin_prefetch(node_at(job, node));
    __builtin_prefetch(node_at(job, node) + job->rules.size - 1);
}

static size_t list_live_nodes(void *env, block part) {
    const contraction job = *(contraction *)env;
    entry *entries = job.entries + part.begin;
    uint32_t live = 0;
    clear_bits(job.leaves, part);
    clear_bits(job.offers, part);
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t left = job.children[2 * (size_t)node], right = job.children[2 * (size_t)node + 1];
        bool is_leaf = (left & right) == RLINK_NONE;
        entries[live] = (entry){{node, {lesser(left, job.count), lesser(right, job.count)}}};
        live += !is_leaf;
        set_bit_if(job.leaves, node, is_leaf);
    }
    job.live_counts[part.index] = live;
    job.stack_counts[part.index] = 0;
    return block_size(part);
}

// Rake. Leaves are spotted in a loop of their own, in which no node pushes the bits out of cache.
// The steps are then listed without branches, so that their nodes can be fetched early.

static size_t spot_leaves(void *env, block part) {
    const contraction job = *(contraction *)env;
    entry *entries = job.entries + part.begin;
    uint32_t live = job.live_counts[part.index];
    for (uint32_t i = 0; i < live; i++) {
        uint32_t *children = entries[i].live.children;
        if (i + AHEAD < live) {
            __builtin_prefetch(&job.leaves[entries[i + AHEAD].live.children[0] / 32]);
            __builtin_prefetch(&job.leaves[entries[i + AHEAD].live.children[1] / 32]);
        }
        children[0] |= bit_at(job.leaves, children[0]) * IS_LEAF;
        children[1] |= bit_at(job.leaves, children[1]) * IS_LEAF;
    }
    return 1 + live;
}

static void rake_all(const contraction *job, const rake_step *steps, size_t count) {
    for (size_t i = 0; i < count && i < AHEAD; i++) {
        fetch_node(job, steps[i].parent);
        fetch_node(job, steps[i].child / 2);
    }
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count) {
            fetch_node(job, steps[i + AHEAD].parent);
            fetch_node(job, steps[i + AHEAD].child / 2);
        }
        job->rules.rake(job->rules.user, node_at(job, steps[i].parent),
                        node_at(job, steps[i].child / 2), steps[i].child % 2);
    }
}

static size_t rake_block(void *env, block part) {
    const contraction job = *(contraction *)env;
    entry *entries = job.entries + part.begin;
    uint32_t live = job.live_counts[part.index], due = 0, kept = 0;
    rake_step steps[2 * MOST_BLOCK];
    for (uint32_t i = 0; i < live; i++) {
        uint32_t node = entries[i].live.node, left = entries[i].live.children[0],
                 right = entries[i].live.children[1];
        steps[due] = (rake_step){node, 2 * left + RLINK_LEFT};
        due += left / IS_LEAF;
        steps[due] = (rake_step){node, 2 * right + RLINK_RIGHT};
        due += right / IS_LEAF;
        left = lesser(left, job.count);
        right = lesser(right, job.count);
        entries[kept] = (entry){{node, {left, right}}};
        bool is_leaf = lesser(left, right) == job.count;
        kept += !is_leaf;
        set_bit_if(job.leaves, node, is_leaf);
    }
    rake_all(&job, steps, due);
    job.live_counts[part.index] = kept;
    return 1 + live + due;
}

// Compress. A node with one child either offers itself to its parent, or takes its child's offer.

static inline rlink_side open_side(const contraction *job, entry own) {
    return own.live.children[RLINK_LEFT] == job->count;
}

static inline bool has_one_child(const contraction *job, entry own) {
    return greater(own.live.children[0], own.live.children[1]) == job->count;
}

static size_t offer_nodes(void *env, block part) {
    const contraction job = *(contraction *)env;
    const entry *entries = job.entries + part.begin;
    uint32_t live = job.live_counts[part.index], salt = scramble(job.round + 1);
    for (uint32_t i = 0; i < live; i++) {
        uint32_t node = entries[i].live.node,
                 child = entries[i].live.children[open_side(&job, entries[i])];
        set_bit_if(job.offers, node, has_one_child(&job, entries[i]) & scramble(node ^ salt) >> 31);
        job.only_children[node] = child;
        // A cycle shrinks until it is one node.
        if (child == node)
            note_offender(&((contraction *)env)->looped, node);
    }
    return 1 + live;
}

static size_t compress_block(void *env, block part) {
    const contraction job = *(contraction *)env;
    entry *entries = job.entries + part.begin;
    uint32_t live = job.live_counts[part.index], due = 0;
    uint16_t operands[MOST_BLOCK];
    for (uint32_t i = 0; i < live; i++) {
        rlink_side side = open_side(&job, entries[i]);
        operands[due] = (uint16_t)(2 * i + side);
        due += has_one_child(&job, entries[i]) & ~bit_at(job.offers, entries[i].live.node) &
               bit_at(job.offers, entries[i].live.children[side]);
    }
    for (uint32_t i = 0; i < due + AHEAD && due > 0; i++) {
        if (i < due) {
            // NOLINTNEXTLINE(clang-analyzer-core.*): `due` grows by one at most in each step.
            uint32_t child = entries[operands[i] / 2].live.children[operands[i] % 2];
            fetch_node(&job, entries[operands[i] / 2].live.node);
            fetch_node(&job, child);
            __builtin_prefetch(&job.only_children[child], 1);
        }
        if (i >= AHEAD) {
            entry *parent = &entries[operands[i - AHEAD] / 2];
            uint32_t *link = &parent->live.children[operands[i - AHEAD] % 2], child = *link;
            job.rules.compress(job.rules.user, node_at(&job, parent->live.node),
                               node_at(&job, child));
            *link = job.only_children[child];
            job.only_children[child] = COMPRESSED;
        }
    }
    return 1 + live + due;
}

static size_t stack_compressed(void *env, block part) {
    const contraction job = *(contraction *)env;
    entry *entries = job.entries + part.begin;
    uint32_t live = job.live_counts[part.index], kept = live,
             stacked = job.stack_counts[part.index];
    for (uint32_t i = live; i-- > 0;) {
        entry own = entries[i];
        job.offers[own.live.node / 32] = 0;
        if (job.only_children[own.live.node] != COMPRESSED)
            continue;
        rlink_side side = open_side(&job, own);
        entries[i] = entries[--kept];
        entries[block_size(part) - ++stacked] =
            (entry){.compressed = {{own.live.node, 2 * own.live.children[side] + side}, job.round}};
    }
    job.live_counts[part.index] = kept;
    job.stack_counts[part.index] = stacked;
    return 1 + live;
}

// Expand. The child of a node that was compressed in this round has its value by now.

static size_t expand_block(void *env, block part) {
    const contraction job = *(contraction *)env;
    uint32_t stacked = job.stack_counts[part.index], due = 0;
    const entry *top = job.entries + part.end - stacked;
    rake_step steps[MOST_BLOCK];
    for (; due < stacked && top[due].compressed.round == job.round; due++)
        steps[due] = top[due].compressed.step;
    rake_all(&job, steps, due);
    job.stack_counts[part.index] = stacked - due;
    return 1 + due;
}

static void run_on_blocks(rlink_context *context, contraction *job, size_t live, loop_body *body) {
    parallel_blocks_on(context, workers_for(context, 4 * CALL_WEIGHT * live + job->plan.count),
                       job->plan, body, job);
}

static void start_contraction(rlink_context *context, contraction *job) {
    size_t count = job->count, words = count / 32 + 1;
    size_t share = count / (32 * (size_t)workers_for(context, count)) / LEAST_BLOCK * LEAST_BLOCK;
    job->plan =
        blocks_of(count, has_smallest_blocks(context) ? LEAST_BLOCK
                                                      : clamp_size(share, LEAST_BLOCK, MOST_BLOCK));
    job->entries = SCRATCH(context, entry, count);
    job->live_counts = SCRATCH(context, uint32_t, job->plan.count);
    job->stack_counts = SCRATCH(context, uint32_t, job->plan.count);
    job->leaves = SCRATCH(context, uint32_t, words);
    job->offers = SCRATCH(context, uint32_t, words);
    job->only_children = SCRATCH(context, uint32_t, count);
    job->leaves[words - 1] = job->offers[words - 1] = 0;
    run_on_blocks(context, job, count, list_live_nodes);
}

void contract_forest(rlink_context *context, const rlink_contraction *rules,
                     const uint32_t *children, void *nodes, size_t count) {
    if (is_pram(context) && contract_by_shunting(context, rules, children, nodes, count))
        return;
    scratch_mark mark = scratch_begin(context);
    contraction job = {*rules, children, nodes, (uint32_t)count, .looped = NO_OFFENDER};
    start_contraction(context, &job);
    for (size_t live = sum_of(context, job.live_counts, job.plan.count); live > 0;) {
        run_on_blocks(context, &job, live, spot_leaves);
        run_on_blocks(context, &job, live, rake_block);
        size_t before = live;
        live = sum_of(context, job.live_counts, job.plan.count);
        if ((before - live) * SLOW_SHARE >= before)
            continue;
        run_on_blocks(context, &job, live, offer_nodes);
        if (job.looped != NO_OFFENDER)
            fail(context, RLINK_INVALID_INPUT,
                 "node %zu is its own descendant, so the children form a cycle",
                 (size_t)job.looped);
        run_on_blocks(context, &job, live, compress_block);
        run_on_blocks(context, &job, live, stack_compressed);
        live = sum_of(context, job.live_counts, job.plan.count);
        job.round++;
    }
    while (job.round-- > 0)
        run_on_blocks(context, &job, count, expand_block);
    scratch_end(context, mark);
}
