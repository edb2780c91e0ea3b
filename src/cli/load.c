#include "load.h"

#include "terminal.h"

#include <stdlib.h>
#include <string.h>

static size_t scene_count(const job *work) { return 1 + work->asked->obstacles.count; }

// A map may name its image, which no answer may replace either.
static bool add_file(job *work, rlink_builder *builder, size_t index) {
    const request *asked = work->asked;
    input_kind kind = index == 0 ? INPUT_FILE : INPUT_OBSTACLES;
    const char *path = index == 0 ? asked->operands[0] : asked->obstacles.texts[index - 1];
    rlink_role role =
        index > 0 || asked->given[FLAG_AS_OBSTACLES] ? RLINK_OBSTACLE : RLINK_FREE_SPACE;
    rlink_scene **scene = &work->scenes[index];
    speak_of(kind);
    bool is_added = pick_columns(work, kind) &&
                    succeeds(work, rlink_read_scene(work->context, input_at(path),
                                                    work->options[kind], scene)) &&
                    succeeds(work, rlink_add_scene(work->context, builder, *scene, role));
    speak_of(INPUT_FILE);
    for (size_t i = 0; is_added && i < (*scene)->file_count; i++)
        if (!spares_input(asked, (*scene)->files[i])) {
            work->is_misused = true;
            return false;
        }
    return is_added;
}

static rlink_status read_tables(job *work) {
    const request *asked = work->asked;
    const rlink_read_options *options = work->options[INPUT_POINTS];
    if (asked->given[FLAG_WEIGHTS])
        return rlink_read_weights(work->context, input_at(asked->given[FLAG_WEIGHTS]), options,
                                  &work->weights);
    if (reads_pairs(asked))
        return rlink_read_pairs(work->context, input_at(asked->operands[1]), options, &work->pairs);
    const char *paths[] = {asked->given[FLAG_AT] ? asked->given[FLAG_AT] : asked->operands[1],
                           asked->operands[2]};
    rlink_status status = RLINK_OK;
    for (size_t i = 0; i < 2 && paths[i] && !status; i++)
        status = rlink_read_points(work->context, input_at(paths[i]), options, &work->points[i]);
    return status;
}

static bool load_tables(job *work) {
    speak_of(work->scenes[0]->is_table ? INPUT_POINTS : INPUT_FILE);
    bool is_read = pick_columns(work, INPUT_POINTS) && succeeds(work, read_tables(work));
    speak_of(INPUT_FILE);
    return is_read;
}

// A builder, and an array that it borrows.
typedef struct draft {
    rlink_builder *builder;
    rlink_point *corners; // Of the ends.
} draft;

static bool add_ends(const job *work, draft *plan) {
    const request *asked = work->asked;
    size_t count = asked->starts.count + asked->ends.count;
    plan->corners = new_array(work, 4 * count + 1, sizeof *plan->corners);
    if (!plan->corners)
        return false;
    for (size_t i = 0; i < count; i++) {
        rlink_box box = i < asked->starts.count ? asked->starts.boxes[i]
                                                : asked->ends.boxes[i - asked->starts.count];
        memcpy(plan->corners + 4 * i,
               (rlink_point[]){box.low, {box.low.x, box.high.y}, {box.high.x, box.low.y}, box.high},
               4 * sizeof(rlink_point));
    }
    plan->corners[4 * count] = asked->part;
    rlink_status status = rlink_add_ends(work->context, plan->builder, plan->corners,
                                         4 * count + (asked->given[FLAG_PART] != NULL));
    if (!status && work->waypoints)
        status =
            rlink_add_ends(work->context, plan->builder, work->waypoints, asked->waypoints.count);
    if (!status && work->pairs)
        status =
            rlink_add_ends(work->context, plan->builder, work->pairs->from, work->pairs->count);
    if (!status && work->pairs)
        status = rlink_add_ends(work->context, plan->builder, work->pairs->to, work->pairs->count);
    if (!status && work->pairs)
        status = rlink_set_build_margin(work->context, plan->builder,
                                        (double)work->pairs->count * asked->apart);
    for (size_t i = 0; i < 2 && work->points[i] && !status; i++)
        status = rlink_add_ends(work->context, plan->builder, work->points[i]->points,
                                work->points[i]->count);
    return succeeds(work, status);
}

