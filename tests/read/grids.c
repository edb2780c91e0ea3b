#include "reading.h"

Test(grids, drawn_in_text) {
    READS_SHAPE("#..\n##.\n", "#../##.");
    READS_SHAPE("\r\n###  \r\n\r\n#.#\r\n###", "###/#.#/###");
    READS_SHAPE("# . .\r# # .\r", "#../##.");
    READS_SHAPE(".", ".");
    READS_SHAPE("100\n110\n", "#../##.");
    READS_SHAPE("1,0,0\n,,\n\"1\",1,0\n", "#../##.");
    READS_SHAPE("1.0e+00 0.0e+00 0.0\n1.000 1 0\n", "#../##.");
    READS_SHAPE("0 1\n0 1\n0 0\n0 0\n", ".#/.#/../..");
    READS("100\n110\n", ".##/..#", .invert = true);
    READS_SHAPE("....\n...\n", "!line 2, column 1: this row has 3 cells, but the grid is 4 wide");
    READS_SHAPE("....\n..S.\n", "!line 2, column 3: expected a cell, '.' or '#', found 'S.'");
    READS_SHAPE("0000\n0110\n0020\n", "!line 3, column 3: expected a cell, 0 or 1");
}

Test(grids, below_a_title) {
    READS_SHAPE("V1,V2,V3,V4\n0,1,1,0\n0,0,0,1\n", ".##./...#");
    READS_SHAPE("V1;V2;V3;V4;\n0;1;1;0;\n0;0;0;1;\n", ".##./...#");
    READS_SHAPE("0,1,2,3\n0,1,1,0\n0,0,0,1\n", ".##./...#");
    READS_SHAPE("Floor 2\n1,0,0,0\n1,1,0,0\n", "#.../##..");
    READS_SHAPE("\"Floor 2; east\";;;\n;;;\n#;.;.;.\n#;#;.;.\n", "#.../##..");
    READS_SHAPE("Floor 2, east\n1,0,0,0\n1,1,0\n", "!line 3, column 1: this row has 3 cells");
    READS_SHAPE("S,.,.,.\n#,#,.,.\n", "!line 1, column 1: expected a cell");
    READS_SHAPE("Unit square\n0,0\n1,0\n1,1\n0,1\n", "(0 0,1 0,1 1,0 1)");
    READS_SHAPE("part,ring,x,y\n0,0,0,0\n0,0,1,0\n0,0,1,1\n0,0,0,1\n", "(0 0,1 0,1 1,0 1)");
}

Test(grids, of_moving_ai) {
    READS_SHAPE("type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n", "...#/###.");
    READS_SHAPE("Width 2 \r\nHeight 1\r\nmap\r\n.@ \r\n\r\n", ".#");
    READS_SHAPE("type octile\nheight 1\nwidth 2\nmap\n.x\n", "!line 5, column 2: expected a cell");
    READS_SHAPE("type octile\nheight 1\nwidth 2\nmap\n...\n",
                "!line 5, column 1: this row has 3 cells");
    READS_SHAPE("type octile\nheight 1\nwidth 2\nmap\n..\n..\n",
                "!line 6, column 1: the map has more than the 1 rows");
    READS_SHAPE("type octile\nheight 2\nwidth 2\nmap\n..\n\n\n",
                "!the file ends after 1 of its 2 rows");
    READS_SHAPE("type octile\nheight -1\n", "!line 2, column 8: expected a count of cells");
    READS_SHAPE("type octile\nheight 1\nmap\n.\n", "!line 3, column 1: the header must give");
}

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

Test(grids, of_ros) {
    ROS_READS(FRAME THRESHOLDS "negate: 0\n", ".##/.##" PLACE, );
    ROS_READS(FRAME THRESHOLDS, "..#/.#." PLACE, .free_unknown = true);
    ROS_READS(FRAME THRESHOLDS, "##./#.#" PLACE, .invert = true);
    ROS_READS(FRAME THRESHOLDS, "..#/.##" PLACE, .threshold = "205");
    ROS_READS(FRAME THRESHOLDS "negate: true\n", "##./#.#" PLACE, );
    ROS_READS(FRAME THRESHOLDS "mode: scale\n", ".##/.##" PLACE, .free_unknown = true);
    ROS_READS(FRAME THRESHOLDS "mode: Raw\n", "##./#.#" PLACE, );
    ROS_READS(FRAME THRESHOLDS "mode: raw\n", ".../..#" PLACE, .free_unknown = true);
    ROS_READS("extra: {resolution: 9, origin: [[1]]}\n" THRESHOLDS
              "resolution: '0.5' # m\norigin:\n- -1\n- 2\n- -nan\n",
              ".##/.##" PLACE, );
}

Test(grids, refusals_of_ros) {
    ROS_READS(THRESHOLDS "origin: [0, 0, 0]", "!map.yaml: the map lacks 'resolution'", );
    ROS_READS(THRESHOLDS "resolution: 0", "!line 4, column 13: expected a number above 0", );
    ROS_READS(THRESHOLDS "resolution: 1\norigin: 5", "!lacks 'origin', which must be a list", );
    ROS_READS(THRESHOLDS "resolution: 1\norigin: [0, 0, 1.57]",
              "!line 5, column 16: the map is turned", );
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
