// An answer as a picture: a heading, the region, the answer on it, and a legend.
#include "geom/shape.h"
#include "io/utf8.h"
#include "picture.h"

#include <math.h>
#include <stdlib.h>

// A finer region is drawn from samples, as its walls would lie several to a pixel.
enum { MOST_OUTLINED_VERTICES = 400000 };

static const char stretch_note[] = " (not to scale)";
static const char floor_color[] = "#fdfcf8", ground_color[] = "#c5ccd8", wall_color[] = "#2b3445";

// The length of the well-formed UTF-8 character at `text` if XML allows it, or else 0.
static size_t character_length(const unsigned char *text) {
    uint32_t code;
    size_t length = decode_utf8(text, &code);
    if (length == 1)
        return code >= ' ' && code < 0x7F;
    bool is_banned = is_surrogate(code) || code == 0xFFFE || code == 0xFFFF;
    return code <= LAST_CODE_POINT && !is_banned ? length : 0;
}

static void put_escaped(const sink *out, const char *text) {
    while (*text) {
        size_t length = character_length((const unsigned char *)text);
        if (length == 0)
            put_text(out, "&#xfffd;");
        else if (strchr("<>&\"'", *text))
            put_format(out, "&#%d;", *text);
        else
            put_bytes(out, text, text + length);
        text += length ? length : 1;
    }
}

static void draw_heading(const canvas *page, const char *title, const answer *said, int height) {
    put_format(page->out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" "
               "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" "
               "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\">\n"
               "<title>%s</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n",
               page->width, height, page->width, height, said->headline.text, page->width, height);
    put_format(page->out,
               "<text x=\"%d\" y=\"40\" font-size=\"21\" font-weight=\"bold\" fill=\"#111827\">%s"
               "</text>\n<text x=\"%d\" y=\"62\" font-size=\"14\" fill=\"#5b6575\">",
               PAGE_MARGIN, said->headline.text, PAGE_MARGIN);
    put_escaped(page->out, title);
    put_format(page->out, "%s%s%s</text>\n", *title ? ": " : "", said->detail.text,
               page->is_stretched ? stretch_note : "");
}

static void define_outline(const canvas *page, const rlink_shape *outline) {
    put_text(page->out, "<defs>\n");
    pen nib = {.page = page, .style = "id=\"region\""};
    for (size_t i = 0, first = 0; i < outline->ring_count; first += outline->ring_sizes[i++]) {
        chain ring = ring_chain(outline->vertices + first, outline->ring_sizes[i]);
        trace_chain(&nib, &ring, false);
    }
    lift(&nib);
    put_text(page->out, "<clipPath id=\"inside\"><use xlink:href=\"#region\" "
                        "clip-rule=\"evenodd\"/></clipPath>\n</defs>\n");
}

static void draw_ground(const canvas *page, const char *color) {
    int frame = FRAME * UNITS_PER_PIXEL, width = page->x.end - page->x.start;
    int top = page->y.start < page->y.end ? page->y.start : page->y.end;
    put_format(page->out,
               "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"400\" fill=\"%s\"/>\n",
               page->x.start - frame, top - frame, width + 2 * frame,
               abs(page->y.end - page->y.start) + 2 * frame, color);
}

static void draw_region(const canvas *page, const rlink_region_info *info,
                        const rlink_shape *outline, const shading *samples,
                        const color_scale *scale) {
    bool is_outlined = outline->vertex_count <= MOST_OUTLINED_VERTICES;
    // Without walls to draw, the ground alone has to set the region off.
    bool has_walls = is_outlined && !info->is_grid;
    draw_ground(page, has_walls ? ground_color : wall_color);
    if (!is_outlined) {
        paint_shading(page, samples, scale, floor_color, false);
        return;
    }
    define_outline(page, outline);
    put_format(page->out, "<use xlink:href=\"#region\" fill=\"%s\" fill-rule=\"evenodd\"/>\n",
               floor_color);
    if (samples)
        paint_shading(page, samples, scale, floor_color, true);
    if (has_walls)
        put_format(
            page->out,
            "<use xlink:href=\"#region\" fill=\"none\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
            wall_color, (int)fmin(6000 / sqrt((double)outline->vertex_count), 180));
}

static canvas lay_out_answer(const sink *out, const char *title, const answer *said,
                             const rlink_shape *outline) {
    size_t letters = strlen(title) + strlen(said->detail.text) + sizeof stretch_note;
    if (!outline) {
        const table *segments = &said->layers[0].rows;
        return lay_out(out, bounds_of_points(segments->geometry.first, 2 * segments->rows), false,
                       letters);
    }
    const rlink_region_info *info = rlink_describe(said->region);
    rlink_box bounds = bounds_of_points(outline->vertices, outline->vertex_count);
    // Row 0 of a grid is at the top.
    return lay_out(out, bounds, info->is_grid && info->step.y > 0, letters);
}

void put_svg(const sink *out, const rlink_writer *writer, const answer *said) {
    const rlink_shape *outline = said->region ? outline_of(out->context, said->region) : NULL;
    canvas page = lay_out_answer(out, writer->title, said, outline);
    page.clutter = outline ? smaller(outline->vertex_count / 100, 600) : 0;
    const shading *samples = NULL;
    if (outline && (said->shade_from || outline->vertex_count > MOST_OUTLINED_VERTICES))
        samples = sample_region(&page, said->region, outline, said->shade_from);

    color_scale colors, *scale = NULL;
    const layer *first = &said->layers[0];
    if (samples && said->shade_from) {
        colors = scale_of_shading(samples);
        scale = &colors;
    } else if (first->ink == INK_BY_LINKS) {
        colors = scale_for(first->rows.columns[0].first, first->rows.rows, 1);
        scale = &colors;
    }

    draw_heading(&page, writer->title, said, page.bottom + legend_height(said, scale));
    put_text(out, "<g transform=\"scale(.01)\">\n");
    if (outline)
        draw_region(&page, rlink_describe(said->region), outline, samples,
                    said->shade_from ? scale : NULL);
    draw_layers(&page, said, scale);
    put_text(out, "</g>\n");
    draw_legend(&page, said, scale);
    put_text(out, "</svg>\n");
}
