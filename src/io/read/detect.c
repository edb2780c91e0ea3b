// Tells formats apart by the start of their content.
#include "io/read/formats.h"
#include "io/read/wkt_table.h"

static const char *skip_comments(const char *at);
static bool is_ros_map_in_braces(const reader *source, const char *first);
static bool is_json(const char *first);
static bool holds_wkt(const reader *source, const char *first);
static bool is_moving_ai_map(const reader *source, const char *first);
static bool is_drawn_grid(const reader *source);
static bool is_binary_grid(const reader *source);
static bool is_pol(const char *first);
static bool is_ros_map(const reader *source);

file_format detect_text(const reader *source) {
    const char *first = skip_comments(source->text);
    if (detect_image(source) == FORMAT_PNM)
        return FORMAT_PNM;
    if (is_ros_map_in_braces(source, first))
        return FORMAT_ROS;
    if (is_json(first))
        return FORMAT_JSON;
    refuse_foreign_text(source);
    if (holds_wkt(source, first))
        return FORMAT_WKT;
    if (is_moving_ai_map(source, first))
        return FORMAT_MAP;
    if (is_drawn_grid(source) || is_binary_grid(source))
        return FORMAT_GRID;
    if (is_pol(first))
        return FORMAT_POL;
    return is_ros_map(source) ? FORMAT_ROS : FORMAT_TABLE;
}

file_format detect_image(const reader *source) {
    const char *text = source->text;
    if (strncmp(text, "\x89PNG", 4) == 0)
        return FORMAT_PNG;
    // The high bytes of the header's size are 0, as no text has them.
    if (text_size(source) >= 18 && memcmp(text, "BM", 2) == 0 && memcmp(text + 15, "\0\0", 3) == 0)
        return FORMAT_BMP;
    if (text[0] != 'P' || !is_one_of(text[1], "123456") || !(is_space(text[2]) || text[2] == '#'))
        return FORMAT_AUTO;
    bool names_points = text[1] == '1' && *next_line(text) == 'P'; // As in "P1 0 0", "P2 4 0".
    return names_points ? FORMAT_AUTO : FORMAT_PNM;
}

static const char *skip_comments(const char *at) {
    for (at = skip_space(at); *at == '#' || after_prefix(at, "//");)
        at = next_line(at);
    return at;
}

// A title may start with a bracket too.
static bool is_json(const char *first) {
    if (*first == '[')
        return !is_letter(*skip_space(first + 1));
    return *first == '{' || *first == '\x1E' || after_prefix(first, "/*");
}

static size_t lines_with_keys(const reader *source, const char *const *keys, const char *marks) {
    size_t count = 0;
    for (const char *line = skip_space(source->text); line < end_of_head(source);
         line = next_line(line))
        for (const char *const *key = keys; *key; key++) {
            const char *end = after_word(line + is_one_of(*line, "\"'"), *key);
            end = end ? skip_blanks(end + is_one_of(*end, "\"'")) : NULL;
            count += end && (is_one_of(*end, marks) || (!*end && strchr(marks, '\n')));
        }
    return count;
}

static bool is_ros_map(const reader *source) {
    static const char *const keys[] = {"image", "resolution", "origin", NULL};
    static const char *const own_keys[] = {"free_thresh", "occupied_thresh", "negate", NULL};
    return lines_with_keys(source, own_keys, ":") > 0 || lines_with_keys(source, keys, ":") >= 3;
}

// YAML's flow style looks like JSON, but for the keys of its outermost braces.
static bool is_ros_map_in_braces(const reader *source, const char *first) {
    if (after_prefix(first, "---"))
        first = skip_comments(first + 3);
    bool has_image = false, has_threshold = false;
    size_t depth = *first == '{';
    for (const char *at = first + 1; depth > 0 && at < end_of_head(source); at++) {
        depth = depth + is_one_of(*at, "{[") - is_one_of(*at, "}]");
        has_image |= depth == 1 && after_word(at, "image");
        has_threshold |= depth == 1 && after_word(at, "free_thresh");
    }
    return has_image && has_threshold;
}

