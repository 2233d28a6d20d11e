#include "core/base/cpu.h"

const char *const LW_VECTOR_PATH_NAMES[] = {"auto", "portable", "avx2", "avx512", NULL};

/* The features match the compiler flags of each path in core/CMakeLists.txt. */
static lw_vector_path widest_path(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
        __builtin_cpu_supports("popcnt")) {
        bool avx512 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vpopcntdq");
        return avx512 ? LW_VECTOR_AVX512 : LW_VECTOR_AVX2;
    }
#endif
    return LW_VECTOR_PORTABLE;
}

lw_vector_path lw_vector_path_within(lw_vector_path wanted)
{
    lw_vector_path widest = widest_path();
    return wanted == LW_VECTOR_AUTO || wanted > widest ? widest : wanted;
}
