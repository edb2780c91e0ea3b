// Reading WKT from memory, as `rlink generate` writes it.
#include "bench.h"

#include <rlink/io.h>

#include <stdlib.h>
#include <string.h>

#ifdef RLINK_BENCH_GEOS_READER
#include <geos_c.h>
#endif

typedef struct reading {
    char *text;
    size_t size;
    rlink_shape *shape;
#ifdef RLINK_BENCH_GEOS_READER
    GEOSContextHandle_t geos;
    GEOSWKTReader *reader;
    GEOSGeometry *geometry;
    size_t geos_vertices;
#endif
} reading;

static void write_wkt(bench *run, const rlink_shape *shape, reading *job) {
    FILE *stream = open_memstream(&job->text, &job->size);
    bench_expect(run, stream, "out of memory");
    rlink_writer *writer;
    bench_check(run, rlink_stream_writer_create(run->context, stream, "memory", "wkt", &writer));
    bench_check(run, rlink_write_shape(run->context, writer, shape));
    rlink_writer_free(writer);
    fclose(stream);
}

static void forget_results(bench *run, void *state) {
    (void)run;
    reading *job = state;
    rlink_shape_free(job->shape);
    job->shape = NULL;
#ifdef RLINK_BENCH_GEOS_READER
    if (job->geometry) {
        job->geos_vertices = (size_t)GEOSGetNumCoordinates_r(job->geos, job->geometry);
        GEOSGeom_destroy_r(job->geos, job->geometry);
    }
    job->geometry = NULL;
#endif
}

static void read_wkt(bench *run, void *state) {
    reading *job = state;
    bench_check(run, rlink_read_shape(run->context, rlink_from_memory(job->text, job->size), NULL,
                                      &job->shape));
}

#ifdef RLINK_BENCH_GEOS_READER
static void read_with_geos(bench *run, void *state) {
    reading *job = state;
    job->geometry = GEOSWKTReader_read_r(job->geos, job->reader, job->text);
    bench_expect(run, job->geometry, "GEOS cannot read the text");
}
#endif

BENCHMARK(read_wkt, .name = "read-wkt", .about = "Reads a region from WKT", .n = 1 << 22,
          .families = SIMPLE_FAMILIES " " HOLE_FAMILIES, .takes_region = true) {
    const rlink_shape *written = bench_shape(run);
    reading job = {0};
    write_wkt(run, written, &job);
#ifdef RLINK_BENCH_GEOS_READER
    job.geos = GEOS_init_r();
    job.reader = GEOSWKTReader_create_r(job.geos);
    bench_rival(run, "geos", read_with_geos);
#endif
    bench_before_each(run, forget_results);
    bench_measure(run, read_wkt, &job);
    bench_figure(run, "bytes_per_vertex", (double)job.size / (double)run->n);
    bench_expect(run,
                 job.shape->ring_count == written->ring_count &&
                     memcmp(job.shape->vertices, written->vertices,
                            written->ring_sizes[0] * sizeof(rlink_point)) == 0,
                 "the rings read differ from those written");
#ifdef RLINK_BENCH_GEOS_READER
    bench_expect(run, !job.geos_vertices || job.geos_vertices == job.shape->vertex_count,
                 "GEOS reads another count of vertices");
    GEOSWKTReader_destroy_r(job.geos, job.reader);
    GEOS_finish_r(job.geos);
#endif
    rlink_shape_free(job.shape);
    free(job.text);
}
