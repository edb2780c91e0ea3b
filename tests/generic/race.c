// Runs every workload on threads with the smallest blocks, for ThreadSanitizer.
#include "generic/workloads.h"

#include <stdio.h>

int main(void) {
    bool failed = false;
    for (input_shape form = 0; form < INPUT_SHAPE_COUNT; form++) {
        for (size_t s = SERIAL_SETUP_COUNT; s < SETUP_COUNT; s++) {
            inputs in = new_inputs(400, form);
            for (const workload *job = workloads; job < workloads + workload_count; job++) {
                if (job->run(context_for(s), &in) == RLINK_OK)
                    continue;
                fprintf(stderr, "%s failed on %s\n", job->name, setups[s].name);
                failed = true;
            }
            free_inputs(in);
        }
    }
    return failed;
}
