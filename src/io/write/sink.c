#include "sink.h"

#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SYMLINKS = 40, MOST_DRAFT_NAMES = 1000 };

void fail_to_write(rlink_context *context, const char *name, int error) {
    fail(context, RLINK_IO_ERROR, "cannot write %s: %s", name,
         spell_error(error ? error : EIO).text);
}

// Replacing a symbolic link would break it, so the file that it names is replaced instead.
static const char *follow_links(rlink_context *context, const char *path) {
    char target[PATH_MAX];
    for (int hop = 0; hop < MOST_SYMLINKS; hop++) {
        ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0)
            break;
        target[length] = '\0';
        path = path_beside(context, path, target);
    }
    return path;
}

static bool is_open_as(int descriptor, const struct stat *file) {
    struct stat open;
    return fstat(descriptor, &open) == 0 && open.st_dev == file->st_dev &&
           open.st_ino == file->st_ino;
}

// The descriptor that already writes to the file at `path`, as for /dev/fd/3, or else -1.
// Replacing that file would lose what it holds, and all that the descriptor writes later.
static int descriptor_at(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0)
        return -1;
    const char *number = strstr(path, "/fd/");
    long named = number ? strtol(number + strlen("/fd/"), NULL, 10) : -1;
    int candidates[] = {named <= INT_MAX ? (int)named : -1, STDOUT_FILENO, STDERR_FILENO};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++)
        if (is_open_as(candidates[i], &file) &&
            (fcntl(candidates[i], F_GETFL) & O_ACCMODE) != O_RDONLY)
            return candidates[i];
    return -1;
}

void require_writable(rlink_context *context, const char *path) {
    if (descriptor_at(path) >= 0)
        return;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        fail_to_write(context, path, errno);
    if (exists && S_ISDIR(old.st_mode))
        fail_to_write(context, path, EISDIR);
    if (exists && !S_ISREG(old.st_mode))
        return;
    if (access(path_beside(context, follow_links(context, path), "."), W_OK) != 0)
        fail_to_write(context, path, errno);
}

// Unlike mkstemp(), this gives a new file the permissions that the user's umask asks for.
static int create_draft(sink *out) {
    for (int attempt = 0; attempt < MOST_DRAFT_NAMES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rlink-%ld-%d.draft", (long)getpid(), attempt);
        const char *draft = path_beside(out->context, out->target, name);
        int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            out->draft = draft;
            return file;
        }
        if (errno != EEXIST)
            break;
    }
    fail_to_write(out->context, out->name, errno);
}

static int open_file(sink *out) {
    struct stat old;
    bool exists = stat(out->name, &old) == 0;
    int file = descriptor_at(out->name);
    if (file >= 0)
        return fcntl(file, F_DUPFD_CLOEXEC, 0);
    if (exists && !S_ISREG(old.st_mode))
        return open(out->name, O_WRONLY | O_CLOEXEC); // A device or a pipe cannot be replaced.
    out->target = follow_links(out->context, out->name);
    file = create_draft(out);
    if (exists)
        fchmod(file, old.st_mode & 0777); // Some file systems have no permissions to keep.
    return file;
}

static int end_stream(sink *out) {
    FILE *stream = out->stream;
    out->stream = NULL;
    return stream ? (out->owns_stream ? fclose : fflush)(stream) : 0;
}

static void drop_sink(void *env) {
    sink *out = env;
    end_stream(out);
    if (out->draft)
        unlink(out->draft);
}

sink *open_sink(rlink_context *context, FILE *stream, const char *name) {
    sink *out = SCRATCH(context, sink, 1);
    *out = (sink){context, stream, name, .owns_stream = !stream};
    defer(context, drop_sink, out);
    if (stream)
        return out;
    int file = open_file(out);
    if (file >= 0 && (out->stream = fdopen(file, "w")))
        return out;
    int error = errno;
    if (file >= 0)
        close(file);
    fail_to_write(context, name, error);
}

void close_sink(sink *out) {
    if (end_stream(out) != 0 || (out->draft && rename(out->draft, out->target) != 0))
        fail_to_write(out->context, out->name, errno);
    out->draft = NULL;
}

int try_to_put(FILE *stream, const char *begin, const char *end) {
    size_t size = (size_t)(end - begin);
    errno = EIO;
    return fwrite(begin, 1, size, stream) == size ? 0 : errno;
}

void put_bytes(const sink *out, const char *begin, const char *end) {
    int error = try_to_put(out->stream, begin, end);
    if (error)
        fail_to_write(out->context, out->name, error);
}

void put_text(const sink *out, const char *text) { put_bytes(out, text, text + strlen(text)); }

void put_format(const sink *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int written = vfprintf(out->stream, format, arguments);
    va_end(arguments);
    if (written < 0)
        fail_to_write(out->context, out->name, errno);
}
