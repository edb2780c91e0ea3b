#include "rlink/obstacles/extremes/far_sets.h"

#include "prim/array.h"

static size_t words_per_row(const part_graph *graph) {
    const slab_map *maps = graph->slabs.region->maps;
    return blocks_of(greater(maps[HORIZONTAL].slab_count, maps[VERTICAL].slab_count), 64).count;
}

size_t far_sets_bytes(const part_graph *graph, size_t count) {
    return (count + 2) * (words_per_row(graph) + 1) * sizeof(uint64_t);
}

typedef struct row_numbering {
    const part_graph *graph;
    const uint32_t *nodes;
    site *sites;
    uint32_t *row;
} row_numbering;

static size_t number_rows(void *env, block rows) {
    const row_numbering *job = env;
    for (size_t row = rows.begin; row < rows.end; row++) {
        job->sites[row] = slab_site(job->graph, job->nodes[row]);
        job->row[job->nodes[row]] = (uint32_t)row;
    }
    return block_size(rows);
}

typedef struct trimming {
    const far_sets *sets;
    uint64_t *unions[2]; // By axis, of its rows.
} trimming;

static size_t unite_rows(void *env, block words) {
    const trimming *job = env;
    const far_sets *sets = job->sets;
    for (size_t row = 0; row < sets->count; row++)
        for (size_t word = words.begin; word < words.end; word++)
            job->unions[row >= sets->first_vertical][word] |= row_of(sets->rows, row)[word];
    return block_size(words) * sets->count;
}

static size_t trim_rows(void *env, block rows) {
    const trimming *job = env;
    const far_sets *sets = job->sets;
    size_t steps = block_size(rows);
    for (size_t row = rows.begin; row < rows.end; row++) {
        const uint64_t *own = row_of(sets->rows, row),
                       *others = job->unions[row < sets->first_vertical];
        rank_span useful = {0, (uint32_t)sets->rows.words};
        for (; useful.end > 0 && !(own[useful.end - 1] & others[useful.end - 1]); steps++)
            useful.end--;
        for (; useful.begin < useful.end && !(own[useful.begin] & others[useful.begin]); steps++)
            useful.begin++;
        sets->useful_words[row] = useful;
    }
    return steps;
}

// A product that comes out 0 takes longest, and in a large center nearly all do. There the far sets
// of the two axes lie apart, so little or nothing is left of the rows.
static void find_useful_words(rlink_context *context, const far_sets *sets) {
    scratch_mark mark = scratch_begin(context);
    size_t words = sets->rows.words;
    uint64_t *unions = SCRATCH(context, uint64_t, 2 * words);
    zero_items(context, unions, 2 * words, sizeof *unions);
    trimming job = {sets, {unions, unions + words}};
    parallel_blocks_on(context, workers_for(context, words * sets->count), blocks_of(words, 8),
                       unite_rows, &job);
    parallel_for_heavy(context, sets->count, words, trim_rows, &job);
    scratch_end(context, mark);
}

far_sets find_far_sets(rlink_context *context, part_graph *graph, const uint8_t *is_chosen) {
    uint32_t *nodes = SCRATCH(context, uint32_t, graph->nodes.count);
    size_t count = pack_positions(context, is_chosen, graph->nodes.count, nodes);
    row_numbering job = {graph, nodes, SCRATCH(context, site, count), NULL};
    job.row = SCRATCH(context, uint32_t, graph->nodes.count);
    fill_words(context, job.row, graph->nodes.count, RLINK_NONE);
    parallel_for(context, count, number_rows, &job);

    uint32_t *eccentricities = SCRATCH(context, uint32_t, count);
    far_rows rows = {words_per_row(graph),
                     SCRATCH(context, uint64_t, count * words_per_row(graph))};
    zero_items(context, rows.bits, count * rows.words, sizeof(uint64_t));
    scratch_mark mark = scratch_begin(context);
    find_eccentricities(context, new_bulk_search(context, graph, count), job.sites, count,
                        eccentricities, rows);
    scratch_end(context, mark);
    size_t first_vertical = count_flags(context, is_chosen, graph->nodes.first[VERTICAL]);
    far_sets sets = {graph,          count,   first_vertical, job.sites,
                     eccentricities, job.row, rows,           SCRATCH(context, rank_span, count)};
    find_useful_words(context, &sets);
    return sets;
}

