// What every command does around its own step: setting up, and writing.
#include "job.h"

#include "load.h"
#include "terminal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool succeeds(const job *work, rlink_status status) {
    return status == RLINK_OK || complain("%s", rlink_error_message(work->context));
}

void *new_array(const job *work, size_t count, size_t size) {
    size_t limit = work->asked->memory_limit ? work->asked->memory_limit : SIZE_MAX;
    void *array = count <= limit / size ? malloc(count ? count * size : 1) : NULL;
    if (!array)
        complain("there is not enough memory for an answer of %zu values", count);
    return array;
}

bool name_rows(const job *work, const char *heading, const char *const *names, size_t count) {
    for (size_t i = 0; i < DESTINATION_COUNT; i++)
        if (work->writers[i] &&
            !succeeds(work, rlink_set_write_names(work->context, work->writers[i], heading, names,
                                                  count)))
            return false;
    return true;
}

rlink_input input_at(const char *path) {
    return is_dash(path) ? (rlink_input){.path = "standard input", .stream = stdin}
                         : rlink_from_path(path);
}

static rlink_status set_up_context(rlink_context *context, const request *asked) {
    rlink_status status = rlink_set_engine(context, asked->engine);
    if (!status)
        status = rlink_set_threads(context, asked->threads);
    if (!status)
        status = rlink_set_meter(context, asked->given[FLAG_TIME] || asked->given[FLAG_COST]);
    return status ? status : rlink_set_memory_limit(context, asked->memory_limit);
}

static rlink_status set_up_routes(job *work) {
    rlink_context *context = work->context;
    const request *asked = work->asked;
    rlink_status status = rlink_route_options_create(context, &work->route_options);
    if (!status)
        status = rlink_set_route_start_heading(context, work->route_options, asked->heading);
    if (!status)
        status = rlink_set_route_end_heading(context, work->route_options, asked->end_heading);
    if (!status && asked->given[FLAG_TURN_COST])
        status = rlink_set_route_turn_cost(context, work->route_options, asked->turn_cost);
    if (!status)
        status = rlink_set_route_stubs(context, work->route_options, asked->given[FLAG_STUBS]);
    if (!status)
        status = rlink_set_route_nearest(context, work->route_options, asked->given[FLAG_NEAREST]);
    if (!status)
        status =
            rlink_set_route_centered(context, work->route_options, asked->given[FLAG_CENTERED]);
    return status ? status : rlink_set_route_apart(context, work->route_options, asked->apart);
}

static bool names_file(const char *path) { return path && !is_dash(path); }

// As with `-o /dev/stdout`. Nothing else is then printed, since it would spoil the document.
static bool prints_by_name(const request *asked) {
    const char *output = asked->given[FLAG_OUTPUT], *picture = asked->given[FLAG_SVG];
    return (names_file(output) && is_standard_output(output)) ||
           (names_file(picture) && is_standard_output(picture));
}

static const char *printed_format(const request *asked) {
    const char *const *given = asked->given;
    if (given[FLAG_JSON])
        return "json";
    if (is_dash(given[FLAG_SVG]))
        return "svg";
    if (names_file(given[FLAG_OUTPUT]))
        return "summary";
    return given[FLAG_OUTPUT_FORMAT] ? given[FLAG_OUTPUT_FORMAT] : "text";
}

// Other formats have no place for the meter, nor has a generated region.
static bool prints_meter(const request *asked) {
    const char *format = printed_format(asked);
    if (prints_by_name(asked))
        return false;
    bool is_answer = !(asked->command->optional & WITH(FLAG_SEED));
    return strcasecmp(format, "summary") == 0 ||
           (is_answer && (strcasecmp(format, "text") == 0 || strcasecmp(format, "json") == 0));
}

static rlink_status create_writers(job *work) {
    rlink_context *context = work->context;
    const char *const *given = work->asked->given;
    rlink_writer **writers = work->writers;
    rlink_status status = RLINK_OK;
    if (!prints_by_name(work->asked))
        status = rlink_stream_writer_create(context, stdout, "standard output",
                                            printed_format(work->asked), &writers[TO_PRINT]);
    if (!status && names_file(given[FLAG_SVG]))
        status = rlink_file_writer_create(context, given[FLAG_SVG], "svg", &writers[TO_SVG]);
    if (!status && names_file(given[FLAG_OUTPUT]))
        status = rlink_file_writer_create(context, given[FLAG_OUTPUT], given[FLAG_OUTPUT_FORMAT],
                                          &writers[TO_OUTPUT]);
    if (!status && (given[FLAG_TIME] || given[FLAG_COST]) && !prints_meter(work->asked))
        status = rlink_stream_writer_create(context, stderr, "standard error", "summary",
                                            &writers[TO_METER]);
    return status;
}

