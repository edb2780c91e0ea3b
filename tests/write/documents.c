// What is written. tests/cli also reads every format back with other people's parsers.
#include "samples.h"
#include "support/setups.h"

#include <rlink/read.h>

#include <criterion/criterion.h>

#include <string.h>

static void expect_sample(size_t sample, const char *format, const char *text) {
    capture out;
    open_capture(&out, format);
    cr_assert_eq(write_sample(context_for(0), out.writer, sample), RLINK_OK);
    cr_expect_str_eq(out.text, text);
    close_capture(&out);
}

Test(documents, a_path_in_each_format) {
    static const rlink_point points[] = {{0, 0.5}, {-2, 0.5}, {-2, 10}};
    static const char *const cases[][2] = {
        {"summary", "2 links, length 11.5\nfrom 0,0.5 to -2,10\n"},
        {"text",
         "2 links, length 11.5\nfrom 0,0.5 to -2,10\n\n x    y\n 0  0.5\n-2  0.5\n-2   10\n"},
        {"json", "{\n  \"links\": 2,\n  \"turns\": 1,\n  \"length\": 11.5,\n  \"path\": "
                 "[[0,0.5],[-2,0.5],[-2,10]]\n}\n"},
        {"csv", "x,y\n0,0.5\n-2,0.5\n-2,10\n"},
        {"wkt", "LINESTRING (0 0.5, -2 0.5, -2 10)\n"},
        {"geojson",
         "{\"type\":\"FeatureCollection\",\"features\":[\n{\"type\":\"Feature\","
         "\"properties\":{\"role\":\"path\",\"links\":2,\"length\":11.5,\"turns\":1},\"geometry\":"
         "{\"type\":\"LineString\",\"coordinates\":[[0,0.5],[-2,0.5],[-2,10]]}}\n]}\n"},
    };
    rlink_context *context = context_for(0);
    rlink_region *box;
    cr_assert_eq(rlink_prepare_polygon(context, (rlink_point[]){{-2, 0}, {0, 0}, {0, 10}, {-2, 10}},
                                       4, &box),
                 RLINK_OK);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        capture out;
        open_capture(&out, cases[i][0]);
        cr_assert_eq(rlink_write_path(context, out.writer, box, points[0], points[2],
                                      &(rlink_path){2, 11.5, 3, points}),
                     RLINK_OK);
        cr_expect_str_eq(out.text, cases[i][1]);
        close_capture(&out);
    }
    rlink_region_free(box);
}

Test(documents, facts_and_rings) {
    expect_sample(2, "csv",
                  "vertices,holes,parts,area,bounds_x0,bounds_y0,bounds_x1,bounds_y1,simple\n"
                  "8,0,1,6,0,0,3,2.5,true\n");
    expect_sample(1, "text", "POLYGON ((0 0, 3 0, 3 2.5, 2 2.5, 2 1, 1 1, 1 2.5, 0 2.5, 0 0))\n");
}

// Enough vertices for several rounds of blocks, in rings both longer and shorter than a block.
Test(documents, long_shapes_read_back_and_are_alike_on_every_setup) {
    static const char *const families[] = {"spiral", "scatter"}, *const formats[] = {"wkt", "csv"};
    for (size_t i = 0; i < 2; i++) {
        rlink_shape *shape, *again;
        cr_assert_eq(rlink_generate(context_for(0), families[i], 70000, 1, &shape), RLINK_OK);
        for (size_t format = 0; format < 2; format++) {
            capture first, other;
            open_capture(&first, formats[format]);
            cr_assert_eq(rlink_write_shape(context_for(0), first.writer, shape), RLINK_OK);
            FOR_EACH_SETUP(s) {
                open_capture(&other, formats[format]);
                cr_assert_eq(rlink_write_shape(context_for(s), other.writer, shape), RLINK_OK);
                cr_assert(strcmp(first.text, other.text) == 0, "%s", setups[s].name);
                close_capture(&other);
            }
            rlink_input input = rlink_from_memory(first.text, first.size);
            cr_assert_eq(rlink_read_shape(context_for(0), input, NULL, &again), RLINK_OK);
            cr_assert_eq(again->ring_count, shape->ring_count);
            const rlink_point *got = again->vertices, *want = shape->vertices;
            for (size_t ring = 0; ring < shape->ring_count; ring++) {
                if (memcmp((const char *)got, want, shape->ring_sizes[ring] * sizeof *got) != 0)
                    cr_assert_fail("ring %zu of %s differs", ring, families[i]);
                got += again->ring_sizes[ring];
                want += shape->ring_sizes[ring];
            }
            rlink_shape_free(again);
            close_capture(&first);
        }
        rlink_shape_free(shape);
    }
}

Test(documents, a_title_stays_text) {
    capture out;
    open_capture(&out, "svg");
    rlink_set_write_title(context_for(0), out.writer,
                          "<b>&\"é€\x01\xff\xc0\x80\xed\xa0\x80\xe2\x82");
    cr_assert_eq(write_sample(context_for(0), out.writer, 0), RLINK_OK);
    cr_expect(strstr(out.text, ">&#60;b&#62;&#38;&#34;é€&#xfffd;&#xfffd;&#xfffd;&#xfffd;&#xfffd;"
                               "&#xfffd;&#xfffd;&#xfffd;&#xfffd;: from"));
    close_capture(&out);
}

Test(documents, writing_is_not_counted_as_solving) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    capture out;
    open_capture(&out, "svg");
    rlink_set_meter(context, true);
    for (size_t sample = 0; sample < SAMPLE_COUNT; sample++)
        cr_assert_eq(write_sample(context, out.writer, sample), RLINK_OK);
    rlink_cost all, writing;
    rlink_get_cost(context, "", &all);
    rlink_get_cost(context, "write", &writing);
    cr_expect(writing.work > 0 && writing.work == all.work);
    cr_expect_eq(rlink_end_phase(context), RLINK_INVALID_ARGUMENT, "a phase was left open");
    close_capture(&out);
    rlink_context_free(context);
}

Test(documents, the_meter_finds_the_librarys_phases_inside_the_callers) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_set_meter(context, true);
    const rlink_point box[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    rlink_region *regions[2];
    cr_assert_eq(rlink_prepare_polygon(context, box, 4, &regions[0]), RLINK_OK);
    rlink_begin_phase(context, "mine");
    cr_assert_eq(rlink_prepare_polygon(context, box, 4, &regions[1]), RLINK_OK);
    rlink_end_phase(context);
    rlink_cost once;
    rlink_get_cost(context, "prepare", &once);
    char expected[64];
    snprintf(expected, sizeof expected, "\"work\": %llu,", 2 * (unsigned long long)once.work);

    capture out;
    open_capture(&out, "json");
    rlink_set_write_meter(context, out.writer, false, true);
    cr_assert_eq(rlink_write_region(context, out.writer, regions[0]), RLINK_OK);
    cr_expect(once.work > 0 && strstr(out.text, expected), "%s", out.text);
    close_capture(&out);
    rlink_region_free(regions[0]);
    rlink_region_free(regions[1]);
    rlink_context_free(context);
}
