#include "rivals.h"

#include <boost/polygon/polygon.hpp>
#include <vector>

namespace polygon = boost::polygon;

static std::vector<polygon::polygon_90_with_holes_data<int>> united;

void boost_unite(const int *boxes, size_t count) {
    polygon::polygon_90_set_data<int> set;
    for (const int *box = boxes; box < boxes + 4 * count; box += 4)
        set.insert(polygon::rectangle_data<int>(box[0], box[1], box[2], box[3]));
    set.get(united);
}

double boost_take_area(void) {
    double area = 0;
    for (const auto &piece : united)
        area += double(polygon::area(piece));
    united.clear();
    return area;
}
