/* A thread that does blocking input and output for the loop. Errands that pile up while it is busy
 * are handed to it together, in order, which is what makes a group commit. Loop thread. */
#pragma once

#include "core/base/error.h"
#include "server/base/ring.h"

#include <uv.h>

typedef struct lw_errand {
    lw_ring link;
    void (*on_done)(struct lw_errand *errand); /* on the loop; the errand is the sender's again */
} lw_errand;

/* Runs on the courier's thread. It leaves the errands in their list. */
typedef void lw_errand_runner(void *context, lw_ring *errands);

/* Zeroed, it may be stopped without having been started. */
typedef struct lw_courier {
    lw_errand_runner *run;
    void *context;
    uv_thread_t thread;
    uv_async_t wakeup;
    bool started;
    int outstanding; /* sent, and not yet done */

    uv_mutex_t lock; /* guards the rest */
    uv_cond_t errand_came;
    lw_ring sent;
    lw_ring done;
    bool hurried;
    bool stopping;
} lw_courier;

bool lw_courier_start(lw_courier *courier, uv_loop_t *loop, lw_errand_runner *run, void *context,
                      lw_error *error);

/* An errand that is not `urgent` may wait a moment for others to go with. */
void lw_courier_send(lw_courier *courier, lw_errand *errand, bool urgent);

/* Joins the thread of a courier that has nothing outstanding. */
void lw_courier_stop(lw_courier *courier);
