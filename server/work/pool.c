#include "server/work/pool.h"

#include "server/base/clock.h"

#include <math.h>
#include <stdlib.h>

enum {
    LANES = 4,
    SLICE = LW_MILLISECOND,
};

/* Each lane takes about 16 times the work of the one before, and gets half its share of time. */
static const double LANE_WORK[LANES] = {LW_QUICK_WORK, 1e8, 2e9, INFINITY};

typedef struct lane {
    lw_ring tasks;
    int64_t charged; /* time used, divided by the lane's share */
} lane;

struct lw_pool {
    /* The loop's. */
    uv_async_t wakeup;
    lw_metrics *metrics;
    int queue_limit;
    int load;       /* tasks neither ended nor cancelled */
    int unreturned; /* tasks whose on_end is still to come */
    int worker_count;

    uv_mutex_t lock; /* guards the rest */
    uv_cond_t work_came;
    lane lanes[LANES];
    int64_t pace; /* what the lane chosen last had been charged */
    lw_ring reported;
    lw_ring ended;
    bool stopping;

    uv_thread_t workers[];
};

/* The lock is held. */
static lw_task *choose_task(lw_pool *pool)
{
    lane *chosen = NULL;
    for (lane *each = pool->lanes; each < pool->lanes + LANES; each++) {
        if (!lw_ring_is_empty(&each->tasks) && (!chosen || each->charged < chosen->charged))
            chosen = each;
    }
    if (!chosen)
        return NULL;
    if (chosen->charged > pool->pace)
        pool->pace = chosen->charged;
    lw_task *task = LW_OWNER(lw_ring_pop(&chosen->tasks), lw_task, link);
    task->waiting = false;
    return task;
}

void lw_task_report(lw_task *task)
{
    lw_pool *pool = task->pool;
    uv_mutex_lock(&pool->lock);
    if (!lw_ring_is_linked(&task->report_link))
        lw_ring_append(&pool->reported, &task->report_link);
    uv_mutex_unlock(&pool->lock);
    uv_async_send(&pool->wakeup);
}

/* Returns whether there is more to do. */
static bool run_slice(lw_task *task, int64_t start)
{
    if (task->begun == 0) {
        task->begun = start;
        if (task->on_report)
            lw_task_report(task);
    }
    while (!atomic_load_explicit(&task->cancelled, memory_order_relaxed)) {
        if (!task->step(task))
            return false;
        if (lw_steady_time() - start >= SLICE)
            return true;
    }
    return false;
}

static void work(void *argument)
{
    lw_pool *pool = argument;
    uv_mutex_lock(&pool->lock);
    while (!pool->stopping) {
        lw_task *task = choose_task(pool);
        if (!task) {
            uv_cond_wait(&pool->work_came, &pool->lock);
            continue;
        }
        uv_mutex_unlock(&pool->lock);
        int64_t start = lw_steady_time();
        bool more = run_slice(task, start);
        int64_t spent = lw_steady_time() - start;

        uv_mutex_lock(&pool->lock);
        lane *home = &pool->lanes[task->lane];
        home->charged += spent << task->lane;
        task->waiting = more && !atomic_load(&task->cancelled);
        lw_ring_append(task->waiting ? home->tasks.next : &pool->ended, &task->link);
        if (!task->waiting)
            uv_async_send(&pool->wakeup);
    }
    uv_mutex_unlock(&pool->lock);
}

/* The depth is added to, since a cluster adds the jobs that wait in Redis. */
static void change_load(lw_pool *pool, int change)
{
    int waiting = lw_max(0, -lw_pool_idle_workers(pool));
    pool->load += change;
    if (pool->metrics) {
        pool->metrics->busy_workers = lw_min(pool->load, pool->worker_count);
        pool->metrics->queue_depth += lw_max(0, -lw_pool_idle_workers(pool)) - waiting;
    }
}

static lw_task *next_report(lw_pool *pool, lw_ring *reported)
{
    uv_mutex_lock(&pool->lock);
    lw_ring *link = lw_ring_pop(reported);
    uv_mutex_unlock(&pool->lock);
    return link ? LW_OWNER(link, lw_task, report_link) : NULL;
}

