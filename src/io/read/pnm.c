// Netpbm's PBM, PGM and PPM, plain and raw. Of a file with several images, the first is read.
#include "io/read/image.h"

typedef struct pnm_image {
    const reader *source;
    const char *at;
    bool is_bitmap, is_plain;
    size_t width, height, row_bytes;
    pixel_sorter sorter;
    uint8_t *cells;
} pnm_image;

static uint64_t parse_integer(pnm_image *image, const char *what, uint64_t least, uint64_t most);
static void find_raw_raster(pnm_image *image);
static void parse_plain_raster(pnm_image *image);
static size_t sort_raw_rows(void *env, block part);

rlink_scene *parse_pnm(reader *source, image_rule rule) {
    if (source->text[0] != 'P' || !is_one_of(source->text[1], "123456"))
        refuse_byte(source, source->text,
                    "expected a PBM, PGM or PPM image, which starts with P1 to P6");
    int kind = source->text[1] - '1';
    pnm_image image = {source, source->text + 2, .is_bitmap = kind % 3 == 0, .is_plain = kind < 3};
    image.width = parse_integer(&image, "a width", 1, RLINK_MAX_READ_CELLS);
    image.height = parse_integer(&image, "a height", 1, RLINK_MAX_READ_CELLS);
    check_grid_size(source, image.width, image.height);
    uint64_t white = image.is_bitmap ? 1 : parse_integer(&image, "a greatest value", 1, 65535);
    image.sorter = make_pixel_sorter(source, rule, kind % 3 == 2 ? 3 : 1, (unsigned)white);

    image.row_bytes = image.width * image.sorter.channels; // For plain text, the least.
    if (!image.is_plain) {
        image.row_bytes =
            image.is_bitmap ? (image.width + 7) / 8 : image.row_bytes * sample_bytes(&image.sorter);
        find_raw_raster(&image);
    }
    if (image.row_bytes * image.height > (size_t)(source->end - image.at))
        refuse_byte(source, source->end,
                    "the file ends before the %zu by %zu pixels that its header gives", image.width,
                    image.height);

    rlink_scene *scene = new_grid(source, image.width, image.height, &image.cells);
    if (image.is_plain) {
        parse_plain_raster(&image);
    } else {
        size_t rows = plan_text(source->context, image.width * image.height).size / image.width + 1;
        parallel_blocks(source->context, blocks_of(image.height, rows), sort_raw_rows, &image);
    }
    return scene;
}

static const char *skip_filler(const char *at) {
    while (*(at = skip_space(at)) == '#')
        at = line_end(at);
    return at;
}

static uint64_t parse_integer(pnm_image *image, const char *what, uint64_t least, uint64_t most) {
    const char *at = skip_filler(image->at);
    uint64_t value = 0;
    image->at = scan_digits(at, &value);
    if (at == image->source->end)
        refuse_byte(image->source, at, "expected %s, but the file ends", what);
    if (image->at == at || image->at - at > 18 || value < least || value > most)
        refuse_byte(image->source, at, "expected %s from %llu to %llu", what,
                    (unsigned long long)least, (unsigned long long)most);
    return value;
}

// In a bitmap 1 is black.
static uint8_t cell_of_bit(const pnm_image *image, unsigned bit) {
    return image->sorter.is_free[bit ? 0 : 3];
}

static uint8_t parse_plain_pixel(pnm_image *image) {
    if (image->is_bitmap) {
        const char *at = skip_filler(image->at);
        if (*at != '0' && *at != '1')
            refuse_byte(image->source, at, "expected a pixel, 0 or 1%s",
                        at == image->source->end ? ", but the file ends" : "");
        image->at = at + 1;
        return cell_of_bit(image, *at == '1');
    }
    uint8_t samples[6], *next = samples, cell;
    for (unsigned channel = 0; channel < image->sorter.channels; channel++) {
        uint64_t value = parse_integer(image, "a sample", 0, image->sorter.white);
        if (sample_bytes(&image->sorter) == 2)
            *next++ = (uint8_t)(value >> 8);
        *next++ = (uint8_t)value;
    }
    sort_pixels(&image->sorter, samples, 1, &cell, 1);
    return cell;
}

static void parse_plain_raster(pnm_image *image) {
    size_t count = image->width * image->height;
    for (size_t i = 0; i < count; i++) {
        image->cells[i] = parse_plain_pixel(image);
        if ((i + 1) % (1 << 22) == 0)
            report_progress(image->source->context, "read", i, count);
    }
    count_steps(image->source->context, count);
    if (is_digit(*skip_filler(image->at)))
        refuse_byte(image->source, skip_filler(image->at),
                    "there are more pixels than the header gives");
}

static size_t sort_raw_rows(void *env, block part) {
    const pnm_image *image = env;
    const uint8_t of_bit[2] = {cell_of_bit(image, 0), cell_of_bit(image, 1)};
    size_t width = image->width;
    for (size_t row = part.begin; row < part.end; row++) {
        const uint8_t *bytes = (const uint8_t *)image->at + row * image->row_bytes;
        uint8_t *cells = image->cells + row * width;
        if (image->is_bitmap)
            for (size_t i = 0; i < width; i++)
                cells[i] = of_bit[bytes[i / 8] >> (7 - i % 8) & 1];
        else
            sort_pixels(&image->sorter, bytes, width, cells, 1);
    }
    return block_size(part) * width;
}

// One space ends the header, but a program that writes it as text on Windows puts two.
static void find_raw_raster(pnm_image *image) {
    if (*image->at == '#')
        image->at = line_end(image->at);
    if (!is_space(*image->at))
        refuse_byte(image->source, image->at, "expected a space and then pixels after the header");
    size_t left = (size_t)(image->source->end - image->at);
    image->at +=
        after_prefix(image->at, "\r\n") && left >= image->row_bytes * image->height + 2 ? 2 : 1;
}
