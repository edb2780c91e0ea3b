#include "reading.h"

#define RING "[[0,0],[4,0],[4,2.5]]"
#define POINTS "[{\"x\":0,\"y\":0},{\"y\":0,\"x\":4},{\"x\":4,\"y\":2.5}]"
#define SHELL "(0 0,4 0,4 2.5)"
#define HOLE "[0 0,4 0,4 2.5]"
#define POLYGON "{\"type\":\"Polygon\",\"coordinates\":[" RING "]}"

Test(json, geometries) {
    READS_SHAPE(POLYGON, SHELL);
    READS_SHAPE("{\"coordinates\":[" RING "," RING "],\"bbox\":[0,0,4,3],\"type\":\"polygon\"}",
                SHELL HOLE);
    READS_SHAPE("{\"type\":\"MultiPolygon\",\"coordinates\":[[" RING "," RING "],[],[" RING "]]}",
                SHELL HOLE SHELL);
    READS_SHAPE(
        "// A plan\n{\"type\":\"Polygon\",\"coordinates\":[[[\"1\",\" 2 \",null],[3e0,4,5,6]]]}",
        "(1 2,3 4)");
    READS_SHAPE("\x1E" POLYGON "\n\x1E" POLYGON "\n", SHELL SHELL);
    READS(POLYGON, SHELL, .feature = "0");
}

Test(json, features) {
    const char *text =
        "{\"features\":["
        "{\"properties\":{\"coordinates\":[" RING "],\"x\":\"\\u00e9\"},\"geometry\":" POLYGON "},"
        "{\"type\":\"Feature\",\"geometry\":{\"coordinates\":[" RING
        "],\"type\":\"MultiLineString\"}},"
        "{\"geometry\":null},"
        "{\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":["
        "{\"type\":\"Point\",\"coordinates\":[1,2]},{\"coordinates\":[[[7,8]]]}]}}"
        "],\"type\":\"FeatureCollection\"}";
    READS_SCENE(text, SHELL "(7 8)<0 0,4 0><4 0,4 2.5>*1 2");
    READS(text, SHELL, .feature = "0");
    READS(text, "(7 8)", .feature = "3");
    READS(text, "!only lines", .feature = "1");
    READS(text, "!feature 2 is empty", .feature = "2");
    READS(text, "!there is no feature 4: the file has 4", .feature = "4");
    READS("[" POLYGON ",{\"coordinates\":[[[7,8]]]}]", "(7 8)", .feature = "1");
}

Test(json, lines) {
    READS_SCENE("{\"coordinates\":" RING ",\"type\":\"LineString\"}", "<0 0,4 0><4 0,4 2.5>");
    READS_SCENE(
        "[{\"type\":\"MultiLineString\",\"coordinates\":[[[1,2],[3,4]],[[5,6],[7,8]]]}," POLYGON
        ",{\"type\":\"MultiPoint\",\"coordinates\":" RING "}]",
        SHELL "<1 2,3 4><5 6,7 8>*0 0*4 0*4 2.5");
}

Test(json, a_foreign_member_changes_nothing_wherever_it_stands) {
    const char *members[] = {
        "\"holes\":18",     "\"holes\":[1,2,3,4,5]", ("\"holes\":[" RING "]"),  "\"x\":\"left\"",
        "\"y\":{\"x\":[]}", ("\"verts\":" RING),     "\"outer_boundary\":true", "\"Type\":\"wall\"",
        "\"x\":1,\"y\":2"};
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        char text[512];
        const char *member = members[i];
        snprintf(
            text, sizeof text,
            "{%s,\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":"
            "{%s,\"coordinates\":[" RING "],\"type\":\"Polygon\"},%s}]}",
            member, member, member);
        READS_SHAPE(text, SHELL);
    }
}

Test(json, plans_with_verts) {
    READS_SHAPE("{\"id\":\"a\",\"verts\":" RING ",\"bbox\":{\"min\":[0,0],\"max\":[4,3]}}", SHELL);
    READS_SHAPE("{\"holes\":[" RING "],\"verts\":[[7,8]],\"units\":{\"coordinates\":\"m\"}}",
                "(7 8)" HOLE);
    READS_SHAPE("{\"outer_boundary\":" RING ",\"verts\":3}", SHELL);
    READS_SHAPE("{\"outer_boundary\":" RING ",\"verts\":" RING "}", "!has both");
    READS_SHAPE("{\"type\":\"Polygon\",\"coordinates\":[" POINTS "]}", SHELL);
}

