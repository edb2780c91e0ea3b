#include "load.h"

#include "terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Where a command reads two tables, the number of --columns tells which they are for. Four are for
// pairs, unless the region is a table of boxes.
static bool are_columns_for_region(const request *asked) {
    const char *columns = asked->given[FLAG_COLUMNS], *format = asked->given[FLAG_FORMAT];
    size_t count = 1;
    for (; columns && (columns = strchr(columns, ',')); columns++)
        count++;
    bool has_boxes = format && strcmp(format, "boxes") == 0;
    return !(count == 4 && asked->operands[1] && !has_boxes) &&
           !(count == 1 && asked->given[FLAG_WEIGHTS]);
}

static bool pick_columns(const job *work, bool is_region) {
    bool are_wanted = is_region == are_columns_for_region(work->asked);
    return succeeds(work,
                    rlink_set_read_columns(work->context, work->options,
                                           are_wanted ? work->asked->given[FLAG_COLUMNS] : NULL));
}

bool load_pairs(job *work) {
    return pick_columns(work, false) &&
           succeeds(work, rlink_read_pairs(work->context, input_at(work->asked->operands[1]),
                                           work->options, &work->pairs));
}

bool load_weights(job *work) {
    const char *path = work->asked->given[FLAG_WEIGHTS];
    return !path || (pick_columns(work, false) &&
                     succeeds(work, rlink_read_weights(work->context, input_at(path), work->options,
                                                       &work->weights)));
}

// A builder, and the arrays that it borrows.
typedef struct draft {
    rlink_builder *builder;
    rlink_scene **scenes; // FILE, and then each file of obstacles.
    rlink_point *corners; // Of the ends.
} draft;

// The flags that say how to read FILE do not fit a file of obstacles, but for the decimal mark.
static bool read_obstacles(const job *work, const char *path, rlink_scene **scene) {
    rlink_read_options *options = NULL;
    bool is_read =
        succeeds(work, rlink_read_options_create(work->context, &options)) &&
        succeeds(work, rlink_set_read_decimal(work->context, options, work->asked->decimal_mark)) &&
        succeeds(work, rlink_read_scene(work->context, input_at(path), options, scene));
    rlink_read_options_free(options);
    return is_read;
}

static bool add_scene(const job *work, rlink_builder *builder, const rlink_scene *scene,
                      rlink_role role, const char *path) {
    rlink_context *context = work->context;
    const request *asked = work->asked;
    bool has_area = scene->shape.cells || scene->shape.ring_count > 0;
    if (role == RLINK_FREE_SPACE && !has_area)
        return complain("%s: it holds only lines, which bound no region: with --as-obstacles and a "
                        "--clearance they are walls",
                        path);
    rlink_status status =
        has_area ? rlink_add_shape(context, builder, &scene->shape, role) : RLINK_OK;
    if (!status && scene->has_boxes)
        status = rlink_set_build_merge(context, builder, true);
    if (!status && scene->yaw != 0)
        status = rlink_set_build_grid_turn(context, builder, scene->pivot, scene->yaw * 180 / M_PI);
    // Lines beside a region may be anything, such as the axes of a drawing.
    if (role == RLINK_FREE_SPACE && scene->line_count > 0 && !asked->given[FLAG_QUIET])
        complain("warning: %s: %zu %s left out, so routes may cross %s: to make walls of lines, "
                 "give them with --obstacles and a --clearance",
                 path, scene->line_count,
                 scene->line_count == 1 ? "piece of a line is" : "pieces of lines are",
                 scene->line_count == 1 ? "it" : "them");
    if (!status && role == RLINK_OBSTACLE && scene->line_count > 0)
        status = rlink_add_walls(context, builder, scene->lines, scene->line_count);
    return status == RLINK_OK || complain("%s: %s", path, rlink_error_message(context));
}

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
    if (!status && work->pairs)
        status =
            rlink_add_ends(work->context, plan->builder, work->pairs->from, work->pairs->count);
    if (!status && work->pairs)
        status = rlink_add_ends(work->context, plan->builder, work->pairs->to, work->pairs->count);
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

static void warn_of_new_vertices(const job *work, const rlink_scene *scene) {
    const char *const *given = work->asked->given;
    bool are_new = scene->has_boxes || given[FLAG_MERGE] || given[FLAG_OBSTACLES] ||
                   given[FLAG_AS_OBSTACLES] || work->asked->clearance > 0;
    if (are_new && given[FLAG_WEIGHTS] && !given[FLAG_QUIET])
        complain("warning: the weights go by the vertices of the region as built, and not by the "
                 "file's: `rlink info` with `-o FILE.wkt` lists them");
}

static bool build_region(job *work, draft *plan) {
    rlink_context *context = work->context;
    const request *asked = work->asked;
    rlink_input input = input_at(asked->operands[0]);
    bool is_open_plane = asked->given[FLAG_AS_OBSTACLES];
    if (!succeeds(work, rlink_builder_create(context, &plan->builder)) ||
        !succeeds(work, apply_settings(context, asked, plan->builder)) ||
        !pick_columns(work, true) ||
        !succeeds(work, rlink_read_scene(context, input, work->options, &plan->scenes[0])) ||
        !add_scene(work, plan->builder, plan->scenes[0],
                   is_open_plane ? RLINK_OBSTACLE : RLINK_FREE_SPACE, input.path) ||
        (is_open_plane && !add_ends(work, plan)))
        return false;
    for (size_t i = 0; i < asked->obstacles.count; i++) {
        const char *path = asked->obstacles.texts[i];
        if (!read_obstacles(work, path, &plan->scenes[i + 1]) ||
            !add_scene(work, plan->builder, plan->scenes[i + 1], RLINK_OBSTACLE,
                       input_at(path).path))
            return false;
    }
    if (rlink_build_region(context, plan->builder, &work->region) != RLINK_OK)
        return refuse_building(work, input.path);
    warn_of_new_vertices(work, plan->scenes[0]);
    return true;
}

bool load_region(job *work) {
    size_t files = 1 + work->asked->obstacles.count;
    draft plan = {.scenes = calloc(files, sizeof(rlink_scene *))};
    if (!plan.scenes)
        return complain("there is not enough memory for %zu files", files);
    bool is_built = build_region(work, &plan);
    for (size_t i = 0; i < files; i++)
        rlink_scene_free(plan.scenes[i]);
    free(plan.scenes);
    free(plan.corners);
    rlink_builder_free(plan.builder);
    if (is_built)
        report_building(work);
    return is_built;
}
