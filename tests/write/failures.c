// A failed call says why, leaks nothing, and leaves the old file and no other.
#include "samples.h"
#include "support/setups.h"

#include <criterion/criterion.h>

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/rlink-write-XXXXXX";

static void enter_folder(void) { cr_assert(mkdtemp(folder) && chdir(folder) == 0); }

static void remove_folder(void) {
    unlink("answer");
    unlink("link");
    rmdir(folder);
}

TestSuite(failures, .init = enter_folder, .fini = remove_folder);

static size_t files_in_folder(void) {
    size_t count = 0;
    DIR *listing = opendir(".");
    while (listing && readdir(listing))
        count++;
    if (listing)
        closedir(listing);
    return count - 2;
}

static void write_old_answer(void) {
    FILE *file = fopen("answer", "w");
    cr_assert(file && fputs("old", file) >= 0 && fclose(file) == 0);
}

static bool is_old_answer_left(void) {
    struct stat file;
    return stat("answer", &file) == 0 && file.st_size == 3;
}

static rlink_writer *file_writer(const char *path, const char *format) {
    rlink_writer *writer;
    cr_assert_eq(rlink_file_writer_create(context_for(0), path, format, &writer), RLINK_OK);
    return writer;
}

typedef struct rationed_memory {
    size_t left, live;
} rationed_memory;

static void *allocate(void *user, size_t bytes) {
    rationed_memory *memory = user;
    if (memory->left == 0)
        return NULL;
    memory->left--;
    memory->live++;
    return malloc(bytes);
}

static void release(void *user, void *block, size_t bytes) {
    (void)bytes;
    ((rationed_memory *)user)->live--;
    free(block);
}

Test(failures, each_allocation_in_turn) {
    size_t failures = 0;
    for (size_t format = 0; rlink_write_format_name(format); format++) {
        rlink_writer *writer = file_writer("answer", rlink_write_format_name(format));
        for (size_t sample = 0; sample < SAMPLE_COUNT; sample++) {
            // The region keeps the search structure that this first call may build.
            cr_assert_eq(write_sample(context_for(0), writer, sample), RLINK_OK);
            write_old_answer();
            rlink_status status = RLINK_OUT_OF_MEMORY;
            for (size_t ration = 0; status == RLINK_OUT_OF_MEMORY; ration++) {
                rationed_memory memory = {SIZE_MAX, 0};
                rlink_context *context;
                rlink_context_create_with_allocator(allocate, release, &memory, &context);
                rlink_set_topology(context, NULL);
                memory.left = ration;
                status = write_sample(context, writer, sample);
                rlink_context_free(context);
                failures += status != RLINK_OK;
                cr_assert(memory.live == 0 && files_in_folder() == 1);
                cr_assert_eq(is_old_answer_left(), status != RLINK_OK);
            }
            cr_assert_eq(status, RLINK_OK);
        }
        rlink_writer_free(writer);
    }
    cr_expect_gt(failures, SAMPLE_COUNT);
}

static bool stop_halfway(void *user, const char *task, uint64_t done, uint64_t total) {
    (void)user;
    return strcmp(task, "write") != 0 || 2 * done < total;
}

Test(failures, cancelling_halfway) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    rlink_writer *writer = file_writer("answer", "wkt");
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context, "spiral", 200000, 1, &shape), RLINK_OK);
    write_old_answer();
    rlink_set_progress(context, stop_halfway, NULL);
    cr_expect_eq(rlink_write_shape(context, writer, shape), RLINK_CANCELLED);
    cr_expect(is_old_answer_left() && files_in_folder() == 1);
    rlink_shape_free(shape);
    rlink_writer_free(writer);
    rlink_context_free(context);
}

Test(failures, a_link_and_the_permissions_survive) {
    write_old_answer();
    cr_assert(chmod("answer", 0640) == 0 && symlink("answer", "link") == 0);
    rlink_writer *writer = file_writer("link", "json");
    cr_assert_eq(write_sample(context_for(0), writer, 0), RLINK_OK);
    struct stat file;
    cr_expect(lstat("link", &file) == 0 && S_ISLNK(file.st_mode));
    cr_expect(stat("answer", &file) == 0 && (file.st_mode & 0777) == 0640 && file.st_size > 3);
    rlink_writer_free(writer);
}

static void expect_failure(rlink_status got, rlink_status want, const char *words) {
    const char *message = rlink_error_message(context_for(0));
    cr_expect(got == want && strstr(message, words), "%d: %s", got, message);
}

Test(failures, a_full_stream) {
    char room[40];
    FILE *stream = fmemopen(room, sizeof room, "w");
    rlink_writer *writer;
    cr_assert_eq(rlink_stream_writer_create(context_for(0), stream, "the room", "svg", &writer),
                 RLINK_OK);
    expect_failure(write_sample(context_for(0), writer, 0), RLINK_IO_ERROR,
                   "cannot write the room");
    rlink_writer_free(writer);
    fclose(stream);
}

Test(failures, bad_arguments) {
    rlink_context *context = context_for(0);
    rlink_writer *writer;
    expect_failure(rlink_file_writer_create(context, "a.doc", NULL, &writer),
                   RLINK_INVALID_ARGUMENT, "'a.doc' tells no format");
    expect_failure(rlink_file_writer_create(context, "a", "doc", &writer), RLINK_INVALID_ARGUMENT,
                   "choose text");
    expect_failure(rlink_file_writer_create(context, "no/a.csv", NULL, &writer), RLINK_IO_ERROR,
                   "cannot write no/a.csv");
    expect_failure(rlink_file_writer_create(context, ".", "csv", &writer), RLINK_IO_ERROR,
                   "directory");
    expect_failure(rlink_stream_writer_create(context, NULL, "", "csv", &writer),
                   RLINK_INVALID_ARGUMENT, "'stream'");
    cr_expect_null(writer);
    for (size_t sample = 0; sample < SAMPLE_COUNT; sample++) {
        expect_failure(write_sample(context, NULL, sample), RLINK_INVALID_ARGUMENT, "'writer'");
        cr_expect_eq(write_sample(NULL, NULL, sample), RLINK_INVALID_ARGUMENT);
    }

    writer = file_writer("answer", "wkt");
    expect_failure(rlink_write_region(context, writer, NULL), RLINK_INVALID_ARGUMENT, "'region'");
    rlink_shape torn = {.vertex_count = 1,
                        .vertices = &(rlink_point){0, 0},
                        .ring_count = 1,
                        .ring_sizes = &(size_t){4}};
    expect_failure(rlink_write_shape(context, writer, &torn), RLINK_INVALID_INPUT, "ring 0");
    cr_expect_eq(files_in_folder(), 0);
    rlink_writer_free(writer);
}
