#include "reading.h"

#define BOX "(0 0,1250.5 0,1250.5 -2,0 -2)"

Test(tables, vertices_as_people_save_them) {
    READS_SHAPE("0,0\n1250.5,0\n1250.5,-2\n0,-2", BOX);
    READS_SHAPE("  0   0 \r1250.5\t0\r\r1250.5 -2 # A corner\r0 -2\r", BOX);
    READS_SHAPE("0\t\t0\n1250.5\t0\n1250.5\t-2\n0\t\t-2\n", BOX);
    READS_SHAPE("0;0\n1250,5;0\n;\n1.250,5;-2\n0;-2\n;;\n", BOX);
    READS_SHAPE("0 0\n1250,5 0\n1250,5 -2\n0 -2\n", BOX);
    READS_SHAPE("\"0\", \"0\"\n\"1,250.5\",'0'\n\"1 250.5\",-2,\n0,-2\n", BOX);
    READS_SHAPE("0,0\n\"1250,5\",0\n\"1250,5\",-2\n0,-2\n", BOX);
    READS("Floor 2, east\n\na,b\n0,0\n1250.5,0\n1250.5,-2\n0,-2\n", BOX, .warns = "line 3");
    READS("sep=;\nRows;4;Rings;1\nY "
          "(m);Name;X_m\nm;;m\n0;\"a;\n1;2\";0\n0;;1250,5\n-2;;1250,5\n-2;;0",
          BOX, .warns = "line 4");
    READS_SHAPE("Polygon (2)\nThe x and y of a room\nlat lon\n0 0\n0 1250.5\n-2 1250.5\n-2 0\n",
                BOX);
    READS_SHAPE("# y x\n0 0\n0 1250.5\n# A comment\n-2 1250.5\n-2 0\n", BOX);
    READS_SHAPE("# y and x\n0 0\n1250.5 0\n1250.5 -2\n0 -2\n", BOX);
    READS_SHAPE("| y | x |\n|---|---|\n| 0 | 0 |\n| 0 | 1250.5 |\n| -2 | 1250.5 |\n| -2 | 0 |\n",
                BOX);
    READS_SHAPE("P1 0 0\nP2 1250.5 0\nP3 1250.5 -2\nP4 0 -2\n", BOX);
    READS_SHAPE("#,x,y\n#1,0,0\n#2,1250.5,0\n#3,1250.5,-2\n#4,0,-2\n", BOX);
    READS_SHAPE("1,0,0\n2,1250.5,0\n3,1250.5,-2\n4,0,-2\n", BOX);
    READS_SHAPE("id,x,y,z\n7,0,0,1\n8,1250.5,0,2\n9,1250.5,-2,3\n5,0,-2,4\n", BOX);
    READS_SHAPE("x,y,geometry\n2,3,POINT (2 3)\n", "(2 3)");
    READS_SHAPE("0 0\n1 0\n1 1\n0 1\n", "(0 0,1 0,1 1,0 1)");
    READS_SHAPE("10 10\n11 10\n11 11\n10 11\n", "(10 10,11 10,11 11,10 11)");
}

Test(tables, rings) {
    const char *rings = "(0 0,9 0,9 9,0 9)[1 1,2 2]";
    READS_SHAPE("X,Ring ID,Y\n0,0,0\n9,0.0,0\n9,0,9\n0,0,9\n1,1,1\n2,1,2\n", rings);
    READS_SHAPE("ring,x,y\nouter,0,0\n,9,0\n,9,9\n,0,9\nhole,1,1\n,2,2\n", rings);
    READS_SHAPE("id,x,y\n1,0,0\n1,9,0\n1,9,9\n1,0,9\n2,1,1\n2,2,2\n", rings);
    READS_SHAPE("5 0 0\n5 9 0\n5 9 9\n5 0 9\n6 1 1\n6 2 2\n", rings);
    READS_SHAPE("0,0,0\n9,0,0\n9,9,0\n0,9,0\n1,1,1\n2,2,1\n", rings);
    READS_SHAPE("ring,x,y\n0,0,0\n0,9,9\n1,8,8\n1,20,20\n2,10,10\n", "(0 0,9 9)(8 8,20 20)[10 10]");
    READS_SHAPE("polygon,ring,x,y\n0,0,0,0\n0,0,9,9\n0,1,1,1\n1,0,2,2\n", "(0 0,9 9)[1 1](2 2)");
}