static bool is_moving_ai_map(const reader *source, const char *first) {
    static const char *const sizes[] = {"height", "width", NULL}, *const map[] = {"map", NULL};
    const char *type = after_word(first, "type");
    return (type && after_word(skip_blanks(type), "octile")) ||
           (lines_with_keys(source, sizes, "0123456789") == 2 &&
            lines_with_keys(source, map, "\r\n") == 1);
}

// Anywhere, since it may be quoted or be a column of a table. A table of vertices may have points.
static bool holds_wkt(const reader *source, const char *first) {
    const char *point = NULL;
    for (const char *at = first; at < end_of_head(source); at++)
        if (is_letter(*at) && (at == first || !is_letter(at[-1])) && starts_wkt(at)) {
            if (at == first || !after_prefix(at, "point"))
                return true;
            point = point ? point : at;
        }
    return point && is_point_geometry(source, point);
}

// A few other marks are let through, for the parser to point out.
static bool is_drawn_grid(const reader *source) {
    size_t cells = 0, others = 0;
    for (const char *at = start_of_grid(source); at < end_of_head(source); at++) {
        if (is_digit(*at) && cells < 1000 && !is_one_of(at[1], ".#"))
            return false;
        cells += *at == '.' || *at == '#';
        others += !is_one_of(*at, ".#,;\"") && !is_space(*at);
    }
    return cells > 4 * others;
}

// Rows of 0 and 1, which either all touch or all stand apart. So does a table of the unit square.
static bool is_binary_grid(const reader *source) {
    const char *first = start_of_grid(source);
    size_t run = strspn(first, "01");
    if (run >= 4 && strspn(next_line(first), "01") == run && is_line_end(*skip_blanks(first + run)))
        return true;
    size_t width = 0;
    unsigned rows_seen = 0; // A bit for each pattern of a narrow row.
    bool touch = false, stand_apart = false;
    for (const char *line = first; line < end_of_head(source); line = next_line(line)) {
        unsigned pattern = 0;
        size_t cells = 0;
        for (const char *at = line; *at && !is_line_end(*at); at++) {
            if (*at != '0' && *at != '1') {
                if (!is_one_of(*at, " \t,;\""))
                    return false;
                continue;
            }
            if (cells++ > 0)
                *(is_digit(at[-1]) ? &touch : &stand_apart) = true;
            pattern = (2 * pattern + (*at == '1')) % 8;
            at = end_of_bit(at);
        }
        width = cells > width ? cells : width;
        rows_seen |= cells ? 1u << pattern : 0;
    }
    if (!stand_apart)
        return width > 0;
    bool has_square =
        rows_seen == 0x0F || rows_seen == 0xF0 || rows_seen == 0x55 || rows_seen == 0xAA;
    if (!touch && width == 3 && has_square)
        refuse(source, NULL,
               "these rows of 0 and 1 could be cells or vertices: set `format=grid` or "
               "`format=table`");
    return !touch && !(width == 2 && rows_seen == 0x0F);
}

// The count of words on the line, up to `most`, or 0 if one of them is not a number.
static size_t numbers_on_line(const char *at, size_t most) {
    size_t count = 0;
    for (double value; count < most && *at && !is_line_end(*at) && *at != '#'; count++) {
        at = scan_number(at, &value);
        if (!at || (*at && !is_space(*at)))
            return 0;
        at = skip_blanks(at);
    }
    return count;
}

// A table has rows of a few numbers each. A .pol file has a count, alone or before coordinates.
static bool is_pol(const char *first) {
    enum { WIDER_THAN_TABLES = 9 };
    uint64_t count = 0;
    const char *end = scan_digits(first, &count);
    if (count < 3 || (*end && !is_space(*end)))
        return false;
    const char *second = skip_comments(line_end(first));
    size_t on_first = numbers_on_line(first, WIDER_THAN_TABLES);
    size_t on_second = numbers_on_line(second, WIDER_THAN_TABLES);
    if (!*second)
        return true;
    return on_second > 0 && (on_first == 1 || on_first == WIDER_THAN_TABLES ||
                             (on_first % 2 == 1 && on_first != on_second));
}
