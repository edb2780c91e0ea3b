// The commands for many trips: batches of pairs, matrices and depths.
#include "job.h"

#include <math.h>
#include <strings.h>

static bool has_clearance(void) { return value_of(FLAG_CLEARANCE)->number > 0; }

static const char *hint_for_ends(void) {
    if (has_clearance() && !given(FLAG_STUBS))
        return ": see --stubs and --nearest";
    return given(FLAG_NEAREST) ? "" : ": see --nearest";
}

// Returns how many have a point outside the region, or 0 under --quiet, and finds the first.
static size_t count_outside(const uint32_t *links, size_t count, size_t *first) {
    size_t outside = 0;
    for (size_t i = 0; i < count && !given(FLAG_QUIET); i++)
        if (links[i] == RLINK_NOT_INSIDE && outside++ == 0)
            *first = i;
    return outside;
}

static bool has_route_flag(void) {
    for (flag_id id = FLAG_HEADING; id <= FLAG_ROUTES; id++)
        if (given(id))
            return true;
    return false;
}

static bool wants_geometry(void) {
    const char *format = given(FLAG_OUTPUT_FORMAT), *output = given(FLAG_OUTPUT);
    if (!format && output && strrchr(output, '.'))
        format = strrchr(output, '.') + 1;
    return format && (strcasecmp(format, "geojson") == 0 || strcasecmp(format, "wkt") == 0);
}

void run_query(void) {
    const rlink_region *region = load_region();
    const rlink_pairs *pairs = loaded.pairs;
    size_t count = pairs->count, first = 0;
    if ((pairs->headings && given(FLAG_HEADING)) ||
        (pairs->end_headings && given(FLAG_END_HEADING)))
        refuse("%s has a column of headings, and a flag gives them too: drop one",
               input_at(asked.operands[1]).path);
    name_rows(pairs->name_heading, pairs->names, count);
    rlink_index *index;
    rlink_routes *routes = NULL;
    uint32_t *links = NULL;
    check(rlink_index_create(context, region, &index));
    if (pairs->headings || pairs->end_headings || has_route_flag() || wants_geometry()) {
        check(rlink_set_route_headings(context, route_options, pairs->headings,
                                       pairs->headings ? count : 0, pairs->end_headings,
                                       pairs->end_headings ? count : 0));
        check(rlink_index_routes(context, index, pairs->from, pairs->to, count, route_options,
                                 &routes));
    } else {
        links = NEW_ARRAY(uint32_t, count);
        check(rlink_index_links(context, index, pairs->from, pairs->to, count, links));
    }
    rlink_index_free(index);

    size_t outside = count_outside(routes ? routes->links : links, count, &first);
    if (outside > 0)
        complain("warning: %zu of %zu pairs %s a point outside the region%s, and no answer; the "
                 "first is pair %zu, counted from 0%s",
                 outside, count, outside == 1 ? "has" : "have",
                 has_clearance() ? " or within the clearance" : "", first, hint_for_ends());
    if (routes)
        WRITE(rlink_write_routes, region, pairs->from, pairs->to, routes);
    else
        WRITE(rlink_write_pairs, region, pairs->from, pairs->to, count, links);
    rlink_routes_free(routes);
    free(links);
}

// The points of a table without names get empty ones, if the other table has any.
static const char **names_of_both(const rlink_points *starts, const rlink_points *ends) {
    if (!starts->names && !ends->names)
        return NULL;
    const char **names = NEW_ARRAY(const char *, starts->count + ends->count);
    for (size_t i = 0; i < starts->count; i++)
        names[i] = starts->names ? starts->names[i] : "";
    for (size_t i = 0; i < ends->count; i++)
        names[starts->count + i] = ends->names ? ends->names[i] : "";
    return names;
}

void run_matrix(void) {
    const rlink_region *region = load_region();
    const rlink_points *starts = loaded.points[0], *ends = loaded.points[loaded.points[1] != NULL];
    const char **names = names_of_both(starts, ends);
    if (names)
        name_rows(NULL, names, starts->count + ends->count);
    rlink_index *index;
    rlink_matrix *matrix;
    check(rlink_index_create(context, region, &index));
    if (has_route_flag())
        check(rlink_index_route_matrix(context, index, starts->points, starts->count, ends->points,
                                       ends->count, route_options, &matrix));
    else
        check(rlink_index_link_matrix(context, index, starts->points, starts->count, ends->points,
                                      ends->count, &matrix));
    rlink_index_free(index);

    size_t count = matrix->rows * matrix->columns, first;
    size_t outside = count_outside(matrix->links, count, &first);
    if (outside > 0)
        complain("warning: %zu of %zu entries %s a point outside the region, and no answer%s",
                 outside, count, outside == 1 ? "has" : "have", hint_for_ends());
    WRITE(rlink_write_matrix, region, starts->points, ends->points, matrix);
    rlink_matrix_free(matrix);
    free(names);
}

static void run_depth_at(const rlink_region *region, const rlink_points *at) {
    double *depths = NEW_ARRAY(double, at->count);
    name_rows(at->name_heading, at->names, at->count);
    check(rlink_point_depths(context, region, at->points, at->count, depths));
    size_t missing = 0;
    for (size_t i = 0; i < at->count; i++)
        missing += isnan(depths[i]) != 0;
    if (missing > 0 && !given(FLAG_QUIET))
        complain("warning: %zu of %zu points got no depth, being outside the region or in a part "
                 "without area",
                 missing, at->count);
    WRITE(rlink_write_point_depths, region, at->points, at->count, depths);
    free(depths);
}

void run_depth(void) {
    const rlink_region *region = load_region();
    if (given(FLAG_AT)) {
        run_depth_at(region, loaded.points[0]);
        return;
    }
    rlink_depths *depths;
    check(rlink_find_depths(context, region, part_asked_for(region), &depths));
    WRITE(rlink_write_depths, region, depths);
    rlink_depths_free(depths);
}
