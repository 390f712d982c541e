#include "paths.h"

#ifdef KERF_HAS_X86_PATHS
#include <cpuid.h>
#include <stdbool.h>

enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xE6 };

/* The CPU must have the instructions, and the operating system must save their registers. */
static bool cpu_has(unsigned extended_features, unsigned saved_registers) {
    const unsigned basic_features = bit_OSXSAVE | bit_AVX | bit_FMA;
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    if (!__get_cpuid(1, &a, &b, &c, &d) || (c & basic_features) != basic_features) {
        return false;
    }
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return (a & saved_registers) == saved_registers && __get_cpuid_count(7, 0, &a, &b, &c, &d) &&
           (b & extended_features) == extended_features;
}
#endif

step_function *kerf_step_on(kerf_path path) {
    switch (path) {
    case KERF_PATH_PORTABLE:
        return kerf_step_portable;
#ifdef KERF_HAS_X86_PATHS
    case KERF_PATH_SSE2:
        return kerf_step_sse2;
    case KERF_PATH_AVX2:
        return cpu_has(bit_AVX2, SAVES_YMM) ? kerf_step_avx2 : NULL;
    case KERF_PATH_AVX512:
        return cpu_has(bit_AVX2 | bit_AVX512F | bit_AVX512VL, SAVES_ZMM) ? kerf_step_avx512 : NULL;
#endif
#ifdef KERF_HAS_NEON_PATH
    case KERF_PATH_NEON:
        return kerf_step_neon;
#endif
    default:
        return NULL;
    }
}

kerf_status kerf_net_use_path(kerf_net *net, kerf_path path) {
    if (!net) {
        return KERF_NULL_ARGUMENT;
    }
    if (!kerf_step_on(path)) {
        return KERF_UNSUPPORTED_CPU;
    }
    net->path = path;
    return KERF_OK;
}

const char *kerf_path_name(kerf_path path) {
    static const char names[][9] = {"portable", "SSE2", "AVX2", "AVX-512", "NEON"};
    return (size_t)path < sizeof names / sizeof names[0] ? names[path] : "unknown";
}
