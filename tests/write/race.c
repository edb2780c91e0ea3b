// One thread writes a round of blocks while the others spell the next.
#include <rlink/write.h>

#include <stdlib.h>
#include <string.h>

static char *written_on(unsigned threads) {
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    rlink_context *context = NULL;
    rlink_writer *writer = NULL;
    rlink_shape *shape = NULL;
    if (rlink_context_create(&context) || rlink_set_threads(context, threads) ||
        rlink_generate(context, "scatter", 400000, 1, &shape) ||
        rlink_stream_writer_create(context, stream, "memory", "wkt", &writer) ||
        rlink_write_shape(context, writer, shape))
        abort();
    rlink_shape_free(shape);
    rlink_writer_free(writer);
    rlink_context_free(context);
    fclose(stream);
    return text;
}

int main(void) {
    char *alone = written_on(1), *together = written_on(3);
    bool differ = strcmp(alone, together) != 0;
    free(alone);
    free(together);
    return differ;
}
