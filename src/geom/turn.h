// Rotations about a point. All is inline, so that librlink-io can use it too.
#ifndef RLINK_GEOM_TURN_H
#define RLINK_GEOM_TURN_H

#include <rlink/region.h>

#include <math.h>

#define DEGREES_PER_RADIAN 57.295779513082320877

// Takes a region's own axes to the caller's.
typedef struct turn {
    double cosine, sine;
    rlink_point pivot;
} turn;

// Quarter turns are exact, also those that came from radians with a rounding error.
static inline turn turn_by(double degrees, rlink_point pivot) {
    degrees = fmod(degrees, 360);
    double quarters = rint(degrees / 90), rest = degrees - 90 * quarters;
    rest = quarters != 0 && fabs(rest) < 1e-12 ? 0 : rest / DEGREES_PER_RADIAN;
    turn by = {cos(rest), sin(rest), pivot};
    for (int done = 0; done < ((int)quarters + 4) % 4; done++)
        by = (turn){-by.sine, by.cosine, pivot};
    return by;
}

static inline rlink_point turn_forward(turn by, rlink_point point) {
    double x = point.x - by.pivot.x, y = point.y - by.pivot.y;
    return (rlink_point){by.pivot.x + (by.cosine * x - by.sine * y),
                         by.pivot.y + (by.sine * x + by.cosine * y)};
}

static inline rlink_point turn_back(turn by, rlink_point point) {
    return turn_forward((turn){by.cosine, -by.sine, by.pivot}, point);
}

#endif
