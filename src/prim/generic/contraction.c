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

enum { BLOCK = 2048, AHEAD = 24, SLOW_SHARE = 8 };

// A smaller forest stays in one core's cache, where a serial pass is several times as quick. The
// limit cannot follow the threads, since an operator that rounds would show it.
enum { FEWEST_FOR_ROUNDS = 1 << 17 };

#define COMPRESSED RLINK_NONE
#define SWEPT_AWAY (RLINK_NONE - 1)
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

static size_t list_live_nodes(const contraction job, block part) {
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

// A forest that is numbered in some order of its own has most children beside their parents. One
// sweep of a block then rakes all that it can, and compresses each chain into its top. That is
// round 0. The blocks are the same at any thread count, and so is the order of all this.

static size_t sweep_block(const contraction job, block part, bool goes_back) {
    const uint32_t begin = (uint32_t)part.begin, size = (uint32_t)block_size(part);
    entry *entries = job.entries + begin;
    uint32_t pending[BLOCK][2], stacked = 0, live = 0; // Each node's children that are left.
    for (uint32_t done = 0; done < size; done++) {
        uint32_t own = goes_back ? size - 1 - done : done, swept = goes_back ? own + 1 : 0;
        char *node = node_at(&job, begin + own);
        uint32_t left[2];
#pragma GCC unroll 2
        for (rlink_side side = RLINK_LEFT; side <= RLINK_RIGHT; side++) {
            uint32_t child = left[side] = job.children[2 * (size_t)(begin + own) + side];
            if (child == RLINK_NONE)
                continue;
            const uint32_t *below = child - begin - swept < done ? pending[child - begin]
                                                                 : job.children + 2 * (size_t)child;
            if ((below[0] & below[1]) == RLINK_NONE) {
                job.rules.rake(job.rules.user, node, node_at(&job, child), side);
                left[side] = RLINK_NONE;
            }
        }
        pending[own][0] = left[0];
        pending[own][1] = left[1];
        uint32_t child = left[0] & left[1];
        if (greater(left[0], left[1]) != RLINK_NONE || child - begin - swept >= done)
            continue;
        uint32_t *below = pending[child - begin], grandchild = below[0] & below[1];
        if (greater(below[0], below[1]) != RLINK_NONE)
            continue;
        job.rules.compress(job.rules.user, node, node_at(&job, child));
        entries[size - ++stacked] =
            (entry){.compressed = {{child, 2 * grandchild + (below[0] == RLINK_NONE)}, 0}};
        pending[own][left[0] == RLINK_NONE] = grandchild;
        below[0] = below[1] = SWEPT_AWAY;
    }
    clear_bits(job.offers, part);
    for (uint32_t first = 0; first < size; first += 32) {
        uint32_t leaves = 0;
        for (uint32_t own = first; own < lesser(first + 32, size); own++) {
            uint32_t left = pending[own][0], right = pending[own][1];
            leaves |= (uint32_t)((left & right) == RLINK_NONE) << own % 32;
            if ((left & right) < SWEPT_AWAY)
                entries[live++] =
                    (entry){{begin + own, {lesser(left, job.count), lesser(right, job.count)}}};
        }
        job.leaves[(begin + first) / 32] = leaves;
    }
    job.live_counts[part.index] = live;
    job.stack_counts[part.index] = stacked;
    return 2 * size;
}

static size_t open_block(void *env, block part) {
    enum { STRIDE = 31 };
    const contraction *job = env;
    size_t later = 0, earlier = 0;
    for (size_t slot = 2 * part.begin; slot < 2 * part.end; slot += STRIDE) {
        later += job->children[slot] > slot / 2 && job->children[slot] < part.end;
        earlier += job->children[slot] < slot / 2 && job->children[slot] >= part.begin;
    }
    return 4 * STRIDE * (later + earlier) < block_size(part)
               ? list_live_nodes(*job, part)
               : sweep_block(*job, part, later >= earlier);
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
    rake_step steps[2 * BLOCK];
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
    uint16_t operands[BLOCK];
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
    rake_step steps[BLOCK];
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
    job->plan = blocks_of(count, tuned_size(context, BLOCK, 32));
    job->entries = SCRATCH(context, entry, count);
    job->live_counts = SCRATCH(context, uint32_t, job->plan.count);
    job->stack_counts = SCRATCH(context, uint32_t, job->plan.count);
    job->leaves = SCRATCH(context, uint32_t, words);
    job->offers = SCRATCH(context, uint32_t, words);
    job->only_children = SCRATCH(context, uint32_t, count);
    job->leaves[words - 1] = job->offers[words - 1] = 0;
    run_on_blocks(context, job, count, open_block);
    job->round = 1;
}

// Rakes from one end while each node's children came before it. Returns how many nodes that is.
static inline uint32_t rake_in_order(rlink_contraction rules, const uint32_t *children, char *nodes,
                                     uint32_t count, bool goes_back) {
    for (uint32_t done = 0; done < count; done++) {
        uint32_t node = goes_back ? count - 1 - done : done;
        uint32_t left = children[2 * (size_t)node], right = children[2 * (size_t)node + 1];
        if (goes_back ? lesser(left, right) <= node : greater(left + 1, right + 1) > node)
            return done;
        if (left != RLINK_NONE)
            rules.rake(rules.user, nodes + node * rules.size, nodes + left * rules.size,
                       RLINK_LEFT);
        if (right != RLINK_NONE)
            rules.rake(rules.user, nodes + node * rules.size, nodes + right * rules.size,
                       RLINK_RIGHT);
    }
    return count;
}

// Rakes each node's children in a serial search, and fails at a cycle. Without `rules` it only
// looks for one. It starts from the end that seems to hold the leaves, and so may never have to
// descend.
static void search_forest(rlink_context *context, const rlink_contraction *rules,
                          const uint32_t *children, char *nodes, size_t count) {
    enum { UNSEEN, ON_STACK, FINISHED };
    scratch_mark mark = scratch_begin(context);
    const rlink_contraction own = rules ? *rules : (rlink_contraction){0};
    uint32_t *stack = SCRATCH(context, uint32_t, count + 1), *top = stack;
    uint8_t *states = SCRATCH(context, uint8_t, count + 1); // By one more than the node.
    memset(states, UNSEEN, count + 1);
    states[0] = FINISHED;
    bool goes_back = count > 0 && (children[0] & children[1]) != RLINK_NONE;
    uint32_t done = rules && !is_pram(context)
                        ? rake_in_order(own, children, nodes, (uint32_t)count, goes_back)
                        : 0;
    memset(states + 1 + (goes_back ? count - done : 0), FINISHED, done);
    for (; done < count; done++) {
        uint32_t node = goes_back ? (uint32_t)count - 1 - done : done;
        while (states[node + 1] != FINISHED) {
            uint32_t left = children[2 * (size_t)node], right = children[2 * (size_t)node + 1];
            if ((states[left + 1] & states[right + 1]) != FINISHED) {
                states[node + 1] = ON_STACK;
                *++top = node;
                node = states[left + 1] != FINISHED ? left : right;
                if (states[node + 1] == ON_STACK)
                    fail(context, RLINK_INVALID_INPUT,
                         "node %u is its own descendant, so the children form a cycle", node);
                continue;
            }
            if (rules && left != RLINK_NONE)
                own.rake(own.user, nodes + node * own.size, nodes + left * own.size, RLINK_LEFT);
            if (rules && right != RLINK_NONE)
                own.rake(own.user, nodes + node * own.size, nodes + right * own.size, RLINK_RIGHT);
            states[node + 1] = FINISHED;
            node = top > stack ? *top-- : node;
        }
    }
    count_steps(context, 2 * count);
    scratch_end(context, mark);
}

void contract_forest(rlink_context *context, const rlink_contraction *rules,
                     const uint32_t *children, void *nodes, size_t count) {
    if (is_pram(context) && contract_by_shunting(context, rules, children, nodes, count))
        return;
    if (count < tuned_size(context, FEWEST_FOR_ROUNDS, 0)) {
        search_forest(context, rules, children, nodes, count);
        return;
    }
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
            search_forest(context, NULL, children, NULL, count);
        run_on_blocks(context, &job, live, compress_block);
        run_on_blocks(context, &job, live, stack_compressed);
        live = sum_of(context, job.live_counts, job.plan.count);
        job.round++;
    }
    while (job.round-- > 0)
        run_on_blocks(context, &job, sum_of(context, job.stack_counts, job.plan.count),
                      expand_block);
    scratch_end(context, mark);
}
