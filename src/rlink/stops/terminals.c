// From the ends that a caller gives to the terminals between which a search runs.
//
// An end that is in the region is its own terminal, and one within the clearance has the tips of
// its stubs. Only an end that has neither is moved, and one that the start cannot reach.
#include "rlink/stops/terminals.h"

#include "prim/array.h"
#include "rlink/point_arguments.h"

static terminal moved_terminal(const rlink_region *region, rlink_box box, int heading,
                               part_set parts, size_t *steps) {
    terminal moved = nearest_on_walls(region, box, parts, steps);
    moved.way.heading = heading;
    return moved;
}

// Two points

void find_pair_terminals(const rlink_region *region, const rlink_route_options *options,
                         const place ends[2], const int headings[2], pair_terminals *found,
                         size_t *steps) {
    uint32_t parts[HEADINGS];
    part_set reached = {parts, 0};
    for (int side = 0; side < 2; side++) {
        rlink_box box = {ends[side].point, ends[side].point};
        terminal *at = found->at[side];
        size_t count = 0;
        if (is_inside(ends[side]))
            at[count++] =
                (terminal){box, {.heading = headings[side]}, .part = part_at(region, ends[side])};
        else if (options->has_stubs && is_finite_box(box))
            count = list_stubs(region, box, side, headings[side], at, steps);
        bool is_reached = false;
        for (size_t i = 0; i < count; i++)
            is_reached |= has_part(reached, at[i].part);
        if (!is_reached && options->moves_ends && is_finite_box(box)) {
            at[0] = moved_terminal(region, box, headings[side], reached, steps);
            count = 1;
        }
        found->counts[side] = count;
        for (size_t i = 0; side == 0 && i < count; i++) {
            size_t slot = reached.count++;
            for (; slot > 0 && parts[slot - 1] > at[i].part; slot--)
                parts[slot] = parts[slot - 1];
            parts[slot] = at[i].part;
        }
    }
}

// Sets of boxes

typedef struct end_job {
    rlink_context *context;
    const rlink_region *region;
    const rlink_route_options *options;
    const rlink_box *boxes;
    size_t count;
    bool is_end;
    int heading;
    part_set reached;
    size_t steps;
} end_job;

static terminal_list terminals_of_end(rlink_context *context, end_job *job);
static part_set parts_of(rlink_context *context, const rlink_region *region, terminal_list list);
static bool meets_parts(rlink_context *context, const rlink_region *region, terminal_list list,
                        part_set parts);
static terminal nearest_to_end(end_job *job);

void find_terminals(rlink_context *context, const rlink_region *region,
                    const rlink_route_options *options, rlink_box *const boxes[2],
                    const size_t counts[2], terminal_list found[2]) {
    complete_maps(context, region);
    end_job job = {context, region, options, .reached.count = 0};
    for (int side = 0; side < 2; side++) {
        job.boxes = boxes[side];
        job.count = counts[side];
        job.is_end = side;
        job.heading = (int)(side ? options->end_heading : options->start_heading) - 1;
        found[side] = terminals_of_end(context, &job);
        if (side == 0 && options->moves_ends && region->info.part_count > 1)
            job.reached = parts_of(context, region, found[0]);
    }
    if (job.reached.count > 0 && !meets_parts(context, region, found[1], job.reached)) {
        found[1].items[0] = nearest_to_end(&job);
        found[1].count = 1;
    }
    count_steps(context, job.steps);
}

// On a grid, a box that holds no center stands here for the cells that it touches.
static rlink_box box_to_move(const rlink_region *region, rlink_box given) {
    rlink_box box = tidy_box(region, given);
    return is_empty_box(box)
               ? (rlink_box){{fmin(box.low.x, box.high.x), fmin(box.low.y, box.high.y)},
                             {fmax(box.low.x, box.high.x), fmax(box.low.y, box.high.y)}}
               : box;
}

static terminal moved_box(end_job *job, size_t index) {
    report_progress(job->context, "moving ends", index, job->count);
    terminal moved = moved_terminal(job->region, box_to_move(job->region, job->boxes[index]),
                                    job->heading, job->reached, &job->steps);
    moved.given = (uint32_t)index;
    return moved;
}

static terminal nearest_to_end(end_job *job) {
    terminal best = moved_box(job, 0);
    for (size_t i = 1; i < job->count; i++) {
        terminal other = moved_box(job, i);
        best = other.moved < best.moved ? other : best;
    }
    return best;
}

