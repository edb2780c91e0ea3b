// Answers about many trips: matrices, and the depth of places.
#include "answer.h"

#include <rlink/prim/arrays.h>

#include <math.h>

// Matrices

// The entries as the rows of a table, which says whose each is.
typedef struct entry_list {
    const rlink_matrix *matrix;
    const char *const *names; // Of the starts and then the ends, or NULL.
    uint32_t *starts, *ends;
    const char **start_names, **end_names;
} entry_list;

static size_t list_entries(void *env, block part) {
    const entry_list *list = env;
    size_t rows = list->matrix->rows, columns = list->matrix->columns;
    for (size_t entry = part.begin; entry < part.end; entry++) {
        list->starts[entry] = (uint32_t)(entry / columns);
        list->ends[entry] = (uint32_t)(entry % columns);
        if (list->names) {
            list->start_names[entry] = list->names[entry / columns];
            list->end_names[entry] = list->names[rows + entry % columns];
        }
    }
    return block_size(part);
}

static table entry_table(rlink_context *context, const rlink_matrix *matrix,
                         const char *const *names) {
    size_t count = matrix->rows * matrix->columns, named = names ? count : 0;
    entry_list list = {matrix,
                       names,
                       SCRATCH(context, uint32_t, count),
                       SCRATCH(context, uint32_t, count),
                       SCRATCH(context, const char *, named),
                       SCRATCH(context, const char *, named)};
    parallel_for(context, count, list_entries, &list);
    return (table){
        .rows = count,
        .columns = {COLUMN("start", COUNT, list.starts), COLUMN("end", COUNT, list.ends),
                    COLUMN("links", COUNT, matrix->links),
                    COLUMN(matrix->turns ? "turns" : NULL, COUNT, matrix->turns),
                    COLUMN(matrix->turns ? "length" : NULL, NUMBER, matrix->lengths),
                    COLUMN(matrix->start_moved ? "start_moved" : NULL, NUMBER, matrix->start_moved),
                    COLUMN(matrix->end_moved ? "end_moved" : NULL, NUMBER, matrix->end_moved),
                    COLUMN(names ? "start_name" : NULL, TEXT, list.start_names),
                    COLUMN(names ? "end_name" : NULL, TEXT, list.end_names)}};
}

// A matrix has no paths, so each entry is a straight line from its start to its end.
static layer entry_lines(rlink_context *context, const rlink_matrix *matrix,
                         const char *const *names, const rlink_point *starts,
                         const rlink_point *ends) {
    table rows = entry_table(context, matrix, names);
    rlink_segment *lines = SCRATCH(context, rlink_segment, rows.rows);
    for (size_t i = 0; i < rows.rows; i++)
        lines[i] = (rlink_segment){starts[i / matrix->columns], ends[i % matrix->columns]};
    count_steps(context, rows.rows);
    rows.geometry = COLUMN("", SEGMENT, lines);
    return (layer){"entry", INK_NONE, rows};
}

rlink_status rlink_write_matrix(rlink_context *context, const rlink_writer *writer,
                                const rlink_region *region, const rlink_point *starts,
                                const rlink_point *ends, const rlink_matrix *matrix) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, matrix);
        size_t rows = matrix->rows, columns = matrix->columns, count = rows * columns;
        REQUIRE_ARRAY(context, starts, rows);
        REQUIRE_ARRAY(context, ends, columns);
        const char *const *names = names_for(context, writer, rows + columns, "starts and ends");
        const char *const *end_names = names ? names + rows : NULL;
        bool has_routes = matrix->turns;
        answer said = {
            .detail = say("from %s to %s", say_count(rows, "start", "starts").text,
                          say_count(columns, "end", "ends").text),
            .fields = {MATRIX("links", COUNT, matrix->links, count, columns),
                       MATRIX(has_routes ? "turns" : NULL, COUNT, matrix->turns, count, columns),
                       MATRIX(has_routes ? "lengths" : NULL, NUMBER, matrix->lengths, count,
                              columns),
                       MATRIX(matrix->start_moved ? "start_moved" : NULL, NUMBER,
                              matrix->start_moved, count, columns),
                       MATRIX(matrix->end_moved ? "end_moved" : NULL, NUMBER, matrix->end_moved,
                              count, columns),
                       LIST(names ? "start_names" : NULL, TEXT, names, rows),
                       LIST(names ? "end_names" : NULL, TEXT, end_names, columns)},
            .text_is_table = has_routes || names,
            .layers = {LAYER("start", INK_START, POINT, starts, rows),
                       LAYER("end", INK_END, POINT, ends, columns)},
            .region = region,
        };
        if (shows_headline(writer))
            said.headline =
                say_distances(matrix->links, count, "pair", "pairs", "link apart", "links apart");
        else if (writer->format == FORMAT_CSV ||
                 (writer->format == FORMAT_TEXT && said.text_is_table))
            said.rows = entry_table(context, matrix, names);
        if (holds_features(writer)) {
            said.layers[0] = entry_lines(context, matrix, names, starts, ends);
            said.layers[1] = (layer){0};
        }
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

// Depths

enum { DEPTH_DIGITS = 6 };

