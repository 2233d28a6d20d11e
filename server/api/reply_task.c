#include "server/api/reply_task.h"

static bool step(lw_task *base)
{
    lw_reply_task *task = LW_OWNER(base, lw_reply_task, base);
    task->outcome = task->ops->step(task);
    return task->outcome == LW_UNFINISHED;
}

static void on_end(lw_task *base)
{
    lw_reply_task *task = LW_OWNER(base, lw_reply_task, base);
    lw_exchange *exchange = task->exchange;
    exchange->on_close = NULL;
    if (task->outcome == LW_FAILED)
        lw_exchange_fail(exchange, &task->error);
    else if (!exchange->answered)
        task->ops->finish(task);
    task->ops->destroy(task);
    lw_exchange_release(exchange);
}

static void cancel(void *task)
{
    lw_task_cancel(&((lw_reply_task *)task)->base);
}

void lw_reply_task_start(lw_reply_task *task, const lw_reply_task_ops *ops, lw_exchange *exchange,
                         lw_pool *pool, double work)
{
    if (!lw_pool_has_room(pool, 0, &task->error)) {
        lw_exchange_fail(exchange, &task->error);
        ops->destroy(task);
        return;
    }
    task->ops = ops;
    task->exchange = lw_exchange_hold(exchange);
    task->base.step = step;
    task->base.on_end = on_end;
    exchange->on_close = cancel;
    exchange->holder = task;
    lw_pool_submit(pool, &task->base, work);
}
