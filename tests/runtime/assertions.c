// A broken rule of the runtime stops a build that keeps its assertions.
#include "support/setups.h"

#include <criterion/criterion.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum breach { NONE, ALLOCATES, FAILS, RETURNS } breach;

static size_t allocate_in_body(void *context, block part) {
    return scratch_array(context, 1, 1) ? block_size(part) : 0;
}

static size_t fail_in_body(void *context, block part) {
    fail(context, RLINK_INVALID_INPUT, "item %zu", part.begin);
}

static rlink_status commit(rlink_context *context, breach kind) {
    public_call call;
    TRY(&call, context) {
        if (kind == RETURNS)
            return RLINK_OK;
        if (kind != NONE)
            parallel_for(context, 1, kind == ALLOCATES ? allocate_in_body : fail_in_body, context);
    }
    return finish(&call);
}

Test(assertions, stop_each_breach) {
    for (breach kind = NONE; kind <= RETURNS; kind++) {
        pid_t child = fork();
        if (child == 0) {
            commit(context_for(0), kind);
            _exit(0);
        }
        int status;
        cr_assert_eq(waitpid(child, &status, 0), child);
        cr_assert_eq(WIFSIGNALED(status), RLINK_ASSERTIONS && kind != NONE, "breach %d", kind);
    }
}
