/* The few operations that differ between instruction sets. Kernels use only these and + - * /,
 * so that one body serves them all. The includer may name a set; else the compiler's flags do. */
#ifndef KERF_KERNELS_VECTOR_H
#define KERF_KERNELS_VECTOR_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(KERF_PORTABLE) && !defined(KERF_SSE2) && !defined(KERF_AVX2) &&  \
    !defined(KERF_AVX512)
#if defined(__AVX512F__)
#define KERF_AVX512
#elif defined(__AVX2__) && defined(__FMA__)
#define KERF_AVX2
#elif defined(__SSE2__)
#define KERF_SSE2
#elif defined(__aarch64__) && defined(__ARM_NEON)
#define KERF_NEON
#endif
#endif

#if defined(KERF_AVX512) || defined(KERF_AVX2) || defined(KERF_SSE2)
#if !__STDC_HOSTED__
#define _MM_MALLOC_H_INCLUDED /* NOLINT: keeps GCC's intrinsics from including <stdlib.h> */
#endif
#include <immintrin.h>
#endif

#if defined(KERF_AVX512)
#define LANES 16
#define TARGET __attribute__((target("avx512f,avx512vl,avx2,fma")))
#define vec_splat _mm512_set1_ps
#define vec_load _mm512_loadu_ps
#define vec_store _mm512_storeu_ps
#define vec_min _mm512_min_ps
#define vec_max _mm512_max_ps
#define vec_fma _mm512_fmadd_ps

#elif defined(KERF_AVX2)
#define LANES 8
#define TARGET __attribute__((target("avx2,fma")))
#define vec_splat _mm256_set1_ps
#define vec_load _mm256_loadu_ps
#define vec_store _mm256_storeu_ps
#define vec_min _mm256_min_ps
#define vec_max _mm256_max_ps
#define vec_fma _mm256_fmadd_ps

#elif defined(KERF_SSE2)
#define LANES 4
#define TARGET
#define vec_splat _mm_set1_ps
#define vec_load _mm_loadu_ps
#define vec_store _mm_storeu_ps
#define vec_min _mm_min_ps
#define vec_max _mm_max_ps
#define vec_fma(a, b, c) ((a) * (b) + (c))

#elif defined(KERF_NEON)
#include <arm_neon.h>
#define LANES 4
#define TARGET
#define vec_splat vdupq_n_f32
#define vec_load vld1q_f32
#define vec_store vst1q_f32
#define vec_min vminq_f32
#define vec_max vmaxq_f32
#define vec_fma(a, b, c) vfmaq_f32((c), (a), (b))

#else
#define LANES 1
#define TARGET
#define vec_splat(x) (x)
#define vec_load(from) (*(from))
#define vec_store(to, x) (*(to) = (x))
#define vec_min(a, b) ((a) < (b) ? (a) : (b))
#define vec_max(a, b) ((a) > (b) ? (a) : (b))
#define vec_fma(a, b, c) ((a) * (b) + (c))
#endif

#if LANES > 1
typedef float vec __attribute__((vector_size(4 * LANES)));
#else
typedef float vec;
#endif

#if defined(__GNUC__)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define UNLIKELY(condition) (condition)
#endif

/* For a loop over a few accumulators, which stay in registers only where it is unrolled. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8)
#define UNROLLED _Pragma("GCC unroll 4")
#else
#define UNROLLED
#endif

/* Inlined, so that a whole step is one function in which constant shapes unroll. In a build for
 * size, only an INNER_KERNEL must be. */
#if defined(__GNUC__)
#define INNER_KERNEL static inline __attribute__((always_inline, unused)) TARGET
#else
#define INNER_KERNEL static inline
#endif
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__)
#define KERNEL static inline __attribute__((unused)) TARGET
#else
#define KERNEL INNER_KERNEL
#endif

#endif
