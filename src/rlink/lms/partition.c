// Algorithm 3: the histogram partition (Theorem 5.4).
//
// The paper's source is a whole diagonal. From a shorter one, a window can end on another, and the
// distance along the boundary then passes two histograms at one vertex. So the array has an item
// for each piece and for the vertex after it, and the parentheses stand between items.
#include "rlink/lms/histograms.h"

typedef struct partition_job {
    boundary around;
    int along;
    uint32_t *claims[2];  // By axis and slab.
    uint32_t *beside;     // By piece: the claim of the slab that runs along it.
    uint32_t *labels;     // By piece, with the first again at the end.
    uint8_t *is_column;   // By piece.
    uint8_t *has_bracket; // By item: after it.
    // By bracket, and so by the run that follows it:
    uint32_t *run_labels, *first_pieces, *partners, *next, *ranks;
    char *brackets;
    uint8_t *is_opening;
    uint32_t *openings, *steps, *behind; // By window.
    histogram_lists lists;
} partition_job;

static void label_boundary(rlink_context *context, const rlink_region *region,
                           slab_distance_method *find_distances, partition_job *job);
static void make_room_for_lists(rlink_context *context, partition_job *job);
static void match_windows(rlink_context *context, partition_job *job);
static void link_histograms(rlink_context *context, partition_job *job);

rlink_partition lms_partition(rlink_context *context, const rlink_region *region,
                              source_place source, slab_distance_method *find_distances) {
    scratch_mark mark = scratch_begin(context);
    partition_job job = {boundary_from(context, region, &source), source.axis,
                         .lists.source = source};

    // 1 and 2. Write the link distances along the boundary into an array.
    label_boundary(context, region, find_distances, &job);
    make_room_for_lists(context, &job);
    scratch_mark runs = scratch_begin(context);
    job.first_pieces = SCRATCH(context, uint32_t, 2 * job.lists.tree.count + 1);
    job.ranks = SCRATCH(context, uint32_t, 2 * job.lists.tree.count);
    job.behind = SCRATCH(context, uint32_t, job.lists.tree.count);

    // 3 to 6. A parenthesis opens where they rise and closes where they fall. A pair is a window.
    scratch_mark brackets = scratch_begin(context);
    match_windows(context, &job);

    // 7. Each run points to the nearest that is no greater, if that is equal. Rank these lists.
    link_histograms(context, &job);
    scratch_end(context, brackets);
    list_columns(context, region,
                 &(boundary_runs){job.around, job.labels, job.is_column, job.first_pieces,
                                  job.ranks, job.behind},
                 &job.lists);
    scratch_end(context, runs);

    rlink_partition partition = draw_histograms(context, &job.lists);
    scratch_end(context, mark);
    return partition;
}

// The array

static size_t write_claims(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (int axis = 0; axis < 2; axis++)
        for (size_t index = part.begin; index < part.end; index++)
            job.claims[axis][index] =
                greater(2 * job.claims[axis][index], CHORD_CLAIM) + (axis == job.along);
    return 2 * block_size(part);
}

static size_t write_labels(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t node = node_at(job.around.walls[piece]);
        uint32_t own = job.claims[axis_of(node)][index_of(node)];
        job.is_column[piece] = own < job.beside[piece];
        job.labels[piece] = lesser(own, job.beside[piece]);
    }
    return block_size(part);
}

// Claims alternate between the axes, so a step of 2 passes a histogram of the other axis.
static uint32_t label_after(const uint32_t *labels, size_t piece) {
    uint32_t label = greater(labels[piece], CHORD_CLAIM),
             next = greater(labels[piece + 1], CHORD_CLAIM);
    return lesser(label, next) + ((label + 2 == next) | (next + 2 == label));
}

static size_t flag_brackets(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t before = job.labels[piece], after = job.labels[piece + 1];
        uint32_t between = label_after(job.labels, piece);
        job.has_bracket[2 * piece] = before != between;
        job.has_bracket[2 * piece + 1] = between != after;
    }
    return block_size(part);
}

static void label_boundary(rlink_context *context, const rlink_region *region,
                           slab_distance_method *find_distances, partition_job *job) {
    size_t count = job->around.piece_count;
    uint32_t middle = job->around.pieces[job->around.walls[0] ^ 1];
    job->is_column = SCRATCH(context, uint8_t, count);
    job->has_bracket = SCRATCH(context, uint8_t, 2 * count);
    scratch_mark mark = scratch_begin(context);
    link_forest forest =
        find_distances(context, region, &job->around, job->lists.source, scratch_array);
    memcpy(job->claims, forest.links, sizeof job->claims);
    parallel_for_heavy(context, job->around.node_count / 2, 2, write_claims, job);
    job->beside = labels_along(context, region, &job->around, job->claims);
    job->labels = job->around.pieces; // Which have served.
    parallel_for(context, count, write_labels, job);
    // The chord ends on these pieces.
    job->labels[0] = job->labels[middle] = job->labels[count] = 0;
    parallel_for(context, count, flag_brackets, job);
    scratch_end(context, mark);
}