Test(tables, blank_lines_part_rings) {
    const char *rings = "(0 0,9 0,9 9,0 9)[1 1,2 1,2 2,1 2]";
    READS_SHAPE("0 0\n9 0\n9 9\n0 9\n\n1 1\n2 1\n2 2\n1 2\n\n", rings);
    READS_SHAPE("x,y\r\n\r\n0,0\r\n9,0\r\n9,9\r\n0,9\r\n,\r\n# A hole\r\n1,1\r\n2,1\r\n2,2\r\n1,2",
                rings);
    READS_SHAPE("0 0\n\n9 0\n\n9 9\n\n0 9\n\n\n1 1\n\n2 1\n\n2 2\n\n1 2\n", rings);
    READS_SHAPE("0 0\n4 0\n4 4\n0 4\n\n0 6\n4 6\n4 9\n0 9\n", "(0 0,4 0,4 4,0 4)(0 6,4 6,4 9,0 9)");
    READS_SHAPE("0 0\n4 1\n2 3\n\n7 7\n9 8\n8 9\n", "(0 0,4 1,2 3)(7 7,9 8,8 9)");
    // The second ring lies in the notch of the first, and then touches its inner corner from
    // within.
    READS_SHAPE("0 0\n9 0\n9 3\n3 3\n3 9\n0 9\n\n5 5\n6 5\n6 6\n5 6\n",
                "(0 0,9 0,9 3,3 3,3 9,0 9)(5 5,6 5,6 6,5 6)");
    READS_SHAPE("0 0\n9 0\n9 3\n3 3\n3 9\n0 9\n\n3 3\n2 3\n2 2\n3 2\n",
                "(0 0,9 0,9 3,3 3,3 9,0 9)[3 3,2 3,2 2,3 2]");
}

Test(tables, stray_blank_lines_part_nothing) {
    const char *ring = "(0 0,9 0,9 3,3 3,3 9,0 9)";
    READS_SHAPE("0 0\n9 0\n9 3\n\n3 3\n3 9\n0 9\n", ring);
    READS_SHAPE("0 0\r\r\n9 0\r\r\n9 3\r\r\n3 3\r\r\n3 9\r\r\n0 9\r\r\n", ring);
    READS_SHAPE("ring,x,y\na,0,0\na,4,1\n\na,2,3\n", "(0 0,4 1,2 3)");
}

Test(tables, flags_settle_what_is_ambiguous) {
    READS_SHAPE("x;y\n1.250;2\n", "!line 2, column 1: '1.250' could have a decimal mark or a "
                                  "thousands mark: set `decimal=point`");
    READS("x;y\n1.250;2\n", "(1.25 2)", .decimal = '.');
    READS("x;y\n1.250;2\n", "(1250 2)", .decimal = ',');
    READS_SHAPE("x;y\n1.250;2\n3;0.5\n", "(1.25 2,3 0.5)");
    READS_SHAPE("x;y\n1,250;2\n", "(1.25 2)");
    READS_SHAPE("x\ty\n1,250\t2\n", "!set `decimal=point`");
    READS_SHAPE("a,b,c\n5,6,7\n8,9,3\n",
                "!line 2, column 1: the table has 3 columns of numbers where 2");
    READS("a,b,c\n5,6,7\n8,9,3\n", "(7 5,3 8)", .columns = "C, a");
    READS("a,b,c\n5,6,7\n8,9,3\n", "(6 7)(9 3)", .columns = "2,3,1");
    READS("a,b,c\n5,6,7\n", "!no header has all the columns that are needed, with 'a,d'",
          .columns = "a,d");
    READS("a,b,c\n5,6,7\n", "!`columns` must name x, y", .columns = "a");
    READS_SHAPE("x,y,X,Y\n5,6,7,8\n", "!two columns are headed 'x'");
    READS_SHAPE("0 0 0\n0 1 0\n0 1 1\n0 0 1\n", "!set `format=grid` or `format=table`");
    READS("0 0 0\n0 1 0\n0 1 1\n0 0 1\n", "(0 0,1 0,1 1,0 1)", .format = "CSV");
    READS("1,5\n2,25\n7,5\n", "!or `decimal=comma`", .what = WEIGHTS);
    READS("1,5\n2,25\n7,5\n", "1.5,2.25,7.5", .what = WEIGHTS, .decimal = ',');
}

