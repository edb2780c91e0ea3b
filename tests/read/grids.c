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
    READS("Unit square\n0,0\n1,0\n1,1\n0,1\n", "(0 0,1 0,1 1,0 1)", .warns = "line 1");
    READS_SHAPE("part,ring,x,y\n0,0,0,0\n0,0,1,0\n0,0,1,1\n0,0,0,1\n", "(0 0,1 0,1 1,0 1)");
}

Test(grids, of_moving_ai) {
    READS_SHAPE("type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTWE\n", "...#/###.");
    READS_SHAPE("type octile\nheight 2\nwidth 4\nmap\n.gs@\notw.\n", "...#/###.");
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
