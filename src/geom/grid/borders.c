// Finds the borders of a grid 64 cells at a time, from a bit per cell.
#include "geom/grid/borders.h"

#include "geom/prepare.h"
#include "prim/array.h"

typedef struct border_search {
    cell_array grid;
    size_t row_words;    // With room for at least one blocked cell after each row.
    uint64_t *bits;      // From the blocked row before the first to that after the last.
    uint64_t *first_end; // By block.
    row_borders found;
} border_search;

static loop_body read_cells, count_ends, list_ends;

row_borders find_borders(rlink_context *context, cell_array grid) {
    border_search job = {grid, .row_words = grid.width / 64 + 1};
    size_t words = job.row_words * grid.height;
    job.bits = SCRATCH(context, uint64_t, 1 + words + 2 * job.row_words) + 1;
    zero_items(context, job.bits - 1, 1 + job.row_words, sizeof *job.bits);
    zero_items(context, job.bits + job.row_words + words, job.row_words, sizeof *job.bits);
    parallel_for_heavy(context, words, 8, read_cells, &job);

    block_plan plan = plan_short_blocks(context, words + job.row_words);
    job.first_end = SCRATCH(context, uint64_t, plan.count);
    parallel_blocks(context, plan, count_ends, &job);
    size_t ends = scan_items(context, RLINK_UINT64, job.first_end, NULL, plan.count, RLINK_SUM,
                             RLINK_EXCLUSIVE, job.first_end)
                      .u64;
    require_at_most(context, ends, RLINK_MAX_VERTICES, "corners in the outline of the free cells");
    job.found = (row_borders){ends / 2, SCRATCH(context, uint32_t, ends / 2),
                              SCRATCH(context, bool, ends / 2), SCRATCH(context, uint32_t, ends)};
    parallel_blocks(context, plan, list_ends, &job);
    return job.found;
}

static uint64_t bits_of_eight(const uint8_t *cells) {
    const uint64_t low_bits = UINT64_C(0x7f7f7f7f7f7f7f7f);
    uint64_t bytes;
    memcpy(&bytes, cells, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    uint64_t high_if_free = (((bytes & low_bits) + low_bits) | bytes) & ~low_bits;
    return high_if_free * UINT64_C(0x0002040810204081) >> 56;
}

static uint64_t bits_of(const uint8_t *cells, size_t count) {
    uint64_t bits = 0;
    size_t i = 0;
    for (; i + 8 <= count; i += 8)
        bits |= bits_of_eight(cells + i) << i;
    for (; i < count; i++)
        bits |= (uint64_t)(cells[i] != 0) << i;
    return bits;
}

static size_t read_cells(void *env, block part) {
    const border_search job = *(border_search *)env;
    size_t row = part.begin / job.row_words, column = part.begin % job.row_words * 64;
    for (size_t word = part.begin; word < part.end; word++) {
        const uint8_t *cells = job.grid.cells + row * job.grid.row_stride + column;
        size_t left = job.grid.width - column;
        job.bits[job.row_words + word] = left >= 64 ? bits_of(cells, 64) : bits_of(cells, left);
        row += left < 64;
        column = left < 64 ? 0 : column + 64;
    }
    return 8 * block_size(part);
}

// 64 corners between two rows. Each array is indexed by whether a border opens.
typedef struct corner_bits {
    uint64_t starts[2], stops[2];
    uint64_t free_before[2], free_after[2]; // The cell on the border's free side.
} corner_bits;

static inline corner_bits corners_at(const border_search *job, size_t word) {
    corner_bits at;
    for (size_t opens = 0; opens < 2; opens++) {
        const uint64_t *cells = job->bits + word + opens * job->row_words;
        at.free_after[opens] = cells[0];
        at.free_before[opens] = cells[0] << 1 | cells[-1] >> 63;
    }
    for (size_t opens = 0; opens < 2; opens++) {
        uint64_t before = at.free_before[opens] & ~at.free_before[!opens];
        uint64_t after = at.free_after[opens] & ~at.free_after[!opens];
        at.starts[opens] = after & ~before;
        at.stops[opens] = before & ~after;
    }
    return at;
}

static size_t count_ends(void *env, block part) {
    const border_search job = *(border_search *)env;
    uint64_t ends = 0;
    for (size_t word = part.begin; word < part.end; word++) {
        corner_bits at = corners_at(&job, word);
        uint64_t starts = at.starts[0] | at.starts[1], stops = at.stops[0] | at.stops[1];
        if (starts | stops)
            ends += (unsigned)(__builtin_popcountll(starts) + __builtin_popcountll(stops));
    }
    job.first_end[part.index] = ends;
    return block_size(part);
}

// Starts and stops take turns. Where cells share only a corner, a border stops and the next starts.
static size_t list_ends(void *env, block part) {
    const border_search job = *(border_search *)env;
    size_t end = job.first_end[part.index];
    for (size_t word = part.begin; word < part.end; word++) {
        corner_bits at = corners_at(&job, word);
        uint64_t starts = at.starts[0] | at.starts[1], stops = at.stops[0] | at.stops[1];
        if (!(starts | stops))
            continue;
        uint32_t row = (uint32_t)(word / job.row_words),
                 column = (uint32_t)(word % job.row_words * 64);
        for (; starts | stops; end++) {
            unsigned bit = (unsigned)__builtin_ctzll(end % 2 ? stops : starts);
            bool faces_next;
            if (end % 2) {
                faces_next = at.free_after[at.stops[1] >> bit & 1] >> bit & 1;
                stops &= stops - 1;
            } else {
                bool opens = at.starts[1] >> bit & 1;
                faces_next = !(at.free_before[opens] >> bit & 1);
                job.found.row[end / 2] = row;
                job.found.opens[end / 2] = opens;
                starts &= starts - 1;
            }
            job.found.walls[end] = 2 * (column + bit) + faces_next;
        }
    }
    return block_size(part) + end - job.first_end[part.index];
}