static rlink_status set_up_writing(job *work) {
    const request *asked = work->asked;
    const char *path = asked->operands[0], *slash = strrchr(path, '/');
    const char *title = slash ? slash + 1 : is_dash(path) ? "" : path;
    rlink_status status = create_writers(work);
    for (size_t i = 0; i < DESTINATION_COUNT && !status; i++) {
        if (!work->writers[i])
            continue;
        status = rlink_set_write_title(work->context, work->writers[i], title);
        if (!status)
            status = rlink_set_write_style(work->context, work->writers[i], asked->style);
        if (!status)
            status = rlink_set_write_vertex(work->context, work->writers[i], asked->vertex);
        if (!status)
            status =
                rlink_set_write_eaves(work->context, work->writers[i], asked->given[FLAG_EAVES]);
        if (!status)
            status = rlink_set_write_role(work->context, work->writers[i], asked->given[FLAG_ROLE]);
        if (!status)
            status = rlink_set_write_meter(work->context, work->writers[i], asked->given[FLAG_TIME],
                                           asked->given[FLAG_COST]);
    }
    return status;
}

// Files come first, so that nothing is printed if one cannot be written. The bounds from a search
// that was cut off are only printed, lest they replace an earlier answer.
static bool write_everywhere(const job *work) {
    for (size_t i = work->is_cut_off ? TO_PRINT : 0; i < DESTINATION_COUNT; i++) {
        if (i == TO_PRINT)
            hide_progress(work->context);
        if (!work->writers[i])
            continue;
        if (i < TO_PRINT)
            defer_signals(work->context);
        rlink_status status = work->asked->command->write(work, work->writers[i]);
        resume_signals();
        if (!succeeds(work, status))
            return false;
    }
    return true;
}

static int run_in_context(job *work) {
    rlink_status status = RLINK_OK;
    for (input_kind kind = 0; kind < INPUT_KINDS && !status; kind++)
        status = set_up_reading(work, kind);
    if (!status)
        status = set_up_routes(work);
    if (!status)
        status = set_up_writing(work);
    if (!status)
        status = set_up_context(work->context, work->asked);
    if (status == RLINK_INVALID_ARGUMENT) {
        usage_error(work->asked, "%s", rlink_error_message(work->context));
        return EXIT_USAGE;
    }
    if (!succeeds(work, status))
        return EXIT_REFUSED;
    if (!work->asked->given[FLAG_QUIET]) {
        show_warnings(work->context);
        show_progress(work->context, &work->bounds);
    }
    bool has_answered = work->asked->command->solve(work) && write_everywhere(work);
    end_if_interrupted();
    if (work->is_misused)
        return EXIT_USAGE;
    return work->is_cut_off ? EXIT_CUT_OFF : has_answered ? EXIT_ANSWERED : EXIT_REFUSED;
}

static void free_job(job *work) {
    free(work->lengths);
    free(work->measures);
    free(work->links);
    free(work->waypoints);
    free(work->names);
    rlink_depths_free(work->depths);
    rlink_field_free(work->field);
    rlink_matrix_free(work->matrix);
    rlink_points_free(work->points[0]);
    rlink_points_free(work->points[1]);
    rlink_cut_free(work->cut);
    rlink_center_free(work->center);
    rlink_diameter_free(work->diameter);
    rlink_intervals_free(work->intervals);
    rlink_partition_free(work->partition);
    rlink_routes_free(work->routes);
    rlink_route_free(work->route);
    rlink_route_options_free(work->route_options);
    rlink_weights_free(work->weights);
    rlink_segments_free(work->segments);
    rlink_pairs_free(work->pairs);
    rlink_region_free(work->region);
    rlink_shape_free(work->shape);
    for (size_t i = 0; i < DESTINATION_COUNT; i++)
        rlink_writer_free(work->writers[i]);
    for (input_kind kind = 0; kind < INPUT_KINDS; kind++)
        rlink_read_options_free(work->options[kind]);
    rlink_context_free(work->context);
}

int run_job(const request *asked) {
    job work = {.asked = asked, .bounds = {0, RLINK_NO_PATH}};
    rlink_status status = rlink_context_create(&work.context);
    if (status != RLINK_OK) {
        complain("%s", rlink_status_text(status));
        return EXIT_REFUSED;
    }
    int exit_status = run_in_context(&work);
    free_job(&work);
    return exit_status;
}
