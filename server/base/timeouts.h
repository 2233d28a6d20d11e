/* Many time-outs of one length on one timer. They fall due in the order in which they were set, so
 * setting and clearing cost nothing, and none needs closing as a libuv handle would. Loop
 * thread. */
#pragma once

#include "server/base/ring.h"

#include <uv.h>

/* Zeroed, it is not set. */
typedef struct lw_timeout {
    lw_ring link;
    uint64_t due;
} lw_timeout;

typedef struct lw_timeouts {
    uv_timer_t timer;
    lw_ring set;
    uint64_t milliseconds;
    void (*on_expiry)(lw_timeout *timeout); /* called with the timeout cleared */
} lw_timeouts;

void lw_timeouts_init(lw_timeouts *timeouts, uv_loop_t *loop, double seconds,
                      void (*on_expiry)(lw_timeout *timeout));

/* Starts it, or starts it anew. */
void lw_timeout_set(lw_timeouts *timeouts, lw_timeout *timeout);

/* The same for one whose time began so many seconds ago. It costs a step for each that is due
 * later. */
void lw_timeout_set_late(lw_timeouts *timeouts, lw_timeout *timeout, double seconds);

static inline void lw_timeout_clear(lw_timeout *timeout)
{
    lw_ring_remove(&timeout->link);
}

/* Expires the next timeout ahead of its time. False if none is set. */
bool lw_timeouts_expire_next(lw_timeouts *timeouts);
