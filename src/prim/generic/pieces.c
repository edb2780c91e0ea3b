// Tree contraction for a forest in any order. Expected work O(n).
//
// A sample of the nodes, the rulers, cuts the forest into pieces, so that none is deep. A group of
// pieces is searched breadth first, all at once, so that their cache misses overlap. Where that
// gets too wide, what lies below is deferred to the next wave of groups. Then each group, from the
// last wave to the first, rakes all that has no ruler below it, and compresses the chains that lead
// to one. The few nodes that stay live are contracted in the same way, with other rulers.
#include "prim/generic/contraction.h"

enum { RULER_SPACING = 64, GROUP_TOPS = 64, GROUP_NODES = 8192, FEWEST_WITH_RULERS = 8192 };
enum { AHEAD = 16, CACHED_BYTES = 1 << 18 };

// What a search finds at a node. A group does not look below a ruler or a deferred node.
enum { SEARCHED, RULER, DEFERRED };

typedef struct visit {
    uint16_t parent; // Its place among the group's visits.
    uint16_t kind;
    uint32_t child; // Twice the node, plus its side.
} visit;

// A group's visits begin with its tops. Those are not stored.
typedef struct group {
    void *stored; // First the other visits, and then the debts.
    uint32_t count;
} group;

typedef struct wave {
    const struct wave *earlier;
    block_plan plan;
    uint32_t *tops;
    group *groups;
    uint32_t *deferred; // By group: how many, and then where they are in the next wave's tops.
} wave;

typedef struct workspace {
    visit *visits;
    rake_step *steps;
    uint32_t (*pending)[2]; // By place: the children that a node waits for.
    uint16_t *waiting;      // The places of the nodes that have a ruler below them.
} workspace;

typedef struct piece_job {
    contraction job;
    const uint32_t *live; // The nodes to contract, or NULL for all.
    size_t count, links;  // Of those, and of their children.
    uint8_t *is_top;
    uint32_t salt, ruler_limit;
    size_t room; // For a group's visits.
    unsigned workers;
    workspace spaces; // Each array has `room` for each worker.
    visit *store;
    size_t *tally; // Of the links that a loop has met.
    wave now;
    uint32_t *next_tops;
} piece_job;

static size_t flag_tops(void *env, block part);
static size_t search_group(void *env, block tops);
static size_t list_deferred(void *env, block tops);
static size_t contract_group(void *env, block tops);
static size_t pay_debts(void *env, block tops);
static size_t drop_finished_children(void *env, block part);

static const wave *search_in_waves(rlink_context *context, piece_job *all);
static void run_on_waves(rlink_context *context, piece_job *all, const wave *last, loop_body *body);
static bool walk_from_roots(rlink_context *context, piece_job all);
static bool contract_again(rlink_context *context, contraction job, size_t before);

static bool contract(rlink_context *context, piece_job all) {
    if (all.count < tuned_size(context, FEWEST_WITH_RULERS, 4))
        return walk_from_roots(context, all);
    size_t stored = 0;
    all.tally = &stored;
    const wave *last = search_in_waves(context, &all);
    // A cycle shrinks until it has no ruler, and then no search comes to it.
    if (stored != all.links)
        return false;
    run_on_waves(context, &all, last, contract_group);
    if (!contract_again(context, all.job, all.count))
        return false;
    run_on_waves(context, &all, last, pay_debts);
    return true;
}

static bool contract_again(rlink_context *context, contraction job, size_t before) {
    size_t count = count_flags(context, job.is_live, job.forest.count);
    if (count == 0)
        return true;
    uint32_t *live = SCRATCH(context, uint32_t, count);
    pack_positions(context, job.is_live, job.forest.count, live);
    job.forest.children = job.pending;
    size_t links = 0;
    piece_job all = {job, live, .count = count, .tally = &links};
    parallel_for_heavy(context, count, 8, drop_finished_children, &all);
    all.links = links;
    // The recursion stays shallow, even if the forest was made to defeat the sample.
    return count > before / 2 ? walk_from_roots(context, all) : contract(context, all);
}

