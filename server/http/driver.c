#include "server/http/driver.h"

static void run(lw_http_driver *driver);

static void on_activity(uv_poll_t *poll, int status, int events)
{
    (void)status;
    (void)events;
    run(LW_OWNER(poll, lw_http_driver, activity));
}

static void on_timeout(uv_timer_t *timer)
{
    run(LW_OWNER(timer, lw_http_driver, timeout));
}

static void on_rerun(uv_idle_t *idle)
{
    run(LW_OWNER(idle, lw_http_driver, rerun));
}

void lw_http_driver_wake(lw_http_driver *driver)
{
    uv_idle_start(&driver->rerun, on_rerun);
}

static void run(lw_http_driver *driver)
{
    uv_idle_stop(&driver->rerun);
    MHD_run(driver->daemon);
    MHD_UNSIGNED_LONG_LONG milliseconds = 0;
    if (MHD_get_timeout(driver->daemon, &milliseconds) != MHD_YES)
        uv_timer_stop(&driver->timeout);
    else if (milliseconds == 0)
        lw_http_driver_wake(driver);
    else
        uv_timer_start(&driver->timeout, on_timeout, milliseconds, 0);
}

bool lw_http_driver_start(lw_http_driver *driver, uv_loop_t *loop, struct MHD_Daemon *daemon,
                          lw_error *error)
{
    *driver = (lw_http_driver){.daemon = daemon};
    uv_timer_init(loop, &driver->timeout);
    uv_idle_init(loop, &driver->rerun);
    int descriptor = MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    if (uv_poll_init(loop, &driver->activity, descriptor) != 0)
        return lw_fail_memory(error);
    uv_poll_start(&driver->activity, UV_READABLE, on_activity);
    lw_http_driver_wake(driver);
    return true;
}

void lw_http_driver_stop(lw_http_driver *driver)
{
    if (uv_is_active((uv_handle_t *)&driver->activity))
        uv_poll_stop(&driver->activity);
    MHD_stop_daemon(driver->daemon);
    driver->daemon = NULL;
    uv_idle_stop(&driver->rerun);
    uv_timer_stop(&driver->timeout);
}
