// Colors a region by link count. The count changes only on lines through vertices and the ends of
// the source, so one sample between each two such lines is exact. Lines within one pixel merge,
// which bounds the samples and the file for a region of any size.
#include "geom/shape.h"
#include "picture.h"

#include <math.h>
#include <stdlib.h>

enum { RAY_UNITS = 4 * UNITS_PER_PIXEL, OUTSIDE = UINT8_MAX, PAINTED = UINT8_MAX - 1 };

// Strips side by side along one axis, each with a coordinate to sample it at.
typedef struct strips {
    size_t count;
    int *edges;
    double *samples;
} strips;

typedef struct patchwork {
    strips columns, rows;
    rlink_point *points;
    uint32_t *links;
} patchwork;

// From a point, one link reaches only two lines. They get thin patchworks of their own, after that
// of the area, for the first few sources.
enum { AREA, MOST_RAY_SOURCES = 16, MOST_PATCHWORKS = 1 + 2 * MOST_RAY_SOURCES };

// A measure that changes gradually is sampled every few pixels, and has about so many colors.
enum { HEAT_PIXELS = 3, HEAT_CLASSES = 24 };

struct shading {
    size_t count;
    patchwork patchworks[MOST_PATCHWORKS];
    double unit; // As in color_scale.
};

static size_t patch_count(const patchwork *work) { return work->columns.count * work->rows.count; }

static size_t pixel_of(const axis *along, double coordinate) {
    return (size_t)abs(place(along, coordinate) - along->start) / UNITS_PER_PIXEL;
}

static void note_line(const axis *along, rlink_interval *lines, double coordinate) {
    rlink_interval *pixel = &lines[pixel_of(along, coordinate)];
    *pixel = (rlink_interval){fmin(pixel->low, coordinate), fmax(pixel->high, coordinate)};
}

// `vertices` and `extra` point to the x or the y of the first of their points.
static strips cut_strips(rlink_context *context, const axis *along, const double *vertices,
                         size_t vertex_count, const double *extra, size_t extra_count,
                         bool is_gradual) {
    size_t pixels = pixel_of(along, along->high) + 1;
    rlink_interval *lines = SCRATCH(context, rlink_interval, pixels);
    for (size_t i = 0; i < pixels; i++)
        lines[i] = (rlink_interval){INFINITY, -INFINITY};
    for (size_t i = 0; i < vertex_count; i++)
        note_line(along, lines, vertices[2 * i]);
    for (size_t i = 0; i < extra_count; i++)
        note_line(along, lines, extra[2 * i]);
    for (size_t i = HEAT_PIXELS; is_gradual && i + 1 < pixels; i += HEAT_PIXELS) {
        double share = (double)i / (double)(pixels - 1);
        note_line(along, lines, along->low * (1 - share) + along->high * share);
    }
    count_steps(context, pixels + vertex_count);

    strips cut = {0, SCRATCH(context, int, pixels), SCRATCH(context, double, pixels)};
    const rlink_interval *before = NULL;
    for (const rlink_interval *line = lines; line < lines + pixels; line++) {
        if (line->low > line->high)
            continue;
        if (before)
            cut.samples[cut.count++] = before->high / 2 + line->low / 2;
        cut.edges[cut.count] = place(along, line->low);
        before = line;
    }
    return cut;
}

static strips ray_strip(rlink_context *context, const axis *along, double coordinate) {
    strips ray = {1, SCRATCH(context, int, 2), SCRATCH(context, double, 1)};
    ray.edges[0] = place(along, coordinate) - RAY_UNITS / 2;
    ray.edges[1] = ray.edges[0] + RAY_UNITS;
    ray.samples[0] = coordinate;
    return ray;
}

static patchwork new_patchwork(const canvas *page, strips columns, strips rows) {
    rlink_context *context = page->out->context;
    size_t count = columns.count * rows.count;
    patchwork work = {columns, rows, SCRATCH(context, rlink_point, count),
                      SCRATCH(context, uint32_t, count)};
    for (size_t row = 0, i = 0; row < rows.count; row++)
        for (size_t x = 0; x < columns.count; x++)
            work.points[i++] =
                turn_forward(page->axes, (rlink_point){columns.samples[x], rows.samples[row]});
    count_steps(context, count);
    return work;
}

