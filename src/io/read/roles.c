// The columns that the caller names: in order, as "east,north", or by role, as "x=4,y=north".
#include "io/read/columns.h"

static size_t chosen_column(const header *top, field name) {
    uint64_t number = 0;
    if (scan_digits(name.begin, &number) != name.end)
        return column_headed(top, heading_of(name).text, "", 0);
    if (number == 0 || number > MOST_COLUMNS || field_size(name) > 9)
        refuse_as(top->source, RLINK_INVALID_ARGUMENT, NULL,
                  "`columns` takes headings, or numbers from 1 to %d", MOST_COLUMNS);
    return number - 1;
}

bool find_listed_columns(const header *top, table_kind kind, column_choice *columns) {
    field_cursor names = fields_of(top->source->options->columns, ',');
    size_t count = 0, needed = values_in(kind);
    size_t most = kind == TABLE_OF_VERTICES ? needed + LABEL_COUNT : needed;
    bool has_all = true;
    for (field name; next_field(&names, &name) && count++ < most;) {
        size_t *column =
            count <= needed ? &columns->values[count - 1] : &columns->others[count - 1 - needed];
        *column = chosen_column(top, name);
        has_all &= *column != NO_COLUMN;
    }
    if (count < needed || count > most)
        refuse_as(top->source, RLINK_INVALID_ARGUMENT, NULL, "`columns` must name %s",
                  kind == TABLE_OF_VERTICES ? "x, y and perhaps the ring"
                  : kind == TABLE_OF_POINTS ? "x and y"
                  : needed == MOST_VALUES   ? "x1, y1, x2 and y2"
                                            : "one column of weights");
    return has_all;
}

static void give_role(header *headed, size_t column, heading role) {
    for (size_t i = 0; i < headed->count && strcmp(role.text, "skip") != 0; i++)
        if (strcmp(headed->headings[i].text, role.text) == 0)
            headed->headings[i] = (heading){""};
    for (; headed->count <= column; headed->count++) {
        headed->headings[headed->count] = (heading){""};
        headed->cells[headed->count] = (field){0};
    }
    headed->headings[column] = role;
}

bool apply_roles(const header *top, bool keeps_others, header *headed) {
    *headed = read_header(top->source, "", BLANKS);
    headed->line = top->line;
    for (; headed->count < top->count; headed->count++) {
        headed->headings[headed->count] =
            keeps_others ? top->headings[headed->count] : (heading){""};
        headed->cells[headed->count] = top->cells[headed->count];
    }
    field_cursor items = fields_of(top->source->options->columns, ',');
    for (field item; next_field(&items, &item);) {
        const char *equals = memchr(item.begin, '=', field_size(item));
        if (!equals)
            refuse_as(top->source, RLINK_INVALID_ARGUMENT, NULL,
                      "`columns` must give a role to every column or to none, but '%s' has none",
                      excerpt_of_field(item).text);
        size_t column = chosen_column(top, unquoted((field){equals + 1, item.end}));
        if (column == NO_COLUMN)
            return false;
        give_role(headed, column, heading_of((field){item.begin, equals}));
    }
    return true;
}

void require_used_roles(const header *headed, const table_layout *layout) {
    for (size_t column = 0; column < headed->count; column++) {
        const char *role = headed->headings[column].text;
        if (*role && strcmp(role, "skip") != 0 && !is_read_column(layout, column))
            refuse_as(headed->source, RLINK_INVALID_ARGUMENT, NULL,
                      "`columns` gives the role '%s', which this table has no use for", role);
    }
}
