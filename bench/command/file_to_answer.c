// The command as a user runs it: from its start on a WKT file to its exit with JSON in a file.
#include "command/launch.h"

#include "geom/shape.h"
#include "prepare/rivals.h"

#include <rlink/write.h>

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { VERTICES_PER_PAIR = 4, FEW = 10 };

typedef enum pair_file { NO_PAIRS, A_FEW_PAIRS, MANY_PAIRS } pair_file;

typedef struct input_facts {
    size_t vertex_count;
    char from[80], to[80], edge[160];
    number_text turn_cost; // The side of a square that holds four vertices on average.
} input_facts;

static void spell_argument(char text[80], rlink_point point) {
    snprintf(text, 80, "%s,%s", spell_number(point.x).text, spell_number(point.y).text);
}

static void write_pairs(bench *run, const rlink_shape *shape, size_t count) {
    FILE *file = fopen("pairs.txt", "we");
    bench_expect(run, file != NULL, "cannot write the pairs");
    for (size_t i = 0; i < count; i++) {
        rlink_point from = shape->vertices[bench_random_below(run, shape->vertex_count)];
        rlink_point to = shape->vertices[bench_random_below(run, shape->vertex_count)];
        fprintf(file, "%.17g %.17g %.17g %.17g\n", from.x, from.y, to.x, to.y);
    }
    bench_expect(run, fclose(file) == 0, "cannot write the pairs");
}

static void write_input(bench *run, pair_file pairs, input_facts *facts) {
    bench_check(run, rlink_set_engine(run->context, RLINK_ENGINE_SEQUENTIAL));
    const rlink_shape *shape = bench_shape(run);
    rlink_writer *writer = NULL;
    bench_check(run, rlink_file_writer_create(run->context, "region.wkt", NULL, &writer));
    bench_check(run, rlink_write_shape(run->context, writer, shape));
    if (pairs != NO_PAIRS)
        write_pairs(run, shape,
                    pairs == MANY_PAIRS ? shape->vertex_count / VERTICES_PER_PAIR + 1 : FEW);
    facts->vertex_count = shape->vertex_count;
    rlink_box box = bounds_of_points(shape->vertices, shape->vertex_count);
    double area = (box.high.x - box.low.x) * (box.high.y - box.low.y);
    facts->turn_cost = spell_number(round(sqrt(4 * area / (double)shape->vertex_count)));
    spell_argument(facts->from, shape->vertices[0]);
    spell_argument(facts->to, shape->vertices[1]);
    snprintf(facts->edge, sizeof facts->edge, "%s,%s", facts->from, facts->to);
    spell_argument(facts->to, shape->vertices[shape->ring_sizes[0] / 2]);
}

