// The simple families whose corners follow from a formula.
#include "geom/generate/drawing.h"

// A wall of the spiral, at side `side` from the middle. Sides face east, north, west and south in
// turn, and each lies 3 units farther out than the one before.
static int64_t spiral_wall(const drawing *pen, int64_t side, bool is_outer) {
    int64_t distance = 3 * side + (is_outer ? 9 : 3) + jitter(pen, 2 * side + is_outer, 3);
    return side % 4 < 2 ? distance : -distance;
}

void draw_spiral(drawing *pen) {
    int64_t bends = pen->goal / 4 - 1;
    for (int64_t i = 0; i < bends; i++)
        step_to(pen, spiral_wall(pen, 2 * i, true), spiral_wall(pen, 2 * i + 1, true));
    step_to(pen, spiral_wall(pen, 2 * bends, true), spiral_wall(pen, 2 * bends + 1, true));
    for (int64_t i = bends; i > 0; i--)
        step_to(pen, spiral_wall(pen, 2 * i, false), spiral_wall(pen, 2 * i - 1, false));
    step_to(pen, spiral_wall(pen, 0, false), 0);
}

// Of s steps, the corridor is about the square root of s wide, so it is both wide and long.
void draw_staircase(drawing *pen) {
    enum { STEP = 8 };
    int64_t steps = pen->goal / 4, width = STEP * (square_root(steps) + 1);
    for (int64_t i = 0; i < steps; i++) {
        int64_t x = width + STEP * i + pick_below(pen, STEP - 1);
        step_to(pen, x,
                (i + 1 < steps ? STEP * (i + 1) : STEP * i + width) + pick_below(pen, STEP - 1));
    }
    for (int64_t i = steps - 1; i >= 0; i--) {
        int64_t x = STEP * i + pick_below(pen, STEP - 1);
        step_to(pen, x, (i > 0 ? STEP * (i - 1) + width : 0) + pick_below(pen, STEP - 1));
    }
}

// Every two tips are a diameter apart, yet a search from any point bounds the eccentricity of at
// most one tip that tightly. So sweeping until the bounds meet takes a search per tooth.
void draw_comb(drawing *pen) {
    enum { BENDS = 5, TOOTH_VERTICES = 4 + 4 * BENDS, PITCH = 40, RISE = 24 };
    int64_t teeth = at_least(2, (pen->goal + TOOTH_VERTICES / 2) / TOOTH_VERTICES);
    teeth -= teeth * TOOTH_VERTICES > most_vertices(pen->goal);

    // The walls of the tooth's upright stretches, and those of the crossings above them.
    int64_t left[BENDS + 1], right[BENDS + 1], under[BENDS + 1], over[BENDS + 1];
    for (int i = 0; i <= BENDS; i++) {
        left[i] = i % 2 * PITCH / 2 + pick_below(pen, 4);
        right[i] = left[i] + 8 + pick_below(pen, 4);
        under[i] = (i + 1) * RISE + pick_below(pen, 4);
        over[i] = under[i] + 8 + pick_below(pen, 4);
    }
    for (int64_t tooth = teeth - 1; tooth >= 0; tooth--) {
        for (int i = 0; i <= BENDS; i++)
            step_to(pen, tooth * PITCH + right[i], i % 2 ? over[i] : under[i]);
        for (int i = BENDS; i > 0; i--)
            step_to(pen, tooth * PITCH + left[i], i % 2 ? over[i - 1] : under[i - 1]);
        step_to(pen, tooth * PITCH + left[0], tooth > 0 ? 0 : -RISE);
    }
}

enum { FUNNEL_STEP = 12, TUNNEL_STEPS = 6 };

// Three squares that overlap along a diagonal, down and out from a corner on the right at (0, 0).
static const int tunnel_x[TUNNEL_STEPS + 1] = {-1, 1, 3, 6, 4, 2, 0};
static const int tunnel_y[TUNNEL_STEPS + 1] = {0, -2, -4, -6, -3, -1, 1};

static int64_t funnel_wall(const drawing *pen, int64_t level, bool is_right) {
    return FUNNEL_STEP * (level + 1) + jitter(pen, 2 * level + is_right, 4);
}

// The tip of a tunnel sends a vertical link up from its mouth (fast), and with one more link from
// anywhere on its level (slow). Higher on the left, the fast interval lies farther left and the
// slow one reaches farther right, so no tunnel's pair makes another's redundant. The left wall then
// closes in faster than the right, and cuts off the fast intervals one by one.
void draw_funnel(drawing *pen) {
    enum { LEVEL_VERTICES = 4 * (TUNNEL_STEPS + 1) + 4, LEFT_STEP = 18, RIGHT_STEP = 5 };
    int64_t levels = at_least(1, pen->goal / LEVEL_VERTICES), widest = FUNNEL_STEP * levels;
    for (int64_t level = 0; level < levels; level++) {
        int64_t x = funnel_wall(pen, level, true), y = FUNNEL_STEP * level;
        for (int i = 0; i <= TUNNEL_STEPS; i++)
            step_to(pen, x + tunnel_x[i], y + (i < TUNNEL_STEPS ? tunnel_y[i + 1] : FUNNEL_STEP));
    }
    for (int64_t i = 1; i <= levels; i++)
        step_to(pen, widest - RIGHT_STEP * i + 3, widest + FUNNEL_STEP * i);
    for (int64_t i = levels; i >= 1; i--)
        step_to(pen, LEFT_STEP * i - widest - 3, widest + FUNNEL_STEP * (i - 1));
    for (int64_t level = levels - 1; level >= 0; level--) {
        int64_t x = funnel_wall(pen, level, false), y = FUNNEL_STEP * level;
        for (int i = TUNNEL_STEPS; i >= 0; i--)
            step_to(pen, -x - tunnel_x[i], y + tunnel_y[i]);
    }
}
