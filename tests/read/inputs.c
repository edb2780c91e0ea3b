// What all formats share: encodings, files and streams, and limits.
#include "reading.h"

#include <stdlib.h>
#include <unistd.h>

static const char *const samples[][2] = {
    {"POLYGON ((0 0,\n4 2))\n", "(0 0,4 2)"},
    {"3\n0 0\n4 2\n5 6\n", "(0 0,4 2,5 6)"},
#if RLINK_HAS_JSON
    {"[[0,0],\n[4,2]]\n", "(0 0,4 2)"},
#endif
    {"y,pi\xE8"
     "ce,x\n0,\xE9,0\n2,,4\n",
     "(0 0,4 2)"},
    {"type octile\nheight 1\nwidth 2\nmap\n.@\n", ".#"},
    {"#.\n..\n", "#./.."},
    {"P1\n2 1\n0 1\n", ".#"},
};

static size_t put_unit(char *into, uint32_t code, size_t unit, bool is_big_endian) {
    for (size_t i = 0; i < unit; i++)
        into[is_big_endian ? unit - 1 - i : i] = (char)(code >> 8 * i);
    return unit;
}

Test(inputs, every_text_format_in_every_encoding_with_any_line_ends) {
    for (size_t sample = 0; sample < sizeof samples / sizeof *samples; sample++)
        for (size_t way = 0; way < 3 * 2 * 2 * 3; way++) {
            size_t unit = (size_t)1 << way % 3, size = 0;
            bool is_big_endian = way / 3 % 2, has_mark = way / 6 % 2;
            const char *line_end = (const char *[]){"\n", " \r\n\r\n", "\r"}[way / 12];
            char bytes[512] = "\xEF\xBB\xBF";
            if (has_mark)
                size = unit == 1 ? 3 : put_unit(bytes, 0xFEFF, unit, is_big_endian);
            for (const char *at = samples[sample][0]; *at; at++)
                for (const char *c = *at == '\n' ? line_end : (char[]){*at, 0}; *c; c++)
                    size += put_unit(bytes + size, (unsigned char)*c, unit, is_big_endian);
            const char *got = spell_reading(context_for(way), bytes, (request){.size = size});
            cr_expect_str_eq(got, samples[sample][1], "sample %zu, way %zu: %s", sample, way, got);
        }
}

Test(inputs, text_from_elsewhere) {
    READS_SHAPE("```wkt\nPOLYGON ((\xE2\x88\x92"
                "1\xC2\xA0"
                "2))\n```\n",
                "(-1 2)");
    READS_BYTES("x,y\n2,3\n\x1A\0\0", "(2 3)");
    READS_BYTES("x,y\n2,3\n\0\0\0\n4,5\n", "!line 3, column 1:");
    READS("\xE9st,n\n2,3\n", "(3 2)", .columns = "n,\xC3\xA9st", .warns = "Windows-1252");
    READS_SHAPE("n,x,y\n\xC3\xA9,\x1B[1m,2\n",
                "!line 2, column 3: expected a finite number in field 2, found '?[1m'");
    READS_SHAPE("", "!the file is empty");
    READS_SHAPE("\xEF\xBB\xBF \r\n", "!the file is empty");
    READS_SHAPE("PK\3\4....", "!a ZIP archive or a workbook");
    READS_SHAPE("ab\1\2\3\4\5\6\7\1\2\3\4\5\6\7", "!byte 2: the file holds binary data");
}

Test(inputs, a_format_that_is_not_read_is_named_with_a_way_to_convert_it) {
    READS_SHAPE("# A chip\nVERSION 5.8 ;\nDIVIDERCHAR \"/\" ;\nDESIGN top ;\n",
                "!the file is a DEF layout: write one layer as WKT with KLayout");
    READS_SHAPE("MACRO inv\n  SIZE 4 BY 6 ;\nEND inv\n", "!a LEF library");
    READS_BYTES("\0\6\0\2\0\3\0\x1C\1\2", "!a GDSII layout");
    READS_SHAPE("999\r\nA plan\r\n  0\r\nSECTION\r\n  2\r\n",
                "!a DXF drawing: convert it with 'ogr2ogr");
    READS_SHAPE("<?xml version=\"1.0\"?>\n<svg><polygon points=\"0,0 1,0\"/></svg>",
                "!an SVG picture");
    READS_BYTES("\0\0\x27\x0A\0\0\0\0\0\0\0\0", "!a shapefile: convert it with 'ogr2ogr");
    READS_BYTES("SQLite format 3\0", "!a GeoPackage or a database: convert it with 'ogr2ogr");
    READS_SHAPE("DESIGN of a hall\nx ; y ;\n2 ; 3 ;\n", "(2 3)");
}

Test(inputs, only_a_grid_is_inverted) {
    READS("POLYGON ((0 0, 4 2))", "!set `as_obstacles`", .invert = true);
}

