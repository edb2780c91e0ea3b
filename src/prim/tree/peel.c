// Rooting a tree by peeling off its leaves, which touches memory at random half as often as a tour.
//
// A node's cell holds its degree in the low half, and the sum of its neighbors in the high. So a
// leaf knows its parent without any lists of neighbors, and takes itself out of the parent's cell.
#include "prim/tree/parts.h"

enum { MOST_SLOTS = 512, FEWEST_SAMPLED = 1 << 14 };

// Threads would queue at a node with more neighbors than this, so they give up on meeting one.
enum { MOST_SHARED_DEGREE = 64 };

// Keeps the root from ever being a leaf.
#define ROOT_DEGREE (UINT64_C(1) << 31)

typedef struct peeling {
    rooting edges;
    uint64_t *cells;
    size_t slot_count;
    size_t last_rounds; // The most rounds that a block spends on its last few leaves.
    bool is_shared, is_in_order;
    uint8_t *met_hub; // By block.
    uint8_t is_unfinished;
} peeling;

// A change to a cell waits in a slot while the cell is fetched. Changes to one cell merge there,
// so that threads do not queue for a node of high degree.
typedef struct change {
    uint32_t node;
    uint64_t amount;
} change;

static uint64_t edge_to(uint32_t neighbor) { return (uint64_t)neighbor << 32 | 1; }
static uint32_t degree_in(uint64_t cell) { return (uint32_t)cell; }
static uint32_t neighbors_in(uint64_t cell) { return (uint32_t)(cell >> 32); }

static inline uint64_t apply(const peeling *job, change due) {
    uint64_t *cell = &job->cells[due.node];
    return job->is_shared ? ADD_SHARED(cell, due.amount) + due.amount : (*cell += due.amount);
}

// Returns the change that has to make room, or one with no amount.
static inline change postpone(const peeling *job, change *slots, change fresh) {
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): batches are filled.
    change *slot = &slots[fresh.node & (job->slot_count - 1)], due = *slot;
    if (due.node == fresh.node) {
        slot->amount += fresh.amount;
        return (change){0, 0};
    }
    __builtin_prefetch(&job->cells[fresh.node], 1);
    *slot = fresh;
    return due;
}

static size_t clear_cells(void *env, block part) {
    memset(((peeling *)env)->cells + part.begin, 0, block_size(part) * sizeof(uint64_t));
    return block_size(part);
}

// Returns false if that shows the node to be a hub.
static inline bool add_to_cell(const peeling *job, change due) {
    return !due.amount || degree_in(apply(job, due)) % ROOT_DEGREE <= MOST_SHARED_DEGREE ||
           !job->is_shared;
}

static size_t add_edges(void *env, block part) {
    const peeling job = *(peeling *)env;
    change slots[MOST_SLOTS];
    memset(slots, 0, job.slot_count * sizeof *slots);
    bool goes_on = true;
    size_t arc = 2 * part.begin;
    for (; goes_on && arc < 2 * part.end; arc++) {
        change fresh = {job.edges.ends[arc], edge_to(job.edges.ends[arc ^ 1])};
        goes_on = add_to_cell(&job, postpone(&job, slots, fresh));
    }
    for (size_t i = 0; goes_on && i < job.slot_count; i++)
        goes_on = add_to_cell(&job, slots[i]);
    job.met_hub[part.index] = !goes_on;
    return arc - 2 * part.begin + job.slot_count;
}

