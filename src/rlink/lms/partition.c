// Algorithm 3: the histogram partition (Theorem 5.4).
//
// The paper's source is a whole diagonal. From a shorter one, a window can end on another, and the
// distance along the boundary then passes two histograms at one vertex. So the array has an item
// for each piece and for the vertex after it, and the parentheses stand between items.
#include "rlink/lms/histograms.h"

typedef struct partition_job {
    boundary around;
    int along;
    uint32_t middle;     // The chord ends on this piece and on piece 0.
    uint32_t *claims[2]; // By axis and slab.
    uint32_t *beside;    // By piece: the claim of the slab that runs along it.
    uint8_t *is_column;  // By piece.
    // By item:
    uint32_t *labels, *next, *ranks;
    uint8_t *has_bracket; // After it.
    // By bracket:
    uint32_t *bracket_items, *partners;
    char *brackets;
    uint8_t *is_opening;
    uint32_t *openings, *steps; // By window.
    uint32_t *slots;            // By rank: the columns before it.
    histogram_lists lists;
} partition_job;

static void label_boundary(rlink_context *context, const link_forest *forest, partition_job *job);
static void match_windows(rlink_context *context, partition_job *job);
static void link_histograms(rlink_context *context, partition_job *job);
static void lay_out_columns(rlink_context *context, partition_job *job);

rlink_partition lms_partition(rlink_context *context, const rlink_region *region,
                              source_place source) {
    scratch_mark mark = scratch_begin(context);
    partition_job job = {boundary_from(context, region, &source), .along = source.axis};
    job.lists.source = source;
    job.lists.points = points_of_boundary(context, region, &job.around);

    // 1 and 2. Write the link distances along the boundary into an array.
    link_forest forest = lms_slab_distances(context, region, &job.around, source, scratch_array);
    label_boundary(context, &forest, &job);

    // 3 to 6. A parenthesis opens where they rise and closes where they fall. A pair is a window.
    match_windows(context, &job);

    // 7. Each item points to the nearest that is no greater, if that is equal. Rank these lists.
    link_histograms(context, &job);
    lay_out_columns(context, &job);

    rlink_partition partition = draw_histograms(context, &job.lists);
    scratch_end(context, mark);
    return partition;
}

static size_t write_claims(void *env, block part) {
    const partition_job *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t *claim = &job->claims[axis_of(node)][index_of(node)];
        *claim = greater(2 * *claim, CHORD_CLAIM) + (axis_of(node) == job->along);
    }
    return block_size(part);
}

static uint32_t label_of(const partition_job *job, size_t piece) {
    uint32_t node = node_at(job->around.walls[piece]);
    return lesser(job->claims[axis_of(node)][index_of(node)], job->beside[piece]);
}

// Claims alternate between the axes, so a step of 2 passes a histogram of the other axis.
static size_t write_labels(void *env, block part) {
    const partition_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t label = label_of(job, piece);
        uint32_t next = label_of(job, piece + 1 < job->around.piece_count ? piece + 1 : 0);
        job->is_column[piece] = label < job->beside[piece];
        job->labels[2 * piece] = piece == 0 || piece == job->middle ? 0 : label;
        job->labels[2 * piece + 1] = lesser(label, next) + (label + 2 == next || next + 2 == label);
    }
    return block_size(part);
}

// This turns the forest's links into claims.
static void label_boundary(rlink_context *context, const link_forest *forest, partition_job *job) {
    size_t count = job->around.piece_count;
    job->middle = job->around.pieces[job->around.walls[0] ^ 1];
    memcpy(job->claims, forest->links, sizeof job->claims);
    parallel_for(context, job->around.node_count, write_claims, job);
    job->labels = SCRATCH(context, uint32_t, 2 * count + 1);
    job->is_column = SCRATCH(context, uint8_t, count);
    scratch_mark mark = scratch_begin(context);
    job->beside = labels_along(context, forest->region, &job->around, job->claims);
    parallel_for(context, count, write_labels, job);
    job->labels[2 * count] = 0;
    scratch_end(context, mark);
}

static size_t flag_brackets(void *env, block part) {
    const partition_job *job = env;
    for (size_t item = part.begin; item < part.end; item++)
        job->has_bracket[item] = job->labels[item] != job->labels[item + 1];
    return block_size(part);
}

static size_t write_brackets(void *env, block part) {
    const partition_job *job = env;
    for (size_t bracket = part.begin; bracket < part.end; bracket++) {
        uint32_t item = job->bracket_items[bracket];
        job->is_opening[bracket] = job->labels[item] < job->labels[item + 1];
        job->brackets[bracket] = job->is_opening[bracket] ? '(' : ')';
    }
    return block_size(part);
}

