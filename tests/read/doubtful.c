// What could change the answer is used, or refused with the option that settles it.
#include "reading.h"

#define BOX "(1 2,4 2,4 6,1 6)"
#define A "POLYGON ((0 0, 4 2))"
#define B "POLYGON ((5 5, 6 6))"
#define SCENE_WITH(text, expected, ...) READS(text, expected, .what = SCENE, __VA_ARGS__)

Test(doubtful, gray_205_is_unmapped_among_the_grays_of_a_map_saver) {
    const char *map = "P2 4 1 255 0 205 254 255";
    READS_SHAPE(map, "##..");
    READS_SHAPE("P2 3 1 65535 0 52685 65535", "##.");
    READS_SHAPE("P3 2 1 255 205 205 205 254 254 254", "#.");
    READS(map, "#...", .free_unknown = true);
    READS(map, "#...", .threshold = "204");
    READS(map, "##..", .threshold = "206");
    READS(map, ".###", .invert = true);
    READS_SHAPE("P2 4 1 255 0 205 254 253", "#...");
    READS_SHAPE("P3 2 1 255 255 200 100 0 0 0", ".#");
}

Test(doubtful, lines_among_polygons) {
    const char *text = A "\nLINESTRING (1 0, 1 2)\nMULTIPOINT (7 8, 9 9)\n";
    READS_SHAPE(text, "!line 2, column 1: this is a line among polygons: set `lines=walls`");
    READS_SCENE(text, "(0 0,4 2)<1 0,1 2>*7 8*9 9");
    SCENE_WITH(text, "(0 0,4 2)*7 8*9 9{<1 0,1 2>}", .lines = RLINK_LINES_WALLS);
    READS(text, "(0 0,4 2)", .lines = RLINK_LINES_SKIP);
    READS(text, "!the file has walls", .lines = RLINK_LINES_WALLS);
    READS_SHAPE("x1,y1,x2,y2\n1,2,4,6\n5,0,5,9\n", "!line 3, column 1: this is a line");
}

Test(doubtful, points) {
    READS_SCENE("POINT (1 2)", "*1 2");
    READS_SCENE("SRID=2056;POINT Z (1 2 3)", "*1 2=EPSG:2056");
    READS_SCENE("post,POINT (1 2)\n", "*1 2");
    READS_SCENE("id,height,WKT\n1,2.5,\"POINT (1 2)\"\n", "*1 2");
    READS_SHAPE("POINT (1 2)", "!only points, which bound no region");
    READS_SHAPE(A " POINT (1 2)", "(0 0,4 2)");
}

Test(doubtful, walls_that_a_column_marks) {
    const char *text = "WKT,kind,level\n\"" A "\",hall,1\n\"" B "\",Wall,2.0\nPOINT (7 8),post,1\n";
    READS_SHAPE(text, "!line 3, column 2: a property calls this a wall or an obstacle: set "
                      "`walls=kind=Wall`");
    SCENE_WITH(text, "(0 0,4 2)*7 8{(5 5,6 6)}", .walls = {"kind=wall"});
    SCENE_WITH(text, "(0 0,4 2){(5 5,6 6)*7 8}", .walls = {"level=2", "kind=post"});
    READS(text, "(0 0,4 2)(5 5,6 6)", .walls = {"none"});
    READS(text, "!no shape has the property 'kind=door'", .walls = {"kind=door"});
    READS(".#\n..\n", "!no shape has the property", .walls = {"kind=wall"});

    text = "polygon,ring,x,y,use\n1,1,5,5,pillar\n1,1,6,6,\n2,1,0,0,hall\n2,1,9,9,\n2,2,1,1,\n";
    READS_SHAPE(text, "!line 2, column 1: a property calls this");
    SCENE_WITH(text, "(0 0,9 9)[1 1]{(5 5,6 6)}", .walls = {"use=pillar"});

    text = "x1,y1,x2,y2,obstacle\n0,0,1,1,yes\n1,2,4,6,no\n";
    READS_SHAPE(text, "!line 2, column 1: a property calls this");
    SCENE_WITH(text, BOX "{(0 0,1 0,1 1,0 1)}boxes", .walls = {"obstacle=yes"});
}

