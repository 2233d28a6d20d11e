/* Reports a count that a level has outside its bounds, in the same words for every generator. */
#pragma once

#include "core/base/bounds.h"
#include "core/generator.h"

/* `unit` is what is counted, in the plural. */
static inline void lw_verdict_require(lw_verdict *verdict, const char *field, const char *unit,
                                      lw_bounds bounds, int count)
{
    if (lw_bounds_miss(bounds, count) == 0)
        return;
    bool too_few = bounds.min != LW_UNSET && count < bounds.min;
    lw_verdict_violate(verdict, field, count, "%s asks for at %s %d %s, and the level has %d.",
                       field, too_few ? "least" : "most", too_few ? bounds.min : bounds.max, unit,
                       count);
}
