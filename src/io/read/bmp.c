// Windows bitmaps: with a palette or with masks, plain or run-length encoded.
#include "io/read/image.h"

enum { FILE_HEADER_BYTES = 14, OS2_HEADER_BYTES = 12, INFO_HEADER_BYTES = 40, CHANNELS = 4 };
enum { UNCOMPRESSED, RUNS_OF_8_BITS, RUNS_OF_4_BITS, WITH_MASKS, WITH_ALPHA_MASK = 6 };
enum { END_OF_ROW, END_OF_IMAGE, JUMP }; // After a run of length 0.
enum { MOST_PIXELS_PER_BYTE = 128, NOT_IN_PALETTE = 0xFF };

typedef struct bmp_image {
    const reader *source;
    size_t width, height, header_bytes, raster; // The last is where the pixels start.
    bool is_top_down;
    unsigned depth, compression;
    uint32_t masks[CHANNELS]; // Of red, green, blue and alpha.
    uint8_t palette[256];     // The cell of each color.
    pixel_sorter sorter;
    uint8_t *cells;
} bmp_image;

static void read_header(bmp_image *image);
static void read_masks(bmp_image *image);
static void read_palette(bmp_image *image);
static noreturn void refuse_at(const bmp_image *image, size_t offset, const char *cause);
static bool has_runs(const bmp_image *image);
static void read_runs(const bmp_image *image);
static void read_plain_rows(const bmp_image *image);

rlink_scene *parse_bmp(reader *source, image_rule rule) {
    bmp_image image = {.source = source, .sorter = make_pixel_sorter(source, rule, CHANNELS, 255)};
    read_header(&image);
    read_masks(&image);
    read_palette(&image);
    if (image.depth <= 8 && image.palette[0] == NOT_IN_PALETTE)
        refuse_at(&image, image.raster, "expected a palette before the pixels");
    rlink_scene *scene = new_grid(source, image.width, image.height, &image.cells);
    if (has_runs(&image))
        read_runs(&image);
    else
        read_plain_rows(&image);
    count_steps(source->context, image.width * image.height);
    return scene;
}

static noreturn void refuse_at(const bmp_image *image, size_t offset, const char *cause) {
    refuse_byte(image->source, image->source->text + offset, "%s", cause);
}

static uint32_t integer_at(const bmp_image *image, size_t offset, size_t bytes) {
    if (offset + bytes > text_size(image->source))
        refuse_at(image, text_size(image->source), "the file ends before the image does");
    uint32_t value = 0;
    while (bytes-- > 0)
        value = value << 8 | (uint8_t)image->source->text[offset + bytes];
    return value;
}

static bool has_runs(const bmp_image *image) {
    return image->compression == RUNS_OF_8_BITS || image->compression == RUNS_OF_4_BITS;
}

static size_t row_bytes(const bmp_image *image) {
    return (image->width * image->depth + 31) / 32 * 4;
}

static bool is_known_kind(unsigned compression, unsigned depth) {
    if (compression == UNCOMPRESSED)
        return depth == 24 || (depth >= 1 && depth <= 32 && (depth & (depth - 1)) == 0);
    if (compression == WITH_MASKS || compression == WITH_ALPHA_MASK)
        return depth == 16 || depth == 32;
    return (compression == RUNS_OF_8_BITS && depth == 8) ||
           (compression == RUNS_OF_4_BITS && depth == 4);
}

static void read_header(bmp_image *image) {
    if (strncmp(image->source->text, "BM", 2) != 0)
        refuse_at(image, 0, "expected a BMP image, which starts with BM");
    image->raster = integer_at(image, 10, 4);
    image->header_bytes = integer_at(image, 14, 4);
    bool is_os2 = image->header_bytes == OS2_HEADER_BYTES;
    if (!is_os2 && image->header_bytes < INFO_HEADER_BYTES)
        refuse_at(image, 14, "expected a header of 12 bytes, or of 40 or more");
    image->width = integer_at(image, 18, is_os2 ? 2 : 4);
    uint32_t height = is_os2 ? integer_at(image, 20, 2) : integer_at(image, 22, 4);
    image->is_top_down = height > INT32_MAX;
    image->height = image->is_top_down ? 0 - height : height;
    image->depth = integer_at(image, is_os2 ? 24 : 28, 2);
    image->compression = is_os2 ? UNCOMPRESSED : integer_at(image, 30, 4);
    if (!is_known_kind(image->compression, image->depth))
        refuse_as(image->source, RLINK_UNSUPPORTED, NULL,
                  "a BMP of %u bits with compression %u is not read: convert it to PNG",
                  image->depth, image->compression);
    if (image->raster < FILE_HEADER_BYTES + image->header_bytes)
        refuse_at(image, 10, "the pixels start inside the header");
    check_grid_size(image->source, image->width, image->height);
    size_t least = has_runs(image) ? image->width * image->height / MOST_PIXELS_PER_BYTE
                                   : row_bytes(image) * image->height;
    if (image->raster + least > text_size(image->source))
        refuse_byte(image->source, image->source->end,
                    "the file ends before the %zu by %zu pixels that its header gives",
                    image->width, image->height);
}

