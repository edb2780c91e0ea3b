// The kernels for CPUs with AVX2.
#include "prim/array/kernels.h"

#ifdef __x86_64__
#define KERNEL static __attribute__((target("avx2,popcnt")))
#define KERNEL_TABLE avx2_kernels
#include "prim/array/kernels_portable.h"

#include <immintrin.h>

INLINE_KERNEL __m256i add(__m256i a, __m256i b, size_t size) {
    return size == 4 ? _mm256_add_epi32(a, b) : _mm256_add_epi64(a, b);
}

INLINE_KERNEL __m256i subtract(__m256i a, __m256i b, size_t size) {
    return size == 4 ? _mm256_sub_epi32(a, b) : _mm256_sub_epi64(a, b);
}

// Copies the last item of each 128-bit half across that half.
INLINE_KERNEL __m256i last_of_halves(__m256i v, size_t size) {
    return size == 4 ? _mm256_shuffle_epi32(v, 0xff) : _mm256_shuffle_epi32(v, 0xee);
}

INLINE_KERNEL scalar sums(const scan_run *run, scalar carry, size_t size) {
    scan_kernel *plain = plain_kernels.integer_sums[size / 8];
    scan_run head = head_of_run(run, sizeof(__m256i), size);
    carry = head.count ? plain(&head, carry) : carry;
    scan_run body = rest_of_run(run, head.count, size);
    size_t vectors = body.count * size / sizeof(__m256i);
    __m256i before = size == 4 ? _mm256_set1_epi32(carry.i32) : _mm256_set1_epi64x(carry.i64);
    for (size_t i = 0; i < vectors; i++) {
        __m256i items = _mm256_loadu_si256((const __m256i *)body.items + i);
        __builtin_prefetch((const __m256i *)body.ahead + i, 0, 2);
        __m256i halves = size == 4 ? add(items, _mm256_slli_si256(items, 4), size) : items;
        halves = add(halves, _mm256_slli_si256(halves, 8), size);
        __m256i totals = last_of_halves(halves, size);
        __m256i swapped = _mm256_permute2x128_si256(totals, totals, 1);
        __m256i from_low = _mm256_blend_epi32(swapped, _mm256_setzero_si256(), 0x0f);
        __m256i results = add(add(halves, from_low, size), before, size);
        before = add(before, add(totals, swapped, size), size);
        if (body.kind == RLINK_EXCLUSIVE)
            results = subtract(results, items, size);
        if (body.streams)
            _mm256_stream_si256((__m256i *)body.results + i, results);
        else
            _mm256_storeu_si256((__m256i *)body.results + i, results);
    }
    if (body.streams)
        _mm_sfence();
    carry.i64 = _mm256_extract_epi64(before, 0);
    scan_run tail = rest_of_run(&body, vectors * sizeof(__m256i) / size, size);
    return tail.count ? plain(&tail, carry) : carry;
}

// Entry m lists the set bits of m, one to a byte. Each macro puts one more bit in front.
#define LANES1(rest, bit) (rest), (rest) << 8 | (bit)
#define LANES2(rest, bit) LANES1(rest, (bit)-1), LANES1((rest) << 8 | (bit), (bit)-1)
#define LANES3(rest, bit) LANES2(rest, (bit)-1), LANES2((rest) << 8 | (bit), (bit)-1)
#define LANES4(rest, bit) LANES3(rest, (bit)-1), LANES3((rest) << 8 | (bit), (bit)-1)
#define LANES5(rest, bit) LANES4(rest, (bit)-1), LANES4((rest) << 8 | (bit), (bit)-1)
#define LANES6(rest, bit) LANES5(rest, (bit)-1), LANES5((rest) << 8 | (bit), (bit)-1)
#define LANES7(rest, bit) LANES6(rest, (bit)-1), LANES6((rest) << 8 | (bit), (bit)-1)
static const uint64_t set_lanes[256] = {LANES7(UINT64_C(0), 6), LANES7(UINT64_C(7), 6)};

// An 8-byte item takes two lanes.
static const uint8_t doubled_bits[16] = {0x00, 0x03, 0x0c, 0x0f, 0x30, 0x33, 0x3c, 0x3f,
                                         0xc0, 0xc3, 0xcc, 0xcf, 0xf0, 0xf3, 0xfc, 0xff};

INLINE_KERNEL void pack(const void *items, size_t size, uint32_t first, const uint8_t *keep,
                        size_t count, void *packed, size_t room) {
    const size_t width = sizeof(__m256i) / size;
    size_t i = 0, kept = 0;
    for (; i + TILE <= count && kept < room; i += TILE) {
        __m256i flags = _mm256_loadu_si256((const __m256i *)(keep + i));
        uint32_t set =
            ~(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(flags, _mm256_setzero_si256()));
        if (!set)
            continue;
        if (kept + TILE > room) {
            size_t last = kept + (size_t)__builtin_popcount(set);
            pack_rest(items, size, first, keep, i, packed, kept, last);
            kept = last;
            continue;
        }
        for (size_t j = i; j < i + TILE; j += width, set >>= width) {
            uint32_t bits = set & ((1u << width) - 1);
            const uint64_t *list = &set_lanes[size == 4 ? bits : doubled_bits[bits]];
            __m256i lanes = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)list)), chosen;
            if (items) {
                const __m256i *source = (const __m256i *)((const char *)items + j * size);
                chosen = _mm256_permutevar8x32_epi32(_mm256_loadu_si256(source), lanes);
            } else {
                chosen = _mm256_add_epi32(lanes, _mm256_set1_epi32((int)(first + j)));
            }
            _mm256_storeu_si256((__m256i *)((char *)packed + kept * size), chosen);
            kept += (size_t)__builtin_popcount(bits);
        }
    }
    pack_rest(items, size, first, keep, i, packed, kept, room);
}
#endif
