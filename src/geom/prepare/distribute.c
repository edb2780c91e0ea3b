// The chords of one axis, by distribution sweeping (Goodrich, Tsay, Vengroff and Vitter), which
// walks down a segment tree one level at a time. Work O(n log n), span O(log^2 n).
//
// A node is a range of ranks, and lists the corners in that range from left to right. The wall of
// each corner spans some of the node's children, and every edge that a wall passes lies in a child
// that it spans at some level. So on each level a corner looks left and right in its node's list
// for the nearest walls that span its own child, which is a prefix maximum. A stable partition then
// makes the children's lists.
#include "geom/prepare/chords.h"
#include "prim/array.h"
#include "prim/minmax.h"

// An edge has two corners, so a batch is the list of a lowest node, and none straddles two nodes.
enum { CHILD_BITS = 4, CHILDREN = 1 << CHILD_BITS, BATCH = 2 * CHILDREN };

typedef struct listed_corner {
    uint32_t rank, far_rank; // Of its edge, and of that at the other end of its wall.
    uint32_t wall;           // Twice the wall's rank, plus the side of the edge.
} listed_corner;

// The tables have an entry for each batch and child. A node's entries are together, by child and
// then by batch.
typedef struct distribution {
    chord_search search;
    listed_corner *corners, *partitioned;
    block_plan batches;
    unsigned shift; // A child has 2^shift ranks.
    size_t entries;
    uint32_t *places; // The corners, and then where they go.
    // The last wall that spans the child, and then the last in earlier batches. A second table
    // follows, in which both the entries and the walls count from the right.
    uint32_t *nearest;
    uint8_t *is_first; // By entry of `nearest`: it begins the entries of a child.
    neighbors *near;   // By rank.
    uint32_t *first_hit, *hit_corners;
} distribution;

static size_t list_corners(void *env, block part) {
    const distribution *job = env;
    const chord_search *search = &job->search;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint32_t rank = search->map.rank[edge];
        edge_ends ends = with_ranks(ends_of(&search->edges, (uint32_t)edge), search->walls.rank);
        for (int side = LOW; side <= HIGH; side++) {
            uint32_t wall = 2 * wall_at(ends, side);
            uint32_t place = wall + starts_wall(ends, side, search->edges.opens[edge]);
            job->corners[place].rank = job->corners[place ^ 1].far_rank = rank;
            job->corners[place].wall = wall + (uint32_t)side;
        }
        job->near[rank] = (neighbors){0, search->count + 1};
    }
    return block_size(part);
}

// Where a batch's entries are: that of child c is `first` + c * `stride`.
typedef struct batch_entries {
    size_t first, stride;
    bool is_leftmost, is_rightmost;
} batch_entries;

static batch_entries entries_of(const distribution *job, size_t batch) {
    size_t leftmost = batch >> job->shift << job->shift, stride = (size_t)1 << job->shift;
    if (stride > job->batches.count - leftmost)
        stride = job->batches.count - leftmost;
    return (batch_entries){leftmost * CHILDREN + batch - leftmost, stride, batch == leftmost,
                           batch == leftmost + stride - 1};
}

static size_t mirrored_entry(const distribution *job, size_t entry) {
    return 2 * job->entries - 1 - entry;
}

static uint32_t child_of(const distribution *job, listed_corner corner) {
    return corner.rank >> job->shift & (CHILDREN - 1);
}

// Sets bit i of `spanning[c]` if the wall of the batch's i-th corner spans child c.
static void find_spanning(const distribution *job, block batch, uint32_t spanning[CHILDREN + 1]) {
    memset(spanning, 0, (CHILDREN + 1) * sizeof *spanning);
    for (size_t i = 0; i < block_size(batch); i++) {
        listed_corner corner = job->corners[batch.begin + i];
        int64_t own = child_of(job, corner);
        int64_t far = own + (corner.far_rank >> job->shift) - (corner.rank >> job->shift);
        int64_t begin = (own < far ? own : far) + 1, end = own < far ? far : own;
        uint32_t bit = (uint32_t)(own != far) << i;
        spanning[begin > 0 ? begin : 0] ^= bit;
        spanning[end < CHILDREN ? end : CHILDREN] ^= bit;
    }
    for (size_t child = 1; child < CHILDREN; child++)
        spanning[child] ^= spanning[child - 1];
}

// Of the walls of some corners of a batch, the last and the first, as in `nearest`. 0 for none.

static uint32_t last_wall(const distribution *job, block batch, uint32_t bits) {
    return bits ? job->corners[batch.begin + 31 - (size_t)__builtin_clz(bits)].wall / 2 + 1 : 0;
}

static uint32_t first_wall(const distribution *job, block batch, uint32_t bits) {
    return bits ? job->search.count -
                      job->corners[batch.begin + (size_t)__builtin_ctz(bits)].wall / 2
                : 0;
}

