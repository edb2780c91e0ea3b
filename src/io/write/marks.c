// Draws an answer's points, lines and boxes over the region.
#include "picture.h"

#include <math.h>

// Past these counts, casings and outlines would hide more than they show.
enum { MOST_CASED_POINTS = 2000, MOST_OUTLINES = 2000 };
enum { DOT_RADIUS = 7, KEY_LENGTH = 26 };

static const char *const colors[] = {
    [INK_ROUTE] = "#e5352b", [INK_START] = "#0b7a3e", [INK_END] = "#111827",
    [INK_AREA] = "#f59e0b",  [INK_GUIDE] = "#2563eb", [INK_OUTLINE] = "#2b3445",
};

static bool is_dot(const column *geometry, size_t row) {
    const rlink_point *ends = value_at(geometry, row);
    return geometry->type == VALUE_POINT ||
           (geometry->type != VALUE_CHAIN && ends[0].x == ends[1].x && ends[0].y == ends[1].y);
}

static void draw_dot(const canvas *page, int x, int y, const char *color) {
    put_format(page->out,
               "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"#fff\" "
               "stroke-width=\"200\"/>\n",
               x, y, DOT_RADIUS * UNITS_PER_PIXEL, color);
}

static void trace_row(pen *nib, const column *geometry, size_t row) {
    const canvas *page = nib->page;
    const void *value = value_at(geometry, row);
    if (geometry->type == VALUE_CHAIN) {
        trace_chain(nib, value, true);
        return;
    }
    const rlink_point *ends = value, *last = &ends[geometry->type != VALUE_POINT];
    int x0 = place(&page->x, ends->x), y0 = place(&page->y, ends->y);
    int x1 = place(&page->x, last->x), y1 = place(&page->y, last->y);
    if (geometry->type == VALUE_BOX) {
        trace_box(nib, x0, y0, x1, y1);
    } else {
        move_to(nib, x0, y0, true);
        line_to(nib, x1, y1);
        // A line without length shows its round cap only if it is closed.
        put_text(page->out, x0 == x1 && y0 == y1 ? "z" : "");
    }
}

static phrase stroke_style(ink kind, const char *color, int width) {
    return say("fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\" stroke-linecap=\"round\" "
               "stroke-linejoin=\"round\"%s",
               kind == INK_AREA ? color : "none", color, width,
               kind == INK_GUIDE ? " stroke-dasharray=\"700 600\"" : "");
}

// Strokes all rows, or with a `scale` those of one class.
static void stroke_rows(const canvas *page, const table *rows, phrase style,
                        const color_scale *scale, uint32_t color_class) {
    pen nib = {.page = page, .style = style.text};
    for (size_t row = 0; row < rows->rows; row++)
        if (!scale ||
            class_of(scale, *(const uint32_t *)value_at(rows->columns, row)) == color_class)
            trace_row(&nib, &rows->geometry, row);
    lift(&nib);
}

static size_t point_count(const table *rows) {
    const chain *chains = chains_of(rows);
    size_t count = chains ? 0 : 2 * rows->rows;
    for (size_t row = 0; chains && row < rows->rows; row++)
        count += chains[row].count;
    return count;
}

// The more there is to draw, the finer the line.
static int line_width(ink kind, size_t points) {
    double widest = kind == INK_OUTLINE ? 60 : kind == INK_GUIDE ? 200 : 380;
    return (int)fmax(fmin(6000 / sqrt((double)points + 1), widest), 50);
}

static void draw_lines(const canvas *page, const layer *source, const color_scale *scale) {
    const table *rows = &source->rows;
    size_t points = point_count(rows);
    int width = line_width(source->ink, source->ink == INK_AREA ? 0 : points + page->clutter);
    if (source->ink == INK_BY_LINKS) {
        if (points <= MOST_CASED_POINTS)
            stroke_rows(page, rows, stroke_style(INK_ROUTE, "#374151", width * 3 / 2), NULL, 0);
        for (uint32_t i = 0; i <= scale->classes; i++)
            stroke_rows(page, rows, stroke_style(INK_ROUTE, color_of(scale, i).text, width), scale,
                        i);
        return;
    }
    // On colors, a white casing sets a line off.
    if (scale && (source->ink == INK_ROUTE || source->ink == INK_START) &&
        points <= MOST_CASED_POINTS)
        stroke_rows(page, rows, stroke_style(INK_ROUTE, "#fff", width * 7 / 4), NULL, 0);
    if (source->ink != INK_OUTLINE || rows->rows <= MOST_OUTLINES)
        stroke_rows(page, rows, stroke_style(source->ink, colors[source->ink], width), NULL, 0);
}

static bool is_dotted(const layer *source) {
    return (source->ink == INK_START || source->ink == INK_END) &&
           is_dot(&source->rows.geometry, 0);
}

static void draw_dots(const canvas *page, const layer *source) {
    for (size_t row = 0; row < source->rows.rows; row++) {
        const rlink_point *point = value_at(&source->rows.geometry, row);
        draw_dot(page, place(&page->x, point->x), place(&page->y, point->y), colors[source->ink]);
    }
}

void draw_layers(const canvas *page, const answer *said, const color_scale *scale) {
    static const ink bottom_to_top[] = {INK_OUTLINE, INK_AREA, INK_BY_LINKS, INK_GUIDE,
                                        INK_ROUTE,   INK_END,  INK_START};
    for (size_t i = 0; i < sizeof bottom_to_top / sizeof *bottom_to_top; i++)
        for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++) {
            if (!source->role || source->ink != bottom_to_top[i] || source->rows.rows == 0)
                continue;
            if (is_dotted(source))
                draw_dots(page, source);
            else
                draw_lines(page, source, scale);
        }
}

int draw_key(const canvas *page, const layer *source, int left, int middle) {
    int width = is_dotted(source) || source->ink == INK_AREA ? 2 * DOT_RADIUS : KEY_LENGTH;
    int x0 = left * UNITS_PER_PIXEL, x1 = x0 + width * UNITS_PER_PIXEL,
        y = middle * UNITS_PER_PIXEL;
    put_text(page->out, "<g transform=\"scale(.01)\">\n");
    if (is_dotted(source)) {
        draw_dot(page, (x0 + x1) / 2, y, colors[source->ink]);
    } else {
        phrase style = stroke_style(source->ink, colors[source->ink], line_width(source->ink, 0));
        pen nib = {.page = page, .style = style.text};
        move_to(&nib, x0, y, false);
        line_to(&nib, x1, y);
        if (source->ink == INK_AREA)
            trace_box(&nib, x0, y - 400, x1, y + 400);
        lift(&nib);
    }
    put_text(page->out, "</g>\n");
    return left + width;
}
