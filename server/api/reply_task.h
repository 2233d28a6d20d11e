/* A pool task that works for one exchange. It ties the two lifetimes together: the task is
 * cancelled if the exchange ends first, and its failure becomes the reply. Loop thread, but for
 * `step`. */
#pragma once

#include "server/api/api.h"

typedef struct lw_reply_task lw_reply_task;

typedef struct lw_reply_task_ops {
    /* On a worker. A failure fills the task's error, which becomes the reply. */
    lw_outcome (*step)(lw_reply_task *task);

    /* On the loop, after success, if the exchange still wants its reply. */
    void (*finish)(lw_reply_task *task);

    /* On the loop, once and last. */
    void (*destroy)(lw_reply_task *task);
} lw_reply_task_ops;

struct lw_reply_task {
    const lw_reply_task_ops *ops;
    lw_exchange *exchange;
    lw_task base;
    lw_outcome outcome;
    lw_error error;
};

/* Takes over the zeroed `task`, and the exchange's `on_close` until it finishes. A full queue fails
 * the exchange. */
void lw_reply_task_start(lw_reply_task *task, const lw_reply_task_ops *ops, lw_exchange *exchange,
                         lw_pool *pool, double work);