Test(tables, no_row_is_dropped_or_misread) {
    READS_SHAPE("x,y\n0,0\n4,\n5,6",
                "!line 3, column 3: expected a number in field 2, but it is empty");
    READS_SHAPE("x,y\n0,0\n4",
                "!line 3, column 2: expected a number in field 2, but the file ends");
    READS_SHAPE("x,y\nn/a,n/a\n4,5\n",
                "!line 2, column 1: expected a finite number in field 1, found 'n/a'");
    READS_SHAPE("x,y\n2,3\n#N/A,5\n", "!line 3, column 1: expected a finite number");
    READS_SHAPE("about 2,3\n4,5\n6,7\n", "!line 1, column 1: expected a finite number");
    READS_SHAPE("2\n4,5\n6,7\n", "!line 1, column 2: expected a number in field 2");
    READS_SHAPE("x,y\n2,3\n4,5,6\n",
                "!line 3, column 5: this row has more than the table's 2 fields");
    READS_SHAPE("x,y\n2,3\nx,y\n4,5\n", "!line 3, column 1: expected a finite number");
    READS_SHAPE("x;y\n2,5;3\n4.5;6\n",
                "!line 3, column 1: '4.5' does not fit this table's decimal mark");
    READS_SHAPE("n,x,y\n\"a\r\nb\",2,3\nc,?,3\n", "!line 4, column 3:");
    READS_SHAPE("x,y\n", "!the table is empty");
    READS_SHAPE("Dear reader,\n", "!line 1, column 1: expected a known format");
    READS("NaN\n2\n", "!line 1, column 1: expected a finite number", .what = WEIGHTS);
}

Test(tables, what_could_be_a_row_is_refused) {
    READS("A,1,4,5\nB,1,4,5,4\nC,1,1,2,2\n", "!line 1, column 8: expected a number in field 5",
          .what = PAIRS);
    READS("A 1 4\nB 1 4 5 4\nC 1 1 2 2\n", "!line 1", .what = PAIRS);
    READS("1,1,2,2\n1,1,3,1\nx1,y1,x2,y2\n1,4,5,4\n", "!line 1, column 1: this could be a row",
          .what = PAIRS);
    READS_SHAPE("Hall\nA,west,1,2\nname,side,x,y\nB,east,3,4\n",
                "!line 2, column 1: this could be a row");
    READS("7\nweight\n2\n", "!line 1, column 1: this could be a row", .what = WEIGHTS);
}

Test(tables, what_is_passed_over_is_named_if_it_may_have_been_meant) {
#define PASSES(text, warning) READS(text, "1 4 5 4", .what = SEGMENTS, .warns = (warning))
    PASSES("x1,y1,x2,y2\n-,-,-,-\n1,4,5,4\n", "line 2: '-,-,-,-' is passed over as units\n");
    PASSES("% 2 are done\n# A note\nA,1,4,5,4\n",
           "line 1: '% 2 are done' is passed over as a comment");
    PASSES("1 4 5 4\r//2 2 3 3\r", "line 2: '//2 2 3 3'");
    PASSES("1;1;2;2\nx1,y1,x2,y2\n1,4,5,4\n", "line 1: '1;1;2;2'");
    PASSES("Frame,0,0,9,9\nx1,y1,x2,y2\n1,4,5,4\n", "line 1: 'Frame");
    PASSES("Rows,1\nx1,y1,x2,y2\n1,4,5,4\n", "line 1: 'Rows,1' is passed over as a title\n");
    PASSES("A,-,-,-,-\nB,1,4,5,4\n",
           "line 1: 'A,-,-,-,-' is passed over as a title or unknown headings");
    PASSES("1 4 5 4\n#1\n#2\n#3\n#4\n#5\n#6\n#7\n#8\n#9\n#10\n#11\n",
           "'#10' is passed over as a comment, and any more");
    PASSES("Trips\n# A note\nx1,y1,x2,y2\n1,4,5,4\n# The end\n", NULL);
}

