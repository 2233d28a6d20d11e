#include "server/work/pool.h"

#include "server/base/clock.h"

#include <math.h>
#include <stdlib.h>

enum {
    LANES = 4,
    RESERVES = LANES - 1,
    SLICE = LW_MILLISECOND,
    OVERRUN = 3 * LW_MILLISECOND, /* after which a slice is no longer waited for */
};

/* Each lane takes about 16 times the work of the one before, and gets half its share of time. */
static const double LANE_WORK[LANES] = {LW_QUICK_WORK, 1e8, 2e9, INFINITY};

/* Turns the time that a task has taken into work, to see whether it has outgrown its lane. The
 * usual pace is a few times this, so that a busy machine alone sends no task to a slower lane. */
static const double LEAST_WORK_PER_MICROSECOND = 400;

typedef struct lane {
    lw_ring tasks;
    int64_t charged; /* time used, divided by the lane's share */
    uv_cond_t reserve_needed;
} lane;

typedef struct worker {
    lw_pool *pool;
    uv_thread_t thread;

    /* Under the pool's lock. */
    int lane; /* of the task that it runs, or -1 */
    int64_t began;
} worker;

struct lw_pool {
    /* The loop's. */
    uv_async_t wakeup;
    lw_metrics *metrics;
    int queue_limit;
    int load; /* tasks whose on_end is still to come */
    int worker_count;

    uv_mutex_t lock; /* guards the rest */
    uv_cond_t work_came;
    lane lanes[LANES];
    int64_t pace; /* what the lane chosen last had been charged */
    lw_ring reported;
    lw_ring ended;
    bool stopping;

    int thread_count;
    worker workers[]; /* and after them the reserves, in the order of their lanes */
};

/* The lane whose turn it is, or NULL if no task waits. The lock is held. */
static lane *choose_lane(lw_pool *pool)
{
    lane *chosen = NULL;
    for (lane *each = pool->lanes; each < pool->lanes + LANES; each++) {
        if (!lw_ring_is_empty(&each->tasks) && (!chosen || each->charged < chosen->charged))
            chosen = each;
    }
    return chosen;
}

/* From a lane that has one. The lock is held. */
static lw_task *take_task(lw_pool *pool, lane *chosen)
{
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
    while (!lw_stop_is_requested(&task->stop)) {
        if (!task->step(task))
            return false;
        if (lw_steady_time() - start >= SLICE)
            return true;
    }
    return false;
}

/* Whether a task waits in this lane while every worker runs a slower one. The lock is held. */
static bool is_held_up(const lw_pool *pool, int index)
{
    if (lw_ring_is_empty(&pool->lanes[index].tasks))
        return false;
    for (int i = 0; i < pool->worker_count; i++) {
        if (pool->workers[i].lane <= index)
            return false;
    }
    return true;
}

/* The lock is held. */
static void alert_reserves(lw_pool *pool)
{
    for (int i = 0; i < RESERVES; i++) {
        if (is_held_up(pool, i))
            uv_cond_signal(&pool->lanes[i].reserve_needed);
    }
}

static int lane_for(double work)
{
    int index = 0;
    while (work > LANE_WORK[index])
        index++;
    return index;
}

/* The lock is held. */
static void enqueue(lw_pool *pool, lw_task *task)
{
    lane *home = &pool->lanes[task->lane];
    /* A lane saves up no credit while it has nothing to do. */
    if (lw_ring_is_empty(&home->tasks) && home->charged < pool->pace)
        home->charged = pool->pace;
    lw_ring_append(&home->tasks, &task->link);
}

/* The lock is held, but not while the task runs. */
static void run_task(worker *self, lw_task *task)
{
    lw_pool *pool = self->pool;
    self->lane = task->lane;
    self->began = lw_steady_time();
    alert_reserves(pool);
    uv_mutex_unlock(&pool->lock);
    bool more = run_slice(task, self->began);
    int64_t spent = lw_steady_time() - self->began;

    uv_mutex_lock(&pool->lock);
    lane *home = &pool->lanes[task->lane];
    self->lane = -1;
    home->charged += spent << task->lane;
    task->spent += spent;
    task->waiting = more && !lw_stop_is_requested(&task->stop);
    int earned = lane_for(LEAST_WORK_PER_MICROSECOND * (double)task->spent);
    if (!task->waiting) {
        lw_ring_append(&pool->ended, &task->link);
        uv_async_send(&pool->wakeup);
    } else if (earned > task->lane) {
        task->lane = earned;
        enqueue(pool, task);
    } else {
        lw_ring_append(home->tasks.next, &task->link);
    }
}

