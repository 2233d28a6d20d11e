/* Many time-outs of one length on one timer. They fall due in the order they were set, so setting
 * and clearing cost nothing, and an alarm needs no closing as a libuv handle would. Loop thread. */
#pragma once

#include "server/base/ring.h"

#include <uv.h>

/* Zeroed, it is not set. */
typedef struct lw_alarm {
    lw_ring link;
    uint64_t due;
} lw_alarm;

typedef struct lw_alarms {
    uv_timer_t timer;
    lw_ring set;
    uint64_t milliseconds;
    void (*ring)(lw_alarm *alarm); /* called with the alarm cleared */
} lw_alarms;

void lw_alarms_init(lw_alarms *alarms, uv_loop_t *loop, double seconds,
                    void (*ring)(lw_alarm *alarm));

/* Starts the alarm's time anew. */
void lw_alarm_set(lw_alarms *alarms, lw_alarm *alarm);

static inline void lw_alarm_clear(lw_alarm *alarm)
{
    lw_ring_remove(&alarm->link);
}

/* Rings the next alarm ahead of its time. False if none is set. */
bool lw_alarms_ring_next(lw_alarms *alarms);
