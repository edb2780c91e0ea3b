// Benchmarks of nearest smaller values, parenthesis matching and range minima.
#include "array/keys.h"
#include "prim/array.h"

#define SHAPES "random walk sorted reversed equal"

typedef struct arrays {
    rotation inputs;
    uint32_t *all_items, *items, *results;
    uint64_t *stack;
    uint32_t *firsts, *lasts;
    char *text;
    rlink_range_minima *minima;
} arrays;

static arrays make_arrays(bench *run) {
    arrays made = {rotation_for(run), .results = BENCH_ARRAY(run, uint32_t, run->n)};
    made.items = made.all_items = BENCH_ARRAY(run, uint32_t, made.inputs.items);
    bool is_random = bench_family_is(run, "random"), is_walk = bench_family_is(run, "walk");
    uint32_t step = (uint32_t)(bench_family_is(run, "sorted") - bench_family_is(run, "reversed"));
    for (uint32_t i = 0, item = 1u << 31; i < made.inputs.items; i++) {
        uint32_t random = (uint32_t)bench_random(run);
        made.items[i] = item = is_random ? random : item + (is_walk ? (random & 2) - 1 : step);
    }
    return made;
}

static arrays *next_input(bench *run, arrays *data) {
    data->items = data->all_items + rotate(run, &data->inputs);
    return data;
}

// The stack holds each item beside its position, over a sentinel that nothing pops.
static void search_stack(bench *run, const arrays data) {
    uint64_t *top = data.stack;
    for (uint32_t i = 0, count = (uint32_t)run->n; i < count; i++) {
        uint64_t entry = (uint64_t)data.items[i] << 32;
        while (*top > entry)
            top--;
        data.results[i] = (uint32_t)*top - 1;
        *++top = entry | (i + 1);
    }
}

static void serial_stack(bench *run, void *state) { search_stack(run, *next_input(run, state)); }

static void find_nearest(bench *run, void *state) {
    arrays *data = next_input(run, state);
    bench_check(run, rlink_nearest_smaller(run->context, RLINK_UINT32, data->items, run->n,
                                           RLINK_LEFT, RLINK_LESS, data->results));
}

BENCHMARK(nearest_smaller, .name = "nearest-smaller",
          .about = "Finds the nearest smaller value to the left of each", .n = 1 << 25,
          .families = SHAPES, .work = "n", .span = "log n", .model = "EREW",
          .theorem = "Berkman, Schieber and Vishkin") {
    arrays data = make_arrays(run);
    data.stack = BENCH_ARRAY(run, uint64_t, run->n + 1);
    bench_rival(run, "serial", serial_stack);
    bench_measure(run, find_nearest, &data);
    arrays again = data;
    again.results = BENCH_ARRAY(run, uint32_t, run->n);
    search_stack(run, again);
    bench_expect(run, memcmp(data.results, again.results, run->n * sizeof *data.results) == 0,
                 "the positions differ from the serial ones");
}

static void match(bench *run, void *state) {
    arrays *data = state;
    bench_check(run, rlink_match_parentheses(run->context, data->text, run->n, data->results));
}

BENCHMARK(parentheses, .name = "parentheses", .about = "Matches parentheses", .n = 1 << 25,
          .families = "random nested", .work = "n", .span = "log n", .model = "EREW") {
    run->n += run->n % 2;
    arrays data = {.text = BENCH_ARRAY(run, char, run->n),
                   .results = BENCH_ARRAY(run, uint32_t, run->n)};
    bool is_nested = bench_family_is(run, "nested");
    for (size_t i = 0, depth = 0; i < run->n; i++) {
        bool opens = depth < run->n - i && (depth == 0 || is_nested || bench_random(run) & 1);
        data.text[i] = opens ? '(' : ')';
        depth = opens ? depth + 1 : depth - 1;
    }
    bench_measure(run, match, &data);
    uint32_t *top = BENCH_ARRAY(run, uint32_t, run->n);
    bool agrees = true;
    for (uint32_t i = 0; i < run->n; i++) {
        if (data.text[i] == '(') {
            *++top = i;
        } else {
            agrees &= data.results[i] == *top && data.results[*top] == i;
            top--;
        }
    }
    bench_expect(run, agrees, "the partners differ from the serial ones");
}

