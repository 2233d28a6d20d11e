/* A thread that does blocking input and output, so that the loop never waits for a disk or for
 * Redis. Requests that pile up while it is busy are handed to it together, in order, which is what
 * makes a group commit or a pipeline. Loop thread. */
#pragma once

#include "core/base/error.h"
#include "server/base/ring.h"

#include <uv.h>

typedef struct lw_io_request {
    lw_ring link;
    void (*on_done)(struct lw_io_request *request); /* on the loop, which owns it again */
} lw_io_request;

/* Runs on the I/O thread. It leaves the requests in their list. */
typedef void lw_io_handler(void *context, lw_ring *requests);

/* Zeroed, it may be stopped without having been started. */
typedef struct lw_io_thread {
    lw_io_handler *run;
    void *context;
    uv_thread_t thread;
    uv_async_t wakeup;
    bool started;
    int outstanding; /* sent, and not yet done */

    uv_mutex_t lock; /* guards the rest */
    uv_cond_t request_came;
    lw_ring sent;
    lw_ring done;
    bool hurried;
    bool stopping;
} lw_io_thread;

bool lw_io_thread_start(lw_io_thread *io, uv_loop_t *loop, lw_io_handler *run, void *context,
                        lw_error *error);

/* A request that is not `urgent` may wait a moment for others to go with. */
void lw_io_thread_submit(lw_io_thread *io, lw_io_request *request, bool urgent);

/* Joins the thread, which must have nothing outstanding. */
void lw_io_thread_stop(lw_io_thread *io);
