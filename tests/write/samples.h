// One answer of each kind about a small polygon, and a way to write any of them.
#ifndef RLINK_TESTS_WRITE_SAMPLES_H
#define RLINK_TESTS_WRITE_SAMPLES_H

#include <rlink/write.h>

enum { SAMPLE_COUNT = 12 };

rlink_status write_sample(rlink_context *context, const rlink_writer *writer, size_t sample);

// A writer to memory.
typedef struct capture {
    rlink_writer *writer;
    FILE *stream;
    char *text; // Valid after each document.
    size_t size;
} capture;

void open_capture(capture *out, const char *format);
void close_capture(capture *out);

#endif
