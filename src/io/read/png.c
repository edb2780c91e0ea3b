// PNG, a row at a time. All of libpng's memory is the context's scratch, so a failure may jump
// out through it.
#include "io/read/image.h"

#include <png.h>

enum { BEST_DEFLATE_RATIO = 1032 };

typedef struct png_source {
    const reader *source;
    const char *at;
} png_source;

// The pixels of one pass of an interlaced image, or all those of another.
typedef struct lattice {
    size_t first_row, row_step, first_column, column_step;
} lattice;

static noreturn void on_error(png_structp png, png_const_charp message);
static void on_warning(png_structp png, png_const_charp message);
static png_voidp allocate_for_png(png_structp png, png_alloc_size_t bytes);
static void release_for_png(png_structp png, png_voidp memory);
static void supply_bytes(png_structp png, png_bytep into, size_t count);
static void check_header(const reader *source, png_structp png, png_infop info);
static lattice pass_lattice(int pass);

rlink_scene *parse_png(reader *source, image_rule rule) {
    rlink_context *context = source->context;
    png_source input = {source, source->text};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &input, on_error, on_warning,
                                               context, allocate_for_png, release_for_png);
    png_infop info = png_create_info_struct(png);
    if (!info)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "libpng is not the version that was built against");
    png_set_read_fn(png, &input, supply_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); // Only pixels matter.
    png_read_info(png, info);
    check_header(source, png, info);
    png_set_expand(png);
    png_read_update_info(png, info);

    size_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    pixel_sorter sorter = make_pixel_sorter(source, rule, png_get_channels(png, info),
                                            png_get_bit_depth(png, info) == 16 ? 65535 : 255);
    uint8_t *samples = SCRATCH(context, uint8_t, png_get_rowbytes(png, info)), *cells;
    rlink_scene *scene = new_grid(source, width, height, &cells);
    bool is_interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
    for (int pass = 0; pass < (is_interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
        lattice pixels = is_interlaced ? pass_lattice(pass) : (lattice){0, 1, 0, 1};
        size_t count = (width + pixels.column_step - 1 - pixels.first_column) / pixels.column_step;
        for (size_t row = pixels.first_row; count > 0 && row < height; row += pixels.row_step) {
            png_read_row(png, samples, NULL);
            sort_pixels(&sorter, samples, count, cells + row * width + pixels.first_column,
                        pixels.column_step);
            count_steps(context, count);
            if (row % 1024 == 1023)
                report_progress(context, "read", (uint64_t)(input.at - source->text),
                                text_size(source));
        }
    }
    png_read_end(png, NULL);
    return scene;
}

static noreturn void on_error(png_structp png, png_const_charp message) {
    const png_source *input = png_get_error_ptr(png);
    refuse_byte(input->source, input->at, "the PNG is not valid: %s", message);
}

static void on_warning(png_structp png, png_const_charp message) { (void)png, (void)message; }

static png_voidp allocate_for_png(png_structp png, png_alloc_size_t bytes) {
    return SCRATCH(png_get_mem_ptr(png), max_align_t, bytes / sizeof(max_align_t) + 1);
}

static void release_for_png(png_structp png, png_voidp memory) { (void)png, (void)memory; }

static void supply_bytes(png_structp png, png_bytep into, size_t count) {
    png_source *input = png_get_io_ptr(png);
    if (count > (size_t)(input->source->end - input->at))
        refuse_byte(input->source, input->source->end, "the file ends before the image does");
    memcpy(into, input->at, count);
    input->at += count;
}

static void check_header(const reader *source, png_structp png, png_infop info) {
    size_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    check_grid_size(source, width, height);
    size_t bits = width * height * png_get_channels(png, info) * png_get_bit_depth(png, info);
    if (bits / 8 / BEST_DEFLATE_RATIO > text_size(source))
        refuse_byte(source, source->end,
                    "the file ends before the %zu by %zu pixels that its header gives", width,
                    height);
}

static lattice pass_lattice(int pass) {
    return (lattice){(size_t)PNG_PASS_START_ROW(pass), (size_t)1 << PNG_PASS_ROW_SHIFT(pass),
                     (size_t)PNG_PASS_START_COL(pass), (size_t)1 << PNG_PASS_COL_SHIFT(pass)};
}
