// Reading the tables of docs/bounds.md.
#ifndef RLINK_TESTS_BOUNDS_PAGE_H
#define RLINK_TESTS_BOUNDS_PAGE_H

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

enum { MOST_ROWS = 64, MOST_CELLS = 6, CELL_SIZE = 512 };

typedef struct row {
    char cells[MOST_CELLS][CELL_SIZE];
} row;

// Reads the first cells of each row of the table whose first line starts with `heading`.
static inline size_t read_table(const char *heading, row *rows) {
    FILE *page = fopen(BOUNDS_PAGE, "r");
    cr_assert(page, "%s cannot be read", BOUNDS_PAGE);
    char line[1024];
    size_t lines = 0;
    while (fgets(line, sizeof line, page) && (line[0] == '|' || lines == 0)) {
        if ((lines == 0 && strncmp(line, heading, strlen(heading)) != 0) || lines++ < 2)
            continue;
        cr_assert_leq(lines, MOST_ROWS);
        const char *bar = line, *next;
        for (int cell = 0; cell < MOST_CELLS && (next = strchr(bar + 1, '|')); cell++, bar = next)
            snprintf(rows[lines - 3].cells[cell], CELL_SIZE, "%.*s", (int)(next - bar - 3),
                     bar + 2);
    }
    fclose(page);
    cr_assert_gt(lines, 2, "no table starts with '%s'", heading);
    return lines - 2;
}

#endif
