// Every reader on a file, and on one a tenth as large. The figures are the ratios of their times
// and of their peak memory, which should be about 10.
#include "bench.h"

#include <rlink/read.h>

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 1024, CELLS_PER_ITEM = 16 };

// A file of vertices is `head`, then a row with two numbers for each, then `tail`.
// A grid is `head`, then lines of the two marks in `row` that end with `tail`.
typedef struct file_kind {
    const char *time_name, *memory_name;
    enum { VERTICES, PAIRS, MARKS, PNG, ROS } form;
    const char *head, *row, *tail;
} file_kind;

#define NAMES(name) name "_time", name "_memory"

static const file_kind kinds[] = {
    {NAMES("wkt"), VERTICES, "POLYGON ((", "%u.5 %u, ", "0 0))"},
    {NAMES("pol"), VERTICES, "%zu\n", "%u/3 %u/1\n", ""},
    {NAMES("geojson"), VERTICES, "{\"type\":\"Polygon\",\"coordinates\":[[", "[%u.5,%u],",
     "[0,0]]]}"},
    {NAMES("cgshop"), VERTICES, "{\"outer_boundary\":[", "{\"x\":%u,\"y\":%u},",
     "{\"x\":0,\"y\":0}]}"},
    {NAMES("table"), VERTICES, "ring;x;y\n", "0;%u,5;\"%u\"\r\n", ""},
    {NAMES("pairs"), PAIRS, "", "%u.5 %u 4096.25 65536\n", ""},
    {NAMES("scen"), PAIRS, "version 1\n", "0\tm.map\t9\t9\t%u\t%u\t7\t8\t1.5\n", ""},
    {NAMES("map"), MARKS, "type octile\nwidth 1024\nheight %zu\nmap\n", ".@", "\n"},
    {NAMES("grid"), MARKS, "", ".#", "\n"},
    {NAMES("pbm"), MARKS, "P1 1024 %zu\n", "01", "\n"},
    {NAMES("pgm"), MARKS, "P5 1024 %zu 255\n", "\xFE\x01", ""},
    {NAMES("png"), PNG, "", "\xFE\x01", ""},
    {NAMES("ros"), ROS, "P5 1024 %zu 255\n", "\xFE\x01", ""},
};
enum { KIND_COUNT = sizeof kinds / sizeof *kinds };

typedef struct sample_file {
    char path[256], image_path[256];
    double seconds;
    size_t peak_bytes;
} sample_file;

typedef struct growth {
    sample_file large[KIND_COUNT], small[KIND_COUNT];
    size_t bytes, peak_bytes;
} growth;

static FILE *new_file(bench *run, char *path, size_t room) {
    snprintf(path, room, "%s/rlink-bench-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    FILE *file = fdopen(mkstemp(path), "w");
    bench_expect(run, file, "cannot make a temporary file");
    return file;
}

static void write_cells(bench *run, const file_kind *kind, size_t height, FILE *file) {
    char *cells = malloc(WIDTH * height);
    bench_expect(run, cells, "out of memory");
    for (size_t i = 0; cells && i < WIDTH * height; i++)
        cells[i] = kind->row[i % 4 == 0 && bench_random_below(run, 4) == 0];
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = WIDTH,
                       .height = (png_uint_32)height,
                       .flags = PNG_IMAGE_FLAG_FAST};
    if (kind->form == PNG)
        bench_expect(run, png_image_write_to_stdio(&image, file, 0, cells, 0, NULL), image.message);
    else
        for (size_t row = 0; row < height; row++)
            fprintf(file, "%.*s%s", WIDTH, cells + row * WIDTH, kind->tail);
    free(cells);
}