Test(json, plain_arrays_and_instances) {
    READS_SHAPE(RING, SHELL);
    READS_SHAPE("[" RING "," RING "]", SHELL HOLE);
    READS_SHAPE("[[" RING "],[" RING "]]", SHELL SHELL);
    READS_SHAPE(POINTS, SHELL);
    READS_SHAPE("{\"type\":\"CGSHOP2023_Instance\",\"n\":3,\"outer_boundary\":" POINTS
                ",\"holes\":[]}",
                SHELL);
    READS_SHAPE("{\"outer_boundary\":[[7,8]],\"holes\":[" POINTS "," POINTS "]}",
                "(7 8)" HOLE HOLE);
    READS_SHAPE("{\"holes\":[" POINTS ",[[1,2],[3,4]]],\"outer_boundary\":[[7,8]]}",
                "(7 8)" HOLE "[1 2,3 4]");
}

Test(json, refusals_name_the_place) {
    READS_SHAPE("[[[0,0],\n [null,1]]]",
                "!line 2, column 3: expected a finite number, found 'null'");
    READS_SHAPE("[[[0,1e999]]]", "!column 6: expected a finite number, found '1e999'");
    READS_SHAPE("[[[0,NaN]]]", "!column 6: the JSON is not valid at 'NaN");
    READS_SHAPE("[[[0,0],[1]]]", "!column 11: a position needs two numbers");
    READS_SHAPE("[[0,0,4,0,4,2]]", "!a position has more than 4 numbers");
    READS_SHAPE("[[0,0],[[1,1]]]", "!expected a position, found a ring");
    READS_SHAPE("[[0,0],[]]", "!expected a position, found an empty array");
    READS_SHAPE("[[[0,0],[4,0]]", "!column 15: the file ends before the JSON does");
    READS_SHAPE("[{\"x\":1}]", "!this point lacks");
    READS_SHAPE("[{\"x\":[1],\"y\":2}]", "!column 7: expected a finite number");
    READS_SHAPE("{\"holes\":[" POINTS "]}", "!lacks an \"outer_boundary\"");
    READS_SHAPE("{\"type\":\"Polygon\"}", "!lacks \"coordinates\"");
    READS_SHAPE("{\"type\":\"Blob\",\"coordinates\":[]}", "!'Blob' is not a type of geometry");
    READS_SHAPE("{\"holes\":[],\"holes\":[]}", "!column 13: the key \"holes\" is given twice");
    READS_SHAPE("{\"type\":\"Point\",\"coordinates\":[1,2]}", "!no polygon");
}

Test(json, nesting_has_a_limit) {
    char text[RLINK_MAX_READ_DEPTH + 2] = "";
    memset(text, '[', sizeof text - 1);
    READS_SHAPE(text, "!column 65: values are nested deeper than the limit of 64");
}

Test(json, properties_points_and_coordinate_systems) {
#define MARKED(properties, geometry)                                                               \
    "{\"geometry\":{" geometry "},\"type\":\"Feature\",\"properties\":" properties "}\n"
    const char *text = MARKED("null", "\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,2]]]")
        MARKED("{\"z\":{\"use\":\"door\"},\"us\\u0065\":\"wall\"}",
               "\"type\":\"Polygon\",\"coordinates\":[[[5,5]],[[6,6]]]")
            MARKED("{\"solid\":true}", "\"coordinates\":[7,8],\"type\":\"Point\"");
    READS_SHAPE(
        text,
        "!line 2, column 1: a property calls this a wall or an obstacle: set `walls=use=wall`");
    READS(text, "(0 0,4 2)*7 8{(5 5)[6 6]}", .what = SCENE, .walls = {"use=wall"});
    READS(text, "(0 0,4 2)(5 5)[6 6]{*7 8}", .what = SCENE, .walls = {"solid=true", "use=door"});
    READS_SCENE("{\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4]],\"crs\":null}", "*1 2*3 4");
    READS_SCENE("{\"type\":\"Point\",\"coordinates\":[1,2],\"crs\":\"EPSG:3857\"}",
                "*1 2=EPSG:3857");
    READS_SCENE("{\"type\":\"Point\",\"coordinates\":[1,2],\"crs\":{\"type\":\"EPSG\","
                "\"properties\":{\"code\":27700}}}",
                "*1 2=EPSG:27700");
    READS_SCENE("{\"type\":\"Polygon\",\"coordinates\":[1,2]}", "!this polygon has one position");
}
