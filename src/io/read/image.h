// Images as grids: which pixels are free cells.
#ifndef RLINK_IO_READ_IMAGE_H
#define RLINK_IO_READ_IMAGE_H

#include "io/read/formats.h"

typedef enum image_mode { PLAIN_IMAGE, ROS_TRINARY, ROS_SCALE, ROS_RAW } image_mode;

typedef struct image_rule {
    image_mode mode;
    bool negate;
    double most_free, least_occupied; // Occupancies, for a ROS map.
} image_rule;

// The gray that the map savers of ROS give to cells that were never seen.
enum { UNMAPPED_GRAY = 205 };

// The bits of a cell until its whole image has been seen. An image alone is a robot's map if it has
// the unmapped gray, and no gray that a map saver would not write.
enum { IS_FREE = 1, HAS_UNMAPPED_GRAY = 2, HAS_OTHER_GRAY = 4 };

// `format` is one that detect_image() returns.
rlink_scene *parse_image(reader *source, file_format format, image_rule rule);

rlink_scene *parse_bmp(reader *source, image_rule rule);
rlink_scene *parse_pnm(reader *source, image_rule rule);
rlink_scene *parse_png(reader *source, image_rule rule);

// A rule, worked out for every shade of one kind of pixel. A sample is one byte, or two with the
// high one first. The channels are gray or red, green and blue, and then perhaps alpha.
typedef struct pixel_sorter {
    unsigned channels, white;
    image_mode mode;
    uint8_t when_unknown;
    const uint8_t *is_free; // A cell's bits by luma, in thirds of a gray level.
} pixel_sorter;

pixel_sorter make_pixel_sorter(const reader *source, image_rule rule, unsigned channels,
                               unsigned white);

static inline size_t sample_bytes(const pixel_sorter *sorter) {
    return sorter->white > 255 ? 2 : 1;
}

// Writes a cell, every `step` bytes, for each of `count` pixels. A sample above white is white.
void sort_pixels(const pixel_sorter *sorter, const uint8_t *samples, size_t count, uint8_t *cells,
                 size_t step);

#endif
