/* Drives libmicrohttpd from the libuv loop, in its external epoll mode: its own thread would need
 * locks around all shared state, and stalls when exactly 128 or 256 sockets are ready. Loop
 * thread. */
#pragma once

#include "core/base/error.h"

#include <microhttpd.h>
#include <uv.h>

typedef struct lw_http_driver {
    struct MHD_Daemon *daemon; /* NULL unless it is running */
    uv_poll_t activity;        /* on libmicrohttpd's epoll descriptor */
    uv_timer_t timeout;
    uv_idle_t rerun;
} lw_http_driver;

/* Takes over `daemon`, even on failure. */
bool lw_http_driver_start(lw_http_driver *driver, uv_loop_t *loop, struct MHD_Daemon *daemon,
                          lw_error *error);

/* Has libmicrohttpd run again before the loop sleeps. Neither a resumed connection nor a freed
 * place at the connection limit shows on its descriptor. */
void lw_http_driver_wake(lw_http_driver *driver);

/* Closes every connection, of which none may be suspended. */
void lw_http_driver_stop(lw_http_driver *driver);