// The parentheses are the Euler tour of the tree of histograms.
static size_t write_tour(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        job->steps[2 * index] = job->openings[index];
        job->steps[2 * index + 1] = job->partners[job->openings[index]];
    }
    return block_size(part);
}

static void match_windows(rlink_context *context, partition_job *job) {
    size_t item_count = 2 * (size_t)job->around.piece_count;
    job->has_bracket = SCRATCH(context, uint8_t, item_count);
    parallel_for(context, item_count, flag_brackets, job);
    size_t count = count_flags(context, job->has_bracket, item_count);
    job->bracket_items = SCRATCH(context, uint32_t, count);
    job->steps = SCRATCH(context, uint32_t, count);
    pack_positions(context, job->has_bracket, item_count, job->bracket_items);

    scratch_mark mark = scratch_begin(context);
    job->brackets = SCRATCH(context, char, count);
    job->is_opening = SCRATCH(context, uint8_t, count);
    job->partners = SCRATCH(context, uint32_t, count);
    job->openings = SCRATCH(context, uint32_t, count / 2);
    parallel_for(context, count, write_brackets, job);
    match_parentheses(context, job->brackets, count, job->partners);
    pack_positions(context, job->is_opening, count, job->openings);
    parallel_for(context, count / 2, write_tour, job);
    job->lists.tree = (euler_tour){count / 2, job->steps};
    scratch_end(context, mark);
}

static uint32_t first_item(const partition_job *job, size_t index) {
    return job->bracket_items[job->steps[2 * index]] + 1;
}

static uint32_t last_item(const partition_job *job, size_t index) {
    return job->bracket_items[job->steps[2 * index + 1]];
}

// The last item of a histogram points to a smaller one. It goes on to the next histogram instead,
// so that one ranking puts them all side by side.
static size_t join_lists(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++)
        job->next[last_item(job, index)] =
            index + 1 < job->lists.tree.count ? first_item(job, index + 1) : RLINK_NONE;
    return block_size(part);
}

static void link_histograms(rlink_context *context, partition_job *job) {
    size_t count = 2 * (size_t)job->around.piece_count;
    job->ranks = SCRATCH(context, uint32_t, count);
    scratch_mark mark = scratch_begin(context);
    job->next = SCRATCH(context, uint32_t, count);
    nearest_smaller(context, job->labels, count, RLINK_RIGHT, RLINK_LESS_OR_EQUAL, job->next);
    parallel_for(context, job->lists.tree.count, join_lists, job);
    job->next[2 * (size_t)job->middle] = first_item(job, 0);
    rank_lists(context, job->next, count, job->ranks, NULL);
    scratch_end(context, mark);
}

static size_t flag_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t item = part.begin; item < part.end; item++)
        job->slots[job->ranks[item]] = item % 2 == 0 && job->is_column[item / 2];
    return block_size(part);
}

static size_t seat_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++)
        if (job->is_column[piece])
            job->lists.slot_pieces[job->slots[job->ranks[2 * piece]]] = (uint32_t)piece;
    return block_size(part);
}

// A window stands at the side of a column, whose piece ends where the window does.
static size_t write_windows(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t first = first_item(job, index), claim = job->labels[first];
        size_t before = (first - 1) / 2, after = last_item(job, index) / 2 + 1;
        int axis = claim % 2 ? !job->along : job->along;
        window found = {claim, .level = level_of(job->lists.source.low.point, axis)};
        if (claim > CHORD_CLAIM) {
            found.precedes_behind =
                !job->is_column[before] || job->labels[2 * before] != job->labels[first - 1];
            found.behind = job->slots[job->ranks[2 * (found.precedes_behind ? after : before)]];
            found.level =
                level_of(job->lists.points[found.precedes_behind ? after : before + 1], axis);
        }
        job->lists.windows[index] = found;
        job->lists.slot_windows[job->slots[job->ranks[first]]] = (uint32_t)index;
    }
    return block_size(part);
}

static void lay_out_columns(rlink_context *context, partition_job *job) {
    size_t piece_count = job->around.piece_count;
    histogram_lists *lists = &job->lists;
    job->slots = SCRATCH(context, uint32_t, 2 * piece_count);
    parallel_for(context, 2 * piece_count, flag_columns, job);
    lists->slot_count = exclusive_sums(context, job->slots, 2 * piece_count);
    lists->slot_pieces = SCRATCH(context, uint32_t, lists->slot_count);
    lists->slot_windows = SCRATCH(context, uint32_t, lists->slot_count);
    lists->windows = SCRATCH(context, window, lists->tree.count);
    parallel_for(context, piece_count, seat_columns, job);
    fill_words(context, lists->slot_windows, lists->slot_count, 0);
    parallel_for(context, lists->tree.count, write_windows, job);
    prefix_maxima(context, lists->slot_windows, lists->slot_count);
}
