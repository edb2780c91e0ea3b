// WKT, .pol and .poly.
#include "reading.h"

#include <stdlib.h>

#define BOX "(0 0,4 0,4 2,0 2)"
#define HOLE "[1 1,2 1,2 1.5]"

Test(wkt, as_tools_write_it) {
    READS_SHAPE("POLYGON ((0 0, 4 0, 4 2, 0 2), (1 1, 2 1, 2 1.5))\n", BOX HOLE);
    READS_SHAPE("polygon((0 0,4e0 0,+4 2.,.0 2))", BOX);
    READS_SHAPE("\r\n Polygon\r\n(\t( 0\r\n0 ,\r\n4  0 , 4 2 , 0 2 ) ) ;\r\n", BOX);
    READS_SHAPE("SRID=4326;POLYGON Z ((0 0 7, 4 0 7, 4 2 7, 0 2 7))", BOX);
    READS_SHAPE("POLYGONZM((0 0 7 1, 4 0 7 1, 4 2 7 1, 0 2 7 1))", BOX);
    READS_SHAPE("POLYGON M ((0 0 NaN, 4 0 1, 4 2 nan, 0 2 NaN), (1 1 0, 2 1 0, 2 1.5 0))",
                BOX HOLE);
    READS_SHAPE("MULTIPOLYGON (EMPTY, (" BOX ", EMPTY, (1 1,2 1,2 1.5)), (" BOX "))", BOX HOLE BOX);
    READS_SHAPE("# A plan, (1 2)\nLINEARRING " BOX, BOX);
    READS_SHAPE("POLYGON (" BOX ")\n# Again, (1 2)\nPOLYGON (" BOX ")", BOX BOX);
    READS_SHAPE("\"POLYGON (" BOX ")\"", BOX);
    READS_SHAPE("id,WKT,name\n1,\"POLYGON (" BOX ")\",Hall (2)\n2,POINT (1 1),\n", BOX);
    READS_SHAPE("wkt_geom\tid\nMultiPolygon ((" BOX "))\t1\n", BOX);
}

Test(wkt, every_row_of_a_table_is_a_feature) {
    const char *text = "Rooms\nname,WKT\nvoid,\n#2,\"POLYGON (" BOX ")\"\n\n# A comment\n"
                       "\"two\nlines\",NULL\n#ff0000,\"POLYGON ((5 5,\n6 6))\"\n";
    READS_SHAPE(text, BOX "(5 5,6 6)");
    READS(text, "!feature 0 is empty", .feature = "0");
    READS(text, BOX, .feature = "1");
    READS(text, "(5 5,6 6)", .feature = "3");
    READS(text, "!the file has 4", .feature = "4");
    READS_SHAPE("id;geometry\n1;POLYGON (" BOX ")\n2;#REF!\n",
                "!line 3, column 3: expected a geometry or nothing in field 2, found '#REF!'");
}

Test(wkt, collections_and_features) {
    const char *text =
        "GEOMETRYCOLLECTION (POINT (1 2), MULTIPOINT (1 2, 3 4), MULTIPOINT ((1 2)),"
        "POLYGON (" BOX "), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1), POLYGON EMPTY,"
        "POLYGON ((5 5, 6 6))), GEOMETRYCOLLECTION EMPTY)";
    READS_SCENE(text, BOX "(5 5,6 6)<0 0,1 1>*1 2*1 2*3 4*1 2");
    READS(text, BOX, .feature = "3");
    READS(text, "(5 5,6 6)", .feature = "4", .lines = RLINK_LINES_SKIP);
    READS(text, "!feature 5 is empty", .feature = "5");
    READS(text, "!there is no feature 6: the file has 6", .feature = "6");
}

Test(wkt, lines) {
    READS_SCENE("LINESTRING Z (0 0 1, 4 0 1, 5 3 1)", "<0 0,4 0><4 0,5 3>");
    READS_SCENE(
        "MULTILINESTRING ((0 0, 4 0), EMPTY, (7 8))\nPOLYGON ((1 2, 3 4))\nLINESTRING (5 5, 5 6)",
        "(1 2,3 4)<0 0,4 0><7 8,7 8><5 5,5 6>");
    READS("LINESTRING (0 0, 4 0)\nLINESTRING (1 1, 4 1)", "<1 1,4 1>", .what = SCENE,
          .feature = "1");
}

Test(wkt, a_row_behind_a_comment_mark_is_named) {
    READS("wkt,name\n# \"POLYGON ((1 2))\",A\n\"POLYGON ((3 4))\",B\n", "(3 4)",
          .warns = "line 2: '# ");
}

Test(wkt, refusals_name_the_place) {
    READS_SHAPE("POLYGON EMPTY", "!no polygon, or only empty ones");
    READS_SHAPE("LINESTRING (0 0, 1 0)", "!no polygon");
    READS_SHAPE("POLYGON ((0 0,\r\n nan 0))",
                "!line 2, column 2: expected a finite number, found 'nan'");
    READS_SHAPE("POLYGON ((0 0,\r\r1e999 0))", "!line 3, column 1: expected a finite number");
    READS_SHAPE("POLYGON ((0 0, 4 0, 0\n", "!expected a finite number, but the file ends");
    READS_SHAPE("POLYGON ((0 0, 4 0)", "!column 20: expected ',' or ')', but the file ends");
    READS_SHAPE("POLYGON ((0 0, 4 0 4 2, 0 2))",
                "!column 16: this vertex has 4 numbers, but the first");
    READS_SHAPE("POLYGON ((0 0 0 0 0))", "!column 19: expected ',' or ')', found '0'");
    READS_SHAPE("POLYGON ((0 0, 4-1))", "!column 16: expected a finite number, found '4-1'");
    READS_SHAPE("POLYGON ((0 0, (4 0)))", "!column 16: expected a finite number, found '('");
    READS_SHAPE("POLYGON ((0 0,, 4 0))", "!column 15: expected a finite number, found ','");
    READS_SHAPE("POLYGON ((0 0)(4 0))", "!column 15: expected ',' or ')'");
    READS_SHAPE("POLYGON (0 0, 4 0)", "!column 10: expected '('");
    READS_SHAPE("POLYGON (" BOX "))", "!column 28: expected POLYGON");
    READS_SHAPE("POLYGON (EMPTY, " BOX ")", "!has a hole, but its shell is empty");
    READS_SHAPE("CURVEPOLYGON (" BOX ")", "!a curvepolygon is not read");
    READS_SHAPE("id\nPOLYGN (" BOX ")\nPOLYGON (" BOX ")", "!line 2, column 8: expected POLYGON");
}