bool contract_pieces(rlink_context *context, contraction job, size_t links) {
    return contract(context, (piece_job){job, NULL, .count = job.forest.count, .links = links});
}

bool contract_live_nodes(rlink_context *context, contraction job) {
    return contract_again(context, job, SIZE_MAX);
}

// A depth-first search on one thread. Its stack holds twice each node, plus the side it went down.
static bool walk_from_roots(rlink_context *context, piece_job all) {
    const expression forest = all.job.forest;
    uint32_t *stack = SCRATCH(context, uint32_t, all.links), *top = stack;
    size_t raked = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        uint32_t node = all.live ? all.live[i] : i;
        if (all.job.has_parent[node])
            continue;
        do {
            for (;;) {
                const uint32_t *children = forest.children + 2 * (size_t)node;
                if (children[RLINK_LEFT] != RLINK_NONE) {
                    *top++ = 2 * node + RLINK_LEFT;
                    node = children[RLINK_LEFT];
                } else if (children[RLINK_RIGHT] != RLINK_NONE) {
                    *top++ = 2 * node + RLINK_RIGHT;
                    node = children[RLINK_RIGHT];
                } else {
                    break;
                }
            }
            for (; top > stack; node = *--top / 2) {
                uint32_t slot = top[-1];
                rake(&forest, slot / 2, node, slot % 2);
                raked++;
                if (slot % 2 == RLINK_LEFT && forest.children[slot + 1] != RLINK_NONE) {
                    node = forest.children[++top[-1]];
                    break;
                }
            }
        } while (top > stack);
    }
    count_steps(context, all.count + raked);
    return raked == all.links;
}

// A child that is no longer live becomes a leaf.
static size_t drop_finished_children(void *env, block part) {
    const piece_job all = *(piece_job *)env;
    size_t links = 0;
    for (size_t i = 2 * part.begin; i < 2 * part.end; i++) {
        size_t child = all.job.pending[2 * (size_t)all.live[i / 2] + i % 2];
        links += child != RLINK_NONE;
        if (child != RLINK_NONE && !all.job.is_live[child])
            all.job.pending[2 * child] = all.job.pending[2 * child + 1] = RLINK_NONE;
    }
    ADD_SHARED(all.tally, links);
    return block_size(part);
}

// Searching

// Leaves the roots and the rulers in `next_tops`, and returns how many they are.
static size_t pick_tops(rlink_context *context, piece_job *all) {
    all->salt = scramble((uint32_t)all->count);
    all->ruler_limit = UINT32_MAX / (uint32_t)tuned_size(context, RULER_SPACING, 6);
    all->is_top = SCRATCH(context, uint8_t, all->count);
    parallel_for(context, all->count, flag_tops, all);
    all->next_tops = SCRATCH(context, uint32_t, count_flags(context, all->is_top, all->count));
    return all->live ? pack_items(context, all->live, all->is_top, all->count, sizeof *all->live,
                                  all->next_tops)
                     : pack_positions(context, all->is_top, all->count, all->next_tops);
}

static void run_on_groups(rlink_context *context, piece_job *all, loop_body *body) {
    parallel_blocks_on(context, all->workers, all->now.plan, body, all);
}

// Returns the last wave.
static const wave *search_in_waves(rlink_context *context, piece_job *all) {
    size_t top_count = pick_tops(context, all);
    all->workers = workers_for(context, all->count);
    all->room = tuned_size(context, GROUP_NODES, 8);
    size_t room = all->room * all->workers;
    all->spaces = (workspace){SCRATCH(context, visit, room), SCRATCH(context, rake_step, room),
                              scratch_array(context, room, sizeof *all->spaces.pending),
                              SCRATCH(context, uint16_t, room)};
    all->store = SCRATCH(context, visit, all->links);
    const wave *last = NULL;
    while (top_count > 0) {
        block_plan plan = blocks_of(top_count, tuned_size(context, GROUP_TOPS, 2));
        wave *next = SCRATCH(context, wave, 1);
        all->now = *next = (wave){last, plan, all->next_tops, SCRATCH(context, group, plan.count),
                                  SCRATCH(context, uint32_t, plan.count + 1)};
        last = next;
        run_on_groups(context, all, search_group);
        next->deferred[plan.count] = 0;
        top_count = exclusive_sums(context, next->deferred, plan.count + 1);
        all->next_tops = SCRATCH(context, uint32_t, top_count);
        if (top_count > 0)
            run_on_groups(context, all, list_deferred);
    }
    return last;
}

