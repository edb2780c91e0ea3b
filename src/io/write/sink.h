// An open output. Whatever cannot be written fails the call, and a file then stays as it was.
#ifndef RLINK_IO_WRITE_SINK_H
#define RLINK_IO_WRITE_SINK_H

#include "prim/minmax.h"
#include "prim/runtime.h"

#include <stdio.h>
#include <string.h>

typedef struct sink {
    rlink_context *context;
    FILE *stream;
    const char *name;
    bool owns_stream;
    const char *draft, *target; // The file being written and the one it will replace, or NULL.
} sink;

// Fails if open_sink() is sure to, for this file.
void require_writable(rlink_context *context, const char *path);

// For `stream`, or with NULL for the file called `name`. It is in scratch.
sink *open_sink(rlink_context *context, FILE *stream, const char *name);

// Puts the file in place. If the call ends before this, the file is dropped.
void close_sink(sink *out);

void put_bytes(const sink *out, const char *begin, const char *end);
void put_text(const sink *out, const char *text);

// Not for floating point, which printf spells in the host's locale.
void put_format(const sink *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Returns 0 or the cause of failure, which suits a loop body.
int try_to_put(FILE *stream, const char *begin, const char *end);
noreturn void fail_to_write(rlink_context *context, const char *name, int error);

// Spells pieces `begin` to `end` - 1 at `out`, and returns where it stopped.
typedef char *spell_pieces(char *out, const void *env, size_t begin, size_t end);

// Writes `count` pieces of at most `most_bytes` each. Threads spell them in blocks, while one
// writes the blocks of the round before.
void put_pieces(const sink *out, size_t count, size_t most_bytes, spell_pieces *spell,
                const void *env);

#endif
