#include "server/work/pool.h"
#include "tests/support/testing.h"

#include <math.h>

static uv_sem_t long_step_began;
static uv_sem_t quick_task_ran;
static int unended;

static bool take_long_step(lw_task *task)
{
    (void)task;
    uv_sem_post(&long_step_began);
    uv_sem_wait(&quick_task_ran);
    return false;
}

static bool take_quick_step(lw_task *task)
{
    (void)task;
    uv_sem_post(&quick_task_ran);
    return false;
}

static void count_end(lw_task *task)
{
    (void)task;
    unended--;
}

static lw_pool *start_one_worker(int queue, lw_metrics *metrics)
{
    lw_error error;
    REQUIRE(uv_sem_init(&long_step_began, 0) == 0 && uv_sem_init(&quick_task_ran, 0) == 0,
            "no semaphores");
    lw_pool *pool = lw_pool_start(uv_default_loop(), 1, queue, metrics, &error);
    REQUIRE(pool, "%s", error.detail);
    return pool;
}

static void begin_long_step(lw_pool *pool, lw_task *task, double work)
{
    *task = (lw_task){.step = take_long_step, .on_end = count_end};
    unended++;
    lw_pool_submit(pool, task, work);
    uv_sem_wait(&long_step_began);
}

static void run_to_the_end(lw_pool *pool)
{
    while (unended > 0)
        uv_run(uv_default_loop(), UV_RUN_ONCE);
    ck_assert(lw_pool_is_idle(pool));
    lw_pool_stop(pool);
    lw_pool_free(pool);
}

/* The long steps end only once a quick task has run for each, so with too few reserves this would
 * hang. */
TEST_EACH(steps_that_overrun_in_slower_lanes_do_not_hold_up_a_quick_task, 3)
{
    static const double SLOW_WORK[] = {INFINITY, 1e9, 5e7};
    static lw_task slow[LW_COUNT(SLOW_WORK)];
    static lw_task quick[LW_COUNT(SLOW_WORK)];
    lw_pool *pool = start_one_worker(8, NULL);
    REQUIRE(_i < LW_COUNT(SLOW_WORK), "too many rounds");
    for (int i = 0; i <= _i; i++)
        begin_long_step(pool, &slow[i], SLOW_WORK[i]);
    for (int i = 0; i <= _i; i++) {
        quick[i] = (lw_task){.step = take_quick_step, .on_end = count_end};
        unended++;
        lw_pool_submit(pool, &quick[i], LW_QUICK_WORK);
    }
    run_to_the_end(pool);
}

TEST(a_cancelled_task_is_busy_until_its_step_returns)
{
    static lw_task slow;
    static lw_metrics metrics;
    lw_error error;
    lw_pool *pool = start_one_worker(0, &metrics);
    begin_long_step(pool, &slow, INFINITY);
    lw_task_cancel(&slow);
    uv_run(uv_default_loop(), UV_RUN_NOWAIT);
    ck_assert(lw_stop_is_requested(&slow.stop));
    ck_assert(metrics.busy_workers == 1 && !lw_pool_has_room(pool, 0, &error));
    uv_sem_post(&quick_task_ran);
    run_to_the_end(pool);
    ck_assert(metrics.busy_workers == 0);
}

static bool wait_for_quick_task(lw_task *task)
{
    (void)task;
    return uv_sem_trywait(&quick_task_ran) != 0;
}

/* Tasks of one lane run in order, so were the first to stay in the quick lane this would hang. */
TEST(a_task_that_outlasts_its_plan_makes_way_for_quick_ones)
{
    static lw_task endless = {.step = wait_for_quick_task, .on_end = count_end};
    static lw_task quick = {.step = take_quick_step, .on_end = count_end};
    lw_pool *pool = start_one_worker(8, NULL);
    unended += 2;
    lw_pool_submit(pool, &endless, 1);
    lw_pool_submit(pool, &quick, 1);
    run_to_the_end(pool);
}
