// The parallel readers on good and on damaged text, for ThreadSanitizer.
#include "support/setups.h"

#include <rlink/read.h>

#include <string.h>

int main(void) {
    static const char *const texts[] = {
        "MULTIPOLYGON (((0 0, 40.5 0, 40.5 20, 0 20, 0 0), (1 1, 2 1, 2 2, 1 2)), EMPTY, ((50 0, "
        "60 0, 60 9, 50 9)))",
        "4 0/1 0/1 81/2 0/1 81/2 20/1 0/1 20/1 1 4 1.0 1.0 2.0 1.0 2.0 2.0 1.0 2.0",
        "ring,x,y\r\n0,0,0\r\n0,40.5,0\r\n0,40.5,20\r\n\r\n0,0,20\r\n1,1,1\r\n1,2,1\r\n1,2,2\r\n1,"
        "1,2\r\n",
        "P5 8 6 255\nabcdefghabcdefghabcdefghabcdefghabcdefghabcdefgh"};
    rlink_context *contexts[] = {new_context(RLINK_ENGINE_SEQUENTIAL, 1),
                                 new_context(RLINK_ENGINE_AUTO, 3)};
    use_smallest_blocks(contexts[1], true);
    uint64_t seed = 1;
    int failures = 0;
    for (size_t round = 0; round < 200; round++) {
        char text[128];
        size_t size = strlen(texts[round % 4]);
        memcpy(text, texts[round % 4], size);
        if (round >= 4)
            text[random_below(&seed, (uint32_t)size)] = "(), 1x"[random_below(&seed, 6)];
        size_t counts[2];
        for (size_t i = 0; i < 2; i++) {
            rlink_shape *shape;
            rlink_read_shape(contexts[i], rlink_from_memory(text, size), NULL, &shape);
            counts[i] = shape ? shape->vertex_count + shape->width : 0;
            rlink_shape_free(shape);
        }
        failures += counts[0] != counts[1] || (round < 4 && counts[0] == 0);
    }
    rlink_context_free(contexts[0]);
    rlink_context_free(contexts[1]);
    return failures != 0;
}
