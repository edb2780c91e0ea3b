#include "reading.h"

#include <stdlib.h>
#include <unistd.h>

static void spell_shape(FILE *out, const rlink_shape *shape) {
    const rlink_point *vertex = shape->vertices;
    for (size_t ring = 0; ring < shape->ring_count; ring++) {
        fputc(shape->is_hole[ring] ? '[' : '(', out);
        for (size_t i = 0; i < shape->ring_sizes[ring]; i++, vertex++)
            fprintf(out, "%s%s %s", i ? "," : "", spell_number(vertex->x).text,
                    spell_number(vertex->y).text);
        fputc(shape->is_hole[ring] ? ']' : ')', out);
    }
    for (size_t i = 0; i < shape->width * shape->height; i++)
        fprintf(out, "%s%c", i && i % shape->width == 0 ? "/" : "", shape->cells[i] ? '.' : '#');
    if (shape->cells &&
        (shape->origin.x != 0 || shape->origin.y != 0 || shape->step.x != 1 || shape->step.y != 1))
        fprintf(out, "@%g %g %g %g", shape->origin.x, shape->origin.y, shape->step.x,
                shape->step.y);
}

static void spell_scene(FILE *out, const rlink_scene *scene) {
    spell_shape(out, &scene->shape);
    for (const rlink_segment *line = scene->lines;
         scene->lines && line < scene->lines + scene->line_count; line++)
        fprintf(out, "<%g %g,%g %g>", line->from.x, line->from.y, line->to.x, line->to.y);
    for (size_t i = 0; i < scene->point_count; i++)
        fprintf(out, "*%g %g", scene->points[i].low.x, scene->points[i].high.y);
    if (scene->walls) {
        fputc('{', out);
        spell_scene(out, scene->walls);
        fputc('}', out);
    }
    if (scene->crs)
        fprintf(out, "=%s", scene->crs);
    fputs(scene->has_boxes ? "boxes" : "", out);
    if (scene->yaw != 0)
        fprintf(out, "~%g %g %g", scene->yaw, scene->pivot.x, scene->pivot.y);
}

static char warnings[4096];

static void note_warning(void *user, const char *message) {
    (void)user;
    size_t length = strlen(warnings);
    snprintf(warnings + length, sizeof warnings - length, "%s\n", message);
}

static void spell_row(FILE *out, size_t row, rlink_point from, rlink_point to) {
    fprintf(out, "%s%g %g %g %g", row ? "," : "", from.x, from.y, to.x, to.y);
}

static void spell_names(FILE *out, const char *heading, const char *const *names, size_t count) {
    if (names)
        fprintf(out, "=%s", heading);
    for (size_t i = 0; names && i < count; i++)
        fprintf(out, ":%s", names[i]);
}

static void spell_headings(FILE *out, const char *end, const rlink_heading *headings,
                           size_t count) {
    for (size_t i = 0; headings && i < count; i++)
        fprintf(out, "%s %s", i ? "" : end,
                (const char *[]){"*", "+x", "+y", "-x", "-y"}[headings[i]]);
}

rlink_read_options *options_for(rlink_context *context, request how) {
    rlink_read_options *options;
    cr_assert(!rlink_read_options_create(context, &options));
    cr_assert(!rlink_set_read_format(context, options, how.format ? how.format : "auto") &&
              !rlink_set_read_columns(context, options, how.columns) &&
              !rlink_set_read_invert(context, options, how.invert) &&
              !rlink_set_read_free_unknown(context, options, how.free_unknown) &&
              !rlink_set_read_decimal(context, options, how.decimal));
    cr_assert(!rlink_set_read_encoding(context, options, how.encoding) &&
              !rlink_set_read_lines(context, options, how.lines));
    for (size_t i = 0; i < 2 && how.walls[i]; i++)
        cr_assert(!rlink_set_read_walls(context, options, how.walls[i]));
    if (how.feature)
        cr_assert(!rlink_set_read_feature(context, options, strtoul(how.feature, NULL, 10)));
    if (how.threshold)
        cr_assert(!rlink_set_read_threshold(context, options, strtod(how.threshold, NULL)));
    return options;
}

