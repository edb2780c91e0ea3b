// Tree contraction by rake and compress (Miller and Reif): the choice of method, and the first pass
// over the nodes, which checks their children.
//
// A forest that is numbered in some order of its own has most children beside their parents. That
// pass then sweeps each block of nodes: it rakes all that it can, and compresses each chain into
// its top. No choice here follows the threads, since an operator that rounds would show it.
#include "prim/generic/contraction.h"
#include "prim/array/checks.h"
#include "prim/generic/generic.h"

enum { BLOCK = 4096, MOST_IN_ONE_BLOCK = 1 << 14, CACHE_LINE = 64 };
enum { RUN = 32 }; // Nodes that are tested at once for being a path.

typedef enum direction { BACKWARD = -1, NO_ORDER, FORWARD } direction;

// The debts of `length` nodes in a row, which all wait for one child.
typedef struct debt_run {
    rake_step first;
    uint32_t length;
} debt_run;

typedef struct first_pass {
    contraction job;
    debt_run *debts;       // Each block has its own stretch.
    uint32_t *debt_counts; // By block.
    uint32_t *link_counts;
    direction way;
} first_pass;

static direction order_of(rlink_context *context, expression forest, size_t reach);
static size_t mark_children(void *env, block part);
static size_t sweep(void *env, block part);
static size_t pay_debts(void *env, block part);

static bool contract_in_blocks(rlink_context *context, expression forest) {
    size_t count = forest.count;
    block_plan plan = count <= tuned_size(context, MOST_IN_ONE_BLOCK, 0)
                          ? one_block(count)
                          : blocks_of(count, tuned_size(context, BLOCK, 8));
    direction way = order_of(context, forest, plan.size);
    unsigned workers = workers_for(context, way == NO_ORDER ? count / 16 : CALL_WEIGHT * count);
    first_pass pass = {{forest,
                        SCRATCH(context, uint8_t, count + CACHE_LINE * (workers + (size_t)1)),
                        SCRATCH(context, uint8_t, count), SCRATCH(context, uint32_t, 2 * count)},
                       SCRATCH(context, debt_run, way == NO_ORDER ? 0 : count),
                       SCRATCH(context, uint32_t, plan.count),
                       SCRATCH(context, uint32_t, plan.count),
                       way};
    zero_items(context, pass.job.has_parent, count, 1);
    parallel_blocks_on(context, workers, plan, way == NO_ORDER ? mark_children : sweep, &pass);
    // A child that is out of range, or has two parents, leaves fewer marks than there are links.
    size_t links = sum_of(context, pass.link_counts, plan.count);
    if (count_flags(context, pass.job.has_parent, count) != links)
        return false;
    if (way == NO_ORDER)
        return contract_pieces(context, pass.job, links);
    if (!contract_live_nodes(context, pass.job))
        return false;
    parallel_blocks_on(context, workers, plan, pay_debts, &pass);
    return true;
}

static bool try_contracting(rlink_context *context, expression forest) {
    size_t count = forest.count;
    if (!is_pram(context) || 3 * count > RLINK_MAX_ITEMS)
        return count == 0 || contract_in_blocks(context, forest);
    return first_out_of_range(context, forest.children, 2 * count, count, true) == NO_OFFENDER &&
           first_conflict(context, forest.children, 2 * count, count).earlier == RLINK_NONE &&
           contract_by_shunting(context, forest);
}

void contract_forest(rlink_context *context, const rlink_contraction *rules,
                     const uint32_t *children, void *nodes, size_t count) {
    scratch_mark mark = scratch_begin(context);
    if (!try_contracting(context, (expression){*rules, children, nodes, (uint32_t)count}))
        reject_children(context, children, count);
    scratch_end(context, mark);
}

// The direction in which, by a sample, a sweep meets children shortly before their parents.
static direction order_of(rlink_context *context, expression forest, size_t reach) {
    enum { SAMPLES = 48 };
    size_t links = 0, later = 0, earlier = 0;
    for (uint32_t sample = 1; sample <= SAMPLES; sample++) {
        size_t slot = (uint64_t)(sample * UINT32_C(0x9e3779b9)) * forest.count >> 31;
        size_t node = slot / 2, child = forest.children[slot];
        links += child != RLINK_NONE;
        later += child - node < reach;
        earlier += node - child < reach;
    }
    count_steps(context, SAMPLES);
    if (2 * greater(later, earlier) < links)
        return NO_ORDER;
    return later >= 8 * earlier ? BACKWARD : earlier >= 8 * later ? FORWARD : NO_ORDER;
}

// Whether a child is missing could not be guessed. So it too is marked, in the worker's own line.
static size_t mark_children(void *env, block part) {
    const first_pass pass = *(first_pass *)env;
    const uint32_t *children = pass.job.forest.children;
    uint32_t missing = pass.job.forest.count + CACHE_LINE * (part.worker + 1), links = 0;
    for (size_t slot = 2 * part.begin; slot < 2 * part.end; slot++)
        links += children[slot] != RLINK_NONE;
#pragma GCC unroll 4
    for (size_t slot = 2 * part.begin; slot < 2 * part.end; slot++)
        STORE_SHARED(&pass.job.has_parent[lesser(children[slot], missing)], 1);
    memset(pass.job.is_live + part.begin, false, block_size(part));
    pass.link_counts[part.index] = links;
    return block_size(part);
}

// Sweeping

typedef struct sweeper {
    contraction job;
    uint32_t begin, size, step, end; // The nodes go by `step`, modulo 2^32, up to `end`.
    uint32_t links;
    // The debts, and above them the one that the top of the latest chain would leave.
    debt_run *top;
} sweeper;

