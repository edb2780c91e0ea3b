// OpenMP's environment variables, as far as the pool honors them.
#include "prim/runtime/team.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

unsigned threads_in_variable(const char *name) {
    const char *setting = getenv(name);
    long threads = setting ? strtol(setting, NULL, 10) : 0;
    return threads < 1 ? 0 : threads > RLINK_MAX_THREADS ? RLINK_MAX_THREADS : (unsigned)threads;
}

wait_policy chosen_wait_policy(void) {
    const char *policy = getenv("OMP_WAIT_POLICY");
    if (policy && strcasecmp(policy, "passive") == 0)
        return WAITS_ASLEEP;
    return policy && strcasecmp(policy, "active") == 0 ? WAITS_AWAKE : WAITS_BRIEFLY;
}

size_t chosen_stack_bytes(void) {
    const char *setting = getenv("OMP_STACKSIZE");
    if (!setting)
        return 0;
    char *unit;
    size_t size = strtoull(setting, &unit, 10);
    unit += strspn(unit, " ");
    const char *units = "bkmg", *found = strchr(units, *unit ? tolower((unsigned char)*unit) : 'k');
    return found && size <= UINT32_MAX ? size << 10 * (found - units) : 0;
}
