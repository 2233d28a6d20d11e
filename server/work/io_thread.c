#include "server/work/io_thread.h"

enum {
    GATHER_NANOSECONDS = 50 * 1000 * 1000
};

static void serve(void *argument)
{
    lw_io_thread *io = argument;
    uv_mutex_lock(&io->lock);
    while (!io->stopping) {
        if (lw_ring_is_empty(&io->sent)) {
            uv_cond_wait(&io->request_came, &io->lock);
            continue;
        }
        if (!io->hurried)
            uv_cond_timedwait(&io->request_came, &io->lock, GATHER_NANOSECONDS);
        lw_ring requests;
        lw_ring_init(&requests);
        lw_ring_move(&requests, &io->sent);
        io->hurried = false;
        uv_mutex_unlock(&io->lock);

        io->run(io->context, &requests);

        uv_mutex_lock(&io->lock);
        lw_ring_move(&io->done, &requests);
        uv_async_send(&io->wakeup);
    }
    uv_mutex_unlock(&io->lock);
}

static void on_wakeup(uv_async_t *wakeup)
{
    lw_io_thread *io = LW_OWNER(wakeup, lw_io_thread, wakeup);
    lw_ring done;
    lw_ring_init(&done);
    uv_mutex_lock(&io->lock);
    lw_ring_move(&done, &io->done);
    uv_mutex_unlock(&io->lock);
    for (lw_ring *link = NULL; (link = lw_ring_pop(&done));) {
        lw_io_request *request = LW_OWNER(link, lw_io_request, link);
        io->outstanding--;
        request->on_done(request);
    }
}

bool lw_io_thread_start(lw_io_thread *io, uv_loop_t *loop, lw_io_handler *run, void *context,
                        lw_error *error)
{
    *io = (lw_io_thread){.run = run, .context = context};
    lw_ring_init(&io->sent);
    lw_ring_init(&io->done);
    io->started = uv_mutex_init(&io->lock) == 0 && uv_cond_init(&io->request_came) == 0 &&
                  uv_async_init(loop, &io->wakeup, on_wakeup) == 0 &&
                  uv_thread_create(&io->thread, serve, io) == 0;
    return io->started || lw_fail_memory(error);
}

void lw_io_thread_submit(lw_io_thread *io, lw_io_request *request, bool urgent)
{
    io->outstanding++;
    uv_mutex_lock(&io->lock);
    bool wakes = urgent || lw_ring_is_empty(&io->sent);
    io->hurried |= urgent;
    lw_ring_append(&io->sent, &request->link);
    uv_mutex_unlock(&io->lock);
    if (wakes)
        uv_cond_signal(&io->request_came);
}

void lw_io_thread_stop(lw_io_thread *io)
{
    if (!io->started)
        return;
    uv_mutex_lock(&io->lock);
    io->stopping = true;
    uv_cond_signal(&io->request_came);
    uv_mutex_unlock(&io->lock);
    uv_thread_join(&io->thread);
    uv_cond_destroy(&io->request_came);
    uv_mutex_destroy(&io->lock);
    io->started = false;
}
