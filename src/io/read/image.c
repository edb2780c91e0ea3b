#include "io/read/image.h"

#include <math.h>

typedef enum cell_state { CELL_FREE, CELL_BLOCKED, CELL_UNKNOWN } cell_state;

// As the map server of ROS reads a pixel of `shade` out of `white`.
static cell_state ros_state(const rlink_read_options *options, image_rule rule, double shade,
                            double white) {
    double occupancy = (rule.negate ? shade : white - shade) / white;
    double freedom = (rule.negate ? white - shade : shade) / white;
    if (rule.mode == ROS_RAW) {
        double percent = round(255 * shade / white);
        if (percent > 100)
            return CELL_UNKNOWN;
        occupancy = percent / 100;
        freedom = (100 - percent) / 100;
    }
    if (options->has_threshold && freedom >= options->threshold)
        return CELL_FREE;
    if (occupancy > rule.occupied_above)
        return CELL_BLOCKED;
    if (!options->has_threshold && occupancy < rule.free_below)
        return CELL_FREE;
    return rule.mode == ROS_TRINARY ? CELL_UNKNOWN : CELL_BLOCKED;
}

pixel_sorter make_pixel_sorter(const reader *source, image_rule rule, unsigned channels,
                               unsigned white) {
    const rlink_read_options *options = source->options;
    double threshold = options->has_threshold ? options->threshold : 0.5;
    uint8_t *is_free = SCRATCH(source->context, uint8_t, 3 * white + 1);
    for (unsigned sum = 0; sum <= 3 * white; sum++) {
        cell_state state = sum / (3.0 * white) >= threshold ? CELL_FREE : CELL_BLOCKED;
        if (rule.mode != PLAIN_IMAGE)
            state = ros_state(options, rule, sum, 3.0 * white);
        is_free[sum] =
            state == CELL_UNKNOWN ? options->free_unknown : (state == CELL_FREE) != options->invert;
    }
    count_steps(source->context, 3 * white);
    return (pixel_sorter){channels, white, rule.mode != PLAIN_IMAGE, options->free_unknown,
                          is_free};
}

static uint64_t sample_at(const pixel_sorter *sorter, const uint8_t *samples, size_t i) {
    unsigned value =
        sorter->white > 255 ? (unsigned)samples[2 * i] << 8 | samples[2 * i + 1] : samples[i];
    return value < sorter->white ? value : sorter->white;
}

// ROS takes the mean of the colors. Any other image is taken as it looks on white paper.
static uint8_t sort_pixel(const pixel_sorter *sorter, const uint8_t *pixel) {
    uint64_t white = sorter->white, red = sample_at(sorter, pixel, 0), sum = 3 * red;
    if (sorter->channels >= 3) {
        uint64_t green = sample_at(sorter, pixel, 1), blue = sample_at(sorter, pixel, 2);
        sum = sorter->is_ros ? red + green + blue
                             : (3 * (299 * red + 587 * green + 114 * blue) + 500) / 1000;
    }
    uint64_t alpha = sorter->channels % 2 ? white : sample_at(sorter, pixel, sorter->channels - 1);
    if (alpha == white)
        return sorter->is_free[sum];
    return sorter->is_ros ? sorter->when_unknown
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
