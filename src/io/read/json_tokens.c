#include "io/read/json_tokens.h"

static void *allocate_scratch(void *context, size_t bytes);
static void *reallocate_scratch(void *context, void *old, size_t bytes);
static void leave_scratch(void *context, void *memory);
static noreturn void refuse_syntax(const reader *source, yajl_handle yajl);

bool scan_json(const reader *source, const yajl_callbacks *callbacks, void *env,
               yajl_handle *yajl) {
    yajl_alloc_funcs memory = {allocate_scratch, reallocate_scratch, leave_scratch,
                               source->context};
    *yajl = yajl_alloc(callbacks, &memory, env);
    yajl_config(*yajl, yajl_allow_comments, 1);
    yajl_config(*yajl, yajl_allow_multiple_values, 1);
    yajl_config(*yajl, yajl_dont_validate_strings, 1);
    yajl_status status = yajl_parse(*yajl, (const unsigned char *)source->text, text_size(source));
    count_steps(source->context, yajl_get_bytes_consumed(*yajl));
    if (status == yajl_status_error)
        refuse_syntax(source, *yajl);
    return status == yajl_status_ok;
}

// The size stands before the memory, for reallocation.
static void *allocate_scratch(void *context, size_t bytes) {
    max_align_t *header = SCRATCH(context, max_align_t, bytes / sizeof *header + 2);
    memcpy(header, &bytes, sizeof bytes);
    return header + 1;
}

static void *reallocate_scratch(void *context, void *old, size_t bytes) {
    void *memory = allocate_scratch(context, bytes);
    if (old) {
        size_t old_bytes;
        memcpy(&old_bytes, (max_align_t *)old - 1, sizeof old_bytes);
        memcpy(memory, old, old_bytes < bytes ? old_bytes : bytes);
    }
    return memory;
}

static void leave_scratch(void *context, void *memory) { (void)context, (void)memory; }

static noreturn void refuse_syntax(const reader *source, yajl_handle yajl) {
    const char *at = place_of_token(source, yajl, 1);
    const char *message = (const char *)yajl_get_error(yajl, 0, NULL, 0);
    const char *cause = strstr(message, ": ") ? strstr(message, ": ") + 2 : message;
    while (at > source->text && continues_character(*at))
        at--;
    refuse(source, at, "the JSON is not valid at '%s': %.*s", excerpt_of_line(at).text,
           (int)strcspn(cause, ".\n"), cause);
}
