/* A kernel is a table of inner loops, which the build compiles once for each vector path.
 *
 * Its header declares it with LW_DECLARE_KERNEL(type, NAME). Its one source file defines
 * `const type LW_KERNEL`, and has a line `add_kernel(NAME file)` in core/CMakeLists.txt. Every path
 * must give the portable path's bytes. */
#pragma once

#include "core/base/cpu.h"

/* For the helpers of a kernel, since vectors must not pass through a call. */
#define LW_INLINE static inline __attribute__((always_inline))

#define LW_DECLARE_KERNEL(type, name) extern const type name##_PORTABLE, name##_AVX2, name##_AVX512

/* The kernel's table for the widest path, no wider than `wanted`, that this CPU runs. */
#ifdef __x86_64__
#define LW_KERNEL_FOR(name, wanted)                                                                \
    ((__typeof__(name##_PORTABLE) *const[]){[LW_VECTOR_PORTABLE] = &name##_PORTABLE,               \
                                            [LW_VECTOR_AVX2] = &name##_AVX2,                       \
                                            [LW_VECTOR_AVX512] =                                   \
                                                &name##_AVX512}[lw_vector_path_within(wanted)])
#else
#define LW_KERNEL_FOR(name, wanted) ((void)(wanted), &name##_PORTABLE)
#endif
