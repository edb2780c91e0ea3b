// Checks every vector variant that this CPU can run against plain C, and times it, in cache.
#include "bench.h"
#include "prim/array/keys.h"

#include <stdio.h>

typedef enum kernel { SUM, MIN, SCAN, PACK, NEAREST, WINDOWS, KERNEL_COUNT } kernel;
static const char *const kernel_names[] = {"sum", "min", "scan", "pack", "nearest", "windows"};

typedef struct variants {
    kernel chosen;
    rlink_type type;
    uint64_t *items, *results;
    uint8_t *flags;
} variants;

static void run_at(bench *run, const variants *data, vector_level level) {
    rlink_context *context = run->context;
    key_array keys = {data->items, size_of_type(data->type), run->n};
    limit_vectors(context, level);
    if (data->chosen == SUM || data->chosen == MIN)
        data->results[0] = reduce_items(context, data->type, data->items, run->n,
                                        data->chosen == SUM ? RLINK_SUM : RLINK_MIN)
                               .u32;
    else if (data->chosen == SCAN)
        scan_items(context, data->type, data->items, NULL, run->n, RLINK_SUM, RLINK_EXCLUSIVE,
                   data->results);
    else if (data->chosen == PACK)
        pack_items(context, data->items, data->flags, run->n, keys.size, data->results);
    else if (data->chosen == NEAREST)
        nearest_smaller_keys(context, keys, RLINK_LEFT, RLINK_LESS, (uint32_t *)data->results);
    else
        memcpy(data->results, build_range_minima(context, keys, scratch_array).windows,
               run->n * sizeof(uint32_t));
    limit_vectors(context, VECTOR_AVX512);
}

static void run_plain(bench *run, void *state) { run_at(run, state, VECTOR_PLAIN); }
static void run_avx2(bench *run, void *state) { run_at(run, state, VECTOR_AVX2); }
static void run_avx512(bench *run, void *state) { run_at(run, state, VECTOR_AVX512); }

static void check_variants(bench *run, variants *data) {
    size_t bytes = run->n * sizeof *data->results;
    uint64_t *expected = BENCH_ARRAY(run, uint64_t, run->n);
    public_call call;
    TRY(&call, run->context) {
        for (vector_level level = VECTOR_PLAIN; level <= vectors_of(run->context); level++) {
            memset(data->results, 0, bytes);
            run_at(run, data, level);
            if (level == VECTOR_PLAIN)
                memcpy(expected, data->results, bytes);
            bench_expect(run, memcmp(expected, data->results, bytes) == 0,
                         "a vector variant differs from plain C");
        }
    }
    bench_check(run, finish(&call));
}

BENCHMARK(kernels, .name = "kernels", .about = "Checks and times a kernel on each instruction set",
          .n = 1 << 14, .is_auxiliary = true,
          .families = "scan32 scan64 sum32 sum64 min32 min64 pack32 pack64 nearest32 nearest64 "
                      "windows32 windows64") {
    variants data = {SUM, strstr(run->family, "32") ? RLINK_UINT32 : RLINK_UINT64,
                     BENCH_ARRAY(run, uint64_t, run->n), BENCH_ARRAY(run, uint64_t, run->n),
                     BENCH_ARRAY(run, uint8_t, run->n)};
    for (kernel each = SUM; each < KERNEL_COUNT; each++)
        if (strstr(run->family, kernel_names[each]))
            data.chosen = each;
    for (size_t i = 0; i < run->n; i++) {
        data.items[i] = bench_random(run);
        data.flags[i] = bench_random(run) & 1;
    }
    check_variants(run, &data);
    vector_level widest = vectors_of(run->context);
    bench_add_rival(run, (bench_rival_spec){"plain", run_plain, .is_yardstick = true});
    if (widest >= VECTOR_AVX2)
        bench_add_rival(run, (bench_rival_spec){"avx2", run_avx2, .is_yardstick = true});
    if (widest >= VECTOR_AVX512)
        bench_add_rival(run, (bench_rival_spec){"avx512", run_avx512, .is_yardstick = true});
    else
        fprintf(stderr, "this CPU cannot run the %s variants\n",
                widest == VECTOR_AVX2 ? "AVX-512" : "AVX2 and AVX-512");
    bench_measure(run, run_avx512, &data);
}
