// The public calls for matrices.
#include "prim/array.h"
#include "rlink/trips/index.h"
#include "rlink/trips/points.h"

enum { ENTRIES_AT_ONCE = 1 << 18 };

// Takes the memory of the result before anything else, and opens the phase "solve".
static matrix_job open_matrix(rlink_context *context, const rlink_index *index,
                              const rlink_point *starts, size_t start_count,
                              const rlink_point *ends, size_t end_count, bool of_routes) {
    REQUIRE(context, index);
    REQUIRE_ARRAY(context, starts, start_count);
    REQUIRE_ARRAY(context, ends, end_count);
    require_at_most(context, start_count, RLINK_MAX_ITEMS, "starts");
    require_at_most(context, end_count, RLINK_MAX_ITEMS, "ends");
    size_t entries = start_count * end_count, each = of_routes ? 16 : 4;
    if (entries > (1 << 16) && entries > memory_available(context) / each)
        fail(context, RLINK_OUT_OF_MEMORY,
             "out of memory: a matrix of %zu by %zu needs %.0f bytes, and %zu are available",
             start_count, end_count, (double)entries * (double)each, memory_available(context));
    matrix_job job = {.rows = start_count, .columns = end_count};
    job.links = KEPT(context, uint32_t, entries);
    if (of_routes) {
        job.turns = KEPT(context, uint32_t, entries);
        job.lengths = KEPT(context, double, entries);
    }
    begin_phase(context, "solve");
    job.starts =
        locate_all(context, index->search,
                   points_in_axes(context, index->region, starts, start_count), start_count);
    job.ends = locate_all(context, index->search,
                          points_in_axes(context, index->region, ends, end_count), end_count);
    return job;
}

static rlink_matrix *close_matrix(rlink_context *context, const matrix_job *job,
                                  double *const moved[2]) {
    end_phase(context);
    rlink_matrix *made = KEPT(context, rlink_matrix, 1);
    *made = (rlink_matrix){job->rows,    job->columns, job->links, job->turns,
                           job->lengths, moved[0],     moved[1]};
    return claim(context, made);
}

rlink_status rlink_index_link_matrix(rlink_context *context, const rlink_index *index,
                                     const rlink_point *starts, size_t start_count,
                                     const rlink_point *ends, size_t end_count,
                                     rlink_matrix **matrix) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, matrix);
        matrix_job job = open_matrix(context, index, starts, start_count, ends, end_count, false);
        fill_link_matrix(context, index, &job);
        *matrix = close_matrix(context, &job, (double *[2]){0});
    }
    return finish(&call);
}

static void check_options(rlink_context *context, const rlink_region *region, const matrix_job *job,
                          const rlink_route_options *options) {
    require_unit_for_turn_cost(context, region, options);
    if (options->waypoint_count > 0 || options->apart > 0)
        fail(context, RLINK_UNSUPPORTED,
             "a matrix has no paths, so it takes neither waypoints nor `apart`");
    require_heading_count(context, options, 0, job->rows);
    require_heading_count(context, options, 1, job->columns);
}

// Some entries of a matrix, and the pairs of those among them that have no route.
typedef struct open_entries {
    const matrix_job *matrix;
    const rlink_point *given[2];
    const rlink_route_options *options;
    double *const *moved;
    size_t first;
    uint8_t *is_open;
    uint32_t *open;
    rlink_point *points[2];
    rlink_heading *headings[2];
    rlink_routes *routes;
} open_entries;

static size_t flag_entries(void *env, block entries) {
    const open_entries *job = env;
    for (size_t i = entries.begin; i < entries.end; i++) {
        uint32_t links = job->matrix->links[job->first + i];
        job->is_open[i] = links >= RLINK_NOT_INSIDE;
    }
    return block_size(entries);
}

static size_t name_pairs(void *env, block pairs) {
    const open_entries *job = env;
    for (size_t i = pairs.begin; i < pairs.end; i++)
        for (int end = 0; end < 2; end++) {
            size_t entry = job->first + job->open[i], columns = job->matrix->columns;
            size_t own = end ? entry % columns : entry / columns;
            job->points[end][i] = job->given[end][own];
            if (job->options->headings[end])
                job->headings[end][i] = job->options->headings[end][own];
        }
    return block_size(pairs);
}

static size_t enter_routes(void *env, block pairs) {
    const open_entries *job = env;
    for (size_t i = pairs.begin; i < pairs.end; i++) {
        size_t entry = job->first + job->open[i];
        job->matrix->links[entry] = job->routes->links[i];
        job->matrix->turns[entry] = job->routes->turns[i];
        job->matrix->lengths[entry] = job->routes->lengths[i];
        if (job->moved[0]) {
            job->moved[0][entry] = job->routes->start_moved[i];
            job->moved[1][entry] = job->routes->end_moved[i];
        }
    }
    return block_size(pairs);
}

// Where a stub or the nearest point joins an end depends on the other end, so those entries are a
// batch of pairs.
static void route_open_entries(rlink_context *context, const rlink_index *index, open_entries job) {
    scratch_mark mark = scratch_begin(context);
    size_t count = job.matrix->rows * job.matrix->columns - job.first;
    count = lesser(count, ENTRIES_AT_ONCE);
    job.is_open = SCRATCH(context, uint8_t, count);
    job.open = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, flag_entries, &job);
    count = pack_positions(context, job.is_open, count, job.open);
    rlink_route_options options = *job.options;
    options.is_centered = false;
    for (int end = 0; end < 2; end++) {
        job.points[end] = SCRATCH(context, rlink_point, count);
        job.headings[end] = SCRATCH(context, rlink_heading, count);
        options.headings[end] = options.headings[end] ? job.headings[end] : NULL;
        options.heading_counts[end] = options.headings[end] ? count : 0;
    }
    parallel_for(context, count, name_pairs, &job);
    pass_on(context, rlink_index_routes(context, index, job.points[0], job.points[1], count,
                                        &options, &job.routes));
    // A loop may fail, which would leak the routes.
    count_steps(context, enter_routes(&job, (block){.end = count}));
    rlink_routes_free(job.routes);
    scratch_end(context, mark);
}

rlink_status rlink_index_route_matrix(rlink_context *context, const rlink_index *index,
                                      const rlink_point *starts, size_t start_count,
                                      const rlink_point *ends, size_t end_count,
                                      const rlink_route_options *options, rlink_matrix **matrix) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, matrix);
        rlink_route_options own = options ? *options : (rlink_route_options){0};
        matrix_job job = open_matrix(context, index, starts, start_count, ends, end_count, true);
        check_options(context, index->region, &job, &own);
        double *moved[2] = {0};
        for (int end = 0; end < 2 && own.moves_ends; end++) {
            moved[end] = KEPT(context, double, start_count *end_count);
            fill_words(context, (uint32_t *)moved[end], 2 * start_count * end_count, 0);
        }
        fill_route_matrix(context, index, &job, &own);
        size_t entries = own.has_stubs || own.moves_ends ? start_count * end_count : 0;
        for (size_t first = 0; first < entries; first += ENTRIES_AT_ONCE)
            route_open_entries(context, index,
                               (open_entries){&job, {starts, ends}, &own, moved, .first = first});
        *matrix = close_matrix(context, &job, moved);
    }
    return finish(&call);
}

void rlink_matrix_free(rlink_matrix *matrix) { release_result(matrix); }
