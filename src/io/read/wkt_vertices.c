#include "io/read/wkt_vertices.h"

#include "io/read/formats.h"

typedef struct vertex_job {
    const char *text;
    size_t *separators, *closings; // By block: those in it, and then those before it.
    wkt_vertices found;
} vertex_job;

static size_t count_marks(void *env, block part);
static size_t fill_slots(void *env, block part);

wkt_vertices scan_wkt_vertices(const reader *source) {
    rlink_context *context = source->context;
    scratch_mark mark = scratch_begin(context);
    block_plan plan = plan_text(context, text_size(source));
    vertex_job job = {.text = source->text,
                      .separators = SCRATCH(context, size_t, plan.count),
                      .closings = SCRATCH(context, size_t, plan.count)};
    parallel_blocks(context, plan, count_marks, &job);
    size_t slots = counts_to_offsets(context, job.separators, plan.count) + 1;
    size_t closings = counts_to_offsets(context, job.closings, plan.count);
    check_vertex_count(source, slots);

    job.found = (wkt_vertices){KEPT(context, rlink_point, slots), KEPT(context, uint8_t, slots),
                               KEPT(context, wkt_closing, closings + 1)};
    job.found.closings[closings] = (wkt_closing){source->end, slots - 1};
    parallel_blocks(context, plan, fill_slots, &job);
    scratch_end(context, mark);
    return job.found;
}

static size_t count_marks(void *env, block part) {
    vertex_job *job = env;
    size_t separators = 0, closings = 0;
    // Sums that fit in a byte let the compiler add a whole vector of them at once.
    enum { RUN = 224 };
    for (size_t begin = part.begin; begin < part.end; begin += RUN) {
        size_t end = begin + RUN < part.end ? begin + RUN : part.end;
        uint8_t run_separators = 0, run_closings = 0;
        for (size_t i = begin; i < end; i++) {
            run_separators = (uint8_t)(run_separators + separates_vertices(job->text[i]));
            run_closings = (uint8_t)(run_closings + (job->text[i] == ')'));
        }
        separators += run_separators;
        closings += run_closings;
    }
    job->separators[part.index] = separators;
    job->closings[part.index] = closings;
    return block_size(part);
}

// Reads the numbers at `*at` and moves past them. Returns their count as for `ordinates`.
static inline uint8_t scan_vertex(const char **at, rlink_point *point) {
    const char *next = scan_decimal(*at, &point->x);
    if (!next || !is_space(*next) || !(next = scan_decimal(skip_space(next + 1), &point->y)))
        return 0;
    uint8_t count = 2;
    for (double unused; is_space(*next) && starts_number(*(next = skip_space(next)));)
        if (++count > MOST_ORDINATES || !(next = scan_decimal(next, &unused)))
            return 0;
    *at = next;
    return *next == ')' || (*next == ',' && starts_number(*skip_space(next + 1))) ? count : 0;
}

// Fills the slots whose separators are in the block.
static size_t fill_slots(void *env, block part) {
    const vertex_job *job = env;
    const wkt_vertices found = job->found;
    const char *at = job->text + part.begin, *end = job->text + part.end;
    size_t slot = job->separators[part.index], closing = job->closings[part.index];
    if (part.begin == 0)
        found.ordinates[0] = 0;
    for (; at < end && !separates_vertices(*at); at++)
        if (*at == ')')
            found.closings[closing++] = (wkt_closing){at, slot};
    while (at < end) {
        slot++;
        at = skip_space(at + 1);
        while (*at && !starts_number(*at) && !separates_vertices(*at) && *at != ')')
            at++;
        found.ordinates[slot] = scan_vertex(&at, &found.points[slot]);
        for (; at < end && !separates_vertices(*at); at++)
            if (*at == ')')
                found.closings[closing++] = (wkt_closing){at, slot};
    }
    return block_size(part);
}
