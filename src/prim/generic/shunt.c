// Tree contraction on `pram` (Abrahamson and others; Kosaraju and Delcher). Work O(n), span
// O(log n), deterministic and EREW.
//
// Each missing child is a tip, and an Euler tour numbers the tips from left to right. To shunt a
// tip is to rake it, and to compress its parent into the edge above. Each round shunts every other
// tip: first the left children among them, and then the right, so that no two shunts meet.
#include "prim/generic/contraction.h"

// A node, or a tip. Slot 2v + s is the place of node v's child on side s.
typedef struct vertex {
    uint32_t slot; // That it is in, or RLINK_NONE at the top of a tree.
    // The node that stands for what was contracted into the edge above, or RLINK_NONE. It is given
    // as the slot that it lacks. Above a tip it lacks nothing.
    uint32_t edge;
} vertex;

// What a shunt leaves to do: `slots` are to be filled with the value of `node`.
typedef struct debt {
    uint32_t node, slots[2];
} debt;

typedef struct shunting {
    expression forest;
    vertex *vertices;    // The nodes, and then a tip for each slot.
    uint32_t *occupants; // By slot.
    // The tour has a step into each slot, and then one out of each node.
    uint32_t *next, *ranks, *roots, *steps;
    uint8_t *flags;
    size_t root_count, tip_count;
    uint32_t *tips;  // Their slots at the start, from left to right.
    debt *debts;     // By side and tip.
    unsigned round;  // It takes the tips whose number from 1 is an odd multiple of 2^round.
    rlink_side side; // Of those, the children on this side.
} shunting;

// Numbering the tips

static uint32_t step_after(const shunting *job, uint32_t slot) {
    return slot % 2 == RLINK_LEFT ? slot + 1 : 2 * job->forest.count + slot / 2;
}

static size_t link_slots(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (uint32_t slot = (uint32_t)part.begin; slot < part.end; slot++) {
        uint32_t child = job.forest.children[slot];
        job.occupants[slot] = child == RLINK_NONE ? job.forest.count + slot : child;
        job.vertices[job.occupants[slot]].slot = slot;
        job.next[slot] = child == RLINK_NONE ? step_after(&job, slot) : 2 * child;
    }
    return block_size(part);
}

static size_t link_nodes(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t slot = job.vertices[node].slot;
        job.flags[node] = slot == RLINK_NONE;
        job.next[2 * (size_t)job.forest.count + node] =
            slot == RLINK_NONE ? RLINK_NONE : step_after(&job, slot);
    }
    return block_size(part);
}

// Each tree leads on to the next. Even and odd ones take turns, so that no root is read twice.
static size_t link_trees(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (size_t i = 2 * part.begin + job.side; i < 2 * part.end && i + 1 < job.root_count; i += 2)
        job.next[2 * job.forest.count + job.roots[i]] = 2 * job.roots[i + 1];
    return block_size(part);
}

static size_t arrange_steps(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (uint32_t step = (uint32_t)part.begin; step < part.end; step++) {
        job.steps[job.ranks[step]] = step;
        job.flags[job.ranks[step]] =
            step < 2 * job.forest.count && job.forest.children[step] == RLINK_NONE;
    }
    return block_size(part);
}

// Returns false if the children form a cycle.
static bool number_tips(rlink_context *context, shunting *job) {
    size_t count = job->forest.count, steps = 3 * count;
    job->next = job->steps = SCRATCH(context, uint32_t, steps);
    job->ranks = job->roots = job->tips = SCRATCH(context, uint32_t, steps);
    job->flags = SCRATCH(context, uint8_t, steps);
    fill_words(context, (uint32_t *)job->vertices, 2 * steps, RLINK_NONE);
    parallel_for(context, 2 * count, link_slots, job);
    parallel_for(context, count, link_nodes, job);
    job->root_count = pack_positions(context, job->flags, count, job->roots);
    for (job->side = RLINK_LEFT; job->side <= RLINK_RIGHT; job->side++)
        parallel_for(context, job->root_count / 2, link_trees, job);
    if (!try_ranking(context, &(ranking){.next = job->next, .count = steps, .ranks = job->ranks}))
        return false;
    parallel_for(context, steps, arrange_steps, job);
    job->tip_count =
        pack_items(context, job->steps, job->flags, steps, sizeof *job->tips, job->tips);
    return true;
}

// Shunting

static void rake_into(const shunting *job, uint32_t slot, uint32_t leaf) {
    if (slot != RLINK_NONE)
        rake(&job->forest, slot / 2, leaf, slot % 2);
}

static void compress_into(const shunting *job, uint32_t upper, uint32_t lower) {
    if (upper != RLINK_NONE && lower != RLINK_NONE)
        compress(&job->forest, upper / 2, lower / 2);
}

// The tip's sibling takes the place of their parent.
static debt shunt(const shunting *job, vertex tip) {
    uint32_t parent = tip.slot / 2, other_slot = tip.slot ^ 1, sibling = job->occupants[other_slot];
    vertex above = job->vertices[parent];
    uint32_t below = job->vertices[sibling].edge;
    job->vertices[sibling] =
        (vertex){above.slot, above.edge == RLINK_NONE ? other_slot : above.edge};
    if (above.slot != RLINK_NONE)
        job->occupants[above.slot] = sibling;
    if (tip.edge != RLINK_NONE)
        rake_into(job, tip.slot, tip.edge / 2);
    if (sibling < job->forest.count) {
        compress_into(job, other_slot, below);
        compress_into(job, above.edge, other_slot);
        return (debt){sibling, {below, above.edge == RLINK_NONE ? RLINK_NONE : other_slot}};
    }
    if (below != RLINK_NONE)
        rake_into(job, other_slot, below / 2);
    rake_into(job, above.edge, parent);
    return (debt){RLINK_NONE, {RLINK_NONE, RLINK_NONE}};
}

static size_t tip_at(const shunting *job, size_t index) {
    return ((2 * index + 1) << job->round) - 1;
}

static size_t shunt_tips(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        vertex tip = job.vertices[job.forest.count + job.tips[tip_at(&job, i)]];
        bool is_due = tip.slot != RLINK_NONE && tip.slot % 2 == job.side;
        job.debts[2 * tip_at(&job, i) + job.side] =
            is_due ? shunt(&job, tip) : (debt){RLINK_NONE, {RLINK_NONE, RLINK_NONE}};
    }
    return block_size(part);
}

static size_t pay_debts(void *env, block part) {
    const shunting job = *(shunting *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        debt due = job.debts[2 * tip_at(&job, i) + job.side];
        rake_into(&job, due.slots[0], due.node);
        rake_into(&job, due.slots[1], due.node);
    }
    return block_size(part);
}

static void run_half_round(rlink_context *context, shunting *job, unsigned half, loop_body *body) {
    job->round = half / 2;
    job->side = half % 2;
    parallel_for_heavy(context, ((job->tip_count >> job->round) + 1) / 2, 2 * CALL_WEIGHT, body,
                       job);
}

bool contract_by_shunting(rlink_context *context, expression forest) {
    shunting job = {forest, SCRATCH(context, vertex, 3 * (size_t)forest.count),
                    .occupants = SCRATCH(context, uint32_t, 2 * (size_t)forest.count)};
    if (!number_tips(context, &job))
        return false;
    unsigned half = 0;
    job.debts = SCRATCH(context, debt, 2 * job.tip_count);
    for (; job.tip_count >> half / 2 > 0; half++)
        run_half_round(context, &job, half, shunt_tips);
    while (half-- > 0)
        run_half_round(context, &job, half, pay_debts);
    return true;
}
