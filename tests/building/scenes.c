#include "scenes.h"

#include <math.h>
#include <string.h>

void draw_ring(ring_list *list, bool is_hole, const rlink_point *vertices, size_t count) {
    cr_assert(list->ring_count < MOST_RINGS && list->vertex_count + count <= MOST_VERTICES);
    memcpy(list->vertices + list->vertex_count, vertices, count * sizeof *vertices);
    list->vertex_count += count;
    list->is_hole[list->ring_count] = is_hole;
    list->sizes[list->ring_count++] = count;
}

void draw_box(ring_list *list, bool is_hole, double x0, double y0, double x1, double y1) {
    draw_ring(list, is_hole, (rlink_point[]){{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, 4);
}

rlink_shape shape_of(const ring_list *list) {
    return (rlink_shape){list->vertex_count, list->vertices, list->ring_count, list->sizes,
                         .is_hole = list->is_hole};
}

static bool ring_holds(const rlink_point *ring, size_t size, rlink_point point) {
    int winding = 0;
    for (size_t i = 0; i < size; i++) {
        rlink_point a = ring[i], b = ring[(i + 1) % size];
        if ((a.y <= point.y) != (b.y <= point.y) &&
            a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) < point.x)
            winding += a.y < b.y ? 1 : -1;
    }
    return winding != 0;
}

bool polygons_hold(const ring_list *list, rlink_point point) {
    bool in_latest = false;
    const rlink_point *ring = list->vertices;
    for (size_t r = 0; r < list->ring_count; ring += list->sizes[r++]) {
        if (!list->is_hole[r] && in_latest)
            return true;
        bool holds = ring_holds(ring, list->sizes[r], point);
        in_latest = list->is_hole[r] ? in_latest && !holds : holds;
    }
    return in_latest;
}

static bool has_area(const rlink_point *ring, size_t size, int side) {
    for (int x = 0; x < side; x++)
        for (int y = 0; y < side; y++)
            if (ring_holds(ring, size, (rlink_point){x + 0.5, y + 0.5}))
                return true;
    return false;
}

// The ring stays within `span` of a random corner.
static void add_random_ring(ring_list *list, uint64_t *state, bool is_hole, int side, int span,
                            bool only_boxes) {
    rlink_point ring[12];
    size_t size = only_boxes ? 4 : 4 + 2 * random_below(state, 5);
    do {
        uint32_t x = random_below(state, (uint32_t)(side - span + 1));
        uint32_t y = random_below(state, (uint32_t)(side - span + 1));
        for (size_t i = 0; i < size; i += 2)
            ring[i] = (rlink_point){x + random_below(state, (uint32_t)span + 1),
                                    y + random_below(state, (uint32_t)span + 1)};
        for (size_t i = 1; i < size; i += 2)
            ring[i] = (rlink_point){ring[(i + 1) % size].x, ring[i - 1].y};
    } while (!has_area(ring, size, side));
    draw_ring(list, is_hole, ring, size);
}

scene random_scene(uint64_t seed, int side, double clearance) {
    scene made = {.side = side, .clearance = clearance};
    bool only_boxes = random_below(&seed, 2), has_holes = random_below(&seed, 2);
    if (random_below(&seed, clearance > 0 ? 4 : 2))
        draw_box(&made.rings[RLINK_FREE_SPACE], false, 0, 0, side, side);
    for (int role = 0; role < 2; role++) {
        ring_list *list = &made.rings[role];
        int span = role == RLINK_OBSTACLE ? 1 + (int)random_below(&seed, (uint32_t)side / 2) : side;
        for (size_t left = random_below(&seed, (uint32_t)side) + !role; left > 0; left--) {
            bool is_hole = has_holes && list->ring_count > 0 && random_below(&seed, 2);
            add_random_ring(list, &seed, is_hole, side, is_hole ? side / 2 : span, only_boxes);
        }
    }
    for (size_t left = clearance > 0 ? random_below(&seed, 3) : 0; left > 0; left--) {
        rlink_point from = {random_below(&seed, (uint32_t)side),
                            random_below(&seed, (uint32_t)side)};
        rlink_point to = from;
        *(random_below(&seed, 2) ? &to.x : &to.y) += random_below(&seed, 7) - 3.0;
        made.walls[made.wall_count++] = (rlink_segment){from, to};
    }
    return made;
}

static bool is_free(const scene *from, double x, double y) {
    rlink_point center = {x + 0.5, y + 0.5};
    return polygons_hold(&from->rings[RLINK_FREE_SPACE], center) &&
           !polygons_hold(&from->rings[RLINK_OBSTACLE], center);
}

bool square_fits(const scene *from, rlink_point center, double reach) {
    if (reach == 0)
        return is_free(from, floor(center.x), floor(center.y)) ||
               is_free(from, ceil(center.x) - 1, floor(center.y)) ||
               is_free(from, floor(center.x), ceil(center.y) - 1) ||
               is_free(from, ceil(center.x) - 1, ceil(center.y) - 1);
    for (int x = (int)floor(center.x - reach); x < center.x + reach; x++)
        for (int y = (int)floor(center.y - reach); y < center.y + reach; y++)
            if (!is_free(from, x, y))
                return false;
    for (size_t i = 0; i < from->wall_count; i++) {
        rlink_point a = from->walls[i].from, b = from->walls[i].to;
        if (fmin(a.x, b.x) < center.x + reach && fmax(a.x, b.x) > center.x - reach &&
            fmin(a.y, b.y) < center.y + reach && fmax(a.y, b.y) > center.y - reach)
            return false;
    }
    return true;
}

rlink_shape *sampled_region(const scene *from) {
    // Without a clearance, all edges lie on integers and halves are enough.
    double step = from->clearance > 0 ? 0.25 : 0.5;
    size_t width = (size_t)(from->side / step) + 1, count = 0;
    uint8_t *cells = malloc(width * width);
    for (size_t row = 0; row < width; row++)
        for (size_t column = 0; column < width; column++)
            count += cells[row * width + column] = square_fits(
                from, (rlink_point){(double)column * step, (double)row * step}, from->clearance);
    rlink_shape *grid = count > 0 ? brute_cells_grid(cells, width, width) : NULL;
    if (grid)
        grid->step = (rlink_point){step, step};
    free(cells);
    return grid;
}

rlink_builder *builder_of(rlink_context *context, const scene *from) {
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    for (rlink_role role = RLINK_FREE_SPACE; role <= RLINK_OBSTACLE; role++) {
        rlink_shape shape = shape_of(&from->rings[role]);
        if (shape.ring_count > 0)
            OK(context, rlink_add_shape(context, builder, &shape, role));
    }
    OK(context, rlink_add_walls(context, builder, from->walls, from->wall_count));
    OK(context, rlink_set_build_merge(context, builder, true));
    OK(context, rlink_set_build_clearance(context, builder, from->clearance));
    return builder;
}

rlink_region *built(rlink_context *context, rlink_builder *builder) {
    rlink_region *region;
    OK(context, rlink_build_region(context, builder, &region));
    rlink_builder_free(builder);
    return region;
}

void expect_refusal(rlink_context *context, rlink_builder *builder, rlink_status status,
                    const char *words) {
    rlink_region *region;
    rlink_status found = rlink_build_region(context, builder, &region);
    const char *message = rlink_error_message(context);
    cr_assert(found == status && strstr(message, words), "status %d, \"%s\", not \"%s\"", found,
              message, words);
    cr_assert_null(region);
    rlink_builder_free(builder);
}

uint32_t links_between(rlink_context *context, const rlink_region *region, rlink_point from,
                       rlink_point to) {
    rlink_path *path;
    OK(context, rlink_find_path(context, region, from, to, &path));
    uint32_t links = path->links;
    rlink_path_free(path);
    return links;
}
