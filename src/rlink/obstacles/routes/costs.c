#include "rlink/obstacles/routes/costs.h"

#include "geom/axes.h"
#include "geom/decimals.h"
#include "prim/array.h"
#include "prim/minmax.h"

#include <math.h>
#include <stdlib.h>

enum {
    UNIT_BITS = 60,    // The sum of two differences of coordinates then fits in 63 bits.
    DECIMAL_BITS = 47, // At most this many are taken by the power of ten.
    SHORT = 100        // A short decimal leaves two of those digits unused, which leaves 12 or 13.
};

// In their last place, as rounding_of() says of a turned region's levels.
#define ROUNDED_APART 2.5

// `coarsest` is the power of ten to which the levels were rounded, or 0.
static ruler ruler_up_to(double largest, double coarsest) {
    ruler scale = {.decimal = 1, .largest = largest};
    while (largest * scale.decimal * 10 <= ldexp(1, DECIMAL_BITS) && scale.decimal < 1e300)
        scale.decimal *= 10;
    scale.is_rounded = coarsest > 0 && largest / coarsest <= ldexp(1, DECIMAL_BITS);
    if (scale.is_rounded)
        scale.decimal = 1 / coarsest;
    int bits;
    frexp(largest * scale.decimal, &bits);
    scale.binary = ldexp(1, UNIT_BITS - bits);
    if (bits <= DECIMAL_BITS)
        scale.rounding = scale.is_rounded ? ROUNDED_APART : 0x1p-50 * largest * scale.decimal;
    return scale;
}

static int64_t nearest_integer(double value) { return (int64_t)(value + copysign(0.5, value)); }

static int64_t whole_units(const ruler *scale, double value) {
    double scaled = value * scale->decimal;
    if (scale->rounding > 0) {
        double decimal = (double)(SHORT * nearest_integer(scaled * (1 / (double)SHORT)));
        if (fabs(scaled - decimal) <= scale->rounding)
            return (int64_t)(decimal * scale->binary);
    }
    if (scale->is_rounded)
        return (int64_t)(rint(scaled) * scale->binary);
    double lost = fma(value, scale->decimal, -scaled);
    return llrint(scaled * scale->binary) + llrint(lost * scale->binary);
}

static ruler ruler_of_grid(const rlink_region_info *grid) {
    ruler scale = ruler_up_to(
        fmax(fabs(grid->step.x) * (double)grid->width, fabs(grid->step.y) * (double)grid->height),
        0);
    for (int axis = 0; axis < 2; axis++) {
        scale.origin[axis] = level_of(grid->origin, axis);
        scale.cell[axis] = fabs(level_of(grid->step, axis));
        scale.cell_units[axis] = whole_units(&scale, scale.cell[axis]);
    }
    return scale;
}

static ruler ruler_of(const rlink_region *region, double horizon) {
    if (region->info.is_grid)
        return ruler_of_grid(&region->info);
    double origin[2], largest = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double *levels = region->maps[axis].coordinate;
        double low = levels[0], high = levels[region->edge_count - 1];
        // A small region very far out is measured from its own corner, to keep its detail.
        origin[axis] = high - low < 0x1p-30 * fabs(low) ? low : 0;
        // In a turned plan the distances between walls are short decimals, and their levels are
        // not.
        origin[axis] = is_turned(region) ? levels[region->edge_count / 2] : origin[axis];
        largest = fmax(largest, fmax(fabs(low - origin[axis]), fabs(high - origin[axis])));
    }
    // A stub may end outside the bounds.
    largest += region->built ? region->built->least_clearance : 0;
    ruler scale = ruler_up_to(horizon > 0 ? horizon : largest,
                              is_turned(region) ? power_of_ten(-region->built->places) : 0);
    memcpy(scale.origin, origin, sizeof origin);
    return scale;
}

int64_t units_of(const ruler *scale, int axis, double level) {
    level -= scale->origin[axis];
    if (scale->cell[axis] > 0)
        return nearest_integer(level / scale->cell[axis]) * scale->cell_units[axis];
    return whole_units(scale, clamp(level, -scale->largest, scale->largest));
}

int64_t units_between(const ruler *scale, rlink_point a, rlink_point b) {
    int64_t units = 0;
    for (int axis = 0; axis < 2; axis++)
        if (level_of(a, axis) != level_of(b, axis))
            units += llabs(units_of(scale, axis, level_of(a, axis)) -
                           units_of(scale, axis, level_of(b, axis)));
    return units;
}