Test(doubtful, only_the_geometry_column_is_read) {
    READS_SCENE("WKT,note\n\"" A "\",\"was " B "\"\n,\"" B "\"\n", "(0 0,4 2)");
    READS_SCENE("hull;geom;center\n" B ";SRID=3857;" A ";POINT (1 1)\n", "(0 0,4 2)=EPSG:3857");
    READS_SCENE("WKT,geometry\n" A "," A "\n", "(0 0,4 2)");
    READS_SCENE("WKT,geometry\n" A "," B "\n", "!line 2, column 22: two columns are headed");
    const char *text = "now,before\n\"" A "\",\"" B "\"\n";
    READS_SCENE(text, "!line 2, column 25: geometries stand in more than one place");
    SCENE_WITH(text, "(0 0,4 2)", .columns = "now");
    SCENE_WITH(text, "(5 5,6 6)", .columns = "geometry=2");
    SCENE_WITH(text, "!no header has the column 'then'", .columns = "then");
    READS_SCENE("now,before\n" A ",\n," B "\n", "!line 3, column 2: geometries stand in more");
    READS_SCENE("WKT,note\n" A ",POLYGON ((1 1\n" B ",\n", "!line 2, column 22: this geometry");
    READS_SCENE("name,WKT\nhall," A "\n#R2," B "\n", "!line 3, column 1: '#R2,");
    READS_SCENE("name,WKT\nHall, east," A "\n", "(0 0,4 2)");
    READS_SCENE("name,WKT\nHall," A "," B "\n", "!stands beyond the header's last column");
    READS_SCENE("Two halls\n" A ", " B "\n", "(0 0,4 2)(5 5,6 6)");
}

Test(doubtful, a_name_that_starts_like_a_comment) {
    const char *names[] = {"#R2", "# R2", "%50", "//a", "#12 west"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char text[100];
        snprintf(text, sizeof text, "name,x1,y1,x2,y2\nA,1,2,4,6\n%s,0,0,1,1\n", names[i]);
        READS_SCENE(text, "!could be a comment or a row");
        READS(text + strlen("name,x1,y1,x2,y2\n"), "!line 2, column 1", .what = PAIRS);
    }
    READS("A 1 2 3 4\n#B 1 2 3 5\n", "!line 2, column 1", .what = PAIRS);
    READS("\"#B\",1,2,3,4\n", "1 2 3 4=name:#B", .what = PAIRS);
    const char *comments[] = {
        "x1,y1,x2,y2\n1,2,4,6\n# 0,0,1,1\n", "x1,y1,x2,y2\n1,2,4,6\n#0,0,1,1\n",
        "id,x1,y1,x2,y2\n1,1,2,4,6\n#2,0,0,1,1\n", "name x1 y1 x2 y2\nA 1 2 4 6\n# 0 0 1 1\n"};
    for (size_t i = 0; i < sizeof comments / sizeof *comments; i++)
        SCENE_WITH(comments[i], BOX "boxes", .warns = "passed over as a comment");
}

