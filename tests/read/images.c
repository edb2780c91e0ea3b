#include "reading.h"

#include <png.h>
#include <stdlib.h>

Test(images, netpbm) {
    READS_SHAPE("P1\n# A plan\n3 2\n100\n1 1 0", "#../##.");
    READS_SHAPE("P2 3#wide\n2 1000 0 500 1000 499 1 999\n", "#../##.");
    READS_SHAPE("P3 2 1 255  0 0 255  0 255 0", "#.");
    READS_BYTES("P4 9 2\n\x80\x80\x7F\x00", "#.......#/.#######.");
    READS_BYTES("P5 3 1 255\n\n\x80\x7F", "#.#");
    READS_BYTES("P5\r\n2 1\r\n255\r\n\xFF\x00", ".#");
    READS_BYTES("P5 2 1 65535\n\x7F\xFF\x80\x00", "#.");
    READS_BYTES("P6 2 1 255\n\xFF\x00\x00\xFF\xFF\x00", "#.");
    READS("P2 3 1 255 199 200 201", "#..", .threshold = "200");
    READS("P2 3 1 10 1 2 3", ".##", .threshold = "0.2", .invert = true);
}

Test(images, refusals_of_netpbm_name_the_byte) {
    READS_SHAPE("P5 2 2 255\nabc", "!byte 14: the file ends before the 2 by 2 pixels");
    READS_SHAPE("P5 0 2 255\nabc", "!byte 3: expected a width");
    READS_SHAPE("P5 2 2 65536\nabc", "!byte 7: expected a greatest value from 1 to 65535");
    READS_SHAPE("P2 2 1 9 1 10", "!byte 11: expected a sample from 0 to 9");
    READS_SHAPE("P2 2 1 9 1   ", "!expected a sample, but the file ends");
    READS_SHAPE("P1 2 1 12", "!byte 8: expected a pixel, 0 or 1");
    READS_SHAPE("P1 2 1 101", "!byte 9: there are more pixels");
    READS("0 0", "!byte 0: expected a PBM", .format = "pgm");
}

typedef struct png_kind {
    int color, depth, channels, interlace;
} png_kind;

// The pixels are white where `drawing` has '.' and black at '#'. At 't' they are black and clear.
static char *make_png(const char *drawing, png_kind kind, size_t *size) {
    char *bytes;
    FILE *out = open_memstream(&bytes, size);
    size_t width = strcspn(drawing, "/"), height = (strlen(drawing) + 1) / (width + 1);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, out);
    png_set_IHDR(png, info, (png_uint_32)width, (png_uint_32)height, kind.depth, kind.color,
                 kind.interlace, 0, 0);
    bool has_palette = kind.color == PNG_COLOR_TYPE_PALETTE;
    if (has_palette)
        png_set_PLTE(png, info, (png_color[]){{250, 250, 250}, {9, 9, 9}}, 2);
    png_write_info(png, info);
    png_set_packing(png);
    size_t sample_bytes = kind.depth == 16 ? 2 : 1,
           pixel_bytes = sample_bytes * (size_t)kind.channels;
    for (int pass = png_set_interlace_handling(png); pass > 0; pass--)
        for (size_t y = 0; y < height; y++) {
            png_byte row[256];
            for (size_t i = 0; i < width * pixel_bytes; i++) {
                char mark = drawing[y * (width + 1) + i / pixel_bytes];
                bool is_alpha =
                    kind.channels % 2 == 0 && i % pixel_bytes >= pixel_bytes - sample_bytes;
                row[i] = has_palette                              ? mark != '.'
                         : (is_alpha ? mark != 't' : mark == '.') ? 255
                                                                  : 0;
            }
            png_write_row(png, row);
        }
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    fclose(out);
    return bytes;
}

Test(images, every_kind_of_png) {
    static const png_kind kinds[] = {{0, 1, 1, 0},  {0, 2, 1, 0}, {0, 4, 1, 0},  {0, 8, 1, 0},
                                     {0, 16, 1, 0}, {2, 8, 3, 0}, {2, 16, 3, 0}, {3, 1, 1, 0},
                                     {3, 8, 1, 0},  {4, 8, 2, 0}, {4, 16, 2, 0}, {6, 8, 4, 0},
                                     {6, 16, 4, 0}};
    uint64_t seed = 5;
    for (size_t i = 0; i < 8 * sizeof kinds / sizeof *kinds; i++) {
        png_kind kind = kinds[i / 8];
        kind.interlace = i % 8 > 1;
        size_t width = 1 + random_below(&seed, 12), height = 1 + random_below(&seed, 12), size;
        char drawing[256] = "";
        for (size_t at = 0; at + 1 < (width + 1) * height; at++)
            drawing[at] = ".#/"[at % (width + 1) == width ? 2 : random_below(&seed, 2)];
        char *bytes = make_png(drawing, kind, &size);
        READS(bytes, drawing, .size = size);
        free(bytes);
    }
}

Test(images, what_is_clear_is_paper_but_unknown_to_ros) {
    size_t size;
    char *bytes = make_png(".#t", (png_kind){PNG_COLOR_TYPE_RGBA, 8, 4, 0}, &size);
    READS(bytes, ".#.", .size = size);
    write_file("map.png", bytes, size);
    const char *yaml =
        "image: map.png\nresolution: 2\norigin: [0, 0, 0]\noccupied_thresh: 0.6\nfree_thresh: 0.2";
    const char *path = write_file("map.yaml", yaml, strlen(yaml));
    READS(path, ".##@1 1 2 -2", .is_path = true);
    READS(path, ".#.@1 1 2 -2", .is_path = true, .free_unknown = true);
    free(bytes);
}

Test(images, a_damaged_png_is_refused) {
    size_t size;
    char *bytes = make_png("..#/#..", (png_kind){PNG_COLOR_TYPE_GRAY, 8, 1, 0}, &size);
    for (size_t cut = 4; cut < size; cut += 3)
        READS(bytes, "!the file ends before the image does", .size = cut);
    bytes[19] ^= 1;
    READS(bytes, "!byte 33: the PNG is not valid: IHDR: CRC error", .size = size);
    free(bytes);
}
