#include "server/api/reply_task.h"

static bool step(lw_task *task)
{
    lw_chore *chore = LW_OWNER(task, lw_chore, task);
    chore->outcome = chore->kind->step(chore);
    return chore->outcome == LW_UNFINISHED;
}

static void on_end(lw_task *task)
{
    lw_chore *chore = LW_OWNER(task, lw_chore, task);
    lw_exchange *exchange = chore->exchange;
    exchange->on_close = NULL;
    if (chore->outcome == LW_FAILED)
        lw_exchange_fail(exchange, &chore->error);
    else if (!exchange->answered)
        chore->kind->finish(chore);
    chore->kind->destroy(chore);
    lw_exchange_release(exchange);
}

static void cancel(void *chore)
{
    lw_task_cancel(&((lw_chore *)chore)->task);
}

void lw_chore_start(lw_chore *chore, const lw_chore_kind *kind, lw_exchange *exchange,
                    lw_pool *pool, double work, bool sequel)
{
    if (!sequel && !lw_pool_has_room(pool, 0, &chore->error)) {
        lw_exchange_fail(exchange, &chore->error);
        kind->destroy(chore);
        return;
    }
    chore->kind = kind;
    chore->exchange = lw_exchange_hold(exchange);
    chore->task.step = step;
    chore->task.on_end = on_end;
    exchange->on_close = cancel;
    exchange->holder = chore;
    lw_pool_submit(pool, &chore->task, work);
}
