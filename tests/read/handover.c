// Scenes and pairs, as a C caller hands them to a builder and a region.
#include "reading.h"

#define HALL "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"

typedef struct plan {
    const char *floor, *obstacles;
    request how; // For the floor.
    double clearance, degrees, raster;
} plan;

// Spells the region's area and coordinate system, or "!" and a refusal.
static const char *spell_building(plan given) {
    static char spelling[600];
    rlink_context *context = context_for(0);
    rlink_read_options *options = options_for(context, given.how);
    rlink_builder *builder;
    rlink_scene *scenes[2] = {0};
    rlink_region *region = NULL;
    cr_assert(!rlink_builder_create(context, &builder) &&
              !rlink_set_build_clearance(context, builder, given.clearance) &&
              !rlink_set_build_rotation(context, builder, given.degrees) &&
              !rlink_set_build_raster(context, builder, given.raster));
    bool fails = false;
    for (size_t i = 0; i < (given.obstacles ? 2 : 1) && !fails; i++) {
        const char *text = i ? given.obstacles : given.floor;
        rlink_input input =
            given.how.is_path ? rlink_from_path(text) : rlink_from_memory(text, strlen(text));
        fails = rlink_read_scene(context, input, i ? NULL : options, &scenes[i]) ||
                rlink_add_scene(context, builder, scenes[i], i ? RLINK_OBSTACLE : RLINK_FREE_SPACE);
    }
    if (fails || rlink_build_region(context, builder, &region)) {
        snprintf(spelling, sizeof spelling, "!%s", rlink_error_message(context));
    } else {
        const rlink_build_info *built = rlink_describe_build(region);
        snprintf(spelling, sizeof spelling, "%g %s", rlink_describe(region)->area,
                 built && built->crs ? built->crs : "-");
    }
    rlink_region_free(region);
    rlink_builder_free(builder);
    rlink_scene_free(scenes[0]);
    rlink_scene_free(scenes[1]);
    rlink_read_options_free(options);
    return spelling;
}

#define BUILDS(expected, ...)                                                                      \
    do {                                                                                           \
        const char *got = spell_building((plan){.floor = __VA_ARGS__});                            \
        cr_expect(*(expected) == '!' ? *got == '!' && strstr(got, &(expected)[1])                  \
                                     : strcmp(got, expected) == 0,                                 \
                  "got %s, not %s", got, expected);                                                \
    } while (0)

Test(handover, lines_points_and_walls_are_obstacles) {
    BUILDS("140 -", HALL, "POINT (5 5)", .clearance = 1);
    BUILDS("!this is a line among polygons", HALL "LINESTRING (5 4, 5 6)", .clearance = 1);
    BUILDS("136 -", HALL "LINESTRING (5 4, 5 6)", .how.lines = RLINK_LINES_WALLS, .clearance = 1);
    BUILDS("144 -", HALL "POINT (5 5)", .clearance = 1);
    BUILDS("194 -", "kind,x,y,w,h\nroom,0,0,20,10\nwall,1,1,2,3\n", .how.walls = {"kind=wall"});
    BUILDS("5 -", "...\n...\n", "..#\n...\n");
}

