// Brings an input into memory. A mapped file would save the copy, but would kill the host with
// SIGBUS if another process cut it short.
#include "io/files.h"
#include "io/read/reader.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE_BYTES = 1 << 21, FIRST_STREAM_BYTES = 1 << 16 };

static void load_to_end(reader *source, FILE *stream);
static void load_known_size(reader *source, const char *bytes, int file, uint64_t size);
static void load_path(reader *source);

void load_input(reader *source) {
    discard(source->context, source->buffer);
    source->buffer = NULL;
    if (source->input.stream)
        load_to_end(source, source->input.stream);
    else if (source->input.bytes)
        load_known_size(source, source->input.bytes, -1, source->input.size);
    else if (source->input.size > 0)
        fail(source->context, RLINK_INVALID_ARGUMENT,
             "the input has a size, but its bytes are a null pointer");
    else if (source->input.path)
        load_path(source);
    else
        fail(source->context, RLINK_INVALID_ARGUMENT,
             "the input's path, stream and bytes are all null pointers");
    if (text_size(source) == 0)
        refuse(source, NULL, "the file is empty");
}

static noreturn void refuse_error(const reader *source, const char *action, int error) {
    error_text cause = spell_error(error);
    refuse_as(source, RLINK_IO_ERROR, NULL, "cannot %s the file: %c%s", action,
              to_lower(*cause.text), cause.text + 1);
}

static void check_size(const reader *source, uint64_t size) {
    if (size > RLINK_MAX_READ_BYTES)
        refuse_as(source, RLINK_TOO_LARGE, NULL,
                  "the file is larger than the limit of %" PRIu64 " GiB",
                  RLINK_MAX_READ_BYTES >> 30);
}

char *replace_buffer(reader *source, size_t size) {
    char *old = source->buffer;
    source->text = source->buffer = KEPT(source->context, char, size + 1);
    source->end = source->text + size;
    *source->end = '\0';
    return old;
}

char *kept_text(const reader *source, field text) {
    char *copy = KEPT(source->context, char, field_size(text) + 1);
    *(char *)mempcpy(copy, text.begin, field_size(text)) = '\0';
    return copy;
}

typedef struct copy_job {
    const char *bytes; // Or NULL to read `file`.
    int file;
    char *text;
    _Atomic int error;
} copy_job;

static size_t copy_piece(void *env, block part) {
    copy_job *job = env;
    if (job->bytes) {
        memcpy(job->text + part.begin, job->bytes + part.begin, block_size(part));
        return block_size(part);
    }
    for (size_t done = part.begin; done < part.end;) {
        ssize_t got = pread(job->file, job->text + done, part.end - done, (off_t)done);
        if (got > 0) {
            done += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            job->error = got == 0 ? EIO : errno;
            break;
        }
    }
    return block_size(part);
}

static void load_known_size(reader *source, const char *bytes, int file, uint64_t size) {
    check_size(source, size);
    replace_buffer(source, size);
    copy_job job = {.bytes = bytes, .file = file, .text = source->text};
    parallel_blocks(source->context, blocks_of(size, PIECE_BYTES), copy_piece, &job);
    if (job.error)
        refuse_error(source, "read", job.error);
}

// Returns 0 only at the end of the input.
static size_t read_some(const reader *source, FILE *stream, size_t offset) {
    for (;;) {
        size_t got = fread(source->text + offset, 1, text_size(source) - offset, stream);
        if (got > 0 || feof(stream))
            return got;
        if (errno != EINTR)
            refuse_error(source, "read", errno);
        clearerr(stream);
        report_progress(source->context, "read", 0, 1);
    }
}

static void load_to_end(reader *source, FILE *stream) {
    replace_buffer(source, FIRST_STREAM_BYTES);
    size_t size = 0;
    for (size_t got; (got = read_some(source, stream, size));) {
        size += got;
        check_size(source, size);
        if (size == text_size(source)) {
            report_progress(source->context, "read", size, 2 * size);
            char *old = replace_buffer(source, 2 * size);
            memcpy(source->text, old, size);
            discard(source->context, old);
        }
    }
    count_steps(source->context, size);
    source->end = source->text + size;
    *source->end = '\0';
}

static void close_file(void *file) { fclose(file); }

static void load_path(reader *source) {
    FILE *file = fopen(source->input.path, "re");
    if (!file)
        refuse_error(source, "open", errno);
    defer(source->context, close_file, file);
    struct stat facts;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_size > 0)
        load_known_size(source, NULL, fileno(file), (uint64_t)facts.st_size);
    else
        load_to_end(source, file);
    source->opened[source->opened_count++] = source->input.path;
}