static void run_on_waves(rlink_context *context, piece_job *all, const wave *last,
                         loop_body *body) {
    for (; last; last = last->earlier) {
        all->now = *last;
        run_on_groups(context, all, body);
    }
}

// A leaf that is picked makes an empty piece, and cuts nothing.
static inline bool is_picked(const piece_job *all, uint32_t node) {
    return (node ^ all->salt) * UINT32_C(0x9e3779b1) < all->ruler_limit;
}

static size_t flag_tops(void *env, block part) {
    const piece_job all = *(piece_job *)env;
    for (size_t i = part.begin; !all.live && i < part.end; i++)
        all.is_top[i] = !all.job.has_parent[i] | is_picked(&all, (uint32_t)i);
    for (size_t i = part.begin; all.live && i < part.end; i++) {
        all.is_top[i] = !all.job.has_parent[all.live[i]] | is_picked(&all, all.live[i]);
        all.job.is_live[all.live[i]] = false;
    }
    return block_size(part);
}

static visit *visit_tops(const piece_job *all, block tops) {
    visit *visits = all->spaces.visits + all->room * tops.worker;
    for (size_t i = tops.begin; i < tops.end; i++)
        visits[i - tops.begin] = (visit){.child = 2 * all->now.tops[i]};
    return visits;
}

// No common branch depends on the forest.
static size_t search_group(void *env, block tops) {
    const piece_job all = *(piece_job *)env;
    const uint32_t *children = all.job.forest.children;
    visit *visits = visit_tops(&all, tops);
    size_t tail = block_size(tops), deferred = 0;
    for (size_t head = 0; head < tail; head++) {
        if (head + AHEAD < tail)
            __builtin_prefetch(&children[visits[head + AHEAD].child]);
        uint32_t node = visits[head].child / 2;
        uint32_t left = children[2 * (size_t)node], right = children[2 * (size_t)node + 1];
        bool has_child = (left & right) != RLINK_NONE;
        if (__builtin_expect(is_picked(&all, node), false) && head >= block_size(tops)) {
            visits[head].kind = has_child * RULER;
        } else if (tail + 2 > all.room) {
            visits[head].kind = has_child * DEFERRED;
            deferred += has_child;
        } else {
            visits[tail] = (visit){(uint16_t)head, SEARCHED, 2 * right + RLINK_RIGHT};
            tail += right != RLINK_NONE;
            visits[tail] = (visit){(uint16_t)head, SEARCHED, 2 * left + RLINK_LEFT};
            tail += left != RLINK_NONE;
        }
    }
    size_t count = tail - block_size(tops);
    visit *stored = all.store + ADD_SHARED(all.tally, count);
    memcpy(stored, visits + block_size(tops), count * sizeof *stored);
    all.now.groups[tops.index] = (group){stored, (uint32_t)count};
    all.now.deferred[tops.index] = (uint32_t)deferred;
    return tail;
}

// They are among the last visits.
static size_t list_deferred(void *env, block tops) {
    const piece_job all = *(piece_job *)env;
    const group own = all.now.groups[tops.index];
    const visit *visits = own.stored;
    uint32_t first = all.now.deferred[tops.index], end = all.now.deferred[tops.index + 1],
             i = own.count;
    while (end > first) {
        all.next_tops[end - 1] = visits[--i].child / 2;
        end -= visits[i].kind == DEFERRED;
    }
    return 1 + own.count - i;
}

// Contracting

static inline bool outgrows_cache(const expression *forest) {
    return forest->count * forest->rules.size > CACHED_BYTES;
}

