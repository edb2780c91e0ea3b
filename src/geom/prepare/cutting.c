// Cutting the region along its chords, in one pass along the boundary.
//
// What an edge's chord begins and ends depends on the edge's kind, which is as good as random. So a
// table turns a stride of edges into lists of tasks, and each list is worked off without a branch.
#include "geom/prepare/steps.h"

#include <string.h>

enum { EDGES_PER_STRIDE = 256, KINDS = IS_LISTED };

// A point on a wall where the boundary passes from piece `place` - 1 to piece `place`.
typedef struct stop {
    uint32_t wall, place;
} stop;

// An edge has a slot for four stops. LOW and HIGH are where the chords from its reflex corners hit.
// The others are its own corners: the end of the wall before it, and the start of the one after.
enum { BEFORE = 2, AFTER = 3, SLOTS = 4 };

typedef struct slot_list {
    uint16_t slots[4];
    size_t count;
} slot_list;

// The tasks of one kind of edge.
typedef struct recipe {
    slot_list hits;
    slot_list begun; // For each slab above the chord, its low stop and its high one.
    slot_list ended; // For each slab below, its low stop.
} recipe;

typedef struct cutting {
    const slab_draft *cut;
    recipe recipes[KINDS];
} cutting;

// The lists have room for the slots that append_tasks() writes in vain.
typedef struct stride {
    size_t first_edge;
    stop stops[SLOTS * EDGES_PER_STRIDE];
    uint16_t hits[2 * EDGES_PER_STRIDE + 4], ended[2 * EDGES_PER_STRIDE + 4];
    uint16_t begun[4 * EDGES_PER_STRIDE + 4];
    size_t hit_count, begun_count, ended_count;
} stride;

static void add_slab(recipe *tasks, bool is_above, uint16_t low, uint16_t high) {
    slot_list *list = is_above ? &tasks->begun : &tasks->ended;
    list->slots[list->count++] = low;
    if (is_above)
        list->slots[list->count++] = high;
}

static recipe recipe_for(int axis, unsigned kind) {
    recipe tasks = {0};
    bool opens = kind & OPENS;
    uint16_t own_low = heads_up(axis, opens) ? BEFORE : AFTER, own_high = own_low ^ 1;
    add_slab(&tasks, opens, kind & REFLEX_LOW ? LOW : own_low,
             kind & REFLEX_HIGH ? HIGH : own_high);
    // At a reflex corner, the edge's own wall bounds an outer slab.
    if (kind & REFLEX_LOW) {
        tasks.hits.slots[tasks.hits.count++] = LOW;
        add_slab(&tasks, !opens, LOW, own_low);
    }
    if (kind & REFLEX_HIGH) {
        tasks.hits.slots[tasks.hits.count++] = HIGH;
        add_slab(&tasks, !opens, own_high, HIGH);
    }
    return tasks;
}

// Each quarter of `first_slots` is the first slot of the edge.
static inline uint16_t *append_tasks(uint16_t *end, const slot_list *tasks, uint64_t first_slots) {
    uint64_t slots;
    memcpy(&slots, tasks->slots, sizeof slots);
    slots += first_slots;
    memcpy(end, &slots, sizeof slots);
    return end + tasks->count;
}