static size_t summarize_batch(void *env, block batch) {
    const distribution *job = env;
    uint32_t spanning[CHILDREN + 1], sizes[CHILDREN] = {0};
    find_spanning(job, batch, spanning);
    for (size_t i = batch.begin; i < batch.end; i++)
        sizes[child_of(job, job->corners[i])]++;
    batch_entries at = entries_of(job, batch.index);
    for (size_t child = 0, entry = at.first; child < CHILDREN; child++, entry += at.stride) {
        job->places[entry] = sizes[child];
        job->nearest[entry] = last_wall(job, batch, spanning[child]);
        job->is_first[entry] = at.is_leftmost;
        job->nearest[mirrored_entry(job, entry)] = first_wall(job, batch, spanning[child]);
        job->is_first[mirrored_entry(job, entry)] = at.is_rightmost;
    }
    return block_size(batch) + CHILDREN;
}

static size_t look_and_partition(void *env, block batch) {
    const distribution *job = env;
    uint32_t spanning[CHILDREN + 1], placed[CHILDREN] = {0}, beyond = job->search.count + 1;
    find_spanning(job, batch, spanning);
    batch_entries at = entries_of(job, batch.index);
    for (size_t i = 0; i < block_size(batch); i++) {
        listed_corner corner = job->corners[batch.begin + i];
        size_t child = child_of(job, corner), entry = at.first + child * at.stride;
        job->partitioned[job->places[entry] + placed[child]++] = corner;
        if (corner.wall % 2 == HIGH)
            continue;
        uint32_t before = spanning[child] & ((UINT32_C(1) << i) - 1);
        uint32_t left = greater(last_wall(job, batch, before), job->nearest[entry]);
        uint32_t right = greater(first_wall(job, batch, spanning[child] ^ before),
                                 job->nearest[mirrored_entry(job, entry)]);
        neighbors *near = &job->near[corner.rank];
        *near =
            (neighbors){greater(left, near->left), beyond - greater(right, beyond - near->right)};
    }
    return block_size(batch) + CHILDREN;
}

static void find_neighbors(rlink_context *context, distribution *job) {
    scratch_mark mark = scratch_begin(context);
    uint32_t count = job->search.count;
    job->batches = blocks_of(2 * (size_t)count, BATCH);
    job->entries = job->batches.count * CHILDREN;
    job->corners = SCRATCH(context, listed_corner, job->batches.items);
    job->partitioned = SCRATCH(context, listed_corner, job->batches.items);
    job->places = SCRATCH(context, uint32_t, job->entries);
    job->nearest = SCRATCH(context, uint32_t, 2 * job->entries);
    job->is_first = SCRATCH(context, uint8_t, 2 * job->entries);
    parallel_for(context, count, list_corners, job);

    unsigned rank_bits = 32 - (unsigned)__builtin_clz(count - 1);
    for (unsigned level = (rank_bits + CHILD_BITS - 1) / CHILD_BITS; level-- > 0;) {
        job->shift = level * CHILD_BITS;
        parallel_blocks(context, job->batches, summarize_batch, job);
        exclusive_sums(context, job->places, job->entries);
        scan_items(context, RLINK_UINT32, job->nearest, job->is_first, 2 * job->entries, RLINK_MAX,
                   RLINK_EXCLUSIVE, job->nearest);
        parallel_blocks(context, job->batches, look_and_partition, job);
        listed_corner *spent = job->corners;
        job->corners = job->partitioned;
        job->partitioned = spent;
    }
    scratch_end(context, mark);
}

static size_t check_and_count(void *env, block part) {
    const distribution *job = env;
    const chord_search *search = &job->search;
    for (uint32_t rank = (uint32_t)part.begin; rank < part.end; rank++) {
        edge_ends ends = ends_of(&search->edges, search->map.edge[rank]);
        check_edge(search, rank, with_ranks(ends, search->walls.rank), job->near[rank].right);
        job->first_hit[rank] = (uint32_t)(is_reflex(ends, LOW) + is_reflex(ends, HIGH));
    }
    return block_size(part);
}

static size_t list_hits(void *env, block part) {
    const distribution *job = env;
    const chord_search *search = &job->search;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        uint32_t edge = search->map.edge[rank], *next = job->hit_corners + job->first_hit[rank];
        edge_ends ends = ends_of(&search->edges, edge);
        for (int side = LOW; side <= HIGH; side++) {
            if (!is_reflex(ends, side))
                continue;
            uint32_t wall = (side == LOW ? job->near[rank].left : job->near[rank].right) - 1;
            *next = 2 * edge + (uint32_t)side;
            search->found.hits[*next++].wall = search->walls.edge[wall];
        }
    }
    return block_size(part);
}

void distribute_chords(rlink_context *context, const chord_search *search) {
    distribution job = {*search, .near = SCRATCH(context, neighbors, search->count)};
    find_neighbors(context, &job);
    job.first_hit = SCRATCH(context, uint32_t, search->count);
    parallel_for(context, search->count, check_and_count, &job);
    if (!is_valid_so_far(search))
        return;
    size_t hits = exclusive_sums(context, job.first_hit, search->count);
    job.hit_corners = SCRATCH(context, uint32_t, hits);
    parallel_for(context, search->count, list_hits, &job);
    number_hits(context, search->found, job.hit_corners, hits);
}
