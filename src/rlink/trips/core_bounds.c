#include "rlink/trips/core_bounds.h"

#include "rlink/trips/tasks.h"

typedef struct survey {
    const route_hierarchy *hierarchy;
    size_t count; // Of the core's nodes.
    int64_t (*levels)[2];
    hierarchy_search **searches; // By worker.
    route_cost *exact;           // By landmark and node.
    route_cost most[LANDMARKS];
    int shift;
    landmark_costs *costs;
} survey;

static size_t find_levels(void *env, block nodes);
static size_t search_from_landmark(void *env, unsigned worker, size_t landmark);
static size_t shorten_costs(void *env, block nodes);

core_bounds *bound_core(rlink_context *context, const route_hierarchy *hierarchy) {
    size_t count = hierarchy->node_count - hierarchy->first_of_core;
    size_t each = hierarchy_search_bytes(hierarchy);
    if (memory_available(context) / 2 < count * LANDMARKS * sizeof(route_cost) + each)
        return NULL;
    scratch_mark mark = scratch_begin(context);
    survey job = {hierarchy, count, kept_array(context, count, sizeof *job.levels),
                  .exact = SCRATCH(context, route_cost, LANDMARKS * count),
                  .costs = KEPT(context, landmark_costs, count)};
    parallel_for(context, count, find_levels, &job);
    task_plan plan = plan_tasks(context, NULL, LANDMARKS, hierarchy->core_steps, each);
    job.searches = SCRATCH(context, hierarchy_search *, plan.workers);
    for (unsigned worker = 0; worker < plan.workers; worker++)
        job.searches[worker] = new_hierarchy_search(context, hierarchy, &hierarchy->plan.prices);
    run_tasks(context, plan, search_from_landmark, &job);

    bool counts_turns = hierarchy->plan.prices.turns_come_first;
    job.shift = counts_turns ? TURNS_SHIFT : 0;
    for (int i = 0; i < LANDMARKS; i++)
        while (job.most[i] >> job.shift >= INT16_MAX / 2)
            job.shift++;
    parallel_for_heavy(context, count, LANDMARKS, shorten_costs, &job);
    scratch_end(context, mark);
    core_bounds *made = KEPT(context, core_bounds, 1);
    *made = (core_bounds){job.shift, counts_turns && job.shift == TURNS_SHIFT ? 0 : 1, job.costs,
                          (const int64_t(*)[2])job.levels};
    return made;
}

void discard_bounds(rlink_context *context, const core_bounds *bounds) {
    if (!bounds)
        return;
    discard(context, (void *)bounds->costs);
    discard(context, (void *)bounds->levels);
    discard(context, (void *)bounds);
}

static size_t find_levels(void *env, block nodes) {
    const survey *job = env;
    for (size_t i = nodes.begin; i < nodes.end; i++) {
        uint32_t node = job->hierarchy->node[job->hierarchy->first_of_core + i];
        const chord *own = &job->hierarchy->plan.chords[node / 2];
        job->levels[i][axis_of_chord(node / 2)] = own->level;
        job->levels[i][!axis_of_chord(node / 2)] = own->corner[node % 2];
    }
    return block_size(nodes);
}

// The node that is nearest to one of the points that lie evenly round the core's bounding box.
static uint32_t node_on_rim(const survey *job, size_t landmark) {
    int64_t low[2] = {INT64_MAX, INT64_MAX}, high[2] = {INT64_MIN, INT64_MIN}, point[2];
    for (size_t i = 0; i < job->count; i++)
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = job->levels[i][axis] < low[axis] ? job->levels[i][axis] : low[axis];
            high[axis] = job->levels[i][axis] > high[axis] ? job->levels[i][axis] : high[axis];
        }
    size_t side = landmark % 4, axis = side % 2;
    int64_t along = (high[!axis] - low[!axis]) / (LANDMARKS / 4) * (int64_t)(landmark / 4);
    point[axis] = side < 2 ? low[axis] : high[axis];
    point[!axis] = side == 0 || side == 3 ? low[!axis] + along : high[!axis] - along;
    uint32_t nearest = 0;
    int64_t least = INT64_MAX;
    for (uint32_t i = 0; i < job->count; i++) {
        int64_t distance =
            llabs(job->levels[i][0] - point[0]) + llabs(job->levels[i][1] - point[1]);
        nearest = distance < least ? i : nearest;
        least = lesser(distance, least);
    }
    return nearest;
}

static size_t search_from_landmark(void *env, unsigned worker, size_t landmark) {
    survey *job = env;
    hierarchy_search *search = job->searches[worker];
    const upward_search *side = &search->sides[FROM_START];
    uint32_t first = job->hierarchy->first_of_core;
    route_cost *exact = job->exact + landmark * job->count, most = 0;
    search->steps = 3 * job->count;
    search_core_from(search, first + node_on_rim(job, landmark));
    for (uint32_t i = 0; i < job->count; i++) {
        bool is_reached = has_bit(side->reached.level[0], first + i);
        exact[i] = is_reached ? side->queue.labels[first + i].cost : ENDLESS_COST;
        most = is_reached && exact[i] > most ? exact[i] : most;
    }
    job->most[landmark] = most;
    return search->steps;
}

static int16_t shortened(route_cost cost, int shift) {
    return (int16_t)(cost >> shift < INT16_MAX ? cost >> shift : INT16_MAX);
}

static size_t shorten_costs(void *env, block nodes) {
    const survey *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        for (size_t i = 0; i < LANDMARKS; i++)
            job->costs[node].from[i] = shortened(job->exact[i * job->count + node], job->shift);
    return LANDMARKS * block_size(nodes);
}

core_goal goal_in_core(hierarchy_search *search, const route_end *end) {
    const route_hierarchy *hierarchy = search->hierarchy;
    const upward_search *side = &search->sides[FROM_END];
    core_goal goal = {.box = estimates_toward(&search->plan.prices, end)};
    uint16_t least[LANDMARKS];
    for (int i = 0; i < LANDMARKS; i++)
        least[i] = INT16_MAX;
    for (uint32_t rank = member_from(&side->reached, hierarchy->first_of_core);
         rank < hierarchy->node_count; rank = member_above(&side->reached, rank), search->steps++) {
        int16_t rest = shortened(side->queue.labels[rank].cost, hierarchy->bounds->shift);
        const landmark_costs *own = &hierarchy->bounds->costs[rank - hierarchy->first_of_core];
        for (int i = 0; i < LANDMARKS; i++) {
            uint16_t sum = (uint16_t)(own->from[i] + rest);
            least[i] = sum < least[i] ? sum : least[i];
        }
    }
    for (int i = 0; i < LANDMARKS; i++)
        goal.costs.from[i] = (int16_t)least[i];
    return goal;
}
