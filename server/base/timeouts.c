#include "server/base/timeouts.h"

#include "server/base/clock.h"

bool lw_alarms_ring_next(lw_alarms *alarms)
{
    lw_ring *link = lw_ring_pop(&alarms->set);
    if (link)
        alarms->ring(LW_OWNER(link, lw_alarm, link));
    return link != NULL;
}

static void on_timer(uv_timer_t *timer)
{
    lw_alarms *alarms = LW_OWNER(timer, lw_alarms, timer);
    uint64_t now = uv_now(timer->loop);
    while (!lw_ring_is_empty(&alarms->set)) {
        uint64_t due = LW_OWNER(alarms->set.next, lw_alarm, link)->due;
        if (due > now) {
            uv_timer_start(timer, on_timer, due - now, 0);
            return;
        }
        lw_alarms_ring_next(alarms);
    }
}

void lw_alarms_init(lw_alarms *alarms, uv_loop_t *loop, double seconds,
                    void (*ring)(lw_alarm *alarm))
{
    *alarms = (lw_alarms){.milliseconds = lw_milliseconds(seconds), .ring = ring};
    lw_ring_init(&alarms->set);
    uv_timer_init(loop, &alarms->timer);
}

void lw_alarm_set(lw_alarms *alarms, lw_alarm *alarm)
{
    lw_alarm_clear(alarm);
    alarm->due = uv_now(alarms->timer.loop) + alarms->milliseconds;
    lw_ring_append(&alarms->set, &alarm->link);
    if (!uv_is_active((uv_handle_t *)&alarms->timer))
        uv_timer_start(&alarms->timer, on_timer, alarms->milliseconds, 0);
}