static rlink_status apply_settings(rlink_context *context, const request *asked,
                                   rlink_builder *builder) {
    const char *const *given = asked->given;
    rlink_status status = rlink_set_build_merge(
        context, builder, given[FLAG_MERGE] || given[FLAG_OBSTACLES] || given[FLAG_AS_OBSTACLES]);
    // Only `path` takes --to, and it may need just one of the two maps.
    if (!status && given[FLAG_TO])
        status = rlink_set_build_lazy(context, builder, true);
    if (!status && given[FLAG_FRAME])
        status = rlink_set_build_frame(context, builder, &asked->frame);
    if (!status && given[FLAG_CLEARANCE])
        status = rlink_set_build_clearance(context, builder, asked->clearance);
    if (!status && given[FLAG_SNAP])
        status = rlink_set_build_snap(context, builder, asked->snap);
    if (!status && given[FLAG_ROTATE])
        status = asked->finds_rotation
                     ? rlink_set_build_auto_rotation(context, builder, true)
                     : rlink_set_build_rotation(context, builder, asked->rotation);
    if (!status && given[FLAG_RASTER])
        status = rlink_set_build_raster(context, builder, asked->raster);
    return status;
}

static void report_building(const job *work) {
    const request *asked = work->asked;
    const rlink_build_info *built = rlink_describe_build(work->region);
    if (!built || asked->given[FLAG_QUIET])
        return;
    if (asked->finds_rotation)
        complain("note: the walls stand at %.10g degrees", built->degrees);
    if (asked->given[FLAG_SNAP])
        complain("note: snapping moved no vertex by more than %.6g", built->snap_distance);
}

// The fault may lie in any of the files.
static bool refuse_building(const job *work, const char *path) {
    const repeats *files = &work->asked->obstacles;
    char others[512] = "";
    for (size_t i = 0, used = 0; i < files->count && used < sizeof others; i++)
        used +=
            (size_t)snprintf(others + used, sizeof others - used, "%s%s",
                             i ? ", " : " with the obstacles of ", input_at(files->texts[i]).path);
    return complain("%s%s: %s", path, others, rlink_error_message(work->context));
}

// Weights go by the order of the vertices in FILE.
static bool keeps_vertices(const job *work) {
    const char *const *given = work->asked->given;
    const rlink_scene *scene = work->scenes[0];
    if (scene->has_boxes || scene->walls || given[FLAG_MERGE] || given[FLAG_OBSTACLES] ||
        given[FLAG_AS_OBSTACLES] || given[FLAG_RASTER] || work->asked->clearance > 0)
        return complain("--weights go by the vertices of the file, and building changes those: "
                        "save the region with 'rlink info -o FILE.wkt', and weigh its vertices");
    return true;
}

static bool build_region(job *work, draft *plan) {
    rlink_context *context = work->context;
    const request *asked = work->asked;
    if (!succeeds(work, rlink_builder_create(context, &plan->builder)) ||
        !succeeds(work, apply_settings(context, asked, plan->builder)))
        return false;
    for (size_t i = 0; i < scene_count(work); i++)
        if (!add_file(work, plan->builder, i))
            return false;
    if ((asked->given[FLAG_WEIGHTS] && !keeps_vertices(work)) || !load_tables(work) ||
        (asked->given[FLAG_AS_OBSTACLES] && !add_ends(work, plan)))
        return false;
    if (rlink_build_region(context, plan->builder, &work->region) != RLINK_OK)
        return refuse_building(work, input_at(asked->operands[0]).path);
    return !work->pairs || rlink_check_pairs(context, work->pairs, work->region) == RLINK_OK ||
           complain("%s: %s", input_at(asked->operands[1]).path, rlink_error_message(context));
}

bool load_region(job *work) {
    draft plan = {0};
    work->scenes = calloc(scene_count(work), sizeof(rlink_scene *));
    if (!work->scenes)
        return complain("there is not enough memory for %zu files", scene_count(work));
    bool is_built = build_region(work, &plan);
    for (size_t i = 0; i < scene_count(work); i++)
        rlink_scene_free(work->scenes[i]);
    free(work->scenes);
    work->scenes = NULL;
    free(plan.corners);
    rlink_builder_free(plan.builder);
    if (is_built)
        report_building(work);
    return is_built;
}
