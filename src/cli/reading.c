// The options with which each kind of input is read, and which of them --columns is for.
#include "load.h"

#include <string.h>

static size_t count_columns(const char *columns) {
    size_t count = 1;
    for (; (columns = strchr(columns, ',')); columns++)
        count++;
    return count;
}

// --columns is for FILE, if that is a table. But four that are no box's are for PAIRS, and one is
// for the weights. If FILE is no table, it is for the other table, or else for the obstacles.
static input_kind taker_of_columns(const job *work) {
    const request *asked = work->asked;
    const char *columns = asked->given[FLAG_COLUMNS], *format = asked->given[FLAG_FORMAT];
    size_t count = count_columns(columns);
    bool is_box = (format && strcmp(format, "boxes") == 0) || strstr(columns, "width=");
    if ((count == 4 && reads_pairs(asked) && !is_box) ||
        (count == 1 && asked->given[FLAG_WEIGHTS] && !strchr(columns, '=')))
        return INPUT_POINTS;
    if (!work->scenes || !work->scenes[0] || work->scenes[0]->is_table)
        return INPUT_FILE;
    bool has_table = asked->operands[1] || asked->given[FLAG_WEIGHTS] || asked->given[FLAG_AT];
    return has_table && !is_box ? INPUT_POINTS : INPUT_OBSTACLES;
}

bool pick_columns(const job *work, input_kind kind) {
    const char *own = kind == INPUT_FILE ? NULL : work->asked->readings[kind].given[FLAG_COLUMNS];
    const char *common = work->asked->given[FLAG_COLUMNS];
    if (own || !common || taker_of_columns(work) != kind)
        common = NULL;
    return succeeds(work,
                    rlink_set_read_columns(work->context, work->options[kind], own ? own : common));
}

rlink_status set_up_reading(job *work, input_kind kind) {
    rlink_context *context = work->context;
    const request *asked = work->asked;
    const read_flags *own = &asked->readings[kind], *file = &asked->readings[INPUT_FILE];
    const char *const *given = own->given;
    rlink_status status = rlink_read_options_create(context, &work->options[kind]);
    rlink_read_options *options = work->options[kind];
    if (!status && given[FLAG_FORMAT])
        status = rlink_set_read_format(context, options, given[FLAG_FORMAT]);
    if (!status && given[FLAG_FEATURE])
        status = rlink_set_read_feature(context, options, own->feature);
    if (!status && given[FLAG_THRESHOLD])
        status = rlink_set_read_threshold(context, options, own->threshold);
    if (!status && given[FLAG_INVERT])
        status = rlink_set_read_invert(context, options, true);
    if (!status && given[FLAG_FREE_UNKNOWN])
        status = rlink_set_read_free_unknown(context, options, true);
    if (!status && given[FLAG_LINES])
        status = rlink_set_read_lines(context, options, own->lines);
    for (size_t i = 0; !status && kind == INPUT_FILE && i < asked->walls.count; i++)
        status = rlink_set_read_walls(context, options, asked->walls.texts[i]);
    if (!status && given[FLAG_COLUMNS])
        status = rlink_set_read_columns(context, options, given[FLAG_COLUMNS]);

    // How text and numbers are spelled holds for every file, unless one says otherwise.
    if (!status)
        status = rlink_set_read_decimal(context, options,
                                        (given[FLAG_DECIMAL] ? own : file)->decimal_mark);
    if (!status)
        status = rlink_set_read_encoding(context, options,
                                         (given[FLAG_ENCODING] ? own : file)->given[FLAG_ENCODING]);
    return status;
}
