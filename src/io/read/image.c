// Turns the pixels of any image into free and blocked cells.
#include "io/read/image.h"

#include <math.h>

typedef enum cell_state { CELL_FREE, CELL_BLOCKED, CELL_UNKNOWN } cell_state;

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

pixel_sorter make_pixel_sorter(const reader *source, image_rule rule, unsigned channels,
                               unsigned white) {
    const rlink_read_options *options = source->options;
    double threshold = options->has_threshold ? options->threshold : 0.5;
    bool trusts_map = rule.mode != PLAIN_IMAGE && !rule.negate && !options->has_threshold &&
                      !options->free_unknown;
    uint8_t *is_free = SCRATCH(source->context, uint8_t, 3 * white + 1);
    for (unsigned sum = 0; sum <= 3 * white; sum++) {
        cell_state state = sum / (3.0 * white) >= threshold ? CELL_FREE : CELL_BLOCKED;
        if (rule.mode != PLAIN_IMAGE)
            state = ros_state(options, rule, sum, 3.0 * white);
        is_free[sum] =
            state == CELL_UNKNOWN ? options->free_unknown : (state == CELL_FREE) != options->invert;
        if (trusts_map && state == CELL_FREE && is_free[sum] &&
            (255 * sum + 3 * white / 2) / (3 * white) == UNMAPPED_GRAY)
            is_free[sum] = FREE_BUT_UNMAPPED;
    }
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
    if (alpha == white || sorter->mode == ROS_RAW)
        return sorter->is_free[sum];
    return is_ros ? sorter->when_unknown
                  : sorter->is_free[sum * alpha / white + 3 * (white - alpha)];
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

rlink_scene *parse_image(reader *source, file_format format, image_rule rule) {
    return format == FORMAT_PNG   ? parse_png(source, rule)
           : format == FORMAT_BMP ? parse_bmp(source, rule)
                                  : parse_pnm(source, rule);
}
