#include "server/work/io_thread.h"

enum {
    GATHER_NANOSECONDS = 50 * 1000 * 1000
};

static void serve(void *argument)
{
    lw_courier *courier = argument;
    uv_mutex_lock(&courier->lock);
    while (!courier->stopping) {
        if (lw_ring_is_empty(&courier->sent)) {
            uv_cond_wait(&courier->errand_came, &courier->lock);
            continue;
        }
        if (!courier->hurried)
            uv_cond_timedwait(&courier->errand_came, &courier->lock, GATHER_NANOSECONDS);
        lw_ring errands;
        lw_ring_init(&errands);
        lw_ring_move(&errands, &courier->sent);
        courier->hurried = false;
        uv_mutex_unlock(&courier->lock);

        courier->run(courier->context, &errands);

        uv_mutex_lock(&courier->lock);
        lw_ring_move(&courier->done, &errands);
        uv_async_send(&courier->wakeup);
    }
    uv_mutex_unlock(&courier->lock);
}

static void on_wakeup(uv_async_t *wakeup)
{
    lw_courier *courier = LW_OWNER(wakeup, lw_courier, wakeup);
    lw_ring done;
    lw_ring_init(&done);
    uv_mutex_lock(&courier->lock);
    lw_ring_move(&done, &courier->done);
    uv_mutex_unlock(&courier->lock);
    for (lw_ring *link = NULL; (link = lw_ring_pop(&done));) {
        lw_errand *errand = LW_OWNER(link, lw_errand, link);
        courier->outstanding--;
        errand->on_done(errand);
    }
}

bool lw_courier_start(lw_courier *courier, uv_loop_t *loop, lw_errand_runner *run, void *context,
                      lw_error *error)
{
    *courier = (lw_courier){.run = run, .context = context};
    lw_ring_init(&courier->sent);
    lw_ring_init(&courier->done);
    courier->started = uv_mutex_init(&courier->lock) == 0 &&
                       uv_cond_init(&courier->errand_came) == 0 &&
                       uv_async_init(loop, &courier->wakeup, on_wakeup) == 0 &&
                       uv_thread_create(&courier->thread, serve, courier) == 0;
    return courier->started || lw_fail_memory(error);
}

void lw_courier_send(lw_courier *courier, lw_errand *errand, bool urgent)
{
    courier->outstanding++;
    uv_mutex_lock(&courier->lock);
    bool wakes = urgent || lw_ring_is_empty(&courier->sent);
    courier->hurried |= urgent;
    lw_ring_append(&courier->sent, &errand->link);
    uv_mutex_unlock(&courier->lock);
    if (wakes)
        uv_cond_signal(&courier->errand_came);
}

void lw_courier_stop(lw_courier *courier)
{
    if (!courier->started)
        return;
    uv_mutex_lock(&courier->lock);
    courier->stopping = true;
    uv_cond_signal(&courier->errand_came);
    uv_mutex_unlock(&courier->lock);
    uv_thread_join(&courier->thread);
    uv_cond_destroy(&courier->errand_came);
    uv_mutex_destroy(&courier->lock);
    courier->started = false;
}
