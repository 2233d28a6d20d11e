/* A range of counts that a request allows, written {"min", "max"}. */
#pragma once

#include "core/base/error.h"
#include "core/fields/field.h"

/* Both ends are included, and either may be LW_UNSET. */
typedef struct lw_bounds {
    int min;
    int max;
} lw_bounds;

static inline bool lw_bounds_are_set(lw_bounds bounds)
{
    return bounds.min != LW_UNSET || bounds.max != LW_UNSET;
}

/* The value within `bounds` that is nearest to `value`. */
static inline int lw_bounds_clamp(lw_bounds bounds, int value)
{
    if (bounds.min != LW_UNSET && value < bounds.min)
        return bounds.min;
    return bounds.max != LW_UNSET && value > bounds.max ? bounds.max : value;
}

/* How far `value` lies outside `bounds`; 0 within them. */
static inline int lw_bounds_miss(lw_bounds bounds, int value)
{
    if (bounds.max != LW_UNSET && value > bounds.max)
        return value - bounds.max;
    return bounds.min != LW_UNSET && value < bounds.min ? bounds.min - value : 0;
}

/* Refuses bounds whose ends are crossed. `field` is their path in the request. */
static inline bool lw_bounds_check(const char *field, lw_bounds bounds, lw_error *error)
{
    if (bounds.max == LW_UNSET || bounds.min <= bounds.max)
        return true;
    return lw_fail(error, LW_CONTRADICTION, field,
                   "%s.min is %d, above %s.max, which is %d. Lower the one or raise the other.",
                   field, bounds.min, field, bounds.max);
}