static void write_file(bench *run, const file_kind *kind, size_t items, sample_file *sample) {
    FILE *file = new_file(run, sample->path, sizeof sample->path);
    if (kind->form == ROS) {
        FILE *image = new_file(run, sample->image_path, sizeof sample->image_path);
        fprintf(file,
                "image: %s\nresolution: 0.05\norigin: [0, 0, 0]\nfree_thresh: "
                "0.2\noccupied_thresh: 0.6\n",
                sample->image_path);
        fclose(file);
        file = image;
    }
    size_t count = kind->form <= PAIRS ? items : items * CELLS_PER_ITEM / WIDTH + 1;
    fprintf(file, kind->head, count);
    if (kind->form <= PAIRS) {
        for (size_t i = 0; i < count; i++)
            fprintf(file, kind->row, bench_random_below(run, 1 << 20),
                    bench_random_below(run, 1 << 20));
        fputs(kind->tail, file);
    } else {
        write_cells(run, kind, count, file);
    }
    bench_expect(run, fclose(file) == 0, "cannot write a temporary file");
    sample->seconds = INFINITY;
}

static void read_file(bench *run, rlink_context *context, const file_kind *kind,
                      const sample_file *sample) {
    rlink_shape *shape = NULL;
    rlink_pairs *pairs = NULL;
    rlink_input input = rlink_from_path(sample->path);
    rlink_status status = kind->form == PAIRS ? rlink_read_pairs(context, input, NULL, &pairs)
                                              : rlink_read_shape(context, input, NULL, &shape);
    bench_expect(run, status == RLINK_OK, rlink_error_message(context));
    rlink_shape_free(shape);
    rlink_pairs_free(pairs);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void read_all(bench *run, sample_file *samples) {
    for (size_t i = 0; i < KIND_COUNT; i++) {
        double start = seconds_now();
        read_file(run, run->context, &kinds[i], &samples[i]);
        samples[i].seconds = fmin(samples[i].seconds, seconds_now() - start);
    }
}

static void read_large(bench *run, void *state) { read_all(run, ((growth *)state)->large); }
static void read_small(bench *run, void *state) { read_all(run, ((growth *)state)->small); }

static void *allocate_counted(void *user, size_t bytes) {
    growth *job = user;
    job->bytes += bytes;
    job->peak_bytes = job->bytes > job->peak_bytes ? job->bytes : job->peak_bytes;
    return malloc(bytes);
}

static void release_counted(void *user, void *memory, size_t bytes) {
    ((growth *)user)->bytes -= bytes;
    free(memory);
}

static void weigh_and_remove(bench *run, growth *job, const file_kind *kind, sample_file *sample) {
    rlink_context *context;
    job->peak_bytes = 0;
    bench_check(
        run, rlink_context_create_with_allocator(allocate_counted, release_counted, job, &context));
    read_file(run, context, kind, sample);
    rlink_context_free(context);
    sample->peak_bytes = job->peak_bytes;
    unlink(sample->path);
    unlink(sample->image_path);
}

BENCHMARK(read_growth, .name = "read-growth", .n = 1 << 21, .is_auxiliary = true,
          .about = "Runs every reader on n rows or 16 n cells, and on a tenth of that") {
    growth *job = BENCH_ARRAY(run, growth, 1);
    for (size_t i = 0; i < KIND_COUNT; i++) {
        write_file(run, &kinds[i], run->n, &job->large[i]);
        write_file(run, &kinds[i], run->n / 10 + 4, &job->small[i]);
    }
    bench_rival(run, "tenth", read_small);
    bench_measure(run, read_large, job);
    for (size_t i = 0; i < KIND_COUNT; i++) {
        sample_file *large = &job->large[i], *small = &job->small[i];
        weigh_and_remove(run, job, &kinds[i], large);
        weigh_and_remove(run, job, &kinds[i], small);
        if (isfinite(small->seconds))
            bench_figure(run, kinds[i].time_name, large->seconds / small->seconds);
        bench_figure(run, kinds[i].memory_name,
                     (double)large->peak_bytes / (double)small->peak_bytes);
    }
}
