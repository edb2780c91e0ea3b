// An answer as a picture: a heading, the region, the answer on it, and a legend.
#include "geom/shape.h"
#include "io/utf8.h"
#include "picture.h"

static const char stretch_note[] = " (not to scale)";

static const rlink_point *upright_vertices(rlink_context *context, const rlink_region *region);
static canvas lay_out_answer(const sink *out, const rlink_writer *writer, const answer *said,
                             const rlink_point *vertices);
static void draw_heading(const canvas *page, const char *title, const answer *said, int height);

void put_svg(const sink *out, const rlink_writer *writer, const answer *said) {
    const rlink_region *region = said->region;
    const rlink_point *vertices = region ? upright_vertices(out->context, region) : NULL;
    canvas page = lay_out_answer(out, writer, said, vertices);
    page.clutter = region ? lesser(rlink_describe(region)->vertex_count / 100, 600) : 0;
    bool is_shaded = has_sources(said->shade_from) || said->heat.sample;
    const shading *samples = NULL;
    if (region && (is_shaded || !is_outlined(region)))
        samples = sample_region(&page, said, vertices);

    color_scale colors, *scale = NULL;
    const layer *first = &said->layers[0];
    if (samples && is_shaded) {
        colors = scale_of_shading(samples);
        scale = &colors;
    } else if (first->ink == INK_BY_LINKS) {
        colors = scale_for(first->rows.columns[0].first, first->rows.rows, 1);
        scale = &colors;
    }

    draw_heading(&page, writer->title, said, page.bottom + legend_height(&page, said, scale));
    put_text(out, "<g transform=\"scale(.01)\">\n");
    if (region)
        draw_region(&page, region, samples, is_shaded ? scale : NULL);
    draw_layers(&page, said, scale);
    put_text(out, "</g>\n");
    draw_legend(&page, said, scale);
    put_text(out, "</svg>\n");
}

// The length of the well-formed UTF-8 character at `text` if XML allows it, or else 0.
static size_t character_length(const unsigned char *text) {
    uint32_t code;
    size_t length = decode_utf8(text, &code);
    if (length == 1)
        return code >= ' ' && code < 0x7F;
    bool is_banned = code < 0xA0 || is_surrogate(code) || code == 0xFFFE || code == 0xFFFF;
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

static phrase say_turn(const rlink_region *region) {
    const rlink_build_info *built = rlink_describe_build(region);
    return built && built->degrees != 0
               ? say(" (turned back by %s degrees)", say_measure(built->degrees, 4).text)
               : (phrase){""};
}

static void draw_heading(const canvas *page, const char *title, const answer *said, int height) {
    put_format(page->out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" "
               "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" "
               "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\">\n"
               "<title>%s</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n",
               page->width, height, page->width, height, said->headline.text, page->width, height);
    if (!page->colors->has_heading)
        return;
    put_format(page->out,
               "<text x=\"%d\" y=\"40\" font-size=\"21\" font-weight=\"bold\" fill=\"#111827\">%s"
               "</text>\n<text x=\"%d\" y=\"62\" font-size=\"14\" fill=\"#5b6575\">",
               PAGE_MARGIN, said->headline.text, PAGE_MARGIN);
    put_escaped(page->out, title);
    put_format(page->out, "%s%s%s%s</text>\n", *title ? ": " : "", said->detail.text,
               say_turn(said->region).text, page->is_stretched ? stretch_note : "");
}

static const rlink_point *upright_vertices(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    turn axes = axes_of(region);
    if (axes.cosine == 1)
        return info->vertices;
    rlink_point *vertices = SCRATCH(context, rlink_point, info->vertex_count);
    for (size_t i = 0; i < info->vertex_count; i++)
        vertices[i] = turn_back(axes, info->vertices[i]);
    count_steps(context, info->vertex_count);
    return vertices;
}

static canvas lay_out_answer(const sink *out, const rlink_writer *writer, const answer *said,
                             const rlink_point *vertices) {
    const palette *colors = &palettes[writer->style];
    size_t letters = strlen(writer->title) + strlen(said->detail.text) +
                     strlen(say_turn(said->region).text) + sizeof stretch_note;
    turn axes = axes_of(said->region);
    if (!vertices) {
        const table *segments = &said->layers[0].rows;
        return lay_out(out, colors, axes,
                       bounds_of_points(segments->geometry.first, 2 * segments->rows), false,
                       letters);
    }
    const rlink_region_info *info = rlink_describe(said->region);
    const rlink_build_info *built = rlink_describe_build(said->region);
    rlink_box bounds = bounds_of_points(vertices, info->vertex_count);
    double band = built ? built->clearance : 0;
    bounds = (rlink_box){{bounds.low.x - band, bounds.low.y - band},
                         {bounds.high.x + band, bounds.high.y + band}};
    // Row 0 of a grid is at the top.
    return lay_out(out, colors, axes, bounds, info->is_grid && info->step.y > 0, letters);
}