/* Both lists are taken at once, so every report of an ended task is heard before its end. */
static void on_wakeup(uv_async_t *wakeup)
{
    lw_pool *pool = LW_OWNER(wakeup, lw_pool, wakeup);
    lw_ring reported;
    lw_ring ended;
    lw_ring_init(&reported);
    lw_ring_init(&ended);
    uv_mutex_lock(&pool->lock);
    lw_ring_move(&reported, &pool->reported);
    lw_ring_move(&ended, &pool->ended);
    uv_mutex_unlock(&pool->lock);

    for (lw_task *task = NULL; (task = next_report(pool, &reported));)
        task->on_report(task);
    for (lw_ring *link = NULL; (link = lw_ring_pop(&ended));) {
        lw_task *task = LW_OWNER(link, lw_task, link);
        pool->unreturned--;
        if (!atomic_load(&task->cancelled))
            change_load(pool, -1);
        if (pool->metrics && task->begun != 0)
            lw_histogram_add(&pool->metrics->queue_wait, task->begun - task->submitted);
        task->pool = NULL;
        task->on_end(task);
    }
}

lw_pool *lw_pool_start(uv_loop_t *loop, int workers, int queue, lw_metrics *metrics,
                       lw_error *error)
{
    lw_pool *pool = calloc(1, sizeof *pool + (size_t)workers * sizeof(uv_thread_t));
    if (!pool || uv_mutex_init(&pool->lock) != 0 || uv_cond_init(&pool->work_came) != 0) {
        free(pool);
        lw_fail_memory(error);
        return NULL;
    }
    pool->metrics = metrics;
    pool->queue_limit = queue;
    for (int i = 0; i < LANES; i++)
        lw_ring_init(&pool->lanes[i].tasks);
    lw_ring_init(&pool->reported);
    lw_ring_init(&pool->ended);

    while (pool->worker_count < workers &&
           uv_thread_create(&pool->workers[pool->worker_count], work, pool) == 0)
        pool->worker_count++;
    if (pool->worker_count == workers && uv_async_init(loop, &pool->wakeup, on_wakeup) == 0)
        return pool;
    lw_fail(error, LW_OUT_OF_MEMORY, "workers",
            "Only %d of %d worker threads would start. Lower workers.", pool->worker_count,
            workers);
    lw_pool_stop(pool);
    lw_pool_free(pool);
    return NULL;
}

bool lw_pool_has_room(const lw_pool *pool, int reserved, lw_error *error)
{
    if (pool->load + reserved < pool->worker_count + pool->queue_limit)
        return true;
    return lw_fail(error, LW_QUEUE_FULL, NULL,
                   "Every worker is busy and the queue of %d is full. Try again shortly.",
                   pool->queue_limit);
}

int lw_pool_idle_workers(const lw_pool *pool)
{
    return pool->worker_count - pool->load;
}

void lw_pool_submit(lw_pool *pool, lw_task *task, double work)
{
    task->pool = pool;
    task->submitted = lw_steady_time();
    task->lane = 0;
    while (work > LANE_WORK[task->lane])
        task->lane++;
    pool->unreturned++;
    change_load(pool, +1);

    uv_mutex_lock(&pool->lock);
    lane *home = &pool->lanes[task->lane];
    /* A lane saves up no credit while it has nothing to do. */
    if (lw_ring_is_empty(&home->tasks) && home->charged < pool->pace)
        home->charged = pool->pace;
    task->waiting = true;
    lw_ring_append(&home->tasks, &task->link);
    uv_mutex_unlock(&pool->lock);
    uv_cond_signal(&pool->work_came);
}

void lw_task_cancel(lw_task *task)
{
    lw_pool *pool = task->pool;
    if (!pool || atomic_exchange(&task->cancelled, true))
        return;
    change_load(pool, -1);
    uv_mutex_lock(&pool->lock);
    if (task->waiting) {
        task->waiting = false;
        lw_ring_remove(&task->link);
        lw_ring_append(&pool->ended, &task->link);
        uv_async_send(&pool->wakeup);
    }
    uv_mutex_unlock(&pool->lock);
}

bool lw_pool_is_idle(const lw_pool *pool)
{
    return pool->unreturned == 0;
}

void lw_pool_stop(lw_pool *pool)
{
    if (!pool)
        return;
    uv_mutex_lock(&pool->lock);
    pool->stopping = true;
    uv_cond_broadcast(&pool->work_came);
    uv_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->worker_count; i++)
        uv_thread_join(&pool->workers[i]);
}

void lw_pool_free(lw_pool *pool)
{
    if (!pool)
        return;
    uv_cond_destroy(&pool->work_came);
    uv_mutex_destroy(&pool->lock);
    free(pool);
}