Test(handover, coordinate_systems) {
    BUILDS("200 EPSG:25832", "SRID=25832;" HALL);
    BUILDS("200 -", "SRID=0;" HALL);
    BUILDS("199 ESRI:102003", HALL, "SRID=102003;POLYGON ((1 1, 2 1, 2 2, 1 2))");
    BUILDS("!EPSG:25832 and EPSG:25833 differ", "SRID=25832;" HALL, "SRID=25833;POINT (1 1)");
    BUILDS("!line 2, column 1: the coordinate system is EPSG:2 here",
           "SRID=1;" HALL "\nSRID=2;" HALL);
    BUILDS("200 EPSG:4326", "SRID=4326;" HALL);
    BUILDS("!`clearance` needs one unit of length", "SRID=4326;" HALL, .clearance = 1);
    BUILDS("!EPSG:7844 is in degrees", "SRID=7844;" HALL, .degrees = 90);
    BUILDS("!`raster` needs", "SRID=4269;" HALL, .raster = 1);
    BUILDS("144 EPSG:4647", "SRID=4647;" HALL,
           .clearance = 1); // Projected, among geographic codes.
#if RLINK_HAS_JSON
#define NAMED(crs)                                                                                 \
    "{\"type\":\"Polygon\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"" crs "\"}},"     \
    "\"coordinates\":[[[1,1],[2,1],[2,2],[1,2]]]}"
    BUILDS("199 EPSG:4326", "SRID=4326;" HALL, NAMED("urn:ogc:def:crs:OGC:1.3:CRS84"));
    BUILDS("199 EPSG:2154", "SRID=2154;" HALL, NAMED("urn:ogc:def:crs:EPSG:6.6:2154"));
    BUILDS("1 EPSG:2154", NAMED("http://www.opengis.net/def/crs/EPSG/0/2154"));
    BUILDS("1 EPSG:2154", NAMED("PROJCRS[\\\"a\\\",ID[\\\"EPSG\\\",2154]]"));
    BUILDS("!is in degrees", NAMED("GEOGCS[\\\"a\\\",UNIT[\\\"b\\\",ID[\\\"EPSG\\\",9122]]]"),
           .clearance = 0.1);
    BUILDS("!EPSG:2154 and site grid differ", "SRID=2154;" HALL, NAMED("site grid"));
#endif
}

#if RLINK_HAS_YAML
static const char *write_map(const char *name, const char *image, double yaw) {
    char text[200];
    int size = snprintf(text, sizeof text,
                        "image: %s\nresolution: 2\norigin: [1, 1, %g]\nfree_thresh: 0.25\n"
                        "occupied_thresh: 0.65\n",
                        image, yaw);
    return write_file(name, text, (size_t)size);
}

Test(handover, a_mask_is_turned_as_its_map_is) {
    write_file("図１.pgm", "P2 3 1 255 254 254 205", 22);
    write_file("mask.pgm", "P2 3 1 255 0 254 254", 20);
    const char *map = write_map("map", "図１.pgm", 0.5), *mask = write_map("mask", "mask.pgm", 0.5);
    BUILDS("8 -", map, .how.is_path = true);
    BUILDS("4 -", map, mask, .how.is_path = true);
    BUILDS("!the same origin and yaw", map, write_map("mask", "mask.pgm", 0), .how.is_path = true);
}

Test(handover, a_scene_lists_the_files_that_were_opened) {
    const char *image = write_file("a.pgm", "P2 1 1 255 254", 14),
               *map = write_map("map", "a.pgm", 0);
    rlink_scene *scene;
    cr_assert(!rlink_read_scene(context_for(0), rlink_from_path(map), NULL, &scene));
    cr_expect(scene->file_count == 2 && !strcmp(scene->files[0], map) &&
              !strcmp(scene->files[1], image));
    rlink_scene_free(scene);
}
#endif

Test(handover, a_scenario_fits_only_a_map_of_its_size) {
    rlink_context *context = context_for(0);
    const char *text = "version 1\n0 m.map 3 2 0 0 1 1 1\n";
    rlink_pairs *pairs;
    cr_assert(!rlink_read_pairs(context, rlink_from_memory(text, strlen(text)), NULL, &pairs));
    for (size_t width = 2; width <= 3; width++) {
        rlink_region *region;
        cr_assert(!rlink_prepare_grid(context, (const uint8_t *)"111111", width, 6 / width, width,
                                      (rlink_point){0, 0}, (rlink_point){1, 1}, &region));
        cr_expect_eq(rlink_check_pairs(context, pairs, region),
                     width == 3 ? RLINK_OK : RLINK_INVALID_INPUT);
        rlink_region_free(region);
    }
    rlink_pairs_free(pairs);
}