// The two ends of the source may each cut a column on both sides of it.
static void make_room_for_lists(rlink_context *context, partition_job *job) {
    size_t run_count = count_flags(context, job->has_bracket, 2 * (size_t)job->around.piece_count);
    histogram_lists *lists = &job->lists;
    size_t most_columns = count_flags(context, job->is_column, job->around.piece_count) + 4;
    lists->column_count = (uint32_t)most_columns;
    job->steps = SCRATCH(context, uint32_t, run_count);
    lists->tree = (euler_tour){run_count / 2, job->steps};
    lists->windows = SCRATCH(context, window, run_count / 2);
    lists->run_windows = SCRATCH(context, uint32_t, run_count);
    lists->first_columns = SCRATCH(context, uint32_t, run_count + 1);
    lists->column_windows = SCRATCH(context, uint32_t, most_columns);
    lists->spans = SCRATCH(context, piece_span, most_columns);
    lists->tops = SCRATCH(context, double, most_columns);
}

// The parentheses

// This turns the item before each bracket into the piece after it.
static size_t write_brackets(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t bracket = part.begin; bracket < part.end; bracket++) {
        uint32_t item = job.first_pieces[bracket], piece = item / 2;
        uint32_t between = label_after(job.labels, piece), other = job.labels[piece + item % 2];
        bool is_opening = (other < between) != item % 2;
        job.run_labels[bracket] = choose(item % 2, other, between);
        job.first_pieces[bracket] = piece + 1;
        job.is_opening[bracket] = is_opening;
        job.brackets[bracket] = is_opening ? '(' : ')';
    }
    return block_size(part);
}

// The parentheses are the Euler tour of the tree of histograms.
static size_t write_tour(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        job.steps[2 * index] = job.openings[index];
        job.steps[2 * index + 1] = job.partners[job.openings[index]];
    }
    return block_size(part);
}

static void match_windows(rlink_context *context, partition_job *job) {
    size_t count = 2 * job->lists.tree.count;
    job->run_labels = SCRATCH(context, uint32_t, count);
    job->first_pieces[count] = job->around.piece_count;
    pack_positions(context, job->has_bracket, 2 * (size_t)job->around.piece_count,
                   job->first_pieces);

    job->brackets = SCRATCH(context, char, count);
    job->is_opening = SCRATCH(context, uint8_t, count);
    job->partners = SCRATCH(context, uint32_t, count);
    job->openings = SCRATCH(context, uint32_t, count / 2);
    parallel_for(context, count, write_brackets, job);
    match_parentheses(context, job->brackets, count, job->partners);
    pack_positions(context, job->is_opening, count, job->openings);
    parallel_for(context, count / 2, write_tour, job);
}

// The lists

// The last run of a histogram points to a smaller one. It goes on to the next histogram instead, so
// that one ranking puts them all side by side. The runs at the chord's two ends come last.
static size_t join_lists(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t index = part.begin; index < part.end; index++)
        job.next[job.steps[2 * index + 1] - 1] =
            job.steps[index + 1 < job.lists.tree.count ? 2 * index + 2 : 1];
    return block_size(part);
}

// A window stands at the side of a column, whose piece ends where the window does.
static size_t write_windows(void *env, block part) {
    const partition_job job = *(const partition_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t open = job.steps[2 * index], close = job.steps[2 * index + 1];
        uint32_t before = job.first_pieces[open] - 1;
        bool follows_column = job.is_column[before] & (job.labels[before] == job.run_labels[close]);
        job.behind[index] = choose(follows_column, 2 * before, 2 * job.first_pieces[close] + 1);
        job.lists.windows[index] = (window){0, job.run_labels[open], job.ranks[close]};
        job.lists.run_windows[job.ranks[open]] = (uint32_t)index;
    }
    return block_size(part);
}

static void link_histograms(rlink_context *context, partition_job *job) {
    size_t window_count = job->lists.tree.count, count = 2 * window_count;
    job->next = SCRATCH(context, uint32_t, count);
    nearest_smaller(context, job->run_labels, count, RLINK_RIGHT, RLINK_LESS_OR_EQUAL, job->next);
    parallel_for(context, window_count, join_lists, job);
    rank_lists(context, job->next, count, job->ranks, NULL);

    fill_words(context, job->lists.run_windows, count, 0);
    parallel_for(context, window_count, write_windows, job);
    prefix_maxima(context, job->lists.run_windows, count);
}
