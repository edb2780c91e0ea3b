// A blob with a diagonal tunnel at each convex corner. A path that leaves a tunnel's tip
// horizontally and one that leaves it vertically stay level, so the farthest points tie in every
// way that the diameter and the center must tell apart.
#include "geom/generate/drawing.h"

// A tunnel is a row of squares of side 3 that overlap by 1. Two of them fit across a cell.
enum { MOST_SQUARES = 3, SQUARE_VERTICES = 4, CELL = 16, PLAY = 2 };

static double sign_of(double value) { return (value > 0) - (value < 0); }

static rlink_point heading(rlink_point from, rlink_point to) {
    return (rlink_point){sign_of(to.x - from.x), sign_of(to.y - from.y)};
}

// `ahead` and `aside` point away from the corner's two edges, in the order of the ring.
static void draw_tunnel(drawing *pen, rlink_point corner, rlink_point ahead, rlink_point aside,
                        int64_t squares) {
    for (int64_t i = 0; i <= SQUARE_VERTICES * squares; i++) {
        bool is_back = i > 2 * squares;
        int64_t step = is_back ? SQUARE_VERTICES * squares - i : i;
        int64_t near = step == 2 * squares ? step : step / 2 * 2 - 1, far = (step + 1) / 2 * 2;
        double a = (double)(is_back ? far : near), b = (double)(is_back ? near : far);
        pen->vertices[pen->vertex_count++] = (rlink_point){corner.x + a * ahead.x + b * aside.x,
                                                           corner.y + a * ahead.y + b * aside.y};
    }
}

void draw_tunnels(drawing *pen) {
    drawing blob = *pen;
    blob.goal = at_least(4, pen->goal / 5);
    blob.vertices = SCRATCH(pen->context, rlink_point, (size_t)most_vertices(blob.goal));
    draw_blob_of(&blob, CELL, PLAY);
    size_t count = blob.vertex_count;
    blob.vertices[0].y = blob.vertices[count - 1].y;
    pen->choices = blob.choices;

    int64_t tunnels = (int64_t)count / 2 + 2;
    int64_t squares = (pen->goal - (int64_t)count) / SQUARE_VERTICES;
    for (size_t i = 0; i < count; i++) {
        if (i % (1 << 18) == 0)
            report_progress(pen->context, "generate", pen->vertex_count, (uint64_t)pen->goal);
        rlink_point corner = blob.vertices[i];
        rlink_point ahead = heading(blob.vertices[(i + count - 1) % count], corner);
        rlink_point aside = heading(blob.vertices[(i + 1) % count], corner);
        if (ahead.x * aside.y > ahead.y * aside.x) { // A reflex corner.
            pen->vertices[pen->vertex_count++] = corner;
            continue;
        }
        int64_t length = at_least(1, (squares + tunnels / 2) / tunnels + pick_below(pen, 3) - 1);
        length = length < MOST_SQUARES ? length : MOST_SQUARES;
        draw_tunnel(pen, corner, ahead, aside, length);
        squares -= length;
        tunnels--;
    }
}
