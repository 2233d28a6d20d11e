/* How work that has been told to stop becomes a failure, so that nothing uses what it made. */
#pragma once

#include "core/base/error.h"
#include "core/base/stop.h"

/* False once a stop is requested. Nobody is then waiting for the error. `stop` may be NULL. */
static inline bool lw_is_still_wanted(const lw_stop *stop, lw_error *error)
{
    return !lw_stop_is_requested(stop) ||
           lw_fail(error, LW_SHUTTING_DOWN, NULL, "The work was abandoned. Ask again.");
}
