// A grid among obstacles, such as a keep-out mask: each run of blocked cells in a row is a box.
#include "geom/building/builder.h"
#include "geom/decimals.h"
#include "prim/array.h"

typedef struct masking {
    const rlink_shape *grid;
    uint64_t *first_box; // By row.
    rlink_box *boxes;    // NULL while they are counted.
} masking;

static size_t box_rows(void *env, block part);

const rlink_box *blocked_boxes(rlink_context *context, const rlink_shape *grid, size_t *count) {
    require_grid(context, grid->cells, grid->width, frame_of_grid(grid));
    masking job = {grid, .first_box = SCRATCH(context, uint64_t, grid->height)};
    parallel_for_heavy(context, grid->height, grid->width, box_rows, &job);
    *count = scan_items(context, RLINK_UINT64, job.first_box, NULL, grid->height, RLINK_SUM,
                        RLINK_EXCLUSIVE, job.first_box)
                 .u64;
    require_at_most(context, *count, RLINK_MAX_VERTICES / 4, "runs of blocked cells");
    job.boxes = KEPT(context, rlink_box, *count + 1);
    parallel_for_heavy(context, grid->height, grid->width, box_rows, &job);
    return job.boxes;
}

// Where a cell meets the one before it. In decimals, it also meets a wall that was typed there.
static double border(double origin, double step, size_t cell) {
    return decimal_sum(origin, ((double)cell - 0.5) * step);
}

static size_t box_rows(void *env, block part) {
    const masking *job = env;
    const rlink_shape grid = *job->grid;
    for (size_t row = part.begin; row < part.end; row++) {
        const uint8_t *cells = grid.cells + row * grid.width;
        size_t count = 0;
        for (size_t first = 0, end = 0; first < grid.width; first = ++end) {
            while (end < grid.width && !cells[end])
                end++;
            if (end > first && job->boxes)
                job->boxes[job->first_box[row] + count] =
                    (rlink_box){{border(grid.origin.x, grid.step.x, first),
                                 border(grid.origin.y, grid.step.y, row)},
                                {border(grid.origin.x, grid.step.x, end),
                                 border(grid.origin.y, grid.step.y, row + 1)}};
            count += end > first;
        }
        if (!job->boxes)
            job->first_box[row] = count;
    }
    return block_size(part) * grid.width;
}
