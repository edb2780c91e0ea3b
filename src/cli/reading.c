// The options with which each kind of input is read, and which of them --columns is for.
#include "job.h"

static rlink_read_options *all_options[INPUT_KINDS];

static void apply_flags(rlink_read_options *options, const setting *own) {
    if (own[FLAG_FORMAT].text)
        check_flag(rlink_set_read_format(context, options, own[FLAG_FORMAT].text));
    if (own[FLAG_FEATURE].text)
        check_flag(rlink_set_read_feature(context, options, own[FLAG_FEATURE].whole));
    if (own[FLAG_THRESHOLD].text)
        check_flag(rlink_set_read_threshold(context, options, own[FLAG_THRESHOLD].number));
    check_flag(rlink_set_read_invert(context, options, own[FLAG_INVERT].text));
    check_flag(rlink_set_read_free_unknown(context, options, own[FLAG_FREE_UNKNOWN].text));
    check_flag(rlink_set_read_lines(context, options, (rlink_lines)own[FLAG_LINES].whole));
    for (size_t i = 0; i < own[FLAG_WALLS].count; i++)
        check_flag(rlink_set_read_walls(context, options, own[FLAG_WALLS].texts[i]));
    check_flag(rlink_set_read_columns(context, options, own[FLAG_COLUMNS].text));

    // How text and numbers are spelled holds for every file, unless one says otherwise.
    const setting *mark = own[FLAG_DECIMAL].text ? &own[FLAG_DECIMAL] : value_of(FLAG_DECIMAL);
    if (mark->text)
        check_flag(rlink_set_read_decimal(context, options, mark->whole ? ',' : '.'));
    const char *encoding = own[FLAG_ENCODING].text ? own[FLAG_ENCODING].text : given(FLAG_ENCODING);
    check_flag(rlink_set_read_encoding(context, options, encoding));
}

void set_up_reading(void) {
    for (input_kind kind = 0; kind < INPUT_KINDS; kind++) {
        check(rlink_read_options_create(context, &all_options[kind]));
        apply_flags(all_options[kind], asked.settings[kind]);
    }
}

// --columns is for FILE, if that is a table. But four that are no box's are for PAIRS, and one is
// for the weights. If FILE is no table, it is for the other table, or else for the obstacles.
static input_kind taker_of_columns(const char *columns, bool file_is_table) {
    size_t count = 1;
    for (const char *at = columns; *at; at++)
        count += *at == ',';
    const char *format = given(FLAG_FORMAT);
    bool is_box = (format && strcmp(format, "boxes") == 0) || strstr(columns, "width=");
    if ((count == 4 && reads_pairs() && !is_box) ||
        (count == 1 && given(FLAG_WEIGHTS) && !strchr(columns, '=')))
        return INPUT_POINTS;
    if (file_is_table)
        return INPUT_FILE;
    bool has_table = asked.operands[1] || given(FLAG_WEIGHTS) || given(FLAG_AT);
    return has_table && !is_box ? INPUT_POINTS : INPUT_OBSTACLES;
}

const rlink_read_options *options_for(input_kind kind, bool file_is_table) {
    const char *columns = given(FLAG_COLUMNS);
    if (columns && (kind == INPUT_FILE || !asked.settings[kind][FLAG_COLUMNS].text))
        check(rlink_set_read_columns(context, all_options[kind],
                                     taker_of_columns(columns, file_is_table) == kind ? columns
                                                                                      : NULL));
    return all_options[kind];
}

rlink_input input_at(const char *path) {
    return is_dash(path) ? (rlink_input){.path = "standard input", .stream = stdin}
                         : rlink_from_path(path);
}
