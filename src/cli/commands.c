// The commands: what each takes, what its help says, and what runs it.
#include "job.h"

#define PART_FLAGS (REGION_FLAGS | FLAGS_FROM(FLAG_PART, FLAG_TIME_LIMIT))

const command commands[] = {
    {
        .name = "info",
        .operands = {"FILE"},
        .optional = REGION_FLAGS,
        .summary = "check a region, and count its vertices, holes and parts",
        .description = "Checks the region, and gives its vertices, holes, parts, area and bounds.\n"
                       "As GeoJSON, WKT or SVG it gives the region itself.",
        .example = "plan.wkt --svg plan.svg",
        .run = run_info,
    },
    {
        .name = "path",
        .operands = {"FILE"},
        .required = WITH(FLAG_FROM) | WITH(FLAG_TO),
        .optional =
            WITH(FLAG_EAVES) | REGION_FLAGS | ROUTE_FLAGS | WITH(FLAG_VIA) | WITH(FLAG_CENTERED),
        .source = SOURCE_BOXES,
        .summary = "the shortest of the paths with the fewest turns",
        .description =
            "Finds the route with the fewest turns, and of those the shortest. Each end is a\n"
            "point X,Y or a box X1,Y1,X2,Y2, and of several the best is used. Ends in\n"
            "different parts have no path, which is an answer and not an error.",
        .example = "plan.wkt --from 2,2 --to 45,27 --svg path.svg",
        .run = run_path,
    },
    {
        .name = "distances",
        .operands = {"FILE"},
        .required = WITH(FLAG_FROM),
        .optional = REGION_FLAGS | WITH(FLAG_TURN_COST) | WITH(FLAG_HEADING),
        .source = SOURCE_EITHER,
        .summary = "the links from a point or a segment to every vertex or cell",
        .description =
            "Counts the links from a point X,Y or a segment X1,Y1,X2,Y2 to every vertex, or\n"
            "on a grid to every cell. From a point in a simple polygon it also gives the\n"
            "shortest lengths. With several --from, each is a point or a box, and the nearest\n"
            "counts. The picture, GeoJSON and WKT hold the zones of equal count. With a turn\n"
            "cost it adds the cost of the best route to each place, and draws that.",
        .example = "plan.wkt --from 2,2 --output distances.csv",
        .run = run_distances,
    },
    {
        .name = "query",
        .operands = {"FILE", "PAIRS"},
        .optional = REGION_FLAGS | ROUTE_FLAGS | FLAGS_FROM(FLAG_CENTERED, FLAG_ROUTES),
        .summary = "the links, or the routes, between many pairs of points",
        .description =
            "Counts the links between each pair of points. PAIRS has X1 Y1 X2 Y2 on each\n"
            "line, or is a Moving AI scenario. A pair with a point outside the region gets no\n"
            "answer, and is counted in a warning. Any flag for routes, the columns heading\n"
            "and end_heading, and output that holds geometry imply --routes.",
        .example = "plan.wkt pairs.csv",
        .run = run_query,
    },
    {
        .name = "matrix",
        .operands = {"FILE", "POINTS", "[POINTS]"},
        .optional = REGION_FLAGS | ROUTE_FLAGS | WITH(FLAG_ROUTES),
        .summary = "the links, or turns and lengths, from many points to many",
        .description =
            "Counts the links from each point of the first table to each of the second, or of\n"
            "the first again. POINTS has X Y on each line, and perhaps a name. Any flag for\n"
            "routes adds the turns and lengths of the best routes, but no paths.",
        .example = "warehouse.txt picks.csv --turn-cost 2 --output costs.csv",
        .run = run_matrix,
    },
    {
        .name = "depth",
        .operands = {"FILE"},
        .optional = REGION_FLAGS | WITH(FLAG_PART) | WITH(FLAG_AT),
        .summary = "the mean link distance from each place to all others",
        .description =
            "Finds the depth of every place: its mean link distance to all points of its\n"
            "part. It gives the least in the largest part, and a point that has it. The\n"
            "picture is a heat map.",
        .example = "plan.wkt --svg depth.svg",
        .run = run_depth,
    },
    {
        .name = "partition",
        .operands = {"FILE"},
        .required = WITH(FLAG_FROM),
        .optional = REGION_FLAGS,
        .source = SOURCE_SEGMENT,
        .summary = "a simple polygon's histograms of equal distance from a segment",
        .description =
            "Cuts a simple polygon into histograms, in each of which all points are as many\n"
            "links from the segment X1,Y1,X2,Y2. Each has the parent that it is entered from.",
        .example = "hall.wkt --from 0,0,0,5 --output histograms.geojson",
        .run = run_partition,
    },
    {
        .name = "intervals",
        .operands = {"FILE"},
        .required = WITH(FLAG_FROM),
        .optional = REGION_FLAGS | WITH(FLAG_VERTEX),
        .source = SOURCE_SEGMENT,
        .summary = "where each vertex of a simple polygon best reaches a chord",
        .description =
            "Extends the segment X1,Y1,X2,Y2 to the walls of a simple polygon. For each\n"
            "vertex it gives the links to that chord, the fast interval where that many\n"
            "arrive, and the slow interval where one more does. In both, the last link meets\n"
            "the chord at a right angle.",
        .example = "hall.wkt --from 0,0,0,5 --json",
        .run = run_intervals,
    },
    {
        .name = "eccentricity",
        .operands = {"FILE"},
        .required = WITH(FLAG_FROM),
        .optional = REGION_FLAGS,
        .source = SOURCE_POINT,
        .summary = "the most links from a point to any other",
        .description = "Finds the most links from the point X,Y to any other in its part, and a "
                       "point\nthat is that far away.",
        .example = "plan.wkt --from 2,2",
        .run = run_eccentricity,
    },
    {
        .name = "diameter",
        .operands = {"FILE"},
        .optional = PART_FLAGS,
        .summary = "the most links between any two points",
        .description = "Finds the most links between any two points of the largest part, with two "
                       "such\npoints and a path between them.",
        .example = "plan.wkt --svg diameter.svg",
        .run = run_diameter,
    },
    {
        .name = "center",
        .operands = {"FILE"},
        .optional = PART_FLAGS,
        .summary = "the radius, and all points that reach every other within it",
        .description =
            "Finds the radius of the largest part: the fewest links in which some point\n"
            "reaches all others. The center is all such points, and is given as boxes.",
        .example = "plan.wkt --output center.geojson",
        .run = run_center,
    },
    {
        .name = "cut",
        .operands = {"FILE"},
        .optional = REGION_FLAGS | WITH(FLAG_WEIGHTS),
        .summary = "segments that split the vertices evenly",
        .description =
            "Finds a cut that leaves at most 3/4 of the vertex weight on either side. With k\n"
            "holes it has at most k + 1 segments.",
        .example = "plan.wkt --svg cut.svg",
        .run = run_cut,
    },
    {
        .name = "hops",
        .operands = {"SEGMENTS"},
        .required = WITH(FLAG_FROM),
        .optional = TABLE_FLAGS,
        .source = SOURCE_INDEX,
        .summary = "a breadth-first search among segments that meet",
        .description =
            "Counts the hops from one axis-parallel segment to every other, where a hop joins\n"
            "two that share a point. SEGMENTS has X1 Y1 X2 Y2 on each line, and INDEX counts\n"
            "them from 0.",
        .example = "wires.csv --from 0",
        .run = run_hops,
    },
    {
        .name = "generate",
        .operands = {"FAMILY", "N"},
        .optional = WITH(FLAG_SEED),
        .summary = "make a region for tests and benchmarks",
        .description = "Prints a valid region of about N vertices as WKT. N may be written as 1e6 "
                       "or\n2^22. The same arguments give the same region on every machine.",
        .example = "maze 1000 --output maze.wkt",
        .run = run_generate,
    },
    {0},
};