static void work(void *argument)
{
    worker *self = argument;
    lw_pool *pool = self->pool;
    uv_mutex_lock(&pool->lock);
    while (!pool->stopping) {
        lane *chosen = choose_lane(pool);
        if (chosen)
            run_task(self, take_task(pool, chosen));
        else
            uv_cond_wait(&pool->work_came, &pool->lock);
    }
    uv_mutex_unlock(&pool->lock);
}

static void stand_in(void *argument)
{
    worker *self = argument;
    lw_pool *pool = self->pool;
    int index = (int)(self - pool->workers) - pool->worker_count;
    lane *own = &pool->lanes[index];
    uv_mutex_lock(&pool->lock);
    while (!pool->stopping) {
        int64_t latest = 0;
        for (int i = 0; i < pool->worker_count; i++)
            latest = pool->workers[i].began > latest ? pool->workers[i].began : latest;
        int64_t early = latest + OVERRUN - lw_steady_time();
        if (!is_held_up(pool, index)) {
            uv_cond_wait(&own->reserve_needed, &pool->lock);
        } else if (early > 0) {
            uv_cond_timedwait(&own->reserve_needed, &pool->lock, 1000 * (uint64_t)early);
        } else {
            run_task(self, take_task(pool, own));
            uv_cond_signal(&pool->work_came); /* the workers may have gone idle meanwhile */
        }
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
    int threads = workers + RESERVES;
    lw_pool *pool = calloc(1, sizeof *pool + (size_t)threads * sizeof(worker));
    bool ready = pool && uv_mutex_init(&pool->lock) == 0 && uv_cond_init(&pool->work_came) == 0;
    for (int i = 0; ready && i < RESERVES; i++)
        ready = uv_cond_init(&pool->lanes[i].reserve_needed) == 0;
    if (!ready) {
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

    pool->worker_count = workers;
    for (int i = 0; i < threads; i++)
        pool->workers[i] = (worker){.pool = pool, .lane = -1};
    for (worker *next = pool->workers; pool->thread_count < threads; next++, pool->thread_count++) {
        if (uv_thread_create(&next->thread, pool->thread_count < workers ? work : stand_in, next) !=
            0)
            break;
    }
    if (pool->thread_count == threads && uv_async_init(loop, &pool->wakeup, on_wakeup) == 0)
        return pool;
    lw_fail(error, LW_OUT_OF_MEMORY, "workers",
            "Only %d of %d worker threads would start. Lower workers.", pool->thread_count,
            threads);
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

int lw_pool_load(const lw_pool *pool)
{
    return pool->load;
}

double lw_lane_limit(double work)
{
    return LANE_WORK[lane_for(work)];
}

int lw_pool_idle_workers(const lw_pool *pool)
{
    return pool->worker_count - pool->load;
}

void lw_pool_submit(lw_pool *pool, lw_task *task, double work)
{
    task->pool = pool;
    task->submitted = lw_steady_time();
    task->lane = lane_for(work);
    change_load(pool, +1);

    uv_mutex_lock(&pool->lock);
    task->waiting = true;
    enqueue(pool, task);
    alert_reserves(pool);
    uv_mutex_unlock(&pool->lock);
    uv_cond_signal(&pool->work_came);
}

void lw_task_cancel(lw_task *task)
{
    lw_pool *pool = task->pool;
    if (!pool || !lw_stop_request(&task->stop))
        return;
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
    return pool->load == 0;
}

void lw_pool_stop(lw_pool *pool)
{
    if (!pool)
        return;
    uv_mutex_lock(&pool->lock);
    pool->stopping = true;
    uv_cond_broadcast(&pool->work_came);
    for (int i = 0; i < RESERVES; i++)
        uv_cond_signal(&pool->lanes[i].reserve_needed);
    uv_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->thread_count; i++)
        uv_thread_join(&pool->workers[i].thread);
}

void lw_pool_free(lw_pool *pool)
{
    if (!pool)
        return;
    uv_cond_destroy(&pool->work_came);
    for (int i = 0; i < RESERVES; i++)
        uv_cond_destroy(&pool->lanes[i].reserve_needed);
    uv_mutex_destroy(&pool->lock);
    free(pool);
}
