// Makes a search among slabs, clears it, and gives it its sources.
#include "rlink/obstacles/search/sweep.h"

size_t search_bytes(const slab_graph *graph) {
    const rlink_region *region = graph->region;
    size_t slabs = slab_total(region);
    size_t per_slab = 2 * sizeof(beam) + 2 * sizeof(uint32_t) + 1;
    return slabs * per_slab + 4096;
}

// Its arrays, with nothing in them yet.
static slab_search *blank_search(rlink_context *context, const slab_graph *graph) {
    slab_search *search = SCRATCH(context, slab_search, 1);
    *search = (slab_search){.context = context, .graph = graph, .level = 1};
    for (int axis = 0; axis < 2; axis++) {
        uint32_t slabs = slab_count_of(search, axis);
        search_side *side = &search->sides[axis];
        side->links = SCRATCH(context, uint32_t, slabs);
        side->reached = SCRATCH(context, uint32_t, slabs);
        sweep *own = side->sweep = SCRATCH(context, sweep, 1);
        own->beams = SCRATCH(context, beam, slabs);
        own->spare = SCRATCH(context, beam, slabs);
        own->has_label = SCRATCH(context, uint64_t, words_for(slabs));
    }
    return search;
}

slab_search *new_search(rlink_context *context, const slab_graph *graph) {
    slab_search *search = blank_search(context, graph);
    for (int axis = 0; axis < 2; axis++) {
        uint32_t slabs = slab_count_of(search, axis);
        sweep *own = search->sides[axis].sweep;
        own->ahead = new_bit_tree(context, slabs);
        own->lit = new_bit_tree(context, slab_count_of(search, !axis));
        fill_words(context, search->sides[axis].links, slabs, RLINK_NO_PATH);
        zero_items(context, own->has_label, words_for(slabs), sizeof(uint64_t));
    }
    return search;
}

typedef struct search_setup {
    slab_search **searches;
    uint64_t *words; // By search: room for four sets.
    size_t words_each;
} search_setup;

static size_t set_up_search(void *env, block part) {
    const search_setup *job = env;
    slab_search *search = job->searches[part.begin];
    uint64_t *words = job->words + 4 * job->words_each * part.begin;
    for (int axis = 0; axis < 2; axis++, words += 2 * job->words_each) {
        search_side *side = &search->sides[axis];
        side->sweep->ahead = empty_bit_tree(words, slab_count_of(search, axis));
        side->sweep->lit = empty_bit_tree(words + job->words_each, slab_count_of(search, !axis));
        side->reached_count = slab_count_of(search, axis); // So that all of it is cleared.
    }
    return clear_search(search);
}

slab_search **new_searches(rlink_context *context, const slab_graph *graph, unsigned workers) {
    const slab_map *maps = graph->region->maps;
    search_setup job = {SCRATCH(context, slab_search *, workers),
                        .words_each = bit_tree_words(words_for(
                            (size_t)greater(maps[0].slab_count, maps[1].slab_count) + 1))};
    job.words = SCRATCH(context, uint64_t, 4 * job.words_each * workers);
    for (unsigned worker = 0; worker < workers; worker++)
        job.searches[worker] = blank_search(context, graph);
    count_steps(context, workers);
    parallel_blocks_on(context, workers, blocks_of(workers, 1), set_up_search, &job);
    return job.searches;
}

size_t clear_search(slab_search *search) {
    size_t steps = 1;
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        size_t slabs = slab_count_of(search, axis);
        if (side->reached_count > slabs / 16) {
            memset(side->links, 0xff, slabs * sizeof *side->links);
            memset(side->sweep->has_label, 0, words_for(slabs) * sizeof(uint64_t));
            steps += slabs;
        } else {
            for (uint32_t i = 0; i < side->reached_count; i++) {
                side->links[side->reached[i]] = RLINK_NO_PATH;
                side->sweep->has_label[side->sweep->beams[i].x / 64] = 0;
            }
            steps += side->reached_count;
        }
        side->reached_count = side->newest = 0;
    }
    search->level = 1;
    return steps;
}

void clear_search_on_threads(rlink_context *context, slab_search *search) {
    for (int axis = 0; axis < 2; axis++) {
        search_side *side = &search->sides[axis];
        size_t slabs = side->reached_count > 0 ? slab_count_of(search, axis) : 0;
        fill_words(context, side->links, slabs, RLINK_NO_PATH);
        zero_items(context, side->sweep->has_label, words_for(slabs), sizeof(uint64_t));
        side->reached_count = side->newest = 0;
    }
    search->level = 1;
}

void add_source(slab_search *search, int axis, uint32_t slab_index) {
    search_side *side = &search->sides[axis];
    mark_reached(side, side->sweep, search->graph->swept[axis],
                 search->graph->position[axis][slab_index]);
    side->links[slab_index] = 1;
}

size_t add_source_place(slab_search *search, source_place source) {
    int along = source.axis, across = !source.axis;
    add_source(search, along, source.low.slab[along]);
    add_source(search, across, source.high.slab[across]);
    crossing_walk walk = walk_along(search->graph, along, source.low.slab[along]);
    walk.at = &walk.swept[search->graph->position[across][source.low.slab[across]]];
    size_t steps = 1;
    for (; walk.at && walk.at->slab != source.high.slab[across]; walk_on(&walk), steps++)
        add_source(search, across, walk.at->slab);
    return steps;
}
