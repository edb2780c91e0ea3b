// The public sorts and merge of keys: they check their arguments, and call the primitives.
#include "prim/array/checks.h"
#include "prim/array/sort.h"

static pair_layout checked_layout(rlink_context *context, rlink_type key_type,
                                  rlink_type value_type, bool has_values, bool is_descending) {
    REQUIRE_TYPE(context, key_type);
    REQUIRE_TYPE(context, value_type);
    return layout_of(key_type, has_values ? size_of_type(value_type) : 0, is_descending);
}

static rlink_status check_and_sort(rlink_context *context, rlink_type key_type, void *keys,
                                   rlink_type value_type, void *values, size_t count,
                                   bool is_descending) {
    public_call call;
    TRY(&call, context) {
        pair_layout layout = checked_layout(context, key_type, value_type, values, is_descending);
        REQUIRE_LONG_ARRAY(context, keys, count, layout.key_size);
        require_order(context, key_type, keys, count);
        sort_in_layout(context, layout, (pairs){keys, values}, count);
    }
    return finish(&call);
}

rlink_status rlink_sort(rlink_context *context, rlink_type key_type, void *keys,
                        rlink_type value_type, void *values, size_t count) {
    return check_and_sort(context, key_type, keys, value_type, values, count, false);
}

rlink_status rlink_sort_descending(rlink_context *context, rlink_type key_type, void *keys,
                                   rlink_type value_type, void *values, size_t count) {
    return check_and_sort(context, key_type, keys, value_type, values, count, true);
}

static void require_sorted(rlink_context *context, const char *which, rlink_type type,
                           const void *keys, size_t count) {
    size_t key = first_nan(context, type, keys, count);
    if (key != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "item %zu of the %s array is NaN, which has no order",
             key, which);
    key = first_descent(context, layout_of(type, 0, false), (pairs){(char *)keys, NULL}, count);
    if (key != NO_OFFENDER)
        reject_descent(context, which, key);
}

rlink_status rlink_merge(rlink_context *context, rlink_type key_type, rlink_type value_type,
                         const void *first_keys, const void *first_values, size_t first_count,
                         const void *second_keys, const void *second_values, size_t second_count,
                         void *keys, void *values) {
    public_call call;
    TRY(&call, context) {
        pair_layout layout = checked_layout(context, key_type, value_type, values, false);
        REQUIRE_LONG_ARRAY(context, first_keys, first_count, layout.key_size);
        REQUIRE_LONG_ARRAY(context, second_keys, second_count, layout.key_size);
        if (values) {
            REQUIRE_ARRAY(context, first_values, first_count);
            REQUIRE_ARRAY(context, second_values, second_count);
        }
        REQUIRE_ARRAY(context, keys, first_count + second_count);
        if (first_nan(context, key_type, first_keys, first_count) != NO_OFFENDER ||
            first_nan(context, key_type, second_keys, second_count) != NO_OFFENDER ||
            !merge_ascending(context, key_type, layout.value_size,
                             (pairs){(char *)first_keys, (char *)first_values}, first_count,
                             (pairs){(char *)second_keys, (char *)second_values}, second_count,
                             (pairs){keys, values})) {
            require_sorted(context, "first", key_type, first_keys, first_count);
            require_sorted(context, "second", key_type, second_keys, second_count);
        }
    }
    return finish(&call);
}
