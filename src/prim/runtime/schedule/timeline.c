// Writes a schedule in the Trace Event Format, whose times are in microseconds.
#include "prim/runtime/schedule/recording.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void write_name(FILE *file, const char *name) {
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (*c < ' ' || *c == '"' || *c == '\\')
            fprintf(file, "\\u%04x", *c);
        else
            fputc(*c, file);
}

// Whole nanoseconds keep slices from overlapping by rounding, and the locale's comma out.
static void write_slice(FILE *file, const rlink_schedule *schedule, rlink_slice slice) {
    int64_t start = llround(1e9 * slice.start);
    int64_t length = llround(1e9 * (slice.start + slice.seconds)) - start;
    if (length == 0)
        return;
    fputs(",\n{\"name\":\"", file);
    write_name(file, schedule->stages[slice.stage].name);
    fprintf(file,
            "\",\"ph\":\"X\",\"pid\":1,\"tid\":%" PRIu32 ",\"ts\":%" PRId64 ".%03d,\"dur\":%" PRId64
            ".%03d}",
            slice.processor + 1, start / 1000, (int)(start % 1000), length / 1000,
            (int)(length % 1000));
}

static void write_events(FILE *file, const rlink_schedule *schedule) {
    fputs("{\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n"
          "{\"name\":\"process_name\",\"ph\":\"M\",\"pid\":1,\"args\":{\"name\":\"predicted "
          "schedule\"}}",
          file);
    for (unsigned p = 0; p < schedule->processors; p++)
        fprintf(file,
                ",\n{\"name\":\"thread_name\",\"ph\":\"M\",\"pid\":1,\"tid\":%u,"
                "\"args\":{\"name\":\"processor %u\"}}",
                p + 1, p);
    for (size_t i = 0; i < schedule->slice_count; i++)
        write_slice(file, schedule, schedule->slices[i]);
    fputs("\n]}\n", file);
}

rlink_status rlink_write_timeline(rlink_context *context, const rlink_schedule *schedule,
                                  const char *path) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, schedule);
        REQUIRE(context, path);
        FILE *file = fopen(path, "we");
        if (file)
            write_events(file, schedule);
        bool has_failed = !file || ferror(file);
        if ((file && fclose(file) != 0) || has_failed)
            fail(context, RLINK_IO_ERROR, "%s cannot be written: %s", path, strerror(errno));
    }
    return finish(&call);
}
