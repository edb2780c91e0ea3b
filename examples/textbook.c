// Three PRAM algorithms as textbooks print them, each made of synchronous steps. Linked with
// rlink-trace, it gives their models. Linked with rlink, it predicts their time on 8 processors,
// and writes each timeline to a file.
#include <inttypes.h>
#include <rlink/prim/step.h>
#include <rlink/schedule.h>
#include <stdio.h>

enum { N = 1 << 16, FEW = 1 << 8 }; // The maximum has FEW items, since it takes FEW² processors.

// The scan in place (Hillis and Steele)

typedef struct scan {
    uint32_t *a;
    size_t distance;
} scan;

static void add_earlier(void *user, size_t i, rlink_processor *p) {
    const scan *s = user;
    if (i >= s->distance)
        RLINK_WRITE(p, s->a[i], s->a[i - s->distance] + s->a[i]);
}

static rlink_status prefix_sums(rlink_context *context, uint32_t *a, size_t n) {
    rlink_status status = RLINK_OK;
    for (scan s = {a, 1}; s.distance < n && !status; s.distance *= 2)
        status = rlink_step(context, n, RLINK_WRITE_EXCLUSIVE, NULL, add_earlier, &s);
    return status;
}

// List ranking (Wyllie). Each rank starts as 1, or as 0 for the last item.

typedef struct list {
    uint32_t *next, *rank;
} list;

static void jump(void *user, size_t i, rlink_processor *p) {
    const list *l = user;
    if (l->next[i] != RLINK_NONE) {
        RLINK_WRITE(p, l->rank[i], l->rank[i] + l->rank[l->next[i]]);
        RLINK_WRITE(p, l->next[i], l->next[l->next[i]]);
    }
}

static rlink_status rank_list(rlink_context *context, list l, size_t n) {
    rlink_status status = RLINK_OK;
    for (size_t reach = 1; reach < n && !status; reach *= 2)
        status = rlink_step(context, n, RLINK_WRITE_EXCLUSIVE, NULL, jump, &l);
    return status;
}

// The maximum in constant time (Shiloach and Vishkin). At first no item has lost.

typedef struct contest {
    const uint32_t *a;
    bool *has_lost;
    uint32_t *maximum;
    size_t n;
} contest;

static void compare(void *user, size_t pair, rlink_processor *p) {
    const contest *c = user;
    size_t i = pair / c->n, j = pair % c->n;
    if (c->a[i] < c->a[j])
        RLINK_WRITE(p, c->has_lost[i], true);
}

static void announce(void *user, size_t i, rlink_processor *p) {
    const contest *c = user;
    if (!c->has_lost[i])
        RLINK_WRITE(p, *c->maximum, c->a[i]);
}

static rlink_status find_maximum(rlink_context *context, contest c) {
    rlink_status status = rlink_step(context, c.n * c.n, RLINK_WRITE_COMMON, NULL, compare, &c);
    return status ? status : rlink_step(context, c.n, RLINK_WRITE_COMMON, NULL, announce, &c);
}

// Each job makes its input, and gives one number of the answer.

static uint32_t a[N], next[N];
typedef rlink_status job_fn(rlink_context *context, uint32_t *answer);

static rlink_status sum_ones(rlink_context *context, uint32_t *answer) {
    for (size_t i = 0; i < N; i++)
        a[i] = 1;
    rlink_begin_phase(context, "steps");
    rlink_status status = prefix_sums(context, a, N);
    rlink_end_phase(context);
    *answer = a[N - 1];
    return status;
}

static rlink_status rank_head(rlink_context *context, uint32_t *answer) {
    for (uint32_t i = 0, item = 0; i < N; i++, item = next[item]) {
        next[item] = i + 1 < N ? (5 * item + 1) % N : RLINK_NONE;
        a[item] = i + 1 < N;
    }
    rlink_begin_phase(context, "steps");
    rlink_status status = rank_list(context, (list){next, a}, N);
    rlink_end_phase(context);
    *answer = a[0];
    return status;
}

static rlink_status greatest_remainder(rlink_context *context, uint32_t *answer) {
    bool has_lost[FEW] = {false};
    for (uint32_t i = 0; i < FEW; i++)
        a[i] = 7 * i % 100;
    rlink_begin_phase(context, "steps");
    rlink_status status = find_maximum(context, (contest){a, has_lost, answer, FEW});
    rlink_end_phase(context);
    return status;
}

static bool print_verdict(rlink_context *context, const char *name, job_fn *job) {
    uint32_t answer;
    rlink_cost cost;
    const rlink_trace *trace;
    if (rlink_require_model(context, RLINK_CRCW, RLINK_WRITE_COMMON) ||
        rlink_set_meter(context, true) || job(context, &answer) ||
        rlink_get_cost(context, "steps", &cost) || rlink_get_trace(context, "steps", &trace))
        return false;
    printf("%s = %" PRIu32 ": work %" PRIu64 ", span %" PRIu64 ", %s, %s writes, readers %" PRIu64
           ", writers %" PRIu64 "\n",
           name, answer, cost.work, cost.span, rlink_model_name(trace->model),
           rlink_write_rule_name(trace->write_rule), trace->readers.count, trace->writers.count);
    return true;
}

static bool print_schedule(rlink_context *context, const char *name, job_fn *job) {
    enum { PROCESSORS = 8 };
    uint32_t answer;
    double fork_seconds;
    rlink_recording *recording = NULL;
    rlink_schedule *schedule = NULL;
    char path[32];
    snprintf(path, sizeof path, "%s.json", name);
    // The first run warms the context up. The fork is timed on the cores that this machine has.
    bool is_done = !rlink_set_threads(context, 0) && !job(context, &answer) &&
                   !rlink_measure_fork(context, &fork_seconds) &&
                   !rlink_set_threads(context, PROCESSORS) && !rlink_start_recording(context) &&
                   !job(context, &answer) && !rlink_finish_recording(context, &recording) &&
                   !rlink_replay(context, recording, PROCESSORS, fork_seconds, &schedule) &&
                   !rlink_write_timeline(context, schedule, path);
    if (is_done)
        printf("%s = %" PRIu32
               ": %.2f ms on 1, %.2f ms predicted on %d, %.0f%% of the span in %s\n",
               name, answer, 1e3 * schedule->work_seconds, 1e3 * schedule->seconds, PROCESSORS,
               100 * schedule->stages[0].span_seconds / schedule->span_seconds,
               schedule->stages[0].name);
    rlink_schedule_free(schedule);
    rlink_recording_free(recording);
    return is_done;
}

int main(void) {
    const char *names[] = {"scan", "rank", "maximum"};
    job_fn *jobs[] = {sum_ones, rank_head, greatest_remainder};
    rlink_context *context;
    if (rlink_context_create(&context))
        return 1;
    bool is_done = true;
    for (int i = 0; i < 3 && is_done; i++)
        is_done = (rlink_is_traced() ? print_verdict : print_schedule)(context, names[i], jobs[i]);
    if (!is_done)
        fprintf(stderr, "%s\n", rlink_error_message(context));
    rlink_context_free(context);
    return !is_done;
}
