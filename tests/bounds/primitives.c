// Holds the table of the primitives that each theorem calls, in docs/bounds.md, to a traced run.
#include "bounds/jobs.h"
#include "bounds/page.h"

#include <stdlib.h>

enum { NAME, CALLED, INSIDE, MOST_NAMES = 64 };

// The tracer lists no call by one primitive of another, but it lists their loops by file.
static const struct {
    const char *file, *primitive;
} inner_primitives[] = {{"splice.c:", "list ranking"}, {"jump.c:", "pointer jumping"}};

static void append(char *cell, const char *quote, const char *name) {
    size_t used = strlen(cell);
    snprintf(cell + used, CELL_SIZE - used, "%s%s%.63s%s", used ? ", " : "", quote, name, quote);
}

static int by_name(const void *a, const void *b) { return strcmp(a, b); }

static void list_calls(rlink_context *context, char *cell) {
    char names[MOST_NAMES][64];
    size_t count = 0;
    for (const char *name; count < MOST_NAMES; count++) {
        cr_assert_eq(rlink_get_primitive(context, "", count, &name), RLINK_OK);
        if (!name)
            break;
        snprintf(names[count], sizeof *names, "%s", name + strlen("rlink_"));
    }
    qsort(names, count, sizeof *names, by_name);
    for (size_t i = 0; i < count; i++)
        append(cell, "`", names[i]);
}

static bool ran_loop_of(rlink_context *context, const char *file) {
    const rlink_trace *loop;
    for (size_t i = 0; rlink_get_loop_trace(context, i, &loop) == RLINK_OK && loop; i++)
        if (strncmp(loop->loop, file, strlen(file)) == 0)
            return true;
    return false;
}

Test(primitives, are_those_that_the_table_gives) {
    static row rows[MOST_ROWS];
    size_t count = read_table("| Job | Calls |", rows);
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    rlink_shape *shape = family_shape("maze", 512);
    for (size_t i = 0; i < count; i++) {
        row seen = {0};
        trace_job(context, job_named(rows[i].cells[NAME]), (input){.shape = shape});
        list_calls(context, seen.cells[CALLED]);
        for (size_t j = 0; j < sizeof inner_primitives / sizeof *inner_primitives; j++)
            if (ran_loop_of(context, inner_primitives[j].file))
                append(seen.cells[INSIDE], "", inner_primitives[j].primitive);
        cr_expect(strcmp(seen.cells[CALLED], rows[i].cells[CALLED]) == 0 &&
                      strcmp(seen.cells[INSIDE], rows[i].cells[INSIDE]) == 0,
                  "the row should be | %s | %s | %s |", rows[i].cells[NAME], seen.cells[CALLED],
                  seen.cells[INSIDE]);
    }
    rlink_shape_free(shape);
    rlink_context_free(context);
}
