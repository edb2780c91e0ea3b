#include "rivals.h"

#include <boost/polygon/polygon.hpp>
#include <cmath>
#include <vector>

namespace polygon = boost::polygon;

struct boost_polygons {
    std::vector<polygon::polygon_90_data<int>> rings;
    const bool *is_hole = nullptr;
};

static bool is_int(double value) { return std::fabs(value) < 1e9 && std::floor(value) == value; }

// The compact form of a ring holds corners only, and starts along a horizontal edge.
static std::vector<int> alternating_coordinates(const rlink_point *vertices, size_t size) {
    std::vector<rlink_point> points;
    for (size_t i = 0; i < size; i++)
        if (vertices[i].x != vertices[(i + 1) % size].x ||
            vertices[i].y != vertices[(i + 1) % size].y)
            points.push_back(vertices[i]);
    std::vector<int> coordinates;
    for (size_t i = 0, n = points.size(); i < n; i++)
        if (points[(i + n - 1) % n].x == points[i].x && points[i].y == points[(i + 1) % n].y)
            coordinates.insert(coordinates.end(), {int(points[i].x), int(points[i].y)});
    return coordinates;
}

boost_polygons *boost_polygons_of(const rlink_shape *shape) {
    for (size_t v = 0; v < shape->vertex_count; v++)
        if (!is_int(shape->vertices[v].x) || !is_int(shape->vertices[v].y))
            return nullptr;
    static boost_polygons polygons;
    polygons.is_hole = shape->is_hole;
    polygons.rings.resize(shape->ring_count);
    const rlink_point *vertices = shape->vertices;
    for (size_t ring = 0; ring < shape->ring_count; vertices += shape->ring_sizes[ring++]) {
        std::vector<int> coordinates = alternating_coordinates(vertices, shape->ring_sizes[ring]);
        polygons.rings[ring].set_compact(coordinates.begin(), coordinates.end());
    }
    return &polygons;
}

double boost_slice(const boost_polygons *polygons) {
    double area = 0;
    for (polygon::orientation_2d axis : {polygon::HORIZONTAL, polygon::VERTICAL}) {
        polygon::polygon_90_set_data<int> set(axis);
        for (size_t ring = 0; ring < polygons->rings.size(); ring++)
            set.insert(polygons->rings[ring], polygons->is_hole[ring]);
        std::vector<polygon::rectangle_data<int>> rectangles;
        set.get_rectangles(rectangles);
        area = 0;
        for (const auto &rectangle : rectangles)
            area += double(polygon::area(rectangle));
    }
    return area;
}
