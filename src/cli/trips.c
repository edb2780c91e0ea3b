// The commands for many trips: batches of pairs, matrices and depths.
#include "solve.h"

#include "terminal.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *hint_for_ends(const request *asked) {
    if (asked->clearance > 0 && !asked->given[FLAG_STUBS])
        return ": see --stubs and --nearest";
    return asked->given[FLAG_NEAREST] ? "" : ": see --nearest";
}

static void warn_of_pairs(const job *work) {
    const rlink_pairs *pairs = work->pairs;
    const uint32_t *links = work->routes ? work->routes->links : work->links;
    size_t outside = 0, first = 0;
    for (size_t i = pairs->count; i-- > 0;)
        if (links[i] == RLINK_NOT_INSIDE) {
            outside++;
            first = i;
        }
    if (outside > 0)
        complain("warning: %zu of %zu pairs %s a point outside the region%s, and no answer; the "
                 "first is pair %zu, counted from 0%s",
                 outside, pairs->count, outside == 1 ? "has" : "have",
                 work->asked->clearance > 0 ? " or within the clearance" : "", first,
                 hint_for_ends(work->asked));
}

static bool has_route_flag(const request *asked) {
    for (flag_id id = FLAG_HEADING; id <= FLAG_ROUTES; id++)
        if (asked->given[id])
            return true;
    return false;
}

static bool wants_geometry(const request *asked) {
    const char *format = asked->given[FLAG_OUTPUT_FORMAT], *output = asked->given[FLAG_OUTPUT];
    if (!format && output && strrchr(output, '.'))
        format = strrchr(output, '.') + 1;
    return format && (strcasecmp(format, "geojson") == 0 || strcasecmp(format, "wkt") == 0);
}

static bool answer_pairs(job *work, const rlink_index *index) {
    const rlink_pairs *pairs = work->pairs;
    const char *const *given = work->asked->given;
    if ((pairs->headings && given[FLAG_HEADING]) ||
        (pairs->end_headings && given[FLAG_END_HEADING]))
        return complain("%s has a column of headings, and a flag gives them too: drop one",
                        input_at(work->asked->operands[1]).path);
    if (pairs->headings || pairs->end_headings || has_route_flag(work->asked) ||
        wants_geometry(work->asked))
        return succeeds(work, rlink_set_route_headings(
                                  work->context, work->route_options, pairs->headings,
                                  pairs->headings ? pairs->count : 0, pairs->end_headings,
                                  pairs->end_headings ? pairs->count : 0)) &&
               succeeds(work, rlink_index_routes(work->context, index, pairs->from, pairs->to,
                                                 pairs->count, work->route_options, &work->routes));
    return make_links(work, pairs->count) &&
           succeeds(work, rlink_index_links(work->context, index, pairs->from, pairs->to,
                                            pairs->count, work->links));
}

bool solve_query(job *work) {
    rlink_index *index = NULL;
    bool is_solved =
        load_region(work) &&
        name_rows(work, work->pairs->name_heading, work->pairs->names, work->pairs->count) &&
        succeeds(work, rlink_index_create(work->context, work->region, &index)) &&
        answer_pairs(work, index);
    rlink_index_free(index);
    if (is_solved && !work->asked->given[FLAG_QUIET])
        warn_of_pairs(work);
    return is_solved;
}

rlink_status write_query(const job *work, const rlink_writer *writer) {
    const rlink_pairs *pairs = work->pairs;
    if (work->routes)
        return rlink_write_routes(work->context, writer, work->region, pairs->from, pairs->to,
                                  work->routes);
    return rlink_write_pairs(work->context, writer, work->region, pairs->from, pairs->to,
                             pairs->count, work->links);
}

static const rlink_points *ends_of(const job *work) {
    return work->points[work->points[1] != NULL];
}

// The points of a table without names get empty ones, if the other table has any.
static bool name_matrix(job *work) {
    const rlink_points *tables[] = {work->points[0], ends_of(work)};
    if (!tables[0]->names && !tables[1]->names)
        return true;
    size_t count = 0;
    work->names = new_array(work, tables[0]->count + tables[1]->count, sizeof *work->names);
    for (size_t side = 0; work->names && side < 2; side++)
        for (size_t i = 0; i < tables[side]->count; i++)
            work->names[count++] = tables[side]->names ? tables[side]->names[i] : "";
    return work->names && name_rows(work, NULL, work->names, count);
}

static void warn_of_entries(const request *asked, const rlink_matrix *matrix) {
    size_t count = matrix->rows * matrix->columns, outside = 0;
    for (size_t i = 0; i < count; i++)
        outside += matrix->links[i] == RLINK_NOT_INSIDE;
    if (outside > 0)
        complain("warning: %zu of %zu entries %s a point outside the region, and no answer%s",
                 outside, count, outside == 1 ? "has" : "have", hint_for_ends(asked));
}

static rlink_status find_matrix(job *work, const rlink_index *index) {
    const rlink_points *starts = work->points[0], *ends = ends_of(work);
    if (has_route_flag(work->asked))
        return rlink_index_route_matrix(work->context, index, starts->points, starts->count,
                                        ends->points, ends->count, work->route_options,
                                        &work->matrix);
    return rlink_index_link_matrix(work->context, index, starts->points, starts->count,
                                   ends->points, ends->count, &work->matrix);
}

bool solve_matrix(job *work) {
    rlink_index *index = NULL;
    bool is_solved = load_region(work) && name_matrix(work) &&
                     succeeds(work, rlink_index_create(work->context, work->region, &index)) &&
                     succeeds(work, find_matrix(work, index));
    rlink_index_free(index);
    if (is_solved && !work->asked->given[FLAG_QUIET])
        warn_of_entries(work->asked, work->matrix);
    return is_solved;
}

rlink_status write_matrix(const job *work, const rlink_writer *writer) {
    return rlink_write_matrix(work->context, writer, work->region, work->points[0]->points,
                              ends_of(work)->points, work->matrix);
}

bool solve_depth(job *work) {
    uint32_t part;
    if (!load_part(work, &part))
        return false;
    const rlink_points *at = work->points[0];
    if (!at)
        return succeeds(work, rlink_find_depths(work->context, work->region, part, &work->depths));
    work->measures = new_array(work, at->count, sizeof *work->measures);
    bool is_solved = work->measures && name_rows(work, at->name_heading, at->names, at->count) &&
                     succeeds(work, rlink_point_depths(work->context, work->region, at->points,
                                                       at->count, work->measures));
    size_t missing = 0;
    for (size_t i = 0; is_solved && i < at->count; i++)
        missing += isnan(work->measures[i]) != 0;
    if (missing > 0 && !work->asked->given[FLAG_QUIET])
        complain("warning: %zu of %zu points got no depth, being outside the region or in a part "
                 "without area",
                 missing, at->count);
    return is_solved;
}

rlink_status write_depth(const job *work, const rlink_writer *writer) {
    const rlink_points *at = work->points[0];
    if (!at)
        return rlink_write_depths(work->context, writer, work->region, work->depths);
    return rlink_write_point_depths(work->context, writer, work->region, at->points, at->count,
                                    work->measures);
}