// `least` and `point` must last as long as the answer.
static answer describe_least(const rlink_region *region, const double *least,
                             const rlink_point *point) {
    bool exists = !isnan(*least);
    return (answer){
        .headline = exists ? say("Least depth %s links", say_measure(*least, DEPTH_DIGITS).text)
                           : say("No depth"),
        .detail = exists ? say("at %s", say_point(region, *point).text)
                         : say("no point lies in a part with area"),
        .fields = {ONE("least", NUMBER, least),
                   exists ? ONE("point", POINT, point) : ONE("point", NUMBER, least)},
        .layers = {[1] = {exists ? "least" : NULL,
                          INK_START,
                          {1, {COLUMN("depth", NUMBER, least)}, COLUMN("", POINT, point)}}},
        .region = region,
        .scale_name = "depth",
    };
}

rlink_status rlink_write_point_depths(rlink_context *context, const rlink_writer *writer,
                                      const rlink_region *region, const rlink_point *points,
                                      size_t count, const double *depths) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        require_at_most(context, count, RLINK_MAX_ITEMS, "points");
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, depths, count);
        const char *const *names = names_for(context, writer, count, "points");
        double least = NAN;
        rlink_point best = {0, 0};
        for (size_t i = 0; i < count; i++)
            if (!isnan(depths[i]) && !(depths[i] >= least)) {
                least = depths[i];
                best = points[i];
            }
        answer said = describe_least(region, &least, &best);
        said.fields[2] = LIST("depths", NUMBER, depths, count);
        said.fields[3] = LIST(names ? "names" : NULL, TEXT, names, count);
        said.rows = (table){.rows = count,
                            .columns = {COLUMN("", POINT, points), COLUMN("depth", NUMBER, depths),
                                        COLUMN(names ? writer->name_heading : NULL, TEXT, names)}};
        said.text_is_table = true;
        said.layers[0] = layer_of_rows("point", INK_END, said.rows);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

// The samples from `low` to `high`, of which there are `count` in ascending order.
static block samples_within(const double *samples, size_t count, double low, double high) {
    block found = {0};
    for (size_t step = (size_t)1 << 16; step > 0; step /= 2) {
        if (found.begin + step <= count && samples[found.begin + step - 1] < fmin(low, high))
            found.begin += step;
        if (found.end + step <= count && samples[found.end + step - 1] <= fmax(low, high))
            found.end += step;
    }
    return found;
}

static void sample_boxes(rlink_context *context, const void *env, const sample_grid *at,
                         double *values) {
    const rlink_depths *depths = env;
    turn axes = axes_of(at->region);
    for (size_t i = 0; i < at->columns * at->rows; i++)
        values[i] = NAN;
    for (size_t i = 0; i < depths->box_count; i++) {
        rlink_point a = turn_back(axes, depths->boxes[i].low);
        rlink_point b = turn_back(axes, depths->boxes[i].high);
        block across = samples_within(at->xs, at->columns, a.x, b.x);
        block down = samples_within(at->ys, at->rows, a.y, b.y);
        for (size_t row = down.begin; row < down.end; row++)
            for (size_t x = across.begin; x < across.end; x++)
                values[row * at->columns + x] = depths->box_depths[i];
    }
    count_steps(context, depths->box_count + at->columns * at->rows);
}

static bool is_only_on_a_line(const rlink_depths *depths) {
    for (size_t i = 0; i < depths->box_count; i++)
        if (!(depths->box_depths[i] > depths->least))
            return false;
    return depths->box_count > 0;
}

rlink_status rlink_write_depths(rlink_context *context, const rlink_writer *writer,
                                const rlink_region *region, const rlink_depths *depths) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, depths);
        const rlink_region_info *info = rlink_describe(region);
        if (info->is_grid != (depths->cells != NULL))
            fail(context, RLINK_INVALID_ARGUMENT, "the depths are those of another region");
        answer said = describe_least(region, &depths->least, &depths->point);
        if (info->is_grid) {
            said.fields[2] =
                MATRIX("depths", NUMBER, depths->cells, info->width * info->height, info->width);
            if (writer->format == FORMAT_CSV || holds_features(writer))
                said.rows = free_cell_table(
                    context, region, (column[]){COLUMN("depth", NUMBER, depths->cells), {0}});
            said.layers[0] = layer_of_rows("cell", INK_NONE, said.rows);
            said.heat = (heat_source){sample_cells, depths->cells, true};
        } else {
            size_t count = depths->box_count;
            column depth = COLUMN("depth", NUMBER, depths->box_depths);
            said.fields[2] = LIST("boxes", BOX, depths->boxes, count);
            said.fields[3] = LIST("depths", NUMBER, depths->box_depths, count);
            said.rows = (table){.rows = count, .columns = {COLUMN("", BOX, depths->boxes), depth}};
            if (holds_features(writer))
                said.layers[0] =
                    (layer){"box",
                            INK_NONE,
                            {count, {depth}, box_column(context, region, depths->boxes, count)}};
            if (is_only_on_a_line(depths))
                said.detail = say("%s, on a line between boxes that are deeper", said.detail.text);
            said.heat = (heat_source){sample_boxes, depths, false};
        }
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
