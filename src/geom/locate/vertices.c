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
    uint32_t *ties_before; // By edge: how many earlier ones have a sliver for an inner slab.
    uint32_t *next_tie, *last_tie; // By that count.
    uint32_t *slab_beyond;         // Likewise: the inner slab of the edge past the sliver.
    uint8_t *is_left; // Likewise: the sliver is the left one of the two that its chord can have.
    uint32_t *right_child, *next_sibling; // Likewise.
    uint32_t *slabs;
} vertex_search;

static size_t mark_ties(void *env, block part) {
    const vertex_search *job = env;
    const slab_map map = job->region->maps[job->axis];
    for (size_t edge = part.begin; edge < part.end; edge++)
        job->ties_before[edge] = map.is_sliver[map.inner[edge]];
    return block_size(part);
}

static bool is_tie(const vertex_search *job, size_t edge) {
    return job->ties_before[edge] < job->ties_before[edge + 1];
}

static size_t link_ties(void *env, block part) {
    const vertex_search *job = env;
    const slab_map map = job->region->maps[job->axis];
    for (size_t edge = part.begin; edge < part.end; edge++) {
        if (!is_tie(job, edge))
            continue;
        slab sliver = map.slabs[map.inner[edge]];
        uint32_t beyond = map.edge[sliver.begin ^ sliver.end ^ map.rank[edge]];
        uint32_t tie = job->ties_before[edge];
        job->next_tie[tie] = is_tie(job, beyond) ? job->ties_before[beyond] : RLINK_NONE;
        job->slab_beyond[tie] = map.inner[beyond];
        job->is_left[tie] = sliver.low == map.slabs[map.inner[beyond]].low;
        if (!job->is_left[tie] && job->next_tie[tie] != RLINK_NONE)
            job->right_child[job->next_tie[tie]] = tie;
    }
    return block_size(part);
}

static size_t link_siblings(void *env, block part) {
    const vertex_search *job = env;
    for (size_t tie = part.begin; tie < part.end; tie++)
        job->next_sibling[tie] = job->is_left[tie] && job->next_tie[tie] != RLINK_NONE
                                     ? job->right_child[job->next_tie[tie]]
                                     : RLINK_NONE;
    return block_size(part);
}

static uint32_t slab_on_edge(const vertex_search *job, uint32_t edge) {
    return is_tie(job, edge) ? job->slab_beyond[job->last_tie[job->ties_before[edge]]]
                             : job->region->maps[job->axis].inner[edge];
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
    int axis = (int)(edge & 1);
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
    job.ties_before = SCRATCH(context, uint32_t, region->edge_count + 1);
    parallel_for(context, region->edge_count, mark_ties, &job);
    uint32_t ties = exclusive_sums(context, job.ties_before, region->edge_count);
    job.ties_before[region->edge_count] = ties;

    job.next_tie = SCRATCH(context, uint32_t, ties);
    job.last_tie = SCRATCH(context, uint32_t, ties);
    job.slab_beyond = SCRATCH(context, uint32_t, ties);
    job.is_left = SCRATCH(context, uint8_t, ties);
    job.right_child = job.last_tie;
    job.next_sibling = SCRATCH(context, uint32_t, ties);
    fill_words(context, job.right_child, ties, RLINK_NONE);
    parallel_for(context, region->edge_count, link_ties, &job);
    parallel_for(context, ties, link_siblings, &job);
    roots_by_lists(context, job.next_tie, job.next_sibling, ties, job.last_tie);
    parallel_for(context, region->info.vertex_count, place_vertices, &job);
    scratch_end(context, mark);
}
