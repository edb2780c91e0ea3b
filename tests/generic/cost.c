// On `auto`, every primitive has work for many threads.
#include "generic/workloads.h"

#include <criterion/criterion.h>
#include <string.h>

Test(cost, auto_has_work_for_its_threads) {
    unsigned threads = is_thorough() ? 256 : 16;
    for (input_shape form = 0; form < INPUT_SHAPE_COUNT; form++) {
        inputs in = new_inputs(is_thorough() ? 1 << 23 : 1 << 19, form);
        for (const workload *job = workloads; job < workloads + workload_count; job++) {
            // Range minima need a longer array, which they get in the tests of arrays.
            if (!is_thorough() && ((job - workloads) % INPUT_SHAPE_COUNT != form ||
                                   strcmp(job->name, "range_minima") == 0))
                continue;
            rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
            rlink_cost cost = {0};
            cr_assert(!rlink_set_meter(context, true) && !job->run(context, &in) &&
                          !rlink_get_cost(context, "", &cost),
                      "%s: %s", job->name, rlink_error_message(context));
            cr_expect(cost.work >= threads / 2 * cost.span, "%s, shape %d: work %zu, span %zu",
                      job->name, form, (size_t)cost.work, (size_t)cost.span);
            rlink_context_free(context);
        }
        free_inputs(in);
    }
}
