// A path across a floor plan image of rooms with doors and furniture, as the command finds it.
#include "command/launch.h"

#include <png.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { ROOM = 96, WALL = 6, DOOR = 18, DESK = 24, BLACK = 0, WHITE = 255 };

// Where a room's doors and desk begin, in pixels from its top left corner.
typedef struct room {
    uint32_t top_door, left_door, desk_x, desk_y;
} room;

static room random_room(bench *run) {
    uint32_t door_places = ROOM - WALL - DOOR, desk_places = ROOM - 3 * WALL - DESK;
    room made;
    made.top_door = WALL + bench_random_below(run, door_places);
    made.left_door = WALL + bench_random_below(run, door_places);
    made.desk_x = 2 * WALL + bench_random_below(run, desk_places);
    made.desk_y = 2 * WALL + bench_random_below(run, desk_places);
    return made;
}

static bool is_within(size_t place, size_t first, size_t length) { return place - first < length; }

static void draw_room_row(const room *plan, size_t y, uint8_t *pixels) {
    memset(pixels, y < WALL ? BLACK : WHITE, ROOM);
    if (y < WALL)
        memset(pixels + plan->top_door, WHITE, DOOR);
    if (!is_within(y, plan->left_door, DOOR))
        memset(pixels, BLACK, WALL);
    if (is_within(y, plan->desk_y, DESK))
        memset(pixels + plan->desk_x, BLACK, DESK);
}

// Row by row, so that this process never holds the image. libpng aborts if it fails.
static void write_plan(bench *run, FILE *file, size_t side) {
    png_structp png = NULL;
    png_infop header = NULL;
    if (bench_family_is(run, "png")) {
        png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
        header = png_create_info_struct(png);
        png_init_io(png, file);
        png_set_IHDR(png, header, (png_uint_32)side, (png_uint_32)side, 8, PNG_COLOR_TYPE_GRAY,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_set_filter(png, 0, PNG_FILTER_UP);
        png_set_compression_level(png, 1);
        png_write_info(png, header);
    } else {
        fprintf(file, "P5\n%zu %zu\n255\n", side, side);
    }
    size_t across = side / ROOM + 1;
    room *rooms = BENCH_ARRAY(run, room, across);
    uint8_t *row = BENCH_ARRAY(run, uint8_t, (across * ROOM));
    for (size_t y = 0; y < side; y++) {
        for (size_t i = 0; i < across; i++) {
            if (y % ROOM == 0)
                rooms[i] = random_room(run);
            draw_room_row(&rooms[i], y % ROOM, row + i * ROOM);
        }
        if (png)
            png_write_row(png, row);
        else
            fwrite(row, 1, side, file);
    }
    if (png) {
        png_write_end(png, header);
        png_destroy_write_struct(&png, &header);
    }
}

BENCHMARK(command_image, .name = "command-image", .n = (size_t)1 << 28, .families = "png pgm",
          .about = "Runs `rlink path` across a floor plan image of n pixels", .is_auxiliary = true,
          .runs_command = true) {
    size_t side = (size_t)fmax(sqrt((double)run->n), 2 * ROOM);
    run->n = side * side;
    enter_scratch_folder(run);
    FILE *file = fopen("plan", "we");
    bench_expect(run, file != NULL, "cannot write the image");
    write_plan(run, file, side);
    bench_expect(run, !ferror(file) && fclose(file) == 0, "cannot write the image");

    // No desk stands in a room's top left corner.
    size_t last = (side / ROOM - 1) * ROOM + WALL;
    char from[48], to[48];
    snprintf(from, sizeof from, "%d,%d", WALL, WALL);
    snprintf(to, sizeof to, "%zu,%zu", last, last);
    double peak = measure_command(
        run, "links", (const char *[]){"path", "plan", "--from", from, "--to", to, NULL});
    bench_figure(run, "command_peak_mebibytes", peak / (1 << 20));
}
