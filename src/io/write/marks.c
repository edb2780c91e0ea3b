// Draws an answer's points, lines and boxes over the region.
#include "picture.h"

#include <math.h>

// Past these counts, casings and outlines would hide more than they show.
enum { MOST_CASED_POINTS = 2000, MOST_OUTLINES = 2000 };
enum { DOT_RADIUS = 7, KEY_LENGTH = 26, ARROW_LENGTH = 30, ARROW_HEAD = 7 };

static const char *const colors[] = {
    [INK_ROUTE] = "#e5352b",   [INK_START] = "#0b7a3e", [INK_END] = "#111827",
    [INK_AREA] = "#f59e0b",    [INK_GUIDE] = "#2563eb", [INK_OUTLINE] = "#2b3445",
    [INK_HEADING] = "#2563eb",
};

static chain chain_at(const column *geometry, size_t row) {
    const void *value = value_at(geometry, row);
    if (geometry->type == VALUE_CHAIN)
        return *(const chain *)value;
    const rlink_point *ends = value;
    return (chain){ends,
                   .count = geometry->type == VALUE_POINT || same_point(ends[0], ends[1]) ? 1 : 2};
}

static void draw_dot(const canvas *page, spot at, int radius, const char *color) {
    put_format(
        page->out,
        "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"%d\"/>\n",
        at.x, at.y, radius, color, 2 * radius / DOT_RADIUS);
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
    for (size_t row = 0; row < rows->rows; row++) {
        chain line = chain_at(&rows->geometry, row);
        if (!scale ||
            class_of(scale, *(const uint32_t *)value_at(rows->columns, row)) == color_class)
            stroke_chain(&nib, &line, true);
    }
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
    double widest = kind == INK_OUTLINE ? 60 : kind == INK_GUIDE || kind == INK_HEADING ? 200 : 380;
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

static bool is_end(const layer *source) {
    return source->ink == INK_START || source->ink == INK_END;
}

static size_t count_dots(const layer *source) {
    size_t dots = 0;
    for (size_t row = 0; is_end(source) && row < source->rows.rows; row++)
        dots += chain_at(&source->rows.geometry, row).count == 1;
    return dots;
}

// Many dots get smaller, so that they leave the routes in sight.
static void draw_dots(const canvas *page, const layer *source) {
    double radius = fmax((double)DOT_RADIUS * fmin(1, 4 / sqrt((double)source->rows.rows)), 3);
    for (size_t row = 0; row < source->rows.rows; row++) {
        chain line = chain_at(&source->rows.geometry, row);
        if (line.count == 1)
            draw_dot(page, spot_of(page, *line.points), (int)(radius * (double)UNITS_PER_PIXEL),
                     colors[source->ink]);
    }
}

// `dx` and `dy` are the units that one pixel of the arrow goes across and down.
static void stroke_arrow(pen *nib, spot tail, int length, int dx, int dy) {
    spot tip = {tail.x + length * dx, tail.y + length * dy};
    move_to(nib, tail.x, tail.y, true);
    line_to(nib, tip.x, tip.y);
    move_to(nib, tip.x - ARROW_HEAD * (dx + dy), tip.y - ARROW_HEAD * (dy + dx), true);
    line_to(nib, tip.x, tip.y);
    line_to(nib, tip.x - ARROW_HEAD * (dx - dy), tip.y - ARROW_HEAD * (dy - dx));
}

static void draw_arrows(const canvas *page, const table *rows) {
    phrase style = stroke_style(INK_HEADING, colors[INK_HEADING], line_width(INK_HEADING, 0));
    pen nib = {.page = page, .style = style.text};
    int up = page->y.start < page->y.end ? UNITS_PER_PIXEL : -UNITS_PER_PIXEL;
    for (size_t row = 0; row < rows->rows; row++) {
        uint32_t heading = *(const uint32_t *)value_at(rows->columns, row);
        stroke_arrow(&nib, spot_of(page, *chain_at(&rows->geometry, row).points), ARROW_LENGTH,
                     UNITS_PER_PIXEL *
                         ((heading == RLINK_HEADING_PLUS_X) - (heading == RLINK_HEADING_MINUS_X)),
                     up * ((heading == RLINK_HEADING_PLUS_Y) - (heading == RLINK_HEADING_MINUS_Y)));
    }
    lift(&nib);
}

void draw_layers(const canvas *page, const answer *said, const color_scale *scale) {
    static const ink bottom_to_top[] = {INK_OUTLINE, INK_AREA,    INK_BY_LINKS, INK_GUIDE,
                                        INK_ROUTE,   INK_HEADING, INK_END,      INK_START};
    for (size_t i = 0; i < sizeof bottom_to_top / sizeof *bottom_to_top; i++)
        for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++) {
            if (!source->role || source->ink != bottom_to_top[i] || source->rows.rows == 0)
                continue;
            size_t dots = count_dots(source);
            if (source->ink == INK_HEADING)
                draw_arrows(page, &source->rows);
            else if (dots < source->rows.rows)
                draw_lines(page, source, scale);
            if (dots > 0)
                draw_dots(page, source);
        }
}

int draw_key(const canvas *page, const layer *source, int left, int middle) {
    int width = count_dots(source) > 0 || source->ink == INK_AREA ? 2 * DOT_RADIUS : KEY_LENGTH;
    int x0 = left * UNITS_PER_PIXEL, x1 = x0 + width * UNITS_PER_PIXEL,
        y = middle * UNITS_PER_PIXEL;
    put_text(page->out, "<g transform=\"scale(.01)\">\n");
    if (count_dots(source) > 0) {
        draw_dot(page, (spot){(x0 + x1) / 2, y}, DOT_RADIUS * UNITS_PER_PIXEL, colors[source->ink]);
    } else {
        phrase style = stroke_style(source->ink, colors[source->ink], line_width(source->ink, 0));
        pen nib = {.page = page, .style = style.text};
        move_to(&nib, x0, y, false);
        line_to(&nib, x1, y);
        if (source->ink == INK_HEADING)
            stroke_arrow(&nib, (spot){x0, y}, width, UNITS_PER_PIXEL, 0);
        if (source->ink == INK_AREA)
            stroke_box(&nib, x0, y - 400, x1, y + 400);
        lift(&nib);
    }
    put_text(page->out, "</g>\n");
    return left + width;
}
