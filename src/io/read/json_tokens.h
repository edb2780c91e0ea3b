// The tokens of JSON, from yajl. All of its memory is scratch, so a failure may jump out through
// it.
#ifndef RLINK_IO_READ_JSON_TOKENS_H
#define RLINK_IO_READ_JSON_TOKENS_H

#include "io/read/reader.h"

#include <yajl_parse.h>

// Sets `*yajl`, and passes each token to `callbacks`. Returns false if one of them stops it.
bool scan_json(const reader *source, const yajl_callbacks *callbacks, void *env, yajl_handle *yajl);

// The start of the token of `length` bytes that was just read.
static inline const char *place_of_token(const reader *source, yajl_handle yajl, size_t length) {
    size_t end = yajl_get_bytes_consumed(yajl);
    return source->text + (end > length ? end - length : 0);
}

#endif
