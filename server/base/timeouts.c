#include "server/base/timeouts.h"

#include "server/base/clock.h"

bool lw_timeouts_expire_next(lw_timeouts *timeouts)
{
    lw_ring *link = lw_ring_pop(&timeouts->set);
    if (link)
        timeouts->on_expiry(LW_OWNER(link, lw_timeout, link));
    return link != NULL;
}

static void on_timer(uv_timer_t *timer)
{
    lw_timeouts *timeouts = LW_OWNER(timer, lw_timeouts, timer);
    uint64_t now = uv_now(timer->loop);
    while (!lw_ring_is_empty(&timeouts->set)) {
        uint64_t due = LW_OWNER(timeouts->set.next, lw_timeout, link)->due;
        if (due > now) {
            uv_timer_start(timer, on_timer, due - now, 0);
            return;
        }
        lw_timeouts_expire_next(timeouts);
    }
}

void lw_timeouts_init(lw_timeouts *timeouts, uv_loop_t *loop, double seconds,
                      void (*on_expiry)(lw_timeout *timeout))
{
    *timeouts = (lw_timeouts){.milliseconds = lw_milliseconds(seconds), .on_expiry = on_expiry};
    lw_ring_init(&timeouts->set);
    uv_timer_init(loop, &timeouts->timer);
}

void lw_timeout_set(lw_timeouts *timeouts, lw_timeout *timeout)
{
    lw_timeout_clear(timeout);
    timeout->due = uv_now(timeouts->timer.loop) + timeouts->milliseconds;
    lw_ring_append(&timeouts->set, &timeout->link);
    if (!uv_is_active((uv_handle_t *)&timeouts->timer))
        uv_timer_start(&timeouts->timer, on_timer, timeouts->milliseconds, 0);
}

void lw_timeout_set_late(lw_timeouts *timeouts, lw_timeout *timeout, double seconds)
{
    uint64_t spent = lw_milliseconds(seconds);
    lw_timeout_clear(timeout);
    timeout->due = uv_now(timeouts->timer.loop) +
                   (spent < timeouts->milliseconds ? timeouts->milliseconds - spent : 0);
    lw_ring *place = &timeouts->set;
    while (place->previous != &timeouts->set &&
           LW_OWNER(place->previous, lw_timeout, link)->due > timeout->due)
        place = place->previous;
    lw_ring_append(place, &timeout->link);
    uv_timer_start(&timeouts->timer, on_timer, 0, 0);
}