Test(inputs, files_and_streams) {
    enum { COUNT = 400000 }; // Several pieces of a file, and several growths for a stream.
    char *text = malloc(8 * COUNT), *end = text;
    for (int i = 0; i < COUNT; i++)
        end += sprintf(end, "%d\n", i);
    const char *path = write_file("weights", text, (size_t)(end - text));
    FILE *stream = fopen(path, "r");
    rlink_input inputs[] = {rlink_from_path(path), rlink_from_stream(stream),
                            rlink_from_memory(text, (size_t)(end - text))};
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    for (size_t i = 0; i < 3; i++) {
        rlink_weights *table;
        cr_assert(!rlink_read_weights(context, inputs[i], NULL, &table));
        size_t right = 0;
        while (right < table->count && table->weights[right] == (double)right)
            right++;
        cr_expect(right == COUNT && table->count == COUNT);
        rlink_weights_free(table);
    }
    rlink_context_free(context);
    fclose(stream);
    free(text);
}

static int next_descriptor(void) {
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

Test(inputs, a_failure_names_the_file_and_closes_it) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    int next = next_descriptor();
    rlink_shape *shape;
    cr_expect_eq(rlink_read_shape(context, rlink_from_path("no\nsuch"), NULL, &shape),
                 RLINK_IO_ERROR);
    cr_expect_str_eq(rlink_error_message(context),
                     "no such: cannot open the file: no such file or directory");
    cr_expect_eq(rlink_read_shape(context, rlink_from_path("."), NULL, &shape), RLINK_IO_ERROR);
    cr_expect_eq(rlink_read_shape(context, rlink_from_path(NULL), NULL, &shape),
                 RLINK_INVALID_ARGUMENT);
    rlink_set_memory_limit(context, 1);
    cr_expect_eq(rlink_read_shape(context, rlink_from_path(write_file("a", "..", 2)), NULL, &shape),
                 RLINK_OUT_OF_MEMORY);
    cr_expect(!shape && next_descriptor() == next);
    rlink_context_free(context);
}

static void *allocate_capped(void *user, size_t bytes) {
    size_t *asked = user;
    *asked += bytes;
    return *asked > 200000000 ? NULL : malloc(bytes);
}

static void release_capped(void *user, void *memory, size_t bytes) {
    (void)user, (void)bytes;
    free(memory);
}

static void check_refused_at_once(rlink_input input, rlink_status status, const char *cause) {
    size_t asked = 0;
    rlink_context *context;
    cr_assert(
        !rlink_context_create_with_allocator(allocate_capped, release_capped, &asked, &context));
    rlink_shape *shape;
    cr_expect_eq(rlink_read_shape(context, input, NULL, &shape), status, "%s",
                 rlink_error_message(context));
    cr_expect(strstr(rlink_error_message(context), cause), "%s", rlink_error_message(context));
    cr_expect_lt(asked, 1 << 20);
    rlink_context_free(context);
}

static rlink_input text_input(const char *text) { return rlink_from_memory(text, strlen(text)); }

Test(inputs, what_claims_too_much_is_refused_under_a_cap_of_200_megabytes) {
    check_refused_at_once(text_input("400000000 0 0 1 0"), RLINK_INVALID_INPUT, "file ends");
    check_refused_at_once(text_input("3 0 0 1 0 1 1 1e30"), RLINK_INVALID_INPUT, "file ends");
    check_refused_at_once(text_input("P5 60000 60000 255\n."), RLINK_INVALID_INPUT, "file ends");
    check_refused_at_once(text_input("P1 60000 60000 0"), RLINK_INVALID_INPUT, "file ends");
    check_refused_at_once(text_input("P4 4294967296 4294967296\n."), RLINK_TOO_LARGE, "limit");
    check_refused_at_once(text_input("type octile\nheight 60000\nwidth 60000\nmap\n."),
                          RLINK_INVALID_INPUT, "file ends");
    check_refused_at_once(text_input("type octile\nheight 70000\nwidth 70000\nmap\n."),
                          RLINK_TOO_LARGE, "limit");

#if RLINK_HAS_PNG
    // The header of an image of 60,000 by 60,000 pixels, and the start of its data.
    static const char png[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\xEA\x60\0\0\xEA\x60\x08\0\0\0\0"
                              "\xA5\xB9\x2A\x9E\0\0\0\1IDATx";
    check_refused_at_once(rlink_from_memory(png, sizeof png - 1), RLINK_INVALID_INPUT,
                          "60000 by 60000");
#endif

    const char *sparse = write_file("sparse", "", 0);
    cr_assert(truncate(sparse, RLINK_MAX_READ_BYTES + 1) == 0);
    check_refused_at_once(rlink_from_path(sparse), RLINK_TOO_LARGE, "limit of 64 GiB");
}

Test(inputs, the_name_of_a_buffer_without_bytes_is_not_opened) {
    for (size_t size = 0; size < 2; size++) {
        rlink_input input = rlink_from_memory(NULL, size);
        input.path = write_file("grid", "..", 2);
        check_refused_at_once(input, size ? RLINK_INVALID_ARGUMENT : RLINK_INVALID_INPUT,
                              size ? "null pointer" : "is empty");
    }
}