__attribute__((always_inline)) static inline void fetch_parent(const expression *forest,
                                                               uint32_t node) {
    fetch_to_write(node_at(forest, node));
    fetch_to_write(node_at(forest, node) + forest->rules.size - 1);
}

static void take_steps(const expression forest, const rake_step *steps, size_t count) {
    size_t done = 0;
    for (size_t i = 0; outgrows_cache(&forest) && i < count; i++) {
        fetch_parent(&forest, steps[i].parent);
        __builtin_prefetch(node_at(&forest, steps[i].child / 2));
        __builtin_prefetch(node_at(&forest, steps[i].child / 2 + 1) - 1);
        if (i >= AHEAD)
            take_step(&forest, steps[done++]);
    }
    for (; done < count; done++)
        take_step(&forest, steps[done]);
}

static inline bool is_waiting(const uint32_t *pending) {
    return (pending[RLINK_LEFT] & pending[RLINK_RIGHT]) != RLINK_NONE;
}

// Returns how many debts that makes. `waiting` has children before their parents.
static uint32_t compress_chains(const contraction job, workspace own, size_t count) {
    uint32_t debts = 0;
    for (size_t i = 0; i < count; i++) {
        fetch_parent(&job.forest, own.visits[own.waiting[lesser(i + AHEAD, count - 1)]].child / 2);
        uint32_t place = own.waiting[i], *pending = own.pending[place];
        visit here = own.visits[place];
        uint32_t node = here.child / 2, side = here.child % 2, *above = own.pending[here.parent];
        if (here.kind != SEARCHED)
            continue;
        if ((greater(pending[RLINK_LEFT], pending[RLINK_RIGHT]) & above[!side]) != RLINK_NONE) {
            leave_live(&job, node, pending[RLINK_LEFT], pending[RLINK_RIGHT]);
            continue;
        }
        above[side] = pending[RLINK_LEFT] & pending[RLINK_RIGHT];
        own.steps[debts++] =
            (rake_step){node, 2 * above[side] + (pending[RLINK_LEFT] == RLINK_NONE)};
        compress(&job.forest, own.visits[here.parent].child / 2, node);
    }
    return debts;
}

static size_t contract_group(void *env, block tops) {
    const piece_job all = *(piece_job *)env;
    group *found = &all.now.groups[tops.index];
    size_t first = all.room * tops.worker, top_count = block_size(tops),
           count = top_count + found->count;
    workspace own = {visit_tops(&all, tops), all.spaces.steps + first, all.spaces.pending + first,
                     all.spaces.waiting + first};
    memcpy(own.visits + top_count, found->stored, found->count * sizeof *own.visits);
    memset(own.pending, 0xff, count * sizeof *own.pending);
    size_t due = 0, waiting = 0;
    for (size_t place = count; place-- > top_count;) {
        visit here = own.visits[place];
        bool waits = is_waiting(own.pending[place]) | (here.kind == RULER);
        if (here.kind == DEFERRED)
            waits = all.job.is_live[here.child / 2];
        own.steps[due] = (rake_step){own.visits[here.parent].child / 2, here.child};
        due += !waits;
        own.waiting[waiting] = (uint16_t)place;
        waiting += waits;
        own.pending[here.parent][here.child % 2] = here.child / 2 | (waits - 1u);
    }
    take_steps(all.job.forest, own.steps, due);
    found->count = compress_chains(all.job, own, waiting);
    memcpy(found->stored, own.steps, found->count * sizeof *own.steps);
    for (size_t place = 0; place < top_count; place++)
        if (is_waiting(own.pending[place]))
            leave_live(&all.job, own.visits[place].child / 2, own.pending[place][RLINK_LEFT],
                       own.pending[place][RLINK_RIGHT]);
    return 2 * count + waiting;
}

static size_t pay_debts(void *env, block tops) {
    const piece_job *all = env;
    group own = all->now.groups[tops.index];
    take_steps(all->job.forest, own.stored, own.count);
    return 1 + own.count;
}