tariff tariff_of(const rlink_region *region, const rlink_route_options *options) {
    tariff prices = {.scale = ruler_of(region, options->horizon),
                     .turns_come_first = true,
                     .per_turn = (route_cost)1 << TURNS_SHIFT,
                     .per_unit = 1,
                     .start_heading = (int)options->start_heading - 1,
                     .end_heading = (int)options->end_heading - 1};
    // No route or estimate has more turns than fit in these bits.
    uint64_t turns = (8 * (uint64_t)region->edge_count + 8) * (options->waypoint_count + 1);
    int turn_bits = 64 - __builtin_clzll(turns < UINT32_MAX ? turns : UINT32_MAX);
    double units = options->turn_cost * prices.scale.decimal * prices.scale.binary;
    // A turn that is too dear for the bits that are left is worth more than any detour.
    if (!options->has_turn_cost || units >= ldexp(1, 125 - 2 * turn_bits))
        return prices;
    route_cost per_turn =
        units < 0x1p62 ? whole_units(&prices.scale, options->turn_cost) : (route_cost)units;
    prices.turns_come_first = false;
    prices.per_unit = INT64_C(1) << turn_bits;
    prices.per_turn = per_turn * prices.per_unit + 1;
    return prices;
}

double nearer_horizon(const tariff *prices, const rlink_route_options *options, rlink_box from,
                      rlink_box to, uint32_t turns, double length) {
    const ruler *scale = &prices->scale;
    const rlink_point corners[] = {from.low, from.high, to.low, to.high};
    double farthest = 0;
    for (int i = 0; i < 4; i++)
        for (int axis = 0; axis < 2; axis++)
            farthest = fmax(farthest, fabs(level_of(corners[i], axis) - scale->origin[axis]));
    // Getting to the horizon would cost more than the path at hand.
    double cost = length + (prices->turns_come_first ? 0 : options->turn_cost * turns);
    double horizon = 2 * (farthest + cost);
    return scale->cell[0] == 0 && horizon < 0x1p-20 * scale->largest ? horizon : 0;
}

double length_of_units(const ruler *scale, route_cost units) {
    // Most lengths are short decimals, which a double holds exactly. The casts below are calls.
    enum { SPARE_BITS = UNIT_BITS - DECIMAL_BITS };
    if (units % (1 << SPARE_BITS) == 0 && units >> (SPARE_BITS + 53) == 0)
        return (double)(int64_t)(units >> SPARE_BITS) / scale->decimal *
               ((1 << SPARE_BITS) / scale->binary);
    double high = (double)units, low = (double)(units - (route_cost)high);
    double length = high / scale->decimal;
    length += (fma(-length, scale->decimal, high) + low) / scale->decimal;
    return length / scale->binary;
}

// `sum` is that of the path's links in doubles. It serves where the units differ from it by more
// than the rounding of the path's own coordinates, as when the region is vastly larger.
static double checked_length(const ruler *scale, route_cost units, const rlink_point *points,
                             size_t count, double sum) {
    double length = length_of_units(scale, units);
    rlink_point a = points[0], b = points[count - 1];
    double largest = sum + fmax(fmax(fabs(a.x), fabs(a.y)), fmax(fabs(b.x), fabs(b.y)));
    double rounding = fmin(1e-12 * sum + 0x1p-49 * largest * (double)count, 1e-6 * sum);
    return fabs(length - sum) <= rounding ? length : sum;
}

double length_of_path(const ruler *scale, route_cost units, const rlink_point *points,
                      size_t count) {
    double sum = 0;
    for (size_t i = 1; i < count; i++)
        sum += fabs(points[i].x - points[i - 1].x) + fabs(points[i].y - points[i - 1].y);
    return checked_length(scale, units, points, count, sum);
}

double length_through(const ruler *scale, const rlink_point *points, size_t count) {
    route_cost units = 0;
    for (size_t i = 1; i < count; i++)
        units += units_between(scale, points[i - 1], points[i]);
    return length_of_path(scale, units, points, count);
}

typedef struct measuring {
    const ruler *scale;
    const rlink_point *points;
    int64_t *high, *low; // By link: the halves of its units, whose sums cannot overflow.
} measuring;

static size_t measure_links(void *env, block links) {
    const measuring *job = env;
    for (size_t i = links.begin; i < links.end; i++) {
        int64_t units = units_between(job->scale, job->points[i], job->points[i + 1]);
        job->high[i] = units >> 32;
        job->low[i] = units & UINT32_MAX;
    }
    return block_size(links);
}

double length_in_parallel(rlink_context *context, const ruler *scale, const rlink_path *path) {
    scratch_mark mark = scratch_begin(context);
    measuring job = {scale, path->points, SCRATCH(context, int64_t, path->links),
                     SCRATCH(context, int64_t, path->links)};
    parallel_for_heavy(context, path->links, 8, measure_links, &job);
    route_cost high = reduce_items(context, RLINK_INT64, job.high, path->links, RLINK_SUM).i64;
    route_cost low = reduce_items(context, RLINK_INT64, job.low, path->links, RLINK_SUM).i64;
    scratch_end(context, mark);
    return checked_length(scale, (high << 32) + low, path->points, path->point_count, path->length);
}

uint32_t turns_through(const tariff *prices, const rlink_point *points, size_t count) {
    if (count == 1)
        return turns_between(prices->start_heading, prices->end_heading);
    int first = heading_of_link(points[0], points[1]);
    int last = heading_of_link(points[count - 2], points[count - 1]);
    return turns_between(prices->start_heading, first) + (uint32_t)count - 2 +
           turns_between(last, prices->end_heading);
}
