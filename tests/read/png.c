#include "reading.h"

#include <png.h>
#include <stdlib.h>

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
#if RLINK_HAS_YAML
    write_file("map.png", bytes, size);
    const char *yaml =
        "image: map.png\nresolution: 2\norigin: [0, 0, 0]\noccupied_thresh: 0.6\nfree_thresh: 0.2";
    const char *path = write_file("map.yaml", yaml, strlen(yaml));
    READS(path, ".##@1 1 2 -2", .is_path = true);
    READS(path, ".#.@1 1 2 -2", .is_path = true, .free_unknown = true);
#endif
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
