#include "rlink/obstacles/search/crossing_lists.h"

#include "rlink/obstacles/search/bands.h"

// Item `slab` is a horizontal slab, and item `vertical_offset + slab` a vertical one.
typedef struct numbering {
    const rlink_region *region;
    uint32_t part, vertical_offset;
    uint8_t *is_node;
    uint32_t *slab, *node;
} numbering;

static size_t flag_nodes(void *env, block items) {
    const numbering *job = env;
    for (size_t item = items.begin; item < items.end; item++) {
        int axis = item >= job->vertical_offset;
        uint32_t index = (uint32_t)item - (axis ? job->vertical_offset : 0);
        job->is_node[item] =
            (job->part == RLINK_NONE || part_of(&job->region->maps[axis], index) == job->part) &&
            holds_points(job->region, axis, index);
        job->node[item] = RLINK_NONE;
    }
    return block_size(items);
}

static size_t number_nodes(void *env, block nodes) {
    const numbering *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++) {
        uint32_t item = job->slab[node];
        job->node[item] = (uint32_t)node;
        job->slab[node] = item < job->vertical_offset ? item : item - job->vertical_offset;
    }
    return block_size(nodes);
}

slab_nodes number_slabs(rlink_context *context, const rlink_region *region, uint32_t part) {
    uint32_t offset = region->maps[HORIZONTAL].slab_count;
    size_t items = (size_t)offset + region->maps[VERTICAL].slab_count;
    numbering job = {.region = region, .part = part, .vertical_offset = offset};
    job.is_node = SCRATCH(context, uint8_t, items);
    job.slab = SCRATCH(context, uint32_t, items);
    job.node = SCRATCH(context, uint32_t, items);
    parallel_for_heavy(context, items, 8, flag_nodes, &job);
    uint32_t horizontal = (uint32_t)count_flags(context, job.is_node, offset);
    uint32_t node_count = (uint32_t)pack_positions(context, job.is_node, items, job.slab);
    parallel_for(context, node_count, number_nodes, &job);
    return (slab_nodes){
        node_count, {0, horizontal, node_count}, job.slab, {job.node, job.node + offset}};
}

// A plane sweep lists the crossings. Walking along each slab would pass those without points too,
// and between walls that are in line there are far more of those.

// The nodes of one axis, as beams for the sweep that lists the neighbors of the other axis's.
typedef struct beam_list {
    uint32_t count;
    uint32_t *first, *x;  // In ascending order of `first`.
    uint32_t *node, *end; // By position: its node or RLINK_NONE, and its `high`.
} beam_list;

typedef struct listing {
    const rlink_context *context;
    const slab_graph *graph;
    slab_nodes nodes;
    int axis;           // While the beams are listed.
    beam_list beams[2]; // By their own axis.
    size_t stretches;   // Each sweep is cut into so many, which run in parallel.
    uint64_t *words;    // By stretch: room for a set of beams.
    size_t words_each;
    _Atomic size_t counted;
    size_t most_entries;
    uint32_t *first,
        *neighbors; // While counting, `first` holds the degrees, and `neighbors` is NULL.
} listing;

// Each stretch begins by going through all the beams before it, so they are few.
enum { MOST_STRETCHES = 16, BLOCKS_PER_STRETCH = 4, CHARGES_PER_STRETCH = 4, STEPS_PER_NODE = 16 };

static size_t write_beams(void *env, block positions) {
    const listing *job = env;
    const beam_list *beams = &job->beams[job->axis];
    for (size_t x = positions.begin; x < positions.end; x++) {
        const swept_slab *own = &job->graph->swept[job->axis][x];
        uint32_t node = beams->node[x] = job->nodes.node[job->axis][own->slab];
        beams->end[x] = own->high;
        if (node != RLINK_NONE) {
            beams->first[node - job->nodes.first[job->axis]] = own->low;
            beams->x[node - job->nodes.first[job->axis]] = (uint32_t)x;
        }
    }
    return block_size(positions);
}

static void list_beams(rlink_context *context, listing *job, int axis) {
    size_t positions = job->graph->region->maps[axis].slab_count;
    beam_list *beams = &job->beams[job->axis = axis];
    beams->count = job->nodes.first[axis + 1] - job->nodes.first[axis];
    beams->first = SCRATCH(context, uint32_t, beams->count);
    beams->x = SCRATCH(context, uint32_t, beams->count);
    beams->node = SCRATCH(context, uint32_t, positions);
    beams->end = SCRATCH(context, uint32_t, positions);
    parallel_for(context, positions, write_beams, job);
    sort_by_key32(context, beams->first, beams->x, beams->count);
}

