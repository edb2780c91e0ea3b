// The redundant polygons and the eaves of a path.
#include "simple/scenes.h"

#include <math.h>

static bool encloses(const rlink_point *ring, size_t size, rlink_point point) {
    bool is_inside = false;
    for (size_t i = 0, before = size - 1; i < size; before = i++)
        is_inside ^= ring[i].x < point.x && (ring[i].y < point.y) != (ring[before].y < point.y);
    return is_inside;
}

// Whether a point is inside a ring, and on none of its edges. Coordinates are far enough apart.
static bool is_cut_off(const rlink_shape *shape, rlink_point point) {
    const rlink_point *ring = shape->vertices;
    for (size_t i = 0; i < shape->ring_count; ring += shape->ring_sizes[i++]) {
        int corners = 0;
        for (int corner = 0; corner < 4; corner++)
            corners += encloses(ring, shape->ring_sizes[i],
                                (rlink_point){point.x + (corner & 1 ? 1e-7 : -1e-7),
                                              point.y + (corner & 2 ? 1e-7 : -1e-7)});
        if (corners == 4)
            return true;
    }
    return false;
}

static bool has_link_over(const rlink_path *path, rlink_segment eave) {
    for (size_t link = 0; link < path->links; link++) {
        rlink_point a = path->points[link], b = path->points[link + 1];
        if (fmin(a.x, b.x) <= eave.from.x && eave.to.x <= fmax(a.x, b.x) &&
            fmin(a.y, b.y) <= eave.from.y && eave.to.y <= fmax(a.y, b.y))
            return true;
    }
    return false;
}

// Lemmas 3.1 and 3.4: a best path enters no redundant polygon, and runs along every eave.
static void check_steps(scene *at) {
    for (int round = 0; round < 4; round++) {
        rlink_segment ends = {random_point(at), random_point(at)};
        rlink_path *path;
        rlink_path_steps *steps;
        EXPECT_OK(at->context, rlink_find_path(at->context, at->region, ends.from, ends.to, &path));
        EXPECT_OK(at->context,
                  rlink_find_path_steps(at->context, at->region, ends.from, ends.to, &steps));
        for (size_t i = 0; i < 2 * path->point_count; i++)
            EXPECT(at, !is_cut_off(&steps->redundant[i % 2], path->points[i / 2]), SOURCE_FORMAT,
                   SOURCE_PARTS(ends));
        for (size_t i = 0; i < steps->eave_count; i++)
            EXPECT(at, has_link_over(path, steps->eaves[i]), SOURCE_FORMAT " round " SOURCE_FORMAT,
                   SOURCE_PARTS(ends), SOURCE_PARTS(steps->eaves[i]));
        rlink_path_steps_free(steps);
        rlink_path_free(path);
    }
}

Test(path_steps, bear_out_the_lemmas_on_polyominoes) { on_every_polyomino(check_steps); }
Test(path_steps, bear_out_the_lemmas_on_random_polygons) {
    on_random_polygons(100, 12, check_steps);
}

Test(path_steps, of_a_u_are_its_bottom_and_one_eave) {
    const rlink_point u[] = {{0, 0}, {6, 0}, {6, 5}, {4, 5}, {4, 2}, {2, 2}, {2, 6}, {0, 6}};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region;
        rlink_path_steps *steps;
        EXPECT_OK(context, rlink_prepare_polygon(context, u, 8, &region));
        EXPECT_OK(context, rlink_find_path_steps(context, region, (rlink_point){1, 4},
                                                 (rlink_point){5, 4}, &steps));
        const rlink_segment eave = {{2, 2}, {4, 2}}, extension = {{0, 2}, {6, 2}};
        cr_assert_eq(steps->eave_count, 1);
        cr_assert_arr_eq(steps->eaves, &eave, sizeof eave);
        cr_assert_arr_eq(steps->extensions, &extension, sizeof extension);
        cr_assert(steps->redundant[0].ring_count == 1 && steps->redundant[1].ring_count == 0);
        cr_assert(is_cut_off(steps->redundant, (rlink_point){0.1, 1.9}) &&
                  is_cut_off(steps->redundant, (rlink_point){5.9, 0.1}) &&
                  !is_cut_off(steps->redundant, (rlink_point){1, 2.1}));
        rlink_path_steps_free(steps);
        cr_assert_eq(rlink_find_path_steps(context, region, (rlink_point){1, 4},
                                           (rlink_point){3, 4}, &steps),
                     RLINK_OUTSIDE);
        rlink_region_free(region);
    }
}
