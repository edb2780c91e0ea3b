// Turns the pixels of any image into free and blocked cells.
#include "io/read/image.h"

#include <math.h>

typedef enum cell_state { CELL_FREE, CELL_BLOCKED, CELL_UNKNOWN } cell_state;

typedef struct cell_job {
    uint8_t *cells;
    _Atomic uint8_t bits; // Of all cells.
    bool is_map, frees_unknown;
} cell_job;

static size_t gather_bits(void *env, block part);
static size_t settle_cells(void *env, block part);

rlink_scene *parse_image(reader *source, file_format format, image_rule rule) {
    rlink_scene *scene = format == FORMAT_PNG   ? parse_png(source, rule)
                         : format == FORMAT_BMP ? parse_bmp(source, rule)
                                                : parse_pnm(source, rule);
    cell_job job = {(uint8_t *)scene->shape.cells, .frees_unknown = source->options->free_unknown};
    block_plan plan = plan_text(source->context, scene->shape.width * scene->shape.height);
    if (rule.mode == PLAIN_IMAGE)
        parallel_blocks(source->context, plan, gather_bits, &job);
    job.is_map = !(job.bits & HAS_OTHER_GRAY);
    if (job.bits > IS_FREE)
        parallel_blocks(source->context, plan, settle_cells, &job);
    return scene;
}

static size_t gather_bits(void *env, block part) {
    cell_job *job = env;
    uint8_t bits = 0;
    for (size_t i = part.begin; i < part.end; i++)
        bits |= job->cells[i];
    atomic_fetch_or_explicit(&job->bits, bits, memory_order_relaxed);
    return block_size(part);
}

static size_t settle_cells(void *env, block part) {
    const cell_job *job = env;
    uint8_t *cells = job->cells, unknown = job->is_map ? HAS_UNMAPPED_GRAY : 0;
    bool frees_unknown = job->frees_unknown;
    for (size_t i = part.begin; i < part.end; i++)
        cells[i] = cells[i] & unknown ? frees_unknown : cells[i] & IS_FREE;
    return block_size(part);
}

// As the map server of Nav2 reads a pixel of `shade` out of `white`. It gives a raw pixel's value
// as the occupancy in percent, whatever the thresholds.
static cell_state ros_state(const rlink_read_options *options, image_rule rule, double shade,
                            double white) {
    if (rule.mode == ROS_RAW) {
        shade = 100 - round(255 * shade / white);
        white = 100;
        rule = (image_rule){ROS_RAW, .most_free = 0, .least_occupied = 1};
        if (shade < 0)
            return CELL_UNKNOWN;
    }
    double occupancy = (rule.negate ? shade : white - shade) / white;
    double freedom = (rule.negate ? white - shade : shade) / white;
    if (options->has_threshold ? freedom >= options->threshold : occupancy <= rule.most_free)
        return CELL_FREE;
    bool is_unknown = rule.mode == ROS_TRINARY && occupancy < rule.least_occupied;
    return is_unknown ? CELL_UNKNOWN : CELL_BLOCKED;
}

static uint8_t cell_of_shade(const rlink_read_options *options, image_rule rule, unsigned shade,
                             unsigned white) {
    double threshold = options->has_threshold ? options->threshold : 0.5;
    cell_state state = rule.mode != PLAIN_IMAGE             ? ros_state(options, rule, shade, white)
                       : shade / (double)white >= threshold ? CELL_FREE
                                                            : CELL_BLOCKED;
    unsigned gray = (255 * shade + white / 2) / white;
    bool is_unmapped = gray == UNMAPPED_GRAY && !(state == CELL_FREE && options->has_threshold) &&
                       !(state == CELL_BLOCKED && rule.negate);
    if (state == CELL_UNKNOWN || (is_unmapped && rule.mode == ROS_TRINARY))
        return options->free_unknown;
    uint8_t cell = (state == CELL_FREE) != options->invert;
    if (rule.mode == PLAIN_IMAGE && gray > 0 && gray < 254)
        cell |= is_unmapped ? HAS_UNMAPPED_GRAY : HAS_OTHER_GRAY;
    return cell;
}

pixel_sorter make_pixel_sorter(const reader *source, image_rule rule, unsigned channels,
                               unsigned white) {
    const rlink_read_options *options = source->options;
    uint8_t *is_free = SCRATCH(source->context, uint8_t, 3 * white + 1);
    for (unsigned sum = 0; sum <= 3 * white; sum++)
        is_free[sum] = cell_of_shade(options, rule, sum, 3 * white);
    count_steps(source->context, 3 * white);
    return (pixel_sorter){channels, white, rule.mode, options->free_unknown, is_free};
}

static uint64_t sample_at(const pixel_sorter *sorter, const uint8_t *samples, size_t i) {
    unsigned value =
        sorter->white > 255 ? (unsigned)samples[2 * i] << 8 | samples[2 * i + 1] : samples[i];
    return value < sorter->white ? value : sorter->white;
}

// Nav2 rounds luma to a gray level, and takes a pixel that is not opaque as unknown unless it is
// raw. Any other image is taken as it looks on white paper.
static uint8_t sort_pixel(const pixel_sorter *sorter, const uint8_t *pixel) {
    uint64_t white = sorter->white, red = sample_at(sorter, pixel, 0), sum = 3 * red;
    bool is_ros = sorter->mode != PLAIN_IMAGE;
    if (sorter->channels >= 3) {
        uint64_t luma =
            299 * red + 587 * sample_at(sorter, pixel, 1) + 114 * sample_at(sorter, pixel, 2);
        sum = is_ros ? 3 * ((luma + 500) / 1000) : (3 * luma + 500) / 1000;
    }
    uint64_t alpha = sorter->channels % 2 ? white : sample_at(sorter, pixel, sorter->channels - 1);
    if (is_ros)
        return alpha == white || sorter->mode == ROS_RAW ? sorter->is_free[sum]
                                                         : sorter->when_unknown;
    uint8_t cell =
        sorter->is_free[alpha == white ? sum : sum * alpha / white + 3 * (white - alpha)];
    return sum == 3 * red ? cell : cell | HAS_OTHER_GRAY; // A color is no gray of a map saver.
}

void sort_pixels(const pixel_sorter *sorter, const uint8_t *samples, size_t count, uint8_t *cells,
                 size_t step) {
    const pixel_sorter local = *sorter; // Stores to cells could otherwise change it.
    if (local.channels == 1 && local.white == 255) {
        for (size_t i = 0; i < count; i++)
            cells[i * step] = local.is_free[3 * samples[i]];
        return;
    }
    size_t pixel_bytes = local.channels * sample_bytes(&local);
    for (size_t i = 0; i < count; i++)
        cells[i * step] = sort_pixel(&local, samples + i * pixel_bytes);
}
