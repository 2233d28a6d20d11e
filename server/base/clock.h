/* Wall-clock and steady time, both in microseconds. Any thread. */
#pragma once

#include "core/base/common.h"

#include <time.h>
#include <uv.h>

enum {
    LW_MILLISECOND = 1000,
    LW_SECOND = 1000000,
};

/* Since 1970. */
static inline int64_t lw_wall_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * LW_SECOND + now.tv_nsec / 1000;
}

/* Since some moment in the past; never goes back. */
static inline int64_t lw_steady_time(void)
{
    return (int64_t)(uv_hrtime() / 1000);
}

/* For libuv's timers. */
static inline uint64_t lw_milliseconds(double seconds)
{
    return (uint64_t)(seconds * 1000 + 0.5);
}
