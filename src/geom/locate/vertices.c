// The slabs that hold the vertices.
//
// An edge has moved outward, so its points lie on its inner side, past the chords of any edges
// that tie with it. Those chords form a forest, whose roots have the slabs that hold the points.
#include "geom/locate.h"
#include "prim/array.h"
#include "prim/tree.h"

typedef struct vertex_search {
    const rlink_region *region;
    int axis;
    uint32_t *next_tie, *last_tie; // By edge, or NULL if no edges tie.
    uint32_t *slabs;
} vertex_search;

static size_t link_ties(void *env, block part) {
    const vertex_search *job = env;
    const slab_map map = job->region->maps[job->axis];
    for (size_t edge = part.begin; edge < part.end; edge++) {
        job->next_tie[edge] = RLINK_NONE;
        if (map.is_sliver[map.inner[edge]]) {
            slab inner = map.slabs[map.inner[edge]];
            job->next_tie[edge] = map.edge[inner.begin ^ inner.end ^ map.rank[edge]];
        }
    }
    return block_size(part);
}

static uint32_t slab_on_edge(const vertex_search *job, uint32_t edge) {
    return job->region->maps[job->axis].inner[job->last_tie ? job->last_tie[edge] : edge];
}

// Searches the pieces of `wall` for the slab at `level`.
static uint32_t slab_on_wall(const vertex_search *job, uint32_t wall, double level, size_t *steps) {
    const slab_map *map = &job->region->maps[job->axis];
    uint32_t low = map->first_piece[wall], high = map->first_piece[wall + 1];
    bool climbs =
        map->slabs[map->piece_slab[low]].begin <= map->slabs[map->piece_slab[high - 1]].begin;
    for (;; ++*steps) {
        uint32_t piece = low + (high - low) / 2;
        slab box = map->slabs[map->piece_slab[piece]];
        bool is_above = ranks_below(map, box.end, level);
        if (!is_above && ranks_below(map, box.begin, level))
            return map->piece_slab[piece];
        if (is_above == climbs)
            low = piece + 1;
        else
            high = piece;
        // At a reflex corner the wall stops short of the vertex.
        if (low == high)
            return slab_on_edge(job, map->edge[is_above ? box.end : box.begin]);
    }
}

// Whether `vertex` is the corner where its edge follows that of the vertex before it in boundary
// order. That is its neighbor in the input on one side or the other.
static bool follows(const rlink_region *region, size_t vertex, size_t neighbor) {
    uint32_t edge = region->vertex_edge[vertex];
    int axis = edge & 1;
    return neighbor < region->info.vertex_count && region->vertex_edge[neighbor] + 1 == edge &&
           level_of(region->info.vertices[neighbor], !axis) ==
               level_of(region->info.vertices[vertex], !axis) &&
           (axis == VERTICAL || region->info.ring_count == 1);
}

static size_t place_vertices(void *env, block part) {
    const vertex_search *job = env;
    const rlink_region *region = job->region;
    size_t steps = block_size(part);
    for (size_t v = part.begin; v < part.end; v++) {
        uint32_t edge = region->vertex_edge[v];
        if ((int)(edge & 1) == job->axis)
            job->slabs[v] = slab_on_edge(job, edge / 2);
        else if (follows(region, v, v - 1) || follows(region, v, v + 1))
            job->slabs[v] = slab_on_edge(job, (edge - 1) / 2);
        else
            job->slabs[v] =
                slab_on_wall(job, edge / 2, level_of(region->info.vertices[v], job->axis), &steps);
    }
    return steps;
}

void locate_vertices(rlink_context *context, const rlink_region *region, int axis,
                     uint32_t *slabs) {
    scratch_mark mark = scratch_begin(context);
    vertex_search job = {.region = region, .axis = axis, .slabs = slabs};
    const slab_map *map = &region->maps[axis];
    if (count_flags(context, (const uint8_t *)map->is_sliver, map->slab_count) > 0) {
        job.next_tie = SCRATCH(context, uint32_t, region->edge_count);
        job.last_tie = SCRATCH(context, uint32_t, region->edge_count);
        parallel_for(context, region->edge_count, link_ties, &job);
        forest_roots(context, job.next_tie, region->edge_count, job.last_tie);
    }
    parallel_for(context, region->info.vertex_count, place_vertices, &job);
    scratch_end(context, mark);
}
