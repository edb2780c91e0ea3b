#include "rlink/obstacles/extremes/part_graph.h"

#include "rlink/obstacles/extremes/farthest_crossing.h"

// The most that bounds, results and batches of crossings take at once, in the leanest method.
enum { LEANEST_BYTES_PER_NODE = 80, LEANEST_FIXED_BYTES = 4096 };

size_t leanest_bytes(const part_graph *graph) {
    return search_bytes(&graph->slabs) + (size_t)graph->nodes.count * LEANEST_BYTES_PER_NODE +
           LEANEST_FIXED_BYTES;
}

part_graph *graph_of_part(rlink_context *context, const rlink_region *region, uint32_t part,
                          tactics choices, const char *task, link_bounds *so_far) {
    part_graph *graph = SCRATCH(context, part_graph, 1);
    *graph = (part_graph){.slabs = build_slab_graph(context, region, scratch_array),
                          .nodes = number_slabs(context, region, part),
                          .choices = choices,
                          .task = task,
                          .so_far = so_far};

    size_t needed = leanest_bytes(graph);
    if (needed > memory_available(context))
        fail(context, RLINK_OUT_OF_MEMORY,
             "out of memory: the %s of a part with %u slabs needs %zu more bytes, and %zu are left",
             task, graph->nodes.count, needed, memory_available(context));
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

site first_crossing_on(const part_graph *graph, uint32_t node, size_t *steps) {
    int axis = axis_of(graph, node);
    site found = slab_site(graph, node);
    for (crossing_walk walk = walk_along(&graph->slabs, axis, graph->nodes.slab[node]);
         walk.at && !is_crossing(found); walk_on(&walk), ++*steps)
        found.node[!axis] = graph->nodes.node[!axis][walk.at->slab];
    return found;
}

// Among equals, each search prefers the nodes from one of its own on, wrapping around. Otherwise
// all would find the same few farthest points, which make poor witnesses.
static uint32_t favorite_slab(const part_graph *graph, site source) {
    uint32_t hash = (source.node[HORIZONTAL] * 31 + source.node[VERTICAL]) * UINT32_C(0x9e3779b1);
    uint32_t node = (uint32_t)((uint64_t)hash * graph->nodes.count >> 32);
    return graph->nodes.slab[node] +
           (axis_of(graph, node) ? graph->slabs.region->maps[HORIZONTAL].slab_count : 0);
}

typedef struct label_copy {
    const slab_nodes *nodes;
    const slab_search *search;
    uint32_t *labels;
} label_copy;

static size_t copy_labels(void *env, block part) {
    const label_copy *job = env;
    const uint32_t *slabs = job->nodes->slab, *first = job->nodes->first;
    for (int axis = 0; axis < 2; axis++) {
        const uint32_t *links = job->search->sides[axis].links;
        size_t end = lesser((uint32_t)part.end, first[axis + 1]);
        for (size_t node = greater((uint32_t)part.begin, first[axis]); node < end; node++)
            job->labels[node] = links[slabs[node]];
    }
    return block_size(part);
}

size_t search_from_site(const part_graph *graph, const searcher *worker, search_result *seen) {
    slab_search *search = worker->search;
    size_t steps = searcher_clear(worker);
    for (int axis = 0; axis < 2; axis++)
        if (seen->source.node[axis] != RLINK_NONE)
            add_source(search, axis, graph->nodes.slab[seen->source.node[axis]]);
    steps += searcher_run(worker);
    steps += searcher_loop(worker, graph->nodes.count, copy_labels,
                           &(label_copy){&graph->nodes, search, seen->labels});
    far_crossing far = farthest_crossing(worker, favorite_slab(graph, seen->source), &steps);
    seen->eccentricity = far.links;
    for (int axis = 0; axis < 2; axis++)
        seen->farthest.node[axis] = graph->nodes.node[axis][far.slab[axis]];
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
    size_t bytes = search_bytes(&graph->slabs) + 2 * graph->nodes.count * sizeof(uint32_t);
    unsigned size = affordable_workers(context, searches, searches * search_cost(graph), bytes);
    if (size <= team->size)
        return;
    searcher *members = SCRATCH(context, searcher, size);
    for (unsigned i = 0; i < size; i++)
        members[i] = i < team->size
                         ? team->members[i]
                         : (searcher){new_search(context, &graph->slabs),
                                      SCRATCH(context, uint32_t, graph->nodes.count), NULL};
    *team = (search_team){size, members};
}
