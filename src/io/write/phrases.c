// The short phrases in which text and pictures state an answer.
#include "answer.h"
#include "prim/runtime/digits.h"

#include <math.h>
#include <stdarg.h>

enum { GRID_DIGITS = 6 };

phrase say(const char *format, ...) {
    phrase said;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(said.text, sizeof said.text, format, arguments);
    va_end(arguments);
    return said;
}

phrase say_count(size_t count, const char *one, const char *many) {
    char digits[MOST_NUMBER_BYTES], grouped[MOST_NUMBER_BYTES], *out = grouped;
    const char *end = spell_integer(digits, count);
    for (const char *digit = digits; digit < end; digit++) {
        if (digit > digits && (end - digit) % 3 == 0)
            *out++ = ',';
        *out++ = *digit;
    }
    return say("%.*s %s", (int)(out - grouped), grouped, count == 1 ? one : many);
}

phrase say_links(size_t count) { return say_count(count, "link", "links"); }

static phrase say_exactly(double value) {
    phrase said;
    *spell_scalar(said.text, VALUE_NUMBER, &value, "infinite") = '\0';
    return said;
}

// Rounds `value` as if it were as large as `size`. Powers of ten are exact up to 10^22.
static double rounded(double value, double size, int digits) {
    double scale = 1, most = 1;
    for (int digit = 1; digit < digits; digit++)
        most *= 10;
    while (size * scale < most && scale < 1e22)
        scale *= 10;
    return scale > 1 && size * scale >= most ? round(value * scale) / scale : value;
}

phrase say_measure(double value, int digits) {
    return say_exactly(rounded(value, fabs(value), digits));
}

double grid_step(const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    return info && info->is_grid ? fmin(fabs(info->step.x), fabs(info->step.y)) : 0;
}

double rounded_on_grid(double value, double step) {
    return step > 0 ? rounded(value, step, GRID_DIGITS) + 0.0 : value; // Without -0.
}

phrase say_point(const rlink_region *region, rlink_point point) {
    double step = grid_step(region);
    return say("%s,%s", say_exactly(rounded_on_grid(point.x, step)).text,
               say_exactly(rounded_on_grid(point.y, step)).text);
}

phrase say_segment(const rlink_region *region, rlink_segment segment) {
    phrase from = say_point(region, segment.from);
    if (segment.from.x == segment.to.x && segment.from.y == segment.to.y)
        return from;
    return say("%s,%s", from.text, say_point(region, segment.to).text);
}

phrase say_places(const rlink_region *region, const rlink_box *places, size_t count,
                  const char *many) {
    if (count != 1)
        return say_count(count, many, many);
    return say_segment(region, (rlink_segment){places->low, places->high});
}

phrase say_distances(const uint32_t *links, size_t count, const char *one, const char *many,
                     const char *unit, const char *units) {
    size_t inside = 0, unreached = 0;
    uint32_t most = 0;
    for (size_t i = 0; i < count; i++) {
        inside += links[i] != RLINK_NOT_INSIDE;
        unreached += links[i] == RLINK_NO_PATH;
        if (links[i] < RLINK_NOT_INSIDE && links[i] > most)
            most = links[i];
    }
    return say("%s, up to %s%s%s", say_count(inside, one, many).text,
               say_count(most, unit, units).text, unreached ? ", " : "",
               unreached ? say_count(unreached, "with no path", "with no path").text : "");
}
