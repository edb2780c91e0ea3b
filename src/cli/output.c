// Where the answer goes, and in which formats.
#include "job.h"

#include <strings.h>

// The picture, the saved answer, what is printed, and the meter where that has no room for it.
enum { TO_SVG, TO_OUTPUT, TO_PRINT, TO_METER, DESTINATION_COUNT };

static rlink_writer *writers[DESTINATION_COUNT];

static void create_writers(void);

void set_up_writing(void) {
    const char *path = asked.operands[0], *slash = strrchr(path, '/');
    const char *title = slash ? slash + 1 : is_dash(path) ? "" : path;
    create_writers();
    for (size_t i = 0; i < DESTINATION_COUNT; i++) {
        rlink_writer *writer = writers[i];
        if (!writer)
            continue;
        check_flag(rlink_set_write_title(context, writer, title));
        check_flag(
            rlink_set_write_style(context, writer, (rlink_style)value_of(FLAG_STYLE)->whole));
        if (given(FLAG_VERTEX))
            check_flag(rlink_set_write_vertex(context, writer, value_of(FLAG_VERTEX)->whole));
        check_flag(rlink_set_write_eaves(context, writer, given(FLAG_EAVES)));
        check_flag(rlink_set_write_role(context, writer, given(FLAG_ROLE)));
        check_flag(rlink_set_write_meter(context, writer, given(FLAG_TIME), given(FLAG_COST)));
    }
}

static const char *file_named_by(flag_id id) { return is_dash(given(id)) ? NULL : given(id); }

static const char *printed_format(void) {
    if (given(FLAG_JSON))
        return "json";
    if (is_dash(given(FLAG_SVG)))
        return "svg";
    if (file_named_by(FLAG_OUTPUT))
        return "summary";
    return given(FLAG_OUTPUT_FORMAT) ? given(FLAG_OUTPUT_FORMAT) : "text";
}

// Other formats have no place for the meter, nor has a generated region.
static bool holds_meter(const char *format) {
    return strcasecmp(format, "summary") == 0 ||
           (!is_generating() &&
            (strcasecmp(format, "text") == 0 || strcasecmp(format, "json") == 0));
}

static void create_writers(void) {
    const char *output = file_named_by(FLAG_OUTPUT), *picture = file_named_by(FLAG_SVG);
    // With `-o /dev/stdout` nothing else is printed, since it would spoil the document.
    bool prints = !is_standard_output(output) && !is_standard_output(picture);
    if (prints)
        check_flag(rlink_stream_writer_create(context, stdout, "standard output", printed_format(),
                                              &writers[TO_PRINT]));
    if (picture)
        check_flag(rlink_file_writer_create(context, picture, "svg", &writers[TO_SVG]));
    if (output)
        check_flag(rlink_file_writer_create(context, output, given(FLAG_OUTPUT_FORMAT),
                                            &writers[TO_OUTPUT]));
    if ((given(FLAG_TIME) || given(FLAG_COST)) && !(prints && holds_meter(printed_format())))
        check_flag(rlink_stream_writer_create(context, stderr, "standard error", "summary",
                                              &writers[TO_METER]));
}

void name_rows(const char *heading, const char *const *names, size_t count) {
    for (size_t i = 0; i < DESTINATION_COUNT; i++)
        if (writers[i])
            check(rlink_set_write_names(context, writers[i], heading, names, count));
}

// Files come first, so that nothing is printed if one cannot be written. The bounds from a search
// that was cut off are only printed, lest they replace an earlier answer.
const rlink_writer *begin_writing(void) {
    static size_t next;
    while (next < DESTINATION_COUNT && (!writers[next] || (is_cut_off && next < TO_PRINT)))
        next++;
    if (next < TO_PRINT)
        defer_signals();
    else
        hide_progress();
    return next < DESTINATION_COUNT ? writers[next++] : NULL;
}

void end_writing(rlink_status status) {
    resume_signals();
    check(status);
}