// A child makes the files, so that this process never holds the region.
static const input_facts *make_input(bench *run, pair_file pairs) {
    input_facts *facts =
        mmap(NULL, sizeof *facts, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    bench_expect(run, facts != MAP_FAILED, "cannot share memory");
    if (run->file) {
        run->file = realpath(run->file, NULL);
        bench_expect(run, run->file != NULL, "cannot find the file");
    }
    enter_scratch_folder(run);
    pid_t child = fork();
    if (child == 0) {
        write_input(run, pairs, facts);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    bench_expect(run, child > 0 && waitpid(child, &status, 0) == child && status == 0,
                 "cannot make the input");
    run->n = facts->vertex_count;
    return facts;
}

static void measure_per_vertex(bench *run, const char *key, const char *const *words) {
    bench_figure(run, "command_peak_bytes_per_vertex",
                 measure_command(run, key, words) / (double)run->n);
}

#define FILE_TO_ANSWER                                                                             \
    .n = 1 << 22, .takes_region = true, .is_auxiliary = true, .runs_command = true
#define IN_A_POLYGON FILE_TO_ANSWER, .families = SIMPLE_FAMILIES
#define IN_ANY_REGION FILE_TO_ANSWER, .families = SIMPLE_FAMILIES " " HOLE_FAMILIES

BENCHMARK(command_info, .name = "command-info", .about = "Runs `rlink info`, file to answer",
          IN_ANY_REGION) {
    make_input(run, NO_PAIRS);
    measure_per_vertex(run, "area", (const char *[]){"info", "region.wkt", NULL});
}

BENCHMARK(command_path, .name = "command-path", .about = "Runs `rlink path`, file to answer",
          IN_ANY_REGION) {
    const input_facts *input = make_input(run, NO_PAIRS);
    measure_per_vertex(
        run, "links",
        (const char *[]){"path", "region.wkt", "--from", input->from, "--to", input->to, NULL});
}

#ifdef RLINK_BENCH_BOOST
static const struct boost_polygons *for_boost;

static void slice_with_boost(bench *run, void *state) {
    (void)state;
    bench_expect(run, boost_slice(for_boost) > 0, "Boost.Polygon finds no area");
}

// This process holds the rival's input, and so cannot tell the command's peak memory.
BENCHMARK(path_from_file, .name = "path-from-file", IN_A_POLYGON,
          .about = "As command-path, beside Boost.Polygon's two slicings alone") {
    size_t asked = run->n;
    const input_facts *input = make_input(run, NO_PAIRS);
    if (run->with_rivals)
        run->n = asked; // So that the rival's polygon is the command's.
    for_boost = run->with_rivals ? boost_polygons_of(bench_shape(run)) : NULL;
    if (for_boost)
        bench_add_rival(run,
                        (bench_rival_spec){"boost-polygon", slice_with_boost, .is_yardstick = true,
                                           .note = "both slicings of a polygon in memory"});
    measure_command(
        run, "links",
        (const char *[]){"path", "region.wkt", "--from", input->from, "--to", input->to, NULL});
}
#endif

BENCHMARK(command_distances, .name = "command-distances",
          .about = "Runs `rlink distances`, file to answer", IN_ANY_REGION) {
    const input_facts *input = make_input(run, NO_PAIRS);
    measure_per_vertex(run, "links",
                       (const char *[]){"distances", "region.wkt", "--from", input->from, NULL});
}

BENCHMARK(command_query, .name = "command-query",
          .about = "Runs `rlink query` on n/4 pairs of vertices, file to answer", IN_A_POLYGON) {
    make_input(run, MANY_PAIRS);
    measure_per_vertex(run, "links", (const char *[]){"query", "region.wkt", "pairs.txt", NULL});
}

BENCHMARK(command_routes, .name = "command-routes", .n = 40000, .families = "scatter city diagonal",
          .about = "Runs `rlink query` on 10 pairs with a turn cost, beside `rlink info`",
          .takes_region = true, .is_auxiliary = true, .runs_command = true) {
    const input_facts *input = make_input(run, A_FEW_PAIRS);
    measure_beside_info(run);
    measure_per_vertex(run, "links",
                       (const char *[]){"query", "region.wkt", "pairs.txt", "--turn-cost",
                                        input->turn_cost.text, NULL});
}

BENCHMARK(command_diameter, .name = "command-diameter",
          .about = "Runs `rlink diameter`, file to answer", IN_A_POLYGON) {
    make_input(run, NO_PAIRS);
    measure_per_vertex(run, "diameter", (const char *[]){"diameter", "region.wkt", NULL});
}

BENCHMARK(command_center, .name = "command-center", .about = "Runs `rlink center`, file to answer",
          IN_A_POLYGON) {
    make_input(run, NO_PAIRS);
    measure_per_vertex(run, "radius", (const char *[]){"center", "region.wkt", NULL});
}

BENCHMARK(command_eccentricity, .name = "command-eccentricity",
          .about = "Runs `rlink eccentricity`, file to answer", IN_ANY_REGION) {
    const input_facts *input = make_input(run, NO_PAIRS);
    measure_per_vertex(run, "eccentricity",
                       (const char *[]){"eccentricity", "region.wkt", "--from", input->from, NULL});
}

BENCHMARK(command_intervals, .name = "command-intervals",
          .about = "Runs `rlink intervals` from an edge, file to answer", IN_A_POLYGON) {
    const input_facts *input = make_input(run, NO_PAIRS);
    measure_per_vertex(run, "links",
                       (const char *[]){"intervals", "region.wkt", "--from", input->edge, NULL});
}

BENCHMARK(command_cut, .name = "command-cut", .about = "Runs `rlink cut`, file to answer",
          IN_A_POLYGON) {
    make_input(run, NO_PAIRS);
    measure_per_vertex(run, "weights", (const char *[]){"cut", "region.wkt", NULL});
}
