// The kernels for CPUs with AVX-512, in the sets that widest_vectors() asks for. With its
// foundation alone, clang 14 crashes on the loops over bytes.
#include "prim/array/kernels.h"

#ifdef __x86_64__
#define KERNEL static __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,popcnt")))
#define KERNEL_TABLE avx512_kernels
#include "prim/array/kernels_portable.h"

#include <immintrin.h>

INLINE_KERNEL __m512i add(__m512i a, __m512i b, size_t size) {
    return size == 4 ? _mm512_add_epi32(a, b) : _mm512_add_epi64(a, b);
}

INLINE_KERNEL __m512i subtract(__m512i a, __m512i b, size_t size) {
    return size == 4 ? _mm512_sub_epi32(a, b) : _mm512_sub_epi64(a, b);
}

INLINE_KERNEL __m512i last_everywhere(__m512i v, size_t size) {
    return size == 4 ? _mm512_permutexvar_epi32(_mm512_set1_epi32(15), v)
                     : _mm512_permutexvar_epi64(_mm512_set1_epi64(7), v);
}

// Adds the vector to itself, moved up by 1, 2, 4 and 8 lanes of 4 bytes.
INLINE_KERNEL __m512i sums_within(__m512i v, size_t size) {
    const __m512i zero = _mm512_setzero_si512();
    if (size == 4)
        v = add(v, _mm512_alignr_epi32(v, zero, 15), size);
    v = add(v, _mm512_alignr_epi32(v, zero, 14), size);
    v = add(v, _mm512_alignr_epi32(v, zero, 12), size);
    return add(v, _mm512_alignr_epi32(v, zero, 8), size);
}

INLINE_KERNEL scalar sums(const scan_run *run, scalar carry, size_t size) {
    scan_kernel *plain = plain_kernels.integer_sums[size / 8];
    scan_run head = head_of_run(run, sizeof(__m512i), size);
    carry = head.count ? plain(&head, carry) : carry;
    scan_run body = rest_of_run(run, head.count, size);
    size_t vectors = body.count * size / sizeof(__m512i);
    __m512i before = size == 4 ? _mm512_set1_epi32(carry.i32) : _mm512_set1_epi64(carry.i64);
    for (size_t i = 0; i < vectors; i++) {
        __m512i items = _mm512_loadu_si512((const __m512i *)body.items + i);
        __builtin_prefetch((const __m512i *)body.ahead + i, 0, 2);
        __m512i within = sums_within(items, size), results = add(within, before, size);
        before = add(before, last_everywhere(within, size), size);
        if (body.kind == RLINK_EXCLUSIVE)
            results = subtract(results, items, size);
        if (body.streams)
            _mm512_stream_si512((__m512i *)body.results + i, results);
        else
            _mm512_storeu_si512((__m512i *)body.results + i, results);
    }
    if (body.streams)
        _mm_sfence();
    carry.i64 = _mm_cvtsi128_si64(_mm512_castsi512_si128(before));
    scan_run tail = rest_of_run(&body, vectors * sizeof(__m512i) / size, size);
    return tail.count ? plain(&tail, carry) : carry;
}

// Compresses in a register and then stores, since compressing to memory is slow on some CPUs.
INLINE_KERNEL void pack(const void *items, size_t size, uint32_t first, const uint8_t *keep,
                        size_t count, void *packed, size_t room) {
    const size_t width = sizeof(__m512i) / size;
    const __m512i lanes = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    size_t i = 0, kept = 0;
    for (; i + sizeof(__m128i) <= count && kept < room; i += width) {
        __m128i flags = _mm_loadu_si128((const __m128i *)(keep + i));
        uint32_t set = ~(uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(flags, _mm_setzero_si128()));
        set &= (1u << width) - 1;
        __m512i source = items ? _mm512_loadu_si512((const char *)items + i * size)
                               : _mm512_add_epi32(lanes, _mm512_set1_epi32((int)(first + i)));
        __m512i chosen = size == 4 ? _mm512_maskz_compress_epi32((__mmask16)set, source)
                                   : _mm512_maskz_compress_epi64((__mmask8)set, source);
        size_t added = (size_t)__builtin_popcount(set);
        __mmask16 filled = (__mmask16)((1u << added * size / 4) - 1);
        _mm512_mask_storeu_epi32((char *)packed + kept * size, filled, chosen);
        kept += added;
    }
    pack_rest(items, size, first, keep, i, packed, kept, room);
}
#endif
