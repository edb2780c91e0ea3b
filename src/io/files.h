// What reading and writing both need of the file system.
#ifndef RLINK_IO_FILES_H
#define RLINK_IO_FILES_H

#include "prim/runtime.h"

#include <stdio.h>
#include <string.h>

// As strerror(), which threads cannot share.
typedef struct error_text {
    char text[128];
} error_text;

static inline error_text spell_error(int error) {
    char buffer[sizeof(error_text)];
    // The GNU and POSIX forms return different types.
    __typeof__(strerror_r(0, buffer, 1)) result = strerror_r(error, buffer, sizeof buffer);
    error_text cause;
    snprintf(cause.text, sizeof cause.text, "%s",
             _Generic(result, char * : result, default : buffer));
    return cause;
}

// The path of the file `name` in the folder of `path`, in scratch.
static inline char *path_beside(rlink_context *context, const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    size_t folder = slash && name[0] != '/' ? (size_t)(slash + 1 - path) : 0;
    size_t size = folder + strlen(name) + 1;
    char *joined = SCRATCH(context, char, size);
    snprintf(joined, size, "%.*s%s", (int)folder, path, name);
    return joined;
}

#endif
