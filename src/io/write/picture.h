// The parts of a picture. Shapes are drawn in whole hundredths of a pixel, which keeps files small
// and viewers exact whatever the size of the region's own coordinates.
#ifndef RLINK_IO_WRITE_PICTURE_H
#define RLINK_IO_WRITE_PICTURE_H

#include "answer.h"

enum { UNITS_PER_PIXEL = 100, PAGE_MARGIN = 28, FRAME = 10, LETTER_WIDTH = 7 };

// Maps coordinates from `low` to `high` onto the units from `start` to `end`.
typedef struct axis {
    double low, high;
    int start, end;
} axis;

int place(const axis *along, double coordinate);

typedef struct ink_style {
    const char *color;
    int width; // At most, in units.
    const char *dashes;
    const char *opacity; // Of its fill, if the walls are to show through.
    bool is_hollow;      // Its dots are rings.
} ink_style;

enum { RAMP_STOPS = 6 };

typedef struct palette {
    bool has_heading; // A figure in print has a caption instead.
    const char *floor, *ground, *wall, *obstacle, *clearance;
    const char *unreached, *first_class;
    uint32_t ramp[RAMP_STOPS];
    ink_style inks[INK_COUNT];
} palette;

// By rlink_style.
extern const palette palettes[];

typedef struct canvas {
    const palette *colors;
    const sink *out;
    turn axes; // A turned region is drawn upright, in its own axes.
    axis x, y;
    int width, bottom; // Of the page, and of the drawing on it, in pixels.
    bool is_stretched;
    size_t clutter; // What is drawn already, as so many points of a line.
} canvas;

typedef struct spot {
    int x, y;
} spot;

// Where a point in the caller's coordinates is drawn.
spot spot_of(const canvas *page, rlink_point point);

// Makes the page for a drawing of `bounds`, which are in the drawing's own `axes`, below a line of
// so many letters.
canvas lay_out(const sink *out, const palette *colors, turn axes, rlink_box bounds,
               bool y_points_down, size_t letters);

// Draws the data of <path> elements, and leaves out steps too small to see.
typedef struct pen {
    const canvas *page;
    const char *style; // Attributes of each element.
    int x, y;
    size_t steps; // In the open element, or 0.
} pen;

// Starts a figure, in a new element if the open one has grown long and `may_split`.
void move_to(pen *nib, int x, int y, bool may_split);
void line_to(pen *nib, int x, int y);
void lift(pen *nib);

// A ring can be a hole in the ones before only if it may not split from them.
void stroke_chain(pen *nib, const chain *line, bool may_split);
void stroke_box(pen *nib, int x0, int y0, int x1, int y1);

// Colors for the counts from `least` up, `step` counts to a class.
typedef struct color_scale {
    uint32_t least, step, classes;
    bool has_unreached; // Which is drawn as class `classes`.
    double unit;        // Of a measure: count k stands for k * unit and up. 0 for plain counts.
} color_scale;

color_scale scale_for(const uint32_t *counts, size_t count, uint32_t least);
uint32_t class_of(const color_scale *scale, uint32_t count);
phrase color_of(const canvas *page, const color_scale *scale, uint32_t color_class);

// The distances to a region's points, sampled once between each two walls that lie a pixel apart.
typedef struct shading shading;

// With no sources and no heat, this only finds where the region is. `vertices` are its own, in the
// page's axes.
shading *sample_region(const canvas *page, const answer *said, const rlink_point *vertices);
color_scale scale_of_shading(const shading *samples);

// If `is_clipped` to the region, colors may run on over what is outside. A NULL `scale` paints all
// in the floor's color.
void paint_shading(const canvas *page, const shading *samples, const color_scale *scale,
                   bool is_clipped);

// Draws the ground and the region on it, with its obstacles and its clearance. `samples` may be
// NULL if is_outlined(), and `scale` if they have no sources.
void draw_region(const canvas *page, const rlink_region *region, const shading *samples,
                 const color_scale *scale);
bool is_outlined(const rlink_region *region);

void draw_layers(const canvas *page, const answer *said, const color_scale *scale);

// The height in pixels that draw_legend() takes below the drawing.
int legend_height(const canvas *page, const answer *said, const color_scale *scale);
void draw_legend(const canvas *page, const answer *said, const color_scale *scale);

// A sample of the layer's ink, from the pixel `left`.
int key_width(const layer *source);
void draw_key(const canvas *page, const layer *source, int left, int middle);

#endif
