// Every public function refuses a null pointer, a size that overflows and an option out of range.
#include "host/trial.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <string.h>

// Returns false once there is no such argument.
static bool check_spoiled_argument(const public_function *function, variant kind, size_t setup,
                                   int argument) {
    trial *t = begin_trial(kind, setup);
    t->spoiled = argument;
    rlink_status status = run_call(t, function);
    const char *spoiled = t->spoiled_text;
    if (spoiled) {
        bool has_context = strcmp(spoiled, "t->context") != 0;
        const char *message = rlink_error_message(has_context ? t->context : NULL);
        bool is_refused = status == RLINK_INVALID_ARGUMENT || status == RLINK_INVALID_INPUT ||
                          status == RLINK_TOO_LARGE;
        if (!is_refused || !*message)
            cr_expect_fail("%s with %s spoiled: status %d, '%s'", function->name, spoiled, status,
                           message);
        if (status != RLINK_OK && has_result(t)) {
            cr_expect(!has_context, "%s with %s spoiled left its result", function->name, spoiled);
            memset(t->result, 0, sizeof(void *));
        }
    } else {
        cr_expect_eq(status, RLINK_OK, "%s: %s", function->name, rlink_error_message(t->context));
    }
    if (end_trial(t) > 0)
        cr_expect_fail("%s leaks with argument %d spoiled", function->name, argument);
    return spoiled != NULL;
}

// The two setups spoil with different values.
Test(arguments, each_bad_one_gets_a_status_and_a_message) {
    FOR_EACH_CALL(function, kind) {
        for (size_t setup = 0; setup < 2; setup++)
            for (int argument = 1; check_spoiled_argument(function, kind, setup, argument);)
                argument++;
    }
}

Test(arguments, the_functions_without_a_context_accept_null) {
    rlink_context *context = NULL;
    cr_assert_eq(rlink_context_create(NULL), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_context_create_with_allocator(NULL, NULL, NULL, &context),
                 RLINK_INVALID_ARGUMENT);
    cr_assert(!context && !rlink_describe(NULL) && !rlink_phase_path(NULL, 0));
    cr_assert(!rlink_family_name(SIZE_MAX));
    cr_assert_str_eq(rlink_status_text((rlink_status)-1), "unknown status");
    rlink_cancel(NULL);
    rlink_context_free(NULL);
#ifdef HAS_IO
    double value;
    cr_assert(!rlink_parse_number(NULL, &value) && !rlink_parse_number("1", NULL));
    cr_assert(!rlink_read_format_name(SIZE_MAX) && !rlink_write_format_name(SIZE_MAX));
#endif
}

#ifdef HAS_IO
static bool is_listed(const char *name) {
    const public_function *function = public_functions;
    while (function->name && strcmp(function->name, name) != 0)
        function++;
    // The tracer's calls succeed only in the traced library, and have their own tests.
    bool is_tracers = strstr(name, "_trace") || strcmp(name, "rlink_require_model") == 0 ||
                      strcmp(name, "rlink_get_primitive") == 0;
    return function->name || is_tracers || strstr(name, "rlink_context_create");
}

Test(arguments, the_table_of_calls_covers_the_public_headers) {
    glob_t headers;
    size_t found = 0;
    cr_assert_eq(glob(PUBLIC_HEADERS "/{,*/}*.h", GLOB_BRACE, NULL, &headers), 0);
    for (size_t i = 0; i < headers.gl_pathc; i++) {
        FILE *header = fopen(headers.gl_pathv[i], "re");
        for (char line[256], name[64]; header && fgets(line, sizeof line, header);) {
            if (sscanf(line, "RLINK_API rlink_status %63[a-z0-9_]", name) == 1) {
                cr_expect(is_listed(name), "add %s to tests/host/calls/", name);
                found++;
            }
        }
        cr_assert(header && fclose(header) == 0);
    }
    globfree(&headers);
    cr_assert_gt(found, 90);
}
#endif