// Counts or lists the lit beams that cross the node at `position`, and drops those that have ended.
static uint32_t cross_node(const listing *job, int axis, const bit_tree *lit, uint32_t position) {
    const beam_list *beams = &job->beams[!axis];
    const swept_slab *own = &job->graph->swept[axis][position];
    uint32_t node = job->beams[axis].node[position], degree = 0;
    for (uint32_t x = member_from(lit, own->low); x < own->high; x = member_from(lit, x + 1)) {
        if (beams->end[x] <= position)
            erase_member(lit, x);
        else if (job->neighbors)
            job->neighbors[job->first[node] + degree++] = beams->node[x];
        else
            degree++;
    }
    if (!job->neighbors)
        job->first[node] = degree;
    return degree;
}

// Adds to the shared count, and says whether that is still within the limit.
static bool charge(listing *job, size_t entries) {
    return job->neighbors ||
           atomic_fetch_add_explicit(&job->counted, entries, memory_order_relaxed) + entries <=
               job->most_entries;
}

static size_t sweep_stretch(void *env, block stretch) {
    listing *job = env;
    int axis = (int)(stretch.begin % 2);
    const slab_map *maps = job->graph->region->maps;
    const beam_list *beams = &job->beams[!axis];
    uint32_t begin =
        (uint32_t)(maps[axis].slab_count * (uint64_t)(stretch.begin / 2) / job->stretches);
    uint32_t end =
        (uint32_t)(maps[axis].slab_count * (uint64_t)(stretch.begin / 2 + 1) / job->stretches);
    bit_tree lit =
        empty_bit_tree(job->words + stretch.begin * job->words_each, maps[!axis].slab_count);
    size_t next = 0, entries = 0, charged = 0,
           share = job->most_entries / (2 * job->stretches * CHARGES_PER_STRETCH);
    for (uint32_t position = begin; position < end && !cancel_requested(job->context); position++) {
        for (; next < beams->count && beams->first[next] <= position; next++)
            if (beams->end[beams->x[next]] > position)
                insert_member(&lit, beams->x[next]);
        if (job->beams[axis].node[position] != RLINK_NONE)
            entries += cross_node(job, axis, &lit, position);
        if (entries - charged > share || position + 1 == end) {
            if (!charge(job, entries - charged))
                break;
            charged = entries;
        }
    }
    return job->words_each + (end - begin) + next + entries;
}

bool list_crossings(rlink_context *context, const slab_graph *graph, slab_nodes nodes,
                    size_t most_entries, crossing_lists *lists) {
    size_t words_to_spare = memory_available(context) / 2 / sizeof(uint32_t);
    size_t own_words = 3 * (nodes.count + slab_total(graph->region));
    if (words_to_spare < own_words)
        return false;

    scratch_mark mark = scratch_begin(context);
    listing job = {context, graph, nodes,
                   .most_entries =
                       lesser(lesser(most_entries, words_to_spare - own_words), INT32_MAX / 2)};
    job.first = SCRATCH(context, uint32_t, (size_t)nodes.count + 1);
    for (int axis = 0; axis < 2; axis++)
        list_beams(context, &job, axis);
    unsigned workers = workers_for(context, STEPS_PER_NODE * (size_t)nodes.count);
    size_t blocks = plan_blocks(context, STEPS_PER_NODE * (size_t)nodes.count).count;
    job.stretches =
        lesser(blocks_of(blocks + !blocks, 2 * BLOCKS_PER_STRETCH).count, (size_t)MOST_STRETCHES);
    job.words_each = bit_tree_words(words_for(
        (size_t)greater(graph->region->maps[0].slab_count, graph->region->maps[1].slab_count) + 1));
    job.words = SCRATCH(context, uint64_t, 2 * job.stretches * job.words_each);

    block_plan stretches = blocks_of(2 * job.stretches, 1);
    parallel_blocks_on(context, workers, stretches, sweep_stretch, &job);
    if (job.counted > job.most_entries) {
        scratch_end(context, mark);
        return false;
    }
    job.first[nodes.count] = exclusive_sums(context, job.first, nodes.count);
    job.neighbors = SCRATCH(context, uint32_t, job.first[nodes.count]);
    parallel_blocks_on(context, workers, stretches, sweep_stretch, &job);
    *lists = (crossing_lists){nodes, job.first, job.neighbors};
    return true;
}
