// Where edges are in line, one slab holds the vertices of any number of them, and these are not
// consecutive. But each such edge has moved outward past a sliver, and the slivers form trees whose
// roots are the holders. So items go down those trees, and then along each edge by a scan.
#include "rlink/lms/vertices.h"

// What the vertices on an edge need to know of it.
typedef struct edge_facts {
    double ends[2];     // The levels of the edges before and after it.
    uint32_t beyond[2]; // Their inner slabs.
    uint32_t inner;
} edge_facts;

typedef struct reader_job {
    slab_map maps[2];
    uint32_t edge_count; // Of both axes.
    const uint32_t *vertex_edge;
    const rlink_point *vertices;
    edge_facts *by_edge, *by_vertex;
    uint32_t *slabs[2];
    uint8_t *is_inner;
    double *progress;
    int axis;
    child_lists slivers;
} reader_job;

static size_t study_edges(void *env, block part);
static size_t place_vertices(void *env, block part);
static size_t adopt_slivers(void *env, block part);

vertex_reader reader_of_vertices(rlink_context *context, const rlink_region *region) {
    size_t count = region->info.vertex_count, slab_count = region->maps[HORIZONTAL].slab_count;
    vertex_reader reader = {
        count, .slabs = {SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count)}};
    reader_job job = {{region->maps[0], region->maps[1]},
                      2 * region->edge_count,
                      region->vertex_edge,
                      region->info.vertices,
                      .slabs = {reader.slabs[0], reader.slabs[1]}};
    scratch_mark mark = scratch_begin(context);
    job.by_edge = SCRATCH(context, edge_facts, job.edge_count);
    job.by_vertex = SCRATCH(context, edge_facts, count);
    parallel_for(context, job.edge_count, study_edges, &job);
    gather_runs(context, job.by_edge, sizeof(edge_facts), job.vertex_edge, count, job.by_vertex);
    job.is_inner = SCRATCH(context, uint8_t, count);
    job.progress = SCRATCH(context, double, count);
    parallel_for(context, count, place_vertices, &job);
    uint32_t *inner = SCRATCH(context, uint32_t, count);
    size_t inner_count = pack_positions(context, job.is_inner, count, inner);
    if (inner_count > 0)
        place_inner_vertices(context, region, inner, inner_count, job.progress, reader.slabs);
    scratch_end(context, mark);

    job.slivers = (child_lists){SCRATCH(context, uint32_t, slab_count),
                                SCRATCH(context, uint32_t, slab_count)};
    for (job.axis = 0; job.axis < 2; job.axis++) {
        fill_words(context, job.slivers.parent, slab_count, RLINK_NONE);
        fill_words(context, job.slivers.next_sibling, slab_count, RLINK_NONE);
        parallel_for(context, slab_count, adopt_slivers, &job);
        reader.slivers[job.axis] = tour_of(context, job.slivers.parent, job.slivers.next_sibling,
                                           slab_count, scratch_array);
    }
    return reader;
}

void read_at_vertices(rlink_context *context, const vertex_reader *reader, int axis,
                      const void *by_slab, size_t size, void *by_vertex) {
    scratch_mark mark = scratch_begin(context);
    void *held = scratch_array(context, reader->slivers[axis].count, size);
    read_roots(context, reader->slivers[axis], by_slab, size, held);
    gather_runs(context, held, size, reader->slabs[axis], reader->vertex_count, by_vertex);
    scratch_end(context, mark);
}

static size_t study_edges(void *env, block part) {
    const reader_job *job = env;
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        const slab_map *other = &job->maps[!(edge & 1)];
        edge_facts facts = {.inner = job->maps[edge & 1].inner[edge / 2]};
        for (uint32_t end = 0; end < 2; end++) {
            uint32_t neighbor = (edge + job->edge_count - 1 + 2 * end) % job->edge_count / 2;
            facts.ends[end] = other->coordinate[other->rank[neighbor]];
            facts.beyond[end] = other->inner[neighbor];
        }
        job->by_edge[edge] = facts;
    }
    return block_size(part);
}

// A corner lies on the next edge too. Any other vertex is left to place_inner_vertices().
static size_t place_vertices(void *env, block part) {
    const reader_job *job = env;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        int axis = (int)(job->vertex_edge[vertex] & 1);
        const edge_facts *edge = &job->by_vertex[vertex];
        double level = level_of(job->vertices[vertex], !axis);
        job->slabs[axis][vertex] = edge->inner;
        job->slabs[!axis][vertex] = edge->beyond[level != edge->ends[0]];
        job->is_inner[vertex] = level != edge->ends[0] && level != edge->ends[1];
        job->progress[vertex] = edge->ends[0] < edge->ends[1] ? level : -level;
    }
    return block_size(part);
}

// A sliver between edges that open hangs from the slab above it, and any other from that below.
static size_t adopt_slivers(void *env, block part) {
    const reader_job *job = env;
    const slab_map *map = &job->maps[job->axis];
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t next = RLINK_NONE;
        for (int at_end = 0; at_end < 2; at_end++) {
            if (map->opens[at_end ? map->slabs[index].end : map->slabs[index].begin] == at_end)
                continue;
            neighbors outer = neighbors_of(map, job->axis, index, at_end);
            for (int i = 0; i < 2; i++) {
                uint32_t child = outer.slabs[i];
                if (child == RLINK_NONE || !map->is_sliver[child])
                    continue;
                job->slivers.parent[child] = index;
                job->slivers.next_sibling[child] = next;
                next = child;
            }
        }
    }
    return block_size(part);
}
