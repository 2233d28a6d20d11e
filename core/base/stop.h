/* A request that work be abandoned, which one thread makes and another obeys. */
#pragma once

#include "core/base/common.h"

#include <stdatomic.h>

/* Zero it. It cannot be taken back. */
typedef struct lw_stop {
    atomic_bool requested;
} lw_stop;

/* Returns whether this was the first request. */
static inline bool lw_stop_request(lw_stop *stop)
{
    return !atomic_exchange(&stop->requested, true);
}

/* One load, so any loop may ask. Work that nobody can stop has a `stop` of NULL. */
static inline bool lw_stop_is_requested(const lw_stop *stop)
{
    return stop && atomic_load_explicit(&stop->requested, memory_order_relaxed);
}
