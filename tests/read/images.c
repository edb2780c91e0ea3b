#include "reading.h"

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

typedef struct bmp_kind {
    int header_bytes, height, depth, compression;
} bmp_kind;

static char *put(char *at, int value, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        *at++ = (char)((unsigned)value >> 8 * i);
    return at;
}

// An image three pixels wide. `extra` is what follows the header's first 40 bytes.
static void check_bmp(bmp_kind kind, const char *extra, size_t extra_size, const char *pixels,
                      size_t size, const char *expected, int line) {
    char bytes[256] = "BM";
    size_t wide = kind.header_bytes == 12 ? 2 : 4, fixed = kind.header_bytes == 12 ? 26 : 54;
    char *at = put(put(bytes + 10, (int)(fixed + extra_size), 4), kind.header_bytes, 4);
    at = put(put(put(at, 3, wide), kind.height, wide), 1, 2);
    put(put(at, kind.depth, 2), kind.compression, 4);
    memcpy(bytes + fixed, extra, extra_size);
    memcpy(bytes + fixed + extra_size, pixels, size);
    check_reading(bytes, expected, (request){.size = fixed + extra_size + size}, __FILE__, line);
}

#define BMP_READS(extra, pixels, expected, ...)                                                    \
    check_bmp((bmp_kind){__VA_ARGS__}, extra, sizeof(extra) - 1, pixels, sizeof(pixels) - 1,       \
              expected, __LINE__)
#define BLACK_AND_WHITE "\0\0\0\0\xFF\xFF\xFF\0"

Test(images, every_kind_of_bmp) {
    BMP_READS(BLACK_AND_WHITE, "\x80\0\0\0\x60\0\0\0", "#../.##", 40, 2, 1, 0);
    BMP_READS(BLACK_AND_WHITE, "\x80\0\0\0\x60\0\0\0", ".##/#..", 40, -2, 1, 0);
    BMP_READS(BLACK_AND_WHITE, "\x01\x10\0\0", "#..", 40, 1, 4, 0);
    BMP_READS("\0\0\0\xFF\xFF\xFF", "\1\0\1\0", ".#.", 12, 1, 8, 0);
    // Blue, green and red, of which only green is bright.
    BMP_READS("", "\x1F\0\xE0\3\0\x7C\0\0", "#.#", 40, 1, 16, 0);
    BMP_READS("\0\xF8\0\0\xE0\7\0\0\x1F\0\0\0", "\x1F\0\xE0\7\0\xF8\0\0", "#.#", 40, 1, 16, 3);
    BMP_READS("", "\xFF\0\0\0\xFF\0\0\0\xFF\0\0\0", "#.#", 40, 1, 24, 0);
    BMP_READS("", "\xFF\0\0\0\0\xFF\0\0\0\0\xFF\0", "#.#", 40, 1, 32, 0);
    // Black, clear and white.
    BMP_READS("\0\0\xFF\0\0\xFF\0\0\xFF\0\0\0\0\0\0\xFF", "\0\0\0\xFF\0\0\0\0\xFF\xFF\xFF\xFF",
              "#..", 56, 1, 32, 3);
    // A run into the padding, three pixels as they are, and a jump.
    BMP_READS(BLACK_AND_WHITE, "\4\1\0\0\0\3\1\0\1\0\0\0\0\2\2\0\1\1\0\1", "##./.#./...", 40, 3, 8,
              1);
    BMP_READS(BLACK_AND_WHITE, "\3\x10\0\0\0\3\x01\x10\0\1", "#../.#.", 40, 2, 4, 2);
}

Test(images, refusals_of_bmp) {
    BMP_READS("", "\0\0\0", "!byte 57: the file ends before the 3 by 1 pixels", 40, 1, 24, 0);
    BMP_READS(BLACK_AND_WHITE, "\0\1", "!before the 3 by 9000 pixels", 40, 9000, 8, 1);
    BMP_READS(BLACK_AND_WHITE, "\3\1", "!the file ends before the image does", 40, 2, 8, 1);
    BMP_READS(BLACK_AND_WHITE, "\0\2\0\0", "!byte 63: this pixel's color is not in", 40, 1, 8, 0);
    BMP_READS("", "\0\0\0\0", "!expected a palette", 40, 1, 8, 0);
    BMP_READS("", "\0\0\0\0", "!compression 4 is not read", 40, 1, 24, 4);
    READS("0 0", "!byte 0: expected a BMP", .format = "bmp");
    READS_SHAPE("BM,x,y\n1,2,3\n1,4,5\n1,6,7\n", "(2 3,4 5,6 7)");
}
