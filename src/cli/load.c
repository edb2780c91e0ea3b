// Reads what a command works on, and builds its region.
#include "job.h"

inputs loaded;

static void apply_flags(rlink_builder *builder), read_tables(bool file_is_table);
static rlink_scene *add_file(rlink_builder *builder, const char *path, input_kind kind,
                             bool file_is_table);
static void require_same_vertices(const rlink_scene *file), build(const rlink_builder *builder);
static rlink_point *add_ends(rlink_builder *builder);

const rlink_region *load_region(void) {
    const setting *obstacles = value_of(FLAG_OBSTACLES);
    rlink_builder *builder; // It borrows the scenes and the ends.
    rlink_scene **scenes = NEW_ARRAY(rlink_scene *, 1 + obstacles->count);
    check(rlink_builder_create(context, &builder));
    apply_flags(builder);
    scenes[0] = add_file(builder, asked.operands[0], INPUT_FILE, true);
    for (size_t i = 0; i < obstacles->count; i++)
        scenes[1 + i] =
            add_file(builder, obstacles->texts[i], INPUT_OBSTACLES, scenes[0]->is_table);
    if (given(FLAG_WEIGHTS))
        require_same_vertices(scenes[0]);
    read_tables(scenes[0]->is_table);
    rlink_point *ends = given(FLAG_AS_OBSTACLES) ? add_ends(builder) : NULL;
    build(builder);
    for (size_t i = 0; i <= obstacles->count; i++)
        rlink_scene_free(scenes[i]);
    free(scenes);
    free(ends);
    rlink_builder_free(builder);
    return loaded.region;
}

static bool merges(void) {
    return given(FLAG_MERGE) || given(FLAG_OBSTACLES) || given(FLAG_AS_OBSTACLES);
}

static void apply_flags(rlink_builder *builder) {
    check(rlink_set_build_merge(context, builder, merges()));
    // Only `path` takes --to, and it may need just one of the two maps. `pram` counts a path as the
    // paper does, on both.
    if (given(FLAG_TO) && value_of(FLAG_ENGINE)->whole != RLINK_ENGINE_PRAM)
        check(rlink_set_build_lazy(context, builder, true));
    if (given(FLAG_FRAME))
        check(rlink_set_build_frame(context, builder, value_of(FLAG_FRAME)->places));
    if (given(FLAG_CLEARANCE))
        check(rlink_set_build_clearance(context, builder, value_of(FLAG_CLEARANCE)->number));
    if (given(FLAG_SNAP))
        check(rlink_set_build_snap(context, builder, value_of(FLAG_SNAP)->number));
    if (finds_rotation())
        check(rlink_set_build_auto_rotation(context, builder, true));
    else if (given(FLAG_ROTATE))
        check(rlink_set_build_rotation(context, builder, value_of(FLAG_ROTATE)->number));
    if (given(FLAG_RASTER))
        check(rlink_set_build_raster(context, builder, value_of(FLAG_RASTER)->number));
}

static rlink_scene *add_file(rlink_builder *builder, const char *path, input_kind kind,
                             bool file_is_table) {
    bool is_free = kind == INPUT_FILE && !given(FLAG_AS_OBSTACLES);
    rlink_scene *scene;
    speak_of(kind);
    check(rlink_read_scene(context, input_at(path), options_for(kind, file_is_table), &scene));
    check(rlink_add_scene(context, builder, scene, is_free ? RLINK_FREE_SPACE : RLINK_OBSTACLE));
    speak_of(INPUT_FILE);
    // A map may name its image, which no answer may replace either.
    for (size_t i = 0; i < scene->file_count; i++)
        require_spared(scene->files[i]);
    return scene;
}

static void require_same_vertices(const rlink_scene *file) {
    if (file->has_boxes || file->walls || merges() || given(FLAG_RASTER) ||
        value_of(FLAG_CLEARANCE)->number > 0)
        refuse("--weights go by the vertices of the file, and building changes those: "
               "save the region with 'rlink info -o FILE.wkt', and weigh its vertices");
}

static void read_tables(bool file_is_table) {
    const rlink_read_options *options = options_for(INPUT_POINTS, file_is_table);
    const char *paths[] = {given(FLAG_AT) ? given(FLAG_AT) : asked.operands[1], asked.operands[2]};
    speak_of(file_is_table ? INPUT_POINTS : INPUT_FILE);
    if (given(FLAG_WEIGHTS))
        check(rlink_read_weights(context, input_at(given(FLAG_WEIGHTS)), options, &loaded.weights));
    if (reads_pairs())
        check(rlink_read_pairs(context, input_at(paths[0]), options, &loaded.pairs));
    for (size_t i = 0; i < 2 && paths[i] && !reads_pairs(); i++)
        check(rlink_read_points(context, input_at(paths[i]), options, &loaded.points[i]));
    speak_of(INPUT_FILE);
}

// Returns the corners of the places that flags give.
static rlink_point *add_ends(rlink_builder *builder) {
    static const flag_id lists[] = {FLAG_FROM, FLAG_TO, FLAG_PART, FLAG_VIA};
    rlink_point *corners = NULL;
    size_t count = 0;
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++)
        for (size_t i = 0; i < value_of(lists[list])->count; i++) {
            rlink_box box = value_of(lists[list])->places[i];
            corners = resized(corners, count + 4, sizeof *corners);
            for (int corner = 0; corner < 4; corner++)
                corners[count++] = (rlink_point){corner / 2 ? box.high.x : box.low.x,
                                                 corner % 2 ? box.high.y : box.low.y};
        }
    check(rlink_add_ends(context, builder, corners, count));
    const rlink_pairs *pairs = loaded.pairs;
    if (pairs) {
        check(rlink_add_ends(context, builder, pairs->from, pairs->count));
        check(rlink_add_ends(context, builder, pairs->to, pairs->count));
        check(rlink_set_build_margin(context, builder,
                                     (double)pairs->count * value_of(FLAG_APART)->number));
    }
    for (size_t i = 0; i < 2 && loaded.points[i]; i++)
        check(rlink_add_ends(context, builder, loaded.points[i]->points, loaded.points[i]->count));
    return corners;
}

// The fault may lie in any of the files.
static noreturn void refuse_building(void) {
    const setting *files = value_of(FLAG_OBSTACLES);
    char others[512] = "";
    for (size_t i = 0, used = 0; i < files->count; i++, used = strlen(others))
        snprintf(others + used, sizeof others - used, "%s%s", i ? ", " : " with the obstacles of ",
                 input_at(files->texts[i]).path);
    refuse("%s%s: %s", input_at(asked.operands[0]).path, others, rlink_error_message(context));
}

static void build(const rlink_builder *builder) {
    if (rlink_build_region(context, builder, &loaded.region) != RLINK_OK)
        refuse_building();
    if (loaded.pairs && rlink_check_pairs(context, loaded.pairs, loaded.region) != RLINK_OK)
        refuse("%s: %s", input_at(asked.operands[1]).path, rlink_error_message(context));
    const rlink_build_info *built = given(FLAG_QUIET) ? NULL : rlink_describe_build(loaded.region);
    if (built && finds_rotation())
        complain("note: the walls stand at %.10g degrees", built->degrees);
    if (built && given(FLAG_SNAP))
        complain("note: snapping moved no vertex by more than %.6g", built->snap_distance);
}