static void read_masks(bmp_image *image) {
    static const uint32_t usual[2][CHANNELS] = {{0xFF0000, 0xFF00, 0xFF}, {0x7C00, 0x3E0, 0x1F}};
    memcpy(image->masks, usual[image->depth == 16], sizeof image->masks);
    bool has_alpha = image->compression == WITH_ALPHA_MASK || image->header_bytes >= 56;
    for (size_t i = 0; image->compression >= WITH_MASKS && i < 3u + has_alpha; i++)
        image->masks[i] = integer_at(image, FILE_HEADER_BYTES + INFO_HEADER_BYTES + 4 * i, 4);
}

static uint8_t cell_of_color(const bmp_image *image, uint32_t color) {
    uint8_t samples[CHANNELS] = {0, 0, 0, 255}, cell;
    for (size_t i = 0; i < CHANNELS; i++) {
        uint64_t mask = image->masks[i];
        if (mask)
            samples[i] = (uint8_t)((255 * (color & mask) + mask / 2) / mask);
    }
    sort_pixels(&image->sorter, samples, 1, &cell, 1);
    return cell;
}

static void read_palette(bmp_image *image) {
    size_t first = FILE_HEADER_BYTES + image->header_bytes;
    size_t entry_bytes = image->header_bytes == OS2_HEADER_BYTES ? 3 : 4;
    memset(image->palette, NOT_IN_PALETTE, sizeof image->palette);
    for (size_t i = 0; i < 256 && first + (i + 1) * entry_bytes <= image->raster; i++)
        image->palette[i] = cell_of_color(image, integer_at(image, first + i * entry_bytes, 3));
}

// The `index`-th pixel of those that are packed from `offset` on.
static uint8_t cell_of_pixel(const bmp_image *image, size_t offset, size_t index) {
    size_t bit = index * image->depth;
    offset += bit / 8;
    if (image->depth > 8)
        return cell_of_color(image, integer_at(image, offset, image->depth / 8));
    uint32_t color = integer_at(image, offset, 1) >> (8 - image->depth - bit % 8);
    uint8_t cell = image->palette[color & ((1u << image->depth) - 1)];
    if (cell == NOT_IN_PALETTE)
        refuse_at(image, offset, "this pixel's color is not in the palette");
    return cell;
}

static uint8_t *row_of_cells(const bmp_image *image, size_t row) {
    if (row % 1024 == 1023)
        report_progress(image->source->context, "read", row, image->height);
    return image->cells + (image->is_top_down ? row : image->height - 1 - row) * image->width;
}

static void read_plain_rows(const bmp_image *image) {
    for (size_t row = 0; row < image->height; row++) {
        uint8_t *cells = row_of_cells(image, row);
        for (size_t i = 0; i < image->width; i++)
            cells[i] = cell_of_pixel(image, image->raster + row * row_bytes(image), i);
    }
}

// Pixels that no run covers have the palette's first color. Runs may cover a row's padding too.
static void read_runs(const bmp_image *image) {
    memset(image->cells, image->palette[0], image->width * image->height);
    size_t at = image->raster, per_byte = 8 / image->depth;
    for (size_t row = 0, column = 0; row < image->height;) {
        size_t length = integer_at(image, at, 1), code = integer_at(image, at + 1, 1);
        at += 2;
        if (length > 0 || code > JUMP) {
            uint8_t *cells = row_of_cells(image, row);
            for (size_t i = 0; i < (length ? length : code) && column < image->width; i++)
                cells[column++] = length ? cell_of_pixel(image, at - 1, i % per_byte)
                                         : cell_of_pixel(image, at, i);
            at += length ? 0 : (code * image->depth + 15) / 16 * 2;
        } else if (code == JUMP) {
            column += integer_at(image, at, 1);
            row += integer_at(image, at + 1, 1);
            at += 2;
        } else {
            row = code == END_OF_ROW ? row + 1 : image->height;
            column = 0;
        }
    }
}
