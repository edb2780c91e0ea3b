#include "rlink/obstacle_extremes/part.h"

#include "prim/array.h"

// The most that bounds, views and batches of crossings take at once, in the leanest method.
enum { LEANEST_BYTES_PER_NODE = 80, LEANEST_FIXED_BYTES = 4096 };

size_t leanest_bytes(const part_graph *graph) {
    return search_bytes(&graph->slabs, true) + (size_t)graph->node_count * LEANEST_BYTES_PER_NODE +
           LEANEST_FIXED_BYTES;
}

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
        job->is_node[item] = part_of(&job->region->maps[axis], index) == job->part &&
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

part_graph *graph_of_part(rlink_context *context, const rlink_region *region, uint32_t part,
                          tactics choices, const char *task) {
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

    part_graph *graph = SCRATCH(context, part_graph, 1);
    *graph = (part_graph){.slabs = build_slab_graph(context, region, scratch_array),
                          .node_count = node_count,
                          .first = {0, horizontal, node_count},
                          .slab = job.slab,
                          .node = {job.node, job.node + offset},
                          .choices = choices,
                          .task = task};

    size_t needed = leanest_bytes(graph);
    if (needed > memory_available(context))
        fail(context, RLINK_OUT_OF_MEMORY,
             "out of memory: the %s of a part with %u slabs needs %zu more bytes, and %zu are left",
             task, node_count, needed, memory_available(context));
    return graph;
}

// The levels of a site across `axis`: those of its slab of that axis, or else of the other's walls.
static level_range levels_of(const part_graph *graph, site at, int axis) {
    bool has_own = at.node[axis] != RLINK_NONE;
    slab shape = shape_of(graph, at.node[has_own ? axis : !axis]);
    return levels_between(graph->slabs.region, axis, has_own ? shape.begin : shape.low,
                          has_own ? shape.end : shape.high);
}

rlink_box box_of(const part_graph *graph, site at) {
    level_range x = levels_of(graph, at, VERTICAL), y = levels_of(graph, at, HORIZONTAL);
    return (rlink_box){{x.low, y.low}, {x.high, y.high}};
}

rlink_point point_of(const part_graph *graph, site at) {
    return (rlink_point){levels_of(graph, at, VERTICAL).sample,
                         levels_of(graph, at, HORIZONTAL).sample};
}

// The first crossing along `node` with a node that has the same label, or with any if `labels` is
// NULL. There must be one.
static site crossing_on(const part_graph *graph, uint32_t node, const uint32_t *labels,
                        size_t *steps) {
    int axis = axis_of(graph, node);
    site found = slab_site(graph, node);
    for (crossing_walk walk = walk_along(&graph->slabs, axis, graph->slab[node]); walk.at;
         walk_on(&walk)) {
        ++*steps;
        uint32_t other = found.node[!axis] = graph->node[!axis][walk.at->slab];
        if (other != RLINK_NONE && (!labels || labels[other] == labels[node]))
            break;
    }
    return found;
}

site first_crossing_on(const part_graph *graph, uint32_t node, size_t *steps) {
    return crossing_on(graph, node, NULL, steps);
}

// Among equals, each search prefers the nodes from one of its own on, wrapping around. Otherwise
// all would find the same few farthest points, which make poor witnesses.
static uint32_t favorite_node(const part_graph *graph, site source) {
    uint32_t hash = (source.node[HORIZONTAL] * 31 + source.node[VERTICAL]) * UINT32_C(0x9e3779b1);
    return (uint32_t)((uint64_t)hash * graph->node_count >> 32);
}

// A vertical node labeled `seen->reach` that crosses a horizontal one so labeled, or RLINK_NONE.
static uint32_t in_last_crossing(const part_graph *graph, const searcher *worker, const view *seen,
                                 size_t *steps) {
    slab_search *search = worker->search;
    const uint32_t *labels = seen->labels;
    uint32_t *list = worker->list, last = seen->reach,
             favorite = favorite_node(graph, seen->source);
    size_t count = 0;
    for (uint32_t node = 0; node < graph->first[VERTICAL]; node++) {
        list[count] = graph->slab[node];
        count += labels[node] == last;
    }
    *steps += graph->first[VERTICAL] + find_crossing(search, HORIZONTAL, list, count);
    const search_side *crossed = &search->sides[VERTICAL];
    uint32_t first = RLINK_NONE;
    for (uint32_t i = 0; i < crossed->reached_count; i++) {
        uint32_t node = graph->node[VERTICAL][crossed->reached[i]];
        if (node != RLINK_NONE && labels[node] == last &&
            (first == RLINK_NONE || node - favorite < first - favorite))
            first = node;
    }
    *steps += crossed->reached_count;
    return first;
}

size_t look_from(const part_graph *graph, const searcher *worker, view *seen) {
    slab_search *search = worker->search;
    size_t steps = clear_search(search) + graph->node_count;
    for (int axis = 0; axis < 2; axis++)
        if (seen->source.node[axis] != RLINK_NONE)
            add_source(search, axis, graph->slab[seen->source.node[axis]]);
    steps += run_search(search, RLINK_NO_PATH);

    uint32_t *labels = seen->labels, last[2] = {0, 0};
    for (int axis = 0; axis < 2; axis++) {
        const uint32_t *links = search->sides[axis].links;
        uint32_t most = 0;
        for (size_t node = graph->first[axis], end = graph->first[axis + 1]; node < end; node++)
            most = greater(most, labels[node] = links[graph->slab[node]]);
        last[axis] = most;
    }

    // The farthest crossing is as far as the last slabs if two of those cross, and else 1 nearer.
    seen->reach = greater(last[HORIZONTAL], last[VERTICAL]);
    uint32_t node = RLINK_NONE;
    if (last[HORIZONTAL] == last[VERTICAL])
        node = in_last_crossing(graph, worker, seen, &steps);
    if (node != RLINK_NONE) {
        seen->farthest = crossing_on(graph, node, labels, &steps);
    } else {
        for (node = favorite_node(graph, seen->source); labels[node] != seen->reach; steps++)
            node = node + 1 < graph->node_count ? node + 1 : 0;
        seen->farthest = first_crossing_on(graph, node, &steps);
        seen->reach--;
    }
    return steps;
}

unsigned affordable_workers(rlink_context *context, size_t tasks, size_t steps, size_t bytes_each) {
    size_t workers = tasks < 2 ? 1 : workers_for(context, steps);
    size_t room = memory_available(context) / 4 / bytes_each;
    workers = workers < tasks ? workers : tasks;
    workers = workers < room ? workers : room;
    return workers > 1 ? (unsigned)workers : 1;
}

void grow_team(rlink_context *context, const part_graph *graph, search_team *team,
               size_t searches) {
    size_t bytes = search_bytes(&graph->slabs, false) + 2 * graph->node_count * sizeof(uint32_t);
    unsigned size = affordable_workers(context, searches, searches * search_cost(graph), bytes);
    if (size <= team->size)
        return;
    searcher *members = SCRATCH(context, searcher, size);
    for (unsigned i = 0; i < size; i++)
        members[i] = i < team->size ? team->members[i]
                                    : (searcher){new_search(context, &graph->slabs, false),
                                                 SCRATCH(context, uint32_t, graph->node_count)};
    *team = (search_team){size, members};
}