Test(doubtful, columns_that_could_change_the_shapes) {
    const char *turned = "x,y,w,h,Yaw (deg)\n1,2,3,4,0\n1,2,3,4,90\n";
    READS_SCENE(turned, "!line 3, column 9: this box has a rotation of '90'");
    SCENE_WITH(turned, "!has a rotation", .format = "boxes", .columns = "x,y,w,h");
    SCENE_WITH("x,y,w,h,yaw\n1,2,3,4,0\n1,2,3,4,9\n", "!has a rotation", .format = "boxes",
               .columns = "1,2,3,4");
    SCENE_WITH(turned, BOX BOX "boxes", .columns = "skip=5");
    READS_SCENE("x;y;w;h;angle\n1;2;3;4;-0,0\n1;2;3;4;\n", BOX BOX "boxes");

    const char *sized = "x,y,length,width\n1,2,3,4\n";
    READS_SCENE(sized, "!line 1, column 12: 'width' says that the rows are no vertices");
    SCENE_WITH(sized, BOX "boxes", .columns = "width=length,height=width");
    SCENE_WITH(sized, "(1 2)", .columns = "skip=width");
    READS_SCENE("x,y,xmin,ymin,xmax,ymax\n7,8,1,2,4,6\n", "!'xmax' says that the rows are no");

    const char *solid = "x,y,length,width,height\n1,2,3,4,9\n";
    READS_SCENE(solid, "!line 1, column 5: 'length' is a third size");
    SCENE_WITH(solid, BOX "boxes", .columns = "width=length,height=width");
    SCENE_WITH("width,length,x,y\n3,4,1,2\n", "!a size stands where the corner", .format = "boxes");

    READS_SCENE("x (m),y (m),w (mm),h (mm)\n1,2,3,4\n", "!line 1, column 16: this column is in mm");
    READS_SCENE("x,y\nft,m\n1,2\n", "!line 2, column 4: this column is in m, but another is in ft");
    READS_SCENE("n,x,y\na,1,2\nSubtotal:,1,2\nb,3,4\n",
                "!line 3, column 1: 'Subtotal:' could mark");
}

Test(doubtful, columns_by_role) {
    SCENE_WITH("core\t3\t4\t1\t2\n", BOX "boxes", .columns = "x=4,y=5,width=2,height=3");
    SCENE_WITH("3 4 2.5 4\n", BOX "boxes", .format = "boxes", .columns = "w=1,h=2,cx=3,cy=4");
    SCENE_WITH("x,y,a,b\n7,8,1,2\n", "(1 2)", .columns = "x=a, y=b");
    SCENE_WITH("5,0,0\n5,9,9\n6,1,1\n", "(0 0,9 9)(1 1)", .columns = "x=2,y=3,polygon=1");
    READS("3,4,1,2,-y,A\n", "1 2 3 4=name:A to -y", .what = PAIRS,
          .columns = "x1=3,y1=4,x2=1,y2=2,end_heading=5,name=6");
    READS("a,b\n1,2\n", "2", .what = WEIGHTS, .columns = "weight=b");
    SCENE_WITH("1,2,3,4\n", "!the role 'widht'", .columns = "x=1,y=2,widht=3,height=4");
    SCENE_WITH("1,2,3,4\n", "!but '2' has none", .columns = "x=1,2");
    SCENE_WITH("a,b\n1,2\n", "!no header has all the columns", .columns = "x=a,y=c");
}

Test(doubtful, rings_in_a_large_shell) {
    // A comb of 200 teeth, with a small ring in each tooth and then one in a gap.
    static char text[40000];
    char *end = text + sprintf(text, "ring,x,y\n");
    for (int x = 0; x < 1600; x += 8)
        end += sprintf(end, "0,%d,1\n0,%d,9\n0,%d,9\n0,%d,1\n", x, x, x + 4, x + 4);
    end += sprintf(end, "0,1596,0\n0,0,0\n");
    for (int ring = 1; ring <= 201; ring++) {
        int x = ring <= 200 ? 8 * ring - 7 : 805;
        end += sprintf(end, "%d,%d,1\n%d,%d,5\n%d,%d,5\n", ring, x, ring, x, ring, x + 1);
    }
    const char *got = spell_reading(context_for(0), text, (request){0});
    size_t holes = 0;
    for (const char *at = got; *at; at++)
        holes += *at == '[';
    cr_expect(holes == 200 && strstr(got, "](805 1,805 5,806 5)"), "%zu holes", holes);
    READS_SHAPE("0 0\n9 0\n9 9\n0 9\n\n1 1\n8 1\n8 8\n1 8\n\n2 2\n3 2\n3 3\n2 3\n",
                "!line 11, column 1: this ring lies in a hole");
}