Test(wkt, every_cut_short_text_is_refused) {
    const char *text = "MULTIPOLYGON Z (((0 0 1, 4.5 0 1), (1 1 1)), EMPTY)";
    for (size_t size = 1; size < strlen(text); size++)
        READS(text, size < 17 ? "!" : "!expected", .size = size, .format = "wkt");
}

Test(wkt, nesting_has_a_limit) {
    char text[4096] = "", *end = text;
    for (size_t i = 0; i <= RLINK_MAX_READ_DEPTH; i++)
        end = stpcpy(end, "GEOMETRYCOLLECTION(");
    READS_SHAPE(text, "!nested deeper than the limit of 64");
}

// The same random rings in three formats, spaced at random, against what was written.
Test(rings, random_ones_read_back) {
    for (uint64_t round = 0, seed = 4; round < 100; round++) {
        enum { EXPECTED, WKT, POL, TABLE, FORMS };
        char *texts[FORMS];
        size_t sizes[FORMS];
        FILE *out[FORMS];
        for (size_t i = 0; i < FORMS; i++)
            out[i] = open_memstream(&texts[i], &sizes[i]);
        uint32_t holes = random_below(&seed, 5);
        fputs("POLYGON (", out[WKT]);
        fputs("y,ring,x\n", out[TABLE]);
        for (uint32_t ring = 0; ring <= holes; ring++) {
            uint32_t count = 4 + random_below(&seed, 30);
            fputc(ring ? '[' : '(', out[EXPECTED]);
            fputs(ring ? ",(" : "(", out[WKT]);
            fprintf(out[POL], "%u\n", count);
            for (uint32_t i = 0; i < count; i++) {
                const char *gap = (const char *[]){" ", "\n", "\r\n\t",
                                                   "                    "}[random_below(&seed, 4)];
                // The shell is a large square, with its other vertices on the top side.
                double corner_x = i < 2 ? -1e10 : 1e10, shell_y = i == 1 || i == 2 ? -1e10 : 1e10;
                number_text x =
                    spell_number(!ring && i < 4 ? corner_x : (int32_t)next_random(&seed) / 7.0);
                number_text y = spell_number(ring ? random_below(&seed, 1000) : shell_y);
                fprintf(out[EXPECTED], "%s%s %s", i ? "," : "", x.text, y.text);
                fprintf(out[WKT], "%s%s%s%s%s", i ? "," : "", gap + i % 2, x.text, gap, y.text);
                fprintf(out[POL], "%s %s%s", x.text, y.text, gap);
                fprintf(out[TABLE], "%s,%u,%s%s\n", y.text, ring, x.text, gap);
            }
            fputc(ring ? ']' : ')', out[EXPECTED]);
            fputs(ring == holes ? "))" : ")", out[WKT]);
            if (ring == 0)
                fprintf(out[POL], "%u ", holes);
        }
        for (size_t i = 0; i < FORMS; i++)
            fclose(out[i]);
        for (size_t i = WKT; i < FORMS; i++)
            cr_expect_str_eq(spell_reading(context_for(round), texts[i], (request){.what = SHAPE}),
                             texts[EXPECTED]);
        for (size_t i = 0; i < FORMS; i++)
            free(texts[i]);
    }
}

Test(pol, in_any_layout) {
    READS_SHAPE("4 0/1 0/1 8/2 0/1 4/1 2/1 0/1 2/1 ", BOX);
    READS_SHAPE("4\n0 0\n4 0\n4 2\n0 2\n0\n", BOX);
    READS_SHAPE("4 0 0\n4 0\n4 2\n0 2", BOX);
    READS_SHAPE("# A plan\n4 0 0 4 0 4 2 0 2 # The shell\n1\n3 1 1 2 1 2.0 3/2\n", BOX HOLE);
    READS_SHAPE("4 0 0 4 0 4 2 0 2 2 3 1 1 2 1 2 1.5 3 1 1 2 1 2 1.5", BOX HOLE HOLE);
}

Test(pol, refusals_name_the_place) {
    READS_SHAPE("4 0 0 4 0 4 2 0",
                "!column 1: this count promises 4 vertices, but the file ends after 7");
    READS_SHAPE("4 0 0 4 0 4 2 0 2 2 1 1 1", "!expected a count of vertices, but the file ends");
    READS_SHAPE("4 0 0 4 0 4 2 0 2 1.5", "!column 19: expected a count of holes, found '1.5'");
    READS_SHAPE("4 0 0 4 0 4 2 0 2 0 7", "!column 21: expected the end of the file");
    READS_SHAPE("4\n0 0\n4 1/0\n4 x\n", "!line 3, column 3: expected a finite number, found '1/0'");
}
