// Batches of pairs among obstacles. Pairs that share an end form a group, which one
// search serves, stopping at its last target. Groups run in parallel.
#include "prim/array.h"
#include "rlink/obstacles/paths.h"
#include "rlink/obstacles/queries/index.h"

enum {
    PAIRS_WORTH_SPREADING = 8, // In a smaller group, it is quicker to head for each target.
    SLABS_PER_REPORT = 1 << 23,
    MOST_PAIRS_AT_ONCE = 1 << 24
};

rlink_path obstacle_index_path(rlink_context *context, const obstacle_index *index, place from,
                               place to) {
    return path_in_graph(context, &index->graph, from, to);
}

// End 2i is `from[i]`, and end 2i + 1 is `to[i]`.
typedef struct batch {
    const slab_graph *graph;
    const place *from, *to;
    uint32_t *links;
    uint8_t *needs_search; // By end.

    uint32_t *sources;     // One end of each pair that needs a search, group by group.
    uint32_t *group_first; // By group, with one more for the end: its place in `sources`.
    size_t group_count, first_group_of_round;

    slab_search **sweeping; // By worker. One of the two is NULL.
    landmark_search **by_landmarks;
} batch;

static place place_of_end(const batch *job, uint32_t end) {
    return (end % 2 ? job->to : job->from)[end / 2];
}

static size_t answer_easy_pairs(void *env, block part) {
    const batch *job = env;
    const slab_map *map = &job->graph->region->maps[HORIZONTAL];
    for (size_t i = part.begin; i < part.end; i++) {
        place from = job->from[i], to = job->to[i];
        bool needs_search = false;
        if (!is_inside(from) || !is_inside(to))
            job->links[i] = RLINK_NOT_INSIDE;
        else if (part_of(map, from.slab[HORIZONTAL]) != part_of(map, to.slab[HORIZONTAL]))
            job->links[i] = RLINK_NO_PATH;
        else if (from.slab[0] == to.slab[0] || from.slab[1] == to.slab[1])
            job->links[i] = links_within_slab(from.point, to.point);
        else
            needs_search = true;
        job->needs_search[2 * i] = job->needs_search[2 * i + 1] = needs_search;
    }
    return block_size(part);
}

// Ends in the same two slabs count as one. Each pair searches from its more popular end.
static void group_pairs(rlink_context *context, batch *job, size_t pair_count) {
    uint32_t *ends = SCRATCH(context, uint32_t, 2 * pair_count);
    size_t count = pack_positions(context, job->needs_search, 2 * pair_count, ends);
    job->sources = ends;
    job->group_first = SCRATCH(context, uint32_t, count / 2 + 1);

    scratch_mark mark = scratch_begin(context);
    uint64_t *keys = SCRATCH(context, uint64_t, count);
    uint32_t *popularity = SCRATCH(context, uint32_t, 2 * pair_count);
    for (size_t i = 0; i < count; i++) {
        place at = place_of_end(job, ends[i]);
        keys[i] = (uint64_t)at.slab[0] << 32 | at.slab[1];
    }
    sort_by_key64(context, keys, ends, count);
    for (size_t first = 0, last = 0; first < count; first = last) {
        while (last < count && keys[last] == keys[first])
            last++;
        for (size_t i = first; i < last; i++)
            popularity[ends[i]] = (uint32_t)(last - first);
    }
    uint32_t source_count = 0;
    for (size_t i = 0, previous = 0; i < count; i++) {
        uint32_t end = ends[i], own = popularity[end], other = popularity[end ^ 1];
        if (own < other || (own == other && end % 2))
            continue;
        if (source_count == 0 || keys[i] != keys[previous])
            job->group_first[job->group_count++] = source_count;
        job->sources[source_count++] = end;
        previous = i;
    }
    job->group_first[job->group_count] = source_count;
    count_steps(context, 4 * count);
    scratch_end(context, mark);
}