uint32_t eccentricity_by_product(const far_sets *sets, site crossing, size_t *steps) {
    uint32_t across = sets->row[crossing.node[HORIZONTAL]];
    uint32_t upright = sets->row[crossing.node[VERTICAL]];
    uint32_t eccentricity = lesser(sets->eccentricities[across], sets->eccentricities[upright]);
    if (sets->eccentricities[across] != sets->eccentricities[upright])
        return eccentricity;
    const uint64_t *farthest = row_of(sets->rows, across), *covered = row_of(sets->rows, upright);
    rank_span a = sets->useful_words[across], b = sets->useful_words[upright];
    for (size_t begin = greater(a.begin, b.begin), words = lesser(a.end, b.end); begin < words;
         begin += 16) {
        size_t end = begin + 16 < words ? begin + 16 : words;
        uint64_t shared = 0;
        for (size_t word = begin; word < end; word++)
            shared |= farthest[word] & covered[word];
        *steps += end - begin;
        if (shared)
            return eccentricity;
    }
    return eccentricity - 1;
}

typedef struct covering {
    const far_sets *sets;
    search_team team;
    uint64_t *columns; // By worker and row: one word of each, side by side.
    offender first;
} covering;

// For a slab j, the vertical nodes with j in their rows are the paper's set L, and the nodes that
// cross those are its set D. One of D that has j among its farthest slabs is what is sought.
static size_t test_column(covering *job, const searcher *worker, const uint64_t *words,
                          uint64_t bit) {
    const far_sets *sets = job->sets;
    const part_graph *graph = sets->graph;
    size_t count = 0;
    for (size_t row = sets->first_vertical; row < sets->count; row++)
        if (words[row] & bit)
            worker->list[count++] = graph->nodes.slab[sets->sites[row].node[VERTICAL]];
    size_t steps = sets->count + find_crossing(worker->search, VERTICAL, worker->list, count);

    const search_side *crossed = &worker->search->sides[HORIZONTAL];
    uint32_t first = RLINK_NONE;
    for (uint32_t i = 0; i < crossed->reached_count; i++) {
        uint32_t node = graph->nodes.node[HORIZONTAL][crossed->reached[i]];
        if (node != RLINK_NONE && sets->row[node] != RLINK_NONE && words[sets->row[node]] & bit)
            first = lesser(first, node);
    }
    if (first != RLINK_NONE)
        note_offender(&job->first, first);
    return steps + crossed->reached_count;
}

static size_t test_columns(void *env, block word) {
    covering *job = env;
    const far_sets *sets = job->sets;
    const searcher *worker = &job->team.members[word.worker];
    uint64_t *words = job->columns + word.worker * sets->count, used[2] = {0, 0};
    for (size_t row = 0; row < sets->count; row++)
        used[row >= sets->first_vertical] |= words[row] = row_of(sets->rows, row)[word.begin];
    size_t steps = sets->count;
    for (uint64_t left = used[HORIZONTAL] & used[VERTICAL];
         left && !cancel_requested(worker->search->context); left &= left - 1)
        steps += test_column(job, worker, words, left & (0 - left));
    return steps;
}

uint32_t first_eccentric_by_covers(rlink_context *context, const far_sets *sets) {
    scratch_mark mark = scratch_begin(context);
    covering job = {.sets = sets, .first = NO_OFFENDER};
    grow_team(context, sets->graph, &job.team, sets->rows.words);
    job.columns = SCRATCH(context, uint64_t, job.team.size * sets->count);
    parallel_blocks_on(context, job.team.size, blocks_of(sets->rows.words, 1), test_columns, &job);
    scratch_end(context, mark);
    return job.first == NO_OFFENDER ? RLINK_NONE : (uint32_t)job.first;
}