Test(tables, pairs_keep_their_names) {
    READS("x1,y1,x2,y2,Trip ID\n1,2,3,4,7\n5,6,7,8,\n",
          "1 2 3 4,5 6 7 8=Trip ID:7:", .what = PAIRS);
    READS("id,name,x1,y1,x2,y2\n7,\"a \"\"b\"\",\nc\",1,2,3,4\n", "1 2 3 4=name:a \"b\",\nc",
          .what = PAIRS);
    READS("robot x1 y1 x2 y2\nR2 1 2 3 4\n", "1 2 3 4=robot:R2", .what = PAIRS);
    READS("A,1,2,3,4\n", "1 2 3 4=name:A", .what = PAIRS);
    READS("a,b,c,d,id\n1,2,3,4,9\n", "1 2 3 4=id:9", .what = PAIRS, .columns = "1,2,3,4");
}

Test(tables, scenarios) {
    READS("version 1\r\n0\tmy 2.map\t9\t8\t1\t2\t3\t4\t2.8\r\n0\tmy "
          "2.map\t9\t8\t-5\t6.5\t7\t8\t1\r\n",
          "1 2 3 4,-5 6.5 7 8@9x8", .what = PAIRS);
    READS("version 1.0\n 0 m.map 9 8 1 2 3 4 2.8\n", "1 2 3 4@9x8", .what = PAIRS);
    READS("0 m.map 9 8 1 2 3 4 2.8\n", "1 2 3 4@9x8", .what = PAIRS);
    READS("0\tm.map\t1\t2\t3\t4\t2.8\n", "1 2 3 4", .what = PAIRS);
    READS("version 0\n0 m.map 1 2 3 4 2.8\n", "1 2 3 4", .what = PAIRS);
    READS("0 m.map 9 8 1 2 3 4 2.8\n0 m.map 9 9 1 2 3 4 2.8\n",
          "!line 2, column 1: this pair is for another map", .what = PAIRS);
    READS("0 m.map 1 2 3 4 2.8\n0 n.map 1 2 3 4 2.8\n", "!for another map", .what = PAIRS);
    READS("version 1\n", "!the table is empty", .what = PAIRS);
}

Test(tables, pairs_and_segments) {
    const char *rows = "1 2 3 4,-5 6.5 7 8";
    READS("1 2 3 4\n-5 6.5 7 8\n", rows, .what = PAIRS);
    READS("1 2 3 4\n-5 13/2 7 8\n", rows, .what = SEGMENTS);
    READS("1,2 3,4\n-5,6.5 7,8\n", rows, .what = PAIRS);
    READS("x1,x2,y1,y2\n1,3,2,4\n-5,7,6.5,8\n", rows, .what = SEGMENTS);
    READS("X1,Y1,X0,Y0\n3,4,1,2\n7,8,-5,6.5\n", rows, .what = PAIRS);
    READS("To X;To Y;From X;From Y;links\n3;4;1;2;\n7;8;-5;6,5;9\n", rows, .what = PAIRS);
    READS(",a,b,c,d\n0,1,2,3,4\n1,-5,6.5,7,8\n", rows, .what = PAIRS, .warns = "unknown headings");
    READS("1 2 3\n", "!line 1, column 1: expected a row of 4 numbers", .what = PAIRS);
    READS("1 2 3 4\n1 2 3\n1 2 3 4\n", "!line 2, column 6: expected a number in field 4",
          .what = PAIRS);
    READS("1 2 3 4\n1 2 3 4 5\n", "!line 2, column 9: this row has more", .what = PAIRS);
}

Test(tables, a_title_above_weights_is_refused_or_named) {
    READS("1.5kg\n2\n3\n", "!line 1, column 1: expected a finite number", .what = WEIGHTS);
    READS("~4\n2\n3\n", "!line 1, column 1: expected a finite number", .what = WEIGHTS);
    const char *titles[] = {"about 1.5",           "Floor 2", "2024-05-01",
                            "# about 1.5",         "load",    "Vertex loads of the hall",
                            "Table 1.5\nMass (kg)"};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) {
        char text[200];
        snprintf(text, sizeof text, "%s\n2\n3\n", titles[i]);
        READS(text, "2,3", .what = WEIGHTS, .warns = "line 1: ");
    }
}