static size_t answer_by_sweeps(const batch *job, slab_search *search, const uint32_t *ends,
                               size_t count) {
    size_t steps = clear_search(search) + count;
    steps += add_source_place(search, point_source(place_of_end(job, ends[0])));
    for (size_t i = 0; i < count; i++) {
        place target = place_of_end(job, ends[i] ^ 1);
        while (label_at(search, target) == RLINK_NO_PATH && !search_finished(search))
            steps += advance_search(search);
        job->links[ends[i] / 2] = label_at(search, target);
    }
    return steps;
}

static size_t answer_by_landmarks(const batch *job, landmark_search *search, const uint32_t *ends,
                                  size_t count) {
    size_t steps = count;
    place source = place_of_end(job, ends[0]);
    bool spreads = count >= PAIRS_WORTH_SPREADING;
    if (spreads)
        spread_from(search, source, &steps);
    for (size_t i = 0; i < count; i++) {
        place target = place_of_end(job, ends[i] ^ 1);
        job->links[ends[i] / 2] = spreads ? spread_until(search, target, &steps)
                                          : search_toward(search, source, target, &steps);
    }
    return steps;
}

static size_t answer_groups(void *env, block part) {
    const batch *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        const uint32_t *first = &job->group_first[job->first_group_of_round + i];
        const uint32_t *ends = &job->sources[first[0]], count = first[1] - first[0];
        steps += job->by_landmarks
                     ? answer_by_landmarks(job, job->by_landmarks[part.worker], ends, count)
                     : answer_by_sweeps(job, job->sweeping[part.worker], ends, count);
    }
    return steps;
}

// Gives each worker room for a search, and takes fewer workers where memory is short.
static unsigned equip_workers(rlink_context *context, batch *job, const landmark_index *landmarks) {
    size_t bytes = landmarks ? landmark_search_bytes(landmarks) : search_bytes(job->graph, false);
    size_t affordable = memory_available(context) / 4 * 3 / bytes;
    size_t workers = workers_for(context, job->group_count * slab_total(job->graph->region));
    workers = workers < job->group_count ? workers : job->group_count;
    workers = workers < affordable ? workers : affordable > 0 ? affordable : 1;
    if (landmarks)
        job->by_landmarks = SCRATCH(context, landmark_search *, workers);
    else
        job->sweeping = SCRATCH(context, slab_search *, workers);
    for (size_t worker = 0; worker < workers; worker++) {
        if (landmarks)
            job->by_landmarks[worker] = new_landmark_search(context, landmarks);
        else
            job->sweeping[worker] = new_search(context, job->graph, false);
    }
    return (unsigned)workers;
}

// Runs the groups in rounds, between which the calling thread reports progress.
static void search_groups(rlink_context *context, const obstacle_index *index, batch *job) {
    const landmark_index *landmarks = landmarks_for(context, index, job->group_count);
    begin_phase(context, "search");
    unsigned workers = equip_workers(context, job, landmarks);
    size_t round = (size_t)workers * (2 + SLABS_PER_REPORT / slab_total(index->graph.region));
    for (size_t done = 0; done < job->group_count;) {
        size_t groups = job->group_count - done < round ? job->group_count - done : round;
        job->first_group_of_round = done;
        parallel_blocks_on(context, workers, blocks_of(groups, 1), answer_groups, job);
        done += groups;
        report_progress(context, "answering pairs", done, job->group_count);
    }
    end_phase(context);
}

void obstacle_index_links(rlink_context *context, const obstacle_index *index, const place *from,
                          const place *to, size_t count, uint32_t *links) {
    for (size_t done = 0; done < count; done += MOST_PAIRS_AT_ONCE) {
        size_t pairs = count - done < MOST_PAIRS_AT_ONCE ? count - done : MOST_PAIRS_AT_ONCE;
        scratch_mark mark = scratch_begin(context);
        batch job = {.graph = &index->graph, .from = from + done, .to = to + done};
        job.links = links + done;
        job.needs_search = SCRATCH(context, uint8_t, 2 * pairs);
        parallel_for(context, pairs, answer_easy_pairs, &job);
        group_pairs(context, &job, pairs);
        if (job.group_count > 0)
            search_groups(context, index, &job);
        scratch_end(context, mark);
    }
}