// The least of 1, 2 or 5 times a power of ten that is at least `size`.
static double round_unit(double size) {
    double power = pow(10, floor(log10(size)));
    return power * (size <= power ? 1 : size <= 2 * power ? 2 : size <= 5 * power ? 5 : 10);
}

// Gives each patch of the area the whole units of its value as its count.
static void measure_heat(rlink_context *context, const answer *said, shading *samples) {
    patchwork *area = &samples->patchworks[AREA];
    size_t count = patch_count(area);
    double *values = SCRATCH(context, double, count), least = INFINITY, most = 0;
    sample_grid at = {said->region,          area->columns.count, area->rows.count,
                      area->columns.samples, area->rows.samples,  area->points};
    said->heat.sample(context, said->heat.env, &at, values);
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i])) {
            least = fmin(least, values[i]);
            most = fmax(most, values[i]);
        }
    double size = fmax((most - least) / (double)HEAT_CLASSES, most * 1e-4);
    samples->unit = isnormal(size) ? round_unit(size) : 1;
    for (size_t i = 0; i < count; i++)
        area->links[i] = isnan(values[i])   ? RLINK_NOT_INSIDE
                         : isinf(values[i]) ? RLINK_NO_PATH
                                            : (uint32_t)(values[i] / samples->unit);
    count_steps(context, 2 * count);
}

// Four points for each source, in the page's axes: its two corners, and on a grid their cells'.
static rlink_point *source_corners(const canvas *page, const rlink_region_info *info, sources from,
                                   size_t count) {
    rlink_point *corners = SCRATCH(page->out->context, rlink_point, 4 * count + 1);
    for (size_t i = 0; i < 2 * count; i++) {
        const rlink_point *given = from.segment ? &from.segment->from : &from.boxes[i / 2].low;
        rlink_point end = turn_back(page->axes, given[i % 2]);
        if (info->is_grid)
            end = (rlink_point){nearest_center(end.x, info->origin.x, info->step.x),
                                nearest_center(end.y, info->origin.y, info->step.y)};
        corners[2 * i] = (rlink_point){end.x - info->step.x / 2, end.y - info->step.y / 2};
        corners[2 * i + 1] = (rlink_point){end.x + info->step.x / 2, end.y + info->step.y / 2};
    }
    return corners;
}

shading *sample_region(const canvas *page, const answer *said, const rlink_point *vertices) {
    const rlink_region *region = said->region;
    sources from = said->shade_from;
    rlink_context *context = page->out->context;
    const rlink_region_info *info = rlink_describe(region);
    size_t count = from.segment ? 1 : from.box_count;
    const rlink_point *corners = source_corners(page, info, from, count);
    strips columns = cut_strips(context, &page->x, &vertices->x, info->vertex_count, &corners->x,
                                4 * count, said->heat.is_gradual);
    strips rows = cut_strips(context, &page->y, &vertices->y, info->vertex_count, &corners->y,
                             4 * count, said->heat.is_gradual);

    shading *samples = SCRATCH(context, shading, 1);
    *samples = (shading){1, {new_patchwork(page, columns, rows)}, 0};
    patchwork *works = samples->patchworks;
    if (said->heat.sample) {
        measure_heat(context, said, samples);
        return samples;
    }
    if (!has_sources(from)) {
        pass_on(context,
                rlink_locate(context, region, works->points, patch_count(works), works->links));
        return samples;
    }
    for (size_t i = 0; !info->is_grid && i < lesser(count, MOST_RAY_SOURCES); i++) {
        works[samples->count++] =
            new_patchwork(page, columns, ray_strip(context, &page->y, corners[4 * i].y));
        works[samples->count++] =
            new_patchwork(page, ray_strip(context, &page->x, corners[4 * i].x), rows);
    }
    const rlink_map *map = map_from(context, region, from);
    for (patchwork *work = works; work < works + samples->count; work++)
        pass_on(context,
                rlink_map_links(context, map, work->points, patch_count(work), work->links));
    for (size_t ray = AREA + 1; ray < samples->count; ray++)
        for (size_t i = 0; i < patch_count(&works[ray]); i++)
            if (works[ray].links[i] != 1)
                works[ray].links[i] = RLINK_NOT_INSIDE;
    return samples;
}