static void build_minima(bench *run, void *state) {
    arrays *data = next_input(run, state);
    rlink_range_minima_free(data->minima);
    bench_check(run, rlink_range_minima_create(run->context, RLINK_UINT32, data->items, run->n,
                                               &data->minima));
}

// The same index, by a stack in a word for each item, and a sparse table over groups of 32.
static void build_serially(bench *run, void *state) {
    const arrays data = *next_input(run, state);
    uint32_t *windows = data.results, *row = (uint32_t *)data.stack, window = 0;
    size_t groups = run->n / 32;
    for (uint32_t i = 0, count = (uint32_t)run->n; i < count; i++) {
        for (window <<= 1;
             window && data.items[i - (uint32_t)__builtin_ctz(window)] > data.items[i];)
            window &= window - 1;
        windows[i] = window |= 1;
        if (i % 32 == 31)
            row[i / 32] = i - 31 + (uint32_t)__builtin_clz(window);
    }
    for (size_t half = 1; 2 * half <= groups; half *= 2, row += groups)
        for (size_t i = 0; i + 2 * half <= groups; i++)
            row[groups + i] =
                data.items[row[i + half]] < data.items[row[i]] ? row[i + half] : row[i];
}

// Searches a few ranges item by item, and frees the index.
static void check_minima(bench *run, arrays *data) {
    for (size_t i = 0; i < 8 && i < run->n; i++) {
        uint32_t last = data->firsts ? data->lasts[i] : bench_random_below(run, run->n);
        uint32_t first = data->firsts ? data->firsts[i] : last - bench_random_below(run, last + 1);
        if (!data->firsts)
            bench_check(run, rlink_range_minimum(run->context, data->minima, first, last,
                                                 &data->results[i]));
        uint32_t least = first;
        for (uint32_t at = first; at <= last; at++)
            least = data->items[at] < data->items[least] ? at : least;
        bench_expect(run, data->results[i] == least, "a minimum differs from a plain search's");
    }
    rlink_range_minima_free(data->minima);
}

BENCHMARK(minima_build, .name = "range-minima-build", .about = "Indexes an array for range minima",
          .n = 1 << 25, .families = SHAPES, .work = "n", .span = "log n", .model = "EREW") {
    arrays data = make_arrays(run);
    data.stack = BENCH_ARRAY(run, uint64_t, run->n);
    bench_add_rival(run, (bench_rival_spec){"serial", build_serially,
                                            .note = "with no copy of the items, into warm memory"});
    bench_measure(run, build_minima, &data);
    check_minima(run, &data);
}

static void query_minima(bench *run, void *state) {
    arrays *data = state;
    bench_check(run, rlink_range_minimum_batch(run->context, data->minima, data->firsts,
                                               data->lasts, run->n, data->results));
}

BENCHMARK(minima, .name = "range-minima", .about = "Finds the minima of n random ranges",
          .n = 1 << 22, .families = SHAPES, .work = "n", .span = "1", .model = "CREW") {
    arrays data = make_arrays(run);
    data.firsts = BENCH_ARRAY(run, uint32_t, run->n);
    data.lasts = BENCH_ARRAY(run, uint32_t, run->n);
    for (size_t i = 0; i < run->n; i++) {
        uint32_t a = bench_random_below(run, run->n), b = bench_random_below(run, run->n);
        data.firsts[i] = a < b ? a : b;
        data.lasts[i] = a < b ? b : a;
    }
    build_minima(run, &data);
    bench_measure(run, query_minima, &data);
    check_minima(run, &data);
}