Test(doubtful, names_come_back_as_typed) {
#define NAMED(typed, name, ...)                                                                    \
    READS("name,x1,y1,x2,y2\n" typed ",１,2,3,4\n", "1 2 3 4=name:" name, .what = PAIRS,           \
          __VA_ARGS__)
    NAMED("列３－７．０", "列３－７．０", .decimal = 0);
    NAMED("a\u00A0\u2212b", "a\u00A0\u2212b", .decimal = 0);
    NAMED("3\"\" pipe", "3\"\" pipe", .decimal = 0);
    NAMED("\" 3\"\"\r\npipe \"", " 3\"\r\npipe ", .decimal = 0);
    READS("\x80 5 \x93\xC9t\x94,1,2", "1 2=name:€ 5 “Ét”", .what = POINTS, .warns = "`encoding`");
    READS("\x80 5,1,2", "1 2=name:€ 5", .what = POINTS, .encoding = "CP1252");
    READS("a\x81,1,2", "!byte 1: this is no character of UTF-8: set `encoding`", .what = POINTS);
    READS("\x92I\x82P,1,2,3,4\n", "1 2 3 4=name:棚１", .what = PAIRS, .encoding = "SHIFT_JIS");
    READS("a,1,2\n\xFF,1,2\n", "!byte 6: this is no character of UTF-8", .encoding = "UTF-8");
    READS("\xEF\xBB\xBFé,1,2\n", "1 2=name:é", .what = POINTS, .encoding = "CP1251");
    READS("é,1,2\r\xE9,3,4", "!byte 7: this is no character of UTF-8", .what = POINTS);
    static const char wide[] = "\xDA\x68\x14\x5C,\0001\0,\0002\0\n\0";
    READS(wide, "1 2=name:棚尔", .what = POINTS, .size = sizeof wide - 1);
    READS(wide, "1 2=name:棚尔", .what = POINTS, .size = sizeof wide - 1, .encoding = "UTF-16LE");
    READS("\xFF\xFE"
          "1\0\0\xD8,\0",
          "!byte 4: this is no character of UTF-16LE", .size = 8);
}

Test(doubtful, headings_of_pairs) {
    READS("x1,y1,x2,y2,Heading,end_heading\n1,2,3,4,+x,\n5,6,7,8,'-X,+y\n1,1,2,2\n",
          "1 2 3 4,5 6 7 8,1 1 2 2 from +x -x * to * +y *", .what = PAIRS);
    READS("start_heading,x1,y1,x2,y2\n-y,1,2,3,4\n", "1 2 3 4 from -y", .what = PAIRS);
    const char *degrees = "x1,y1,x2,y2,heading\n1,2,3,4,\n1,2,3,4,90\n";
    READS(degrees, "!line 3, column 9: expected +x, -x, +y, -y or nothing", .what = PAIRS);
    READS(degrees, "1 2 3 4,1 2 3 4", .what = PAIRS, .columns = "skip=5");
    READS("1,2,3,4,+x\n", "!line 1, column 9: this looks like a heading", .what = PAIRS);
    READS("x,y,heading\n1,2,-y\n", "!a table of points has none", .what = POINTS);
}

Test(doubtful, tables_of_points) {
    READS("1 2\n3 4\n", "1 2,3 4", .what = POINTS);
    READS("dock,1,2\nA 7,3,4\n", "1 2,3 4=name:dock:A 7", .what = POINTS);
    READS("Y;width;X;Station\n2,5;9;1;7\n", "1 2.5=Station:7", .what = POINTS);
    READS("sku,east,north\nB7,1,2\n", "1 2=sku:B7", .what = POINTS);
    READS("5,6,7\n5,8,9\n", "!3 columns of numbers where 2", .what = POINTS);
    READS("5,6,7\n", "6 7", .what = POINTS, .columns = "2,3");
}
