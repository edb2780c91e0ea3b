// Whether the library's paths, diameters and centers are what they claim to be.
#include "support/brute/brute.h"

#include <math.h>

// Whether `found` is `point`, or on a grid the center of its cell.
static bool stands_for(const brute_lattice *lattice, rlink_point found, rlink_point point) {
    if (lattice->is_grid)
        point = brute_point(lattice, brute_node(lattice, point));
    return found.x == point.x && found.y == point.y;
}

// Whether `point` is in the region, and on a grid the center of a cell.
static bool is_answer(const brute_lattice *lattice, rlink_point point) {
    return brute_node(lattice, point) != BRUTE_NO_NODE && stands_for(lattice, point, point);
}

const char *brute_path_fault(const brute_lattice *lattice, rlink_point from, rlink_point to,
                             const rlink_path *path) {
    uint32_t links = brute_links(lattice, from, to);
    if (links == RLINK_NOT_INSIDE)
        return "an end of the path is outside";
    if (path->links != links)
        return path->links < links ? "the path claims too few links"
                                   : "the path has too many links";
    if (links == RLINK_NO_PATH)
        return path->point_count == 0 && isinf(path->length) ? NULL
                                                             : "no path has points or a length";
    if (path->point_count != (size_t)links + 1)
        return "the path does not have one more point than links";
    if (!stands_for(lattice, path->points[0], from) ||
        !stands_for(lattice, path->points[links], to))
        return "the path does not join its ends";

    // With the fewest links, none can be empty or in line with the next.
    double length = 0;
    for (uint32_t i = 0; i < links; i++) {
        rlink_segment link = {path->points[i], path->points[i + 1]};
        if (!brute_contains(lattice, link))
            return "a link is slanted or leaves the region";
        if (!is_answer(lattice, link.to))
            return "the path turns off the center of a cell";
        length += fabs(link.to.x - link.from.x) + fabs(link.to.y - link.from.y);
    }
    return fabs(path->length - length) <= 1e-12 * length ? NULL : "the path misstates its length";
}

static uint32_t eccentricity_at(const brute_lattice *lattice, const brute_extremes *expected,
                                rlink_point point) {
    return is_answer(lattice, point) ? expected->eccentricity[brute_node(lattice, point)]
                                     : RLINK_NOT_INSIDE;
}

const char *brute_diameter_fault(const brute_lattice *lattice, const brute_extremes *expected,
                                 const rlink_diameter *diameter) {
    if (diameter->links != expected->diameter)
        return diameter->links < expected->diameter ? "the diameter is too small"
                                                    : "the diameter is too large";
    if (eccentricity_at(lattice, expected, diameter->from) != expected->diameter ||
        eccentricity_at(lattice, expected, diameter->to) != expected->diameter)
        return "an end of the diameter is off the part or has nothing that far away";
    if (brute_links(lattice, diameter->from, diameter->to) != expected->diameter)
        return "the ends of the diameter are not that far apart";
    return brute_path_fault(lattice, diameter->from, diameter->to, diameter->path);
}

// The center is closed and made of whole gaps, so its boxes end on coordinates in use.
static bool is_box_corner(const brute_lattice *lattice, rlink_point point) {
    if (!is_answer(lattice, point))
        return false;
    size_t node = brute_node(lattice, point), columns = lattice->columns;
    return !lattice->is_between[node % columns] && !lattice->is_between[columns + node / columns];
}

static bool covers(const rlink_center *center, rlink_point point) {
    for (size_t i = 0; i < center->box_count; i++) {
        rlink_box box = center->boxes[i];
        if (box.low.x <= point.x && point.x <= box.high.x && box.low.y <= point.y &&
            point.y <= box.high.y)
            return true;
    }
    return false;
}

const char *brute_center_fault(const brute_lattice *lattice, const brute_extremes *expected,
                               const rlink_center *center) {
    if (center->radius != expected->radius)
        return center->radius < expected->radius ? "the radius is too small"
                                                 : "the radius is too large";
    if (eccentricity_at(lattice, expected, center->point) != expected->radius)
        return "the center's point is not in the center";
    if (!is_answer(lattice, center->farthest) ||
        brute_links(lattice, center->point, center->farthest) != expected->radius)
        return "the center's farthest point is not one radius away";
    for (size_t i = 0; i < center->box_count; i++) {
        rlink_box box = center->boxes[i];
        if (!(box.low.x <= box.high.x && box.low.y <= box.high.y))
            return "a box is inside out";
        if (!is_box_corner(lattice, box.low) || !is_box_corner(lattice, box.high))
            return "a box has a corner outside the region or off its coordinates";
    }
    for (size_t node = 0; node < lattice->node_count; node++) {
        bool is_central = expected->eccentricity[node] == expected->radius;
        if (covers(center, brute_point(lattice, node)) != is_central)
            return is_central ? "the boxes miss some of the center"
                              : "the boxes cover more than the center";
    }
    return NULL;
}