static void list_tasks(const cutting *job, size_t end, uint32_t first_slab, stride *out) {
    const edge_list edges = job->cut->edges;
    const uint32_t *first_piece = job->cut->first_piece;
    uint32_t *inner = job->cut->inner;
    uint16_t *hits = out->hits, *begun = out->begun, *ended = out->ended;
    stop *own = out->stops;
    uint64_t first_slots = 0;
    for (size_t edge = out->first_edge; edge < end; edge++) {
        size_t kind = edges.kind[edge], after = edge + (size_t)edges.axis, before = after - 1;
        if (__builtin_expect((kind & IS_LISTED) != 0, 0)) {
            int side = heads_up(edges.axis, kind & OPENS) ? LOW : HIGH;
            before = wall_at(edges.listed[edge], side);
            after = wall_at(edges.listed[edge], !side);
            kind -= IS_LISTED;
        }
        own[BEFORE] = (stop){(uint32_t)before, first_piece[before + 1]};
        own[AFTER] = (stop){(uint32_t)after, first_piece[after]};
        inner[edge] = first_slab + (uint32_t)(begun - out->begun) / 2;
        const recipe *tasks = &job->recipes[kind];
        hits = append_tasks(hits, &tasks->hits, first_slots);
        begun = append_tasks(begun, &tasks->begun, first_slots);
        ended = append_tasks(ended, &tasks->ended, first_slots);
        own += SLOTS;
        first_slots += SLOTS * UINT64_C(0x0001000100010001);
    }
    out->hit_count = (size_t)(hits - out->hits);
    out->begun_count = (size_t)(begun - out->begun) / 2;
    out->ended_count = (size_t)(ended - out->ended);
}

// The boundary climbs the walls on one side of a slab, and descends those on the other.
static inline uint32_t descends(int axis, size_t side) {
    return (uint32_t)(side ^ (size_t)!axis) & 1;
}

static void place_hits(const slab_draft *cut, stride *out) {
    const wall_hit *hits = cut->hits + 2 * out->first_edge;
    const uint32_t *first_piece = cut->first_piece;
    int axis = cut->edges.axis;
    for (size_t i = 0; i < out->hit_count; i++) {
        size_t slot = out->hits[i];
        wall_hit hit = hits[(slot + 1) / 2];
        uint32_t down = descends(axis, slot);
        out->stops[slot] =
            (stop){hit.wall, first_piece[hit.wall + down] + hit.ordinal * (1 - 2 * down)};
    }
}

static void begin_slabs(const slab_draft *cut, const stride *in, uint32_t first_slab) {
    slab *slabs = cut->slabs + first_slab;
    slab_pieces *pieces = cut->pieces + first_slab;
    uint32_t low_down = descends(cut->edges.axis, LOW), first_edge = (uint32_t)in->first_edge;
    for (size_t i = 0; i < in->begun_count; i++) {
        stop low = in->stops[in->begun[2 * i]], high = in->stops[in->begun[2 * i + 1]];
        slabs[i].low = low.wall;
        slabs[i].high = high.wall;
        slabs[i].begin = first_edge + in->begun[2 * i] / SLOTS;
        pieces[i] = (slab_pieces){low.place - low_down, high.place - (1 - low_down)};
    }
}

static void end_slabs(const slab_draft *cut, const stride *in) {
    uint32_t *piece_slab = cut->piece_slab;
    uint32_t low_up = 1 - descends(cut->edges.axis, LOW), first_edge = (uint32_t)in->first_edge;
    for (size_t i = 0; i < in->ended_count; i++)
        piece_slab[in->stops[in->ended[i]].place - low_up] = first_edge + in->ended[i] / SLOTS;
}

static size_t cut_block(void *env, block part) {
    const cutting *job = env;
    uint32_t next_slab = job->cut->block_slabs[part.index];
    stride tasks;
    for (size_t begin = part.begin; begin < part.end; begin += EDGES_PER_STRIDE) {
        tasks.first_edge = begin;
        list_tasks(job, begin + EDGES_PER_STRIDE < part.end ? begin + EDGES_PER_STRIDE : part.end,
                   next_slab, &tasks);
        place_hits(job->cut, &tasks);
        begin_slabs(job->cut, &tasks, next_slab);
        end_slabs(job->cut, &tasks);
        next_slab += (uint32_t)tasks.begun_count;
    }
    return block_size(part);
}

void cut_along_chords(rlink_context *context, block_plan plan, const slab_draft *cut) {
    cutting job = {.cut = cut};
    for (unsigned kind = 0; kind < KINDS; kind++)
        job.recipes[kind] = recipe_for(cut->edges.axis, kind);
    parallel_blocks(context, plan, cut_block, &job);
}
