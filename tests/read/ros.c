#include "reading.h"

#define FRAME "resolution: 0.5\norigin: [-1, 2.0, 0]\n"
#define THRESHOLDS "occupied_thresh: 0.65\nfree_thresh: 0.196\n"
#define PLACE "@-0.75 2.75 0.5 -0.5"

static const char *ros_map(const char *yaml) {
    static const char image[] = "P5 3 2 255\n\xFE\xCD\x00\xCE\x0A\x64";
    write_file("my map.pgm", image, sizeof image - 1);
    return write_file("map.yaml", yaml, strlen(yaml));
}

#define ROS_READS(keys, expected, ...)                                                             \
    READS(ros_map("image: my map.pgm\n" keys), expected, .is_path = true, __VA_ARGS__)

Test(ros, modes_and_options) {
    ROS_READS(FRAME THRESHOLDS "negate: 0\n", ".##/.##" PLACE, );
    ROS_READS(FRAME THRESHOLDS, "..#/.#." PLACE, .free_unknown = true);
    ROS_READS(FRAME THRESHOLDS, "##./#.#" PLACE, .invert = true);
    ROS_READS(FRAME THRESHOLDS, "..#/.##" PLACE, .threshold = "205");
    ROS_READS(FRAME THRESHOLDS "negate: true\n", "##./#.#" PLACE, );
    ROS_READS(FRAME THRESHOLDS "mode: scale\n", ".##/.##" PLACE, .free_unknown = true);
    ROS_READS(FRAME THRESHOLDS "mode: Raw\nnegate: 1\n", "##./###" PLACE, );
    ROS_READS(FRAME THRESHOLDS "mode: raw\n", ".../.##" PLACE, .free_unknown = true);
    ROS_READS(FRAME "mode: raw\n", "##./#.#" PLACE, .threshold = "0.9");
    ROS_READS("extra: {resolution: 9, origin: [[1]]}\n" THRESHOLDS
              "resolution: '0.5' # m\norigin:\n- -1\n- 2\n- -nan\n",
              ".##/.##" PLACE, );
}

Test(ros, any_way_to_write_the_yaml) {
    ROS_READS(FRAME THRESHOLDS "negate: no\n", ".##/.##" PLACE, );
    ROS_READS(FRAME THRESHOLDS "negate: On\n", "##./#.#" PLACE, );
    ROS_READS(FRAME THRESHOLDS "flip: &f 1\nnegate: *f\n", "##./#.#" PLACE, );
    ROS_READS(THRESHOLDS "a: &a [-1, 2, &b 0.5]\norigin: *a\nresolution: *b\n",
              ".##/.##" PLACE "~0.5 -1 2", .what = SCENE);
    READS(ros_map("{image: my map.pgm, resolution: 0.5, origin: [-1, 2, 0], occupied_thresh: 0.65, "
                  "free_thresh: 0.196}"),
          ".##/.##" PLACE, .is_path = true);
    READS(ros_map("---\n{\"origin\": [-1, 2, 0], \"image\": \"my map.pgm\", \"resolution\": 0.5, "
                  "\"occupied_thresh\": 0.65, \"free_thresh\": 0.196}"),
          ".##/.##" PLACE, .is_path = true);
}

Test(ros, a_turned_map_is_a_scene_but_no_shape) {
#define TURNED THRESHOLDS "resolution: 0.5\norigin: [-1, 2, 1.57]"
    ROS_READS(TURNED, ".##/.##" PLACE "~1.57 -1 2", .what = SCENE);
    ROS_READS(TURNED, "!map.yaml: the map is turned", );
}

static const char *map_of_row(const char *name, const char *image, const char *keys) {
    char yaml[256];
    write_file("row.pnm", image, strlen(image));
    snprintf(yaml, sizeof yaml, "image: %s\nresolution: 2\norigin: [0, 0, 0]\n%s", name, keys);
    return write_file("map.yaml", yaml, strlen(yaml));
}

#define ROW_READS(image, keys, expected, ...)                                                      \
    READS(map_of_row("row.pnm", image, keys), expected "@1 1 2 -2", .is_path = true, __VA_ARGS__)

