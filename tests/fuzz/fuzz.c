// The libFuzzer targets of the readers. RLINK_FUZZ_TARGET picks one, and `run` builds and runs
// them.
//
// Besides what the sanitizers see, a target holds that a result is well formed, that a message is
// one line, and that neither depends on how the text is cut into blocks.
#include "prim/runtime.h"

#include <rlink/read.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef uint64_t digest_fn(rlink_context *context, rlink_input input);

static rlink_context *contexts[2];
static rlink_read_options *options;
static const char *target;
static uint64_t warnings; // Their digest.

static void hold(bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "it does not hold that %s\n", claim);
        abort();
    }
}

__attribute__((no_sanitize("coverage"))) static uint64_t mix(uint64_t digest, const void *bytes,
                                                             size_t size) {
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3;
    return digest;
}

static uint64_t mix_numbers(uint64_t digest, const void *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        hold(isfinite(((const double *)numbers)[i]), "numbers are finite");
    return mix(digest, numbers, count * sizeof(double));
}

static uint64_t mix_message(uint64_t digest, const char *message) {
    hold(*message && !strpbrk(message, "\r\n\x1B"), "a message is one plain line");
    return mix(digest, message, strlen(message));
}

static void note_warning(void *user, const char *message) {
    (void)user;
    warnings = mix_message(warnings, message);
}

static uint64_t digest_refusal(const rlink_context *context) {
    return mix_message(1, rlink_error_message(context));
}

static uint64_t mix_scene(uint64_t digest, const rlink_scene *scene) {
    const rlink_shape *shape = &scene->shape;
    size_t vertices = 0;
    for (size_t i = 0; i < shape->ring_count; i++)
        vertices += shape->ring_sizes[i];
    hold(vertices == shape->vertex_count, "the rings have all the vertices");
    hold(shape->cells ? shape->width && shape->height : !shape->ring_count || !shape->is_hole[0],
         "a grid has cells, and rings start with a shell");
    for (size_t i = 0; shape->cells && i < shape->width * shape->height; i++)
        hold(shape->cells[i] <= 1, "a cell is free or blocked");
    digest = mix_numbers(digest, shape->vertices, 2 * vertices);
    digest = mix(digest, shape->ring_sizes, shape->ring_count * sizeof(size_t));
    digest = mix(digest, shape->is_hole, shape->ring_count);
    digest = mix(digest, shape->cells, shape->cells ? shape->width * shape->height : 0);
    digest = mix_numbers(digest, scene->lines, 4 * scene->line_count);
    digest = mix_numbers(digest, scene->points, 4 * scene->point_count);
    digest = mix_numbers(digest, &scene->yaw, 1);
    digest = mix(digest, scene->crs, scene->crs ? strlen(scene->crs) : 0);
    return scene->walls ? mix_scene(digest, scene->walls) : digest;
}

static uint64_t digest_scene(rlink_context *context, rlink_input input) {
    rlink_scene *scene;
    if (rlink_read_scene(context, input, options, &scene))
        return digest_refusal(context);
    uint64_t digest = mix_scene(2, scene);
    rlink_scene_free(scene);
    return digest;
}

static uint64_t digest_points(rlink_context *context, rlink_input input) {
    rlink_points *table;
    if (rlink_read_points(context, input, options, &table))
        return digest_refusal(context);
    uint64_t digest = mix_numbers(5, table->points, 2 * table->count);
    for (size_t i = 0; table->names && i < table->count; i++)
        digest = mix(digest, table->names[i], strlen(table->names[i]));
    rlink_points_free(table);
    return digest;
}

