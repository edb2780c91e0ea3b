// Draws an answer's points, lines and boxes over the region.
#include "picture.h"

#include <math.h>

// Past these counts, casings and outlines would hide more than they show.
enum { MOST_CASED_POINTS = 2000, MOST_OUTLINES = 2000 };
enum { DOT_RADIUS = 7, KEY_LENGTH = 26, ARROW_LENGTH = 30, ARROW_HEAD = 7 };

static chain chain_at(const column *geometry, size_t row) {
    const void *value = value_at(geometry, row);
    if (geometry->type == VALUE_CHAIN)
        return *(const chain *)value;
    const rlink_point *ends = value;
    return (chain){ends,
                   .count = geometry->type == VALUE_POINT || same_point(ends[0], ends[1]) ? 1 : 2};
}

static void draw_dot(const canvas *page, spot at, int radius, ink kind) {
    const ink_style *style = &page->colors->inks[kind];
    put_format(
        page->out,
        "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
        at.x, at.y, radius, style->is_hollow ? "#fff" : style->color,
        style->is_hollow ? style->color : "#fff", 2 * radius / DOT_RADIUS);
}

static bool is_filled(ink kind) { return kind == INK_AREA || kind == INK_CUT_OFF; }
static bool is_bar(ink kind) { return kind == INK_WIDE || kind == INK_BOLD; }

// A NULL `color` stands for the ink's own.
static phrase stroke_style(const canvas *page, ink kind, const char *color, int width) {
    const ink_style *style = &page->colors->inks[kind];
    color = color ? color : style->color;
    return say("fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\" stroke-linecap=\"%s\" "
               "stroke-linejoin=\"round\"%s%s",
               is_filled(kind) ? color : "none", color, width, is_bar(kind) ? "butt" : "round",
               style->dashes ? say(" stroke-dasharray=\"%s\"", style->dashes).text : "",
               style->opacity ? say(" opacity=\"%s\"", style->opacity).text : "");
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
static int line_width(const canvas *page, ink kind, size_t points) {
    double fitting = is_bar(kind) ? INFINITY : 6000 / sqrt((double)points + 1);
    return (int)fmax(fmin(fitting, page->colors->inks[kind].width), 50);
}

static void draw_lines(const canvas *page, const layer *source, const color_scale *scale) {
    const table *rows = &source->rows;
    ink kind = source->ink;
    size_t points = point_count(rows);
    int width = line_width(page, kind, is_filled(kind) ? 0 : points + page->clutter);
    if (kind == INK_BY_LINKS) {
        if (points <= MOST_CASED_POINTS)
            stroke_rows(page, rows, stroke_style(page, kind, NULL, width * 3 / 2), NULL, 0);
        for (uint32_t i = 0; i <= scale->classes; i++)
            stroke_rows(page, rows, stroke_style(page, kind, color_of(page, scale, i).text, width),
                        scale, i);
        return;
    }
    // On colors, a white casing sets a line off.
    if (scale && (kind == INK_ROUTE || kind == INK_OTHER_ROUTE || kind == INK_START) &&
        points <= MOST_CASED_POINTS)
        stroke_rows(page, rows, stroke_style(page, INK_ROUTE, "#fff", width * 7 / 4), NULL, 0);
    if (kind != INK_OUTLINE || rows->rows <= MOST_OUTLINES)
        stroke_rows(page, rows, stroke_style(page, kind, NULL, width), NULL, 0);
}

// An end or a bar is a dot if it has no length. An edge of a tree has one at its start.
static bool has_dot(const layer *source, size_t row) {
    ink kind = source->ink;
    return kind == INK_TREE || ((kind == INK_START || kind == INK_END || is_bar(kind)) &&
                                chain_at(&source->rows.geometry, row).count == 1);
}

static size_t count_dots(const layer *source) {
    size_t dots = 0;
    for (size_t row = 0; row < source->rows.rows; row++)
        dots += has_dot(source, row);
    return dots;
}

// Many dots get smaller, so that they leave the routes in sight.
static void draw_dots(const canvas *page, const layer *source) {
    double share = fmin(source->ink == INK_TREE ? 0.7 : 1, 4 / sqrt((double)source->rows.rows));
    int radius = (int)(fmax((double)DOT_RADIUS * share, 3) * (double)UNITS_PER_PIXEL);
    for (size_t row = 0; row < source->rows.rows; row++)
        if (has_dot(source, row))
            draw_dot(page, spot_of(page, *chain_at(&source->rows.geometry, row).points), radius,
                     source->ink);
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
    phrase style = stroke_style(page, INK_HEADING, NULL, line_width(page, INK_HEADING, 0));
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
    for (ink kind = INK_NONE + 1; kind < INK_COUNT; kind++)
        for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++) {
            if (!source->role || source->ink != kind || source->rows.rows == 0)
                continue;
            size_t dots = count_dots(source);
            if (kind == INK_HEADING)
                draw_arrows(page, &source->rows);
            else if (dots < source->rows.rows || kind == INK_TREE)
                draw_lines(page, source, scale);
            if (dots > 0)
                draw_dots(page, source);
        }
}

static bool is_keyed_by_dot(const layer *source) {
    bool is_end = source->ink == INK_START || source->ink == INK_END;
    return is_end ? count_dots(source) > 0
                  : source->ink != INK_HEADING && source->rows.geometry.type == VALUE_POINT;
}

int key_width(const layer *source) {
    return is_keyed_by_dot(source) || is_filled(source->ink) ? 2 * DOT_RADIUS : KEY_LENGTH;
}

void draw_key(const canvas *page, const layer *source, int left, int middle) {
    ink kind = source->ink;
    int width = key_width(source), y = middle * UNITS_PER_PIXEL;
    int x0 = left * UNITS_PER_PIXEL, x1 = x0 + width * UNITS_PER_PIXEL;
    put_text(page->out, "<g transform=\"scale(.01)\">\n");
    if (is_keyed_by_dot(source)) {
        draw_dot(page, (spot){(x0 + x1) / 2, y}, DOT_RADIUS * UNITS_PER_PIXEL, kind);
    } else {
        phrase style = stroke_style(page, kind, NULL, line_width(page, kind, 0));
        pen nib = {.page = page, .style = style.text};
        move_to(&nib, x0, y, false);
        line_to(&nib, x1, y);
        if (kind == INK_HEADING)
            stroke_arrow(&nib, (spot){x0, y}, width, UNITS_PER_PIXEL, 0);
        if (is_filled(kind))
            stroke_box(&nib, x0, y - 400, x1, y + 400);
        lift(&nib);
    }
    put_text(page->out, "</g>\n");
}
