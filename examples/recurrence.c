// A linear recurrence, x' = a x + b, as a scan with the caller's own operator: the balance of an
// account with a changing rate of interest and a weekly deposit.
#include <inttypes.h>
#include <rlink/prim.h>
#include <stdio.h>

enum { DAYS = 36500 };

// The map from x to a x + b. Composing maps is associative, though not commutative.
typedef struct step {
    double a, b;
} step;

static step compose(step first, step then) {
    return (step){then.a * first.a, then.a * first.b + then.b};
}

RLINK_DEFINE_COMBINE(compose_steps, step, compose)

static step days[DAYS], since_start[DAYS];

int main(void) {
    const double opening = 1000;
    double by_loop = opening;
    for (int day = 0; day < DAYS; day++) {
        days[day] = (step){1 + day / 365 % 5 / 36500.0, day % 7 == 0 ? 10 : 0};
        by_loop = days[day].a * by_loop + days[day].b;
    }

    const step no_step = {1, 0};
    const rlink_operator composition = {sizeof(step), &no_step, compose_steps, NULL};
    rlink_context *context;
    rlink_cost cost;
    if (rlink_context_create(&context))
        return 1;
    bool failed =
        rlink_set_engine(context, RLINK_ENGINE_PRAM) || rlink_set_meter(context, true) ||
        rlink_scan_with(context, &composition, days, NULL, DAYS, RLINK_INCLUSIVE, since_start) ||
        rlink_get_cost(context, "", &cost);
    if (failed) {
        fprintf(stderr, "%s\n", rlink_error_message(context));
    } else {
        double balance = since_start[DAYS - 1].a * opening + since_start[DAYS - 1].b;
        printf("balance %.2f, and by a loop %.2f\n", balance, by_loop);
        printf("work %" PRIu64 ", span %" PRIu64 "\n", cost.work, cost.span);
        failed = balance < by_loop - 0.01 || balance > by_loop + 0.01;
    }
    rlink_context_free(context);
    return failed;
}
