// The lines above a table of weights that has no known header. Any one column of numbers would
// pass for weights, so what stands above it is all that can show a mistake.
#include "io/read/columns.h"

static bool is_hedge(const char *word) {
    static const char *const hedges[] = {"about", "approx", "approximately", "around",
                                         "ca",    "circa",  "roughly",       "nearly",
                                         "maybe", "over",   "under"};
    for (size_t i = 0; i < LENGTH_OF(hedges); i++)
        if (after_word(word, hedges[i]))
            return true;
    return false;
}

// One number and at most one word, as in "~2", "2kg" or "about 2". A word and then a whole number
// is otherwise a name, such as "Floor 2".
static bool looks_like_weight(field text) {
    const char *word = NULL, *number = NULL;
    bool is_whole = true;
    for (const char *at = text.begin; at < text.end; at++) {
        if (is_letter(*at) && (at == text.begin || !is_letter(at[-1]))) {
            if (word)
                return false;
            word = at;
        } else if (is_digit(*at) && number && is_one_of(at[-1], ".,")) {
            is_whole = false;
        } else if (is_digit(*at) && (at == text.begin || !is_digit(at[-1]))) {
            if (number)
                return false;
            number = at;
        }
    }
    return number && (!word || number < word || !is_whole || is_hedge(word));
}

// What stands over the weights. Blanks part the headings of several columns, but not that of one.
static field cell_above(const table_layout *layout, const char *line) {
    if (layout->separator == BLANKS && layout->width == 1)
        return (field){line, line_end(line)};
    if (layout->separator == BLANKS && !is_empty_field(field_at(line, BLANKS, layout->width)))
        return (field){line, line};
    return field_at(line, layout->separator, layout->columns.values[0]);
}

void check_title_of_weights(const reader *source, const table_layout *layout, const char *line,
                            bool is_last) {
    bool is_comment = is_comment_line(line);
    field cell = cell_above(layout, line + strspn(line, is_comment ? " #%/" : " "));
    size_t column = layout->columns.values[0] + 1;
    if (heads_other_than_weights(cell))
        refuse(source, cell.begin,
               "no column is headed 'weight', and the numbers stand under '%s': give --columns %zu "
               "if they are the weights",
               excerpt_of(cell.begin, cell.end).text, column);
    if (is_last && !is_comment && looks_like_weight(cell))
        refuse(source, cell.begin,
               "'%s' could be a weight or a title: write the number alone, or give --columns %zu "
               "if it is a title",
               excerpt_of(cell.begin, cell.end).text, column);
}