// A box that reaches into the region may still do better by a stub from another of its points.
static size_t stubs_of_box(end_job *job, size_t index, bool is_in_region, terminal *tips) {
    rlink_box box = tidy_box(job->region, job->boxes[index]);
    if (!job->options->has_stubs || !is_finite_box(job->boxes[index]) || is_empty_box(box) ||
        (is_in_region && is_point(box)))
        return 0;
    return list_stubs(job->region, box, job->is_end, job->heading, tips, &job->steps);
}

static terminal_list terminals_of_end(rlink_context *context, end_job *job) {
    const rlink_region *region = job->region;
    bool *is_in_region = SCRATCH(context, bool, job->count);
    zero_items(context, is_in_region, job->count, sizeof *is_in_region);
    scratch_mark mark = scratch_begin(context);
    route_end given = cut_end(context, region, job->boxes, job->count);
    for (size_t i = 0; i < given.patch_count; i++)
        is_in_region[given.patches[i].of_box] = true;
    scratch_end(context, mark);

    size_t room = job->count;
    for (size_t i = 0; i < job->count; i++)
        room += stubs_of_box(job, i, is_in_region[i], NULL);
    terminal_list list = {SCRATCH(context, terminal, room), 0};
    for (size_t i = 0; i < job->count; i++) {
        size_t first = list.count;
        if (is_in_region[i])
            list.items[list.count++] = (terminal){
                tidy_box(region, job->boxes[i]), {.heading = job->heading}, .part = RLINK_NONE};
        list.count += stubs_of_box(job, i, is_in_region[i], list.items + list.count);
        if (list.count == first && !(job->options->moves_ends && is_finite_box(job->boxes[i])))
            refuse_end(context, region, job->boxes[i], job->is_end, job->options);
        if (list.count == first)
            list.items[list.count++] = moved_box(job, i);
        for (; first < list.count; first++)
            list.items[first].given = (uint32_t)i;
    }
    job->steps += given.patch_count + room;
    return list;
}

static part_set parts_of(rlink_context *context, const rlink_region *region, terminal_list list) {
    route_end end = locate_terminals(context, region, list);
    uint32_t *parts = SCRATCH(context, uint32_t, end.patch_count);
    for (size_t i = 0; i < end.patch_count; i++)
        parts[i] = part_of(&region->maps[end.patches[i].axis], end.patches[i].slab);
    count_steps(context, end.patch_count);
    sort_by_key32(context, parts, NULL, end.patch_count);
    return (part_set){parts, end.patch_count};
}

static bool meets_parts(rlink_context *context, const rlink_region *region, terminal_list list,
                        part_set parts) {
    part_set own = parts_of(context, region, list);
    size_t i = 0;
    while (i < own.count && !has_part(parts, own.parts[i]))
        i++;
    count_steps(context, i);
    return i < own.count;
}

route_end locate_terminals(rlink_context *context, const rlink_region *region, terminal_list list) {
    rlink_box *boxes = SCRATCH(context, rlink_box, list.count);
    approach *ways = SCRATCH(context, approach, list.count);
    bool has_stubs = false;
    for (size_t i = 0; i < list.count; i++) {
        boxes[i] = list.items[i].box;
        ways[i] = list.items[i].way;
        has_stubs |= ways[i].is_stub;
    }
    count_steps(context, list.count);
    route_end end = cut_end(context, region, boxes, list.count);
    end.approaches = has_stubs ? ways : NULL;
    return end;
}

// Refusals

static rlink_status locate_alone(rlink_context *context, const rlink_region *region, rlink_box box,
                                 bool is_end) {
    public_call call;
    TRY(&call, context) {
        locate_end(context, region, &box, 1, is_end ? "the end" : "the start");
    }
    return finish(&call);
}

noreturn void refuse_end(rlink_context *context, const rlink_region *region, rlink_box box,
                         bool is_end, const rlink_route_options *options) {
    rlink_status status = locate_alone(context, region, box, is_end);
    if (status != RLINK_OUTSIDE || !is_finite_box(box))
        pass_on(context, status);
    size_t steps = 0;
    int heading = (int)(is_end ? options->end_heading : options->start_heading) - 1;
    box = tidy_box(region, box);
    bool has_some =
        !is_empty_box(box) && list_stubs(region, box, is_end, ANY_HEADING, NULL, &steps);
    fail(context, RLINK_OUTSIDE, "%s; %s", rlink_error_message(context),
         has_some && list_stubs(region, box, is_end, heading, NULL, &steps)
             ? "set `stubs` to join it by a straight piece"
         : has_some && options->has_stubs
             ? "no stub runs along its heading, so change that or set `nearest`"
             : "set `nearest` to move it");
}
