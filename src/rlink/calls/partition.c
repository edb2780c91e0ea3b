// The public calls for the histogram partition, the intervals and the steps to a path.
#include "rlink/lms/lms.h"
#include "rlink/point_arguments.h"
#include "rlink/simple/simple.h"

static void require_simple(rlink_context *context, const rlink_region *region, const char *job) {
    const rlink_region_info *info = &region->info;
    if (info->is_simple)
        return;
    const char *obstacle = info->is_grid          ? "is a grid"
                           : info->hole_count > 0 ? "has holes"
                           : info->ring_count > 1 ? "has several rings"
                                                  : "has a ring that touches itself";
    fail(context, RLINK_UNSUPPORTED, "%s a simple polygon, but this region %s", job, obstacle);
}

typedef struct base_turn {
    const rlink_region *region;
    rlink_histogram *histograms;
} base_turn;

static size_t turn_bases(void *env, block part) {
    const base_turn *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_segment *base = &job->histograms[i].base;
        *base = (rlink_segment){out_of_axes(job->region, base->from),
                                out_of_axes(job->region, base->to)};
    }
    return block_size(part);
}

rlink_status rlink_find_partition(rlink_context *context, const rlink_region *region,
                                  rlink_segment source, rlink_partition **partition) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, partition);
        REQUIRE(context, region);
        require_simple(context, region, "a histogram partition needs");
        rlink_partition *made = KEPT(context, rlink_partition, 1);
        begin_phase(context, "solve");
        *made = simple_partition(context, region, locate_source(context, region, source));
        turn_results(context, region, made->points, made->point_count);
        if (is_turned(region))
            parallel_for(context, made->histogram_count, turn_bases,
                         &(base_turn){region, (rlink_histogram *)made->histograms});
        end_phase(context);
        *partition = claim(context, made);
    }
    return finish(&call);
}

void rlink_partition_free(rlink_partition *partition) { release_result(partition); }

rlink_status rlink_find_intervals(rlink_context *context, const rlink_region *region,
                                  rlink_segment source, rlink_intervals **intervals) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, intervals);
        REQUIRE(context, region);
        require_simple(context, region, "intervals need");
        rlink_intervals *made = KEPT(context, rlink_intervals, 1);
        begin_phase(context, "solve");
        *made = simple_intervals(context, region, locate_source(context, region, source));
        turn_results(context, region, &made->chord.from, 2);
        end_phase(context);
        *intervals = claim(context, made);
    }
    return finish(&call);
}

void rlink_intervals_free(rlink_intervals *intervals) { release_result(intervals); }

rlink_status rlink_find_path_steps(rlink_context *context, const rlink_region *region,
                                   rlink_point from, rlink_point to, rlink_path_steps **steps) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, steps);
        REQUIRE(context, region);
        require_simple(context, region, "redundant polygons and eaves need");
        rlink_path_steps *made = KEPT(context, rlink_path_steps, 1);
        begin_phase(context, "solve");
        place ends[2];
        locate_ends_inside(context, region, NULL, (rlink_segment){from, to}, ends);
        *made = lms_path_steps(context, region, ends[0], ends[1]);
        for (int axis = 0; axis < 2; axis++)
            turn_results(context, region, made->redundant[axis].vertices,
                         made->redundant[axis].vertex_count);
        turn_results(context, region, (const rlink_point *)made->eaves, 2 * made->eave_count);
        turn_results(context, region, (const rlink_point *)made->extensions, 2 * made->eave_count);
        end_phase(context);
        *steps = claim(context, made);
    }
    return finish(&call);
}

void rlink_path_steps_free(rlink_path_steps *steps) { release_result(steps); }