// Notes the first leaves apart from the cells, since later ones belong to whoever made them.
static size_t note_leaves(void *env, block part) {
    const peeling job = *(peeling *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.edges.parent[node] =
            neighbors_in(job.cells[node]) | (0 - (uint32_t)(degree_in(job.cells[node]) != 1));
    return block_size(part);
}

// Applies a change, and returns whether that made a leaf, whose own removal then takes its place.
static inline bool peel_further(const peeling *job, change *due) {
    uint64_t cell = apply(job, *due);
    *due = (change){neighbors_in(cell), 0 - edge_to(due->node)};
    return degree_in(cell) == 1;
}

static size_t peel_last_leaves(const peeling *job, change *slots) {
    size_t waiting = 0, steps = job->slot_count;
    for (size_t i = 0; i < job->slot_count; i++)
        if (slots[i].amount)
            slots[waiting++] = slots[i];
    for (size_t round = 0; waiting > 0 && round < job->last_rounds; round++) {
        size_t left = 0;
        for (size_t i = 0; i < waiting; i++) {
            change due = slots[i];
            if (peel_further(job, &due)) {
                __builtin_prefetch(&job->cells[due.node], 1);
                slots[left++] = due;
            }
        }
        steps += waiting;
        waiting = left;
    }
    return steps;
}

static size_t peel_leaves(void *env, block part) {
    enum { BATCH = 1024 };
    const peeling job = *(peeling *)env;
    change slots[MOST_SLOTS], batch[BATCH];
    size_t steps = block_size(part), held = 0;
    memset(slots, 0, job.slot_count * sizeof *slots);
    for (uint32_t node = (uint32_t)part.begin; node < part.end || held > 0;) {
        for (; node < part.end && held < BATCH; node++) {
            batch[held] = (change){job.edges.parent[node], 0 - edge_to(node)};
            held += job.edges.parent[node] != RLINK_NONE;
        }
        size_t made = 0;
        for (size_t i = 0; i < held; i++) {
            change due = postpone(&job, slots, batch[i]);
            if (due.amount) {
                bool is_leaf = peel_further(&job, &due);
                batch[made] = due;
                made += is_leaf;
            }
        }
        steps += held;
        held = made;
    }
    return steps + peel_last_leaves(&job, slots);
}

static size_t write_parents(void *env, block part) {
    peeling *job = env;
    const uint64_t *cells = job->cells;
    uint32_t *parent = job->edges.parent, wrong = 0;
    for (size_t node = part.begin; node < part.end; node++) {
        parent[node] = neighbors_in(cells[node]);
        wrong |= degree_in(cells[node]) ^ 1;
    }
    if (wrong)
        raise_flag(&job->is_unfinished);
    return block_size(part);
}

// Where neighbors are near in memory, nothing needs to be fetched early. A node that the scan has
// passed is peeled as soon as it becomes a leaf.
static size_t peel_in_order(void *env, block all) {
    const peeling job = *(peeling *)env;
    const uint32_t *ends = job.edges.ends;
    memset(job.cells, 0, all.end * sizeof *job.cells);
    job.cells[job.edges.root] = ROOT_DEGREE;
    for (size_t arc = 0; arc < 2 * job.edges.edge_count; arc += 2) {
        job.cells[ends[arc]] += edge_to(ends[arc + 1]);
        job.cells[ends[arc + 1]] += edge_to(ends[arc]);
    }
    for (uint32_t scan = (uint32_t)all.end; scan-- > 0;) {
        uint64_t cell = job.cells[scan];
        for (uint32_t node = scan; node >= scan && degree_in(cell) == 1;) {
            uint32_t parent = neighbors_in(cell);
            cell = job.cells[parent] -= edge_to(node);
            node = parent;
        }
    }
    return 5 * all.end;
}

static block_plan plan_for(rlink_context *context, unsigned workers, size_t items) {
    size_t blocks = workers <= 1 ? 1 : 4 * (size_t)workers;
    return blocks_of(items, tuned_size(context, items / blocks + 1, 2));
}

// If one thread peels, it also runs the light loops, so that the cells stay in its cache.
static void run_on(rlink_context *context, unsigned workers, size_t items, loop_body *body,
                   peeling *job) {
    parallel_blocks_on(context, workers, plan_for(context, workers, items), body, job);
}

// Returns false if several workers meet a hub.
static bool fill_cells(rlink_context *context, unsigned workers, peeling *job) {
    size_t blocks = plan_for(context, workers, job->edges.edge_count).count;
    job->is_shared = workers > 1;
    job->met_hub = SCRATCH(context, uint8_t, blocks);
    run_on(context, workers, job->edges.count, clear_cells, job);
    job->cells[job->edges.root] = ROOT_DEGREE;
    run_on(context, workers, job->edges.edge_count, add_edges, job);
    return count_flags(context, job->met_hub, blocks) == 0;
}

static peeling_result peel_on(rlink_context *context, unsigned workers, peeling *job) {
    size_t count = job->edges.count;
    if (job->is_in_order) {
        parallel_blocks(context, one_block(count), peel_in_order, job);
    } else {
        if (!fill_cells(context, workers, job)) {
            if (has_workers(context, count, WORKERS_FOR_ROOTING))
                return GAVE_UP;
            fill_cells(context, workers = 1, job);
        }
        run_on(context, workers, count, note_leaves, job);
        run_on(context, workers, count, peel_leaves, job);
    }
    // A bare root now reads as a leaf whose parent is RLINK_NONE.
    job->cells[job->edges.root] += edge_to(RLINK_NONE) - ROOT_DEGREE;
    run_on(context, workers, count, write_parents, job);
    return !job->is_unfinished ? ROOTED : job->is_shared ? GAVE_UP_WITHOUT_HUBS : GAVE_UP;
}

peeling_result root_by_peeling(rlink_context *context, const rooting *edges) {
    size_t count = edges->count;
    bool is_large = count >= tuned_size(context, 2 * CACHED_ITEMS, 0);
    bool is_in_order = count < tuned_size(context, FEWEST_SAMPLED, 2) ||
                       (!is_scattered(context, edges->ends, edges->edge_count, 2) &&
                        !is_scattered(context, edges->ends + 1, edges->edge_count, 2));
    bool is_far = is_large && !is_in_order;
    if (!is_far && has_workers(context, count, WORKERS_FOR_ROOTING))
        return GAVE_UP;
    scratch_mark mark = scratch_begin(context);
    peeling job = {.edges = *edges,
                   .is_in_order = is_in_order,
                   .cells = SCRATCH(context, uint64_t, count),
                   .slot_count = clamp_size((size_t)1 << floor_log2(count / 64 + 1), 1, MOST_SLOTS),
                   .last_rounds = is_far ? tuned_size(context, count / 256, 4) : SIZE_MAX};
    peeling_result result = peel_on(context, is_far ? workers_for(context, count) : 1, &job);
    scratch_end(context, mark);
    return result;
}