static uint64_t digest_pairs(rlink_context *context, rlink_input input) {
    rlink_pairs *table;
    if (rlink_read_pairs(context, input, options, &table))
        return digest_refusal(context);
    uint64_t digest = mix_numbers(3 + table->map_width, table->from, 2 * table->count);
    digest = mix_numbers(digest, table->to, 2 * table->count);
    digest =
        mix(digest, table->headings, table->headings ? table->count * sizeof(rlink_heading) : 0);
    hold(!table->names || *table->name_heading, "names have a heading");
    for (size_t i = 0; table->names && i < table->count; i++)
        digest = mix(digest, table->names[i], strlen(table->names[i]));
    rlink_pairs_free(table);
    return digest;
}

static uint64_t digest_weights(rlink_context *context, rlink_input input) {
    rlink_weights *table;
    if (rlink_read_weights(context, input, options, &table))
        return digest_refusal(context);
    uint64_t digest = mix_numbers(4, table->weights, table->count);
    rlink_weights_free(table);
    return digest;
}

static void read_twice(digest_fn *digest, const char *format, const uint8_t *data, size_t size) {
    hold(rlink_set_read_format(contexts[0], options, format) == RLINK_OK, "the target is known");
    rlink_input input = rlink_from_memory(data, size);
    // A map may name the images in the fuzzer's own folder, but none outside it.
    if (strcmp(format, "ros") == 0 && !memchr(data, '/', size) && !memchr(data, '\\', size))
        input.path = "map.yaml";
    uint64_t digests[2];
    for (size_t i = 0; i < 2; i++) {
        warnings = 0;
        digests[i] = digest(contexts[i], input);
        digests[i] += warnings;
    }
    hold(digests[0] == digests[1], "blocks make no difference");
}

static void compare_with_strtod(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size), *end;
    double value, expected = strtod(text, &end);
    bool is_read = rlink_parse_number(text, &value);
    if (text[strspn(text, "0123456789.eE+-")] == '\0') {
        hold(is_read == (end != text && !*end && isfinite(expected)), "decimals are those of C");
        hold(!is_read || (value == expected && signbit(value) == signbit(expected)),
             "decimals are rounded as by strtod()");
    }
    free(text);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    target = getenv("RLINK_FUZZ_TARGET");
    hold(target, "RLINK_FUZZ_TARGET is set");
    for (size_t i = 0; i < 2; i++) {
        hold(rlink_context_create(&contexts[i]) == RLINK_OK, "there is a context");
        use_smallest_blocks(contexts[i], i == 1);
        rlink_set_warning_handler(contexts[i], note_warning, NULL);
    }
    hold(rlink_read_options_create(contexts[0], &options) == RLINK_OK, "there are options");
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // The size stands in for the options, so that a seed is an ordinary file.
    static const char *const columns[] = {"2,3,1",  "y,x",     "4,3,2,1",         "w",        "2",
                                          "skip=1", "x=2,y=1", "x=3,y=4,w=1,h=2", "heading=5"};
    size_t choice = size % 32;
    rlink_set_read_feature(contexts[0], options, choice < 3 ? choice : RLINK_ALL_FEATURES);
    rlink_set_read_decimal(contexts[0], options, (char)(choice < 2 ? ".,"[choice] : 0));
    rlink_set_read_columns(contexts[0], options, choice >= 23 ? columns[choice - 23] : NULL);
    rlink_set_read_lines(contexts[0], options, (rlink_lines)(size % 3));
    rlink_set_read_encoding(contexts[0], options, choice == 3 ? "SHIFT_JIS" : NULL);
    rlink_set_read_walls(contexts[0], options, NULL);
    rlink_set_read_walls(contexts[0], options, size % 5 == 0 ? "kind=wall" : NULL);

    if (strcmp(target, "number") == 0)
        compare_with_strtod(data, size);
    else
        read_twice(digest_scene, target, data, size);
    if (strcmp(target, "grid") == 0)
        read_twice(digest_scene, "map", data, size);
    if (strcmp(target, "table") == 0) {
        read_twice(digest_scene, "boxes", data, size);
        read_twice(digest_pairs, target, data, size);
        read_twice(digest_points, target, data, size);
        read_twice(digest_weights, target, data, size);
    }
    return 0;
}