Test(tables, another_column_does_not_pass_for_weights) {
    READS("x\n2\n3\n",
          "!line 1, column 1: no column is headed 'weight', and the numbers stand under 'x': set "
          "`columns=1`",
          .what = WEIGHTS);
    READS("id\n2\n3\n", "!under 'id'", .what = WEIGHTS);
    READS("Loads\nVertex ID\n0\n1\n", "!line 2, column 1: no column is headed", .what = WEIGHTS);
    READS("# Y (m)\n2\n3\n", "!under 'Y (m)'", .what = WEIGHTS);
    READS("name,vertex\na,2\nb,3\n", "!under 'vertex': set `columns=2`", .what = WEIGHTS);
    READS("id x\n0 5\n1 7\n", "!under 'x': set `columns=2`", .what = WEIGHTS);
    READS("x\n2\n3\n", "2,3", .what = WEIGHTS, .columns = "1");
    READS("x\n2\n3\n", "2,3", .what = WEIGHTS, .columns = "x");
    READS("id,load\n0,5\n1,7\n", "5,7", .what = WEIGHTS, .warns = "unknown headings");
    READS("Each vertex has a load\n0 5\n1 7\n", "5,7", .what = WEIGHTS, .warns = "a title");
}

Test(tables, weights) {
    READS("1\n2.5\n\n0\n", "1,2.5,0", .what = WEIGHTS);
    READS("Weights for floor 2\nWeight\n1,5\n2,5\n", "1.5,2.5", .what = WEIGHTS, .warns = "line 1");
    READS("x,y,weight\n7,8,1\n9,9,2.5\n", "1,2.5", .what = WEIGHTS);
    READS("vertex,weight\n0,5\n7,5\n", "5,5", .what = WEIGHTS);
    READS("0 100\n1 200\n", "100,200", .what = WEIGHTS);
    READS("weight\n\xEF\xBC\x91\n2\n", "1,2", .what = WEIGHTS);
}

Test(tables, points_by_any_word_that_their_axes_share) {
    const char *headers[][2] = {
        {"origin_x,dest_x,origin_y,dest_y", "1,3,2,4"},
        {"pickup_latitude,pickup_longitude,drop_latitude,drop_longitude", "2,1,4,3"},
        {"y,x,y2,x2", "2,1,4,3"},
        {"lat,lon,lat,lon", "2,1,4,3"},
        {"x,xend,y,yend", "1,3,2,4"},
        {"xmin,xmax,ymin,ymax", "1,3,2,4"}};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        char text[200];
        snprintf(text, sizeof text, "%s\n%s\n", headers[i][0], headers[i][1]);
        READS(text, "1 2 3 4", .what = PAIRS);
    }
    READS("ux,uy,vx,vy,wx,wy\n1,2,3,4,5,6\n", "!the table has 6 columns", .what = PAIRS);
    READS_SHAPE("gps_lat,gps_lon\n0,0\n0,1250.5\n-2,1250.5\n-2,0\n", BOX);
}

Test(tables, as_data_frames_write_them) {
    READS_SHAPE(",0,1\n0,0,0\n1,1250.5,0\n2,1250.5,-2\n3,0,-2\n", BOX);
    READS(",0,1,2,3\n0,5,6,7,8\n1,5,6,7,9\n", "5 6 7 8,5 6 7 9", .what = PAIRS);
    READS("0,1,2,3\n5,6,7,8\n", "0 1 2 3,5 6 7 8", .what = PAIRS);
    READS_SHAPE("\"y\" \"x\"\n\"1\" 0 0\n\"2\" 0 1250.5\n\"3\" -2 1250.5\n\"4\" -2 0\n", BOX);
    READS_SHAPE(
        "color,x,y\n#ff0000,0,0\n#00ff00,1250.5,0\n#A note, or two\nred,1250.5,-2\nred,0,-2\n",
        BOX);
    const char *rings = "(0 0,9 9)[1 1](2 2)";
    READS_SHAPE("X,Y,L1,L2\n0,0,1,1\n9,9,1,1\n1,1,2,1\n2,2,1,2\n", rings);
    READS_SHAPE("X,Y,vertex_part_index,vertex_part,vertex_part_ring\n"
                "0,0,0,0,0\n9,9,1,0,0\n1,1,2,0,1\n2,2,0,1,0\n",
                rings);
}
