// Grids drawn in text: the maps of Moving AI, and plain rows of '.' and '#' or of 0 and 1.
#include "io/read/fields.h"
#include "io/read/formats.h"

#include <inttypes.h>

typedef enum cell_mark { NOT_A_CELL, FILLER, BLOCKED_MARK, FREE_MARK } cell_mark;

typedef struct alphabet {
    uint8_t marks[256];
    const char *description;
} alphabet;

static alphabet alphabet_of(const char *free, const char *blocked, const char *fillers,
                            const char *description) {
    alphabet made = {.description = description};
    const char *sets[] = {[FILLER] = fillers, [BLOCKED_MARK] = blocked, [FREE_MARK] = free};
    for (cell_mark mark = FILLER; mark <= FREE_MARK; mark++)
        for (const char *c = sets[mark]; *c; c++)
            made.marks[(unsigned char)*c] = (uint8_t)mark;
    return made;
}

// Reads the line at `*at`, up to its end, and returns its count of cells. It stores up to `room`.
static size_t scan_row(const reader *source, const alphabet *letters, const char **at,
                       uint8_t *cells, size_t room) {
    uint8_t free_mark = source->options->invert ? BLOCKED_MARK : FREE_MARK;
    size_t count = 0;
    const char *next = *at;
    for (uint8_t mark; (mark = letters->marks[(unsigned char)*next]) != NOT_A_CELL; next++) {
        if (mark != FILLER && count < room)
            cells[count] = mark == free_mark;
        count += mark != FILLER;
        if (letters->marks[(unsigned char)next[1]] == NOT_A_CELL && is_digit(*next))
            next = end_of_bit(next);
    }
    if (*next && !is_line_end(*next))
        refuse_unexpected(source, next, letters->description);
    *at = next;
    return count;
}

// Fills up to `height` rows, or with no `cells` only checks them, and returns their count.
static size_t scan_rows(const reader *source, const alphabet *letters, const char *at, size_t width,
                        size_t height, uint8_t *cells) {
    size_t rows = 0;
    while (*(at = skip_space(at))) {
        const char *line = at;
        size_t count = scan_row(source, letters, &at, cells ? cells + rows * width : NULL,
                                cells && rows < height ? width : 0);
        count_steps(source->context, (size_t)(at - line));
        if (count == 0)
            continue;
        if (rows++ == height)
            refuse(source, line, "the map has more than the %zu rows that its header gives",
                   height);
        if (count != width)
            refuse(source, line, "this row has %zu cells, but the grid is %zu wide", count, width);
        if (rows % 4096 == 0)
            report_progress(source->context, "read", (uint64_t)(at - source->text),
                            text_size(source));
    }
    return rows;
}

static size_t filled_fields(const char *line, char separator) {
    size_t count = 0;
    field_cursor cursor = fields_of(line, separator);
    for (field cell; next_field(&cursor, &cell);)
        count += !is_empty_field(cell);
    return count;
}

// Passes a title, which is too short for a header or a row, or headings that only number the
// columns. The row below either is too long for a vertex.
const char *start_of_grid(const reader *source) {
    enum { MOST_TITLE_FIELDS = 2, FEWEST_CELLS = 4 };
    const char *first = skip_space(source->text), *row = next_line(first);
    while (*row && is_blank_line(row))
        row = next_line(row);
    char separator = row[strcspn(row, ",;\t\r\n")];
    if (!is_one_of(separator, ",;\t") || filled_fields(row, separator) < FEWEST_CELLS)
        return first;
    bool has_title =
        is_letter(first[*first == '"']) && filled_fields(first, separator) <= MOST_TITLE_FIELDS;
    return has_title || count_numbered_fields(fields_of(first, separator)) >= FEWEST_CELLS ? row
                                                                                           : first;
}

rlink_scene *parse_text_grid(reader *source) {
    static const char fillers[] = " \t,;\"";
    const char *first = start_of_grid(source);
    first += strspn(first, " \t,;\"\r\n");
    alphabet letters = is_digit(*first) ? alphabet_of("0", "1", fillers, "a cell, 0 or 1")
                                        : alphabet_of(".", "#", fillers, "a cell, '.' or '#'");
    const char *at = first;
    size_t width = scan_row(source, &letters, &at, NULL, 0);
    size_t height = scan_rows(source, &letters, first, width, SIZE_MAX, NULL);
    uint8_t *cells;
    rlink_scene *scene = new_grid(source, width, height, &cells);
    scan_rows(source, &letters, first, width, height, cells);
    return scene;
}

static const char *parse_size(const reader *source, const char *at, uint64_t *size) {
    at = skip_blanks(at);
    *size = 0;
    const char *end = scan_digits(at, size);
    if (end == at || end - at > 18 || (*end && !is_space(*end)))
        refuse_unexpected(source, at, "a count of cells");
    return end;
}

rlink_scene *parse_moving_ai_map(reader *source) {
    uint64_t width = 0, height = 0;
    const char *at = skip_space(source->text);
    for (const char *value; !after_word(at, "map"); at = next_line(at)) {
        if ((value = after_word(at, "width")))
            at = parse_size(source, value, &width);
        else if ((value = after_word(at, "height")))
            at = parse_size(source, value, &height);
        else if (!after_word(at, "type") && *at != '#')
            refuse_unexpected(source, at, "'type', 'height', 'width' or 'map'");
    }
    if (width == 0 || height == 0)
        refuse(source, at, "the header must give a height and a width above 0 before this");
    check_grid_size(source, width, height);
    at = line_end(at);
    if (width * height > (uint64_t)(source->end - at))
        refuse(source, source->end,
               "the file ends before the %" PRIu64 " by %" PRIu64 " cells that its header gives",
               width, height);

    alphabet letters = alphabet_of(".GSEgse", "@OTWotw", " \t", "a cell, one of . G S E @ O T W");
    uint8_t *cells;
    rlink_scene *scene = new_grid(source, width, height, &cells);
    size_t rows = scan_rows(source, &letters, at, width, height, cells);
    if (rows < height)
        refuse(source, source->end, "the file ends after %zu of its %" PRIu64 " rows", rows,
               height);
    return scene;
}
