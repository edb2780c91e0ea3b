// Where things go on the page, and the pen that draws them.
#include "picture.h"
#include "prim/runtime/digits.h"

#include <math.h>

enum { MOST_WIDTH = 1000, MOST_HEIGHT = 840, LEAST_SIDE = 24, LEAST_PAGE = 700, HEADER = 92 };

// XML parsers refuse very long attributes.
enum { MOST_STEPS = 20000 };

// Halves, because the difference of two doubles may overflow.
static double half_extent(double low, double high) { return high / 2 - low / 2; }

int place(const axis *along, double coordinate) {
    double extent = half_extent(along->low, along->high);
    double share = extent > 0 ? half_extent(along->low, coordinate) / extent : 0.5;
    // A point that the caller put far outside is drawn at the edge.
    share = share > 0 ? fmin(share, 1) : 0;
    return along->start + (int)lround(share * (along->end - along->start));
}

spot spot_of(const canvas *page, rlink_point point) {
    point = page->axes.cosine == 1 ? point : turn_back(page->axes, point);
    return (spot){place(&page->x, point.x), place(&page->y, point.y)};
}

canvas lay_out(const sink *out, const palette *colors, turn axes, rlink_box bounds,
               bool y_points_down, size_t letters) {
    double wide = half_extent(bounds.low.x, bounds.high.x);
    double tall = half_extent(bounds.low.y, bounds.high.y);
    double longest = fmax(wide, tall);
    wide = longest > 0 ? wide / longest : 1;
    tall = longest > 0 ? tall / longest : 1;
    double zoom = fmin((double)MOST_WIDTH / wide, (double)MOST_HEIGHT / tall);
    int width = (int)lround(fmax(wide * zoom, LEAST_SIDE));
    int height = (int)lround(fmax(tall * zoom, LEAST_SIDE));

    double content = fmax(width + 2 * FRAME, (double)(letters * LETTER_WIDTH));
    int page = (int)fmax(content + 2 * PAGE_MARGIN, LEAST_PAGE), left = (page - width) / 2;
    int header = colors->has_heading ? HEADER : PAGE_MARGIN;
    int top = header * UNITS_PER_PIXEL, bottom = (header + height) * UNITS_PER_PIXEL;
    return (canvas){
        .colors = colors,
        .out = out,
        .axes = axes,
        .x = {bounds.low.x, bounds.high.x, left * UNITS_PER_PIXEL,
              (left + width) * UNITS_PER_PIXEL},
        .y = {bounds.low.y, bounds.high.y, y_points_down ? top : bottom,
              y_points_down ? bottom : top},
        .width = page,
        .bottom = header + height + FRAME,
        .is_stretched = wide > 0 && tall > 0 && fmin(wide, tall) * zoom < (double)LEAST_SIDE,
    };
}

void lift(pen *nib) {
    if (nib->steps > 0)
        put_text(nib->page->out, "\"/>\n");
    nib->steps = 0;
}

void move_to(pen *nib, int x, int y, bool may_split) {
    if (may_split && nib->steps >= MOST_STEPS)
        lift(nib);
    if (nib->steps++ == 0)
        put_format(nib->page->out, "<path %s d=\"", nib->style);
    put_format(nib->page->out, "M%d %d", x, y);
    nib->x = x;
    nib->y = y;
}

static char *spell_step(char *out, char command, int distance) {
    if (distance == 0)
        return out;
    *out++ = command;
    if (distance < 0)
        *out++ = '-';
    return spell_integer(out, (uint64_t)(distance < 0 ? -distance : distance));
}

void line_to(pen *nib, int x, int y) {
    char text[MOST_NUMBER_BYTES];
    if (x != nib->x && y != nib->y)
        put_format(nib->page->out, "l%d %d", x - nib->x, y - nib->y);
    else
        put_bytes(nib->page->out, text,
                  spell_step(spell_step(text, 'h', x - nib->x), 'v', y - nib->y));
    nib->x = x;
    nib->y = y;
    nib->steps++;
}

void stroke_chain(pen *nib, const chain *line, bool may_split) {
    for (size_t i = 0; i < line->count; i++) {
        spot at = spot_of(nib->page, chain_point(line, i));
        if (i > 0)
            line_to(nib, at.x, at.y);
        if (i == 0 || (!line->is_closed && nib->steps >= MOST_STEPS))
            move_to(nib, at.x, at.y, may_split);
    }
    // A line without length shows its round cap only if it is closed.
    put_text(nib->page->out, line->is_closed || line->count == 1 ? "z" : "");
}

void stroke_box(pen *nib, int x0, int y0, int x1, int y1) {
    move_to(nib, x0, y0, true);
    line_to(nib, x1, y0);
    line_to(nib, x1, y1);
    line_to(nib, x0, y1);
    put_text(nib->page->out, "z");
}