const char *spell_reading(rlink_context *context, const char *text, request how) {
    static char *spelling;
    size_t length;
    free(spelling);
    FILE *out = open_memstream(&spelling, &length);
    rlink_input input = how.is_path ? rlink_from_path(text)
                                    : rlink_from_memory(text, how.size ? how.size : strlen(text));
    rlink_read_options *options = options_for(context, how);
    *warnings = 0;
    rlink_set_warning_handler(context, note_warning, NULL);
    rlink_shape *shape = NULL;
    rlink_scene *scene = NULL;
    rlink_pairs *pairs = NULL;
    rlink_points *points = NULL;
    rlink_segments *segments = NULL;
    rlink_weights *weights = NULL;
    if (how.what == SHAPE      ? rlink_read_shape(context, input, options, &shape)
        : how.what == SCENE    ? rlink_read_scene(context, input, options, &scene)
        : how.what == PAIRS    ? rlink_read_pairs(context, input, options, &pairs)
        : how.what == POINTS   ? rlink_read_points(context, input, options, &points)
        : how.what == SEGMENTS ? rlink_read_segments(context, input, options, &segments)
                               : rlink_read_weights(context, input, options, &weights))
        fprintf(out, "!%s", rlink_error_message(context));
    if (shape)
        spell_shape(out, shape);
    if (scene)
        spell_scene(out, scene);
    for (size_t i = 0; pairs && i < pairs->count; i++)
        spell_row(out, i, pairs->from[i], pairs->to[i]);
    if (pairs) {
        spell_names(out, pairs->name_heading, pairs->names, pairs->count);
        spell_headings(out, " from", pairs->headings, pairs->count);
        spell_headings(out, " to", pairs->end_headings, pairs->count);
    }
    for (size_t i = 0; points && i < points->count; i++)
        fprintf(out, "%s%g %g", i ? "," : "", points->points[i].x, points->points[i].y);
    if (points)
        spell_names(out, points->name_heading, points->names, points->count);
    if (pairs && pairs->map_width)
        fprintf(out, "@%zux%zu", pairs->map_width, pairs->map_height);
    for (size_t i = 0; segments && i < segments->count; i++)
        spell_row(out, i, segments->segments[i].from, segments->segments[i].to);
    for (size_t i = 0; weights && i < weights->count; i++)
        fprintf(out, "%s%g", i ? "," : "", weights->weights[i]);
    fclose(out);
    rlink_shape_free(shape);
    rlink_scene_free(scene);
    rlink_pairs_free(pairs);
    rlink_points_free(points);
    rlink_segments_free(segments);
    rlink_weights_free(weights);
    rlink_read_options_free(options);
    return spelling;
}

void check_reading(const char *text, const char *expected, request how, const char *file,
                   int line) {
    FOR_EACH_SETUP(s) {
        const char *got = spell_reading(context_for(s), text, how);
        bool is_right = *expected == '!' ? *got == '!' && strstr(got, expected + 1)
                                         : strcmp(got, expected) == 0;
        cr_expect(is_right, "%s:%d, %s: got %s, not %s", file, line, setups[s].name, got, expected);
        bool warns_rightly =
            how.warns ? strstr(warnings, how.warns) != NULL : *got == '!' || !*warnings;
        cr_expect(warns_rightly, "%s:%d, %s: the warnings are '%s'", file, line, setups[s].name,
                  warnings);
        if (!is_right || !warns_rightly)
            return;
    }
}

static char folder[] = "/tmp/rlink-read-XXXXXX", paths[8][64];
static size_t path_count;

static void remove_files(void) {
    for (size_t i = 0; i < path_count; i++)
        unlink(paths[i]);
    rmdir(folder);
}

const char *write_file(const char *name, const void *bytes, size_t size) {
    if (path_count == 0)
        cr_assert(mkdtemp(folder) && atexit(remove_files) == 0);
    size_t i = 0;
    while (i < path_count && strcmp(strrchr(paths[i], '/') + 1, name) != 0)
        i++;
    cr_assert(i < sizeof paths / sizeof *paths);
    path_count += i == path_count;
    snprintf(paths[i], sizeof paths[i], "%s/%s", folder, name);
    FILE *file = fopen(paths[i], "wb");
    cr_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    return paths[i];
}
