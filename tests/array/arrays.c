#include "array/arrays.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void *new_array(size_t count, size_t size) {
    void *array = calloc(count ? count : 1, count ? size : 1);
    if (!array)
        abort();
    return array;
}

static int64_t next_number(array_shape shape, int64_t i, int64_t count, int64_t previous,
                           uint64_t random) {
    switch (shape) {
    case FEW_VALUES:
        return (int64_t)(random % 5) - 2;
    case EQUAL:
        return 7;
    case ASCENDING:
        return i / 2 - 9;
    case DESCENDING:
        return 9 - i;
    case VALLEY:
        return llabs(i - count / 2);
    case PEAK:
        return count - llabs(i - count / 2);
    case WALK:
        return previous + (random & 1 ? 1 : -1);
    case SAWTOOTH:
        return i % 37 * 3 - i / 37;
    case CLUSTERS:
        return (int64_t)(random % 3 << 60 | (random >> 8) % 3 << 29 | random >> 55);
    case GEOMETRIC:
        return (int64_t)(random >> random % 64);
    case RUNS:
        return random % (uint64_t)(1 + i / 100 % 200) ? previous : (int64_t)(random >> 40);
    case OUTLIERS:
        return random % 50 ? i : (int64_t)(random >> 8) % count;
    default:
        return (int64_t)random;
    }
}

static scalar extreme_item(rlink_type type, uint64_t random) {
    const uint64_t top = UINT64_C(1) << (8 * size_of_type(type) - 1);
    const uint64_t integers[] = {0, 1, top - 1, top, UINT64_MAX, UINT64_MAX};
    const double reals[] = {-INFINITY, -0.0, 0.0, 0x1p-1074, 0x1p1023, INFINITY};
    const float singles[] = {-INFINITY, -0.0f, 0.0f, 0x1p-149f, 0x1p127f, INFINITY};
    if (type == RLINK_FLOAT)
        return (scalar){.single = singles[random % 6]};
    return type == RLINK_DOUBLE ? (scalar){.real = reals[random % 6]}
                                : (scalar){.u64 = integers[random % 6]};
}

void *make_items(rlink_type type, array_shape shape, size_t count, uint64_t *random) {
    size_t size = size_of_type(type);
    char *items = new_array(count, size);
    int64_t number = 1000;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = next_random(random);
        number = next_number(shape, (int64_t)i, (int64_t)count, number, bits);
        scalar item = {.i64 = number};
        if (is_real(type))
            item.real = number == 0 && bits >> 63 ? -0.0 : (double)number / 10;
        if (type == RLINK_FLOAT)
            item = (scalar){.single = (float)item.real};
        if (shape == EXTREMES)
            item = extreme_item(type, bits);
        if (size == 4 && !is_real(type))
            item.u32 = (uint32_t)item.u64;
        memcpy(items + i * size, &item, size);
    }
    return items;
}

uint8_t *make_flags(size_t count, uint32_t period, uint64_t *random) {
    uint8_t *flags = new_array(count, 1);
    for (size_t i = 0; i < count; i++)
        flags[i] = random_below(random, period) ? 0 : (uint8_t)(1 + random_below(random, 255));
    return flags;
}

scalar item_at(rlink_type type, const void *items, size_t index) {
    scalar item = {.u64 = 0};
    if (size_of_type(type) == 4)
        memcpy(&item, (const char *)items + 4 * index, 4);
    else
        memcpy(&item, (const char *)items + 8 * index, 8);
    return item;
}

bool is_less(rlink_type type, scalar a, scalar b) {
    switch (type) {
    case RLINK_INT32:
        return a.i32 < b.i32;
    case RLINK_UINT32:
        return a.u32 < b.u32;
    case RLINK_INT64:
        return a.i64 < b.i64;
    case RLINK_UINT64:
        return a.u64 < b.u64;
    case RLINK_FLOAT:
        return a.single < b.single;
    default:
        return a.real < b.real;
    }
}

static void run_trial(void (*check)(trial *), size_t setup_index, vector_level level, size_t count,
                      uint64_t seed) {
    trial test = {context_for(setup_index), .count = count, .random = seed};
    test.type = (rlink_type)random_below(&test.random, RLINK_FLOAT + 1);
    array_shape shape = (array_shape)random_below(&test.random, SHAPE_COUNT);
    snprintf(test.name, sizeof test.name, "%s, vectors %d, type %d, shape %d, %zu items",
             setups[setup_index].name, level, test.type, shape, count);
    void *items = make_items(test.type, shape, count, &test.random);
    test.items = items;
    limit_vectors(test.context, level);
    check(&test);
    limit_vectors(test.context, VECTOR_AVX512);
    free(items);
}

void run_trials(void (*check)(trial *), size_t large) {
    uint64_t seed = 0;
    vector_level widest = vectors_of(context_for(0));
    for (int round = 0; round < (is_thorough() ? 30 : 1); round++) {
        FOR_EACH_SETUP(s) {
            bool is_serial = s < SERIAL_SETUP_COUNT;
            for (vector_level level = VECTOR_PLAIN; level <= widest; level++) {
                for (size_t count = is_serial ? 0 : level; count <= 200;
                     count += is_serial ? 1 : 23)
                    run_trial(check, s, level, count, seed++);
                for (size_t count = 500; count < (is_serial ? 5000 : 1000); count += count / 2)
                    run_trial(check, s, level, count, seed++);
                if (!setups[s].smallest_blocks && (level == widest || setups[s].threads == 2))
                    run_trial(check, s, level, large + s + level, seed++);
            }
        }
    }
}
