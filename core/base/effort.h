/* The work that a run has done, for those whose cost depends on more than their plan can know. It
 * is counted and not timed, so it is the same on every machine. One thread at a time. */
#pragma once

#include "core/base/stop.h"

typedef struct lw_effort {
    const lw_stop *stop; /* or NULL */
    double most;         /* or 0 for no limit */
    int64_t spent;       /* in the units of lw_plan, of which about two take a nanosecond */
} lw_effort;

/* Whether the work is to be abandoned: it was stopped, or has cost too much. It then stays so. */
static inline bool lw_effort_is_over(const lw_effort *effort)
{
    return lw_stop_is_requested(effort->stop) ||
           (effort->most > 0 && (double)effort->spent > effort->most);
}

/* Lifts the limit, and returns what to restore. A look at the best level so far is neither counted
 * nor cut short by it, so that watching a run cannot change how it ends. */
static inline lw_effort lw_effort_suspend(lw_effort *effort)
{
    lw_effort kept = *effort;
    effort->most = 0;
    return kept;
}
