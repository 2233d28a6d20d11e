/* Which vector instructions the kernels may use. Every path gives the same results. */
#pragma once

#include "core/base/common.h"

typedef enum lw_vector_path {
    LW_VECTOR_AUTO, /* the widest that this CPU has */
    LW_VECTOR_PORTABLE,
    LW_VECTOR_AVX2,
    LW_VECTOR_AVX512,
} lw_vector_path;

/* Indexed by path; ends with NULL. */
extern const char *const LW_VECTOR_PATH_NAMES[];

/* The widest path, no wider than `wanted`, that this CPU runs. Never LW_VECTOR_AUTO. */
lw_vector_path lw_vector_path_within(lw_vector_path wanted);
