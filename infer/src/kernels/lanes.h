/* A vector's bits, and work across its lanes. */
#ifndef KERF_KERNELS_LANES_H
#define KERF_KERNELS_LANES_H

#include "vector.h"

#include <stddef.h>

#if LANES > 1
typedef uint32_t vec_bits __attribute__((vector_size(4 * LANES)));
typedef int32_t vec_signed __attribute__((vector_size(4 * LANES)));
#define vec_truncate(x) ((vec_bits) __builtin_convertvector((x), vec_signed))
#define vec_from_whole(n) __builtin_convertvector((vec_signed)(n), vec)
#else
typedef uint32_t vec_bits;
#define vec_truncate(x) ((vec_bits)(int32_t)(x))
#define vec_from_whole(n) ((float)(int32_t)(n))
#endif

typedef union {
    vec value;
    vec_bits bits;
} vec_view;

/* The first `count` lanes of x, at least one; the rest are `otherwise`, whatever they held. */
KERNEL vec vec_first(vec x, size_t count, float otherwise) {
#if LANES > 1
    static const float numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    if (count < LANES) {
        const vec_bits kept = (vec_bits)((vec)vec_load(numbers) < (float)(int32_t)count);
        return (vec)(((vec_bits)x & kept) | ((vec_bits)vec_splat(otherwise) & ~kept));
    }
#else
    (void)count;
    (void)otherwise;
#endif
    return x;
}

#if defined(KERF_AVX512)
#define vec_total _mm512_reduce_add_ps
#define vec_highest _mm512_reduce_max_ps

#elif defined(KERF_AVX2) || defined(KERF_SSE2)
#if defined(KERF_AVX2)
#define FOLD_TO_FOUR(join, x) join(_mm256_castps256_ps128(x), _mm256_extractf128_ps((x), 1))
#else
#define FOLD_TO_FOUR(join, x) (x)
#endif

KERNEL float vec_total(vec x) {
    const __m128 four = FOLD_TO_FOUR(_mm_add_ps, x);
    const __m128 two = _mm_add_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_add_ss(two, _mm_shuffle_ps(two, two, 1)));
}

KERNEL float vec_highest(vec x) {
    const __m128 four = FOLD_TO_FOUR(_mm_max_ps, x);
    const __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_max_ss(two, _mm_shuffle_ps(two, two, 1)));
}

#elif defined(KERF_NEON)
#define vec_total vaddvq_f32
#define vec_highest vmaxvq_f32

#else
#define vec_total(x) (x)
#define vec_highest(x) (x)
#endif

#endif
