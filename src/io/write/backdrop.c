// Draws what lies under an answer: the region, its obstacles as given, and its clearance.
#include "picture.h"

#include <math.h>
#include <stdlib.h>

// A finer region is drawn from samples, as its walls would lie several to a pixel.
enum { MOST_OUTLINED_VERTICES = 400000 };

static void draw_ground(const canvas *page, const char *color);
static void draw_clearance(const canvas *page, const rlink_shape *outline);
static void draw_floor(const canvas *page, const rlink_shape *outline, const shading *samples,
                       const color_scale *scale, const char *edge_color, int edge_width);
static int wall_width(size_t vertex_count);
static void draw_obstacles(const canvas *page, const rlink_build_info *built);

void draw_region(const canvas *page, const rlink_region *region, const shading *samples,
                 const color_scale *scale) {
    const rlink_region_info *info = rlink_describe(region);
    const rlink_build_info *built = rlink_describe_build(region);
    bool has_band = built && built->outline, has_walls = is_outlined(region) && !info->is_grid;
    // Without walls to draw, the ground alone has to set the region off.
    draw_ground(page, has_walls ? page->colors->ground : page->colors->wall);
    if (has_band)
        draw_clearance(page, built->outline);
    // Inside a band the region's edge is no wall, but a passage without width has to show.
    const char *edge_color = !has_walls ? NULL
                             : has_band ? page->colors->floor
                                        : page->colors->wall;
    if (is_outlined(region))
        draw_floor(page, outline_of(page->out->context, region), samples, scale, edge_color,
                   wall_width(info->vertex_count));
    else
        paint_shading(page, samples, scale, false);
    if (built)
        draw_obstacles(page, built);
}

bool is_outlined(const rlink_region *region) {
    return rlink_describe(region)->vertex_count <= MOST_OUTLINED_VERTICES;
}

static int wall_width(size_t vertex_count) {
    return (int)fmin(6000 / sqrt((double)vertex_count + 1), 180);
}

static void draw_rings(const canvas *page, const rlink_shape *shape, const char *style) {
    pen nib = {.page = page, .style = style};
    for (size_t i = 0, first = 0; i < shape->ring_count; first += shape->ring_sizes[i++]) {
        chain ring = ring_chain(shape->vertices + first, shape->ring_sizes[i]);
        // Wound like this, polygons that overlap fill their union.
        ring = wound(ring, shape->is_hole ? !shape->is_hole[i] : i == 0);
        stroke_chain(&nib, &ring, false);
    }
    lift(&nib);
}

// Draws the runs of free cells, in at most one row to a pixel. The grid is in the page's axes.
static void draw_cells(const canvas *page, const rlink_shape *grid, const char *style) {
    pen nib = {.page = page, .style = style};
    size_t stride =
        grid->height * UNITS_PER_PIXEL / ((size_t)abs(page->y.end - page->y.start) + 1) + 1;
    for (size_t row = 0; row < grid->height; row += stride) {
        const uint8_t *cells = grid->cells + row * grid->width;
        int y0 = place(&page->y, grid->origin.y + ((double)row - 0.5) * grid->step.y);
        int y1 = place(&page->y, grid->origin.y + ((double)(row + stride) - 0.5) * grid->step.y);
        for (size_t begin = 0, end = 0; begin < grid->width; begin = ++end) {
            while (end < grid->width && cells[end])
                end++;
            if (end > begin)
                stroke_box(
                    &nib, place(&page->x, grid->origin.x + ((double)begin - 0.5) * grid->step.x),
                    y0, place(&page->x, grid->origin.x + ((double)end - 0.5) * grid->step.x), y1);
        }
    }
    lift(&nib);
    count_steps(page->out->context, grid->width * (grid->height / stride));
}

// The region will cover all of this but a band along the walls.
static void draw_clearance(const canvas *page, const rlink_shape *outline) {
    if (outline->cells)
        draw_cells(page, outline,
                   say("fill=\"%s\" shape-rendering=\"crispEdges\"", page->colors->clearance).text);
    else if (outline->vertex_count <= MOST_OUTLINED_VERTICES)
        draw_rings(page, outline,
                   say("fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\"", page->colors->clearance,
                       page->colors->wall, wall_width(outline->vertex_count))
                       .text);
}

static void draw_obstacles(const canvas *page, const rlink_build_info *built) {
    const rlink_shape *obstacles = built->obstacles;
    if (obstacles && obstacles->vertex_count <= MOST_OUTLINED_VERTICES)
        draw_rings(page, obstacles,
                   say("fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\"", page->colors->obstacle,
                       page->colors->wall, wall_width(obstacles->vertex_count) / 2)
                       .text);
    phrase style = say("fill=\"none\" stroke=\"%s\" stroke-width=\"%d\" stroke-linecap=\"round\"",
                       page->colors->wall, wall_width(2 * built->wall_count));
    pen nib = {.page = page, .style = style.text};
    for (size_t i = 0; i < lesser(built->wall_count, MOST_OUTLINED_VERTICES); i++)
        stroke_chain(&nib, &(chain){&built->walls[i].from, .count = 2}, true);
    lift(&nib);
}

static void draw_ground(const canvas *page, const char *color) {
    int frame = FRAME * UNITS_PER_PIXEL, width = page->x.end - page->x.start;
    int top = page->y.start < page->y.end ? page->y.start : page->y.end;
    put_format(page->out,
               "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"400\" fill=\"%s\"/>\n",
               page->x.start - frame, top - frame, width + 2 * frame,
               abs(page->y.end - page->y.start) + 2 * frame, color);
}

static void draw_floor(const canvas *page, const rlink_shape *outline, const shading *samples,
                       const color_scale *scale, const char *edge_color, int edge_width) {
    put_text(page->out, "<defs>\n");
    draw_rings(page, outline, "id=\"region\"");
    put_format(page->out,
               "<clipPath id=\"inside\"><use xlink:href=\"#region\" "
               "clip-rule=\"evenodd\"/></clipPath>\n</defs>\n"
               "<use xlink:href=\"#region\" fill=\"%s\" fill-rule=\"evenodd\"/>\n",
               page->colors->floor);
    if (samples)
        paint_shading(page, samples, scale, true);
    if (edge_color)
        put_format(
            page->out,
            "<use xlink:href=\"#region\" fill=\"none\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
            edge_color, edge_width);
}