color_scale scale_of_shading(const shading *samples) {
    const patchwork *area = &samples->patchworks[AREA];
    uint32_t least = samples->unit > 0 ? RLINK_NOT_INSIDE - 1 : 1;
    for (size_t i = 0; samples->unit > 0 && i < patch_count(area); i++)
        least = area->links[i] < least ? area->links[i] : least;
    color_scale scale = scale_for(area->links, patch_count(area), least);
    scale.unit = samples->unit;
    return scale;
}

// The patches from `left` and `top` up to `right` and `bottom`, all of one color.
typedef struct panel {
    uint16_t left, top, right, bottom;
    uint8_t color;
} panel;

static bool can_take(const uint8_t *colors, size_t count, uint8_t color, bool is_clipped) {
    for (size_t i = 0; i < count; i++)
        if (colors[i] != color && !(is_clipped && colors[i] == OUTSIDE))
            return false;
    return true;
}

// Grows a panel from its first patch to the right, then row by row, and marks it as painted.
static panel grow_panel(uint8_t *colors, size_t width, size_t height, size_t first,
                        bool is_clipped) {
    size_t left = first % width, top = first / width, across = 1, down = 1;
    uint8_t color = colors[first];
    while (left + across < width && can_take(colors + first + across, 1, color, is_clipped))
        across++;
    while (colors[first + across - 1] == OUTSIDE)
        across--;
    while (top + down < height &&
           can_take(colors + first + down * width, across, color, is_clipped))
        down++;
    for (size_t row = 0; row < down; row++)
        memset(colors + first + row * width, PAINTED, across);
    return (panel){(uint16_t)left, (uint16_t)top, (uint16_t)(left + across), (uint16_t)(top + down),
                   color};
}

static void paint_patchwork(const canvas *page, const patchwork *work, const color_scale *scale,
                            bool is_clipped) {
    rlink_context *context = page->out->context;
    size_t count = patch_count(work), panel_count = 0;
    uint8_t *colors = SCRATCH(context, uint8_t, count);
    for (size_t i = 0; i < count; i++)
        colors[i] = (uint8_t)(work->links[i] == RLINK_NOT_INSIDE ? OUTSIDE
                              : scale                            ? class_of(scale, work->links[i])
                                                                 : 0);
    panel *panels = SCRATCH(context, panel, count);
    for (size_t i = 0; i < count; i++)
        if (colors[i] < PAINTED)
            panels[panel_count++] =
                grow_panel(colors, work->columns.count, work->rows.count, i, is_clipped);
    count_steps(context, count);

    const int *xs = work->columns.edges, *ys = work->rows.edges;
    for (uint32_t color = 0; color <= (scale ? scale->classes : 0); color++) {
        phrase style =
            say("fill=\"%s\"", scale ? color_of(page, scale, color).text : page->colors->floor);
        pen nib = {.page = page, .style = style.text};
        for (const panel *next = panels; next < panels + panel_count; next++)
            if (next->color == color)
                stroke_box(&nib, xs[next->left], ys[next->top], xs[next->right], ys[next->bottom]);
        lift(&nib);
    }
}

void paint_shading(const canvas *page, const shading *samples, const color_scale *scale,
                   bool is_clipped) {
    // Smoothing would show a seam between panels.
    put_format(page->out, "<g shape-rendering=\"crispEdges\"%s>\n",
               is_clipped ? " clip-path=\"url(#inside)\"" : "");
    for (size_t i = 0; i < samples->count; i++)
        paint_patchwork(page, &samples->patchworks[i], scale, is_clipped && i == AREA);
    put_text(page->out, "</g>\n");
}