// Returns the child if the node has to wait for it. A child may still turn out to have two parents.
// So of other blocks' nodes, only those that never had a child are read.
static inline uint32_t rake_if_finished(sweeper *own, uint32_t node, rlink_side side) {
    const uint32_t *children = own->job.forest.children, child = children[2 * (size_t)node + side];
    if (child == RLINK_NONE)
        return child;
    own->links++;
    bool is_near = child - own->begin < own->size;
    if (!is_near && child >= own->job.forest.count)
        return RLINK_NONE;
    STORE_SHARED(&own->job.has_parent[child], 1);
    if (is_near ? own->job.is_live[child]
                : (children[2 * (size_t)child] & children[2 * (size_t)child + 1]) != RLINK_NONE)
        return child;
    rake(&own->job.forest, node, child, side);
    return RLINK_NONE;
}

static inline void end_chain(const sweeper *own) {
    rake_step top = own->top->first;
    if (top.parent != RLINK_NONE)
        leave_live(&own->job, top.parent, top.child % 2 == RLINK_LEFT ? top.child / 2 : RLINK_NONE,
                   top.child % 2 == RLINK_RIGHT ? top.child / 2 : RLINK_NONE);
}

// Whether each of RUN nodes after `child` has only the one before it as a child, on `side`.
static inline bool is_run(const sweeper *own, uint32_t child, rlink_side side) {
    uint32_t least = lesser(child + own->step, child + RUN * own->step), wrong = 0;
    const uint32_t *children = own->job.forest.children + 2 * (size_t)least;
    const uint32_t no_left = side == RLINK_LEFT ? 0 : RLINK_NONE;
#pragma GCC unroll 1
    for (uint32_t i = 0, before = least - own->step; i < RUN; i++, before++)
        wrong |= (children[2 * (size_t)i] ^ (before | no_left)) |
                 (children[2 * (size_t)i + 1] ^ (before | ~no_left));
    return !wrong;
}

// In preorder or postorder, a path is a run of nodes. This takes what follows `child` of one that
// keeps to one side. The child is finished, or tops the latest chain. Returns the run's last node.
static inline uint32_t follow_run(sweeper *own, uint32_t child) {
    const expression forest = own->job.forest;
    const uint32_t step = own->step, first = child + step, most = (own->end - first) * step;
    if (most == 0)
        return child;
    const uint32_t *children = forest.children + 2 * (size_t)first;
    rlink_side side = children[RLINK_LEFT] == RLINK_NONE;
    uint32_t length = 0, last = child;
    for (; children[!side] == RLINK_NONE && length + RUN <= most && is_run(own, last, side);
         length += RUN)
        last += RUN * step;
    if (length == 0)
        return child;
    own->links += length;
    memset(own->job.has_parent + lesser(child, last - step), true, length);
    bool is_chain = own->job.is_live[child];
    memset(own->job.is_live + lesser(child, last), false, length + 1);
    own->job.is_live[last] = is_chain;
    if (is_chain) {
        uint32_t awaited = (own->top->first.child & ~1u) + side;
        *++own->top = (debt_run){{first, awaited}, length - 1};
        *++own->top = (debt_run){{last, awaited}, 1};
    }
    for (; is_chain && child != last; child += step)
        compress(&forest, child + step, child);
    for (; child != last; child += step)
        rake(&forest, child + step, child, side);
    return last;
}

static size_t sweep(void *env, block part) {
    const first_pass *pass = env;
    uint32_t size = (uint32_t)block_size(part), step = (uint32_t)pass->way;
    uint32_t node = (uint32_t)(pass->way == FORWARD ? part.begin : part.end - 1);
    sweeper own = {pass->job, (uint32_t)part.begin, size,
                   step,      node + step * size,   .top = pass->debts + part.begin};
    own.top->first.parent = RLINK_NONE;
    memset(own.job.is_live + part.begin, true, size);
    for (; node != own.end; node += step) {
        uint32_t left = rake_if_finished(&own, node, RLINK_LEFT);
        uint32_t right = rake_if_finished(&own, node, RLINK_RIGHT), child = left & right;
        if (child == RLINK_NONE) {
            own.job.is_live[node] = false;
        } else if (greater(left, right) != RLINK_NONE) {
            leave_live(&own.job, node, left, right);
            continue;
        } else if (child == own.top->first.parent) {
            uint32_t awaited = (own.top->first.child & ~1u) + (left == RLINK_NONE);
            *++own.top = (debt_run){{node, awaited}, 1};
            own.job.is_live[child] = false;
            compress(&own.job.forest, node, child);
        } else {
            end_chain(&own);
            *own.top = (debt_run){{node, 2 * child + (left == RLINK_NONE)}, 1};
        }
        // Whole runs would end with the block.
        if ((own.end - step - node) % RUN == 0)
            node = follow_run(&own, node);
    }
    end_chain(&own);
    pass->debt_counts[part.index] = (uint32_t)(own.top - (pass->debts + part.begin));
    pass->link_counts[part.index] = own.links;
    return 2 * (size_t)size;
}

// All nodes of a chain wait for the one below it, so their order does not matter.
static size_t pay_debts(void *env, block part) {
    const first_pass pass = *(first_pass *)env;
    const debt_run *debts = pass.debts + part.begin;
    size_t steps = 1;
    for (uint32_t i = 0; i < pass.debt_counts[part.index]; i++) {
        debt_run due = debts[i];
        for (steps += due.length; due.length-- > 0; due.first.parent += (uint32_t)pass.way)
            take_step(&pass.job.forest, due.first);
    }
    return steps;
}