Test(ros, pixels_are_judged_as_by_nav2) {
    ROW_READS("P2 2 1 255 255 254", "free_thresh: 0.0\noccupied_thresh: 0.65", ".#", );
    ROW_READS("P2 4 1 255 204 203 103 102", "free_thresh: 0.2\noccupied_thresh: 0.6", ".###", );
    ROW_READS("P2 4 1 255 204 203 103 102", "free_thresh: 0.2\noccupied_thresh: 0.6", "...#",
              .free_unknown = true);
    ROW_READS("P2 2 1 255 100 0", "free_thresh: 0.7\noccupied_thresh: 0.3", ".#", );
    // Yellow and cyan have the same mean, but only yellow is bright.
    ROW_READS("P3 2 1 255  255 255 0  0 255 255", THRESHOLDS, ".#", );
}

Test(ros, gray_205_is_unmapped_whatever_the_thresholds) {
#define LOOSE "free_thresh: 0.25\noccupied_thresh: 0.65"
    ROW_READS("P2 3 1 255 205 206 0", LOOSE, "#.#", );
    ROW_READS("P2 3 1 255 205 206 0", LOOSE, "..#", .threshold = "0.5");
    ROW_READS("P2 3 1 255 205 206 0", LOOSE "\nmode: scale", "..#", );
    ROW_READS("P2 3 1 255 205 206 0", LOOSE, "#.#", .threshold = "206");
    ROW_READS("P2 3 1 255 205 206 0", LOOSE, "..#", .free_unknown = true);
    ROW_READS("P2 3 1 255 204 206 0", LOOSE, "..#", );
}

Test(ros, an_image_that_has_moved_beside_its_map) {
    const char *names[] = {"maps/row.pnm", "/no/such/folder/row.pnm", "C:\\maps\\row.pnm"};
    for (size_t i = 0; i < 3; i++)
        READS(map_of_row(names[i], "P1 2 1 0 1", THRESHOLDS), ".#@1 1 2 -2", .is_path = true,
              .warns = "line 1: 'row.pnm' beside the map is read");
}

Test(ros, refusals) {
    ROS_READS(THRESHOLDS "origin: [0, 0, 0]", "!map.yaml: the map lacks 'resolution'", );
    ROS_READS(THRESHOLDS "resolution: 0", "!line 4, column 13: expected a number above 0", );
    ROS_READS(THRESHOLDS "resolution: 1\norigin: 5", "!lacks 'origin', which must be a list", );
    ROS_READS(FRAME THRESHOLDS "negate: [1]", "!line 6, column 9: expected a single value", );
    ROS_READS(FRAME THRESHOLDS "negate: maybe", "!expected 0 or 1 for 'negate'", );
    ROS_READS(FRAME THRESHOLDS "negate: *lost", "!line 6, column 9: the YAML is not valid", );
    ROS_READS(FRAME THRESHOLDS "a: &a {negate: 1}\n<<: *a", "!line 7, column 1: a merge key", );
    ROS_READS(THRESHOLDS "resolution: 1\norigin: [0, 0, 0, 0]", "!more than three numbers", );
    ROS_READS(THRESHOLDS "resolution: 1\norigin: [0, 0", "!the YAML is not valid", );
    ROS_READS(FRAME THRESHOLDS "mode: fancy",
              "!line 6, column 7: expected trinary, scale or raw", );
    ROS_READS(FRAME THRESHOLDS "resolution: 2", "!line 6, column 13: this key is given twice", );
    READS(ros_map("image: lost.pgm\n" FRAME THRESHOLDS),
          "!line 1, column 8: there is no image file at", .is_path = true);
    READS(ros_map("image: .\n" FRAME THRESHOLDS), "!there is no image file at", .is_path = true);
    READS(ros_map("image: map.yaml\n" FRAME THRESHOLDS), "!the map's image is not PGM",
          .is_path = true);
    READS_SHAPE("image: a.pgm\n" FRAME THRESHOLDS, "!a ROS map in memory needs a path");
    char deep[256] = "negate: ";
    memset(deep + strlen(deep), '[', RLINK_MAX_READ_DEPTH);
    READS_SHAPE(deep, "!nested deeper than the limit");
}

Test(ros, tags_that_would_take_quadratic_time_are_refused) {
    static char yaml[1 << 20];
    char *end = yaml;
    for (int i = 0; i < 40000; i++)
        end += sprintf(end, "%%TAG !t%d! tag:a\n", i);
    READS(yaml, "!line 101, column 1: there are more %TAG lines than the limit", .format = "ros");
    end = yaml + sprintf(yaml, "%%TAG ! tag:%0*d\n---\nlist:\n", 100000, 0);
    for (int i = 0; i < 10000; i++)
        end += sprintf(end, "- !a 1\n");
    READS(yaml, "!the tags are longer in all than the limit", .format = "ros");
}
