// Reads text on every setup, and compares a spelling of the result, or of the refusal.
#ifndef RLINK_TESTS_READING_H
#define RLINK_TESTS_READING_H

#include "support/setups.h"

#include <rlink/read.h>

#include <criterion/criterion.h>
#include <string.h>

typedef enum content { SHAPE, SCENE, PAIRS, POINTS, SEGMENTS, WEIGHTS } content;

typedef struct request {
    content what;
    const char *format, *columns, *encoding, *walls[2];
    rlink_lines lines;
    const char *feature, *threshold; // As numbers in text, so that NULL can be the default.
    bool invert, free_unknown;
    char decimal;
    size_t size; // Of the text, if it holds a 0.
    bool is_path;
    const char *warns; // Part of the warnings, which end in line feeds. NULL if there may be none.
} request;

// Spells a shell as "(0 0,4 0)" and a hole as "[1 1,2 1]", a grid as ".#/..", with "@x y step" if
// it is moved, a table as "1 2 3 4,5 6 7 8", and a refusal as "!" and its message. A scene adds
// "<0 0,4 0>" for each line, "*1 2" for each point, "{walls}", "=crs", "boxes" and "~yaw x y".
// Pairs and points add "=heading:A:B", and pairs their headings as " from +x * to * -y" and "@8x6".
const char *spell_reading(rlink_context *context, const char *text, request how);

rlink_read_options *options_for(rlink_context *context, request how);

void check_reading(const char *text, const char *expected, request how, const char *file, int line);

// The expected spelling of a refusal may leave out the start and the end of the message.
#define READS(text, expected, ...)                                                                 \
    check_reading(text, expected, (request){__VA_ARGS__}, __FILE__, __LINE__)
#define READS_SHAPE(text, expected) READS(text, expected, .what = SHAPE)
#define READS_SCENE(text, expected) READS(text, expected, .what = SCENE)
#define READS_BYTES(text, expected) READS(text, expected, .size = sizeof(text) - 1)

// The path of a file in a folder of this test's own, which is removed when the test ends.
const char *write_file(const char *name, const void *bytes, size_t size);

#endif
